//! The record of a run from which a script is written.

use crate::compile::Code;
use crate::explain::search::replay::{Miswriting, Planned, Replay};
use crate::machine::{Flow, MachineState, PassedSite};
use crate::number::Places;

/// One instruction of a run.
pub(in crate::explain) struct Event<'p> {
    pub at: usize,
    /// The calls that were under way.
    pub(super) depth: usize,
    /// The state after it, if it is a call or a loop's round.
    pub(super) after: Option<MachineState>,
    pub(super) ends_row: bool,
    pub slips: Vec<(&'p Planned, PassedSite)>,
    pub copied: Option<KeptCopy<'p>>,
}

/// A copy that the script keeps. It leaves out those that do not match the clay.
pub(in crate::explain) struct KeptCopy<'p> {
    /// The real tablet's column.
    pub column: usize,
    pub places: Places,
    pub is_negative: bool,
    pub miswritings: &'p [Miswriting],
}

/// The run of one row of the real tablet, and perhaps of those after it.
pub(in crate::explain) struct RowRun<'e> {
    pub row: usize,
    pub start: &'e MachineState,
    pub events: &'e [Event<'e>],
}

impl<'p> Event<'p> {
    /// Does the replay's next instruction. `None` if the run has ended or failed.
    pub fn next<'a>(replay: &mut Replay<'a, 'p>) -> Option<(Event<'p>, Flow<'a>)> {
        let at = replay.machine.state().at;
        let depth = replay.machine.state().frames.len();
        let Ok(Some(flow)) = replay.step() else { return None };
        let after = match replay.machine.program().code[at].code {
            Code::Invoke(..) | Code::Round => Some(replay.machine.state().clone()),
            _ => None,
        };
        let ends_row = matches!(flow, Flow::RowEnd);
        let slips = std::mem::take(&mut replay.made);
        Some((Event { at, depth, after, ends_row, slips, copied: None }, flow))
    }
}
