//! Runs a hypothesis as meant and as done, and gives its verdict.

use std::collections::BTreeMap;

use super::clean::grid_column;
use super::driver::Driver;
use super::listener::Trial;
use super::measure_cells::{refuse_number, settled};
use super::naming::Namer;
use super::working::recorder::{Detail, Recorder, weight};
use super::working::spread::spread;
use crate::compile::{Effect, Node, Program};
use crate::input::{Error, Result, Source, Span};
use crate::machine::{CleanCell, Fault, Flow, Machine, MachineState, Marks, Ran, Sites};
use crate::number::Number;
use crate::report::{Block, Hypothesis, HypothesisCell, Line, Slip, Verdict, Working};
use crate::tablet::{self, Grid};

/// A hypothesis takes about as long as so many steps, with the search for its chance.
const STEPS_PER_HYPOTHESIS: u64 = 200_000;

/// The most rows and workings in one hypothesis.
const MOST_ROWS: usize = 10_000;

/// What one run of a hypothesis's body has made.
struct BodyRun {
    rows: Vec<Vec<CleanCell>>,
    working: Working,
}

/// One cell in each of the two runs.
#[derive(Default)]
struct BothRuns {
    meant: Option<CleanCell>,
    done: Option<CleanCell>,
}

impl<'a> Driver<'a, '_> {
    pub(super) fn hypothesis(
        &mut self,
        name: &str,
        tablet: usize,
        row: &'a Node,
        following: Option<&Source>,
        end: usize,
        span: Span,
    ) -> Ran<()> {
        self.spend(STEPS_PER_HYPOTHESIS, span)?;
        let program = self.machine.program();
        let row = self.machine.row_of(tablet, row)?;
        self.records.last_hypothesis = Some((tablet, row));
        let neighbours = self.neighbours(tablet, row, span)?;
        let mut start = self.machine.state().clone();
        start.take_row();
        let mut meant = self.follow_body(&start, None, span)?;
        let mut namer = Namer::new(program, self.options, &neighbours);
        let mut done = self
            .follow_body(&start, Some(&mut namer), span)
            .map_err(|fault| fault.within(&format!("in “{name}” as done")))?;
        self.machine.skip_to(end);

        let grid = &program.tablets[tablet].grid;
        let cells = cells(&meant, &done, row, grid, program).map_err(|error| Fault::of(span, error))?;
        let slips = namer.into_slips();
        if self.options.partials {
            meant.working.set_out_products(std::iter::empty());
            done.working.set_out_products(slips.iter().filter_map(|slip| slip.product.as_ref()));
        }
        let cost = slips.iter().map(|slip| slip.cost).sum::<Option<_>>();
        let lines = weight(&meant.working) + weight(&done.working);
        let mut hypothesis = Hypothesis {
            name: name.to_owned(),
            tablet: grid.name.clone(),
            row: grid.rows[row].label.clone(),
            verdict: verdict(&cells, &slips),
            spread: spread(&meant.working, &done.working),
            slips,
            cells,
            parts_at: parting(&meant.working, &done.working),
            meant: meant.working,
            done: done.working,
            cost,
            chance: None,
            no_chance: None,
            following: following.map(|script| script.name().to_owned()),
            odds: None,
            odds_range: None,
            share: None,
            share_range: None,
            no_odds: None,
        };
        let trial = Trial { program, options: self.options, start: &start, tablet, row, neighbours: &neighbours };
        self.listener.rate(&trial, following, &mut hypothesis).map_err(|error| Fault::of(span, error))?;
        self.hold(lines, span)?;
        self.report.hypotheses.push(hypothesis);
        self.emit(Block::Hypothesis(self.report.hypotheses.len() - 1), 1, span)
    }

    /// Runs the body on a machine and a recorder of its own: as done if there is a namer for its slips, and
    /// otherwise as meant. After a fault those two stay in place, so that it is shown where it arose.
    fn follow_body(&mut self, start: &MachineState, namer: Option<&mut Namer<'a, '_>>, span: Span) -> Ran<BodyRun> {
        let marks = if namer.is_some() { Marks::Reported } else { Marks::AsMeant };
        let mut inner = Machine::new(self.machine.program(), start.clone(), self.options).with_marks(marks);
        inner.budget().allow(self.machine.budget().steps_left());
        let outer = std::mem::replace(&mut self.machine, inner);
        let outer_recorder = std::mem::replace(self.recorder, Recorder::new(Detail::Rows, self.options.partials));
        let rows = self.body_rows(namer, span)?;
        let steps_left = self.machine.budget().steps_left();
        self.machine = outer;
        self.machine.budget().allow(steps_left);
        Ok(BodyRun { rows, working: std::mem::replace(self.recorder, outer_recorder).into_working() })
    }

    fn body_rows(&mut self, mut namer: Option<&mut Namer<'a, '_>>, span: Span) -> Ran<Vec<Vec<CleanCell>>> {
        let mut rows = Vec::new();
        loop {
            let at = self.machine.next_instruction().span;
            // A needless step is named by the steps before it, which only the seam remembers.
            let flow = match namer {
                Some(_) => self.machine.step_with(Sites::Passed, [], self.recorder)?,
                None => self.machine.step(self.recorder)?,
            };
            match flow {
                Flow::On | Flow::Copied => {}
                Flow::RowEnd => rows.push(self.machine.take_row()),
                Flow::Effect(Effect::Halt) => break,
                Flow::Effect(effect) if !effect.is_spoken() => {
                    let message = "this cannot be done inside a hypothesis";
                    return Err(Fault::plain(at, message, "move it out of the procedure"));
                }
                Flow::Effect(effect) => {
                    if namer.is_some() {
                        self.spoken(effect, at, Marks::AsDone)?;
                    }
                }
            }
            if let Some(namer) = &mut namer {
                for mark in self.machine.take_marks() {
                    namer.name(mark)?;
                }
            }
            if rows.len() + self.recorder.finished() > MOST_ROWS {
                let message = "this hypothesis is past the limit of 10,000 rows and workings";
                return Err(Fault::plain(span, message, "see whether a loop in it never ends"));
            }
        }
        rows.push(self.machine.take_row());
        Ok(rows)
    }

    /// Ends a script with a table for each cell on which it holds several hypotheses.
    pub(super) fn rivals(&mut self, first: usize) -> Ran<()> {
        let hypotheses = &self.report.hypotheses;
        let mut tables: Vec<Vec<usize>> = Vec::new();
        for index in first..hypotheses.len() {
            let is_rival = |other: &usize| hypotheses[index].is_rival_of(&hypotheses[*other]);
            match tables.iter_mut().find(|table| table.iter().any(is_rival)) {
                Some(table) => table.push(index),
                None => tables.push(vec![index]),
            }
        }
        for table in tables.into_iter().filter(|table| table.len() > 1) {
            self.emit(Block::Rivals(table), 1, Span::default())?;
        }
        Ok(())
    }
}

