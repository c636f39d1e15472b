//! The public ways in. A [`Job`] is a whole script. A [`Session`] is what a REPL is built on: lines that run one after
//! another, and can be taken back.

mod answer;
mod conversion;
mod entries;
mod job;
mod outline;
mod question;
mod saving;

pub use conversion::measure;
pub use entries::Session;
pub use job::{Job, evaluate, explain, run, weigh};
pub use outline::Outline;
pub(crate) use question::parts_of_question;
pub use question::{open_script_or_question, question};
