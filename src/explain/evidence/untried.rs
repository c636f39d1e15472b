//! How much of the probability of slipping lies beyond the bound of a search.

use crate::slip::Cost;

/// The share of the ways to slip that have exactly `slips` slips and are rarer than `limit`. `rarities` has one entry for
/// each single slip that the row offers.
pub(super) fn share_beyond(rarities: &[Cost], slips: usize, limit: Cost) -> f64 {
    let mut one = vec![0.0; Cost::STEPS];
    for rarity in rarities {
        one[rarity.step()] += rarity.probability();
    }
    let mut several = vec![1.0];
    for count in 1..=slips {
        let mut more = vec![0.0; several.len() + one.len()];
        for (first, a) in several.iter().enumerate().filter(|(_, a)| **a > 0.0) {
            for (second, b) in one.iter().enumerate() {
                more[first + second] += a * b / count as f64;
            }
        }
        several = more;
    }
    let beyond: f64 = several.iter().skip(limit.whole_steps() + 1).sum();
    beyond / libm::expm1(one.iter().sum())
}
