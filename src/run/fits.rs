//! Finds the slips of the catalogue that do to the numbers what a mark does, by trying each through the seam.

use crate::compile::{Instead, Program};
use crate::input::Options;
use crate::machine::{Flow, Machine, MachineState, Marks, PlannedSlip, Ran, STEPS_PER_MARK, Sites, Value};
use crate::slip::{
    Action, Cost, Kind, Neighbours, Offer, Origin, Outcome, Role, Site, SlipFacts, Telling, offers, tell_offer,
    writing_offers,
};
use crate::syntax::tree::{Side, Sides, Verb};

/// A mark on a procedure is matched against slips in so many of its instructions.
const MOST_INSTRUCTIONS: usize = 200;

/// Steps that are written out may still be a loop's rounds. This is the longest such round.
const LONGEST_ROUND: usize = 12;

/// An offer that fits a mark.
pub(super) struct FittingOffer {
    pub kind: Kind,
    pub cost: Cost,
    pub telling: Telling,
    pub facts: SlipFacts,
}

impl FittingOffer {
    fn new(site: &Site, offer: &Offer, neighbours: &Neighbours) -> FittingOffer {
        FittingOffer {
            kind: offer.kind,
            cost: offer.cost,
            telling: tell_offer(site, offer, neighbours),
            facts: SlipFacts::of(offer.kind, site, &offer.outcome),
        }
    }
}

fn alike(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => a.matches(b),
        (Value::Measure(a), Value::Measure(b)) => a.may_equal(b),
        _ => a == b,
    }
}

/// Whether two states differ in nothing that `same` can see.
pub(super) fn agree(a: &MachineState, b: &MachineState, same: fn(&Value, &Value) -> bool) -> bool {
    let column = |state: &MachineState, side: usize| state.working[side].clone().map_or(Value::Unset, Value::Number);
    (0..2).all(|side| same(&column(a, side), &column(b, side)))
        && a.row.len() == b.row.len()
        && a.row.iter().zip(&b.row).all(|(x, y)| x.column == y.column && x.value == y.value)
        && a.slots.iter().zip(&b.slots).all(|(x, y)| same(x, y))
}

/// Whether a machine stands before an instruction of the same call as `start`.
fn is_at(machine: &Machine<'_>, end: usize, start: &MachineState) -> bool {
    machine.state().at == end && machine.state().frames.len() == start.frames.len()
}

/// Whether a run can go on after an instruction. A row that has ended is dropped.
fn goes_on<'a>(flow: Ran<Option<Flow<'a>>>, machine: &mut Machine<'a>) -> bool {
    if let Ok(Some(Flow::RowEnd)) = flow {
        machine.take_row();
    }
    matches!(flow, Ok(Some(_)))
}

/// Runs on with no slip. Gives whether the instruction `end` is reached.
fn run_to(machine: &mut Machine<'_>, end: usize, start: &MachineState) -> bool {
    while !is_at(machine, end, start) {
        if !goes_on(machine.step_quietly(), machine) {
            return false;
        }
    }
    true
}

/// Tries slips out, on machines of its own.
pub(super) struct Prober<'a, 'n> {
    pub program: &'a Program,
    pub options: &'a Options,
    pub neighbours: &'n Neighbours,
}

