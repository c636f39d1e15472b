//! Exact numbers: arithmetic, regular numbers, and their sexagesimal spellings.
//!
//! A number is kept as `core × 2^a × 3^b × 5^c`, where the core has no factor 2, 3 or 5. Products,
//! reciprocals and floating forms then need no gcd, a regular number of any usual size stays off
//! the heap, and equal numbers have equal parts.

mod arithmetic;
pub(crate) mod cuneiform;
mod large;
mod places;
mod print;
mod quick;
mod read;
mod regular;
mod small;

use std::sync::Arc;

pub(crate) use places::Places;
pub use print::Notation;
pub(crate) use print::spell_places;
pub(crate) use quick::QuickNumber;
pub use read::ReadError;
pub(crate) use regular::{count_regulars, regulars};

use large::Large;

/// An exact rational number, read and printed in base sixty.
///
/// ```
/// use takiltum::{Notation, Number};
///
/// let r: Number = "2;15".parse()?;
/// let reciprocal = r.reciprocal().expect("2;15 is regular");
/// assert_eq!(reciprocal.to_string(), "0;26 40");
/// assert_eq!((&r + &reciprocal).spell(Notation::Commas), "2;41,40");
/// # Ok::<(), takiltum::ReadError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(Form);

/// A number is `Small` whenever it can be, so the derived equality is the true one.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    Small { core: i64, powers: [i16; 3] },
    Large(Arc<Large>),
}

/// The exponents of 2, 3 and 5.
type Powers = [i64; 3];

/// Something for each of the three primes. Unlike `array::map`, this is always inlined.
#[inline(always)]
fn each<T>(value: impl Fn(usize) -> T) -> [T; 3] {
    [value(0), value(1), value(2)]
}

impl Number {
    /// Zero.
    pub const ZERO: Number = Number::small(0, [0, 0, 0]);
    /// One.
    pub const ONE: Number = Number::small(1, [0, 0, 0]);
    pub(crate) const TWO: Number = Number::small(1, [1, 0, 0]);
    pub(crate) const HALF: Number = Number::small(1, [-1, 0, 0]);

    const fn small(core: i64, powers: [i16; 3]) -> Number {
        Number(Form::Small { core, powers })
    }

    /// The core's sign: -1, 0 or 1.
    #[inline]
    pub(crate) fn sign(&self) -> i64 {
        match &self.0 {
            Form::Small { core, .. } => core.signum(),
            Form::Large(large) => large.sign(),
        }
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.sign() == 0
    }

    /// Whether any operation on this number takes no time worth counting.
    #[inline(always)]
    pub(crate) fn is_small(&self) -> bool {
        match self.0 {
            Form::Small { powers: [a, b, c], .. } => {
                (a.wrapping_add(128) | b.wrapping_add(128) | c.wrapping_add(128)) >> 8 == 0
            }
            Form::Large(_) => false,
        }
    }

    /// Whether the sexagesimal expansion ends.
    #[inline]
    pub fn terminates(&self) -> bool {
        match &self.0 {
            Form::Small { .. } => true,
            Form::Large(large) => large.core.is_integer(),
        }
    }

    /// Whether this is a whole number.
    #[inline]
    pub fn is_whole(&self) -> bool {
        self.terminates() && self.powers().iter().all(|&power| power >= 0)
    }

    /// Whether both this number and its reciprocal have expansions that end.
    #[inline]
    pub fn is_regular(&self) -> bool {
        match &self.0 {
            Form::Small { core, .. } => core.abs() == 1,
            Form::Large(large) => large.is_regular(),
        }
    }

    /// Whether the two differ by a regular factor.
    #[inline]
    pub(crate) fn is_regular_multiple_of(&self, other: &Number) -> bool {
        match (&self.0, &other.0) {
            (Form::Small { core: x, .. }, Form::Small { core: y, .. }) => x.abs() == y.abs(),
            _ => self.abs().with_powers([0; 3]) == other.abs().with_powers([0; 3]),
        }
    }

    #[inline]
    fn powers(&self) -> Powers {
        match &self.0 {
            Form::Small { powers, .. } => each(|i| powers[i].into()),
            Form::Large(large) => large.powers,
        }
    }

    /// The same core under other powers.
    #[inline]
    fn with_powers(&self, powers: Powers) -> Number {
        match &self.0 {
            Form::Small { core, .. } => small::assemble(*core, powers),
            Form::Large(large) => large::assemble(large.core.clone(), powers),
        }
    }

    /// How many places its floating form has. 0 if they never end.
    pub(crate) fn length(&self) -> usize {
        self.places().map_or(0, |places| places.len())
    }

    /// Whether it takes more than so many places to write, with the zeros between it and the semicolon.
    pub(crate) fn is_longer_than(&self, most: u64) -> bool {
        // The places are counted only where the estimate leaves a doubt.
        let estimate = self.size();
        if !self.terminates() || estimate.saturating_add(2) < most || estimate > most.saturating_add(2) {
            return estimate > most;
        }
        let (length, last) = (self.length() as u64, self.last_position());
        most < if last >= 0 { length + last.unsigned_abs() } else { length.max(last.unsigned_abs()) }
    }

    /// About how many places it takes to write this number, or its fraction if it repeats.
    pub(crate) fn size(&self) -> u64 {
        let powers = self.powers();
        let (core_bits, divisor_bits) = match &self.0 {
            Form::Small { core, .. } => (u64::from(64 - core.unsigned_abs().leading_zeros()), 0),
            Form::Large(large) => (large.core.numer().bits(), large.core.denom().bits() - 1),
        };
        let shift = places::sixties(powers);
        let [twos, threes, fives] = places::shifted(powers, -shift).map(|power| power as u128);
        let thousandths = u128::from(core_bits + divisor_bits) * 1000 + twos * 1000 + threes * 1585 + fives * 2322;
        let floating = u64::try_from(thousandths / 5907).unwrap_or(u64::MAX);
        match u64::try_from(shift) {
            Ok(zeros) => floating.saturating_add(zeros),
            Err(_) => floating.max(shift.unsigned_abs()),
        }
    }

    /// This number as a machine integer, if it is whole and fits.
    pub fn to_i64(&self) -> Option<i64> {
        match &self.0 {
            Form::Small { core, powers } if self.is_whole() => {
                small::scaled(*core, powers.map(|power| power as u32))?.try_into().ok()
            }
            _ => None,
        }
    }
}

impl From<i64> for Number {
    #[inline]
    fn from(whole: i64) -> Number {
        small::factored(i128::from(whole), [0; 3])
    }
}

impl std::fmt::Debug for Number {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, f)
    }
}

impl serde::Serialize for Number {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
