//! What the library tells an editor or a page that shows its reports.

use std::path::PathBuf;
use std::sync::Arc;

use takiltum::render::{self, Style};
use takiltum::{Check, MemoryFiles, Options, Report, Source};

const NINES: &str = "&X1 = nines
#atf: lang sux
@obverse
1. 9 a-ra₂ 1 9
2. a-ra₂ 2 18
#lem: a-ra₂[times]; n; n

3. a-ra₂ 3 27
4. a-ra₂ 4 36
5. a-ra₂ 5 45
6. a-ra₂ 6 44
7. a-ra₂ 7 1.03
";

fn checked(name: &str, text: &str) -> Report {
    let mut files = MemoryFiles::default();
    files.insert(name, text);
    let mut options = Options::default();
    options.files = Arc::new(files);
    takiltum::check(&Check::of(&[PathBuf::from(name)]), &options).unwrap()
}

fn marked_lines(name: &str, text: &str) -> Vec<(usize, &'static str)> {
    let annotations = render::annotations(&checked(name, text), Style::default());
    annotations.iter().map(|annotation| (annotation.line, annotation.grade)).collect()
}

#[test]
fn a_finding_has_its_line_in_the_file_however_lines_end() {
    for ending in ["\n", "\r\n", "\r"] {
        assert_eq!(marked_lines("nines.atf", &NINES.replace('\n', ending)), [(11, "finding")], "{ending:?}");
    }
}

#[test]
fn a_finding_in_a_sheet_has_its_line_past_comments_and_blank_lines() {
    let sheet = "# squares\nside,square\n11,2 01\n\n12,2 24\n13,2 48\n14,3 16\n15,3 45\n16,4 16\n";
    for ending in ["\n", "\r\n"] {
        assert_eq!(marked_lines("squares.csv", &sheet.replace('\n', ending)), [(6, "finding")], "{ending:?}");
    }
}

#[test]
fn a_true_line_is_not_marked_for_another_with_its_number() {
    let marked = marked_lines("nines.atf", &format!("{NINES}6. a-ra₂ 8 1.12\n"));
    assert!(marked.iter().all(|&(line, _)| line == 11), "{marked:?}");
}

#[test]
fn the_outcome_does_not_say_no_findings_of_a_text_that_was_not_checked() {
    assert_eq!(render::outcome(&checked("nines.atf", NINES)).unwrap(), "1 finding");
    let letter = checked("letter.atf", "&X2 = a letter\n1. a-na be-li₂-ia\n2. qi₂-bi₂-ma\n");
    assert_eq!(render::outcome(&letter).unwrap(), "no table or worked problem was found");
}

#[test]
fn an_error_counts_its_column_in_characters() {
    let source = Source::new("mine.scribe", "let width = 2\nsay \"𒐕 š\", widht, 3\nsay 4");
    let error = takiltum::run(&source, &Options::default()).unwrap_err();
    let pointed = error.pointed().unwrap();
    assert_eq!(error.place(), Some(("mine.scribe", 2)));
    assert_eq!((pointed.column, pointed.before, pointed.text, pointed.after), (11, "say \"𒐕 š\", ", "widht", ", 3"));
}
