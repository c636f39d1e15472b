//! Holds one clause against its result, and if it is false, finds the one number that is at fault.

use super::clauses::Clause;
use super::formula::{Calculation, Input, Operation, length};
use super::memory::KnownNumbers;
use super::parts::StepPhrase;
use super::recipes::{OperandPlace, Recipe, is_in_relative_clause};
use super::step::{
    Culprit, Evidence, Parts, RivalOperand, StepGrade, are_alike, is_approximation, lacks_zero, places_apart, runs_on,
};
use super::tokens::{ProblemToken, StatedNumber};
use super::vocabulary::Meaning;
use crate::number::Number;

/// The right result is looked for among so many of the following numbers.
const NUMBERS_AHEAD: usize = 4;

pub(super) struct StepInDoubt<'t> {
    pub tokens: &'t [ProblemToken],
    pub memory: &'t KnownNumbers,
    pub clause: &'t Clause,
    pub has_break: bool,
    /// Whether the last step has just had the same operands, as the sum of "add and subtract" has.
    pub shares_operands: bool,
    /// Where the last step's words end.
    pub start: usize,
}

pub(super) type Diagnosis = (Option<Calculation>, StepGrade);

/// Why an operand should be some other number. The weightier reasons come first.
#[derive(PartialEq, PartialOrd)]
struct Suspicion {
    /// Whether nothing else in the clause is then left over.
    is_whole: bool,
    is_restored: bool,
    stands_earlier: bool,
    /// Whether that number is the last that the problem has had.
    is_latest: bool,
}

fn unread(reason: &'static str) -> Diagnosis {
    (None, StepGrade::Unread(reason))
}

/// Whether an operand is blamed for a number that stands earlier in the problem.
fn is_borne_out(outcome: &Diagnosis) -> bool {
    matches!(&outcome.1, StepGrade::Wrong(fault) if fault.evidence == Evidence::StandsEarlier)
}

