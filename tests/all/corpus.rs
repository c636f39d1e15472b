//! The real texts of ../shared/tablets, against the findings that were worked out apart from the product.

use std::path::PathBuf;

use takiltum::{Check, Options, Report};

use crate::check::text;
use crate::common::*;

const EXPECTED: [(&str, &str, &[&str]); 25] = [
    (
        "P254790",
        "plimpton rows",
        &[
            "obverse 3/I: 1 56 56 58 14 56 15 for 1 56 56 58 14 50 06 15",
            "obverse 3/III: 3 12 01 for 1 20 25",
            "obverse 9/I: 1 41 33 59 03 45 for 1 41 33 45 14 03 45",
            "obverse 10/II: 9 01 for 8 01",
            "obverse 14/I: 1 27 03 45 for 1 27 00 03 45",
            "obverse 14/II: 7 12 01 for 2 41",
        ],
    ),
    ("P357329", "reciprocals", &["reverse 12/reciprocal: 1 15 for 1 12"]),
    ("P254568", "reciprocals", &[]),
    ("P368194", "multiplication", &[]),
    (
        "P235773",
        "powers",
        &[
            "obverse 5/power: 21 26 29 37 46 40 for 21 26 00 29 37 46 40",
            "obverse 8/power: 1 39 15 59 40 27 08 37 46 40 for 1 39 15 59 23 47 09 37 46 40",
            "obverse 9/power: 2 48 26 39 28 25 14 22 57 46 40 for 2 45 26 39 27 25 14 22 57 46 40",
        ],
    ),
    (
        "P254959",
        "squares",
        &[
            "obverse 40/square: 7 50 15 for 7 00 15",
            "reverse 10/square: 24 14 for 24 04",
            "reverse 13/square: 26 15 for 26 00 15",
            "reverse 51/square: 57 12 15 for 57 02 15",
            "reverse 53/square: 59 15 for 59 00 15",
        ],
    ),
    // 11 × 2 13 20 = 22 13 20 + 2 13 20 = 24 26 40, so the restoration in vii 11 is wrong too.
    (
        "P254956",
        "multiplication",
        &[
            "obverse vii 2/product: 4 46 40 for 4 26 40",
            "obverse vii 11/product: 24 46 40 for 24 26 40",
            "reverse iv 23/product: 7 48 30 for 7 48 45",
        ],
    ),
    ("Q002437", "multiplication", &["24/product: 38 36 for 38 24"]),
    ("Q002439", "multiplication", &["23/product: 36 53 13 20 for 37 02 13 20", "23a/factor: 4 26 40 for 44 26 40"]),
    ("Q002459", "multiplication", &["17/product: 1 52 20 for 1 53 20"]),
    (
        "Q002475",
        "squares",
        &["8/square: 56 for 1 04", "12/square: 1 24 for 2 24", "13/square: 1 49 for 2 49", "15/square: 3 35 for 3 45"],
    ),
    (
        "Q002476",
        "square roots",
        &["80/square: 1 44 40 for 1 46 40", "85/square: 2 25 for 2 00 25", "90a/square: 1 02 03 01 for 1 04 06 04 01"],
    ),
    ("Q002435", "reciprocals", &[]),
    ("Q002443", "multiplication", &[]),
    ("Q002470", "multiplication", &[]),
    ("Q002477", "cube roots", &[]),
    (
        "Q002430",
        "capacity table",
        &[
            "79b1/number: 6 10 for 6 20",
            "79b2/number: 6 10 for 6 30",
            "79b3/number: 6 10 for 6 40",
            "79b4/number: 6 10 for 6 50",
        ],
    ),
    ("Q002432", "area table", &[]),
    ("Q002434", "height table", &[]),
    ("P360846", "weight list", &["obverse i 14'/measure: 1/3(DIŠ) MA.NA for 30"]),
    ("P254371", "square's area", &[]),
    ("P254900", "square's area", &["obverse ii 3/area: IGI 6-GAL₂ ŠE-KAM for 6 40"]),
    ("P254478", "square's area", &["obverse ii 3/area: 1/3 GIN₂ 15 ŠE for 6 15"]),
    ("P254878", "", &[]),
    ("P254859", "", &[]),
];

pub fn shared(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../shared/tablets").join(path)
}

pub fn checked(path: &str) -> Report {
    let report = takiltum::check(&Check::of([shared(path)]), &Options::default()).unwrap();
    assert!(report.errors.is_empty(), "{}", report.errors[0]);
    report
}

