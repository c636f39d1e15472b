//! A number as clay shows it: a row of places with no semicolon.

use num_bigint::{BigInt, BigUint};
use smallvec::SmallVec;

use super::powers::{Powers, shifted, sixties};
use super::storage::{Number, Storage};
use super::{large, small};

/// Sexagesimal places, the first place first.
pub(crate) type Places = SmallVec<[u8; 24]>;

/// Five places make one limb, so a limb times a factor below 2^34 fits a machine word.
const LIMB: u64 = 60u64.pow(5);

/// Above this many prime factors, num-bigint's divide-and-conquer conversion is the faster.
const MOST_FACTORS_BY_LIMBS: i64 = 2000;

/// The last place of a floating form, from its core's last place and its powers.
#[inline(always)]
pub(super) fn last_place(core: u64, powers: Powers) -> u8 {
    // Modulo 60 the powers of 2, 3 and 5 all repeat with a period of 4, from the second on.
    let cycled = |power: i64| if power < 2 { power as usize } else { 2 + (power as usize - 2) % 4 };
    let [a, b, c] = shifted(powers, -sixties(powers));
    (((core << cycled(a)) * small::THREES[cycled(b)] * small::FIVES[cycled(c)]) % 60) as u8
}

impl Number {
    /// This number times `60^places`.
    #[inline]
    pub(crate) fn shifted(&self, places: i64) -> Number {
        self.with_powers(shifted(self.powers(), places))
    }

    /// The power of sixty at which the last place stands: 1 for `2 00`, -1 for `0;30`.
    #[inline]
    pub(crate) fn last_position(&self) -> i64 {
        sixties(self.powers())
    }

    /// The one member of this number's family, under powers of sixty, that stands for them all.
    #[inline]
    pub(crate) fn unscaled(&self) -> Number {
        self.shifted(-self.last_position())
    }

    /// The whole number with the same places and no zero at its end, if the places end.
    #[inline]
    pub fn floating(&self) -> Option<Number> {
        self.terminates().then(|| self.unscaled())
    }

    /// Whether the two differ by a power of sixty, which is all that clay can tell.
    #[inline]
    pub fn matches(&self, other: &Number) -> bool {
        self.unscaled() == other.unscaled()
    }

    /// The last place of the floating form, if the places end.
    #[inline]
    pub(crate) fn last_place(&self) -> Option<u8> {
        let core = match &self.0 {
            Storage::Small { core, .. } => core.unsigned_abs() % 60,
            Storage::Large(_) if !self.terminates() => return None,
            Storage::Large(large) => u64::try_from(large.core.numer().magnitude() % 60u8).ok()?,
        };
        Some(last_place(core, self.powers()))
    }

    /// The places of the floating form's magnitude, if they end. Zero has the one place 0.
    pub(crate) fn places(&self) -> Option<Places> {
        let powers = shifted(self.powers(), -self.last_position());
        match &self.0 {
            Storage::Small { core, .. } if powers.iter().sum::<i64>() <= MOST_FACTORS_BY_LIMBS => {
                Some(places_by_limbs(core.unsigned_abs(), powers))
            }
            _ if self.terminates() => {
                let whole = large::scaled(self.core().numer(), powers);
                Some(Places::from_vec(whole.magnitude().to_radix_be(60)))
            }
            _ => None,
        }
    }

    /// The whole number with these places, each below 60.
    pub(crate) fn from_places(places: &[u8]) -> Number {
        if places.len() <= 21 {
            let whole = places.iter().fold(0, |whole, &place| whole * 60 + i128::from(place));
            return small::factored(whole, [0; 3]);
        }
        BigInt::from(BigUint::from_radix_be(places, 60).unwrap_or_default()).into()
    }
}

/// Multiplies the powers into the core in base 60^5, where no long division is needed.
fn places_by_limbs(mut core: u64, [mut twos, mut threes, mut fives]: Powers) -> Places {
    let mut limbs = SmallVec::<[u64; 16]>::new();
    while core > 0 {
        limbs.push(core % LIMB);
        core /= LIMB;
    }
    while twos + threes + fives > 0 {
        let of_five = fives.min(14);
        let mut factor = small::FIVES[of_five as usize];
        let of_three = threes.min((i64::from(factor.leading_zeros()) - 30) * 5 / 8);
        factor *= small::THREES[of_three as usize];
        let of_two = twos.min(i64::from(factor.leading_zeros()) - 30);
        factor <<= of_two;
        (twos, threes, fives) = (twos - of_two, threes - of_three, fives - of_five);
        let mut carry = 0;
        for limb in &mut limbs {
            let product = *limb * factor + carry;
            (*limb, carry) = (product % LIMB, product / LIMB);
        }
        while carry > 0 {
            limbs.push(carry % LIMB);
            carry /= LIMB;
        }
    }
    let five = |limb: u64| [12_960_000, 216_000, 3600, 60, 1].map(|unit| (limb as u32 / unit % 60) as u8);
    let first = five(limbs.pop().unwrap_or(0));
    let first = &first[first.iter().position(|&place| place > 0).unwrap_or(4)..];
    let mut places = Places::from_elem(0, first.len() + 5 * limbs.len());
    let (head, rest) = places.split_at_mut(first.len());
    head.copy_from_slice(first);
    for (slot, &limb) in rest.chunks_exact_mut(5).zip(limbs.iter().rev()) {
        slot.copy_from_slice(&five(limb));
    }
    places
}
