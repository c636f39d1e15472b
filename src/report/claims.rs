//! Every line and step that `check` has judged, in one list and one form, whatever its genre.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::checked::{CheckedLine, CheckedText};
use super::comparison::Agreement;

/// The genre of a worked problem's steps.
const PROBLEM: &str = "problem";

/// A line of a table or a step of a problem, with how it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AssessedClaim<'t> {
    /// The label of its line.
    pub row: &'t str,
    /// The kind of its table, or `problem`.
    pub genre: &'t str,
    /// For a line with several numbers, this is the agreement of the one that stands worst.
    pub agreement: Agreement,
}

impl CheckedText {
    /// One entry for each line of its tables, and then one for each step of its problems.
    pub fn claims(&self) -> Vec<AssessedClaim<'_>> {
        let mut claims = Vec::new();
        for table in &self.tables {
            for line in &table.lines {
                claims.push(AssessedClaim { row: &line.row, genre: &table.kind, agreement: worst_of(line) });
            }
        }
        for step in self.problems.iter().flat_map(|problem| &problem.steps) {
            claims.push(AssessedClaim { row: &step.row, genre: PROBLEM, agreement: step.agreement });
        }
        claims
    }
}

fn worst_of(line: &CheckedLine) -> Agreement {
    let first = |is_it: fn(&Agreement) -> bool| line.cells.iter().map(|cell| cell.agreement).find(is_it);
    if let Some(finding) = first(|agreement| matches!(agreement, Agreement::Finding(_))) {
        return finding;
    }
    if let Some(doubt) = first(|agreement| matches!(agreement, Agreement::Doubt(_))) {
        return doubt;
    }
    if first(|agreement| *agreement == Agreement::Unread).is_some() {
        return Agreement::Unread;
    }
    // A cell that is written and yet unchecked is wholly lost, and has its number from the rest of the line.
    let is_restored = line
        .cells
        .iter()
        .any(|cell| cell.agreement == Agreement::Unchecked && cell.inscribed.is_some() && cell.computed.is_some());
    if is_restored {
        return Agreement::Restored;
    }
    first(|agreement| *agreement == Agreement::Agrees).unwrap_or(Agreement::Unread)
}

/// Its `agreement` is always one word. The index of a finding or a doubt is a field of its own.
impl Serialize for AssessedClaim<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("row", self.row)?;
        fields.serialize_entry("genre", self.genre)?;
        match self.agreement {
            Agreement::Finding(index) => {
                fields.serialize_entry("agreement", "finding")?;
                fields.serialize_entry("finding", &index)?;
            }
            Agreement::Doubt(index) => {
                fields.serialize_entry("agreement", "doubt")?;
                fields.serialize_entry("doubt", &index)?;
            }
            other => fields.serialize_entry("agreement", &other)?,
        }
        fields.end()
    }
}

/// Writes a text's own fields, and `claims` after them.
pub(super) fn with_claims<S: Serializer>(text: &CheckedText, serializer: S) -> Result<S::Ok, S::Error> {
    #[derive(serde::Serialize)]
    struct TextWithClaims<'t> {
        #[serde(flatten)]
        text: &'t CheckedText,
        claims: Vec<AssessedClaim<'t>>,
    }
    TextWithClaims { text, claims: text.claims() }.serialize(serializer)
}
