//! Arithmetic in machine integers. Whatever overflows is handed to `large`.

use num_bigint::BigInt;

use super::large;
use super::powers::{Powers, each};
use super::storage::{Number, Storage};

const fn powers_of<const N: usize>(base: u64) -> [u64; N] {
    let mut table = [1; N];
    let mut index = 1;
    while index < N {
        table[index] = table[index - 1] * base;
        index += 1;
    }
    table
}

pub(super) static THREES: [u64; 41] = powers_of(3);
pub(super) static FIVES: [u64; 28] = powers_of(5);

/// `core × 2^a × 3^b × 5^c`, if it is below 2^126, so that a sum of two cannot overflow.
#[inline(always)]
pub(super) fn scaled(core: i64, [a, b, c]: [u32; 3]) -> Option<i128> {
    if let (Some(threes), Some(fives)) = (THREES.get(b as usize), FIVES.get(c as usize))
        && let Some(odd) = threes.checked_mul(*fives)
        && odd.leading_zeros() > a
    {
        return Some(i128::from(core) * i128::from((odd << a) as i64));
    }
    scaled_wide(core, [a, b, c])
}

#[inline(never)]
fn scaled_wide(core: i64, [a, b, c]: [u32; 3]) -> Option<i128> {
    let odd = 3u128.checked_pow(b)?.checked_mul(5u128.checked_pow(c)?)?;
    let odd = odd.checked_mul(u128::from(core.unsigned_abs()))?;
    if odd.leading_zeros() > a + 1 { Some((odd << a) as i128 * i128::from(core.signum())) } else { None }
}

/// Two numbers as integers over their common powers.
pub(super) struct SmallPair {
    pub left: i128,
    pub right: i128,
    pub powers: Powers,
}

/// Aligns the core `x` under the powers `p` with the core `y` under the powers `q`.
#[inline(always)]
pub(super) fn aligned(x: i64, p: [i16; 3], y: i64, q: [i16; 3]) -> Option<SmallPair> {
    let common = [p[0].min(q[0]), p[1].min(q[1]), p[2].min(q[2])];
    let above = |own: [i16; 3]| each(|i| (i32::from(own[i]) - i32::from(common[i])) as u32);
    Some(SmallPair { left: scaled(x, above(p))?, right: scaled(y, above(q))?, powers: each(|i| common[i].into()) })
}

/// The number `whole × 2^a × 3^b × 5^c`, for any integer.
#[inline(always)]
pub(super) fn factored(whole: i128, [a, mut b, mut c]: Powers) -> Number {
    let Ok(narrow) = i64::try_from(whole) else {
        return factored_wide(whole, [a, b, c]);
    };
    if narrow == 0 {
        return Number::ZERO;
    }
    let twos = narrow.trailing_zeros();
    let mut core = narrow.unsigned_abs() >> twos;
    while core.is_multiple_of(3) {
        core /= 3;
        b += 1;
    }
    while core.is_multiple_of(5) {
        core /= 5;
        c += 1;
    }
    assemble(core as i64 * narrow.signum(), [a + i64::from(twos), b, c])
}

#[inline(never)]
fn factored_wide(whole: i128, mut powers: Powers) -> Number {
    let twos = whole.trailing_zeros();
    let mut core = whole >> twos;
    powers[0] += i64::from(twos);
    for (index, prime) in [(1, 3), (2, 5)] {
        while core % prime == 0 {
            core /= prime;
            powers[index] += 1;
        }
    }
    match i64::try_from(core) {
        Ok(core) => assemble(core, powers),
        Err(_) => large::assemble(BigInt::from(core).into(), powers),
    }
}

/// The number with this core, which must have no factor 2, 3 or 5.
#[inline(always)]
pub(super) fn assemble(core: i64, [a, b, c]: Powers) -> Number {
    if core == 0 {
        return Number::ZERO;
    }
    match (i16::try_from(a), i16::try_from(b), i16::try_from(c)) {
        (Ok(a), Ok(b), Ok(c)) => Number::small(core, [a, b, c]),
        _ => with_large_powers(core, [a, b, c]),
    }
}

#[cold]
fn with_large_powers(core: i64, powers: Powers) -> Number {
    large::assemble(BigInt::from(core).into(), powers)
}

#[derive(Clone, Copy)]
struct FactoredPlace {
    core: u8,
    powers: [u8; 3],
}

/// The numbers 0 to 59, already factored.
static PLACES: [FactoredPlace; 60] = {
    let mut table = [FactoredPlace { core: 0, powers: [0; 3] }; 60];
    let mut place = 1;
    while place < 60 {
        table[place] = factored_place(place as u8);
        place += 1;
    }
    table
};

const fn factored_place(mut core: u8) -> FactoredPlace {
    const PRIMES: [u8; 3] = [2, 3, 5];
    let mut powers = [0; 3];
    let mut index = 0;
    while index < PRIMES.len() {
        while core.is_multiple_of(PRIMES[index]) {
            core /= PRIMES[index];
            powers[index] += 1;
        }
        index += 1;
    }
    FactoredPlace { core, powers }
}

impl Number {
    /// One place, below 60, as a number.
    #[inline]
    pub(crate) fn of_place(place: u8) -> Number {
        let FactoredPlace { core, powers } = PLACES[usize::from(place)];
        Number::small(i64::from(core), powers.map(i16::from))
    }

    /// This number as a machine integer, if it is whole and fits.
    pub fn to_i64(&self) -> Option<i64> {
        match &self.0 {
            Storage::Small { core, powers } if self.is_whole() => {
                scaled(*core, powers.map(|power| power as u32))?.try_into().ok()
            }
            _ => None,
        }
    }
}

impl From<i64> for Number {
    #[inline]
    fn from(whole: i64) -> Number {
        factored(i128::from(whole), [0; 3])
    }
}