impl<'a> Prober<'a, '_> {
    pub fn machine(&self, state: &MachineState, marks: Marks) -> Machine<'a> {
        let mut machine = Machine::new(self.program, state.clone(), self.options).with_marks(marks);
        machine.budget().allow(STEPS_PER_MARK);
        machine
    }

    /// The state on reaching an instruction of the same call.
    pub fn run_as_meant(&self, start: &MachineState, end: usize) -> Option<MachineState> {
        let mut machine = self.machine(start, Marks::AsMeant);
        if run_to(&mut machine, end, start) { Some(machine.into_state()) } else { None }
    }

    /// The slips at one site whose outcome passes a test.
    pub fn at_site(&self, site: &Site, mut fits: impl FnMut(&Outcome) -> bool) -> Vec<FittingOffer> {
        let offers = offers(site, self.neighbours, true);
        offers
            .iter()
            .filter(|offer| fits(&offer.outcome))
            .map(|offer| FittingOffer::new(site, offer, self.neighbours))
            .collect()
    }

    /// The single slips in what a mark means that give it this value.
    pub fn in_value(&self, state: &MachineState, mark: &'a Instead, role: Role, wrong: &Value) -> Vec<FittingOffer> {
        let mut machine = self.machine(state, Marks::AsDone);
        // The sites up to a fault are wanted too.
        let _ = machine.read_with(&mark.meant, role, mark.side, Sites::Collected, []);
        let mut fits = Vec::new();
        for passed in machine.take_sites() {
            let mut all = offers(&passed.site, self.neighbours, true);
            if let Site::Value { value, role: Role::Copied, .. } = &passed.site {
                all.extend(writing_offers(value, Cost::NONE, true));
            }
            for offer in all {
                machine.budget().allow(STEPS_PER_MARK);
                let slip = PlannedSlip { ordinal: passed.ordinal, outcome: offer.outcome.clone() };
                // Only in a sum does it matter where the semicolon stands.
                if let Ok(got) = machine.read_with(&mark.meant, role, mark.side, Sites::Passed, [slip])
                    && (got == *wrong || ((role != Role::Term || got.measure().is_some()) && alike(&got, wrong)))
                {
                    fits.push(FittingOffer::new(&passed.site, &offer, self.neighbours));
                }
            }
        }
        // Of equals the first is chosen, and the last site is the nearest to the mark itself.
        fits.reverse();
        fits
    }

    /// The single slips in the steps from `start` to `end` that leave the state `after`.
    pub fn in_steps(&self, start: &MachineState, end: usize, after: &MachineState) -> Vec<FittingOffer> {
        let mut right = self.machine(start, Marks::AsMeant);
        let mut wrong = self.machine(start, Marks::AsMeant);
        let mut fits = Vec::new();
        for _ in 0..MOST_INSTRUCTIONS {
            let before = right.state().clone();
            if is_at(&right, end, start) || !goes_on(right.step_quietly_with(Sites::Collected, []), &mut right) {
                break;
            }
            for passed in right.take_sites() {
                fits.extend(self.at_site(&passed.site, |outcome| {
                    wrong.resume(&before);
                    wrong.budget().allow(STEPS_PER_MARK / 10);
                    let slip = PlannedSlip { ordinal: passed.ordinal, outcome: outcome.clone() };
                    goes_on(wrong.step_quietly_with(Sites::Passed, [slip]), &mut wrong)
                        && run_to(&mut wrong, end, start)
                        && agree(wrong.state(), after, alike)
                }));
            }
        }
        fits
    }

    /// The single slips after the last step that turn `before` into `after`.
    pub fn after_last_step(
        &self,
        before: &MachineState,
        after: &MachineState,
        claim: Option<Kind>,
    ) -> Vec<FittingOffer> {
        let actions = &before.memory.actions;
        let round = |length: usize| Site::LoopEnd(actions[actions.len() - length..].to_vec());
        let fits_at = |site: Site| self.at_site(&site, |outcome| self.leads_to(before, &site, outcome, after));
        // A needless doubling, halving or squaring can follow any step on both columns.
        let mut fits = fits_at(Site::After(Action::plain(Verb::Swap, Sides::Both)));
        fits.retain(|fit| fit.kind == Kind::ExtraOperation);
        for side in Side::BOTH {
            if let Some(value) = before.working[side as usize].clone() {
                let side = Some(side);
                fits.extend(fits_at(Site::Value {
                    value,
                    role: Role::Result,
                    origin: Origin::Read,
                    side,
                    others: Vec::new(),
                }));
            }
        }
        if let Some(last) = actions.last() {
            fits.extend(fits_at(Site::After(last.clone())));
        }
        fits.extend(fits_at(round(before.memory.last_round)));
        let is_plain = |fit: &FittingOffer| matches!(fit.kind, Kind::StepRepeated | Kind::ExtraOperation);
        if !fits.iter().any(is_plain) || claim == Some(Kind::Overshoot) {
            for length in 1..=actions.len().min(LONGEST_ROUND) {
                fits.extend(fits_at(round(length)));
            }
        }
        fits
    }

    /// Whether a slip that comes after a step turns one state into the other.
    fn leads_to(&self, before: &MachineState, site: &Site, outcome: &Outcome, after: &MachineState) -> bool {
        match (site, outcome) {
            (Site::Value { side: Some(side), .. }, Outcome::Value(wrong)) => {
                let mut slipped = before.clone();
                slipped.working[*side as usize] = Some(wrong.clone());
                agree(&slipped, after, alike)
            }
            (_, Outcome::More { round, times }) => {
                let mut machine = self.machine(before, Marks::AsMeant);
                machine.add_steps(round, *times).is_ok() && agree(machine.state(), after, alike)
            }
            _ => false,
        }
    }
}
