//! Writes an explanation as a complete program with a hypothesis in it.
//!
//! The program stands alone. Calls and loops with a slip or a copy in them are written out, and the
//! rest keep their form, with the definitions that they need.

mod assemble;
mod event;
mod expressions;
mod literals;
mod marks;
mod statements;
mod steps;
mod tablets;
mod unroll;
mod writer;

pub(super) use assemble::write;
pub(super) use event::{Event, KeptCopy, RowRun};
