//! The ways in which a blind error can go. `explain/scene/blind.rs` gives the probability of a reading by each.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlindWay {
    NearMiss,
    TwoNearMisses,
    OneEdit,
    TwoEdits,
    Elsewhere,
    AnyNumber,
}

/// A figure for each way.
pub(crate) type ByWay = [f64; BlindWay::ALL.len()];

impl BlindWay {
    pub const ALL: [BlindWay; 6] = [
        BlindWay::NearMiss,
        BlindWay::TwoNearMisses,
        BlindWay::OneEdit,
        BlindWay::TwoEdits,
        BlindWay::Elsewhere,
        BlindWay::AnyNumber,
    ];

    /// What a file of rates calls it.
    pub fn name(self) -> &'static str {
        match self {
            BlindWay::NearMiss => "blind-near-miss",
            BlindWay::TwoNearMisses => "blind-two-misses",
            BlindWay::OneEdit => "blind-one-edit",
            BlindWay::TwoEdits => "blind-two-edits",
            BlindWay::Elsewhere => "blind-elsewhere",
            BlindWay::AnyNumber => "blind-any-number",
        }
    }

    pub fn gloss(self) -> &'static str {
        match self {
            BlindWay::NearMiss => "one place changed, mostly by few wedges",
            BlindWay::TwoNearMisses => "two places changed so",
            BlindWay::OneEdit => "one place changed, lost or gained at random",
            BlindWay::TwoEdits => "that twice",
            BlindWay::Elsewhere => "another number of the tablet",
            BlindWay::AnyNumber => "any number of about the right length",
        }
    }
}

/// Odds are finite even for a number of thousands of places.
const LEAST_PROBABILITY: f64 = 1e-280;

/// The probability of one reading by each way, or `None` for a way that is not open to its cell.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct BlindChances(pub [Option<f64>; BlindWay::ALL.len()]);

impl BlindChances {
    /// For a reading whose probability does not depend on the ways' weights.
    pub fn alike(probability: f64) -> BlindChances {
        BlindChances([Some(probability); BlindWay::ALL.len()])
    }

    /// The weight of the ways that are open.
    pub fn open_weight(&self, weights: &ByWay) -> f64 {
        self.0.iter().zip(weights).filter(|(chance, _)| chance.is_some()).map(|(_, weight)| weight).sum()
    }

    fn weighted(&self, weights: &ByWay) -> ByWay {
        std::array::from_fn(|way| self.0[way].map_or(0.0, |chance| chance.max(LEAST_PROBABILITY) * weights[way]))
    }

    /// The part of the reading's probability that comes by each way.
    pub fn parts(&self, weights: &ByWay) -> ByWay {
        let weighted = self.weighted(weights);
        weighted.map(|part| part / weighted.iter().sum::<f64>())
    }

    pub fn probability(&self, weights: &ByWay) -> f64 {
        self.weighted(weights).iter().sum::<f64>() / self.open_weight(weights)
    }
}
