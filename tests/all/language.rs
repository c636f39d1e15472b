//! The language, with the contract's examples and values.

use std::process::{Command, Stdio};

use crate::common::*;

#[test]
fn every_spelling_and_operator_has_its_value() {
    let cases = [
        ("1,59", "1 59"),
        ("1:59", "1 59"),
        ("1;24,51,10", "1;24 51 10"),
        ("1.59.00.15", "1 59 00 15"),
        ("1:59:0:15", "1 59 00 15"),
        ("1,59,0,15", "1 59 00 15"),
        ("125", "2 05"),
        ("0;(08 34 17) * 7", "1"),
        ("1 / 7", "0;(08 34 17)"),
        ("1 / 14", "0;04 (17 08 34)"),
        ("⁻30", "0;02"),
        ("igi 30", "0;02"),
        ("⁻1 04", "0;00 56 15"),
        ("⁻(9 + 1) × 2", "0;12"),
        ("7 − 9", "-2"),
        ("-2^2", "-4"),
        ("2^3^2", "8 32"),
        ("2^-1", "0;30"),
        ("3²", "9"),
        ("floating(0;02 30)", "2 30"),
        ("places(1 00 05 00)", "3"),
        ("last_place(2 30 00)", "30"),
        ("gcd(1 04, 24)", "8"),
        ("floor(-0;30)", "-1"),
        ("root(0;15)", "0;30"),
        ("numerator(2;15) + denominator(2;15)", "13"),
        ("count(regulars(2, 81))", "30"),
        ("first(2, descending(distinct([1, 3, 3, 2])))", "[3, 2]"),
        ("ascending([1 / 7, 0;08])", "[0;08, 0;(08 34 17)]"),
        ("30 matches 0;30 and not 30 = 0;30", "true"),
        ("1 != 2 and 1 <= 1 and (2 >= 3 or 3 ≥ 3)", "true"),
        ("is_regular(7)", "false"),
        ("[n for n in range(1, 4) if n ≠ 2 ordered by -n]", "[4, 3, 1]"),
        ("[[a, b] for a in [1, 2], b in range(a, 2)]", "[[1, 1], [1, 2], [2, 2]]"),
        ("plimpton322[2, III]", "3 12 01"),
        ("plimpton322[13, I]", "1 27 03 45"),
        ("root_to(2, 4)", "1;24 51 10 07"),
        ("decimal(2 / 3, 2)", "0.67"),
        ("differences([9, 4, 1])", "[5, 3]"),
        ("cut(1 / 7, 2)", "0;08 34"),
        ("sum([1, 2])", "3"),
        ("cube_root(1 04)", "4"),
        ("(-1)^(9^40)", "-1"),
    ];
    for (expression, value) in cases {
        assert_eq!(command(&["eval", expression]).ok(), format!("{value}\n"), "{expression}");
    }
}

#[test]
fn a_notation_settles_what_is_ambiguous_and_sets_the_spelling() {
    assert_eq!(command(&["eval", "1.30 + 1 00", "--notation", "dots"]).ok(), "2.30\n");
    assert_eq!(piped("show 3,4, 1 04", &["--notation", "commas"]).ok(), "3,04\t1,04\n");
    assert_eq!(piped("show 3,4", &["--notation", "spaces"]).ok(), "3\t4\n");
    assert_eq!(piped("show 1 / 14", &["--notation", "colons"]).ok(), "0;04:(17:08:34)\n");
    for ambiguous in ["show 3,4", "show [3,4]", "show floating(3,4)", "show 1;24,51"] {
        piped(ambiguous, &[]).refused("could be one number or");
    }
    assert_eq!(output("show regulars(79,81), (3,4)"), "[1 20, 1 21]\t3 04\n");
}

#[test]
fn the_working_is_set_as_the_literature_sets_it() {
    let script = "let r = 2;15\ntake (r - ⁻r) / 2 and (r + ⁻r) / 2\nmultiply both by 6\nmultiply both by 12\nexpect left = 1 05\ncopy left\ncopy right";
    let lines = [
        "(r + ⁻r) / 2 = 2;41 40 / 2 = 1;20 50",
        " 6 × │    0;54 10 │    1;20 50 │ × 6",
        "12 × │    5;25    │    8;05    │ × 12",
        "     │ 1 05 → I   │ 1 37 → II  │\n",
    ];
    assert!(output(script).ends_with(&lines.join("\n")), "{}", output(script));
}

