//! The operations on numbers. Each tries machine integers first.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::{Integer, Roots};
use num_rational::BigRational;
use num_traits::{Pow, Signed};

use super::powers::{Powers, each};
use super::storage::{Number, Storage};
use super::{large, small};

impl Add for &Number {
    type Output = Number;

    #[inline(always)]
    fn add(self, other: &Number) -> Number {
        if let (Storage::Small { core: x, powers: p }, Storage::Small { core: y, powers: q }) = (&self.0, &other.0)
            && let Some(pair) = small::aligned(*x, *p, *y, *q)
        {
            return small::factored(pair.left + pair.right, pair.powers);
        }
        large::add(self, other)
    }
}

impl Sub for &Number {
    type Output = Number;

    #[inline(always)]
    fn sub(self, other: &Number) -> Number {
        if let (Storage::Small { core: x, powers: p }, Storage::Small { core: y, powers: q }) = (&self.0, &other.0)
            && let Some(pair) = small::aligned(*x, *p, *y, *q)
        {
            return small::factored(pair.left - pair.right, pair.powers);
        }
        large::add(self, &-other)
    }
}

impl Mul for &Number {
    type Output = Number;

    #[inline(always)]
    #[allow(clippy::suspicious_arithmetic_impl, reason = "powers multiply by adding their exponents")]
    fn mul(self, other: &Number) -> Number {
        if let (Storage::Small { core: x, powers: p }, Storage::Small { core: y, powers: q }) = (&self.0, &other.0)
            && let Some(core) = x.checked_mul(*y)
        {
            return small::assemble(core, each(|i| i64::from(p[i]) + i64::from(q[i])));
        }
        large::multiply(self, other)
    }
}

impl Neg for &Number {
    type Output = Number;

    #[inline]
    fn neg(self) -> Number {
        match &self.0 {
            // A core is odd, so it is never `i64::MIN`.
            Storage::Small { core, powers } => Number::small(-core, *powers),
            Storage::Large(large) => large::assemble(-&large.core, large.powers),
        }
    }
}

impl Ord for Number {
    #[inline(always)]
    fn cmp(&self, other: &Number) -> Ordering {
        if let (Storage::Small { core: x, powers: p }, Storage::Small { core: y, powers: q }) = (&self.0, &other.0)
            && let Some(pair) = small::aligned(*x, *p, *y, *q)
        {
            return pair.left.cmp(&pair.right);
        }
        large::compare(self, other)
    }
}

