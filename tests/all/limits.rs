//! Each limit is named when it is met, and no input makes the command or the library panic.

use std::io::Write;

use proptest::prelude::*;
use takiltum::{Check, Limit, Number, Options, Source};

use crate::common::*;
use crate::numbers::seeded;

#[test]
fn each_limit_is_named() {
    let cases = [
        ("show 9^(9^(9^9))".into(), "--max-places"),
        ("take 7\nrepeat 59 times\nsquare left\nend".into(), "--max-places"),
        (format!("show {}1{}", "(".repeat(100_000), ")".repeat(100_000)), "brackets nest past the limit of 100"),
        (format!("show 1{}", " + 1".repeat(100_000)), "limit of 500 operations"),
        (format!("show {}1", "igi ".repeat(100_000)), "limit of 500 operations"),
        ("if 1 = 1\n".repeat(100_000), "blocks nest past the limit of 100"),
        (format!("if 1 = 2\n{}end", "else if 1 = 2\n".repeat(100_000)), "blocks nest past the limit of 100"),
        ("let l = []\nrepeat 200 times\nlet l = [l]\nend".into(), "lists nest past the limit of 100"),
        ("let l = [1]\nrepeat 99 times\nlet l = [l, l]\nend".into(), "--max-items"),
        ("define f(n) = f(n + 1) + 1\nshow f(1)".into(), "--max-call-depth"),
        ("procedure again\nagain\nend\nagain".into(), "--max-call-depth"),
        ("while 1 = 1\nend".into(), "--max-steps"),
        ("while 1 = 1\ncopy 1\nnext row\nend".into(), "--max-report"),
        ("show regulars(1, 60^5000)".into(), "--max-items"),
        ("show range(1, 10^30)".into(), "--max-items"),
        ("show root_to(2, 10^12)".into(), "--max-places"),
    ];
    for (script, limit) in cases {
        piped(&script, &[]).refused(limit);
    }
}

#[test]
fn a_limit_is_data_that_a_front_can_word_for_itself() {
    let error_of = |script: &str| takiltum::run(&Source::new("test", script), &Options::default()).unwrap_err();
    let error = error_of("define f(n) = f(n + 1) + 1\nshow f(1)");
    assert_eq!(error.limit(), Some(Limit::CallDepth));
    assert_eq!(error.reworded(|_| "ask a friend".into()).hint().map(|hint| hint.contains("--max")), Some(false));
    assert_eq!(error_of("show range(1, 10^30)").limit(), Some(Limit::Items));
    // A user's own words are no remedy.
    assert_eq!(error_of("use \"--max-call-depth\"").limit(), None);
}

#[test]
fn honest_work_on_long_numbers_is_within_the_limits() {
    // 20000! has 77,338 decimal digits, and 4,999 zeros at its end in base sixty.
    output(
        "let f = 1\nfor n in range(1, 20000)\nlet f = f * n\nend\nexpect f = floating(f) * 60^4999 and f > 10^77337 and f < 10^77338",
    );
    output("expect 7^200000 / 7^100000 = 7^100000");
}

#[test]
fn a_limit_can_be_moved() {
    let deep = "define f(n) = if n = 0 then 0 else f(n - 1) + 1\nshow f(20000)";
    assert_eq!(piped(deep, &["--max-call-depth", "30000"]).ok(), "5 33 20\n");
    assert_eq!(piped("show places(2^2000000)", &["--max-places", "400000"]).ok(), "1 34 03 08\n");
    piped("repeat 100 times\nend", &["--max-steps", "50"]).refused("limit of 50 steps");
    piped(&"# a comment\n".repeat(100_000), &["--max-file-size", "1"]).refused("--max-file-size");
}

#[test]
fn a_statement_is_measured_to_its_last_byte() {
    for (start, end) in [("let t = \"", "\""), ("let t = 1 #", ""), ("let t = 1", " ")] {
        let statement = |bytes: usize| format!("{start}{}{end}", " ".repeat(bytes - start.len() - end.len()));
        piped(&statement(2 << 20), &[]).ok();
        piped(&statement((2 << 20) + 1), &[]).refused("limit of 2 MB");
    }
}

#[test]
fn endless_recursion_is_refused_at_any_depth() {
    for script in ["define f(n) = f(n + 1) + 1\nshow f(1)", "procedure again\nagain\nend\nagain"] {
        piped(script, &["--max-call-depth", "100000000", "--max-items", "100000000"]).refused("768 MB of stack");
    }
}

