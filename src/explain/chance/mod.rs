//! The chance of an explanation: the part of all wrong readings that slips as cheap as its own would reach.
//!
//! The search for odds knows nothing of it. `of_search` gives each explanation its chance when that search is over, and
//! `of_hypothesis` gives a hypothesis its own. A `census` counts the readings that are reached, `estimate` guesses at those
//! that were not counted, and a `curve` holds the result for each cost.

mod census;
mod curve;
mod estimate;
mod of_hypothesis;
mod of_search;

pub(super) use census::Census;
pub(super) use of_hypothesis::chance_of;
pub(super) use of_search::give_chances;
