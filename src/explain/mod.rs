//! The search for the slips behind a finding, and for how easily chance would have found them.
//!
//! # How it works
//!
//! A *scene* is one row of a procedure, with one cell to be explained. The row's other cells that the clay has
//! right are *held*: an account must leave them as they are.
//!
//! **Sites, offers and costs.** As the machine does the row it passes *sites*: a value read or computed, a step
//! about to be done, the end of a loop. At each, the catalogue of slips makes its *offers*, which are the things
//! that could go wrong there. An offer has a cost in bits, which is higher the rarer the slip. An *account* is a few
//! slips that lead to the clay, and costs their sum. A *ceiling* leaves out whatever costs more. The search of a
//! finding has none, and that for a hypothesis has the hypothesis's own cost.
//!
//! **The walk.** The search goes through the row an instruction at a time, and saves the machine's state before each
//! that has sites. For each offer it resumes from there, makes the slip, and walks on in the same way for the next.
//! So runs share all that comes before their last slip. A run is pruned as soon as it spoils a held cell, or can be
//! seen to be bound to. One that passes its budget of steps or places is dropped, and the report counts those.
//!
//! **Miswritings.** A slip in copying the result changes nothing else, so it needs no run. The places that a run
//! leaves in the cell are miswritten directly, with the slips that remain, to see whether that gives the clay's.
//!
//! **Replay.** Slips that reach the clay are run again from the row's start. They are no account if some of them
//! alone would do. The last replay records the working and writes a script, with which a reader can confirm it.
//!
//! **Chance.** Enough slips reach any number. So every run's result is kept, whether or not it is the clay's. An
//! account's *chance* is the share of all wrong readings of that length which are reached at its cost or less.
//!
//! **Later rows.** Where a row feeds those after it, an account is followed into them. It is refused if it spoils a
//! cell that the clay has right, and only the accounts that explain most of their wrong cells are kept. Those rows
//! are then searched from the wrong value, so that one error carried down a table is not taken for many.
//!
//! # An example
//!
//! Row 9 of Plimpton 322 has 9 01 in column II, where the procedure gives 8 01. Column III has 12 49, rightly, and is
//! held. At two slips the search makes 152,563 runs, and finds 48 explanations. The cheapest has no slip in the
//! working: 8 01 is miswritten with one wedge too many, for 6.32 bits. The next has that slip at the site of the
//! product 0;48 06 × 10, for 7.32 bits. A wrong factor for both columns would spoil 12 49, and is pruned.
//!
//! There are 59 × 59 − 1 = 3,480 wrong readings of two places, and 17 of them are reached for 6.32 bits or less. So
//! the first explanation's chance is 17 in 3,480, or 0.0049.
//!
//! # Where to look
//!
//! `request` is what a caller asks for. `course` takes the findings in order, and sets a `scene` for each, with the
//! rows that are `later`. `search` is the walk, and `plain` does the same slowly, as the tests' oracle. Both fill
//! `accounts`, and `prune` tells the walk which runs to leave. `replay` runs given slips, and `chance` counts
//! readings. `tell` turns an account into an explanation, whose program `script` writes. `rate` gives a chance to a
//! hypothesis that a user has written.

mod accounts;
mod blind;
mod bound;
mod chance;
mod course;
mod estimate;
mod following;
mod inquiry;
mod judgement;
mod later;
mod plain;
mod probability;
mod prune;
mod rate;
mod readings;
mod replay;
mod request;
mod scene;
mod script;
mod search;
mod singles;
mod stories;
mod tell;
mod weigh;

pub(crate) use course::explain;
pub(crate) use rate::rate;
pub use request::Search;
pub(crate) use weigh::weigh;

#[cfg(test)]
mod tests;
