//! The catalogue of slips, written once for both hypotheses and the search.
//!
//! A run passes *sites*: a value is read or computed, a step is about to be done, a loop has ended.
//! [`offers`] lists every slip that can happen at a site, with its kind, its cost and its outcome.
//! The search tries the offers. A hypothesis has its marks named by finding the offer that they match.
//!
//! To add a kind: give it a line in `kind.rs`, and make one of the functions here offer it.

mod arithmetic;
mod cost;
mod kind;
mod offers;
mod site;
mod tell;
mod writing;

pub use cost::Cost;
pub use kind::Kind;
pub(crate) use offers::{offers, writing_offers};
pub(crate) use site::{Action, Neighbours, Offer, Origin, Outcome, Pair, Role, Site};
pub(crate) use tell::tell;
pub(crate) use writing::{Wanted, are_near, miswritings};
