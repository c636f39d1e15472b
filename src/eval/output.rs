//! The statements that print or check something.

use super::code::{Effect, NUMBERED_COLUMNS, Node, Op};
use super::fault::{Fault, Ran};
use super::session::{CleanRow, Run};
use super::{Machine, Program, Value};
use crate::error::Error;
use crate::number::Number;
use crate::phrase::Phrase;
use crate::report::{Block, Entry, Figure, Table, Working};
use crate::source::Span;

/// Printing a line takes about as long as so many steps.
const STEPS_PER_LINE: u64 = 12;

/// So many failed claims are reported. The rest are counted.
const MOST_FAILURES: usize = 200;

/// How many ordinary lines a number is worth.
fn bulk(number: &Number) -> u64 {
    if number.is_small() { 0 } else { 1 + number.size() / 16 }
}

pub(super) fn weight(working: &Working) -> u64 {
    working.lines.iter().map(|line| 1 + line.values.iter().flatten().map(bulk).sum::<u64>()).sum()
}

/// The columns of a clean tablet as they first appear, but with the numbered ones in their order.
pub(super) fn columns(rows: &[CleanRow]) -> Vec<usize> {
    let mut seen = rustc_hash::FxHashSet::default();
    let mut columns: Vec<usize> =
        rows.iter().flat_map(|row| &row.cells).map(|cell| cell.column).filter(|column| seen.insert(*column)).collect();
    let mut numbered: Vec<usize> = columns.iter().copied().filter(|&column| column < NUMBERED_COLUMNS).collect();
    numbered.sort_unstable();
    columns
        .iter_mut()
        .filter(|column| **column < NUMBERED_COLUMNS)
        .zip(numbered)
        .for_each(|(slot, column)| *slot = column);
    columns
}

pub(super) fn table(rows: &[CleanRow], program: &Program) -> Table {
    let columns = columns(rows);
    let entries = |row: &CleanRow| {
        let entry = |column: &usize| match row.cells.iter().find(|cell| cell.column == *column).map(|cell| &cell.value)
        {
            None => Entry::Empty,
            Some(Value::Number(number)) => Entry::Number(number.clone()),
            Some(other) => Entry::Text(other.phrase()),
        };
        columns.iter().map(entry).collect()
    };
    let rows = rows.iter().filter(|row| !row.cells.is_empty()).map(entries).collect();
    Table { columns: columns.iter().map(|&column| program.column_name(column)).collect(), rows }
}

impl<'a> Machine<'a> {
    /// Values as they will be printed, and how many lines they are worth.
    fn phrases(&mut self, nodes: &'a [Node]) -> Ran<(Vec<Phrase>, u64)> {
        let (mut phrases, mut lines) = (Vec::with_capacity(nodes.len()), 1);
        for node in nodes {
            let value = self.value(node)?;
            self.spend_on_printing(&value, node.span)?;
            lines += value.weight() / 4;
            phrases.push(value.phrase());
        }
        Ok((phrases, lines))
    }

    fn spend_on_printing(&mut self, value: &Value, span: Span) -> Ran<()> {
        match value {
            Value::List(list) => list.items.iter().try_for_each(|item| self.spend_on_printing(item, span)),
            Value::Number(number) if !number.terminates() => self.weigh(8 * number.size() + 4000, true, span),
            Value::Number(number) if !number.is_small() => self.weigh(2 * number.size(), true, span),
            other => self.spend(3 + other.weight(), span),
        }
    }

    /// Why a condition that has just failed is false.
    fn both_sides(&mut self, condition: &'a Node) -> Ran<String> {
        Ok(match &condition.op {
            Op::Relation(_, a, b) => {
                format!(": one side is {}, and the other is {}", self.value(a)?.phrase(), self.value(b)?.phrase())
            }
            Op::And(a, b) => {
                let failed = if self.truth(a)? { b } else { a };
                self.both_sides(failed)?
            }
            Op::Or(a, _) | Op::Not(a) => self.both_sides(a)?,
            Op::Builtin(_, values) | Op::Call(_, values) if !values.is_empty() => {
                format!(" for {}", Phrase::join(self.phrases(values)?.0, " and "))
            }
            _ => String::new(),
        })
    }
}