#[test]
#[ignore = "needs ../shared"]
fn each_real_text_gives_what_a_correct_check_finds() {
    let mut in_json = 0;
    for (name, kind, expected) in EXPECTED {
        let json = Some(format!("oracc-json/{name}.json")).filter(|path| shared(path).exists());
        in_json += usize::from(json.is_some());
        for path in json.into_iter().chain([format!("atf/{name}.atf")]) {
            let report = checked(&path);
            assert_eq!(findings(&report), expected, "{path}");
            assert_eq!(text(&report).tables.first().map_or("", |table| &table.kind), kind, "{path}");
        }
    }
    assert_eq!(in_json, 6);
}

#[test]
#[ignore = "needs ../shared"]
fn real_findings_say_what_follows_from_them_and_whose_they_are() {
    assert_eq!(
        checked("atf/P235773.atf").findings[0].carried.iter().map(|line| &line.row).collect::<Vec<_>>(),
        ["obverse 6", "obverse 7"]
    );
    assert_eq!(checked("atf/P254956.atf").findings[0].blame.unwrap().words(), "the editor's restoration");
    assert_eq!(
        checked("oracc-json/P357329.json").findings[0].blame.unwrap().words(),
        "the scribe's, marked by the editor"
    );
    let notes = checked("atf/Q002476.atf").findings.iter().map(|finding| finding.note.is_some()).collect::<Vec<_>>();
    assert_eq!(notes, [false, false, true]);
}

#[test]
#[ignore = "needs ../shared"]
fn real_editions_serve_compare_with_and_explain() {
    for path in ["atf/P254790.atf", "oracc-json/P254790.json"] {
        let script = takiltum::bundled::program("plimpton322")
            .unwrap()
            .text
            .replace("with plimpton322", &format!("with \"{}\"", shared(path).display()));
        assert_eq!(findings(&report(&script)), EXPECTED[0].2);
    }
    let json = command(&[
        "check",
        shared("atf/P235773.atf").to_str().unwrap(),
        "--explain",
        "--row",
        "obverse 5",
        "--format",
        "json",
    ])
    .json();
    assert_eq!(json["findings"][0]["explanations"][0]["slips"][0]["kind"], "zero-dropped");
}

#[test]
#[ignore = "needs ../shared and Python"]
fn every_shared_case_comes_out() {
    let ran = std::process::Command::new("python3").arg(shared("../cases/run")).arg(TAKILTUM).output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stdout));
}

#[test]
#[ignore = "needs ../shared"]
fn no_other_real_text_is_accused_or_unread() {
    let report = checked("atf");
    assert!(report.warnings.is_empty(), "{}", report.warnings[0]);
    let others = report.findings.iter().filter(|finding| !crate::prose_corpus::is_worked(&finding.tablet));
    assert_eq!(others.count(), EXPECTED.iter().map(|(.., findings)| findings.len()).sum::<usize>());
}

#[test]
#[ignore = "needs ../shared/tablets"]
fn the_bundled_rates_are_those_of_the_real_texts() {
    let line = takiltum::bundled::RATES.lines().find_map(|line| line.strip_prefix("#   takiltum ")).unwrap();
    let arguments: Vec<&str> = line.split(' ').collect();
    let written = command_in(std::path::Path::new(env!("CARGO_MANIFEST_DIR")), &arguments, b"").out;
    assert!(written == takiltum::bundled::RATES, "`takiltum {line}` writes another file");
}

#[test]
#[ignore = "needs ../shared"]
fn the_school_tables_are_checked_and_spelt_as_dccmt_has_them() {
    for (name, program) in [("Q002430", "capacities"), ("Q002432", "areas"), ("Q002434", "heights")] {
        let report = checked(&format!("atf/{name}.atf"));
        assert!(text(&report).checked() + 1 >= text(&report).lines, "{name}");
        let ours = command(&["run", program]).ok();
        let mut unlike = Vec::new();
        for line in &text(&report).tables[0].lines {
            let typed = line.cells[0].inscribed.as_ref().unwrap().spell(Default::default());
            let typed =
                typed.replace("giŋ₄", "gin₂").replace("ŋal₂", "gal₂").replace("nindan", "ninda").replace('.', " ");
            let typed =
                typed.strip_suffix(" a-šag₄").or(typed.strip_suffix(" še")).unwrap_or(&typed).replace("{gal}", "");
            if !ours.lines().any(|ours| ours.starts_with(&format!("{typed}  "))) && !typed.starts_with('|') {
                unlike.push(line.row.as_str());
            }
        }
        // These lines are variants that only some manuscripts have.
        let variants: &[&str] = match name {
            "Q002430" => &["79b", "79b1", "79b2", "79b3", "79b4", "80"],
            "Q002432" => &["73"],
            _ => &[],
        };
        assert_eq!(unlike, variants, "{name}");
    }
}
