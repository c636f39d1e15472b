//! Shares the probability out among procedures, from that of each row under each.

use super::cell::Ways;
use super::probabilities::Probabilities;
use crate::report::{WeighedProcedure, WeighedRow};
use crate::slip::{RESAMPLES, middle_range};

/// A row whose probabilities differ by less than this, as a common logarithm, does not tell procedures apart.
const LEAST_DIFFERENCE: f64 = 1e-9;

/// One row under one procedure.
pub(super) struct RowResult {
    pub ways: Ways,
    pub wrong: Vec<usize>,
}

pub(super) fn logarithm(probability: f64) -> f64 {
    libm::log10(probability.max(f64::MIN_POSITIVE))
}

pub(super) fn heaviest_row(results: &[Vec<RowResult>]) -> Option<usize> {
    let difference = |row: usize| {
        let logarithms = || results.iter().map(|rows| logarithm(rows[row].ways.probability.fitted()));
        logarithms().fold(f64::MIN, f64::max) - logarithms().fold(f64::MAX, f64::min)
    };
    let telling = (0..results[0].len()).filter(|&row| difference(row) > LEAST_DIFFERENCE);
    telling.max_by(|&a, &b| difference(a).total_cmp(&difference(b)))
}

/// The common logarithm of the probability of the clay under each procedure, at one set of rates.
struct Totals(Vec<f64>);

impl Totals {
    fn of(results: &[Vec<RowResult>], without: Option<usize>, pick: impl Fn(&Probabilities) -> f64) -> Totals {
        let total = |rows: &Vec<RowResult>| -> f64 {
            let kept = (0..rows.len()).filter(|row| Some(*row) != without);
            kept.map(|row| logarithm(pick(&rows[row].ways.probability))).sum()
        };
        Totals(results.iter().map(total).collect())
    }

    fn share(&self, procedure: usize) -> f64 {
        let greatest = self.0.iter().copied().fold(f64::MIN, f64::max);
        let weight = |total: &f64| libm::exp10(total - greatest);
        weight(&self.0[procedure]) / self.0.iter().map(weight).sum::<f64>()
    }

    /// The common logarithm of a procedure's odds against the best of the others.
    fn lead(&self, procedure: usize) -> f64 {
        let others = (0..self.0.len()).filter(|other| *other != procedure).map(|other| self.0[other]);
        self.0[procedure] - others.fold(f64::MIN, f64::max)
    }
}

/// The totals of some rows at the rates as they are, and under each resampling.
struct RangedTotals {
    fitted: Totals,
    resampled: Vec<Totals>,
}

impl RangedTotals {
    fn of(results: &[Vec<RowResult>], without: Option<usize>) -> RangedTotals {
        let under = |index: usize| Totals::of(results, without, |row| row.resampled[index]);
        let fitted = Totals::of(results, without, Probabilities::fitted);
        RangedTotals { fitted, resampled: (0..RESAMPLES).map(under).collect() }
    }

    fn range(&self, figure: impl Fn(&Totals) -> f64) -> [f64; 2] {
        middle_range(figure(&self.fitted), self.resampled.iter().map(figure))
    }
}

pub(super) struct Shares {
    whole: RangedTotals,
    without_heaviest: RangedTotals,
    at_lower_rates: Totals,
    at_higher_rates: Totals,
}

impl Shares {
    pub fn of(results: &[Vec<RowResult>], heaviest: Option<usize>) -> Shares {
        let [at_lower_rates, at_higher_rates] = [1, 2].map(|scale| Totals::of(results, None, |row| row.scaled[scale]));
        let [whole, without_heaviest] = [None, heaviest].map(|without| RangedTotals::of(results, without));
        Shares { whole, without_heaviest, at_lower_rates, at_higher_rates }
    }

    pub fn procedure(&self, index: usize, name: &str, rows: Vec<WeighedRow>) -> WeighedProcedure {
        WeighedProcedure {
            procedure: name.into(),
            share: self.whole.fitted.share(index),
            share_range: self.whole.range(|totals| totals.share(index)),
            log10_odds_range: self.whole.range(|totals| totals.lead(index)),
            share_at_lower_rates: self.at_lower_rates.share(index),
            share_at_higher_rates: self.at_higher_rates.share(index),
            share_without_heaviest_row: self.without_heaviest.fitted.share(index),
            log10_odds_range_without_heaviest_row: self.without_heaviest.range(|totals| totals.lead(index)),
            log10_probability: rows.iter().map(|row| row.log10_probability).sum(),
            rows,
        }
    }
}
