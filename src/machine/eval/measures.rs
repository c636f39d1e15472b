//! Arithmetic and functions whose values may be measures.

use std::sync::Arc;

use crate::compile::{Builtin, Node, Op};
use crate::input::{Error, Result, Span, Spelling};
use crate::machine::fault::{Fault, Ran};
use crate::machine::machine::Machine;
use crate::machine::value::{List, Value, mismatch};
use crate::measure::{Measure, Reckoned};
use crate::number::{Notation, Number};
use crate::syntax::tree::{Operator, Relation};

/// An operation on measures counts as so many steps.
pub(crate) const STEPS_PER_OPERATION: u64 = 16;

fn kinds(value: &Value) -> String {
    if let Value::Measure(measure) = value { measure.kinds() } else { value.sort().into() }
}

/// The refusal of a measure beside something that is none.
fn unlike(a: &Value, b: &Value, deed: &str) -> Error {
    Error::new(format!("one is {} and the other {}, so they cannot be {deed}", kinds(a), kinds(b)))
        .with_hint("give the number a unit, or take the measure's floating number with `look_up(…)`")
}

/// Arithmetic in which one operand at least is a measure.
fn combine(operator: Operator, a: &Value, b: &Value) -> Result<Value> {
    let measure = match (operator, a, b) {
        (Operator::Plus, Value::Measure(a), Value::Measure(b)) => a.plus(b)?,
        (Operator::Minus, Value::Measure(a), Value::Measure(b)) => a.minus(b)?,
        (Operator::Times, Value::Measure(a), Value::Measure(b)) => a.times(b)?,
        (Operator::Times, Value::Measure(a), Value::Number(n))
        | (Operator::Times, Value::Number(n), Value::Measure(a)) => a.scaled(n),
        (Operator::Over, Value::Measure(a), Value::Number(n)) => a.shared(n)?,
        (Operator::Over, Value::Measure(a), Value::Measure(b)) => match a.over(b)? {
            Reckoned::Number(ratio) => return Ok(ratio.into()),
            Reckoned::Measure(quotient) => quotient,
        },
        (Operator::Power, Value::Measure(a), Value::Number(n)) => a.power(n)?,
        (Operator::Plus, ..) => return Err(unlike(a, b, "added")),
        (Operator::Minus, ..) => return Err(unlike(a, b, "subtracted")),
        (Operator::Times, ..) => return Err(unlike(a, b, "multiplied")),
        (Operator::Over, ..) => {
            return Err(Error::new(format!("{} cannot be divided by {}", kinds(a), kinds(b)))
                .with_hint("a fraction of a unit has no spaces in it: `1/2 ninda`"));
        }
        (Operator::Power, ..) => return Err(Error::new(format!("{} cannot be a power of {}", kinds(b), kinds(a)))),
    };
    Ok(measure.into())
}

impl<'a> Machine<'a> {
    /// Whether this is arithmetic that may have measures in it.
    #[inline(always)]
    pub(in crate::machine) fn may_be_measured(&self, node: &Node) -> bool {
        self.program.has_measures
            && matches!(
                node.op,
                Op::Arithmetic(..)
                    | Op::Square(_)
                    | Op::Negative(_)
                    | Op::Builtin(Builtin::Root | Builtin::CubeRoot | Builtin::Sum, _)
            )
    }

    /// The value of such arithmetic.
    #[inline(never)]
    pub(in crate::machine) fn measured(&mut self, node: &'a Node) -> Ran<Value> {
        let span = node.span;
        match &node.op {
            Op::Arithmetic(operator, a, b) => {
                let (x, y) = (self.number_or_measure(a)?, self.number_or_measure(b)?);
                self.reckon_values(*operator, &x, &y, span)
            }
            Op::Square(a) => {
                let x = self.number_or_measure(a)?;
                self.reckon_values(Operator::Times, &x, &x, span)
            }
            Op::Negative(a) => {
                let x = self.number_or_measure(a)?;
                self.reckon_values(Operator::Times, &x, &Number::from(-1).into(), span)
            }
            Op::Builtin(Builtin::Sum, arguments) => {
                let list = self.list(&arguments[0])?;
                self.sum_values(&list, arguments[0].span, span)
            }
            Op::Builtin(builtin, arguments) => {
                let x = self.number_or_measure(&arguments[0])?;
                self.root_of_value(&x, if *builtin == Builtin::Root { 2 } else { 3 }, span)
            }
            _ => self.value(node),
        }
    }

