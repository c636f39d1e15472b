//! Says where each operand of a problem comes from: from a given, or from an earlier step.
//!
//! That matters only to a script, whose givens may be changed. A 10 that is the excess and a 10 that is the side are
//! then two numbers. Where several earlier numbers are equal, the words beside the operand choose among them. Where they
//! do not, the likeliest is taken, and the others are kept so that the script can say so.

use num_traits::ToPrimitive;

use super::formula::{Calculation, Input, Operation};
use super::names::{answer, is_same_noun, label};
use super::step::ReadStep;
use super::tokens::ProblemToken;
use super::vocabulary::Meaning;
use crate::number::Number;

/// A number is taken from so many steps or givens back at most.
const REACH: usize = 80;

/// A verb that points back stands within so many words after its number.
const WORDS_OF_LABEL: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Link {
    Given(usize),
    Result(usize),
}

pub(super) struct Given {
    pub floating: Number,
    pub token: Option<usize>,
    /// Whether it is stated or put down before it is used, and so may be changed. Any other is a constant of the working.
    pub is_stated: bool,
    /// Whether it says how many times, and so has the size at which it is written.
    pub is_count: bool,
}

pub(super) struct Binding {
    pub link: Link,
    /// The other numbers that it may be, for all that the words say.
    pub rivals: Vec<Link>,
    /// Whether it has a name that the number which it is taken for has not, and so may be a new one.
    pub may_be_new: bool,
}

#[derive(Default)]
pub(super) struct Bindings {
    pub givens: Vec<Given>,
    /// For each step, one for each operand.
    pub of_steps: Vec<Vec<Binding>>,
}

impl Bindings {
    pub fn links(&self, step: usize) -> Vec<Link> {
        self.of_steps[step].iter().map(|binding| binding.link).collect()
    }

    pub fn is_used(&self, link: Link) -> bool {
        self.of_steps.iter().flatten().any(|binding| binding.link == link)
    }
}

struct Binder<'b> {
    tokens: &'b [ProblemToken],
    steps: &'b [ReadStep],
    bindings: Bindings,
    /// The numbers before this token have been looked at for givens.
    seen: usize,
    /// For each step, by what factor its result would change if each stated given changed by a factor of its own. Two
    /// results with one factor are the same number in every problem of this type.
    drifts: Vec<f64>,
    /// Whether a later step has gone on from each step's result.
    is_taken_up: Vec<bool>,
}

pub(super) fn bind(steps: &[ReadStep], tokens: &[ProblemToken]) -> Bindings {
    let mut binder =
        Binder { tokens, steps, bindings: Bindings::default(), seen: 0, drifts: Vec::new(), is_taken_up: Vec::new() };
    for step in steps {
        let mut of_step: Vec<Binding> = Vec::new();
        if let Some(formula) = &step.formula {
            binder.note_givens(step, formula);
            for operand in &formula.operands {
                of_step.push(binder.binding(step, formula, operand, &of_step));
            }
        }
        binder.add(step, of_step);
    }
    binder.bindings
}

