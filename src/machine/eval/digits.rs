//! The functions that take a number apart, into its places or its prime factors, and put one together.

use super::arithmetic::endless;
use crate::compile::Node;
use crate::input::{Error, Span};
use crate::machine::fault::{Fault, Ran};
use crate::machine::machine::Machine;
use crate::machine::value::{Value, mismatch};
use crate::number::{Number, Places};

impl<'a> Machine<'a> {
    /// The places from the first that is not empty. A whole number keeps the zeros at its end.
    pub(super) fn digits(&mut self, node: &'a Node, span: Span) -> Ran<Value> {
        let number = self.argument(node)?;
        if number.sign() < 0 {
            let error = Error::new(format!("{number} is negative, and its places cannot show that"));
            return Err(Fault::of(node.span, error.with_hint("take `abs` of it first")));
        }
        let mut places = number.places().ok_or_else(|| endless(&number, node.span))?;
        places.resize(places.len() + usize::try_from(number.last_position()).unwrap_or(0), 0);
        self.make_list(places.into_iter().map(|place| Number::of_place(place).into()).collect(), span)
    }

    pub(super) fn number_of_digits(&mut self, node: &'a Node) -> Ran<Number> {
        let list = self.list(node)?;
        self.budget.check_places(list.items.len() as u64, node.span)?;
        self.budget.weigh(list.items.len() as u64, true, node.span)?;
        let mut places = Places::new();
        for item in &list.items {
            let number = item.number().ok_or_else(|| mismatch("a number", item, node.span))?;
            let Some(place) = number.to_i64().filter(|place| (0..60).contains(place)) else {
                let error = Error::new(format!("{number} cannot be one place"));
                return Err(Fault::of(node.span, error.with_hint("a place is a whole number from 0 to 59")));
            };
            places.push(place as u8);
        }
        Ok(Number::from_places(&places))
    }

    /// The prime factors, from the least, each as often as it divides the number.
    pub(super) fn factors(&mut self, node: &'a Node, span: Span) -> Ran<Value> {
        let number = self.whole(node)?;
        if number.sign() <= 0 {
            let error = Error::new(format!("{number} has no prime factors"));
            return Err(Fault::of(node.span, error.with_hint("give a whole number above 0")));
        }
        let factors = number.prime_factors(|steps| self.budget.spend(steps, span))?;
        self.make_list(factors.into_iter().map(Value::Number).collect(), span)
    }
}
