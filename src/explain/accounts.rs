//! The accounts that a search has found, and the readings that it has reached. They merge alike in any
//! order, so threads do not change the result.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::replay::{Account, Miswriting, Planned, follow, gives};
use super::scene::Scene;
use crate::number::{Number, Places};
use crate::slip::{Cost, Kind, Wanted, are_near, miswritings};

/// Where the readings of the last slip are too many to hold, one in so many is kept.
pub(super) const SAMPLE: u64 = 64;

/// The seed of that sample.
const SEED: u64 = 322;

/// With three slips or more, the readings of a number of more places than this are sampled.
const MOST_PLACES_AT_THREE_SLIPS: usize = 3;

/// The same with two slips.
const MOST_PLACES_AT_TWO_SLIPS: usize = 12;

/// Accounts tell the same story if they have the same kinds of slip in the same statements.
type Story = Vec<StorySlip>;

#[derive(PartialEq, Eq, Hash)]
struct StorySlip {
    kind: Kind,
    /// Its instruction, or `None` for a slip of copying.
    at: Option<usize>,
}

/// The accounts that tell one story.
struct Variants {
    best: Account,
    count: u64,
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

fn rank(account: &Account) -> AccountRank {
    let rank_slip =
        |slip: &Planned| SlipRank { moment: Reverse(slip.moment), ordinal: Reverse(slip.ordinal), choice: slip.choice };
    AccountRank {
        cost: account.cost,
        slips_in_working: account.working.len(),
        working: account.working.iter().map(rank_slip).collect(),
        copying: account.copying.clone(),
    }
}

fn story(account: &Account) -> Story {
    let working = account.working.iter().map(|slip| StorySlip { kind: slip.offer.kind, at: Some(slip.at) });
    let copying = account.copying.iter().map(|slip| StorySlip { kind: slip.kind, at: None });
    working.chain(copying).collect()
}

/// The least cost at which each reading is reached.
pub(super) type Readings = FxHashMap<Places, Cost>;

pub(super) fn reach(readings: &mut Readings, places: &[u8], cost: Cost) {
    match readings.get_mut(places) {
        Some(known) => *known = cost.min(*known),
        None => {
            readings.insert(Places::from_slice(places), cost);
        }
    }
}

pub(super) struct Accounts {
    pub slips: usize,
    pub ceiling: Cost,
    /// The places of the inscribed number.
    pub length: usize,
    pub is_sampled: bool,
    /// Whether `readings` already has the slips of copying in it.
    pub has_copying: bool,
    stories: FxHashMap<Story, Variants>,
    /// By the number of slips.
    pub readings: Vec<Readings>,
    pub runs: u64,
    pub dropped: u64,
    pub was_cut: bool,
}

impl Accounts {
    pub fn new(scene: &Scene<'_>, slips: usize, ceiling: Cost) -> Accounts {
        let length = scene.length();
        let are_too_many =
            slips > 2 && length > MOST_PLACES_AT_THREE_SLIPS || slips == 2 && length > MOST_PLACES_AT_TWO_SLIPS;
        Accounts {
            slips,
            ceiling,
            length,
            is_sampled: ceiling == Cost::ENDLESS && are_too_many,
            has_copying: false,
            stories: FxHashMap::default(),
            readings: vec![Readings::default(); slips + 1],
            runs: 0,
            dropped: 0,
            was_cut: false,
        }
    }

    pub fn is_in_sample(places: &[u8]) -> bool {
        fastrand::Rng::with_seed(FxBuildHasher.hash_one(places) ^ SEED).u64(..SAMPLE) == 0
    }

    /// Notes a reading that so many slips reach, if the slips that remain could give it the right length.
    pub fn note(&mut self, places: &[u8], slips: usize, cost: Cost) {
        if places.len().abs_diff(self.length) <= self.slips - slips
            && (slips < self.slips || !self.is_sampled || Accounts::is_in_sample(places))
        {
            reach(&mut self.readings[slips], places, cost);
        }
    }

