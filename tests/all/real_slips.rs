//! Kinds of slip that real tables show, each in a small table of our own.

use serde_json::Value;

use crate::common::*;

/// The findings of `check --explain`, at one slip. Every explanation's script must replay.
fn checked(lines: &[String]) -> Vec<Value> {
    let numbered: Vec<String> = lines.iter().zip(1..).map(|(line, label)| format!("{label}. {line}\n")).collect();
    let text = format!("&X000001 = test\n@obverse\n{}", numbered.concat());
    let folder = folder_with(&[("test.atf", text.as_bytes())]);
    let ran = command_in(folder.path(), &["check", "test.atf", "--explain", "--slips", "1", "--format", "json"], b"");
    let json: Value = serde_json::from_str(&ran.out).expect(&ran.err);
    let findings = json["findings"].as_array().unwrap().clone();
    for explanation in findings.iter().flat_map(|finding| finding["explanations"].as_array().unwrap()) {
        let script = explanation["script"].as_str().unwrap();
        assert_eq!(report(script).hypotheses[0].verdict.word(), "explains", "{script}");
    }
    findings
}

/// The sentence of the last finding's explanation of this kind, or nothing.
fn told(lines: &[String], kind: &str) -> String {
    let findings = checked(lines);
    let mut explanations = findings.last().unwrap()["explanations"].as_array().unwrap().iter();
    let found = explanations.find(|explanation| explanation["slips"][0]["kind"] == kind);
    found.map_or(String::new(), |explanation| explanation["sentence"].as_str().unwrap().into())
}

fn places(mut number: u32) -> String {
    let mut places = Vec::new();
    while number > 0 {
        if !number.is_multiple_of(60) || !places.is_empty() {
            places.insert(0, (number % 60).to_string());
        }
        number /= 60;
    }
    places.join(".")
}

/// A table of 1 to 20, 30, 40 and 50, with some results replaced.
fn table(result: impl Fn(u32) -> u32, wrong: &[(u32, &str)]) -> Vec<String> {
    let line = |argument| match wrong.iter().find(|(line, _)| *line == argument) {
        Some((_, written)) => format!("{argument} & {written}"),
        None => format!("{argument} & {}", places(result(argument))),
    };
    (1..=20).chain([30, 40, 50]).map(line).collect()
}

/// The table for 7 12 30.
fn multiples(wrong: &[(u32, &str)]) -> Vec<String> {
    table(|factor| factor * 25_950, wrong)
}

#[track_caller]
fn assert_says(sentence: &str, words: &str) {
    assert!(sentence.contains(words), "`{words}` is not in `{sentence}`");
}

#[test]
fn the_eye_slips_to_a_line_that_the_tablet_lacks() {
    let pairs = ["12 5", "15 4", "16 3.45", "18 3.20", "20 3", "24 2.30", "25 2 24!(13.20)", "30 2", "32 1.52.30"];
    let lines = pairs.map(|pair| format!("igi {}", pair.replacen(' ', " & ", 1)));
    assert_says(
        &told(&lines, "eye-slip"),
        "took 2 13 20, the reciprocal of 27, instead of 2 24 for the reciprocal of 25",
    );
}

#[test]
fn the_tens_are_neighbours() {
    let product = told(&multiples(&[(30, "4.48.20")]), "eye-slip");
    assert_says(&product, "took 4 48 20, which is 40 × 7 12 30, instead of 3 36 15 for 30 × 7 12 30");
    let square = told(&table(|side| side * side, &[(40, "41.40")]), "eye-slip");
    assert_says(&square, "took 41 40, the square of 50, instead of 26 40 for the square of 40");
    assert_eq!(told(&multiples(&[(30, "6.0.25")]), "eye-slip"), "");
}

#[test]
fn a_root_comes_from_the_next_line() {
    let body = "take 4 49\nroot left getting 18 on the left as eye-slip\ncopy left";
    let said = output(&format!("tablet t\nrow | I\n1 | 18\nend\nhypothesis \"h\" on t row 1\n{body}\nend"));
    assert_says(&said, "took 18 instead of 17 for the root of 4 49");
}

#[test]
fn two_lines_are_added_and_one_is_cut() {
    // 2 24 10 + 3 36 = 6 00 10.
    assert_says(
        &told(&multiples(&[(50, "6.0.10")]), "lines-added"),
        "added the lines for 20 × 7 12 30 and 30 × 7 12 30, with 3 36 in place of 3 36 15, and got 6 00 10 instead of 6 00 25",
    );
}

#[test]
fn an_error_is_added_to_or_multiplied() {
    // Line 3 is 20 00 too great.
    let added = told(&multiples(&[(3, "21.57.30"), (13, "1.34.2.30")]), "error-reused");
    assert_says(&added, "added 10 × 7 12 30 to the line for 3 × 7 12 30, which has 21 57 30 for 21 37 30");
    let doubled = told(&multiples(&[(3, "21.57.30"), (6, "43.55")]), "error-reused");
    assert_says(&doubled, "multiplied by 2 the line for 3 × 7 12 30");
    let next = told(&multiples(&[(3, "21.57.30"), (4, "29.10")]), "error-reused");
    assert_says(&next, "added 1 × 7 12 30 to the line for 3 × 7 12 30");
}

#[test]
fn only_an_error_that_could_be_seen_is_reused() {
    assert_eq!(told(&multiples(&[(13, "1.34.2.30")]), "error-reused"), "");
    assert_eq!(told(&multiples(&[(3, "[21.57.30]"), (13, "1.34.2.30")]), "error-reused"), "");
    assert_says(&told(&multiples(&[(3, "[21.57.30]"), (13, "[1.34.2.30]")]), "error-reused"), "The editor added");
}
