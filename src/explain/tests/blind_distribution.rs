//! The probabilities of blind errors add up to 1, and are those with which such errors are drawn.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::blunders::blunder;
use super::scribe::interpreted;
use crate::Source;
use crate::explain::scene::blind::{Elsewhere, blind_chances};
use crate::number::Places;
use crate::slip::{BlindWay, Rates};
use crate::tablet::{Cell, Pattern, Reading};

fn reading(text: &str) -> Reading {
    let script = format!("tablet clay\nrow | I\n1 | {text}\nend\ncopy 1\ncompare with clay");
    let interpreter = interpreted(Source::new("reading", &script));
    match &interpreter.program().tablets[interpreter.comparisons()[0].tablet].grid.rows[0].cells[0] {
        Cell::Number(reading) => reading.clone(),
        _ => panic!("{text} is not read"),
    }
}

/// `tablet` has the numbers of the other cells, in order.
fn by_blind_error(meant: &[u8], pattern: &Pattern, tablet: &[Places]) -> f64 {
    let counted: Vec<(Places, u32)> = tablet.iter().map(|places| (places.clone(), 1)).collect();
    blind_chances(meant, pattern, &Elsewhere::among(&counted)).probability(&Rates::bundled().blind_ways)
}

fn elsewhere() -> Vec<Places> {
    [&[9, 1][..], &[12, 49], &[45]].map(Places::from_slice).to_vec()
}

#[test]
fn the_wrong_readings_of_one_place_add_up_to_one() {
    let of = |places: &[u8]| by_blind_error(&[7], &Pattern::surviving(&Reading::of(places)), &elsewhere());
    let mut sum = 0.0;
    for first in 1..60 {
        sum += of(&[first]);
        for last in 1..60 {
            sum += of(&[first, last]) + (0..60).map(|middle| of(&[first, middle, last])).sum::<f64>();
        }
    }
    // Only "any number" gives four places or more: 1/8 + 1/16 + … out of 1 + 1/2 + …, less the right number.
    let weights = Rates::bundled().blind_ways;
    let open = weights.iter().sum::<f64>() - weights[BlindWay::TwoNearMisses as usize];
    let longer = weights[BlindWay::AnyNumber as usize] / open * 0.25 / (2.0 - 1.0 / 59.0);
    assert!((sum + longer - 1.0).abs() < 1e-9, "{sum}");
}

#[test]
fn readings_that_keep_only_one_end_add_up_to_one() {
    for meant in [&[8, 1][..], &[1, 0, 0, 5]] {
        for form in ["# [...]", "[...] #"] {
            let of = |place: u8| {
                let pattern = Pattern::surviving(&reading(&form.replace('#', &format!("{place:02}"))));
                by_blind_error(meant, &pattern, &elsewhere())
            };
            let sum: f64 = (1..60).map(of).sum();
            assert!((sum - 1.0).abs() < 1e-6, "{meant:?} as {form}: {sum}");
        }
    }
}

#[test]
fn blind_errors_are_drawn_as_often_as_their_probability_says() {
    const DRAWS: usize = 400_000;
    let trials: [(&[u8], &[&str]); 4] = [
        (&[7], &["9", "7 07", "7 30", "45", "3 07 20", "2x", "x 08"]),
        (&[8, 1], &["9 01", "8", "1", "8 01 01", "8 00 01", "1 08", "9 x", "x 02", "[8] 02", "12 [...]", "8 x 01"]),
        (&[1, 0, 5], &["5", "1", "1 05", "1 00 00 05", "1 07 05", "2 00 [05]", "[1] 03 05", "[...] 30 [...]", "x 01"]),
        (
            &[1, 22, 41, 6],
            &["1 22 06", "1 41", "1 22 4x 07", "[1 22] 40 06", "1 [...] 41", "1 23 [...]", "1 x x 41 06"],
        ),
    ];
    let mut random = Rng::with_seed(60);
    let rates = Rates::bundled();
    let mut wrong = Vec::new();
    for (meant, texts) in trials {
        for tablet in [elsewhere(), Vec::new()] {
            let mut drawn: FxHashMap<Places, usize> = FxHashMap::default();
            for _ in 0..DRAWS {
                *drawn.entry(blunder(meant, &tablet, &rates, &mut random)).or_default() += 1;
            }
            for text in texts {
                let reading = reading(text);
                let expected = DRAWS as f64 * by_blind_error(meant, &Pattern::surviving(&reading), &tablet);
                let count: usize = drawn.iter().filter(|(places, _)| reading.survives_in(places)).map(|(_, n)| n).sum();
                // Four standard deviations.
                if (count as f64 - expected).abs() > 4.0 * expected.sqrt() + 1.0 {
                    wrong.push(format!("{meant:?} as {text}: drawn {count} times, not {expected:.1}"));
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