impl<'a> Run<'a, '_> {
    pub(super) fn emit(&mut self, block: Block, lines: u64, span: Span) -> Ran<()> {
        self.machine.spend(lines * STEPS_PER_LINE, span)?;
        if !self.listener.take(&block, self.report) {
            self.hold(lines, span)?;
            self.report.output.push(block);
        }
        Ok(())
    }

    pub(super) fn emit_working(&mut self, working: Working, span: Span) -> Ran<()> {
        let lines = weight(&working);
        self.machine.spend(3 * lines * STEPS_PER_LINE, span)?;
        self.emit(Block::Working(working), lines, span)
    }

    pub(super) fn effect(&mut self, effect: &'a Effect, span: Span) -> Ran<()> {
        // A claim prints nothing, so it does not break a working in two.
        if !matches!(effect, Effect::Expect(_)) {
            self.flush(span)?;
        }
        self.desk.is_shown |= matches!(effect, Effect::PrintTablet | Effect::Compare { .. });
        match effect {
            Effect::Workings(choice) => self.workings = choice[usize::from(self.machine.options.working)],
            Effect::PrintWorking if !self.has_shown_working => {
                let working = self.machine.pad.as_ref().map(|pad| pad.whole().clone());
                working
                    .into_iter()
                    .filter(|working| !working.lines.is_empty())
                    .try_for_each(|working| self.emit_working(working, span))?;
            }
            Effect::PrintTablet => {
                let table = table(&self.clean_tablet(span)?, self.machine.program);
                if table.rows.is_empty() {
                    return Err(Fault::plain(span, "the clean tablet is empty", "`copy` and `write` fill it"));
                }
                let cells = self.desk.held.max((table.rows.len() * table.columns.len()) as u64);
                self.emit(Block::Table(table), cells, span)?;
            }
            Effect::NewTablet => {
                (self.desk.clean, self.desk.held) = Default::default();
                self.begin_row();
            }
            Effect::Compare { tablet, quietly } => self.compare(*tablet, *quietly, span)?,
            Effect::Hypothesis { name, tablet, row, end } => self.hypothesis(name, *tablet, row, *end, span)?,
            Effect::Figure(title) => self.figure = Some(Figure { title: title.clone(), ..Figure::default() }),
            Effect::Draw(shape, values) => self.draw(*shape, values, span)?,
            Effect::FigureEnd => self.end_figure(span)?,
            _ => self.spoken(effect, span)?,
        }
        Ok(())
    }

    /// The effects that a hypothesis may have too.
    pub(super) fn spoken(&mut self, effect: &'a Effect, span: Span) -> Ran<()> {
        match effect {
            Effect::Show(nodes) | Effect::Say(nodes) | Effect::Heading(nodes) => {
                let (phrases, lines) = self.machine.phrases(nodes)?;
                let block = match effect {
                    Effect::Show(_) => Block::Shown(phrases),
                    Effect::Say(_) => Block::Said(Phrase::join(phrases, "")),
                    _ => Block::Heading(Phrase::join(phrases, "")),
                };
                self.emit(block, lines, span)
            }
            Effect::Expect(condition) => self.expect(condition),
            _ => Ok(()),
        }
    }

    fn expect(&mut self, condition: &'a Node) -> Ran<()> {
        self.report.expectations += 1;
        if self.machine.truth(condition)? {
            return Ok(());
        }
        self.report.failed += 1;
        if self.report.failures.len() < MOST_FAILURES {
            let names = std::mem::take(&mut self.machine.marks.names);
            let error = Error::new(format!("this claim is false{}", self.machine.both_sides(condition)?));
            self.machine.marks.names = names;
            self.report.failures.push(self.machine.error(Fault::of(condition.span, error)));
        }
        Ok(())
    }
}
