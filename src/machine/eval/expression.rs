//! Works out expressions. `number` and `truth` are the short ways to `value`'s commonest answers.

use std::sync::Arc;

use super::arithmetic::reciprocal;
use crate::compile::{CompiledBody, Node, Op, unknown_name};
use crate::input::{Error, Remedy, Span, with_room};
use crate::machine::fault::{Fault, Ran};
use crate::machine::machine::Machine;
use crate::machine::value::{List, Value, as_number, mismatch};
use crate::number::Number;
use crate::syntax::tree::{Operator, Relation};
use crate::tablet::Cell;

/// So many calls may be under way before the stack is looked at.
const SHALLOW: u64 = 2;

impl<'a> Machine<'a> {
    #[inline(always)]
    pub fn number(&mut self, node: &'a Node) -> Ran<Number> {
        let held = match &node.op {
            Op::Number(number) => return Ok(number.clone()),
            Op::Global(index) => &self.state.slots[*index],
            Op::Local(index) => &self.state.slots[self.state.base + index],
            _ => return self.compute(node),
        };
        match held {
            Value::Number(number) => Ok(number.clone()),
            _ => self.compute(node),
        }
    }

    fn compute(&mut self, node: &'a Node) -> Ran<Number> {
        if self.may_be_measured(node) {
            return as_number(self.measured(node)?, node.span);
        }
        match &node.op {
            Op::Arithmetic(operator, a, b) => {
                let (a, b) = (self.number(a)?, self.number(b)?);
                self.budget.reckon(*operator, &a, &b, node.span)
            }
            Op::Square(a) => {
                let a = self.number(a)?;
                self.budget.reckon(Operator::Times, &a, &a, node.span)
            }
            Op::Reciprocal(a) => {
                let a = self.number(a)?;
                reciprocal(&a, node.span)
            }
            Op::It => self.state.lone(node.span).cloned(),
            Op::Side(side) => self.state.side(*side, node.span).cloned(),
            Op::Builtin(builtin, arguments) if builtin.gives_number() => {
                self.numeric_builtin(*builtin, arguments, node.span)
            }
            Op::Call(callable, arguments) if self.remembers(*callable) => {
                as_number(self.remembered_call(*callable, arguments, node.span)?, node.span)
            }
            Op::Call(callable, arguments) => self.call(*callable, arguments, node.span, Machine::number),
            _ => as_number(self.value(node)?, node.span),
        }
    }

    pub fn truth(&mut self, node: &'a Node) -> Ran<bool> {
        match &node.op {
            Op::Relation(relation, a, b) if self.program.has_measures => {
                let (a, b) = (self.value(a)?, self.value(b)?);
                self.relate_measures(*relation, &a, &b, node.span)
            }
            Op::Relation(relation @ (Relation::Equal | Relation::Unequal), a, b) => {
                let (a, b) = (self.value(a)?, self.value(b)?);
                self.relate(*relation, &a, &b, node.span)
            }
            Op::Relation(relation, a, b) => {
                let (a, b) = (self.number(a)?, self.number(b)?);
                self.rank(*relation, &a, &b, node.span)
            }
            Op::And(a, b) => Ok(self.truth(a)? && self.truth(b)?),
            Op::Or(a, b) => Ok(self.truth(a)? || self.truth(b)?),
            Op::Not(a) => Ok(!self.truth(a)?),
            Op::Call(callable, arguments) => self.call(*callable, arguments, node.span, Machine::truth),
            _ => match self.value(node)? {
                Value::Truth(truth) => Ok(truth),
                other => Err(mismatch("a condition", &other, node.span)),
            },
        }
    }

    #[inline(always)]
    fn rank(&mut self, relation: Relation, a: &Number, b: &Number, span: Span) -> Ran<bool> {
        if !(a.is_small() && b.is_small()) {
            self.budget.weigh(a.size().max(b.size()), true, span)?;
        }
        Ok(match relation {
            Relation::Matches => a.matches(b),
            Relation::Equal => a == b,
            Relation::Unequal => a != b,
            Relation::Less => a < b,
            Relation::AtMost => a <= b,
            Relation::Greater => a > b,
            Relation::AtLeast => a >= b,
        })
    }

    pub(in crate::machine) fn relate(&mut self, relation: Relation, a: &Value, b: &Value, span: Span) -> Ran<bool> {
        if let (Value::Number(a), Value::Number(b)) = (a, b) {
            return self.rank(relation, a, b, span);
        }
        if a.sort() != b.sort() {
            return Err(mismatch(a.sort(), b, span));
        }
        if !matches!(relation, Relation::Equal | Relation::Unequal) {
            return Err(mismatch("a number", a, span));
        }
        self.budget.spend(a.weight() / 4, span)?;
        Ok((a == b) == (relation == Relation::Equal))
    }

    pub fn value(&mut self, node: &'a Node) -> Ran<Value> {
        let span = node.span;
        Ok(match &node.op {
            Op::Number(number) => number.clone().into(),
            Op::Global(index) => self.held(*index, span)?,
            Op::Local(index) => self.held(self.state.base + index, span)?,
            _ if self.may_be_measured(node) => self.measured(node)?,
            Op::Arithmetic(..) | Op::Square(_) | Op::Reciprocal(_) | Op::Side(_) | Op::It => self.compute(node)?.into(),
            Op::Negative(a) => (-&self.number(a)?).into(),
            Op::Relation(..) | Op::And(..) | Op::Or(..) | Op::Not(_) => Value::Truth(self.truth(node)?),
            Op::Builtin(builtin, arguments) if builtin.gives_number() => {
                self.numeric_builtin(*builtin, arguments, span)?.into()
            }
            Op::Call(callable, arguments) if self.remembers(*callable) => {
                self.remembered_call(*callable, arguments, span)?
            }
            Op::Call(callable, arguments) => self.call(*callable, arguments, span, Machine::value)?,
            _ => self.rarer_value(node)?,
        })
    }