impl Binder<'_> {
    fn done(&self) -> usize {
        self.bindings.of_steps.len()
    }

    fn add(&mut self, step: &ReadStep, mut of_step: Vec<Binding>) {
        let links: Vec<Link> = of_step.iter().map(|binding| binding.link).collect();
        // If the terms of a sum are all the numbers that they may be, it does not matter which is which.
        let is_sum = step.formula.as_ref().is_some_and(|formula| formula.operation == Operation::Sum);
        for binding in of_step.iter_mut().filter(|_| is_sum) {
            binding.rivals.retain(|&rival| !links.iter().any(|&link| self.are_one(link, rival)));
        }
        for link in &links {
            if let Link::Result(earlier) = link {
                self.is_taken_up[*earlier] = true;
            }
        }
        let drifts: Vec<f64> = links.iter().map(|&link| self.drift(link)).collect();
        self.drifts.push(step.formula.as_ref().map_or(1.0, |formula| drift_of(formula, &drifts)));
        self.is_taken_up.push(false);
        self.bindings.of_steps.push(of_step);
    }

    fn drift(&self, link: Link) -> f64 {
        match link {
            Link::Given(index) if self.bindings.givens[index].is_stated => 1.0 + 0.001 * libm::log(2.5 + index as f64),
            Link::Given(_) => 1.0,
            Link::Result(step) => self.drifts[step],
        }
    }

    fn are_one(&self, first: Link, second: Link) -> bool {
        first == second || (self.drift(first) - self.drift(second)).abs() < 1e-12
    }

    fn token_of(&self, link: Link) -> Option<usize> {
        match link {
            Link::Given(index) => self.bindings.givens[index].token,
            Link::Result(step) => self.steps[step].result,
        }
    }

    fn label_of(&self, link: Link) -> Option<String> {
        label(self.tokens, self.token_of(link)?)
    }

    /// Takes the numbers that stand before a step, and in none, for givens. One that only repeats a number is none.
    fn note_givens(&mut self, step: &ReadStep, formula: &Calculation) {
        let is_statement = self.bindings.of_steps.iter().all(Vec::is_empty);
        for at in self.seen..step.verb {
            let Some(figure) = self.tokens[at].figure().filter(|figure| figure.fraction.is_none() && !figure.is_word)
            else {
                continue;
            };
            let near = &self.steps[self.done().saturating_sub(REACH)..self.done()];
            if formula.tokens().any(|token| token == at)
                || step.parts.used.contains(&at)
                || near.iter().any(|step| step.result == Some(at) || step.parts.left_over.contains(&at))
            {
                continue;
            }
            let measured = figure.others.iter().filter(|_| figure.is_measure);
            for value in figure.edited.iter().chain(&figure.value).take(1).chain(measured) {
                // A statement may have two equal givens, if it has a name for each.
                let own = label(self.tokens, at).filter(|_| is_statement);
                let is_other = |link: &Link| own.is_some() && self.label_of(*link) != own;
                if self.candidates(value).iter().all(is_other) {
                    self.bindings.givens.push(Given {
                        floating: value.clone(),
                        token: Some(at),
                        is_stated: true,
                        is_count: false,
                    });
                }
            }
        }
        self.seen = self.seen.max(step.tokens.end);
    }

    /// The earlier numbers that have this value: the results from the last back, and then the givens.
    fn candidates(&self, value: &Number) -> Vec<Link> {
        let makes_it = |&step: &usize| self.steps[step].formula.as_ref().is_some_and(|formula| formula.value == *value);
        let results = (self.done().saturating_sub(REACH)..self.done()).rev().filter(makes_it).map(Link::Result);
        let givens = self.bindings.givens.iter().enumerate().rev().take(REACH).rev();
        results
            .chain(givens.filter(|(_, given)| given.floating == *value).map(|(index, _)| Link::Given(index)))
            .collect()
    }

    fn binding(&mut self, step: &ReadStep, formula: &Calculation, operand: &Input, earlier: &[Binding]) -> Binding {
        let settled = |link: Link| Binding { link, rivals: Vec::new(), may_be_new: false };
        let mut candidates = self.candidates(&operand.value);
        let figure = operand.token.and_then(|at| self.tokens[at].figure());
        if let Some(&own) =
            candidates.iter().find(|&&link| operand.token.is_some() && self.token_of(link) == operand.token)
        {
            return settled(own);
        }
        // "A third" and "twice" are no numbers of the problem.
        let says_times = self.tokens[step.verb].is(&Meaning::Double)
            && operand.token.is_some_and(|at| at > 0 && self.tokens[at - 1].is_preposition());
        let is_count = says_times || figure.is_some_and(|figure| figure.is_word && figure.fraction.is_none());
        if candidates.is_empty() || is_count || figure.is_some_and(|figure| figure.fraction.is_some()) {
            self.bindings.givens.push(Given {
                floating: operand.value.clone(),
                token: operand.token,
                is_stated: false,
                is_count,
            });
            return settled(Link::Given(self.bindings.givens.len() - 1));
        }
        let twin = formula.operands.iter().zip(earlier).find(|(other, _)| other.value == operand.value);
        let twin = twin.map(|(_, binding)| binding.link);
        let is_square = self.tokens[step.verb].is(&Meaning::Square);
        if let Some(twin) = twin.filter(|_| is_square) {
            return settled(twin);
        }
        // An operand that no word names is the last result.
        let last = (0..self.done()).rfind(|&step| self.steps[step].formula.is_some()).map(Link::Result);
        if let Some(last) =
            last.filter(|last| operand.token.is_none() && candidates.contains(last) && twin != Some(*last))
        {
            return settled(last);
        }
        if let Some(at) = operand.token {
            narrow(&mut candidates, |link| self.is_pointed_to(link, at));
            let own = label(self.tokens, at);
            narrow(&mut candidates, |link| {
                own.as_ref().zip(self.label_of(link)).is_some_and(|(own, other)| is_same_noun(own, &other))
            });
        }
        let link = self.likeliest(candidates.clone(), formula, twin);
        let mut rivals: Vec<Link> = Vec::new();
        for candidate in candidates {
            if !self.are_one(candidate, link) && !rivals.iter().any(|&rival| self.are_one(rival, candidate)) {
                rivals.push(candidate);
            }
        }
        let own = operand.token.and_then(|at| label(self.tokens, at));
        let is_named_so = |own: &String| self.label_of(link).is_some_and(|other| is_same_noun(own, &other));
        let is_pointed_to = operand.token.is_some_and(|at| self.is_pointed_to(link, at));
        let may_be_new = matches!(link, Link::Result(_)) && !is_pointed_to && own.is_some_and(|own| !is_named_so(&own));
        Binding { link, rivals, may_be_new }
    }

    /// Whether the words after an operand point to this number, as "30, which you have squared" does.
    fn is_pointed_to(&self, link: Link, at: usize) -> bool {
        let words = self.tokens[at + 1..]
            .iter()
            .take(WORDS_OF_LABEL)
            .take_while(|token| token.figure().is_none() && !token.is_verb());
        let mut verbs =
            words.filter_map(|token| if let Some(Meaning::Did(verb)) = token.meaning() { Some(&**verb) } else { None });
        let Some(verb) = verbs.next() else { return false };
        let has_verb = |step: usize| self.tokens[self.steps[step].verb].is(verb);
        let is_followed_by_verb =
            self.token_of(link).is_some_and(|own| self.tokens[own + 1..].iter().take(2).any(|token| token.is(verb)));
        match (verb, link) {
            (Meaning::Heap | Meaning::Exceed, Link::Result(step)) => has_verb(step),
            (Meaning::Exceed | Meaning::Pause | Meaning::Result, _) => is_followed_by_verb,
            (Meaning::Heap, Link::Given(index)) => self.bindings.givens[index].is_stated,
            _ => (self.done().saturating_sub(REACH)..self.done())
                .any(|step| has_verb(step) && self.bindings.links(step).contains(&link)),
        }
    }

    /// Of equal numbers, a result that nothing has used yet, unless it is an answer. Failing that, the one that the last such step had, as when
    /// one factor serves for several sides. Failing that, a given. `twin` is an equal operand of the same step.
    fn likeliest(&self, mut candidates: Vec<Link>, formula: &Calculation, twin: Option<Link>) -> Link {
        let is_alike =
            |step: &usize| self.steps[*step].formula.as_ref().is_some_and(|other| other.operation == formula.operation);
        let alike = (self.done().saturating_sub(2)..self.done())
            .rfind(is_alike)
            .map_or(Vec::new(), |step| self.bindings.links(step));
        match twin {
            Some(twin)
                if formula.operation == Operation::Product && !alike.contains(&twin) && candidates.contains(&twin) =>
            {
                return twin;
            }
            Some(twin) => narrow(&mut candidates, |link| !self.are_one(link, twin)),
            None => {}
        }
        let is_unused = |link: Link| matches!(link, Link::Result(step) if !self.is_taken_up[step]);
        let is_answer = |link: Link| self.token_of(link).is_some_and(|at| answer(self.tokens, at).is_some());
        narrow(&mut candidates, |link| is_unused(link) && !is_answer(link));
        narrow(&mut candidates, |link| alike.contains(&link));
        narrow(&mut candidates, is_unused);
        narrow(&mut candidates, |link| matches!(link, Link::Given(index) if self.bindings.givens[index].is_stated));
        candidates[0]
    }
}

