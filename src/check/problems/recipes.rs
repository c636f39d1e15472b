//! The ways in which the words before a verb can give it operands.

use std::ops::Range;

use super::formula::Operation;
use super::tokens::{Figure, Token};
use super::vocabulary::Meaning;
use crate::number::Number;

/// Only so many of a clause's last numbers can be its operands, unless they are heaped together.
const MOST_NUMBERS: usize = 3;

/// Where an operand is to be found.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Slot {
    Token(usize),
    /// The last result.
    It,
    /// The result so many before the last.
    Earlier(usize),
    /// An operand of the last step.
    LastOperand,
    /// Any earlier number of the problem, since the clause names it with a word.
    Recalled,
    /// An earlier number that other steps have settled.
    Value(Number),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Recipe {
    pub operation: Operation,
    pub slots: Vec<Slot>,
}

/// The recipes of one verb.
#[derive(Default)]
pub(super) struct Recipes {
    /// The first is what the words plainly say.
    pub all: Vec<Recipe>,
    /// Whether the words leave no doubt of that one's operands.
    pub is_explicit: bool,
}

impl Recipes {
    pub fn add(&mut self, operation: &Operation, slots: &[Slot]) {
        let recipe = Recipe { operation: operation.clone(), slots: slots.to_vec() };
        if !self.all.contains(&recipe) {
            self.all.push(recipe);
        }
    }

    pub fn or(mut self, other: Recipes) -> Recipes {
        for recipe in other.all {
            self.add(&recipe.operation, &recipe.slots);
        }
        self
    }
}

/// The words between the last result and a verb.
pub(super) struct Zone<'z> {
    pub tokens: &'z [Token],
    pub range: Range<usize>,
    /// The last result, if it is stated and nothing but its own label follows it there.
    pub last_result: Option<usize>,
}

fn is_preposition(token: &Token) -> bool {
    matches!(token.meaning(), Some(Meaning::To | Meaning::By | Meaning::From | Meaning::Over))
}

