//! Counts how often some lines could have gone wrong, by each kind of slip.

use crate::input::Options;
use crate::machine::{Flow, Machine, Sites};
use crate::run::{CleanRow, Compared, Interpreter, grid_column};
use crate::slip::{ByKind, Kind, Neighbours, exposure};

/// The counts are whole unless a resampling has weighted them.
#[derive(Clone)]
pub(super) struct Occasions {
    pub of_kind: ByKind,
    pub lines: f64,
    pub cells: f64,
}

impl Default for Occasions {
    fn default() -> Occasions {
        Occasions { of_kind: [0.0; Kind::ALL.len()], lines: 0.0, cells: 0.0 }
    }
}

impl Occasions {
    pub fn add(&mut self, more: &Occasions, weight: f64) {
        for (sum, more) in self.of_kind.iter_mut().zip(&more.of_kind) {
            *sum += weight * more;
        }
        self.lines += weight * more.lines;
        self.cells += weight * more.cells;
    }

    /// Those of every row that a script has worked.
    pub fn of_rows(interpreter: &Interpreter, options: &Options) -> Occasions {
        let rows = interpreter.rows();
        let mut occasions = Occasions::default();
        for (index, row) in rows.iter().enumerate() {
            let mut neighbours = Neighbours::default();
            let beside = [index.wrapping_sub(1), index + 1].into_iter();
            for values in beside.filter_map(|other| rows.get(other)?.values.as_ref()) {
                neighbours.given.extend_from_slice(&values.given);
                neighbours.worked.extend_from_slice(&values.worked);
            }
            occasions.add_row(interpreter, options, row, &neighbours, row.cells.len());
        }
        occasions
    }

    /// Those of the rows that stand beside clay on which an error would have been seen.
    pub fn of_comparison(interpreter: &Interpreter, compared: &Compared, options: &Options) -> Occasions {
        let program = interpreter.program();
        let grid = &program.tablets[compared.tablet].grid;
        let mut occasions = Occasions::default();
        for (index, clean) in compared.beside.iter().enumerate() {
            let Some(row) = clean.map(|clean| &compared.clean[clean]) else { continue };
            let mut surviving = 0;
            for cell in row.cells.iter().filter(|cell| cell.is_copied()) {
                if let Ok(column) = grid_column(cell, grid, program)
                    && let Some(reading) = grid.rows[index].cells[column].reading()
                {
                    surviving += usize::from(reading.is_measure() || reading.surviving_places() > 0);
                }
            }
            if surviving > 0 {
                occasions.add_row(interpreter, options, row, &compared.neighbours(index), surviving);
            }
        }
        occasions
    }

    /// Goes through a row, and adds up how far its sites are open to each kind.
    fn add_row(
        &mut self,
        interpreter: &Interpreter,
        options: &Options,
        row: &CleanRow,
        neighbours: &Neighbours,
        cells: usize,
    ) {
        let Some(start) = &row.start else { return };
        let mut start = (**start).clone();
        start.catch_up_within(interpreter.program());
        let mut machine = Machine::new(interpreter.program(), start, options);
        while let Ok(Some(Flow::On | Flow::Copied)) = machine.step_quietly_with(Sites::Collected, []) {
            for passed in machine.take_sites() {
                for (sum, more) in self.of_kind.iter_mut().zip(exposure(&passed.site, neighbours)) {
                    *sum += more;
                }
            }
        }
        self.lines += 1.0;
        self.cells += cells as f64;
    }
}
