//! Lines of tables that are true, though they are laid out or typed in an unusual way, and false ones among them.

use crate::check::{atf, checked, text};
use crate::common::*;
use crate::measure_texts::checked_file;

#[test]
fn a_true_line_is_not_accused() {
    for (lines, least_checked) in [
        (
            "IGI 1.20 & 45 / IGI 1.21 & 44.26.40 / IGI 1 [... & ...] / IGI 1 [... & ...] / IGI 1.30 & 40 / IGI 1.36 & 37.30",
            4,
        ),
        ("12.12 a-ra₂ 1 12.12 / a-ra₂ 2 24.24 / a-ra₂ 3 36+36 / a-ra₂ 4 48.48", 4),
        (
            "8(gesz2) a-ra2 1(disz) & 8(gesz2) / a-ra2 2(disz) 1(gesz'u) & 6(gesz2) / a-ra2 3(disz) & 2(gesz'u) 4(gesz2)",
            2,
        ),
        // The reciprocal of 1 04 48 is 55 33 20, and that of 1 05 32 09 36 has seven places.
        ("IGI 1.04 56.15 / IGI 1.04.48 55.33.20 / IGI 1.05.32.09.36 54.55.53.54 / 22.30 / IGI 1.06.40 54", 4),
        ("IGI 2.40 22.30 / IGI 2.46.40 21.36 / IGI 2.57.46.40 20.00.15 / IGI 3 20", 4),
        ("1 & 5 & 1 KUŠ₃ / 1.20 & 6.40 & 1 1/3 KUŠ₃ / 1.30 & 7.30 & 1 1/2 KUŠ₃ / 2 & 10 KUŠ₃ / 3 & 15 KUŠ₃", 5),
    ] {
        let report = checked(lines);
        assert_eq!(findings(&report), [""; 0], "{lines}");
        assert!(text(&report).checked() >= least_checked, "{lines}");
    }
}

#[test]
fn an_error_is_found_whatever_marks_stand_round_it() {
    for (lines, wanted) in [
        ("9 a-ra₂ 1 9 / a-ra₂ 2 18 / ø 3 28 / a-ra₂ 4 36", "3/product: 28 for 27"),
        ("1(IKU){gana₂} & 1.40 / 2(IKU){gana₂} & 3.20 / 3(IKU){gana₂} & 6 / 4(IKU){gana₂} & 6.40", "3/number: 6 for 5"),
        ("1(iku) asza5 & 1.40 / 2(iku) asza5 & 3.20 / 3(iku) asza5 & 6 / 4(iku) asza5 & 6.40", "3/number: 6 for 5"),
        ("1 kus3 , 5 / 2 kus3 , 10 / 3 kus3 , 16 / 4 kus3 , 20", "3/number: 16 for 15"),
        ("1 gin₂ , 1 / 2 gin₂ , 2 / 3 ma-na , 3 / 4 gin₂ , 4 / 5 gin₂ , 5", "3/measure: 3 ma-na for 3"),
        ("7 a-ra₂ 1 7 / a-ra₂ 2 14 / a-ra₂ 3 21 / a-ra₂ 4 28 & 9 / a-ra₂ 5 35", ""),
        ("1(BAN₂) , 10 / 2(BAN₂)@v , 20 / 3(BAN₂)@v , 35 / 4(BAN₂) , 40", "3/number: 35 for 30"),
        ("1(BARIG) *PI , 1 / 2(BARIG) *(PI) , 2 / 3(BARIG) *PI , 4 / 4(BARIG) *PI , 4", "3/number: 4 for 3"),
        ("5 & 1 KUŠ₃ & 12 / 10 & 2 KUŠ₃ & 6 / 15 & 3 KUŠ₃ & 4", ""),
        ("1 kuš₃ & 5 & 12 / 2 kuš₃ & 10 & 6 / 3 kuš₃ & 15 & 5 / 4 kuš₃ & 20 & 3", "3/reciprocal: 5 for 4"),
    ] {
        assert_eq!(findings(&checked(lines)).concat(), wanted, "{lines}");
    }
    let remarks = "measure,number,notes\n2 kuš,10,collated\n3 kuš,16,see photo 4\n4 kuš,20,collated\n5 kuš,25,\n";
    assert_eq!(findings(&checked_file("t.csv", remarks)), ["2/number: 16 for 15"]);
    assert_eq!(
        findings(&checked_file("t.txt", "𒐕\t𒐗 𒑱 𒐕\n𒐖\t𒐚 𒑱 𒐖\n𒐗\t𒐝 𒑱 𒐘\n𒐘\t𒌋𒐖 𒑱 𒐘\n")),
        ["3/product: 9 00 04 for 9 00 03"]
    );
}

