//! `takiltum fit`: the rates of slips, from the errors of real texts.
//!
//! `sample` gathers the errors, and counts the occasions that their texts gave for each kind of slip, in right lines
//! as in wrong ones. `estimate` shares each error among its explanations and a blind error, and sets the rates from
//! those shares, until the two agree. `file` writes the result, with how each error fares when it is left out.

mod estimate;
mod file;
mod sample;

pub use file::{Fitted, fit};
