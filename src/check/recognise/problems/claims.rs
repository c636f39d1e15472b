//! Finds a text's problems, and makes claims of their steps.

use rustc_hash::FxHashMap;

use super::formula::Calculation;
use super::grade::{grade, left_over};
use super::parts::idle_numbers;
use super::reader::{LineOfWords, WordReader, words_of};
use super::script::script;
use super::solver::solve;
use super::step::{Evidence, ReadStep, StepGrade};
use super::tokens::ProblemToken;
use super::vocabulary::Meaning;
use super::working::working;
use super::{bounds, cuts};
use crate::check::claim::{Claim, ClaimIndex, Follows, Sureness, Written};
use crate::check::recognise::Context;
use crate::check::recognised::{ClaimedLine, ClaimedProblem, Recognised, remark};
use crate::number::{Number, phrase};
use crate::report::{Agreement, CheckedText, IdleNumber, NumberCount, Problem, ProblemLine, ProblemStep, Remark};
use crate::tablet::{Reading, Text, TextLine, Token as LineToken, Word};

const OPERAND: &str = "operand";

/// Reads the lines that are in none of the tables that have been found so far.
pub(in crate::check) fn recognise<'t>(text: &'t Text, so_far: &CheckedText, context: &Context<'_>) -> Recognised<'t> {
    let mut recognised = Recognised::default();
    let has_words = text.lines.iter().any(|line| line.tokens.contains(&LineToken::Word(Word::Other)));
    if !has_words || so_far.checked() == so_far.lines {
        return recognised;
    }
    // A line of a problem, such as `igi 4 15`, passes for a line of a table. But it has no other beside it.
    let mut tables_of_rows = FxHashMap::default();
    for (index, table) in so_far.tables.iter().enumerate() {
        tables_of_rows.extend(table.lines.iter().map(|line| (line.row.as_str(), index)));
    }
    let table_of = |index: usize| tables_of_rows.get(text.lines.get(index)?.label.as_str());
    let is_taken = |index: usize| {
        let has_neighbour =
            [index.wrapping_sub(1), index + 1].into_iter().any(|other| table_of(other) == table_of(index));
        table_of(index).is_some() && (so_far.measures.is_some() || has_neighbour)
    };
    let words: Vec<_> = text.lines.iter().map(words_of).collect();
    let reader = WordReader::new(&words, &context.vocabulary, &context.system);
    let mut read = Vec::new();
    for (index, (line, words)) in text.lines.iter().zip(words).enumerate() {
        read.push((!is_taken(index)).then(|| reader.line(index, line, words)));
    }
    let mut solved = Vec::new();
    for mut lines in bounds::problems(&text.lines, &read) {
        if may_have_steps(&lines) {
            cuts::settle(&mut lines, &reader);
        }
        let tokens = cuts::tokens_of(&lines);
        solved.push((solve(&tokens), tokens));
    }
    // The words take more room than the claims that are about to be made, and are no longer needed.
    drop(read);
    if !solved.iter().any(|(steps, tokens)| steps.iter().any(|step| shows_a_problem(step, tokens))) {
        return recognised;
    }
    let mut numbers = NumberCount::default();
    for (steps, tokens) in solved {
        let count = tokens.iter().filter_map(ProblemToken::figure).count();
        numbers.all += count;
        if steps.iter().any(|step| is_worked(step) || shows_a_problem(step, &tokens)) {
            let problem = SolvedProblem { lines: &text.lines, tokens, steps }.claimed(&mut recognised.notes);
            numbers.idle += problem.problem.idle.len();
            recognised.problems.push(problem);
        } else {
            numbers.idle += count;
        }
    }
    recognised.numbers = Some(numbers).filter(|_| !recognised.problems.is_empty());
    recognised
}

/// Whether some word of these lines is one that a working has, and a list of goods has not.
fn may_have_steps(lines: &[LineOfWords]) -> bool {
    let tokens = || lines.iter().flat_map(|line| &line.tokens);
    tokens().any(|token| token.is_verb() || token.is(&Meaning::Root))
        && tokens().any(|token| token.is_pointed || is_word_of_working(token))
}

fn is_word_of_working(token: &ProblemToken) -> bool {
    use Meaning::*;
    matches!(
        token.meaning(),
        Some(To | By | Igi | Half | Root | Result | You | Square | Halve | Heap | Times(_) | Exceed)
    )
}

/// Whether a verb's step is worth reporting, in a text that has shown itself to have worked problems.
fn is_worked(step: &ReadStep) -> bool {
    let is_judged = step.agrees() || (step.is_plain && step.standing == StepGrade::LeftOver);
    is_judged && step.result != Some(step.verb)
}

