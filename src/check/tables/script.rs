//! Makes a finding's line into an ordinary script, in which its slips can be searched.

use super::solution::{Solution, SolvedCell};
use super::stretch::Stretch;
use crate::report::Blame;
use crate::tablet::Reading;

/// The label that the finding's line has in the script.
pub(in crate::check) const ROW: &str = "2";

/// A script that computes a line and its neighbours, and compares them with what they say.
pub(super) fn script(stretch: &Stretch<'_>, index: usize, wrong: &SolvedCell) -> Option<String> {
    let kind = stretch.kind;
    if wrong.reading == Reading::none() {
        return None;
    }
    // An editor's slip is searched as if it stood on the clay.
    let clay = if wrong.blame.is_some_and(Blame::is_editors) {
        Reading::of(&wrong.reading.edited()?.places()?)
    } else {
        wrong.reading.clone()
    };
    let is_result = kind.results.iter().any(|result| result.name == wrong.name);
    let mut columns =
        if is_result { kind.results.iter().map(|result| result.name).collect() } else { vec![wrong.name] };
    columns.dedup();
    let mut lines = vec![("1", index.wrapping_sub(1)), (ROW, index)];
    // In a chain the next line starts from this one's error, and must not lend it back.
    if !kind.is_chain() {
        lines.push(("3", index + 1));
    }
    let mut rows = String::new();
    let mut steps = String::new();
    for (label, line) in lines {
        let Some(solution) = stretch.at(line) else { continue };
        let cell = |&column: &usize| {
            if line != index {
                Some(solution.values[column].as_ref()?.unscaled().to_string())
            } else if column == wrong.name {
                Some(clay.transliterate())
            } else {
                Some(as_written(solution, column))
            }
        };
        let Some(cells) = columns.iter().map(cell).collect::<Option<Vec<String>>>() else { continue };
        rows += &format!("{label} | {}\n", cells.join(" | "));
        if is_result {
            let values: Vec<String> =
                solution.values[..kind.parameters].iter().flatten().map(ToString::to_string).collect();
            steps += &format!("{}({})\nnext row\n", kind.name, values.join(", "));
        } else {
            let value = solution.values[wrong.name].as_ref()?;
            steps += &format!("copy {value} to \"{}\"\nnext row\n", kind.names[wrong.name]);
        }
    }
    let header: Vec<String> = columns.iter().map(|&column| kind.column(column)).collect();
    Some(format!("tablet clay\nrow | {}\n{rows}end\n{steps}compare with clay\n", header.join(" | ")))
}

fn as_written(solution: &Solution, column: usize) -> String {
    solution.cells.iter().find(|cell| cell.name == column).map_or("-".into(), |cell| cell.reading.transliterate())
}
