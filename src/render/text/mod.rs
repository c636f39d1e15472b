//! A report for the terminal.

mod table;
mod terminal;
mod writer;

pub use writer::TextWriter;
pub(super) use writer::write;
