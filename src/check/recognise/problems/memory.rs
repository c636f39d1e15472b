//! The numbers that a problem has had so far, and the operands that a recipe can draw from them.

use super::formula::{Calculation, Input};
use super::recipes::{OperandPlace, Recipe};
use super::step::lacks_zero;
use super::tokens::{ProblemToken, StatedNumber};
use crate::number::Number;

/// A word can name one of so many different earlier numbers.
const MOST_RECALLED: usize = 16;

/// An error is looked for among so many of the last numbers.
const REACH: usize = 60;

/// A number that has stood in the problem, or that a step has made.
pub(super) struct Known {
    pub value: Number,
    /// If it is wrong: the step at fault, and what it would be with no error.
    pub error: Option<(usize, Number)>,
}

#[derive(Default)]
pub(super) struct KnownNumbers {
    known: Vec<Known>,
    /// The results, of which the last is "it". `None` for one that is not known.
    results: Vec<Option<Number>>,
    pub last_operands: Vec<Number>,
    /// If the last step is a sum with no stated result, its other alignments.
    pub open_sums: Vec<Calculation>,
}

impl KnownNumbers {
    pub fn see(&mut self, value: &Number) {
        let error = self.error_in(value).cloned();
        self.known.push(Known { value: value.clone(), error });
    }

    pub fn add_result(&mut self, value: Option<Number>, error: Option<(usize, Number)>) {
        if let Some((_, right)) = &error {
            self.known.push(Known { value: right.clone(), error: None });
        }
        self.known.extend(value.clone().map(|value| Known { value, error }));
        self.results.push(value);
    }

    fn recent(&self) -> impl Iterator<Item = &Known> {
        self.known.iter().rev().take(REACH)
    }

    /// Whether a number has stood in the problem before, or has been made by a step.
    pub fn knows(&self, figure: &StatedNumber) -> bool {
        self.recent().any(|known| figure.may_be(&known.value))
    }

    pub fn has(&self, value: &Number) -> bool {
        self.recent().any(|known| known.value == *value)
    }

    pub fn last_result(&self) -> Option<&Number> {
        self.results.last()?.as_ref()
    }

    /// The error that a number has in it, where it last stood.
    pub fn error_in(&self, value: &Number) -> Option<&(usize, Number)> {
        self.recent().find(|known| known.value == *value)?.error.as_ref()
    }

    /// The step whose wrong result should have been this.
    pub fn step_that_meant(&self, value: &Number) -> Option<usize> {
        self.recent()
            .take(MOST_RECALLED)
            .filter_map(|known| known.error.as_ref())
            .find(|(_, right)| right == value)
            .map(|(step, _)| *step)
    }

    /// The last first.
    pub fn recalled(&self) -> Vec<Number> {
        let mut values: Vec<Number> = Vec::new();
        for known in self.recent() {
            if !values.contains(&known.value) && values.len() < MOST_RECALLED {
                values.push(known.value.clone());
            }
        }
        values
    }

    fn choices(&self, slot: &OperandPlace, tokens: &[ProblemToken]) -> Vec<Input> {
        if let OperandPlace::Changed(at, operation) = slot {
            let mut changed = Vec::new();
            for operand in
                self.choices(&OperandPlace::Token(*at), tokens).into_iter().filter(|operand| !operand.is_mended)
            {
                for formula in Calculation::all(operation, &[operand]) {
                    let value = formula.value.clone();
                    changed.push(Input { made_by: Some(Box::new(formula)), ..Input::new(value, None) });
                }
            }
            return changed;
        }
        let token = if let OperandPlace::Token(at) = slot { Some(*at) } else { None };
        let figure = token.and_then(|at| tokens[at].figure());
        let result = |back: usize| self.results.iter().rev().nth(back).cloned().flatten();
        let mut written: Vec<Number> = match slot {
            OperandPlace::Token(_) => {
                figure.into_iter().flat_map(|figure| figure.value.iter().chain(&figure.others)).cloned().collect()
            }
            OperandPlace::It => {
                result(0).into_iter().chain(self.open_sums.iter().map(|sum| sum.value.clone())).collect()
            }
            OperandPlace::LastOperand => self.last_operands.clone(),
            OperandPlace::Value(value) => vec![value.clone()],
            OperandPlace::Earlier(back) => result(*back).into_iter().collect(),
            OperandPlace::Recalled => self.recalled(),
            OperandPlace::Changed(..) => Vec::new(),
        };
        let mut mended: Vec<Number> = figure.and_then(|figure| figure.edited.clone()).into_iter().collect();
        if *slot != OperandPlace::Recalled
            && let Some(first) = written.first().cloned()
        {
            mended.extend(self.error_in(&first).map(|(_, right)| right.clone()));
            let is_spelt_so = |known: &&Number| {
                lacks_zero(&first, known)
                    || (**known != first && figure.is_some_and(|figure| figure.has_signs_of(known)))
            };
            written.extend(self.recent().map(|known| &known.value).find(is_spelt_so).cloned());
        }
        // What is partly lost is the last number that fits what is left.
        if let Some(figure) = figure.filter(|figure| figure.reading.has_loss()) {
            written.extend(self.recalled().into_iter().find(|known| figure.reading.agrees_with(known)));
        }
        let written = written.into_iter().map(|value| Input::new(value, token));
        written.chain(mended.into_iter().map(|value| Input::mended(value, token))).collect()
    }

    /// Every list of operands that a recipe can have. The first is as they are written.
    pub fn operands(&self, recipe: &Recipe, tokens: &[ProblemToken]) -> Vec<Vec<Input>> {
        const MOST_LISTS: usize = 300;
        let mut lists: Vec<Vec<Input>> = vec![Vec::new()];
        for slot in &recipe.slots {
            let choices = self.choices(slot, tokens);
            let longer = lists
                .iter()
                .flat_map(|list| choices.iter().map(move |choice| [&list[..], std::slice::from_ref(choice)].concat()));
            lists = longer.take(if recipe.slots.len() > 2 { 8 } else { MOST_LISTS }).collect();
        }
        lists
    }

    pub fn formulas(&self, recipe: &Recipe, tokens: &[ProblemToken]) -> impl Iterator<Item = Calculation> {
        self.operands(recipe, tokens).into_iter().flat_map(|operands| Calculation::all(&recipe.operation, &operands))
    }
}
