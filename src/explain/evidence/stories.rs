//! Groups accounts into stories, and drops those that are a simpler one with a needless step.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::probability::weigh;
use crate::explain::scene::Scene;
use crate::explain::search::replay::{Account, Miswriting, Planned};
use crate::input::with_room;
use crate::slip::{Cost, Kind, SlipFacts};

/// Accounts tell the same story if they have the same kinds of slip in the same statements.
type Plot = Vec<PlotSlip>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PlotSlip {
    kind: Kind,
    /// Its instruction, or `None` for a slip of copying.
    at: Option<usize>,
}

/// The accounts that tell one story.
pub(crate) struct Story {
    /// The cheapest.
    pub best: Account,
    /// That of them all.
    pub probability: f64,
    /// What the slips of each do.
    pub variants: Vec<Vec<SlipFacts>>,
}

/// The order of accounts: cheapest first, and of equals the one whose slips are nearest to the clay.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct AccountRank {
    cost: Cost,
    slips_in_working: usize,
    working: Vec<SlipRank>,
    copying: Vec<Miswriting>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SlipRank {
    moment: Reverse<usize>,
    ordinal: Reverse<u32>,
    choice: usize,
}

pub(crate) fn sort(accounts: &mut [Account]) {
    let rank_slip =
        |slip: &Planned| SlipRank { moment: Reverse(slip.moment), ordinal: Reverse(slip.ordinal), choice: slip.choice };
    accounts.sort_by_cached_key(|account| AccountRank {
        cost: account.cost,
        slips_in_working: account.working.len(),
        working: account.working.iter().map(rank_slip).collect(),
        copying: account.copying.clone(),
    });
}

fn plot(account: &Account) -> Plot {
    let working = account.working.iter().map(|slip| PlotSlip { kind: slip.offer.kind, at: Some(slip.at) });
    let copying = account.copying.iter().map(|slip| PlotSlip { kind: slip.kind, at: None });
    working.chain(copying).collect()
}

/// Whether some of a plot's slips, without the rest, reach the clay too.
fn has_needless_step(plot: &Plot, known: &FxHashSet<Plot>) -> bool {
    (1..(1usize << plot.len()) - 1).any(|subset| {
        let fewer: Plot = (0..plot.len()).filter(|index| subset & (1 << index) != 0).map(|index| plot[index]).collect();
        known.contains(&fewer)
    })
}

/// The stories of some accounts, which are in order. The cheapest comes first.
pub(crate) fn stories(scene: &Scene<'_>, mut accounts: Vec<Account>) -> Vec<Story> {
    let known: FxHashSet<Plot> = accounts.iter().map(plot).collect();
    accounts.retain(|account| !has_needless_step(&plot(account), &known));
    let weighed: Vec<_> = accounts.into_par_iter().map(|account| with_room(|| weigh(scene, account))).collect();
    let mut stories: Vec<Story> = Vec::new();
    let mut indices: FxHashMap<Plot, usize> = FxHashMap::default();
    for one in weighed {
        let index = *indices.entry(plot(&one.account)).or_insert(stories.len());
        if index == stories.len() {
            stories.push(Story { best: one.account, probability: 0.0, variants: Vec::new() });
        }
        stories[index].probability += one.probability;
        stories[index].variants.push(one.facts);
    }
    stories
}
