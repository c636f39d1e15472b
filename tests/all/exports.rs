//! The formats in which a report leaves, and the files that are written.

use std::process::Command;

use takiltum::bundled;

use crate::common::*;

/// Text that each format would obey if it were let through.
pub const HOSTILE: &str =
    "=1+1 <script>alert(1)</script> <b>x</b> \\input{x} $y$ 100% a_b #1 ^^M & *bold* [l](u) | `c` ~ \x1b[31m šṣḫŋ₂ 𒁹";

pub fn hostile_script() -> String {
    format!(
        "heading \"{HOSTILE}\"\nsay \"{HOSTILE}\"\nshow \"{HOSTILE}\", -1\nwrite \"{HOSTILE}\" to \"{HOSTILE}\"\nprint tablet\n\
         figure \"{HOSTILE}\"\ndraw axes \"{HOSTILE}\", \"{HOSTILE}\"\ndraw points [1], [2], \"{HOSTILE}\"\nend\n"
    )
}

#[test]
fn users_text_stays_text() {
    let script = hostile_script() + &format!("hypothesis \"{HOSTILE}\" on plimpton322 row 1\ncopy 1 59 to II\nend");
    let forbidden: [(&str, &[&str]); 5] = [
        ("text", &[]),
        ("html", &["<script>alert", "<b>x"]),
        ("markdown", &["<script", "<b>", " *bold", "[l]", " `c", " $y"]),
        ("latex", &["\\input", "$y$", "100%", "a_b", " #1", "^^", " & *"]),
        ("csv", &["\"=1"]),
    ];
    for (format, markup) in forbidden {
        let text = piped(&script, &["--format", format]).ok();
        assert!(text.contains("alert") && !text.contains('\x1b'), "{format}");
        markup.iter().for_each(|markup| assert!(!text.contains(markup), "{format} lets {markup} through"));
    }
    assert_eq!(piped(&script, &["--format", "json"]).json()["hypotheses"][0]["name"], HOSTILE);
    assert!(!piped(&script, &["--format", "svg"]).ok().contains("<script"));
}

#[test]
fn each_format_sets_a_derivation() {
    for format in ["markdown", "latex", "csv"] {
        insta::assert_snapshot!(format, command(&["run", "abdulaziz", "--format", format]).ok().replace('\r', ""));
    }
}

#[test]
fn csv_is_safe_from_spreadsheets_and_reads_back() {
    let folder = folder_with(&[]);
    for (program, columns) in [("plimpton322", ["I", "III"]), ("reciprocal-table", ["number", "reciprocal"])] {
        command_in(folder.path(), &["run", program, "--notation", "colons", "--output", "out.csv"], b"").ok();
        assert!(!std::fs::read_to_string(folder.path().join("out.csv")).unwrap().contains(':'));
        let script = bundled::program(program).unwrap().text.replace("compare with plimpton322", "")
            + "\ncompare with \"out.csv\"";
        let json = command_in(folder.path(), &["--format", "json"], script.as_bytes()).json();
        let comparison = &json["output"].as_array().unwrap().last().unwrap()["comparison"];
        let cells = comparison["rows"].as_array().unwrap().iter().flat_map(|row| row["cells"].as_array().unwrap());
        assert!(cells.clone().count() >= 45 && cells.into_iter().all(|cell| cell["agreement"] == "agrees"));
        assert!(columns.iter().all(|name| comparison["columns"].as_array().unwrap().contains(&(*name).into())));
    }
    assert_eq!(piped("copy 1;30\ncopy 1 05", &["--format", "csv"]).ok(), "\"I\",\"II\"\r\n\"1 30\",\"1 05\"\r\n");
}

#[test]
fn a_file_is_written_whole_or_not_at_all_and_never_over_an_input() {
    let files: [(&str, &[u8]); 4] = [
        ("t.csv", b"I\n5\n"),
        ("s.txt", b"copy 5\ncompare with \"t.csv\""),
        ("bad.scribe", "show 1\nshow ⁻7".as_bytes()),
        ("old.md", b"old"),
    ];
    let folder = folder_with(&files);
    let run = |arguments: &[&str]| command_in(folder.path(), arguments, b"");
    run(&["run", "s.txt", "-o", "./t.csv"]).refused("inputs");
    run(&["run", "s.txt", "-o", "s.txt"]).refused("inputs");
    run(&["check", ".", "-o", "t.csv"]).refused("inputs");
    run(&["run", "bad.scribe", "-o", "old.md"]).refused("not regular");
    run(&["run", "s.txt", "-o", "out.docx"]).refused("which format");
    run(&["run", "curves"]).ok();
    files.iter().for_each(|(name, bytes)| assert_eq!(std::fs::read(folder.path().join(name)).unwrap(), *bytes));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), files.len());
    assert_eq!(run(&["run", "s.txt", "-o", "old.md"]).ok(), "");
    assert!(
        std::fs::read_to_string(folder.path().join("old.md"))
            .unwrap()
            .starts_with("| row | I inscribed | I computed |")
    );
}

