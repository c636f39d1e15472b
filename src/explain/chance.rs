//! Counts the wrong readings that a procedure reaches, cost by cost.

use num_bigint::BigUint;
use rayon::prelude::*;

use super::harvest::{Harvest, Readings, SAMPLE, reach};
use super::scene::Scene;
use crate::number::{Notation, Places};
use crate::report::{Chance, Method};
use crate::slip::{Cost, Wanted, miswritings};
use crate::tablet::State;

/// How many readings are reached at each cost or less.
pub(super) struct Curve {
    totals: Vec<(Cost, i64)>,
    readings: BigUint,
    slips: usize,
    /// From this cost on, the totals rest on a sample.
    sampled_from: Cost,
    was_cut: bool,
}

/// Adds to the readings of so many slips those that one more miswriting makes of the level before.
fn add_copying(scene: &Scene<'_>, harvest: &mut Harvest, slips: usize, ceiling: Cost) {
    let left = harvest.slips - slips;
    let lengths = (harvest.length.saturating_sub(left), harvest.length + left);
    let is_sampled = left == 0 && harvest.is_sampled;
    let sources: Vec<(&Places, &Cost)> = harvest.readings[slips - 1].iter().collect();
    let miswrite = |share: &[(&Places, &Cost)]| {
        let mut readings = Readings::default();
        for &(places, &cost) in share.iter().take_while(|_| slips < 3 || !scene.options.interrupt.is_raised()) {
            miswritings(places, Wanted { wide: true, ceiling: ceiling.less(cost), lengths }, |_, more, wrong| {
                if !is_sampled || Harvest::is_in_sample(wrong) {
                    reach(&mut readings, wrong, cost + more);
                }
            });
        }
        readings
    };
    let shares: Vec<Readings> =
        sources.par_chunks(sources.len().div_ceil(rayon::current_num_threads().min(4)).max(1)).map(miswrite).collect();
    harvest.was_cut |= slips >= 3 && scene.options.interrupt.is_raised();
    for mut share in shares {
        if share.len() > harvest.readings[slips].len() {
            std::mem::swap(&mut share, &mut harvest.readings[slips]);
        }
        share.into_iter().for_each(|(places, cost)| reach(&mut harvest.readings[slips], &places, cost));
    }
}

/// All the readings of so many places. Clay shows no zero at either end.
fn readings_of(places: usize) -> BigUint {
    BigUint::from(59u8).pow(places.min(2) as u32) * BigUint::from(60u8).pow(places.saturating_sub(2) as u32)
}

impl Curve {
    /// `costs` are the least and the greatest that will be asked about.
    pub fn new(scene: &Scene<'_>, harvest: &mut Harvest, costs: Option<[Cost; 2]>) -> Curve {
        let [least, ceiling] = costs.unwrap_or_default();
        for slips in (1..=harvest.slips).filter(|_| costs.is_some() && !harvest.has_copying).collect::<Vec<_>>() {
            add_copying(scene, harvest, slips, ceiling);
        }
        let meant = scene.meant.places().unwrap_or_default();
        let mut last = harvest.readings.pop().unwrap_or_default();
        let mut exact = Readings::default();
        let fewer =
            harvest.readings.drain(..).flatten().chain(scene.inscribed.clone().map(|inscribed| (inscribed, least)));
        fewer
            .filter(|(places, _)| places.len() == harvest.length)
            .for_each(|(places, cost)| reach(&mut exact, &places, cost));
        exact.remove(&meant);
        last.remove(&meant);

        // A reading of the last level counts from its own cost until fewer slips reach it too.
        let weight = if harvest.is_sampled { SAMPLE as i64 } else { 1 };
        let mut changes = std::collections::BTreeMap::<Cost, i64>::new();
        exact.values().for_each(|cost| *changes.entry(*cost).or_default() += 1);
        for (places, &cost) in &last {
            let until = exact.get(places).copied().unwrap_or(Cost::ENDLESS);
            *changes.entry(cost.min(until)).or_default() += weight;
            *changes.entry(until).or_default() -= weight;
        }
        let totals = changes.into_iter().scan(0, |total, (cost, change)| {
            *total += change;
            Some((cost, *total))
        });
        // Where places are lost, only those that survive can be evidence.
        let surviving = scene
            .reading
            .places(Notation::Spaces)
            .iter()
            .filter(|place| place.value.is_some() && place.state != State::Restored)
            .count();
        let (readings, sampled_from) = match scene.inscribed {
            None => (readings_of(surviving.clamp(1, harvest.length)), Cost::NONE),
            Some(_) => (
                readings_of(harvest.length) - u8::from(meant.len() == harvest.length),
                if harvest.is_sampled { (0..harvest.slips).map(|_| Cost::FLOOR).sum() } else { Cost::ENDLESS },
            ),
        };
        Curve { totals: totals.collect(), readings, slips: harvest.slips, sampled_from, was_cut: harvest.was_cut }
    }

    pub fn at(&self, cost: Cost) -> Chance {
        let within = self.totals.partition_point(|(step, _)| *step <= cost);
        let reached = within.checked_sub(1).map_or(1, |last| self.totals[last].1.max(1).unsigned_abs());
        let method = match cost {
            _ if self.was_cut => Method::AtLeast,
            cost if cost >= self.sampled_from => Method::Estimated,
            _ => Method::Counted,
        };
        Chance {
            reached: reached.min(u64::try_from(&self.readings).unwrap_or(u64::MAX)),
            readings: self.readings.clone(),
            method,
            slips: self.slips,
        }
    }
}
