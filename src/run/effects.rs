//! The statements that print or check something.

use std::sync::Arc;

use super::clean::table;
use super::driver::Driver;
use super::printing::{Printed, printed, why_false};
use super::working::recorder::Detail;
use crate::compile::{Effect, Node, Workings};
use crate::input::{Error, Span};
use crate::machine::{Fault, Machine, Marks, Ran};
use crate::number::Phrase;
use crate::report::{Block, Figure};

/// So many failed claims are reported. The rest are counted.
const MOST_FAILURES: usize = 200;

impl<'a> Driver<'a, '_> {
    pub(super) fn effect(&mut self, effect: &'a Effect, span: Span) -> Ran<()> {
        // A claim prints nothing, so it does not break a working in two. Words take the place of its table.
        if !matches!(effect, Effect::Expect(_) | Effect::PrintWorking { in_words: true }) {
            self.flush(span)?;
        }
        self.records.clean.is_shown |= matches!(effect, Effect::PrintTablet | Effect::Compare { .. });
        match effect {
            Effect::Workings { plain, asked_for } => {
                self.workings = if self.options.working { *asked_for } else { *plain };
                self.recorder.detail = match self.workings {
                    Workings::Dropped if !self.machine.program().prints_working => Detail::Lines,
                    Workings::Dropped | Workings::Shown => Detail::Workings,
                    Workings::Attached => Detail::Rows,
                };
            }
            Effect::PrintWorking { in_words: false } => self.print_working(span)?,
            Effect::PrintWorking { in_words: true } => self.tell_working(span)?,
            Effect::PrintTablet => self.print_tablet(span)?,
            Effect::NewTablet => {
                self.records.clean.rows = Arc::default();
                self.records.clean.held = 0;
                self.begin_row();
            }
            Effect::Compare { tablet, quietly } => self.compare(*tablet, *quietly, span)?,
            Effect::Hypothesis { name, tablet, row, following, end } => {
                self.hypothesis(name, *tablet, row, following.as_deref(), *end, span)?
            }
            Effect::Figure(title) => self.figure = Some(Figure { title: title.clone(), ..Figure::default() }),
            Effect::Draw(shape, values) => self.draw(*shape, values, span)?,
            Effect::FigureEnd => self.end_figure(span)?,
            _ => self.spoken(effect, span, Marks::AsMeant)?,
        }
        Ok(())
    }

    fn print_working(&mut self, span: Span) -> Ran<()> {
        if self.has_shown_working || self.recorder.whole().lines.is_empty() {
            return Ok(());
        }
        self.emit_working(self.recorder.whole().clone(), span)
    }

    fn tell_working(&mut self, span: Span) -> Ran<()> {
        if self.workings == Workings::Shown {
            self.recorder.finish();
            self.has_shown_working &= self.recorder.take_finished().is_empty();
        }
        self.flush(span)?;
        let mut working = self.recorder.whole().clone();
        if working.is_empty() {
            return Ok(());
        }
        working.words = working.told();
        self.emit_working(working, span)
    }

    fn print_tablet(&mut self, span: Span) -> Ran<()> {
        let table = table(&self.clean_tablet(span)?, self.machine.program());
        if table.rows.is_empty() {
            return Err(Fault::plain(span, "the clean tablet is empty", "`copy` and `write` fill it"));
        }
        let cells = self.records.clean.held.max((table.rows.len() * table.columns.len()) as u64);
        self.emit(Block::Table(table), cells, span)
    }

    /// The effects that a hypothesis may have too. `marks` is how the run follows them.
    pub(super) fn spoken(&mut self, effect: &'a Effect, span: Span, marks: Marks) -> Ran<()> {
        match effect {
            Effect::Show(nodes) | Effect::Say(nodes) | Effect::Heading(nodes) => {
                let Printed { phrases, lines } = printed(&mut self.machine, nodes)?;
                let block = match effect {
                    Effect::Show(_) => Block::Shown(phrases),
                    Effect::Say(_) => Block::Said(Phrase::join(phrases, "")),
                    _ => Block::Heading(Phrase::join(phrases, "")),
                };
                self.emit(block, lines, span)
            }
            Effect::Expect(condition) => self.expect(condition, marks),
            _ => Ok(()),
        }
    }

    fn expect(&mut self, condition: &'a Node, marks: Marks) -> Ran<()> {
        self.report.expectations += 1;
        if self.machine.truth(condition)? {
            return Ok(());
        }
        self.report.failed += 1;
        if self.report.failures.len() < MOST_FAILURES {
            // The claim is worked out again on a machine of its own, so that a mark in it is one slip and not two.
            let mut again =
                Machine::new(self.machine.program(), self.machine.state().clone(), self.options).with_marks(marks);
            let error = Error::new(format!("this claim is false{}", why_false(&mut again, condition)?));
            self.spend(self.options.limits.steps - again.budget().steps_left(), condition.span)?;
            self.report.failures.push(self.machine.error(Fault::of(condition.span, error)));
        }
        Ok(())
    }
}
