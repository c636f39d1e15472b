//! Worked problems in prose. The texts are made up, in the idioms of the real ones.

use takiltum::report::{Agreement, Stage};
use takiltum::{Check, Options, Report};

use crate::check::text;
use crate::common::*;

fn numbered(lines: &str) -> String {
    let line = |(index, line): (usize, &str)| format!("{}. {line}\n", index + 1);
    format!("&X1 = test\n{}", lines.split(" / ").enumerate().map(line).collect::<String>())
}

fn checked(lines: &str) -> Report {
    let folder = folder_with(&[("t.atf", numbered(lines).as_bytes())]);
    takiltum::check(&Check::of([folder.path().join("t.atf")]), &Options::default()).unwrap()
}

pub fn arithmetic(report: &Report) -> Vec<String> {
    let steps = text(report).problems.iter().flat_map(|problem| &problem.steps);
    steps
        .filter(|step| step.agreement == Agreement::Agrees)
        .map(|step| step.arithmetic.as_ref().unwrap().to_string())
        .collect()
}

pub const OPENING: &str = "ZA.E 1/2 7 he-pe₂ 3.30 ta-mar / 3.30 NIGIN 12.15 ta-mar";

#[test]
fn each_operation_is_read_in_akkadian_and_in_logograms() {
    for (line, wanted) in [
        ("7 a-na 1.30 ta-na-aš-ši-i-ma 10.30 i-il-li", "7 × 1 30 = 10 30"),
        ("7 a-na 1.30 IL₂-ma 10.30 IN.SUM", "7 × 1 30 = 10 30"),
        ("7(disz) a-na 1(disz) 3(u) _nim_-ma 1(u) 3(u) ta-mar", "7 × 1 30 = 10 30"),
        ("7 A.RA₂ 1,30 DU-ma 10,30", "7 × 1 30 = 10 30"),
        ("4 u₃ 6 šu-ta-ki-il-ma 24 i-li", "4 × 6 = 24"),
        ("1.10 DU₇.DU₇-ma 1.21.40", "the square of 1 10 = 1 21 40"),
        ("pa-ni 1.12 pu-ṭu₂-ur-ma 50 i-li-a-am", "the reciprocal of 1 12 = 50"),
        ("IGI 13 u₂-ul ip-pa-ṭa-ar mi-nam a-na 13 lu-uš-ku-un ša 6.30 i-na-ad-di-nam 30 GAR.RA", "6 30 ÷ 13 = 30"),
        ("ZA.E 2.01-E 11 IB₂.SI₈ ta-mar", "the root of 2 01 = 11"),
        ("ba-se-e 2.01 šu-li-ma 11 ta-mar", "the root of 2 01 = 11"),
        ("3.22.30 mi-nam BA.SI₈ 1.30", "the cube root of 3 22 30 = 1 30"),
        ("15 a-na 2.30 DAH.HA 2.30.15 ta-mar", "15 + 2 30 00 = 2 30 15"),
        ("10 u₃ 20 u₃ 1.40 ku-mu-ur-ma 2.10 i-li", "10 + 20 + 1 40 = 2 10"),
        ("25 i-na li-ib-bi 1 u₂-su₂-uh-ma 35 te-zi-ib", "1 00 − 25 = 35"),
        ("50 e-li 20 mi-nam i-te-er 30 i-te-er", "50 − 20 = 30"),
        ("35 a-na ši-na e-ṣi₂-ip-ma 1.10", "35 × 2 = 1 10"),
        ("25 šu-ul-li-iš 1.15 ta-mar", "25 × 3 = 1 15"),
        ("IGI 7-GAL₂ 2.20 le-qe₂ 20 ta-mar", "1/7 of 2 20 = 20"),
        ("ši-ni-pa-at 45 le-qe₂-ma 30 i-li", "2/3 of 45 = 30"),
        ("6 a-na 1(BAN₂) 5 SILA₃ i-ši 1.30 ta-mar", "6 × 15 = 1 30"),
    ] {
        let report = checked(line);
        assert_eq!(arithmetic(&report), [wanted], "{line}");
        assert!(report.findings.is_empty() && report.doubts.is_empty(), "{line}");
    }
}

#[test]
fn a_statement_is_no_step_and_an_unstated_result_is_worked_out() {
    let report = checked(
        "30 US₂ u₃ 7 SAG UL.GAR 50 US₂ EN.NAM / ZA.E 1 u₃ 40 ku-mu-ur he-pe₂-ma 50 ta-mar / 8 i-na 50 BA.ZI 42 ta-mar",
    );
    assert_eq!(arithmetic(&report), ["half of 1 40 = 50", "50 − 8 = 42"]);
    assert!(report.findings.is_empty() && report.doubts.is_empty());
    assert_eq!(text(&report).problems[0].steps[0].agreement, Agreement::Unstated);
}

#[test]
fn a_slip_of_copying_is_told_from_one_of_calculation() {
    let copied = checked(&format!("{OPENING} / 12.15 a-na 4 i-ši 48 ta-mar / 49 a-na 2 i-ši 1.38 ta-mar"));
    assert_eq!(
        (findings(&copied), copied.findings[0].made_in),
        (vec!["3/product: 48 for 49".into()], Some(Stage::Copying))
    );
    let worked = checked(&format!(
        "{OPENING} / 12.15 a-na 4 i-ši 48 ta-mar / 48 a-na 2 i-ši 1.36 ta-mar / 1.36 he-pe₂ 48 ta-mar"
    ));
    assert_eq!(
        (findings(&worked), worked.findings[0].made_in),
        (vec!["3/product: 48 for 49".into()], Some(Stage::Calculation))
    );
    let carried: Vec<String> =
        worked.findings[0].carried.iter().map(|line| format!("{} {}", line.row, line.computed)).collect();
    assert_eq!(carried, ["4 1 38", "5 49"]);
    assert_eq!(findings(&checked(&format!("{OPENING} / 12.16 a-na 4 i-ši 49 ta-mar"))), ["3/operand: 12 16 for 12 15"]);
}

