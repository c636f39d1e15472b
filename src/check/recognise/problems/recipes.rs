//! The ways in which the words before a verb can give it operands.

use std::ops::Range;

use super::formula::Operation;
use super::tokens::{ProblemToken, StatedNumber};
use super::vocabulary::Meaning;
use crate::number::Number;

/// Only so many of a clause's last numbers can be its operands, unless they are heaped together.
const MOST_NUMBERS: usize = 3;

/// Where an operand is to be found.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum OperandPlace {
    Token(usize),
    /// What a word before the number makes of it, as in "half of 20".
    Changed(usize, Operation),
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
    pub slots: Vec<OperandPlace>,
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
    pub fn add(&mut self, operation: &Operation, slots: &[OperandPlace]) {
        let recipe = Recipe { operation: operation.clone(), slots: slots.to_vec() };
        if !self.all.contains(&recipe) {
            self.all.push(recipe);
        }
    }

    /// Where the first operand stands that the words plainly give.
    pub fn first_token(&self) -> Option<usize> {
        let token = |slot: &OperandPlace| {
            if let OperandPlace::Token(at) | OperandPlace::Changed(at, _) = slot { Some(*at) } else { None }
        };
        self.all.first()?.slots.iter().filter_map(token).min()
    }

    /// These recipes and then the others, or just the others if there are none.
    pub fn then(self, other: Recipes) -> Recipes {
        if self.all.is_empty() { other } else { self.or(other) }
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
    pub tokens: &'z [ProblemToken],
    pub range: Range<usize>,
    /// The last result, if it is stated and nothing but its own label follows it there.
    pub last_result: Option<usize>,
}

