//! `takiltum weigh`.

use serde_json::Value;

use crate::common::*;

const SQUARE: &str = "take n\nsquare it\ncopy it to I";
const BY_PARTS: &str = "take n + 1\nmultiply by n - 1\nadd 1\ncopy it to I";

fn script(clay: &str, steps: &str) -> String {
    format!("tablet t\n{clay}\nend\nfor n in [13, 17, 23]\n{steps}\nnext row\nend\ncompare with t")
}

fn weighed(clay: &str, first: &str, second: &str, flags: &[&str]) -> Ran {
    let folder =
        folder_with(&[("a.scribe", script(clay, first).as_bytes()), ("b.scribe", script(clay, second).as_bytes())]);
    command_in(folder.path(), &[&["weigh", "a.scribe", "b.scribe"], flags].concat(), b"")
}

fn weighing(clay: &str, first: &str, second: &str) -> Value {
    weighed(clay, first, second, &["--format", "json"]).json()["weighing"].clone()
}

fn share(weighing: &Value) -> f64 {
    weighing[0]["share"].as_f64().unwrap()
}

const RIGHT: &str = "row | I | II\n1 | 2 49 | 26\n2 | 4 49 | 34\n3 | 8 49 | 7";

#[test]
fn a_longer_procedure_pays_for_the_slips_that_it_did_not_make() {
    let weighing = weighing(RIGHT, SQUARE, BY_PARTS);
    let at = |field: &str| weighing[0][field].as_f64().unwrap();
    assert!(0.5 < at("share_at_lower_rates") && at("share_at_lower_rates") < at("share"));
    assert!(at("share") < at("share_at_higher_rates") && at("share_at_higher_rates") < 0.7);
    assert_eq!([&weighing[0]["procedure"], &weighing[1]["procedure"]], ["a", "b"]);
}

#[test]
fn an_error_that_only_one_procedure_invites_favours_it() {
    // 9 13 is 24 × 23 + 1, with 23 for 22.
    let clay = "row | I\n1 | 2 49\n2 | 4 49\n3 | 9 13";
    assert!(share(&weighing(clay, SQUARE, BY_PARTS)) < 0.2);
}

#[test]
fn cells_and_work_that_one_script_alone_has_do_not_count() {
    let more = format!("{SQUARE}\ntake n\ndouble it\ncopy it to II");
    assert!((share(&weighing(RIGHT, SQUARE, &more)) - 0.5).abs() < 0.002);
    assert_eq!(share(&weighing(RIGHT, SQUARE, SQUARE)), 0.5);
}

#[test]
fn one_slip_that_spoils_two_cells_counts_once() {
    // Row 2 is that of 18, one wedge from 17.
    let clay = "row | I | II\n1 | 2 49 | 26\n2 | 5 24 | 36\n3 | 8 49 | 46";
    let once = "let m = n\ncopy m^2 to I\ncopy 2 * m to II";
    let weighing = weighing(clay, once, "copy n^2 to I\ncopy 2 * n to II");
    assert_eq!(weighing[0]["rows"][1]["causes"], serde_json::json!(["wedge-miscount"]));
    assert_eq!(weighing[1]["rows"][1]["causes"].as_array().unwrap().len(), 2);
    assert!(share(&weighing) > 0.99 && weighing[0]["share_without_heaviest_row"].as_f64().unwrap() < 0.5);
}

#[test]
fn every_format_gives_the_result_and_its_assumptions() {
    for format in ["text", "markdown", "html", "latex"] {
        let text = weighed(RIGHT, SQUARE, BY_PARTS, &["--format", format]).ok();
        assert!(text.contains("does not know whether a scribe") && text.contains("exceptions"), "{text}");
    }
    assert!(weighed(RIGHT, SQUARE, SQUARE, &["--format", "csv"]).ok().contains("\"a\",\"5e-1\""));
}

#[test]
fn what_cannot_be_weighed_is_refused() {
    command(&["weigh", "plimpton322"]).refused("two scripts or more");
    command(&["weigh", "plimpton322", "ybc7289"]).refused("ybc7289 has no comparison");
    piped(&script(RIGHT, SQUARE), &["weigh", "plimpton322", "-"]).refused("another tablet");
    weighed(RIGHT, SQUARE, "copy 2 * n to II", &[]).refused("copied by every script");
}
