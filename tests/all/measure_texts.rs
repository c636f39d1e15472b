//! `check` on metrological tables, lists and exercises.

use takiltum::{Check, Options, Report};

use crate::check::text;
use crate::common::*;

pub fn checked_file(name: &str, contents: &str) -> Report {
    let folder = folder_with(&[(name, contents.as_bytes())]);
    takiltum::check(&Check::of([folder.path().join(name)]), &Options::default()).unwrap()
}

fn checked(lines: &str) -> Report {
    let numbered = |(index, line): (usize, &str)| {
        if line.starts_with('$') { format!("{line}\n") } else { format!("{}. {line}\n", index + 1) }
    };
    checked_file("t.atf", &format!("&X1 = test\n{}", lines.split(" / ").enumerate().map(numbered).collect::<String>()))
}

#[test]
fn a_table_is_checked_in_each_notation() {
    let wanted = ["3/number: 25 for 15"];
    assert_eq!(findings(&checked("1 kuš₃ , 5 / 2 kuš₃ , 10 / 3 kuš₃ , 25 / 4 kuš₃ , 20")), wanted);
    let cdli = "1(disz) kusz3 5(disz) / 2(disz) kusz3 1(u) / 3(disz) kusz3 2(u) 5(disz) / 4(disz) kusz3 2(u)";
    assert_eq!(findings(&checked(cdli)), wanted);
    assert_eq!(findings(&checked("5 & 1 KUŠ₃ / 10 & 2 KUŠ₃ / 25 & 3 KUŠ₃ / 20 & 4 KUŠ₃")), wanted);
    for sheet in [
        "measure,number\n1 kuš,5\n2 kuš,10\n3 kuš,25\n4 kuš,20\n",
        "row,measure,number\n1,1 kuš,5\n2,2 kuš,10\n3,3 kuš,25\n4,4 kuš,20\n",
    ] {
        let found = findings(&checked_file("t.csv", sheet));
        assert!(found.len() == 1 && found[0].ends_with("/number: 25 for 15"), "{found:?}");
    }
}

#[test]
fn the_order_says_whether_the_measure_or_the_number_is_wrong() {
    let report = checked("1 sila₃ , 1 / 2 sila₃ , 2 / 8 sila₃ , 3 / 4 sila₃ , 4 / 5 sila₃ , 5");
    assert_eq!(findings(&report), ["3/measure: 8 sila₃ for 3"]);
    assert_eq!(report.findings[0].computed_measure.as_deref(), Some("3 sila₃"));
    let blames = |line: &str| {
        checked(&format!("1 sila₃ , 1 / 2 sila₃ , 2 / {line} / 4 sila₃ , 4")).findings[0].blame.unwrap().words()
    };
    assert_eq!(blames("3!(2) sila₃ , 3"), "the scribe's, marked by the editor");
    assert_eq!(blames("3 sila₃ , [5]"), "the editor's restoration");
    assert_eq!(blames("[7 sila₃] , 3"), "the editor's restoration");
    assert_eq!(blames("3 sila₃ , 5!(3)"), "the editor's correction");
}

#[test]
fn lengths_give_way_to_heights_with_no_finding() {
    let report = checked("1 kuš₃ , 5 / 2 kuš₃ , 10 / 3 kuš₃ , 15 / 1 šu-si , 2 / 2 šu-si , 4 / 3 šu-si , 6");
    assert_eq!(
        text(&report).tables.iter().map(|table| &table.kind).collect::<Vec<_>>(),
        ["length table", "height table"]
    );
    let catch_line = checked("1 kuš₃ , 5 / 2 kuš₃ , 10 / 3 kuš₃ , 15 / 1 šu-si , 2");
    assert!(report.findings.is_empty() && catch_line.findings.is_empty());
}

#[test]
fn another_periods_units_are_not_accused() {
    let report = checked("2(barig) , 2 / 3(barig) , 3 / 1(aš) gur , 4 / 2(aš) gur , 8 / 3(aš) gur , 12");
    assert!(report.findings.is_empty() && text(&report).measures.as_ref().unwrap().contains("240"));
    let report = checked("1(barig) , 1 / 2(barig) , 2 / 3(barig) , 3 / 1(aš) gur , 4");
    assert!(report.findings.is_empty() && report.doubts[0].why.to_string().contains("240"));
}

#[test]
fn an_unknown_word_leaves_its_line_unchecked() {
    let report = checked("1 kuš₃ , 5 / 2 kuš₃ , 10 / 3 kuš₃ numun , 30 / 4 kuš₃ 2 zipah , 25 / 5 kuš₃ , 25");
    assert!(report.findings.is_empty() && report.doubts.is_empty());
    assert_eq!(text(&report).unchecked.iter().map(|remark| &remark.row).collect::<Vec<_>>(), ["3", "4"]);
}

#[test]
fn breaks_are_restored_where_the_table_decides() {
    let report =
        checked("1 kuš₃ , 5 / 2 kuš₃ , [...] / 3 kuš₃ , 15 / [...] , 20 / 5 kuš₃ , 25 / [...] / 1/2 ninda 1 kuš₃ , 35");
    let restored: Vec<String> = text(&report).restorations.iter().map(|remark| remark.text.to_string()).collect();
    let wanted = [
        "number [...] should be 10",
        "measure [...] should be 4 kuš₃, with the number 20",
        "measure [...] should be 1/2 ninda, with the number 30",
    ];
    assert_eq!(restored, wanted);
}

#[test]
fn a_list_is_checked_by_its_order_and_an_account_is_not() {
    let report = checked("1 ma-na / 1 1/6 ma-na / 1 1/3 ma-na / 1 1/2 ma-na / 2/3 ma-na / 1 5/6 ma-na / 2 ma-na");
    assert_eq!(
        report.findings.iter().map(|finding| finding.computed_measure.as_deref().unwrap()).collect::<Vec<_>>(),
        ["1 2/3 ma-na"]
    );
    let total = checked("1 sila₃ / 2 sila₃ / 3 sila₃ / 4 sila₃ / 1(ban₂)");
    let account = checked("3 gin₂ / 1 gin₂ / 17 gin₂ / 5 gin₂ / 1/3 ma-na / 2 gin₂");
    assert!(total.findings.is_empty() && text(&account).tables.is_empty());
}

#[test]
fn a_squares_area_is_worked_from_its_side() {
    let exercise = |area: &str| checked(&format!("1/2 ninda-ta-am₃ / ib₂-si₈ / a-ša₃-bi en-nam / a-ša₃-bi {area}"));
    assert!(exercise("15 gin₂").findings.is_empty() && text(&exercise("15 gin₂")).checked() == 1);
    let wrong = &exercise("15 sar").findings[0];
    assert_eq!(wrong.computed_measure.as_deref(), Some("15 gin₂"));
    assert!(wrong.note.as_ref().unwrap().to_string().contains("wrong size"));
}
