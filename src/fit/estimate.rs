//! Sets the rates from errors whose explanations are uncertain, by expectation and maximisation.

use super::sample::Occasions;
use crate::report::Finding;
use crate::slip::{ByKind, Kind, LEAST_BLIND_SHARE, Rates};

/// The prior counts for so many errors of each kind. With few errors, it is most of what is known.
const PRIOR_ERRORS: f64 = 1.0;

/// Texts with no error at all are taken to have had so much of one.
const LEAST_ERRORS: f64 = 0.5;

/// The rates have stopped changing long before.
const ROUNDS: usize = 200;

/// The rates that the first search uses are the catalogue's costs and so many bits more, which is about a scribe's.
const FIRST_SCALE: f64 = 1.0 / 64.0;

/// No fit gives rates that add up to more, or a file of them could not be read back.
const MOST_IN_ALL: f64 = 0.18;

/// The catalogue's costs, as rates that are so many times lower.
fn prior(scale: f64) -> ByKind {
    std::array::from_fn(|kind| scale * Kind::ALL[kind].cost(1).probability())
}

/// Rates that owe nothing to any earlier fit.
pub(super) fn first_rates() -> Rates {
    Rates::new(prior(FIRST_SCALE), FIRST_SCALE / 8.0, LEAST_BLIND_SHARE)
}

/// One error, in a form that can be weighed under any rates.
pub(super) struct Observed {
    explanations: Vec<RateProduct>,
    /// The probability of the reading by a blind error, in a row that has no slip.
    blind: f64,
}

/// An explanation's probability is this times the rate of each of its kinds.
struct RateProduct {
    kinds: Vec<Kind>,
    factor: f64,
}

fn product(kinds: &[Kind], rates: &Rates) -> f64 {
    kinds.iter().map(|kind| rates.of_kind(*kind)).product()
}

impl Observed {
    /// `finding` has been searched under `rates`. One that could not be searched is a blind error.
    pub fn of(finding: &Finding, rates: &Rates) -> Observed {
        let mut explanations = Vec::new();
        for explanation in &finding.explanations {
            let kinds: Vec<Kind> = explanation.slips.iter().filter_map(|slip| slip.kind).collect();
            explanations.push(RateProduct { factor: explanation.probability / product(&kinds, rates), kinds });
        }
        Observed { explanations, blind: finding.search.as_ref().map_or(1.0, |search| search.blind * search.unslipped) }
    }
}

pub(super) struct Estimate {
    pub rates: Rates,
    /// How many of the errors' slips are put down to each kind.
    pub slips: ByKind,
    /// How many errors are put down to none.
    pub blind_errors: f64,
}

pub(super) fn estimate(errors: &[&Observed], occasions: &Occasions) -> Estimate {
    let mut estimate = Estimate { rates: first_rates(), slips: [0.0; Kind::ALL.len()], blind_errors: 0.0 };
    for _ in 0..ROUNDS {
        estimate.share_out(errors);
        estimate.rates = estimate.rates_for(errors.len() as f64, occasions);
    }
    estimate
}

impl Estimate {
    fn share_out(&mut self, errors: &[&Observed]) {
        self.slips.fill(0.0);
        self.blind_errors = 0.0;
        for error in errors {
            let weight = |shape: &RateProduct| shape.factor * product(&shape.kinds, &self.rates);
            let blind = error.blind * self.rates.blind_error;
            let all = blind + error.explanations.iter().map(weight).sum::<f64>();
            self.blind_errors += blind / all;
            for shape in &error.explanations {
                for kind in &shape.kinds {
                    self.slips[*kind as usize] += weight(shape) / all;
                }
            }
        }
    }

    /// The prior is scaled to give as many slips as there are, and each kind is then drawn towards its own count.
    fn rates_for(&self, errors: f64, occasions: &Occasions) -> Rates {
        let expected: f64 = prior(1.0).iter().zip(&occasions.of_kind).map(|(rate, occasions)| rate * occasions).sum();
        let prior = prior(self.slips.iter().sum::<f64>().max(LEAST_ERRORS) / expected);
        let mut of_kind: ByKind = std::array::from_fn(|kind| {
            (self.slips[kind] + PRIOR_ERRORS) / (occasions.of_kind[kind] + PRIOR_ERRORS / prior[kind])
        });
        let excess = (of_kind.iter().sum::<f64>() / MOST_IN_ALL).max(1.0);
        for rate in &mut of_kind {
            *rate /= excess;
        }
        let blind_share = ((self.blind_errors + LEAST_BLIND_SHARE) / (errors + 1.0)).clamp(LEAST_BLIND_SHARE, 0.99);
        let blind_error = blind_share * errors.max(LEAST_ERRORS) / occasions.cells as f64;
        Rates::new(of_kind, blind_error.min(MOST_IN_ALL), blind_share)
    }
}
