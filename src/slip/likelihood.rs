//! What a search has found for one wrong cell, in a form that can be weighed again under any rates.
//!
//! It is exact at the rates of the search. At others it leaves out one small thing: a run with a slip may pass more or
//! fewer sites than the right run does.

use std::collections::BTreeMap;

use super::blind::BlindChances;
use super::kind::Kind;
use super::rates::{ByKind, Rates};

/// An explanation's probability, over that of the row with no slip, is `factor` times the rate of each of its kinds.
#[derive(Clone, Debug)]
pub(crate) struct RateProduct {
    pub kinds: Vec<Kind>,
    factor: f64,
}

impl RateProduct {
    /// The one that comes to `probability` at `rates`.
    pub fn new(kinds: Vec<Kind>, probability: f64, rates: &Rates) -> RateProduct {
        let of_rates = RateProduct { kinds, factor: 1.0 };
        let product = of_rates.at(rates);
        RateProduct { factor: if product > 0.0 { probability / product } else { 0.0 }, ..of_rates }
    }

    pub fn at(&self, rates: &Rates) -> f64 {
        let mut product = self.factor;
        for kind in &self.kinds {
            product *= rates.of_kind(*kind);
        }
        product
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Likelihood {
    /// One for each explanation, in the report's order.
    pub explanations: Vec<RateProduct>,
    pub blind: BlindChances,
    /// How far the row is open to slips of each kind that spoil just this cell.
    spoiling: ByKind,
    /// What makes `spoilt` exact at the rates of the search.
    correction: f64,
}

impl Likelihood {
    /// `spoilt` is what [`Likelihood::spoilt`] is to give at `rates`. It has no explanations yet.
    pub fn new(blind: BlindChances, spoiling: ByKind, spoilt: f64, rates: &Rates) -> Likelihood {
        let roughly = libm::expm1(rates.of_any(&spoiling));
        let correction = if roughly > 0.0 { spoilt / roughly } else { 1.0 };
        Likelihood { explanations: Vec::new(), blind, spoiling, correction }
    }

    /// The probability that slips spoil just this cell, over that of the row with no slip.
    fn spoilt(&self, rates: &Rates) -> f64 {
        self.correction * libm::expm1(rates.of_any(&self.spoiling))
    }

    /// Each explanation's odds against a blind error.
    pub fn odds(&self, rates: &Rates) -> Vec<f64> {
        let divisor = self.spoilt(rates) * self.blind.probability(&rates.blind_ways);
        let odds = |product: &RateProduct| match product.at(rates) {
            0.0 => 0.0,
            probability => probability / divisor,
        };
        self.explanations.iter().map(odds).collect()
    }

    /// The probability of the reading by slips and blind errors together, given that the cell is wrong.
    pub fn given_wrong(&self, rates: &Rates) -> f64 {
        self.blind.probability(&rates.blind_ways) * rates.total_weight(&self.odds(rates))
    }

    /// The same as bits.
    pub fn surprise(&self, rates: &Rates) -> f64 {
        (-libm::log2(self.given_wrong(rates))).max(0.0)
    }

    /// The probability that a scribe who works this row leaves the reading in the cell.
    pub fn of_reading(&self, rates: &Rates) -> f64 {
        let wrong = self.spoilt(rates) + rates.blind_error;
        self.given_wrong(rates) * wrong / (1.0 + wrong)
    }

    /// The same, with all the explanations that have the same kinds as one. It is quicker to weigh.
    pub fn merged(&self) -> Likelihood {
        let mut factors: BTreeMap<Vec<Kind>, f64> = BTreeMap::new();
        for RateProduct { kinds, factor } in &self.explanations {
            let mut kinds = kinds.clone();
            kinds.sort_unstable();
            *factors.entry(kinds).or_default() += factor;
        }
        let explanations = factors.into_iter().map(|(kinds, factor)| RateProduct { kinds, factor }).collect();
        Likelihood { explanations, ..*self }
    }
}
