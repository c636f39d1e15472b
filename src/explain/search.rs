//! The tuned search. Runs share all that comes before their last slip, go on from there at full
//! speed, and stop as soon as a cell is spoilt or cannot come right. Slips of copying are not run at
//! all: [`Accounts::record`] meets them from the clay's side.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::accounts::Accounts;
use super::plain;
use super::prune::Needs;
use super::replay::Planned;
use super::scene::{RowState, Scene};
use crate::compile::Code;
use crate::machine::{Fault, Flow, Machine, MachineState, PassedSite, Sites};
use crate::slip::{Cost, Pair, Site, offers};
use crate::stack::with_room;

/// Counts the runs of all the scenes of one search.
pub(super) struct Meter {
    runs: AtomicU64,
    estimate: u64,
    progress: Option<Arc<dyn Fn(u64, u64) + Send + Sync>>,
}

impl Meter {
    pub fn new(estimate: u64, progress: Option<Arc<dyn Fn(u64, u64) + Send + Sync>>) -> Meter {
        Meter { runs: AtomicU64::new(0), estimate, progress }
    }

    fn add(&self, runs: u64) {
        let done = self.runs.fetch_add(runs, Ordering::Relaxed) + runs;
        if let Some(progress) = &self.progress {
            progress(done, self.estimate.max(done));
        }
    }
}

/// A run, stopped before an instruction.
#[derive(Clone)]
struct Fork {
    state: MachineState,
    steps_left: u64,
    /// How often that instruction has been done before.
    visit: usize,
    /// What the working must be after it, if it has the last slip.
    needs: Needs,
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
    fork: Arc<Fork>,
    /// The instructions that came before it.
    trail: Vec<usize>,
}

/// What the slips of a plan cost, and the most that the next one may.
#[derive(Clone, Copy)]
struct Allowance {
    spent: Cost,
    ceiling: Cost,
}

/// What an instruction has come to.
type Stepped<'a> = Result<Option<Flow<'a>>, Fault>;

/// Searches a scene. With a ceiling only readings are gathered, and no accounts.
pub(super) fn gather(scene: &Scene<'_>, slips: usize, ceiling: Cost, is_plain: bool, meter: &Meter) -> Accounts {
    let empty = || Accounts::new(scene, slips, ceiling);
    if is_plain { plain::search(scene, empty()) } else { search(scene, &empty, meter) }
}

/// Tries no slip in the working, then one, then two, so that an interrupt leaves the simplest accounts found.
fn search(scene: &Scene<'_>, empty: &impl Fn() -> Accounts, meter: &Meter) -> Accounts {
    let mut found = empty();
    let firsts = run_without_slips(scene, &mut found);
    let by_thread: Vec<Mutex<Accounts>> = (0..rayon::current_num_threads()).map(|_| Mutex::new(empty())).collect();
    for depth in 1..=found.slips {
        let tried: Vec<_> = firsts.iter().filter(|first| depth == 1 || !first.slip.offer.kind.is_wide()).collect();
        tried.par_chunks(chunk_size(depth)).with_max_len(1).for_each(|chunk| {
            let own = &by_thread[rayon::current_thread_index().unwrap_or(0) % by_thread.len()];
            with_room(|| explore_chunk(scene, chunk, depth, own, meter));
        });
    }
    for own in by_thread {
        found.merge(own.into_inner().unwrap_or_else(PoisonError::into_inner));
    }
    found
}

/// How many first slips a thread takes at once. Each further slip multiplies the runs that follow from one.
fn chunk_size(depth: usize) -> usize {
    match depth {
        1 => 256,
        2 => 8,
        _ => 1,
    }
}

/// Records the run that has no slip in its working, and lists the slips that could happen in it.
fn run_without_slips(scene: &Scene<'_>, found: &mut Accounts) -> Vec<FirstSlip> {
    let start = Fork { state: scene.start.clone(), steps_left: scene.budget, visit: 0, needs: Needs::default() };
    let mut searcher = Searcher::new(scene, found, 0, Vec::new());
    searcher.finish(&start, Cost::NONE);
    let mut firsts = Vec::new();
    searcher.walk(&start, Cost::NONE, &mut |searcher, fork, _| {
        firsts.push(FirstSlip { slip: searcher.plan[0].clone(), fork: fork.clone(), trail: searcher.trail.clone() });
    });
    firsts
}

/// Tries every plan of `depth` slips that begins with one of these.
fn explore_chunk(scene: &Scene<'_>, chunk: &[&FirstSlip], depth: usize, found: &Mutex<Accounts>, meter: &Meter) {
    let mut found = found.lock().unwrap_or_else(PoisonError::into_inner);
    let runs_before = found.runs;
    for first in chunk {
        let mut searcher = Searcher::new(scene, &mut found, depth, vec![first.slip.clone()]);
        searcher.trail.clone_from(&first.trail);
        searcher.explore(&first.fork, first.slip.offer.cost);
    }
    meter.add(found.runs - runs_before);
}

struct Searcher<'s, 'a> {
    scene: &'s Scene<'a>,
    found: &'s mut Accounts,
    machine: Machine<'a>,
    /// How many slips in the working the accounts of this pass have.
    depth: usize,
    plan: Vec<Planned>,
    /// The instructions that have been done.
    trail: Vec<usize>,
    /// The needs after each instruction, by the calls under way and the cells filled.
    needs: FxHashMap<SmallVec<[usize; 8]>, Needs>,
}

