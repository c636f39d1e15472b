//! The probability of one row's cells under one procedure.

use rustc_hash::FxHashSet;

use super::cell::{ClayCell, Ways};
use super::probabilities::{AtEachScale, Probabilities, SCALES};
use crate::compile::Program;
use crate::explain::scene::{PLACE_BUDGET, run_budget};
use crate::explain::search::replay::{Planned, Replay};
use crate::input::Options;
use crate::machine::{CleanCell, Flow, Machine, MachineState, PlannedSlip, Sites};
use crate::number::Places;
use crate::run::grid_column;
use crate::slip::{Kind, Neighbours, Outcome, Rates, Site, exposure, offers};
use crate::tablet::Grid;

/// Of the plans for each wrong cell, so many of the likeliest are tried together with those for the others.
const MOST_COMBINED: usize = 24;

/// Slips in the working.
pub(super) type Plan = Vec<Planned>;

pub(super) struct RowToWeigh<'a> {
    pub program: &'a Program,
    pub options: &'a Options,
    pub rates: &'a Rates,
    pub grid: &'a Grid,
    /// Just before its first site.
    pub start: MachineState,
    pub neighbours: Neighbours,
    pub cells: Vec<ClayCell<'a>>,
}

/// What tells one slip of a plan from any other.
#[derive(PartialEq, Eq, Hash)]
struct SlipKey {
    at: usize,
    visit: usize,
    ordinal: u32,
    kind: Kind,
    outcome: Outcome,
}

fn key(plan: &[Planned]) -> Vec<SlipKey> {
    let key = |Planned { at, visit, ordinal, offer, .. }: &Planned| SlipKey {
        at: *at,
        visit: *visit,
        ordinal: *ordinal,
        kind: offer.kind,
        outcome: offer.outcome.clone(),
    };
    plan.iter().map(key).collect()
}

/// The slips of both, unless two of them are at one site.
fn together(first: &[Planned], second: &[Planned]) -> Option<Plan> {
    let mut plan = first.to_vec();
    plan.extend(second.iter().filter(|slip| !first.contains(slip)).cloned());
    plan.sort_by_key(|slip| (slip.moment, slip.ordinal));
    let mut sites = FxHashSet::default();
    if plan.iter().all(|slip| sites.insert((slip.at, slip.visit, slip.ordinal))) { Some(plan) } else { None }
}