#[test]
fn files_that_use_each_other_are_refused() {
    let folder = folder_with(&[("a.scribe", b"use \"b.scribe\""), ("b.scribe", b"use \"./a.scribe\"")]);
    command_in(folder.path(), &["run", "a.scribe"], b"").refused("use each other");
}

#[test]
fn a_workbook_that_unpacks_past_the_limit_is_refused() {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    archive.start_file("xl/sharedStrings.xml", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(&vec![b' '; 40 << 20]).unwrap();
    let folder = folder_with(&[("bomb.xlsx", archive.finish().unwrap().get_ref())]);
    command_in(folder.path(), &["check", "bomb.xlsx"], b"").refused("--max-file-size");
}

#[test]
fn a_long_period_is_cut_and_its_fraction_follows() {
    let text = output("show 1 / 1000000000039");
    assert!(text.ends_with("… = 1 / 21 26 00 29 37 47 19\n") && text.len() < 100, "{text}");
}

#[test]
fn a_long_loop_does_not_hoard_its_working() {
    let text = output("take 0\nrepeat 200000 times\nadd 1 to left\nend");
    assert!(
        text.lines().count() < 10_010 && text.contains("55 33 20 │\n(190,000 lines before the last are left out.)")
    );
}

#[test]
fn the_library_needs_no_large_stack() {
    let deepest = format!("define f(n) = {}f(n){}{}\nshow f(1)", "(".repeat(98), ")".repeat(98), " + 1".repeat(390));
    let run = move || takiltum::run(&Source::new("deep", &deepest), &Options::default()).unwrap_err().to_string();
    let refusal = std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
    // Unoptimised code has larger frames, and reaches the limit of stack before that of calls.
    assert!(refusal.contains("2,000 calls") || refusal.contains("MB of stack"), "{refusal}");
}

fn jumble(pieces: &'static str) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(pieces.split('¦').collect::<Vec<_>>()), 0..40)
        .prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_jumbled_script_runs_or_is_refused_with_its_place(script in jumble(
        "\n¦\n¦\nend\n¦take ¦show ¦let r = ¦copy ¦if ¦repeat 2 times\n¦halve both\n¦ and ¦ instead of ¦needlessly ¦left¦r¦1¦ 04¦;¦,¦0¦(¦)¦[¦]¦⁻¦^¦/¦\"¦“¦#¦𒁹¦é¦hypothesis \"h\" on plimpton322 row 2\n¦tablet t\n"
    )) {
        if let Err(error) = takiltum::run(&Source::new("jumble", &script), &Options::default()) {
            prop_assert!(error.place().is_some() && !error.message().contains("expected"), "{error}");
        }
    }

    #[test]
    fn a_jumbled_number_is_refused_or_prints_as_itself(text in jumble("0¦1¦59¦60¦ ¦;¦,¦.¦:¦(¦)¦-¦𒁹¦𒌋¦𒑊")) {
        if let Some(number) = text.parse::<Number>().ok().filter(|number| !number.to_string().contains('…')) {
            prop_assert_eq!(number.to_string().parse(), Ok(number));
        }
    }

    #[test]
    fn a_jumbled_line_does_not_hide_the_table_before_it(line in jumble("1¦05¦ ¦.¦[¦]¦...¦x¦<¦>¦!¦(¦)¦|¦#¦ & ¦a-ra2 ¦igi ¦la2 ¦(u)¦(disz)¦1/2¦oo¦𒁹¦-")) {
        let folder = folder_with(&[("t.atf", format!("1. igi 2 30\n2. igi 3 20\n3. igi 4 16\n4. igi 5 12\n5. igi 6 10\n6. {line}\n").as_bytes())]);
        let report = takiltum::check(&Check::of([folder.path()]), &Options::default()).unwrap();
        prop_assert_eq!(&findings(&report)[0], "3/reciprocal: 16 for 15");
    }
}

#[test]
fn calls_and_places_are_refused_just_past_their_limits() {
    let calls = |depth: u32| format!("define f(n) = if n = 1 then 1 else f(n - 1)\nshow f({depth})");
    assert_eq!(piped(&calls(2000), &[]).ok(), "1\n");
    piped(&calls(2001), &[]).refused("2,000 calls");
    assert_eq!(piped("show places(60^99 + 1)", &["--max-places", "100"]).ok(), "1 40\n");
    // 2^591 is the first power of two above 60^100.
    assert_eq!(piped("show places(2^590)", &["--max-places", "100"]).ok(), "1 40\n");
    piped("show places(2^591)", &["--max-places", "100"]).refused("limit of 100 places");
}
