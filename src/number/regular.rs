//! The regular whole numbers, in order.

use super::powers::logarithm;
use super::small;
use super::storage::Number;

/// Logarithms closer than this are too close to order by, and the numbers themselves are compared.
const TOO_CLOSE: i128 = 1 << 24;

/// A bound from above on how many regular whole numbers there are up to `to`. It is close for
/// large ranges: the lattice points in a tetrahedron, by its volume.
pub(crate) fn count_regulars(to: &Number) -> u64 {
    let side = u128::try_from(to.log2_estimate().clamp(0, 1 << 30) + 4).unwrap_or(0);
    u64::try_from(side.pow(3) * 100 / 2208).unwrap_or(u64::MAX)
}

/// The regular whole numbers from `from` to `to`, ends included.
pub(crate) fn regulars(from: &Number, to: &Number) -> Vec<Number> {
    let last_logarithm = (to.log2_estimate() + 3) << 64;
    let sure_logarithm = (to.log2_estimate() - 3) << 64;
    // Merge the list with itself times 5, then times 3, then times 2. No number arises twice.
    let mut sorted: Vec<[i16; 3]> = if *to < Number::ONE { Vec::new() } else { vec![[0; 3]] };
    let log = |powers: [i16; 3]| logarithm(powers.map(i64::from));
    let number = |powers: [i16; 3]| small::assemble(1, powers.map(i64::from));
    for prime in [2, 1, 0] {
        let mut others = std::mem::take(&mut sorted).into_iter().peekable();
        sorted.extend(others.next());
        let mut next = 0;
        while let Some(mut multiple) = sorted.get(next).copied() {
            multiple[prime] += 1;
            let size = log(multiple);
            let smaller = |other: &[i16; 3]| match log(*other) - size {
                gap if gap.abs() < TOO_CLOSE => number(*other) < number(multiple),
                gap => gap < 0,
            };
            while let Some(other) = others.next_if(smaller) {
                sorted.push(other);
            }
            if size > last_logarithm || (size > sure_logarithm && number(multiple) > *to) {
                break;
            }
            sorted.push(multiple);
            next += 1;
        }
    }
    let first = sorted.partition_point(|&powers| number(powers) < *from);
    sorted[first..].iter().map(|&powers| number(powers)).collect()
}
