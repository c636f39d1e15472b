//! The accounts of an error that the search finds, and the slips of which any account is made.

use serde::Serialize;

use super::chance::Chance;
use super::working::Working;
use crate::phrase::{Phrase, phrase};
use crate::slip::{Cost, Kind};

/// One departure from a procedure.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Slip {
    /// `None` if the catalogue has no name for it.
    pub kind: Option<Kind>,
    /// `None` if it has no name.
    pub cost: Option<Cost>,
    /// What the scribe did, to follow the words "The scribe".
    pub what: Phrase,
}

impl Slip {
    /// Somebody's slips, in one sentence.
    pub(crate) fn sentence(who: &str, slips: &[Slip]) -> Phrase {
        let clauses = slips.iter().map(|slip| phrase![slip.what.clone(), " (", slip.kind.map_or("", Kind::gloss), ")"]);
        phrase![who, " ", Phrase::join(clauses, ", and then "), "."]
    }
}

/// An account of a finding that the search has found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// Its slips, in order.
    pub slips: Vec<Slip>,
    /// The account in one sentence.
    pub sentence: Phrase,
    /// The sum of its slips' costs.
    pub cost: Cost,
    /// How easily chance would have done as well.
    #[serde(flatten)]
    pub chance: Chance,
    /// How many accounts tell this story. This is the cheapest of them.
    pub count: u64,
    /// The working with the slips.
    pub working: Working,
    /// How a slip in one column came to spoil the other, if it did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spread: Option<Phrase>,
    /// The other findings that it accounts for, such as `6-II`.
    pub covers: Vec<String>,
    /// The row's other findings that it changes without accounting for them.
    pub disturbs: Vec<String>,
    /// A complete program that replays it.
    pub script: String,
}

/// What the search for one finding covered.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Coverage {
    /// The most slips in one account.
    pub slips: usize,
    /// Whether every account up to that number was tried.
    pub exhaustive: bool,
    /// The runs of the procedure.
    pub runs: u64,
    /// Those that passed the budget and were dropped.
    pub dropped: u64,
    /// The steps that one run may take.
    pub step_budget: u64,
    /// The places that one number may have.
    pub place_budget: u64,
    /// The earlier finding whose explanations account for this one too.
    pub follows_from: Option<String>,
    /// The earlier finding whose wrong value the search started from.
    pub starts_from: Option<String>,
}
