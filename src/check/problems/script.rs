//! Writes a problem as a script in one column, and each of its steps as a script in which slips can be searched.

use rustc_hash::FxHashMap;

use super::formula::{Formula, Operation};
use super::scales::{Link, Scales};
use super::step::{Fault, Standing, Step};
use super::tokens::Token;
use super::vocabulary::Meaning;
use crate::check::tables::ROW;
use crate::number::Number;
use crate::report::Agreement;
use crate::tablet::TextLine;

/// The steps that follow `take` of the first operand, for the others as a script has them.
fn lines_of(operation: &Operation, others: &[String]) -> Vec<String> {
    let each = |words: &str| others.iter().map(|other| format!("{words} {other}")).collect();
    match operation {
        Operation::Product => each("multiply by"),
        Operation::Quotient => each("divide by"),
        Operation::Sum => each("add"),
        Operation::Difference => each("subtract"),
        Operation::Same => Vec::new(),
        Operation::Square => vec!["square it".into()],
        Operation::Reciprocal => vec!["invert it".into()],
        Operation::Root => vec!["root it".into()],
        Operation::CubeRoot => vec!["take cube_root(it)".into()],
        Operation::Times(factor) if *factor == Number::HALF => vec!["halve it".into()],
        Operation::Times(factor) if *factor == Number::TWO => vec!["double it".into()],
        Operation::Times(factor) => {
            let product = (factor.numerator() != Number::ONE).then(|| format!("multiply by {}", factor.numerator()));
            let quotient = (!factor.is_whole()).then(|| format!("divide by {}", factor.denominator()));
            product.into_iter().chain(quotient).collect()
        }
    }
}

fn is_square(formula: &Formula) -> bool {
    formula.operation == Operation::Product && formula.operands[0].value == formula.operands[1].value
}

/// One step by itself, which ends in a `copy` to the column `result`.
pub(super) fn working(formula: &Formula) -> String {
    let values: Vec<String> = formula
        .operands
        .iter()
        .zip(&formula.shifts)
        .map(|(operand, &shift)| operand.value.shifted(shift).to_string())
        .collect();
    let operation = if is_square(formula) { &Operation::Square } else { &formula.operation };
    format!("take {}\n{}\ncopy it to result\n", values[0], lines_of(operation, &values[1..]).join("\n"))
}

/// A script that makes a wrong number rightly, and compares it with the clay.
pub(super) fn search_script(step: &Step, fault: &Fault, column: &str, clay: &str) -> Option<String> {
    let steps = if Some(fault.token) == step.result {
        working(step.formula.as_ref()?).replace("to result", &format!("to \"{column}\""))
    } else {
        format!("copy {} to \"{column}\"\n", fault.right)
    };
    Some(format!("tablet clay\nrow | {column}\n{ROW} | {clay}\nend\n{steps}compare with clay\n"))
}

struct Writer<'w> {
    tokens: &'w [Token],
    lines: &'w [TextLine],
    scales: Scales<'w>,
    names: FxHashMap<String, usize>,
    /// `None` for a given that is written where it is used.
    given_names: Vec<Option<String>>,
    result_names: Vec<Option<String>>,
    /// The first line that has not yet been quoted.
    next_line: usize,
    /// The step whose result is in the column.
    in_column: Option<usize>,
    text: String,
}

/// `agreements` has one for each step.
pub(super) fn script(steps: &[Step], agreements: &[Agreement], tokens: &[Token], lines: &[TextLine]) -> String {
    let formulas: Vec<Option<&Formula>> = steps.iter().map(|step| step.formula.as_ref()).collect();
    let scales = Scales::new(&formulas);
    let scaled = scales.scaled(steps.len());
    let (given_names, result_names) = (vec![None; scales.givens.len()], vec![None; steps.len()]);
    let mut writer = Writer {
        tokens,
        lines,
        scales,
        names: FxHashMap::default(),
        given_names,
        result_names,
        next_line: tokens[0].line,
        in_column: None,
        text: String::new(),
    };
    writer.statement(
        steps
            .iter()
            .find(|step| step.formula.is_some())
            .map_or(0, |step| step.tokens.start.max(step.verb.saturating_sub(4))),
    );
    let is_kept = writer.kept_results(steps);
    for (index, step) in steps.iter().enumerate() {
        writer.quote_up_to(tokens[step.tokens.end - 1].line + 1);
        if let Some(formula) = &step.formula {
            writer.work(index, formula, &scaled[index].moves);
        }
        writer.claim(step, agreements[index]);
        if is_kept[index] {
            let name = writer.name(step.result, "result");
            writer.text += &format!("keep it as {name}\n");
            writer.result_names[index] = Some(name);
        }
    }
    writer.quote_up_to(tokens[tokens.len() - 1].line + 1);
    writer.text
}

