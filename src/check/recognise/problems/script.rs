//! Writes a problem as a script in one column, which says wherever it is not the problem itself.

use super::binding::{Bindings, Link, bind};
use super::formula::{Calculation, Operation};
use super::grade::left_over;
use super::names::{UsedNames, answer, label, name_by_line, name_of_given};
use super::scales::Scales;
use super::step::{ReadStep, StepGrade};
use super::tokens::ProblemToken;
use super::vocabulary::Meaning;
use super::working::{is_square, steps_of};
use crate::check::script::{Script, ScriptStep, Term};
use crate::number::counted;
use crate::report::Agreement;
use crate::tablet::TextLine;

struct ProblemWriter<'w> {
    tokens: &'w [ProblemToken],
    lines: &'w [TextLine],
    steps: &'w [ReadStep],
    bindings: &'w Bindings,
    /// For each given, the power of sixty at which it is taken.
    shifts: Vec<i64>,
    names: UsedNames,
    /// `None` for a given that is written where it is used.
    given_names: Vec<Option<String>>,
    result_names: Vec<Option<String>>,
    /// The first line that has not yet been quoted.
    next_line: usize,
    /// The step whose result is in the column.
    in_column: Option<usize>,
    script: Script,
}

/// `agreements` has one for each step.
pub(super) fn script(
    steps: &[ReadStep],
    agreements: &[Agreement],
    tokens: &[ProblemToken],
    lines: &[TextLine],
) -> Script {
    let steps = &without_carried_errors(steps, agreements);
    let formulas: Vec<Option<&Calculation>> = steps.iter().map(|step| step.formula.as_ref()).collect();
    let bindings = bind(steps, tokens);
    let scales = Scales::new(&formulas, &bindings);
    let scaled = scales.scaled(steps.len());
    let mut writer = ProblemWriter {
        tokens,
        lines,
        steps,
        bindings: &bindings,
        shifts: scales.shifts,
        names: UsedNames::default(),
        given_names: vec![None; bindings.givens.len()],
        result_names: vec![None; steps.len()],
        next_line: tokens[0].line,
        in_column: None,
        script: Script::default(),
    };
    writer.statement();
    writer.limits();
    let is_kept = writer.kept_results();
    let mut answers = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        writer.quote_up_to(tokens[step.tokens.end - 1].line + 1);
        if let Some(formula) = &step.formula {
            writer.open_bindings(index, formula);
            writer.work(index, formula, &scaled[index].moves);
        }
        writer.claim(step, agreements[index]);
        if is_kept[index] || writer.answer(step).is_some() {
            let name = writer.keep(index);
            answers.extend(writer.answer(step).is_some().then_some(name));
        }
    }
    writer.quote_up_to(tokens[tokens.len() - 1].line + 1);
    for name in answers {
        writer.script.say(&[Term::Text(format!("{name}: ")), Term::Call("floating", vec![Term::Name(name)])]);
    }
    writer.script
}

/// The steps as they would be had no earlier one been wrong, so that each still goes on from the one before.
fn without_carried_errors(steps: &[ReadStep], agreements: &[Agreement]) -> Vec<ReadStep> {
    let mut steps = steps.to_vec();
    for step in &mut steps {
        step.carried = step.carried.take().filter(|(source, _)| matches!(agreements[*source], Agreement::Finding(_)));
        if let Some((_, flawless)) = &step.carried {
            step.formula = Some(flawless.clone());
        }
    }
    steps
}

