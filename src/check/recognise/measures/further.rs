//! The further columns of a table of measures: the reciprocals of its numbers, or the numbers of another table.

use super::lines::MeasureLine;
use super::runs::{Fit, Run};
use super::writer::{Writer, blame_for};
use crate::check::judged::remark;
use crate::check::recognise::tables::ROW;
use crate::measure::SchoolTable;
use crate::number::Number;
use crate::report::{Agreement, ComparedCell, Finding};
use crate::tablet::Reading;

/// A column shows its rule by so many true cells, and by more that are true than false.
const FEWEST_TRUE: usize = 2;

#[derive(Clone, Copy)]
struct Rule<'t> {
    table: &'t SchoolTable,
    is_reciprocal: bool,
}

pub(super) struct Further<'t> {
    pub name: String,
    /// Its place among a line's further numbers.
    index: usize,
    /// `None` if its cells bear out no rule.
    rule: Option<Rule<'t>>,
}

impl Rule<'_> {
    fn number(self, size: &Number) -> Option<Number> {
        let number = self.table.count(size);
        if self.is_reciprocal { number.reciprocal()?.floating() } else { number.floating() }
    }
}

fn is_written(reading: &Reading, number: &Number) -> bool {
    number.places().is_some_and(|places| reading.is_inscribed_as(&places))
}

impl<'t> Further<'t> {
    /// The further columns of a table. One that follows no rule gets a note.
    pub fn columns<'w: 't>(writer: &mut Writer<'w>, run: &Run<'t>, lines: &[&MeasureLine<'_>]) -> Vec<Further<'t>> {
        let system = writer.system;
        let tables = system.tables.iter().filter(|table| table.quantity == run.table.quantity);
        let mut rules = vec![Rule { table: run.table, is_reciprocal: true }];
        rules.extend(tables.map(|table| Rule { table, is_reciprocal: false }));
        let mut columns = Vec::new();
        for index in 0..lines.iter().map(|line| line.further.len()).max().unwrap_or(0) {
            let mut cells: Vec<(&Reading, &Number)> = Vec::new();
            for (line, fit) in lines.iter().zip(&run.fits) {
                if let (Some(reading), Fit::True(size)) = (line.further.get(index), fit) {
                    cells.extend((!reading.has_loss()).then_some((reading, size)));
                }
            }
            let true_cells = |rule: &Rule<'_>| {
                cells
                    .iter()
                    .filter(|(reading, size)| rule.number(size).is_some_and(|number| is_written(reading, &number)))
                    .count()
            };
            let best = rules.iter().copied().max_by_key(true_cells);
            let rule = best.filter(|rule| true_cells(rule) >= FEWEST_TRUE && true_cells(rule) * 2 > cells.len());
            let name = match rule {
                Some(rule) if rule.is_reciprocal => "reciprocal".into(),
                Some(rule) => format!("{} number", rule.table.name),
                None => format!("further number {}", index + 1),
            };
            columns.push(Further { name, index, rule });
        }
        columns
    }

    pub fn cell(&self, writer: &mut Writer<'_>, line: &MeasureLine<'_>, fit: &Fit) -> ComparedCell {
        let inscribed = line.further.get(self.index).cloned();
        let mut cell =
            ComparedCell { inscribed, computed: None, computed_measure: None, agreement: Agreement::Unchecked };
        let Some(reading) = line.further.get(self.index).filter(|reading| !reading.is_wholly_lost()) else {
            return cell;
        };
        if let (Some(rule), Fit::True(size)) = (self.rule, fit) {
            cell.computed = rule.number(size);
        }
        match &cell.computed {
            Some(right) if is_written(reading, right) => cell.agreement = Agreement::Agrees,
            Some(right) => cell.agreement = self.accuse(writer, line, reading, right),
            None if self.rule.is_some() => {
                writer.judged.text.notes.push(remark(line.line, format!("its {} is not checked", self.name)));
            }
            None => writer
                .judged
                .text
                .notes
                .push(remark(line.line, "a further number follows no known rule, and is not checked")),
        }
        cell
    }

    fn accuse(&self, writer: &mut Writer<'_>, line: &MeasureLine<'_>, reading: &Reading, right: &Number) -> Agreement {
        let mut finding = Finding::new(&writer.text.name, &line.line.label, &self.name, reading, right);
        finding.blame = Some(blame_for(reading, right));
        let (name, clay) =
            (&self.name, reading.inscribed().map_or(reading.transliterate(), |number| number.to_string()));
        let script =
            format!("tablet clay\nrow | {name}\n{ROW} | {clay}\nend\ncopy {right} to \"{name}\"\ncompare with clay\n");
        writer.judged.accuse(finding, None, Some(script))
    }
}