/// Whether a step shows that its lines are a worked problem. A ledger has numbers, and words that look like verbs, and
/// some of them will multiply by chance. But its numbers count things, and its words do not join them as a step's do.
fn shows_a_problem(step: &ReadStep, tokens: &[ProblemToken]) -> bool {
    let (Some(formula), Some(result)) = (&step.formula, step.result) else { return false };
    let is_seen = tokens.get(step.tokens.end).is_some_and(|next| next.is(&Meaning::Result) || next.is(&Meaning::Put));
    if step.verb == result || !step.parts.left_over.is_empty() || !(step.agrees() || (step.is_plain && is_seen)) {
        return false;
    }
    if is_seen && tokens[step.tokens.end].is(&Meaning::Result) {
        return true;
    }
    let first = formula.tokens().min().unwrap_or(step.verb).min(step.verb);
    let words = &tokens[first.saturating_sub(1)..=step.verb];
    let counts_goods = |at: usize| tokens[at].figure().is_some_and(|figure| figure.has_unit());
    let is_joined =
        tokens[step.verb].is_pointed || words.iter().any(|token| is_word_of_working(token) || token.is(&Meaning::From));
    step.is_plain
        && is_joined
        && result.abs_diff(step.verb) == 1
        && !counts_goods(result)
        && formula.operands.iter().all(|operand| operand.value != formula.value)
}

struct SolvedProblem<'t> {
    lines: &'t [TextLine],
    tokens: Vec<ProblemToken>,
    steps: Vec<ReadStep>,
}

