//! Surprise, ranges, and what a report says of the ground that its figures rest on.

use rayon::prelude::*;
use takiltum::report::Finding;
use takiltum::{Options, Search};

use crate::common::*;

fn asked(question: &str) -> Finding {
    let options = Options::default();
    let script = takiltum::question(question, &options).unwrap();
    takiltum::explain(&script, &Search::default(), &options).unwrap().findings.remove(0)
}

fn unwrapped(arguments: &[&str]) -> String {
    command(arguments).ok().split_whitespace().collect::<Vec<&str>>().join(" ")
}

#[test]
fn the_wrong_readings_of_a_number_add_up_to_one_at_most() {
    let mut readings: Vec<String> = (1..60).filter(|&place| place != 24).map(|place| place.to_string()).collect();
    readings.extend((1..60).flat_map(|first| (1..60).map(move |last| format!("{first} {last:02}"))));
    let probability = |reading: &String| (-asked(&format!("{reading} for 24")).surprise.unwrap()).exp2();
    let sum: f64 = readings.par_iter().map(probability).sum();
    println!("the wrong readings of 24 in one and two places add up to {sum:.4}");
    assert!((0.9..=1.0).contains(&sum), "{sum}");
}

#[test]
fn each_slip_of_the_clay_is_the_first_explanation_of_a_real_error() {
    for (question, kind) in [
        ("1 33 15 43 12 for 1 33 18 43 12", "wedge-row"),
        ("8 38 44 for 8 38 24", "two-wedges"),
        ("2 04 24 57 32 for 2 04 24 57 36", "digit-misread"),
        ("5 for 50", "tens-for-units"),
        ("29 20 26 40 for 30 20 26 40", "across-a-ten"),
        ("12 15 for 1 12 15", "leading-one-lost"),
        ("1 34 55 18 36 for 1 34 55 18 45", "familiar-ending"),
        ("30 31 06 13 52 30 for 30 31 03 16 52 30", "units-swapped"),
    ] {
        let finding = asked(question);
        let best = &finding.explanations[0];
        assert_eq!(best.slips[0].kind.unwrap().name(), kind, "{question}");
        assert!(finding.unexplained.unwrap() < 0.5, "{question}");
        assert_eq!(report(&best.script).hypotheses[0].verdict.word(), "explains", "{question}");
    }
}

#[test]
fn a_kind_that_has_been_seen_often_has_the_narrower_range() {
    let width = |question: &str| {
        let best = asked(question).explanations.remove(0);
        let [low, high] = best.odds_range;
        assert!(low < best.odds && best.odds < high && best.share_range[0] < best.share, "{question}");
        (best.slips[0].seen.unwrap(), high / low)
    };
    let [(often, narrow), (never, wide)] = ["9 01 for 8 01", "8 17 17 01 for 8 17 01"].map(width);
    assert!(often > 20.0 && never < 0.5 && narrow < wide, "{often} {narrow} {never} {wide}");
}

#[test]
fn the_conditions_are_said_once_and_an_assumption_is_named() {
    let told = unwrapped(&["explain", "plimpton322"]);
    assert_eq!(told.matches("if the scribe followed").count(), 1, "{told}");
    assert!(!told.contains("likely to be what happened"), "{told}");
    let robson = unwrapped(&["run", "robson"]);
    assert!(
        robson.contains("assumption alone, since the texts behind the rates gave no occasion for “going on"),
        "{robson}"
    );
    assert!(!unwrapped(&["explain", "9 01 for 8 01", "--best", "1"]).contains("assumption"));
    let json = command(&["run", "robson", "--format", "json"]).json();
    assert_eq!(json["hypotheses"][0]["slips"][0]["seen"], 0.0);
    assert!(json["hypotheses"][0]["share_range"][1].as_f64() > json["hypotheses"][0]["share"].as_f64());
}

#[test]
fn a_weighing_has_a_range_and_a_script_against_itself_has_none() {
    let of = |rival: &str| command(&["weigh", "plimpton322", rival, "--row", "15", "--format", "json"]).json();
    let weighed = &of("pq")["weighing"][0];
    let [low, high] = [0, 1].map(|end| weighed["share_range"][end].as_f64().unwrap());
    assert!(low < weighed["share"].as_f64().unwrap() && weighed["share"].as_f64().unwrap() < high, "{weighed}");
    assert_eq!(of("plimpton322")["weighing"][0]["share_range"], serde_json::json!([0.5, 0.5]));
}

#[test]
fn a_hypothesis_is_told_of_a_narrower_kind() {
    let script = "tablet t\nn\n4 48\nend\nhypothesis \"h\" on t row 1\ncopy 7 48 misreading 7 as 4\nend";
    let slip = report(script).hypotheses.remove(0).slips.remove(0);
    assert_eq!([slip.kind, slip.narrower_kind].map(|kind| kind.unwrap().name()), ["place-misread", "wedge-row"]);
}