impl StepInDoubt<'_> {
    fn figure(&self, at: usize) -> Option<&StatedNumber> {
        self.tokens[at].figure()
    }

    /// What the words plainly say, if they name every operand.
    fn plain_recipe(&self) -> Option<&Recipe> {
        let recipes = &self.clause.recipes;
        let lacks_reciprocal = |slot: &OperandPlace| match slot {
            OperandPlace::Changed(at, Operation::Reciprocal) => {
                self.figure(*at).and_then(|figure| figure.value.as_ref()).is_some_and(|value| !value.is_regular())
            }
            _ => false,
        };
        // The quotient that stands for such a product comes next.
        let first = recipes.all.first().filter(|_| recipes.is_explicit)?;
        if first.operation == Operation::Product && first.slots.iter().any(lacks_reciprocal) {
            recipes.all.get(1)
        } else {
            Some(first)
        }
    }

    fn plain_operands(&self) -> Option<Vec<Input>> {
        self.memory.operands(self.plain_recipe()?, self.tokens).into_iter().next()
    }

    fn plain_formulas(&self) -> Vec<Calculation> {
        let Some((recipe, operands)) = self.plain_recipe().zip(self.plain_operands()) else { return Vec::new() };
        let mut formulas = Calculation::all(&recipe.operation, &operands);
        formulas.retain(|formula| self.suits_the_words(formula));
        formulas
    }

    /// Whether a sum or a difference takes its terms as the words have them: the right way round, and in their own units.
    fn suits_the_words(&self, formula: &Calculation) -> bool {
        let follows = |operand: &Input, word: &Meaning| {
            operand.token.is_some_and(|at| at > self.start && self.tokens[at - 1].is(word))
        };
        let unit = |operand: &Input| {
            let figure = self.figure(operand.token?)?;
            figure.unit.as_ref().filter(|_| figure.value.as_ref() == Some(&operand.value))
        };
        let (Operation::Sum | Operation::Difference, [first, second]) = (&formula.operation, &formula.operands[..])
        else {
            return true;
        };
        let is_reversed = formula.operation == Operation::Difference
            && first.token.is_some_and(|at| at >= self.start)
            && self.memory.last_result() != Some(&first.value)
            && (follows(first, &Meaning::Over)
                || (follows(second, &Meaning::From) && !follows(first, &Meaning::From) && second.value != Number::ONE));
        let mixes_units = unit(first).zip(unit(second)).is_some_and(|(one, other)| one != other)
            && formula.shifts[0] == formula.shifts[1];
        !is_reversed && !mixes_units
    }

    /// The plain formulas, with what the last result should have been in place of a wrong one.
    fn formulas_from_right_result(&self) -> Vec<Calculation> {
        let Some(recipe) = self.plain_recipe() else { return Vec::new() };
        let is_sound = |operand: &Input| !operand.is_mended || operand.token.is_none_or(|at| at < self.start);
        let formulas = self.memory.formulas(recipe, self.tokens);
        formulas.filter(|formula| formula.mendings() > 0 && formula.operands.iter().all(is_sound)).collect()
    }

    /// What of the clause a formula uses, and what it leaves over. `result` is the token that is taken for its result.
    pub fn parts(&self, formula: &Calculation, result: Option<usize>) -> Parts {
        let mut plain_operands = Vec::new();
        for slot in self.clause.recipes.all.first().iter().flat_map(|recipe| &recipe.slots) {
            if let OperandPlace::Token(at) | OperandPlace::Changed(at, _) = slot
                && *at >= self.start
            {
                plain_operands.push(*at);
            }
        }
        // Of two results that stand together, each is only its own step's.
        let end = self.clause.after.max(self.start);
        let wording = StepPhrase {
            tokens: self.tokens,
            memory: self.memory,
            range: self.start..end,
            verb: self.clause.verb,
            result,
            plain_operands,
        };
        wording.parts(formula)
    }

    fn left_over(&self, formula: &Calculation) -> Vec<usize> {
        self.parts(formula, self.clause.result).left_over
    }

    pub fn outcome(&self) -> Diagnosis {
        let Some((at, result)) = self.clause.result.and_then(|at| Some((at, self.figure(at)?))) else {
            return self.without_result();
        };
        if result.reading.has_loss() {
            return match self.plain_formulas().into_iter().find(|formula| result.reading.agrees_with(&formula.value)) {
                Some(formula) => (Some(formula.clone()), StepGrade::Lost { number: formula.value, is_operand: false }),
                None => unread("its result is broken"),
            };
        }
        let Some(written) = &result.value else { return unread("its result is not a number") };
        let true_formulas = self.true_formulas(result, written);
        let whole = true_formulas.iter().filter(|(_, formula)| self.left_over(formula).is_empty());
        if let Some((_, formula)) = whole.min_by_key(|(mendings, _)| *mendings) {
            return (Some(formula.clone()), self.standing_of(formula, at, result, written));
        }
        let outcome = self.blamed(at, result, written);
        // A number is not miscopied for one that stands beside it in the clause, and that serves as it is.
        let is_beside = |fault: &Culprit| {
            let mut operands = true_formulas.iter().flat_map(|(_, formula)| &formula.operands);
            operands.any(|operand| {
                operand.value == fault.right && !operand.is_mended && operand.token.is_some_and(|at| at >= self.start)
            })
        };
        let is_settled = match &outcome.1 {
            StepGrade::Wrong(fault) if fault.token == at => are_alike(&fault.written, &fault.right),
            StepGrade::Wrong(fault) => !is_beside(fault),
            _ => false,
        };
        if is_settled {
            return outcome;
        }
        // A reading that is true but for one written number shows that number to be miscopied.
        if let Some(miscopied) = true_formulas.iter().find_map(|(_, formula)| self.with_miscopied_number(formula)) {
            return miscopied;
        }
        match true_formulas.into_iter().next() {
            Some((_, formula)) if self.clause.is_announced => (Some(formula), StepGrade::LeftOver),
            _ => outcome,
        }
    }

    /// The step, where no reading of it is true as it stands.
    fn blamed(&self, at: usize, result: &StatedNumber, written: &Number) -> Diagnosis {
        let mut formulas = self.plain_formulas();
        formulas.extend(self.formulas_from_right_result());
        formulas.sort_by_cached_key(|formula| places_apart(&formula.value, written).min(2));
        if !self.clause.is_announced
            && !formulas.iter().any(|formula| {
                (length(&formula.value) > 1 && are_alike(&formula.value, written)) || runs_on(written, &formula.value)
            })
        {
            let mended = if length(written) > 1 && !self.memory.has(written) {
                self.operand_at_fault(written).filter(is_borne_out)
            } else {
                None
            };
            return mended.unwrap_or_else(|| self.unstated());
        }
        if self.plain_operands().is_none() {
            return self.with_lost_operand(written).unwrap_or_else(|| unread(self.why_unread()));
        }
        let fault = |formula: &Calculation| {
            let rival = self.rival(formula, written);
            let fault = Culprit { rival, ..Culprit::new(at, written, &formula.value, Evidence::None) };
            (Some(formula.clone()), StepGrade::Wrong(fault))
        };
        let ahead = self.numbers_from(at + 1);
        let is_alike = |formula: &&Calculation| {
            are_alike(&formula.value, written)
                || (result.has_restoration() && result.reading.agrees_with(&formula.value))
        };
        if let Some(formula) = formulas.iter().filter(is_alike).find(|formula| ahead.contains(&&formula.value)) {
            return fault(formula);
        }
        // Where the result is the editor's own, it is the last thing to be held against the clay.
        let is_restored =
            result.has_restoration() && formulas.iter().any(|formula| result.reading.agrees_with(&formula.value));
        if !is_restored && let Some(outcome) = self.operand_at_fault(written) {
            return outcome;
        }
        let is_ahead = |formula: &&Calculation| ahead.contains(&&formula.value);
        let likest =
            formulas.iter().find(|formula| are_alike(&formula.value, written)).or(formulas.iter().find(is_alike));
        match likest.or(formulas.iter().find(is_ahead)).or(formulas.first()) {
            Some(formula) => fault(formula),
            None => self
                .with_other_operand(written)
                .unwrap_or_else(|| unread("its operands have no exact result, so it may be an approximation")),
        }
    }

    /// A step that has no exact result, with the operand that its result calls for, unless the result is an approximation.
    fn with_other_operand(&self, result: &Number) -> Option<Diagnosis> {
        let (operation, mut operands) = (&self.plain_recipe()?.operation, self.plain_operands()?);
        let is_new = |operand: &Input| {
            let figure = operand.token.filter(|&at| at >= self.start).and_then(|at| self.figure(at));
            figure.is_some_and(|figure| figure.edited.is_none()) && self.memory.last_result() != Some(&operand.value)
        };
        let index = operands.iter().rposition(is_new)?;
        let Input { value: written, token, .. } = operands[index].clone();
        let right = operation.called_for(result, &operands, index).into_iter().next()?;
        if is_approximation(&written, &right) {
            return None;
        }
        operands[index] = Input::mended(right.clone(), token);
        let formula = Calculation::all(operation, &operands).into_iter().find(|formula| formula.value == *result)?;
        Some((Some(formula), StepGrade::Wrong(Culprit::new(token?, &written, &right, Evidence::OnlyResult))))
    }

    /// A formula that is true of an earlier number, with the blame on the one number that is written in its place.
    fn with_miscopied_number(&self, formula: &Calculation) -> Option<Diagnosis> {
        let [token] = self.left_over(formula)[..] else { return None };
        let written = self.figure(token)?.value.as_ref()?;
        let mut formula = formula.clone();
        let is_unwritten =
            |operand: &Input| operand.made_by.is_none() && operand.token.is_none_or(|at| at < self.start);
        let is_last = |operand: &Input| self.memory.last_result() == Some(&operand.value);
        let operands = &formula.operands;
        let replaced = operands.iter().position(|operand| is_unwritten(operand) && are_alike(&operand.value, written));
        let replaced = replaced.or(operands.iter().position(|operand| is_unwritten(operand) && is_last(operand)));
        let right = match replaced {
            Some(index) => {
                formula.operands[index] = Input::mended(operands[index].value.clone(), Some(token));
                &formula.operands[index].value
            }
            None if formula.operation == Operation::Quotient => &operands[1].value,
            // It may also be an operand that is said twice, and wrongly the first time.
            None => &operands.iter().find(|operand| length(written) > 1 && are_alike(&operand.value, written))?.value,
        };
        let is_spare = |at: usize| {
            formula.tokens().all(|used| used != at) && self.figure(at).is_some_and(|figure| figure.may_be(right))
        };
        let is_in_clause = (self.start..self.clause.verb).any(is_spare);
        if right == written || (replaced.is_some() && is_in_clause) || is_in_relative_clause(self.tokens, token) {
            return None;
        }
        let fault = Culprit::new(token, written, right, Evidence::StandsEarlier);
        Some((Some(formula), StepGrade::Wrong(fault)))
    }

    /// An operand that stands nowhere earlier, and that one small slip would set right.
    fn rival(&self, formula: &Calculation, result: &Number) -> Option<RivalOperand> {
        let mut rivals = Vec::new();
        for (index, operand) in formula.operands.iter().enumerate() {
            let Some(token) = operand.token.filter(|&at| at >= self.start && !self.memory.has(&operand.value)) else {
                continue;
            };
            let called_for = formula.operation.called_for(result, &formula.operands, index);
            let right = called_for.into_iter().find(|right| are_alike(right, &operand.value));
            rivals.extend(right.map(|right| RivalOperand { token, right }));
        }
        rivals.into_iter().next()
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

    /// The step, where it states no result. If what it comes to is found nowhere, and a later number is what it would
    /// come to with an earlier number for its operand, that operand is miscopied.
    fn unstated(&self) -> Diagnosis {
        let formulas = self.plain_formulas();
        let ahead = self.numbers_from(self.clause.after);
        if !formulas.iter().any(|formula| ahead.contains(&&formula.value)) {
            let is_unknown =
                |outcome: &Diagnosis| matches!(&outcome.1, StepGrade::Wrong(fault) if !self.memory.has(&fault.written));
            let news = ahead.iter().filter(|number| length(number) > 1 && !self.memory.has(number));
            let mut mended = news.filter_map(|number| self.operand_at_fault(number));
            if let Some(outcome) = mended.find(|outcome| is_borne_out(outcome) && is_unknown(outcome)) {
                return outcome;
            }
        }
        (formulas.into_iter().next(), StepGrade::Unstated)
    }

    /// The next few numbers, from this token on.
    fn numbers_from(&self, at: usize) -> Vec<&Number> {
        let tokens = self.tokens.iter().skip(at).take(8 * NUMBERS_AHEAD);
        tokens.filter_map(|token| token.figure()?.value.as_ref()).take(NUMBERS_AHEAD).collect()
    }

    fn without_result(&self) -> Diagnosis {
        let is_lost = self.tokens.get(self.clause.after).is_some_and(ProblemToken::is_break);
        match &self.plain_formulas()[..] {
            [only] if is_lost => {
                (Some(only.clone()), StepGrade::Lost { number: only.value.clone(), is_operand: false })
            }
            _ if is_lost => unread("its result is broken"),
            _ => self.unstated(),
        }
    }

    /// Each reading that gives the result, with how many of its numbers are mended: by the editor, or for an error that
    /// is already known. The list ends with the first that needs no mending and leaves nothing over.
    fn true_formulas(&self, result: &StatedNumber, written: &Number) -> Vec<(usize, Calculation)> {
        let mut found: Vec<(usize, Calculation)> = Vec::new();
        let mut has_whole = false;
        for recipe in &self.clause.recipes.all {
            let is_recalled = recipe.slots.contains(&OperandPlace::Recalled);
            // With a free choice of operands, a short number comes out by chance.
            if is_recalled && (has_whole || !self.clause.is_announced || self.has_free_choice(recipe, written)) {
                continue;
            }
            for formula in self.memory.formulas(recipe, self.tokens) {
                let is_as_written = formula.value == *written
                    || result.others.contains(&formula.value)
                    || lacks_zero(written, &formula.value)
                    || result.has_signs_of(&formula.value);
                if (!is_as_written && result.edited.as_ref() != Some(&formula.value)) || !self.suits_the_words(&formula)
                {
                    continue;
                }
                let mendings = formula.mendings() + usize::from(!is_as_written);
                let is_whole = self.left_over(&formula).is_empty();
                has_whole |= is_whole;
                found.push((mendings, formula));
                if is_whole && mendings == 0 {
                    return found;
                }
            }
        }
        found
    }

    fn has_free_choice(&self, recipe: &Recipe, written: &Number) -> bool {
        let recalled = recipe.slots.iter().filter(|slot| **slot == OperandPlace::Recalled).count();
        length(written) < 2
            && (recalled > 1 || self.has_break && recipe.slots.len() > 1 && recipe.operation != Operation::Product)
    }

    fn standing_of(&self, formula: &Calculation, at: usize, result: &StatedNumber, written: &Number) -> StepGrade {
        let wrong = |token: usize, written: &Number, right: &Number, evidence: Evidence| {
            StepGrade::Wrong(Culprit::new(token, written, right, evidence))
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
        if lacks_zero(written, &formula.value) { StepGrade::AgreesWithoutZero } else { StepGrade::Agrees }
    }

    /// The step with one operand mended: to an earlier number that it is like, or to what the result calls for.
    fn operand_at_fault(&self, result: &Number) -> Option<Diagnosis> {
        let (operation, operands) = (&self.plain_recipe()?.operation, self.plain_operands()?);
        let has_no_result = Calculation::all(operation, &operands).is_empty();
        let recalled = self.memory.recalled();
        let last_result = operands.iter().position(|operand| self.memory.last_result() == Some(&operand.value));
        let mut best: Option<(Suspicion, Diagnosis)> = None;
        for (index, operand) in operands.iter().enumerate() {
            let Some((token, figure)) = operand.token.and_then(|token| Some((token, self.figure(token)?))) else {
                continue;
            };
            // The last step vouches for its own result, and that an earlier number would serve is chance.
            let is_vouched_for = last_result == Some(index)
                && self.memory.error_in(&operand.value).is_none()
                && !figure.has_restoration();
            if (is_vouched_for && !has_no_result) || self.shares_operands {
                continue;
            }
            let called_for = operation.called_for(result, &operands, index);
            for right in recalled.iter().chain(&called_for) {
                let is_restored = figure.has_restoration() && figure.reading.agrees_with(right);
                let stands_earlier = recalled.contains(right);
                if !is_restored && !(are_alike(right, &operand.value) && (stands_earlier || has_no_result)) {
                    continue;
                }
                let mut mended = operands.clone();
                mended[index] = Input::mended(right.clone(), Some(token));
                let mut formulas = Calculation::all(operation, &mended).into_iter();
                let Some(formula) = formulas.find(|formula| formula.value == *result) else { continue };
                let is_whole = self.left_over(&formula).is_empty();
                let is_latest = recalled.first() == Some(right);
                let suspicion = Suspicion { is_whole, is_restored, stands_earlier, is_latest };
                if best.as_ref().is_none_or(|(known, _)| *known < suspicion) {
                    let evidence = if stands_earlier { Evidence::StandsEarlier } else { Evidence::OnlyResult };
                    let fault = Culprit::new(token, &operand.value, right, evidence);
                    best = Some((suspicion, (Some(formula), StepGrade::Wrong(fault))));
                }
            }
        }
        best.map(|(_, outcome)| outcome)
    }

    /// The step with the operand in its break worked back from the result.
    fn with_lost_operand(&self, result: &Number) -> Option<Diagnosis> {
        if !self.has_break {
            return None;
        }
        let recipe = self.clause.recipes.all.first()?;
        let mut operands = Vec::new();
        for slot in &recipe.slots {
            if let OperandPlace::Token(at) = *slot
                && self.tokens[at..self.clause.verb].iter().all(|token| !token.is_break())
            {
                operands.push(Input::new(self.figure(at)?.value.clone()?, Some(at)));
            }
        }
        let others: Vec<Number> = operands.iter().map(|operand| operand.value.clone()).collect();
        let number = recipe.operation.undone(result, &others, true)?;
        operands.insert(0, Input::new(number.clone(), None));
        let formula =
            Calculation::all(&recipe.operation, &operands).into_iter().find(|formula| formula.value == *result)?;
        Some((Some(formula), StepGrade::Lost { number, is_operand: true }))
    }
}
