//! The further columns of a table of measures: the reciprocals of its numbers, or the numbers of another table.

use super::lines::MeasureLine;
use super::runs::{LineFit, TableRun};
use super::survey::Survey;
use crate::check::blame::blame_number;
use crate::check::claim::Claim;
use crate::check::recognised::{ClaimedLine, remark};
use crate::measure::{SchoolTable, System};
use crate::number::Number;
use crate::report::ComparedCell;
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

impl<'t> Further<'t> {
    /// The further columns of a table.
    pub fn columns(system: &'t System, run: &TableRun<'t>, lines: &[&MeasureLine<'_>]) -> Vec<Further<'t>> {
        let tables = system.tables.iter().filter(|table| table.quantity == run.table.quantity);
        let mut rules = vec![Rule { table: run.table, is_reciprocal: true }];
        rules.extend(tables.map(|table| Rule { table, is_reciprocal: false }));
        let mut columns = Vec::new();
        for index in 0..lines.iter().map(|line| line.further.len()).max().unwrap_or(0) {
            let mut cells: Vec<(&Reading, &Number)> = Vec::new();
            for (line, fit) in lines.iter().zip(&run.fits) {
                if let (Some(reading), LineFit::True(size)) = (line.further.get(index), fit) {
                    cells.extend((!reading.has_loss()).then_some((reading, size)));
                }
            }
            let true_cells = |rule: &Rule<'_>| {
                cells
                    .iter()
                    .filter(|(reading, size)| {
                        rule.number(size).is_some_and(|number| blame_number(reading, &number).is_none())
                    })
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

    /// Adds a line's cell in this column to `claimed`. One that cannot be tested gets a note.
    pub fn add_cell(&self, survey: &mut Survey<'_>, line: &MeasureLine<'_>, fit: &LineFit, claimed: &mut ClaimedLine) {
        let Some(reading) = line.further.get(self.index).cloned() else { return };
        if let (Some(rule), LineFit::True(size)) = (self.rule, fit)
            && let Some(right) = rule.number(size)
        {
            claimed.claims.push(Claim::number(line.line, &self.name, reading, right));
            return;
        }
        if !reading.is_wholly_lost() {
            let words = match self.rule {
                Some(_) => format!("its {} is not checked", self.name),
                None => "a further number follows no known rule, and is not checked".into(),
            };
            survey.recognised.notes.push(remark(line.line, words));
        }
        claimed.untested.push((self.name.clone(), ComparedCell::unchecked(Some(reading), None)));
    }
}