    pub(in crate::machine) fn sum_values(&mut self, list: &List, list_span: Span, span: Span) -> Ran<Value> {
        let Some(first @ Value::Measure(_)) = list.items.first() else {
            return self.sum_of(list, list_span).map(Value::Number);
        };
        let mut sum = first.clone();
        for item in &list.items[1..] {
            sum = self.reckon_values(Operator::Plus, &sum, item, span)?;
        }
        Ok(sum)
    }

    pub(in crate::machine) fn number_or_measure(&mut self, node: &'a Node) -> Ran<Value> {
        match self.value(node)? {
            value @ (Value::Number(_) | Value::Measure(_)) => Ok(value),
            other => Err(mismatch("a number", &other, node.span)),
        }
    }

    pub(in crate::machine) fn reckon_values(
        &mut self,
        operator: Operator,
        a: &Value,
        b: &Value,
        span: Span,
    ) -> Ran<Value> {
        if let (Value::Number(a), Value::Number(b)) = (a, b) {
            return self.budget.reckon(operator, a, b, span).map(Value::Number);
        }
        let value = combine(operator, a, b).map_err(|error| Fault::of(span, error))?;
        if let Value::Measure(measure) = &value {
            self.budget.check_places(measure.size(), span)?;
            self.budget.weigh(measure.size(), false, span)?;
        }
        self.budget.spend(STEPS_PER_OPERATION, span)?;
        Ok(value)
    }

    pub(in crate::machine) fn root_of_value(&mut self, value: &Value, degree: u32, span: Span) -> Ran<Value> {
        match value {
            Value::Measure(measure) => Ok(measure.root(degree).map_err(|error| Fault::of(span, error))?.into()),
            Value::Number(number) => self.budget.root(number, degree, span).map(Value::Number),
            other => Err(mismatch("a number", other, span)),
        }
    }

    pub(in crate::machine) fn relate_measures(
        &mut self,
        relation: Relation,
        a: &Value,
        b: &Value,
        span: Span,
    ) -> Ran<bool> {
        let is_equation = matches!(relation, Relation::Equal | Relation::Unequal);
        let order = match (a, b) {
            (Value::Measure(_), _) | (_, Value::Measure(_)) if relation == Relation::Matches => {
                let measure = if matches!(a, Value::Measure(_)) { a } else { b };
                return Err(mismatch("a number", measure, span));
            }
            (Value::Measure(a), Value::Measure(b)) => a.compare(b).map_err(|error| Fault::of(span, error))?,
            (Value::Measure(_), _) | (_, Value::Measure(_)) => return Err(Fault::of(span, unlike(a, b, "compared"))),
            // An open measure is equal to a settled one, in a list too.
            (Value::List(_), Value::List(_)) if is_equation => {
                self.budget.spend(a.weight(), span)?;
                a.order(b)
            }
            _ => return self.relate(relation, a, b, span),
        };
        self.budget.spend(STEPS_PER_OPERATION, span)?;
        Ok(match relation {
            Relation::Equal | Relation::Matches => order.is_eq(),
            Relation::Unequal => order.is_ne(),
            Relation::Less => order.is_lt(),
            Relation::AtMost => order.is_le(),
            Relation::Greater => order.is_gt(),
            Relation::AtLeast => order.is_ge(),
        })
    }

    /// Refuses to sort measures that are not all of one kind.
    pub(in crate::machine) fn check_comparable(&mut self, keys: &[Value], span: Span) -> Ran<()> {
        let Some(Value::Measure(first)) = keys.first() else { return Ok(()) };
        let mut narrowest = first.scaled(&Number::ZERO);
        for key in keys {
            if let Value::Measure(measure) = key {
                narrowest.compare(measure).map_err(|error| Fault::of(span, error))?;
                narrowest.amounts.retain(|amount| measure.amount(amount.quantity).is_some());
            }
        }
        Ok(())
    }