impl<'t> SolvedProblem<'t> {
    fn line(&self, token: usize) -> &'t TextLine {
        &self.lines[self.tokens[token].line]
    }

    fn claimed(self, notes: &mut Vec<Remark>) -> ClaimedProblem<'t> {
        // A verb with neither operands nor a result is no step of the report.
        let is_shown =
            |index: &usize| self.steps[*index].formula.is_some() || self.steps[*index].standing != StepGrade::Unstated;
        let shown: Vec<usize> = (0..self.steps.len()).filter(is_shown).collect();
        let true_steps = self.steps.iter().filter(|step| step.agrees() || step.standing == StepGrade::LeftOver).count();
        let mut steps = Vec::new();
        let mut last_result = None;
        for step in shown.iter().map(|&index| &self.steps[index]) {
            let mut claims = Vec::new();
            if let Some(formula) = &step.formula
                && let Some(claim) = self.deciding_claim(step, formula, true_steps)
            {
                claims.push(Claim { follows: follows(step, &shown), ..claim });
                claims.extend(self.other_claims(step, formula, last_result));
                last_result = step.result;
                if step.standing == StepGrade::AgreesWithoutZero && step.parts.left_over.is_empty() {
                    let words = phrase![&formula.value, " is written with nothing for its empty place"];
                    notes.push(remark(self.line(step.place()), words));
                }
            }
            steps.push(ClaimedLine { is_after_gap: true, ..ClaimedLine::new(self.line(step.place()), claims) });
        }
        let (first, last) = (self.tokens[0].line, self.tokens[self.tokens.len() - 1].line);
        let quoted = |line: &TextLine| ProblemLine { row: line.label.clone(), text: line.typed.clone() };
        let problem = Problem {
            row: self.lines[first].label.clone(),
            lines: self.lines[first..=last].iter().map(quoted).collect(),
            steps: shown.iter().map(|&index| self.reported(&self.steps[index], first)).collect(),
            numbers: self.tokens.iter().filter_map(ProblemToken::figure).count(),
            idle: idle_numbers(&self.tokens, &self.steps).into_iter().map(|at| self.idle(at, first)).collect(),
            script: String::new(),
        };
        let write = move |of_shown: &[Agreement]| {
            let mut agreements = vec![Agreement::Unstated; self.steps.len()];
            for (&index, agreement) in shown.iter().zip(of_shown) {
                agreements[index] = *agreement;
            }
            script(&self.steps, &agreements, &self.tokens, self.lines)
        };
        ClaimedProblem { problem, steps, script: Box::new(write) }
    }

    /// Claims that the number at a token should be `right`.
    fn claim(&self, step: &ReadStep, formula: &Calculation, at: usize, right: &Number) -> Option<Claim> {
        let reading = self.tokens[at].figure()?.reading.clone();
        if Some(at) != step.result {
            return Some(Claim::number(self.line(at), OPERAND, reading, right.clone()));
        }
        Some(Claim {
            working: working(formula),
            ..Claim::number(self.line(at), formula.operation.name(), reading, right.clone())
        })
    }

    /// The same for a number that the solver has read as `value`, which a measure or an empty place may have called for.
    fn claim_as_read(&self, step: &ReadStep, formula: &Calculation, at: usize, value: &Number) -> Option<Claim> {
        let (figure, mut claim) = (self.tokens[at].figure()?, self.claim(step, formula, at, value)?);
        if figure.value.as_ref() != Some(value) || figure.edited.is_some() {
            claim.written = Written::StandingFor { reading: figure.reading.clone(), number: value.clone() };
        }
        Some(claim)
    }

    /// The claim by which a step stands or falls: on its wrong number, its lost one, or else its result.
    fn deciding_claim(&self, step: &ReadStep, formula: &Calculation, true_steps: usize) -> Option<Claim> {
        let mut claim = match &step.standing {
            StepGrade::Agrees | StepGrade::AgreesWithoutZero => {
                self.claim_as_read(step, formula, step.result?, &formula.value)?
            }
            StepGrade::Wrong(fault) => {
                let mut claim = self.claim(step, formula, fault.token, &fault.right)?;
                claim.note = Some(formula.phrase());
                grade(&mut claim, step, fault, &self.tokens, self.lines, true_steps);
                claim
            }
            StepGrade::Lost { number, is_operand } => {
                let what = if *is_operand { "the lost operand should be " } else { "the result should be " };
                let claim = Claim::number(self.line(step.place()), OPERAND, Reading::lost(), number.clone());
                Claim { restoring: Some(phrase![what, number, ": ", formula.phrase()]), ..claim }
            }
            StepGrade::Unstated | StepGrade::Unread(_) | StepGrade::LeftOver => return None,
        };
        if !step.parts.left_over.is_empty() {
            claim.sureness = Sureness::LeftOver(left_over(step, &self.tokens, self.lines));
        }
        Some(claim)
    }

    /// The claims on a step's other numbers. An operand that is the last result's very signs is not written twice.
    fn other_claims(&self, step: &ReadStep, formula: &Calculation, last_result: Option<usize>) -> Vec<Claim> {
        let operands = formula.operands.iter().map(|operand| (operand.token, &operand.value));
        let mut claims = Vec::new();
        for (token, value) in [(step.result, &formula.value)].into_iter().chain(operands) {
            if let Some(at) = token.filter(|&at| at != step.place() && token != last_result) {
                claims.extend(self.claim_as_read(step, formula, at, value));
            }
        }
        claims
    }

    fn idle(&self, at: usize, first_line: usize) -> IdleNumber {
        let token = &self.tokens[at];
        let text = token.typed(self.lines).into();
        IdleNumber { row: self.line(at).label.clone(), text, line: token.line - first_line, bytes: token.range.clone() }
    }

    fn reported(&self, step: &ReadStep, first_line: usize) -> ProblemStep {
        let place = &self.tokens[step.place()];
        let figure = if step.place() == step.verb && step.result.is_none() { None } else { place.figure() };
        let is_unstated = step.standing == StepGrade::Unstated && step.parts.left_over.is_empty();
        ProblemStep {
            row: self.line(step.place()).label.clone(),
            operation: step.formula.as_ref().map(|formula| formula.operation.name().into()),
            arithmetic: step.formula.as_ref().map(|formula| formula.phrase()),
            inscribed: figure.map(|figure| figure.reading.clone()),
            computed: step
                .fault()
                .map(|fault| fault.right.clone())
                .or(step.formula.as_ref().map(|formula| formula.value.clone())),
            agreement: if is_unstated { Agreement::Unstated } else { Agreement::Unread },
            reason: match step.standing {
                StepGrade::Unread(reason) => Some(reason.into()),
                StepGrade::LeftOver => Some(left_over(step, &self.tokens, self.lines)),
                _ => None,
            },
            line: place.line - first_line,
            bytes: place.range.clone(),
        }
    }
}

/// The earlier step whose wrong result a step goes on from. `shown` has the index of each step that has a claim.
fn follows(step: &ReadStep, shown: &[usize]) -> Option<Follows> {
    // An operand that is miscopied from an earlier line is wrong whatever that line was.
    let is_miscopied = step.fault().is_some_and(|fault| fault.evidence == Evidence::StandsEarlier);
    let (source, flawless) = step.carried.as_ref().filter(|_| !is_miscopied)?;
    let source = ClaimIndex { line: shown.binary_search(source).ok()?, claim: 0 };
    Some(Follows::WorkedFrom { source, flawless: flawless.value.clone() })
}