impl Writer<'_> {
    fn quote_up_to(&mut self, end: usize) {
        for line in self.lines.iter().take(end).skip(self.next_line) {
            let gap = if self.text.lines().next_back().is_none_or(|last| last.starts_with('#')) { "" } else { "\n" };
            self.text += &format!("{gap}# {}: {}\n", line.label, line.typed.trim().replace(char::is_control, " "));
        }
        self.next_line = self.next_line.max(end);
    }

    /// A new name: that of the noun after a number on its line, or else this one.
    fn name(&mut self, token: Option<usize>, otherwise: &str) -> String {
        let line = token.map(|at| self.tokens[at].line);
        let after = token.into_iter().flat_map(|at| self.tokens[at + 1..].iter().take(2));
        let after = after.filter(|next| Some(next.line) == line);
        let mut words = after.take_while(|token| token.is_noun() || token.is(&Meaning::Result));
        let noun = words
            .find_map(|token| if let Some(Meaning::Noun(noun)) = token.meaning() { Some(noun.as_str()) } else { None });
        let stem = noun.unwrap_or(otherwise);
        let count = self.names.entry(stem.into()).or_default();
        *count += 1;
        if *count == 1 && noun.is_some() { stem.into() } else { format!("{stem}{count}") }
    }

    /// Quotes the statement, and names the givens that stand in it.
    fn statement(&mut self, first_step: usize) {
        let end = self.tokens.iter().position(|token| token.is(&Meaning::You)).unwrap_or(first_step);
        self.quote_up_to(self.tokens[end.saturating_sub(1)].line + 1);
        for index in 0..self.scales.givens.len() {
            let given = &self.scales.givens[index];
            let states_it = |&at: &usize| {
                self.tokens[at].figure().is_some_and(|figure| {
                    figure.value.as_ref() == Some(&given.floating)
                        || figure.is_measure && figure.others.contains(&given.floating)
                })
            };
            let Some(at) = (0..end).find(states_it) else { continue };
            let (value, used) = (given.floating.shifted(given.shift), given.token);
            let is_labelled =
                |at: usize| matches!(self.tokens.get(at + 1).and_then(Token::meaning), Some(Meaning::Noun(_)));
            let name = self.name(Some(at).filter(|&at| is_labelled(at)).or(used), "given");
            self.text += &format!("let {name} = {value}\n");
            self.given_names[index] = Some(name);
        }
    }

    /// Whether each step's result is wanted after it has left the column.
    fn kept_results(&self, steps: &[Step]) -> Vec<bool> {
        let mut is_kept = vec![false; steps.len()];
        let mut in_column = None;
        for (index, step) in steps.iter().enumerate() {
            let Some(formula) = &step.formula else { continue };
            let links = &self.scales.links[index];
            let own = position_in_column(links, in_column);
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

    fn operand(&self, link: Link, places: i64) -> String {
        let name = match link {
            Link::Result(step) => self.result_names[step].clone().unwrap_or("it".into()),
            Link::Given(index) => match &self.given_names[index] {
                Some(name) => name.clone(),
                None => {
                    return self.scales.givens[index]
                        .floating
                        .shifted(self.scales.givens[index].shift + places)
                        .to_string();
                }
            },
        };
        match places {
            0 => name,
            _ => format!("{name} {} {}", if places > 0 { '*' } else { '/' }, Number::ONE.shifted(places.abs())),
        }
    }

    fn work(&mut self, index: usize, formula: &Formula, moves: &[i64]) {
        let links = &self.scales.links[index];
        let own = position_in_column(links, self.in_column);
        let is_square = is_square(formula) && links[0] == links[1];
        let is_reversed = own == Some(1) && matches!(formula.operation, Operation::Difference | Operation::Quotient);
        let first = own.unwrap_or(0);
        let mut others: Vec<String> =
            links.iter().zip(moves).map(|(&link, &places)| self.operand(link, places)).collect();
        let taken = others.remove(first);
        let mut lines = Vec::new();
        if own.is_none() || moves[first] != 0 {
            lines.push(format!("take {taken}"));
        }
        match formula.operation {
            Operation::Difference if is_reversed => lines.push(format!("subtract it from {}", others[0])),
            Operation::Quotient if is_reversed => lines.push(format!("take {} / it", others[0])),
            _ if is_square => lines.push("square it".into()),
            _ => lines.extend(lines_of(&formula.operation, &others)),
        }
        self.text.extend(lines.into_iter().map(|line| line + "\n"));
        self.in_column = Some(index);
    }

    /// A finding is a claim that fails. A doubt is only a comment.
    fn claim(&mut self, step: &Step, agreement: Agreement) {
        let stated = step.result.and_then(|at| self.tokens[at].figure()?.value.clone());
        let computed = step.formula.as_ref().map(|formula| &formula.value);
        let line = match (&step.standing, stated, computed) {
            (Standing::Unread(reason), Some(stated), _) => format!("# Not read, because {reason}: {stated}."),
            (Standing::Unread(reason), ..) => format!("# Not read, because {reason}."),
            (Standing::Lost { number, is_operand: true }, Some(stated), _) => {
                format!("expect it matches {stated}  # {number} is worked back from this")
            }
            (Standing::Wrong(fault), ..) if matches!(agreement, Agreement::Doubt(_)) => {
                format!("# Doubtful: the text has {} for {}.", fault.written, fault.right)
            }
            (Standing::Wrong(fault), ..) if Some(fault.token) == step.result && fault.written != fault.right => {
                format!("expect it matches {}  # the text is wrong here", fault.written)
            }
            (Standing::Wrong(fault), _, Some(computed)) if fault.written != fault.right => {
                format!(
                    "expect {} matches {}  # the text is wrong here\nexpect it matches {computed}",
                    fault.right, fault.written
                )
            }
            (Standing::Wrong(_) | Standing::Agrees | Standing::AgreesWithoutZero, Some(_), Some(computed)) => {
                format!("expect it matches {computed}")
            }
            _ => return,
        };
        self.text += &(line + "\n");
    }
}

fn position_in_column(links: &[Link], in_column: Option<usize>) -> Option<usize> {
    links.iter().position(|link| Some(*link) == in_column.map(Link::Result))
}
