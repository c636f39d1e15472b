//! One row of a procedure, with the cell that is to be explained and those that must stay as they are.

pub(super) mod blind;
mod carrier;
pub(super) mod later;
pub(super) mod measured;
pub(super) mod prune;

use std::borrow::Cow;

use crate::compile::{Code, Op, Program};
use crate::input::Options;
use crate::machine::{CleanCell, Flow, Machine, MachineState, Sites, Value};
use crate::number::{Notation, Number, Places};
use crate::run::{Trial, grid_column};
use crate::slip::{Cost, Neighbours, Rates, Site, Wanted, miswritings, offers};
use crate::syntax::tree::Side;
use crate::tablet::{self, Grid, Pattern, Reading};
use carrier::{Carrier, Fate, arrives_intact};
use later::Later;
use measured::MeasureTarget;
use prune::{Cores, Need, Needs};

/// The places that a number may have in a search.
pub(super) const PLACE_BUDGET: u64 = 200;

/// A run with slips may take so many times the steps of the run without, and `SPARE_STEPS` more.
const STEP_FACTOR: u64 = 6;
const SPARE_STEPS: u64 = 100;

/// Each later row may take so many times the steps of the scene's own.
const LATER_ROW_FACTOR: u64 = 100;

/// A row that admits so many slips cannot be searched.
const MOST_OFFERS: usize = 20_000_000;

/// In an estimate, a run counts once more for each so many steps of its budget.
const STEPS_PER_RUN: u64 = 1000;

/// So many miswritings take as long as one run.
const MISWRITINGS_PER_RUN: u64 = 10;

/// The most readings that the count of chance may hold.
const MOST_READINGS: u64 = 6_000_000;

/// No more names than this are followed to the cells that they may go into.
const MOST_WAITING_NAMES: usize = 8;

/// A cell that the procedure gets right, and that slips must leave as the clay has it.
struct Held<'a> {
    column: usize,
    /// The real tablet's column.
    real_column: usize,
    value: Value,
    is_negative: bool,
    /// A reading that is partly lost allows other values too, and a measure may be more or less open.
    broken: Option<&'a tablet::Cell>,
}

impl Held<'_> {
    #[inline]
    fn allows(&self, cell: &CleanCell) -> bool {
        (self.value == cell.value && self.is_negative == cell.scale.is_negative)
            || self.broken.is_some_and(|clay| cell.agrees_with(clay))
    }
}

/// The cell that is to be explained.
struct Target<'a> {
    column: usize,
    reading: &'a Reading,
    meant: Number,
    measure: Option<MeasureTarget>,
}

impl<'a> Target<'a> {
    fn of(cell: &CleanCell, clay: &'a tablet::Cell) -> Option<Target<'a>> {
        let (column, reading) = (cell.column, clay.reading()?);
        let tablet::Cell::Measure(clay) = clay else {
            let meant = cell.copied()?.clone();
            // An exact comparison may find a size or a sign wrong, and no slip of the catalogue is in those.
            if reading.agrees_with(&meant) || reading.is_negative() != cell.scale.is_negative {
                return None;
            }
            return Some(Target { column, reading, meant, measure: None });
        };
        let measure = MeasureTarget::new(cell.copied_measure()?, clay)?;
        Some(Target { column, reading, meant: measure.key_of(&measure.meant)?, measure: Some(measure) })
    }
}

/// The cost of each slip that the run without slips admits.
#[derive(Default)]
struct OfferCosts {
    narrow: Vec<Cost>,
    /// Those of kinds with so many outcomes that they are not combined with other slips in the working.
    wide: Vec<Cost>,
}

pub(super) struct Scene<'a> {
    pub program: &'a Program,
    pub options: &'a Options,
    pub rates: &'a Rates,
    pub tablet: usize,
    pub row: usize,
    /// The real tablet's column.
    pub column: usize,
    /// Just before the row's first site.
    pub start: MachineState,
    pub neighbours: Neighbours,
    /// The clean tablet's column that is to be explained.
    pub target: usize,
    pub reading: &'a Reading,
    /// What an account must reach.
    pub pattern: Pattern,
    /// The places that the edition gives. `None` if some are lost or doubtfully restored.
    pub inscribed: Option<Places>,
    /// What the procedure gives without slips.
    pub meant: Number,
    /// If the target holds a measure, the three above are of its keys.
    pub measure: Option<MeasureTarget>,
    held: Vec<Held<'a>>,
    /// The global slots whose values some statement takes or copies as they are, and that may so be waiting for a cell.
    pub waiting_names: Vec<usize>,
    /// The steps that one run may take.
    pub budget: u64,
    costs: OfferCosts,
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

/// The steps that a run with slips may take, where the run without takes so many.
pub(super) fn run_budget(steps: u64) -> u64 {
    steps * STEP_FACTOR + SPARE_STEPS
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
    if head.chain(tail).any(|(place, meant)| place.value != Some(*meant)) {
        return None;
    }
    reading.inscribed()?.places()
}

/// Finds in a clean row the wrong cell of the real tablet's `column`, and the cells that are right.
fn target_and_held<'a>(trial: &Trial<'a, '_>, row: &[CleanCell], column: usize) -> Option<(Target<'a>, Vec<Held<'a>>)> {
    let program = trial.program;
    let grid = &*program.tablets[trial.tablet].grid;
    let mut target = None;
    let mut held = Vec::new();
    for cell in row.iter().filter(|cell| cell.is_copied()) {
        let Ok(real_column) = grid_column(cell, grid, program) else { continue };
        let clay = &grid.rows[trial.row].cells[real_column];
        let Some(reading) = clay.reading() else { continue };
        let agrees = cell.agrees_with(clay);
        if !agrees && real_column == column {
            target = Target::of(cell, clay);
        } else if agrees && !reading.is_wholly_lost() {
            let broken = if reading.has_loss() || reading.is_measure() { Some(clay) } else { None };
            held.push(Held {
                column: cell.column,
                real_column,
                value: cell.value.clone(),
                is_negative: cell.scale.is_negative,
                broken,
            });
        }
    }
    Some((target?, held))
}