impl Zone<'_> {
    /// The words after its last break.
    fn whole(&self) -> Range<usize> {
        self.range.clone().rfind(|&at| self.tokens[at].is_break()).map_or(self.range.start, |at| at + 1)..self.range.end
    }

    pub fn has_break(&self) -> bool {
        self.whole() != self.range
    }

    pub fn last(&self, meaning: &Meaning) -> Option<usize> {
        self.whole().rfind(|&at| self.tokens[at].is(meaning))
    }

    pub fn figure(&self, at: usize) -> Option<&Figure> {
        if at < self.range.end { self.tokens[at].figure() } else { None }
    }

    pub fn numbers(&self) -> Vec<usize> {
        self.whole().filter(|&at| self.tokens[at].figure().is_some()).collect()
    }

    /// The last result, by its token if it has one.
    fn it(&self) -> Slot {
        self.last_result.map_or(Slot::It, Slot::Token)
    }

    /// Whether a word after its last number may name an operand. Those that follow a number closely are its label.
    fn has_name(&self) -> bool {
        let last_number = self.numbers().last().copied();
        let mut is_labelling = last_number.is_some() || (self.last_result.is_some() && !self.has_break());
        for token in &self.tokens[last_number.map_or(self.whole().start, |last| last + 1)..self.range.end] {
            if token.is_noun() && !is_labelling {
                return true;
            }
            let ends_label =
                matches!(token.meaning(), Some(Meaning::Put | Meaning::And | Meaning::Half)) || is_preposition(token);
            // In "X over Y", the clause that says what a number is has its own prepositions.
            is_labelling = token.is(&Meaning::Which)
                || (is_labelling && !ends_label && !(token.is(&Meaning::Result) && last_number.is_none()));
            if token.is(&Meaning::Which) && last_number.is_some() && self.last(&Meaning::Put).is_none() {
                return false;
            }
        }
        false
    }

    /// Whether "to" or "from" governs a word, and no number.
    fn governs_name(&self) -> bool {
        let is_name =
            |at: usize| at < self.range.end && self.tokens[at].figure().is_none() && !is_preposition(&self.tokens[at]);
        let governs =
            |at: usize| matches!(self.tokens[at].meaning(), Some(Meaning::To | Meaning::From)) && is_name(at + 1);
        self.governed().is_none() && self.whole().any(governs)
    }

    /// The number that the last preposition governs.
    pub fn governed(&self) -> Option<usize> {
        let governs = |at: usize| is_preposition(&self.tokens[at]) && self.figure(at + 1).is_some();
        self.whole().rfind(|&at| governs(at)).map(|at| at + 1)
    }

    pub fn unary(&self, operation: &Operation, passed_over: impl Fn(usize) -> bool) -> Recipes {
        let mut numbers = self.numbers();
        numbers.retain(|&at| !passed_over(at));
        let mut recipes =
            Recipes { all: Vec::new(), is_explicit: !self.has_name() && (!numbers.is_empty() || !self.has_break()) };
        for &at in numbers.iter().rev().take(2) {
            recipes.add(operation, &[Slot::Token(at)]);
        }
        recipes.add(operation, &[self.it()]);
        if !recipes.is_explicit {
            recipes.add(operation, &[Slot::Recalled]);
        }
        recipes
    }

    pub fn binary(&self, operation: &Operation) -> Recipes {
        let numbers = self.numbers();
        let mut recipes = Recipes::default();
        let Some(anchor) = self.governed().or(numbers.last().copied()) else {
            recipes.add(operation, &[self.it(), Slot::Recalled]);
            recipes.add(operation, &[Slot::Recalled, Slot::Recalled]);
            return recipes;
        };
        let before = numbers.iter().rfind(|&&at| at < anchor);
        let after = numbers.iter().find(|&&at| at > anchor);
        let partner = before.or(after).map(|&at| Slot::Token(at));
        let has_preposition =
            self.whole().any(|at| is_preposition(&self.tokens[at]) || self.tokens[at].is(&Meaning::And));
        let has_name_before = self.tokens[self.whole().start..anchor]
            .iter()
            .rev()
            .take_while(|token| !token.is(&Meaning::Result))
            .any(Token::is_noun);
        recipes.is_explicit =
            !self.governs_name() && (partner.is_some() || !(self.has_name() || has_name_before || self.has_break()));
        recipes.add(operation, &[partner.clone().unwrap_or(self.it()), Slot::Token(anchor)]);
        for &other in numbers.iter().rev().take(MOST_NUMBERS).filter(|&&at| at != anchor) {
            recipes.add(operation, &[Slot::Token(other), Slot::Token(anchor)]);
        }
        recipes.add(operation, &[self.it(), Slot::Token(anchor)]);
        if partner.is_none() && matches!(operation, Operation::Sum | Operation::Difference) {
            recipes.add(operation, &[Slot::LastOperand, Slot::Token(anchor)]);
        }
        // `i-na 1` is often "from one of the two", and not from the number 1.
        let may_be_pronoun =
            self.figure(anchor).is_some_and(|figure| figure.value == Some(Number::ONE)) && self.governed().is_some();
        if !recipes.is_explicit || (partner.is_none() && !has_preposition) {
            recipes.add(operation, &[Slot::Recalled, Slot::Token(anchor)]);
        } else if may_be_pronoun && matches!(operation, Operation::Sum | Operation::Difference) && partner.is_none() {
            recipes.add(operation, &[self.it(), Slot::Recalled]);
        }
        recipes
    }

    /// The numbers at its end that `and` joins, with the last result if `and` follows that.
    pub fn joined(&self) -> Vec<Slot> {
        let mut slots = Vec::new();
        let mut end = self.range.end;
        for at in self.numbers().into_iter().rev() {
            if !slots.is_empty() && !(at..end).any(|between| self.tokens[between].is(&Meaning::And)) {
                slots.reverse();
                return slots;
            }
            slots.push(Slot::Token(at));
            end = at;
        }
        let leading = self.whole().start..end;
        if !slots.is_empty()
            && !self.has_break()
            && self.tokens[leading].first().is_some_and(|token| token.is(&Meaning::And))
        {
            slots.push(self.it());
        }
        slots.reverse();
        slots
    }

    /// A fraction that is taken of something: `1/3`, `šalušti` or `igi 7-gal₂`. Gives its value and its token.
    pub fn fraction(&self) -> Option<(Number, usize)> {
        self.numbers().into_iter().rev().take(2).find_map(|at| {
            let figure = self.figure(at)?;
            let follows_igi = at > self.range.start && self.tokens[at - 1].is(&Meaning::Igi);
            let part = if follows_igi { Number::ONE.checked_div(figure.value.as_ref()?) } else { None };
            let is_governed = at > 0 && is_preposition(&self.tokens[at - 1]);
            if is_governed { None } else { Some((part.or(figure.fraction.clone())?, at)) }
        })
    }

    /// That fraction of the number after it, or else of the last result.
    pub fn part(&self, operation: &Operation, fraction: usize) -> Recipes {
        let is_followed = self.numbers().last().is_some_and(|&last| last > fraction);
        self.unary(operation, |at| at == fraction || (is_followed && at < fraction))
    }
}
