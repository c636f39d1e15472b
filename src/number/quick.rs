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

/// Two numbers as integers over their common powers, which are packed.
struct QuickPair {
    left: i128,
    right: i128,
    powers: i64,
}

/// The packed powers of 60.
const SIXTY: i64 = packed([2, 1, 1]);

const fn packed([a, b, c]: Powers) -> i64 {
    a + (b << 20) + (c << 40)
}

#[inline(always)]
fn unpacked(powers: i64) -> Powers {
    // Shifting up and down again keeps the lowest 20 bits, with their sign.
    let a = (powers << 44) >> 44;
    let rest = (powers - a) >> 20;
    let b = (rest << 44) >> 44;
    [a, b, (rest - b) >> 20]
}

/// `2^a × 3^b × 5^c` for the positive powers alone, if it is below 2^63.
#[inline(always)]
fn positive_part(a: i64, b: i64, c: i64) -> Option<i64> {
    let odd = small::THREES.get(b.max(0) as usize)?.checked_mul(*small::FIVES.get(c.max(0) as usize)?)?;
    let twos = a.max(0);
    if i64::from(odd.leading_zeros()) > twos { Some((odd << twos) as i64) } else { None }
}

impl QuickNumber {
    pub const TOO_LONG: QuickNumber = QuickNumber { core: i64::MIN, powers: 0 };

    /// Each power must lie between -128 and 127, as in a number that [`Number::is_small`].
    #[inline(always)]
    fn new(core: i64, powers: i64) -> QuickNumber {
        // With 128 added, each power that is in range takes no more than its lowest eight bits.
        let is_in_range = (powers + packed([128; 3])) & !packed([255; 3]) == 0;
        if is_in_range { QuickNumber { core, powers } } else { QuickNumber::TOO_LONG }
    }

    #[inline(always)]
    pub fn of(number: &Number) -> QuickNumber {
        match number.0 {
            Storage::Small { core, powers: [a, b, c] } => {
                QuickNumber::new(core, packed([a.into(), b.into(), c.into()]))
            }
            Storage::Large(_) => QuickNumber::TOO_LONG,
        }
    }

    #[inline(always)]
    pub fn is_too_long(self) -> bool {
        self.core == QuickNumber::TOO_LONG.core
    }

    #[inline(always)]
    pub fn number(self) -> Option<Number> {
        if self.is_too_long() { None } else { Some(small::factored(self.core.into(), unpacked(self.powers))) }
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
        if let Some(core) = self.core.checked_mul(other.core)
            && !self.is_too_long()
            && !other.is_too_long()
        {
            QuickNumber::new(core, self.powers + other.powers)
        } else {
            QuickNumber::TOO_LONG
        }
    }

    #[inline(always)]
    pub fn reciprocal(self) -> QuickNumber {
        let QuickNumber { core, powers } = self.factored();
        if core.unsigned_abs() == 1 { QuickNumber::new(core, -powers) } else { QuickNumber::TOO_LONG }
    }

    #[inline(always)]
    fn aligned(self, other: QuickNumber) -> Option<QuickPair> {
        let [a, b, c] = unpacked(self.powers - other.powers);
        let left_factor = positive_part(a, b, c)?;
        let right_factor = positive_part(-a, -b, -c)?;
        if self.is_too_long() || other.is_too_long() {
            return None;
        }
        Some(QuickPair {
            left: i128::from(self.core) * i128::from(left_factor),
            right: i128::from(other.core) * i128::from(right_factor),
            powers: self.powers - packed([a.max(0), b.max(0), c.max(0)]),
        })
    }

    #[inline(always)]
    pub fn plus(self, other: QuickNumber) -> QuickNumber {
        let Some(QuickPair { left, right, powers }) = self.aligned(other) else { return QuickNumber::TOO_LONG };
        let core = i64::try_from(left + right).unwrap_or(QuickNumber::TOO_LONG.core);
        QuickNumber { core, powers }
    }

    #[inline(always)]
    pub fn negated(self) -> QuickNumber {
        // The core of `TOO_LONG` wraps round to itself.
        QuickNumber { core: self.core.wrapping_neg(), ..self }
    }

    #[inline(always)]
    pub fn compare(self, other: QuickNumber) -> Option<Ordering> {
        self.aligned(other).map(|pair| pair.left.cmp(&pair.right))
    }

    #[inline(always)]
    pub fn floating(self) -> QuickNumber {
        let QuickNumber { core, powers } = self.factored();
        QuickNumber::new(core, powers - sixties(unpacked(powers)) * SIXTY)
    }

    #[inline(always)]
    pub fn last_place(self) -> QuickNumber {
        let number = self.factored();
        if number.is_too_long() {
            return number;
        }
        let place = places::last_place(number.core.unsigned_abs() % 60, unpacked(number.powers));
        QuickNumber::of(&Number::of_place(place))
    }

    /// For two whole numbers that are not zero.
    #[inline(always)]
    pub fn gcd(self, other: QuickNumber) -> QuickNumber {
        let x = self.factored();
        let y = other.factored();
        let [a, b, c] = unpacked(x.powers);
        let [d, e, f] = unpacked(y.powers);
        let has_negative_power = (a | b | c | d | e | f) < 0;
        if x.core <= 0 || y.core <= 0 || has_negative_power {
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
