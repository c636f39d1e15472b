//! The steps on one column, and fractions: what they compute, their slips, and the scripts that had their words first.

use takiltum::report::Verdict;
use takiltum::{Options, Search, Source};

use crate::common::*;
use crate::explain::assert_replays;

fn lines(steps: &str) -> String {
    steps.replace(" | ", "\n")
}

#[test]
fn the_first_problem_of_bm_13901_gives_its_side() {
    let steps =
        "take 1 | halve it | keep it as half | square it | add 0;45 | root it | subtract half | keep it as side";
    assert!(output(&lines(&format!("{steps} | show side, half"))).ends_with("0;30\t0;30\n"));
}

#[test]
fn each_step_computes_what_it_says() {
    let cases: [(&[&str], &str); 13] = [
        (&["multiply by 2", "multiply it by 2", "double", "double it", "Double It"], "18"),
        (&["add 2", "add 2 to it"], "11"),
        (&["subtract 2", "subtract 2 from it"], "7"),
        (&["subtract it from 12", "subtract left from 12", "root", "root it"], "3"),
        (&["halve", "halve it", "multiply by ½"], "4;30"),
        (&["square", "square it", "multiply by it"], "1 21"),
        (&["invert", "invert it", "invert left"], "0;06 40"),
        (&["divide by 4", "divide it by 4", "divide left by 4"], "2;15"),
        (&["take 5 50 | divide by 1;10"], "5 00"),
        (&["take 3 and 4 | keep right as b | take b"], "4"),
        (&["take 3 and 4 | divide both by 2 | invert right | take left + right"], "2"),
        (&["take it + it / 3"], "12"),
        (&["keep it as a | halve | subtract it from a"], "4;30"),
    ];
    for (spellings, value) in cases {
        for steps in spellings {
            let out = output(&lines(&format!("take 9 | {steps} | say \"=\", it")));
            assert!(out.ends_with(&format!("={value}\n")), "{steps}: {out}");
        }
    }
    assert!(output("take 9\ndivide by 4").contains("⁻4"));
}

#[test]
fn what_a_scribe_could_not_do_is_refused() {
    piped("take 7\ninvert it", &[]).refused("7 is not regular");
    piped("take 1\ndivide by 7", &[]).refused("7");
    piped("take 1\ndivide by 0", &[]).refused("zero");
    piped("halve it", &[]).refused("no working yet");
    for step in ["halve", "add 1", "invert it", "divide by 2", "subtract it from 9", "show it", "keep it as a"] {
        let complaint = piped(&format!("take 1 and 2\n{step}"), &[]).err;
        assert!(["two columns", "left", "right"].iter().all(|word| complaint.contains(word)), "{step}: {complaint}");
    }
}

#[test]
fn fraction_signs_are_numbers() {
    assert_eq!(output("show ½, ⅓, ⅔, ¼, ⅙, ⅚"), "0;30\t0;20\t0;40\t0;15\t0;10\t0;50\n");
    assert_eq!(output("show 1½, 1 ½, 1 06⅔, 2 * 1½, 1½^2, -1½, igi 1½"), "1;30\t1;30\t1 06;40\t3\t2;15\t-1;30\t0;40\n");
    command(&["eval", "1 1/2"]).refused("could be 1;30 or 1 01 / 2");
    assert_eq!(command(&["eval", "1;30½"]).status, 2);
}

#[test]
fn marks_reach_the_steps_and_need_no_brackets() {
    let cases = [
        ("take 1 52 | multiply left by 30 instead of 15", "56"),
        ("take 1 52 | multiply by 30 instead of 15", "56"),
        ("take 1 52 and 1 | multiply left by 30 instead of 15 and right by 15", "56"),
        ("take 8 instead of 7", "8"),
        ("take 7 | add 3 instead of 2 to it", "10"),
        ("take 7 | add 3 instead of 2 as wedge-miscount", "10"),
        ("take 7 | divide by 5 instead of 4", "1 24"),
        ("take 7 | divide by 4 getting 1;46", "1 46"),
        ("take 7 | multiply by 4 instead of divide by 4", "28"),
        ("take 8 | forget to invert it", "8"),
        ("take 8 | needlessly invert it", "7 30"),
        ("take 8 | invert it getting 0;07 20", "7 20"),
        ("take 7 | subtract it from 21 instead of 20", "14"),
        ("take 7 | add 20 instead of subtract it from 20", "27"),
        ("let a = 4 | let b = 5 | take 7 | multiply by b instead of a", "35"),
    ];
    for (steps, clay) in cases {
        let script = format!(
            "tablet t\nrow | I\n1 | {clay}\nend\nhypothesis \"h\" on t row 1\n{}\ncopy left\nend",
            lines(steps)
        );
        let hypothesis = &report(&script).hypotheses[0];
        assert!(hypothesis.verdict != Verdict::Fails && hypothesis.slips.len() == 1, "{steps}: {}", output(&script));
    }
}