#[test]
fn figures_are_drawn_from_computed_values_where_the_command_line_says() {
    let count =
        |program: &str, element: &str| command(&["run", program, "--format", "svg"]).ok().matches(element).count();
    // Each series has one more mark, in the legend.
    assert_eq!(count("curves", "<circle"), 3 * 38 + 3);
    assert_eq!(count("gaps", "fill=\"#0072B2\""), 14);
    assert_eq!((count("gaps", "\n0;06\n"), count("rectangles", "<polyline"), count("cane", "cane 15")), (1, 4, 1));
    let folder = folder_with(&[]);
    command_in(folder.path(), &["--figures", "out"], b"figure \"../../up\"\ndraw line [0, 1], [0, 1]\nend").ok();
    assert!(folder.path().join("out/1-up.svg").is_file());
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles() {
    let folder = folder_with(&[
        ("hostile.scribe", hostile_script().as_bytes()),
("wide.scribe", b"take 7^99 and 11^99\ndouble both\nsay left\nshow left, right, left\nfor n in range(1, 20)\ncopy 7^n\nend\nprint tablet"),
        ("t.atf", "1. 7 a-ra₂ 1 7\n2. a-ra₂ 2 [14]\n3. a-ra₂ 3 22\n4. a-ra₂ 4 x\n".as_bytes()),
    ]);
    let programs = bundled::programs().map(|program| vec!["run", program.name, "--working"]);
    let others = [
        vec!["run", "hostile.scribe"],
        vec!["check", "t.atf", "--explain"],
        vec!["run", "robson", "--notation", "cuneiform"],
        vec!["eval", "2^9000"],
        vec!["run", "wide.scribe"],
        vec!["run", "wide.scribe", "--words", "--notation", "commas"],
    ];
    for arguments in programs.chain(others) {
        command_in(folder.path(), &[&arguments[..], &["-o", "out.tex"]].concat(), b"").ok();
        let compiled = Command::new("pdflatex")
            .args(["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "out.tex"])
            .current_dir(&folder)
            .output()
            .unwrap();
        let log = String::from_utf8_lossy(&compiled.stdout);
        assert!(compiled.status.success() && !log.contains("Overfull"), "{arguments:?}: {log}");
    }
}

#[test]
fn a_direction_control_is_shown_as_its_code() {
    let script = hostile_script().replace(HOSTILE, "a\u{202E}b");
    for format in ["text", "json", "csv", "markdown", "latex", "html", "svg"] {
        let text = piped(&script, &["--format", format]).ok();
        assert!(!text.contains('\u{202E}') && text.to_uppercase().contains("202E"), "{format}");
    }
    piped("show \"\u{2067}\", nonsense", &[]).refused("show \"[U+2067]\", nonsense");
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn typeset_places_stay_apart() {
    let folder = folder_with(&[]);
    command_in(folder.path(), &["run", "plimpton322", "-o", "t.tex"], b"").ok();
    Command::new("pdflatex").args(["-interaction=nonstopmode", "t.tex"]).current_dir(&folder).output().unwrap();
    let text = Command::new("pdftotext").args(["-layout", "t.pdf", "-"]).current_dir(&folder).output().unwrap();
    let text = String::from_utf8(text.stdout).unwrap();
    assert!(text.contains("[1 59 00] 15"), "{text}");
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn a_typeset_working_is_split_only_if_it_is_longer_than_a_page() {
    let folder = folder_with(&[]);
    let working = |steps: usize| format!("take 1\n{}halve it\nsay \"done\"\n", "add 1\n".repeat(steps));
    command_in(folder.path(), &["-o", "t.tex"], (working(25).repeat(3) + &working(60)).as_bytes()).ok();
    Command::new("pdflatex").args(["-interaction=nonstopmode", "t.tex"]).current_dir(&folder).output().unwrap();
    let text = Command::new("pdftotext").args(["-layout", "t.pdf", "-"]).current_dir(&folder).output().unwrap();
    let text = String::from_utf8(text.stdout).unwrap();
    let steps: Vec<usize> = text.split('\u{C}').map(|page| page.matches('+').count()).collect();
    assert!(steps[..2] == [25, 25] && steps.iter().sum::<usize>() == 135, "{steps:?}");
}
