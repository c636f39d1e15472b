//! The prime factors of a whole number, by trial division.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::storage::Number;

/// The steps from each number that has no factor 2, 3 or 5 to the next, beginning at 7.
const WHEEL: [u64; 8] = [4, 2, 4, 2, 4, 6, 2, 6];

impl Number {
    /// The prime factors of a whole number above zero, from the least. `spend` is told of the work, and may stop it.
    pub(crate) fn prime_factors<E>(&self, mut spend: impl FnMut(u64) -> Result<(), E>) -> Result<Vec<Number>, E> {
        let mut factors = Vec::new();
        for (prime, power) in [2, 3, 5].into_iter().zip(self.powers()) {
            spend(power.unsigned_abs())?;
            factors.extend((0..power).map(|_| Number::from(prime)));
        }
        let mut rest: BigUint = self.core().numer().magnitude().clone();
        let mut divisor: u64 = 7;
        for step in WHEEL.into_iter().cycle() {
            let narrow = rest.to_u128();
            if narrow.is_some_and(|rest| u128::from(divisor).pow(2) > rest) {
                break;
            }
            spend(if narrow.is_some() { 1 } else { rest.bits() / 32 })?;
            let mut divides =
                narrow.map_or_else(|| (&rest % divisor).is_zero(), |rest| rest % u128::from(divisor) == 0);
            while divides {
                spend(1 + rest.bits() / 32)?;
                rest /= divisor;
                factors.push(BigInt::from(divisor).into());
                divides = (&rest % divisor).is_zero();
            }
            divisor += step;
        }
        if !rest.is_one() {
            factors.push(BigInt::from(rest).into());
        }
        Ok(factors)
    }
}
