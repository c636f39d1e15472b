//! Blind errors alone: the search seldom gives high odds to an explanation of what has none.

use fastrand::Rng;
use rayon::prelude::*;

use super::blunders::blunder;
use super::scribe::{Scribe, UNCHAINED, cases, findings};
use crate::slip::Rates;

#[test]
fn a_blind_error_seldom_gets_odds_of_twenty() {
    let scribes = UNCHAINED.map(Scribe::new);
    let odds = |seed: u64| {
        let scribe = &scribes[seed as usize % scribes.len()];
        let mut random = Rng::with_seed(6967 + seed);
        let (row, column) = (random.usize(..scribe.clay.len()), random.usize(..scribe.clay[0].len()));
        let written = blunder(&scribe.clay[row][column], &scribe.clay.concat(), &Rates::bundled(), &mut random);
        let finding = findings(&scribe.script_with(row, column, &written), row, false).remove(0);
        // All the explanations together, which is a harder test than the best alone.
        finding.explanations.iter().map(|told| told.odds).sum()
    };
    let all: Vec<f64> = (0..cases(200)).into_par_iter().map(odds).collect();
    let reaching = |least: f64| all.iter().filter(|&&odds| odds >= least).count();
    println!("{} blind errors: {} have odds of 20 or more, {} of 1 or more", all.len(), reaching(20.0), reaching(1.0));
    assert!(reaching(20.0) * 20 <= all.len());
}
