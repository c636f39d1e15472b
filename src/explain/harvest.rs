//! What a search has found. Harvests merge alike in any order, so threads do not change the result.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::replay::{Account, Miswriting, Planned, follow, gives};
use super::scene::Scene;
use super::search::Meter;
use crate::number::{Number, Places};
use crate::slip::{Cost, Kind, Wanted, are_near, miswritings};

/// Where the readings of the last slip are too many to hold, one in so many is kept.
pub(super) const SAMPLE: u64 = 64;

/// The seed of that sample.
const SEED: u64 = 322;

/// Accounts tell the same story if they have the same kinds of slip in the same statements.
type Story = Vec<(Kind, usize)>;

/// The least cost at which each reading is reached.
pub(super) type Readings = FxHashMap<Places, Cost>;

pub(super) fn reach(readings: &mut Readings, places: &[u8], cost: Cost) {
    match readings.get_mut(places) {
        Some(known) => *known = cost.min(*known),
        None => drop(readings.insert(Places::from_slice(places), cost)),
    }
}

pub(super) struct Harvest {
    pub slips: usize,
    pub ceiling: Cost,
    /// The places of the inscribed number.
    pub length: usize,
    pub is_sampled: bool,
    /// Whether `readings` already has the slips of copying in it.
    pub has_copying: bool,
    stories: FxHashMap<Story, (Account, u64)>,
    /// By the number of slips.
    pub readings: Vec<Readings>,
    pub runs: u64,
    pub dropped: u64,
    pub was_cut: bool,
}

impl Account {
    /// Cheapest first. Of equals, the slip that is nearest to the clay comes first.
    fn rank(&self) -> impl Ord + use<> {
        let working: Vec<_> =
            self.working.iter().map(|slip| (Reverse((slip.moment, slip.ordinal)), slip.choice)).collect();
        (self.cost, self.working.len(), working, self.copying.clone())
    }
}

impl Harvest {
    pub fn new(scene: &Scene<'_>, slips: usize, ceiling: Cost) -> Harvest {
        let length = scene.length();
        Harvest {
            slips,
            ceiling,
            length,
            is_sampled: ceiling == Cost::ENDLESS && (slips > 2 && length > 3 || slips == 2 && length > 12),
            has_copying: false,
            stories: FxHashMap::default(),
            readings: vec![Readings::default(); slips + 1],
            runs: 0,
            dropped: 0,
            was_cut: false,
        }
    }

    /// Searches a scene. With a ceiling only readings are gathered, and no accounts.
    pub fn gather(scene: &Scene<'_>, slips: usize, ceiling: Cost, plain: bool, meter: &Meter) -> Harvest {
        let empty = || Harvest::new(scene, slips, ceiling);
        if plain { super::plain::search(scene, empty()) } else { super::search::search(scene, &empty, meter) }
    }

    pub fn is_in_sample(places: &[u8]) -> bool {
        fastrand::Rng::with_seed(FxBuildHasher.hash_one(places) ^ SEED).u64(..SAMPLE) == 0
    }

    /// Notes a reading that so many slips reach, if the slips that remain could give it the right length.
    pub fn note(&mut self, places: &[u8], slips: usize, cost: Cost) {
        if places.len().abs_diff(self.length) <= self.slips - slips
            && (slips < self.slips || !self.is_sampled || Harvest::is_in_sample(places))
        {
            reach(&mut self.readings[slips], places, cost);
        }
    }

    /// Takes the value that slips in the working leave, and meets it with slips of copying.
    pub fn record(&mut self, scene: &Scene<'_>, plan: &[Planned], cost: Cost, value: &Number) {
        let left = self.slips - plan.len();
        let is_hopeless = scene.inscribed.is_some() && value.size().abs_diff(self.length as u64) > left as u64 + 1;
        let Some(places) =
            (!is_hopeless && (plan.is_empty() || *value != scene.meant)).then(|| value.places()).flatten()
        else {
            return;
        };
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
        let some = |mask: usize| {
            plan.iter()
                .enumerate()
                .filter(|(index, _)| mask >> index & 1 == 1)
                .map(|(_, slip)| slip.clone())
                .collect::<Vec<_>>()
        };
        if chains.is_empty() || (1..(1 << plan.len()) - 1).any(|mask| gives(scene, &some(mask), value)) {
            return;
        }
        let cost: Cost = plan.iter().map(|slip| slip.offer.cost).sum();
        let working = Account { cost, working: plan.to_vec(), copying: Vec::new() };
        if !plan.is_empty() && follow(scene, &working).is_none() {
            return;
        }
        for copying in chains {
            let story = plan
                .iter()
                .map(|slip| (slip.offer.kind, slip.at))
                .chain(copying.iter().map(|slip| (slip.0, usize::MAX)))
                .collect();
            self.tell(
                story,
                Account { cost: cost + copying.iter().map(|slip| slip.1).sum(), copying, ..working.clone() },
                1,
            );
        }
    }

    fn tell(&mut self, story: Story, account: Account, count: u64) {
        match self.stories.get_mut(&story) {
            Some((best, total)) => {
                *total += count;
                if account.cost <= best.cost && account.rank() < best.rank() {
                    *best = account;
                }
            }
            None => drop(self.stories.insert(story, (account, count))),
        }
    }

    pub fn merge(mut self, other: Harvest) -> Harvest {
        other.stories.into_iter().for_each(|(story, (account, count))| self.tell(story, account, count));
        for (ours, theirs) in self.readings.iter_mut().zip(other.readings) {
            theirs.into_iter().for_each(|(places, cost)| reach(ours, &places, cost));
        }
        (self.runs, self.dropped, self.was_cut) =
            (self.runs + other.runs, self.dropped + other.dropped, self.was_cut || other.was_cut);
        self
    }

    /// The best account of each story, with their number, in order.
    pub fn stories(&mut self) -> Vec<(Account, u64)> {
        let mut stories: Vec<(Account, u64)> = self.stories.drain().map(|(_, told)| told).collect();
        stories.sort_by_cached_key(|(account, _)| account.rank());
        stories
    }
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
        return found.push(chain.clone());
    }
    let lengths = match &scene.inscribed {
        _ if left == 0 => return,
        Some(inscribed) if left == 1 && !are_near(places, inscribed) => return,
        Some(inscribed) => (inscribed.len().saturating_sub(left - 1), inscribed.len() + left - 1),
        None => Wanted::ALL.lengths,
    };
    passed.push(places.into());
    miswritings(places, Wanted { lengths, ..Wanted::ALL }, |kind, cost, wrong| {
        if (left > 1 || scene.is_reached(wrong)) && passed.iter().all(|earlier| earlier[..] != *wrong) {
            chain.push((kind, cost, wrong.into()));
            copyings(scene, wrong, left - 1, passed, chain, found);
            chain.pop();
        }
    });
    passed.pop();
}
