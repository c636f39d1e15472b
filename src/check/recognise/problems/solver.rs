//! Goes through a problem verb by verb, and follows each wrong number into the steps after it.

use super::clauses::Clause;
use super::formula::{Calculation, Input, Operation, length};
use super::memory::KnownNumbers;
use super::recipes::{OperandPlace, Recipes, Zone};
use super::step::{Culprit, Evidence, ReadStep, RivalOperand, StepGrade, are_alike};
use super::suspects::StepInDoubt;
use super::tokens::ProblemToken;
use super::vocabulary::Meaning;
use crate::number::Number;

/// A clause has no more words than this.
const LONGEST_CLAUSE: usize = 40;

/// A sum with no stated result is kept in so many of its alignments.
const MOST_ALIGNMENTS: usize = 6;

/// A result that is not stated is followed only while it has no more places than this. No tablet has a longer number.
const LONGEST_UNSTATED: i64 = 60;

/// So many steps are near one another.
const NEAR: usize = 6;

struct Solver<'s> {
    tokens: &'s [ProblemToken],
    memory: KnownNumbers,
    steps: Vec<ReadStep>,
    /// Where the next step's words begin.
    start: usize,
    last_result: Option<usize>,
    /// The numbers before this token are in the memory.
    seen: usize,
}

/// The steps of a problem. What comes before "you" is its statement, and has none.
pub(super) fn solve(tokens: &[ProblemToken]) -> Vec<ReadStep> {
    let start = tokens.iter().position(|token| token.is(&Meaning::You)).unwrap_or(0);
    let mut solver =
        Solver { tokens, memory: KnownNumbers::default(), steps: Vec::new(), start: 0, last_result: None, seen: 0 };
    // A second problem's "you" must not hide a first that has none.
    solver.solve_from(0, start);
    if solver.steps.iter().filter(|step| step.agrees()).count() < 2 {
        solver =
            Solver { tokens, memory: KnownNumbers::default(), steps: Vec::new(), start, last_result: None, seen: 0 };
    }
    solver.solve_from(start, tokens.len());
    let has_opening = tokens.get(start).is_some_and(|token| token.is(&Meaning::You));
    let mut steps = solver.steps;
    drop_guesses(&mut steps, tokens);
    add_restatements(&mut steps, tokens);
    if !has_opening {
        // A statement has verbs too, but its operands are unknowns.
        let is_stated = |step: &ReadStep| {
            step.formula.is_none()
                && step.standing != StepGrade::LeftOver
                && !tokens[step.tokens.clone()].iter().any(ProblemToken::is_break)
        };
        let statement = steps.iter().take_while(|step| is_stated(step)).count();
        for step in &mut steps[..statement] {
            step.standing = StepGrade::Unstated;
        }
    }
    steps
}

/// A step with no stated result keeps its arithmetic only if a later step goes on from it. If its result is found
/// nowhere, the number after its verb may have been meant for that after all, and the step is held against it.
fn drop_guesses(steps: &mut [ReadStep], tokens: &[ProblemToken]) {
    for index in (0..steps.len()).rev() {
        let Some(formula) = &steps[index].formula else { continue };
        let mut later = steps[index + 1..].iter().take(NEAR).filter_map(|step| step.formula.as_ref());
        if steps[index].standing != StepGrade::Unstated
            || later.any(|later| later.operands.iter().any(|operand| operand.value == formula.value))
        {
            continue;
        }
        let values: Vec<Number> =
            Calculation::all(&formula.operation, &formula.operands).into_iter().map(|formula| formula.value).collect();
        let mut following = tokens[steps[index].tokens.end..].iter().take(NEAR * LONGEST_CLAUSE);
        let is_found = following.any(|token| {
            token.is_break() || token.figure().is_some_and(|figure| values.iter().any(|value| figure.may_be(value)))
        });
        let passed_over = steps[index].passed_over.and_then(|at| Some((at, tokens[at].figure()?.value.as_ref()?)));
        match passed_over {
            Some((at, written)) if !is_found => {
                steps[index].standing = StepGrade::Wrong(Culprit::new(at, written, &formula.value, Evidence::None));
                steps[index].result = Some(at);
            }
            _ => steps[index].formula = None,
        }
    }
}

