//! A worked problem in prose, step by step.

use std::ops::Range;

use serde::Serialize;

use super::comparison::Agreement;
use crate::number::{Number, Phrase};
use crate::tablet::Reading;

/// One problem of a text, with its working.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Problem {
    /// The label of its first line.
    pub row: String,
    /// Its lines, from the statement on.
    pub lines: Vec<ProblemLine>,
    /// Its steps, in order.
    pub steps: Vec<ProblemStep>,
    /// How many numbers it has.
    pub numbers: usize,
    /// Those of them that had no part in any step.
    pub idle: Vec<IdleNumber>,
    /// The problem as a program in one column, with a claim for each stated result.
    pub script: String,
}

/// A number of a [`Problem`] that no step uses or makes, so that nothing vouches for it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct IdleNumber {
    /// The label of its line.
    pub row: String,
    /// As its editor typed it.
    pub text: String,
    /// Its line among the problem's, and its bytes there.
    #[serde(skip)]
    pub(crate) line: usize,
    #[serde(skip)]
    pub(crate) bytes: Range<usize>,
}

/// The numbers of a text's prose, whether or not they stand in a problem.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct NumberCount {
    /// How many there are.
    pub all: usize,
    /// How many had no part in any step.
    pub idle: usize,
}

/// A line of a [`Problem`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ProblemLine {
    /// Its label.
    pub row: String,
    /// As its editor typed it.
    pub text: String,
}

/// One operation of a [`Problem`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ProblemStep {
    /// The line of its wrong number, or else of its result, or else of its verb.
    pub row: String,
    /// Such as `product` or `reciprocal`, if it was read.
    pub operation: Option<String>,
    /// Such as `3 45 × 5 = 18 45`.
    pub arithmetic: Option<Phrase>,
    /// Its wrong number, or else its result, as the text has it.
    pub inscribed: Option<Reading>,
    /// What that should be, in floating form.
    pub computed: Option<Number>,
    /// How the two stand.
    pub agreement: Agreement,
    /// Why it is unread, if it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Phrase>,
    /// Its line among the problem's, and the bytes there of the word by which it is known.
    #[serde(skip)]
    pub(crate) line: usize,
    #[serde(skip)]
    pub(crate) bytes: Range<usize>,
}

impl ProblemStep {
    /// Whether its result was held against the arithmetic.
    pub fn is_judged(&self) -> bool {
        matches!(self.agreement, Agreement::Agrees | Agreement::Finding(_) | Agreement::Doubt(_))
    }
}
