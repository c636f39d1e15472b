//! The accounts of an error that the search finds, and the slips of which any account is made.

use std::sync::Arc;

use serde::Serialize;

use super::chance::Chance;
use super::working::Working;
use crate::number::{Phrase, phrase};
use crate::slip::{Cost, Kind, Likelihood, RateName, Rates, SlipFacts, Stack, Telling};

/// One departure from a procedure.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Slip {
    /// `None` if the catalogue has no name for it.
    pub kind: Option<Kind>,
    /// In a hypothesis: a cheaper kind that fits too, and that its mark could claim with `as`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub narrower_kind: Option<Kind>,
    /// `None` if it has no name.
    pub cost: Option<Cost>,
    /// How many real errors its kind's rate rests on. An error with several explanations counts in part for each. `None`
    /// if it has no name, or if a file of rates gives that rate with no sample.
    pub seen: Option<f64>,
    /// Whether the texts behind the rates gave any occasion for its kind.
    #[serde(skip)]
    pub(crate) has_had_occasion: bool,
    /// What the scribe did, to follow the words "The scribe".
    pub what: Phrase,
    /// The other slips that would have changed the number in just the same way.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub same_arithmetic: Vec<Phrase>,
    /// The product that it is inside, as the scribe worked it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub product: Option<Stack>,
    /// What a hypothesis's slip does to the numbers.
    #[serde(skip)]
    pub(crate) facts: Option<SlipFacts>,
}

impl Slip {
    pub(crate) fn named(kind: Kind, cost: Cost, telling: Telling) -> Slip {
        Slip { kind: Some(kind), cost: Some(cost), ..Slip::unnamed(telling) }
    }

    pub(crate) fn unnamed(Telling { what, same_arithmetic, product }: Telling) -> Slip {
        Slip {
            kind: None,
            narrower_kind: None,
            cost: None,
            seen: None,
            has_had_occasion: false,
            what,
            same_arithmetic,
            product,
            facts: None,
        }
    }

    /// Notes what the rate of its kind rests on.
    pub(crate) fn note_ground(&mut self, rates: &Rates) {
        let ground = self.kind.and_then(|kind| rates.ground(RateName::Kind(kind)));
        self.seen = ground.map(|ground| ground.seen);
        self.has_had_occasion = ground.is_some_and(|ground| ground.occasions > 0.0);
    }

    /// A sentence on the slips that are the same arithmetic as this one, which it calls by `name`.
    pub(crate) fn remark(&self, name: &str) -> Option<Phrase> {
        if self.same_arithmetic.is_empty() {
            return None;
        }
        let others = Phrase::join(self.same_arithmetic.iter().cloned(), ", or as ");
        Some(phrase![name, " is the same arithmetic as ", others, ", so no reading can tell them apart."])
    }

    /// A scribe's slips, or an editor's, in one sentence. Any stories that are the same arithmetic follow it.
    pub(crate) fn sentence(is_editors: bool, slips: &[Slip]) -> Phrase {
        let who = if is_editors { "The editor" } else { "The scribe" };
        let clauses = slips.iter().map(|slip| phrase![slip.what.clone(), " (", slip.kind.map_or("", Kind::gloss), ")"]);
        let mut sentences = vec![phrase![who, " ", Phrase::join(clauses, ", and then "), "."]];
        for (index, slip) in slips.iter().enumerate() {
            let name = match (slips.len(), index) {
                (1, _) => "This".into(),
                (_, 0) => "The first slip".into(),
                (_, 1) => "The second slip".into(),
                _ => format!("Slip {}", index + 1),
            };
            sentences.extend(slip.remark(&name));
        }
        Phrase::join(sentences, " ")
    }
}

/// An account of a finding that the search has found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// Its slips, in order.
    pub slips: Vec<Slip>,
    /// The account in one sentence, and after it any stories that are the same arithmetic.
    pub sentence: Phrase,
    /// How many times as probable it makes the reading as a blind error does.
    pub odds: f64,
    /// The lowest and the highest of nine in ten of the odds that the sample of real errors allows.
    pub odds_range: [f64; 2],
    /// The probability that it is the true one, among those found and a blind error.
    pub share: f64,
    /// The lowest and the highest of nine in ten of the shares that the sample allows.
    pub share_range: [f64; 2],
    /// The probability that the row is worked in just this way.
    #[serde(skip)]
    pub(crate) probability: f64,
    /// What the slips of each of its accounts do.
    #[serde(skip)]
    pub(crate) variants: Vec<Vec<SlipFacts>>,
    /// The sum of its slips' costs.
    pub cost: Cost,
    /// How easily chance would have done as well.
    #[serde(flatten)]
    pub chance: Chance,
    /// How many accounts tell this story. This is the cheapest of them.
    pub count: u64,
    /// The working with the slips.
    pub working: Working,
    /// The working without them.
    #[serde(skip)]
    pub(crate) meant: Arc<Working>,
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
    /// Whether every account up to that number was tried, but for those that were dropped.
    pub exhaustive: bool,
    /// The runs of the procedure.
    pub runs: u64,
    /// Those that passed the budget and were dropped.
    pub dropped: u64,
    /// The share, by probability, of all the ways to slip that were too improbable to be worth a run.
    pub dropped_probability: f64,
    /// The probability of the reading by a blind error.
    #[serde(rename = "blind_probability")]
    pub blind: f64,
    /// The worth of the explanations under any rates.
    #[serde(skip)]
    pub(crate) likelihood: Option<Arc<Likelihood>>,
    /// The steps that one run may take.
    pub step_budget: u64,
    /// The places that one number may have.
    pub place_budget: u64,
    /// The earlier finding whose explanations account for this one too.
    pub follows_from: Option<String>,
    /// The earlier finding whose wrong value the search started from.
    pub starts_from: Option<String>,
}
