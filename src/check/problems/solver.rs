//! Goes through a problem verb by verb, and follows each wrong number into the steps after it.

use super::blame::Trial;
use super::clauses::Clause;
use super::formula::{Formula, Operand, Operation};
use super::memory::Memory;
use super::recipes::{Recipes, Slot, Zone};
use super::step::{Evidence, Fault, Standing, Step, are_alike};
use super::tokens::Token;
use super::vocabulary::Meaning;
use crate::number::Number;

/// A clause has no more words than this.
const LONGEST_CLAUSE: usize = 40;

/// A sum with no stated result is kept in so many of its alignments.
const MOST_ALIGNMENTS: usize = 6;

/// So many steps are near one another.
const NEAR: usize = 6;

struct Solver<'s> {
    tokens: &'s [Token],
    memory: Memory,
    steps: Vec<Step>,
    /// Where the next step's words begin.
    start: usize,
    last_result: Option<usize>,
    /// The numbers before this token are in the memory.
    seen: usize,
}

/// The steps of a problem. What comes before "you" is its statement, and has none.
pub(super) fn solve(tokens: &[Token]) -> Vec<Step> {
    let start = tokens.iter().position(|token| token.is(&Meaning::You)).unwrap_or(0);
    let mut solver =
        Solver { tokens, memory: Memory::default(), steps: Vec::new(), start: 0, last_result: None, seen: 0 };
    // A second problem's "you" must not hide a first that has none.
    solver.solve_from(0, start);
    if solver.steps.iter().filter(|step| step.agrees()).count() < 2 {
        solver = Solver { tokens, memory: Memory::default(), steps: Vec::new(), start, last_result: None, seen: 0 };
    }
    solver.solve_from(start, tokens.len());
    let has_opening = tokens[start].is(&Meaning::You);
    let mut steps = solver.steps;
    drop_guesses(&mut steps);
    add_restatements(&mut steps, tokens);
    if !has_opening {
        // A statement has verbs too, but its operands are unknowns.
        let is_stated =
            |step: &Step| step.formula.is_none() && !tokens[step.tokens.clone()].iter().any(Token::is_break);
        let statement = steps.iter().take_while(|step| is_stated(step)).count();
        for step in &mut steps[..statement] {
            step.standing = Standing::Unstated;
        }
    }
    steps
}

/// A step with no stated result keeps its arithmetic only if a true step goes on from it.
fn drop_guesses(steps: &mut [Step]) {
    for index in (0..steps.len()).rev() {
        let Some(formula) = &steps[index].formula else { continue };
        let mut later = steps[index + 1..].iter().take(NEAR).filter_map(|step| step.formula.as_ref());
        if steps[index].standing == Standing::Unstated
            && !later.any(|later| later.operands.iter().any(|operand| operand.value == formula.value))
        {
            steps[index].formula = None;
        }
    }
}

/// A number that the editor corrects to one of the working is a finding, even where it is in no step.
fn add_restatements(steps: &mut Vec<Step>, tokens: &[Token]) {
    for (at, token) in tokens.iter().enumerate() {
        let Some((written, right)) = token.figure().and_then(|figure| figure.value.clone().zip(figure.edited.clone()))
        else {
            continue;
        };
        let position = steps.partition_point(|step| step.tokens.end <= at);
        let near = &steps[position.saturating_sub(NEAR)..steps.len().min(position + NEAR)];
        let mut formulas = near.iter().filter_map(|step| step.formula.as_ref());
        let is_in_step = near.iter().any(|step| step.result == Some(at))
            || formulas.clone().flat_map(|formula| &formula.operands).any(|operand| operand.token == Some(at));
        if is_in_step
            || !formulas
                .any(|formula| formula.value == right || formula.operands.iter().any(|operand| operand.value == right))
        {
            continue;
        }
        let formula =
            Formula::new(&Operation::Same, &[Operand { value: right.clone(), token: None, is_mended: false }], vec![0]);
        let standing = Standing::Wrong(Fault { token: at, written, right, evidence: Evidence::RightIsUsed });
        // Later steps name earlier ones by their positions.
        for (source, _) in steps.iter_mut().filter_map(|step| step.carried.as_mut()) {
            *source += usize::from(*source >= position);
        }
        steps.insert(
            position,
            Step { tokens: at..at + 1, verb: at, result: Some(at), formula, standing, is_plain: true, carried: None },
        );
    }
}

