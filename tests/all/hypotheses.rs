//! Each mark, and a slip of each kind with its outcome worked out by hand.

use takiltum::Kind;

use crate::common::*;

/// The slips' names and the verdict, against a tablet whose one cell holds `clay`.
fn judged(before: &str, steps: &str, clay: &str) -> String {
    let steps = steps.replace(" / ", "\n");
    let hypothesis = &report(&format!(
        "tablet t\nrow | I\n1 | 9 09\n2 | {clay}\nend\n{before}\nhypothesis \"h\" on t row 2\n{steps}\nend"
    ))
    .hypotheses[0];
    format!("{} {}", kinds(&hypothesis.slips), hypothesis.verdict.word())
}

const CASES: [(&str, &str, &str); 46] = [
    ("wedge-row", "copy 7 48 misreading 7 as 4 as wedge-row", "4 48"),
    ("two-wedges", "copy 7 48 misreading 48 as 28 as two-wedges", "7 28"),
    ("digit-misread", "copy 7 48 misreading 48 as 43 as digit-misread", "7 43"),
    ("tens-for-units", "copy 50 misreading 50 as 5 as tens-for-units", "5"),
    ("across-a-ten", "copy 30 20 misreading 30 as 29 as across-a-ten", "29 20"),
    ("leading-one-lost", "copy (12 15 instead of 1 12 15 as leading-one-lost)", "12 15"),
    ("familiar-ending", "copy 18 45 misreading 45 as 36 as familiar-ending", "18 36"),
    ("units-swapped", "copy 31 03 16 misreading 03 16 as 06 13", "31 06 13"),
    ("wedge-miscount", "copy 2 21 40 misreading 21 as 31", "2 31 40"),
    ("place-misread", "copy (4 48 instead of 7 48)", "4 48"),
    ("places-merged", "copy 14 50 06 misreading 50 06 as 56", "14 56"),
    ("place-split", "copy 3 13 misreading 13 as 12 01", "3 12 01"),
    ("zero-dropped", "copy 26 00 29 misreading 00 as nothing", "26 29"),
    ("zero-inserted", "copy 30 06 15 misreading 30 as 30 00", "30 00 06 15"),
    ("place-dropped", "copy (12 15 instead of 1 12 15)", "12 15"),
    ("place-repeated", "copy 1 12 15 misreading 12 as 12 12", "1 12 12 15"),
    ("places-swapped", "copy 1 12 15 misreading 12 15 as 15 12", "1 15 12"),
    ("carry-lost", "copy (1 52 20 instead of 17 * 6 40)", "1 52 20"),
    ("carry-added", "take 1 10 / add 2 20 to left getting 4 30 on the left as carry-added / copy left", "4 30"),
    ("place-misaligned", "take 1 10 / add (7 00 instead of 7) to left / copy left", "8 10"),
    ("term-lost", "take 6 40 / multiply left by 17 getting 1 42 00 on the left / copy left", "1 42"),
    ("term-repeated", "copy (2 04 40 instead of 17 * 6 40)", "2 04 40"),
    ("wrong-operation", "take 28 / double left instead of halve left / copy left", "56"),
    ("operand-truncated", "copy (1 00 instead of 1 04) * 27", "27"),
    ("reciprocal-confused", "take 7 / multiply left by (5 instead of ⁻5) / copy left", "35"),
    ("wrong-multiplier", "take 1 52 / multiply left by (30 instead of 15) / copy left", "56"),
    ("one-side-only", "take 56 and 1 46 / halve right instead of halve both / copy left", "56"),
    ("step-skipped", "take 7 12 01 / forget to root left / copy left", "7 12 01"),
    ("step-repeated", "take 1 / multiply left by 7 / needlessly multiply left by 7 / copy left", "49"),
    (
        "overshoot",
        "take 2 and 3 / multiply both by 7 / needlessly repeat 2 times / multiply right by 7 / end / copy right",
        "17 09",
    ),
    ("overshoot", "take 1 / repeat (3 instead of 2) times / multiply left by 7 / end / copy left", "5 43"),
    ("extra-operation", "take 2 41 / needlessly square left / copy left", "7 12 01"),
    ("wrong-value-copied", "take 28 and 53 / copy right instead of copy left", "53"),
    ("neighbour-row", "take 7 / needlessly multiply left by 2;24 as neighbour-row / copy left", "16 48"),
    ("neighbour-row", "let r = (2;24 instead of 2;15) as neighbour-row / copy 7 * r", "16 48"),
    ("wrong-factor", "take 8 / square left getting 56 on the left as wrong-factor / copy left", "56"),
    ("eye-slip", "copy (1 15 instead of ⁻50) as eye-slip", "1 15"),
    ("lines-added", "copy (7 48 30 instead of 50 * 9 22 30) as lines-added", "7 48 30"),
    ("error-reused", "copy (18 18 instead of 4 * 4 34) as error-reused", "18 18"),
    (
        "partials-shifted",
        "take 1 01 01 / multiply it by 1 02 03 getting 1 01 03 05 05 03 as partials-shifted / copy it",
        "1 01 03 05 05 03",
    ),
    ("neighbour-product", "take 7 11 / multiply it by 2 13 with 13 * 8 for 13 * 7 / copy it", "16 08 23"),
    (
        "blocks-misjoined",
        "take 1 02 03 04 / double it with the blocks 1 02 and 3 04 a place too far apart / copy it",
        "2 04 00 06 08",
    ),
    ("wrong-table", "copy (10 instead of look_up(2 kuš, \"height\")) as wrong-table", "10"),
    ("wrong-size", "copy (7 UŠ instead of read_off(7, 5 ninda)) as wrong-size", "7 UŠ"),
    ("neighbour-unit", "copy (2(ban₂) instead of 2(barig))", "2(ban₂)"),
    ("unit-carry", "copy (10 20 instead of look_up(1 kuš 2 šu-si)) as unit-carry", "10 20"),
];

