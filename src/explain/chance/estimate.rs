//! Figures for combinations of slips that were not tried, from the single slips of the run without any.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::explain::scene::Scene;
use crate::explain::search::singles::Single;
use crate::number::Places;
use crate::slip::{Cost, Wanted, miswritings};

/// How many readings of the clay's length are reached, cost by cost.
pub(crate) struct ReadingsReached {
    /// The least cost of each that one slip reaches, in order.
    by_one_slip: Vec<Cost>,
    /// About how many combinations of more slips give that length, by the step of their cost.
    by_several: BTreeMap<usize, f64>,
}

impl ReadingsReached {
    /// Several slips are taken to add up, in their costs and in the places that they gain or lose.
    pub fn new(scene: &Scene<'_>, singles: &[Single], slips: usize, dearest: Cost) -> ReadingsReached {
        let meant = scene.meant.places().unwrap_or_default();
        let mut readings: FxHashMap<Places, Cost> = FxHashMap::default();
        let mut reach = |places: &[u8], cost: Cost| {
            if cost <= dearest {
                let known = readings.entry(places.into()).or_insert(cost);
                *known = cost.min(*known);
            }
        };
        for single in singles {
            reach(&single.places, single.price.cost);
        }
        miswritings(&meant, Wanted::ALL, |_, cost, wrong| reach(wrong, cost));

        let length = scene.length();
        let mut by_one_slip = Vec::new();
        // By the step of the cost, and the places gained.
        let mut one: BTreeMap<(usize, isize), f64> = BTreeMap::new();
        for (places, &cost) in &readings {
            if places.len() == length {
                by_one_slip.push(cost);
            }
            *one.entry((cost.step(), places.len() as isize - meant.len() as isize)).or_default() += 1.0;
        }
        by_one_slip.sort_unstable();

        let mut by_several = BTreeMap::new();
        let mut several = one.clone();
        for count in 2..=slips {
            let mut more: BTreeMap<(usize, isize), f64> = BTreeMap::new();
            for (&(step, gained), ways) in &several {
                for (&(next, further), choices) in one.iter().take_while(|((next, _), _)| step + next <= dearest.step())
                {
                    let is_right_length = gained + further == length as isize - meant.len() as isize;
                    let combinations = ways * choices / count as f64;
                    if is_right_length {
                        *by_several.entry(step + next).or_default() += combinations;
                    }
                    if count < slips {
                        *more.entry((step + next, gained + further)).or_default() += combinations;
                    }
                }
            }
            several = more;
        }
        ReadingsReached { by_one_slip, by_several }
    }

    /// How many are reached at this cost or less, out of so many that there are.
    pub fn at(&self, cost: Cost, readings: f64) -> u64 {
        let counted = self.by_one_slip.partition_point(|&known| known <= cost) as f64;
        if cost < Cost::FLOOR.times(2) || counted >= readings {
            return counted as u64;
        }
        let combinations: f64 = self.by_several.range(..=cost.step()).map(|(_, ways)| ways).sum();
        // Where readings are few, many combinations give the same one.
        (counted + (counted - readings) * libm::expm1(-combinations / readings)).round() as u64
    }
}
