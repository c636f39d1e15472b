//! Splits CSV and TSV into cells. A general reader will not do, since a `"` alone in a cell is a ditto mark.

use super::raw::{RawCell, RawRow, WIDEST_ROW};
use crate::number::counted;

pub(crate) fn rows(text: &str, delimiter: char) -> Vec<RawRow> {
    let mut rows = Vec::new();
    let mut row = RawRow { number: 1, cells: Vec::new() };
    let mut line = 1;
    let mut rest = text;
    while !rest.is_empty() {
        let (cell, after) = next_cell(rest, delimiter);
        line += cell.matches('\n').count() as u64;
        if row.cells.len() < WIDEST_ROW {
            row.cells.push(RawCell {
                is_measure: false,
                is_negative: false,
                trouble: runs_on(&cell),
                text: cell,
                is_text: false,
            });
        }
        if !after.starts_with(delimiter) {
            line += 1;
            let ended = std::mem::replace(&mut row, RawRow { number: line, cells: Vec::new() });
            if ended.cells.len() > 1 || !ended.cells[0].text.is_empty() {
                rows.push(ended);
            }
        }
        rest = after.get(1..).unwrap_or("");
    }
    rows
}

/// The first cell of a text, and the rest from the delimiter or line end that follows it.
fn next_cell(text: &str, delimiter: char) -> (String, &str) {
    let mut cell = String::new();
    let mut rest = text;
    if let Some(mut inside) = text.trim_start_matches([' ', '\u{A0}']).strip_prefix('"')
        && !is_ditto_mark(inside, delimiter)
    {
        loop {
            let (part, after) = inside.split_once('"').unwrap_or((inside, ""));
            cell += part;
            rest = after;
            let Some(more) = after.strip_prefix('"') else { break };
            cell.push('"');
            inside = more;
        }
    }
    let (unquoted, after) = rest.split_at(rest.find([delimiter, '\n']).unwrap_or(rest.len()));
    (cell + unquoted, after)
}

/// Whether the `"` before this text is all that its cell holds, or a word of its own that nothing closes.
fn is_ditto_mark(after: &str, delimiter: char) -> bool {
    after.trim_start_matches(' ').starts_with([delimiter, '\n'])
        || (after.starts_with(' ') && !after.lines().next().unwrap_or("").contains('"'))
}

/// A quotation mark that is left open makes one cell of many lines.
fn runs_on(cell: &str) -> Option<String> {
    let lines = cell.lines().skip(1).filter(|line| line.starts_with(|c: char| c.is_ascii_digit())).count();
    if lines == 0 {
        return None;
    }
    Some(format!("a quotation mark is not closed, so this cell runs on over {}", counted(lines, "more line")))
}
