//! Builds the steps on the working, and the marks in them that have no brackets.
//!
//! No word is reserved for a step that the first release lacked. Where such a step could also be the name of a
//! script's own procedure, both readings are kept, and the compiler chooses.

use pest::Parser as _;
use pest::iterators::Pair;

use super::expression::side;
use super::grammar::{Rule, ScriptGrammar, next_part};
use super::text::StatementText;
use super::tree::{Does, Expression, Form, Getting, Name, Side, Sides, Statement, Step, Verb};
use super::words::is_reserved;
use crate::input::Result;

impl StatementText<'_> {
    pub(super) fn step(&self, pair: Pair<'_, Rule>) -> Result<Does> {
        let step = self.bare_step(&pair)?;
        let is_released = is_reserved(step.verb.word()) && step.sides != Sides::Lone;
        let statement = Statement { span: self.span(&pair), does: Does::Step(step) };
        if is_released {
            return Ok(statement.does);
        }
        self.unless_own(&pair, statement)
    }

    /// The statement, unless the script has a procedure of the same words.
    pub(super) fn unless_own(&self, pair: &Pair<'_, Rule>, statement: Statement) -> Result<Does> {
        let alone = self.alone(pair);
        let Ok(mut call) = ScriptGrammar::parse(Rule::lone_invocation, &alone) else { return Ok(statement.does) };
        let call = self.statement(next_part(&mut call))?;
        Ok(either(call.clone(), call, statement))
    }

    /// A part of the line by itself, at the same position.
    fn alone(&self, pair: &Pair<'_, Rule>) -> String {
        " ".repeat(pair.as_span().start()) + pair.as_str()
    }

    fn bare_step(&self, pair: &Pair<'_, Rule>) -> Result<Step> {
        let verb = verb(pair);
        let sides = if verb == Verb::Swap { Sides::Both } else { Sides::Lone };
        let mut step = Step { verb, sides, operands: Vec::new(), gettings: Vec::new() };
        let mut first_named: Option<Sides> = None;
        for part in pair.clone().into_inner() {
            match part.as_rule() {
                Rule::sides => match first_named {
                    Some(earlier) => step.sides = self.further_sides(earlier, &part)?,
                    None => {
                        step.sides = named_sides(&part);
                        first_named = Some(step.sides);
                    }
                },
                Rule::getting => self.add_getting(&mut step, part)?,
                Rule::one_partial | Rule::onward | Rule::one_carry | Rule::two_blocks | Rule::table_line => {
                    step.gettings.push(self.slip_inside(step.sides, part)?);
                }
                _ => step.operands.push(self.expression(part)?),
            }
        }
        // The tree has the left's operand first.
        if first_named == Some(Sides::One(Side::Right)) {
            step.operands.reverse();
        }
        Ok(step)
    }

    /// The columns of a step that names some for the second time.
    fn further_sides(&self, earlier: Sides, pair: &Pair<'_, Rule>) -> Result<Sides> {
        let later = named_sides(pair);
        let overlap = Side::BOTH.into_iter().any(|side| earlier.has(side) && later.has(side));
        if overlap || earlier == Sides::Lone || later == Sides::Lone {
            let hint = "name `left` and `right` once each";
            return Err(self.refuse(self.span(pair), "this step names a column twice", hint));
        }
        Ok(Sides::Both)
    }

    fn add_getting(&self, step: &mut Step, pair: Pair<'_, Rule>) -> Result<()> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner();
        let value = self.expression(next_part(&mut parts))?;
        let named = parts.clone().find(|part| part.as_rule() == Rule::side);
        let side = match (named, step.sides) {
            (Some(named), _) => side(&named),
            (None, Sides::Lone) => Side::Left,
            (None, Sides::One(side)) => side,
            (None, Sides::Both) => {
                let hint = "add `on the left` or `on the right`";
                return Err(self.refuse(span, "this step has two results", hint));
            }
        };
        if !step.sides.has(side) || step.gettings.iter().any(|other| other.side == side) {
            let message = format!("this step has no result on the {} left to mark", side.word());
            return Err(self.refuse(span, message, "name a column that the step works on, once"));
        }
        let claim = parts.find(|part| part.as_rule() == Rule::kind).map(|kind| self.name(&kind));
        step.gettings.push(Getting { span: value.span, side, values: vec![value], inside: None, claim });
        Ok(())
    }

    /// `keep it as NAME` is `let NAME = it`, whatever else a script means by `it`.
    pub(super) fn keep(&self, pair: Pair<'_, Rule>) -> Result<Does> {
        let mut parts = pair.into_inner();
        let column = next_part(&mut parts);
        let span = self.span(&column);
        let name = self.name(&next_part(&mut parts));
        let form = match named_sides(&column) {
            Sides::Lone => Form::It,
            Sides::One(side) => Form::Side(side),
            Sides::Both => {
                let hint = format!("write `keep left as {}`, and keep `right` under another name", name.text);
                return Err(self.refuse(span, "one name holds one column", hint));
            }
        };
        Ok(Does::Let(name, Expression { span, form }))
    }

    /// `A instead of B`, where B is a whole step, or else the number with which A should have ended.
    pub(super) fn replaced(&self, pair: Pair<'_, Rule>) -> Result<Does> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner();
        let done = self.statement(next_part(&mut parts))?;
        let meant = next_part(&mut parts);
        if meant.as_rule() == Rule::sum {
            let Some(does) = with_mark_at_end(&done, self.expression(meant)?) else {
                let hint =
                    "put the two numbers together, as in `add 30 instead of 15 to left`, or write both steps whole";
                return Err(self.refuse(span, "it is not clear what this number takes the place of", hint));
            };
            return Ok(does);
        }
        let alone = self.alone(&meant);
        let meant = self.statement(meant)?;
        let steps =
            Does::Marked { done: Some(Box::new(done.clone())), meant: Some(Box::new(meant.clone())), claim: None };
        if matches!(meant.does, Does::Invoke(..))
            && let Ok(mut sum) = ScriptGrammar::parse(Rule::lone_sum, &alone)
            && let Some(number) = with_mark_at_end(&done, self.expression(next_part(&mut sum))?)
        {
            return Ok(either(meant, Statement { span, does: steps }, Statement { span, does: number }));
        }
        Ok(steps)
    }
}

