//! Runs scripts one after another on the same state, and gathers their report.

use std::sync::Arc;

use super::code::{Effect, Workings};
use super::compile::Compiler;
use super::fault::{Fault, Ran};
use super::{Cell, Compared, Flow, Machine, Pad, Program, State, Trial};
use crate::error::Result;
use crate::options::Options;
use crate::report::{Block, Figure, Hypothesis, Report, Table, Working};
use crate::slip::Neighbours;
use crate::source::{Source, Span};
use crate::syntax::tree::{Definition, Statement};

/// Whoever follows a run as it goes.
pub(crate) trait Listener {
    /// Whether it has dealt with the block, which the report then need not hold.
    fn take(&mut self, block: &Block, report: &Report) -> bool;

    /// Gives a hypothesis its chance.
    fn rate(&mut self, trial: &Trial<'_, '_>, hypothesis: &mut Hypothesis);
}

/// Hears nothing, so that the report holds all.
pub(crate) struct Nobody;

impl Listener for Nobody {
    fn take(&mut self, _: &Block, _: &Report) -> bool {
        false
    }

    fn rate(&mut self, _: &Trial<'_, '_>, _: &mut Hypothesis) {}
}

/// A finished row of the clean tablet.
#[derive(Clone, Default)]
pub(crate) struct CleanRow {
    pub cells: Vec<Cell>,
    /// The state from which the row was computed, if a search may want it.
    pub start: Option<Arc<State>>,
    pub values: Option<Arc<Neighbours>>,
    pub workings: Vec<Working>,
}

/// What stays from one script, or one line of the REPL, to the next.
#[derive(Clone, Default)]
pub(crate) struct Session {
    pub program: Program,
    pub state: State,
    pub pad: Pad,
    pub desk: Desk,
    /// Whether rows keep what a search needs.
    pub prepares_search: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Desk {
    pub clean: Arc<Vec<CleanRow>>,
    /// The row that is being filled, but for its cells, which are the state's.
    pub open: CleanRow,
    /// Where the next row will start, if the open one has had its last copy.
    onward: Option<Arc<State>>,
    /// The comparisons of the last script that made any.
    pub compared: Vec<Compared>,
    /// The tablet and the row of the last hypothesis.
    pub last_hypothesis: Option<(usize, usize)>,
    /// Whether the clean tablet has been printed or compared.
    pub is_shown: bool,
    /// The lines and cells that the clean tablet holds.
    pub(super) held: u64,
}

/// One script's run.
pub(super) struct Run<'a, 'r> {
    pub machine: Machine<'a>,
    pub desk: &'r mut Desk,
    pub report: &'r mut Report,
    pub listener: &'r mut dyn Listener,
    pub workings: Workings,
    pub figure: Option<Figure>,
    pub has_compared: bool,
    /// Whether the last working has been printed.
    pub has_shown_working: bool,
    /// The lines that the report holds.
    pub held: u64,
    prepares_search: bool,
}

impl Session {
    /// Runs a script. On an error the report has what came before it, and the session is spoilt.
    pub fn run(
        &mut self,
        source: Source,
        options: &Options,
        report: &mut Report,
        listener: &mut dyn Listener,
    ) -> Result<()> {
        let statements = self.parse(source, options)?;
        self.follow(&statements, options, report, listener)
    }

    /// Shows the value of a source that is one expression.
    pub fn evaluate(
        &mut self,
        source: Source,
        options: &Options,
        report: &mut Report,
        listener: &mut dyn Listener,
    ) -> Result<()> {
        let statements = Compiler::new(&mut self.program, options).parse_expression(source)?;
        self.follow(&statements, options, report, listener)
    }

    pub fn parse(&mut self, source: Source, options: &Options) -> Result<Vec<Statement>> {
        self.program.inputs.extend(source.path().map(Into::into));
        Compiler::new(&mut self.program, options).parse(source)
    }

    /// The clean tablet as it stands, if anything is on it.
    pub fn table(&self) -> Option<Table> {
        let open = CleanRow { cells: self.state.row.clone(), ..CleanRow::default() };
        Some(super::output::table(&[&self.desk.clean[..], &[open]].concat(), &self.program))
            .filter(|table| !table.rows.is_empty())
    }

    /// Compiles a definition that no script can name, and gives its number.
    pub fn define(&mut self, definition: &Definition, options: &Options) -> Result<usize> {
        let mut compiler = Compiler::new(&mut self.program, options);
        let index = compiler.definition(definition)?;
        compiler.link()?;
        self.state.catch_up(&self.program);
        Ok(index)
    }

