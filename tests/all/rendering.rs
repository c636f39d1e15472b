//! How workings are set and told, and how reports are titled.

use crate::common::*;

const SQUARE: &str = "take 1\nhalve it\nkeep it as half\nsquare it\n";
const TOLD: &str = "Halve 1: 0;30, the half. Square 0;30: 0;15.";

fn told(script: &str) -> String {
    piped(script, &["--words"]).ok().replace('\n', " ").trim_end().into()
}

#[test]
fn rules_part_the_columns_that_a_working_has() {
    assert_eq!(output(SQUARE), "1           │ halve\n0;30 (half) │ square\n0;15        │\n");
    assert_eq!(
        output("take 2 and 0;30\nmultiply both by 6\ncopy left to II"),
        "6 × │  2      │ 0;30 │ × 6\n    │ 12 → II │ 3    │\n"
    );
    let steps = output("take 5 50\ndivide by 1;10\nsubtract it from 6 00\ninvert it");
    assert!(
        ["│ ÷ 1;10\n", "│ subtract it from 6 00\n", "│ invert\n"].iter().all(|step| steps.contains(step)),
        "{steps}"
    );
}

#[test]
fn two_runs_stay_level_or_stand_one_above_the_other() {
    let hypothesis = |start: &str| {
        output(&format!(
            "hypothesis \"h\" on plimpton322 row 2\ntake {start}\nmultiply left by (3 instead of 2)\ncopy left to III\nend"
        ))
    };
    let narrow = hypothesis("7 and 8");
    let last = narrow.lines().find(|line| line.contains("14 → III")).unwrap();
    assert!(last.split('║').nth(1).unwrap().contains("21 → III"), "{narrow}");
    assert_eq!(narrow.lines().filter(|line| line.starts_with("> ")).count(), 1);
    let wide = hypothesis("7^30 and 11^30");
    assert!(!wide.contains('║') && wide.contains("\n  as meant\n") && wide.contains("\n  as done\n"), "{wide}");
    assert_eq!(wide.lines().filter(|line| line.starts_with("> ")).count(), 2);
}

#[test]
fn every_format_tells_a_working_in_words() {
    for (script, flag) in [(SQUARE.to_owned(), Some("--words")), (format!("{SQUARE}print working in words"), None)] {
        let run = |format| piped(&script, &["--format", format].into_iter().chain(flag).collect::<Vec<_>>());
        assert_eq!(run("text").ok(), format!("Take 1. {TOLD}\n"));
        for format in ["markdown", "latex", "html"] {
            assert!(run(format).ok().contains(TOLD), "{format}");
        }
        assert!(run("csv").ok().contains("\"Halve 1: 0;30, the half.\"\r\n"));
        assert_eq!(run("json").json()["output"][0]["working"]["words"][2], "Square 0;30: 0;15.");
    }
    assert!(!piped(SQUARE, &["--format", "json"]).ok().contains("words"));
}

#[test]
fn each_kind_of_step_has_its_sentence() {
    assert_eq!(told("take 5 50\ndivide by 1;10"), "Take 5 50. What must be put to 1;10 to give 5 50? 5 00.");
    assert_eq!(told("take 9\ndivide by 4"), "Take 9. Take the reciprocal of 4: 0;15. Multiply 9 by 0;15: 2;15.");
    assert_eq!(
        told("take 2\nsubtract it from 11\nroot it\nsubtract 1\ninvert it\nkeep it as x"),
        "Take 2. Subtract 2 from 11: 9. Take the square root of 9: 3. Subtract 1 from 3: 2. \
         Take the reciprocal of 2: 0;30, called x."
    );
    assert_eq!(
        told("take 2 and 3\nadd 4 to right\nswap\ncopy left to II"),
        "Take 2 on the left and 3 on the right. On the right, add 4 to 3: 7. \
         Swap the columns: 7 on the left and 2 on the right. Copy 7 to column II."
    );
}

#[test]
fn a_name_is_given_before_it_is_used() {
    assert_eq!(
        told("take 3\nadd 2\nkeep it as side\nmultiply by side + 1"),
        "Take 3. Add 2 to 3: 5, the side. Work out side + 1, that is 5 + 1: 6. Multiply 5 by 6: 30."
    );
}

#[test]
fn a_step_is_not_given_the_result_of_lines_left_out() {
    let words = told("take 0\nrepeat 3 00 00 times\nadd 1\nend");
    let steps = words.matches("Add 1 to ").count();
    assert!(
        words.ends_with(&format!("Go on for {} more steps, to 3 00 00.", 10_800 - steps)),
        "{}",
        &words[words.len() - 99..]
    );
}

#[test]
fn hypotheses_and_explanations_are_told_too() {
    let json = command(&["run", "gillings", "--words", "--format", "json"]).json();
    assert!(json["hypotheses"][0]["done"]["words"].to_string().contains("to 2 18 01: 3 12 01"));
    assert!(command(&["run", "gillings", "--words", "--format", "csv"]).ok().contains("\"As done:\""));
    let text = command(&["explain", "plimpton322", "--row", "9", "--slips", "1", "--words"]).ok();
    assert!(text.contains("Copy 8 01 to column II. It is written as 9 01.") && !text.contains('│'), "{text}");
}

#[test]
fn a_scripts_own_procedure_comes_before_the_statement() {
    assert_eq!(output("procedure print working in words\nshow 7\nend\nprint working in words"), "7\n");
}

#[test]
fn a_columns_name_in_a_working_stays_text() {
    let script = "take 2\ndouble it\ncopy it to \"``` <b> \\input{x} \x1b[31m\"";
    for (format, markup) in [("text", "\x1b"), ("html", "<b>"), ("latex", "\\input"), ("markdown", "\n```\n")] {
        for flags in [&["--format", format][..], &["--format", format, "--words"]] {
            let text = piped(script, flags).ok();
            assert!(text.contains("input") && !text.contains(markup), "{flags:?}: {text}");
        }
    }
}

#[test]
fn a_first_comment_is_the_title() {
    let script = "# A <square>\nshow 1";
    let json = piped(script, &["--format", "json"]).json();
    assert!(json["title"] == "standard input" && json["full_title"] == "A <square>");
    assert!(piped(script, &["--format", "html"]).ok().contains("<h1>A &lt;square&gt;</h1>"));
    assert!(piped(script, &["--format", "markdown"]).ok().starts_with("# A &lt;square&gt;\n"));
    assert!(piped(script, &["--format", "latex"]).ok().contains("A \\textless{}square"));
    assert_eq!(piped(script, &[]).ok(), "1\n");
    assert!(piped("show 1 # no title", &["--format", "json"]).json().get("full_title").is_none());
    let summary = takiltum::bundled::program("ybc6967").unwrap().summary();
    assert_eq!(command(&["run", "ybc6967"]).ok().lines().next(), Some(summary));
}

#[test]
fn a_figures_file_is_named_in_whole_words() {
    let folder = folder_with(&[]);
    let long = "word ".repeat(80);
    let figures = ["Price's šiliptum and the ṣiliptum", &long]
        .map(|title| format!("figure \"{title}\"\ndraw line [0, 1], [0, 1]\nend\n"));
    command_in(folder.path(), &["--figures", "."], figures.concat().as_bytes()).ok();
    assert!(folder.path().join("1-prices-šiliptum-and-the-ṣiliptum.svg").is_file());
    assert!(folder.path().join(format!("2{}.svg", "-word".repeat(20))).is_file());
}