/// `own` if the script has the procedure that `call` names, and `otherwise` if not.
fn either(call: Statement, own: Statement, otherwise: Statement) -> Does {
    let title = match call.does {
        Does::Invoke(title, _) => title,
        _ => Name { text: String::new(), span: call.span },
    };
    Does::Either { title, own: Box::new(own), otherwise: Box::new(otherwise) }
}

/// A statement with the number that ends it marked as a slip for `meant`. `None` if no number ends it.
fn with_mark_at_end(statement: &Statement, meant: Expression) -> Option<Does> {
    if let Does::Either { otherwise, .. } = &statement.does {
        return with_mark_at_end(otherwise, meant);
    }
    let mut does = statement.does.clone();
    let values = match &mut does {
        Does::Take(values) | Does::Step(Step { operands: values, .. }) => &mut values[..],
        Does::Let(_, value) | Does::Copy { value, .. } => std::slice::from_mut(value),
        _ => return None,
    };
    let last = values.iter_mut().find(|value| value.span.end() == statement.span.end())?;
    let span = last.span.to(meant.span);
    *last =
        Expression { span, form: Form::Instead { done: Box::new(last.clone()), meant: Box::new(meant), claim: None } };
    Some(does)
}

/// The verb with which a step begins.
fn verb(step: &Pair<'_, Rule>) -> Verb {
    if step.as_rule() == Rule::subtract_from {
        return Verb::SubtractFrom;
    }
    let word = step.as_str().split(|c: char| !c.is_ascii_alphabetic()).next();
    word.and_then(Verb::named).expect("each verb of the grammar has an entry in verb.rs")
}

fn named_sides(word: &Pair<'_, Rule>) -> Sides {
    match word.as_str().trim_end().to_lowercase().as_str() {
        "both" => Sides::Both,
        "it" => Sides::Lone,
        _ => Sides::One(side(word)),
    }
}
