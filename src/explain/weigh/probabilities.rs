//! One probability, under each of the sets of rates that a weighing is worked out for.

use crate::slip::{Kind, RESAMPLES, Rates};

/// The rates as they are, four times lower, and four times higher.
pub(super) const SCALES: [f64; 3] = [1.0, 0.25, 4.0];

/// A figure at each of those.
pub(super) type AtEachScale = [f64; 3];

#[derive(Clone)]
pub(super) struct Probabilities {
    pub scaled: AtEachScale,
    /// Under each resampling of the real errors.
    pub resampled: [f64; RESAMPLES],
}

impl Default for Probabilities {
    fn default() -> Probabilities {
        Probabilities { scaled: [0.0; 3], resampled: [0.0; RESAMPLES] }
    }
}

impl Probabilities {
    /// Those of some slips of these kinds, which have this probability at the rates as they are.
    pub fn of_slips(probability: f64, kinds: &[Kind], rates: &Rates) -> Probabilities {
        if probability == 0.0 {
            return Probabilities::default();
        }
        let scaled = SCALES.map(|scale| probability * libm::pow(scale, kinds.len() as f64));
        let mut resampled = [probability; RESAMPLES];
        for &kind in kinds {
            for (probability, other) in resampled.iter_mut().zip(rates.resampled()) {
                *probability *= other.of_kind(kind) / rates.of_kind(kind);
            }
        }
        Probabilities { scaled, resampled }
    }

    /// The probability at the rates as they are.
    pub fn fitted(&self) -> f64 {
        self.scaled[0]
    }

    /// Multiplies them by the probability that nothing else goes wrong. The resampled ones are multiplied by that at the
    /// rates as they are, and a row makes up for the difference once.
    pub fn allow_for(&mut self, no_other_slip: AtEachScale) {
        for (probability, factor) in self.scaled.iter_mut().zip(no_other_slip) {
            *probability *= factor;
        }
        for probability in &mut self.resampled {
            *probability *= no_other_slip[0];
        }
    }

    fn each_beside<'p>(&'p mut self, other: &'p Probabilities) -> impl Iterator<Item = (&'p mut f64, &'p f64)> {
        self.scaled.iter_mut().zip(&other.scaled).chain(self.resampled.iter_mut().zip(&other.resampled))
    }

    pub fn add(&mut self, other: &Probabilities) {
        self.each_beside(other).for_each(|(own, other)| *own += other);
    }

    pub fn multiply(&mut self, other: &Probabilities) {
        self.each_beside(other).for_each(|(own, other)| *own *= other);
    }
}
