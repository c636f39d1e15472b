//! What `check` made of one text.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use serde::Serialize;

use super::comparison::{Agreement, ComparedCell};
use super::problem::{NumberCount, Problem};
use crate::number::{Number, Phrase};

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
    /// Its tables.
    pub tables: Vec<Stretch>,
    /// Its worked problems.
    pub problems: Vec<Problem>,
    /// How many of the numbers outside its tables were read, if it has a worked problem.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub numbers: Option<NumberCount>,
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
    /// For the label of each finding, doubt and unread line, its line in the file. A label that two lines share is left out.
    #[serde(skip)]
    pub(crate) lines_in_file: BTreeMap<String, usize>,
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
    /// How many lines were recomputed: those of tables, and those of problems in which a result is judged.
    pub fn checked(&self) -> usize {
        let in_tables = self.tables.iter().flat_map(|table| &table.lines).map(|line| line.row.as_str());
        let steps = self.problems.iter().flat_map(|problem| &problem.steps).filter(|step| step.is_judged());
        let mut in_problems: HashSet<&str> = steps.map(|step| step.row.as_str()).collect();
        let mut count = 0;
        for row in in_tables {
            in_problems.remove(row);
            count += 1;
        }
        count + in_problems.len()
    }

    /// What tells it from other tablets. A catalogue number does wherever it is kept, and another name only in its folder.
    pub(crate) fn identity(&self) -> String {
        let number = self.tablet.strip_prefix(['P', 'Q', 'X']);
        let is_catalogued = number.is_some_and(|number| number.parse::<u32>().is_ok());
        match Path::new(&self.file).parent() {
            Some(folder) if !is_catalogued && !["", "."].map(Path::new).contains(&folder) => {
                format!("{}/{}", folder.strip_prefix(".").unwrap_or(folder).display(), self.tablet)
            }
            _ => self.tablet.clone(),
        }
    }

    /// Whether it has neither a table nor a worked problem.
    pub fn has_nothing_checked(&self) -> bool {
        self.tables.is_empty() && self.problems.is_empty()
    }

    fn agreements(&self) -> impl Iterator<Item = Agreement> {
        let steps = self.problems.iter().flat_map(|problem| &problem.steps);
        self.cells().map(|cell| cell.agreement).chain(steps.map(|step| step.agreement))
    }

    /// Its findings, as indices into [`Report::findings`](super::Report::findings).
    pub fn findings(&self) -> Vec<usize> {
        let mut findings = Vec::new();
        for agreement in self.agreements() {
            if let Agreement::Finding(index) = agreement {
                findings.push(index);
            }
        }
        findings.sort_unstable();
        findings.dedup();
        findings
    }

    /// Its doubts, as indices into [`Report::doubts`](super::Report::doubts).
    pub fn doubts(&self) -> Vec<usize> {
        let mut doubts = Vec::new();
        for agreement in self.agreements() {
            if let Agreement::Doubt(index) = agreement {
                doubts.push(index);
            }
        }
        doubts.sort_unstable();
        doubts
    }

    /// The labels of the lines of its tables and problems.
    pub(crate) fn checked_rows(&self) -> impl Iterator<Item = &str> {
        let in_problems = self.problems.iter().flat_map(|problem| &problem.lines).map(|line| line.row.as_str());
        self.tables.iter().flat_map(|table| &table.lines).map(|line| line.row.as_str()).chain(in_problems)
    }

    /// The labels of the lines of its tables, and of those in which a problem's result is judged.
    pub(crate) fn judged_rows(&self) -> impl Iterator<Item = &str> {
        let steps = self.problems.iter().flat_map(|problem| &problem.steps).filter(|step| step.is_judged());
        let in_tables = self.tables.iter().flat_map(|table| &table.lines).map(|line| line.row.as_str());
        in_tables.chain(steps.map(|step| step.row.as_str()))
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &ComparedCell> {
        self.tables.iter().flat_map(|table| &table.lines).flat_map(|line| &line.cells)
    }
}
