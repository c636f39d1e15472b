//! The clean tablet, and what is kept of its comparisons.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::compile::{NUMBERED_COLUMNS, Program};
use crate::input::{Error, Result};
use crate::machine::{CleanCell, MachineState, Manner, Value};
use crate::number::counted;
use crate::report::{Entry, Finding, Table, Working};
use crate::slip::{Neighbours, WrongCell};
use crate::tablet::{Cell, Grid};

/// A slip may build on the last so many wrong cells. A multiplication table has no more lines.
const MOST_WRONG_CELLS: usize = 24;

/// A finished row of the clean tablet.
#[derive(Clone, Default)]
pub(crate) struct CleanRow {
    pub cells: Vec<CleanCell>,
    /// The state from which the row was computed, if a search may want it.
    pub start: Option<Arc<MachineState>>,
    pub values: Option<Arc<Neighbours>>,
    pub workings: Vec<Working>,
}

#[derive(Clone, Default)]
pub(super) struct CleanTablet {
    pub rows: Arc<Vec<CleanRow>>,
    /// The row that is being filled, but for its cells, which are the machine's.
    pub open: CleanRow,
    /// Where the next row will start, if the open one has had its last copy.
    pub onward: Option<Arc<MachineState>>,
    /// Whether it has been printed or compared.
    pub is_shown: bool,
    /// The lines and cells that it holds.
    pub held: u64,
}

/// A finding, with its row and column in the real tablet.
#[derive(Clone)]
pub(crate) struct LocatedFinding {
    pub finding: Finding,
    pub row: usize,
    pub column: usize,
}

/// A comparison, as a search needs it.
#[derive(Clone)]
pub(crate) struct Compared {
    pub tablet: usize,
    pub clean: Arc<Vec<CleanRow>>,
    /// For each row of the real tablet, the clean row that stands beside it.
    pub beside: Vec<Option<usize>>,
    /// In the order of the report's.
    pub findings: Vec<LocatedFinding>,
    /// From the top down.
    pub wrong: Vec<WrongCell>,
}

impl Compared {
    /// The clean rows beside the rows above and below a row of the real tablet.
    pub fn adjacent(&self, row: usize) -> impl Iterator<Item = (usize, &CleanRow)> {
        let rows = row.checked_sub(1).into_iter().chain([row + 1]);
        rows.filter_map(|row| Some((row, &self.clean[(*self.beside.get(row)?)?])))
    }

    pub fn neighbours(&self, row: usize) -> Neighbours {
        let mut all = Neighbours::default();
        for values in self.adjacent(row).filter_map(|(_, row)| row.values.as_ref()) {
            all.given.extend(values.given.iter().cloned());
            all.worked.extend(values.worked.iter().cloned());
        }
        all.worked.retain(|value| !all.given.contains(value));
        let earlier = self.wrong.partition_point(|cell| cell.row < row);
        all.wrong = self.wrong[earlier.saturating_sub(MOST_WRONG_CELLS)..earlier].to_vec();
        all
    }

    /// Why the clean tablet cannot count as the whole of the real one, if it cannot. A script may miss a few rows.
    pub fn short_of_whole(&self, grid: &Grid) -> Option<String> {
        let rows = grid.rows.iter().filter(|row| row.cells.iter().any(Cell::has_reading)).count();
        let made = self.beside.iter().flatten().count();
        if made * 5 >= rows * 4 { None } else { Some(format!("it has {made} of its {}", counted(rows, "row"))) }
    }

    pub fn finding_at(&self, row: usize, column: usize) -> Option<&Finding> {
        let located = self.findings.iter().find(|located| located.row == row && located.column == column)?;
        Some(&located.finding)
    }
}

/// The cells that a real tablet has wrong, and that can be read in full.
pub(super) fn wrong_cells(
    clean: &[CleanRow],
    beside: &[Option<usize>],
    grid: &Grid,
    program: &Program,
) -> Vec<WrongCell> {
    let mut wrong = Vec::new();
    for (row, (real, ours)) in grid.rows.iter().zip(beside).enumerate() {
        let Some(ours) = ours else { continue };
        for cell in &clean[*ours].cells {
            if let Some(number) = cell.copied()
                && let Ok(column) = grid_column(cell, grid, program)
                && let Cell::Number(reading) = &real.cells[column]
                && !reading.agrees_with(number)
                && let (Some(right), Some(inscribed)) = (number.floating(), reading.inscribed())
            {
                let longer = right.size() as i64 - inscribed.size() as i64;
                let scales = (longer - 1..=longer + 1).map(|places| inscribed.shifted(places));
                if let Some(written) = scales.min_by_key(|written| (written - &right).abs()) {
                    wrong.push(WrongCell { row, right, written });
                }
            }
        }
    }
    wrong
}

/// The column of a real tablet that a cell is compared with.
pub(crate) fn grid_column(cell: &CleanCell, grid: &Grid, program: &Program) -> Result<usize> {
    if cell.manner != Manner::Counted {
        return grid.column(&program.column_name(cell.column));
    }
    let columns = if program.has_measures { &grid.value_columns } else { &grid.number_columns };
    columns.get(cell.column).copied().ok_or_else(|| {
        let columns = counted(columns.len(), "column");
        Error::new(format!("a row has more cells than the {columns} of {}", grid.name))
            .with_hint("`next row` starts another row")
    })
}

/// The columns of a clean tablet as they first appear, but with the numbered ones in their order.
fn columns(rows: &[CleanRow]) -> Vec<usize> {
    let mut seen = FxHashSet::default();
    let mut columns: Vec<usize> =
        rows.iter().flat_map(|row| &row.cells).map(|cell| cell.column).filter(|column| seen.insert(*column)).collect();
    let mut numbered: Vec<usize> = columns.iter().copied().filter(|&column| column < NUMBERED_COLUMNS).collect();
    numbered.sort_unstable();
    for (slot, column) in columns.iter_mut().filter(|column| **column < NUMBERED_COLUMNS).zip(numbered) {
        *slot = column;
    }
    columns
}

fn entry(row: &CleanRow, column: usize, program: &Program) -> Entry {
    let Some(cell) = row.cells.iter().find(|cell| cell.column == column) else { return Entry::Empty };
    match (&cell.value, cell.copied_exactly()) {
        (_, Some(exact)) if cell.scale.is_negative || !program.exact_tablets.is_empty() => Entry::Number(exact),
        (Value::Number(number), _) => Entry::Number(number.clone()),
        (other, _) => Entry::Text(other.phrase()),
    }
}

pub(super) fn table(rows: &[CleanRow], program: &Program) -> Table {
    let columns = columns(rows);
    let mut table =
        Table { columns: columns.iter().map(|&column| program.column_name(column)).collect(), rows: Vec::new() };
    for row in rows.iter().filter(|row| !row.cells.is_empty()) {
        table.rows.push(columns.iter().map(|&column| entry(row, column, program)).collect());
    }
    table
}
