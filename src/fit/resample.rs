//! Fits the rates again and again, each time with other weights for the tablets and the prior.
//!
//! The weights are exponential with a mean of 1, as in Rubin's Bayesian bootstrap. A tablet's errors go up and down
//! together, since one scribe's habits are not independent. But a tablet that is much of the sample has nothing to be
//! compared with, and its own weight changes little. So its errors also get weights of their own, in proportion to its
//! part of the sample.

use fastrand::Rng;
use rayon::prelude::*;

use super::estimate::{Prior, Tally, estimate, first_rates};
use crate::report::rounding::significant;
use crate::slip::{Ground, RESAMPLES, RateName, Rates};

/// A file gives each rate to so many figures.
const FIGURES: usize = 3;

/// The seed of the first resampling. Any would do, and it stays so that a fit can be repeated.
const SEED: u64 = 1;

/// No weight is less, so that every rate stays above zero.
const LEAST_WEIGHT: f64 = 1e-6;

fn weight(random: &mut Rng) -> f64 {
    (-libm::log(1.0 - random.f64())).max(LEAST_WEIGHT)
}

fn reweighted<'s>(tablets: &[Tally<'s>], whole: &Tally<'s>, random: &mut Rng) -> Tally<'s> {
    let weights: Vec<f64> = tablets.iter().map(|_| weight(random)).collect();
    // The sample keeps its size beside the prior.
    let cells: f64 = tablets.iter().zip(&weights).map(|(tablet, weight)| weight * tablet.occasions.cells).sum();
    let mut tally = Tally::default();
    for (tablet, tablet_weight) in tablets.iter().zip(weights) {
        let tablet_weight = tablet_weight * whole.occasions.cells / cells;
        tally.occasions.add(&tablet.occasions, tablet_weight);
        let part_of_errors = tablet.errors.len() as f64 / whole.errors.len().max(1) as f64;
        let spread = libm::sqrt(part_of_errors.max(tablet.occasions.cells / whole.occasions.cells).min(1.0));
        for &(error, _) in &tablet.errors {
            tally.errors.push((error, tablet_weight * (1.0 + spread * (weight(random) - 1.0))));
        }
    }
    tally
}

/// The rates that these tablets give. They are rounded as a file has them, and each has its ground.
pub(super) fn fitted(tablets: &[Tally<'_>]) -> Rates {
    let whole = Tally::sum(tablets);
    let fitted = estimate(&whole, &Prior::USUAL, &first_rates());
    let resample = |index: usize| {
        let mut random = Rng::with_seed(SEED + index as u64);
        let of_kind = std::array::from_fn(|_| weight(&mut random));
        let prior = Prior { of_kind, of_way: std::array::from_fn(|_| weight(&mut random)) };
        estimate(&reweighted(tablets, &whole, &mut random), &prior, &fitted.rates).rates
    };
    let resampled: Vec<Rates> = (0..RESAMPLES).into_par_iter().map(resample).collect();
    let rounded = Rates::from_fn(|name| significant(fitted.rates.named(name), FIGURES).parse().unwrap_or(0.0));
    let ground = |name: RateName| {
        let (seen, occasions) = fitted.count(name, &whole);
        Some(Ground::new(rounded.named(name), seen, occasions, resampled.iter().map(|rates| rates.named(name))))
    };
    let grounds = RateName::all().map(ground).collect();
    rounded.resting_on(grounds)
}
