//! What `check` made of one text.

use serde::Serialize;

use super::comparison::{Agreement, ComparedCell};
use crate::number::Number;
use crate::phrase::Phrase;

/// One tablet or composite text.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct CheckedText {
    /// Its catalogue number, or else its file's name.
    pub tablet: String,
    /// Its museum number or title.
    pub title: String,
    /// The file that holds it.
    pub file: String,
    /// How many lines it has.
    pub lines: usize,
    /// Its tables. With none, it is prose or of a kind unknown.
    pub tables: Vec<Stretch>,
    /// The system under which its measures were checked, if it has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub measures: Option<String>,
    /// The lines that could not be checked, each with the reason.
    pub unchecked: Vec<Remark>,
    /// The lines with something in them that could not be read, each with what that is.
    pub unread: Vec<Remark>,
    /// What the tables' rules give for its breaks.
    pub restorations: Vec<Remark>,
    /// What is worth knowing and is no error.
    pub notes: Vec<Remark>,
}

/// A run of lines that follow one rule.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Stretch {
    /// The name of its kind.
    pub kind: String,
    /// Such as "multiplication by 13".
    pub description: Phrase,
    /// The names of its columns.
    pub columns: Vec<String>,
    /// The lines that were checked.
    pub lines: Vec<CheckedLine>,
}

/// A line that was recomputed.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CheckedLine {
    /// Its label.
    pub row: String,
    /// A cell for each column.
    pub cells: Vec<ComparedCell>,
}

/// Something said of one line.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Remark {
    /// The line's label.
    pub row: String,
    /// What is said.
    pub text: Phrase,
    /// For a restoration, the number proposed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proposed: Option<Number>,
}

impl CheckedText {
    /// How many lines were recomputed.
    pub fn checked(&self) -> usize {
        self.tables.iter().map(|table| table.lines.len()).sum()
    }

    /// Its findings, as indices into [`Report::findings`](super::Report::findings).
    pub fn findings(&self) -> Vec<usize> {
        let mut findings: Vec<usize> = self.cells().filter_map(ComparedCell::finding).collect();
        findings.sort_unstable();
        findings.dedup();
        findings
    }

    /// Its doubts, as indices into [`Report::doubts`](super::Report::doubts).
    pub fn doubts(&self) -> Vec<usize> {
        let mut doubts = Vec::new();
        for cell in self.cells() {
            if let Agreement::Doubt(index) = cell.agreement {
                doubts.push(index);
            }
        }
        doubts.sort_unstable();
        doubts
    }

    /// The labels of the lines that were recomputed.
    pub(crate) fn checked_rows(&self) -> impl Iterator<Item = &str> {
        self.tables.iter().flat_map(|table| &table.lines).map(|line| line.row.as_str())
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &ComparedCell> {
        self.tables.iter().flat_map(|table| &table.lines).flat_map(|line| &line.cells)
    }
}