/// Keeps the candidates that are wanted, unless none is.
fn narrow(candidates: &mut Vec<Link>, is_wanted: impl Fn(Link) -> bool) {
    if candidates.iter().any(|&link| is_wanted(link)) {
        candidates.retain(|&link| is_wanted(link));
    }
}

/// The factor by which a result changes, if its operands change by these.
fn drift_of(formula: &Calculation, drifts: &[f64]) -> f64 {
    match formula.operation {
        Operation::Product => drifts[0] * drifts[1],
        Operation::Square => drifts[0] * drifts[0],
        Operation::Reciprocal => 1.0 / drifts[0],
        Operation::Quotient => drifts[0] / drifts[1],
        Operation::Root => libm::sqrt(drifts[0].abs()),
        Operation::CubeRoot => libm::cbrt(drifts[0]),
        Operation::Times(_) | Operation::Same => drifts[0],
        Operation::Sum | Operation::Difference => {
            let mut drift = 0.0;
            for (index, (operand, &shift)) in formula.operands.iter().zip(&formula.shifts).enumerate() {
                let share = operand
                    .value
                    .shifted(shift)
                    .checked_div(&formula.exact)
                    .and_then(|share| share.to_ratio().to_f64());
                let is_taken_away = index > 0 && formula.operation == Operation::Difference;
                drift += share.unwrap_or(0.0) * if is_taken_away { -drifts[index] } else { drifts[index] };
            }
            drift
        }
    }
}
