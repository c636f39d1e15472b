//! The public ways in. A [`Job`] is a whole script. A [`Session`] is what a REPL is built on: lines that run one after
//! another, and can be taken back.

mod answer;
mod conversion;
mod entries;
mod job;
mod outline;
mod saving;

pub use conversion::measure;
pub use entries::Session;
pub use job::{Job, evaluate, explain, run, weigh};
pub use outline::Outline;
