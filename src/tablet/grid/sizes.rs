//! Gives the numbers of a grid the sizes and signs with which they were typed, for an exact comparison.

use super::cells::{Cell, GridRow};
use crate::number::degrees::power_of_mark;
use crate::number::{Notation, Number};
use crate::tablet::line::signs::{MINUS, is_signed};
use crate::tablet::line::tokens::read_cell;
use crate::tablet::model::reading::Reading;
use crate::tablet::model::text::Text;

pub(super) fn give_sizes(rows: &mut [GridRow], text: &Text) {
    let mut lines = text.lines.iter();
    for row in rows {
        let Some(line) = lines.find(|line| line.label == row.label) else { return };
        let typed = typed_cells(&line.typed, row.cells.len(), text.is_sheet);
        for (column, cell) in row.cells.iter_mut().enumerate() {
            let Cell::Number(reading) = cell else { continue };
            if reading.is_wholly_lost() {
                continue;
            }
            let sized = match &typed {
                Some(typed) => sized(reading, typed[column].trim()),
                None if !shows_size(&line.typed) => Some(reading.clone().sized(false, 0)),
                None => None,
            };
            *cell = sized.map(Cell::Number).unwrap_or_else(|| {
                let cause =
                    "the size of each number cannot be told; put ` & ` between them, and one semicolon in each at most";
                Cell::Unreadable(format!("{} ({}): {cause}", text.file, line.label).into())
            });
        }
    }
}

/// Whether a line has a semicolon, a minus sign or a mark of size.
fn shows_size(typed: &str) -> bool {
    let is_marked = |(digit, mark): (char, char)| digit.is_ascii_digit() && power_of_mark(mark).is_some();
    typed.contains(';')
        || typed.split_whitespace().any(is_signed)
        || typed.chars().zip(typed.chars().skip(1)).any(is_marked)
}

/// What is typed for each cell of a line, if it can be parted into `width` of them.
fn typed_cells(typed: &str, width: usize, is_sheet: bool) -> Option<Vec<&str>> {
    if is_sheet {
        let mut cells: Vec<&str> = typed.split(" & ").collect();
        cells.resize(width, "");
        return Some(cells);
    }
    let with_digits =
        |word: &&str| word.contains(|sign: char| sign.is_ascii_digit()) && !word.contains(char::is_alphabetic);
    let ways: [Vec<&str>; 4] = [
        typed.split('&').collect(),
        typed.split(" | ").collect(),
        typed.split(" , ").collect(),
        typed.split_whitespace().filter(with_digits).collect(),
    ];
    ways.into_iter().find(|cells| cells.len() == width)
}

/// A reading at the size that its typed text gives it. `None` if that cannot be told.
fn sized(reading: &Reading, typed: &str) -> Option<Reading> {
    let is_negative = is_signed(typed);
    let typed = if is_negative { typed.trim_start_matches(MINUS) } else { typed };
    let bare: String = typed.chars().filter(|sign| !"[]⸢⸣#?!".contains(*sign)).collect();
    let value =
        [Notation::Degrees, Notation::Dots].into_iter().find_map(|notation| Number::read(&bare, Some(notation)).ok());
    let last = match (value, reading.inscribed(), typed.split_once(';')) {
        (Some(value), Some(whole), _) if value.matches(&whole) && !value.is_zero() => {
            value.last_position() - whole.last_position()
        }
        (.., Some((_, fraction))) if !fraction.contains(';') => {
            -(read_cell(fraction).ok()?.places(Notation::Spaces).len() as i64)
        }
        _ if !shows_size(typed) => 0,
        _ => return None,
    };
    Some(reading.clone().sized(is_negative, last))
}