impl Solver<'_> {
    fn solve_from(&mut self, start: usize, end: usize) {
        let mut at = start.max(self.start);
        while at < end {
            let range = self.start.max(at.saturating_sub(LONGEST_CLAUSE))..at;
            let last_result = if range.start == self.start { self.last_result } else { None };
            let zone = Zone { tokens: self.tokens, range, last_result };
            if self.tokens[at].is(&Meaning::You) {
                self.start = at;
                self.last_result = None;
            } else if let Some(clause) = zone.step() {
                self.see_up_to(zone.range.start);
                match zone.twin_of(&clause) {
                    Some((second, results)) => self.twins(&zone, &clause, second, results),
                    None => self.try_clause(&clause, &zone),
                }
            }
            at = (at + 1).max(self.start);
        }
    }

    fn see_up_to(&mut self, end: usize) {
        for figure in self.tokens[self.seen.min(end)..end].iter().filter_map(Token::figure) {
            for value in
                figure.others.iter().take(2 * usize::from(figure.is_measure)).chain(&figure.value).chain(&figure.edited)
            {
                self.memory.see(value);
            }
        }
        self.seen = self.seen.max(end);
    }

    fn try_clause(&mut self, clause: &Clause, zone: &Zone<'_>) {
        // A number that was put down earlier in the clause can be named by a word too.
        if let Some(put) = zone.last(&Meaning::Put) {
            self.see_up_to(put);
        }
        let trial = Trial { tokens: self.tokens, memory: &self.memory, clause, has_break: zone.has_break() };
        let (formula, standing) = trial.outcome();
        let is_true = matches!(standing, Standing::Agrees | Standing::AgreesWithoutZero);
        if clause.is_tentative && !is_true {
            return;
        }
        let result = if standing == Standing::Unstated { None } else { clause.result };
        let end = result.map_or(clause.after, |at| clause.after.max(at + 1));
        let is_plain = clause.recipes.is_explicit && clause.is_announced;
        self.add(Step {
            tokens: zone.range.start..end,
            verb: clause.verb,
            result,
            formula,
            standing,
            is_plain,
            carried: None,
        });
    }

    fn add(&mut self, mut step: Step) {
        self.settle_open_sum(&step);
        self.weigh_earlier_errors(&mut step);
        let stated = step.result.and_then(|at| self.tokens[at].figure()?.value.clone());
        let computed = step.formula.as_ref().map(|formula| formula.value.clone());
        let (value, error) = match &step.standing {
            Standing::Wrong(fault) if Some(fault.token) == step.result && fault.written != fault.right => {
                (stated, Some((self.steps.len(), fault.right.clone())))
            }
            _ => (computed.or(stated), step.carried.clone()),
        };
        self.see_up_to(step.result.unwrap_or(step.verb).min(step.tokens.end));
        self.memory.add_result(value, error);
        self.seen = self.seen.max(step.tokens.end);
        self.start = step.tokens.end;
        let is_as_computed = step.standing != Standing::AgreesWithoutZero
            && !matches!(step.standing, Standing::Lost { is_operand: false, .. });
        self.last_result = step.result.filter(|&at| is_as_computed && at + 2 >= step.tokens.end);
        self.steps.push(step);
    }

    /// A sum with no stated result is aligned as the next step bears out.
    fn settle_open_sum(&mut self, step: &Step) {
        let operands = step.formula.as_ref().map_or(&[][..], |formula| &formula.operands);
        let is_used =
            |sum: &Formula| operands.iter().any(|operand| operand.token.is_none() && operand.value == sum.value);
        if let (Some(sum), Some(last)) =
            (std::mem::take(&mut self.memory.open_sums).into_iter().find(is_used), self.steps.last_mut())
        {
            self.memory.see(&sum.value);
            last.formula = Some(sum);
        }
        self.memory.last_operands = operands.iter().map(|operand| operand.value.clone()).collect();
        if let (Some(formula), Standing::Unstated) = (&step.formula, &step.standing) {
            self.memory.open_sums =
                Formula::all(&formula.operation, operands).into_iter().take(MOST_ALIGNMENTS).collect();
        }
    }

    fn tell(&mut self, step: usize, evidence: Evidence) {
        if let Standing::Wrong(fault) = &mut self.steps[step].standing
            && fault.evidence == Evidence::None
        {
            fault.evidence = evidence;
        }
    }

    /// Notes whether a step goes on from an earlier wrong result, or from what that should have been.
    fn weigh_earlier_errors(&mut self, step: &mut Step) {
        let Some(formula) = step.formula.clone() else { return };
        // A number that is one step's result and the next one's operand is wrong only once.
        if let Some(fault) = step.fault() {
            let is_known = self
                .steps
                .iter()
                .rev()
                .take(2)
                .any(|earlier| earlier.fault().is_some_and(|known| known.token == fault.token));
            let is_carried =
                self.steps.last().is_some_and(|last| last.carried.is_some() && last.result == Some(fault.token));
            if is_known || is_carried {
                step.standing = Standing::Agrees;
            }
        }
        let is_borne_out = step.agrees() || step.fault().is_some_and(|fault| Some(fault.token) != step.result);
        let mut flawless = formula.operands.clone();
        let mut source = None;
        for operand in &mut flawless {
            if let Some((earlier, right)) = self.memory.error_in(&operand.value).cloned() {
                source = Some(earlier);
                operand.value = right;
            } else if let (Some(earlier), true) = (self.memory.step_that_meant(&operand.value), is_borne_out) {
                self.tell(earlier, Evidence::RightIsUsed);
            }
        }
        let Some(source) = source else { return };
        if is_borne_out {
            self.tell(source, Evidence::WrongIsUsed);
        }
        let is_carried = self.steps[source].fault().is_some_and(|fault| fault.evidence != Evidence::RightIsUsed);
        if let (Some(right), true) = (Formula::new(&formula.operation, &flawless, formula.shifts.clone()), is_carried) {
            step.carried = Some((source, right.value));
        }
    }

    /// A sum and a difference of the same two numbers, whose results stand together.
    fn twins(&mut self, zone: &Zone<'_>, first: &Clause, second: usize, results: [usize; 2]) {
        let stated = results.map(|at| self.tokens[at].figure().and_then(|figure| figure.value.clone()));
        let [Some(one), Some(other)] = &stated else { return self.try_clause(first, zone) };
        let mut operands: Vec<Operand> = Vec::new();
        for at in zone.numbers().into_iter().rev().take(3) {
            let figure = self.tokens[at].figure();
            operands.extend(figure.and_then(|figure| figure.value.clone()).map(|value| Operand {
                value,
                token: Some(at),
                is_mended: false,
            }));
        }
        operands.extend(self.memory.recalled().into_iter().map(|value| Operand {
            value,
            token: None,
            is_mended: false,
        }));
        let Some((sum, difference)) = best_pair(&operands, [one, other]) else { return self.try_clause(first, zone) };
        let is_sum_first = sum.value == *one || difference.value == *other;
        let named = zone
            .governed()
            .filter(|&at| self.tokens[at].figure().is_some_and(|figure| figure.value != Some(Number::ONE)));
        let formulas = if is_sum_first { [sum, difference] } else { [difference, sum] };
        for (formula, result) in formulas.into_iter().zip(results) {
            let verb = if result == results[0] { first.verb } else { second };
            let clause = Clause {
                verb,
                after: second + 1,
                recipes: self.recipes_for(&formula, named),
                result: Some(result),
                is_announced: true,
                is_tentative: false,
            };
            self.try_clause(&clause, zone);
        }
    }

    /// The recipe that has just these operands. If the words name another in place of one, it has that.
    fn recipes_for(&self, formula: &Formula, named: Option<usize>) -> Recipes {
        let mut slots: Vec<Slot> = formula
            .operands
            .iter()
            .map(|operand| operand.token.map_or(Slot::Value(operand.value.clone()), Slot::Token))
            .collect();
        if let Some(at) = named.filter(|at| !slots.contains(&Slot::Token(*at))) {
            let figure = self.tokens[at].figure();
            let is_edited =
                |operand: &Operand| figure.is_some_and(|figure| figure.edited.as_ref() == Some(&operand.value));
            let is_alike = |operand: &Operand| {
                figure
                    .and_then(|figure| figure.value.as_ref())
                    .is_some_and(|written| are_alike(written, &operand.value))
            };
            if let Some(index) =
                formula.operands.iter().position(is_edited).or(formula.operands.iter().rposition(is_alike))
            {
                slots[index] = Slot::Token(at);
            }
        }
        let mut recipes = Recipes { all: Vec::new(), is_explicit: true };
        recipes.add(&formula.operation, &slots);
        recipes
    }
}

/// The sum and the difference that give both results, or failing that one of them and nearly the other.
fn best_pair(operands: &[Operand], results: [&Number; 2]) -> Option<(Formula, Formula)> {
    let mut nearly = None;
    for (index, a) in operands.iter().enumerate() {
        for b in &operands[index + 1..] {
            let pair = [a.clone(), b.clone()];
            for sum in Formula::all(&Operation::Sum, &pair) {
                let Some(difference) = Formula::new(&Operation::Difference, &pair, sum.shifts.clone()) else {
                    continue;
                };
                for [x, y] in [results, [results[1], results[0]]] {
                    if sum.value == *x && difference.value == *y {
                        return Some((sum, difference));
                    }
                    let is_near = (sum.value == *x && are_alike(&difference.value, y))
                        || (difference.value == *y && are_alike(&sum.value, x));
                    if is_near && nearly.is_none() {
                        nearly = Some((sum.clone(), difference.clone()));
                    }
                }
            }
        }
    }
    nearly
}
