//! Weighs procedures by the probability that each gives to the clay.
//!
//! `scripts` runs each and finds the cells that all of them copy. `row` gives the probability of one row: it adds up
//! the ways in which the working could have gone, each times the probability that `cell` gives to the copying of what
//! it leaves. The ways that are added are the working with no slip, those that the search finds for each wrong cell,
//! and the likeliest of those together. Every site that is passed with no slip counts against a procedure, but for
//! the slips there that would not have shown.

mod cell;
mod following;
mod hypothesis;
mod probabilities;
mod row;
mod scripts;
mod shares;

pub(crate) use hypothesis::rate;
pub(crate) use scripts::weigh;
