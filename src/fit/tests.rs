//! Samples of errors drawn from known rates: the range of an explanation's odds holds the true odds nine times in ten.
//! With `--nocapture` it prints the figures of docs/trials.md.

use std::collections::BTreeMap;

use fastrand::Rng;
use rayon::prelude::*;

use super::estimate::{Tally, assumed};
use super::occasions::Occasions;
use super::resample::fitted;
use crate::explain::tests::blunders::blunder;
use crate::explain::tests::scribe::{Scribe, cases, interpreted, script};
use crate::number::Places;
use crate::slip::{LEAST_BLIND_SHARE, Likelihood, RateName, Rates, middle_range};
use crate::{Options, Search};

const PROCEDURE: &str = "for n in [17, 23, 38]\ntake n\nmultiply left by 1 15\ncopy left\nnext row\nend";

/// The times that a sample's scribes work those rows, in all.
const ROUNDS: usize = 600;

/// So many further errors of each sample's scribes are explained under its rates.
const PROBES: usize = 6;

/// A row, and what was written in it.
type Wrong = (usize, Places);

struct Drawn {
    truth: Rates,
    tablets: Vec<Vec<Wrong>>,
    probes: Vec<Wrong>,
}

fn errors(scribe: &Scribe, rates: &Rates, rounds: usize, random: &mut Rng) -> Vec<Wrong> {
    let mut errors = Vec::new();
    for row in (0..scribe.clay.len()).cycle().take(rounds * scribe.clay.len()) {
        let right = &scribe.clay[row][0];
        let written = if random.f64() < rates.blind_error {
            blunder(right, &scribe.clay.concat(), rates, random)
        } else {
            scribe.roll(row, rates, random).rows.remove(0).remove(0)
        };
        if written != *right {
            errors.push((row, written));
        }
    }
    errors
}

/// Scribes of whom nothing is known but the catalogue's costs. Each kind's rate is drawn about its cost.
fn unknown_scribes(random: &mut Rng) -> Rates {
    let factors: Vec<f64> = RateName::all().map(|_| -libm::log(1.0 - random.f64())).collect();
    Rates::from_fn(|name| match name {
        RateName::Kind(kind) => assumed(kind) / 16.0 * factors[name.index()],
        RateName::BlindError => 0.012,
        RateName::BlindShare => LEAST_BLIND_SHARE,
        RateName::Way(_) => factors[name.index()] / 10.0,
    })
}

fn draw(scribe: &Scribe, truth: Rates, tablets: usize, random: &mut Rng) -> Drawn {
    let tablets = (0..tablets).map(|_| errors(scribe, &truth, ROUNDS / tablets, random)).collect();
    let probes = std::iter::repeat_with(|| errors(scribe, &truth, 1, random)).flatten().take(PROBES).collect();
    Drawn { truth, tablets, probes }
}

fn searched(scribe: &Scribe, (row, written): &Wrong) -> Option<Likelihood> {
    let search = Search { slips: 1, ..Search::default() };
    let report = crate::explain(&scribe.script_with(*row, 0, written), &search, &Options::default()).ok()?;
    report.findings.first()?.search.as_ref()?.likelihood.as_deref().cloned()
}

/// For each probe that has an explanation, whether the range of its best one holds the true odds.
fn holds(drawn: &Drawn, known: &BTreeMap<&Wrong, Likelihood>, of_round: &Occasions) -> Vec<bool> {
    let mut occasions = Occasions::default();
    occasions.add(of_round, (ROUNDS / drawn.tablets.len()) as f64);
    let tally = |errors: &Vec<Wrong>| Tally::of(errors.iter().filter_map(|error| known.get(error)), occasions.clone());
    let rates = fitted(&drawn.tablets.iter().map(tally).collect::<Vec<Tally<'_>>>());
    let mut held = Vec::new();
    for probe in drawn.probes.iter().filter_map(|probe| known.get(probe)) {
        let odds = probe.odds(&rates);
        let Some(best) = (0..odds.len()).max_by(|&a, &b| odds[a].total_cmp(&odds[b])) else { continue };
        let [low, high] = middle_range(odds[best], rates.resampled().iter().map(|other| probe.odds(other)[best]));
        held.push((low..=high).contains(&probe.odds(&drawn.truth)[best]));
    }
    held
}

#[test]
fn a_range_holds_the_true_odds_nine_times_in_ten() {
    let scribe = Scribe::new(PROCEDURE);
    let of_round = Occasions::of_rows(&interpreted(script(PROCEDURE, &scribe.clay)), &Options::default());
    let mut all = Vec::new();
    for (is_bundled, tablets) in [(true, 20), (true, 1), (false, 20), (false, 1)] {
        let one = |seed: u64| {
            let mut random = Rng::with_seed(1000 * seed + tablets as u64);
            let truth = if is_bundled { Rates::bundled() } else { unknown_scribes(&mut random) };
            draw(&scribe, truth, tablets, &mut random)
        };
        let samples: Vec<Drawn> = (0..cases(30)).into_par_iter().map(one).collect();
        let mut wrong: Vec<&Wrong> = samples.iter().flat_map(|drawn| drawn.tablets.iter().flatten()).collect();
        let errors = wrong.len() / samples.len();
        wrong.extend(samples.iter().flat_map(|drawn| &drawn.probes));
        wrong.sort();
        wrong.dedup();
        let known = wrong.into_par_iter().filter_map(|error| Some((error, searched(&scribe, error)?))).collect();
        let held: Vec<bool> = samples.iter().flat_map(|drawn| holds(drawn, &known, &of_round)).collect();
        let count = held.iter().filter(|&&holds| holds).count();
        println!("bundled rates: {is_bundled}; {tablets} tablets, {errors} errors: {count} of {} held", held.len());
        all.extend(held);
    }
    let share = all.iter().filter(|&&holds| holds).count() as f64 / all.len() as f64;
    println!("ranges: {share:.3} of {} hold the true odds", all.len());
    assert!((0.85..=0.95).contains(&share), "{share}");
}