/// A number that the editor corrects to one of the working is a finding, even where it is in no step.
fn add_restatements(steps: &mut Vec<ReadStep>, tokens: &[ProblemToken]) {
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
        let is_said_already = near.iter().filter_map(ReadStep::fault).any(|known| {
            (&known.written, &known.right) == (&written, &right) && tokens[known.token].line == token.line
        });
        if is_in_step
            || is_said_already
            || !formulas
                .any(|formula| formula.value == right || formula.operands.iter().any(|operand| operand.value == right))
        {
            continue;
        }
        let formula = Calculation::new(&Operation::Same, &[Input::new(right.clone(), None)], vec![0]);
        let standing = StepGrade::Wrong(Culprit::new(at, &written, &right, Evidence::RightIsUsed));
        // Later steps name earlier ones by their positions.
        for (source, _) in steps.iter_mut().filter_map(|step| step.carried.as_mut()) {
            *source += usize::from(*source >= position);
        }
        steps.insert(
            position,
            ReadStep { result: Some(at), is_plain: true, ..ReadStep::new(at..at + 1, at, formula, standing) },
        );
    }
}

/// Whether words with no verb are so near to a true step that one may have been meant.
fn is_nearly_true(step: &ReadStep) -> bool {
    let is_slip = |fault: &Culprit| {
        are_alike(&fault.written, &fault.right)
            && (length(&fault.right) > 1 || fault.evidence == Evidence::StandsEarlier)
    };
    step.parts.left_over.is_empty() && step.fault().is_some_and(is_slip)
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
        for figure in self.tokens[self.seen.min(end)..end].iter().filter_map(ProblemToken::figure) {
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
        // So can the givens of a statement that no word parts from the first step.
        if self.steps.is_empty()
            && let Some(first) = clause.recipes.first_token()
            && let Some(given) = (zone.range.start..first)
                .rfind(|&at| self.tokens[at].figure().is_some() && self.tokens[at + 1].is_noun())
        {
            self.see_up_to(given + 1);
        }
        let start = zone.range.start;
        let shares_operands = self.start > start && self.steps.last().is_some_and(ReadStep::agrees);
        let trial = StepInDoubt {
            tokens: self.tokens,
            memory: &self.memory,
            clause,
            has_break: zone.has_break(),
            shares_operands,
            start,
        };
        let (mut formula, mut standing) = trial.outcome();
        // The number after the verb may be the next step's operand, and this step's result stand later or nowhere.
        let stated = clause.result.and_then(|at| self.tokens[at].figure());
        let has_no_result = match (&standing, &formula) {
            (StepGrade::Wrong(fault), Some(formula)) if !clause.is_announced => {
                Some(fault.token) != clause.result && !stated.is_some_and(|stated| stated.may_be(&formula.value))
            }
            _ => standing == StepGrade::Unstated,
        };
        let (result, passed_over) = if has_no_result { (None, clause.result) } else { (clause.result, None) };
        let mut parts = formula.as_ref().map(|formula| trial.parts(formula, result)).unwrap_or_default();
        match &standing {
            StepGrade::Wrong(fault) => parts.left_over.retain(|&at| at != fault.token),
            StepGrade::Unstated => {
                formula =
                    formula.filter(|formula| parts.left_over.is_empty() && length(&formula.value) <= LONGEST_UNSTATED);
                parts.left_over.clear();
            }
            _ if parts.left_over.is_empty() => {}
            _ => (formula, standing) = (None, StepGrade::LeftOver),
        }
        let end = result.map_or(clause.after, |at| clause.after.max(at + 1));
        let is_plain = clause.recipes.is_explicit && clause.is_announced && !clause.is_tentative;
        let mut step = ReadStep {
            result,
            is_plain,
            parts,
            passed_over,
            ..ReadStep::new(start..end, clause.verb, formula, standing)
        };
        if clause.is_tentative && !step.agrees() && !is_nearly_true(&step) {
            return;
        }
        for inner in step.formula.iter().flat_map(Calculation::inner) {
            let at = inner.tokens().next().unwrap_or(clause.verb);
            self.steps.push(ReadStep::new(start..at + 1, at, Some(inner.clone()), StepGrade::Unstated));
        }
        self.blame_unstated_step(&mut step);
        self.add(step);
    }

    /// A result may be wrong only because the step before it, which states none, has a miscopied operand.
    fn blame_unstated_step(&mut self, step: &mut ReadStep) {
        let (StepGrade::Wrong(fault), Some(formula)) = (&mut step.standing, &step.formula) else { return };
        let Some(last) = self.steps.last_mut().filter(|last| last.standing == StepGrade::Unstated) else { return };
        let Some(earlier) = &last.formula else { return };
        let is_from_last = |operand: &Input| operand.token.is_none() && operand.value == earlier.value;
        let Some(taken) = formula.operands.iter().position(is_from_last) else { return };
        if Some(fault.token) != step.result {
            return;
        }
        for needed in formula.operation.called_for(&fault.written, &formula.operands, taken) {
            for (index, operand) in earlier.operands.iter().enumerate() {
                let called_for = earlier.operation.called_for(&needed, &earlier.operands, index);
                let right = called_for.into_iter().find(|right| are_alike(right, &operand.value));
                let (Some(token), Some(right)) = (operand.token, right) else { continue };
                let stands_earlier = |value: &Number| {
                    let mut before = self.tokens[..token].iter().rev().take(NEAR * LONGEST_CLAUSE);
                    before.any(|token| token.figure().is_some_and(|figure| figure.may_be(value)))
                };
                if !stands_earlier(&right) {
                    if !stands_earlier(&operand.value) {
                        fault.rival = Some(RivalOperand { token, right });
                    }
                    continue;
                }
                let mended = |formula: &Calculation, index: usize, operand: Input, value: &Number| {
                    let mut operands = formula.operands.clone();
                    operands[index] = operand;
                    Calculation::all(&formula.operation, &operands).into_iter().find(|formula| formula.value == *value)
                };
                let first = mended(earlier, index, Input::mended(right.clone(), Some(token)), &needed);
                let second = mended(formula, taken, Input::new(needed.clone(), None), &fault.written);
                if first.is_some() && second.is_some() {
                    *fault = Culprit::new(token, &operand.value, &right, Evidence::StandsEarlier);
                    (last.formula, step.formula) = (first, second);
                    return;
                }
            }
        }
    }

    fn add(&mut self, mut step: ReadStep) {
        self.settle_open_sum(&step);
        self.weigh_earlier_errors(&mut step);
        let stated = step.result.and_then(|at| self.tokens[at].figure()?.value.clone());
        let computed = step.formula.as_ref().map(|formula| formula.value.clone());
        let (value, error) = match &step.standing {
            StepGrade::Wrong(fault) if Some(fault.token) == step.result && fault.written != fault.right => {
                (stated, Some((self.steps.len(), fault.right.clone())))
            }
            StepGrade::LeftOver => (stated, None),
            _ => {
                (computed.or(stated), step.carried.as_ref().map(|(source, flawless)| (*source, flawless.value.clone())))
            }
        };
        self.see_up_to(step.result.unwrap_or(step.verb).min(step.tokens.end));
        self.memory.add_result(value, error);
        self.seen = self.seen.max(step.tokens.end);
        self.start = step.tokens.end;
        let is_as_computed = step.standing != StepGrade::AgreesWithoutZero
            && !matches!(step.standing, StepGrade::Lost { is_operand: false, .. });
        self.last_result = step.result.filter(|&at| is_as_computed && at + 2 >= step.tokens.end);
        self.steps.push(step);
    }

    /// A sum with no stated result is aligned as the next step bears out.
    fn settle_open_sum(&mut self, step: &ReadStep) {
        let operands = step.formula.as_ref().map_or(&[][..], |formula| &formula.operands);
        let is_used =
            |sum: &Calculation| operands.iter().any(|operand| operand.token.is_none() && operand.value == sum.value);
        if let (Some(sum), Some(last)) =
            (std::mem::take(&mut self.memory.open_sums).into_iter().find(is_used), self.steps.last_mut())
        {
            self.memory.see(&sum.value);
            last.formula = Some(sum);
        }
        self.memory.last_operands = operands.iter().map(|operand| operand.value.clone()).collect();
        if let (Some(formula), StepGrade::Unstated) = (&step.formula, &step.standing) {
            self.memory.open_sums =
                Calculation::all(&formula.operation, operands).into_iter().take(MOST_ALIGNMENTS).collect();
        }
    }

    fn tell(&mut self, step: usize, evidence: Evidence) {
        if let StepGrade::Wrong(fault) = &mut self.steps[step].standing
            && fault.evidence == Evidence::None
        {
            fault.evidence = evidence;
        }
    }

    /// Notes whether a step goes on from an earlier wrong result, or from what that should have been.
    fn weigh_earlier_errors(&mut self, step: &mut ReadStep) {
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
            // So is one that is said again in the same line.
            let is_repeated = self.steps.last().and_then(ReadStep::fault).is_some_and(|known| {
                (&known.written, &known.right) == (&fault.written, &fault.right)
                    && self.tokens[known.token].line == self.tokens[fault.token].line
            });
            if !step.parts.left_over.is_empty() {
                return;
            }
            if is_known || is_carried || is_repeated {
                step.standing = StepGrade::Agrees;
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
        if let (Some(right), true) =
            (Calculation::new(&formula.operation, &flawless, formula.shifts.clone()), is_carried)
        {
            step.carried = Some((source, right));
        }
    }

    /// A sum and a difference of the same two numbers, whose results stand together.
    fn twins(&mut self, zone: &Zone<'_>, first: &Clause, second: usize, results: [usize; 2]) {
        let stated = results.map(|at| self.tokens[at].figure().and_then(|figure| figure.value.clone()));
        let [Some(one), Some(other)] = &stated else { return self.try_clause(first, zone) };
        let mut operands: Vec<Input> = Vec::new();
        for at in zone.numbers().into_iter().rev().take(3) {
            let figure = self.tokens[at].figure();
            operands.extend(figure.and_then(|figure| figure.value.clone()).map(|value| Input::new(value, Some(at))));
        }
        operands.extend(self.memory.recalled().into_iter().map(|value| Input::new(value, None)));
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
    fn recipes_for(&self, formula: &Calculation, named: Option<usize>) -> Recipes {
        let mut slots: Vec<OperandPlace> = formula
            .operands
            .iter()
            .map(|operand| operand.token.map_or(OperandPlace::Value(operand.value.clone()), OperandPlace::Token))
            .collect();
        if let Some(at) = named.filter(|at| !slots.contains(&OperandPlace::Token(*at))) {
            let figure = self.tokens[at].figure();
            let is_edited =
                |operand: &Input| figure.is_some_and(|figure| figure.edited.as_ref() == Some(&operand.value));
            let written = figure.and_then(|figure| figure.value.as_ref());
            let alike = |is_as_long: bool| {
                formula.operands.iter().rposition(|operand| {
                    written.is_some_and(|written| {
                        are_alike(written, &operand.value) && (length(written) == length(&operand.value)) == is_as_long
                    })
                })
            };
            if let Some(index) = formula.operands.iter().position(is_edited).or(alike(true)).or(alike(false)) {
                slots[index] = OperandPlace::Token(at);
            }
        }
        let mut recipes = Recipes { all: Vec::new(), is_explicit: true };
        recipes.add(&formula.operation, &slots);
        recipes
    }
}

/// The sum and the difference that give both results, or failing that one of them and nearly the other.
fn best_pair(operands: &[Input], results: [&Number; 2]) -> Option<(Calculation, Calculation)> {
    let mut nearly = None;
    for (index, a) in operands.iter().enumerate() {
        for b in &operands[index + 1..] {
            let pair = [a.clone(), b.clone()];
            for sum in Calculation::all(&Operation::Sum, &pair) {
                let Some(difference) = Calculation::new(&Operation::Difference, &pair, sum.shifts.clone()) else {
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
