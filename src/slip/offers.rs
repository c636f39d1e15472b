//! Asks the catalogue's functions which slips a site admits, and prices them.

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::catalogue::catalogue;
use super::cost::Cost;
use super::kind::Kind;
use super::miswritings::{Wanted, add_exposure, miswritings};
use super::rates::ByKind;
use super::site::{MOST_PLACES, Neighbours, Offer, Outcome, Role, Site, ValueSite};
use super::{arithmetic, copying, lookup, measures, operands, product, steps};
use crate::number::{Number, Places};

/// A rough tablet is gone, so a miswriting there is one guess further from the evidence.
const UNSEEN: Cost = Cost::bits(1);

/// A neighbour's intermediate value is less at hand than what that row was given.
const WORKED: Cost = Cost::bits(2);

macro_rules! define_slips {
    (
        writing $writing:tt
        values { $($value_function:path => $value_kinds:tt)* }
        steps { $($step_function:path => $step_kinds:tt)* }
    ) => {
        fn value_slips(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
            $($value_function(site, offer);)*
        }

        fn step_slips(site: &Site, offer: &mut impl FnMut(Kind, Outcome)) {
            $($step_function(site, offer);)*
        }
    };
}

catalogue!(define_slips);

/// Every slip that can happen here. `wide` admits the kinds with very many outcomes.
pub(crate) fn offers(site: &Site, neighbours: &Neighbours, wide: bool) -> Vec<Offer> {
    match site {
        Site::Value { value, role: Role::Rounds, .. } => steps::miscounted_rounds(value),
        Site::Value { value, role, origin, others, .. } => {
            let site = ValueSite { value, floating: value.unscaled(), role: *role, origin, others, neighbours };
            value_offers(&site, wide)
        }
        Site::Writing(places) => writing_offers(&Number::from_places(places), Cost::NONE, true),
        Site::Step { .. } | Site::Call(_) | Site::After(_) | Site::LoopEnd(_) | Site::Measure { .. } => {
            step_offers(site)
        }
    }
}

/// Whether a step's result may be a wrong number that passes a test, which must not heed its scale. It is quicker
/// than pricing the offers. The kinds with very many outcomes are left out.
pub(crate) fn may_offer(site: &Site, neighbours: &Neighbours, is_wanted: impl Fn(&Number) -> bool) -> bool {
    let Site::Value { value, role: role @ Role::Result, origin, others, .. } = site else { return true };
    let site = ValueSite { value, floating: value.unscaled(), role: *role, origin, others, neighbours };
    let mut is_found = false;
    value_slips(&site, &mut |_, wrong| is_found = is_found || is_wanted(&wrong));
    if let Some(places) = writable(value) {
        let narrow = Wanted { wide: false, ..Wanted::ALL };
        miswritings(&places, narrow, |_, _, wrong| is_found = is_found || is_wanted(&Number::from_places(wrong)));
    }
    is_found
}

/// How far a site is open to each kind: the part of the kind's rate that its offers there share. That is 1 unless
/// they cost more than their number alone would make them. It is much quicker than adding the offers up.
pub(crate) fn exposure(site: &Site, neighbours: &Neighbours) -> ByKind {
    let mut exposure = [0.0; Kind::ALL.len()];
    match site {
        Site::Value { value, role, origin, others, .. } if *role != Role::Rounds => {
            let site = ValueSite { value, floating: value.unscaled(), role: *role, origin, others, neighbours };
            value_slips(&site, &mut |kind, wrong| {
                if is_wrong(&site, kind, &wrong) {
                    exposure[kind as usize] = 1.0;
                }
            });
            let mut has_worked = false;
            copying::worked_by_neighbour(&site, &mut |kind, wrong| has_worked |= is_wrong(&site, kind, &wrong));
            if has_worked {
                exposure[Kind::NeighbourRow as usize] += WORKED.probability();
            }
            if *role != Role::Copied
                && let Some(places) = writable(value)
            {
                add_exposure(&places, UNSEEN.probability(), &mut exposure);
            }
        }
        Site::Writing(places) => add_exposure(places, 1.0, &mut exposure),
        _ => {
            for Offer { kind, cost, .. } in offers(site, neighbours, true) {
                exposure[kind as usize] += kind.part_of_rate(cost);
            }
        }
    }
    exposure
}

