//! The exponents of 2, 3 and 5, the primes of sixty.

/// The exponents of 2, 3 and 5.
pub(super) type Powers = [i64; 3];

/// Something for each of the three primes. Unlike `array::map`, this is always inlined.
#[inline(always)]
pub(super) fn each<T>(value: impl Fn(usize) -> T) -> [T; 3] {
    [value(0), value(1), value(2)]
}

/// The highest power of sixty that divides these powers. It may be negative.
#[inline]
pub(super) fn sixties([a, b, c]: Powers) -> i64 {
    (a >> 1).min(b).min(c)
}

/// The powers of a number `60^places` times as great.
#[inline]
pub(super) fn shifted([a, b, c]: Powers, places: i64) -> Powers {
    [a + 2 * places, b + places, c + places]
}

/// log₂ of 2, 3 and 5, in units of 2^-64.
const LOGARITHMS: [i128; 3] = [1 << 64, 29_237_397_617_229_858_719, 42_832_013_323_943_160_825];

/// log₂ of `2^a × 3^b × 5^c` in units of 2^-64, wrong by less than a unit for each prime factor.
pub(super) fn logarithm(powers: Powers) -> i128 {
    (0..3).map(|i| i128::from(powers[i]) * LOGARITHMS[i]).sum()
}
