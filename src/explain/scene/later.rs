//! The later rows that a row feeds, and so carries its errors into.

use crate::compile::Program;
use crate::input::Options;
use crate::machine::{Flow, Machine, MachineState, Value};
use crate::run::Compared;

/// So many later rows are run to see whether this row feeds them.
const ROWS_OF_LOOKAHEAD: usize = 3;

pub(crate) struct Later<'a> {
    pub compared: &'a Compared,
    /// The next clean row.
    pub first: usize,
    /// For it and each one after, the real tablet's row beside it.
    pub rows: Vec<Option<usize>>,
}

impl<'a> Later<'a> {
    /// The rows after this clean one.
    pub fn after(compared: &'a Compared, clean: usize) -> Later<'a> {
        let mut rows = vec![None; compared.clean.len()];
        for (row, beside) in compared.beside.iter().enumerate() {
            if let Some(beside) = *beside {
                rows[beside] = Some(row);
            }
        }
        let first = clean + 1;
        Later { compared, first, rows: rows.split_off(first) }
    }

    pub fn has_findings(&self) -> bool {
        self.compared.findings.iter().any(|located| self.rows.contains(&Some(located.row)))
    }
}

/// Whether later rows use what the row from `start` works out. If they do, they fail when it is taken away.
pub(crate) fn feeds_later_rows(program: &Program, options: &Options, start: &MachineState) -> bool {
    let mut machine = Machine::new(program, start.clone(), options);
    loop {
        match machine.step_quietly() {
            Ok(Some(Flow::RowEnd)) => break,
            Ok(Some(_)) => {}
            Ok(None) | Err(_) => return false,
        }
    }
    machine.take_row();
    let stripped = without_results(machine.state(), start);
    machine.resume(&stripped);
    let mut rows = 0;
    while rows < ROWS_OF_LOOKAHEAD {
        match machine.step_quietly() {
            Ok(Some(Flow::RowEnd)) => {
                machine.take_row();
                rows += 1;
            }
            Ok(Some(_)) => {}
            Ok(None) => return false,
            Err(_) => return true,
        }
    }
    false
}

/// A state without its working, and without the numbers and measures that have been named since `start`.
fn without_results(state: &MachineState, start: &MachineState) -> MachineState {
    let mut stripped = state.clone();
    stripped.working = [None, None];
    for (index, slot) in stripped.slots.iter_mut().enumerate() {
        if matches!(slot, Value::Number(_) | Value::Measure(_)) && start.slots.get(index) != Some(slot) {
            *slot = Value::Unset;
        }
    }
    stripped
}
