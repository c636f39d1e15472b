//! The walk through a row's slips. Runs share all that comes before their last slip, go on from there at full
//! speed, and stop as soon as a cell is spoilt or cannot come right. Slips of copying are not run at all: whoever
//! gathers the runs meets them from the clay's side.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::bound::{Bound, Price};
use super::meter::Portion;
use super::replay::Planned;
use crate::compile::{Code, Slot};
use crate::explain::scene::prune::{Cores, Needs, aim};
use crate::explain::scene::{RowState, Scene};
use crate::input::with_room;
use crate::machine::{Fault, Flow, Machine, MachineState, PassedSite, Sites};
use crate::number::Number;
use crate::slip::{Pair, Site, offers};

/// The first slips are shared among the threads in about so many lots.
const LOTS: usize = 96;

/// Takes what the runs of one walk leave in the target.
pub(crate) trait Gatherer: Send {
    fn record(&mut self, scene: &Scene<'_>, plan: &[Planned], price: Price, value: &Number);

    /// Whether it wants only what leads to the clay, so that other runs can be left early.
    const SEEKS_CLAY: bool = false;

    /// Adds what a later lot has gathered.
    fn merge(&mut self, later: Self);
}

/// What a search has taken.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effort {
    pub runs: u64,
    /// The runs that passed their budget.
    pub dropped: u64,
    pub was_cut: bool,
}

impl Effort {
    pub fn add(&mut self, more: Effort) {
        self.runs += more.runs;
        self.dropped += more.dropped;
        self.was_cut |= more.was_cut;
    }
}

/// Which plans one walk tries.
#[derive(Clone, Copy)]
pub(crate) struct Reach {
    /// Their slips in the working.
    pub depth: usize,
    /// The slips of copying that are to follow them.
    pub copying: usize,
    pub bound: Bound,
}

/// A run, stopped before an instruction.
#[derive(Clone)]
struct Fork {
    state: MachineState,
    steps_left: u64,
    /// How often that instruction has been done before.
    visit: usize,
    /// What the working must be after it, if it has the last slip.
    needs: Arc<Needs>,
}

impl Fork {
    /// Whether a slip lies in the instruction before which the run is stopped.
    #[inline]
    fn holds(&self, slip: &Planned) -> bool {
        slip.at == self.state.at && slip.visit == self.visit
    }
}

/// A slip that can be the first of an account. These are what the threads share out.
struct FirstSlip {
    slip: Planned,
    price: Price,
    fork: Arc<Fork>,
}

/// What an instruction has come to.
type Stepped<'a> = Result<Option<Flow<'a>>, Fault>;

/// A scene's run without slips, and each slip that could happen in it.
pub(crate) struct Walk<'s, 'a> {
    scene: &'s Scene<'a>,
    portion: Portion<'s>,
    firsts: Vec<FirstSlip>,
    /// The instructions of that run.
    trail: Vec<usize>,
}

/// Gathers nothing.
struct Unheeded;

impl Gatherer for Unheeded {
    fn record(&mut self, _: &Scene<'_>, _: &[Planned], _: Price, _: &Number) {}

    fn merge(&mut self, _: Unheeded) {}
}

impl<'s, 'a> Walk<'s, 'a> {
    pub fn new(scene: &'s Scene<'a>, portion: Portion<'s>) -> Walk<'s, 'a> {
        let start = Fork { state: scene.start.clone(), steps_left: scene.budget, visit: 0, needs: Arc::default() };
        let mut searcher = Searcher::new(scene, Unheeded, Reach { depth: 0, copying: 0, bound: Bound::ENDLESS });
        let mut firsts = Vec::new();
        let mut trail = Vec::new();
        searcher.walk(&start, Price::default(), &mut |searcher, fork, price| {
            trail.extend_from_slice(&searcher.trail[trail.len()..]);
            firsts.push(FirstSlip { slip: searcher.plan[0].clone(), price, fork: fork.clone() });
        });
        Walk { scene, portion, firsts, trail }
    }

    /// The price of every slip that the working admits.
    pub fn prices(&self) -> impl Iterator<Item = Price> {
        self.firsts.iter().map(|first| first.price)
    }

