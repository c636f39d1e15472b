//! Scribes drawn from the model: of the explanations with a share of about p, about p are what happened.

use fastrand::Rng;
use rayon::prelude::*;

use super::bands::{Forecast, are_calibrated};
use super::blunders::blunder;
use super::scribe::{Scribe, UNCHAINED, cases, findings};
use super::tales::sentence_of;
use crate::Options;
use crate::slip::Rates;

struct Case {
    explanations: Vec<Forecast>,
    unexplained: Forecast,
}

fn case(scribe: &Scribe, rates: &Rates, random: &mut Rng) -> Case {
    let row = random.usize(..scribe.clay.len());
    let right = &scribe.clay[row];
    let column = random.usize(..right.len());
    let is_blind = random.f64() < rates.blind_share;
    let (source, truth) = if is_blind {
        (scribe.script_with(row, column, &blunder(&right[column], &scribe.clay.concat(), rates, random)), None)
    } else {
        let work = loop {
            let work = scribe.roll(row, rates, random);
            if (0..right.len()).all(|cell| (work.rows[0][cell] != right[cell]) == (cell == column)) {
                break work;
            }
        };
        let source = scribe.script_with(row, column, &work.rows[0][column]);
        let truth = sentence_of(&source, row, column, &work.slips);
        (source, truth)
    };
    let finding = findings(&source, row, false).remove(0);
    let mut explanations = Vec::new();
    for told in &finding.explanations {
        explanations.push(Forecast { share: told.share, is_true: Some(told.sentence.to_string()) == truth });
    }
    let unexplained = finding.unexplained.unwrap();
    assert!((explanations.iter().map(|told| told.share).sum::<f64>() + unexplained - 1.0).abs() < 1e-9);
    Case { explanations, unexplained: Forecast { share: unexplained, is_true: truth.is_none() } }
}

#[test]
fn shares_are_as_often_right_as_they_say() {
    let rates = Rates::of(&Options::default()).unwrap();
    let scribes = UNCHAINED.map(Scribe::new);
    let drawn = |seed: u64| case(&scribes[seed as usize % scribes.len()], &rates, &mut Rng::with_seed(seed));
    let all: Vec<Case> = (0..cases(800)).into_par_iter().map(drawn).collect();

    let given: f64 = all.iter().map(|case| case.unexplained.share).sum::<f64>() / all.len() as f64;
    let found = all.iter().filter(|case| case.unexplained.is_true).count() as f64 / all.len() as f64;
    let title = format!("{} spoilt cells; unexplained: mean {given:.3}, true {found:.3}", all.len());
    let forecasts: Vec<Forecast> = all.into_iter().flat_map(|case| case.explanations).collect();
    assert!(are_calibrated(&title, &forecasts, 40));
    assert!((given - found).abs() < 0.03);
}
