//! Does one instruction of a program at a time. It knows nothing of reports or of searching.
//!
//! All that a run changes is in one [`MachineState`], so a copy of it resumes the run. Whoever drives the
//! machine gets a [`Flow`] from each instruction, may follow the working through an [`Observer`], and may
//! put slips in through the seam, whose contract is in `seam.rs`.
//!
//! `eval` is the evaluator, and alone says what an expression means. Four other pieces of code walk an expression:
//!
//! - `trace/sites.rs` passes each value in it through the seam, and `trace/reckoning.rs` keeps its parts for a working.
//!   They need the values inside an expression, which the evaluator does not keep. Both leave the arithmetic to it.
//! - `fast/quick.rs` tries a statement in machine words, and `fast/sieve.rs` tries a comprehension's condition on many
//!   items at once. Each gives up at anything long, odd or wrong. docs/performance.md gives what each gains.
//!
//! In a search, `fast/remembered.rs` spares the evaluator the calls that it has answered before.

mod budget;
mod eval;
mod fast;
mod fault;
#[allow(clippy::module_inception)]
mod machine;
mod seam;
mod state;
mod trace;
mod value;

pub(crate) use fault::{Fault, Ran};
pub(crate) use machine::{Flow, Machine};
pub(crate) use seam::{Location, Marks, PassedMark, PassedSite, PlannedSlip, STEPS_PER_MARK, Sites};
pub(crate) use state::{CleanCell, MachineState, Manner, Progress, Tally};
pub(crate) use trace::observer::Observer;
pub(crate) use trace::observer::Purpose;
pub(crate) use trace::reckoning::{Making, Reckoning};
pub(crate) use value::Value;
