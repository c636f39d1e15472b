//! Spellings of measures that have one reading, and those that have two.

use crate::common::*;
use crate::measures::value;

#[test]
fn the_spellings_of_the_editions_are_read() {
    for (measure, system, same) in [
        ("igi-6-gal2 4 še of weight", "old-babylonian", "34 še"),
        ("2(disz) gin2 la2 igi-6(disz)-gal2 of weight", "old-babylonian", "330 še"),
        ("1(aš) 1 gin₂ igi 6-gal₂ gur", "old-babylonian", "300 sila + 210 še"),
        ("2 me 30 gur", "old-babylonian", "230 gur"),
        ("1 ṣuppān", "old-babylonian", "60 kuš"),
        ("1 nikkas", "old-babylonian", "3 kuš"),
        ("1(iku){gana₂} of area", "old-babylonian", "100 sar"),
        ("2(šar'u) 3(šar₂) of area", "old-babylonian", "1380 bur"),
        ("1 zapah", "ur-iii", "15 šu-si"),
        ("2(gesz2) ninda-DU", "fara", "120 ninda"),
        ("1 danna", "neo-babylonian", "21600 kuš"),
    ] {
        assert_eq!(value(&format!("{measure} / ({same})"), &["--measures", system]), "1", "{measure}");
    }
}

#[test]
fn a_spelling_with_two_readings_is_refused() {
    for (measure, words) in [
        ("2.1.4 gur", "2 gur 1 barig 4 ban₂"),
        ("2.1.4 iku", "2 bur₃ 1 eše₃ 4 iku"),
        ("1 ma-na igi-4-gal2 5 še", "of a ma-na or of a gin₂"),
        ("3 ninda^2", "of its unit alone"),
        ("2(šar'u) 3(šar₂)", "a count of things, or a field"),
        ("1(diš) 2(ban₂)", "could count gur or barig"),
        ("1 buru of area", "could be burʾu or bur₃"),
        ("1/2 2(ban₂)", "has no unit"),
        ("2 gan 10 sar of area", "`2 iku`"),
    ] {
        command(&["eval", measure]).refused(words);
    }
}

#[test]
fn what_is_printed_reads_back() {
    for (quantity, unit) in [("length", "šu-si"), ("area", "še"), ("capacity", "še"), ("weight", "še")] {
        let mut random = fastrand::Rng::with_seed(19);
        let mut sizes = Vec::new();
        for _ in 0..150 {
            let count = random.u64(1..600) * 30_u64.pow(random.u32(0..5)) * [1, 6, 12, 360][random.usize(..4)];
            sizes.push(format!("({count} * 1 {unit} / {}) of {quantity}", [1, 1, 2, 6][random.usize(..4)]));
        }
        let shows: String = sizes.iter().map(|size| format!("show {size}\n")).collect();
        for spelling in ["unicode", "ascii", "cuneiform"] {
            let printed = piped(&shows, &["--units", spelling]).ok();
            let claims =
                sizes.iter().zip(printed.lines()).map(|(size, text)| format!("expect {text} of {quantity} = {size}\n"));
            assert_eq!(report(&claims.collect::<String>()).expectations, 150);
        }
    }
}

#[test]
fn a_hint_runs_in_every_notation() {
    for (typed, notation) in [("truncate(1/7,3)", "dots"), ("sqrt 1,21", "dots"), ("truncate(1/7,3)", "commas")] {
        let err = command(&["eval", typed, "--notation", notation]).err;
        let hint = err.split("write `").nth(1).and_then(|rest| rest.split('`').next()).expect(&err);
        command(&["eval", hint, "--notation", notation]).ok();
    }
}