#[test]
fn each_step_does_what_it_says() {
    let steps = [
        ("multiply right by 2 and left by 3", "27, 8"),
        ("add left to both", "18, 13"),
        ("add 1 to left and 2 to right", "10, 6"),
        ("subtract right from both", "5, 0"),
        ("halve both", "4;30, 2"),
        ("double left", "18, 4"),
        ("square right", "9, 16"),
        ("root both", "3, 2"),
        ("swap", "4, 9"),
    ];
    for (step, after) in steps {
        output(&format!("take 9 and 4\n{step}\nexpect [left, right] = [{after}]"));
    }
}

#[test]
fn blocks_and_names_keep_their_scope() {
    let script = "
        let n = 5
        let k = 2
        procedure count down(n)
            let k = k + 1
            if n = 0
                show \"done\", k
            else if n > 9
                show \"never\"
            else
                count down(n - 1)
            end
        end
        Count Down(2)
        show n, k, later(3), [n for n in [1]], n
        define later(n) = if n = 0 then 1 else n * later(n - 1)
        define shared_factor(a, b) = 7
        take 10 and 20
        clear common factors
        expect left matches 1 and shared_factor(1, 1) = 7";
    assert!(output(script).starts_with("done\t3\n5\t2\t6\t[1]\t5\n"));
}

#[test]
fn use_brings_definitions_and_constants_and_runs_nothing() {
    let library = b"let head = 25\nshow \"loud\"\ntake 1\nlet seen = left\ndefine times(n) = head * n";
    let folder = folder_with(&[
        ("library.scribe", library),
        ("main.scribe", b"use \"library.scribe\"\nuse \"library.scribe\"\nshow times(3)"),
    ]);
    assert_eq!(command(&["run", folder.path().join("main.scribe").to_str().unwrap()]).ok(), "1 15\n");
}

#[test]
fn scripts_saved_on_windows_or_pasted_from_a_page_just_work() {
    let clean = "let r = 1 04 - 2\ntake r * 2 and 3\nshow \"r\", first(1, [left])\n";
    let pasted = "Let r\u{A0}= 1\u{2009}04 − 2\nTAKE r × 2 And 3\nShow “r”, ﬁrst(1, [left])\n";
    let windows = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
    for bytes in [
        pasted.as_bytes(),
        windows.as_bytes(),
        &utf16(clean),
        b"let r = 1\xA004 - 2\ntake r \xD7 2 and 3\nshow \x93r\x94, first(1, [left])",
    ] {
        assert_eq!(command_in(&std::env::temp_dir(), &["run", "-"], bytes).ok(), output(clean));
    }
}

#[test]
fn missing_and_surplus_rows_are_reported_and_spoil_no_other() {
    let tablet = "tablet t\nn | s\n1 | 1\n2 | 4\n4 | 17\n5 | [26]\n6 | 3x\n7 | 49\nend\n";
    let script = format!("{tablet}for n in [1, 2, 3, 4, 5, 6]\ncopy n\ncopy n^2\nnext row\nend\ncompare with t");
    assert_eq!(findings(&report(&script)), ["3/s: 17 for 16"]);
    let text = output(&script);
    for words in ["missing from the script: 6.", "own count: (3).", "what survives agrees: 4-s."] {
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn a_row_with_an_error_is_not_passed_over_for_a_lost_one() {
    let script = "tablet t\nn | p\n9 | 3 45\n10 | 4 11\n[...] | [...]\nend\nfor n in [9, 10]\ncopy n\ncopy 25 * n\nnext row\nend\ncompare with t";
    assert_eq!(findings(&report(script)), ["2/p: 4 11 for 4 10"]);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = folder_with(&[("long.scribe", b"for n in range(1, 1000000)\nshow n\nend")]);
    let mut child = Command::new(TAKILTUM)
        .args(["run", "long.scribe"])
        .current_dir(&folder)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn every_diagnostic_is_as_it_was() {
    insta::glob!("..", "errors/*.scribe", |path| {
        let ran = command_in(path.parent().unwrap(), &["run", path.file_name().unwrap().to_str().unwrap()], b"");
        assert_eq!(ran.status, if path.ends_with("false-claim.scribe") { 1 } else { 2 });
        // The hint of a missing file names the folder in which the tests are run.
        let said = ran.err.split("  help: it was looked for").next().unwrap();
        insta::assert_snapshot!(ran.out + said);
    });
}

#[test]
fn a_mixed_fraction_is_refused_with_both_readings() {
    command(&["eval", "1 1/2"]).refused("could be 1;30 or 1 01 / 2");
    piped("take 2 * 1 06 2/3", &[]).refused("could be 1 06;40 or 1 06 02 / 3");
    assert_eq!(output("show 1 01/2, 1 1 / 2, 1 30/2, 1 3/2"), "30;30\t30;30\t45\t31;30\n");
}
