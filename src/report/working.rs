//! A rough tablet: two columns, a line for each step.

use serde::Serialize;

use crate::number::Number;
use crate::syntax::tree::Verb;

/// The lines of a rough tablet.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Working {
    /// From the first to the last.
    pub lines: Vec<Line>,
    /// How many lines of a very long working were not kept. They came just before the last.
    pub omitted: u64,
}

/// One line of a [`Working`].
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Line {
    /// The left and the right column.
    pub values: [Option<Number>; 2],
    /// What is done to each to get the next line.
    pub labels: [Option<Label>; 2],
}

/// The step that is written beside a value.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Label {
    /// What is done.
    pub verb: Verb,
    /// By how much.
    pub operand: Option<Number>,
    /// Whether the step uses the operand's reciprocal, as in `⁻30 ×`.
    pub reciprocal: bool,
}
