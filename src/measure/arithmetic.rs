//! Sums, products, quotients and roots of measures. Nothing is rounded, and nothing is guessed.

use std::cmp::Ordering;

use super::amount::{Amount, Measure};
use super::quantity::Quantity;
use crate::input::{Error, Result};
use crate::number::Number;

/// What a quotient or a product comes to.
pub(crate) enum Reckoned {
    Number(Number),
    Measure(Measure),
}

fn by_zero() -> Error {
    Error::new("this divides by zero")
}

impl Measure {
    /// What `combine` makes of the two, for each quantity that both may be.
    fn pairwise(&self, other: &Measure, deed: &str, combine: fn(&Number, &Number) -> Number) -> Result<Measure> {
        let mut amounts = Vec::new();
        for ours in &self.amounts {
            if let Some(theirs) = other.amount(ours.quantity) {
                amounts.push(Amount { quantity: ours.quantity, size: combine(&ours.size, &theirs.size) });
            }
        }
        if amounts.is_empty() {
            return Err(Error::new(format!(
                "one is {} and the other {}, so they cannot be {deed}",
                self.kinds(),
                other.kinds()
            )));
        }
        Ok(self.with(amounts))
    }

    pub fn plus(&self, other: &Measure) -> Result<Measure> {
        self.pairwise(other, "added", |a, b| a + b)
    }

    pub fn minus(&self, other: &Measure) -> Result<Measure> {
        self.pairwise(other, "subtracted", |a, b| a - b)
    }

    pub fn compare(&self, other: &Measure) -> Result<Ordering> {
        self.pairwise(other, "compared", |a, b| a - b)?.agreed(|difference| Ok(difference.size.sign().cmp(&0)))
    }

    pub fn scaled(&self, factor: &Number) -> Measure {
        let scaled = |amount: &Amount| Amount { quantity: amount.quantity, size: &amount.size * factor };
        self.with(self.amounts.iter().map(scaled).collect())
    }

    pub fn shared(&self, divisor: &Number) -> Result<Measure> {
        Ok(self.scaled(&Number::ONE.checked_div(divisor).ok_or_else(by_zero)?))
    }

    /// The quantity of so many dimensions, if this system has units for it.
    fn spatial(&self, dimensions: Option<i32>) -> Option<Quantity> {
        Quantity::of_dimensions(dimensions?).filter(|&quantity| self.system.scale(quantity).is_some())
    }

    pub fn times(&self, other: &Measure) -> Result<Measure> {
        let mut products = Vec::new();
        for ours in &self.amounts {
            for theirs in &other.amounts {
                let dimensions = ours.quantity.dimensions().zip(theirs.quantity.dimensions()).map(|(a, b)| a + b);
                if let Some(quantity) = self.spatial(dimensions) {
                    products.push(Amount { quantity, size: &ours.size * &theirs.size });
                }
            }
        }
        match products.len() {
            0 => Err(Error::new(format!("{} times {} is no measure", self.kinds(), other.kinds())).with_hint(
                "lengths and areas multiply; for a rate, divide by its unit first: `field / 1 iku * 2 gur`",
            )),
            1 => Ok(self.with(products)),
            _ => Err(self.more_open(other).unsettled()),
        }
    }

    fn more_open<'m>(&'m self, other: &'m Measure) -> &'m Measure {
        if self.amounts.len() >= other.amounts.len() { self } else { other }
    }

    pub fn over(&self, other: &Measure) -> Result<Reckoned> {
        if self.is_field && self.amounts.len() > 1 && other.amount(Quantity::Length).is_some() {
            return self.settled(Quantity::Area)?.over(other);
        }
        // Two open measures are of one kind, whichever that is.
        let are_both_open = self.amounts.len() > 1 && other.amounts.len() > 1;
        let mut ratios = Vec::new();
        let mut quotients = Vec::new();
        let mut divisors = Vec::new();
        let mut dividends = Vec::new();
        for ours in &self.amounts {
            for theirs in &other.amounts {
                let size = ours.size.checked_div(&theirs.size).ok_or_else(by_zero)?;
                let dimensions = ours.quantity.dimensions().zip(theirs.quantity.dimensions()).map(|(a, b)| a - b);
                if ours.quantity == theirs.quantity {
                    ratios.push(size);
                } else if let (Some(quantity), false) = (self.spatial(dimensions), are_both_open) {
                    quotients.push(Amount { quantity, size });
                } else {
                    continue;
                }
                dividends.push(ours.clone());
                divisors.push(theirs.clone());
            }
        }
        ratios.dedup();
        dividends.dedup();
        divisors.dedup();
        match (&ratios[..], quotients.len()) {
            ([ratio], 0) => Ok(Reckoned::Number(ratio.clone())),
            ([], 1) => Ok(Reckoned::Measure(self.with(quotients))),
            ([], 0) => Err(Error::new(format!("{} cannot be divided by {}", self.kinds(), other.kinds()))
                .with_hint("for a rate, divide each by its unit: `(grain / 1 gur) / (field / 1 iku)`")),
            _ => Err(self.with(dividends).more_open(&self.with(divisors)).unsettled()),
        }
    }

    pub fn power(&self, exponent: &Number) -> Result<Measure> {
        match exponent.to_i64() {
            Some(1) => Ok(self.clone()),
            Some(2) => self.times(self),
            Some(3) => self.times(self)?.times(self),
            _ => Err(Error::new(format!("{} to the power {exponent} is no measure", self.kinds()))
                .with_hint("a length can be squared or cubed, and `root(area)` is a side")),
        }
    }

    /// The side of a square or of a cube.
    pub fn root(&self, degree: u32) -> Result<Measure> {
        let (quantity, shape) = if degree == 2 { (Quantity::Area, "square") } else { (Quantity::Volume, "cube") };
        let Some(amount) = self.amount(quantity) else {
            let message = format!("this is {}, and only {} has a {shape} root", self.kinds(), quantity.with_article());
            return Err(Error::new(message));
        };
        match amount.size.root(degree) {
            Some(side) => Ok(Measure::new(&self.system, Quantity::Length, side)),
            None => Err(Error::new(format!("a {shape} of {} has no exact side", self.system.standard(amount)))
                .with_hint("`root_to(look_up(area), 3)` approaches the floating number of a square's")),
        }
    }
}
