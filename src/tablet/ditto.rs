//! Puts what stands above in the place of each ditto mark.

use super::raw::{RawCell, RawRow, has_digit, is_ditto};

pub(super) fn fill(rows: &mut [RawRow]) {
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
    // Marks within a line, as in `" × 2 = 50`, stand for the words above them up to the next that both lines have.
    let mut model: &[&str] = &above.text.split_whitespace().collect::<Vec<_>>();
    let words: Vec<&str> = cell.text.split_whitespace().collect();
    let mut repeated = Vec::new();
    for (index, word) in words.iter().enumerate() {
        let mut length = 1;
        if is_ditto(word) {
            if has_digit(model.first()?.get(..1).unwrap_or("")) {
                let next = words.get(index + 1).filter(|next| !next.starts_with(|c: char| c.is_ascii_digit()))?;
                length = model.iter().position(|word| !word.starts_with(|c: char| c.is_ascii_digit()))?;
                if !is_ditto(next) && model[length] != *next {
                    return None;
                }
            }
            repeated.extend(&model[..length]);
        } else {
            repeated.push(*word);
        }
        model = model.get(length..).unwrap_or(&[]);
    }
    Some(RawCell { text: repeated.join(" "), ..cell.clone() })
}
