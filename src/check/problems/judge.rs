//! Writes the problems' part of a text's report.

use rustc_hash::FxHashSet;

use super::grade::grade;
use super::script::{script, search_script, working};
use super::solver::solve;
use super::step::{Fault, Standing, Step};
use super::tokens::{Token, problems};
use super::vocabulary::{Meaning, Vocabulary};
use crate::check::judged::{Judged, remark};
use crate::measure::System;
use crate::number::Number;
use crate::phrase::phrase;
use crate::report::{Agreement, Carried, CheckedText, Finding, Problem, ProblemLine, ProblemStep};
use crate::tablet::{Reading, State, Text, TextLine, Token as LineToken, Word};

/// Judges the lines that are in none of the tables that have been found so far.
pub(in crate::check) fn judge(text: &Text, so_far: &CheckedText, vocabulary: &Vocabulary, system: &System) -> Judged {
    let mut judged = Judged::empty(text);
    let has_words = text.lines.iter().any(|line| line.tokens.contains(&LineToken::Word(Word::Other)));
    if !has_words || so_far.checked() == so_far.lines {
        return judged;
    }
    // A line of a problem, such as `igi 4 15`, passes for a table of one line.
    let tables = so_far.tables.iter().filter(|table| table.lines.len() > 1 || so_far.measures.is_some());
    let taken: FxHashSet<&str> = tables.flat_map(|table| &table.lines).map(|line| line.row.as_str()).collect();
    for tokens in problems(&text.lines, |line| taken.contains(line.label.as_str()), vocabulary, system) {
        let steps = solve(&tokens);
        let has_verb = |step: &Step| step.formula.is_some() && step.result.is_some() && step.verb != step.place();
        let is_seen = |step: &Step| {
            step.is_plain
                && tokens.get(step.tokens.end).is_some_and(|next| next.is(&Meaning::Result) || next.is(&Meaning::Put))
        };
        if steps.iter().any(|step| has_verb(step) && (step.agrees() || is_seen(step))) {
            let problem = ProblemJudge { judged: &mut judged, text, tokens: &tokens }.problem(&steps);
            judged.text.problems.push(problem);
        }
    }
    judged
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
        let true_steps = steps.iter().filter(|step| step.agrees()).count();
        let mut agreements: Vec<Agreement> = Vec::new();
        for step in steps {
            let agreement = self.agreement(step, true_steps);
            if let (Some((source, flawless)), true) = (&step.carried, step.agrees()) {
                self.carry(agreements[*source], step, flawless);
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
            script: script(steps, &agreements, self.tokens, &self.text.lines),
        };
        self.judged.table_scripts.push(self.occasions(steps, &agreements));
        problem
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
            reason: if let Standing::Unread(reason) = step.standing { Some(reason.into()) } else { None },
            line: place.line - first_line,
            bytes: place.range.clone(),
        }
    }

    fn agreement(&mut self, step: &Step, true_steps: usize) -> Agreement {
        let line = self.line(step.place());
        match (&step.standing, &step.formula) {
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
            (Standing::Wrong(fault), _) => self.accuse(step, fault, true_steps).unwrap_or(Agreement::Unread),
            (Standing::Unstated, _) => Agreement::Unstated,
            _ => Agreement::Unread,
        }
    }

    fn accuse(&mut self, step: &Step, fault: &Fault, true_steps: usize) -> Option<Agreement> {
        let grade = grade(step, fault, self.tokens, true_steps)?;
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
