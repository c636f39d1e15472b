//! Recomputes transliterations. `request` finds the files, `checker` takes each through the stages,
//! `tables` and `measures` judge a text, and `search` looks for the slips behind a finding.

mod checker;
mod fit;
mod judged;
mod measures;
mod request;
mod restore;
mod search;
mod tables;

pub use checker::check;
pub use fit::{Fitted, fit};
pub use request::Check;
pub use restore::restore;
