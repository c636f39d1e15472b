//! Runs the marks of a hypothesis, and names each: the cheapest offer that does the same to the numbers.

use super::code::{Code, Instead, Misreading};
use super::fault::{Fault, Ran};
use super::{Flow, Machine, State, Value};
use crate::error::Error;
use crate::number::{Notation, Number, spell_places};
use crate::phrase::{Phrase, phrase};
use crate::report::Slip;
use crate::slip::{Action, Cost, Kind, Neighbours, Offer, Origin, Outcome, Role, Site, offers, tell, writing_offers};
use crate::source::Span;
use crate::syntax::tree::{Side, Sides, Verb};

/// The steps that the naming of one mark may take in one trial.
const STEPS_OF_A_TRIAL: u64 = 20_000;

/// A mark on a procedure is matched against slips in so many of its instructions.
const MOST_INSTRUCTIONS: usize = 200;

/// Steps that are written out may still be a loop's rounds. This is the longest such round.
const LONGEST_ROUND: usize = 12;

/// The most slips in one hypothesis.
const MOST_SLIPS: usize = 1000;

#[derive(Default)]
pub(crate) struct Marks {
    /// Whether marks run as done. Otherwise they run as meant.
    pub as_done: bool,
    /// Whether they are named as well.
    pub names: bool,
    pub neighbours: Neighbours,
    pub slips: Vec<Slip>,
    /// For each marked step under way: the state before it, and the slips so far.
    pending: Vec<(State, usize)>,
}

/// An offer that fits a mark.
struct Fit {
    kind: Kind,
    cost: Cost,
    what: Phrase,
}

