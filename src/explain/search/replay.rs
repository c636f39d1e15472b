//! Runs a scene from its start through the ordinary interpreter, with given slips in it.

use super::bound::Price;
use crate::explain::scene::later::Later;
use crate::explain::scene::{RowState, Scene};
use crate::machine::{CleanCell, Fault, Flow, Machine, MachineState, PassedSite, PlannedSlip, Sites};
use crate::number::{Number, Places};
use crate::run::{Recorder, grid_column};
use crate::slip::{Cost, Kind, Neighbours, Offer, Rates, Site, offers};

/// A slip at one site of one run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Planned {
    pub at: usize,
    /// How often that instruction has been done before.
    pub visit: usize,
    /// How many instructions came before it.
    pub moment: usize,
    pub ordinal: u32,
    /// Its number among its site's offers, which settles ties.
    pub choice: usize,
    pub offer: Offer,
}

impl Planned {
    pub fn at_seam(&self) -> PlannedSlip {
        PlannedSlip { ordinal: self.ordinal, outcome: self.offer.outcome.clone() }
    }

    /// Whether this slip can happen at a site, beside rows with these values.
    pub fn is_offered(&self, site: &Site, neighbours: &Neighbours) -> bool {
        offers(site, neighbours, false)
            .iter()
            .any(|offer| offer.kind == self.offer.kind && offer.outcome == self.offer.outcome)
    }
}

/// A miswriting of the target, and the places that it leaves.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Miswriting {
    pub kind: Kind,
    pub cost: Cost,
    pub places: Places,
}

/// Slips that lead to the clay.
#[derive(Clone, Debug, Default)]
pub(crate) struct Account {
    pub cost: Cost,
    pub working: Vec<Planned>,
    pub copying: Vec<Miswriting>,
    /// The places that it leaves in the cell, lost ones and all.
    pub written: Places,
    /// How many wrong cells of later rows it accounts for.
    pub later_cells: usize,
}

impl Account {
    /// Each slip's kind and cost, in order.
    pub fn slips(&self) -> impl Iterator<Item = (Kind, Cost)> {
        let working = self.working.iter().map(|slip| (slip.offer.kind, slip.offer.cost));
        working.chain(self.copying.iter().map(|slip| (slip.kind, slip.cost)))
    }

    pub fn price(&self, rates: &Rates) -> Price {
        self.slips().fold(Price::default(), |price, (kind, cost)| price + Price::of(kind, cost, rates))
    }
}

pub(crate) struct Replay<'a, 'p> {
    pub machine: Machine<'a>,
    plan: &'p [Planned],
    visits: Vec<usize>,
    /// The slips of the last instruction, with their sites.
    pub made: Vec<(&'p Planned, PassedSite)>,
    /// Whether every site is collected, and not only those of instructions with slips.
    pub collects: bool,
    /// The sites that were collected in the last instruction.
    pub sites: Vec<PassedSite>,
    pub recorder: Option<Recorder>,
}

impl<'a, 'p> Replay<'a, 'p> {
    pub fn new(machine: Machine<'a>, plan: &'p [Planned]) -> Replay<'a, 'p> {
        Replay {
            machine,
            plan,
            visits: vec![0; plan.len()],
            made: Vec::new(),
            collects: false,
            sites: Vec::new(),
            recorder: None,
        }
    }

    /// Does one instruction, with the slips that are planned in it.
    pub fn step(&mut self) -> Result<Option<Flow<'a>>, Fault> {
        let due = self.visit_instruction();
        let sites = if self.collects || !due.is_empty() { Sites::Collected } else { Sites::Passed };
        let planned = due.iter().map(|slip| slip.at_seam());
        let flow = match &mut self.recorder {
            Some(recorder) => {
                self.machine.step_with(sites, planned, recorder).map(|flow| self.machine.past_effects(flow))
            }
            None => self.machine.step_quietly_with(sites, planned),
        };
        self.sites = self.machine.take_sites();
        self.made.clear();
        for slip in due {
            if let Some(passed) = self.sites.iter().find(|passed| passed.ordinal == slip.ordinal) {
                self.made.push((slip, passed.clone()));
            }
        }
        flow
    }

    /// Counts a visit to the next instruction, and gives the slips that are due at it.
    fn visit_instruction(&mut self) -> Vec<&'p Planned> {
        let at = self.machine.state().at;
        let mut due = Vec::new();
        for (slip, visits) in self.plan.iter().zip(&mut self.visits) {
            if slip.at == at {
                if slip.visit == *visits {
                    due.push(slip);
                }
                *visits += 1;
            }
        }
        due
    }
}

/// Whether these slips can all happen, and leave this value in the target.
pub(crate) fn gives(scene: &Scene<'_>, plan: &[Planned], value: &Number) -> bool {
    let mut replay = Replay::new(scene.machine(), plan);
    let mut made = Vec::new();
    while let Ok(Some(flow @ (Flow::On | Flow::Copied))) = replay.step() {
        made.append(&mut replay.made);
        let row = &replay.machine.state().row;
        match scene.row_state(row) {
            RowState::Complete if matches!(flow, Flow::Copied) => {
                return scene.value(row).as_deref() == Some(value)
                    && made.len() == plan.len()
                    && made.iter().all(|(slip, passed)| slip.is_offered(&passed.site, &scene.neighbours));
            }
            RowState::Spoilt => return false,
            RowState::Complete | RowState::Open => {}
        }
    }
    false
}

/// What an account does to the rows that its row feeds.
#[derive(Default)]
pub(crate) struct Sequel {
    /// How many of their wrong cells it accounts for.
    pub explained: usize,
    /// The state from which each of them starts.
    pub starts: Vec<MachineState>,
}

/// `None` if the slips would spoil a later cell that the clay has right.
pub(crate) fn follow(scene: &Scene<'_>, plan: &[Planned]) -> Option<Sequel> {
    let mut sequel = Sequel::default();
    let Some(later) = scene.later.as_ref() else { return Some(sequel) };
    let mut replay = Replay::new(scene.machine(), plan);
    let mut after_last_copy = None;
    // The real tablet's row beside the later row that is under way.
    let mut real_row = None;
    while let Some(flow) = replay.step().ok()? {
        match flow {
            Flow::Copied => {
                let state = replay.machine.state();
                after_last_copy = Some(state.onward());
                if let (Some(row), Some(cell)) = (real_row, state.row.last())
                    && explains_later_cell(scene, later, row, cell)?
                {
                    sequel.explained += 1;
                }
            }
            Flow::RowEnd => {
                let Some(&next_row) = later.rows.get(sequel.starts.len()) else { break };
                real_row = next_row;
                replay.machine.take_row();
                sequel.starts.push(after_last_copy.take().unwrap_or_else(|| replay.machine.state().clone()));
                replay.machine.budget().allow(scene.later_budget());
            }
            _ => {}
        }
    }
    Some(sequel)
}

/// Whether a cell of a later row comes out as a finding has it. `None` if it spoils one that the clay has right.
fn explains_later_cell(scene: &Scene<'_>, later: &Later<'_>, row: usize, cell: &CleanCell) -> Option<bool> {
    let column = grid_column(cell, scene.grid(), scene.program).ok()?;
    let clay = &scene.grid().rows[row].cells[column];
    if !clay.has_reading() {
        return Some(false);
    }
    let agrees = cell.agrees_with(clay);
    let is_finding = later.compared.finding_at(row, column).is_some();
    if !agrees && !is_finding {
        return None;
    }
    Some(agrees && is_finding)
}
