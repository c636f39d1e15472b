//! Counts the wrong readings that a procedure reaches, cost by cost.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::census::{Census, Readings, SAMPLE, is_in_sample, reach};
use super::estimate::ReadingsReached;
use crate::explain::scene::Scene;
use crate::explain::scene::measured::MeasureTarget;
use crate::explain::search::singles::Single;
use crate::number::Places;
use crate::report::{Chance, Method};
use crate::slip::{Cost, Wanted, miswritings};

/// The most threads that miswrite readings at once, since each holds a table of its own.
const MOST_SHARES: usize = 4;

/// With fewer slips than this the count is quick, and is finished in spite of an interrupt.
const SLIPS_TO_INTERRUPT: usize = 3;

/// How many readings are reached at each cost or less.
pub(crate) struct Curve {
    totals: Vec<Total>,
    readings: BigUint,
    slips: usize,
    /// From this cost on, the totals rest on a sample.
    sampled_from: Cost,
    was_cut: bool,
}

/// One step of a curve.
struct Total {
    cost: Cost,
    reached: i64,
}

/// Adds to the readings of so many slips those that one more miswriting makes of the level before.
fn add_copying(scene: &Scene<'_>, found: &mut Census, slips: usize, ceiling: Cost) {
    let sources: Vec<(&Places, &Cost)> = found.readings[slips - 1].iter().collect();
    let share_size = sources.len().div_ceil(rayon::current_num_threads().min(MOST_SHARES)).max(1);
    let shares: Vec<Readings> =
        sources.par_chunks(share_size).map(|share| miswrite(scene, found, share, slips, ceiling)).collect();
    found.was_cut |= is_interrupted(scene, slips);
    let level = &mut found.readings[slips];
    for mut share in shares {
        // The smaller table goes into the larger.
        if share.len() > level.len() {
            std::mem::swap(&mut share, level);
        }
        for (places, cost) in share {
            reach(level, &places, cost);
        }
    }
}

/// The readings that one miswriting makes of these, where it is the last of so many slips.
fn miswrite(scene: &Scene<'_>, found: &Census, sources: &[(&Places, &Cost)], slips: usize, ceiling: Cost) -> Readings {
    let left = found.slips - slips;
    let fewest = found.length.saturating_sub(left);
    let most = found.length + left;
    let is_sampled = left == 0 && found.is_sampled;
    let mut readings = Readings::default();
    for &(places, &cost) in sources {
        if is_interrupted(scene, slips) {
            break;
        }
        miswritings(places, Wanted { wide: true, ceiling: ceiling.less(cost), fewest, most }, |_, more, wrong| {
            if !is_sampled || is_in_sample(wrong) {
                reach(&mut readings, wrong, cost + more);
            }
        });
    }
    readings
}

fn is_interrupted(scene: &Scene<'_>, slips: usize) -> bool {
    slips >= SLIPS_TO_INTERRUPT && scene.options.interrupt.is_raised()
}

/// All the readings of so many places. Clay shows no zero at either end.
fn readings_of(places: usize) -> BigUint {
    BigUint::from(59u8).pow(places.min(2) as u32) * BigUint::from(60u8).pow(places.saturating_sub(2) as u32)
}

/// Takes the readings below the last level that have the clay's length. The clay's own is among them, at `least`.
fn take_exact(scene: &Scene<'_>, found: &mut Census, least: Cost) -> Readings {
    let inscribed = scene.inscribed.clone().map(|inscribed| (inscribed, least));
    let mut exact = Readings::default();
    for (places, cost) in found.readings.drain(..).flatten().chain(inscribed) {
        if places.len() == found.length {
            reach(&mut exact, &places, cost);
        }
    }
    exact
}

/// Counts readings by cost. Each of the last level stands for `weight` of them.
fn totals(exact: &Readings, last: &Readings, weight: i64) -> Vec<Total> {
    let mut changes = BTreeMap::<Cost, i64>::new();
    for &cost in exact.values() {
        *changes.entry(cost).or_default() += 1;
    }
    // A reading of the last level counts from its own cost until fewer slips reach it too.
    for (places, &cost) in last {
        let until = exact.get(places).copied().unwrap_or(Cost::ENDLESS);
        *changes.entry(cost.min(until)).or_default() += weight;
        *changes.entry(until).or_default() -= weight;
    }
    let mut totals = Vec::new();
    let mut reached = 0;
    for (cost, change) in changes {
        reached += change;
        totals.push(Total { cost, reached });
    }
    totals
}

