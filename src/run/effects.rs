//! The statements that print or check something.

use std::sync::Arc;

use super::clean::table;
use super::driver::Driver;
use super::printing::{Printed, printed, why_false};
use super::working::products::note_products;
use super::working::recorder::Detail;
use crate::compile::{Effect, Node, Workings};
use crate::input::{Error, Span};
use crate::machine::{Fault, Machine, Marks, Ran};
use crate::number::Phrase;
use crate::report::{Block, Figure, Working};
use crate::syntax::tree::WorkingForm;

/// So many failed claims are reported. The rest are counted.
const MOST_FAILURES: usize = 200;

impl<'a> Driver<'a, '_> {
    pub(super) fn effect(&mut self, effect: &'a Effect, span: Span) -> Ran<()> {
        // A claim prints nothing, so it does not break a working in two. A working that is asked for in another
        // form takes the place of its table.
        if !matches!(effect, Effect::Expect(_) | Effect::PrintWorking(WorkingForm::InWords | WorkingForm::WithPartials))
        {
            self.flush(span)?;
        }
        self.records.clean.is_shown |= matches!(effect, Effect::PrintTablet | Effect::Compare { .. });
        match effect {
            Effect::Workings { plain, asked_for } => {
                self.workings = if self.options.working { *asked_for } else { *plain };
                let program = self.machine.program();
                self.recorder.shows_products = self.options.partials;
                self.recorder.keeps_factors = self.options.partials || program.prints_working || program.is_interactive;
                self.recorder.detail = match self.workings {
                    Workings::Dropped if !self.machine.program().prints_working => Detail::Lines,
                    Workings::Dropped | Workings::Shown => Detail::Workings,
                    Workings::Attached => Detail::Rows,
                };
            }
            Effect::PrintWorking(WorkingForm::Plain) => self.print_working(span)?,
            Effect::PrintWorking(manner) => self.print_working_again(*manner, span)?,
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
        let mut working = self.recorder.whole().clone();
        if self.options.partials {
            working.set_out_products(std::iter::empty());
        }
        self.emit_working(working, span)
    }

    /// Prints the whole working in another form, though its table may have been printed.
    fn print_working_again(&mut self, manner: WorkingForm, span: Span) -> Ran<()> {
        if self.workings == Workings::Shown {
            self.recorder.finish();
            self.has_shown_working &= self.recorder.take_finished().is_empty();
        }
        self.flush(span)?;
        let mut working = self.recorder.whole().clone();
        if manner == WorkingForm::InWords {
            working.words = working.told();
        }
        if manner == WorkingForm::WithPartials || self.options.partials {
            working.set_out_products(std::iter::empty());
        }
        if working.is_empty() && working.factors.is_empty() {
            return Ok(());
        }
        self.emit_working(working, span)
    }

    /// Sets out the products in the values that are about to be shown.
    fn print_products(&mut self, nodes: &'a [Node], span: Span) -> Ran<()> {
        let mut working = Working::default();
        for reckoning in nodes.iter().filter_map(|node| self.machine.retrace(node)) {
            note_products(&reckoning, &mut working.factors);
        }
        if working.factors.is_empty() {
            return Ok(());
        }
        working.set_out_products(std::iter::empty());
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
                if self.options.partials && matches!(effect, Effect::Show(_)) {
                    self.print_products(nodes, span)?;
                }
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
