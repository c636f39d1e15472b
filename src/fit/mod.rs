//! `takiltum fit`: the rates of slips, from the errors of real texts.
//!
//! `sample` gathers the errors and searches each once, and `occasions` counts the chances that their texts gave for each
//! kind of slip, in right lines as in wrong ones. `estimate` shares each error among its explanations and a blind error,
//! and sets the rates from those shares, until the two agree. `resample` does that again for other weights of the texts
//! and the prior, which gives every later figure its range. `file` writes the result, and `trial` tests it on each tablet
//! that it has not seen.

mod estimate;
mod file;
mod head;
mod occasions;
mod resample;
mod sample;
mod trial;

pub use file::{Fitted, fit};
pub use trial::fit_trial;

#[cfg(test)]
mod tests;
