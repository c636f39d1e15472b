//! What every genre has unasked: claims in JSON, a search, and a script. The table of fields is the newest genre.

use serde_json::{Value, json};

use crate::common::*;
use crate::corpus::shared;

/// 60 ninda squared is 3,600 sar, or 2 bur₃; so 120 gives 8, 180 gives 18 and 240 gives 32. The third area lacks one bur₃.
const FIELDS: &str = "&X1 = fields
1. 1(geš₂) & 1(geš₂) sa₂ & 2(bur₃)
2. 2(geš₂) & 2(geš₂) sa₂ & 8(bur₃)
3. 3(geš₂) & 3(geš₂) sa₂ & 1(buru) 7(bur₃)
4. 4(geš₂) & 4(geš₂) sa₂ & 3(buru) 2(bur₃)
";
const MULTIPLES: &str = "&X2\n1. 9 a-ra₂ 1 9\n2. a-ra₂ 2 18\n3. a-ra₂ 3 28\n4. a-ra₂ 4 36\n5. a-ra₂ 5 45\n";
const LENGTHS: &str = "&X3\n1. 1 kuš₃ , 5\n2. 2 kuš₃ , 10\n3. 3 kuš₃ , 25\n4. 4 kuš₃ , 20\n5. 5 kuš₃ , 25\n";

/// Each text is false in its third line alone.
const TEXTS: [(&str, &str); 3] = [(FIELDS, "fields"), (MULTIPLES, "multiplication"), (LENGTHS, "length table")];

/// The file's name is one that a script must take care to quote.
const FILE: &str = "a: “b”.atf";

fn on(text: &str, arguments: &[&str]) -> Ran {
    let folder = folder_with(&[(FILE, text.as_bytes())]);
    command_in(folder.path(), &[arguments, &[FILE]].concat(), b"")
}

fn claims(report: &Value) -> &Vec<Value> {
    report["output"][0]["checked"]["claims"].as_array().unwrap_or_else(|| panic!("{report}"))
}

#[test]
fn every_checked_line_is_a_claim_in_json() {
    for (text, genre) in TEXTS {
        let report = on(text, &["check", "--format", "json"]).json();
        let claims = claims(&report);
        assert_eq!(claims.len(), text.lines().count() - 1, "{genre}");
        assert_eq!(claims[1], json!({"row": "2", "genre": genre, "agreement": "agrees"}));
        assert_eq!(claims[2], json!({"row": "3", "genre": genre, "agreement": "finding", "finding": 0}));
        assert_eq!(report["findings"].as_array().unwrap().len(), 1, "{genre}");
    }
}

#[test]
fn every_genre_is_explained_by_a_script_that_replays() {
    for (text, genre) in TEXTS {
        let report = on(text, &["check", "--explain", "--format", "json"]).json();
        let script = report["findings"][0]["explanations"][0]["script"].as_str().expect(genre);
        let replayed = piped(script, &["run", "-", "--format", "json"]).json();
        assert_eq!(replayed["hypotheses"][0]["verdict"], "explains", "{script}");
    }
}

#[test]
fn every_genre_is_transcribed_to_a_script_with_the_same_finding() {
    for (text, genre) in TEXTS {
        let script = on(text, &["transcribe"]).ok();
        let ran = piped(&script, &["run", "-", "--format", "json"]).json();
        let rows: Vec<&Value> = ran["findings"].as_array().unwrap().iter().map(|finding| &finding["row"]).collect();
        assert_eq!(rows, ["3"], "{genre}\n{script}");
    }
}

#[test]
fn several_tables_are_transcribed_one_after_another() {
    let text = format!("{MULTIPLES}$ ruling\n6. 1 kuš₃ , 5\n7. 2 kuš₃ , 10\n8. 3 kuš₃ , 25\n9. 4 kuš₃ , 20\n");
    let script = on(&text, &["transcribe"]).ok();
    assert_eq!(findings(&report(&script)), ["3/product: 28 for 27", "8/number: 25 for 15"], "{script}");
}

#[test]
fn a_false_area_is_given_its_right_measure() {
    let report = on(FIELDS, &["check", "--format", "json"]).json();
    let finding = &report["findings"][0];
    assert_eq!(finding["column"], "area");
    assert!(finding["computed_measure"].as_str().unwrap().contains("8(bur₃)"), "{finding}");
}

#[test]
fn a_true_rectangle_among_the_fields_is_not_accused() {
    let text = FIELDS.replace("3(geš₂) & 3(geš₂) sa₂ & 1(buru) 7(bur₃)", "3(geš₂) & 1(geš₂) sa₂ & 6(bur₃)");
    let out = on(&text, &["check"]).ok();
    assert!(out.contains("no finding") && out.contains("a true rectangle"), "{out}");
}

#[test]
#[ignore = "needs ../shared"]
fn the_fields_of_the_corpus_are_true() {
    let path = shared("../corpus/P010678.json");
    let report = command(&["check", "--format", "json", path.to_str().unwrap()]).json();
    let agreeing = claims(&report).iter().filter(|claim| claim["genre"] == "fields" && claim["agreement"] == "agrees");
    assert_eq!(agreeing.count(), 15);
    // The last line has lost its area.
    assert_eq!(claims(&report)[15]["agreement"], "restored");
    assert_eq!((&report["findings"], &report["doubts"]), (&json!([]), &json!([])));
}

#[test]
fn two_tablets_of_one_name_are_each_compared_where_they_stand() {
    let part = |cell: &str| format!("tablet clay\nI\n{cell}\nend\ncopy 5\ncompare with clay\nnew tablet\n");
    assert_eq!(findings(&report(&(part("6") + &part("5")))), ["1/I: 6 for 5"]);
}

#[test]
fn a_users_kind_may_open_with_two_thirds() {
    let table = "&X4\n1. 1-da 2/3-bi 40\n2. igi 2 3.30\n3. igi 3 2.20\n4. igi 4 1.45\n5. igi 5 1.24\n";
    let checked = |opening: &str| {
        let kind = format!("kind parts(n)\nwritten \"igi n part\"\n{opening}order n\ncopy 7 * ⁻n to part\nend");
        let folder = folder_with(&[("mine.scribe", kind.as_bytes()), ("t.atf", table.as_bytes())]);
        command_in(folder.path(), &["check", "t.atf", "--kinds", "mine.scribe"], b"").ok()
    };
    assert!(checked("opens \"two thirds\"\n").contains("rightly open: 1"));
    assert!(!checked("").contains("rightly open"));
}
