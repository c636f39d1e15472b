//! Slips inside a sum or a product, worked place by place as on a rough tablet.

use super::{Kind, Origin};
use crate::number::Number;

/// Beyond this many pairs of places, a product is taken to be made of whole rows only.
const MOST_PAIRS: usize = 36;

/// The places of a positive number, the last first, each with its power of sixty.
fn columns(number: &Number) -> Option<Vec<(i64, i64)>> {
    let places = number.places().filter(|_| number.sign() > 0)?;
    Some((number.last_position()..).zip(places.iter().rev().map(|&place| i64::from(place))).collect())
}

/// Calls `wrong` with each result that a slip of arithmetic gives in place of `value`.
pub(super) fn miscalculations(value: &Number, origin: &Origin, wrong: &mut impl FnMut(Kind, Number)) -> Option<()> {
    let mut parts: Vec<(i64, i64)> = Vec::new();
    match origin {
        Origin::Sum(a, b) => parts.extend(columns(a)?.into_iter().chain(columns(b)?)),
        Origin::Double(a) => parts.extend(columns(a)?.into_iter().map(|(at, place)| (at, 2 * place))),
        Origin::Difference(a, b) => {
            parts.extend(columns(a)?.into_iter().chain(columns(b)?.into_iter().map(|(at, place)| (at, -place))));
        }
        Origin::Product(a, b) => parts = product(value, a, b, wrong)?,
        Origin::Square(a) => parts = product(value, a, a, wrong)?,
        _ => return None,
    }
    let (lowest, highest) = (parts.iter().map(|part| part.0).min()?, parts.iter().map(|part| part.0).max()?);
    let is_difference = matches!(origin, Origin::Difference(..));
    let mut carry = 0;
    for at in lowest..=highest {
        carry = (carry + parts.iter().filter(|part| part.0 == at).map(|part| part.1).sum::<i64>()).div_euclid(60);
        // In a subtraction what is carried is a debt.
        let unit = Number::from(if is_difference { -1 } else { 1 }).shifted(at + 1);
        if carry != 0 {
            wrong(Kind::CarryLost, value - &unit);
        }
        if carry > 1 {
            wrong(Kind::CarryLost, value - &Number::from(carry).shifted(at + 1));
        }
        if at < highest || carry != 0 {
            wrong(Kind::CarryAdded, value + &unit);
        }
    }
    Some(())
}

/// Offers the slips of partial products, and gives the products of single places.
fn product(value: &Number, a: &Number, b: &Number, wrong: &mut impl FnMut(Kind, Number)) -> Option<Vec<(i64, i64)>> {
    let (first, second) = (columns(a)?, columns(b)?);
    let pairs: Vec<(i64, i64)> =
        first.iter().flat_map(|x| second.iter().map(move |y| (x.0 + y.0, x.1 * y.1))).collect();
    let term = |&(at, amount): &(i64, i64)| Number::from(amount).shifted(at);
    let mut terms: Vec<Number> =
        first.iter().map(|place| &term(place) * b).chain(second.iter().map(|place| &term(place) * a)).collect();
    terms.extend(pairs.iter().filter(|_| pairs.len() <= MOST_PAIRS).map(term));
    terms.retain(|term| !term.is_zero() && term != value);
    terms.sort();
    terms.dedup();
    for term in &terms {
        let rest = value - term;
        wrong(Kind::TermRepeated, value + term);
        [-1, 1].into_iter().for_each(|places| wrong(Kind::PlaceMisaligned, &rest + &term.shifted(places)));
        wrong(Kind::TermLost, rest);
    }
    Some(pairs)
}
