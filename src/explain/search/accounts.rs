//! Meets what the working leaves with slips of copying, and keeps the accounts that reach the clay.

use super::bound::{Bound, Price};
use super::replay::{Account, Miswriting, Planned, follow, gives};
use super::walk::Gatherer;
use crate::explain::scene::Scene;
use crate::explain::scene::blind::is_near;
use crate::number::{Number, Places};
use crate::slip::{Cost, Wanted, miswritings};

/// The accounts of just so many slips that lie within a bound.
pub(crate) struct Accounts {
    slips: usize,
    bound: Bound,
    pub found: Vec<Account>,
}

impl Gatherer for Accounts {
    const SEEKS_CLAY: bool = true;

    #[inline]
    fn record(&mut self, scene: &Scene<'_>, plan: &[Planned], price: Price, value: &Number) {
        if scene.is_hopeless(value, self.slips - plan.len()) || !plan.is_empty() && *value == scene.meant {
            return;
        }
        if let Some(places) = value.places() {
            self.meet(scene, plan, price, &places);
        }
    }

    fn merge(&mut self, later: Accounts) {
        self.found.extend(later.found);
    }
}

impl Accounts {
    pub fn new(slips: usize, bound: Bound) -> Accounts {
        Accounts { slips, bound, found: Vec::new() }
    }

    /// Goes on from the places that some slips in the working leave.
    #[inline]
    pub fn meet(&mut self, scene: &Scene<'_>, plan: &[Planned], price: Price, places: &[u8]) {
        let left = self.slips - plan.len();
        if !may_reach(scene, places, left) || !self.bound.admits(price + Price::least(left, scene.rates)) {
            return;
        }
        let passed = vec![scene.meant.places().unwrap_or_default()];
        let mut copier = Copier { scene, bound: self.bound, passed, chain: Vec::new(), chains: Vec::new() };
        copier.go_on(places, left, price);
        admit(scene, plan, places, copier.chains, &mut self.found);
    }
}

/// Whether just so many miswritings might lead from these places to the clay.
#[inline]
fn may_reach(scene: &Scene<'_>, places: &[u8], left: usize) -> bool {
    match left {
        0 => scene.pattern.fits(places),
        _ if scene.measure.is_some() => false,
        1 => is_near(&scene.pattern, places) && !scene.pattern.fits(places),
        _ => !scene.pattern.fits(places),
    }
}

/// Finds each way to the clay by miswritings. None goes back to a reading that it has `passed`.
struct Copier<'s, 'a> {
    scene: &'s Scene<'a>,
    bound: Bound,
    passed: Vec<Places>,
    chain: Vec<Miswriting>,
    chains: Vec<Vec<Miswriting>>,
}

impl Copier<'_, '_> {
    fn go_on(&mut self, places: &[u8], left: usize, spent: Price) {
        let Some(left) = left.checked_sub(1) else {
            self.chains.push(self.chain.clone());
            return;
        };
        let scene = self.scene;
        let mut wanted = Wanted::ALL;
        if let Some(whole) = scene.pattern.whole() {
            wanted.fewest = whole.len().saturating_sub(left);
            wanted.most = whole.len() + left;
        }
        let reserved = Price::least(left, scene.rates);
        self.passed.push(places.into());
        miswritings(places, wanted, |kind, cost, wrong| {
            let price = spent + Price::of(kind, cost, scene.rates);
            if self.bound.admits(price + reserved)
                && may_reach(scene, wrong, left)
                && self.passed.iter().all(|earlier| earlier[..] != *wrong)
            {
                self.chain.push(Miswriting { kind, cost, places: wrong.into() });
                self.go_on(wrong, left, price);
                self.chain.pop();
            }
        });
        self.passed.pop();
    }
}

/// Keeps the accounts that go on from these slips, unless fewer would do or later rows forbid them.
pub(crate) fn admit(
    scene: &Scene<'_>,
    plan: &[Planned],
    worked: &[u8],
    chains: Vec<Vec<Miswriting>>,
    found: &mut Vec<Account>,
) {
    if chains.is_empty() || fewer_would_do(scene, plan, &Number::from_places(worked)) {
        return;
    }
    let sequel = if plan.is_empty() { Some(Default::default()) } else { follow(scene, plan) };
    let Some(sequel) = sequel else { return };
    let cost: Cost = plan.iter().map(|slip| slip.offer.cost).sum();
    for copying in chains {
        let cost = cost + copying.iter().map(|slip| slip.cost).sum();
        let written = copying.last().map_or(worked, |last| &last.places).into();
        found.push(Account { cost, working: plan.to_vec(), copying, written, later_cells: sequel.explained });
    }
}

/// Whether some of these slips, without the rest, leave the same value.
fn fewer_would_do(scene: &Scene<'_>, plan: &[Planned], value: &Number) -> bool {
    let all: usize = (1 << plan.len()) - 1;
    for subset in 1..all {
        let mut fewer = Vec::new();
        for (index, slip) in plan.iter().enumerate() {
            if subset & (1 << index) != 0 {
                fewer.push(slip.clone());
            }
        }
        if gives(scene, &fewer, value) {
            return true;
        }
    }
    false
}
