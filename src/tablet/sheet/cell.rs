//! Reads one cell of a sheet, and refuses it if it may have been changed or has two readings.

use super::raw::{RawCell, RawRow};
use crate::input::{BAD_BYTE, Remedy, Wording};
use crate::number::Notation;
use crate::tablet::line::tokens::{read_cell, read_line};
use crate::tablet::model::text::Token;

/// How a transliteration writes a number of which nothing is left.
pub(crate) const LOST: &str = "[...]";

pub(crate) struct CellReader<'a> {
    file: &'a str,
    /// The marks, of `.` and `,`, that cannot be a spreadsheet's decimal point in this file.
    trusted: Vec<char>,
}

/// The digits on each side of a lone `.` or `,`.
fn decimal_parts(text: &str) -> Option<(&str, char, &str)> {
    let at = text.find(['.', ','])?;
    let digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let (whole, after) = (&text[..at], &text[at + 1..]);
    if digits(whole) && digits(after) { Some((whole, char::from(text.as_bytes()[at]), after)) } else { None }
}

/// Were the file a spreadsheet's, `2.30` would have lost its zero. If it also leaves places
/// unpadded elsewhere, or keeps every zero, `1.3` is what somebody typed.
fn is_as_typed(cells: &[&str], mark: char) -> bool {
    let mut keeps_zero = false;
    for cell in cells {
        if let Some((_, used, after)) = decimal_parts(cell)
            && used == mark
            && after.len() == 2
        {
            if after.starts_with('0') {
                return false;
            }
            keeps_zero |= after.ends_with('0');
        }
    }
    keeps_zero || (mark == ',' && cells.iter().any(|cell| has_unpadded_place(cell, mark)))
}

/// Whether a number of three or more places has one of a single digit after its first.
fn has_unpadded_place(cell: &str, mark: char) -> bool {
    let places: Vec<&str> = cell.split(mark).collect();
    places.len() > 2 && places[1..].iter().any(|place| place.len() == 1)
}

impl<'a> CellReader<'a> {
    pub fn new(rows: &[RawRow], file: &'a str, notation: Option<Notation>) -> CellReader<'a> {
        let cells: Vec<&str> = rows.iter().flat_map(|row| &row.cells).map(RawCell::content).collect();
        let mut trusted = Vec::new();
        for mark in ['.', ','] {
            if notation.map(Notation::separator) == Some(mark) || is_as_typed(&cells, mark) {
                trusted.push(mark);
            }
        }
        CellReader { file, trusted }
    }

    pub fn tokens(&self, cell: &RawCell, row: u64, column: usize) -> Vec<Token> {
        self.read(cell).unwrap_or_else(|cause| {
            vec![Token::unreadable(format!("{}, cell {}{row}", self.file, letters(column)), cause)]
        })
    }

    fn read(&self, cell: &RawCell) -> Result<Vec<Token>, Wording> {
        let text = cell.content();
        if text.contains(BAD_BYTE) {
            return Err(format!("`{text}` has a byte that is no character").into());
        }
        if let Some(cause) = cell.trouble.clone().or_else(|| mangled(text)) {
            return Err(cause.into());
        }
        if let Some(cause) = self.lost_zero(cell) {
            return Err(cause);
        }
        if let Some(cause) = footnote(text) {
            return Err(cause.into());
        }
        let is_lost = text.chars().all(|c| "?()[]".contains(c));
        Ok(read_line(if is_lost { LOST } else { text })?)
    }

    fn lost_zero(&self, cell: &RawCell) -> Option<Wording> {
        let text = cell.content();
        let (whole, mark, after) = decimal_parts(text)?;
        if after.len() != 1 || after == "0" || cell.is_text || self.trusted.contains(&mark) {
            return None;
        }
        let notation = if mark == '.' { Notation::Dots } else { Notation::Commas };
        let cause = format!(
            "`{text}` may be {whole} 0{after}, or a spreadsheet may have dropped the zero of {whole}{mark}{after}0; \
             write it with two digits, or "
        );
        Some(Wording::from(cause).and(Remedy::Notation(notation)).and(" if it is as you typed it"))
    }
}

/// What a spreadsheet has made of a number, if it is no longer one.
pub(crate) fn mangled(text: &str) -> Option<String> {
    let lower = text.to_lowercase();
    let starts_with_digit = text.starts_with(|c: char| c.is_ascii_digit());
    let months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let pieces: Vec<&str> = lower.split(['-', '/', '.', ' ']).filter(|piece| !piece.is_empty()).collect();
    let is_number = |piece: &&str| piece.bytes().all(|byte| byte.is_ascii_digit());
    let has_year = pieces.len() >= 3 && [0, 2].iter().any(|&i| pieces[i].len() == 4 && is_number(&pieces[i]));
    let has_month = pieces.iter().any(|piece| months.contains(piece)) && pieces.iter().any(is_number);
    if has_month || (starts_with_digit && (has_year || text.matches('/').count() == 2)) {
        return Some(format!(
            "`{text}` is a date; a spreadsheet has changed the number, so type it again in a cell formatted as text"
        ));
    }
    if starts_with_digit && (lower.ends_with(" am") || lower.ends_with(" pm")) {
        return Some(format!(
            "`{text}` is a time of day; a spreadsheet has changed the number, so type it again in a cell formatted as text"
        ));
    }
    if starts_with_digit && lower.contains("e+") {
        return Some(format!("`{text}` has been rounded by a spreadsheet; type it again in a cell formatted as text"));
    }
    None
}

/// Both readings of a cell that ends in `(3)`, `(a)` or `[3]`.
fn footnote(text: &str) -> Option<String> {
    let open = text.rfind(['(', '['])?;
    let (before, mark) = text.split_at(open);
    let inside = mark[1..].strip_suffix([')', ']'])?;
    let number = before.trim_end();
    if !number.ends_with(|c: char| c.is_ascii_digit() || c == ']') {
        return None;
    }
    let is_place = inside.parse::<u8>().is_ok();
    let may_be_note = if mark.starts_with('(') {
        // `2(u)` is twenty.
        is_place || (inside.len() == 1 && inside != "u" && inside.starts_with(char::is_alphabetic))
    } else {
        // `5[3]` is one place, and `[03]` or `[40]` is too long for a note.
        let has_room_for_units = before.bytes().rev().take_while(u8::is_ascii_digit).count() == 1;
        is_place && inside.len() == 1 && inside != "0" && !has_room_for_units && read_cell(number).is_ok()
    };
    if !may_be_note {
        return None;
    }
    let other = if is_place { format!("{number} {inside:0>2}") } else { format!("a measure in `{inside}`") };
    Some(format!(
        "`{text}` may be {number} with a footnote, or {other}; take the mark out, or join the place with a dot"
    ))
}

/// A spreadsheet's name for a column: A, B, … Z, AA.
fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}