impl<'a> RowToWeigh<'a> {
    /// `found` holds, for each wrong cell, the plans that the search has found for it, the likeliest first.
    pub fn ways(&mut self, found: &[Vec<Plan>]) -> Ways {
        let budget = self.budget();
        let mut ways = Ways::default();
        let mut tried = FxHashSet::default();
        let mut combined: Vec<(Plan, f64)> = Vec::new();
        let mut try_plan = |row: &mut RowToWeigh<'a>, plan: Plan, is_new: bool, combined: &mut Vec<(Plan, f64)>| {
            if tried.insert(key(&plan))
                && let Some(way) = row.follow(&plan, is_new, budget)
            {
                combined.push((plan, way.probability.fitted()));
                ways.add(&way.probability, || way.causes);
            }
        };
        try_plan(self, Plan::new(), false, &mut combined);
        for plans in found {
            combined.sort_by(|(_, a), (_, b)| b.total_cmp(a));
            let earlier: Vec<Plan> = combined.iter().take(MOST_COMBINED).map(|(plan, _)| plan.clone()).collect();
            for plan in plans {
                try_plan(self, plan.clone(), false, &mut combined);
            }
            for plan in plans.iter().take(MOST_COMBINED) {
                for both in earlier.iter().filter_map(|other| together(other, plan)) {
                    try_plan(self, both, true, &mut combined);
                }
            }
        }
        ways.probability.multiply(&self.with_unseen_slips(budget));
        ways
    }

    /// The columns that the working gets wrong with no slip.
    pub fn wrong_columns(&self) -> Vec<usize> {
        let mut machine = self.machine(self.options.limits.steps);
        finish(&mut machine);
        let copied = self.copied(&machine.state().row).unwrap_or_default();
        self.cells
            .iter()
            .zip(copied)
            .filter(|(cell, places)| !cell.pattern.fits(places))
            .map(|(cell, _)| cell.column)
            .collect()
    }

    fn machine(&self, budget: u64) -> Machine<'a> {
        let mut machine = Machine::new(self.program, self.start.clone(), self.options);
        machine.budget().allow(budget);
        machine
    }

    fn budget(&self) -> u64 {
        let mut machine = self.machine(self.options.limits.steps);
        finish(&mut machine);
        run_budget(self.options.limits.steps - machine.budget().steps_left())
    }

    /// What a run has copied to each cell that is weighed, if it has filled them all.
    fn copied(&self, row: &[CleanCell]) -> Option<Vec<Places>> {
        let in_column = |clay: &ClayCell<'_>| {
            let is_there = |cell: &&CleanCell| {
                grid_column(cell, self.grid, self.program).is_ok_and(|column| column == clay.column)
            };
            row.iter().filter(|cell| cell.copied().is_some()).find(is_there)?.copied()?.places()
        };
        self.cells.iter().map(in_column).collect()
    }

    /// The ways to the clay with just these slips in the working. A plan that `is_new` may prove impossible.
    fn follow(&mut self, plan: &[Planned], is_new: bool, budget: u64) -> Option<Ways> {
        let of_slips: f64 = plan.iter().map(|slip| self.rates.probability(slip.offer.kind, slip.offer.cost)).product();
        let mut no_other_slip = [1.0; 3];
        let mut replay = Replay::new(self.machine(budget), plan);
        replay.collects = true;
        let mut made = 0;
        while let Some(Flow::On | Flow::Copied) = replay.step().ok()? {
            made += replay.made.len();
            for passed in replay.sites.iter().filter(|passed| !matches!(passed.site, Site::Writing(_))) {
                match replay.made.iter().find(|(slip, _)| slip.ordinal == passed.ordinal) {
                    Some((slip, _))
                        if is_new && !offers(&passed.site, &self.neighbours, true).contains(&slip.offer) =>
                    {
                        return None;
                    }
                    Some(_) => {}
                    None => {
                        let any = self.rates.of_any(&exposure(&passed.site, &self.neighbours));
                        no_other_slip = times(no_other_slip, SCALES.map(|scale| 1.0 - scale * any));
                    }
                }
            }
        }
        if made < plan.len() {
            return None;
        }
        let kinds: Vec<Kind> = plan.iter().map(|slip| slip.offer.kind).collect();
        let mut probability = Probabilities::of_slips(of_slips, &kinds, self.rates);
        probability.allow_for(no_other_slip);
        let mut causes: Vec<&str> = kinds.iter().map(|kind| kind.name()).collect();
        let copied = self.copied(&replay.machine.state().row)?;
        for (cell, places) in self.cells.iter_mut().zip(copied) {
            let copying = cell.ways_from(&places);
            probability.multiply(&copying.probability);
            causes.extend(&copying.causes);
        }
        let mut way = Ways::default();
        way.add(&probability, || causes);
        Some(way)
    }

    /// How much more probable the row is for the slips that would not have shown: those that leave its cells as they
    /// are, and those after which the scribe could not have gone on, and would have begun again. Under resampled
    /// rates it also makes up for how much more or less probable it then is that no slip shows.
    fn with_unseen_slips(&self, budget: u64) -> Probabilities {
        let mut right = self.machine(budget);
        finish(&mut right);
        let meant = right.state().row.clone();
        let is_weighed = |cell: &&CleanCell| {
            let column = grid_column(cell, self.grid, self.program);
            cell.copied().is_some() && column.is_ok_and(|column| self.cells.iter().any(|clay| clay.column == column))
        };
        let weighed: Vec<&CleanCell> = meant.iter().filter(is_weighed).collect();
        let mut right = self.machine(budget);
        let mut wrong = self.machine(budget);
        wrong.remember_calls();
        wrong.budget().allow_places(
            PLACE_BUDGET.max(weighed.iter().filter_map(|cell| Some(4 * cell.copied()?.size())).max().unwrap_or(0)),
        );
        let mut factor = [1.0; 3];
        let mut showing = [0.0; Kind::ALL.len()];
        loop {
            let before = right.state().clone();
            let flow = right.step_quietly_with(Sites::Collected, []);
            for passed in right.take_sites().iter().filter(|passed| !matches!(passed.site, Site::Writing(_))) {
                let mut unseen = 0.0;
                for offer in offers(&passed.site, &self.neighbours, true) {
                    // Only the slip at a loop's end needs the steps that came before.
                    if matches!(passed.site, Site::LoopEnd(_)) {
                        wrong.resume(&before);
                    } else {
                        wrong.resume_without_memory(&before);
                    }
                    wrong.budget().allow(budget);
                    let slip = PlannedSlip { ordinal: passed.ordinal, outcome: offer.outcome };
                    let is_done = wrong.step_quietly_with(Sites::Last, [slip]).is_ok() && finish(&mut wrong);
                    let row = &wrong.state().row;
                    let is_changed = |cell: &&CleanCell| {
                        row.iter().any(|other| other.column == cell.column && other.value != cell.value)
                    };
                    if !is_done || !weighed.iter().any(is_changed) {
                        unseen += self.rates.probability(offer.kind, offer.cost);
                    } else {
                        showing[offer.kind as usize] += offer.kind.part_of_rate(offer.cost);
                    }
                }
                let any = self.rates.of_any(&exposure(&passed.site, &self.neighbours));
                factor = times(factor, SCALES.map(|scale| 1.0 + scale * unseen / (1.0 - scale * any)));
            }
            if !matches!(flow, Ok(Some(Flow::On | Flow::Copied))) {
                break;
            }
        }
        let fitted = self.rates.of_any(&showing);
        let under = |index: usize| factor[0] * libm::exp(fitted - self.rates.resampled()[index].of_any(&showing));
        Probabilities { scaled: factor, resampled: std::array::from_fn(under) }
    }
}

fn times(a: AtEachScale, b: AtEachScale) -> AtEachScale {
    std::array::from_fn(|scale| a[scale] * b[scale])
}

/// Runs to the row's end. Gives whether that is reached with no fault.
fn finish(machine: &mut Machine<'_>) -> bool {
    loop {
        match machine.step_quietly() {
            Ok(Some(Flow::On | Flow::Copied)) => {}
            flow => return flow.is_ok(),
        }
    }
}