#[test]
fn a_further_column_with_no_rule_is_said_to_be_unchecked() {
    let report = checked("1 kuš₃ & 5 & 17 / 2 kuš₃ & 10 & 23 / 3 kuš₃ & 15 & 41");
    assert!(report.findings.is_empty() && text(&report).notes.len() == 3);
    assert!(text(&report).notes[0].text.to_string().contains("is not checked"));
}

#[test]
fn a_bare_fraction_among_grains_is_of_a_shekel() {
    let report = checked(
        "28 še & 9.20 / 29 še & 9.40 / igi-6-gal₂ & 10 / igi-6-gal₂ 10 še & 13.20 / igi-4-gal₂ & 15 / 1/3 gin₂ & 20",
    );
    assert!(report.findings.is_empty() && report.doubts.is_empty());
    assert_eq!(text(&report).tables.iter().map(|table| table.lines.len()).collect::<Vec<_>>(), [6]);
}

#[test]
fn a_second_entry_on_a_line_makes_no_blocks() {
    let lines =
        "igi 2 30 / igi 3 20 igi 4 15 / igi 5 12 / igi 6 10 / igi 8 7.30 / igi 9 6.50 / igi 10 6 igi 12 5 / igi 15 4";
    assert_eq!(findings(&checked(lines)), ["6/reciprocal: 6 50 for 6 40"]);
}

#[test]
fn a_header_is_kept_above_a_column_of_words_with_numbers() {
    let folder = folder_with(&[("t.csv", b"month,A,B\nI,7,14 Leo\nII,9,12 Virgo\n")]);
    let script = b"copy 7 to A\nnext row\ncopy 8 to A\ncompare with \"t.csv\"\n";
    assert!(command_in(folder.path(), &["run", "-"], script).ok().contains("1 finding"));
}

#[test]
fn every_finding_can_be_asked_why() {
    for lines in [
        "1 kuš₃ , 5 / 2 kuš₃ , 10 / 3 kuš₃ , 25 / 4 kuš₃ , 20",
        "1 kuš₃ , 5 / 2 kuš₃ , 10 / 3 kuš₃ , 16!(15) / 4 kuš₃ , 20",
        "1 kuš₃ & 5 & 12 / 2 kuš₃ & 10 & 6 / 3 kuš₃ & 15 & 5 / 4 kuš₃ & 20 & 3",
        "1 & 11.15 / 2 & 22.30 / 3 & 33.45 / 4 & 0 / 5 & 56.15",
        "1 & 45 / 2 & 1.30 / 3 & 2.15 / 4 & 0",
        "IGI 1.52.30 32 / IGI [1].<55>.12 31.15 / IGI 2 30 / IGI 2.05 28.48",
    ] {
        let folder = folder_with(&[("t.atf", atf(lines).as_bytes())]);
        let json = command_in(folder.path(), &["check", "t.atf", "--explain", "--format", "json"], b"").json();
        assert!(json["findings"][0]["search"]["slips"] == 2, "{lines}");
        command_in(folder.path(), &["fit", "t.atf"], b"").ok();
    }
}

#[test]
fn a_kind_that_fails_on_a_line_says_so() {
    let kind = "kind shares(n)\n    written \"n share\"\n    order n\n    copy 12 / (4 - n) to share\nend\n";
    let folder = folder_with(&[("k.scribe", kind.as_bytes()), ("t.atf", atf("1 4 / 2 6 / 3 12 / 4 7").as_bytes())]);
    let ran = command_in(folder.path(), &["check", "t.atf", "--kinds", "k.scribe"], b"");
    assert!(
        ran.err.contains("X1, 4: the kind `shares` cannot be followed") && ran.err.contains("k.scribe"),
        "{}",
        ran.err
    );
}