impl Fit {
    fn new(site: &Site, offer: &Offer) -> Fit {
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
fn agree(a: &State, b: &State, same: fn(&Value, &Value) -> bool) -> bool {
    let column = |state: &State, side: usize| state.working[side].clone().map_or(Value::Unset, Value::Number);
    (0..2).all(|side| same(&column(a, side), &column(b, side)))
        && a.row.len() == b.row.len()
        && a.row.iter().zip(&b.row).all(|(x, y)| x.column == y.column && x.value == y.value)
        && a.slots.iter().zip(&b.slots).all(|(x, y)| same(x, y))
}

impl<'a> Machine<'a> {
    /// A machine on which to try things out.
    fn probe(&self, state: &State, as_done: bool) -> Machine<'a> {
        let mut probe = Machine::new(self.program, state.clone(), self.options);
        (probe.marks.as_done, probe.depth) = (as_done, self.depth);
        probe.allow(STEPS_OF_A_TRIAL);
        probe
    }

    /// Gives a mark the cheapest name that fits, or else the one that it claims, if that fits.
    fn name(&mut self, fits: Vec<Fit>, claim: Option<Kind>, what: Phrase) {
        let cheapest = |claim: Option<Kind>| {
            fits.iter().filter(|fit| claim.is_none_or(|kind| kind == fit.kind)).min_by_key(|fit| (fit.cost, fit.kind))
        };
        let slip = match (cheapest(claim), claim) {
            (Some(fit), _) => Slip { kind: Some(fit.kind), cost: Some(fit.cost), what: fit.what.clone() },
            (None, None) => Slip { kind: None, cost: None, what },
            (None, Some(claim)) => {
                let other = cheapest(None).map_or(String::new(), |fit| format!(", though {} fits", fit.kind.name()));
                Slip { kind: None, cost: None, what: phrase![what, ", which is no case of ", claim.name(), other] }
            }
        };
        self.marks.slips.push(slip);
    }

    fn check_slips(&mut self, span: Span) -> Ran<()> {
        if self.marks.slips.len() >= MOST_SLIPS {
            return Err(Fault::plain(
                span,
                "this hypothesis is past the limit of 1,000 slips",
                "a mark in a loop is a slip in every round",
            ));
        }
        self.spend(STEPS_OF_A_TRIAL, span)
    }

    /// Names a value by the offers at its own site.
    pub(super) fn name_result(&mut self, site: Site, got: &Number, claim: Option<Kind>) {
        if !self.marks.names
            || self.marks.slips.len() >= MOST_SLIPS
            || matches!(&site, Site::Value { value, .. } if value == got)
        {
            return;
        }
        let fitting = |offer: &Offer| matches!(&offer.outcome, Outcome::Value(wrong) if wrong.matches(got));
        let fits = offers(&site, &self.marks.neighbours, true)
            .into_iter()
            .filter(fitting)
            .map(|offer| Fit::new(&site, &offer))
            .collect();
        self.name(fits, claim, tell(&site, &Outcome::Value(got.clone()), None));
    }

    pub(super) fn misread(&mut self, written: &Number, misreading: &Misreading) -> Ran<Number> {
        let places = written.places().unwrap_or_default();
        let from = &misreading.from[..];
        let starts: Vec<usize> = (0..places.len()).filter(|&start| places[start..].starts_with(from)).collect();
        let [start] = starts[..] else {
            let from = spell_places(from, Notation::Spaces);
            let error = match starts.len() {
                0 => Error::new(format!("{written} has no `{from}` to misread"))
                    .with_hint("name places that stand in the number as it is copied"),
                _ => Error::new(format!("{written} has `{from}` more than once"))
                    .with_hint("name a neighbouring place with it, to say which"),
            };
            return Err(Fault::of(misreading.span, error));
        };
        let wrong =
            Number::from_places(&[&places[..start], &misreading.to, &places[start + from.len()..]].concat()).unscaled();
        if wrong != *written {
            self.check_slips(misreading.span)?;
            self.name_result(Site::Writing(places), &wrong, misreading.claim);
        }
        Ok(wrong)
    }

    /// `(A instead of B)`.
    pub(super) fn instead(&mut self, mark: &'a Instead) -> Ran<Value> {
        if !self.marks.as_done || !self.marks.names {
            return self.value(if self.marks.as_done { &mark.done } else { &mark.meant });
        }
        self.check_slips(mark.done.span)?;
        // Marks inside B have happened by now. Those inside A are slips of their own, and are left
        // out of this one.
        let slots = self.state.slots.len();
        let meant = self.number(&mark.meant).ok();
        self.state.slots.truncate(slots);
        let before = self.marks.slips.len();
        let done = self.number(&mark.done)?;
        let alone =
            (self.marks.slips.len() > before).then(|| self.probe(&self.state, false).number(&mark.done).ok()).flatten();
        let wrong = alone.unwrap_or_else(|| done.clone());
        match meant {
            Some(meant) if meant == wrong => {}
            Some(value) => {
                let role = if value.matches(&wrong) { Role::Term } else { mark.role };
                let site =
                    Site::Value { value, role: mark.role, origin: Origin::Read, side: mark.side, others: Vec::new() };
                let mut fits = self.fits_of_value(mark, role, &wrong);
                // A multiplier is first judged as one, and then as any number that is read.
                if role != Role::Term && fits.iter().all(|fit| mark.claim.is_some_and(|claim| claim != fit.kind)) {
                    fits.extend(self.fits_of_value(mark, Role::Operand, &wrong));
                }
                self.name(fits, mark.claim, tell(&site, &Outcome::Value(wrong), None));
            }
            None => self.name(
                Vec::new(),
                mark.claim,
                phrase!["used ", &wrong, " instead of “", self.program.words(mark.meant.span), "”"],
            ),
        }
        Ok(done.into())
    }

    /// The single slips in an expression that give it this value.
    fn fits_of_value(&self, mark: &'a Instead, role: Role, wrong: &Number) -> Vec<Fit> {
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

    pub(super) fn begin_mark(&mut self, meant: usize) {
        if !self.marks.as_done {
            self.state.at = meant;
        } else if self.marks.names {
            self.marks.pending.push((self.state.clone(), self.marks.slips.len()));
        }
    }

    /// Names the marked step that has just been done.
    pub(super) fn end_mark(&mut self, mark: usize) -> Ran<()> {
        let instruction = &self.program.code[mark];
        let Code::Marked { meant, end, claim } = instruction.code else { return Ok(()) };
        self.state.at = end;
        let Some((mut before, slips)) = self.marks.pending.pop() else { return Ok(()) };
        self.check_slips(instruction.span)?;
        // As in an expression, marks inside the step are slips of their own.
        let alone =
            (self.marks.slips.len() > slips).then(|| self.probe(&before, false).run_to(meant - 1, &before)).flatten();
        let after = alone.unwrap_or_else(|| self.state.clone());
        before.at = meant;
        let fits = if meant == mark + 2 {
            let site = match &self.program.code[meant].code {
                Code::Step(step) => Site::Step { verb: step.verb, sides: step.sides },
                _ => Site::Call(self.program.words(self.program.code[meant].span).to_owned()),
            };
            offers(&site, &self.marks.neighbours, true)
                .iter()
                .filter(|offer| offer.outcome == Outcome::Skip)
                .map(|offer| Fit::new(&site, offer))
                .collect()
        } else if self.probe(&before, false).run_to(end, &before).is_some_and(|right| agree(&right, &after, Value::eq))
        {
            return Ok(());
        } else if meant == end {
            self.fits_of_needless(&before, &after, claim)
        } else {
            self.fits_of_steps(&before, end, &after)
        };
        self.name(fits, claim, phrase!["did this: “", self.program.words(instruction.span), "”"]);
        Ok(())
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
    fn run_to(&mut self, end: usize, start: &State) -> Option<State> {
        while !self.is_at(end, start) {
            self.advance()?;
        }
        Some(self.state.clone())
    }

    /// The single slips in the steps from `start` to `end` that leave the state `after`.
    fn fits_of_steps(&self, start: &State, end: usize, after: &State) -> Vec<Fit> {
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
    fn fits_of_needless(&self, before: &State, after: &State, claim: Option<Kind>) -> Vec<Fit> {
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
