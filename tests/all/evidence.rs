//! Odds and shares: of explanations, of hypotheses that follow a script, and under other rates.

use serde_json::Value;
use takiltum::bundled;

use crate::common::*;

fn finding(script: &str, flags: &[&str]) -> Value {
    let json = piped(script, &[&["explain", "-", "--format", "json"], flags].concat()).json();
    json["findings"].as_array().unwrap().iter().find(|finding| !finding["search"].is_null()).unwrap().clone()
}

fn one_cell(clay: &str, steps: &str) -> String {
    format!("tablet t\nrow | I\n1 | {clay}\nend\n{steps}\ncompare with t")
}

fn plimpton(row: &str, column: &str, flags: &[&str]) -> Value {
    finding(bundled::program("plimpton322").unwrap().text, &[&["--row", row, "--column", column], flags].concat())
}

fn stories(finding: &Value) -> Vec<String> {
    let kinds = |told: &Value| -> Vec<String> {
        told["slips"].as_array().unwrap().iter().map(|slip| slip["kind"].as_str().unwrap().into()).collect()
    };
    finding["explanations"].as_array().unwrap().iter().map(|told| kinds(told).join(" ")).collect()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn unwrapped(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Every kind at 0 but those given.
fn rates(given: &[(&str, f64)]) -> String {
    let rate = |name: &str| given.iter().find(|(own, _)| *own == name).map_or(0.0, |(_, rate)| *rate);
    takiltum::Kind::ALL.iter().map(|kind| format!("{} {}\n", kind.name(), rate(kind.name()))).collect()
}

/// Worked on paper. 28 is one wedge from 27, 29, 18 and 38, so a scribe who can only miscount wedges writes 29 a
/// quarter of the time. A blind error gives it as a near miss, by one edit (half are changes, of 58), by two, or as any number.
#[test]
fn the_odds_of_a_wedge_are_as_worked_on_paper() {
    let blind = "blind-share 0.2\nblind-near-miss 0.4\nblind-one-edit 0.2\nblind-two-edits 0.2\nblind-any-number 0.2";
    let folder = folder_with(&[("rates.txt", (rates(&[("wedge-miscount", 1e-6)]) + blind).as_bytes())]);
    let path = folder.path().join("rates.txt");
    let found = finding(&one_cell("29", "copy 28"), &["--rates", path.to_str().unwrap(), "--slips", "1"]);
    // Two changes by way of 57 others; or 29 gained on either side, and 28 then lost.
    let by_two = 57.0 * (0.5 / 58.0) * (0.5 / 58.0) + 2.0 * (0.5 / 118.0) * 0.125;
    let undone = 58.0 * (0.5 / 58.0) * (0.5 / 58.0) + (116.0 * 0.125 + 2.0 * 0.25) * (0.5 / 118.0);
    // Each wedge halves a weight: the tens come to 2 5/8 and the units to 2 127/256, less 28 itself and the empty place.
    let near = 0.5 / (2.625 * (2.0 + 127.0 / 256.0) - 1.0 - 1.0 / 1024.0);
    let blind = 0.4 * near + 0.2 * (0.5 / 58.0 + by_two / (1.0 - undone) + (1.0 / 59.0) / (2.0 - 1.0 / 59.0));
    let odds = 0.25 / blind;
    assert!((number(&found["explanations"][0]["odds"]) / odds - 1.0).abs() < 1e-3, "{found}");
    assert!((number(&found["unexplained"]) * (1.0 + 4.0 * odds) - 1.0).abs() < 1e-3);
}

#[test]
fn the_true_account_of_2_i_stands_alone_and_an_arbitrary_place_is_unexplained() {
    let true_account = plimpton("2", "I", &[]);
    assert_eq!(stories(&true_account)[0], "places-merged");
    assert!(number(&true_account["explanations"][0]["share"]) > 0.99);
    let script = one_cell("1 56 56 58 14 50 31 15", "copy 1;23 46 02 30^2");
    assert!(number(&finding(&script, &[])["unexplained"]) > 0.5);
    let text = piped(&script, &["explain", "-"]).ok();
    assert!(text.find("No one explanation is much better").unwrap() < text.find("The scribe").unwrap());
}

#[test]
fn no_account_is_a_simpler_one_with_a_needless_step() {
    let square = stories(&plimpton("13", "II", &[]));
    assert_eq!(square[0], "extra-operation");
    assert!(
        !square
            .iter()
            .any(|story| ["reciprocal-confused extra-operation", "step-skipped extra-operation"].contains(&&story[..]))
    );
    assert!(!stories(&plimpton("8", "I", &[])).contains(&"places-swapped places-merged".into()));
}

#[test]
fn restored_places_are_no_evidence() {
    let figures = ["[1 56 56] 58 14 56 15", "[2 07 56] 58 14 56 15", "[...] 58 14 56 15"].map(|clay| {
        let best = &finding(&one_cell(clay, "copy 1;23 46 02 30^2"), &[])["explanations"][0];
        number(&best["odds"])
    });
    assert!(figures[0] == figures[1] && figures[1] == figures[2], "{figures:?}");
}

#[test]
fn odds_do_not_depend_on_the_depth_of_the_search() {
    let odds =
        ["1", "2", "3"].map(|slips| number(&plimpton("9", "II", &["--slips", slips])["explanations"][0]["odds"]));
    assert!(odds[0] == odds[1] && odds[1] == odds[2], "{odds:?}");
}

#[test]
fn the_default_text_is_plain_and_chance_is_printed_on_request() {
    let text = command(&["explain", "plimpton322", "--row", "9"]).ok();
    for banned in ["bits", "chance", " runs", "e-", "1 59 00 15"] {
        assert!(!text.contains(banned), "{banned} in {text}");
    }
    assert!(unwrapped(&text).contains("Left unexplained"));
    let counted = plimpton("2", "III", &["--chance"]);
    assert!(counted["explanations"].as_array().unwrap().iter().all(|told| told["chance_method"] == "counted"));
    assert_eq!(plimpton("2", "III", &[])["explanations"][0]["chance_method"], "estimated");
    assert!(unwrapped(&command(&["explain", "plimpton322", "--row", "9", "--chance"]).ok()).contains("cost 6.32 bits"));
}

#[test]
fn one_account_has_one_pair_of_figures_wherever_it_is_printed() {
    let figures = |told: &Value| [number(&told["odds"]), number(&told["share"])];
    let rivals = &command(&["run", "row2", "--format", "json"]).json()["hypotheses"];
    let alone = &command(&["run", "gillings", "--format", "json"]).json()["hypotheses"][0];
    let found = finding(bundled::program("pq-by-squares").unwrap().text, &["--row", "2"]);
    assert_eq!(stories(&found)[0], "operand-truncated wrong-operation");
    assert_eq!([figures(&rivals[0]), figures(alone)], [figures(&found["explanations"][0]); 2]);
    let found = plimpton("2", "III", &[]);
    for (index, story) in [(2, "overshoot place-split"), (3, "reciprocal-confused place-split")] {
        let position = stories(&found).iter().position(|own| own == story).unwrap();
        assert_eq!(figures(&rivals[index]), figures(&found["explanations"][position]));
    }
    assert!(rivals[1]["odds"].is_null() && rivals[1]["share"].is_null());
}

#[test]
fn every_bundled_account_of_plimpton_322_that_explains_has_figures() {
    for name in ["row13", "row15", "writing", "wrong-y"] {
        for hypothesis in report(bundled::program(name).unwrap().text).hypotheses {
            assert_eq!(hypothesis.share.is_some(), hypothesis.cost.is_some(), "{}", hypothesis.name);
        }
    }
}

#[test]
fn a_story_made_to_measure_keeps_its_verdict_and_gets_no_figures() {
    let measured = "take 3 12 01\nforget to subtract 1 51 36 from left\ncopy left to III";
    let hidden = "take 1;23 46 02 30\nmultiply by 3 12 01 / 1;23 46 02 30\nforget to subtract 1 51 36\ncopy it to III";
    let whole = "copy 3 12 01 - 1 51 36 to III\ncompare with plimpton322";
    let folder = folder_with(&[("one-row.scribe", whole.as_bytes()), ("none.scribe", b"take 1")]);
    let cases = [
        ("", measured, "follows no script"),
        ("following \"plimpton322\"", measured, "3 12 01, which is no value of that row"),
        ("following plimpton322", hidden, "not one of the accounts of 2-III"),
        ("following \"one-row.scribe\"", measured, "does not generate the whole tablet"),
        ("following \"none.scribe\"", measured, "does not end in a comparison"),
    ];
    for (following, steps, reason) in cases {
        let script = format!("hypothesis \"h\" on plimpton322 row 2 {following}\n{steps}\nend");
        let one = &command_in(folder.path(), &["--format", "json"], script.as_bytes()).json()["hypotheses"][0];
        assert!(one["verdict"] == "explains" && one["odds"].is_null() && one["share"].is_null(), "{one}");
        assert!(one["no_odds"].as_str().unwrap().contains(reason), "{}", one["no_odds"]);
        assert!(unwrapped(&command_in(folder.path(), &[], script.as_bytes()).ok()).contains(reason));
    }
    piped("hypothesis \"h\" on plimpton322 row 2 following \"nowhere\"\ncopy 1 to II\nend", &[]).refused("nowhere");
}

#[test]
fn a_file_of_rates_is_read_however_it_was_saved_and_a_bad_one_is_refused_at_its_line() {
    let share = |text: &[u8]| {
        let folder = folder_with(&[("r.txt", text)]);
        let flags = ["explain", "plimpton322", "--row", "9", "--slips", "1", "--rates", "r.txt", "--format", "json"];
        command_in(folder.path(), &flags, b"")
    };
    let best = |text: &[u8]| share(text).json()["findings"][3]["explanations"][0].clone();
    let clean = best(b"carry-added 0.05\n");
    assert_eq!(clean["slips"][0]["kind"], "carry-added");
    assert_eq!(best(bundled::RATES.as_bytes()), plimpton("9", "II", &["--slips", "1"])["explanations"][0]);
    for saved in
        [&utf16("# mine\r\nCarry-Added\t0,05\r\n")[..], b"\"carry-added\",\"0.05\"", b"carry_added = 5e-2 # high"]
    {
        assert_eq!(best(saved), clean);
    }
    let refusals = [
        ("carry-lost 0.001\ncary-added 0.01", "r.txt:2:1"),
        ("cary-added 0.01", "did you mean `carry-added`?"),
        ("carry-added often", "needs a probability"),
        ("carry-added NaN", "needs a probability"),
        ("carry-added 0.9", "add up to 0.9"),
        ("carry-added 0.01\ncarry-added 0.02", "given twice"),
        ("blind-share 0.1", "at least a fifth"),
        ("# nothing", "gives no rate"),
    ];
    for (text, words) in refusals {
        share(text.as_bytes()).refused(words);
    }
}