fn verdict(cells: &[HypothesisCell], slips: &[Slip]) -> Verdict {
    if cells.is_empty() || cells.iter().any(|cell| !cell.matches) {
        Verdict::Fails
    } else if slips.is_empty() {
        Verdict::Agrees
    } else if slips.iter().all(|slip| slip.cost.is_some()) {
        Verdict::Explains
    } else {
        Verdict::Asserts
    }
}

/// The first line at which two workings differ in their numbers or their steps.
fn parting(meant: &Working, done: &Working) -> Option<usize> {
    let steps =
        |line: &Line| line.labels.clone().map(|label| label.map(|label| (label.verb, label.operand, label.reciprocal)));
    let are_alike = |a: &Line, b: &Line| a.values == b.values && steps(a) == steps(b);
    let alike = meant.lines.iter().zip(&done.lines).take_while(|(a, b)| are_alike(a, b)).count();
    if alike < meant.lines.len().max(done.lines.len()) { Some(alike) } else { None }
}

/// Each cell that is copied as meant or as done, beside the clay.
fn cells(
    meant: &BodyRun,
    done: &BodyRun,
    first_row: usize,
    grid: &Grid,
    program: &Program,
) -> Result<Vec<HypothesisCell>> {
    let mut copied: BTreeMap<(usize, usize), BothRuns> = BTreeMap::new();
    for (followed, is_as_done) in [(meant, false), (done, true)] {
        for (row, cells) in (first_row..).zip(&followed.rows) {
            for cell in cells.iter().filter(|cell| cell.is_copied()) {
                let both = copied.entry((row, grid_column(cell, grid, program)?)).or_default();
                *if is_as_done { &mut both.done } else { &mut both.meant } = Some(cell.clone());
            }
        }
    }
    if copied.is_empty() && !program.is_interactive {
        return Err(Error::new("this hypothesis copies nothing, so there is nothing to hold against the clay")
            .with_hint("end it with a line such as `copy right to III`"));
    }
    copied.into_iter().map(|((row, column), both)| beside_the_clay(both, row, column, grid)).collect()
}

fn beside_the_clay(both: BothRuns, row: usize, column: usize, grid: &Grid) -> Result<HypothesisCell> {
    let Some(row) = grid.rows.get(row) else {
        return Err(Error::new(format!("this hypothesis runs past the last row of {}", grid.name)));
    };
    let clay = &row.cells[column];
    if let tablet::Cell::Unreadable(cause) = clay {
        return Err(Error::worded(cause.clone()));
    }
    let agrees = |cell: &Option<CleanCell>| cell.as_ref().map_or(!clay.has_reading(), |cell| cell.agrees_with(clay));
    let (meant, meant_measure) = shown(both.meant.as_ref(), clay)?;
    let (done, done_measure) = shown(both.done.as_ref(), clay)?;
    Ok(HypothesisCell {
        row: row.label.clone(),
        column: grid.columns[column].clone(),
        meant,
        done,
        meant_measure,
        done_measure,
        inscribed: clay.reading().cloned(),
        matches: agrees(&both.done),
        matches_as_meant: agrees(&both.meant),
    })
}

/// A cell's number, and its measure if it holds one.
fn shown(cell: Option<&CleanCell>, clay: &tablet::Cell) -> Result<(Option<Number>, Option<String>)> {
    let Some(cell) = cell else { return Ok((None, None)) };
    let Some(measure) = cell.copied_measure() else {
        refuse_number(clay)?;
        let is_exact = cell.scale.is_negative || clay.reading().is_some_and(|reading| reading.size.is_some());
        return Ok((if is_exact { cell.copied_exactly() } else { cell.copied().cloned() }, None));
    };
    let measure = settled(measure, clay)?;
    Ok((Some(measure.number()), Some(measure.printed())))
}
