//! Tablets as a script holds them, and the names by which it refers to their rows and columns.

use std::ops::Range;

use crate::compile::Program;
use crate::syntax::is_reserved;
use crate::tablet::{Cell, Grid, roman};

/// The script's name for a tablet whose cells it reads.
pub(super) fn tablet_name(program: &Program, index: usize) -> String {
    let tablet = &program.tablets[index];
    if tablet.is_bundled { tablet.key.clone() } else { format!("clay{index}") }
}

/// A tablet's column names, if all can stand in a script and a header, or else Roman numerals.
pub(super) fn column_names(grid: &Grid) -> Vec<String> {
    if grid.columns.iter().all(|name| can_name_column(grid, name)) {
        grid.columns.clone()
    } else {
        (1..=grid.columns.len()).map(roman).collect()
    }
}

fn can_name_column(grid: &Grid, name: &str) -> bool {
    let lower = name.to_lowercase();
    let is_word = name.chars().all(|letter| letter.is_ascii_alphabetic());
    let heads_labels = ["row", "line", "label", "no", "x", "n"].contains(&lower.as_str());
    is_word && !heads_labels && !is_reserved(&lower) && grid.column(name).is_ok()
}

/// A row's label if it is a number, or else its count.
pub(super) fn row_name(grid: &Grid, row: usize) -> String {
    let label = &grid.rows[row].label;
    let is_number = label.parse::<u32>().is_ok_and(|number| number.to_string() == *label);
    if is_number && grid.row(label).ok() == Some(row) { label.clone() } else { (row + 1).to_string() }
}

/// Some rows of a tablet, as a `tablet` block.
pub(super) fn tablet_block(name: &str, grid: &Grid, rows: Range<usize>, label: impl Fn(usize) -> String) -> String {
    let mut text = format!("tablet {name}\n    row | {}\n", column_names(grid).join(" | "));
    for row in rows {
        let cells: Vec<String> = grid.rows[row].cells.iter().map(cell_text).collect();
        text += &format!("    {} | {}\n", label(row), cells.join(" | "));
    }
    text + "end"
}

fn cell_text(cell: &Cell) -> String {
    cell.reading().map_or("-".into(), |reading| reading.transliterate())
}
