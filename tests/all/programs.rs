//! The bundled programs. Their `expect` lines hold the paper's values.

use takiltum::bundled;

use crate::common::*;

#[test]
fn every_program_passes_its_claims_and_prints_what_it_did() {
    insta::glob!("../../programs", "*/*.scribe", |path| {
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert!(command(&["list"]).ok().contains(&format!("\n{name} ")));
        insta::assert_snapshot!(command(&["run", name]).ok());
    });
}

#[test]
fn the_main_job_finds_the_seven_errors_within_a_hundred_columns() {
    let expected = [
        "2/I: 1 56 56 58 14 56 15 for 1 56 56 58 14 50 06 15",
        "2/III: 3 12 01 for 1 20 25",
        "8/I: 1 41 33 59 03 45 for 1 41 33 45 14 03 45",
        "9/II: 9 01 for 8 01",
        "13/I: 1 27 03 45 for 1 27 00 03 45",
        "13/II: 7 12 01 for 2 41",
        "15/II: 56 for 28",
    ];
    assert_eq!(findings(&report(bundled::program("plimpton322").unwrap().text)), expected);
    let text = command(&["run", "plimpton322"]).ok();
    assert!(text.lines().all(|line| line.chars().count() <= 100) && !text.contains('×'));
    assert!(command(&["run", "plimpton322", "--working"]).ok().contains(" 6 × │    0;54 10 │    1;20 50 │ × 6\n"));
    let json = command(&["run", "plimpton322", "--format", "json", "--notation", "commas"]).json();
    assert_eq!(
        ["tablet", "row", "column", "inscribed", "computed"].map(|field| &json["findings"][3][field]),
        ["plimpton322", "9", "II", "9 01", "8 01"]
    );
}

/// From Abdulaziz's tables of the corrected tablet.
#[test]
fn the_fifteen_rows_are_the_papers() {
    let printed = "1 59 00 15|1 59|2 49, 1 56 56 58 14 50 06 15|56 07|1 20 25, 1 55 07 41 15 33 45|1 16 41|1 50 49, 1 53 10 29 32 52 16|3 31 49|5 09 01, \
        1 48 54 01 40|1 05|1 37, 1 47 06 41 40|5 19|8 01, 1 43 11 56 28 26 40|38 11|59 01, 1 41 33 45 14 03 45|13 19|20 49, 1 38 33 36 36|8 01|12 49, \
        1 35 10 02 28 27 24 26 40|1 22 41|2 16 01, 1 33 45|45|1 15, 1 29 21 54 02 15|27 59|48 49, 1 27 00 03 45|2 41|4 49, \
        1 25 48 51 35 06 40|29 31|53 49, 1 23 13 46 40|28|53";
    let json = command(&["run", "plimpton322", "--format", "json"]).json();
    let cells =
        |row: &serde_json::Value| [0, 1, 2].map(|column| row["cells"][column]["computed"].as_str().unwrap()).join("|");
    assert_eq!(
        json["output"][0]["comparison"]["rows"].as_array().unwrap().iter().map(cells).collect::<Vec<_>>().join(", "),
        printed
    );
}

#[test]
fn the_tablets_fourth_column_counts_its_rows() {
    output("expect [plimpton322[n, IV] for n in range(1, 15)] = range(1, 15)");
}

#[test]
fn the_published_accounts_get_their_names_and_verdicts() {
    let expected = [
        (
            "row2",
            "operand-truncated wrong-operation explains; unnamed asserts; overshoot place-split explains; reciprocal-confused place-split explains",
        ),
        ("writing", "places-merged explains; places-merged explains; wedge-miscount explains; zero-dropped explains"),
        ("row13", "wrong-value-copied explains; step-skipped explains; step-skipped explains"),
        (
            "row15",
            "one-side-only explains; wrong-value-copied explains; wrong-multiplier explains; wrong-multiplier explains",
        ),
        ("wrong-y", "unnamed asserts; neighbour-row place-split explains"),
    ];
    for (name, outcome) in expected {
        let hypotheses = report(bundled::program(name).unwrap().text).hypotheses;
        let outcomes: Vec<String> =
            hypotheses.iter().map(|one| format!("{} {}", kinds(&one.slips), one.verdict.word())).collect();
        assert_eq!(outcomes.join("; "), outcome);
        assert!(
            hypotheses.iter().all(
                |one| one.chance.is_some() == one.cost.is_some() && one.chance.is_some() != one.no_chance.is_some()
            )
        );
    }
}

#[test]
fn the_help_and_the_completions_name_every_command() {
    let (help, completions) = (command(&["--help"]).ok(), command(&["completions", "bash"]).ok());
    assert!(
        ["run", "eval", "explain", "check", "restore"]
            .iter()
            .all(|name| help.contains(&format!("takiltum {name} ")) && completions.contains(name))
    );
    command(&["run", "gilings"]).refused("did you mean the bundled program `gillings`?");
}
