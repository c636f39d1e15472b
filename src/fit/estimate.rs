//! Sets the rates from errors whose explanations are uncertain, by expectation and maximisation.

use super::occasions::Occasions;
use crate::slip::{BlindWay, ByKind, ByWay, Kind, LEAST_BLIND_SHARE, Likelihood, RateName, Rates};

/// Texts with no error at all are taken to have had so much of one.
const LEAST_ERRORS: f64 = 0.5;

/// The rounds end when no rate changes by more than this part of itself, or after so many.
const SETTLED: f64 = 1e-4;
const MOST_ROUNDS: usize = 300;

/// The rates that the first search uses are the catalogue's costs and so many bits more, which is about a scribe's.
const FIRST_SCALE: f64 = 1.0 / 64.0;

/// No fit gives rates that add up to more, or a file of them could not be read back.
const MOST_IN_ALL: f64 = 0.18;

/// The catalogue's cost of a kind, as a rate.
pub(super) fn assumed(kind: Kind) -> f64 {
    kind.cost(1).probability()
}

/// Rates that owe nothing to any earlier fit.
pub(super) fn first_rates() -> Rates {
    Rates::from_fn(|name| match name {
        RateName::Kind(kind) => FIRST_SCALE * assumed(kind),
        RateName::BlindError => FIRST_SCALE / 8.0,
        RateName::BlindShare => LEAST_BLIND_SHARE,
        RateName::Way(_) => 1.0 / BlindWay::ALL.len() as f64,
    })
}

/// Errors, each with a weight, and the occasions that their texts gave.
#[derive(Clone, Default)]
pub(super) struct Tally<'s> {
    pub errors: Vec<(&'s Likelihood, f64)>,
    pub occasions: Occasions,
}

impl<'s> Tally<'s> {
    pub fn of(errors: impl Iterator<Item = &'s Likelihood>, occasions: Occasions) -> Tally<'s> {
        Tally { errors: errors.map(|error| (error, 1.0)).collect(), occasions }
    }

    pub fn sum<'t>(tallies: impl IntoIterator<Item = &'t Tally<'s>>) -> Tally<'s>
    where
        's: 't,
    {
        let mut sum = Tally::default();
        for tally in tallies {
            sum.errors.extend(&tally.errors);
            sum.occasions.add(&tally.occasions, 1.0);
        }
        sum
    }
}

/// How many errors of each kind, and of each way of a blind error, are taken to have been seen beforehand. With few real
/// errors that is most of what is known. A kind that has none here gets no rate.
#[derive(Clone, Copy)]
pub(super) struct Prior {
    pub of_kind: ByKind,
    pub of_way: ByWay,
}

impl Prior {
    pub const USUAL: Prior = Prior { of_kind: [1.0; Kind::ALL.len()], of_way: [1.0; BlindWay::ALL.len()] };

