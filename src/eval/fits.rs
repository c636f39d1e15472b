//! Finds the slips of the catalogue that do to the numbers what a mark does, by trying each.

use super::code::Instead;
use super::{Flow, Machine, State, Value};
use crate::number::Number;
use crate::phrase::Phrase;
use crate::slip::{Action, Cost, Kind, Offer, Origin, Outcome, Role, Site, offers, tell, writing_offers};
use crate::source::Span;
use crate::syntax::tree::{Side, Sides, Verb};

/// The steps that the naming of one mark may take in one trial.
pub(super) const STEPS_OF_A_TRIAL: u64 = 20_000;

/// A mark on a procedure is matched against slips in so many of its instructions.
const MOST_INSTRUCTIONS: usize = 200;

/// Steps that are written out may still be a loop's rounds. This is the longest such round.
const LONGEST_ROUND: usize = 12;

/// An offer that fits a mark.
pub(super) struct Fit {
    pub kind: Kind,
    pub cost: Cost,
    pub what: Phrase,
}

impl Fit {
    pub fn new(site: &Site, offer: &Offer) -> Fit {
        Fit { kind: offer.kind, cost: offer.cost, what: tell(site, &offer.outcome, Some(offer.kind)) }
    }
}

fn alike(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => a.matches(b),
        _ => a == b,
    }
}

/// Whether two states differ in nothing that `same` can see.
pub(super) fn agree(a: &State, b: &State, same: fn(&Value, &Value) -> bool) -> bool {
    let column = |state: &State, side: usize| state.working[side].clone().map_or(Value::Unset, Value::Number);
    (0..2).all(|side| same(&column(a, side), &column(b, side)))
        && a.row.len() == b.row.len()
        && a.row.iter().zip(&b.row).all(|(x, y)| x.column == y.column && x.value == y.value)
        && a.slots.iter().zip(&b.slots).all(|(x, y)| same(x, y))
}

impl<'a> Machine<'a> {
    /// A machine on which to try things out.
    pub(super) fn probe(&self, state: &State, as_done: bool) -> Machine<'a> {
        let mut probe = Machine::new(self.program, state.clone(), self.options);
        (probe.marks.as_done, probe.depth) = (as_done, self.depth);
        probe.allow(STEPS_OF_A_TRIAL);
        probe
    }

    /// The single slips in an expression that give it this value.
    pub(super) fn fits_of_value(&self, mark: &'a Instead, role: Role, wrong: &Number) -> Vec<Fit> {
        let node = &mark.meant;
        let mut probe = self.probe(&self.state, true);
        (probe.hand.is_on, probe.hand.collects) = (true, true);
        let _ = probe.read(node, role, mark.side);
        probe.hand.collects = false;
        let mut fits = Vec::new();
        for met in std::mem::take(&mut probe.hand.met) {
            let mut all = offers(&met.site, &self.marks.neighbours, true);
            if let Site::Value { value, role: Role::Copied, .. } = &met.site {
                all.extend(writing_offers(value, Cost::NONE, true));
            }
            for offer in all {
                (probe.hand.plan, probe.hand.ordinal) = (vec![(met.ordinal, offer.outcome.clone())], 0);
                probe.state.slots.truncate(self.state.slots.len());
                probe.allow(STEPS_OF_A_TRIAL);
                // Only in a sum does it matter where the semicolon stands.
                if matches!(probe.read(node, role, mark.side), Ok(Value::Number(got)) if got == *wrong || role != Role::Term && got.matches(wrong))
                {
                    fits.push(Fit::new(&met.site, &offer));
                }
            }
        }
        fits
    }

    fn is_at(&self, end: usize, start: &State) -> bool {
        self.state.at == end && self.state.frames.len() == start.frames.len()
    }

    fn advance(&mut self) -> Option<()> {
        if let Flow::RowEnd = self.step_quietly().ok()?? {
            self.state.take_row();
        }
        Some(())
    }

    /// The state on reaching an instruction of the same call as `start`.
    pub(super) fn run_to(&mut self, end: usize, start: &State) -> Option<State> {
        while !self.is_at(end, start) {
            self.advance()?;
        }
        Some(self.state.clone())
    }

    /// The single slips in the steps from `start` to `end` that leave the state `after`.
    pub(super) fn fits_of_steps(&self, start: &State, end: usize, after: &State) -> Vec<Fit> {
        let (mut walker, mut probe) = (self.probe(start, false), self.probe(start, false));
        (walker.hand.is_on, walker.hand.collects) = (true, true);
        let mut fits = Vec::new();
        for _ in 0..MOST_INSTRUCTIONS {
            let before = walker.state.clone();
            if walker.is_at(end, start) || walker.advance().is_none() {
                break;
            }
            for met in std::mem::take(&mut walker.hand.met) {
                for offer in offers(&met.site, &self.marks.neighbours, true) {
                    probe.state.restore(&before);
                    probe.allow(STEPS_OF_A_TRIAL / 10);
                    (probe.hand.is_on, probe.hand.plan) = (true, vec![(met.ordinal, offer.outcome.clone())]);
                    let slipped = probe.advance();
                    probe.hand.is_on = false;
                    if slipped.and_then(|()| probe.run_to(end, start)).is_some_and(|state| agree(&state, after, alike))
                    {
                        fits.push(Fit::new(&met.site, &offer));
                    }
                }
            }
        }
        fits
    }

    /// The single slips after the last step that turn `before` into `after`.
    pub(super) fn fits_of_needless(&self, before: &State, after: &State, claim: Option<Kind>) -> Vec<Fit> {
        let actions = &before.memory.actions;
        let round = |length: usize| Site::LoopEnd(actions[actions.len() - length..].to_vec());
        let line = |side: Side| {
            let value = before.working[side as usize].clone()?;
            Some(Site::Value { value, role: Role::Result, origin: Origin::Read, side: Some(side), others: Vec::new() })
        };
        let mut probe = self.probe(before, false);
        let mut fits_at = |site: Site, wanted: Option<Kind>| -> Vec<Fit> {
            let fitting = |offer: &Offer| {
                probe.state.restore(before);
                probe.allow(STEPS_OF_A_TRIAL);
                let done = match (&site, &offer.outcome) {
                    (Site::Value { side: Some(side), .. }, Outcome::Value(wrong)) => {
                        probe.state.working[*side as usize].replace(wrong.clone()).is_some()
                    }
                    (_, Outcome::More { round, times }) => probe.again(round, *times, Span::default()).is_ok(),
                    _ => false,
                };
                done && wanted.is_none_or(|kind| kind == offer.kind) && agree(&probe.state, after, alike)
            };
            offers(&site, &self.marks.neighbours, true)
                .into_iter()
                .filter(fitting)
                .map(|offer| Fit::new(&site, &offer))
                .collect()
        };
        let mut fits = fits_at(Site::After(Action::plain(Verb::Swap, Sides::Both)), Some(Kind::ExtraOperation));
        let sites = Side::BOTH.into_iter().filter_map(line).chain(actions.last().cloned().map(Site::After));
        fits.extend(sites.chain([round(before.memory.last_round)]).flat_map(|site| fits_at(site, None)));
        let is_plain = |fit: &Fit| matches!(fit.kind, Kind::StepRepeated | Kind::ExtraOperation);
        if !fits.iter().any(is_plain) || claim == Some(Kind::Overshoot) {
            fits.extend((1..=actions.len().min(LONGEST_ROUND)).flat_map(|length| fits_at(round(length), None)));
        }
        fits
    }
}
