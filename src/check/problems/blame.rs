//! Holds one clause against its result, and if it is false, finds the one number that is at fault.

use super::clauses::Clause;
use super::formula::{Formula, Operand, Operation, length};
use super::memory::Memory;
use super::recipes::{Recipe, Slot};
use super::step::{Evidence, Fault, Standing, are_alike, lacks_zero, runs_on};
use super::tokens::{Figure, Token};
use super::vocabulary::Meaning;
use crate::number::Number;

/// The right result is looked for among so many of the following numbers.
const NUMBERS_AHEAD: usize = 4;

pub(super) struct Trial<'t> {
    pub tokens: &'t [Token],
    pub memory: &'t Memory,
    pub clause: &'t Clause,
    pub has_break: bool,
}

pub(super) type Outcome = (Option<Formula>, Standing);

fn unread(reason: &'static str) -> Outcome {
    (None, Standing::Unread(reason))
}

impl Trial<'_> {
    fn figure(&self, at: usize) -> Option<&Figure> {
        self.tokens[at].figure()
    }

    /// What the words plainly say, if they name every operand.
    fn plain_recipe(&self) -> Option<&Recipe> {
        if self.clause.recipes.is_explicit { self.clause.recipes.all.first() } else { None }
    }

    fn plain_operands(&self) -> Option<Vec<Operand>> {
        self.memory.operands(self.plain_recipe()?, self.tokens).into_iter().next()
    }

    fn plain_formulas(&self) -> Vec<Formula> {
        self.plain_recipe()
            .zip(self.plain_operands())
            .map_or(Vec::new(), |(recipe, operands)| Formula::all(&recipe.operation, &operands))
    }

    pub fn outcome(&self) -> Outcome {
        let Some((at, result)) = self.clause.result.and_then(|at| Some((at, self.figure(at)?))) else {
            return self.without_result();
        };
        if result.reading.has_loss() {
            return match self.plain_formulas().into_iter().find(|formula| result.reading.agrees_with(&formula.value)) {
                Some(formula) => (Some(formula.clone()), Standing::Lost { number: formula.value, is_operand: false }),
                None => unread("its result is broken"),
            };
        }
        let Some(written) = &result.value else { return unread("its result is not a number") };
        if let Some(outcome) = self.confirmed(at, result, written) {
            return self.with_miscopied_operand(&outcome, written).unwrap_or(outcome);
        }
        let formulas = self.plain_formulas();
        if !self.clause.is_announced
            && !formulas.iter().any(|formula| {
                (length(&formula.value) > 1 && are_alike(&formula.value, written)) || runs_on(written, &formula.value)
            })
        {
            let mended = if length(written) > 1 { self.operand_at_fault(written) } else { None };
            return mended.unwrap_or_else(|| self.unstated());
        }
        if self.plain_operands().is_none() {
            return self.with_lost_operand(written).unwrap_or_else(|| unread(self.why_unread()));
        }
        let fault = |formula: &Formula| {
            let fault =
                Fault { token: at, written: written.clone(), right: formula.value.clone(), evidence: Evidence::None };
            (Some(formula.clone()), Standing::Wrong(fault))
        };
        let ahead: Vec<&Number> = self.tokens[at + 1..]
            .iter()
            .take(8 * NUMBERS_AHEAD)
            .filter_map(|token| token.figure()?.value.as_ref())
            .take(NUMBERS_AHEAD)
            .collect();
        let is_alike = |formula: &&Formula| {
            are_alike(&formula.value, written)
                || (result.has_restoration() && result.reading.agrees_with(&formula.value))
        };
        if let Some(formula) = formulas.iter().filter(is_alike).find(|formula| ahead.contains(&&formula.value)) {
            return fault(formula);
        }
        if let Some(outcome) = self.operand_at_fault(written) {
            return outcome;
        }
        let is_ahead = |formula: &&Formula| ahead.contains(&&formula.value);
        match formulas.iter().find(is_alike).or(formulas.iter().find(is_ahead)).or(formulas.first()) {
            Some(formula) => fault(formula),
            None => unread("its operands have no exact result, so it may be an approximation"),
        }
    }

    /// A step may be true of the last result, and yet the text repeats that wrongly as its operand.
    fn with_miscopied_operand(&self, confirmed: &Outcome, result: &Number) -> Option<Outcome> {
        let (Some(formula), Standing::Agrees) = confirmed else { return None };
        let is_used = |operand: &Operand| formula.operands.iter().any(|used| used.token == operand.token);
        if self.plain_operands()?.iter().all(is_used) {
            return None;
        }
        let mended = self.operand_at_fault(result)?;
        let Standing::Wrong(fault) = &mended.1 else { return None };
        let follows_result = self.tokens[fault.token.checked_sub(1)?].is(&Meaning::Result);
        if follows_result && self.memory.recalled().first() == Some(&fault.right) { Some(mended) } else { None }
    }

    fn why_unread(&self) -> &'static str {
        match self.clause.recipes.all.first() {
            _ if self.has_break => "a break hides its operands",
            None => "no verb that is known says how it was found",
            Some(recipe) if recipe.operation == Operation::Root => "it is not the root of one number",
            Some(_) if self.clause.recipes.is_explicit => "it goes on from a number that is not known",
            Some(_) => "a word names an operand, and no earlier number fits",
        }
    }

    fn unstated(&self) -> Outcome {
        (self.plain_formulas().into_iter().next(), Standing::Unstated)
    }

    fn without_result(&self) -> Outcome {
        let is_lost = self.tokens.get(self.clause.after).is_some_and(Token::is_break);
        match &self.plain_formulas()[..] {
            [only] if is_lost => (Some(only.clone()), Standing::Lost { number: only.value.clone(), is_operand: false }),
            _ if is_lost => unread("its result is broken"),
            _ => self.unstated(),
        }
    }

    /// The step as it is true, with the fewest numbers mended: by the editor, or for an error that is already known.
    fn confirmed(&self, at: usize, result: &Figure, written: &Number) -> Option<Outcome> {
        let mut best: Option<(usize, Formula)> = None;
        for recipe in &self.clause.recipes.all {
            let is_recalled = recipe.slots.contains(&Slot::Recalled);
            // With a free choice of operands, a short number comes out by chance.
            if is_recalled && (best.is_some() || !self.clause.is_announced || self.has_free_choice(recipe, written)) {
                continue;
            }
            for formula in self.memory.formulas(recipe, self.tokens) {
                let is_as_written = formula.value == *written
                    || result.others.contains(&formula.value)
                    || lacks_zero(written, &formula.value);
                let mendings = formula.mendings() + usize::from(!is_as_written);
                if (is_as_written || result.edited.as_ref() == Some(&formula.value))
                    && best.as_ref().is_none_or(|(least, _)| mendings < *least)
                {
                    best = Some((mendings, formula));
                }
                if best.as_ref().is_some_and(|(least, _)| *least == 0) {
                    break;
                }
            }
        }
        let (_, formula) = best?;
        let standing = self.standing_of(&formula, at, result, written);
        Some((Some(formula), standing))
    }

    fn has_free_choice(&self, recipe: &Recipe, written: &Number) -> bool {
        let recalled = recipe.slots.iter().filter(|slot| **slot == Slot::Recalled).count();
        length(written) < 2
            && (recalled > 1 || self.has_break && recipe.slots.len() > 1 && recipe.operation != Operation::Product)
    }

    fn standing_of(&self, formula: &Formula, at: usize, result: &Figure, written: &Number) -> Standing {
        let wrong = |token: usize, written: &Number, right: &Number, evidence: Evidence| {
            Standing::Wrong(Fault { token, written: written.clone(), right: right.clone(), evidence })
        };
        if result.edited.as_ref() == Some(&formula.value) {
            return wrong(at, written, &formula.value, Evidence::None);
        }
        for operand in &formula.operands {
            let Some((token, figure)) = operand.token.and_then(|token| Some((token, self.figure(token)?))) else {
                continue;
            };
            let Some(clay) = &figure.value else { continue };
            if operand.is_mended {
                return wrong(token, clay, &operand.value, Evidence::StandsEarlier);
            }
            if figure.edited.is_some() && operand.value == *clay && self.memory.error_in(clay).is_none() {
                return wrong(token, clay, clay, Evidence::EditorAlone);
            }
        }
        if result.edited.is_some()
            && formula.value == *written
            && formula.operands.iter().all(|operand| self.memory.error_in(&operand.value).is_none())
        {
            return wrong(at, written, written, Evidence::EditorAlone);
        }
        if lacks_zero(written, &formula.value) { Standing::AgreesWithoutZero } else { Standing::Agrees }
    }

    /// The step with one operand mended: to an earlier number that it is like, or to what the result calls for.
    fn operand_at_fault(&self, result: &Number) -> Option<Outcome> {
        let (operation, operands) = (&self.plain_recipe()?.operation, self.plain_operands()?);
        let has_no_result = Formula::all(operation, &operands).is_empty();
        let recalled = self.memory.recalled();
        let mut best: Option<(u8, Outcome)> = None;
        for (index, operand) in operands.iter().enumerate() {
            let Some((token, figure)) = operand.token.and_then(|token| Some((token, self.figure(token)?))) else {
                continue;
            };
            let others: Vec<Number> = operands
                .iter()
                .enumerate()
                .filter(|(other, _)| *other != index)
                .map(|(_, other)| other.value.clone())
                .collect();
            let called_for = operation.undone(result, &others, index == 0);
            let is_restored = |right: &Number| figure.has_restoration() && figure.reading.agrees_with(right);
            for right in recalled
                .iter()
                .chain(&called_for)
                .filter(|right| are_alike(right, &operand.value) || is_restored(right))
            {
                let stands_earlier = recalled.contains(right);
                // A number that the step before has made or confirmed is the least likely to be the wrong one.
                let rank = 4 * u8::from(is_restored(right))
                    + 2 * u8::from(stands_earlier)
                    + u8::from(recalled.first() == Some(right));
                if !(stands_earlier || has_no_result || is_restored(right))
                    || best.as_ref().is_some_and(|(known, _)| *known >= rank)
                {
                    continue;
                }
                let mut mended = operands.clone();
                mended[index] = Operand { value: right.clone(), token: Some(token), is_mended: true };
                if let Some(formula) =
                    Formula::all(operation, &mended).into_iter().find(|formula| formula.value == *result)
                {
                    let evidence = if stands_earlier { Evidence::StandsEarlier } else { Evidence::OnlyResult };
                    let fault = Fault { token, written: operand.value.clone(), right: right.clone(), evidence };
                    best = Some((rank, (Some(formula), Standing::Wrong(fault))));
                }
            }
        }
        best.map(|(_, outcome)| outcome)
    }

    /// The step with the operand in its break worked back from the result.
    fn with_lost_operand(&self, result: &Number) -> Option<Outcome> {
        if !self.has_break {
            return None;
        }
        let recipe = self.clause.recipes.all.first()?;
        let mut operands = Vec::new();
        for slot in &recipe.slots {
            if let Slot::Token(at) = *slot
                && self.tokens[at..self.clause.verb].iter().all(|token| !token.is_break())
            {
                operands.push(Operand { value: self.figure(at)?.value.clone()?, token: Some(at), is_mended: false });
            }
        }
        let others: Vec<Number> = operands.iter().map(|operand| operand.value.clone()).collect();
        let number = recipe.operation.undone(result, &others, true)?;
        operands.insert(0, Operand { value: number.clone(), token: None, is_mended: false });
        let formula =
            Formula::all(&recipe.operation, &operands).into_iter().find(|formula| formula.value == *result)?;
        Some((Some(formula), Standing::Lost { number, is_operand: true }))
    }
}
