//! `check` and `restore`, on tablets written for these tests.

use takiltum::report::{Block, CheckedText};
use takiltum::{Check, Options, Report, Search};

use crate::common::*;

/// Lines parted by ` / `, numbered from 1.
pub fn atf(lines: &str) -> String {
    let line = |(index, line): (usize, &str)| {
        if line.starts_with(['$', '@']) { format!("{line}\n") } else { format!("{}. {line}\n", index + 1) }
    };
    format!("&X1 = test\n{}", lines.split(" / ").enumerate().map(line).collect::<String>())
}

fn checked_with(lines: &str, search: Option<Search>) -> Report {
    let folder = folder_with(&[("t.atf", atf(lines).as_bytes())]);
    let mut check = Check::of([folder.path()]);
    check.search = search;
    takiltum::check(&check, &Options::default()).unwrap()
}

pub fn checked(lines: &str) -> Report {
    checked_with(lines, None)
}

pub fn text(report: &Report) -> &CheckedText {
    let Block::Checked(text) = &report.output[0] else { panic!("no text") };
    text
}

#[test]
fn each_kind_is_recognised_and_its_error_found() {
    let cases = [
        ("7 a-ra2 1 7 / a-ra2 2 14 / a-ra2 3 22 / a-ra2 4 28", "multiplication by 7", "3/product: 22 for 21"),
        ("1 & 2.24 / 2 & 4.48 / 3 & 7.12 / 4 & 9.36 / 5 & 13", "multiplication by 2 24", "5/product: 13 for 12"),
        ("1 7.31 / 2 15 / 3 22.30 / 4 30", "multiplication by 7 30", "1/product: 7 31 for 7 30"),
        (
            "igi 25-gal2-bi 3.24 / igi 27 2.13.20 / igi 30 2 / igi 32 1.52.30",
            "reciprocals",
            "1/reciprocal: 3 24 for 2 24",
        ),
        (
            "igi 48 1.15 / igi 50 1.12 / igi 54 1.06.40 / igi 1.05 56.15 / igi 1.21 44.26.40",
            "reciprocals",
            "4/number: 1 05 for 1 04",
        ),
        ("5 igi 12 / 6 igi 10 / 7 igi nu / 8 igi nu / 9 igi 6.40", "reciprocals", "4/reciprocal: nu for 7 30"),
        ("11 & 2.01 / 12 & 2.24 / 14 & 2.49 / 14 & 3.16 / 15 & 3.45", "squares", "3/side: 14 for 13"),
        (
            "1.21-e 9 ib2-si8 / 1.40-e 10 ib2-si8 / 2.10-e 11 ib2-si8 / 2.24-e 12 ib2-si8",
            "square roots",
            "3/square: 2 10 for 2 01",
        ),
        ("3 27 / 4 1.04 / 5 2.05 / 6 3.37 / 7 5.43", "cubes", "4/cube: 3 37 for 3 36"),
        ("8-e 2 ba-si8 / 27-e 3 ba-si8 / 1.04-e 4 ba-si8 / 2.50-e 5 ba-si8", "cube roots", "4/cube: 2 50 for 2 05"),
        (
            "9 a-ra2 9 1.21 / a-ra2 12.09 / a-ra2 1.49.22 / a-ra2 16.24.09 / a-ra2 2.27.37.21",
            "successive multiplications by 9 (powers)",
            "3/power: 1 49 22 for 1 49 21",
        ),
        (
            "3 a-ra2 3 9 / 9 a-ra2 3 27 / 27 a-ra2 3 1.21 / 1.22 a-ra2 3 4.03 / 4.03 a-ra2 3 12.09",
            "successive multiplications by 3 (powers)",
            "4/previous power: 1 22 for 1 21",
        ),
        (
            "2.04 igi-bi 28.48 / 4.10 igi-bi 14.24 / 8.20 igi-bi 7.12 / 16.40 igi-bi 3.36",
            "reciprocal pairs, doubled and halved",
            "1/number: 2 04 for 2 05",
        ),
        (
            "22.09.12.36.15 & 2.55 & 5.37 / 17.58.56.24.01.40 & 7.53 & 16.26 / 17.04 & 8 & 17 / 14.15.33.45 & 39 & 1.29",
            "rows like Plimpton 322's, without the leading 1 in column I",
            "2/III: 16 26 for 16 25",
        ),
        (
            "1(u) 2(disz) a-ra2 5(disz) 1(disz) / a-ra2 6(disz) 1(disz) 1(u) 2(disz) / a-ra2 7(disz) 1(disz) 2(u) 5(disz) / a-ra2 2(u) la2 1(disz) 3(disz) 4(u) 8(disz)",
            "multiplication by 12",
            "3/product: 1 25 for 1 24",
        ),
    ];
    for (lines, kind, finding) in cases {
        let report = checked(lines);
        let tables: Vec<String> = text(&report).tables.iter().map(|table| table.description.to_string()).collect();
        assert_eq!(
            (tables, findings(&report), text(&report).unchecked.len()),
            (vec![kind.into()], vec![finding.into()], 0),
            "{lines}"
        );
    }
}

