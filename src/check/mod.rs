//! Recomputes transliterations. `request` finds the files, `checker` takes each through the stages,
//! `tables`, `measures` and `problems` judge a text, and `search` looks for the slips behind a finding.

mod checker;
mod fit;
mod judged;
mod recognise;
mod request;
mod restore;
mod search;
mod transcribe;

pub use checker::check;
pub use fit::{Fitted, fit};
pub use request::Check;
pub use restore::restore;
pub use transcribe::transcribe;
