//! Accounts of an error: hypotheses written by hand, and explanations found by the search.

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde::Serialize;
use serde::ser::SerializeMap;

use super::Working;
use crate::number::Number;
use crate::phrase::{Phrase, phrase};
use crate::slip::{Cost, Kind};
use crate::tablet::Reading;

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

/// What a hypothesis achieves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// Every cell matches the clay, and every slip has a name.
    Explains,
    /// Every cell matches the clay, but a slip has no name.
    Asserts,
    /// A cell does not match.
    Fails,
}

impl Verdict {
    /// The verdict's word.
    pub fn word(self) -> &'static str {
        ["explains", "asserts", "fails"][self as usize]
    }
}

/// A procedure with marked slips, run as meant and as done.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Hypothesis {
    /// Whose it is.
    pub name: String,
    /// The tablet's name.
    pub tablet: String,
    /// The row's label.
    pub row: String,
    /// What it achieves.
    pub verdict: Verdict,
    /// Its slips, in order.
    pub slips: Vec<Slip>,
    /// The cells that it copies.
    pub cells: Vec<HypothesisCell>,
    /// The working without the slips.
    pub meant: Working,
    /// The working with them.
    pub done: Working,
    /// The first line at which the two workings differ.
    pub parts_at: Option<usize>,
    /// The sum of its slips' costs, if each has a name.
    pub cost: Option<Cost>,
    /// How easily chance would have done as well.
    #[serde(flatten, serialize_with = "chance_fields")]
    pub chance: Option<Chance>,
    /// Why it has no such figure.
    pub no_chance: Option<&'static str>,
}

impl Hypothesis {
    /// The cells that it is about: those where the clay differs from what was meant, or else all.
    pub fn subject(&self) -> impl Iterator<Item = &HypothesisCell> {
        let any = self.cells.iter().any(HypothesisCell::is_at_issue);
        self.cells.iter().filter(move |cell| !any || cell.is_at_issue())
    }

    /// Whether a cell that one of the two is about is copied by the other. They need not agree on
    /// which cell is wrong.
    pub(crate) fn is_rival_of(&self, other: &Hypothesis) -> bool {
        let touches = |a: &Hypothesis, b: &Hypothesis| {
            a.subject().any(|x| b.cells.iter().any(|y| x.row == y.row && x.column == y.column))
        };
        self.tablet == other.tablet && (touches(self, other) || touches(other, self))
    }
}

/// A cell that a [`Hypothesis`] copies.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct HypothesisCell {
    /// The row's label.
    pub row: String,
    /// The column's name.
    pub column: String,
    /// Without the slips.
    pub meant: Option<Number>,
    /// With them.
    pub done: Option<Number>,
    /// On the clay.
    pub inscribed: Option<Reading>,
    /// Whether what was done matches the clay.
    pub matches: bool,
}

impl HypothesisCell {
    /// Whether the clay differs from what was meant, so that there is something to explain.
    pub fn is_at_issue(&self) -> bool {
        self.inscribed.as_ref().is_some_and(|clay| !self.meant.as_ref().is_some_and(|meant| clay.agrees_with(meant)))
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
    /// The other findings that it accounts for, such as `6-II`.
    pub covers: Vec<String>,
    /// The row's other findings that it changes without accounting for them.
    pub disturbs: Vec<String>,
    /// A complete program that replays it.
    pub script: String,
}

/// How a [`Chance`] was obtained.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Every reading was counted.
    Counted,
    /// From a seeded sample, or for a reading that is partly lost.
    Estimated,
    /// Not every account could be tried, so the true share may be greater.
    AtLeast,
}

/// The share of all wrong readings of the same length that the procedure reaches as cheaply.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Chance {
    /// The wrong readings that are reached.
    pub reached: u64,
    /// All the wrong readings.
    pub readings: BigUint,
    /// How `reached` was obtained.
    pub method: Method,
    /// The most slips in any account that was counted.
    pub slips: usize,
}

impl Chance {
    /// The share, exactly.
    pub fn ratio(&self) -> BigRational {
        BigRational::new(self.reached.into(), self.readings.clone().into())
    }

    /// The share as JSON gives it. It is never 0.
    pub fn share(&self) -> f64 {
        self.ratio().to_f64().unwrap_or(0.0).max(f64::MIN_POSITIVE)
    }
}

impl Serialize for Chance {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("chance", &self.share())?;
        fields.serialize_entry("chance_method", &self.method)?;
        fields.serialize_entry("chance_fraction", &format!("{}/{}", self.reached, self.readings))?;
        fields.serialize_entry("chance_slips", &self.slips)?;
        fields.end()
    }
}

fn chance_fields<S: serde::Serializer>(chance: &Option<Chance>, serializer: S) -> Result<S::Ok, S::Error> {
    match chance {
        Some(chance) => chance.serialize(serializer),
        None => serializer.collect_map([("chance", None::<f64>)]),
    }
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
