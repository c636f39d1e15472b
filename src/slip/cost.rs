//! What a slip costs: the bits that it takes to say which slip it was.

use std::fmt;

/// A cost in bits, kept in whole hundredths so that every machine orders costs alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cost(u32);

/// Where costs are tallied, they are counted in steps of so many hundredths of a bit.
const STEP: u32 = 25;

/// No cost is tallied as more than so many hundredths of a bit.
const DEAREST_TALLIED: u32 = 6000;

impl Cost {
    /// How many values [`Cost::step`] can have.
    pub(crate) const STEPS: usize = (DEAREST_TALLIED / STEP) as usize + 1;

    /// The step of a tally that is nearest to it.
    pub(crate) fn step(self) -> usize {
        ((self.hundredths().min(DEAREST_TALLIED) + STEP / 2) / STEP) as usize
    }

    /// How many whole steps of a tally it has.
    pub(crate) fn whole_steps(self) -> usize {
        (self.hundredths() / STEP) as usize
    }

    pub(crate) const NONE: Cost = Cost(0);
    pub(crate) const ENDLESS: Cost = Cost(u32::MAX);
    /// What every slip costs for happening at all.
    pub(crate) const FLOOR: Cost = Cost::bits(4);

    pub(crate) const fn bits(bits: u32) -> Cost {
        Cost(bits * 100)
    }

    /// log₂ of a number of outcomes.
    #[inline]
    pub(crate) fn of_choosing(outcomes: usize) -> Cost {
        const COMMON: [Cost; 256] = {
            let mut costs = [Cost::NONE; 256];
            let mut outcomes = 1;
            while outcomes < costs.len() {
                costs[outcomes] = Cost::logarithm(outcomes);
                outcomes += 1;
            }
            costs
        };
        if outcomes < COMMON.len() { COMMON[outcomes] } else { Cost::logarithm(outcomes) }
    }

    /// log₂ of a count above zero, by repeated squaring.
    const fn logarithm(count: usize) -> Cost {
        let whole = count.ilog2();
        let mut mantissa = ((count as u64) << 30) >> whole;
        let mut fraction = 0;
        let mut bits = 0;
        while bits < 12 {
            bits += 1;
            mantissa = (mantissa * mantissa) >> 30;
            let bit = (mantissa >> 31) as u32;
            mantissa >>= bit;
            fraction = fraction * 2 + bit;
        }
        Cost(whole * 100 + ((fraction * 100 + 2048) >> 12))
    }

    /// −log₂ of a probability. What cannot happen costs more than any search allows.
    pub(crate) fn of_probability(probability: f64) -> Cost {
        Cost((-100.0 * libm::log2(probability)).round().clamp(0.0, 200_000.0) as u32)
    }

    /// Two to the minus so many bits.
    pub(crate) fn probability(self) -> f64 {
        libm::exp2(-f64::from(self.0) / 100.0)
    }

    #[inline]
    pub(crate) fn times(self, count: usize) -> Cost {
        Cost(self.0.saturating_mul(count as u32))
    }

    /// What is left of this after spending another.
    pub(crate) fn less(self, spent: Cost) -> Cost {
        Cost(self.0.saturating_sub(spent.0))
    }

    /// The cost in hundredths of a bit.
    pub fn hundredths(self) -> u32 {
        self.0
    }
}

impl std::ops::Add for Cost {
    type Output = Cost;

    fn add(self, other: Cost) -> Cost {
        Cost(self.0.saturating_add(other.0))
    }
}

impl std::iter::Sum for Cost {
    fn sum<I: Iterator<Item = Cost>>(costs: I) -> Cost {
        costs.fold(Cost::NONE, |sum, cost| sum + cost)
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{:02}", self.0 / 100, self.0 % 100)
    }
}

impl serde::Serialize for Cost {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(f64::from(self.0) / 100.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choosing_costs_the_logarithm() {
        for outcomes in 1..5000 {
            let exact = libm::log2(outcomes as f64) * 100.0;
            assert!((f64::from(Cost::of_choosing(outcomes).0) - exact).abs() < 0.55, "{outcomes}");
        }
    }
}
