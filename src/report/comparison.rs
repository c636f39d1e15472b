//! A clean tablet beside a real one, and the findings that come of it.

use serde::Serialize;

use super::{Blame, Coverage, Explanation, Working};
use crate::number::Number;
use crate::phrase::Phrase;
use crate::tablet::Reading;

/// A number on clay that the arithmetic contradicts.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The tablet's name.
    pub tablet: String,
    /// The row's label, such as `9` or `reverse iv 23`.
    pub row: String,
    /// The column's name.
    pub column: String,
    /// What stands on the clay, with any restored places filled in.
    pub inscribed: Reading,
    /// What the editor reads, where that is not what stands on the clay.
    pub edited: Option<Number>,
    /// What the arithmetic gives, in floating form.
    pub computed: Number,
    /// From `check`: whose error it is.
    pub blame: Option<Blame>,
    /// What else must be said of it.
    pub note: Option<Phrase>,
    /// From `check`: the later lines that follow from this error.
    pub carried: Vec<Carried>,
    /// From a search: the accounts of it, the cheapest first.
    pub explanations: Vec<Explanation>,
    /// From a search: what was covered.
    pub search: Option<Coverage>,
    /// Whether the text is a modern composite edition, which no scribe wrote.
    #[serde(skip)]
    pub(crate) is_composite: bool,
}

/// A line that does not fit its table, where another reading of the text would make it right.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Doubt {
    /// What the finding would be, if the line does belong to the table.
    #[serde(flatten)]
    pub finding: Finding,
    /// The other reading.
    pub why: Phrase,
}

impl Finding {
    pub(crate) fn new(tablet: &str, row: &str, column: &str, inscribed: &Reading, computed: &Number) -> Finding {
        Finding {
            tablet: tablet.into(),
            row: row.into(),
            column: column.into(),
            inscribed: inscribed.clone(),
            edited: inscribed.edited().filter(|_| inscribed.is_corrected()),
            computed: computed.floating().unwrap_or_else(|| computed.clone()),
            blame: None,
            note: None,
            carried: Vec::new(),
            explanations: Vec::new(),
            search: None,
            is_composite: false,
        }
    }

    /// Who made the slips behind it, as a sentence begins.
    pub(crate) fn author(&self) -> &'static str {
        if self.is_composite || self.blame.is_some_and(Blame::is_editors) { "The editor" } else { "The scribe" }
    }

    /// Whose error it is, in words, if `check` has said.
    pub(crate) fn whose(&self) -> Option<&'static str> {
        Some(match self.blame? {
            Blame::ScribeMarked if self.is_composite => "marked by the editor",
            blame => blame.words(),
        })
    }
}

/// A line that is wrong only because an earlier one is.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Carried {
    /// The line's label.
    pub row: String,
    /// What stands on the clay.
    pub inscribed: Reading,
    /// What it would be without the earlier error.
    pub computed: Number,
}

/// The result of `compare with`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The tablet's name.
    pub tablet: String,
    /// The columns that the script fills.
    pub columns: Vec<String>,
    /// The rows of both tablets, in order.
    pub rows: Vec<ComparedRow>,
}

/// One row of a [`Comparison`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ComparedRow {
    /// The row's label on the clay, or for a surplus row its number in the clean tablet.
    pub row: String,
    /// Which of the two tablets have it.
    pub standing: Standing,
    /// A cell for each column.
    pub cells: Vec<ComparedCell>,
    /// How it was computed, if [`Options::working`](crate::Options::working) is set.
    pub workings: Vec<Working>,
}

/// Which of the two tablets have a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Standing {
    /// Both.
    Matched,
    /// It is on the clay, and the script does not compute it.
    Missing,
    /// The script computes it, and it is not on the clay.
    Surplus,
}

/// One cell of a [`Comparison`], or one number of a checked line.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ComparedCell {
    /// What the clay has.
    pub inscribed: Option<Reading>,
    /// What the arithmetic gives, in floating form.
    pub computed: Option<Number>,
    /// How the two stand.
    pub agreement: Agreement,
}

/// How a computed number stands to the clay.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Agreement {
    /// Nothing contradicts it.
    Agrees,
    /// It differs. This is an index into [`Report::findings`](super::Report::findings).
    Finding(usize),
    /// It differs, but its line may belong to no table. This is an index into [`Report::doubts`](super::Report::doubts).
    Doubt(usize),
    /// What survives agrees, and the editor's restoration does not.
    RestorationDiffers,
    /// One of the two is absent.
    Unchecked,
}

impl Comparison {
    /// How many rows stand so.
    pub fn count(&self, standing: Standing) -> usize {
        self.rows.iter().filter(|row| row.standing == standing).count()
    }

    /// Its findings, as indices into [`Report::findings`](super::Report::findings).
    pub fn findings(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().flat_map(|row| &row.cells).filter_map(ComparedCell::finding)
    }
}

impl ComparedCell {
    /// Its index into [`Report::findings`](super::Report::findings), if it is one.
    pub fn finding(&self) -> Option<usize> {
        if let Agreement::Finding(index) = self.agreement { Some(index) } else { None }
    }
}
