//! The tuned search. Runs share all that comes before their last slip, go on from there at full
//! speed, and stop as soon as a cell is spoilt or doomed. Slips of copying are not run at all: the
//! harvest meets them from the clay's side.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::doom::Needs;
use super::harvest::Harvest;
use super::replay::Planned;
use super::scene::{RowState, Scene};
use crate::compile::Code;
use crate::machine::Sites;
use crate::machine::{Fault, Flow, Machine, MachineState};
use crate::slip::{Cost, Site, offers};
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
        self.progress.iter().for_each(|progress| progress(done, self.estimate.max(done)));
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

/// Tries no slip in the working, then one, then two, so that an interrupt leaves the simplest accounts found.
pub(super) fn search(scene: &Scene<'_>, empty: &(impl Fn() -> Harvest + Sync), meter: &Meter) -> Harvest {
    let mut harvest = empty();
    let mut firsts = Vec::new();
    let mut scout = Searcher::new(scene, &mut harvest, 0, Vec::new());
    let start = Fork { state: scene.start.clone(), steps_left: scene.budget, visit: 0, needs: Needs::default() };
    scout.finish(&start, Cost::NONE);
    scout.walk(&start, Cost::NONE, &mut |scout, fork, _| {
        firsts.push((fork.clone(), scout.trail.clone(), scout.plan.clone()))
    });

    let harvests: Vec<Mutex<Harvest>> = (0..rayon::current_num_threads()).map(|_| Mutex::new(empty())).collect();
    for depth in 1..=harvest.slips {
        let tried: Vec<_> = firsts.iter().filter(|(_, _, plan)| depth == 1 || !plan[0].offer.kind.is_wide()).collect();
        let explore = |share: &[&(Arc<Fork>, Vec<usize>, Vec<Planned>)]| {
            let own = &harvests[rayon::current_thread_index().unwrap_or(0) % harvests.len()];
            let mut harvest = own.lock().unwrap_or_else(PoisonError::into_inner);
            let before = harvest.runs;
            for (fork, trail, plan) in share {
                let mut searcher = Searcher::new(scene, &mut harvest, depth, plan.clone());
                searcher.trail.clone_from(trail);
                searcher.explore(fork, plan[0].offer.cost);
            }
            meter.add(harvest.runs - before);
        };
        tried.par_chunks([256, 8, 1][depth.min(3) - 1]).with_max_len(1).for_each(|share| with_room(|| explore(share)));
    }
    harvests
        .into_iter()
        .map(|harvest| harvest.into_inner().unwrap_or_else(PoisonError::into_inner))
        .fold(harvest, Harvest::merge)
}

struct Searcher<'s, 'a> {
    scene: &'s Scene<'a>,
    harvest: &'s mut Harvest,
    machine: Machine<'a>,
    /// How many slips in the working the accounts of this pass have.
    depth: usize,
    plan: Vec<Planned>,
    /// The instructions that have been done.
    trail: Vec<usize>,
    /// The needs after each instruction, by the calls under way and the cells filled.
    needs: FxHashMap<SmallVec<[usize; 8]>, Needs>,
}

impl<'s, 'a> Searcher<'s, 'a> {
    fn new(scene: &'s Scene<'a>, harvest: &'s mut Harvest, depth: usize, plan: Vec<Planned>) -> Searcher<'s, 'a> {
        Searcher {
            scene,
            harvest,
            machine: scene.machine(),
            depth,
            plan,
            trail: Vec::new(),
            needs: FxHashMap::default(),
        }
    }

    /// Tries every way to go on from a fork, in whose instruction the plan's last slip lies.
    fn explore(&mut self, fork: &Fork, cost: Cost) {
        if self.plan.len() == self.depth {
            self.finish(fork, cost);
        } else if self.scene.options.interrupt.is_raised() {
            self.harvest.was_cut = true;
        } else {
            self.walk(fork, cost, &mut |searcher, fork, cost| searcher.explore(fork, cost));
        }
    }