#[test]
fn nothing_is_accused_without_ground() {
    let innocent = [
        "a-sza3 u3 mi-it-har-ti ak-mur-ma 45-e / 1 wa-s,i-tam 2 ib2-si8",
        "2-e 1 ib2-si8 / 4-e 2 ib2-si8 / 8-e 3 ib2-si8 / 16-e 4 ib2-si8 / 32-e 5 ib2-si8 / 1.04-e 6 ib2-si8",
        "2-e 1 ba-si8 / 12-e 2 ba-si8 / 36-e 3 ba-si8 / 1.20-e 4 ba-si8",
        "1 & 1 / 2 & 3 / 3 & 6 / 4 & 10 / 5 & 15 / 6 & 21",
        "igi 5 12 / igi 6 10 / igi 7 8.34.17 / igi 8 7.30 / igi 9 6.40",
        "igi 1 1 / igi 1.01 59.00.59 / igi 1.02 58.03.52 / igi 1.03 57.08.34 / igi 1.04 56.15",
        "5 a-ra2 5 25 / 6 a-ra2 6 36 / 7 a-ra2 7 49 / 8 a-ra2 1 8 / a-ra2 2 16",
        "25 a-ra2 20 8.20 / a-ra2 30 12.30 / a-ra2 40 16.40 / a-ra2 50 20.50 / a-ra2 1 24",
        "1 & 9 / 2 & 18 / 3 & 27 / @column 2 / 1 & [8] / 2 & [16] / 3 & 24 / 4 & 32",
        "25 a-ra2 1 25 / a-ra2 2 50 / a-ra2 3 [...]5 / a-ra2 4 1.4[...] / a-ra2 5 2.05 / a-ra2 6 2(disz) 3(u) x / a-ra2 7 2.55",
    ];
    for lines in innocent {
        assert_eq!(findings(&checked(lines)), [""; 0], "{lines}");
    }
    assert!(piped(&atf(innocent[0]), &["check", "-"]).ok().contains("No table"));
}

#[test]
fn a_finding_says_whose_it_is() {
    let report = checked_with(
        "25 a-ra2 1 25 / a-ra2 2 50 / a-ra2 3 1.15!(16) / a-ra2 4 1.41!(40) / a-ra2 5 2.[06] / a-ra2 6 2.31 / a-ra2 7 2.55! / a-ra2 8 3.20 / a-ra2 9 3.45",
        Some(Search::default()),
    );
    let blames: Vec<_> =
        report.findings.iter().map(|finding| (finding.row.as_str(), finding.blame.unwrap().words())).collect();
    assert_eq!(
        blames,
        [
            ("3", "the scribe's, marked by the editor"),
            ("4", "the editor's correction"),
            ("5", "the editor's restoration"),
            ("6", "unmarked")
        ]
    );
    assert_eq!(text(&report).notes[0].row, "7");
    let first = |index: usize| report.findings[index].explanations[0].sentence.to_string();
    assert!(
        first(0).starts_with("The scribe wrote 1 15 as 1 16") && first(1).starts_with("The editor wrote 1 40 as 1 41")
    );
    crate::explain::assert_replays(&report.findings, 10);
}

