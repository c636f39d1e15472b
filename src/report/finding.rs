//! A number on clay that the arithmetic contradicts, and whose error it is.

use serde::Serialize;

use super::explanation::{Coverage, Explanation};
use crate::input::Error;
use crate::number::{Notation, Number, Phrase};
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
    /// What the arithmetic gives, in floating form unless the comparison is exact.
    pub computed: Number,
    /// Where the cell holds a measure, the right one. `computed` is then its floating number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub computed_measure: Option<String>,
    /// From `check`: whose error it is.
    pub blame: Option<Blame>,
    /// In a worked problem: where the slip was made, if the other steps show that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub made_in: Option<Stage>,
    /// What else must be said of it.
    pub note: Option<Phrase>,
    /// From `check`: the later lines that follow from this error.
    pub carried: Vec<Carried>,
    /// From a search: the accounts of it, the most probable first.
    pub explanations: Vec<Explanation>,
    /// From a search: the probability that none of them is true, and the error is blind.
    pub unexplained: Option<f64>,
    /// Its range, as for [`Explanation::share_range`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unexplained_range: Option<[f64; 2]>,
    /// From a search: −log₂ of the probability of what is on the clay, given that the cell is wrong, by slips and blind
    /// errors together. A finding that follows from another has none.
    pub surprise: Option<f64>,
    /// From a search: what was covered.
    pub search: Option<Coverage>,
    /// From `check`: why its search could not be made. That is among the report's errors too.
    #[serde(skip)]
    pub search_error: Option<Error>,
    /// Whether the text is a modern composite edition, which no scribe wrote.
    #[serde(skip)]
    pub(crate) is_composite: bool,
}

impl Finding {
    pub(crate) fn new(tablet: &str, row: &str, column: &str, inscribed: &Reading, computed: &Number) -> Finding {
        Finding {
            tablet: tablet.into(),
            row: row.into(),
            column: column.into(),
            inscribed: inscribed.clone(),
            edited: if inscribed.is_corrected() { inscribed.edited() } else { None },
            computed: computed.floating().filter(|_| inscribed.size.is_none()).unwrap_or_else(|| computed.clone()),
            computed_measure: None,
            blame: None,
            made_in: None,
            note: None,
            carried: Vec::new(),
            explanations: Vec::new(),
            unexplained: None,
            unexplained_range: None,
            surprise: None,
            search: None,
            search_error: None,
            is_composite: false,
        }
    }

    /// What should stand on the clay: a number, or a measure.
    pub(crate) fn right(&self, notation: Notation) -> String {
        self.computed_measure.clone().unwrap_or_else(|| self.computed.spell(notation))
    }

    /// Whether an exact comparison finds it wrong in its sign, or in nothing but its size.
    pub(crate) fn is_of_size_or_sign(&self) -> bool {
        self.inscribed.size.is_some()
            && (self.inscribed.agrees_with(&self.computed)
                || self.inscribed.is_negative() != (self.computed.sign() < 0))
    }

    /// What is on the clay and what should be. Two findings that have the same are one error.
    pub(crate) fn error_key(&self) -> [String; 2] {
        let places = self.inscribed.inscribed().filter(|_| self.computed_measure.is_none());
        let inscribed = places.map_or_else(|| self.inscribed.transliterate(), |number| number.unscaled().to_string());
        [inscribed.to_lowercase(), self.right(Notation::Spaces)]
    }

    /// Whether an editor made the slips behind it, and no scribe.
    pub(crate) fn is_editors(&self) -> bool {
        self.is_composite || self.blame.is_some_and(Blame::is_editors)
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

/// Where a slip in a worked problem was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stage {
    /// The working had the right number, and it was written wrongly: by the scribe, or in the edition.
    Copying,
    /// The working goes on from the wrong number.
    Calculation,
}

/// Whose error a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Blame {
    /// The scribe's, and the editor has marked it.
    ScribeMarked,
    /// The edition does not mark it. It is the scribe's, or a slip in the edition.
    Unmarked,
    /// What survives is right, and the editor has restored the rest wrongly.
    EditorRestoration,
    /// The clay is right, and the editor has corrected it wrongly.
    EditorCorrection,
}

impl Blame {
    /// Whether the clay is not at fault.
    pub fn is_editors(self) -> bool {
        matches!(self, Blame::EditorRestoration | Blame::EditorCorrection)
    }

    /// In words.
    pub fn words(self) -> &'static str {
        match self {
            Blame::ScribeMarked => "the scribe's, marked by the editor",
            Blame::Unmarked => "unmarked",
            Blame::EditorRestoration => "the editor's restoration",
            Blame::EditorCorrection => "the editor's correction",
        }
    }
}