impl PartialOrd for Number {
    #[inline(always)]
    fn partial_cmp(&self, other: &Number) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Number {
    /// What is left when every factor 2, 3 and 5 is taken out.
    #[inline]
    pub(crate) fn irregular_part(&self) -> Number {
        self.abs().with_powers([0; 3])
    }

    /// The same core under other powers.
    #[inline]
    pub(super) fn with_powers(&self, powers: Powers) -> Number {
        match &self.0 {
            Storage::Small { core, .. } => small::assemble(*core, powers),
            Storage::Large(large) => large::assemble(large.core.clone(), powers),
        }
    }

    /// The reciprocal as a scribe knew it: `None` unless the number is regular.
    #[inline]
    pub fn reciprocal(&self) -> Option<Number> {
        if self.is_regular() { Some(self.with_powers(each(|i| -self.powers()[i]))) } else { None }
    }

    /// The exact quotient, or `None` for a division by zero.
    #[inline(always)]
    pub fn checked_div(&self, divisor: &Number) -> Option<Number> {
        if let (Storage::Small { core: x, powers: p }, Storage::Small { core: y, powers: q }) = (&self.0, &divisor.0)
            && (*y == 1 || x.checked_rem(*y) == Some(0))
        {
            let core = if *y == 1 { *x } else { x / y };
            return Some(small::assemble(core, each(|i| i64::from(p[i]) - i64::from(q[i]))));
        }
        Some(self * &divisor.inverse()?)
    }

    #[inline(never)]
    fn inverse(&self) -> Option<Number> {
        if self.is_zero() {
            return None;
        }
        Some(large::assemble(self.core().recip(), self.powers().map(|power| -power)))
    }

    /// This number to a whole power, or `None` for a negative power of zero. The caller sees to it
    /// that the result is of a size to be held.
    pub(crate) fn pow(&self, exponent: i64) -> Option<Number> {
        if exponent < 0 {
            return self.inverse()?.pow(exponent.checked_neg()?);
        }
        let powers = self.powers().map(|power| power * exponent);
        if let Storage::Small { core, .. } = self.0
            && let Ok(exponent) = u32::try_from(exponent)
            && let Some(core) = core.checked_pow(exponent)
        {
            return Some(small::assemble(core, powers));
        }
        Some(large::assemble(Pow::pow(self.core(), exponent as u64), powers))
    }

    /// The magnitude.
    pub(crate) fn abs(&self) -> Number {
        if self.sign() < 0 { -self } else { self.clone() }
    }

    /// The greatest whole number that is not above this one.
    pub fn floor(&self) -> Number {
        if self.is_whole() {
            return self.clone();
        }
        if let Storage::Small { core, powers } = self.0
            && let Some(pair) = small::aligned(core, powers, 1, [0; 3])
        {
            return small::factored(pair.left.div_euclid(pair.right), [0; 3]);
        }
        let ratio = self.to_ratio();
        ratio.numer().div_floor(ratio.denom()).into()
    }

    /// The numerator of the reduced fraction.
    pub fn numerator(&self) -> Number {
        let powers = self.powers().map(|power| power.max(0));
        if self.terminates() {
            return self.with_powers(powers);
        }
        let (numerator, _) = self.core().into_raw();
        large::assemble(numerator.into(), powers)
    }

    /// The denominator of the reduced fraction.
    pub fn denominator(&self) -> Number {
        let powers = self.powers().map(|power| (-power).max(0));
        if self.terminates() {
            return small::assemble(1, powers);
        }
        let (_, denominator) = self.core().into_raw();
        large::assemble(denominator.into(), powers)
    }

    /// The greatest common divisor of two whole numbers.
    #[inline]
    pub(crate) fn gcd(&self, other: &Number) -> Number {
        if self.is_zero() || other.is_zero() {
            return (self + other).abs();
        }
        let p = self.powers();
        let q = other.powers();
        let common = each(|i| p[i].min(q[i]));
        if self.is_regular() || other.is_regular() {
            return small::assemble(1, common);
        }
        match (&self.0, &other.0) {
            (Storage::Small { core: x, .. }, Storage::Small { core: y, .. }) => small::assemble(x.gcd(y), common),
            _ => large::assemble(self.core().numer().gcd(other.core().numer()).into(), common),
        }
    }

    /// The exact square root (`degree` 2) or cube root (3) of a number that is not negative.
    pub(crate) fn root(&self, degree: u32) -> Option<Number> {
        let powers = self.powers();
        if self.sign() < 0 || powers.iter().any(|power| power % i64::from(degree) != 0) {
            return None;
        }
        let powers = powers.map(|power| power / i64::from(degree));
        if let Storage::Small { core, .. } = self.0 {
            let root = core.nth_root(degree);
            return if root.pow(degree) == core { Some(small::assemble(root, powers)) } else { None };
        }
        let core = self.core();
        let root = BigRational::new_raw(exact_root(core.numer(), degree)?, exact_root(core.denom(), degree)?);
        Some(large::assemble(root, powers))
    }

    /// The root of the magnitude, cut after so many places beyond the semicolon.
    pub(crate) fn root_to(&self, degree: u32, places: i64) -> Number {
        let (whole, _) = self.shifted(i64::from(degree) * places).floor().to_ratio().into_raw();
        Number::from(whole.abs().nth_root(degree)).shifted(-places)
    }
}

fn exact_root(whole: &BigInt, degree: u32) -> Option<BigInt> {
    let root = whole.nth_root(degree);
    if Pow::pow(&root, degree) == *whole { Some(root) } else { None }
}