    /// Takes the value that slips in the working leave, and meets it with slips of copying.
    pub fn record(&mut self, scene: &Scene<'_>, plan: &[Planned], cost: Cost, value: &Number) {
        let left = self.slips - plan.len();
        let is_hopeless = scene.inscribed.is_some() && value.size().abs_diff(self.length as u64) > left as u64 + 1;
        if is_hopeless || !plan.is_empty() && *value == scene.meant {
            return;
        }
        let Some(places) = value.places() else { return };
        self.note(&places, plan.len(), cost);
        if self.ceiling == Cost::ENDLESS {
            let mut chains = Vec::new();
            let mut passed = vec![scene.meant.places().unwrap_or_default()];
            copyings(scene, &places, left, &mut passed, &mut Vec::new(), &mut chains);
            self.admit(scene, plan, value, chains);
        }
    }

    /// Keeps the accounts that go on from these slips, unless fewer would do or later rows forbid them.
    pub fn admit(&mut self, scene: &Scene<'_>, plan: &[Planned], value: &Number, chains: Vec<Vec<Miswriting>>) {
        if chains.is_empty() || fewer_would_do(scene, plan, value) {
            return;
        }
        let cost: Cost = plan.iter().map(|slip| slip.offer.cost).sum();
        let uncopied = Account { cost, working: plan.to_vec(), copying: Vec::new() };
        if !plan.is_empty() && follow(scene, &uncopied).is_none() {
            return;
        }
        for copying in chains {
            let cost = cost + copying.iter().map(|slip| slip.cost).sum();
            let account = Account { cost, working: plan.to_vec(), copying };
            self.add(story(&account), Variants { best: account, count: 1 });
        }
    }

    fn add(&mut self, story: Story, new: Variants) {
        let Some(known) = self.stories.get_mut(&story) else {
            self.stories.insert(story, new);
            return;
        };
        known.count += new.count;
        // The costs are compared first because a rank allocates.
        if new.best.cost <= known.best.cost && rank(&new.best) < rank(&known.best) {
            known.best = new.best;
        }
    }

    pub fn merge(&mut self, other: Accounts) {
        for (story, variants) in other.stories {
            self.add(story, variants);
        }
        for (ours, theirs) in self.readings.iter_mut().zip(other.readings) {
            for (places, cost) in theirs {
                reach(ours, &places, cost);
            }
        }
        self.runs += other.runs;
        self.dropped += other.dropped;
        self.was_cut |= other.was_cut;
    }

    /// The best account of each story, with their number, in order.
    pub fn stories(&mut self) -> Vec<(Account, u64)> {
        let mut stories: Vec<_> = self.stories.drain().map(|(_, variants)| (variants.best, variants.count)).collect();
        stories.sort_by_cached_key(|(account, _)| rank(account));
        stories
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

/// Finds each way from these places to the clay by so many miswritings at most. None goes back to a
/// reading that it has `passed`.
fn copyings(
    scene: &Scene<'_>,
    places: &[u8],
    left: usize,
    passed: &mut Vec<Places>,
    chain: &mut Vec<Miswriting>,
    found: &mut Vec<Vec<Miswriting>>,
) {
    if scene.is_reached(places) {
        found.push(chain.clone());
        return;
    }
    if left == 0 {
        return;
    }
    let wanted = match &scene.inscribed {
        Some(inscribed) if left == 1 && !are_near(places, inscribed) => return,
        Some(inscribed) => {
            Wanted { fewest: inscribed.len().saturating_sub(left - 1), most: inscribed.len() + left - 1, ..Wanted::ALL }
        }
        None => Wanted::ALL,
    };
    passed.push(places.into());
    miswritings(places, wanted, |kind, cost, wrong| {
        if (left > 1 || scene.is_reached(wrong)) && passed.iter().all(|earlier| earlier[..] != *wrong) {
            chain.push(Miswriting { kind, cost, places: wrong.into() });
            copyings(scene, wrong, left - 1, passed, chain, found);
            chain.pop();
        }
    });
    passed.pop();
}
