//! What a fitted rate rests on, and how far the sample lets it move. A file has a line for each.

use crate::input::{Error, Result};

/// So many times the sample is drawn afresh. The tenth value from each end then bounds nine in ten.
pub(crate) const RESAMPLES: usize = 199;
const OUTSIDE_AT_EACH_END: usize = 9;

/// A kind has been seen if the parts of errors that are put down to it round to one at least.
pub(crate) const LEAST_SEEN: f64 = 0.5;

/// A resampled rate is kept as its ratio to the fitted one, in tenths of a bit.
const STEPS_PER_BIT: f64 = 10.0;

#[derive(Clone, Debug)]
pub(crate) struct Ground {
    /// The rate that was fitted. If a user changes that, this no longer holds.
    pub rate: f64,
    /// How many real errors are put down to it. One that has several explanations counts in part.
    pub seen: f64,
    pub occasions: f64,
    steps: Vec<i16>,
}

impl Ground {
    /// What begins its line. To anything that reads only names and rates, that is a comment.
    pub const MARK: &str = "#%";

    pub fn new(rate: f64, seen: f64, occasions: f64, resampled: impl Iterator<Item = f64>) -> Ground {
        let steps = resampled.map(|other| (STEPS_PER_BIT * libm::log2(other / rate)).round() as i16).collect();
        Ground { rate, seen, occasions, steps }
    }

    /// The rate in one resampling.
    pub(super) fn resampled(&self, index: usize) -> f64 {
        self.rate * libm::exp2(f64::from(self.steps[index]) / STEPS_PER_BIT)
    }

    /// What follows the mark and the name.
    pub fn written(&self) -> String {
        let steps: Vec<String> = self.steps.iter().map(i16::to_string).collect();
        format!("{} {:.2} {:.0} {}", self.rate, self.seen, self.occasions, steps.join(" "))
    }

    pub(super) fn read<'w>(mut words: impl Iterator<Item = &'w str>) -> Result<Ground> {
        let mut figure = || words.next()?.parse().ok().filter(|figure: &f64| figure.is_finite() && *figure >= 0.0);
        let figures = [figure(), figure(), figure()];
        let is_sane = |step: &i16| step.abs_diff(0) < 1000;
        let steps: Option<Vec<i16>> = words.map(|word| word.parse().ok().filter(is_sane)).collect();
        match (figures, steps) {
            ([Some(rate), Some(seen), Some(occasions)], Some(steps)) if steps.len() == RESAMPLES => {
                Ok(Ground { rate, seen, occasions, steps })
            }
            _ => Err(Error::new("this line of the sample is damaged")
                .with_hint("write the file again with `takiltum fit`, or delete the line")),
        }
    }
}

/// The lowest and the highest of the middle nine tenths of a figure's resampled values. The fitted value is always inside.
pub(crate) fn middle_range(fitted: f64, resampled: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let mut values: Vec<f64> = resampled.into_iter().collect();
    values.sort_unstable_by(f64::total_cmp);
    [values[OUTSIDE_AT_EACH_END].min(fitted), values[RESAMPLES - 1 - OUTSIDE_AT_EACH_END].max(fitted)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_leaves_out_a_twentieth_at_each_end() {
        assert_eq!(middle_range(100.0, (1..200).rev().map(f64::from)), [10.0, 190.0]);
        assert_eq!(middle_range(195.0, (1..200).map(f64::from)), [10.0, 195.0]);
    }
}