#[test]
fn the_search_reaches_the_steps_and_its_scripts_replay() {
    // Each wrong number is worked out by hand from the slip beside it.
    let cases = [
        ("take 7 13 | divide by 4", "7 13", "step-skipped"),
        ("take 7 13 | divide by 4", "1 26 36", "wedge-miscount"),
        ("take 7 13 | divide by 8", "57 44", "reciprocal-confused"),
        ("take 5 50 | divide by 1;10 | multiply by 17", "1 39 10", "operand-truncated"),
        ("let w = 8 | take 7 13 | divide by w", "57 44", "reciprocal-confused"),
        ("let w = 1;10 | take 5 50 | divide by w | multiply by 17", "1 39 10", "operand-truncated"),
        ("take 7 13 | divide by 0;05 + 0;03", "57 44", "reciprocal-confused"),
        ("take 7 13 and 1 | divide left by 8 and right by 8 | take left", "7 13", "one-side-only"),
        ("take 1 21 | invert it | multiply by 7", "9 27", "step-skipped"),
        ("take 1 21 | invert it | multiply by 7", "5 12 16 40", "wedge-miscount"),
        ("take 7 13 | subtract it from 20 00 | square it", "12 20 44 49", "wrong-operation"),
        ("take 7 13 | subtract it from 20 00 | square it", "3 09 58 49", "wedge-miscount"),
        (
            "take 3 | halve | keep it as half | square | add 4 | root | subtract half | multiply by 7",
            "28",
            "wrong-operation",
        ),
    ];
    for (steps, clay, kind) in cases {
        let script = format!("tablet t\nrow | I\n1 | {clay}\nend\n{}\ncopy it\ncompare with t", lines(steps));
        let findings =
            takiltum::explain(&Source::new("test", &script), &Search::default(), &Options::default()).unwrap().findings;
        let stories: Vec<String> = findings[0].explanations.iter().map(|told| kinds(&told.slips)).collect();
        assert!(stories.iter().any(|story| story == kind), "{steps}, {clay}: {stories:?}");
        assert_replays(&findings, 25);
    }
}

#[test]
fn a_released_script_keeps_its_own_words() {
    let cases = [
        ("let it = 5 | take 9 | add it to left | say left", "14"),
        ("let it = 5 | take 9 | subtract it from left | say left", "4"),
        ("let it = 5 | take 9 and 1 | multiply both by it | say left", "45"),
        ("take 9 | for it in [2] | multiply left by it | end | say left", "18"),
        ("define f(it) = it + 1 | take 9 | say f(2)", "3"),
        ("take 9 | say [it * 2 for it in [4]][1]", "8"),
        ("procedure p | say it | end | let it = 5 | take 9 | p", "5"),
        ("let keep = 1 | let divide = 2 | let invert = 3 | let ans = 4 | say keep + divide + invert + ans", "10"),
        ("let invert = 3 | take 9 | invert", "3"),
        ("let divide = 3 | divide - 1", "2"),
        ("define invert(n) = n + 1 | invert(2)", "3"),
        ("define divide(a, b) = a - b | divide(5, 2)", "3"),
        ("procedure invert | add 1 to left | end | take 9 | invert | say left", "10"),
        ("procedure invert left | add 1 to left | end | take 9 | invert left | say left", "10"),
        ("take 9 | halve it | say left | procedure halve it | add 1 to left | end", "10"),
        ("procedure divide by two | add 1 to left | end | let two = 2 | take 9 | divide by two | say left", "10"),
        ("procedure divide by(n) | add n to left | end | take 9 | divide by(3) | say left", "12"),
        ("procedure add one | add 2 to left | end | take 9 | add one | say left", "11"),
        ("procedure keep it | add 2 to left | end | take 9 | keep it | say left", "11"),
        ("procedure square root | add 2 to left | end | take 9 | square root | say left", "11"),
        ("procedure subtract it from ten | add 2 to left | end | take 9 | subtract it from ten | say left", "11"),
    ];
    for (script, value) in cases {
        assert_eq!(output(&lines(script)).lines().last(), Some(value), "{script}");
    }
}