#[test]
fn each_kind_is_named_by_what_it_does_to_the_numbers() {
    for (kind, steps, clay) in CASES {
        assert_eq!(judged("let r = 2;24\ncopy 9 08\nnext row", steps, clay), format!("{kind} explains"), "{steps}");
    }
    assert!(Kind::ALL.iter().all(|kind| CASES.iter().any(|case| case.0 == kind.name())));
}

#[test]
fn a_slip_with_no_name_or_a_false_one_only_asserts() {
    assert_eq!(judged("", "copy (3 12 01 instead of 1 20 25)", "3 12 01"), "unnamed asserts");
    assert_eq!(judged("", "copy 8 01 misreading 8 as 9 as carry-lost", "9 01"), "unnamed asserts");
    assert_eq!(judged("", "copy 8 01 misreading 8 as 9 as place-misread", "9 01"), "place-misread explains");
    // No adjacent row has been computed, so there is no such value.
    assert_eq!(
        judged("", "take 7 / needlessly multiply left by 2;24 as neighbour-row / copy left", "16 48"),
        "unnamed asserts"
    );
}

#[test]
fn missing_the_clay_is_a_result_and_no_error() {
    assert_eq!(judged("", "copy 8 01 misreading 8 as 7", "9 01"), "wedge-miscount fails");
    assert_eq!(judged("", "forget to copy 9 01", "9 01"), "step-skipped fails");
}

#[test]
fn marks_in_procedures_and_loops_are_slips_only_in_a_hypothesis() {
    let procedure = "procedure work\ntake 1\nfor n in [2, 3, 7]\nif n = 3\nforget to multiply left by n\nelse\nmultiply left by n\nend\nend\nend\nwork\nexpect left = 42";
    assert_eq!(judged(procedure, "work / copy left", "14"), "step-skipped explains");
    assert_eq!(
        judged("", "take 13 and 2 / add (7 instead of 8) to left instead of subtract 8 from left / copy left", "20"),
        "wedge-miscount wrong-operation explains"
    );
}

#[test]
fn a_hypothesis_leaves_the_script_as_it_found_it() {
    output(
        "let p = 1\ntake 5\nhypothesis \"h\" on plimpton322 row 1\nlet p = 2\ntake 1 59\ncopy left to II\nend\nexpect p = 1 and left = 5",
    );
}

#[test]
fn abdulazizs_slip_causes_two_more_rounds_of_clearing() {
    let script = "hypothesis \"Abdulaziz 2010\" on plimpton322 row 2\ntake 58 27 17 30 and 1 23 46 02 30\nmultiply both by ⁻30\nrepeat 2 times\n\
        multiply both by ⁻5\nend\nmultiply left by (5 instead of ⁻5) and right by ⁻5\nclear common factors\ncopy left to II\ncopy right to III misreading 13 as 12 01\nend";
    let json = piped(script, &["--format", "json"]).json();
    let hypothesis = &json["hypotheses"][0];
    assert_eq!(
        [&hypothesis["verdict"], &hypothesis["slips"][0]["kind"], &hypothesis["slips"][1]["kind"]],
        ["explains", "reciprocal-confused", "place-split"]
    );
    assert_eq!(["meant", "done"].map(|run| hypothesis[run]["lines"].as_array().unwrap().len()), [5, 7]);
    assert_eq!(hypothesis["parts_at"], 3);
    assert_eq!(
        piped(
            &script.replace("(5 instead", "(6 instead").replace(" misreading 13 as 12 01", ""),
            &["--format", "json"]
        )
        .json()["hypotheses"][0]["verdict"],
        "fails"
    );
}
