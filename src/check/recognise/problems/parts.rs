//! The rule that keeps a step honest: every number in its clause, and every word there that changes a number, must
//! have a part in our reading of it. What has none is *left over*, and such a step neither agrees nor is a finding.
//!
//! A clause runs to its verb from the end of the sentence before it. Where the words give every operand, it begins
//! later: at the first of them, with whatever is joined to that. So in `20 SAG 6 a-na 5 i-ši` the width is no part of
//! the clause, but in `20 u₃ 6 a-na 5 i-ši` and in `20 SAG a-na 5 i-ši` it is.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{Calculation, Input, Operation};
use super::memory::KnownNumbers;
use super::recipes::is_in_relative_clause;
use super::step::{Parts, ReadStep};
use super::tokens::{ProblemToken, Sort, StatedNumber};
use super::vocabulary::Meaning;
use crate::number::Number;

/// "Add it to one, and take it from the other" has its two verbs within so many words.
const BETWEEN_TWINS: usize = 12;

/// The words of one step.
pub(super) struct StepPhrase<'w> {
    pub tokens: &'w [ProblemToken],
    pub memory: &'w KnownNumbers,
    /// From the end of the last step to the end of this one.
    pub range: Range<usize>,
    pub verb: usize,
    pub result: Option<usize>,
    /// The operands that the words plainly give, whether or not our reading takes them.
    pub plain_operands: Vec<usize>,
}

/// Whether the word here ends a sentence. A verb after "which" does not.
pub(super) fn ends_sentence(tokens: &[ProblemToken], at: usize) -> bool {
    use Meaning::*;
    if at > 0 && tokens[at - 1].is(&Which) && !tokens[at].is_break() {
        return false;
    }
    // A verb that is still here has made no step, as in "it is not detached". "Heap" is also a noun, "the sum".
    let is_refused = tokens[at].is_verb() && !matches!(tokens[at].meaning(), Some(Heap | Less));
    // A statement ends with its number, as in "I have heaped them: 21 40".
    let is_stated = at > 0 && tokens[at].figure().is_some() && matches!(tokens[at - 1].meaning(), Some(Stated(_)));
    is_refused
        || is_stated
        || tokens[at].is_break()
        || matches!(
            tokens[at].meaning(),
            Some(Put | Give | Result | You | If | Pause | End | Exceed | What | Stated(_))
        )
}

