//! Seeded trials of the search and of its figures. With `--nocapture` they print the results of docs/trials.md.
//!
//! `scribe` works a procedure with slips, `blunders` draws blind errors, `tales` says which explanation is a given
//! account's, and `bands` holds shares against what was true. Every other file is a trial.

mod bands;
pub(crate) mod blunders;
pub(crate) mod scribe;
mod tales;

mod blind_alone;
mod blind_distribution;
mod calibration;
mod enumeration;
mod exposure;
mod planted;
mod weighing;