fn waiting_names(program: &Program) -> Vec<usize> {
    let mut slots = Vec::new();
    for instruction in &program.code {
        let values = match &instruction.code {
            Code::Take(values) => &values[..],
            Code::Copy { value, .. } => std::slice::from_ref(value),
            _ => &[],
        };
        for value in values {
            if let Op::Global(slot) = value.op
                && !slots.contains(&slot)
                && slots.len() < MOST_WAITING_NAMES
            {
                slots.push(slot);
            }
        }
    }
    slots
}

#[inline]
fn has_column(row: &[CleanCell], column: usize) -> bool {
    row.iter().any(|cell| cell.column == column)
}

/// About how many ways there are to choose `count` slips with these costs, within a ceiling.
fn combinations(costs: &[Cost], count: usize, ceiling: Cost) -> u64 {
    // Each of the others costs at least the floor.
    let room = ceiling.less(std::iter::repeat_n(Cost::FLOOR, count - 1).sum());
    let affordable = costs.iter().filter(|cost| **cost <= room).count() as u64;
    let mut ways: u64 = 1;
    for chosen in 1..=count as u64 {
        ways = ways.checked_mul(affordable).map_or(u64::MAX, |ordered| ordered / chosen);
    }
    ways
}

impl<'a> Scene<'a> {
    /// `None` if the procedure does not copy to that column of the real tablet, or gets it right.
    pub fn new(trial: &Trial<'a, '_>, column: usize, rates: &'a Rates) -> Option<Scene<'a>> {
        let Trial { program, options, tablet, row, .. } = *trial;
        let start = to_first_site(program, options, trial.start)?;
        let mut machine = Machine::new(program, start.clone(), options);
        while !matches!(machine.step_quietly().ok()?, None | Some(Flow::RowEnd)) {}
        let steps = options.limits.steps - machine.budget().steps_left();
        let (target, held) = target_and_held(trial, &machine.state().row, column)?;
        let key = target.measure.as_ref().map(|measure| Reading::of(&measure.key_of_clay()));
        let sought = key.as_ref().unwrap_or(target.reading);
        let mut scene = Scene {
            program,
            options,
            rates,
            tablet,
            row,
            column,
            pattern: Pattern::surviving(sought),
            start,
            neighbours: trial.neighbours.clone(),
            target: target.column,
            reading: target.reading,
            inscribed: certain(sought, &target.meant.places()?),
            meant: target.meant,
            measure: target.measure,
            held,
            waiting_names: waiting_names(program),
            budget: run_budget(steps),
            costs: OfferCosts::default(),
            later: None,
        };
        scene.costs = scene.offer_costs();
        Some(scene)
    }

    /// Lets slips change any cell that is not in these columns of the real tablet.
    pub fn hold_only(&mut self, columns: &[usize]) {
        self.held.retain(|held| columns.contains(&held.real_column));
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

    /// The steps that a replay may take in each later row.
    pub fn later_budget(&self) -> u64 {
        LATER_ROW_FACTOR * self.budget
    }

    /// Judges the cell that has just been copied.
    #[inline]
    pub fn row_state(&self, row: &[CleanCell]) -> RowState {
        let Some(cell) = row.last() else { return RowState::Open };
        if self.held.iter().any(|held| held.column == cell.column && !held.allows(cell)) {
            RowState::Spoilt
        } else if has_column(row, self.target) && self.held.iter().all(|held| has_column(row, held.column)) {
            RowState::Complete
        } else {
            RowState::Open
        }
    }

    /// What the working must be now, if the cells that are still to be copied are to come out with no further slip
    /// in it. `aim` is what the target may have.
    pub fn needs(&self, state: &MachineState, aim: Option<&Cores>) -> Needs {
        let in_column = |side: Side| {
            // Once the row is complete, the run stops before any root.
            let is_rooted = || {
                self.row_state(&state.row) == RowState::Open
                    && arrives_intact(self.program, state, Carrier::Column(side), Fate::Rooted)
            };
            self.needed_for_cell(state, Carrier::Column(side), aim).or_else(|| is_rooted().then_some(Need::Square))
        };
        let named = |&slot: &usize| Some((slot, self.needed_for_cell(state, Carrier::Named(slot), aim)?));
        Needs { columns: Side::BOTH.map(in_column), named: self.waiting_names.iter().filter_map(named).collect() }
    }

    fn needed_for_cell(&self, state: &MachineState, carrier: Carrier, aim: Option<&Cores>) -> Option<Need> {
        let is_due = |column: usize| {
            !has_column(&state.row, column) && arrives_intact(self.program, state, carrier, Fate::CopiedTo(column))
        };
        let cores = match self.held.iter().find(|held| held.broken.is_none() && is_due(held.column)) {
            Some(held) => Cores::new(held.value.number().map(Number::irregular_part).into_iter().collect()),
            None => aim.filter(|_| is_due(self.target))?.clone(),
        };
        Some(Need::Among(cores))
    }

    /// What a run has copied to the target.
    pub fn value<'r>(&self, row: &'r [CleanCell]) -> Option<Cow<'r, Number>> {
        let cell = row.iter().find(|cell| cell.column == self.target)?;
        match &self.measure {
            None if cell.scale.is_negative != self.reading.is_negative() => None,
            None => cell.copied().map(Cow::Borrowed),
            Some(target) => target.key_of(cell.copied_measure()?).map(Cow::Owned),
        }
    }