/// Whether the number here only helps to name another, as the 27 of "2, which you added to 27" does.
pub(super) fn is_in_relative_clause(tokens: &[ProblemToken], at: usize) -> bool {
    const LONGEST: usize = 6;
    let before = at - usize::from(at > 0 && tokens[at - 1].is_preposition());
    let words = tokens[at + 1..].iter().take(LONGEST);
    let mut clause = words.take_while(|token| token.is_noun() || token.is(&Meaning::Over));
    before > 0
        && tokens[before - 1].is(&Meaning::Which)
        && clause.any(|token| matches!(token.meaning(), Some(Meaning::Did(_))))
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

    pub fn figure(&self, at: usize) -> Option<&StatedNumber> {
        if at < self.range.end { self.tokens[at].figure() } else { None }
    }

    pub fn numbers(&self) -> Vec<usize> {
        let is_number = |&at: &usize| self.tokens[at].figure().is_some() && !is_in_relative_clause(self.tokens, at);
        self.whole().filter(is_number).collect()
    }

    /// The word or the fraction before this number that changes it, and how: "half of", "a third of", `IGI`.
    fn change_of(&self, at: usize) -> Option<(usize, Operation)> {
        let mut word = at.checked_sub(1).filter(|word| self.whole().contains(word))?;
        if self.tokens[word].is(&Meaning::Which) && word > self.whole().start {
            word -= 1;
        }
        let operation = match (self.tokens[word].meaning(), self.figure(word)) {
            (Some(Meaning::Half), _) => Operation::Times(Number::HALF),
            (Some(Meaning::Igi), _) if word + 1 == at => Operation::Reciprocal,
            (_, Some(figure)) if word + 1 == at => Operation::Times(figure.fraction.clone()?),
            _ => return None,
        };
        Some((word, operation))
    }

    /// The numbers that can be operands of a verb that takes two or more. A fraction of one of them is not.
    pub fn terms(&self) -> Vec<usize> {
        let mut numbers = self.numbers();
        numbers.retain(|&at| self.figure(at + 1).is_none() || self.change_of(at + 1).is_none());
        numbers.retain(|&at| self.tokens[at].its().is_none());
        numbers
    }

    /// What "its half" or the like makes of the last result, where a preposition follows it.
    fn change_of_last_result(&self) -> Option<Operation> {
        self.whole().filter(|&at| self.tokens[at + 1].leads_on()).find_map(|at| self.tokens[at].its())
    }

    /// Where a term begins: at its number, or at the word that changes it.
    fn start_of(&self, term: usize) -> usize {
        self.change_of(term).map_or(term, |(word, _)| word)
    }

    /// The recipes with "half of 20" and the like in place of the bare number, followed by the recipes as they are.
    pub fn with_changes(&self, recipes: Recipes) -> Recipes {
        let mut changed = Recipes { all: Vec::new(), is_explicit: recipes.is_explicit };
        for recipe in &recipes.all {
            let mut slots = recipe.slots.clone();
            for slot in &mut slots {
                if let OperandPlace::Token(at) = *slot
                    && let Some(operation) = if Some(at) == self.last_result {
                        self.change_of_last_result()
                    } else {
                        self.change_of(at).map(|(_, operation)| operation)
                    }
                    && operation != recipe.operation
                    && !matches!((&operation, &recipe.operation), (Operation::Times(part), Operation::Times(rest)) if part + rest == Number::ONE)
                {
                    *slot = OperandPlace::Changed(at, operation);
                }
            }
            changed.add(&recipe.operation, &slots);
            // An irregular number has no reciprocal, so a product with one can only be held against a quotient.
            if let (
                Operation::Product,
                [OperandPlace::Changed(at, Operation::Reciprocal), other]
                | [other, OperandPlace::Changed(at, Operation::Reciprocal)],
            ) = (&recipe.operation, &slots[..])
            {
                changed.add(&Operation::Quotient, &[other.clone(), OperandPlace::Token(*at)]);
            }
        }
        changed.or(recipes)
    }

    /// The last result, by its token if it has one.
    fn it(&self) -> OperandPlace {
        self.last_result.map_or(OperandPlace::It, OperandPlace::Token)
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
                matches!(token.meaning(), Some(Meaning::Put | Meaning::And | Meaning::Half)) || token.is_preposition();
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
            |at: usize| at < self.range.end && self.tokens[at].figure().is_none() && !self.tokens[at].is_preposition();
        let governs =
            |at: usize| matches!(self.tokens[at].meaning(), Some(Meaning::To | Meaning::From)) && is_name(at + 1);
        self.governed().is_none() && self.whole().any(governs)
    }

    /// The number that the last preposition governs.
    pub fn governed(&self) -> Option<usize> {
        self.terms().into_iter().rfind(|&at| self.preposition_of(at).is_some())
    }

    /// The preposition before a term. It may be of two words, as "to the heart of" is, and then the first says which.
    pub fn preposition_of(&self, term: usize) -> Option<&Meaning> {
        let before = &self.tokens[self.whole().start..self.start_of(term).max(self.whole().start)];
        let prepositions = before.iter().rev().take_while(|token| token.is_preposition());
        // In BM 85194 GAM is also "depth", and stands after its number.
        let mut prepositions: Vec<&Meaning> = prepositions.filter_map(ProblemToken::meaning).collect();
        if prepositions.len() > 1 {
            prepositions.retain(|meaning| **meaning != Meaning::By);
        }
        prepositions.pop()
    }

    /// The terms that "and" joins to this one, with itself, in order.
    fn joined_to(&self, term: usize) -> Vec<usize> {
        let terms = self.terms();
        let is_joined = |_: &usize, later: &usize| {
            self.preposition_of(*later).is_none() && self.tokens[self.start_of(*later) - 1].is(&Meaning::And)
        };
        terms.chunk_by(is_joined).find(|group| group.contains(&term)).map_or(vec![term], <[usize]>::to_vec)
    }

    /// "Add 2 and 3 to 40", or "take 2 and 3 from 40". The number that the preposition governs comes first.
    pub fn several(&self, operation: &Operation) -> Option<Recipes> {
        let terms = self.terms();
        let (first, others) = match self.governed() {
            Some(anchor) => {
                let beside = terms.iter().rfind(|&&at| at < anchor).or(terms.iter().find(|&&at| at > anchor))?;
                (Some(anchor), self.joined_to(*beside))
            }
            None => (None, self.joined_to(*terms.last()?)),
        };
        let mut slots: Vec<OperandPlace> = first.into_iter().map(OperandPlace::Token).collect();
        // In "take it and 3 from 40", the first term is the last result.
        let leads =
            self.tokens[self.whole().start].is(&Meaning::And) && others[0] == terms[0] && Some(terms[0]) != first;
        if leads && first.is_some() && self.last_result.is_some() && !self.has_break() {
            slots.push(self.it());
        }
        slots.extend(others.into_iter().filter(|&at| Some(at) != first).map(OperandPlace::Token));
        if slots.len() < 3 || (first.is_none() && *operation == Operation::Difference) {
            return None;
        }
        let mut recipes = Recipes { all: Vec::new(), is_explicit: true };
        recipes.add(operation, &slots);
        Some(recipes)
    }

    pub fn unary(&self, operation: &Operation, passed_over: impl Fn(usize) -> bool) -> Recipes {
        let mut numbers = self.numbers();
        numbers.retain(|&at| !passed_over(at));
        let mut recipes =
            Recipes { all: Vec::new(), is_explicit: !self.has_name() && (!numbers.is_empty() || !self.has_break()) };
        for &at in numbers.iter().rev().take(2) {
            recipes.add(operation, &[OperandPlace::Token(at)]);
        }
        recipes.add(operation, &[self.it()]);
        if !recipes.is_explicit {
            recipes.add(operation, &[OperandPlace::Recalled]);
        }
        recipes
    }

    pub fn binary(&self, operation: &Operation) -> Recipes {
        let numbers = self.terms();
        let mut recipes = Recipes::default();
        let Some(anchor) = self.governed().or(numbers.last().copied()) else {
            recipes.add(operation, &[self.it(), OperandPlace::Recalled]);
            recipes.add(operation, &[OperandPlace::Recalled, OperandPlace::Recalled]);
            return recipes;
        };
        let before = numbers.iter().rfind(|&&at| at < anchor);
        let after = numbers.iter().find(|&&at| at > anchor);
        // A number that stands after the governed one is in the clause for certain, unless it is that one's measure.
        let is_bare = |&&at: &&usize| self.figure(at).is_some_and(|figure| !figure.has_unit());
        let partner = after.filter(is_bare).or(before).or(after).map(|&at| OperandPlace::Token(at));
        let has_preposition =
            self.whole().any(|at| self.tokens[at].is_preposition() || self.tokens[at].is(&Meaning::And));
        let has_name_before = self.tokens[self.whole().start..anchor]
            .iter()
            .rev()
            .take_while(|token| !token.is(&Meaning::Result))
            .any(ProblemToken::is_noun);
        recipes.is_explicit =
            !self.governs_name() && (partner.is_some() || !(self.has_name() || has_name_before || self.has_break()));
        recipes.add(operation, &[partner.clone().unwrap_or(self.it()), OperandPlace::Token(anchor)]);
        for &other in numbers.iter().rev().take(MOST_NUMBERS).filter(|&&at| at != anchor) {
            recipes.add(operation, &[OperandPlace::Token(other), OperandPlace::Token(anchor)]);
        }
        recipes.add(operation, &[self.it(), OperandPlace::Token(anchor)]);
        if partner.is_none() && matches!(operation, Operation::Sum | Operation::Difference) {
            recipes.add(operation, &[OperandPlace::LastOperand, OperandPlace::Token(anchor)]);
        }
        // `i-na 1` is often "from one of the two", and not from the number 1.
        let may_be_pronoun =
            self.figure(anchor).is_some_and(|figure| figure.value == Some(Number::ONE)) && self.governed().is_some();
        if !recipes.is_explicit || (partner.is_none() && !has_preposition) {
            recipes.add(operation, &[OperandPlace::Recalled, OperandPlace::Token(anchor)]);
        } else if may_be_pronoun && matches!(operation, Operation::Sum | Operation::Difference) && partner.is_none() {
            recipes.add(operation, &[self.it(), OperandPlace::Recalled]);
        }
        recipes
    }

    /// The numbers at its end that `and` joins, with the last result if `and` follows that.
    pub fn joined(&self) -> Vec<OperandPlace> {
        let mut slots = Vec::new();
        let mut end = self.range.end;
        for at in self.terms().into_iter().rev() {
            // In `3 4 u₃ 5` only the last term has its "and".
            let is_listed = slots.len() > 1 && at + 1 == end && self.tokens[self.range.end].is(&Meaning::Heap);
            if !slots.is_empty() && !is_listed && !(at..end).any(|between| self.tokens[between].is(&Meaning::And)) {
                slots.reverse();
                return slots;
            }
            slots.push(OperandPlace::Token(at));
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
            let is_governed = at > 0 && self.tokens[at - 1].is_preposition();
            let ends_sentence = |token: &ProblemToken| token.is(&Meaning::Pause) || token.is(&Meaning::Give);
            if is_governed || self.tokens[at..self.range.end].iter().any(ends_sentence) {
                None
            } else {
                Some((part.or(figure.fraction.clone())?, at))
            }
        })
    }

    /// That fraction of the number after it, or else of the last result.
    pub fn part(&self, operation: &Operation, fraction: usize) -> Recipes {
        let is_followed = self.numbers().last().is_some_and(|&last| last > fraction);
        self.unary(operation, |at| at == fraction || (is_followed && at < fraction))
    }
}