    pub fn without(kinds: &[Kind]) -> Prior {
        let mut prior = Prior::USUAL;
        for &kind in kinds {
            prior.of_kind[kind as usize] = 0.0;
        }
        prior
    }
}

pub(super) struct Estimate {
    pub rates: Rates,
    /// How many of the errors' slips are put down to each kind.
    pub slips: ByKind,
    /// How many errors are put down to each way of a blind error.
    pub blind_errors: ByWay,
    /// How many blind errors each way was open to, each divided by the weight of all the ways that were.
    open_to: ByWay,
}

/// The rounds begin at `start`, which changes only how many it takes.
pub(super) fn estimate(tally: &Tally<'_>, prior: &Prior, start: &Rates) -> Estimate {
    let is_barred = |name: RateName| matches!(name, RateName::Kind(kind) if prior.of_kind[kind as usize] == 0.0);
    let mut rates = Rates::from_fn(|name| if is_barred(name) { 0.0 } else { start.named(name) });
    for _ in 0..MOST_ROUNDS {
        let next = Estimate::shared_out(tally, rates.clone()).next_rates(tally, prior);
        let has_settled = |name: RateName| (next.named(name) - rates.named(name)).abs() <= SETTLED * rates.named(name);
        let is_done = RateName::all().all(has_settled);
        rates = next;
        if is_done {
            break;
        }
    }
    Estimate::shared_out(tally, rates)
}

impl Estimate {
    fn shared_out(tally: &Tally<'_>, rates: Rates) -> Estimate {
        let mut slips = [0.0; Kind::ALL.len()];
        let (mut blind_errors, mut open_to) = (ByWay::default(), ByWay::default());
        for &(error, weight) in &tally.errors {
            let blind = rates.blind_error * error.blind.probability(&rates.blind_ways);
            let all = blind + error.explanations.iter().map(|explanation| explanation.at(&rates)).sum::<f64>();
            for explanation in &error.explanations {
                let part = weight * explanation.at(&rates) / all;
                for kind in &explanation.kinds {
                    slips[*kind as usize] += part;
                }
            }
            let by_way = error.blind.parts(&rates.blind_ways);
            for way in (0..BlindWay::ALL.len()).filter(|&way| error.blind.0[way].is_some()) {
                blind_errors[way] += weight * by_way[way] * blind / all;
                open_to[way] += weight * blind / all / error.blind.open_weight(&rates.blind_ways);
            }
        }
        Estimate { rates, slips, blind_errors, open_to }
    }

    /// The prior is scaled to give as many slips as there are, and each kind is then drawn towards its own count.
    fn next_rates(&self, tally: &Tally<'_>, prior: &Prior) -> Rates {
        let occasions = &tally.occasions;
        let expected: f64 = Kind::ALL.iter().map(|&kind| assumed(kind) * occasions.of_kind[kind as usize]).sum();
        let scale = self.slips.iter().sum::<f64>().max(LEAST_ERRORS) / expected.max(f64::MIN_POSITIVE);
        let of_kind: ByKind = std::array::from_fn(|kind| {
            let occasions_in_prior = 1.0 / (scale * assumed(Kind::ALL[kind])).min(1.0);
            (self.slips[kind] + prior.of_kind[kind]) / (occasions.of_kind[kind] + occasions_in_prior)
        });
        let excess = (of_kind.iter().sum::<f64>() / MOST_IN_ALL).max(1.0);
        let ways: ByWay = std::array::from_fn(|way| {
            (self.blind_errors[way] + prior.of_way[way]) / (self.open_to[way] + BlindWay::ALL.len() as f64)
        });
        let errors: f64 = tally.errors.iter().map(|(_, weight)| weight).sum();
        let blind_errors: f64 = self.blind_errors.iter().sum();
        let blind_share = ((blind_errors + LEAST_BLIND_SHARE) / (errors + 1.0)).clamp(LEAST_BLIND_SHARE, 0.99);
        Rates::from_fn(|name| match name {
            RateName::Kind(kind) => of_kind[kind as usize] / excess,
            RateName::BlindError => (blind_share * errors.max(LEAST_ERRORS) / occasions.cells).min(MOST_IN_ALL),
            RateName::BlindShare => blind_share,
            RateName::Way(way) => ways[way as usize] / ways.iter().sum::<f64>(),
        })
    }

    /// How many errors a rate rests on, and out of how many occasions.
    pub fn count(&self, name: RateName, tally: &Tally<'_>) -> (f64, f64) {
        let blind_errors = self.blind_errors.iter().sum();
        match name {
            RateName::Kind(kind) => (self.slips[kind as usize], tally.occasions.of_kind[kind as usize]),
            RateName::BlindError => (blind_errors, tally.occasions.cells),
            RateName::BlindShare => (blind_errors, tally.errors.len() as f64),
            RateName::Way(way) => (self.blind_errors[way as usize], blind_errors),
        }
    }
}
