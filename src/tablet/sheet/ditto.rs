//! Puts what stands above in the place of each ditto mark.

use super::raw::{RawCell, RawRow, is_ditto};

pub(crate) fn fill(rows: &mut [RawRow]) {
    for index in 0..rows.len() {
        let (earlier, rest) = rows.split_at_mut(index);
        for (column, cell) in rest[0].cells.iter_mut().enumerate() {
            if !cell.text.split_whitespace().any(is_ditto) {
                continue;
            }
            let above = earlier.last().and_then(|row| row.cells.get(column)).filter(|above| !above.is_empty());
            match above.and_then(|above| repeat(cell, above)) {
                Some(repeated) => *cell = repeated,
                None => cell.trouble = Some("it is not clear what the ditto mark repeats; write it out".into()),
            }
        }
    }
}

fn repeat(cell: &RawCell, above: &RawCell) -> Option<RawCell> {
    if is_ditto(&cell.text) {
        return Some(above.clone());
    }
    if above.trouble.is_some() {
        return None;
    }
    let mut model: &[&str] = &above.text.split_whitespace().collect::<Vec<_>>();
    let words: Vec<&str> = cell.text.split_whitespace().collect();
    let mut repeated = Vec::new();
    for (index, word) in words.iter().enumerate() {
        let mut length = 1;
        if is_ditto(word) {
            length = words_meant(model, words.get(index + 1).copied())?;
            repeated.extend(&model[..length]);
        } else {
            repeated.push(*word);
        }
        model = model.get(length..).unwrap_or(&[]);
    }
    Some(RawCell { text: repeated.join(" "), ..cell.clone() })
}

/// For how many of the words above it a mark within a line stands. Under `1 40 × 2`, it stands for
/// the head number in `" × 3`, and for the sign too in `" 3`.
fn words_meant(above: &[&str], next: Option<&str>) -> Option<usize> {
    let is_number = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
    if !is_number(above.first()?) {
        return Some(1);
    }
    let places = above.iter().position(|word| !is_number(word))?;
    let next = next?;
    if is_number(next) {
        Some(places + 1)
    } else if is_ditto(next) || above[places] == next {
        Some(places)
    } else {
        None
    }
}
