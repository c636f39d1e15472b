//! A step agrees, or is a finding, only if everything in its clause has a part in it. The texts are made up.

use takiltum::render::{Format, Style, render};
use takiltum::report::Agreement;

use crate::check::{checked, text};
use crate::common::*;
use crate::measure_texts::checked_file;
use crate::problems::{OPENING, arithmetic};

#[test]
fn each_term_and_each_word_that_changes_one_is_read() {
    for (line, wanted) in [
        ("4 u₃ 9 u₃ 16 ku-mu-ur-ma 29 i-li", "4 + 9 + 16 = 29"),
        ("4 u₃ 9 a-na 25 DAH.HA 38 ta-mar", "25 + 4 + 9 = 38"),
        ("7 u₃ 9 i-na 40 BA.ZI 24 ta-mar", "40 − 7 − 9 = 24"),
        ("ba-ma-at 14 a-na 6 i-ši 42 ta-mar", "7 × 6 = 42"),
        ("IGI 12 a-na 7 i-ši 35 ta-mar", "5 × 7 = 35"),
        ("ša-lu-uš-ta-šu a-na 3 i-ši 12.15 ta-mar", "4 05 × 3 = 12 15"),
        ("1/2-šu a-na 4 i-ši 24.30 ta-mar", "6 07 30 × 4 = 24 30"),
        ("2 šu-ši u₃ 7 UL.GAR 2.07 ta-mar", "2 00 + 7 = 2 07"),
        ("2 ME a-na 4 i-ši 13.20 ta-mar", "3 20 × 4 = 13 20"),
        ("8 i-na 31 zi-ma 23 ta-mar", "31 − 8 = 23"),
        ("17 GAM 4 DU-ma 1.08", "17 × 4 = 1 08"),
        ("17 a-na 26 TAB-ma 43", "17 + 26 = 43"),
        ("17 TA 26 LA₂-ma re-hi 9", "26 − 17 = 9"),
        ("2(u) 5(disz) a-na 1(disz) 3(u) i-szi 3(u) 7(disz) 3(u) ta-mar", "25 × 1 30 = 37 30"),
        ("4 a-na 4(u) 1(disz) i-szi 2(disz) 4(u) 4(disz) ta-mar", "4 × 41 = 2 44"),
        ("4(u) 1(disz) a-na 4 i-szi 2(disz) 4(u) 4(disz) ta-mar", "41 × 4 = 2 44"),
    ] {
        let report = checked(&format!("{OPENING} / {line}"));
        assert_eq!(arithmetic(&report)[2..], [wanted], "{line}");
        assert!(report.findings.is_empty() && report.doubts.is_empty(), "{line}");
    }
}

#[test]
fn an_operand_on_the_clay_is_never_passed_over_for_the_last_result() {
    let report = checked(&format!("{OPENING} / 13.15 a-na ši-na te-ṣi-ip-ma 24.30"));
    assert_eq!(findings(&report), ["3/operand: 13 15 for 12 15"]);
    let unlike = checked(&format!("{OPENING} / 47 a-na ši-na te-ṣi-ip-ma 24.30"));
    assert_eq!((arithmetic(&unlike).len(), unlike.findings.len() + unlike.doubts.len()), (2, 1));
}

#[test]
fn the_last_result_is_not_blamed_because_an_earlier_number_would_serve() {
    let report = checked(&format!("{OPENING} / 2.01 u₃ 23 ku-mu-ur-ma 2.24 i-li / IB₂.SI₈ 2.24 le-qe₂-ma 11 i-li"));
    assert_eq!(findings(&report), ["4/root: 11 for 12"]);
}

#[test]
fn what_is_left_over_is_named_and_the_step_is_not_confirmed() {
    for (line, named) in [("23 6 a-na 7 i-ši 42 ta-mar", "`23`"), ("ba-ma-at 6 a-na 7 i-ši 42 ta-mar", "`ba-ma-at`")]
    {
        let report = checked(&format!("{OPENING} / {line}"));
        let step = text(&report).problems[0].steps.last().unwrap();
        assert!(report.findings.is_empty() && step.agreement == Agreement::Unread, "{line}");
        assert!(step.reason.as_ref().unwrap().to_string().contains(named), "{line}");
    }
}

