//! The search for the slips behind a finding, and for what each account of it is worth.
//!
//! # How it works
//!
//! A *scene* is one row of a procedure, with one cell to be explained. The row's other cells that the clay has
//! right are *held*: an account must leave them as they are.
//!
//! **Sites, offers and costs.** As the machine does the row it passes *sites*: a value read or computed, a step
//! about to be done, the end of a loop. At each, the catalogue of slips makes its *offers*, which are the things
//! that could go wrong there. An offer has a cost in bits, which is higher the rarer the slip. An *account* is a few
//! slips that lead to the clay, and costs their sum. The rates give it a probability too. A *bound* leaves
//! out what is both too dear to be among the cheapest, and too improbable to have a share worth printing.
//!
//! **The walk.** The search goes through the row an instruction at a time, and saves the machine's state before each
//! that has sites. For each offer it resumes from there, makes the slip, and walks on in the same way for the next.
//! So runs share all that comes before their last slip. A run is pruned as soon as it spoils a held cell, or can be
//! seen to be bound to, or to miss the clay. One that passes its budget of steps or places is dropped, and the report counts those.
//!
//! **Miswritings.** A slip in copying the result changes nothing else, so it needs no run. The places that a run
//! leaves in the cell are miswritten directly, with the slips that remain, to see whether that gives the clay's.
//!
//! **Replay.** Slips that reach the clay are run again from the row's start. They are no account if some of them
//! alone would do. The last replay records the working and writes a script, with which a reader can confirm it.
//!
//! **Odds and shares.** The search goes one slip deep, then two, and each pass sets the bound of the next. Accounts
//! with the same kinds in the same statements are one *story*, which has the sum of their probabilities. That is held
//! against the probability of the reading by a blind error. docs/evidence.md gives the model.
//!
//! **Later rows.** Where a row feeds those after it, an account is followed into them. It is refused if it spoils a
//! cell that the clay has right, and only the accounts that explain most of their wrong cells are kept. Those rows
//! are then searched from the wrong value, so that one error carried down a table is not taken for many.
//!
//! # An example
//!
//! Row 9 of Plimpton 322 has 9 01 in column II, where the procedure gives 8 01. Column III has 12 49, rightly, and is
//! held. The cheapest account has no slip in the working: 8 01 is miswritten with one wedge too many. There are five
//! readings that are one wedge off, so it has a fifth of that kind's rate. The next has that slip at the site of the
//! product 0;48 06 × 10, at half the rate. A wrong factor for both columns would spoil 12 49, and is pruned. After
//! these, two slips can matter only if both are common, so few pairs are run.
//!
//! # Where to look
//!
//! | in this folder | job |
//! |---|---|
//! | `request`, `course` | what a caller asks for; the findings, taken in order |
//! | `scene/` | one row and its cell: what is held, what can be pruned, the later rows, and the blind error |
//! | `search/` | the `walk`, the `plain` search that is its oracle in tests, and the `replay` of given slips |
//! | `evidence/` | the passes of an `inquiry`, the `probability` of an account, and the `stories` |
//! | `judgement`, `tell`, `script/` | a scene's odds and shares; a story as an explanation; its program |
//! | `chance/` | the figure `chance`, which is worked out after the search for odds |
//! | `weigh/` | the figures of a user's hypothesis, and of whole procedures |

mod chance;
mod course;
mod evidence;
mod judgement;
mod request;
mod scene;
mod script;
mod search;
mod tell;
mod weigh;

pub(crate) use course::explain;
pub use request::Search;
pub(crate) use weigh::rate;
pub(crate) use weigh::weigh;

#[cfg(test)]
pub(crate) mod tests;