    pub fn follow(
        &mut self,
        statements: &[Statement],
        options: &Options,
        report: &mut Report,
        listener: &mut dyn Listener,
    ) -> Result<()> {
        // Rows run on from one line of the REPL to the next, so the last `Halt` leads here.
        let start = self.program.code.len();
        if let Some(halt) = self.program.code.get_mut(self.state.at.wrapping_sub(1)) {
            halt.code = super::code::Code::Jump(start);
        }
        let mut compiler = Compiler::new(&mut self.program, options);
        let compiled = compiler.script(statements);
        report.warnings.append(&mut compiler.warnings);
        compiled?;
        self.state.at = start;
        self.state.catch_up(&self.program);
        if self.prepares_search || self.program.has_hypotheses {
            self.pad.values.get_or_insert_default();
        }
        if self.prepares_search && self.desk.open.start.is_none() {
            self.desk.open.start = Some(Arc::new(self.state.clone()));
        }
        let mut machine = Machine::new(&self.program, std::mem::take(&mut self.state), options);
        machine.pad = Some(std::mem::take(&mut self.pad));
        let (desk, prepares_search) = (&mut self.desk, self.prepares_search);
        let mut run = Run {
            machine,
            desk,
            report,
            listener,
            workings: Workings::Shown,
            figure: None,
            has_compared: false,
            has_shown_working: false,
            held: 0,
            prepares_search,
        };
        let first_hypothesis = run.report.hypotheses.len();
        let result = run.drive().and_then(|()| run.rivals(first_hypothesis)).map_err(|fault| run.machine.error(fault));
        if result.is_err() {
            // The working up to the fault is the best help in finding it, unless it ran away.
            let short = run.machine.pad.iter_mut().all(|pad| {
                pad.finish();
                pad.whole().lines.len() <= 100
            });
            let _ = short.then(|| run.flush(Span::default()));
        }
        (self.state, self.pad) = (run.machine.state, run.machine.pad.unwrap_or_default());
        result
    }
}

impl Run<'_, '_> {
    fn drive(&mut self) -> Ran<()> {
        loop {
            let span = self.machine.program.code[self.machine.state.at].span;
            match self.machine.step()? {
                Flow::Copied if self.prepares_search => {
                    self.desk.onward = Some(Arc::new(self.machine.state.onward()));
                    self.hand_out(span)?;
                }
                Flow::On | Flow::Copied if self.machine.pad.as_ref().is_some_and(|pad| pad.finished.is_empty()) => {}
                Flow::On | Flow::Copied => self.hand_out(span)?,
                Flow::RowEnd => self.end_row(span)?,
                Flow::Effect(Effect::Halt, _) => return self.flush(span),
                Flow::Effect(effect, _) => self.effect(effect, span)?,
            }
        }
    }

    /// Hands out the working so far.
    pub fn flush(&mut self, span: Span) -> Ran<()> {
        self.machine.pad.iter_mut().for_each(Pad::finish);
        self.hand_out(span)
    }

    fn hand_out(&mut self, span: Span) -> Ran<()> {
        for working in self.machine.pad.as_mut().map(|pad| std::mem::take(&mut pad.finished)).unwrap_or_default() {
            self.has_shown_working = self.workings == Workings::Shown;
            match self.workings {
                Workings::Shown => self.emit_working(working, span)?,
                Workings::Attached => {
                    self.desk.held += super::output::weight(&working);
                    self.desk.open.workings.push(working);
                    self.hold(0, span)?;
                }
                Workings::Dropped => {}
            }
        }
        Ok(())
    }

    pub fn hold(&mut self, lines: u64, span: Span) -> Ran<()> {
        self.held += lines;
        let most = self.machine.limits.report_lines;
        if self.held + self.desk.held > most {
            return Err(Fault::limit(span, "what this run has written", most, "lines and cells", "--max-report"));
        }
        Ok(())
    }

    fn end_row(&mut self, span: Span) -> Ran<()> {
        self.flush(span)?;
        let row = self.open_row();
        self.desk.held += 1 + row.cells.iter().map(|cell| cell.value.weight()).sum::<u64>();
        self.desk.held += row.start.as_ref().map_or(0, |start| 4 + start.slots.len() as u64 / 8);
        Arc::make_mut(&mut self.desk.clean).push(row);
        let onward = self.desk.onward.take();
        self.begin_row();
        self.desk.open.start = onward.or(self.desk.open.start.take());
        self.hold(0, span)
    }

    pub fn begin_row(&mut self) {
        self.machine.state.take_row();
        self.desk.onward = None;
        self.machine.pad.iter_mut().flat_map(|pad| &mut pad.values).for_each(|values| *values = Neighbours::default());
        self.desk.open = CleanRow {
            start: self.prepares_search.then(|| Arc::new(self.machine.state.clone())),
            ..CleanRow::default()
        };
    }

    /// The row that is being filled, as it stands.
    fn open_row(&self) -> CleanRow {
        let values = self.machine.pad.as_ref().and_then(|pad| pad.values.clone()).map(Arc::new);
        CleanRow { cells: self.machine.state.row.clone(), values, ..self.desk.open.clone() }
    }

    /// The clean tablet, with the row that is being filled if that has begun.
    pub fn clean_tablet(&mut self, span: Span) -> Ran<Arc<Vec<CleanRow>>> {
        self.machine.spend(20 + self.desk.held, span)?;
        let (mut rows, open) = (self.desk.clean.clone(), self.open_row());
        if !open.cells.is_empty() || open.values.as_ref().is_some_and(|values| !values.given.is_empty()) {
            Arc::make_mut(&mut rows).push(open);
        }
        Ok(rows)
    }
}