    #[inline(never)]
    fn rarer_value(&mut self, node: &'a Node) -> Ran<Value> {
        let span = node.span;
        match &node.op {
            Op::Text(text) => Ok(Value::Text(text.clone())),
            Op::Measure(measure) => Ok(Value::Measure(measure.clone())),
            Op::Of(a, quantity) => {
                Ok(self.measure(a)?.settled(*quantity).map_err(|error| Fault::of(span, error))?.into())
            }
            Op::Choice(condition, then, otherwise) => {
                let chosen = if self.truth(condition)? { then } else { otherwise };
                self.value(chosen)
            }
            Op::Builtin(builtin, arguments) => self.builtin(*builtin, arguments, span),
            Op::List(nodes) => {
                let items = nodes.iter().map(|node| self.value(node)).collect::<Ran<Vec<Value>>>()?;
                self.make_list(items, span)
            }
            Op::Comprehension(comprehension) => self.comprehend(comprehension, span),
            Op::Item(list, index) => self.item(list, index),
            Op::Cell { tablet, row, column } => self.cell(*tablet, row, *column, span),
            Op::Instead(instead) => self.instead(instead),
            _ => self.value(node),
        }
    }

    #[inline(always)]
    fn held(&self, index: usize, span: Span) -> Ran<Value> {
        match &self.state.slots[index] {
            Value::Unset => Err(Fault::of(span, unknown_name(self.program, self.program.words(span), span))),
            value => Ok(value.clone()),
        }
    }

    pub(in crate::machine) fn list(&mut self, node: &'a Node) -> Ran<Arc<List>> {
        match self.value(node)? {
            Value::List(list) => Ok(list),
            other => Err(mismatch("a list", &other, node.span)),
        }
    }

    /// A whole number that is not negative. One too great for any run is taken as the greatest.
    pub(in crate::machine) fn count(&mut self, node: &'a Node) -> Ran<u64> {
        let number = self.number(node)?;
        if !number.is_whole() || number.sign() < 0 {
            return Err(Fault::new(node.span, move || {
                Error::new(format!("{number} is not a count")).with_hint("a count is a whole number, from 0 up")
            }));
        }
        Ok(number.to_i64().unwrap_or(i64::MAX).unsigned_abs())
    }

    #[inline(always)]
    fn call<T>(
        &mut self,
        callable: usize,
        arguments: &'a [Node],
        span: Span,
        work: impl FnOnce(&mut Self, &'a Node) -> Ran<T>,
    ) -> Ran<T> {
        self.call_with(callable, arguments, span, Machine::value, work)
    }

    /// Calls a function, with one way to work out its values and another for its body.
    #[inline(always)]
    pub(in crate::machine) fn call_with<T>(
        &mut self,
        callable: usize,
        arguments: &'a [Node],
        span: Span,
        argument: impl Fn(&mut Self, &'a Node) -> Ran<Value>,
        work: impl FnOnce(&mut Self, &'a Node) -> Ran<T>,
    ) -> Ran<T> {
        let definition = self.definition(callable, arguments.len(), span)?;
        let CompiledBody::Function(body) = &definition.body else {
            return Err(mismatch("a function", &Value::Unset, span));
        };
        self.budget.spend(definition.effort, span)?;
        let base = self.state.slots.len();
        for node in arguments {
            let value = argument(self, node)?;
            self.state.slots.push(value);
        }
        if definition.locals.len() > arguments.len() {
            self.state.slots.resize(base + definition.locals.len(), Value::Unset);
        }
        let outer = std::mem::replace(&mut self.state.base, base);
        let allowed = if self.depth < SHALLOW { Ok(()) } else { self.check_depth(span) };
        self.depth += 1;
        let result = match allowed {
            Ok(()) if self.depth <= SHALLOW => work(self, body),
            Ok(()) => with_room(|| work(self, body)),
            Err(fault) => Err(fault),
        };
        self.depth -= 1;
        self.state.base = outer;
        self.state.slots.truncate(base);
        result.map_err(|fault| fault.called_from(span))
    }

    /// The row of a tablet that a number or a text names.
    pub fn row_of(&mut self, tablet: usize, node: &'a Node) -> Ran<usize> {
        let label = match self.value(node)? {
            Value::Text(text) => text.to_string(),
            Value::Number(number) => number.to_i64().map_or_else(|| number.to_string(), |whole| whole.to_string()),
            other => return Err(mismatch("a row's number", &other, node.span)),
        };
        let grid = &self.program.tablets[tablet].grid;
        self.budget.spend(4 + grid.rows.len() as u64 / 4, node.span)?;
        grid.row(&label).map_err(|error| Fault::of(node.span, error))
    }

    fn cell(&mut self, tablet: usize, row: &'a Node, column: usize, span: Span) -> Ran<Value> {
        match &self.program.tablets[tablet].grid.rows[self.row_of(tablet, row)?].cells[column] {
            Cell::Number(reading) => reading.exact_value().map(Value::Number).ok_or_else(|| {
                let message = format!("this cell reads `{}`, so its number is not known", reading.transliterate());
                Fault::of(span, Error::new(message).advising(Remedy::Restore))
            }),
            Cell::Measure(cell) => cell.plain.clone().map(Value::from).ok_or_else(|| {
                let message =
                    format!("this cell reads `{}`, so its measure is not known", cell.reading.transliterate());
                Fault::of(span, Error::new(message))
            }),
            Cell::Empty => Err(Fault::plain(span, "this cell is empty", "")),
            Cell::Unreadable(cause) => Err(Fault::of(span, Error::worded(cause.clone()))),
        }
    }
}