#[test]
fn an_error_that_is_carried_forward_is_one_finding() {
    let cases = [
        (
            "9 a-ra2 9 1.21 / a-ra2 9 12.09 / a-ra2 9 1.49.21 / a-ra2 9 16.23.09 / a-ra2 9 2.27.28.21 / a-ra2 9 22.07.15.09",
            "4/power: 16 23 09 for 16 24 09",
        ),
        (
            "2.05 28.48 / 4.10 14.24 / 8.20 7.12 / 16.40 3.38 / 33.20 1.49 / 1.06.40 54.30",
            "4/reciprocal: 3 38 for 3 36",
        ),
        (
            "25 a-ra2 1 25 / a-ra2 2 50 / a-ra2 3 1.15 / a-ra2 4 1.50 / a-ra2 5 2.15 / a-ra2 6 2.40",
            "4/product: 1 50 for 1 40",
        ),
    ];
    for (lines, finding) in cases {
        let report = checked_with(lines, Some(Search::default()));
        assert_eq!(findings(&report), [finding]);
        assert_eq!(report.findings[0].carried.iter().map(|line| &line.row).collect::<Vec<_>>(), ["5", "6"]);
        assert_ne!(kinds(&report.findings[0].explanations[0].slips), "neighbour-row");
    }
}

#[test]
fn breaks_are_restored_from_the_rule_if_that_fits_what_survives() {
    let report = checked(
        "25 a-ra2 14 5.50 / a-ra2 15 6.15 / a-ra2 16 x.40 / a-ra2 [...] 7.05 / a-ra2 18 7.20 [...] / a-ra2 19 7.55 / a-ra2 20 8.20 / [...] / [...] / a-ra2 50 20.50",
    );
    let proposed: Vec<String> = text(&report)
        .restorations
        .iter()
        .map(|remark| format!("{}: {}", remark.row, remark.proposed.as_ref().unwrap()))
        .collect();
    assert_eq!(proposed, ["3: 6 40", "4: 17", "8: 30", "8: 12 30", "9: 40", "9: 16 40"]);
    assert_eq!(findings(&report), ["5/product: 7 20 ... for 7 30"]);
}

#[test]
fn a_fragment_is_restored_to_the_regular_numbers_that_fit() {
    let fitting = (1..60i64.pow(4)).filter(|n| n % 3600 == 26 * 60 + 40 && 60i128.pow(12) % i128::from(*n) == 0);
    let json = command(&["restore", "[...] 26 40", "--places", "4", "--format", "json"]).json();
    let rows = json["output"][0]["table"]["rows"].as_array().unwrap();
    assert_eq!(
        rows.iter().map(|row| row[0].as_str().unwrap()).collect::<Vec<_>>(),
        fitting.map(|n| takiltum::Number::from(n).to_string()).collect::<Vec<_>>()
    );
    assert_eq!([&rows[0][0], &rows[0][1]], ["26 40", "2 15"]);
}

#[test]
fn a_user_adds_a_kind_without_rust() {
    let kind = b"kind triangles(n)\ncalled \"triangular numbers\"\nwritten \"n total\"\norder n\ncopy n * (n + 1) / 2 to total\nend";
    let folder =
        folder_with(&[("kinds.scribe", kind), ("t.atf", atf("1 & 1 / 2 & 3 / 3 & 6 / 4 & 11 / 5 & 15").as_bytes())]);
    let text = command_in(folder.path(), &["check", "t.atf", "--kinds", "kinds.scribe", "--explain"], b"").ok();
    assert!(
        text.contains("triangular numbers, 5 lines")
            && text.contains("total 11 for 10")
            && text.contains("one wedge too many"),
        "{text}"
    );
}

#[test]
fn odd_lines_and_bad_files_do_not_stop_the_rest() {
    let odd = "&X1 = a\n@obvrese\n$ nonsense\n1. 7 a-ra2 1 7\n2. a-ra2 2 14\n3. a-ra2 3 2.75\n4. a-ra2 4 29\n5. a-ra2 5 35\n&X2 = empty\n";
    let folder = folder_with(&[("a.json", b"{\"cdl\": ["), ("b.atf", odd.as_bytes())]);
    let ran = command_in(folder.path(), &["check", "."], b"");
    assert!(ran.out.contains("29 for 28") && ran.status == 2, "{}", ran.out);
    for words in
        ["b.atf, line 2", "did you mean `@obverse`?", "b.atf, line 3", "b.atf, line 6", "X2 has no lines", "a.json"]
    {
        assert!(ran.err.contains(words), "{words}: {}", ran.err);
    }
}
