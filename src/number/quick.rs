//! A number in two machine words, for arithmetic that never touches memory.
//!
//! Any operation that cannot be done so gives [`QuickNumber::TOO_LONG`], as does any operation on that, and the
//! caller starts again with [`Number`]. Sums are not factored until something needs their factors.

use std::cmp::Ordering;

use num_integer::Integer;

use super::powers::{Powers, sixties};
use super::storage::{Number, Storage};
use super::{places, small};

/// `core × 2^a × 3^b × 5^c`. The powers are packed as `a + b × 2^20 + c × 2^40`, so that they add as one.
#[derive(Clone, Copy)]
pub(crate) struct QuickNumber {
    core: i64,
    powers: i64,
}

const fn packed([a, b, c]: [i64; 3]) -> i64 {
    a + (b << 20) + (c << 40)
}

#[inline(always)]
fn unpacked(powers: i64) -> [i64; 3] {
    let a = (powers << 44) >> 44;
    let rest = (powers - a) >> 20;
    let b = (rest << 44) >> 44;
    [a, b, (rest - b) >> 20]
}

/// `2^a × 3^b × 5^c` for the positive powers alone, if it is below 2^63.
#[inline(always)]
fn positive_part(a: i64, b: i64, c: i64) -> Option<i64> {
    let odd = small::THREES.get(b.max(0) as usize)?.checked_mul(*small::FIVES.get(c.max(0) as usize)?)?;
    (i64::from(odd.leading_zeros()) > a.max(0)).then(|| (odd << a.max(0)) as i64)
}

impl QuickNumber {
    pub const TOO_LONG: QuickNumber = QuickNumber { core: i64::MIN, powers: 0 };

    /// Each power must lie between -128 and 127, as in a number that [`Number::is_small`].
    #[inline(always)]
    fn new(core: Option<i64>, powers: i64) -> QuickNumber {
        match core {
            Some(core) if (powers + packed([128; 3])) & !packed([255; 3]) == 0 => QuickNumber { core, powers },
            _ => QuickNumber::TOO_LONG,
        }
    }

    #[inline(always)]
    pub fn of(number: &Number) -> QuickNumber {
        match number.0 {
            Storage::Small { core, powers: [a, b, c] } => {
                QuickNumber::new(Some(core), packed([a.into(), b.into(), c.into()]))
            }
            Storage::Large(_) => QuickNumber::TOO_LONG,
        }
    }

    #[inline(always)]
    pub fn is_too_long(self) -> bool {
        self.core == i64::MIN
    }

    #[inline(always)]
    pub fn number(self) -> Option<Number> {
        (!self.is_too_long()).then(|| small::factored(self.core.into(), unpacked(self.powers)))
    }

    /// The same number, with no factor 2, 3 or 5 in its core.
    #[inline(always)]
    fn factored(self) -> QuickNumber {
        let core = self.core.unsigned_abs();
        if core == 1 || (core % 2 == 1 && !core.is_multiple_of(3) && !core.is_multiple_of(5)) {
            self
        } else {
            self.refactored()
        }
    }

    #[inline(never)]
    fn refactored(self) -> QuickNumber {
        self.number().map_or(QuickNumber::TOO_LONG, |number| QuickNumber::of(&number))
    }

    #[inline(always)]
    pub fn times(self, other: QuickNumber) -> QuickNumber {
        QuickNumber::new(
            self.core.checked_mul(other.core).filter(|_| !self.is_too_long() && !other.is_too_long()),
            self.powers + other.powers,
        )
    }

    #[inline(always)]
    pub fn reciprocal(self) -> QuickNumber {
        let QuickNumber { core, powers } = self.factored();
        QuickNumber::new((core.unsigned_abs() == 1).then_some(core), -powers)
    }

    /// Both as integers over their common powers, and those powers.
    #[inline(always)]
    fn aligned(self, other: QuickNumber) -> Option<(i128, i128, i64)> {
        let [a, b, c] = unpacked(self.powers - other.powers);
        let (ours, theirs) = (positive_part(a, b, c)?, positive_part(-a, -b, -c)?);
        let common = self.powers - packed([a.max(0), b.max(0), c.max(0)]);
        (!self.is_too_long() && !other.is_too_long())
            .then(|| (i128::from(self.core) * i128::from(ours), i128::from(other.core) * i128::from(theirs), common))
    }

    #[inline(always)]
    pub fn plus(self, other: QuickNumber) -> QuickNumber {
        self.aligned(other).map_or(QuickNumber::TOO_LONG, |(x, y, powers)| QuickNumber {
            core: (x + y).try_into().unwrap_or(i64::MIN),
            powers,
        })
    }

    #[inline(always)]
    pub fn negated(self) -> QuickNumber {
        QuickNumber { core: self.core.wrapping_neg(), ..self }
    }

    #[inline(always)]
    pub fn compare(self, other: QuickNumber) -> Option<Ordering> {
        self.aligned(other).map(|(x, y, _)| x.cmp(&y))
    }

    #[inline(always)]
    pub fn floating(self) -> QuickNumber {
        let QuickNumber { core, powers } = self.factored();
        QuickNumber::new(Some(core), powers - sixties(unpacked(powers)) * packed([2, 1, 1]))
    }

    #[inline(always)]
    pub fn last_place(self) -> QuickNumber {
        match self.factored() {
            number if number.is_too_long() => number,
            QuickNumber { core, powers } => {
                QuickNumber::of(&Number::of_place(places::last_place(core.unsigned_abs() % 60, unpacked(powers))))
            }
        }
    }

    /// For two whole numbers that are not zero.
    #[inline(always)]
    pub fn gcd(self, other: QuickNumber) -> QuickNumber {
        let (x, y) = (self.factored(), other.factored());
        let ([a, b, c], [d, e, f]) = (unpacked(x.powers), unpacked(y.powers));
        if x.core <= 0 || y.core <= 0 || (a | b | c | d | e | f) < 0 {
            return QuickNumber::TOO_LONG;
        }
        let core = if x.core == 1 || y.core == 1 {
            1
        } else if x.core == y.core {
            x.core
        } else {
            x.core.gcd(&y.core)
        };
        QuickNumber { core, powers: packed([a.min(d), b.min(e), c.min(f)]) }
    }
}