    /// Does a fork's instruction, with the plan's slips that lie in it.
    #[inline]
    fn step_at(&mut self, fork: &Fork, sites: Sites) -> Result<Option<Flow<'a>>, Fault> {
        let here = self.plan.iter().filter(|slip| slip.at == fork.state.at && slip.visit == fork.visit);
        self.machine.step_quietly_with(sites, here.map(Planned::at_seam))
    }

    #[inline]
    fn row_state(&self, flow: &Result<Option<Flow<'_>>, Fault>) -> RowState {
        match flow {
            Ok(Some(Flow::On)) => RowState::Open,
            Ok(Some(Flow::Copied)) => self.scene.row_state(&self.machine.state().row),
            _ => RowState::Spoilt,
        }
    }

    /// Runs on with no further slip. Gives whether every cell that should stay has, or else any fault.
    #[inline]
    fn run_out(&mut self, mut flow: Result<Option<Flow<'a>>, Fault>) -> Result<bool, Fault> {
        loop {
            match self.row_state(&flow) {
                RowState::Open => flow = self.machine.step_quietly(),
                stand => return flow.map(|_| stand == RowState::Complete),
            }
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
        self.harvest.runs += 1;
        if flow.is_ok() && !fork.needs.are_met(&self.machine.state().working) {
            return;
        }
        match self.run_out(flow) {
            Ok(true) => self
                .scene
                .value(&self.machine.state().row)
                .into_iter()
                .for_each(|value| self.harvest.record(self.scene, &self.plan, cost, value)),
            Ok(false) => {}
            Err(fault) => self.harvest.dropped += u64::from(fault.is_limit()),
        }
    }

    fn needs(&mut self) -> Needs {
        let state = self.machine.state();
        let place = [state.at, usize::from(state.is_between_rows), state.frames.len()]
            .into_iter()
            .chain(state.frames.iter().map(|frame| frame.back));
        self.needs
            .entry(place.chain(state.row.iter().map(|cell| cell.column)).collect())
            .or_insert_with(|| self.scene.needs(state))
            .clone()
    }

    /// Goes through a run an instruction at a time, and calls `branch` with each further slip added to the plan.
    fn walk(&mut self, from: &Fork, cost: Cost, branch: &mut dyn FnMut(&mut Self, &Arc<Fork>, Cost)) {
        let trail = self.trail.len();
        // Each slip that this pass has still to add will cost something too.
        let ceiling = self.harvest.ceiling.less(cost + (self.plan.len() + 1..self.depth).map(|_| Cost::FLOOR).sum());
        if ceiling < Cost::FLOOR {
            return;
        }
        self.machine.resume(&from.state);
        self.machine.budget().allow(from.steps_left);
        let last_here = self.plan.iter().rfind(|slip| slip.at == from.state.at && slip.visit == from.visit);
        let mut first_site = last_here.map_or(0, |slip| slip.ordinal + 1);
        loop {
            let at = self.machine.state().at;
            let visit = || self.trail.iter().filter(|&&done| done == at).count();
            let bears = self.scene.bears(&self.machine);
            let before = bears.then(|| (self.machine.state().clone(), self.machine.budget().steps_left(), visit()));
            let wanted = if bears { Sites::Collected } else { Sites::Passed };
            let flow = if self.trail.len() == trail {
                self.step_at(from, wanted)
            } else {
                self.machine.step_quietly_with(wanted, [])
            };
            let mut stand = self.row_state(&flow);
            let mut sites = self.machine.take_sites();
            sites.retain(|met| met.ordinal >= first_site && !matches!(met.site, Site::Writing(_)));
            let has_target = matches!(flow, Ok(Some(Flow::Copied))) && bears && stand == RowState::Open;
            if let Some((state, steps_left, visit)) = before.filter(|_| !sites.is_empty() || has_target) {
                // No slip in these changes which instruction comes next.
                let goes_on = flow.is_ok()
                    && matches!(self.scene.program.code[at].code, Code::Take(_) | Code::Step(_) | Code::Let(..));
                let fork = Arc::new(Fork {
                    state,
                    steps_left,
                    visit,
                    needs: if goes_on { self.needs() } else { Needs::default() },
                });
                let is_last = self.plan.len() + 1 == self.depth;
                let (after, steps_left) = (self.machine.state().clone(), self.machine.budget().steps_left());
                // Once the target is copied, a further slip can only mend a cell that would be spoilt.
                if has_target && self.run_out(Ok(Some(Flow::On))).unwrap_or(false) {
                    stand = RowState::Complete;
                }
                for met in sites.iter().filter(|met| !is_last || fork.needs.allow_site(met, &after.working)) {
                    for (choice, offer) in
                        offers(&met.site, &self.scene.neighbours, self.plan.is_empty()).into_iter().enumerate()
                    {
                        if offer.cost <= ceiling && (!is_last || fork.needs.allow(met, &offer.outcome, &after.working))
                        {
                            let total = cost + offer.cost;
                            self.plan.push(Planned {
                                at,
                                visit: fork.visit,
                                moment: self.trail.len(),
                                ordinal: met.ordinal,
                                choice,
                                offer,
                            });
                            branch(self, &fork, total);
                            self.plan.pop();
                        }
                    }
                }
                self.machine.resume(&after);
                self.machine.budget().allow(steps_left);
            }
            if stand != RowState::Open {
                break;
            }
            self.trail.push(at);
            first_site = 0;
        }
        self.trail.truncate(trail);
    }
}
