//! Slips in taking up a number to work with.

use std::sync::LazyLock;

use super::kind::Kind;
use super::site::{Origin, Role, ValueSite};
use crate::number::{Number, regulars};

/// Both columns of the standard reciprocal table, in floating form.
static STANDARD_TABLE: LazyLock<Vec<Number>> = LazyLock::new(standard_table);

fn standard_table() -> Vec<Number> {
    let mut heads = regulars(&Number::TWO, &Number::from(60));
    heads.extend([64, 81].map(Number::from));
    let reciprocals = heads.iter().filter_map(Number::reciprocal);
    let mut all: Vec<Number> = heads.iter().cloned().chain(reciprocals).map(|number| number.unscaled()).collect();
    all.sort();
    all.dedup();
    all
}

pub(super) fn truncated(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    if site.is_too_long() {
        return;
    }
    let Some(places) = site.value.places() else { return };
    // The loss of a line's very last place is `place-dropped`.
    let fewest_lost = if matches!(site.role, Role::Result | Role::Copied) { 2 } else { 1 };
    for lost in fewest_lost..places.len() as i64 {
        let position = site.value.last_position() + lost;
        offer(Kind::OperandTruncated, site.value.shifted(-position).floor().shifted(position));
    }
}

pub(super) fn reciprocal_confused(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    if let Origin::Reciprocal(number) = site.origin {
        offer(Kind::ReciprocalConfused, number.clone());
    } else if site.multiplies()
        && let Some(reciprocal) = site.value.reciprocal()
    {
        // The working goes on in floating numbers, so a multiplier that was whole stays whole.
        let wrong = if site.value.is_whole() { reciprocal.unscaled() } else { reciprocal };
        offer(Kind::ReciprocalConfused, wrong);
    }
}

pub(super) fn wrong_multiplier(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    if site.role == Role::Multiplier || (site.role == Role::Factor && STANDARD_TABLE.contains(&site.floating)) {
        for wrong in STANDARD_TABLE.iter() {
            offer(Kind::WrongMultiplier, wrong.clone());
        }
    }
}

pub(super) fn term_misaligned(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    if site.role == Role::Term {
        offer(Kind::PlaceMisaligned, site.value.shifted(-1));
        offer(Kind::PlaceMisaligned, site.value.shifted(1));
    }
}

/// A square is a product, and one of its two factors may be wrong alone. Any other product's have sites of their own.
pub(super) fn wrong_factor(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    if let Origin::Square(side) = site.origin
        && side.terminates()
    {
        let unit = Number::ONE.shifted(side.last_position());
        offer(Kind::WrongFactor, side * &(side - &unit));
        offer(Kind::WrongFactor, side * &(side + &unit));
    }
}
