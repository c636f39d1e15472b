//! The regular whole numbers, in order.

use super::powers::logarithm;
use super::small;
use super::storage::Number;

/// A regular whole number, as its powers of 2, 3 and 5.
type RegularPowers = [i16; 3];

/// Logarithms closer than this are too close to order by, and the numbers themselves are compared.
const TOO_CLOSE: i128 = 1 << 24;

/// A bound from above on how many regular whole numbers there are up to `to`. It is close for
/// large ranges: the lattice points in a tetrahedron, by its volume.
pub(crate) fn count_regulars(to: &Number) -> u64 {
    let side = u128::try_from(to.log2_estimate().clamp(0, 1 << 30) + 4).unwrap_or(0);
    // The volume is side³ / (6 × log₂ 3 × log₂ 5), and that divisor is 22.08.
    u64::try_from(side.pow(3) * 100 / 2208).unwrap_or(u64::MAX)
}

/// The regular whole numbers from `from` to `to`, ends included.
pub(crate) fn regulars(from: &Number, to: &Number) -> Vec<Number> {
    if *to < Number::ONE {
        return Vec::new();
    }
    let mut sorted = vec![[0; 3]];
    // The multiples of 5, then of 3, then of 2. No number arises twice.
    for prime_index in [2, 1, 0] {
        sorted = with_multiples(sorted, prime_index, to);
    }
    let first = sorted.partition_point(|&powers| number(powers) < *from);
    sorted[first..].iter().map(|&powers| number(powers)).collect()
}

/// Merges a sorted list that begins with 1 with its multiples by every power of a prime, up to `to`.
/// The multiples are made from the merged list as it grows, and so come in order.
fn with_multiples(sorted: Vec<RegularPowers>, prime_index: usize, to: &Number) -> Vec<RegularPowers> {
    let surely_above = (to.log2_estimate() + 3) << 64;
    let surely_below = (to.log2_estimate() - 3) << 64;
    let mut unmerged = sorted.into_iter().skip(1).peekable();
    let mut merged: Vec<RegularPowers> = vec![[0; 3]];
    let mut next = 0;
    while let Some(mut multiple) = merged.get(next).copied() {
        multiple[prime_index] += 1;
        let size = log2(multiple);
        while let Some(smaller) = unmerged.next_if(|&other| is_below(other, multiple, size)) {
            merged.push(smaller);
        }
        if size > surely_above || (size > surely_below && number(multiple) > *to) {
            break;
        }
        merged.push(multiple);
        next += 1;
    }
    merged
}

#[inline]
fn is_below(regular: RegularPowers, bound: RegularPowers, log2_of_bound: i128) -> bool {
    let gap = log2(regular) - log2_of_bound;
    if gap.abs() < TOO_CLOSE { number(regular) < number(bound) } else { gap < 0 }
}

#[inline]
fn log2(regular: RegularPowers) -> i128 {
    logarithm(regular.map(i64::from))
}

#[inline]
fn number(regular: RegularPowers) -> Number {
    small::assemble(1, regular.map(i64::from))
}
