//! The prompt, on a real pseudo-terminal.

use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use crate::common::*;

struct Prompt(PtySession);

impl Prompt {
    fn open(folder: &Path, arguments: &[&str], no_colour: &str) -> Prompt {
        let mut command = Command::new(TAKILTUM);
        command
            .args(arguments)
            .current_dir(folder)
            .env("TAKILTUM_HISTORY", folder.join("history"))
            .env("TERM", "xterm")
            .env("NO_COLOR", no_colour);
        let mut prompt = Prompt(spawn_command(command, Some(120_000)).unwrap());
        prompt.answer();
        prompt
    }

    /// All that is printed before the next line is asked for. Rustyline turns bracketed paste off
    /// when it has a line, and on when it wants one.
    fn answer(&mut self) -> String {
        let text = self.0.exp_string("\x1b[?2004h").unwrap();
        // The terminal's bytes arrive one to a character.
        let text = String::from_utf8(text.chars().map(|byte| byte as u8).collect()).unwrap_or(text);
        text.rsplit("\x1b[?2004l").next().unwrap().replace('\r', "").trim().into()
    }

    fn keys(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    fn says(&mut self, line: &str) -> String {
        self.keys(&format!("{line}\r"));
        self.answer()
    }

    /// Pastes as a terminal does, between the brackets that tell a paste from typing.
    fn pastes(&mut self, text: &str) -> String {
        self.says(&format!("\x1b[200~{}\x1b[201~", text.replace('\n', "\r")))
    }

    fn all(&mut self, lines: &str) -> String {
        lines.lines().map(|line| self.says(line)).last().unwrap()
    }
}

#[test]
fn values_and_steps_print_and_can_be_taken_back() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &[], "1");
    assert_eq!(prompt.says("igi 1 04"), "0;00 56 15");
    assert_eq!(prompt.all("take 0;54 10 and 1;20 50\nmultiply both by 6"), "5;25 │ 8;05");
    assert!(prompt.all("repeat 2 times\ndouble both\nshow igi 7\nend").contains("not regular"));
    assert_eq!(prompt.all("copy left\n:tablet"), "I\n5 25");
    assert!(prompt.says(":working").starts_with("6 × │ 0;54 10  │ 1;20 50 │ × 6\n"));
    assert_eq!(prompt.all(":undo 2\nleft"), "0;54 10");
    assert!(prompt.all(":reset\nleft").contains("no working yet"));
    assert_eq!(prompt.all(":undo\nright"), "1;20 50");
    assert!(prompt.all("repeat 2 times\nmultipy both by 2").contains("write `multiply both by 2`"));
    assert_eq!(prompt.all("double left\nend\nleft"), "3;36 40");
}

#[test]
fn undo_and_reset_reach_into_an_unfinished_block() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &[], "1");
    assert_eq!(prompt.all("take 5\nrepeat 2 times\nsquare it\n:undo"), "Undone: square it");
    assert_eq!(prompt.all("double it\nend\nit"), "20");
    assert_eq!(prompt.all("repeat 2 times\n:undo\nit"), "20");
    assert_eq!(prompt.all("repeat 2 times\n:reset\n7 * 7"), "49");
}

#[test]
fn an_ending_that_is_no_format_is_said_to_give_a_script() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &[], "1");
    assert!(prompt.all("take 5\n:save mine.pdf").starts_with("Saved mine.pdf as a script;"));
}

#[test]
fn a_slip_is_tried_taken_back_and_tried_again() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &[], "1");
    assert!(prompt.says(":row 9").contains("9 01"));
    assert_eq!(prompt.says("igi 1 04"), "0;00 56 15");
    assert!(prompt.all("take 8 01\ncopy left to II misreading 8 as 7").contains("Verdict: fails"));
    assert!(prompt.all(":undo\ncopy left to II misreading 8 as 9").contains("Verdict: explains"));
    assert_eq!(prompt.all("end\n:save trial.scribe"), "Saved trial.scribe.");
    assert_eq!(
        command_in(folder.path(), &["run", "trial.scribe", "--format", "json"], b"").json()["hypotheses"][0]["verdict"],
        "explains"
    );
    assert!(prompt.all("take 0;48 06 and 1;16 54\nclear common factors\ncopy right to III\ncopy left to II\ncompare with plimpton322\n:explain").contains("one wedge too many"));
}

