//! The search of one scene: one slip, then two, and so on, each as far as is worth while.

use rustc_hash::FxHashSet;

use super::probability::Prospects;
use super::stories;
use super::untried::share_beyond;
use crate::explain::scene::Scene;
use crate::explain::scene::blind::{Elsewhere, blind_chances};
use crate::explain::search::accounts::Accounts;
use crate::explain::search::bound::{Bound, Price};
use crate::explain::search::meter::{Meter, Portion};
use crate::explain::search::plain::PlainSearch;
use crate::explain::search::replay::Account;
use crate::explain::search::singles::Single;
use crate::explain::search::walk::{Effort, Gatherer, Reach, Walk};
use crate::report::Explanation;
use crate::slip::{BlindChances, Cost, Kind, Likelihood, RateProduct, Wanted, miswritings};

/// An account is dropped if it could not have this share, which is a hundredth of the least that is printed.
const LEAST_SHARE: f64 = 1e-4;

/// Each slip beyond two spreads an explanation over more accounts, so that share is lowered by this much.
const FINER_PER_SLIP: f64 = 0.1;

/// So many of the cheapest stories are found, however improbable.
const CHEAPEST_KEPT: usize = 3;

/// While those are not known, a pass looks so far beyond the least that its slips can cost.
const FIRST_LOOK: Cost = Cost::bits(6);

/// It then looks so much further each time, and after so many looks everywhere.
const FURTHER_LOOK: Cost = Cost::bits(4);
const MOST_LOOKS: usize = 3;

pub(crate) struct Inquiry<'s, 'a> {
    scene: &'s Scene<'a>,
    pub walk: Walk<'s, 'a>,
    /// Every account, if the plain search has found them.
    plain: Option<PlainSearch>,
    pub singles: Vec<Single>,
    pub prospects: Prospects,
    /// The probability of the reading by each way of a blind error.
    pub blind: BlindChances,
    /// In order.
    pub accounts: Vec<Account>,
    pub effort: Effort,
    /// The share of all the ways to slip that was left untried, by their probability.
    pub untried: f64,
}

impl<'s, 'a> Inquiry<'s, 'a> {
    /// Searches for accounts of `slips` slips or fewer. None that costs `at_least` or less is dropped. If the `plain` search
    /// has been made, the accounts are taken from it, and nothing is walked.
    pub fn new(
        scene: &'s Scene<'a>,
        slips: usize,
        at_least: Cost,
        mut plain: Option<PlainSearch>,
        meter: &'s Meter,
    ) -> Inquiry<'s, 'a> {
        let walk = Walk::new(scene, Portion::of(meter, scene.estimate(slips, Cost::ENDLESS)));
        let mut effort = plain.as_mut().map_or_else(Effort::default, |plain| std::mem::take(&mut plain.effort));
        let singles = match &mut plain {
            Some(plain) => std::mem::take(&mut plain.singles),
            None => walk.gather(Reach { depth: 1, copying: 0, bound: Bound::ENDLESS }, Vec::new, &mut effort),
        };
        let meant = scene.meant.places().unwrap_or_default();
        let (grid, row, column) = (scene.grid(), scene.row, scene.column);
        let blind = match &scene.measure {
            Some(target) => BlindChances::alike(target.blind_probability(grid, row, column, scene.rates)),
            None => blind_chances(&meant, &scene.pattern, &Elsewhere::in_tablet(grid, row, column)),
        };
        let prospects = Prospects::of(scene, &singles);
        let mut inquiry =
            Inquiry { scene, walk, plain, singles, prospects, blind, accounts: Vec::new(), effort, untried: 0.0 };
        inquiry.accounts = inquiry.pass(1, 1, Bound::ENDLESS);
        let mut rarities: Vec<Cost> = inquiry.walk.prices().map(|price| price.rarity).collect();
        if let Some(places) = scene.written_places() {
            miswritings(&places, Wanted::ALL, |kind, cost, _| rarities.push(scene.rates.rarity(kind, cost)));
        }
        for count in 2..=slips {
            let bound = inquiry.deepen(count, at_least);
            if bound.cost != Cost::ENDLESS {
                inquiry.untried += share_beyond(&rarities, count, bound.rarity);
            }
        }
        inquiry.keep_those_that_explain_most();
        stories::sort(&mut inquiry.accounts);
        inquiry
    }

    /// The worth of explanations of this scene, under any rates.
    pub fn likelihood(&self, explanations: &[Explanation]) -> Likelihood {
        let (Prospects { unslipped, spoilt, spoiling }, rates) = (self.prospects, self.scene.rates);
        let mut likelihood = Likelihood::new(self.blind, spoiling, spoilt / unslipped, rates);
        for explanation in explanations {
            let kinds = explanation.slips.iter().filter_map(|slip| slip.kind).collect();
            likelihood.explanations.push(RateProduct::new(kinds, explanation.probability / unslipped, rates));
        }
        likelihood
    }

