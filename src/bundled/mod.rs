//! The programs and tablets that are compiled into the binary.

mod open;
mod programs;

pub use open::open_script;
pub use programs::*;
