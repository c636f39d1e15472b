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

/// A whole number in base [`LIMB`], the last limb first.
type Limbs = SmallVec<[u64; 16]>;

/// 60^21 is below 2^127.
const MOST_PLACES_IN_I128: usize = 21;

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
        if self.terminates() { Some(self.unscaled()) } else { None }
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
        if let Storage::Small { core, .. } = self.0
            && powers.iter().sum::<i64>() <= MOST_FACTORS_BY_LIMBS
        {
            return Some(places_of_limbs(multiply_out(core.unsigned_abs(), powers)));
        }
        if !self.terminates() {
            return None;
        }
        let whole = large::scaled(self.core().numer(), powers);
        Some(Places::from_vec(whole.magnitude().to_radix_be(60)))
    }

    /// The whole number with these places, each below 60.
    pub(crate) fn from_places(places: &[u8]) -> Number {
        if places.len() <= MOST_PLACES_IN_I128 {
            let whole = places.iter().fold(0, |whole, &place| whole * 60 + i128::from(place));
            return small::factored(whole, [0; 3]);
        }
        BigInt::from(BigUint::from_radix_be(places, 60).unwrap_or_default()).into()
    }
}

/// Multiplies the powers into the core in base 60^5, where no long division is needed.
#[inline(always)]
fn multiply_out(core: u64, mut powers: Powers) -> Limbs {
    let mut limbs = Limbs::new();
    push_limbs(&mut limbs, core);
    while powers.iter().sum::<i64>() > 0 {
        let factor = take_factor(&mut powers);
        let mut carry = 0;
        for limb in &mut limbs {
            let product = *limb * factor + carry;
            *limb = product % LIMB;
            carry = product / LIMB;
        }
        push_limbs(&mut limbs, carry);
    }
    limbs
}

#[inline(always)]
fn push_limbs(limbs: &mut Limbs, mut whole: u64) {
    while whole > 0 {
        limbs.push(whole % LIMB);
        whole /= LIMB;
    }
}

/// Takes primes out of the powers, as many as keep their product below 2^34, and gives that product.
#[inline(always)]
fn take_factor([twos, threes, fives]: &mut Powers) -> u64 {
    let spare_bits = |factor: u64| i64::from(factor.leading_zeros()) - 30;
    // 5^14 is the highest power of 5 that fits, and a 3 takes less than 8/5 of a bit.
    let of_five = (*fives).min(14);
    let mut factor = small::FIVES[of_five as usize];
    let of_three = (*threes).min(spare_bits(factor) * 5 / 8);
    factor *= small::THREES[of_three as usize];
    let of_two = (*twos).min(spare_bits(factor));
    *twos -= of_two;
    *threes -= of_three;
    *fives -= of_five;
    factor << of_two
}

#[inline(always)]
fn places_of_limbs(mut limbs: Limbs) -> Places {
    let first = five_places(limbs.pop().unwrap_or(0));
    // Zero keeps its last place.
    let leading_zeros = first.iter().position(|&place| place > 0).unwrap_or(4);
    let first = &first[leading_zeros..];
    let mut places = Places::from_elem(0, first.len() + 5 * limbs.len());
    let (head, rest) = places.split_at_mut(first.len());
    head.copy_from_slice(first);
    for (slot, &limb) in rest.chunks_exact_mut(5).zip(limbs.iter().rev()) {
        slot.copy_from_slice(&five_places(limb));
    }
    places
}

#[inline(always)]
fn five_places(limb: u64) -> [u8; 5] {
    [12_960_000, 216_000, 3600, 60, 1].map(|unit| (limb as u32 / unit % 60) as u8)
}
