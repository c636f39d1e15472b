//! What a run, a check or a search has found. Every output format is drawn from this.

mod checked;
mod comparison;
mod explanation;
mod figure;
mod working;

use serde::Serialize;

pub use checked::{Blame, CheckedLine, CheckedText, Remark, Stretch};
pub use comparison::{Agreement, Carried, ComparedCell, ComparedRow, Comparison, Doubt, Finding, Standing};
pub use explanation::{Chance, Coverage, Explanation, Hypothesis, HypothesisCell, Method, Slip, Verdict};
pub use figure::{Drawing, Figure, Point};
pub use working::{Label, Line, Working};

use crate::error::Error;
use crate::phrase::Phrase;

/// The result of [`run`](crate::run), [`check`](crate::check) or [`explain`](crate::explain).
/// It serialises as the command's JSON.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// What was run or checked.
    pub title: String,
    /// Each number on clay that the arithmetic contradicts.
    pub findings: Vec<Finding>,
    /// From `check`: each number that does not fit its table, but may be right under another reading.
    pub doubts: Vec<Doubt>,
    /// Each hypothesis, with its verdict.
    pub hypotheses: Vec<Hypothesis>,
    /// All that is shown, in order.
    pub output: Vec<Block>,
    /// What a script has copied, if it neither prints nor compares it. Text leaves it out.
    pub clean_tablet: Option<Table>,
    /// How many claims `expect` checked.
    pub expectations: u64,
    /// How many of them failed.
    pub failed: u64,
    /// The first 200 of those.
    pub failures: Vec<Error>,
    /// What was odd in the input, and passed over.
    pub warnings: Vec<Error>,
    /// The files that `check` could not read.
    pub errors: Vec<Error>,
    /// The files that a script has read.
    #[serde(skip)]
    pub inputs: Vec<std::path::PathBuf>,
}

/// One thing that a report shows.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Block {
    /// The values of one `show`.
    Shown(Vec<Phrase>),
    /// The sentence of one `say`.
    Said(Phrase),
    /// A `heading`.
    Heading(Phrase),
    /// A rough tablet.
    Working(Working),
    /// The clean tablet, from `print tablet`.
    Table(Table),
    /// The clean tablet beside a real one.
    Comparison(Comparison),
    /// An index into [`Report::hypotheses`].
    Hypothesis(usize),
    /// Several hypotheses on one cell, as indices into [`Report::hypotheses`].
    Rivals(Vec<usize>),
    /// A figure.
    Figure(Figure),
    /// One text that `check` has read.
    Checked(CheckedText),
    /// The search for one finding, as an index into [`Report::findings`].
    Search(usize),
}

/// Rows under named columns.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Table {
    /// The columns' names.
    pub columns: Vec<String>,
    /// A cell for each column.
    pub rows: Vec<Vec<Entry>>,
}

/// A cell of a [`Table`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Entry {
    /// Nothing was written here.
    Empty,
    /// A number.
    Number(crate::number::Number),
    /// Anything else.
    Text(Phrase),
}
