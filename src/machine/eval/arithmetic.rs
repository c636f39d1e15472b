//! Arithmetic within the limits, and its refusals.

use crate::input::{Error, Limit, Span};
use crate::machine::budget::Budget;
use crate::machine::fault::{Fault, Ran};
use crate::number::Number;
use crate::syntax::tree::Operator;

/// An inexact root's bounds are given to so many places.
const PLACES_OF_BOUNDS: i64 = 4;

#[inline(always)]
pub(crate) fn reciprocal(number: &Number, span: Span) -> Ran<Number> {
    number.reciprocal().ok_or_else(|| {
        let number = number.clone();
        Fault::new(span, move || {
            if number.is_zero() {
                return Error::new("0 has no reciprocal");
            }
            Error::new(format!("{number} is not regular, so it has no reciprocal whose places end"))
                .with_hint(format!("for the exact value, which repeats, write `1 / {number}`"))
        })
    })
}

#[cold]
pub(crate) fn endless(number: &Number, span: Span) -> Fault {
    let number = number.clone();
    Fault::new(span, move || {
        Error::new(format!("the places of {number} never end, so it has no floating form"))
            .with_hint("`cut(n, 4)` keeps four places after the semicolon")
    })
}

impl Budget<'_> {
    /// What must be put to a divisor to give a number. Unless the divisor is regular, its places must end.
    pub(in crate::machine) fn quotient(&mut self, number: &Number, divisor: &Number, span: Span) -> Ran<Number> {
        let quotient = self.reckon(Operator::Over, number, divisor, span)?;
        if divisor.is_regular() || quotient.terminates() {
            return Ok(quotient);
        }
        let number = number.clone();
        let divisor = divisor.clone();
        Err(Fault::new(span, move || {
            Error::new(format!(
                "{divisor} is not regular, and no number whose places end can be put to it to give {number}"
            ))
            .with_hint(format!("for the exact value, which repeats, write `take {number} / {divisor}`"))
        }))
    }

    #[inline(always)]
    pub fn reckon(&mut self, operator: Operator, a: &Number, b: &Number, span: Span) -> Ran<Number> {
        if a.is_small() && b.is_small() {
            match operator {
                Operator::Plus => return Ok(a + b),
                Operator::Minus => return Ok(a - b),
                Operator::Times => return Ok(a * b),
                Operator::Over if b.is_regular() => return a.checked_div(b).ok_or_else(|| by_zero(span)),
                _ => {}
            }
        }
        self.reckon_with_care(operator, a, b, span)
    }

    #[inline(never)]
    fn reckon_with_care(&mut self, operator: Operator, a: &Number, b: &Number, span: Span) -> Ran<Number> {
        if operator == Operator::Power {
            return self.power(a, b, span);
        }
        let scales = matches!(operator, Operator::Times | Operator::Over);
        let terminates = a.terminates() && b.terminates() && (operator != Operator::Over || b.is_regular());
        // Regular numbers are multiplied by adding their exponents, however long they are.
        if scales && terminates {
            let [x, y] = [a, b].map(|number| if number.is_regular() { 0 } else { number.size().min(1 << 30) / 10 });
            self.spend(4 + (x + y) / 4 + x * y / 1024, span)?;
        } else {
            self.weigh(a.size() + b.size(), terminates, span)?;
        }
        let result = match operator {
            Operator::Plus => a + b,
            Operator::Minus => a - b,
            Operator::Times => a * b,
            _ => a.checked_div(b).ok_or_else(|| by_zero(span))?,
        };
        self.check_length(&result, span)?;
        Ok(result)
    }

    /// Counts the steps of an operation on so many places. Fractions that repeat need a gcd, whose
    /// time goes as the square of their length.
    pub fn weigh(&mut self, places: u64, terminates: bool, span: Span) -> Ran<()> {
        let words = places.min(1 << 30) / 10;
        self.spend(
            if terminates { 4 + words / 2 + words * words / 8192 } else { 12 + 20 * words + words * words / 8 },
            span,
        )
    }

    pub fn check_places(&self, places: u64, span: Span) -> Ran<()> {
        if places > self.limits.places.min(1 << 32) {
            return Err(Fault::limit(span, "this number", self.limits.places, "places", Limit::Places));
        }
        Ok(())
    }

    fn check_length(&self, number: &Number, span: Span) -> Ran<()> {
        if number.is_longer_than(self.limits.places.min(1 << 32)) {
            return self.check_places(u64::MAX, span);
        }
        Ok(())
    }

    fn power(&mut self, base: &Number, exponent: &Number, span: Span) -> Ran<Number> {
        if !exponent.is_whole() {
            return Err(Fault::plain(span, "an exponent must be a whole number", "for a square root write `root(n)`"));
        }
        let exponent = if base.is_zero() || base.abs() == Number::ONE {
            // Only its sign and its parity matter.
            exponent.sign() * if (exponent * &Number::HALF).is_whole() { 2 } else { 1 }
        } else {
            exponent.to_i64().unwrap_or(i64::MAX)
        };
        let times = exponent.unsigned_abs();
        // A short base may count as no places at all, so its 64th power is measured.
        let places = match base.size() {
            size if size > 16 || times < 64 => size.saturating_mul(times),
            _ => base.pow(64).map_or(0, |power| power.size()).saturating_mul(times / 64),
        };
        self.check_places(places / 2, span)?;
        if !base.is_regular() && places > 10 {
            self.weigh(places, true, span)?;
        }
        let result = base.pow(exponent).ok_or_else(|| by_zero(span))?;
        self.check_length(&result, span)?;
        Ok(result)
    }

    /// The exact square root or cube root.
    pub fn root(&mut self, number: &Number, degree: u32, span: Span) -> Ran<Number> {
        if !number.is_small() {
            self.weigh(4 * number.size(), true, span)?;
        }
        number.root(degree).ok_or_else(|| {
            let number = number.clone();
            Fault::new(span, move || inexact_root(&number, degree))
        })
    }
}

fn by_zero(span: Span) -> Fault {
    Fault::plain(span, "this divides by zero", "")
}

fn inexact_root(number: &Number, degree: u32) -> Error {
    if number.sign() < 0 {
        return Error::new(format!("{number} is negative, and has no root"));
    }
    let name = if degree == 2 { "square root" } else { "cube root" };
    let below = number.root_to(degree, PLACES_OF_BOUNDS);
    let above = &below + &Number::ONE.shifted(-PLACES_OF_BOUNDS);
    let whole = number.root_to(degree, 0);
    let exact =
        (1..i64::from(degree)).map(|places| number.shifted(places)).find(|scaled| scaled.root(degree).is_some());
    let hint = match exact {
        Some(scaled) => format!("the same places read as {scaled} have an exact root"),
        None if degree == 2 => "`root_to(n, 4)` gives the lower bound to four places".into(),
        None => String::new(),
    };
    let wholes = format!("{whole} and {}", &whole + &Number::ONE);
    Error::new(format!(
        "{number} has no exact {name}: it lies between {wholes}, and more closely between {below} and {above}"
    ))
    .with_hint(hint)
}
