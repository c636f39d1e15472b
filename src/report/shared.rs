//! A wrong number that stands in more than one text.

use serde::Serialize;

use crate::number::Number;
use crate::tablet::Reading;

/// A wrong number that stands in more than one text, by which editors tell that one was copied from another.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SharedError {
    /// What stands on the clay of the first.
    pub inscribed: Reading,
    /// What the arithmetic gives, in floating form.
    pub computed: Number,
    /// Where the cell holds a measure, the right one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub computed_measure: Option<String>,
    /// One for each text that has it.
    pub witnesses: Vec<Attestation>,
    /// The probability that a second scribe, working that line by himself, makes this very error. `None` if it was not
    /// worked out.
    pub probability: Option<f64>,
    /// Its range, as for [`Explanation::odds_range`](super::Explanation::odds_range).
    pub probability_range: Option<[f64; 2]>,
    /// The same probability, given that he gets this number wrong somehow.
    pub probability_if_wrong: Option<f64>,
}

/// Where a text has a shared error.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Attestation {
    /// The tablet's name.
    pub tablet: String,
    /// The file that it was read from.
    pub file: String,
    /// The row's label.
    pub row: String,
    /// The column's name.
    pub column: String,
    /// An index into [`Report::findings`](super::Report::findings).
    pub finding: usize,
}
