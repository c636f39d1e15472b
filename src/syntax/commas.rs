//! Tells a comma between two numbers from one between two places, as in `[1,59]`.

use super::text::StatementText;
use crate::input::{Error, Remedy, Result, Wording};
use crate::number::Notation;

/// What the grammar sees in place of a comma that parts two things.
pub(super) const PARTING_COMMA: char = '\u{1}';

pub(super) fn is_numeral(sign: char) -> bool {
    sign.is_ascii_digit() || ('𒀀'..='𒑳').contains(&sign)
}

/// Whether the comma at this byte of a list parts two things, and not two places. `text` begins where the line does.
pub(super) fn parts_numbers(line: &StatementText<'_>, text: &str, at: usize) -> Result<bool> {
    if !could_join_places(&text[..at], &text[at + 1..]) {
        return Ok(true);
    }
    match line.parser.notation {
        Some(notation) => Ok(notation != Notation::Commas),
        None => Err(ambiguous(line, text, at)),
    }
}

fn could_join_places(before: &str, after: &str) -> bool {
    let (earlier, last) = before.split_at(before.trim_end_matches(is_numeral).len());
    let next = &after[..after.len() - after.trim_start_matches(is_numeral).len()];
    let ends_name = earlier.ends_with(|c: char| c.is_alphabetic() || c == '_');
    is_place(last) && !ends_name && (is_place(next) || opens_period(before, after))
}

fn is_place(numerals: &str) -> bool {
    !numerals.is_ascii() || numerals.starts_with('0') || numerals.parse::<u8>().is_ok_and(|place| place < 60)
}

/// As the second comma of `0;04,17,(08,34)` does.
fn opens_period(before: &str, after: &str) -> bool {
    after.strip_prefix('(').is_some_and(|period| period.starts_with(is_numeral))
        && before.trim_end_matches(|c| is_numeral(c) || c == ',').ends_with(';')
}

fn ambiguous(line: &StatementText<'_>, text: &str, at: usize) -> Error {
    let in_number = |c: char| is_numeral(c) || c == ',' || c == ';';
    let start = text[..at].trim_end_matches(in_number).len();
    let end = text.len() - text[at..].trim_start_matches(in_number).len();
    let typed = text[start..end].trim_end_matches(',');
    let many = if typed.matches(',').count() > 1 { "several" } else { "two" };
    let as_one = typed.replace(',', " ");
    let as_many = typed.replace(',', ", ");
    line.refuse(
        line.part(start..start + typed.len()),
        format!("`{typed}` could be one number or {many}"),
        Wording::from(format!("for one number write `{as_one}`, or "))
            .and(Remedy::Notation(Notation::Commas))
            .and(format!("; to part numbers write `{as_many}`")),
    )
}
