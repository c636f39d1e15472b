//! What an expression can be worth.

use std::cmp::Ordering;
use std::sync::Arc;

use super::fault::{Fault, Ran};
use crate::input::{Error, Span};
use crate::measure::Measure;
use crate::number::{Number, Phrase, phrase};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Number(Number),
    Measure(Arc<Measure>),
    Truth(bool),
    Text(Arc<String>),
    List(Arc<List>),
    /// A name's slot before its `let`.
    #[default]
    Unset,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct List {
    pub items: Vec<Value>,
    /// Its items and theirs, with a long number counted as several.
    pub weight: u64,
    pub depth: usize,
}

impl Value {
    pub fn number(&self) -> Option<&Number> {
        if let Value::Number(number) = self { Some(number) } else { None }
    }

    pub fn measure(&self) -> Option<&Arc<Measure>> {
        if let Value::Measure(measure) = self { Some(measure) } else { None }
    }

    pub fn weight(&self) -> u64 {
        match self {
            Value::Number(number) if !number.is_small() => 4 + number.size() / 16,
            Value::Measure(measure) => 8 + measure.size() / 16,
            Value::Text(text) => 1 + text.len() as u64 / 16,
            Value::List(list) => 3 + list.weight,
            _ => 1,
        }
    }

    /// Its sort, for messages.
    pub fn sort(&self) -> &'static str {
        match self {
            Value::Number(_) => "a number",
            Value::Measure(_) => "a measure",
            Value::Truth(_) => "a condition",
            Value::Text(_) => "a text",
            Value::List(_) => "a list",
            Value::Unset => "nothing",
        }
    }

    /// The value as `show` prints it.
    pub fn phrase(&self) -> Phrase {
        match self {
            Value::Number(number) => number.into(),
            Value::Measure(measure) => measure.printed().into(),
            Value::Truth(truth) => truth.to_string().into(),
            Value::Text(text) => text.as_str().into(),
            Value::List(list) => phrase!["[", Phrase::join(list.items.iter().map(Value::phrase), ", "), "]"],
            Value::Unset => Phrase::default(),
        }
    }

    /// An order over all values. Lists go by their first items first.
    pub fn order(&self, other: &Value) -> Ordering {
        match (self, other) {
            (Value::Number(a), Value::Number(b)) => a.cmp(b),
            (Value::Measure(a), Value::Measure(b)) => a.compare(b).unwrap_or_else(|_| a.amounts.cmp(&b.amounts)),
            (Value::Truth(a), Value::Truth(b)) => a.cmp(b),
            (Value::Text(a), Value::Text(b)) => a.cmp(b),
            (Value::List(a), Value::List(b)) => {
                let mut orders = a.items.iter().zip(&b.items).map(|(x, y)| x.order(y));
                orders.find(|order| order.is_ne()).unwrap_or(a.items.len().cmp(&b.items.len()))
            }
            _ => self.sort().cmp(other.sort()),
        }
    }

    /// Takes another's value. Threads share lists, so a list's count is left alone where it can be.
    #[inline]
    pub fn restore(&mut self, other: &Value) {
        if !matches!((&*self, other), (Value::List(a), Value::List(b)) if Arc::ptr_eq(a, b)) {
            *self = other.clone();
        }
    }
}

impl From<Number> for Value {
    #[inline]
    fn from(number: Number) -> Value {
        Value::Number(number)
    }
}

impl From<Measure> for Value {
    fn from(measure: Measure) -> Value {
        Value::Measure(Arc::new(measure))
    }
}

#[cold]
pub(super) fn mismatch(wanted: &'static str, found: &Value, span: Span) -> Fault {
    let found = found.sort();
    let hint = match (wanted, found) {
        ("a condition", _) => "compare it with something, as in `r > 1`",
        ("a list", _) => "a list looks like `[2, 3, 5]` or `regulars(2, 81)`",
        ("a number", "a measure") => "`look_up(…)` gives its floating number, and `… / 1 ninda` its amount in a unit",
        ("a measure", "a number") => {
            "a measure has a unit, as in `5 ninda`; `read_off(n, 1 ninda)` finds one for a number"
        }
        (_, "a list") => "take one item with `list[1]`, or go through them with `for`",
        _ => "",
    };
    Fault::new(span, move || Error::new(format!("this is {found}, and {wanted} is needed here")).with_hint(hint))
}

#[inline(always)]
pub(super) fn as_number(value: Value, span: Span) -> Ran<Number> {
    match value {
        Value::Number(number) => Ok(number),
        other => Err(mismatch("a number", &other, span)),
    }
}