#[test]
fn what_is_saved_replays_from_its_own_folder_and_overwrites_nothing_unasked() {
    let folder = folder_with(&[("lib.scribe", b"define twice(n) = 2 * n"), ("old.scribe", b"precious")]);
    std::fs::create_dir(folder.path().join("sub")).unwrap();
    let mut prompt = Prompt::open(folder.path(), &["--notation", "dots"], "1");
    prompt.all("use \"lib.scribe\"\nlet r = twice(1.30)\nlet r = nonsense\nr = 3\nlet r = 1\n:undo\nshow gcd(3,4), r\n:save sub/new.scribe");
    assert_eq!(command(&["run", folder.path().join("sub/new.scribe").to_str().unwrap()]).ok(), "false\n1\t3 00\n");
    assert_eq!(prompt.all(":save old.scribe\nn"), "Not saved.");
    assert_eq!(std::fs::read(folder.path().join("old.scribe")).unwrap(), b"precious");
    assert_eq!(prompt.all(":save old.scribe\ny\n:reset\n:load old.scribe\nr"), "3.00");
}

#[test]
fn ctrl_c_stops_a_computation_and_keeps_the_state() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &["--max-steps", "1000000000000"], "1");
    prompt.all("let n = 7\nwhile 1 = 1\nlet n = n + 1\nif n = 9\nshow n * 111\nend");
    prompt.keys("end\r");
    prompt.0.exp_string("16 39").unwrap();
    prompt.0.send_control('c').unwrap();
    assert!(prompt.answer().contains("stopped by Ctrl-C"));
    assert_eq!(prompt.says("n"), "7");
}

#[test]
fn words_are_completed_and_highlighted_and_history_survives() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &[], "");
    prompt.keys("take");
    prompt.0.exp_string("\x1b[1;34mtake").unwrap();
    assert_eq!(prompt.all(" 10 and 20\nlet diagonal = 1 15\nclear com\t\nfloating(left) + diag\t"), "1 16");
    assert!(prompt.says(":load ybc72\t").contains("42;25 35"));
    prompt.says("6 * 7");
    drop(prompt);
    assert_eq!(Prompt::open(folder.path(), &[], "1").says("\x1b[A"), "42");
}

#[test]
fn the_examples_of_the_help_run_and_no_color_is_respected() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &[], "1");
    let help = prompt.says(":help");
    let answers: Vec<String> =
        help.lines().filter_map(|line| line.strip_prefix("    ")).map(|example| prompt.says(example)).collect();
    // A slow search draws a progress bar, and wipes it.
    let answers: Vec<&str> = answers.iter().map(|answer| answer.rsplit("\x1b[2K").next().unwrap()).collect();
    assert!(answers.iter().all(|answer| !answer.starts_with('×') && !answer.contains('\x1b')), "{answers:?}");
    assert_eq!((answers.len(), answers[21]), (22, "Kept, with the verdict: explains."));
}

#[test]
fn each_line_of_a_paste_without_brackets_runs() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &[], "1");
    prompt.keys("2 * 3\r4 * 5\r6 * 7\r");
    assert_eq!([prompt.answer(), prompt.answer(), prompt.answer()], ["6", "20", "42"]);
}

#[test]
fn a_sum_continues_from_the_last_value_and_is_saved_with_the_same_results() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &[], "1");
    assert!(prompt.says("* 2").contains("none has been shown yet"));
    let mut shown = String::new();
    for (lines, value) in [
        ("igi 8", "0;07 30"),
        ("* 2", "0;15"),
        ("ans + ans", "0;30"),
        ("- 5", "-5"),
        ("^ 2", "25"),
        ("/ 0\n+ 1\n:undo\n+ 2", "27"),
        ("let x = 1 / 7\nx", "0;(08 34 17)"),
        ("let x = 14\n× x", "2"),
        ("= 2", "true"),
        ("[x, 1]", "[14, 1]"),
        ("let x = 0\nsum(ans)", "15"),
        ("define more(n) = n + ans\nmore(1)", "16"),
        ("more(1)", "17"),
        ("let ans = 7\n3", "3"),
        ("* ans", "21"),
        ("ans", "7"),
    ] {
        assert_eq!(prompt.all(lines), value, "{lines}");
        shown += &format!("{value}\n");
    }
    prompt.says(":save sums.scribe");
    assert_eq!(command_in(folder.path(), &["run", "sums.scribe"], b"").ok(), shown);
}

