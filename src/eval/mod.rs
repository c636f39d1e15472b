//! Runs a script and returns a report.
//!
//! `compile` resolves a tree's names and flattens its blocks into a [`Program`]. A [`Machine`] does
//! one instruction at a time, and all that it changes is in one [`State`], so a run can be resumed
//! from any point: that is how hypotheses and the search try slips. A [`Session`] drives the machine
//! and does whatever reaches the report.
//!
//! To add a step: give it a rule in `grammar/scribe.pest` and a `Verb`, and apply it in `steps.rs`.

mod align;
mod arithmetic;
mod builtins;
pub(crate) mod code;
mod compare;
mod compile;
mod expression;
mod fault;
mod figure;
mod fits;
mod hand;
mod hypothesis;
mod lists;
mod machine;
mod marks;
mod output;
mod pad;
mod quick;
mod session;
mod state;
mod steps;
mod value;

pub(crate) use builtins::Builtin;
pub(crate) use code::Program;
pub(crate) use compare::{Compared, grid_column};
pub(crate) use compile::prelude_names;
pub(crate) use fault::Fault;
pub(crate) use hand::{Met, Spot};
pub(crate) use hypothesis::Trial;
pub(crate) use machine::{Flow, Machine};
pub(crate) use pad::Pad;
pub(crate) use session::{CleanRow, Listener, Nobody, Session};
pub(crate) use state::{Cell, State};
pub(crate) use value::Value;