#[test]
fn an_editor_answers_for_his_own_numbers() {
    let blame = |line: &str| checked(&format!("{OPENING} / {line}")).findings[0].blame.unwrap().words();
    assert_eq!(blame("12.15 a-na 3 i-ši 36.[40] ta-mar"), "the editor's restoration");
    assert_eq!(blame("12.15 a-na 3 i-ši 36.45!(35) ta-mar"), "the scribe's, marked by the editor");
    assert_eq!(blame("12.15 a-na 3 i-ši 36.35!(45) ta-mar"), "the editor's correction");
}

#[test]
fn what_is_uncertain_is_a_doubt_or_unread() {
    let unlike = checked(&format!("{OPENING} / 12.15 a-na 4 i-ši 2.17.30 ta-mar"));
    let named = checked(&format!("{OPENING} / a-na šu-up-lim i-ši 2.17.31 ta-mar"));
    assert!(unlike.findings.is_empty() && unlike.doubts.len() == 1 && named.findings.is_empty());
    assert_eq!(text(&named).problems[0].steps[2].agreement, Agreement::Unread);
    assert!(checked(&format!("{OPENING} / 6 a-na 1.00.01 i-ši 6.06 ta-mar")).findings.is_empty());
}

#[test]
fn lost_numbers_are_restored() {
    let report = checked(&format!("{OPENING} / 12.15 a-na 4 i-ši [...] / [...] a-na 7 i-ši 2.20 ta-mar"));
    let proposed: Vec<String> =
        text(&report).restorations.iter().map(|remark| remark.proposed.as_ref().unwrap().to_string()).collect();
    assert_eq!(proposed, ["49", "20"]);
}

const IGI_BI: &str = "1 A.ŠA₃ US₂ UGU SAG 7 DIRI / ZA.E 1/2 7 he-pe₂ 3.30 ta-mar / 3.30 NIGIN 12.15 ta-mar a-na 1 A.ŠA₃ DAH 1.12.15 ta-mar \
    / 8.30 IB₂.SI₈ a-na 3.30 DAH u₃ BA.ZI 12 US₂ 5 SAG ta-mar / ne-pe₂-šum / ZA.E 6 a-na 5 i-ši 30 ta-mar / 30 a-na 3 i-ši 1.30 ta-mar / 1.30 he-pe₂ 46 ta-mar";

#[test]
fn a_transcribed_script_runs_and_fails_only_where_the_text_is_wrong() {
    let folder = folder_with(&[("t.atf", numbered(IGI_BI).as_bytes())]);
    let transcribed = |more: &[&str]| command_in(folder.path(), &[&["transcribe", "t.atf"], more].concat(), b"");
    let first = transcribed(&["--row", "3"]).ok();
    assert!(
        first.contains("# 2: ZA.E 1/2 7 he-pe₂")
            && first.contains("expect it matches 1 12 15")
            && !first.contains("46"),
        "{first}"
    );
    assert_eq!(report(&first).expectations, 6);
    let all = piped(&transcribed(&[]).ok(), &["--format", "json"]);
    assert!(all.status == 1 && all.out.contains("\"failed\":1") || all.out.contains("\"failed\": 1"), "{}", all.out);
    transcribed(&["--row", "40"]).refused("they begin at 1, 6");
    transcribed(&["--output", "t.atf"]).refused("input");
    piped("&X1\n1. a-na be-li-ia\n", &["transcribe", "-"]).refused("no worked problem");
}

#[test]
fn a_step_is_searched_and_drawn() {
    let folder = folder_with(&[("t.atf", numbered(&IGI_BI.replace("ne-pe₂-šum", "ne-pe₂-šum <b>")).as_bytes())]);
    let json = command_in(folder.path(), &["check", "t.atf", "--explain", "--format", "json"], b"").json();
    assert_eq!(json["findings"][0]["explanations"][0]["slips"][0]["kind"], "wedge-miscount");
    assert_eq!(json["output"][0]["checked"]["problems"][0]["steps"][0]["agreement"], "agrees");
    let html = command_in(folder.path(), &["check", "t.atf", "--format", "html"], b"").ok();
    assert!(html.contains("<span class=\"step wrong\">46</span>") && html.contains("&lt;b&gt;"));
}

#[test]
fn a_user_adds_words() {
    let atf = numbered(&format!("{OPENING} / 12.15 a-na 4 ZUB-ma 48 ta-mar"));
    let folder = folder_with(&[
        ("t.atf", atf.as_bytes()),
        ("ours.txt", &utf16("multiply: ZUB\r\n")),
        ("bad.txt", b"\nmultipy: ZUB"),
    ]);
    let run = |more: &[&str]| command_in(folder.path(), &[&["check", "t.atf"], more].concat(), b"");
    assert!(run(&[]).ok().contains("no findings") && run(&["--vocabulary", "ours.txt"]).ok().contains("48 for 49"));
    run(&["--vocabulary", "bad.txt"]).refused("did you mean `multiply`");
}

#[test]
fn a_step_that_could_be_a_line_of_a_table_is_judged_once() {
    let report = checked(&format!("{OPENING} / 12.15 A.RA₂ 12.15 2.30.03.46 / 2.30.03.45-E 12.15 IB₂.SI₈"));
    assert_eq!(findings(&report), ["3/product: 2 30 03 46 for 2 30 03 45"]);
    assert!(report.doubts.is_empty() && text(&report).tables.is_empty());
}