impl ProblemWriter<'_> {
    fn quote_up_to(&mut self, end: usize) {
        for line in self.lines.iter().take(end).skip(self.next_line) {
            self.script.paragraph(&format!("{}: {}", line.label, line.typed.trim()));
        }
        self.next_line = self.next_line.max(end);
    }

    fn line_of(&self, token: usize) -> &str {
        &self.lines[self.tokens[token].line].label
    }

    /// Quotes the statement, and names the givens that the working uses.
    fn statement(&mut self) {
        let first_step = self.steps.iter().find(|step| step.formula.is_some());
        let first_step = first_step.map_or(0, |step| step.tokens.start.max(step.verb.saturating_sub(4)));
        let end = self.tokens.iter().position(|token| token.is(&Meaning::You)).unwrap_or(first_step);
        self.quote_up_to(self.tokens[end.saturating_sub(1)].line + 1);
        for (index, given) in self.bindings.givens.iter().enumerate() {
            let Some(at) = given.token.filter(|_| given.is_stated && self.bindings.is_used(Link::Given(index))) else {
                continue;
            };
            let name = name_of_given(self.tokens, at).or_else(|| self.label_where_used(Link::Given(index)));
            let name = name.unwrap_or_else(|| name_by_line("number", self.line_of(at)));
            let name = self.names.fresh(name);
            self.script.give(&name, &given.floating.shifted(self.shifts[index]));
            self.given_names[index] = Some(name);
        }
    }

    /// The noun that follows a number where it is an operand.
    fn label_where_used(&self, link: Link) -> Option<String> {
        for (step, bindings) in self.steps.iter().zip(&self.bindings.of_steps) {
            for (operand, binding) in step.formula.iter().flat_map(|formula| &formula.operands).zip(bindings) {
                if binding.link == link
                    && let Some(name) = operand.token.and_then(|at| label(self.tokens, at))
                {
                    return Some(name);
                }
            }
        }
        None
    }

    /// Says what in the script would not follow a change in its givens.
    fn limits(&mut self) {
        let mut constants: Vec<String> = Vec::new();
        for given in self.bindings.givens.iter().filter(|given| !given.is_stated) {
            let spelt = given.floating.to_string();
            if !constants.contains(&spelt) {
                constants.push(spelt);
            }
        }
        let has_givens = self.given_names.iter().any(Option::is_some);
        if has_givens && !constants.is_empty() {
            let list = constants.join(", ");
            self.script.comment(&format!(
                "The text does not say where these come from, so they stay as they are if a given is changed: {list}."
            ));
        }
        let is_unread = |step: &&ReadStep| matches!(step.standing, StepGrade::Unread(_) | StepGrade::LeftOver);
        let unread = self.steps.iter().filter(is_unread).count();
        if unread > 0 {
            let unread = counted(unread, "step");
            self.script.comment(&format!("This script is not the whole problem: {unread} could not be read."));
        } else if self.tokens.iter().any(ProblemToken::is_break) {
            self.script.comment("This script may not be the whole problem, since the text is broken.");
        }
    }

    /// Such as "the sum in line 3".
    fn described(&self, link: Link) -> String {
        match link {
            Link::Result(index) => {
                let step = &self.steps[index];
                let operation = step.formula.as_ref().map_or("result", |formula| formula.operation.name());
                format!("the {operation} in line {}", self.line_of(step.result.unwrap_or(step.verb)))
            }
            Link::Given(index) => match (&self.given_names[index], self.bindings.givens[index].token) {
                (Some(name), _) => format!("`{name}`"),
                (None, Some(at)) => format!("the number in line {}", self.line_of(at)),
                (None, None) => "a number of its own".into(),
            },
        }
    }

    /// Says which operands of a step could be another of the problem's numbers.
    fn open_bindings(&mut self, index: usize, formula: &Calculation) {
        for (operand, binding) in formula.operands.iter().zip(&self.bindings.of_steps[index]) {
            let mut rivals: Vec<String> = binding.rivals.iter().map(|&rival| self.described(rival)).collect();
            rivals.extend(binding.may_be_new.then(|| "a new number".into()));
            if !rivals.is_empty() {
                let (value, taken) = (&operand.value, self.described(binding.link));
                self.script.comment(&format!(
                    "The words leave it open which {value} this is. It is taken for {taken}, and could be {}.",
                    rivals.join(" or ")
                ));
            }
        }
    }

    fn answer(&self, step: &ReadStep) -> Option<&str> {
        answer(self.tokens, step.result.filter(|_| step.formula.is_some())?)
    }

    /// Gives a step's result a name.
    fn keep(&mut self, index: usize) -> String {
        let step = &self.steps[index];
        let operation = step.formula.as_ref().map_or("result", |formula| formula.operation.name());
        let noun = self.answer(step).map(String::from);
        let name = noun.unwrap_or_else(|| name_by_line(operation, self.line_of(step.result.unwrap_or(step.verb))));
        let name = self.names.fresh(name);
        self.script.keep(&name);
        self.result_names[index] = Some(name.clone());
        name
    }

    /// Whether each step's result is wanted after it has left the column.
    fn kept_results(&self) -> Vec<bool> {
        let mut is_kept = vec![false; self.steps.len()];
        let mut in_column = None;
        for (index, step) in self.steps.iter().enumerate() {
            let Some(formula) = &step.formula else { continue };
            let links = &self.bindings.links(index);
            let own = position_in_column(formula, links, in_column);
            for (position, link) in links.iter().enumerate() {
                let is_understood =
                    own == Some(position) || (own.is_some() && is_square(formula) && links[0] == links[1]);
                if let (Link::Result(earlier), false) = (link, is_understood) {
                    is_kept[*earlier] = true;
                }
            }
            in_column = Some(index);
        }
        is_kept
    }

    fn operand(&self, link: Link, places: i64) -> Term {
        let term = match link {
            Link::Result(step) => self.result_names[step].clone().map_or(Term::It, Term::Name),
            Link::Given(index) => match &self.given_names[index] {
                Some(name) => Term::Name(name.clone()),
                None => return self.bindings.givens[index].floating.shifted(self.shifts[index] + places).into(),
            },
        };
        Term::Shifted(Box::new(term), places)
    }

    fn work(&mut self, index: usize, formula: &Calculation, moves: &[i64]) {
        let links = &self.bindings.links(index);
        let own = position_in_column(formula, links, self.in_column);
        let is_square = is_square(formula) && links[0] == links[1];
        let is_reversed = own == Some(1) && matches!(formula.operation, Operation::Difference | Operation::Quotient);
        let first = own.unwrap_or(0);
        let mut others: Vec<Term> =
            links.iter().zip(moves).map(|(&link, &places)| self.operand(link, places)).collect();
        let taken = others.remove(first);
        if own.is_none() || moves[first] != 0 {
            self.script.step(&ScriptStep::Take(taken));
        }
        let steps = match formula.operation {
            Operation::Difference if is_reversed => vec![ScriptStep::SubtractFrom(others.remove(0))],
            Operation::Quotient if is_reversed => vec![ScriptStep::DivideInto(others.remove(0))],
            _ if is_square => vec![ScriptStep::Square],
            _ => steps_of(&formula.operation, others),
        };
        for step in &steps {
            self.script.step(step);
        }
        self.in_column = Some(index);
    }

    /// A finding is an `expect` that fails. A doubt is only a comment.
    fn claim(&mut self, step: &ReadStep, agreement: Agreement) {
        const WRONG: Option<&str> = Some("the text is wrong here");
        let stated = step.result.and_then(|at| self.tokens[at].figure()?.value.clone());
        let computed = step.formula.as_ref().map(|formula| &formula.value);
        let is_finding = matches!(agreement, Agreement::Finding(_));
        let script = &mut self.script;
        match (&step.standing, stated, computed) {
            (StepGrade::Unread(reason), Some(stated), _) => {
                script.comment(&format!("Not read, because {reason}: {stated}."))
            }
            (StepGrade::Unread(reason), ..) => script.comment(&format!("Not read, because {reason}.")),
            (StepGrade::LeftOver, ..) => {
                script.comment(&format!("Not read, because {}.", left_over(step, self.tokens, self.lines)));
            }
            (StepGrade::Lost { number, is_operand: true }, Some(stated), _) => {
                script.expect(&Term::It, &stated, Some(&format!("{number} is worked back from this")));
            }
            (StepGrade::Wrong(fault), ..) if matches!(agreement, Agreement::Doubt(_)) => {
                script.comment(&format!("Doubtful: the text has {} for {}.", fault.written, fault.right));
            }
            (StepGrade::Wrong(fault), _, Some(computed)) if is_finding && fault.written != fault.right => {
                if Some(fault.token) == step.result {
                    script.expect(&Term::It, &fault.written, WRONG);
                } else {
                    script.expect(&fault.right.clone().into(), &fault.written, WRONG);
                    script.expect(&Term::It, computed, None);
                }
            }
            (StepGrade::Agrees, Some(stated), Some(computed)) if step.carried.is_some() && stated != *computed => {
                script.expect(&Term::It, computed, Some(&format!("the text has {stated}, from its error above")));
            }
            (StepGrade::Wrong(_) | StepGrade::Agrees | StepGrade::AgreesWithoutZero, Some(_), Some(computed)) => {
                script.expect(&Term::It, computed, None);
            }
            _ => {}
        }
    }
}

/// Which operand is already in the column. Of several terms that are taken away, none can be worked on from there.
fn position_in_column(formula: &Calculation, links: &[Link], in_column: Option<usize>) -> Option<usize> {
    let position = links.iter().position(|link| Some(*link) == in_column.map(Link::Result))?;
    (position == 0 || links.len() == 2 || formula.operation != Operation::Difference).then_some(position)
}