    /// The places that a slip of copying can change. A measure has none.
    pub fn written_places(&self) -> Option<Places> {
        if self.measure.is_some() { None } else { Some(self.meant.places().unwrap_or_default()) }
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

    /// Whether it is quickly seen that just so many miswritings cannot make this number the clay's.
    #[inline]
    pub fn is_hopeless(&self, value: &Number, miswritings: usize) -> bool {
        match (self.pattern.whole(), self.pattern.tail().last()) {
            (_, Some(&last)) if miswritings == 0 && value.last_place() != Some(last) => true,
            _ if miswritings == 0 => value.places().is_none_or(|places| !self.pattern.fits(&places)),
            (Some(whole), _) => value.size().abs_diff(whole.len() as u64) > miswritings as u64 + 1,
            _ => false,
        }
    }

    /// How many places the inscribed number has. A break of unknown length is taken to hold what was meant.
    pub fn length(&self) -> usize {
        if let Some(places) = &self.inscribed {
            return places.len();
        }
        let number = self.reading.inscribed().unwrap_or_else(|| self.meant.clone());
        number.places().map_or(1, |places| places.len())
    }

    fn offer_costs(&self) -> OfferCosts {
        let mut machine = self.machine();
        let mut costs = OfferCosts::default();
        while costs.narrow.len() < MOST_OFFERS {
            let sites = if self.bears(&machine) { Sites::Collected } else { Sites::Passed };
            let flow = machine.step_quietly_with(sites, []);
            for passed in machine.take_sites() {
                if matches!(passed.site, Site::Writing(_)) {
                    continue;
                }
                for offer in offers(&passed.site, &self.neighbours, true) {
                    if offer.kind.is_wide() {
                        costs.wide.push(offer.cost);
                    } else {
                        costs.narrow.push(offer.cost);
                    }
                }
            }
            let goes_on = matches!(flow, Ok(Some(Flow::On | Flow::Copied)));
            if !goes_on || self.row_state(&machine.state().row) != RowState::Open {
                break;
            }
        }
        costs
    }

    /// About how many runs a search takes, or `u64::MAX` if it would not fit in memory.
    pub fn estimate(&self, slips: usize, ceiling: Cost) -> u64 {
        let mut copying = Vec::new();
        if let Some(places) = self.written_places() {
            miswritings(&places, Wanted::ALL, |_, cost, _| copying.push(cost));
        }
        let has_too_many_readings = slips > 2 && combinations(&copying, slips - 1, ceiling) > MOST_READINGS;
        if has_too_many_readings || self.costs.narrow.len() >= MOST_OFFERS {
            return u64::MAX;
        }
        let weight = 1 + self.budget / STEPS_PER_RUN;
        let mut runs = self.costs.wide.len() as u64 + combinations(&copying, slips, ceiling) / MISWRITINGS_PER_RUN;
        for count in 1..=slips {
            runs = runs.saturating_add(combinations(&self.costs.narrow, count, ceiling).saturating_mul(weight));
        }
        runs
    }
}
