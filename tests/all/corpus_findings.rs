//! The real texts of ../shared/corpus and ../shared/accounts, whose notes say which lines are true.

use takiltum::report::Block;
use takiltum::{Check, Options, Report, Search};

use crate::check::text;
use crate::corpus::shared;

fn checked(path: &str, search: Option<Search>) -> Report {
    let mut check = Check::of([shared(&format!("../{path}"))]);
    check.search = search;
    takiltum::check(&check, &Options::default()).unwrap()
}

/// The right number of each finding in a row.
fn rights(report: &Report, row: &str) -> Vec<String> {
    report.findings.iter().filter(|finding| finding.row == row).map(|finding| finding.computed.to_string()).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn true_lines_are_not_accused_and_false_ones_once() {
    type RowsOfPart<'a> = (&'a str, &'a [&'a str]);
    let cases: [(&str, &[RowsOfPart]); 4] = [
        (
            "P254386",
            &[("reverse ii 3", &[]), ("reverse ii 11", &[]), ("reverse ii 32", &[]), ("obverse i 9", &["57 52 13 20"])],
        ),
        (
            "P254387",
            &[("reverse 3", &["1 07 30"]), ("reverse 17", &["1 15"]), ("reverse 25", &[]), ("reverse 26", &[])],
        ),
        ("P348765", &[("obverse iv 38", &[]), ("obverse iv 47", &[])]),
        (
            "P254438",
            &[
                ("obverse i 19", &[]),
                ("obverse i 28", &[]),
                ("reverse i 16", &["1 15"]),
                ("reverse i 17", &["1 06 15"]),
                ("reverse iii 34", &[]),
            ],
        ),
    ];
    for (name, rows) in cases {
        let report = checked(&format!("corpus/{name}.json"), None);
        for (row, wanted) in rows {
            assert_eq!(rights(&report, row), *wanted, "{name} {row}");
        }
    }
    let report = checked("corpus/P254390.json", None);
    assert!(text(&report).tables.is_empty() && report.findings.is_empty());
}

#[test]
#[ignore = "needs ../shared"]
fn accounts_have_no_worked_problem() {
    for block in &checked("accounts/not-problems.atf", None).output {
        let Block::Checked(text) = block else { continue };
        assert!(text.has_nothing_checked(), "{}", text.tablet);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_finding_is_searched() {
    let mut search = Search::default();
    search.slips = 1;
    for path in ["corpus/P254386.json", "corpus/P348765.json", "tablets/atf/Q002430.atf"] {
        let report = checked(path, Some(search.clone()));
        assert!(report.errors.is_empty() && !report.findings.is_empty(), "{path}: {:?}", report.errors);
        for finding in &report.findings {
            assert!(finding.search.is_some(), "{path} {}", finding.row);
        }
    }
}