    /// Adds the accounts with exactly `slips` slips, and gives the bound that they were sought within. It depends on no
    /// account of more slips, so an explanation's odds do not change with the depth of the search.
    fn deepen(&mut self, slips: usize, at_least: Cost) -> Bound {
        let rarity = self.rarest_worth_trying(slips);
        let mut bound = Bound { cost: at_least, rarity };
        let simpler = self.accounts.len();
        // Accounts with one slip in the working or none need no more runs, and show how far the rest must be sought.
        for depth in [1, slips] {
            let mut look = Cost::FLOOR.times(slips) + FIRST_LOOK;
            for looks in 1.. {
                let known = self.last_of_cheapest();
                bound.cost = known.unwrap_or(look).max(at_least);
                let found = self.pass(slips, depth, bound);
                // An interrupted pass may have found less than the one before it.
                if !self.effort.was_cut || found.len() > self.accounts.len() - simpler {
                    self.accounts.truncate(simpler);
                    self.accounts.extend(found);
                }
                let is_last_look = looks == MOST_LOOKS && depth == 1 || bound.cost == Cost::ENDLESS;
                if self.effort.was_cut || is_last_look || self.last_of_cheapest().is_some_and(|cost| cost <= bound.cost)
                {
                    break;
                }
                look = if looks < MOST_LOOKS { look + FURTHER_LOOK } else { Cost::ENDLESS };
            }
        }
        bound
    }

    /// Finds the accounts with exactly `slips` slips, of which at most `deepest` are in the working.
    fn pass(&mut self, slips: usize, deepest: usize, bound: Bound) -> Vec<Account> {
        let scene = self.scene;
        if let Some(plain) = &self.plain {
            let is_wanted = |account: &&Account| {
                account.slips().count() == slips
                    && account.working.len() <= deepest
                    && bound.admits(account.price(scene.rates))
            };
            return plain.accounts.iter().filter(is_wanted).cloned().collect();
        }
        if slips > 1 && scene.options.interrupt.is_raised() {
            self.effort.was_cut = true;
            return Vec::new();
        }
        let empty = || Accounts::new(slips, bound);
        let mut found = empty();
        found.record(scene, &[], Price::default(), &scene.meant);
        for single in &self.singles {
            found.meet(scene, std::slice::from_ref(&single.slip), single.price, &single.places);
        }
        for depth in 2..=deepest {
            found.merge(self.walk.gather(Reach { depth, copying: slips - depth, bound }, empty, &mut self.effort));
        }
        found.found
    }

    /// The accounts that can stand. While later rows are wrong and none accounts for them, a better may yet be found.
    fn standing(&self) -> impl Iterator<Item = &Account> {
        let has_later_findings = self.scene.later.as_ref().is_some_and(|later| later.has_findings());
        let most = self.accounts.iter().map(|account| account.later_cells).max().unwrap_or(0);
        let needed = most.max(usize::from(has_later_findings));
        self.accounts.iter().filter(move |account| account.later_cells == needed)
    }

    /// Gives the cost of the last of the `CHEAPEST_KEPT` cheapest stories, if so many have been found. It counts only
    /// stories that reach the edition's own reading by the kinds up to `NeighbourRow`. Users have quoted the cheapest of
    /// those, so a story of a later kind must not push one of them out of the search.
    fn last_of_cheapest(&self) -> Option<Cost> {
        let mut counted: Vec<&Account> = self
            .standing()
            .filter(|account| account.slips().all(|(kind, _)| kind <= Kind::NeighbourRow))
            .filter(|account| self.scene.inscribed.as_ref().is_none_or(|inscribed| *inscribed == account.written))
            .collect();
        counted.sort_by_key(|account| account.cost);
        let mut seen = FxHashSet::default();
        counted.retain(|account| seen.insert(account.slips().map(|(kind, _)| kind).collect::<Vec<Kind>>()));
        counted.get(CHEAPEST_KEPT - 1).map(|account| account.cost)
    }

    /// Gives the rarity past which an account of `slips` slips could not reach `LEAST_SHARE`, when it is weighed against
    /// the accounts already found and a blind error.
    fn rarest_worth_trying(&self, slips: usize) -> Cost {
        let rates = self.scene.rates;
        let mut rarities: Vec<Cost> = self.standing().map(|account| account.price(rates).rarity).collect();
        rarities.sort_unstable();
        let found: f64 = rarities.into_iter().map(Cost::probability).sum();
        let spoilt = self.prospects.spoilt / self.prospects.unslipped;
        let blind = spoilt * self.blind.probability(&rates.blind_ways) * rates.blind_share / (1.0 - rates.blind_share);
        Cost::of_probability(LEAST_SHARE * libm::pow(FINER_PER_SLIP, slips as f64 - 2.0) * (found + blind))
    }

    /// If later rows follow from the wrong number, it was in the working and not only on the clay.
    fn keep_those_that_explain_most(&mut self) {
        let most = self.accounts.iter().map(|account| account.later_cells).max().unwrap_or(0);
        self.accounts.retain(|account| account.later_cells == most);
    }
}
