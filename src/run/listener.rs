//! Whoever follows a run as it goes.

use crate::compile::Program;
use crate::input::{Options, Result, Source};
use crate::machine::MachineState;
use crate::report::{Block, Hypothesis, Report};
use crate::slip::Neighbours;

/// One row of a procedure, ready to be searched.
pub(crate) struct Trial<'a, 's> {
    pub program: &'a Program,
    pub options: &'a Options,
    pub start: &'s MachineState,
    pub tablet: usize,
    pub row: usize,
    pub neighbours: &'s Neighbours,
}

pub(crate) trait Listener {
    /// Whether it has dealt with the block, which the report then need not hold.
    fn take(&mut self, block: &Block, report: &Report) -> bool;

    /// Gives a hypothesis its figures. `following` is the script that it names.
    fn rate(&mut self, trial: &Trial<'_, '_>, following: Option<&Source>, hypothesis: &mut Hypothesis) -> Result<()>;
}

/// Takes nothing and rates nothing, so that the report holds all.
pub(crate) struct KeepAll;

impl Listener for KeepAll {
    fn take(&mut self, _: &Block, _: &Report) -> bool {
        false
    }

    fn rate(&mut self, _: &Trial<'_, '_>, _: Option<&Source>, _: &mut Hypothesis) -> Result<()> {
        Ok(())
    }
}
