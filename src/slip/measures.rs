//! Slips with measures: in looking one up, in reading one off, in adding them and in writing them.

use std::sync::Arc;

use super::kind::Kind;
use super::site::{Derivation, Offer, Origin, Outcome, Role, Site, ValueSite};
use super::units::{self, Miscarried};
use crate::measure::{Amount, Measure, SchoolTable, System};
use crate::number::{Number, Phrase, phrase};

/// A measure that is longer than this admits no slips.
const MOST_PLACES: u64 = 60;

struct Mistake<T> {
    kind: Kind,
    wrong: T,
    /// How it came about, where the two values do not show that.
    manner: Option<String>,
}

fn miscarried((wrong, manner): Miscarried) -> Mistake<Number> {
    Mistake { kind: Kind::UnitCarry, wrong, manner: Some(manner) }
}

/// The table that is meant for an amount, and the others for the same quantity.
fn tables<'s>(
    system: &'s System,
    amount: &Amount,
    name: &Option<Arc<String>>,
) -> Option<(&'s SchoolTable, Vec<&'s SchoolTable>)> {
    let meant = system.table_for(amount, name.as_deref().map(String::as_str)).ok()?;
    if meant.quantity != amount.quantity {
        return None;
    }
    let is_other = |table: &&SchoolTable| table.quantity == meant.quantity && table.unit != meant.unit;
    Some((meant, system.tables.iter().filter(is_other).collect()))
}

fn by_other_table(wrong: Number, used: &SchoolTable, meant: &SchoolTable) -> Mistake<Number> {
    let manner = format!("by the table of {} and not that of {}", used.name, meant.name);
    Mistake { kind: Kind::WrongTable, wrong, manner: Some(manner) }
}

/// The wrong floating numbers of a measure that is looked up.
fn wrong_numbers(origin: &Origin) -> Vec<Mistake<Number>> {
    let Some(Derivation::LookUp { measure, table }) = origin.derivation() else { return Vec::new() };
    let mut mistakes = Vec::new();
    for amount in &measure.amounts {
        let Some((meant, others)) = tables(&measure.system, amount, table) else { continue };
        for other in others {
            mistakes.push(by_other_table(other.count(&amount.size), other, meant));
        }
        for (size, manner) in units::joined(&measure.system, amount) {
            mistakes.push(miscarried((meant.count(&size), manner)));
        }
    }
    mistakes.retain(|mistake| mistake.wrong.terminates());
    for mistake in &mut mistakes {
        mistake.wrong = mistake.wrong.unscaled();
    }
    mistakes
}

/// The wrong sizes of a measure, as one of the things that it may be.
fn wrong_sizes(system: &System, amount: &Amount, role: Role, derivation: Option<&Derivation>) -> Vec<Mistake<Number>> {
    let mut mistakes = Vec::new();
    for wrong in units::neighbours(system, amount) {
        mistakes.push(Mistake { kind: Kind::NeighbourUnit, wrong, manner: None });
    }
    let size_of = |measure: &'_ Measure| measure.amount(amount.quantity).map(|amount| amount.size.clone());
    let mut is_converted = role == Role::Copied && derivation.is_none();
    match derivation {
        Some(Derivation::ReadOff { number, near, table }) => {
            is_converted = true;
            if let (Some((meant, others)), Some(near)) = (tables(system, amount, table), size_of(near)) {
                for other in others {
                    mistakes.push(by_other_table(other.read_off(number, &near), other, meant));
                }
            }
        }
        Some(Derivation::Sum(terms)) => {
            let sizes: Vec<Number> = terms.iter().filter_map(|term| size_of(term)).collect();
            let sizes: Vec<&Number> = sizes.iter().collect();
            mistakes.extend(units::added(system, &sizes, amount).into_iter().map(miscarried));
        }
        Some(Derivation::Difference(from, taken)) => {
            if let (Some(from), Some(taken)) = (size_of(from), size_of(taken)) {
                mistakes.extend(units::subtracted(system, &from, &taken, amount).into_iter().map(miscarried));
            }
        }
        Some(Derivation::LookUp { .. }) | None => {}
    }
    if is_converted {
        for (places, word) in [(1, "large"), (-1, "small")] {
            let manner = Some(format!("sixty times too {word}"));
            mistakes.push(Mistake { kind: Kind::WrongSize, wrong: amount.size.shifted(places), manner });
        }
        mistakes.extend(units::parted(system, amount).into_iter().map(miscarried));
    }
    mistakes.retain(|mistake| mistake.wrong.sign() > 0 && mistake.wrong != amount.size);
    mistakes
}

/// The wrong measures at a site. Those of an open measure that are spelt alike are one, and stay open.
fn wrong_measures(site: &Site) -> Vec<Mistake<Measure>> {
    let Site::Measure { value, role, origin } = site else { return Vec::new() };
    if value.size() > MOST_PLACES || value.amounts[0].size.sign() <= 0 {
        return Vec::new();
    }
    let mut mistakes: Vec<Mistake<Measure>> = Vec::new();
    let mut spellings: Vec<(Kind, String)> = Vec::new();
    for amount in &value.amounts {
        for Mistake { kind, wrong, manner } in wrong_sizes(&value.system, amount, *role, origin.derivation()) {
            let mut wrong = Measure::new(&value.system, amount.quantity, wrong);
            wrong.is_field = value.is_field;
            if value.amounts.len() > 1 {
                let spelling = (kind, value.system.standard(&wrong.amounts[0]));
                if let Some(index) = spellings.iter().position(|known| *known == spelling) {
                    if mistakes[index].wrong.amount(amount.quantity).is_none() {
                        mistakes[index].wrong.amounts.append(&mut wrong.amounts);
                    }
                    continue;
                }
                spellings.push(spelling);
            }
            mistakes.push(Mistake { kind, wrong, manner });
        }
    }
    mistakes
}

pub(super) fn wrongly_looked_up(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    if site.origin.derivation().is_some() && !site.is_too_long() {
        for mistake in wrong_numbers(site.origin) {
            offer(mistake.kind, mistake.wrong);
        }
    }
}

pub(super) fn wrong_measure(site: &Site, offer: &mut impl FnMut(Kind, Outcome)) {
    for mistake in wrong_measures(site) {
        offer(mistake.kind, Outcome::Measure(Arc::new(mistake.wrong)));
    }
}

/// How an offer came about, such as "sixty times too large".
pub(super) fn manner(site: &Site, offer: &Offer) -> Option<String> {
    match (site, &offer.outcome) {
        (Site::Value { origin, .. }, Outcome::Value(wrong)) => manner_of(wrong_numbers(origin), offer.kind, wrong),
        (_, Outcome::Measure(wrong)) => manner_of(wrong_measures(site), offer.kind, wrong),
        _ => None,
    }
}

fn manner_of<T: PartialEq>(mistakes: Vec<Mistake<T>>, kind: Kind, wrong: &T) -> Option<String> {
    mistakes.into_iter().find(|mistake| mistake.kind == kind && mistake.wrong == *wrong)?.manner
}

/// What was being worked out, to follow the word "for".
pub(super) fn reckoning(derivation: &Derivation) -> Phrase {
    match derivation {
        Derivation::LookUp { measure, .. } => phrase!["the number of ", measure.printed()],
        Derivation::ReadOff { number, .. } => phrase!["the measure of ", &number.unscaled()],
        Derivation::Sum(terms) => Phrase::join(terms.iter().map(|term| Phrase::from(term.printed())), " + "),
        Derivation::Difference(from, taken) => phrase![from.printed(), " − ", taken.printed()],
    }
}
