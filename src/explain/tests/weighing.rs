//! Tablets drawn from each of two procedures that give the same numbers, and weighed between them.

use std::collections::BTreeMap;

use fastrand::Rng;
use rayon::prelude::*;

use super::bands::{Forecast, are_calibrated};
use super::blunders::blunder;
use super::scribe::{Rows, Scribe, cases, script};
use crate::slip::{Kind, Rates};
use crate::{Options, Search};

/// Both give p² − 49 and p² + 49. In the first one slip can spoil both cells.
const RIVALS: [&str; 2] = [
    "for p in [12, 17, 23, 38]\ntake p^2\ncopy left - 49\ncopy left + 49\nnext row\nend",
    "for p in [12, 17, 23, 38]\ncopy (p + 7) * (p - 7)\ncopy p * p + 49\nnext row\nend",
];

/// These scribes slip so much oftener than the bundled rates say, since their tablets are short.
const CARELESSNESS: f64 = 2.0;

fn draw(scribe: &Scribe, rates: &Rates, random: &mut Rng) -> Rows {
    let mut rows: Rows = (0..scribe.clay.len()).map(|row| scribe.roll(row, rates, random).rows.remove(0)).collect();
    let tablet = rows.concat();
    for cell in rows.iter_mut().flatten() {
        if random.f64() < rates.blind_error {
            *cell = blunder(cell, &tablet, rates, random);
        }
    }
    rows
}

fn share_of_first(procedures: [&str; 2], rows: &Rows, options: &Options) -> f64 {
    let scripts = procedures.map(|procedure| script(procedure, rows));
    crate::weigh(&scripts, &Search::default(), options).unwrap().weighing[0].share
}

#[test]
fn weighing_favours_the_true_procedure_as_often_as_it_says() {
    let bundled = Rates::of(&Options::default()).unwrap();
    let mut text = format!("blind-error {}\n", CARELESSNESS * bundled.blind_error);
    for &kind in Kind::ALL {
        text += &format!("{} {}\n", kind.name(), CARELESSNESS * bundled.of_kind(kind));
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let options = Options { rates: Some(file.path().into()), ..Options::default() };
    let rates = Rates::of(&options).unwrap();

    let scribes = RIVALS.map(Scribe::new);
    assert_eq!(scribes[0].clay, scribes[1].clay);
    let mut random = Rng::with_seed(1945);
    // For each tablet, the procedure behind each drawing of it.
    let mut tablets: BTreeMap<Rows, Vec<usize>> = BTreeMap::new();
    let count = cases(3000) as usize;
    for index in 0..count {
        tablets.entry(draw(&scribes[index % 2], &rates, &mut random)).or_default().push(index % 2);
    }
    let shares: Vec<f64> = tablets.par_iter().map(|(rows, _)| share_of_first(RIVALS, rows, &options)).collect();

    let mut forecasts = Vec::new();
    for (truths, share) in tablets.values().zip(shares) {
        for &truth in truths {
            forecasts.push(Forecast { share, is_true: truth == 0 });
            forecasts.push(Forecast { share: 1.0 - share, is_true: truth == 1 });
        }
    }
    let true_above =
        |least: f64| forecasts.iter().filter(|forecast| forecast.is_true && forecast.share > least).count();
    let (favoured, clearly) = (true_above(0.5), true_above(0.6));
    let title = format!("{count} tablets: the true procedure is favoured in {favoured}, and has over 60% in {clearly}");
    assert!(are_calibrated(&title, &forecasts, 100));
    assert!(favoured * 2 > count);
}

#[test]
fn a_script_against_its_copy_gets_one_half() {
    let scribe = Scribe::new(RIVALS[0]);
    let options = Options::default();
    let rates = Rates::of(&options).unwrap();
    let mut random = Rng::with_seed(1949);
    let drawn = std::iter::repeat_with(|| draw(&scribe, &rates, &mut random));
    for rows in drawn.filter(|rows| *rows != scribe.clay).take(5) {
        assert_eq!(share_of_first([RIVALS[0]; 2], &rows, &options), 0.5);
    }
}