    /// Tries every plan within reach. What is gathered is the same on any number of threads.
    pub fn gather<G: Gatherer>(&self, reach: Reach, empty: impl Fn() -> G + Sync, effort: &mut Effort) -> G {
        let to_come = Price::least(reach.depth - 1 + reach.copying, self.scene.rates);
        let is_tried = |first: &&FirstSlip| {
            reach.bound.admits(first.price + to_come) && (reach.depth == 1 || !first.slip.offer.kind.is_wide())
        };
        let tried: Vec<&FirstSlip> = self.firsts.iter().filter(is_tried).collect();
        // Each further slip multiplies the runs that follow from a first one.
        let lot_size = match reach.depth {
            1 => 512,
            2 => tried.len().div_ceil(LOTS).max(4),
            _ => 1,
        };
        let clay = if G::SEEKS_CLAY { self.scene.pattern.whole() } else { None };
        let aim = clay.and_then(|clay| aim(clay, reach.copying));
        let lots = tried.par_chunks(lot_size).with_max_len(1);
        // A pass that tries more of the first slips is the likelier to be the last, and counts for more.
        let runs_per_first =
            if reach.depth > 1 { self.portion.left() / 2 / self.firsts.len().max(1) as u64 } else { 0 };
        let explore = |lot: &[&FirstSlip]| {
            let gathered = with_room(|| self.explore_lot(lot, reach, aim.clone(), empty()));
            self.portion.add(runs_per_first * lot.len() as u64);
            gathered
        };
        let gathered = lots.map(explore).reduce_with(|(mut found, mut effort), (later, more)| {
            found.merge(later);
            effort.add(more);
            (found, effort)
        });
        let Some((found, more)) = gathered else { return empty() };
        effort.add(more);
        found
    }

    fn explore_lot<G: Gatherer>(&self, lot: &[&FirstSlip], reach: Reach, aim: Option<Cores>, found: G) -> (G, Effort) {
        let mut searcher = Searcher { aim, ..Searcher::new(self.scene, found, reach) };
        for first in lot {
            searcher.plan.clear();
            searcher.plan.push(first.slip.clone());
            searcher.trail.clear();
            searcher.trail.extend_from_slice(&self.trail[..first.slip.moment]);
            searcher.explore(&first.fork, first.price);
        }
        (searcher.found, searcher.effort)
    }
}

struct Searcher<'s, 'a, G> {
    scene: &'s Scene<'a>,
    found: G,
    effort: Effort,
    machine: Machine<'a>,
    reach: Reach,
    /// What the working may leave in the target, if that can be listed.
    aim: Option<Cores>,
    plan: Vec<Planned>,
    /// The instructions that have been done.
    trail: Vec<usize>,
    /// The needs after each instruction, by the calls under way and the cells filled.
    needs: FxHashMap<SmallVec<[usize; 8]>, Arc<Needs>>,
}

/// What is done with a plan that has one more slip, given that slip's fork and the plan's price.
type Branch<'b, 's, 'a, G> = dyn FnMut(&mut Searcher<'s, 'a, G>, &Arc<Fork>, Price) + 'b;

/// What the slips of a plan come to, and the least that those after the next one will.
#[derive(Clone, Copy)]
struct Allowance {
    spent: Price,
    reserved: Price,
}

impl<'s, 'a, G: Gatherer> Searcher<'s, 'a, G> {
    fn new(scene: &'s Scene<'a>, found: G, reach: Reach) -> Searcher<'s, 'a, G> {
        let mut machine = scene.machine();
        machine.remember_calls();
        Searcher {
            scene,
            found,
            effort: Effort::default(),
            machine,
            reach,
            aim: None,
            plan: Vec::new(),
            trail: Vec::new(),
            needs: FxHashMap::default(),
        }
    }

    /// Tries every way to go on from a fork, in whose instruction the plan's last slip lies.
    fn explore(&mut self, fork: &Fork, price: Price) {
        if self.plan.len() == self.reach.depth {
            self.finish(fork, price);
        } else if self.scene.options.interrupt.is_raised() {
            self.effort.was_cut = true;
        } else {
            self.walk(fork, price, &mut |searcher, fork, price| searcher.explore(fork, price));
        }
    }

