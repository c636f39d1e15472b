//! Measures in `compare with`, in hypotheses and in the search. Each wrong value is worked out in a comment.

use takiltum::report::{Finding, Verdict};
use takiltum::{Options, Search, Source};

use crate::common::{command_in, folder_with, kinds, output, piped, report};

fn script(steps: &str, clay: &str) -> String {
    format!("tablet clay\n  row | given | result\n  1 | 7 | {clay}\nend\n{}\n", steps.replace(" / ", "\n"))
}

fn compared(steps: &str, clay: &str) -> String {
    script(steps, clay) + "compare with clay\n"
}

fn wrong_measures(script: &str) -> Vec<String> {
    report(script).findings.iter().map(|finding| finding.computed_measure.clone().unwrap_or_default()).collect()
}

/// The first finding, after each of its explanations has been replayed from its own script.
#[track_caller]
fn explained(script: &str) -> Finding {
    let search = |plain: bool| {
        let mut search = Search::default();
        search.plain = plain;
        search.slips = if plain { 1 } else { 2 };
        let report = takiltum::explain(&Source::new("test", script), &search, &Options::default());
        report.unwrap_or_else(|error| panic!("{error}\n{script}")).findings.remove(0)
    };
    let (finding, by_oracle) = (search(false), search(true));
    for told in &finding.explanations {
        assert_eq!(report(&told.script).hypotheses[0].verdict, Verdict::Explains, "{}", told.script);
        assert!(told.odds.is_finite() && told.odds > 0.0, "{}", told.sentence);
    }
    for told in &by_oracle.explanations {
        assert!(finding.explanations.iter().any(|same| same.sentence == told.sentence), "{}", told.sentence);
    }
    finding
}

#[test]
fn a_measure_is_copied_and_printed() {
    assert!(output("copy 32 šu-si to side\nprint tablet").contains("1 kuš₃ 2 šu-si"));
    piped("copy 1 kuš - 2 kuš", &["run", "-"]).refused("negative");
}

#[test]
fn measures_agree_by_their_exact_amounts() {
    assert!(wrong_measures(&compared("copy 32 šu-si to result", "1(disz) kusz3 2(disz) szu-si")).is_empty());
    // Both have the floating number 1.
    assert_eq!(wrong_measures(&compared("copy 1 ninda to result", "1 UŠ")), ["1 ninda"]);
}

#[test]
fn the_clay_settles_an_open_measure() {
    assert!(wrong_measures(&compared("copy 70 gin to result", "1 ma-na 10 gin")).is_empty());
    assert_eq!(wrong_measures(&compared("copy 70 gin to result", "1 sila 11 gin")), ["1 sila₃ 10 gin₂"]);
    piped(&compared("copy 70 gin to result", "11 gin"), &["run", "-"]).refused("depends on whether");
    piped(&compared("copy 1 kuš to result", "1 ma-na"), &["run", "-"]).refused("is a weight");
    piped(&compared("copy 1 kuš to result", "5"), &["run", "-"]).refused("is a number");
}

#[test]
fn what_is_not_understood_or_not_there_is_not_judged() {
    piped(&compared("copy 2 kuš to result", "1 kuš 30 foo"), &["run", "-"]).refused("cannot be read");
    for clay in ["1 kuš [...]", "[1 kuš] 3 šu-si", "[3 kuš]", "3! kuš", "[...]"] {
        assert!(wrong_measures(&compared("copy 2 kuš to result", clay)).is_empty(), "{clay}");
    }
    assert_eq!(wrong_measures(&compared("copy 2 kuš to result", "2!(3) kuš")), ["2 kuš₃"]);
}

#[test]
fn sheets_and_transliterations_hold_measures() {
    let files: [(&str, &str); 4] = [
        ("a.atf", "&P1 = T\n1. 1(aš) gur še , 5\n2. 1(aš) 1(barig) gur še , 6\n3. 1(aš) 3(barig) gur še , 7\n"),
        ("b.atf", "&P1 = T\n1. 1(asz) gur 5(disz)\n2. 1(asz) 1(barig) gur 6(disz)\n3. 1(asz) 3(barig) gur 7(disz)\n"),
        ("c.csv", "grain,number\n1 gur,5\n1(aš) 1(barig) gur,6\n1(aš) 3(barig) gur,7\n"),
        ("d.csv", "1 gur,5\n1(aš) 1(barig) gur,6\n1(aš) 3(barig) gur,7\n"),
    ];
    for (name, text) in files {
        let script = format!(
            "for n in [5, 6, 7]\ncopy n * 60 sila\ncopy n\nnext row\nend\ncompare with \"{name}\"\nexpect matched_rows() = 3"
        );
        let folder = folder_with(&[(name, text.as_bytes()), ("s.scribe", script.as_bytes())]);
        let json = command_in(folder.path(), &["run", "s.scribe", "--format", "json"], b"").json();
        let findings = json["findings"].as_array().unwrap();
        assert_eq!(findings.len(), 1, "{name}: {json}");
        assert_eq!(findings[0]["computed_measure"], "1(aš) 2(barig) gur", "{name}");
        assert_eq!(findings[0]["computed"], "7", "{name}");
    }
}

const SQUARE: &str = "let side = 2 kuš / take look_up(side) / square it / copy read_off(it, 1 gin of area) to result";