#[test]
fn a_step_that_is_true_only_against_its_words_is_not_confirmed() {
    for line in [
        "IGI.BI a-na 4 i-ši 49 ta-mar",
        "mi-ši-il-šu a-na 4 i-ši 49 ta-mar",
        "12 u₃ 13 u₃ iš-te-en UL.GAR 25 ta-mar",
        "12 u₃ 13 u₃ iš-te-en UL.GAR 26 ta-mar",
        "45 a-di ma-la-tim e-ṣi-ip 1.30 ta-mar",
        "5 GIN₂ u₃ 3 MA.NA UL.GAR 8 ta-mar",
        "40 i-na 15 BA.ZI 25 ta-mar",
        "46 ša ta-mu-ru a-na 2 i-ši 1.32 ta-mar",
    ] {
        let report = checked(&format!("{OPENING} / {line}"));
        assert_eq!((arithmetic(&report).len(), findings(&report)), (2, vec![]), "{line}");
    }
}

#[test]
fn a_true_sum_vouches_for_the_terms_of_its_difference() {
    let report = checked(&format!("4 US₂ / {OPENING} / 5 a-na 20 DAH u₃ BA.ZI 25 u₃ 16 ta-mar"));
    assert_eq!(findings(&report), ["4/difference: 16 for 15"]);
}

#[test]
fn results_that_are_only_the_editors_are_counted() {
    let report = checked(&format!("{OPENING} / 12.15 a-na 4 i-ši [49] ta-mar"));
    assert!(render(&report, Format::Text, Style::default()).contains("(1 of them wholly restored"));
}

#[test]
fn a_number_in_a_clause_that_names_another_is_no_operand() {
    let report = checked(&format!("{OPENING} / ša 9 e-li SAG i-te-ru a-na 9 i-ši-ma 1.50.15 i-li"));
    assert_eq!((arithmetic(&report).len(), report.findings.len()), (3, 0));
}

#[test]
fn a_miscopied_operand_is_found_in_a_step_that_states_no_result() {
    let report = checked(&format!("{OPENING} / 3.30 i-na 12.25 ta-na-sa₃-ah 4 a-na 8.45 ta-na-ši-ma 35"));
    assert_eq!(findings(&report), ["3/operand: 12 25 for 12 15"]);
}

#[test]
fn idle_numbers_are_counted_and_marked() {
    let report = checked(&format!("7 US₂ 53 SAG 1.11 A.ŠA₃ / {OPENING}"));
    let idle: Vec<&str> = text(&report).problems[0].idle.iter().map(|number| number.text.as_str()).collect();
    assert_eq!(idle, ["53", "1.11"]);
    assert!(render(&report, Format::Text, Style::default()).contains("2 of its 8 numbers had no part"));
    assert!(render(&report, Format::Html, Style::default()).contains("title=\"in no step\">53</span>"));

    let mostly = checked(&format!("{OPENING} / $ single ruling / 53 US₂ 19 SAG 1.11 A.ŠA₃ / 26 US₂ 17 SAG 1.13 A.ŠA₃"));
    let words = render(&mostly, Format::Text, Style::default());
    assert!(words.contains("Most of this text was not read: 6 of the 11 numbers"), "{words}");
}

#[test]
fn a_ledger_is_no_worked_problem_and_no_table() {
    let report = checked(
        "2(u) gurusz u4 3(disz)-sze3 / a2-bi u4 1(gesz2) / 5(disz) udu zi-ga 3(disz) masz2 / 4(asz) sze gur ba-zi 2(asz) \
         / 3(ban2) 3(disz) [...] / 3(ban2) 3(disz) [...] / 1(ban2) 2(disz) [...] / 3(ban2) 3(disz) [...]",
    );
    assert!(text(&report).has_nothing_checked() && report.findings.is_empty() && report.doubts.is_empty());
}

#[test]
fn line_numbers_with_no_dot_are_no_results() {
    let lines =
        "1 at-ta 7 a-na 6 ta-na-ši\n2 42 i-li ba-ma-at 42 te-he-pe\n3 21 a-na 9 tu-ṣa-ab-ma\n4 30 mi-it-har-tum\n";
    let report = checked_file("pasted.txt", lines);
    assert_eq!(arithmetic(&report), ["7 × 6 = 42", "half of 42 = 21", "21 + 9 = 30"]);
    let list = checked_file("list.txt", "1 šu-si\n2 šu-si\n3 šu-si\n4 šu-si\n5 šu-si\n");
    assert_eq!(text(&list).tables[0].lines.len(), 5);
}

#[test]
fn degrees_and_minutes_are_places() {
    let report = checked("3°30´ it-ti 3°30´ šu-ta-ki-il-ma 12°15´ / 1` a-na 12°15´ ṣí-ib-ma 1`12°15´");
    assert_eq!(arithmetic(&report), ["3 30 × 3 30 = 12 15", "1 00 00 + 12 15 = 1 12 15"]);
}
