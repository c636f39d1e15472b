//! Splits CSV, TSV and pasted tables into cells, and works out what parts them.

use super::line::read_cell;
use super::sheet::{RawCell, RawRow};
use crate::error::{Error, Result};
use crate::phrase::counted;

#[derive(Clone, Copy, PartialEq)]
enum Delimiter {
    Byte(u8),
    /// Two or more spaces, as in a table pasted from a page.
    WideSpace,
}

/// In order of preference, where two fit equally well.
const DELIMITERS: [Delimiter; 5] =
    [Delimiter::Byte(b'\t'), Delimiter::Byte(b'|'), Delimiter::WideSpace, Delimiter::Byte(b';'), Delimiter::Byte(b',')];

/// The most cells in one row. A spreadsheet has 16,384 columns.
pub(super) const WIDEST_ROW: usize = 16_384;

pub(super) fn split(text: &str, file: &str) -> Result<Vec<RawRow>> {
    // Comments and rules become empty lines, so that the others keep their numbers.
    let is_rule =
        |line: &str| line.starts_with("```") || line.contains("--") && line.chars().all(|c| "-=|+: \t".contains(c));
    let is_comment = |line: &str| line.starts_with("# ") || line.to_lowercase().starts_with("sep=");
    let text: String =
        text.lines().flat_map(|line| [if is_rule(line) || is_comment(line) { "" } else { line }, "\n"]).collect();
    let sample: String =
        text.lines().filter(|line| !line.trim().is_empty()).take(200).flat_map(|line| [line, "\n"]).collect();
    let scores = DELIMITERS.map(|delimiter| score(&rows(&sample, delimiter)));
    let best = scores.into_iter().max().unwrap_or(0);
    let by_commas = scores[..4].iter().all(|&score| score < best) && !file.to_lowercase().ends_with(".csv");
    if best == 0 || is_one_column(&sample) || (by_commas && has_commas_in_numbers(&sample)) {
        return Ok(rows(&text, Delimiter::Byte(0)));
    }
    let delimiter = DELIMITERS[scores.iter().position(|&score| score == best).unwrap_or(0)];
    if delimiter == Delimiter::Byte(b';') && scores[4] == best {
        return Err(Error::new(format!("in {file} both commas and semicolons could part the cells"))
            .with_hint("add a header that names the columns"));
    }
    Ok(rows(&text, delimiter))
}

/// One word over lines that are each one number: the commas in them part places.
fn is_one_column(sample: &str) -> bool {
    let mut lines = sample.lines();
    lines.next().is_some_and(|header| header.trim().chars().all(char::is_alphabetic))
        && lines.all(|line| read_cell(line).is_ok())
}

/// Lines such as `25 × 3 = 1,15`: spaces part the numbers, and commas come and go with the places.
fn has_commas_in_numbers(sample: &str) -> bool {
    let lines = || sample.lines().map(str::trim).filter(|line| line.contains(|c: char| c.is_ascii_digit()));
    let joins = |line: &str| {
        line.match_indices(',').all(|(at, _)| {
            line[..at].ends_with(|c: char| c.is_ascii_digit())
                && line[at + 1..].starts_with(|c: char| c.is_ascii_digit())
        })
    };
    let counts: std::collections::BTreeSet<usize> = lines().map(|line| line.matches(',').count()).collect();
    lines().all(|line| line.contains(char::is_whitespace) && joins(line))
        && (counts.len() > 1 || lines().all(|line| line.contains(['×', '=', '*'])))
}

/// How many rows agree on a number of cells above one. A header among them counts for most.
fn score(rows: &[RawRow]) -> usize {
    let agreeing = |width: usize| rows.iter().filter(move |row| row.cells.len() == width);
    let is_header = |row: &RawRow| row.cells.iter().all(|cell| cell.text.trim().starts_with(char::is_alphabetic));
    let worth = |row: &RawRow| match agreeing(row.cells.len()).count() {
        count if row.cells.len() < 2 || count * 3 < rows.len() => 0,
        count => count + if is_header(row) { rows.len() } else { 0 },
    };
    rows.iter().map(worth).max().unwrap_or(0)
}

/// A quotation mark that is left open makes one cell of many lines.
fn runs_on(cell: &str) -> Option<String> {
    let lines = cell.lines().skip(1).filter(|line| line.starts_with(|c: char| c.is_ascii_digit())).count();
    (lines > 0)
        .then(|| format!("a quotation mark is not closed, so this cell runs on over {}", counted(lines, "more line")))
}

fn rows(text: &str, delimiter: Delimiter) -> Vec<RawRow> {
    let row = |number: u64, cells: &mut dyn Iterator<Item = &str>| RawRow {
        number,
        cells: cells
            .take(WIDEST_ROW)
            .map(|text| RawCell { text: text.into(), trouble: runs_on(text), ..RawCell::default() })
            .collect(),
    };
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    match delimiter {
        Delimiter::WideSpace => lines
            .map(|(number, line)| row(number, &mut line.split("  ").filter(|cell| !cell.trim().is_empty())))
            .collect(),
        Delimiter::Byte(b'|') => {
            lines.map(|(number, line)| row(number, &mut split_at_bars(line).into_iter())).collect()
        }
        Delimiter::Byte(byte) => {
            let mut reader = csv::ReaderBuilder::new()
                .delimiter(byte)
                .has_headers(false)
                .flexible(true)
                .from_reader(text.as_bytes());
            // A record's own position lies before any empty lines above it.
            let number = |at: &csv::Position| {
                at.line() + text.as_bytes()[at.byte() as usize..].iter().take_while(|&&b| b == b'\n').count() as u64
            };
            reader
                .records()
                .flatten()
                .map(|record| row(record.position().map_or(0, number), &mut record.iter()))
                .collect()
        }
    }
}

/// Splits at `|`, but not at the two of a correction such as `|50.06|!(56)`.
fn split_at_bars(line: &str) -> Vec<&str> {
    let line = line.trim();
    let bars: Vec<usize> = line.match_indices('|').map(|(at, _)| at).collect();
    let closes = |bar: Option<&usize>| bar.is_some_and(|&at| line[at + 1..].starts_with('!'));
    let mut cells = Vec::new();
    let mut start = 0;
    for (index, &bar) in bars.iter().enumerate() {
        if !closes(Some(&bar)) && !closes(bars.get(index + 1)) {
            cells.extend((bar > 0).then(|| &line[start..bar]));
            start = bar + 1;
        }
    }
    cells.extend((start < line.len()).then(|| &line[start..]));
    cells
}