    /// Makes the plan's last slip, and no more.
    fn finish(&mut self, fork: &Fork, price: Price) {
        // Only the slip at a loop's end needs the steps that came before.
        if matches!(self.scene.program.code[fork.state.at].code, Code::Round) {
            self.machine.resume(&fork.state);
        } else {
            self.machine.resume_without_memory(&fork.state);
        }
        self.machine.budget().allow(fork.steps_left);
        let flow = self.step_at(fork, Sites::Last);
        self.effort.runs += 1;
        let state = self.machine.state();
        if flow.is_ok() && (!fork.needs.are_met(&state.working) || fork.needs.unmet_name(state).is_some()) {
            return;
        }
        match self.run_out(flow) {
            Ok(true) => {
                if let Some(value) = self.scene.value(&self.machine.state().row) {
                    self.found.record(self.scene, &self.plan, price, &value);
                }
            }
            Ok(false) => {}
            Err(fault) => self.effort.dropped += u64::from(fault.is_limit()),
        }
    }

    /// Goes through a run an instruction at a time, and calls `branch` with each further slip added to the plan.
    fn walk(&mut self, from: &Fork, spent: Price, branch: &mut Branch<'_, 's, 'a, G>) {
        // Each slip that this pass has still to add will cost something too.
        let to_come = self.reach.depth.saturating_sub(self.plan.len() + 1) + self.reach.copying;
        let allowance = Allowance { spent, reserved: Price::least(to_come, self.scene.rates) };
        if !self.reach.bound.admits(spent + Price::least(to_come + 1, self.scene.rates)) {
            return;
        }
        self.machine.resume(&from.state);
        self.machine.budget().allow(from.steps_left);
        let trail_before = self.trail.len();
        let mut resumed = Some(from);
        loop {
            let at = self.machine.state().at;
            let row = if self.scene.bears(&self.machine) {
                self.step_and_branch(resumed, allowance, branch)
            } else {
                let flow = self.step(resumed, Sites::Passed);
                self.row_after(&flow)
            };
            if row != RowState::Open {
                break;
            }
            self.trail.push(at);
            resumed = None;
        }
        self.trail.truncate(trail_before);
    }

    /// Does an instruction that bears on the target, and branches at each slip that could happen in it.
    fn step_and_branch(
        &mut self,
        resumed: Option<&Fork>,
        allowance: Allowance,
        branch: &mut Branch<'_, 's, 'a, G>,
    ) -> RowState {
        let mut fork = self.fork_here();
        let flow = self.step(resumed, Sites::Collected);
        let mut row = self.row_after(&flow);
        let mut sites = self.take_further_sites(resumed);
        let has_copied_target = matches!(flow, Ok(Some(Flow::Copied))) && row == RowState::Open;
        if sites.is_empty() && !has_copied_target {
            return row;
        }
        // No slip in these changes which instruction comes next.
        let code = &self.scene.program.code[fork.state.at].code;
        if flow.is_ok() && matches!(code, Code::Take(_) | Code::Step(_) | Code::Let(..) | Code::Copy { .. }) {
            fork.needs = self.needs();
        }
        // A slip in a copy leaves the working as it is.
        let is_last = self.plan.len() + 1 == self.reach.depth;
        if is_last && matches!(code, Code::Copy { .. }) && !fork.needs.are_met(&self.machine.state().working) {
            sites.clear();
        }
        // Nor can any slip mend a named value, but one in its naming.
        if is_last
            && let Some(slot) = fork.needs.unmet_name(self.machine.state())
            && !matches!(code, Code::Let(named, _) if *named == Slot::Global(slot))
        {
            sites.clear();
        }
        let fork = Arc::new(fork);
        let after = self.machine.state().clone();
        let steps_left = self.machine.budget().steps_left();
        // Once the target is copied, a further slip can only mend a cell that would be spoilt.
        if has_copied_target && self.run_out(Ok(Some(Flow::On))).unwrap_or(false) {
            row = RowState::Complete;
        }
        for passed in &sites {
            self.branch_at_site(&fork, passed, &after.working, allowance, branch);
        }
        self.machine.resume(&after);
        self.machine.budget().allow(steps_left);
        row
    }

