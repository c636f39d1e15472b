//! Where a table ends: the lines that are never accused, and those that are only doubted.

use crate::check::{atf, checked, text};
use crate::common::*;

const NINE: &str = "9 a-ra2 1 9 / a-ra2 2 18 / a-ra2 3 27 / a-ra2 4 36";
const BARE: &str = "20 & 2.24 / 30 & 3.36 / 40 & 4.48 / 50 & 6";

#[test]
fn true_lines_at_a_tables_end_are_checked_as_what_they_are() {
    let cases = [
        (format!("{NINE} / 8.20 a-ra2 1 8.20"), vec!["multiplication by 9", "single products"]),
        (format!("{NINE} / a-ra2 7 56 / a-ra2 8 1.04"), vec!["multiplication by 9", "multiplication by 8"]),
        (format!("{BARE} / 1 & 7 / 2 & 14"), vec!["multiplication by 7 12", "multiplication by 7"]),
        (format!("{BARE} / 7.12 & 7.12 / 51.50.24"), vec!["multiplication by 7 12"]),
        (format!("{BARE} / 7 12 7 12 / 51 50 24 / 7.12 & 8.20"), vec!["multiplication by 7 12", "reciprocals"]),
        ("3 9 / 4 16 / 5 25 / $ single ruling / 1 1 / 2 8 / 3 27 / 4 1.04".into(), vec!["squares", "cubes"]),
        ("3 9 / 4 16 / 5 25 / @reverse / 6 36 / 7 49".into(), vec!["squares"]),
        ("41 a-ra2 41 28.01 / 42 a-ra2 42 29.24 / 42.30 a-ra2 42.30 30.00.06.15".into(), vec!["squares"]),
    ];
    let ambiguous = checked("6.40 a-ra2 4 26.40 / 6.40 a-ra2 5 33.20 / 6.40 a-ra2 6 40 / [...] / 6.40 a-ra2 8 53.20");
    assert_eq!(findings(&ambiguous), [""; 0]);
    for (lines, tables) in cases {
        let report = checked(&lines);
        let described: Vec<String> = text(&report).tables.iter().map(|table| table.description.to_string()).collect();
        assert_eq!(described, tables, "{lines}");
        assert_eq!((report.findings.len(), report.doubts.len(), text(&report).unchecked.len()), (0, 0, 0), "{lines}");
    }
}

#[test]
fn two_thirds_opens_the_reciprocals() {
    for opening in ["1 & 40", "2/3 & 40", "1-da 2/3-bi 40-am3"] {
        let report = checked(&format!("{opening} / 2 & 30 / 3 & 20 / 4 & 15"));
        assert!(report.findings.is_empty() && report.doubts.is_empty(), "{opening}");
        assert!(text(&report).unchecked[0].text.to_string().starts_with("two thirds"), "{opening}");
    }
}

#[test]
fn a_line_that_another_reading_makes_right_is_a_doubt_with_that_reading() {
    let cases = [
        ("5 / 10 / 20 / 40 / 1.20 / 2.35", "6", "2 35 is the total of the 5 lines above"),
        ("1 18 / 2 36 / 3 54 / 4 1.12 / 5 54", "5", "may turn here, and go back to 54"),
        ("a-ra2 30 4.30 / a-ra2 40 6 / a-ra2 50 7.30 / a-ra2 1 8", "4", "another table, multiplication by 8"),
        ("5 / 25 / 2.05 / 10.25 / 52.05 / 1.48.30.25", "6", "lacks 2 lines before it"),
        ("1 & 9 / 2 & 18 / 3 & 27 / 4 & 36 [1]", "4", "[1] may be a footnote's mark"),
        ("9 / 27 / 1.21 / 4.03 / 12.09 / 7 / 21 / 1.03 / 3.09", "6", "another series may begin here"),
        ("25 a-ra2 3 1.16", "1", "no table stands round it"),
    ];
    for (lines, row, why) in cases {
        let report = checked(lines);
        assert_eq!(findings(&report), [""; 0], "{lines}");
        assert_eq!(report.doubts.len(), 1, "{lines}");
        assert_eq!(report.doubts[0].finding.row, row, "{lines}");
        assert!(report.doubts[0].why.to_string().contains(why), "{lines}: {}", report.doubts[0].why);
    }
}

