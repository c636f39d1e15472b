//! Runs a scene from its start through the ordinary interpreter, with given slips in it.

use super::scene::{RowState, Scene};
use crate::machine::{Fault, Flow, Machine, MachineState, PassedSite};
use crate::machine::{PlannedSlip, Sites};
use crate::number::{Number, Places};
use crate::run::Recorder;
use crate::run::grid_column;
use crate::slip::{Cost, Kind, Neighbours, Offer, Site, offers};
use crate::tablet;

/// A slip at one site of one run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Planned {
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
pub(super) struct Miswriting {
    pub kind: Kind,
    pub cost: Cost,
    pub places: Places,
}

/// Slips that lead to the clay.
#[derive(Clone, Debug)]
pub(super) struct Account {
    pub cost: Cost,
    pub working: Vec<Planned>,
    pub copying: Vec<Miswriting>,
}

pub(super) struct Replay<'a, 'p> {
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

    pub fn step(&mut self) -> Result<Option<Flow<'a>>, Fault> {
        let at = self.machine.state().at;
        let mut due = Vec::new();
        for (slip, visits) in self.plan.iter().zip(&mut self.visits).filter(|(slip, _)| slip.at == at) {
            due.extend((slip.visit == *visits).then_some(slip));
            *visits += 1;
        }
        let sites = if self.collects || !due.is_empty() { Sites::Collected } else { Sites::Passed };
        let planned = due.iter().map(|slip| slip.at_seam());
        let flow = match &mut self.recorder {
            Some(recorder) => {
                self.machine.step_with(sites, planned, recorder).map(|flow| self.machine.past_effects(flow))
            }
            None => self.machine.step_quietly_with(sites, planned),
        };
        self.sites = self.machine.take_sites();
        let met = &self.sites;
        self.made = due
            .into_iter()
            .filter_map(|slip| Some((slip, met.iter().find(|met| met.ordinal == slip.ordinal)?.clone())))
            .collect();
        flow
    }
}

/// Whether these slips can all happen, and leave this value in the target.
pub(super) fn gives(scene: &Scene<'_>, plan: &[Planned], value: &Number) -> bool {
    let mut replay = Replay::new(scene.machine(), plan);
    let mut made = Vec::new();
    while let Ok(Some(flow @ (Flow::On | Flow::Copied))) = replay.step() {
        made.append(&mut replay.made);
        match scene.row_state(&replay.machine.state().row) {
            RowState::Complete if matches!(flow, Flow::Copied) => {
                return scene.value(&replay.machine.state().row) == Some(value)
                    && made.len() == plan.len()
                    && made.iter().all(|(slip, met)| slip.is_offered(&met.site, &scene.neighbours));
            }
            RowState::Spoilt => break,
            _ => {}
        }
    }
    false
}

/// What an account does to the rows that its row feeds.
#[derive(Default)]
pub(super) struct Sequel {
    /// How many of their wrong cells it accounts for.
    pub explained: usize,
    /// The state from which each of them starts.
    pub starts: Vec<MachineState>,
}

/// `None` if the account would spoil a later cell that the clay has right.
pub(super) fn follow(scene: &Scene<'_>, account: &Account) -> Option<Sequel> {
    let mut sequel = Sequel::default();
    let Some(later) = scene.later.as_ref() else { return Some(sequel) };
    let mut replay = Replay::new(scene.machine(), &account.working);
    let mut onward = None;
    while let Some(flow) = replay.step().ok()? {
        if let Flow::Copied = flow {
            onward = Some(replay.machine.state().onward());
        }
        let (state, index) = (replay.machine.state(), sequel.starts.len().wrapping_sub(1));
        match (flow, later.rows.get(index).copied().flatten(), state.row.last()) {
            (Flow::RowEnd, ..) if sequel.starts.len() == later.rows.len() => break,
            (Flow::RowEnd, ..) => {
                replay.machine.take_row();
                sequel.starts.push(onward.take().unwrap_or_else(|| replay.machine.state().clone()));
                replay.machine.budget().allow(100 * scene.budget);
            }
            (Flow::Copied, Some(row), Some(cell)) => {
                let column = grid_column(cell, scene.grid(), scene.program).ok()?;
                let is_finding = later.compared.finding_at(row, column).is_some();
                match (&scene.grid().rows[row].cells[column], cell.copied()) {
                    (tablet::Cell::Number(clay), Some(number)) if clay.agrees_with(number) => {
                        sequel.explained += usize::from(is_finding)
                    }
                    (tablet::Cell::Number(_), _) if !is_finding => return None,
                    _ => {}
                }
            }
            _ => {}
        }
    }
    Some(sequel)
}