#[test]
fn the_only_column_is_a_last_value_and_so_is_a_sum_in_a_hypothesis() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &[], "1");
    assert_eq!(prompt.all("take 1\nhalve it\n* 6"), "3");
    assert_eq!(prompt.says("it"), "0;30");
    assert_eq!(prompt.says("keep it as half"), "0;30 (half)");
    assert_eq!(prompt.says("add ans"), "1");
    assert!(prompt.says(":working").contains("0;30 (half)"));
    assert!(prompt.all("14\n:row 15\ntake ans\n* 2\n+ 28\ncopy ans to II").contains("56"));
    assert_eq!(prompt.all("end\n:save trial.scribe"), "Saved trial.scribe.");
    let report = command_in(folder.path(), &["run", "trial.scribe", "--format", "json"], b"").json();
    assert_eq!(report["hypotheses"][0]["cells"][0]["matches"], true);
}

#[test]
fn a_paste_is_an_entry_for_each_statement() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &[], "1");
    let answer = prompt.pastes(
        "let n = twice(2)\nshow (1 +\nlet n = n + 1\nnonsense here\nrepeat 2 times\nlet n = 0\nshow 1 +\nend\n\
         repeat 2 tims\nlet n = 0\nend\nlet n = sum([n,\n10])\ndefine twice(k) = 2 * k\nn\n* 2\nlet n = 1\n# done\n",
    );
    assert_eq!(answer.lines().filter(|line| line.trim_start().starts_with('×')).count(), 4, "{answer}");
    assert!(answer.ends_with("15\n30"), "{answer}");
    assert_eq!(prompt.says(":undo"), "Undone: let n = 1");
    assert_eq!(prompt.says("n"), "15");
    assert_eq!(prompt.pastes("let n = 1\nrepeat 3 times\nlet n = n * 2"), "");
    assert_eq!(prompt.pastes("end\nn"), "8");
    let trial = prompt.pastes(":row 9\ntake 8 01\ncopy left to II misreading 8 as 9\nend");
    assert!(trial.ends_with("Kept, with the verdict: explains."), "{trial}");
}

#[test]
fn a_few_commands_need_no_colon_unless_the_word_is_the_users() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &[], "1");
    assert_eq!(prompt.says("help"), prompt.says(":help"));
    assert_eq!(prompt.all("let n = 1\nundo"), "Undone: let n = 1");
    assert_eq!(prompt.all("let quit = 4\nquit"), "4");
    assert_eq!(prompt.all("procedure undo\nshow 5\nend\nundo"), "5");
    prompt.keys("exit\r");
    prompt.0.exp_eof().unwrap();
}

#[test]
fn an_open_row_is_searched_and_a_copy_is_told_its_column() {
    let folder = folder_with(&[]);
    let mut prompt = Prompt::open(folder.path(), &[], "1");
    assert!(prompt.all(":row 15\ntake 56\ncopy left").ends_with("column II: type `:undo`, then `copy left to II`."));
    assert!(prompt.all(":undo\ncopy 57").contains("It fits no column"));
    assert!(!prompt.all(":undo\ncopy left to I").contains("no column"));
    assert!(prompt.all(":row 9\n:explain slips 1").contains("one wedge too many"));
    assert!(prompt.all("take 8 01\ncopy left to II misreading 8 as 9\nend").starts_with("Kept"));
}

#[test]
fn an_ending_that_is_exported_saves_the_report_but_never_over_an_input() {
    let table: &[u8] = b"product\n1 52 20\n";
    let folder = folder_with(&[("mine.csv", table)]);
    let mut prompt = Prompt::open(folder.path(), &[], "1");
    prompt.all("take 6 40\nmultiply by 17\ncopy ans to product\ncompare with \"mine.csv\"");
    let read = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    for (name, mark) in [("out.html", "<html"), ("out.tex", "\\begin"), ("out.md", "|"), ("out.json", "\"findings\"")] {
        assert!(prompt.says(&format!(":save {name}")).starts_with("Saved the report"));
        assert!(read(name).contains(mark), "{name}");
    }
    prompt.all(":explain slips 1\n:save out.txt");
    assert!(read("out.txt").contains("1 53 20") && read("out.txt").contains("one wedge too many"));
    assert!(prompt.all(":save mine.csv\ny").contains("inputs"));
    assert_eq!(read("mine.csv").as_bytes(), table);
}

#[test]
fn the_pages_show_what_the_prompt_answers() {
    for page in [include_str!("../../docs/tutorial.md"), include_str!("../../docs/prompt.md")] {
        let folder = folder_with(&[]);
        let mut prompt = Prompt::open(folder.path(), &[], "1");
        let example = page.split_once("```prompt\n> ").unwrap().1.split_once("\n```").unwrap().0;
        for exchange in example.split("\n> ") {
            let (line, answer) = exchange.split_once('\n').unwrap();
            assert_eq!(prompt.says(line), answer, "{line}");
        }
    }
}