    /// Branches at each slip that a site offers. `working` is what its instruction leaves without one.
    fn branch_at_site(
        &mut self,
        fork: &Arc<Fork>,
        passed: &PassedSite,
        working: &Pair,
        allowance: Allowance,
        branch: &mut Branch<'_, 's, 'a, G>,
    ) {
        // Only the last slip can be pruned, since a later one might mend what an earlier one spoils.
        let is_last = self.plan.len() + 1 == self.reach.depth;
        if is_last && !fork.needs.allow_site(passed, working, &self.scene.neighbours) {
            return;
        }
        let offered = offers(&passed.site, &self.scene.neighbours, self.plan.is_empty());
        for (choice, offer) in offered.into_iter().enumerate() {
            let total = allowance.spent + Price::of(offer.kind, offer.cost, self.scene.rates);
            if !self.reach.bound.admits(total + allowance.reserved)
                || is_last && !fork.needs.allow(passed, &offer.outcome, working)
            {
                continue;
            }
            self.plan.push(Planned {
                at: fork.state.at,
                visit: fork.visit,
                moment: self.trail.len(),
                ordinal: passed.ordinal,
                choice,
                offer,
            });
            branch(self, fork, total);
            self.plan.pop();
        }
    }

    fn fork_here(&mut self) -> Fork {
        let state = self.machine.state().clone();
        let visit = self.trail.iter().filter(|&&done| done == state.at).count();
        Fork { state, steps_left: self.machine.budget().steps_left(), visit, needs: Arc::default() }
    }

    /// The sites of the last instruction that lie in the working, and after every slip of the plan.
    fn take_further_sites(&mut self, resumed: Option<&Fork>) -> Vec<PassedSite> {
        let last_slip = resumed.and_then(|fork| self.plan.iter().rfind(|slip| fork.holds(slip)));
        let first_site = last_slip.map_or(0, |slip| slip.ordinal + 1);
        let mut sites = self.machine.take_sites();
        sites.retain(|passed| passed.ordinal >= first_site && !matches!(passed.site, Site::Writing(_)));
        sites
    }

    /// Does the next instruction of a walk. Only the first, which is `resumed` from a fork, can have slips.
    #[inline]
    fn step(&mut self, resumed: Option<&Fork>, sites: Sites) -> Stepped<'a> {
        match resumed {
            Some(fork) => self.step_at(fork, sites),
            None => self.machine.step_quietly_with(sites, []),
        }
    }

    /// Does a fork's instruction, with the plan's slips that lie in it.
    #[inline]
    fn step_at(&mut self, fork: &Fork, sites: Sites) -> Stepped<'a> {
        let here = self.plan.iter().filter(|slip| fork.holds(slip));
        self.machine.step_quietly_with(sites, here.map(Planned::at_seam))
    }

    /// Whether the target has just been copied, with a number that the slips of copying cannot bring to the clay.
    #[inline]
    fn has_missed_clay(&self) -> bool {
        let row = &self.machine.state().row;
        let is_target = row.last().is_some_and(|cell| cell.column == self.scene.target);
        G::SEEKS_CLAY
            && is_target
            && self.scene.value(row).is_none_or(|value| self.scene.is_hopeless(&value, self.reach.copying))
    }

    #[inline]
    fn row_after(&self, flow: &Stepped<'_>) -> RowState {
        match flow {
            Ok(Some(Flow::On)) => RowState::Open,
            Ok(Some(Flow::Copied)) if self.has_missed_clay() => RowState::Spoilt,
            Ok(Some(Flow::Copied)) => self.scene.row_state(&self.machine.state().row),
            _ => RowState::Spoilt,
        }
    }

    /// Runs on with no further slip. Gives whether every cell that should stay has, or else any fault.
    #[inline]
    fn run_out(&mut self, mut flow: Stepped<'a>) -> Result<bool, Fault> {
        loop {
            match self.row_after(&flow) {
                RowState::Open => {
                    let names_waiting_value = matches!(self.machine.next_instruction().code,
                        Code::Let(Slot::Global(slot), _) if self.scene.waiting_names.contains(&slot));
                    flow = self.machine.step_quietly();
                    if names_waiting_value && flow.is_ok() && self.needs().unmet_name(self.machine.state()).is_some() {
                        return Ok(false);
                    }
                }
                row => return flow.map(|_| row == RowState::Complete),
            }
        }
    }

    fn needs(&mut self) -> Arc<Needs> {
        let state = self.machine.state();
        let mut key = SmallVec::from_slice(&[state.at, usize::from(state.is_between_rows), state.frames.len()]);
        key.extend(state.frames.iter().map(|frame| frame.back));
        key.extend(state.row.iter().map(|cell| cell.column));
        self.needs.entry(key).or_insert_with(|| Arc::new(self.scene.needs(state, self.aim.as_ref()))).clone()
    }
}
