//! Runs the marks of a hypothesis, and gives each the cheapest name that fits.

use super::code::{Code, Instead, Misreading};
use super::fault::{Fault, Ran};
use super::fits::{Fit, STEPS_OF_A_TRIAL, agree};
use super::{Machine, State, Value};
use crate::error::Error;
use crate::number::{Notation, Number, spell_places};
use crate::phrase::{Phrase, phrase};
use crate::report::Slip;
use crate::slip::{Kind, Neighbours, Offer, Origin, Outcome, Role, Site, offers, tell};
use crate::source::Span;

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

impl<'a> Machine<'a> {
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
}
