//! One set of rates, and the others that its sample allows.

use std::sync::{Arc, OnceLock};

use super::ground::{Ground, RESAMPLES};
use super::name::RateName;
use crate::slip::blind::{BlindWay, ByWay};
use crate::slip::cost::Cost;
use crate::slip::kind::Kind;

/// However well the catalogue has done, so much of the prior is left for what it lacks.
pub(crate) const LEAST_BLIND_SHARE: f64 = 0.2;

/// A figure for each kind of slip.
pub(crate) type ByKind = [f64; Kind::ALL.len()];

#[derive(Clone, Debug)]
pub(crate) struct Rates {
    /// The probability of each kind, at a site that admits it.
    of_kind: ByKind,
    /// The same as bits, so that the search can add them.
    bits: [Cost; Kind::ALL.len()],
    /// The probability that a cell is spoilt by a blind error.
    pub blind_error: f64,
    /// The probability, before its reading is looked at, that a wrong cell is wrong by a blind error.
    pub blind_share: f64,
    /// How blind errors are shared among their ways.
    pub blind_ways: ByWay,
    basis: Arc<Basis>,
}

#[derive(Debug, Default)]
struct Basis {
    /// By the index of each rate's name. A rate that was set by hand has none.
    grounds: Vec<Option<Ground>>,
    resampled: OnceLock<Vec<Rates>>,
}

impl Rates {
    pub fn from_fn(rate: impl Fn(RateName) -> f64) -> Rates {
        let of_kind: ByKind = std::array::from_fn(|kind| rate(RateName::Kind(Kind::ALL[kind])));
        Rates {
            of_kind,
            bits: of_kind.map(Cost::of_probability),
            blind_error: rate(RateName::BlindError),
            blind_share: rate(RateName::BlindShare),
            blind_ways: BlindWay::ALL.map(|way| rate(RateName::Way(way))),
            basis: Arc::default(),
        }
    }

    /// Keeps those of the grounds that belong to these very rates.
    pub fn resting_on(self, mut grounds: Vec<Option<Ground>>) -> Rates {
        for name in RateName::all() {
            grounds[name.index()].take_if(|ground| ground.rate != self.named(name));
        }
        Rates { basis: Arc::new(Basis { grounds, resampled: OnceLock::new() }), ..self }
    }

    pub fn named(&self, name: RateName) -> f64 {
        match name {
            RateName::Kind(kind) => self.of_kind(kind),
            RateName::BlindError => self.blind_error,
            RateName::BlindShare => self.blind_share,
            RateName::Way(way) => self.blind_ways[way as usize],
        }
    }

    pub fn ground(&self, name: RateName) -> Option<&Ground> {
        self.basis.grounds.get(name.index())?.as_ref()
    }

    /// The rates under each resampling of the real errors. A kind whose rate has no ground is as uncertain as one that
    /// has had no occasion.
    pub fn resampled(&self) -> &[Rates] {
        let one = |index: usize| {
            Rates::from_fn(|name| match (self.ground(name), name) {
                (Some(ground), RateName::BlindShare) => ground.resampled(index).clamp(LEAST_BLIND_SHARE, 0.99),
                (Some(ground), _) => ground.resampled(index),
                (None, RateName::Kind(kind)) => {
                    let mut random = fastrand::Rng::with_seed((kind as usize * RESAMPLES + index) as u64);
                    -self.of_kind(kind) * libm::log(1.0 - random.f64())
                }
                (None, _) => self.named(name),
            })
        };
        self.basis.resampled.get_or_init(|| (0..RESAMPLES).map(one).collect())
    }

    #[inline]
    pub fn of_kind(&self, kind: Kind) -> f64 {
        self.of_kind[kind as usize]
    }

    /// The probability of one slip: its kind's rate, shared among that kind's outcomes as their costs say.
    pub fn probability(&self, kind: Kind, cost: Cost) -> f64 {
        self.of_kind(kind) * kind.part_of_rate(cost)
    }

    /// The same as bits.
    #[inline]
    pub fn rarity(&self, kind: Kind, cost: Cost) -> Cost {
        self.bits[kind as usize] + cost.less(kind.cost(1))
    }

    /// No slip is commoner than this.
    pub fn least_rarity(&self) -> Cost {
        self.bits.iter().copied().min().unwrap_or_default()
    }

    /// The probability of any slip at a site that is so far open to each kind.
    pub fn of_any(&self, exposure: &ByKind) -> f64 {
        self.of_kind.iter().zip(exposure).map(|(rate, exposure)| rate * exposure).sum()
    }

    /// What a blind error and explanations with these odds weigh together. Each share is a part of it.
    pub fn total_weight(&self, odds: &[f64]) -> f64 {
        self.blind_share + (1.0 - self.blind_share) * odds.iter().sum::<f64>()
    }

    /// The share of each of the explanations that have these odds, and what they leave unexplained.
    pub fn shares(&self, odds: &[f64]) -> (Vec<f64>, f64) {
        let all = self.total_weight(odds);
        (odds.iter().map(|odds| (1.0 - self.blind_share) * odds / all).collect(), self.blind_share / all)
    }
}
