//! What a working shows: names, the arithmetic of expressions, copies, and the sentences about them.

use takiltum::report::{Aside, Explanation, Verdict, Working};
use takiltum::{Options, Search, Source, bundled};

use crate::common::*;

fn spelt(aside: &Aside) -> String {
    let mut parts: Vec<String> = aside.name.iter().cloned().collect();
    parts.extend([&aside.formula, &aside.sum].into_iter().flatten().map(ToString::to_string));
    parts.push(aside.value.to_string());
    parts.join(" = ") + &aside.slipped_to.as_ref().map_or(String::new(), |wrong| format!(" -> {wrong}"))
}

fn asides(working: &Working) -> Vec<String> {
    working.lines.iter().flat_map(|line| &line.asides).chain(&working.closing).map(spelt).collect()
}

fn bundled_hypothesis(name: &str) -> takiltum::report::Hypothesis {
    report(bundled::program(name).unwrap().text).hypotheses.remove(0)
}

fn best(script: &str, row: &str, column: &str) -> Explanation {
    let mut search = Search::default();
    (search.slips, search.row, search.column) = (1, Some(row.into()), Some(column.into()));
    let report = takiltum::explain(&Source::new("test", script), &search, &Options::default()).unwrap();
    report.findings.iter().flat_map(|finding| &finding.explanations).next().unwrap().clone()
}