/// What is done with a plan that has one more slip, given that slip's fork and the plan's cost.
type Branch<'b, 's, 'a> = dyn FnMut(&mut Searcher<'s, 'a>, &Arc<Fork>, Cost) + 'b;

impl<'s, 'a> Searcher<'s, 'a> {
    fn new(scene: &'s Scene<'a>, found: &'s mut Accounts, depth: usize, plan: Vec<Planned>) -> Searcher<'s, 'a> {
        Searcher { scene, found, machine: scene.machine(), depth, plan, trail: Vec::new(), needs: FxHashMap::default() }
    }

    /// Tries every way to go on from a fork, in whose instruction the plan's last slip lies.
    fn explore(&mut self, fork: &Fork, cost: Cost) {
        if self.plan.len() == self.depth {
            self.finish(fork, cost);
        } else if self.scene.options.interrupt.is_raised() {
            self.found.was_cut = true;
        } else {
            self.walk(fork, cost, &mut |searcher, fork, cost| searcher.explore(fork, cost));
        }
    }

    /// Makes the plan's last slip, and no more.
    fn finish(&mut self, fork: &Fork, cost: Cost) {
        // Only the slip at a loop's end needs the steps that came before.
        if matches!(self.scene.program.code[fork.state.at].code, Code::Round) {
            self.machine.resume(&fork.state);
        } else {
            self.machine.resume_without_memory(&fork.state);
        }
        self.machine.budget().allow(fork.steps_left);
        let flow = self.step_at(fork, Sites::Last);
        self.found.runs += 1;
        if flow.is_ok() && !fork.needs.are_met(&self.machine.state().working) {
            return;
        }
        match self.run_out(flow) {
            Ok(true) => {
                if let Some(value) = self.scene.value(&self.machine.state().row) {
                    self.found.record(self.scene, &self.plan, cost, value);
                }
            }
            Ok(false) => {}
            Err(fault) => self.found.dropped += u64::from(fault.is_limit()),
        }
    }

    /// Goes through a run an instruction at a time, and calls `branch` with each further slip added to the plan.
    fn walk(&mut self, from: &Fork, spent: Cost, branch: &mut Branch<'_, 's, 'a>) {
        // Each slip that this pass has still to add will cost something too.
        let reserved = (self.plan.len() + 1..self.depth).map(|_| Cost::FLOOR).sum();
        let allowance = Allowance { spent, ceiling: self.found.ceiling.less(spent + reserved) };
        if allowance.ceiling < Cost::FLOOR {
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
        branch: &mut Branch<'_, 's, 'a>,
    ) -> RowState {
        let mut fork = self.fork_here();
        let flow = self.step(resumed, Sites::Collected);
        let mut row = self.row_after(&flow);
        let sites = self.take_further_sites(resumed);
        let has_copied_target = matches!(flow, Ok(Some(Flow::Copied))) && row == RowState::Open;
        if sites.is_empty() && !has_copied_target {
            return row;
        }
        // No slip in these changes which instruction comes next.
        let code = &self.scene.program.code[fork.state.at].code;
        if flow.is_ok() && matches!(code, Code::Take(_) | Code::Step(_) | Code::Let(..)) {
            fork.needs = self.needs();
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
        branch: &mut Branch<'_, 's, 'a>,
    ) {
        // Only the last slip can be pruned, since a later one might mend what an earlier one spoils.
        let is_last = self.plan.len() + 1 == self.depth;
        if is_last && !fork.needs.allow_site(passed, working) {
            return;
        }
        let offered = offers(&passed.site, &self.scene.neighbours, self.plan.is_empty());
        for (choice, offer) in offered.into_iter().enumerate() {
            if offer.cost > allowance.ceiling || is_last && !fork.needs.allow(passed, &offer.outcome, working) {
                continue;
            }
            let total = allowance.spent + offer.cost;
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
        Fork { state, steps_left: self.machine.budget().steps_left(), visit, needs: Needs::default() }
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

    #[inline]
    fn row_after(&self, flow: &Stepped<'_>) -> RowState {
        match flow {
            Ok(Some(Flow::On)) => RowState::Open,
            Ok(Some(Flow::Copied)) => self.scene.row_state(&self.machine.state().row),
            _ => RowState::Spoilt,
        }
    }

    /// Runs on with no further slip. Gives whether every cell that should stay has, or else any fault.
    #[inline]
    fn run_out(&mut self, mut flow: Stepped<'a>) -> Result<bool, Fault> {
        loop {
            match self.row_after(&flow) {
                RowState::Open => flow = self.machine.step_quietly(),
                row => return flow.map(|_| row == RowState::Complete),
            }
        }
    }

    fn needs(&mut self) -> Needs {
        let state = self.machine.state();
        let mut key = SmallVec::from_slice(&[state.at, usize::from(state.is_between_rows), state.frames.len()]);
        key.extend(state.frames.iter().map(|frame| frame.back));
        key.extend(state.row.iter().map(|cell| cell.column));
        self.needs.entry(key).or_insert_with(|| self.scene.needs(state)).clone()
    }
}
