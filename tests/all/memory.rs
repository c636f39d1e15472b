//! The library with its files in memory, as a program that has no disk would call it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use takiltum::{Check, MemoryFiles, Options, Report, Session, Source};

/// A table of reciprocals with one false line: the reciprocal of 8 is 7 30.
const RECIPROCALS: &str = "&P000001 = Reciprocals
@obverse
1. igi 2 30
2. igi 3 20
3. igi 4 15
4. igi 5 12
5. igi 6 10
6. igi 8 7 20
7. igi 9 6 40
8. igi 10 6
9. igi 12 5
10. igi 15 4
";

fn options_with(contents: &[(&str, &str)]) -> Options {
    let mut files = MemoryFiles::default();
    for (path, text) in contents {
        files.insert(path, *text);
    }
    let mut options = Options::default();
    options.files = Arc::new(files);
    options
}

fn run(path: &str, options: &Options) -> takiltum::Result<Report> {
    takiltum::run(&Source::open_in(&*options.files, Path::new(path), &options.limits)?, options)
}

fn computed(report: &Report) -> Vec<String> {
    report.findings.iter().map(|finding| finding.computed.to_string()).collect()
}

#[test]
fn use_follows_paths_from_the_script_that_names_them() {
    let options = options_with(&[
        ("work/main.scribe", "use \"../lib/outer.scribe\"\nexpect r = 2;05\nexpect r = 3"),
        ("lib/outer.scribe", "use \"./inner.scribe\""),
        ("lib/inner.scribe", "let r = 2;05"),
    ]);
    let report = run("work/main.scribe", &options).unwrap();
    assert_eq!(report.failed, 1);
    assert_eq!(report.failures[0].place(), Some(("work/main.scribe", 3)));
}

#[test]
fn a_file_is_the_same_by_any_path() {
    let options = options_with(&[("a.scribe", "use \"lib/b.scribe\""), ("lib/b.scribe", "use \"../a.scribe\"")]);
    let error = run("a.scribe", &options).unwrap_err();
    assert_eq!(error.message(), "`../a.scribe` is already being read: these files use each other");
}

#[test]
fn compare_with_reads_a_sheet() {
    let script = "for n in [2, 3, 4]\n  copy n * n to product\n  next row\nend\ncompare with \"squares.csv\"";
    let options = options_with(&[("work/main.scribe", script), ("work/squares.csv", "product\n4\n9\n17\n")]);
    assert_eq!(computed(&run("work/main.scribe", &options).unwrap()), ["16"]);
}

#[test]
fn check_reads_a_file() {
    let options = options_with(&[("table.atf", RECIPROCALS)]);
    let report = takiltum::check(&Check::of(["table.atf"]), &options).unwrap();
    assert_eq!(computed(&report), ["7 30"]);
}

#[test]
fn check_reads_the_tablets_of_a_folder_in_order() {
    let names = ["box/z.atf", "box/a/b.ATF", "box/.old/c.atf", "box/~$d.csv", "box/photo.png", "boxes/e.atf"];
    let options = options_with(&names.map(|name| (name, RECIPROCALS)));
    let check = Check::of(["box"]);
    let files: Vec<PathBuf> = check.files_in(&*options.files).into_iter().map(Result::unwrap).collect();
    assert_eq!(files, ["box/a/b.ATF", "box/z.atf"].map(PathBuf::from));
    assert_eq!(computed(&takiltum::check(&check, &options).unwrap()), ["7 30", "7 30"]);
}

#[test]
fn check_reads_standard_input() {
    let mut files = MemoryFiles::default();
    files.set_standard_input(RECIPROCALS);
    let mut options = Options::default();
    options.files = Arc::new(files);
    assert_eq!(computed(&takiltum::check(&Check::of(["-"]), &options).unwrap()), ["7 30"]);
}

#[test]
fn the_disk_is_out_of_reach() {
    assert!(Path::new("Cargo.toml").is_file() && Path::new("tablets").is_dir());
    let options = options_with(&[]);
    for script in ["use \"Cargo.toml\"", "compare with \"Cargo.toml\""] {
        let error = takiltum::run(&Source::new("mine", script), &options).unwrap_err();
        assert_eq!(error.message(), "cannot read Cargo.toml: there is no such file");
    }
    let report = takiltum::check(&Check::of(["tablets"]), &options).unwrap();
    assert_eq!(report.errors[0].message(), "cannot read tablets: there is no such file");
}

#[test]
fn a_file_keeps_its_limit() {
    let mut options = options_with(&[("long.scribe", &"\n".repeat((1 << 20) + 1))]);
    options.limits.file_megabytes = 1;
    assert_eq!(run("long.scribe", &options).unwrap_err().message(), "long.scribe is past the limit of 1 MB for a file");
}

#[test]
fn a_saved_session_names_its_files_from_its_folder() {
    let mut session = Session::new(options_with(&[("lib/r.scribe", "let r = 2;05")]));
    session.enter(Source::new("line", "use \"lib/r.scribe\""), &mut Report::default(), |_, _| false).unwrap();
    assert_eq!(session.script(Path::new("lib")).unwrap(), "use \"r.scribe\"\n");
}
