//! A question in one line, and the prompt's commands that do the work of a subcommand.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use takiltum::render::Style;
use takiltum::{Error, MemoryFiles, Options, Prompt, Report, Search, Terminal};

use crate::common::*;

fn first_kinds(question: &str) -> String {
    let report = command(&["explain", question, "--format", "json"]).json();
    let told = &report["findings"][0]["explanations"][0];
    assert_eq!(self::report(told["script"].as_str().unwrap()).hypotheses[0].verdict.word(), "explains");
    told["slips"].as_array().unwrap().iter().map(|slip| slip["kind"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_question_is_searched_as_a_script_is() {
    assert_eq!(first_kinds("9 01 for 8 01"), "wedge-miscount");
    assert_eq!(first_kinds("3 12 01 for 16 05 * 5"), "zero-inserted reciprocal-confused");
    assert_eq!(first_kinds("[1 56 56] 58 14 56 15 FOR (1;23 46 02 30)^2 # row 2"), "places-merged");
    assert_eq!(first_kinds("2(ban₂) for 2(barig)"), "neighbour-unit");
    assert_eq!(first_kinds("16 for sum([n for n in range(1, 5)])"), "wedge-miscount");
    assert_eq!(command(&["explain", "9", "01", "for", "8", "01"]).ok(), command(&["explain", "9 01 for 8 01"]).ok());
    assert!(command(&["explain", "8 01 for 13 * 37"]).ok().contains("No findings"));
}

#[test]
fn a_file_of_that_name_wins_and_half_a_question_is_refused() {
    let folder = folder_with(&[("9 01 for 8 01", b"copy 8 01 to II\ncopy 12 49 to III\ncompare with plimpton322")]);
    assert!(command_in(folder.path(), &["explain", "9 01 for 8 01"], b"").ok().contains("9-II: 9 01 for 8 01"));
    command(&["explain", "9 01 for"]).refused("not a whole question");
    command(&["explain", "9 71 for 8 01"]).refused("71");
    command(&["explain", "[...] for 8 01"]).refused("nothing of");
    command(&["explain", "9 01 for 8 01 +"]).refused("ends too soon");
    command(&["explain", "9 01 for 8 01\nshow 5"]).refused("one line");
    command(&["explain", "ten for 8 01"]).refused("ten");
}

/// Keeps what a prompt prints and saves.
#[derive(Default)]
struct Transcript(String);

impl Terminal for Transcript {
    fn print(&mut self, text: &str) {
        self.0 += text;
    }

    fn complain(&mut self, error: &Error) {
        self.0 += &format!("{}: {}\n", error.message(), error.hint().unwrap_or(""));
    }

    fn remember(&mut self, _: &str) {}

    fn watch(
        &mut self,
        search: Search,
        work: &dyn Fn(&Search) -> takiltum::Result<Report>,
    ) -> takiltum::Result<Report> {
        work(&search)
    }

    fn save(&mut self, _: &Path, text: &str, _: &[PathBuf]) -> takiltum::Result<bool> {
        self.0 += text;
        Ok(true)
    }
}

const TABLE: &str = "&X1\n1. igi 2 30\n2. igi 3 21\n3. igi 4 15\n4. igi 5 12\n5. igi 6 10\n";

/// What the prompt answers to the last of some lines.
fn answer(lines: &[&str]) -> String {
    let mut files = MemoryFiles::default();
    files.insert("my table.atf", TABLE);
    let mut options = Options::default();
    options.files = Arc::new(files);
    let mut prompt = Prompt::new(Transcript::default(), options, Style::default());
    for line in lines {
        prompt.terminal().0.clear();
        prompt.take(line);
    }
    std::mem::take(&mut prompt.terminal().0)
}

#[test]
fn each_command_answers_as_the_subcommand_does() {
    let folder = folder_with(&[("my table.atf", TABLE.as_bytes())]);
    let same: [(&str, &[&str]); 7] = [
        (":explain 9 01 for 8 01", &["explain", "9 01 for 8 01"]),
        (":explain '3 12 01 for 16 05 * 5' --slips 1", &["explain", "3 12 01 for 16 05 * 5", "--slips", "1"]),
        (":weigh plimpton322 pq --row 9", &["weigh", "plimpton322", "pq", "--row", "9"]),
        (":check \"my table.atf\"", &["check", "my table.atf"]),
        (":check \"my table.atf\" --explain", &["check", "my table.atf", "--explain"]),
        (":restore [...] 26 40 --places 4", &["restore", "[...] 26 40", "--places", "4"]),
        (":measure 1 kuš 2 šu-si", &["measure", "1 kuš 2 šu-si"]),
    ];
    for (line, arguments) in same {
        assert_eq!(answer(&["let unused = 9 01", line]), command_in(folder.path(), arguments, b"").ok(), "{line}");
    }
    assert!(answer(&[":check --frobnicate t.atf"]).contains("has no `--frobnicate`"));
}

#[test]
fn a_question_may_use_the_users_names_and_changes_nothing() {
    let asked = ["let side = 13", "side * 37", ":explain 9 01 for ans"];
    assert!(answer(&asked).contains("wrote 8 01 as 9 01"), "{}", answer(&asked));
    assert!(answer(&["let side = 13", ":explain 9 01 for side * 37", ":tablet"]).contains("is empty"));
}

#[test]
fn explain_after_a_hypothesis_searches_its_row() {
    let told = answer(&[":row 9", "copy 8 01 to II misreading 8 as 9", "end", ":explain"]);
    assert!(told.contains("9-II: 9 01 for 8 01") && !told.contains("2-III"), "{told}");
    assert!(answer(&["row 15"]).ends_with("write `:row 15`\n"), "{}", answer(&["row 15"]));
}

#[test]
fn a_change_of_notation_leaves_earlier_lines_as_they_were() {
    assert_eq!(answer(&[":notation degrees", "1 12;15"]), "1`12°15´\n");
    assert!(answer(&[":notation roman"]).contains("the notations are spaces"));
    let lines =
        [":notation commas", "let a = [1,30]", ":notation degrees", "45´", ":notation dots", "let b = [1,30, ans]"];
    assert_eq!(answer(&[&lines[..], &["a[1] + count(b) + b[3]"]].concat()), "1.33;45\n");
    let saved = answer(&[&lines[..], &[":save mine.scribe"]].concat());
    report(&format!("{}\nexpect a = [90] and b = [1, 30, 0;45]", saved.split("Saved").next().unwrap()));
}

#[test]
fn a_table_with_signs_can_be_typed_a_line_at_a_time() {
    let lines = [
        "tablet arcs",
        "arc",
        "0;30",
        "-2;10",
        "end",
        "copy 30",
        "next row",
        "copy -2;10",
        "compare with arcs exactly",
    ];
    assert!(answer(&lines).contains("1 finding in 2 rows of arcs: 1-arc."), "{}", answer(&lines));
}

#[test]
fn an_error_points_into_the_question_and_not_into_its_script() {
    let ran = command(&["explain", "9 for 1/7"]);
    assert!(ran.status == 2 && ran.err.contains("│ 9 for 1/7") && !ran.err.contains("compare with"), "{}", ran.err);
}
