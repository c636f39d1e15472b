//! Finds the step that a word makes: its verb, its result, and its recipes.

use super::formula::Operation;
use super::recipes::{OperandPlace, Recipes, Zone};
use super::tokens::ProblemToken;
use super::vocabulary::Meaning;
use crate::number::Number;

/// So many nouns may stand between a verb and its result, or between that and "you see".
const MOST_NOUNS: usize = 5;

/// A verb with no operands may heap up so many of the last results.
const MOST_HEAPED: usize = 5;

pub(super) struct Clause {
    pub verb: usize,
    /// The first token after its verbs.
    pub after: usize,
    pub recipes: Recipes,
    pub result: Option<usize>,
    /// Whether the words say that this is the result, and not only the next step's operand.
    pub is_announced: bool,
    /// Whether it is a step only if it is true, because no verb says so.
    pub is_tentative: bool,
}

fn announces(token: &ProblemToken) -> bool {
    matches!(token.meaning(), Some(Meaning::Result | Meaning::Give | Meaning::Put))
}

impl Zone<'_> {
    fn is_at(&self, at: usize, meaning: &Meaning) -> bool {
        self.tokens.get(at).is_some_and(|token| token.is(meaning))
    }

    /// The first token from here on that is no noun.
    fn past_nouns(&self, at: usize) -> usize {
        at + self.tokens.iter().skip(at).take(MOST_NOUNS).take_while(|token| token.is_noun()).count()
    }

    fn is_number(&self, at: usize) -> bool {
        self.tokens.get(at).is_some_and(|token| token.figure().is_some())
    }

    /// The step whose result follows these verbs.
    fn clause(&self, after: usize, recipes: Recipes) -> Clause {
        // Late texts say "there remains 12", where old ones say "12 remains".
        let is_led_in = self.is_at(after, &Meaning::Result) && self.is_number(after + 1);
        let start = after + usize::from(is_led_in || self.is_at(after, &Meaning::What));
        let at = self.past_nouns(start);
        let next = self.tokens.get(self.past_nouns(at + 1));
        let is_seen = next.is_some_and(announces);
        // A fraction before a number is the next step's.
        let opens_step =
            self.is_number(at + 1) && self.tokens[at].figure().is_some_and(|figure| figure.fraction.is_some());
        let is_result = self.is_number(at)
            && !opens_step
            && self.tokens[at].its().is_none()
            && (at == start || is_seen || at == start + 1);
        let is_used = next.is_some_and(|next| {
            next.is_verb()
                || matches!(
                    next.meaning(),
                    Some(Meaning::To | Meaning::By | Meaning::From | Meaning::And | Meaning::Which | Meaning::Over)
                )
        });
        let is_announced = is_result
            && (is_seen
                || self.tokens[at].is_pointed
                || (at == start && (self.tokens[after - 1].is_pointed || !is_used)));
        Clause {
            verb: self.range.end,
            after,
            recipes,
            result: is_result.then_some(at),
            is_announced,
            is_tentative: false,
        }
    }

    /// The step that the word after this zone makes, if any.
    pub fn step(&self) -> Option<Clause> {
        let at = self.range.end;
        // "Which you have multiplied" is no order, and nor is "it is not detached".
        if self.tokens[at].is_verb() && at > 0 && self.tokens[at - 1].is(&Meaning::Not) {
            return None;
        }
        if at > 0 && self.tokens[at - 1].is(&Meaning::Which) && !self.tokens[at].is(&Meaning::Igi) {
            return None;
        }
        let recipes = match self.tokens[at].meaning() {
            // "What times what shall I go, that it be 16?" asks for a root, and the next step shows it.
            Some(Meaning::Multiply) if self.asks_for_factors() => return None,
            Some(Meaning::Multiply) => self.product(),
            Some(Meaning::Square) => self.square(),
            Some(Meaning::Detach) => self.reciprocal()?,
            Some(Meaning::Add) => self.terms_of(&Operation::Sum),
            Some(Meaning::AddOrDouble) => self.sum_or_double(),
            Some(Meaning::Less) => self.last(&Meaning::From).map(|_| self.terms_of(&Operation::Difference))?,
            Some(Meaning::Heap) => self.heap()?,
            Some(Meaning::Subtract) => self.difference(),
            Some(Meaning::Exceed) => return self.excess(),
            Some(Meaning::Halve) => {
                self.unary(&Operation::Times(Number::HALF), |at| self.says_two(at) || self.says_half(at))
            }
            Some(Meaning::Double) => self.double(),
            Some(Meaning::Times(factor)) => self.unary(&Operation::Times(factor.clone()), |_| false),
            Some(Meaning::Take) => self.taking()?,
            Some(Meaning::Root) => return self.root(),
            Some(Meaning::Give) => return self.division().or_else(|| self.verbless()),
            Some(Meaning::Result) => return self.verbless(),
            None if self.is_number(at) => return self.bare_result(),
            _ => return None,
        };
        Some(self.clause(at + 1, self.with_changes(recipes)))
    }

    /// A sum or a difference of two terms, or of as many as "and" joins.
    fn terms_of(&self, operation: &Operation) -> Recipes {
        self.several(operation).unwrap_or_default().then(self.binary(operation))
    }

    /// `TAB` adds one number to another. Alone, with "times", or with "to 2", it may multiply.
    fn sum_or_double(&self) -> Recipes {
        match self.governed() {
            Some(at) if self.says_two(at) => self.double().or(self.binary(&Operation::Sum)),
            Some(at) if self.preposition_of(at) != Some(&Meaning::By) => self.terms_of(&Operation::Sum),
            None if self.last(&Meaning::And).is_some() || self.last(&Meaning::To).is_some() => {
                self.terms_of(&Operation::Sum)
            }
            _ => self.double(),
        }
    }

    fn asks_for_factors(&self) -> bool {
        self.last(&Meaning::By)
            .is_some_and(|by| by > 0 && self.is_at(by - 1, &Meaning::What) && self.is_at(by + 1, &Meaning::What))
    }

    fn is_governed(&self, at: usize) -> bool {
        at > 0 && matches!(self.tokens[at - 1].meaning(), Some(Meaning::To | Meaning::By))
    }

    fn says_two(&self, at: usize) -> bool {
        self.is_governed(at) && self.figure(at).is_some_and(|figure| figure.value == Some(Number::TWO))
    }

    fn says_half(&self, at: usize) -> bool {
        self.figure(at).is_some_and(|figure| figure.fraction == Some(Number::HALF))
    }

    fn product(&self) -> Recipes {
        let recipes = self.binary(&Operation::Product);
        // Late texts "lift" one number from another.
        if self.governed().is_some_and(|at| self.preposition_of(at) == Some(&Meaning::From)) {
            return self.terms_of(&Operation::Difference);
        }
        match self.fraction() {
            Some((fraction, at)) if self.figure(at).is_some_and(|figure| figure.is_part || figure.value.is_none()) => {
                self.part(&Operation::Times(fraction), at).or(recipes)
            }
            _ => recipes,
        }
    }

    fn square(&self) -> Recipes {
        let square = self.unary(&Operation::Square, |_| false);
        let joined = self.joined();
        if let Some(last_two) = joined.last_chunk::<2>() {
            let mut recipes = Recipes { all: Vec::new(), is_explicit: true };
            recipes.add(&Operation::Product, last_two);
            return recipes;
        }
        if self.governed().is_some()
            || self.last(&Meaning::And).is_some_and(|and| self.numbers().last().is_none_or(|&last| last < and))
        {
            return Recipes { is_explicit: false, ..self.binary(&Operation::Product) }.or(square);
        }
        if self.numbers().len() > 1 || !square.is_explicit {
            square.or(self.binary(&Operation::Product))
        } else {
            square
        }
    }

    fn reciprocal(&self) -> Option<Recipes> {
        if self.last(&Meaning::Not) > self.last(&Meaning::Igi) {
            return None;
        }
        match self.last(&Meaning::Igi) {
            Some(igi) if self.figure(igi + 1).is_some() => {
                let mut recipes = Recipes { all: Vec::new(), is_explicit: true };
                recipes.add(&Operation::Reciprocal, &[OperandPlace::Token(igi + 1)]);
                Some(recipes)
            }
            None if self.last(&Meaning::From).is_some() => Some(self.binary(&Operation::Difference)),
            _ => Some(self.unary(&Operation::Reciprocal, |_| false)),
        }
    }

    fn heap(&self) -> Option<Recipes> {
        let joined = self.joined();
        let mut recipes = Recipes { all: Vec::new(), is_explicit: joined.len() > 1 && !self.has_break() };
        let numbers: Vec<OperandPlace> = self.terms().into_iter().map(OperandPlace::Token).collect();
        if joined.len() > 1 {
            recipes.add(&Operation::Sum, &joined);
            for count in 2..=numbers.len() {
                recipes.add(&Operation::Sum, &numbers[numbers.len() - count..]);
            }
            // A first term that only repeats the last result is not counted twice.
            let value = |at: usize| self.tokens[at].figure().and_then(|figure| figure.value.as_ref());
            let is_repeated = |last: usize| self.terms().first().is_some_and(|&first| value(first) == value(last));
            if let Some(last) = self.last_result.filter(|&last| !self.has_break() && !is_repeated(last)) {
                recipes.add(&Operation::Sum, &[&[OperandPlace::Token(last)], &numbers[..]].concat());
            }
            return Some(recipes.or(self.binary(&Operation::Sum)));
        }
        // As a noun it is "the sum", and the next verb's operand.
        let at = self.range.end;
        if self.tokens.get(at + 1).is_some_and(ProblemToken::is_verb) && !self.tokens[at].is_pointed {
            return None;
        }
        if numbers.len() > 1 {
            recipes.add(&Operation::Sum, &numbers);
        }
        if numbers.is_empty() {
            for count in 2..=MOST_HEAPED {
                recipes
                    .add(&Operation::Sum, &(0..count).rev().map(OperandPlace::Earlier).collect::<Vec<OperandPlace>>());
            }
        }
        Some(recipes.or(self.binary(&Operation::Sum)))
    }

    /// "Tear out a third" may give the third, or what is left.
    fn difference(&self) -> Recipes {
        let difference = self.terms_of(&Operation::Difference);
        match self.fraction() {
            Some((fraction, at)) if self.last(&Meaning::From).is_none() => {
                let rest = self.part(&Operation::Times(&Number::ONE - &fraction), at);
                self.part(&Operation::Times(fraction), at).or(rest).or(difference)
            }
            _ => difference,
        }
    }

    /// "X over Y exceeds by what? It exceeds by Z", or "X over Y exceeds by Z".
    fn excess(&self) -> Option<Clause> {
        let over = self.last(&Meaning::Over)?;
        let numbers = self.numbers();
        let following: Vec<usize> = numbers.iter().copied().filter(|&at| at > over).collect();
        let greater = *numbers.iter().rfind(|&&at| at < over)?;
        let mut recipes = Recipes { all: Vec::new(), is_explicit: true };
        recipes.add(&Operation::Difference, &[OperandPlace::Token(greater), OperandPlace::Token(*following.first()?)]);
        let mut clause = self.clause(self.range.end + 1, recipes);
        if let [_, excess] = following[..] {
            clause.result = Some(excess);
            clause.is_announced = true;
        }
        // In a statement, the one number after "over" is the excess itself.
        clause.is_tentative = self.last(&Meaning::What).is_none();
        Some(clause)
    }

    fn double(&self) -> Recipes {
        match self.governed() {
            Some(at) if self.is_governed(at) && !self.says_two(at) => self.binary(&Operation::Product),
            _ => self.unary(&Operation::Times(Number::TWO), |at| self.says_two(at)),
        }
    }

    fn taking(&self) -> Option<Recipes> {
        if let Some((fraction, at)) = self.fraction() {
            return Some(self.part(&Operation::Times(fraction), at));
        }
        self.last(&Meaning::Half)?;
        Some(self.unary(&Operation::Times(Number::HALF), |_| false))
    }

    fn roots(&self, passed_over: impl Fn(usize) -> bool + Copy) -> Recipes {
        self.unary(&Operation::Root, passed_over).or(self.unary(&Operation::CubeRoot, passed_over))
    }

    fn root(&self) -> Option<Clause> {
        let at = self.range.end;
        let asks = |at: usize| self.is_at(at, &Meaning::What) || self.is_at(at, &Meaning::Take);
        // As a noun it is "the side".
        if self.is_at(at.wrapping_sub(1), &Meaning::From) || self.is_at(at.wrapping_sub(1), &Meaning::To) {
            return None;
        }
        // "The root of X, what is it?"
        let question = self.past_nouns(at + 2);
        if self.is_number(at + 1) && asks(question) && !self.is_at(question + 1, &Meaning::Root) {
            let zone = Zone { tokens: self.tokens, range: at + 1..question, last_result: None };
            return Some(Clause { verb: at, ..self.clause(question + 1, zone.roots(|_| false)) });
        }
        // "X, what is its root?"
        if asks(at + 1) || self.is_at(at.wrapping_sub(1), &Meaning::What) {
            let mut clause = self.clause(at + 1 + usize::from(asks(at + 1)), self.roots(|_| false));
            clause.is_announced |= clause.result.is_some_and(|result| self.is_at(result + 1, &Meaning::Root));
            return Some(clause);
        }
        // "Of X, Y is the root."
        let before = self.numbers().last().copied().filter(|&last| last + 1 == at && self.governed() != Some(last));
        let Some(result) = before else {
            let answers_question = self.is_at(at.wrapping_sub(2), &Meaning::Root);
            let is_repeated =
                self.last_result.is_some_and(|last| last + 1 == at) && (answers_question || !self.is_number(at + 1));
            return (!is_repeated).then(|| Clause { is_tentative: true, ..self.clause(at + 1, self.roots(|_| false)) });
        };
        let zone = Zone { tokens: self.tokens, range: self.range.start..result, last_result: self.last_result };
        let mut recipes = zone.roots(|_| false);
        // Several numbers before the word are the sides of a box, and no root.
        recipes.is_explicit &=
            zone.numbers().last().is_none_or(|&last| self.tokens[last].is_pointed || last + 1 < result);
        Some(Clause { verb: at, after: at + 1, recipes, result: Some(result), is_announced: true, is_tentative: false })
    }

    /// "What shall I put to N that gives X? Put R."
    fn division(&self) -> Option<Clause> {
        let at = self.range.end;
        let put = self.last(&Meaning::Put)?;
        let divisor = self.numbers().into_iter().rfind(|&number| number < put && self.is_governed(number))?;
        self.last(&Meaning::Which).filter(|&which| which > put).or(self.last(&Meaning::What))?;
        let dividend = self.numbers().into_iter().find(|&number| number > put);
        let mut recipes = Recipes { all: Vec::new(), is_explicit: dividend.is_some() };
        recipes.add(
            &Operation::Quotient,
            &[dividend.map_or(OperandPlace::Recalled, OperandPlace::Token), OperandPlace::Token(divisor)],
        );
        let mut clause = self.clause(at + 1, recipes);
        clause.is_announced = clause.result.is_some();
        Some(clause)
    }

    /// What the words before a number could make it, with no verb to say so.
    fn implied(&self, result: usize) -> Recipes {
        let zone = Zone { tokens: self.tokens, range: self.range.start..result, last_result: self.last_result };
        let numbers = zone.numbers();
        let mut recipes = Recipes::default();
        if let Some(igi) = zone.last(&Meaning::Igi).filter(|&igi| numbers.last() == Some(&(igi + 1))) {
            recipes.add(&Operation::Reciprocal, &[OperandPlace::Token(igi + 1)]);
        }
        if let Some((fraction, at)) = zone.fraction().filter(|(_, at)| numbers.last() != Some(at)) {
            recipes.add(
                &Operation::Times(fraction),
                &[OperandPlace::Token(numbers.iter().copied().find(|&number| number > at).unwrap_or(at))],
            );
        }
        if zone.last(&Meaning::Half).is_some() {
            recipes = recipes.or(zone.unary(&Operation::Times(Number::HALF), |_| false));
        }
        if let Some(factor) =
            zone.governed().filter(|&factor| self.is_governed(factor) && numbers.last() == Some(&factor))
        {
            let mut product = zone.binary(&Operation::Product);
            product.all.truncate(1);
            recipes.is_explicit = product.is_explicit && self.is_at(factor - 1, &Meaning::By) && factor + 1 == result;
            recipes = recipes.or(product);
        }
        if let [.., first, second] = numbers[..]
            && second + 1 == result
            && first + 2 == second
            && self.is_at(first + 1, &Meaning::And)
        {
            recipes.add(&Operation::Sum, &[OperandPlace::Token(first), OperandPlace::Token(second)]);
        }
        recipes.all.retain(|recipe| !recipe.slots.contains(&OperandPlace::Recalled));
        recipes
    }

    /// "You see N", where no verb has claimed N.
    fn verbless(&self) -> Option<Clause> {
        let at = self.range.end;
        let result = *self.numbers().last().filter(|&&last| self.past_nouns(last + 1) == at)?;
        // In "2 15 bricks, the work of 1 man, come up", the result has been had.
        let is_in_label = self.last_result.is_some()
            && self.tokens[self.range.clone()].iter().all(|token| token.is_noun() || token.figure().is_some());
        if is_in_label {
            return None;
        }
        Some(Clause {
            verb: at,
            after: at + 1,
            recipes: self.with_changes(self.implied(result)),
            result: Some(result),
            is_announced: true,
            is_tentative: false,
        })
    }

    /// `igi 4-gal₂-bi 15` and `5 a-ra₂ 4 20`. If a verb follows, the number is that verb's.
    fn bare_result(&self) -> Option<Clause> {
        let at = self.range.end;
        if self.tokens.get(self.past_nouns(at + 1)).is_some_and(|next| next.is_verb() || announces(next)) || at == 0 {
            return None;
        }
        if !self.tokens[at - 1].is_noun() && !self.is_number(at - 1) && !self.is_at(at - 1, &Meaning::Half) {
            return None;
        }
        // "Two thirds, a half, a third" is a list.
        if self.tokens[at].figure().is_some_and(|figure| figure.is_word) {
            return None;
        }
        // "Half of 20 to 3" goes on to a verb, and 20 is no result.
        let goes_on = self.tokens.get(at + 1).is_some_and(ProblemToken::is_preposition);
        if goes_on && self.is_at(at - 1, &Meaning::Half) && !self.tokens[at - 1].is_pointed {
            return None;
        }
        let recipes = self.implied(at);
        let is_tentative = !recipes.is_explicit;
        (!recipes.all.is_empty()).then_some(Clause {
            verb: at,
            after: at,
            recipes,
            result: Some(at),
            is_announced: true,
            is_tentative,
        })
    }

    /// "Add it to one and take it from the other: X and Y." Gives the second verb and the two results.
    pub fn twin_of(&self, first: &Clause) -> Option<(usize, [usize; 2])> {
        let opposite = match self.tokens[first.verb].meaning()? {
            Meaning::Add => Meaning::Subtract,
            Meaning::Subtract => Meaning::Add,
            _ => return None,
        };
        let second = (first.after..self.tokens.len()).take(MOST_NOUNS + 1).find(|&at| self.tokens[at].is_verb())?;
        let is_one = |token: &ProblemToken| token.figure().is_none_or(|figure| figure.value == Some(Number::ONE));
        if first.result.is_some()
            || !self.is_at(second, &opposite)
            || !self.tokens[first.after..second].iter().all(is_one)
        {
            return None;
        }
        let one = self.past_nouns(second + 1);
        let next = self.past_nouns(one + 1);
        let other = next + usize::from(self.is_at(next, &Meaning::And));
        if self.is_number(one) && self.is_number(other) { Some((second, [one, other])) } else { None }
    }
}