impl StepPhrase<'_> {
    pub fn parts(&self, formula: &Calculation) -> Parts {
        let written: Vec<usize> = formula.tokens().filter(|at| self.range.contains(at)).collect();
        let is_all_written =
            formula.operands.iter().all(|operand| operand.token.is_some() || operand.made_by.is_some());
        let first = written.iter().chain(&self.plain_operands).copied().min().unwrap_or(self.verb);
        // A number that has been put down or kept in the head is only recalled, and its sentence is not this step's.
        let sets_aside = |&at: &usize| {
            self.tokens[at].is(&Meaning::Pause)
                || (self.tokens[at].is(&Meaning::Put) && formula.operation != Operation::Quotient)
        };
        let first = (first..self.verb).rfind(sets_aside).map_or(first, |at| at + 1);
        let sentence = (self.range.start..first.clamp(self.range.start, self.verb.max(self.range.start)))
            .rfind(|&at| ends_sentence(self.tokens, at))
            .map_or(self.range.start, |at| at + 1);
        let may_begin_later = is_all_written && !self.tokens[self.verb].is(&Meaning::Heap);
        let start = if may_begin_later { self.phrase_start(sentence, first) } else { sentence };

        let mut unnamed: Vec<&Operation> = formula.operations().collect();
        let mut parts = Parts::default();
        for at in start..self.range.end {
            if self.is_unread_term(at, formula, is_all_written) || self.points_to_nothing(at) {
                parts.left_over.push(at);
                continue;
            }
            if self.tokens[at].figure().is_none() && !self.changes_number(at) {
                continue;
            }
            if written.contains(&at) || Some(at) == self.result {
                parts.used.push(at);
            } else if let Some(named) = unnamed.iter().position(|operation| self.names(at, operation)) {
                unnamed.remove(named);
                parts.used.push(at);
            } else if self.says_again(at, formula, is_all_written) || self.is_pronoun(at, formula) {
                parts.used.push(at);
            } else {
                parts.left_over.push(at);
            }
        }
        // "What shall I put to 7?" follows "the reciprocal of 7 is not detached", and the two must be one number.
        if formula.operation == Operation::Quotient
            && let Some(refused) = (self.range.start + 1..start).rfind(|&at| self.follows(at, &Meaning::Igi))
            && let Some(figure) = self.tokens[refused].figure()
        {
            let is_same = figure.may_be(&formula.operands[1].value);
            if is_same { parts.used.push(refused) } else { parts.left_over.insert(0, refused) }
        }
        parts
    }

    fn follows(&self, at: usize, meaning: &Meaning) -> bool {
        at > 0 && self.tokens[at - 1].is(meaning)
    }

    fn is_governed(&self, at: usize) -> bool {
        at > 0 && self.tokens[at - 1].is_preposition()
    }

    /// Where the phrase of the first operand begins: after the last number before it that is closed by its own label.
    fn phrase_start(&self, sentence: usize, first: usize) -> usize {
        let mut start = first.max(sentence);
        for at in (sentence..start).rev() {
            let Some(figure) = self.tokens[at].figure() else { continue };
            let between = &self.tokens[at + 1..start];
            let words = between.iter().filter(|token| token.is_noun()).count();
            let is_joined =
                [between.first(), between.last()].into_iter().flatten().any(|token| token.is(&Meaning::And));
            let is_known = !self.is_governed(at) && self.memory.knows(figure);
            if !is_joined && (words > 1 || (words == 1 && is_known)) {
                return at + 1 + between.iter().rposition(ProblemToken::is_noun).unwrap_or(0);
            }
            start = at;
        }
        sentence
    }

    /// Whether the word here stands where a number should, as a term of a sum or as how many times to repeat.
    fn is_unread_term(&self, at: usize, formula: &Calculation, is_all_written: bool) -> bool {
        if !matches!(self.tokens[at].sort, Sort::Unknown(_)) || at + 1 != self.verb || at < 2 {
            return false;
        }
        match formula.operation {
            Operation::Sum => {
                is_all_written && self.follows(at, &Meaning::And) && self.tokens[at - 2].figure().is_some()
            }
            Operation::Times(_) => self.is_governed(at) && self.tokens[self.verb].is(&Meaning::Double),
            _ => false,
        }
    }

    /// Whether the word here is the verb of "46, which you have seen", where the whole text before has had no 46.
    fn points_to_nothing(&self, at: usize) -> bool {
        let Some(Meaning::Did(verb)) = self.tokens[at].meaning() else { return false };
        let Some(figure) = at.checked_sub(2).and_then(|number| self.tokens[number].figure()) else { return false };
        matches!(**verb, Meaning::Result | Meaning::Square)
            && self.follows(at, &Meaning::Which)
            && at >= self.range.start + 2
            && !self.memory.knows(figure)
            && !self.tokens[..at].iter().any(ProblemToken::is_break)
    }

    /// Whether the word here makes something else of a number beside it.
    fn changes_number(&self, at: usize) -> bool {
        let next = at + 1 + usize::from(self.tokens.get(at + 1).is_some_and(|next| next.is(&Meaning::Which)));
        let is_before_number = next < self.range.end && self.tokens[next].figure().is_some();
        let is_after_number = at > 0 && self.tokens[at - 1].figure().is_some();
        // After its own number, each of these words is that number's name.
        let is_label = is_after_number && !is_before_number;
        match self.tokens[at].meaning() {
            _ if at == self.verb => false,
            _ if self.tokens[at].its().is_some() && self.tokens.get(at + 1).is_some_and(ProblemToken::leads_on) => true,
            Some(Meaning::Half) => !is_label,
            // After "to" or "from" it is "the side", and names an operand. After a break it may end a lost step.
            Some(Meaning::Root) if self.is_governed(at) || (at > 0 && self.tokens[at - 1].is_break()) => false,
            Some(Meaning::Igi | Meaning::Root) => is_before_number && !(is_after_number && self.is_known_before(at)),
            Some(Meaning::Scale(_)) => is_after_number || is_before_number,
            Some(Meaning::Less | Meaning::Times(_)) => true,
            _ => false,
        }
    }

    /// Whether the number before this word is the last step's result, so that the word is its name.
    fn is_known_before(&self, at: usize) -> bool {
        at == self.range.start || self.tokens[at - 1].figure().is_some_and(|figure| self.memory.knows(figure))
    }

    /// Whether the word or the number here only says which operation it is, as the 2 of "double it to 2" does.
    fn names(&self, at: usize, operation: &Operation) -> bool {
        let Some(figure) = self.tokens[at].figure() else {
            return match (self.tokens[at].meaning(), operation) {
                (Some(Meaning::Half), Operation::Times(factor)) => *factor == Number::HALF,
                (Some(Meaning::Igi), Operation::Reciprocal | Operation::Quotient) => true,
                (Some(Meaning::Root), Operation::Root | Operation::CubeRoot) => true,
                _ => false,
            };
        };
        let Operation::Times(factor) = operation else { return false };
        let part = figure.value.as_ref().and_then(|value| Number::ONE.checked_div(value));
        if let Some(fraction) = if self.follows(at, &Meaning::Igi) { part.as_ref() } else { figure.fraction.as_ref() } {
            return fraction == factor || &Number::ONE - fraction == *factor;
        }
        self.is_governed(at) && (figure.value.as_ref() == Some(factor) || part.as_ref() == Some(factor))
    }

    /// Whether the number or the word here repeats what the step has already, and adds nothing to it.
    fn says_again(&self, at: usize, formula: &Calculation, is_all_written: bool) -> bool {
        let Some(figure) = self.tokens[at].figure() else {
            // The IGI of `IGI 7-GAL₂` goes with its number, and "its half" may stand beside "halve".
            let opens_part = self.tokens[at].is(&Meaning::Igi)
                && formula.operations().any(|operation| self.names(at + 1, operation));
            return opens_part || (self.tokens[at].is(&Meaning::Half) && self.names(at, &formula.operation));
        };
        // What the editor corrects says something else on the clay.
        if figure.edited.is_some() {
            return false;
        }
        if is_in_relative_clause(self.tokens, at) {
            return self.memory.knows(figure) || formula.operands.iter().any(|operand| figure.may_be(&operand.value));
        }
        let is_joined =
            self.follows(at, &Meaning::And) || self.tokens.get(at + 1).is_some_and(|next| next.is(&Meaning::And));
        if is_joined || self.tokens[self.verb].is(&Meaning::Heap) && !self.repeats_last_result(at, figure) {
            return false;
        }
        // A measure or a fraction may stand beside its own floating number, as in `5 1 KUŠ₃` and "40, two thirds".
        let glosses = |operand: &Input| {
            operand.token.is_some_and(|token| {
                token.abs_diff(at) <= 2
                    && (figure.has_unit() || self.has_unit(token) || (figure.fraction.is_some() && token < at))
            }) && figure.may_be(&operand.value)
        };
        if formula.operands.iter().any(glosses) {
            return true;
        }
        // In `IGI 2-BI 30 ta-pa-ṭar-ma 30` the reciprocal is named before it is detached.
        if formula.operation == Operation::Reciprocal && figure.may_be(&formula.value) {
            return true;
        }
        let is_operand = formula.operands.iter().any(|operand| figure.may_be(&operand.value));
        !self.is_governed(at) && self.repeats_last_result(at, figure) && (is_operand || is_all_written)
    }

    fn has_unit(&self, at: usize) -> bool {
        self.tokens[at].figure().is_some_and(|figure| figure.has_unit())
    }

    /// Whether it is the last result, said once more before anything else is.
    fn repeats_last_result(&self, at: usize, figure: &StatedNumber) -> bool {
        self.tokens[self.range.start..at].iter().all(|token| token.figure().is_none())
            && self.memory.last_result().is_some_and(|last| figure.may_be(last))
    }

    /// Whether the number here is the "one" of "add it to one, and take it from the other", or the "two" of "put it
    /// down twice".
    fn is_pronoun(&self, at: usize, formula: &Calculation) -> bool {
        let Some(value) = self.tokens[at].figure().and_then(|figure| figure.value.as_ref()) else { return false };
        if !self.is_governed(at) {
            return false;
        }
        if *value == Number::TWO {
            return self.follows(at, &Meaning::By)
                && self.tokens.get(at + 1).is_some_and(|next| next.is(&Meaning::Put));
        }
        let near = &self.tokens[at.saturating_sub(BETWEEN_TWINS)..self.tokens.len().min(at + BETWEEN_TWINS)];
        let has = |verb: &Meaning| near.iter().any(|token| token.is(verb));
        let ones = near.windows(2).filter(|pair| {
            pair[0].is_preposition() && pair[1].figure().is_some_and(|figure| figure.value == Some(Number::ONE))
        });
        *value == Number::ONE
            && matches!(formula.operation, Operation::Sum | Operation::Difference)
            && has(&Meaning::Add)
            && has(&Meaning::Subtract)
            && ones.count() > 1
    }
}

