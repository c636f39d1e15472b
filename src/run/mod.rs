//! Drives the machine through a script, and gathers the report: workings, comparisons, hypotheses and figures.
//!
//! An [`Interpreter`] keeps what lasts from one script to the next. Each script has a `Driver`, which does
//! whatever the machine leaves to it and hands each block of the report to a [`Listener`].

mod align;
mod clean;
mod compare;
mod driver;
mod effects;
mod figure;
mod fits;
mod hypothesis;
mod interpreter;
mod listener;
mod measure_cells;
mod naming;
mod printing;
mod working;

pub(crate) use clean::{CleanRow, Compared, LocatedFinding, grid_column};
pub(crate) use interpreter::Interpreter;
pub(crate) use listener::{KeepAll, Listener, Trial};
pub(crate) use working::recorder::Detail;
pub(crate) use working::recorder::Recorder;
pub(crate) use working::spread::spread;
