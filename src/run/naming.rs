//! Gives each mark of a hypothesis the cheapest name in the catalogue that fits.

use super::fits::{FittingOffer, Prober, agree};
use crate::compile::{Code, Instead, Program};
use crate::input::{Options, Span};
use crate::machine::{Fault, MachineState, Marks, PassedMark, Ran, Value};
use crate::number::{Phrase, phrase};
use crate::report::Slip;
use crate::slip::{Kind, Neighbours, Origin, Outcome, Role, Site, Telling, tell};

/// The most slips in one hypothesis.
const MOST_SLIPS: usize = 1000;

pub(super) struct Namer<'a, 'n> {
    prober: Prober<'a, 'n>,
    slips: Vec<Slip>,
}

impl<'a, 'n> Namer<'a, 'n> {
    pub fn new(program: &'a Program, options: &'a Options, neighbours: &'n Neighbours) -> Namer<'a, 'n> {
        Namer { prober: Prober { program, options, neighbours }, slips: Vec::new() }
    }

    pub fn into_slips(self) -> Vec<Slip> {
        self.slips
    }

    /// Adds a mark's slip, unless it has changed nothing. Marks inside it are slips of their own, and are left out of it.
    pub fn name(&mut self, mark: PassedMark<'a>) -> Ran<()> {
        match mark {
            PassedMark::Result { span, site, got, claim, telling } => {
                let mut fits = self
                    .prober
                    .at_site(&site, |outcome| matches!(outcome, Outcome::Value(wrong) if wrong.matches(&got)));
                // A mark that says where in a product it lies is told in its own terms.
                if let Some(telling) = &telling {
                    for fit in fits.iter_mut().filter(|fit| Some(fit.kind) == claim) {
                        fit.telling = Telling::clone(telling);
                    }
                }
                self.add(fits, claim, tell(&site, &Outcome::Value(got)), span)
            }
            PassedMark::Value { mark, state, meant, mut done, has_inner } => {
                if has_inner && let Ok(alone) = self.prober.machine(&state, Marks::AsMeant).value(&mark.done) {
                    done = alone;
                }
                self.name_value(mark, &state, meant, done)
            }
            PassedMark::Step { mark, before, after, has_inner } => self.name_step(mark, before, after, has_inner),
        }
    }

    fn name_value(&mut self, mark: &'a Instead, state: &MachineState, meant: Option<Value>, done: Value) -> Ran<()> {
        let span = mark.done.span;
        let (value, wrong) = match (meant, &done) {
            (Some(Value::Number(value)), Value::Number(wrong)) => (value, wrong.clone()),
            (Some(Value::Measure(value)), Value::Measure(wrong)) if value.may_equal(wrong) => return Ok(()),
            (Some(Value::Measure(value)), Value::Measure(wrong)) => {
                let fits = self.prober.in_value(state, mark, mark.role, &done);
                let site = Site::Measure { value, role: mark.role, origin: Origin::Read };
                return self.add(fits, mark.claim, tell(&site, &Outcome::Measure(wrong.clone())), span);
            }
            _ => {
                let meant = self.prober.program.words(mark.meant.span);
                return self.add(
                    Vec::new(),
                    mark.claim,
                    phrase!["used ", done.phrase(), " instead of “", meant, "”"],
                    span,
                );
            }
        };
        if value == wrong {
            return Ok(());
        }
        let role = if value.matches(&wrong) { Role::Term } else { mark.role };
        let mut fits = self.prober.in_value(state, mark, role, &done);
        // A multiplier is first judged as one, and then as any number that is read.
        if role != Role::Term && fits.iter().all(|fit| mark.claim.is_some_and(|claim| claim != fit.kind)) {
            fits.extend(self.prober.in_value(state, mark, Role::Operand, &done));
        }
        let site = Site::Value { value, role: mark.role, origin: Origin::Read, side: mark.side, others: Vec::new() };
        self.add(fits, mark.claim, tell(&site, &Outcome::Value(wrong)), span)
    }

    fn name_step(
        &mut self,
        mark: usize,
        mut before: MachineState,
        mut after: MachineState,
        has_inner: bool,
    ) -> Ran<()> {
        let program = self.prober.program;
        let instruction = &program.code[mark];
        let Code::Marked { meant, end, claim } = instruction.code else { return Ok(()) };
        if has_inner && let Some(alone) = self.prober.run_as_meant(&before, meant - 1) {
            after = alone;
        }
        before.at = meant;
        let does_nothing = meant == mark + 2;
        let fits = if does_nothing {
            let site = match &program.code[meant].code {
                Code::Step(step) => Site::Step { verb: step.verb, sides: step.sides },
                _ => Site::Call(program.words(program.code[meant].span).to_owned()),
            };
            self.prober.at_site(&site, |outcome| *outcome == Outcome::Skip)
        } else if self.prober.run_as_meant(&before, end).is_some_and(|right| agree(&right, &after, Value::eq)) {
            return Ok(());
        } else if meant == end {
            self.prober.after_last_step(&before, &after, claim)
        } else {
            self.prober.in_steps(&before, end, &after)
        };
        self.add(fits, claim, phrase!["did this: “", program.words(instruction.span), "”"], instruction.span)
    }

    /// Adds a slip under the cheapest name that fits, or else the one that it claims, if that fits.
    fn add(&mut self, fits: Vec<FittingOffer>, claim: Option<Kind>, what: Phrase, span: Span) -> Ran<()> {
        if self.slips.len() >= MOST_SLIPS {
            let message = "this hypothesis is past the limit of 1,000 slips";
            return Err(Fault::plain(span, message, "a mark in a loop is a slip in every round"));
        }
        let cheapest = |claim: Option<Kind>| {
            fits.iter().filter(|fit| claim.is_none_or(|kind| kind == fit.kind)).min_by_key(|fit| (fit.cost, fit.kind))
        };
        let broad = fits.iter().filter(|fit| claim.is_none() && !fit.kind.must_be_claimed());
        let chosen = broad.min_by_key(|fit| (fit.cost, fit.kind)).or(cheapest(claim));
        self.slips.push(match (chosen, claim) {
            (Some(fit), _) => {
                let narrower_kind = cheapest(claim).map(|other| other.kind).filter(|kind| *kind != fit.kind);
                Slip {
                    facts: Some(fit.facts.clone()),
                    narrower_kind,
                    ..Slip::named(fit.kind, fit.cost, fit.telling.clone())
                }
            }
            (None, None) => Slip::unnamed(what.into()),
            (None, Some(claim)) => {
                let other = cheapest(None).map_or(String::new(), |fit| format!(", though {} fits", fit.kind.name()));
                Slip::unnamed(phrase![what, ", which is no case of ", claim.name(), other].into())
            }
        });
        Ok(())
    }
}
