//! How `check` fares on generated problems, in four dialects and seven spellings.
//!
//! `PROBLEMS=4000 SEED=1000000 cargo test --test all generated_problems -- --nocapture` prints the figures of
//! docs/problems.md.

use takiltum::report::{Agreement, Block, CheckedText, Finding};
use takiltum::{Check, Options, Report};

use crate::common::*;
use crate::generator::{
    Role, Spelling, Spoilt, miscalculated_problem, miscopied_problem, true_problem, typed_true_problem,
};
use crate::rates::setting;

fn seeds(usual_count: u64) -> impl Iterator<Item = u64> {
    (setting("SEED", 0)..).take(setting("PROBLEMS", usual_count) as usize)
}

fn checked<'a>(texts: impl Iterator<Item = &'a String>) -> Report {
    let all: String = texts.enumerate().map(|(index, atf)| atf.replace("&X1", &format!("&X{index}"))).collect();
    let folder = folder_with(&[("problems.atf", all.as_bytes())]);
    let report = takiltum::check(&Check::of([folder.path()]), &Options::default()).unwrap();
    assert!(report.errors.is_empty() && report.warnings.is_empty(), "{:?}", report.warnings);
    report
}

fn texts(report: &Report) -> impl Iterator<Item = &CheckedText> {
    report.output.iter().filter_map(|block| if let Block::Checked(text) = block { Some(text) } else { None })
}

fn findings_of<'r>(report: &'r Report, text: &CheckedText) -> Vec<&'r Finding> {
    report.findings.iter().filter(|finding| finding.tablet == text.tablet).collect()
}

fn has_doubt(report: &Report, text: &CheckedText) -> bool {
    report.doubts.iter().any(|doubt| doubt.finding.tablet == text.tablet)
}

/// The line and the arithmetic of each step that agrees.
fn confirmed(text: &CheckedText) -> Vec<(String, String)> {
    let steps = text.problems.iter().flat_map(|problem| &problem.steps);
    let agreeing = steps.filter(|step| step.agreement == Agreement::Agrees);
    agreeing.map(|step| (step.row.clone(), step.arithmetic.as_ref().unwrap().to_string())).collect()
}

#[test]
fn at_most_one_true_problem_in_two_thousand_gets_a_finding() {
    let problems: Vec<String> = seeds(2000).map(typed_true_problem).collect();
    let report = checked(problems.iter());
    let (mut accused, mut doubted, mut steps, mut agreeing) = (0, 0, 0, 0);
    for (text, atf) in texts(&report).zip(&problems) {
        if let Some(finding) = findings_of(&report, text).first() {
            println!("accused line {} of\n{atf}", finding.row);
            accused += 1;
        }
        doubted += usize::from(has_doubt(&report, text));
        steps += text.lines - 1;
        let confirmed = confirmed(text);
        agreeing += (1..text.lines).filter(|line| confirmed.iter().any(|(row, _)| *row == line.to_string())).count();
    }
    let count = problems.len();
    println!(
        "Of {count} true problems, {accused} get a finding and {doubted} a doubt; {agreeing} of {steps} steps agree."
    );
    assert!(accused * 2000 <= count && agreeing * 100 >= steps * 99);
}

#[test]
fn a_planted_error_is_raised_in_its_own_line() {
    let copied = seeds(500).map(|seed| miscopied_problem(seed, false));
    let spoilt: Vec<Spoilt> = copied.chain(seeds(500).map(miscalculated_problem)).collect();
    let report = checked(spoilt.iter().map(|spoilt| &spoilt.atf));
    let (mut operands, mut missed, mut elsewhere, mut found) = (0, 0, 0, 0);
    for (text, spoilt) in texts(&report).zip(&spoilt) {
        let findings = findings_of(&report, text);
        let is_own = |finding: &&Finding| finding.row == spoilt.line.to_string();
        found += usize::from(findings.iter().any(is_own));
        if !findings.iter().all(is_own) {
            println!("line {} is blamed on another in\n{}", spoilt.line, spoilt.atf);
            elsewhere += 1;
        }
        if spoilt.role == Role::Operand {
            operands += 1;
            missed += usize::from(findings.is_empty() && !has_doubt(&report, text));
        }
    }
    println!("Of {operands} miscopied operands, {missed} get neither a finding nor a doubt.");
    println!("Of {} planted errors, {found} get a finding, and {elsewhere} are blamed on another line.", spoilt.len());
    assert!(missed * 50 <= operands && elsewhere * 500 <= spoilt.len());
}

#[test]
fn a_line_with_any_one_number_changed_never_agrees_on_the_old_value() {
    let spoilt: Vec<Spoilt> = seeds(600).map(|seed| miscopied_problem(seed, seed % 2 == 0)).collect();
    let clean = checked(spoilt.iter().filter_map(|spoilt| spoilt.clean.as_ref()));
    let changed = checked(spoilt.iter().map(|spoilt| &spoilt.atf));
    for ((before, after), spoilt) in texts(&clean).zip(texts(&changed)).zip(&spoilt) {
        let still = confirmed(after);
        for step in confirmed(before).iter().filter(|(row, _)| *row == spoilt.line.to_string()) {
            assert!(!still.contains(step), "{step:?} still agrees in\n{}", spoilt.atf);
        }
    }
}

#[test]
fn a_respelt_problem_gives_the_same_steps_as_the_clean_one() {
    let problems: Vec<_> = seeds(200).map(true_problem).collect();
    let steps_in = |spelling: Spelling| -> Vec<Vec<(String, String)>> {
        let typed: Vec<String> = problems.iter().map(|problem| spelling.typed(problem)).collect();
        texts(&checked(typed.iter())).map(confirmed).collect()
    };
    let clean = steps_in(Spelling::Clean);
    for spelling in Spelling::ALL {
        let differing = steps_in(spelling).iter().zip(&clean).filter(|(respelt, clean)| respelt != clean).count();
        println!("{spelling:?}: {differing} of {} problems have other steps.", clean.len());
        // Where only spaces part the numbers, a line may have two true readings.
        let allowed = if matches!(spelling, Spelling::Spaces | Spelling::Cdli) { clean.len() / 100 } else { 0 };
        assert!(differing <= allowed, "{spelling:?}");
    }
}

#[test]
fn a_transcribed_script_fails_only_at_the_findings() {
    let wrong = seeds(150).map(|seed| miscalculated_problem(seed).atf);
    let problems: Vec<String> = seeds(150).map(typed_true_problem).chain(wrong).collect();
    let report = checked(problems.iter());
    for text in texts(&report) {
        let script: String = text.problems.iter().map(|problem| problem.script.as_str()).collect();
        let ran = takiltum::run(&takiltum::Source::new("transcribed", &script), &Options::default());
        let failed = ran.unwrap_or_else(|error| panic!("{error}\n{script}")).failed;
        assert_eq!(failed as usize, findings_of(&report, text).len(), "{script}");
    }
}