/// How many wrong readings the cell could have had.
fn possible_readings(scene: &Scene<'_>, length: usize, meant: &[u8]) -> BigUint {
    if scene.inscribed.is_some() {
        return readings_of(length) - u8::from(meant.len() == length);
    }
    // Where places are lost, only those that survive can be evidence.
    readings_of(scene.reading.surviving_places().clamp(1, length))
}

fn sampled_from(scene: &Scene<'_>, found: &Census) -> Cost {
    if scene.inscribed.is_none() {
        Cost::NONE
    } else if found.is_sampled {
        (0..found.slips).map(|_| Cost::FLOOR).sum()
    } else {
        Cost::ENDLESS
    }
}

impl Curve {
    /// Estimates what several slips reach, at each of these costs. What one slip reaches is counted.
    pub fn estimated(scene: &Scene<'_>, singles: &[Single], slips: usize, costs: &[Cost], was_cut: bool) -> Curve {
        let readings = possible_readings(scene, scene.length(), &scene.meant.places().unwrap_or_default());
        let all = readings.to_f64().unwrap_or(f64::MAX).min(f64::MAX);
        let reached = ReadingsReached::new(scene, singles, slips, costs.last().copied().unwrap_or_default());
        let totals = costs.iter().map(|&cost| Total { cost, reached: reached.at(cost, all) as i64 }).collect();
        let sampled_from = match scene.inscribed {
            None => Cost::NONE,
            Some(_) if slips == 1 => Cost::ENDLESS,
            Some(_) => Cost::FLOOR.times(2),
        };
        Curve { totals, readings, slips, sampled_from, was_cut }
    }

    /// Counts the measures in the clay's units that one slip reaches. More slips reach at least as many.
    pub fn of_measure(target: &MeasureTarget, singles: &[Single], slips: usize) -> Curve {
        let mut reached = Readings::default();
        for single in singles.iter().filter(|single| target.has_units_of_clay(&single.places)) {
            reach(&mut reached, &single.places, single.price.cost);
        }
        let totals = totals(&reached, &Readings::default(), 1);
        Curve { totals, readings: target.readings(), slips, sampled_from: Cost::ENDLESS, was_cut: slips > 1 }
    }

    /// `least` and `ceiling` are the lowest and the highest cost that will be asked about.
    pub fn counted(scene: &Scene<'_>, mut census: Census, least: Cost, ceiling: Cost) -> Curve {
        let found = &mut census;
        if !found.has_copying {
            for slips in 1..=found.slips {
                add_copying(scene, found, slips, ceiling);
            }
        }
        let meant = scene.meant.places().unwrap_or_default();
        let mut last = found.readings.pop().unwrap_or_default();
        let mut exact = take_exact(scene, found, least);
        exact.remove(&meant);
        last.remove(&meant);
        let weight = if found.is_sampled { SAMPLE as i64 } else { 1 };
        Curve {
            totals: totals(&exact, &last, weight),
            readings: possible_readings(scene, found.length, &meant),
            slips: found.slips,
            sampled_from: sampled_from(scene, found),
            was_cut: found.was_cut,
        }
    }

    pub fn at(&self, cost: Cost) -> Chance {
        let within = self.totals.partition_point(|total| total.cost <= cost);
        let reached = self.totals[..within].last().map_or(1, |total| total.reached.max(1).unsigned_abs());
        let method = if self.was_cut {
            Method::AtLeast
        } else if cost >= self.sampled_from {
            Method::Estimated
        } else {
            Method::Counted
        };
        Chance {
            reached: reached.min(u64::try_from(&self.readings).unwrap_or(u64::MAX)),
            readings: self.readings.clone(),
            method,
            slips: self.slips,
        }
    }
}
