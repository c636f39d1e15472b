//! The sites in what makes a measure, or takes one.

use std::sync::Arc;

use crate::compile::{Builtin, Node, Op};
use crate::input::Error;
use crate::machine::eval::measures::STEPS_PER_OPERATION;
use crate::machine::fault::{Fault, Ran};
use crate::machine::machine::Machine;
use crate::machine::value::{Value, mismatch};
use crate::slip::{Derivation, Origin, Role};
use crate::syntax::tree::Operator;

fn origin(derivation: Derivation) -> Option<Origin> {
    Some(Origin::Measured(Arc::new(derivation)))
}

impl<'a> Machine<'a> {
    /// `trace`, for the nodes that only a script with measures has, and those that it does not go into.
    #[inline(never)]
    pub(in crate::machine) fn trace_measured(&mut self, node: &'a Node) -> Ran<(Value, Option<Origin>)> {
        let span = node.span;
        let here = |error: Error| Fault::of(span, error);
        Ok(match &node.op {
            Op::Measure(_) => (self.value(node)?, Some(Origin::Read)),
            Op::Of(inner, quantity) => match self.trace(inner)? {
                (Value::Measure(measure), origin) => (measure.settled(*quantity).map_err(here)?.into(), origin),
                (other, _) => return Err(mismatch("a measure", &other, inner.span)),
            },
            Op::Builtin(Builtin::LookUp, arguments) => {
                let value = self.inner_value(&arguments[0], Role::Operand)?;
                let Value::Measure(measure) = value else { return Err(mismatch("a measure", &value, span)) };
                let table = self.table_name(arguments.get(1))?;
                self.budget.spend(STEPS_PER_OPERATION, span)?;
                let number = measure.look_up(table.as_deref().map(String::as_str)).map_err(here)?;
                (number.into(), origin(Derivation::LookUp { measure, table }))
            }
            Op::Builtin(Builtin::ReadOff, arguments) => {
                // The size that is expected is in the scribe's head, and no site.
                let (number, near) = (self.inner(&arguments[0], Role::Operand)?, self.measure(&arguments[1])?);
                let table = self.table_name(arguments.get(2))?;
                self.budget.spend(STEPS_PER_OPERATION, span)?;
                self.budget.weigh(number.size() + near.size(), false, span)?;
                let measure = near.read_off(&number, table.as_deref().map(String::as_str)).map_err(here)?;
                (measure.into(), origin(Derivation::ReadOff { number, near, table }))
            }
            Op::Builtin(Builtin::Sum, arguments) => {
                let list = self.list(&arguments[0])?;
                let sum = self.sum_values(&list, arguments[0].span, span)?;
                let terms: Vec<_> = list.items.iter().filter_map(Value::measure).cloned().collect();
                (sum, if terms.is_empty() { None } else { origin(Derivation::Sum(terms)) })
            }
            _ => (self.value(node)?, None),
        })
    }

    /// Arithmetic on values that are not both numbers.
    pub(in crate::machine) fn combine_traced(
        &mut self,
        operator: Operator,
        x: &Value,
        y: &Value,
        node: &Node,
    ) -> Ran<(Value, Option<Origin>)> {
        let value = self.reckon_values(operator, x, y, node.span)?;
        let origin = match (operator, x.measure().cloned().zip(y.measure().cloned())) {
            (Operator::Plus, Some((x, y))) => origin(Derivation::Sum(vec![x, y])),
            (Operator::Minus, Some((x, y))) => origin(Derivation::Difference(x, y)),
            _ => Some(Origin::Read),
        };
        Ok((value, origin))
    }
}
