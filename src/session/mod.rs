//! What a REPL is built on: lines that run one after another, and can be taken back.

mod answer;
mod entries;
mod outline;
mod saving;

pub use entries::Session;
pub use outline::Outline;
