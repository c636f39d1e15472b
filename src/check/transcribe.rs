//! `takiltum transcribe`: the worked problems of some texts, as one script.

use super::checker::check;
use super::request::Check;
use crate::input::{Error, Options, Result};
use crate::report::{CheckedText, Problem};

/// A script for each worked problem, one after another. With a row, only for the problem that has that line: its whole
/// label, such as `obverse i 5`, or the end of one. The report's warnings come with it.
pub fn transcribe(request: &Check, row: Option<&str>, options: &Options) -> Result<(String, Vec<Error>)> {
    let mut report = check(request, options)?;
    if let Some(error) = report.errors.pop() {
        return Err(error);
    }
    let all: Vec<(&CheckedText, &Problem)> = report
        .checked_texts()
        .into_iter()
        .flat_map(|text| text.problems.iter().map(move |problem| (text, problem)))
        .collect();
    if all.is_empty() {
        return Err(Error::new(format!("{} has no worked problem", report.title))
            .with_hint("`takiltum check` says what it has; `--vocabulary` adds the words that it does not know"));
    }
    let chosen = match row {
        Some(row) => vec![problem_with(row.trim(), &all)?],
        None => all,
    };
    let plain = |words: &str| words.replace(['"', '“', '”', '„'], "'").replace(char::is_control, " ");
    let mut script = match chosen[..] {
        [(text, problem)] => format!("# {}\n", plain(&title(text, problem))),
        _ => format!("# The worked problems of {}\n", plain(&report.title)),
    };
    for (text, problem) in &chosen {
        if chosen.len() > 1 {
            script += &format!("\nheading \"{}\"\n", plain(&title(text, problem)));
        }
        script += &problem.script;
    }
    Ok((script, report.warnings))
}

fn title(text: &CheckedText, problem: &Problem) -> String {
    format!("{}, from line {}", if text.title.is_empty() { &text.tablet } else { &text.title }, problem.row)
}

fn problem_with<'p>(row: &str, all: &[(&'p CheckedText, &'p Problem)]) -> Result<(&'p CheckedText, &'p Problem)> {
    let row = row.to_lowercase();
    let having = |is_it: &dyn Fn(&str) -> bool| -> Vec<(&CheckedText, &Problem)> {
        all.iter()
            .copied()
            .filter(|(_, problem)| problem.lines.iter().any(|line| is_it(&line.row.to_lowercase())))
            .collect()
    };
    let mut found = having(&|label| label == row);
    if found.is_empty() {
        found = having(&|label| label.ends_with(&format!(" {row}")));
    }
    let starts = |problems: &[(&CheckedText, &Problem)]| {
        problems.iter().take(30).map(|(_, problem)| problem.row.as_str()).collect::<Vec<&str>>().join(", ")
    };
    match found[..] {
        [only] => Ok(only),
        [] => Err(Error::new(format!("no worked problem has a line {row}"))
            .with_hint(format!("they begin at {}", starts(all)))),
        _ => Err(Error::new(format!("{} problems have a line {row}", found.len()))
            .with_hint(format!("give one text, and a whole label: they begin at {}", starts(&found)))),
    }
}
