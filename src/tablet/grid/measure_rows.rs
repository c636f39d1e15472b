//! The rows of a transliteration whose lines hold measures.

use super::cells::{Cell, GridRow};
use crate::tablet::line::marked::{MarkedWord, as_typed, marked_words, number_of};
use crate::tablet::model::text::{MeasureReader, Text};
use crate::tablet::sheet::raw::commonest;

/// One cell's words as a measure, if they begin with one. Any word that is not understood makes it unreadable.
pub(crate) fn measure_cell(words: &[MarkedWord], reader: &MeasureReader, place: &str) -> Option<Cell> {
    reader.length(words)?;
    Some(match reader.read(words, &as_typed(words)) {
        Ok(cell) => Cell::Measure(Box::new(cell)),
        Err(cause) => Cell::Unreadable(format!("{place}: {cause}").into()),
    })
}

/// A line's cells. Where nothing parts them, a whole number may follow a measure.
fn cells_of<'w>(words: &'w [MarkedWord], reader: &MeasureReader) -> Vec<&'w [MarkedWord]> {
    if !words.iter().any(MarkedWord::parts_cells)
        && let Some((measure, rest)) = reader.length(words).and_then(|length| words.split_at_checked(length))
        && !rest.is_empty()
        && !words.iter().any(MarkedWord::has_loss)
        && number_of(rest).is_some()
    {
        return vec![measure, rest];
    }
    words.split(MarkedWord::parts_cells).collect()
}

fn cell(words: &[MarkedWord], reader: &MeasureReader, place: &str) -> Cell {
    if words.is_empty() {
        return Cell::Empty;
    }
    measure_cell(words, reader, place).or_else(|| number_of(words).map(Cell::Number)).unwrap_or_else(|| {
        Cell::Unreadable(format!("{place}: `{}` is no number and no measure", as_typed(words)).into())
    })
}

/// The lines that hold a measure or a number, if more than `least` hold a measure.
pub(crate) fn measure_rows(text: &Text, least: usize) -> Option<Vec<GridRow>> {
    let reader = text.measures.as_ref()?;
    if text.lines.len() <= least {
        return None;
    }
    let mut rows = Vec::new();
    let mut widths = Vec::new();
    for line in &text.lines {
        let words = marked_words(&line.typed);
        let place = format!("{} ({})", text.file, line.label);
        let cells: Vec<Cell> = cells_of(&words, reader).into_iter().map(|words| cell(words, reader, &place)).collect();
        if cells.iter().any(|cell| matches!(cell, Cell::Measure(_))) {
            widths.push(cells.len());
        }
        if cells.iter().any(Cell::has_reading) || reader.length(&words).is_some() {
            rows.push(GridRow { label: line.label.clone(), cells });
        }
    }
    if widths.len() <= least {
        return None;
    }
    let width = commonest(widths.into_iter());
    for row in rows.iter_mut().filter(|row| row.cells.len() != width) {
        let trouble = format!("{} ({}): it cannot be set in {width} columns", text.file, row.label);
        row.cells = vec![Cell::Unreadable(trouble.into()); width];
    }
    Some(rows)
}
