//! How a number is stored, and what can be told of it without arithmetic.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::One;

use super::powers::{Powers, each};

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
pub struct Number(pub(super) Storage);

/// A number is `Small` whenever it can be, so the derived equality is the true one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Storage {
    Small { core: i64, powers: [i16; 3] },
    Large(Arc<Large>),
}

impl Number {
    /// Zero.
    pub const ZERO: Number = Number::small(0, [0, 0, 0]);
    /// One.
    pub const ONE: Number = Number::small(1, [0, 0, 0]);
    pub(crate) const TWO: Number = Number::small(1, [1, 0, 0]);
    pub(crate) const HALF: Number = Number::small(1, [-1, 0, 0]);

    pub(super) const fn small(core: i64, powers: [i16; 3]) -> Number {
        Number(Storage::Small { core, powers })
    }

    /// The core's sign: -1, 0 or 1.
    #[inline]
    pub(crate) fn sign(&self) -> i64 {
        match &self.0 {
            Storage::Small { core, .. } => core.signum(),
            Storage::Large(large) => large.sign(),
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
            Storage::Small { powers: [a, b, c], .. } => {
                // One test for all three powers, that each lies between -128 and 127.
                (a.wrapping_add(128) | b.wrapping_add(128) | c.wrapping_add(128)) >> 8 == 0
            }
            Storage::Large(_) => false,
        }
    }

    /// Whether the sexagesimal expansion ends.
    #[inline]
    pub fn terminates(&self) -> bool {
        match &self.0 {
            Storage::Small { .. } => true,
            Storage::Large(large) => large.core.is_integer(),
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
            Storage::Small { core, .. } => core.abs() == 1,
            Storage::Large(large) => large.is_regular(),
        }
    }

    #[inline]
    pub(super) fn powers(&self) -> Powers {
        match &self.0 {
            Storage::Small { powers, .. } => each(|i| powers[i].into()),
            Storage::Large(large) => large.powers,
        }
    }
}

/// A number whose core repeats, or whose core or powers overflow those of [`Storage::Small`].
pub(super) struct Large {
    pub core: BigRational,
    pub powers: Powers,
}

// num-rational compares and hashes by a recursion as deep as the continued fraction is long.
impl PartialEq for Large {
    fn eq(&self, other: &Large) -> bool {
        self.parts() == other.parts()
    }
}

impl Eq for Large {}

impl Hash for Large {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parts().hash(state);
    }
}

impl Large {
    fn parts(&self) -> (Powers, &BigInt, &BigInt) {
        (self.powers, self.core.numer(), self.core.denom())
    }

    pub fn sign(&self) -> i64 {
        if self.core.numer().sign() == Sign::Minus { -1 } else { 1 }
    }

    pub fn is_regular(&self) -> bool {
        self.core.is_integer() && self.core.numer().magnitude().is_one()
    }
}
