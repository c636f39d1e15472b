//! One text's part of the report, as the judges of tables, of measures and of problems each write it.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::input::Error;
use crate::number::Phrase;
use crate::report::{Agreement, CheckedText, Doubt, Finding, Remark};
use crate::tablet::{Text, TextLine};

/// Its cells count findings and doubts from its own first.
#[derive(Default)]
pub(super) struct Judged {
    pub text: CheckedText,
    pub findings: Vec<Finding>,
    pub doubts: Vec<Doubt>,
    pub warnings: Vec<Error>,
    /// For each finding, a script in which it can be searched.
    pub scripts: Vec<Option<String>>,
    /// For each table, a script that makes every number of it that survives, a row for each line.
    pub table_scripts: Vec<String>,
    pub is_composite: bool,
}

pub(super) fn remark(line: &TextLine, text: impl Into<Phrase>) -> Remark {
    Remark { row: line.label.clone(), text: text.into(), proposed: None }
}

impl Judged {
    /// A text of which nothing has been checked.
    pub fn empty(text: &Text) -> Judged {
        let Text { name, title, file, lines, .. } = text;
        let named = CheckedText {
            tablet: name.clone(),
            title: title.clone(),
            file: file.clone(),
            lines: lines.len(),
            ..CheckedText::default()
        };
        Judged { text: named, is_composite: text.is_composite, ..Judged::default() }
    }

    /// Records a finding, or a doubt if there is another reading.
    pub fn accuse(&mut self, mut finding: Finding, other_reading: Option<Phrase>, script: Option<String>) -> Agreement {
        finding.is_composite = self.is_composite;
        if let Some(why) = other_reading {
            self.doubts.push(Doubt { finding, why });
            return Agreement::Doubt(self.doubts.len() - 1);
        }
        self.findings.push(finding);
        self.scripts.push(script);
        Agreement::Finding(self.findings.len() - 1)
    }

    /// Notes where in the file its findings, doubts and unread lines stand.
    pub fn locate(&mut self, text: &Text) {
        let accused = self.findings.iter().chain(self.doubts.iter().map(|doubt| &doubt.finding));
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

    /// Makes room for so many findings and doubts before its own.
    pub fn renumber(&mut self, findings: usize, doubts: usize) {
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

    /// Adds what another judge has made of other lines of the same text.
    pub fn absorb(&mut self, mut other: Judged, text: &Text) {
        if other.text.has_nothing_checked() {
            return;
        }
        other.renumber(self.findings.len(), self.doubts.len());
        // A text with no table has no list of the lines that were passed over.
        if self.text.has_nothing_checked() {
            let reason = if other.text.problems.is_empty() { "fits no table" } else { "in no worked problem" };
            self.text.unchecked = text.lines.iter().map(|line| remark(line, reason)).collect();
        }
        let checked: FxHashSet<&str> = other.text.checked_rows().collect();
        self.text.unchecked.retain(|remark| !checked.contains(remark.row.as_str()));
        let mut reasons: rustc_hash::FxHashMap<String, Phrase> =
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
        self.findings.append(&mut other.findings);
        self.doubts.append(&mut other.doubts);
        self.scripts.append(&mut other.scripts);
        self.table_scripts.append(&mut other.table_scripts);
    }
}
