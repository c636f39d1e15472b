//! `takiltum transcribe`: the worked problems or the tables of some texts, as one script.

use super::assessed::Assessed;
use super::checker::Checker;
use super::request::Check;
use super::script::Script;
use crate::input::{Error, Options, Result};

/// An error names the first lines of so many problems or tables.
const MOST_NAMED: usize = 30;

/// A problem or a table.
struct Piece {
    title: String,
    /// The labels of its lines.
    rows: Vec<String>,
    is_table: bool,
    script: Script,
}

/// A script for each worked problem, one after another, or for each table if there is no problem. With a row, only for
/// the problem or table that has that line: its whole label, such as `obverse i 5`, or the end of one. The warnings of
/// the check come with it.
pub fn transcribe(request: &Check, row: Option<&str>, options: &Options) -> Result<(String, Vec<Error>)> {
    let (texts, warnings) = Checker::new(request, options)?.with_scripts().assess_all(request, Err)?;
    let mut all: Vec<Piece> = texts.into_iter().flat_map(pieces).collect();
    if all.is_empty() {
        return Err(Error::new(format!("{} has no worked problem and no table", request.title()))
            .with_hint("`takiltum check` says what it has; `--vocabulary` adds the words that it does not know"));
    }
    let tables = all.iter().filter(|piece| piece.is_table).count();
    let mut script = Script::default();
    if let Some(row) = row {
        all = vec![all.swap_remove(piece_with(row.trim(), &all)?)];
    } else if tables > 0 && tables < all.len() {
        all.retain(|piece| !piece.is_table);
        script.comment("The tables are left out. A row of one picks it.");
    }
    let title = match &all[..] {
        [only] => only.title.clone(),
        _ => format!("The {} of {}", if all[0].is_table { "tables" } else { "worked problems" }, request.title()),
    };
    let has_several = all.len() > 1;
    for (index, piece) in all.into_iter().enumerate() {
        if !script.can_join(&piece.script) {
            return Err(Error::new(format!("{} is in other measures than the tables before it", piece.title))
                .with_hint("a script has one system of measures, so transcribe one text at a time"));
        }
        if piece.is_table && index > 0 {
            script.new_tablet();
        }
        if has_several {
            script.heading(&piece.title);
        }
        script.append(piece.script);
    }
    Ok((script.standing_alone(&title), warnings))
}

fn pieces(assessed: Assessed) -> Vec<Piece> {
    let text = &assessed.text;
    let name = if text.title.is_empty() { &text.tablet } else { &text.title };
    let mut pieces = Vec::new();
    for problem in &text.problems {
        let rows = problem.lines.iter().map(|line| line.row.clone()).collect();
        let mut script = Script::default();
        script.append_text(&problem.script);
        pieces.push(Piece { title: format!("{name}, from line {}", problem.row), rows, is_table: false, script });
    }
    for (table, script) in text.tables.iter().zip(assessed.table_scripts) {
        let rows: Vec<String> = table.lines.iter().map(|line| line.row.clone()).collect();
        let Some(first) = rows.first() else { continue };
        let title = format!("{name}, from line {first}: {}", table.description);
        pieces.push(Piece { title, rows, is_table: true, script });
    }
    pieces
}

/// The index of the one piece that has a line. A problem comes before a table that stands inside it.
fn piece_with(row: &str, all: &[Piece]) -> Result<usize> {
    let row = row.to_lowercase();
    let having = |is_it: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..all.len()).filter(|&index| all[index].rows.iter().any(|label| is_it(&label.to_lowercase()))).collect()
    };
    let mut found = having(&|label| label == row);
    if found.is_empty() {
        found = having(&|label| label.ends_with(&format!(" {row}")));
    }
    if found.iter().any(|&index| !all[index].is_table) {
        found.retain(|&index| !all[index].is_table);
    }
    let starts = |indices: &mut dyn Iterator<Item = usize>| {
        indices.take(MOST_NAMED).map(|index| all[index].rows[0].as_str()).collect::<Vec<&str>>().join(", ")
    };
    let noun = if found.iter().any(|&index| all[index].is_table) { "tables" } else { "problems" };
    match found[..] {
        [only] => Ok(only),
        [] => Err(Error::new(format!("no worked problem has a line {row}, and no table has"))
            .with_hint(format!("they begin at {}", starts(&mut (0..all.len()))))),
        _ => Err(Error::new(format!("{} {noun} have a line {row}", found.len()))
            .with_hint(format!("give one text, and a whole label: they begin at {}", starts(&mut found.into_iter())))),
    }
}