#[test]
fn a_long_right_number_outweighs_a_short_one() {
    let report = checked("igi 54 1.06.40 / igi 1 1 / igi 1.04 56.15 / igi 1.22 44.26.40");
    assert_eq!(findings(&report), ["4/number: 1 22 for 1 21"]);
    let report = checked("a-ra2 5 3.42.13.20 / a-ra2 6 4.26.40 / a-ra2 7 5.11.06.40 / a-ra2 8 5.11.06.40");
    assert_eq!(findings(&report), ["4/product: 5 11 06 40 for 5 55 33 20"]);
}

#[test]
fn doubts_and_unread_lines_stand_apart_from_findings_in_every_format() {
    let file = atf("1 & 18 / 2 & 36 / 3 & 5¿4 / 4 & 1.12 / 5 & 1.30 / 6 & 1.12");
    let report = piped(&file, &["check", "-"]).ok();
    assert!(report.contains("no findings, 1 doubt, 1 line unread."), "{report}");
    assert!(report.contains("Doubts\n  6: by the table's rule, product 1 12 for 1 48; but the function"), "{report}");
    let json = piped(&file, &["check", "-", "--format", "json"]).json();
    let doubt = &json["doubts"][0];
    assert_eq!([&doubt["row"], &doubt["inscribed"], &doubt["computed"]], ["6", "1 12", "1 48"]);
    assert_eq!(json["output"][0]["checked"]["unread"][0]["row"], "3");
    for format in ["csv", "markdown", "latex", "html"] {
        let written = piped(&file, &["check", "-", "--format", format]).ok();
        assert!(written.contains("may turn here") && written.to_lowercase().contains("unread"), "{written}");
    }
}

#[test]
fn broken_prose_is_no_table_of_roots() {
    let report = checked("[2] {gana2}[... 9] IB2.SI8 / [... 16] IB2.SI8");
    assert!(text(&report).tables.is_empty() && text(&report).restorations.is_empty());
}

#[test]
fn no_scribe_is_named_for_a_composite_or_a_restoration() {
    let composite = atf("1 & 9 / 2 & 18 / 3 & 27 / 4 & 36 / 5 & 45!(46) / 6 & 55").replace("&X1", "&Q000001");
    let restored = atf(&format!("{NINE} / a-ra2 5 45 / a-ra2 6 54 / a-ra2 7 1.[04]"));
    let script = "for n in range(1, 6)\ncopy n\ncopy 9 * n\nnext row\nend\ncompare with \"q.atf\"";
    let folder =
        folder_with(&[("q.atf", composite.as_bytes()), ("r.atf", restored.as_bytes()), ("s", script.as_bytes())]);
    for arguments in [&["check", "q.atf", "--explain"][..], &["check", "r.atf", "--explain"], &["explain", "s"]] {
        for format in ["text", "html"] {
            let written = command_in(folder.path(), &[arguments, &["--format", format]].concat(), b"").ok();
            assert!(written.contains("The editor") && !written.contains("he scribe"), "{written}");
        }
    }
}

/// After AO 6456, obverse ii 32. Its number is left out, and is in fact 1 29 12 19 26 34 23 19 49 38 08 36 52 20 44 26 40.
#[test]
fn no_right_value_is_guessed_for_a_line_whose_number_is_not_given() {
    let report = checked(
        "igi 1.27.53.26.15 40.57.36 / igi 1.28.53.20 40.30 / igi <1.29> [...] gal2-bi 40.21.42.41.09 / igi 1.30 40 / igi 1.31.07.30 39.30.22.13.20",
    );
    assert_eq!(findings(&report), [""; 0]);
}