fn step_offers(site: &Site) -> Vec<Offer> {
    let mut offers: Vec<Offer> = Vec::new();
    step_slips(site, &mut |kind, outcome| {
        if !offers.iter().any(|known| known.kind == kind && known.outcome == outcome) {
            offers.push(Offer { kind, cost: Cost::NONE, outcome });
        }
    });
    price(&mut offers, Cost::NONE);
    offers
}

fn value_offers(site: &ValueSite<'_>, wide: bool) -> Vec<Offer> {
    let mut offers = Vec::with_capacity(160);
    let mut seen = FxHashSet::with_capacity_and_hasher(112, FxBuildHasher);
    let mut add = |offers: &mut Vec<Offer>, is_worked: bool, kind: Kind, wrong: Number| {
        if is_wrong(site, kind, &wrong) && seen.insert((is_worked, kind, wrong.clone())) {
            offers.push(Offer { kind, cost: Cost::NONE, outcome: Outcome::Value(wrong) });
        }
    };
    value_slips(site, &mut |kind, wrong| add(&mut offers, false, kind, wrong));
    price(&mut offers, Cost::NONE);

    // These are priced apart, so that their number does not raise the cost of what a neighbour was given.
    let first_worked = offers.len();
    copying::worked_by_neighbour(site, &mut |kind, wrong| add(&mut offers, true, kind, wrong));
    price(&mut offers[first_worked..], WORKED);

    // What is copied is miswritten at a site of its own, where one slip may follow another.
    if site.role != Role::Copied {
        add_writing_offers(site.value, UNSEEN, wide, &mut offers);
    }
    offers
}

/// Whether a scribe could have had this value, and it differs from the right one. Scale matters only in a term.
#[inline]
fn is_wrong(site: &ValueSite<'_>, kind: Kind, wrong: &Number) -> bool {
    let scale_matters = kind == Kind::PlaceMisaligned && site.role == Role::Term;
    wrong.sign() > 0 && (scale_matters || wrong.unscaled() != site.floating)
}

/// The places of a value that a scribe could write.
fn writable(value: &Number) -> Option<Places> {
    if value.sign() <= 0 || value.unscaled().size() > MOST_PLACES as u64 + 1 { None } else { value.places() }
}

/// The miswritings of a value. A whole number keeps its last place where it was, and a fraction its first.
pub(crate) fn writing_offers(value: &Number, further: Cost, wide: bool) -> Vec<Offer> {
    let mut offers = Vec::with_capacity(64);
    add_writing_offers(value, further, wide, &mut offers);
    offers
}

fn add_writing_offers(value: &Number, further: Cost, wide: bool, offers: &mut Vec<Offer>) {
    let Some(places) = writable(value) else { return };
    miswritings(&places, Wanted { wide, ..Wanted::ALL }, |kind, cost, wrong| {
        let longer = if value.is_whole() { 0 } else { wrong.len() as i64 - places.len() as i64 };
        let outcome = Outcome::Value(Number::from_places(wrong).shifted(value.last_position() - longer));
        offers.push(Offer { kind, cost: cost + further, outcome });
    });
}

/// Each slip costs more, the more outcomes its kind has here.
fn price(offers: &mut [Offer], further: Cost) {
    let mut outcomes = [0; Kind::ALL.len()];
    for offer in offers.iter() {
        outcomes[offer.kind as usize] += 1;
    }
    for Offer { kind, cost, .. } in offers {
        *cost = kind.cost(outcomes[*kind as usize]) + further;
    }
}
