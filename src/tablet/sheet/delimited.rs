//! Works out what parts the cells of CSV, TSV and pasted tables, and which lines are no rows.

use super::raw::{RawRow, commonest, has_digit};
use super::{aligned, assemble as sheet, quoted};
use crate::input::{Error, Options, Result};
use crate::tablet::line::signs::MINUS;
use crate::tablet::line::tokens::read_cell;
use crate::tablet::model::text::{Contents, Text};

#[derive(Clone, Copy, PartialEq)]
enum Delimiter {
    Tab,
    Bar,
    /// Two or more spaces, as in a table pasted from a page.
    WideSpace,
    Semicolon,
    Comma,
    /// Each line is one cell.
    Nothing,
}

/// In order of preference, where two fit equally well.
const DELIMITERS: [Delimiter; 5] =
    [Delimiter::Tab, Delimiter::Bar, Delimiter::WideSpace, Delimiter::Semicolon, Delimiter::Comma];

/// So many lines decide the delimiter.
const SAMPLE_LINES: usize = 200;

pub(crate) fn read(text: &str, blank: &Text, options: &Options) -> Result<Contents> {
    let rows = split(text, blank)?;
    Ok(sheet::read(rows, blank.clone(), options))
}

fn split(text: &str, blank: &Text) -> Result<Vec<RawRow>> {
    let table = without_comments_and_rules(text);
    // Where sizes count, a semicolon in a line that is one number ends that number's whole part.
    let is_one_sized_column =
        blank.is_exact && table.lines().all(|line| line.trim().is_empty() || is_sized_number(line));
    let delimiter = if is_one_sized_column { Delimiter::Nothing } else { choose(&table, &blank.file)? };
    let mut rows = rows(&table, delimiter);
    if let Some(header) = header_among_comments(text, &rows, delimiter) {
        rows.insert(rows.partition_point(|row| row.number < header.number), header);
    }
    Ok(rows)
}

/// Comments and rules become empty lines, so that the others keep their numbers.
fn without_comments_and_rules(text: &str) -> String {
    let mut table = String::new();
    let mut has_begun = false;
    for line in text.lines() {
        let is_comment = line.trim_start_matches(' ').starts_with("# ") || line.to_lowercase().starts_with("sep=");
        if is_rule(line, has_begun) {
            // A markdown table has one rule, so dashes below it are a lost row.
            has_begun |= line.contains('|');
        } else if !is_comment {
            has_begun |= line.trim_start_matches([' ', '|']).starts_with(|c: char| c.is_ascii_digit());
            table += line;
        }
        table.push('\n');
    }
    table
}

/// A few dashes in each cell are no rule, but a lost row.
fn is_rule(line: &str, has_begun: bool) -> bool {
    if line.starts_with("```") {
        return true;
    }
    if !line.contains(['-', '=']) || !line.chars().all(|c| "-=|+: \t".contains(c)) {
        return false;
    }
    let is_unbroken = line.contains("--") && !line.trim().contains([' ', '\t', '|']);
    let underlines_header = !has_begun && (line.contains('|') || line.contains("---"));
    is_unbroken || underlines_header || line.contains("----") || line.contains(['=', '+', ':'])
}

/// A line such as `#  n  product` above the numbers, which has a cell for each of their columns.
fn header_among_comments(text: &str, data: &[RawRow], delimiter: Delimiter) -> Option<RawRow> {
    let width = commonest(data.iter().map(|row| row.cells.len()));
    let first = data.iter().find(|row| row.cells.len() == width && row.filled().count() > 1)?;
    if !first.is_lost() && !first.cells.iter().any(|cell| has_digit(&cell.text)) {
        return None;
    }
    let mut header = None;
    for (number, line) in (1..first.number).zip(text.lines()) {
        if line.trim_start_matches(' ').starts_with("# ")
            && let Some(row) = rows(&format!("{line}\n"), delimiter).pop()
            && row.cells.len() == width
            && row.cells[0].content() == "#"
        {
            header = Some(RawRow { number, ..row });
        }
    }
    header
}

fn choose(table: &str, file: &str) -> Result<Delimiter> {
    let lines = table.lines().filter(|line| !line.trim().is_empty());
    let sample: String = lines.take(SAMPLE_LINES).flat_map(|line| [line, "\n"]).collect();
    let mut best = Delimiter::Nothing;
    let mut best_score = 0;
    for delimiter in DELIMITERS {
        let score = score(&rows(&sample, delimiter));
        if score > best_score {
            best = delimiter;
            best_score = score;
        } else if score == best_score && best == Delimiter::Semicolon && !is_one_column(&sample) {
            return Err(Error::new(format!("in {file} both commas and semicolons could part the cells"))
                .with_hint("add a header that names the columns"));
        }
    }
    let commas_part_places =
        best == Delimiter::Comma && !file.to_lowercase().ends_with(".csv") && has_commas_in_numbers(&sample);
    Ok(if commas_part_places || is_one_column(&sample) { Delimiter::Nothing } else { best })
}

/// One word over lines that are each one number: the commas in them part places.
fn is_one_column(sample: &str) -> bool {
    let mut lines = sample.lines();
    lines.next().is_some_and(|header| header.trim().chars().all(char::is_alphabetic)) && lines.all(is_one_number)
}

fn is_one_number(line: &str) -> bool {
    read_cell(line.trim().trim_start_matches(MINUS)).is_ok()
}

/// With a comma as well, or with a second semicolon, it might be two cells.
fn is_sized_number(line: &str) -> bool {
    is_one_number(line)
        && !line.contains([',', '\t', '|'])
        && !line.trim().contains("  ")
        && line.matches(';').count() <= 1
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
    let is_name = |text: &str| text == "#" || text.starts_with(char::is_alphabetic);
    let mut best = 0;
    for row in rows.iter().filter(|row| row.cells.len() > 1) {
        let agreeing = rows.iter().filter(|other| other.cells.len() == row.cells.len()).count();
        if agreeing * 3 >= rows.len() {
            let is_header = row.cells.iter().all(|cell| is_name(cell.text.trim()));
            best = best.max(if is_header { agreeing + rows.len() } else { agreeing });
        }
    }
    best
}

fn rows(text: &str, delimiter: Delimiter) -> Vec<RawRow> {
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    match delimiter {
        Delimiter::Tab => quoted::rows(text, '\t'),
        Delimiter::Semicolon => quoted::rows(text, ';'),
        Delimiter::Comma => quoted::rows(text, ','),
        Delimiter::WideSpace => aligned::rows(text),
        Delimiter::Bar => lines.map(|(number, line)| RawRow::new(number, split_at_bars(line))).collect(),
        Delimiter::Nothing => lines.map(|(number, line)| RawRow::new(number, [line])).collect(),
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
            if bar > 0 {
                cells.push(&line[start..bar]);
            }
            start = bar + 1;
        }
    }
    if start < line.len() {
        cells.push(&line[start..]);
    }
    cells
}