    pub(in crate::machine) fn measure(&mut self, node: &'a Node) -> Ran<Arc<Measure>> {
        match self.value(node)? {
            Value::Measure(measure) => Ok(measure),
            other => Err(mismatch("a measure", &other, node.span)),
        }
    }

    /// The name of a table, if a function is given one.
    pub(in crate::machine) fn table_name(&mut self, node: Option<&'a Node>) -> Ran<Option<Arc<String>>> {
        let Some(node) = node else { return Ok(None) };
        match self.value(node)? {
            Value::Text(name) => Ok(Some(name)),
            other => Err(mismatch("a table's name in quotation marks", &other, node.span)),
        }
    }

    pub(in crate::machine) fn look_up(&mut self, arguments: &'a [Node], span: Span) -> Ran<Number> {
        let measure = self.measure(&arguments[0])?;
        let table = self.table_name(arguments.get(1))?;
        self.budget.spend(STEPS_PER_OPERATION, span)?;
        measure.look_up(table.as_deref().map(String::as_str)).map_err(|error| Fault::of(span, error))
    }

    pub(in crate::machine) fn measure_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &'a [Node],
        span: Span,
    ) -> Ran<Value> {
        let here = |error: Error| Fault::of(span, error);
        self.budget.spend(STEPS_PER_OPERATION, span)?;
        let spelling = match builtin {
            Builtin::ReadOff => {
                let (number, near) = (self.number(&arguments[0])?, self.measure(&arguments[1])?);
                let table = self.table_name(arguments.get(2))?;
                self.budget.weigh(number.size() + near.size(), false, span)?;
                return Ok(near.read_off(&number, table.as_deref().map(String::as_str)).map_err(here)?.into());
            }
            Builtin::SchoolTable => return self.school_table(&arguments[0], span),
            Builtin::InAscii => Spelling::Ascii,
            Builtin::InCuneiform => Spelling::Cuneiform,
            _ => Spelling::Metric,
        };
        let text = match self.value(&arguments[0])? {
            Value::Measure(measure) => measure.spell(spelling).map_err(here)?,
            Value::Number(number) if spelling == Spelling::Cuneiform => {
                self.budget.weigh(8 * number.size() + 400, true, span)?;
                number.spell(Notation::Cuneiform)
            }
            other => return Err(mismatch("a measure", &other, arguments[0].span)),
        };
        Ok(Value::Text(Arc::new(text)))
    }

    pub(super) fn in_units(&mut self, arguments: &'a [Node], span: Span) -> Ran<Value> {
        let measure = self.measure(&arguments[0])?;
        let mut units = Vec::new();
        for item in &self.list(&arguments[1])?.items {
            let Value::Text(name) = item else {
                return Err(mismatch("a unit's name in quotation marks", item, arguments[1].span));
            };
            units.push(name.to_string());
        }
        self.budget.spend(STEPS_PER_OPERATION * (1 + units.len() as u64), span)?;
        self.budget.weigh(8 * measure.size(), true, span)?;
        let text = measure.in_units(&units).map_err(|error| Fault::of(arguments[1].span, error))?;
        Ok(Value::Text(Arc::new(text)))
    }

    fn school_table(&mut self, name: &'a Node, span: Span) -> Ran<Value> {
        let name = self.table_name(Some(name))?.unwrap_or_default();
        let Some(system) = &self.program.measures else { return self.make_list(Vec::new(), span) };
        let table = system.table(&name).map_err(|error| Fault::of(span, error))?;
        let sizes = table.lines(system).map_err(|error| Fault::of(span, error))?;
        if sizes.is_empty() {
            return Err(Fault::of(span, Error::new(format!("no school table of {name} is known"))));
        }
        self.budget.spend(sizes.len() as u64 * STEPS_PER_OPERATION, span)?;
        self.make_list(sizes.into_iter().map(|size| Measure::new(system, table.quantity, size).into()).collect(), span)
    }
}
