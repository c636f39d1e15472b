//! A transcribed script is the problem: with other givens it gives what the algebra does.

use takiltum::render::{Format, Style, render};
use takiltum::{Options, Source};

use crate::check::{checked, text};
use crate::corpus;

/// The sides that a script says, once its givens have these values.
fn sides(script: &str, givens: &[(&str, &str)]) -> Vec<String> {
    let mut lines: Vec<String> = script.lines().filter(|line| !line.starts_with("expect")).map(String::from).collect();
    for (name, value) in givens {
        let line = lines.iter_mut().find(|line| line.starts_with(&format!("let {name} = ")));
        *line.unwrap_or_else(|| panic!("no given {name} in\n{script}")) = format!("let {name} = {value}");
    }
    let report = takiltum::run(&Source::new("changed", &lines.join("\n")), &Options::default());
    let printed = render(&report.unwrap_or_else(|error| panic!("{error}\n{script}")), Format::Text, Style::default());
    printed
        .lines()
        .filter(|line| line.starts_with("side"))
        .map(|line| line.split_once(": ").unwrap().1.into())
        .collect()
}

/// Two sides, of which the second exceeds the first by 6, and the first is half of 12.
const TWO_SIDES: &str = "ak-mur-ma 12 mi-it-har-tum UGU mi-it-har-tim 6 i-te-er / ba-ma-at 12 te-he-pe-ma 6 mi-it-har-tum \
    / 6 ša i-te-ru a-na 6 tu-ṣa-ab-ma 12 mi-it-har-tum / 6 a-na 12 tu-ṣa-ab-ma 18 mi-it-har-tum";

#[test]
fn the_words_settle_which_of_two_equal_numbers_is_meant_or_the_script_says_that_they_do_not() {
    let report = checked(TWO_SIDES);
    let script = &text(&report).problems[0].script;
    assert_eq!(sides(script, &[("total", "20"), ("excess", "3")]), ["10", "13", "16"]);
    let (settled, open) = script.split_once("# 4:").unwrap();
    assert!(open.contains("which 6 this is. It is taken for `excess`, and could be the half in line 2"), "{script}");
    assert!(!settled.contains("taken for `excess`"), "{script}");
}

#[test]
fn a_script_says_what_would_not_follow_its_givens() {
    let report =
        checked("7 US₂ / ZA.E 7 a-na 4 i-ši 28 ta-mar / 28 he-pe₂ 14 ta-mar / a-na šu-up-lim i-ši 2.17.31 ta-mar");
    let script = &text(&report).problems[0].script;
    assert!(script.contains("let length = 7") && script.contains("if a given is changed: 4."), "{script}");
    assert!(script.contains("not the whole problem: 1 step could not be read"), "{script}");
}

#[test]
fn a_number_with_a_name_of_its_own_may_be_new_and_a_count_keeps_its_size() {
    let report = checked(
        "30 US₂ 20 SAG / ZA.E 30 a-na 20 i-ši 10 ta-mar / 10 a-na 3 e-ṣi-ip 30 ta-mar / IGI 10 EŠ₂.GAR₃ DU₈.A 6 ta-mar",
    );
    let script = &text(&report).problems[0].script;
    assert!(script.contains("could be a new number") && script.contains("multiply by 3\n"), "{script}");
}

#[test]
fn a_new_statement_begins_a_problem_though_no_ruling_does() {
    let report = checked(&format!(
        "{TWO_SIDES} / mi-it-har-ti a-su-uh-ma as-su₂-uh-ma 18 / ba-ma-at 18 te-he-pe-ma 9 mi-it-har-tum"
    ));
    let problems = &text(&report).problems;
    assert_eq!(problems.len(), 2);
    assert_eq!(sides(&problems[1].script, &[("remainder", "14")]), ["7"]);
}

/// Each case has its equations, worked out for sides that the tablet does not have.
#[test]
#[ignore = "needs ../shared"]
fn the_problems_of_bm_13901_solve_their_equations() {
    let report = corpus::checked("atf/P254406.atf");
    for (row, givens, wanted) in CASES {
        let problem =
            text(&report).problems.iter().find(|problem| problem.lines.iter().any(|line| line.row == *row)).unwrap();
        assert_eq!(sides(&problem.script, givens), *wanted, "{row}\n{}", problem.script);
    }
}

type Case = (&'static str, &'static [(&'static str, &'static str)], &'static [&'static str]);

const CASES: &[Case] = &[
    // x² + x
    ("obverse i 1", &[("total", "0;26 40")], &["20"]),
    // x² − x
    ("obverse i 5", &[("remainder", "6 20")], &["20"]),
    // ⅔x² + ⅓x, in sixtieths
    ("obverse i 9", &[("total", "37;30")], &["45"]),
    // ⅔x² + x
    ("obverse i 16", &[("total", "10 30")], &["30"]),
    // x² + y², and x − y
    ("obverse ii 3", &[("total", "33 20"), ("excess", "20")], &["40", "20"]),
    // x² + y², where y = 6x/7
    ("obverse ii 11", &[("total", "5 40")], &["14", "12"]),
    // x² + y², where x = 8y/7
    ("obverse ii 19", &[("total", "7 32")], &["16", "14"]),
    // x² + y², and xy
    ("obverse ii 27", &[("total", "41 40"), ("product", "20 00")], &["40", "30"]),
    // x² + y², where y = x/4
    ("obverse ii 36", &[("total", "13 53")], &["28", "7"]),
    // The same, where y = 3x/4
    ("obverse ii 36", &[("total", "1 40"), ("number_line_38_2", "3")], &["8", "6"]),
    // x² − x/3
    ("reverse i 20'", &[("remainder", "0;13 20")], &["40"]),
    // x² + y² + z², where each is a seventh of the last
    ("reverse i 26'", &[("total", "2 43 24")], &["1 38", "14", "2"]),
    // x² + y² + z², where each exceeds the last
    ("reverse i 36'", &[("total", "48 20")], &["20", "30", "40"]),
    ("reverse i 36'", &[("total", "1 23"), ("excess", "2")], &["3", "5", "7"]),
];
