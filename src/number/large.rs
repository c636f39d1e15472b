//! The general case, on num-rational: cores that repeat or overflow a machine integer.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Pow, ToPrimitive, Zero};

use super::powers::{Powers, each, logarithm};
use super::storage::{Large, Number, Storage};

/// The number with this core, which must be reduced and free of the factors 2, 3 and 5.
pub(super) fn assemble(core: BigRational, powers: Powers) -> Number {
    if core.is_zero() {
        return Number::ZERO;
    }
    match (core.numer().to_i64(), powers.map(i16::try_from)) {
        (Some(small), [Ok(a), Ok(b), Ok(c)]) if core.is_integer() => Number::small(small, [a, b, c]),
        _ => Number(Storage::Large(Arc::new(Large { core, powers }))),
    }
}

/// `whole × 2^a × 3^b × 5^c`, for powers that are not negative.
pub(super) fn scaled(whole: &BigInt, [a, b, c]: Powers) -> BigInt {
    let mut result = whole.clone();
    for (prime, power) in [(3u8, b), (5, c)] {
        if power > 0 {
            result *= Pow::pow(BigInt::from(prime), power as u64);
        }
    }
    result << a as u64
}

/// Divides out every factor `divisor`, by repeated squaring, and counts them.
fn divide_out(whole: &mut BigInt, divisor: &BigInt) -> i64 {
    let (quotient, remainder) = whole.div_rem(divisor);
    if !remainder.is_zero() {
        return 0;
    }
    *whole = quotient;
    let count = 1 + 2 * divide_out(whole, &(divisor * divisor));
    let (quotient, remainder) = whole.div_rem(divisor);
    if remainder.is_zero() {
        *whole = quotient;
        return count + 1;
    }
    count
}

/// Splits a non-zero integer into its core and its powers.
fn split(mut whole: BigInt) -> (BigInt, Powers) {
    let twos = whole.trailing_zeros().unwrap_or(0);
    whole >>= twos;
    let threes = divide_out(&mut whole, &BigInt::from(3));
    let fives = divide_out(&mut whole, &BigInt::from(5));
    (whole, [twos as i64, threes, fives])
}

/// The number `ratio × 2^a × 3^b × 5^c`, for any reduced ratio.
pub(super) fn factored(ratio: BigRational, powers: Powers) -> Number {
    if ratio.is_zero() {
        return Number::ZERO;
    }
    let (numerator, denominator) = ratio.into_raw();
    let (numerator, above) = split(numerator);
    let (denominator, below) = split(denominator);
    let powers = each(|i| powers[i] + above[i] - below[i]);
    assemble(BigRational::new_raw(numerator, denominator), powers)
}

/// Both cores over the numbers' common powers, and those powers.
fn aligned(x: &Number, y: &Number) -> (BigRational, BigRational, Powers) {
    let p = x.powers();
    let q = y.powers();
    let common = each(|i| p[i].min(q[i]));
    let raise = |number: &Number, own: Powers| {
        let (numerator, denominator) = number.core().into_raw();
        BigRational::new_raw(scaled(&numerator, each(|i| own[i] - common[i])), denominator)
    };
    (raise(x, p), raise(y, q), common)
}

#[inline(never)]
pub(super) fn add(x: &Number, y: &Number) -> Number {
    let (x, y, common) = aligned(x, y);
    let sum = if x.is_integer() || y.is_integer() {
        // With one denominator of 1 the sum is already reduced.
        BigRational::new_raw(x.numer() * y.denom() + y.numer() * x.denom(), x.denom() * y.denom())
    } else {
        x + y
    };
    factored(sum, common)
}

#[inline(never)]
pub(super) fn multiply(x: &Number, y: &Number) -> Number {
    let p = x.powers();
    let q = y.powers();
    let x = x.core();
    let y = y.core();
    let product = if x.is_integer() && y.is_integer() { (x.numer() * y.numer()).into() } else { x * y };
    assemble(product, each(|i| p[i] + q[i]))
}

#[inline(never)]
pub(super) fn compare(x: &Number, y: &Number) -> Ordering {
    if x.sign() != y.sign() {
        return x.sign().cmp(&y.sign());
    }
    // Two estimates of the logarithm are each within two bits, so a wider gap settles the order.
    let gap = x.log2_estimate() - y.log2_estimate();
    if gap.abs() > 4 {
        return (gap * i128::from(x.sign())).cmp(&0);
    }
    let (x, y, _) = aligned(x, y);
    (x.numer() * y.denom()).cmp(&(y.numer() * x.denom()))
}

impl Number {
    pub(super) fn core(&self) -> BigRational {
        match &self.0 {
            Storage::Small { core, .. } => BigInt::from(*core).into(),
            Storage::Large(large) => large.core.clone(),
        }
    }

    /// log₂ of the magnitude, to within two.
    pub(super) fn log2_estimate(&self) -> i128 {
        let core_bits = match &self.0 {
            Storage::Small { core, .. } => i128::from(63 - core.unsigned_abs().max(1).leading_zeros()),
            Storage::Large(large) => i128::from(large.core.numer().bits()) - i128::from(large.core.denom().bits()),
        };
        core_bits + (logarithm(self.powers()) >> 64)
    }

    /// This number as a num-rational fraction.
    pub fn to_ratio(&self) -> BigRational {
        let core = self.core();
        let powers = self.powers();
        BigRational::new_raw(
            scaled(core.numer(), powers.map(|power| power.max(0))),
            scaled(core.denom(), powers.map(|power| (-power).max(0))),
        )
    }
}

impl From<BigRational> for Number {
    fn from(ratio: BigRational) -> Number {
        factored(ratio.reduced(), [0; 3])
    }
}

impl From<BigInt> for Number {
    fn from(whole: BigInt) -> Number {
        factored(whole.into(), [0; 3])
    }
}
