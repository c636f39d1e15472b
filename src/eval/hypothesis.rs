//! Runs a hypothesis as meant and as done, and gives its verdict.

use std::collections::BTreeMap;

use super::code::{Effect, Node};
use super::fault::{Fault, Ran};
use super::marks::Marks;
use super::session::Run;
use super::{Cell, Flow, Pad, Program, State, grid_column};
use crate::error::Error;
use crate::number::Number;
use crate::options::Options;
use crate::report::{Block, Hypothesis, HypothesisCell, Verdict, Working};
use crate::slip::Neighbours;
use crate::source::Span;
use crate::tablet;

/// A hypothesis's procedure, ready to be searched.
pub(crate) struct Trial<'a, 's> {
    pub program: &'a Program,
    pub options: &'a Options,
    pub start: &'s State,
    pub tablet: usize,
    pub row: usize,
    pub neighbours: &'s Neighbours,
}

/// A hypothesis takes about as long as so many steps, with the search for its chance.
const STEPS_PER_HYPOTHESIS: u64 = 200_000;

impl<'a> Run<'a, '_> {
    /// Runs the body once, and gives its rows and its working. Only the run as done is heard.
    fn follow_body(&mut self, start: &State, as_done: bool, span: Span) -> Ran<(Vec<Vec<Cell>>, Working)> {
        let machine = &mut self.machine;
        machine.state.restore(start);
        (machine.marks.as_done, machine.marks.names, machine.hand.is_on) = (as_done, as_done, as_done);
        machine.pad = Some(Pad::default());
        let mut rows = Vec::new();
        loop {
            let at = self.machine.program.code[self.machine.state.at].span;
            match self.machine.step()? {
                Flow::On | Flow::Copied => {}
                Flow::RowEnd => rows.push(self.machine.state.take_row()),
                Flow::Effect(Effect::Halt, _) => break,
                Flow::Effect(
                    effect @ (Effect::Show(_)
                    | Effect::Say(_)
                    | Effect::Heading(_)
                    | Effect::Expect(_)
                    | Effect::PrintWorking),
                    at,
                ) => {
                    as_done.then(|| self.spoken(effect, at)).transpose()?;
                }
                Flow::Effect(..) => {
                    return Err(Fault::plain(
                        at,
                        "this cannot be done inside a hypothesis",
                        "move it out of the procedure",
                    ));
                }
            }
            if rows.len() + self.machine.pad.as_ref().map_or(0, |pad| pad.finished.len()) > 10_000 {
                return Err(Fault::plain(
                    span,
                    "this hypothesis is past the limit of 10,000 rows and workings",
                    "see whether a loop in it never ends",
                ));
            }
        }
        rows.push(self.machine.state.take_row());
        Ok((rows, self.machine.pad.take().unwrap_or_default().into_working()))
    }

    pub(super) fn hypothesis(&mut self, name: &str, tablet: usize, row: &'a Node, end: usize, span: Span) -> Ran<()> {
        self.machine.spend(STEPS_PER_HYPOTHESIS, span)?;
        let row = self.machine.row_of(tablet, row)?;
        self.desk.last_hypothesis = Some((tablet, row));
        self.machine.marks.neighbours = self.neighbours(tablet, row, span)?;
        let (outer, outer_pad) = (self.machine.state.clone(), self.machine.pad.take());
        let mut start = outer.clone();
        start.take_row();
        let (meant_rows, meant) = self.follow_body(&start, false, span)?;
        let (done_rows, done) =
            self.follow_body(&start, true, span).map_err(|fault| fault.within(&format!("in “{name}” as done")))?;
        let Marks { slips, neighbours, .. } = std::mem::take(&mut self.machine.marks);
        (self.machine.state, self.machine.pad, self.machine.hand.is_on) =
            (State { at: end, ..outer }, outer_pad, false);

        let program = self.machine.program;
        let grid = &program.tablets[tablet].grid;
        let cells = cells([&meant_rows, &done_rows], row, grid, program).map_err(|error| Fault::of(span, error))?;
        let cost = slips.iter().map(|slip| slip.cost).sum::<Option<_>>();
        let verdict = match cost {
            _ if cells.is_empty() || cells.iter().any(|cell| !cell.matches) => Verdict::Fails,
            Some(_) => Verdict::Explains,
            None => Verdict::Asserts,
        };
        let parts_at =
            (0..meant.lines.len().max(done.lines.len())).find(|&line| meant.lines.get(line) != done.lines.get(line));
        let lines = super::output::weight(&meant) + super::output::weight(&done);
        let (name, row_label) = (name.to_owned(), grid.rows[row].label.clone());
        let mut hypothesis = Hypothesis {
            name,
            tablet: grid.name.clone(),
            row: row_label,
            verdict,
            slips,
            cells,
            meant,
            done,
            parts_at,
            cost,
            chance: None,
            no_chance: None,
        };
        self.listener.rate(
            &Trial { program, options: self.machine.options, start: &start, tablet, row, neighbours: &neighbours },
            &mut hypothesis,
        );
        self.hold(lines, span)?;
        self.report.hypotheses.push(hypothesis);
        self.emit(Block::Hypothesis(self.report.hypotheses.len() - 1), 1, span)
    }

    /// Ends a script with a table for each cell on which it holds several hypotheses.
    pub(super) fn rivals(&mut self, first: usize) -> Ran<()> {
        let hypotheses = &self.report.hypotheses;
        let mut tables: Vec<Vec<usize>> = Vec::new();
        for index in first..hypotheses.len() {
            match tables
                .iter_mut()
                .find(|table| table.iter().any(|&other| hypotheses[index].is_rival_of(&hypotheses[other])))
            {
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

/// Each cell that is copied as meant or as done, beside the clay.
fn cells(
    runs: [&[Vec<Cell>]; 2],
    first_row: usize,
    grid: &tablet::Grid,
    program: &Program,
) -> crate::error::Result<Vec<HypothesisCell>> {
    let mut copied: BTreeMap<(usize, usize), [Option<Number>; 2]> = BTreeMap::new();
    for (which, rows) in runs.into_iter().enumerate() {
        for (row, cell) in (first_row..).zip(rows).flat_map(|(row, cells)| cells.iter().map(move |cell| (row, cell))) {
            if let Some(number) = cell.copied() {
                copied.entry((row, grid_column(cell, grid, program)?)).or_default()[which] = Some(number.clone());
            }
        }
    }
    if copied.is_empty() && !program.is_interactive {
        return Err(Error::new("this hypothesis copies nothing, so there is nothing to hold against the clay")
            .with_hint("end it with a line such as `copy right to III`"));
    }
    let cell = |((row, column), [meant, done]): ((usize, usize), [Option<Number>; 2])| {
        let row = grid
            .rows
            .get(row)
            .ok_or_else(|| Error::new(format!("this hypothesis runs past the last row of {}", grid.name)))?;
        let inscribed = match &row.cells[column] {
            tablet::Cell::Number(reading) => Some(reading.clone()),
            tablet::Cell::Empty => None,
            tablet::Cell::Unreadable(cause) => return Err(Error::new(cause)),
        };
        let matches = inscribed
            .as_ref()
            .zip(done.as_ref())
            .map_or(inscribed.is_none() && done.is_none(), |(clay, done)| clay.agrees_with(done));
        Ok(HypothesisCell {
            row: row.label.clone(),
            column: grid.columns[column].clone(),
            meant,
            done,
            inscribed,
            matches,
        })
    };
    copied.into_iter().map(cell).collect()
}
