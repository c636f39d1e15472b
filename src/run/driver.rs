//! One script's run: steps the machine, ends its rows, and hands out its workings and blocks.

use std::sync::Arc;

use super::clean::{CleanRow, CleanTablet, Compared};
use super::listener::Listener;
use super::working::recorder::{Recorder, weight};
use crate::compile::{Effect, Workings};
use crate::input::{Limit, Options, Result, Span};
use crate::machine::{Fault, Flow, Machine, Ran};
use crate::report::{Block, Figure, Report, Working};

/// Printing a line takes about as long as so many steps.
const STEPS_PER_LINE: u64 = 12;

/// A working that leads up to a fault is shown, unless it is longer than this and so has run away.
const LINES_BEFORE_A_FAULT: usize = 100;

/// What a run leaves for later scripts and for the search.
#[derive(Clone, Default)]
pub(super) struct Records {
    pub clean: CleanTablet,
    /// The comparisons of the last script that made any.
    pub compared: Vec<Compared>,
    /// The tablet and the row of the last hypothesis.
    pub last_hypothesis: Option<(usize, usize)>,
    /// Whether rows keep what a search needs.
    pub prepares_search: bool,
}

pub(super) struct Driver<'a, 'r> {
    pub machine: Machine<'a>,
    pub options: &'a Options,
    pub recorder: &'r mut Recorder,
    pub records: &'r mut Records,
    pub report: &'r mut Report,
    pub listener: &'r mut dyn Listener,
    pub workings: Workings,
    /// The figure that is being drawn.
    pub figure: Option<Figure>,
    pub has_compared: bool,
    /// Whether the last working has been printed.
    pub has_shown_working: bool,
    /// The lines that the report holds.
    held: u64,
}

impl<'a, 'r> Driver<'a, 'r> {
    pub fn new(
        machine: Machine<'a>,
        options: &'a Options,
        recorder: &'r mut Recorder,
        records: &'r mut Records,
        report: &'r mut Report,
        listener: &'r mut dyn Listener,
    ) -> Driver<'a, 'r> {
        Driver {
            machine,
            options,
            recorder,
            records,
            report,
            listener,
            workings: Workings::Shown,
            figure: None,
            has_compared: false,
            has_shown_working: false,
            held: 0,
        }
    }

    pub fn run(&mut self) -> Result<()> {
        let first_hypothesis = self.report.hypotheses.len();
        let Err(fault) = self.drive().and_then(|()| self.rivals(first_hypothesis)) else { return Ok(()) };
        let error = self.machine.error(fault);
        self.recorder.finish();
        if self.recorder.whole().lines.len() <= LINES_BEFORE_A_FAULT {
            // The first fault is the one to report.
            let _ = self.flush(Span::default());
        }
        Err(error)
    }

    fn drive(&mut self) -> Ran<()> {
        loop {
            let span = self.machine.next_instruction().span;
            match self.machine.step(self.recorder)? {
                Flow::Copied if self.records.prepares_search => {
                    self.records.clean.onward = Some(Arc::new(self.machine.state().onward()));
                }
                Flow::On | Flow::Copied => {}
                Flow::RowEnd => self.end_row(span)?,
                Flow::Effect(Effect::Halt) => return self.flush(span),
                Flow::Effect(effect) => self.effect(effect, span)?,
            }
            if self.recorder.finished() > 0 {
                self.hand_out(span)?;
            }
        }
    }

    pub fn spend(&mut self, steps: u64, span: Span) -> Ran<()> {
        self.machine.budget().spend(steps, span)
    }

    /// Hands a block of so many lines to the listener, or else keeps it.
    pub fn emit(&mut self, block: Block, lines: u64, span: Span) -> Ran<()> {
        self.spend(lines * STEPS_PER_LINE, span)?;
        if !self.listener.take(&block, self.report) {
            self.hold(lines, span)?;
            self.report.output.push(block);
        }
        Ok(())
    }

    pub fn emit_working(&mut self, working: Working, span: Span) -> Ran<()> {
        let lines = weight(&working);
        self.spend(3 * lines * STEPS_PER_LINE, span)?;
        self.emit(Block::Working(working), lines, span)
    }

    /// Hands out the working so far.
    pub fn flush(&mut self, span: Span) -> Ran<()> {
        self.recorder.finish();
        self.hand_out(span)
    }

    fn hand_out(&mut self, span: Span) -> Ran<()> {
        for mut working in self.recorder.take_finished() {
            if self.options.partials {
                working.set_out_products(std::iter::empty());
            }
            self.has_shown_working = self.workings == Workings::Shown;
            match self.workings {
                Workings::Shown => self.emit_working(working, span)?,
                Workings::Attached => {
                    self.records.clean.held += weight(&working);
                    self.records.clean.open.workings.push(working);
                    self.hold(0, span)?;
                }
                Workings::Dropped => {}
            }
        }
        Ok(())
    }

    /// Counts so many more lines against the limit of a report.
    pub fn hold(&mut self, lines: u64, span: Span) -> Ran<()> {
        self.held += lines;
        let most = self.options.limits.report_lines;
        if self.held + self.records.clean.held > most {
            return Err(Fault::limit(span, "what this run has written", most, "lines and cells", Limit::ReportLines));
        }
        Ok(())
    }

    fn end_row(&mut self, span: Span) -> Ran<()> {
        self.flush(span)?;
        let row = self.open_row();
        let clean = &mut self.records.clean;
        clean.held += 1 + row.cells.iter().map(|cell| cell.value.weight()).sum::<u64>();
        clean.held += row.start.as_ref().map_or(0, |start| 4 + start.slots.len() as u64 / 8);
        Arc::make_mut(&mut clean.rows).push(row);
        let onward = clean.onward.take();
        self.begin_row();
        if onward.is_some() {
            self.records.clean.open.start = onward;
        }
        self.hold(0, span)
    }

    pub fn begin_row(&mut self) {
        self.machine.take_row();
        self.recorder.begin_row();
        self.records.clean.onward = None;
        self.records.clean.open = CleanRow::default();
        if self.records.prepares_search {
            self.records.clean.open.start = Some(Arc::new(self.machine.state().clone()));
        }
    }

    /// The row that is being filled, as it stands.
    fn open_row(&self) -> CleanRow {
        let values = self.recorder.values().cloned().map(Arc::new);
        CleanRow { cells: self.machine.state().row.clone(), values, ..self.records.clean.open.clone() }
    }

    /// The clean tablet, with the row that is being filled if that has begun.
    pub fn clean_tablet(&mut self, span: Span) -> Ran<Arc<Vec<CleanRow>>> {
        self.spend(20 + self.records.clean.held, span)?;
        let mut rows = self.records.clean.rows.clone();
        let open = self.open_row();
        if !open.cells.is_empty() || open.values.as_ref().is_some_and(|values| !values.given.is_empty()) {
            Arc::make_mut(&mut rows).push(open);
        }
        Ok(rows)
    }
}
