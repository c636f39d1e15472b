//! One row of a procedure, with the cell that is to be explained and those that must stay as they are.

use super::later::Later;
use super::prune::{Needs, is_copied_intact};
use crate::compile::Code;
use crate::compile::Program;
use crate::machine::Sites;
use crate::machine::{CleanCell, Flow, Machine, MachineState, PassedSite, Value};
use crate::number::{Notation, Number, Places};
use crate::options::Options;
use crate::run::{Trial, grid_column};
use crate::slip::{Cost, Neighbours, Site, Wanted, miswritings, offers};
use crate::syntax::tree::Side;
use crate::tablet::{self, Grid, Reading};

/// The places that a number may have in a search.
pub(super) const PLACE_BUDGET: u64 = 200;

/// A run with slips may take so many times the steps of the run without, and so many more.
const STEP_BUDGET: (u64, u64) = (6, 100);

/// The most readings that the count of chance may hold.
const MOST_READINGS: u64 = 6_000_000;

/// A cell that the procedure gets right, and that slips must leave as the clay has it.
struct Held<'a> {
    column: usize,
    value: Value,
    /// A reading that is partly lost allows other values too.
    broken: Option<&'a Reading>,
}

pub(super) struct Scene<'a> {
    pub program: &'a Program,
    pub options: &'a Options,
    pub tablet: usize,
    pub row: usize,
    /// Just before the row's first site.
    pub start: MachineState,
    pub neighbours: Neighbours,
    /// The clean tablet's column that is to be explained.
    pub target: usize,
    pub reading: &'a Reading,
    /// The places to be reached. `None` if some are lost or doubtfully restored, and what survives must do.
    pub inscribed: Option<Places>,
    /// What the procedure gives without slips.
    pub meant: Number,
    held: Vec<Held<'a>>,
    pub budget: u64,
    /// The cost of each slip that the run without slips admits, narrow kinds first and then wide.
    costs: [Vec<Cost>; 2],
    pub later: Option<Later<'a>>,
}

/// How a run stands after a copy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RowState {
    /// A cell that should stay has changed.
    Spoilt,
    Open,
    /// Every cell that matters has been copied.
    Complete,
}

/// Moves a state on to the first instruction in which a slip can happen.
pub(super) fn to_first_site(program: &Program, options: &Options, start: &MachineState) -> Option<MachineState> {
    let mut before = start.clone();
    before.catch_up_within(program);
    let mut machine = Machine::new(program, before.clone(), options);
    while let Flow::On = machine.step_quietly_with(Sites::Collected, []).ok()??
        && machine.take_sites().is_empty()
    {
        before.restore(machine.state());
    }
    Some(before)
}

/// The places on the clay, unless its restorations are at odds with the number that was meant.
fn certain(reading: &Reading, meant: &[u8]) -> Option<Places> {
    let places = reading.places(Notation::Spaces);
    let is_restored = |place: &&tablet::Place| place.state == tablet::State::Restored;
    let head = places.iter().take_while(is_restored).zip(meant.iter().chain(std::iter::repeat(&0)));
    let tail = places.iter().rev().take_while(is_restored).zip(meant.iter().rev().chain(std::iter::repeat(&0)));
    head.chain(tail).all(|(place, meant)| place.value == Some(*meant)).then(|| reading.inscribed()?.places())?
}

