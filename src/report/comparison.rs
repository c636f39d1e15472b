//! A clean tablet beside a real one.

use serde::Serialize;

use super::working::Working;
use crate::number::Number;
use crate::tablet::Reading;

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
    /// What the arithmetic gives, in floating form unless the comparison is exact.
    pub computed: Option<Number>,
    /// Where the cell holds a measure, the right one. `computed` is then its floating number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub computed_measure: Option<String>,
    /// How the two stand.
    pub agreement: Agreement,
    /// Whether its size and its sign count.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_exact: bool,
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
    /// A step of a problem whose operands or operation could not be told.
    Unread,
    /// A step of a problem whose result the text does not state.
    Unstated,
    /// A step of a problem with a lost number, which the others decide.
    Restored,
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
    pub(crate) fn unchecked(inscribed: Option<Reading>, computed: Option<Number>) -> ComparedCell {
        ComparedCell { inscribed, computed, computed_measure: None, agreement: Agreement::Unchecked, is_exact: false }
    }

    /// Its index into [`Report::findings`](super::Report::findings), if it is one.
    pub fn finding(&self) -> Option<usize> {
        if let Agreement::Finding(index) = self.agreement { Some(index) } else { None }
    }
}