/// The numbers of a problem that have no part in any step. One that stands outside the steps has a part if it repeats
/// an earlier result, or gives a number that a later step takes up.
pub(super) fn idle_numbers(tokens: &[ProblemToken], steps: &[ReadStep]) -> Vec<usize> {
    let mut used = FxHashSet::default();
    let mut left_over = FxHashSet::default();
    // For each value, the first token after the step that makes it, and the last verb that takes it as a given.
    let mut made: FxHashMap<&Number, usize> = FxHashMap::default();
    let mut taken: FxHashMap<&Number, usize> = FxHashMap::default();
    for step in steps {
        left_over.extend(step.parts.left_over.iter().copied());
        let Some(formula) = &step.formula else { continue };
        used.extend(step.parts.used.iter().copied().chain(step.result).chain(formula.tokens()));
        for operand in &formula.operands {
            if !made.contains_key(&operand.value) || operand.token.is_some() {
                taken.insert(&operand.value, step.verb);
            }
        }
        made.entry(&formula.value).or_insert(step.tokens.end);
    }
    let mut idle = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let Some(figure) = token.figure().filter(|_| !used.contains(&at)) else { continue };
        let has_part = |value: &Number| {
            made.get(value).is_some_and(|&after| after <= at) || taken.get(value).is_some_and(|&verb| verb > at)
        };
        if left_over.contains(&at) || !figure.value.iter().chain(&figure.others).any(has_part) {
            idle.push(at);
        }
    }
    idle
}
