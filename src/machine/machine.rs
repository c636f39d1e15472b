//! The machine, and what its drivers may ask of it between instructions.

use super::budget::Budget;
use super::fast::remembered::RememberedCalls;
use super::fault::Fault;
use super::seam::{Marks, PassedMark, PassedSite, Seam};
use super::state::{CleanCell, MachineState, Tally};
use crate::compile::{Effect, Instruction, Program};
use crate::input::{Error, Options};

pub(crate) struct Machine<'a> {
    pub(super) program: &'a Program,
    pub(super) state: MachineState,
    pub(super) budget: Budget<'a>,
    pub(super) seam: Seam<'a>,
    /// The calls of functions that are under way.
    pub(super) depth: u64,
    pub(super) remembered: Option<Box<RememberedCalls>>,
}

/// What an instruction leaves for the machine's driver.
#[derive(Clone, Copy)]
pub(crate) enum Flow<'a> {
    On,
    /// The row has gained a cell.
    Copied,
    /// The driver takes the row.
    RowEnd,
    Effect(&'a Effect),
}

impl<'a> Machine<'a> {
    /// A machine that follows marks as meant.
    pub fn new(program: &'a Program, state: MachineState, options: &'a Options) -> Machine<'a> {
        Machine { program, state, budget: Budget::new(options), seam: Seam::default(), depth: 0, remembered: None }
    }

    pub fn with_marks(mut self, marks: Marks) -> Machine<'a> {
        self.seam.marks = marks;
        self
    }

    #[inline]
    pub fn program(&self) -> &'a Program {
        self.program
    }

    #[inline]
    pub fn state(&self) -> &MachineState {
        &self.state
    }

    pub fn into_state(self) -> MachineState {
        self.state
    }

    #[inline]
    pub fn next_instruction(&self) -> &'a Instruction {
        &self.program.code[self.state.at]
    }

    #[inline]
    pub fn budget(&mut self) -> &mut Budget<'a> {
        &mut self.budget
    }

    /// Goes on from another state.
    #[inline]
    pub fn resume(&mut self, state: &MachineState) {
        self.state.restore(state);
    }

    /// The same, a little faster, where no slip will draw on the steps that came before that state.
    #[inline]
    pub fn resume_without_memory(&mut self, state: &MachineState) {
        self.state.restore_without_memory(state);
    }

    /// Goes on from the end of a block that the driver has dealt with.
    pub fn skip_to(&mut self, instruction: usize) {
        self.state.at = instruction;
    }

    /// Ends the clean tablet's current row, and gives its cells.
    pub fn take_row(&mut self) -> Vec<CleanCell> {
        self.state.take_row()
    }

    /// Tells the machine what `findings()` and its like are to give.
    pub fn set_tally(&mut self, tally: Tally) {
        self.state.tally = Some(tally);
    }

    /// The sites of the last instruction that was done with `Sites::Collected`.
    pub fn take_sites(&mut self) -> Vec<PassedSite> {
        self.seam.take_sites()
    }

    /// The marks that have been followed since this was last asked, under `Marks::Reported`.
    pub fn take_marks(&mut self) -> Vec<PassedMark<'a>> {
        self.seam.take_marks()
    }

    /// A fault's error, placed in the user's own text.
    pub fn error(&self, mut fault: Fault) -> Error {
        for frame in self.state.frames.iter().rev() {
            if let Some(call) = frame.back.checked_sub(1).and_then(|at| self.program.code.get(at)) {
                fault = fault.called_from(call.span);
            }
        }
        fault.into_error(self.program)
    }
}
