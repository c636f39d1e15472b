//! The readings that a procedure reaches within a cost, whether or not they are the clay's.

use rustc_hash::FxHashMap;

use crate::explain::scene::Scene;
use crate::explain::search::bound::{Bound, Price};
use crate::explain::search::replay::Planned;
use crate::explain::search::walk::{Effort, Gatherer, Reach, Walk};
use crate::number::{Number, Places};
use crate::slip::Cost;

/// Where the readings of the last slip are too many to hold, one in so many is kept.
pub(crate) const SAMPLE: u64 = 64;

/// The seed of that sample.
const SEED: u64 = 322;

/// With three slips or more, the readings of a number of more places than this may be sampled.
const MOST_PLACES_AT_THREE_SLIPS: usize = 3;

/// The same with two slips.
const MOST_PLACES_AT_TWO_SLIPS: usize = 12;

/// The least cost at which each reading is reached.
pub(crate) type Readings = FxHashMap<Places, Cost>;

pub(crate) fn reach(readings: &mut Readings, places: &[u8], cost: Cost) {
    match readings.get_mut(places) {
        Some(known) => *known = cost.min(*known),
        None => {
            readings.insert(Places::from_slice(places), cost);
        }
    }
}

/// A table's hash would do, but it differs between machines of 32 and of 64 bits.
pub(crate) fn is_in_sample(places: &[u8]) -> bool {
    let mut seed = SEED;
    for &place in places {
        seed = seed.wrapping_mul(61).wrapping_add(u64::from(place) + 1);
    }
    fastrand::Rng::with_seed(seed).u64(..SAMPLE) == 0
}

#[derive(Clone)]
pub(crate) struct Census {
    pub slips: usize,
    /// The places of the inscribed number.
    pub length: usize,
    pub is_sampled: bool,
    /// Whether `readings` already has the slips of copying in it.
    pub has_copying: bool,
    /// By the number of slips.
    pub readings: Vec<Readings>,
    pub was_cut: bool,
}

impl Census {
    pub fn new(scene: &Scene<'_>, slips: usize, may_sample: bool) -> Census {
        let length = scene.length();
        let are_too_many =
            slips > 2 && length > MOST_PLACES_AT_THREE_SLIPS || slips == 2 && length > MOST_PLACES_AT_TWO_SLIPS;
        Census {
            slips,
            length,
            is_sampled: may_sample && are_too_many,
            has_copying: false,
            readings: vec![Readings::default(); slips + 1],
            was_cut: false,
        }
    }

    /// An empty census for the plain search, which makes the slips of copying itself.
    pub fn with_copying(scene: &Scene<'_>, slips: usize) -> Census {
        Census { has_copying: true, ..Census::new(scene, slips, true) }
    }

    /// Adds what slips in the working reach at the cost `ceiling` or less.
    pub fn with_working(self, scene: &Scene<'_>, walk: &Walk<'_, '_>, ceiling: Cost) -> Census {
        let mut census = self.clone();
        let mut effort = Effort::default();
        census.record(scene, &[], Price::default(), &scene.meant);
        for depth in 1..=self.slips {
            let reach = Reach { depth, copying: 0, bound: Bound::of_cost(ceiling) };
            census.merge(walk.gather(reach, || self.clone(), &mut effort));
        }
        census.was_cut = effort.was_cut;
        census
    }

    /// Notes a reading that so many slips reach, if the slips that remain could give it the right length.
    pub fn note(&mut self, places: &[u8], slips: usize, cost: Cost) {
        if places.len().abs_diff(self.length) <= self.slips - slips
            && (slips < self.slips || !self.is_sampled || is_in_sample(places))
        {
            reach(&mut self.readings[slips], places, cost);
        }
    }
}

impl Gatherer for Census {
    fn record(&mut self, scene: &Scene<'_>, plan: &[Planned], price: Price, value: &Number) {
        let is_hopeless = value.size().abs_diff(self.length as u64) > (self.slips - plan.len()) as u64 + 1;
        if !is_hopeless
            && (plan.is_empty() || *value != scene.meant)
            && let Some(places) = value.places()
        {
            self.note(&places, plan.len(), price.cost);
        }
    }

    fn merge(&mut self, later: Census) {
        for (ours, mut theirs) in self.readings.iter_mut().zip(later.readings) {
            // The smaller table goes into the larger.
            if theirs.len() > ours.len() {
                std::mem::swap(ours, &mut theirs);
            }
            for (places, cost) in theirs {
                reach(ours, &places, cost);
            }
        }
    }
}
