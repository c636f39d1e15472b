//! An account of an error that is written by hand, and its verdict.

use serde::Serialize;

use super::chance::Chance;
use super::explanation::Slip;
use super::working::Working;
use crate::number::{Number, Phrase};
use crate::slip::Cost;
use crate::tablet::Reading;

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
    /// Every cell matches the clay with no slip at all, so there is nothing to explain.
    Agrees,
}

impl Verdict {
    /// The verdict's word.
    pub fn word(self) -> &'static str {
        match self {
            Verdict::Explains => "explains",
            Verdict::Asserts => "asserts",
            Verdict::Fails => "fails",
            Verdict::Agrees => "agrees",
        }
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
    /// How a slip in one column came to spoil the other, if it did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spread: Option<Phrase>,
    /// The script for the whole tablet that it names.
    pub following: Option<String>,
    /// How many times as probable it makes the reading as a blind error does, if it is an account in that script.
    pub odds: Option<f64>,
    /// Their range, as for [`Explanation::odds_range`](super::Explanation::odds_range).
    pub odds_range: Option<[f64; 2]>,
    /// Its probability among that script's explanations and a blind error.
    pub share: Option<f64>,
    /// Its range.
    pub share_range: Option<[f64; 2]>,
    /// Why it has no such figures.
    pub no_odds: Option<String>,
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
        let has_issue = self.cells.iter().any(HypothesisCell::is_at_issue);
        self.cells.iter().filter(move |cell| !has_issue || cell.is_at_issue())
    }

    /// Whether a cell that one of the two is about is copied by the other. They need not agree on
    /// which cell is wrong.
    pub(crate) fn is_rival_of(&self, other: &Hypothesis) -> bool {
        self.tablet == other.tablet && (self.copies_subject_of(other) || other.copies_subject_of(self))
    }

    fn copies_subject_of(&self, other: &Hypothesis) -> bool {
        other
            .subject()
            .any(|theirs| self.cells.iter().any(|ours| ours.row == theirs.row && ours.column == theirs.column))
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
    /// Where the cell holds a measure, that without the slips. `meant` is then its floating number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub meant_measure: Option<String>,
    /// The same with them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub done_measure: Option<String>,
    /// On the clay.
    pub inscribed: Option<Reading>,
    /// Whether what was done matches the clay.
    pub matches: bool,
    #[serde(skip)]
    pub(crate) matches_as_meant: bool,
}

impl HypothesisCell {
    /// Whether the clay differs from what was meant, so that there is something to explain.
    pub fn is_at_issue(&self) -> bool {
        self.inscribed.is_some() && !self.matches_as_meant
    }
}

/// A hypothesis with no figure still has the field `chance`, as null.
fn chance_fields<S: serde::Serializer>(chance: &Option<Chance>, serializer: S) -> Result<S::Ok, S::Error> {
    match chance {
        Some(chance) => chance.serialize(serializer),
        None => serializer.collect_map([("chance", None::<f64>)]),
    }
}