impl<'a> Scene<'a> {
    /// `None` if the procedure does not copy to that column of the real tablet, or gets it right.
    pub fn new(trial: &Trial<'a, '_>, column: usize) -> Option<Scene<'a>> {
        let Trial { program, options, tablet, row, .. } = *trial;
        let grid = &*program.tablets[tablet].grid;
        let start = to_first_site(program, options, trial.start)?;
        let mut machine = Machine::new(program, start.clone(), options);
        while !matches!(machine.step_quietly().ok()?, None | Some(Flow::RowEnd)) {}
        let budget = (options.limits.steps - machine.budget().steps_left()) * STEP_BUDGET.0 + STEP_BUDGET.1;
        let (mut target, mut held) = (None, Vec::new());
        for cell in &machine.state().row {
            let (Some(number), Ok(theirs)) = (cell.copied(), grid_column(cell, grid, program)) else { continue };
            let tablet::Cell::Number(reading) = &grid.rows[row].cells[theirs] else { continue };
            if !reading.agrees_with(number) && theirs == column {
                target = Some((cell.column, reading, number.clone()));
            } else if reading.agrees_with(number) && !reading.is_wholly_lost() {
                held.push(Held {
                    column: cell.column,
                    value: cell.value.clone(),
                    broken: reading.has_loss().then_some(reading),
                });
            }
        }
        let (target, reading, meant) = target?;
        let (inscribed, neighbours) = (certain(reading, &meant.places()?), trial.neighbours.clone());
        let mut scene = Scene {
            program,
            options,
            tablet,
            row,
            start,
            neighbours,
            target,
            reading,
            inscribed,
            meant,
            held,
            budget,
            costs: Default::default(),
            later: None,
        };
        scene.costs = scene.costs_of_slips();
        Some(scene)
    }

    pub fn grid(&self) -> &'a Grid {
        &self.program.tablets[self.tablet].grid
    }

    /// A machine at the start, with one run's budget.
    pub fn machine(&self) -> Machine<'a> {
        let mut machine = Machine::new(self.program, self.start.clone(), self.options);
        machine.budget().allow_places(PLACE_BUDGET.max(4 * self.meant.size()));
        machine.budget().allow(self.budget);
        machine
    }

    /// Judges the cell that has just been copied.
    #[inline]
    pub fn row_state(&self, row: &[CleanCell]) -> RowState {
        let Some(cell) = row.last() else { return RowState::Open };
        let is_kept = |held: &Held<'_>| {
            held.value == cell.value
                || held.broken.zip(cell.copied()).is_some_and(|(clay, number)| clay.agrees_with(number))
        };
        if self.held.iter().any(|held| held.column == cell.column && !is_kept(held)) {
            return RowState::Spoilt;
        }
        let has = |column: usize| row.iter().any(|cell| cell.column == column);
        if has(self.target) && self.held.iter().all(|held| has(held.column)) {
            RowState::Complete
        } else {
            RowState::Open
        }
    }

    /// What the working must be now, if the cells that are still to be copied are to stay right with no further slip.
    pub fn needs(&self, state: &MachineState) -> Needs {
        let due = || {
            self.held
                .iter()
                .filter(|held| held.broken.is_none() && state.row.iter().all(|cell| cell.column != held.column))
        };
        Needs(Side::BOTH.map(|side| {
            due().find(|held| is_copied_intact(self.program, state, held.column, side))?.value.number().cloned()
        }))
    }

    pub fn value<'r>(&self, row: &'r [CleanCell]) -> Option<&'r Number> {
        row.iter().find(|cell| cell.column == self.target)?.copied()
    }

    /// Whether a slip in the next instruction could bear on the target. One in another copy cannot.
    pub fn bears(&self, machine: &Machine<'_>) -> bool {
        let instruction = &self.program.code[machine.state().at];
        match instruction.code {
            Code::Copy { column, .. } => {
                column.or_else(|| machine.free_column(instruction.span).ok()) == Some(self.target)
            }
            Code::Take(_) | Code::Step(_) | Code::Let(..) | Code::Invoke(..) | Code::Round => true,
            _ => false,
        }
    }

    /// Whether these places are the clay's.
    #[inline]
    pub fn is_reached(&self, places: &[u8]) -> bool {
        self.inscribed.as_ref().map_or_else(|| self.reading.survives_in(places), |inscribed| inscribed[..] == *places)
    }

    /// How many places the inscribed number has. A break of unknown length is taken to hold what was meant.
    pub fn length(&self) -> usize {
        match (&self.inscribed, self.reading.inscribed()) {
            (Some(places), _) => places.len(),
            (None, number) => number.as_ref().unwrap_or(&self.meant).places().map_or(1, |places| places.len()),
        }
    }

    fn costs_of_slips(&self) -> [Vec<Cost>; 2] {
        let mut machine = self.machine();
        let mut costs = [Vec::new(), Vec::new()];
        while costs[0].len() < 20_000_000 {
            let flow =
                machine.step_quietly_with(if self.bears(&machine) { Sites::Collected } else { Sites::Passed }, []);
            for PassedSite { site, .. } in
                machine.take_sites().into_iter().filter(|met| !matches!(met.site, Site::Writing(_)))
            {
                offers(&site, &self.neighbours, true)
                    .into_iter()
                    .for_each(|offer| costs[usize::from(offer.kind.is_wide())].push(offer.cost));
            }
            if !matches!(flow, Ok(Some(Flow::On | Flow::Copied)))
                || self.row_state(&machine.state().row) != RowState::Open
            {
                break;
            }
        }
        costs
    }

    /// About how many runs a search takes. Ten miswritings take as long as one run.
    pub fn estimate(&self, slips: usize, ceiling: Cost) -> u64 {
        let room = |count: usize| ceiling.less(std::iter::repeat_n(Cost::FLOOR, count - 1).sum());
        let choose = |among: usize, count: usize| {
            (1..=count as u64).fold(1u64, |ways, k| ways.checked_mul(among as u64).map_or(u64::MAX, |ways| ways / k))
        };
        let within = |costs: &[Cost], count: usize| costs.iter().filter(|cost| **cost <= room(count)).count();
        let mut copying = Vec::new();
        miswritings(&self.meant.places().unwrap_or_default(), Wanted::ALL, |_, cost, _| copying.push(cost));
        let at_least = |count: usize| choose(within(&copying, count), count);
        if slips > 2 && at_least(slips - 1) > MOST_READINGS || self.costs[0].len() >= 20_000_000 {
            return u64::MAX;
        }
        // A long run counts as several.
        let runs = (1..=slips)
            .map(|count| choose(within(&self.costs[0], count), count).saturating_mul(1 + self.budget / 1000));
        runs.fold(self.costs[1].len() as u64 + at_least(slips) / 10, u64::saturating_add)
    }
}
