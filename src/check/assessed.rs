//! One text's part of the report, which grows as each recogniser's claims are assessed.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::recognised::remark;
use super::script::Script;
use crate::input::Error;
use crate::number::Phrase;
use crate::report::{Agreement, CheckedText, Doubt, Finding};
use crate::tablet::Text;

/// Its cells count findings and doubts from its own first.
#[derive(Default)]
pub(crate) struct Assessed {
    pub text: CheckedText,
    pub accusations: Vec<Accusation>,
    pub doubts: Vec<Doubt>,
    pub warnings: Vec<Error>,
    /// For each table and problem, a script with every step at which an error would have been seen.
    pub occasions: Vec<Script>,
    /// For each table, a script that replays it.
    pub table_scripts: Vec<Script>,
    pub is_composite: bool,
}

/// A finding, with the script in which its slips can be searched.
pub(crate) struct Accusation {
    pub finding: Finding,
    /// `None` if the finding has no number to search for.
    pub script: Option<Script>,
}

impl Assessed {
    /// A text of which nothing has been checked.
    pub(super) fn empty(text: &Text) -> Assessed {
        let Text { name, title, file, lines, .. } = text;
        let named = CheckedText {
            tablet: name.clone(),
            title: title.clone(),
            file: file.clone(),
            lines: lines.len(),
            ..CheckedText::default()
        };
        Assessed { text: named, is_composite: text.is_composite, ..Assessed::default() }
    }

    /// Notes where in the file its findings, doubts and unread lines stand.
    pub(super) fn locate(&mut self, text: &Text) {
        let findings = self.accusations.iter().map(|accusation| &accusation.finding);
        let accused = findings.chain(self.doubts.iter().map(|doubt| &doubt.finding));
        let mut wanted: FxHashSet<&str> = accused.map(|finding| finding.row.as_str()).collect();
        wanted.extend(self.text.unread.iter().map(|remark| remark.row.as_str()));
        let mut located = BTreeMap::new();
        for line in &text.lines {
            if let Some(number) = line.number_in_file
                && wanted.contains(line.label.as_str())
                && located.insert(line.label.clone(), number).is_some()
            {
                located.remove(&line.label);
                wanted.remove(line.label.as_str());
            }
        }
        self.text.lines_in_file = located;
    }

    /// Shifts its indices, to make room for `findings` findings and `doubts` doubts before its own.
    pub(super) fn renumber(&mut self, findings: usize, doubts: usize) {
        let lines = self.text.tables.iter_mut().flat_map(|table| &mut table.lines);
        let cells = lines.flat_map(|line| &mut line.cells).map(|cell| &mut cell.agreement);
        let steps =
            self.text.problems.iter_mut().flat_map(|problem| &mut problem.steps).map(|step| &mut step.agreement);
        for agreement in cells.chain(steps) {
            match agreement {
                Agreement::Finding(index) => *index += findings,
                Agreement::Doubt(index) => *index += doubts,
                _ => {}
            }
        }
    }

    /// Adds what another recogniser has made of other lines of the same text.
    pub(super) fn absorb(&mut self, mut other: Assessed, text: &Text) {
        if other.text.has_nothing_checked() {
            return;
        }
        other.renumber(self.accusations.len(), self.doubts.len());
        // A text with no table has no list of the lines that were passed over.
        if self.text.has_nothing_checked() {
            let reason = if other.text.problems.is_empty() { "fits no table" } else { "in no worked problem" };
            self.text.unchecked = text.lines.iter().map(|line| remark(line, reason)).collect();
        }
        let checked: FxHashSet<&str> = other.text.checked_rows().collect();
        self.text.unchecked.retain(|remark| !checked.contains(remark.row.as_str()));
        let mut reasons: FxHashMap<String, Phrase> =
            other.text.unchecked.drain(..).map(|remark| (remark.row, remark.text)).collect();
        for remark in &mut self.text.unchecked {
            if let Some(reason) = reasons.remove(&remark.row) {
                remark.text = reason;
            }
        }
        self.text.tables.append(&mut other.text.tables);
        self.text.restorations.append(&mut other.text.restorations);
        self.text.notes.append(&mut other.text.notes);
        self.text.problems.append(&mut other.text.problems);
        self.text.numbers = self.text.numbers.or(other.text.numbers);
        self.text.measures = self.text.measures.take().or(other.text.measures);
        self.accusations.append(&mut other.accusations);
        self.doubts.append(&mut other.doubts);
        self.occasions.append(&mut other.occasions);
        self.table_scripts.append(&mut other.table_scripts);
    }
}