/// The kind, the steps, the clay, and words of the sentence.
const CASES: [(&str, &str, &str, &str); 12] = [
    // 2 kuš is 1/6 ninda, or 10.
    ("wrong-table", "copy look_up(2 kuš, \"height\") to result", "10", "by the table of length and not that of height"),
    // 3 is 3 kuš of height, but 3 ninda or 18 šu-si of length.
    ("wrong-table", "copy read_off(3, 2 kuš, \"height\") to result", "18 šu-si", "instead of 3 kuš₃"),
    // As a height the side is 2, whose square is 4; as a length 10, whose square is 1 40.
    ("wrong-table", SQUARE, "4 gin", "got 2 instead of 10 for the number of 2 kuš₃"),
    ("wrong-size", SQUARE, "1 2/3 sar", "sixty times too large"),
    ("wrong-size", "copy 2 UŠ to result", "2 ninda", "wrote 2 ninda instead of 2 UŠ, sixty times too small"),
    ("neighbour-unit", "copy 1/3 še of area to result", "1/6 še", "wrote igi 6-gal₂ še instead of 1/3 še"),
    ("neighbour-unit", "copy 2(barig) to result", "2(ban₂)", "wrote 2(ban₂) instead of 2(barig)"),
    // 2 ban is 20 sila.
    ("neighbour-unit", "copy look_up(2(barig)) to result", "20", "used 2(ban₂) instead of 2(barig)"),
    // 62 šu-si at 10 each.
    ("unit-carry", "copy look_up(1 kuš 2 šu-si) to result", "10 20", "as if 60 šu-si made 1 kuš₃"),
    // 4 + 5 + 3 = 12 ban, written as 1 and 2.
    ("unit-carry", "copy sum([4(ban₂), 5(ban₂), 3(ban₂)]) to result", "1(barig) 2(ban₂)", "as if 10 ban₂ made 1 barig"),
    // 10 + 1 - 3 = 8 kuš.
    ("unit-carry", "copy 2 ninda 1 kuš - 3 kuš to result", "1 ninda 8 kuš", "as if 10 kuš₃ made 1 ninda"),
    // 11 × 10 is 1 50.
    ("wrong-factor", SQUARE, "1 5/6 gin", "11 × 10"),
];

#[test]
fn each_slip_is_found_and_told_in_measures() {
    for (kind, steps, clay, words) in CASES {
        let finding = explained(&compared(steps, clay));
        let sentences: Vec<String> = finding.explanations.iter().map(|told| told.sentence.to_string()).collect();
        let found = finding.explanations.iter().take(4).find(|told| kinds(&told.slips) == kind);
        assert!(found.is_some_and(|told| told.sentence.to_string().contains(words)), "{steps}: {sentences:#?}");
    }
}

#[test]
fn a_measure_that_no_slip_reaches_is_unexplained() {
    let finding = explained(&compared("copy 2 kuš to result", "7 ninda 5 kuš 4 šu-si"));
    assert!(finding.explanations.is_empty());
    assert_eq!(finding.unexplained, Some(1.0));
}

#[test]
fn a_script_names_its_system() {
    // This system has 6 sila to the ban.
    let finding = explained(&format!("measures \"neo-babylonian\"\n{}", compared("copy 12 sila to result", "3(ban₂)")));
    assert_eq!(finding.computed_measure.as_deref(), Some("2(ban₂)"));
    assert!(finding.explanations[0].script.contains("measures \"neo-babylonian\""));
}

#[test]
fn an_error_in_a_running_total_is_carried_down() {
    // The totals are 4, 9, 12 and 16 ban. From the second on, the clay has one ban more.
    let finding = explained(
        "tablet clay\nrow | total\n1 | 4(ban₂)\n2 | 1(barig) 4(ban₂)\n3 | 2(barig) 1(ban₂)\n4 | 2(barig) 5(ban₂)\nend\n\
        let total = 0 sila\nfor m in [4(ban₂), 5(ban₂), 3(ban₂), 4(ban₂)]\nlet total = total + m\ncopy total to total\n\
        next row\nend\ncompare with clay",
    );
    assert_eq!(finding.explanations[0].covers, ["3-total", "4-total"]);
}

#[test]
fn hypotheses_name_slips_with_measures() {
    for (steps, clay, named, verdict) in [
        ("copy (2(ban₂) instead of 2(barig)) to result", "2(ban₂)", "neighbour-unit", Verdict::Explains),
        ("copy (1/6 še instead of 1/3 še) to result", "1/6 še", "neighbour-unit", Verdict::Explains),
        ("copy (10 instead of look_up(2 kuš, \"height\")) to result", "10", "wrong-table", Verdict::Explains),
        (
            "copy (10 20 instead of look_up(1 kuš 2 šu-si) as unit-carry) to result",
            "10 20",
            "unit-carry",
            Verdict::Explains,
        ),
        (
            "copy (7 UŠ instead of read_off(7, 5 ninda) as wrong-size) to result",
            "7 UŠ",
            "wrong-size",
            Verdict::Explains,
        ),
        ("copy (7 ninda instead of 2 kuš) to result", "7 ninda", "unnamed", Verdict::Asserts),
        ("copy (2 ninda instead of 2 kuš) to result", "2 UŠ", "neighbour-unit", Verdict::Fails),
    ] {
        let report = report(&script(&format!("hypothesis \"h\" on clay row 1 / {steps} / end"), clay));
        let hypothesis = &report.hypotheses[0];
        assert_eq!((kinds(&hypothesis.slips).as_str(), hypothesis.verdict), (named, verdict), "{steps}");
    }
}
