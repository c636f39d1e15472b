//! A rough tablet: two columns, a line for each step.

use serde::Serialize;

use crate::number::{Number, Phrase};
use crate::syntax::tree::Verb;

/// The lines of a rough tablet.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Working {
    /// From the first to the last.
    pub lines: Vec<Line>,
    /// How many lines of a very long working were not kept. They came just before the last.
    pub omitted: u64,
    /// What was worked out after the last line, such as the square of a column that is then copied.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub closing: Vec<Aside>,
    /// Its sentences, if it was asked for in words. They are then shown in place of the lines.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub words: Vec<Phrase>,
}

impl Working {
    /// Whether it has nothing to show.
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty() && self.closing.is_empty()
    }
}

/// One line of a [`Working`].
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Line {
    /// The left and the right column.
    pub values: [Option<Number>; 2],
    /// What is done to each to get the next line.
    pub labels: [Option<Label>; 2],
    /// The name that the script gave each value.
    #[serde(skip_serializing_if = "has_no_names")]
    pub names: [Option<String>; 2],
    /// The columns of the clean tablet to which each value was copied.
    #[serde(skip_serializing_if = "has_no_copies")]
    pub copied_to: [Vec<String>; 2],
    /// What was worked out since the line before, which is shown above this one.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub asides: Vec<Aside>,
    /// Whether a `take` began the working with this line.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_taken: bool,
}

fn has_no_names(names: &[Option<String>; 2]) -> bool {
    names.iter().all(Option::is_none)
}

fn has_no_copies(copied_to: &[Vec<String>; 2]) -> bool {
    copied_to.iter().all(Vec::is_empty)
}

/// A value that is named or worked out beside the columns, as in `p + q = 1 04 + 27 = 1 31`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Aside {
    /// The name that the script gave it.
    pub name: Option<String>,
    /// Its expression in the script's names: `p + q`.
    pub formula: Option<Phrase>,
    /// Its last operation, in numbers: `1 04 + 27`.
    pub sum: Option<Phrase>,
    /// What those equal.
    pub value: Number,
    /// What the scribe went on with instead, if he slipped here.
    pub slipped_to: Option<Number>,
    /// The column of the clean tablet to which it was copied.
    pub copied_to: Option<String>,
    /// What was written there, if he miswrote it.
    pub written: Option<Number>,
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
    /// The operand's name in the script.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}
