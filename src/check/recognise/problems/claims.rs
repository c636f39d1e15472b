//! Writes the problems' part of a text's report.

use rustc_hash::FxHashMap;

use super::grade::{Footing, grade, left_over};
use super::parts::idle_numbers;
use super::reader::{Line, Reader, words_of};
use super::script::script;
use super::solver::solve;
use super::step::{Fault, Standing, Step};
use super::step_script::{search_script, working};
use super::tokens::Token;
use super::vocabulary::{Meaning, Vocabulary};
use super::{bounds, cuts};
use crate::check::judged::{Judged, remark};
use crate::measure::System;
use crate::number::{Number, phrase};
use crate::report::{
    Agreement, Carried, CheckedText, Finding, IdleNumber, NumberCount, Problem, ProblemLine, ProblemStep,
};
use crate::tablet::{Reading, State, Text, TextLine, Token as LineToken, Word};

/// Judges the lines that are in none of the tables that have been found so far.
pub(in crate::check) fn judge(text: &Text, so_far: &CheckedText, vocabulary: &Vocabulary, system: &System) -> Judged {
    let mut judged = Judged::empty(text);
    let has_words = text.lines.iter().any(|line| line.tokens.contains(&LineToken::Word(Word::Other)));
    if !has_words || so_far.checked() == so_far.lines {
        return judged;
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
    let reader = Reader::new(&words, vocabulary, system);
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
    if !solved.iter().any(|(steps, tokens)| steps.iter().any(|step| shows_a_problem(step, tokens))) {
        return judged;
    }
    let mut numbers = NumberCount::default();
    for (steps, tokens) in &solved {
        let count = tokens.iter().filter_map(Token::figure).count();
        numbers.all += count;
        if steps.iter().any(|step| is_worked(step) || shows_a_problem(step, tokens)) {
            let problem = ProblemJudge { judged: &mut judged, text, tokens }.problem(steps);
            numbers.idle += problem.idle.len();
            judged.text.problems.push(problem);
        } else {
            numbers.idle += count;
        }
    }
    judged.text.numbers = Some(numbers).filter(|_| !judged.text.problems.is_empty());
    judged
}

/// Whether some word of these lines is one that a working has, and a list of goods has not.
fn may_have_steps(lines: &[Line]) -> bool {
    let tokens = || lines.iter().flat_map(|line| &line.tokens);
    tokens().any(|token| token.is_verb() || token.is(&Meaning::Root))
        && tokens().any(|token| token.is_pointed || is_word_of_working(token))
}

fn is_word_of_working(token: &Token) -> bool {
    use Meaning::*;
    matches!(
        token.meaning(),
        Some(To | By | Igi | Half | Root | Result | You | Square | Halve | Heap | Times(_) | Exceed)
    )
}

/// Whether a verb's step is worth reporting, in a text that has shown itself to have worked problems.
fn is_worked(step: &Step) -> bool {
    let is_judged = step.agrees() || (step.is_plain && step.standing == Standing::LeftOver);
    is_judged && step.result != Some(step.verb)
}

/// Whether a step shows that its lines are a worked problem. A ledger has numbers, and words that look like verbs, and
/// some of them will multiply by chance. But its numbers count things, and its words do not join them as a step's do.
fn shows_a_problem(step: &Step, tokens: &[Token]) -> bool {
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

struct ProblemJudge<'j> {
    judged: &'j mut Judged,
    text: &'j Text,
    tokens: &'j [Token],
}

impl<'j> ProblemJudge<'j> {
    fn line(&self, token: usize) -> &'j TextLine {
        &self.text.lines[self.tokens[token].line]
    }

    fn problem(&mut self, steps: &[Step]) -> Problem {
        let true_steps = steps.iter().filter(|step| step.agrees() || step.standing == Standing::LeftOver).count();
        let mut agreements: Vec<Agreement> = Vec::new();
        for step in steps {
            let follows_doubt =
                step.carried.as_ref().is_some_and(|(source, _)| matches!(agreements[*source], Agreement::Doubt(_)));
            let agreement = self.agreement(step, Footing { true_steps, follows_doubt });
            if let (Some((source, flawless)), true) = (&step.carried, step.agrees()) {
                self.carry(agreements[*source], step, &flawless.value);
            }
            agreements.push(agreement);
        }
        let (first, last) = (self.tokens[0].line, self.tokens[self.tokens.len() - 1].line);
        let lines = self.text.lines[first..=last]
            .iter()
            .map(|line| ProblemLine { row: line.label.clone(), text: line.typed.clone() });
        let shown = steps
            .iter()
            .zip(&agreements)
            .filter(|(step, _)| step.formula.is_some() || step.standing != Standing::Unstated);
        let problem = Problem {
            row: self.text.lines[first].label.clone(),
            lines: lines.collect(),
            steps: shown.map(|(step, agreement)| self.reported(step, *agreement, first)).collect(),
            numbers: self.tokens.iter().filter_map(Token::figure).count(),
            idle: idle_numbers(self.tokens, steps).into_iter().map(|at| self.idle(at, first)).collect(),
            script: script(steps, &agreements, self.tokens, &self.text.lines),
        };
        self.judged.table_scripts.push(self.occasions(steps, &agreements));
        problem
    }

    fn idle(&self, at: usize, first_line: usize) -> IdleNumber {
        let token = &self.tokens[at];
        let text = token.typed(&self.text.lines).into();
        IdleNumber { row: self.line(at).label.clone(), text, line: token.line - first_line, bytes: token.range.clone() }
    }

    fn reported(&self, step: &Step, agreement: Agreement, first_line: usize) -> ProblemStep {
        let place = &self.tokens[step.place()];
        let figure = if step.place() == step.verb && step.result.is_none() { None } else { place.figure() };
        ProblemStep {
            row: self.line(step.place()).label.clone(),
            operation: step.formula.as_ref().map(|formula| formula.operation.name().into()),
            arithmetic: step.formula.as_ref().map(|formula| formula.phrase()),
            inscribed: figure.map(|figure| figure.reading.clone()),
            computed: step
                .fault()
                .map(|fault| fault.right.clone())
                .or(step.formula.as_ref().map(|formula| formula.value.clone())),
            agreement,
            reason: match step.standing {
                Standing::Unread(reason) => Some(reason.into()),
                Standing::LeftOver => Some(left_over(step, self.tokens, &self.text.lines)),
                _ => None,
            },
            line: place.line - first_line,
            bytes: place.range.clone(),
        }
    }

    fn agreement(&mut self, step: &Step, footing: Footing) -> Agreement {
        let line = self.line(step.place());
        match (&step.standing, &step.formula) {
            (Standing::Wrong(fault), _) => self.accuse(step, fault, footing).unwrap_or(Agreement::Unread),
            // Whatever the solver has made of a step, it is not confirmed while anything in its clause is left over.
            _ if !step.parts.left_over.is_empty() => Agreement::Unread,
            (Standing::Agrees, _) => Agreement::Agrees,
            (Standing::AgreesWithoutZero, Some(formula)) => {
                self.judged
                    .text
                    .notes
                    .push(remark(line, phrase![&formula.value, " is written with nothing for its empty place"]));
                Agreement::Agrees
            }
            (Standing::Lost { number, is_operand }, Some(formula)) => {
                let what = if *is_operand { "the lost operand should be " } else { "the result should be " };
                let mut restoration = remark(line, phrase![what, number, ": ", formula.phrase()]);
                restoration.proposed = Some(number.clone());
                self.judged.text.restorations.push(restoration);
                Agreement::Restored
            }
            (Standing::Unstated, _) => Agreement::Unstated,
            _ => Agreement::Unread,
        }
    }

    fn accuse(&mut self, step: &Step, fault: &Fault, footing: Footing) -> Option<Agreement> {
        let grade = grade(step, fault, self.tokens, &self.text.lines, footing)?;
        let reading = &self.tokens[fault.token].figure()?.reading;
        let column = if Some(fault.token) == step.result { step.formula.as_ref()?.operation.name() } else { "operand" };
        let mut finding = Finding::new(&self.text.name, &self.line(fault.token).label, column, reading, &fault.right);
        finding.blame = Some(grade.blame);
        finding.made_in = grade.stage;
        finding.note = Some(grade.note);
        // An editor's slip is searched as if it stood on the clay.
        let clay = if grade.blame.is_editors() {
            reading.edited().and_then(|edited| edited.places()).map(|places| Reading::of(&places))
        } else {
            Some(reading.clone())
        };
        let script = clay.and_then(|clay| search_script(step, fault, column, &clay.transliterate()));
        Some(self.judged.accuse(finding, grade.other_reading, script))
    }

    fn carry(&mut self, source: Agreement, step: &Step, flawless: &Number) {
        let figure = step.result.and_then(|at| self.tokens[at].figure());
        if let (Agreement::Finding(index), Some(figure)) = (source, figure) {
            let row = self.line(step.place()).label.clone();
            self.judged.findings[index].carried.push(Carried {
                row,
                inscribed: figure.reading.clone(),
                computed: flawless.clone(),
            });
        }
    }

    /// A script with a row for each step whose result survives, and for each operand that is written out again.
    fn occasions(&self, steps: &[Step], agreements: &[Agreement]) -> String {
        let survives = |at: usize| {
            self.tokens[at]
                .figure()
                .is_some_and(|figure| !figure.reading.is_all(State::Restored) && !figure.reading.is_all(State::Omitted))
        };
        let mut script = String::new();
        let mut last_result = None;
        for (step, agreement) in steps.iter().zip(agreements) {
            let (Some(formula), Agreement::Agrees | Agreement::Finding(_)) = (&step.formula, agreement) else {
                continue;
            };
            if step.result.is_some_and(survives) {
                script += &working(formula);
            }
            for (index, operand) in formula.operands.iter().enumerate() {
                if operand.token.is_some_and(survives) && operand.token != last_result {
                    script += &format!("copy {} to operand{index}\n", operand.value);
                }
            }
            script += "next row\n";
            last_result = step.result;
        }
        script
    }
}