fn unwrapped(script: &str) -> String {
    output(script).split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn gillings_and_price_show_every_number_of_the_paper() {
    let gillings = bundled_hypothesis("gillings");
    let sum_squared = ["p + q = 1 04 + 27 = 1 31", "(p + q)² = (1 31)² = 2 18 01"];
    let meant = ["p = 1 04", "q = 27", "twice_pq = 2 × p × q = 2 × 1 04 × 27 = 57 36"];
    assert_eq!(asides(&gillings.meant), [&meant[..], &sum_squared].concat());
    let slipped = ["p = 1 04 -> 1 00", "q = 27", "twice_pq = 2 × p × q = 2 × 1 00 × 27 = 54 00", "p = 1 04"];
    assert_eq!(asides(&gillings.done), [&slipped[..], &sum_squared].concat());
    let price = asides(&bundled_hypothesis("price").done);
    assert_eq!(price[price.len() - 2..], ["27 × 25 × 11 = 2 03 45", "q² = 27² = 12 09 -> 2 03 45"]);
}

#[test]
fn robsons_two_cells_come_from_different_lines() {
    let copies = |working: &Working| -> Vec<String> {
        working.lines.iter().map(|line| line.copied_to.concat().join(" ")).collect()
    };
    let robson = bundled_hypothesis("robson");
    assert_eq!(copies(&robson.meant), ["", "", "", "", "II III"]);
    assert_eq!(copies(&robson.done), ["", "", "", "", "II", "", "III"]);
    let text = unwrapped(bundled::program("robson").unwrap().text);
    assert!(text.contains("from one line (56 07), and column III from two lines further down (3 13 00 00)"), "{text}");
    assert!(!unwrapped(bundled::program("abdulaziz").unwrap().text).contains("copied from"));
}

#[test]
fn a_slip_that_spoils_the_other_column_is_traced() {
    let spread = bundled_hypothesis("abdulaziz").spread.unwrap().to_string();
    assert!(
        spread.contains("the left column reached the right") && spread.contains("23 22 55 and 1 20 25 still share 5")
    );
    assert!(bundled_hypothesis("robson").spread.is_none());
    // 1;53 and 3;32 share nothing, where 1;52 and 3;32 share 4.
    let early = "hypothesis \"h\" on plimpton322 row 15\ntake (1;53 instead of 1;52) and 3;32\nclear common factors\ncopy right to III\nend";
    let spread = report(early).hypotheses.remove(0).spread.unwrap().to_string();
    assert!(spread.contains("share none, so the clearing stopped with 4 still to come out"), "{spread}");
}

#[test]
fn an_explanations_working_is_the_one_that_made_its_cell() {
    let plimpton = bundled::program("plimpton322").unwrap().text;
    let square = best(plimpton, "13", "I").working;
    assert_eq!(square.lines.len(), 1);
    assert_eq!(asides(&square).last().unwrap(), "right² = (1;12 15)² = 1;27 00 03 45");
    let width = best(plimpton, "9", "II").working;
    assert_eq!(width.lines.len(), 2);
    assert!(asides(&width).iter().all(|aside| !aside.contains('²')));

    let clay = "tablet t\nrow | I | II\n1 | 1 27 03 45 | 2 41\nend\n";
    let kept =
        "take 0;40 15 and 1;12 15\nlet s = right^2\nclear common factors\ncopy left to II\ncopy s to I\ncompare with t";
    assert_eq!(best(&format!("{clay}{kept}"), "1", "I").working.lines.len(), 1);
    let apart = "take 0;40 15\nmultiply by 4\ncopy it to II\ntake 1;12 15\nsquare it\ncopy it to I\ncompare with t";
    let lines = best(&format!("{clay}{apart}"), "1", "I").working.lines;
    assert_eq!((lines.len(), lines[0].values[0].as_ref().unwrap().to_string()), (2, "1;12 15".into()));
}

#[test]
fn a_slip_inside_a_function_opens_it() {
    let script =
        "define d(p, q) = p^2 + q^2\ntablet t\nrow | I\n1 | 1 08 43\nend\ncopy d(1 04, 27) to I\ncompare with t";
    assert!(asides(&best(script, "1", "I").working).contains(&"q² = 27² = 12 09 -> 27".to_owned()));
}

#[test]
fn the_wrong_factor_of_a_product_is_named() {
    let script = "tablet t\nrow | I\n1 | 56\nend\ntake 8\nsquare it\ncopy it to I\ncompare with t";
    let sentence = best(script, "1", "I").sentence.to_string();
    assert!(sentence.contains("8 × 8") && sentence.contains("7"), "{sentence}");
}

#[test]
fn a_hypothesis_with_no_slip_explains_nothing() {
    let script = "hypothesis \"h\" on plimpton322 row 1\ntake 1 59\ncopy it to II\nend";
    assert_eq!(report(script).hypotheses[0].verdict, Verdict::Agrees);
    assert!(!output(script).contains("explains"));
}

#[test]
fn names_stay_on_their_lines_and_a_divisor_shows_its_reciprocal() {
    let json = piped("take 5\nkeep it as n\ndivide by 8\nadd n", &["--format", "json"]).json();
    let lines = &json["output"][0]["working"]["lines"];
    assert_eq!(lines[0]["names"][0], "n");
    assert_eq!(lines[0]["labels"][0], serde_json::json!({"verb": "multiply", "operand": "8", "reciprocal": true}));
    assert_eq!(lines[0]["asides"][0]["value"], "0;07 30");
    assert_eq!(lines[1]["labels"][0]["name"], "n");
}

#[test]
fn a_script_with_no_working_still_shows_none() {
    assert_eq!(output("let p = 2 + 3\ncopy p^2\nshow p"), "5\n");
}

#[test]
fn a_copy_is_shown_and_told_once() {
    let robson = output(bundled::program("robson").unwrap().text);
    assert_eq!(robson.matches("→ III").count(), 2, "one for each run: {robson}");
    assert!(robson.contains("3 13 00 00 is written as 3 12 01"), "{robson}");
    let script = "hypothesis \"h\" on plimpton322 row 15\ntake 56\nhalve it\ncopy (56 instead of it) to II\nend";
    assert!(output(script).contains("56 is copied in place of 28"));
    assert_eq!(piped(script, &["--words"]).ok().matches("Copy 56").count(), 1);
}

#[test]
fn the_mark_of_parting_never_stands_alone() {
    assert!(output(bundled::program("wrong-y").unwrap().text).lines().all(|line| line.trim() != ">"));
}

#[test]
fn a_wrong_column_that_is_added_to_the_other_is_traced() {
    let script = "hypothesis \"h\" on plimpton322 row 2\ntake 1 08 16 and (2 03 45 instead of 12 09)\nadd right to left\ncopy left to III\nend";
    let spread = report(script).hypotheses.remove(0).spread.unwrap().to_string();
    assert_eq!(spread, "The right column held 2 03 45 in place of 12 09, and that was added to the left.");
}

#[test]
fn no_equals_sign_stands_between_unequal_things() {
    let script = |step: &str| {
        format!(
            "define twice(n) = n * (2 instead of 3)\ntablet t\np\n24\nend\nhypothesis \"h\" on t row 1\n{step}\ncopy it to p\nend"
        )
    };
    for (step, wanted, unwanted) in [
        ("take 6 * (4 instead of 5)", "6 × 4 = 24", "6 × 5 = 6 × 4"),
        ("take 6 * (4 instead of 2 + 3)", "6 × 4 = 24", "(2 + 3) = 6 × 4"),
        ("take 4 + twice(10)", "4 + 20 = 24", "twice(10) = 4 + 20"),
    ] {
        let printed = output(&script(step));
        assert!(printed.contains(wanted) && !printed.contains(unwanted), "{printed}");
    }
}
