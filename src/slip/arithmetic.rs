//! Slips in working out a value: in the places of a sum or a product, or in the choice of operation.

use super::kind::Kind;
use super::site::{Origin, Role, ValueSite};
use crate::number::Number;

/// An amount that stands under one power of sixty on the rough tablet, before any carrying.
#[derive(Clone, Copy)]
struct Addend {
    position: i64,
    amount: i64,
}

/// The places of a positive number, each multiplied by a factor.
fn addends(number: &Number, factor: i64) -> Option<Vec<Addend>> {
    if number.sign() <= 0 {
        return None;
    }
    let places = number.places()?;
    let positioned = (number.last_position()..).zip(places.iter().rev());
    Some(positioned.map(|(position, &place)| Addend { position, amount: factor * i64::from(place) }).collect())
}

/// The addends of `a + sign × b`.
fn addends_of_sum(a: &Number, sign: i64, b: &Number) -> Option<Vec<Addend>> {
    let mut all = addends(a, 1)?;
    all.extend(addends(b, sign)?);
    Some(all)
}

/// The slips in the carries of a sum, or of a product whose small products are added up place by place.
pub(super) fn miscarried(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    if site.is_too_long() {
        return;
    }
    let addends = match site.origin {
        Origin::Sum(a, b) => addends_of_sum(a, 1, b),
        Origin::Difference(a, b) => addends_of_sum(a, -1, b),
        Origin::Double(a) => addends(a, 2),
        Origin::Product(a, b) => small_products(a, b),
        Origin::Square(a) => small_products(a, a),
        Origin::Read | Origin::Half(_) | Origin::Root(_) | Origin::Reciprocal(_) | Origin::Measured(_) => None,
    };
    if let Some(addends) = addends {
        carries(site, &addends, offer);
    }
}

fn carries(site: &ValueSite<'_>, addends: &[Addend], offer: &mut impl FnMut(Kind, Number)) {
    let positions = addends.iter().map(|addend| addend.position);
    let (Some(lowest), Some(highest)) = (positions.clone().min(), positions.max()) else { return };
    // In a subtraction what is carried is a debt.
    let sign = if matches!(site.origin, Origin::Difference(..)) { -1 } else { 1 };
    let mut carry = 0;
    for position in lowest..=highest {
        let total: i64 = addends.iter().filter(|addend| addend.position == position).map(|addend| addend.amount).sum();
        carry = (carry + total).div_euclid(60);
        let unit = Number::from(sign).shifted(position + 1);
        if carry != 0 {
            offer(Kind::CarryLost, site.value - &unit);
        }
        if carry > 1 {
            offer(Kind::CarryLost, site.value - &Number::from(carry).shifted(position + 1));
        }
        if position < highest || carry != 0 {
            offer(Kind::CarryAdded, site.value + &unit);
        }
    }
}

/// The products of each place of `a` with each place of `b`.
fn small_products(a: &Number, b: &Number) -> Option<Vec<Addend>> {
    let places_of_a = addends(a, 1)?;
    let places_of_b = addends(b, 1)?;
    let mut products = Vec::with_capacity(places_of_a.len() * places_of_b.len());
    for x in &places_of_a {
        for y in &places_of_b {
            products.push(Addend { position: x.position + y.position, amount: x.amount * y.amount });
        }
    }
    Some(products)
}

pub(super) fn wrong_operation(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    match site.origin {
        Origin::Sum(a, b) => offer(Kind::WrongOperation, (a - b).abs()),
        Origin::Difference(a, b) => offer(Kind::WrongOperation, a + b),
        Origin::Half(a) => offer(Kind::WrongOperation, a * &Number::TWO),
        Origin::Double(a) => offer(Kind::WrongOperation, a * &Number::HALF),
        _ => {}
    }
}

pub(super) fn operation_left_out(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    // A whole step that is left out is a slip at the step's own site.
    if site.role == Role::Result {
        return;
    }
    match site.origin {
        Origin::Sum(a, b) => {
            offer(Kind::TermLost, a.clone());
            offer(Kind::TermLost, b.clone());
        }
        Origin::Product(a, b) => {
            offer(Kind::StepSkipped, a.clone());
            offer(Kind::StepSkipped, b.clone());
        }
        Origin::Difference(a, _) | Origin::Half(a) | Origin::Double(a) | Origin::Square(a) | Origin::Root(a) => {
            offer(Kind::StepSkipped, a.clone());
        }
        Origin::Read | Origin::Reciprocal(_) | Origin::Measured(_) => {}
    }
}

pub(super) fn extra_operation(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    if !site.multiplies() {
        for factor in [&Number::TWO, &Number::HALF, site.value] {
            offer(Kind::ExtraOperation, site.value * factor);
        }
    }
}
