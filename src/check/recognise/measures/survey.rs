//! What the judges of tables, lists and squares share: the cells and findings of measures.

use std::sync::Arc;

use super::lines::Written;
use crate::check::judged::Judged;
use crate::check::recognise::tables::ROW;
use crate::measure::{Measure, SchoolTable, System, plain_name};
use crate::number::{Number, Phrase};
use crate::report::{Agreement, Blame, CheckedLine, ComparedCell, Finding, Stretch};
use crate::tablet::{Reading, Text, TextLine};

pub(super) const MEASURE: &str = "measure";

pub(super) struct Writer<'w> {
    pub text: &'w Text,
    pub system: &'w Arc<System>,
    pub judged: Judged,
}

/// A measure that is wrong.
pub(super) struct WrongMeasure<'m> {
    pub line: &'m TextLine,
    pub written: &'m Written,
    pub table: &'m SchoolTable,
    pub right: Number,
    pub note: Option<Phrase>,
    pub other_reading: Option<Phrase>,
}

impl Writer<'_> {
    pub fn spell(&self, table: &SchoolTable, size: &Number) -> String {
        self.system.spell(&table.amount(size.clone()), self.system.spelling)
    }

    /// A measure as a script writes it.
    pub fn literal(&self, table: &SchoolTable, size: &Number) -> String {
        Measure::new(self.system, table.quantity, size.clone()).literal()
    }

    /// The first line of a script that has measures.
    pub fn preamble(&self) -> String {
        format!("measures \"{}\"\n", self.system.name)
    }

    pub fn cell(&self, written: &Written, table: &SchoolTable, right: &Number, agreement: Agreement) -> ComparedCell {
        ComparedCell {
            inscribed: Some(written.reading()),
            computed: table.count(right).floating(),
            computed_measure: Some(self.spell(table, right)),
            agreement,
        }
    }

    /// Accuses a measure that the scribe had only to write.
    pub fn accuse(&mut self, wrong: WrongMeasure<'_>, column: &str) -> ComparedCell {
        let copy = format!("copy {}", self.literal(wrong.table, &wrong.right));
        self.accuse_after(wrong, column, &copy)
    }

    /// Accuses a measure that these steps work out. They end in a `copy` that names no column.
    pub fn accuse_after(&mut self, wrong: WrongMeasure<'_>, column: &str, steps: &str) -> ComparedCell {
        let WrongMeasure { line, written, table, right, note, other_reading } = wrong;
        let mut finding = Finding::new(&self.text.name, &line.label, column, &written.reading(), &table.count(&right));
        finding.computed_measure = Some(self.spell(table, &right));
        finding.note = note;
        finding.blame = Some(if written.is_wholly_restored() {
            Blame::EditorRestoration
        } else if written.inscribed != written.edited {
            Blame::ScribeMarked
        } else {
            Blame::Unmarked
        });
        let is_partly_restored = written.has_restored_count() && !written.is_wholly_restored();
        let restored = is_partly_restored.then(|| "part of the measure is the editor's restoration".into());
        let script = written.sizes(table.quantity, self.system).first().map(|size| {
            let clay = self.system.standard(&table.amount(size.clone()));

            format!(
                "{}tablet clay\nrow | {column}\n{ROW} | {clay}\nend\n{steps} to {column}\ncompare with clay\n",
                self.preamble()
            )
        });
        let agreement = self.judged.accuse(finding, other_reading.or(restored), script);
        self.cell(written, table, &right, agreement)
    }

    /// Whether the words that are left of a broken measure could be of this one.
    pub fn could_be(&self, written: &Written, table: &SchoolTable, size: &Number) -> bool {
        let right = self.system.standard(&table.amount(size.clone()));
        let right: Vec<String> = right.split([' ', '(', ')']).map(plain_name).collect();
        let scale = self.system.scale(table.quantity);
        written.words.iter().filter(|word| !word.has_loss()).all(|word| {
            let is_goods = scale.is_some_and(|scale| scale.goods.contains(&plain_name(&word.edited)));
            let names = self.system.names_for(&word.edited);
            is_goods
                || word.edited.starts_with(|letter: char| letter.is_ascii_digit())
                || names.iter().any(|name| right.contains(&plain_name(name)))
        })
    }

    pub fn add_stretch(&mut self, kind: &str, description: String, columns: &[&str], lines: Vec<CheckedLine>) {
        let columns = columns.iter().map(|&column| column.into()).collect();
        self.judged.text.tables.push(Stretch { kind: kind.into(), description: description.into(), columns, lines });
    }
}

/// Whose error it is that a number is not this one.
pub(super) fn blame_for(reading: &Reading, right: &Number) -> Blame {
    if reading.agrees_with(right) {
        Blame::EditorRestoration
    } else if reading.is_corrected() {
        Blame::ScribeMarked
    } else {
        Blame::Unmarked
    }
}

/// The known steps that lie strictly between two sizes. With one of those missing, it is the next step.
pub(super) fn steps_between<'s>(steps: &'s [Number], below: Option<&Number>, above: Option<&Number>) -> &'s [Number] {
    let start = below.map(|below| steps.partition_point(|step| step <= below));
    let end = above.map(|above| steps.partition_point(|step| step < above));
    match (start, end) {
        (Some(start), Some(end)) => steps.get(start..end),
        (Some(start), None) => steps.get(start..start + 1),
        (None, Some(end)) => end.checked_sub(1).and_then(|last| steps.get(last..end)),
        (None, None) => None,
    }
    .unwrap_or_default()
}

/// Such as "capacities".
pub(super) fn plural(name: &str) -> String {
    match name.strip_suffix('y') {
        Some(stem) => format!("{stem}ies"),
        None => format!("{}s", name.trim_end_matches('s')),
    }
}
