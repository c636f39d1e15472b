//! The worked problems of ../shared/tablets. With `--nocapture` these tests print the figures of docs/problems.md.

use takiltum::report::{Agreement, Problem, ProblemStep};
use takiltum::{Check, Options, Report, Source};

use crate::check::text;
use crate::common::*;
use crate::corpus::{checked, shared};

const IN_VIEW: [&str; 11] = [
    "P254406", "P254440", "P254450", "P254557", "P254567", "P254600", "P254606", "P254618", "P254803", "P254989",
    "P255041",
];

/// These were not read while the reader and its vocabulary were written.
const KEPT_ASIDE: [&str; 3] = ["P254611", "P254804", "P254990"];

/// Findings that errors.tsv lacks, each worked out apart from the product.
const FURTHER: [(&str, &str); 1] = [
    // Half of 2 30 is 1 15, and 1 15 ± 45 are the 2 and 30 that follow.
    ("P254440", "obverse ii 47'"),
];

pub fn is_worked(name: &str) -> bool {
    IN_VIEW.contains(&name) || KEPT_ASIDE.contains(&name)
}

fn reports(names: &[&str]) -> Vec<Report> {
    names.iter().map(|name| checked(&format!("atf/{name}.atf"))).collect()
}

fn is_stated(step: &&ProblemStep) -> bool {
    step.inscribed.is_some() && step.agreement != Agreement::Restored
}

/// The fields of each line of errors.tsv that is about a worked problem.
fn known_errors() -> Vec<Vec<String>> {
    let table = std::fs::read_to_string(shared("errors.tsv")).unwrap();
    let rows = table.lines().map(|line| line.split('\t').map(String::from).collect::<Vec<String>>());
    rows.filter(|fields| is_worked(&fields[0])).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn most_stated_results_are_confirmed() {
    for (title, names) in [("in view", &IN_VIEW[..]), ("kept aside", &KEPT_ASIDE)] {
        let reports = reports(names);
        let steps: Vec<&ProblemStep> = reports
            .iter()
            .flat_map(|report| &text(report).problems)
            .flat_map(|problem| &problem.steps)
            .filter(is_stated)
            .collect();
        let confirmed = steps.iter().filter(|step| step.agreement == Agreement::Agrees).count();
        let [findings, doubts] = [
            reports.iter().map(|report| report.findings.len()).sum::<usize>(),
            reports.iter().map(|report| report.doubts.len()).sum(),
        ];
        println!(
            "{title}: {confirmed} of {} stated results confirmed, {findings} findings, {doubts} doubts",
            steps.len()
        );
        assert!(confirmed * 100 >= steps.len() * 85);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn findings_are_real_and_most_real_errors_are_found() {
    let reports = reports(&[&IN_VIEW[..], &KEPT_ASIDE].concat());
    let known = known_errors();
    for finding in reports.iter().flat_map(|report| &report.findings) {
        let is_listed = known.iter().any(|error| error[0] == finding.tablet && error[1] == finding.row);
        assert!(is_listed || FURTHER.contains(&(&finding.tablet, &finding.row)), "{} {}", finding.tablet, finding.row);
    }
    let raised: Vec<_> = reports
        .iter()
        .flat_map(|report| report.findings.iter().chain(report.doubts.iter().map(|doubt| &doubt.finding)))
        .collect();
    let certain: Vec<&Vec<String>> =
        known.iter().filter(|error| error[6] == "certain" && error[7] == "value").collect();
    let found = certain
        .iter()
        .filter(|error| raised.iter().any(|finding| error[0] == finding.tablet && error[1] == finding.row))
        .count();
    println!("{found} of {} certain errors of value get a finding or a doubt", certain.len());
    assert!(found * 3 >= certain.len() * 2);
}

/// The problem's lines with one wedge more or less in a step's result, and that result. `None` unless the result
/// stands just once in its line, with no editor's mark.
fn spoilt(problem: &Problem, step: &ProblemStep, random: &mut fastrand::Rng) -> Option<(String, String)> {
    let right = step.inscribed.as_ref()?.spell(takiltum::Notation::Dots);
    let mut places: Vec<i32> = right.split('.').map(|place| place.parse().ok()).collect::<Option<_>>()?;
    let at = random.usize(..places.len());
    let changes: Vec<i32> = [1, -1, 10, -10]
        .into_iter()
        .filter(|by| {
            (1..60).contains(&(places[at] + by)) && (by.abs() == 10 || (places[at] + by) / 10 == places[at] / 10)
        })
        .collect();
    places[at] += *random.choice(&changes)?;
    let wrong = format!("{}{}", places[0], places[1..].iter().map(|place| format!(".{place:02}")).collect::<String>());
    let mut lines = String::new();
    for (index, line) in problem.lines.iter().enumerate() {
        let mut words: Vec<String> = line.text.split(' ').map(String::from).collect();
        if line.row == step.row {
            let is_it = |word: &&mut String| word.strip_suffix("-E").unwrap_or(word) == right;
            let [word] = &mut words.iter_mut().filter(is_it).collect::<Vec<_>>()[..] else { return None };
            **word = word.replace(&right, &wrong);
        }
        lines += &format!("{}{}. {}\n", index + 1, if line.row == step.row { "a" } else { "" }, words.join(" "));
    }
    Some((lines + "$ single ruling\n999. 1.30\n", wrong))
}

#[test]
#[ignore = "needs ../shared"]
fn a_slip_of_one_wedge_is_seldom_confirmed() {
    let mut random = fastrand::Rng::with_seed(13901);
    for (title, names) in [("in view", &IN_VIEW[..]), ("kept aside", &KEPT_ASIDE)] {
        let (mut atf, mut planted) = (String::new(), Vec::new());
        for report in reports(names) {
            for problem in &text(&report).problems {
                for step in problem.steps.iter().filter(|step| step.agreement == Agreement::Agrees) {
                    let Some((lines, wrong)) = spoilt(problem, step, &mut random) else { continue };
                    atf += &format!("&X{} = spoilt\n{lines}", planted.len());
                    planted.push(wrong);
                }
            }
        }
        let folder = folder_with(&[("spoilt.atf", atf.as_bytes())]);
        let report = takiltum::check(&Check::of([folder.path()]), &Options::default()).unwrap();
        let (mut confirmed, mut raised) = (0, 0);
        for (block, wrong) in report.output.iter().zip(&planted) {
            let takiltum::report::Block::Checked(text) = block else { panic!() };
            let is_it = |step: &&ProblemStep| {
                step.row.ends_with('a')
                    && step.inscribed.as_ref().is_some_and(|reading| reading.spell(takiltum::Notation::Dots) == *wrong)
            };
            let agreements: Vec<Agreement> = text
                .problems
                .iter()
                .flat_map(|problem| &problem.steps)
                .filter(is_it)
                .map(|step| step.agreement)
                .collect();
            let is_raised =
                agreements.iter().any(|agreement| matches!(agreement, Agreement::Finding(_) | Agreement::Doubt(_)));
            raised += usize::from(is_raised);
            confirmed += usize::from(!is_raised && agreements.contains(&Agreement::Agrees));
        }
        println!(
            "{title}: of {} planted slips, {confirmed} are confirmed, and {raised} get a finding or a doubt",
            planted.len()
        );
        assert!(confirmed * 100 <= planted.len() * 3 && raised * 4 >= planted.len() * 3);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn each_script_runs_and_fails_only_at_its_findings() {
    for report in reports(&[&IN_VIEW[..], &KEPT_ASIDE].concat()) {
        for problem in &text(&report).problems {
            let ran = takiltum::run(&Source::new("transcribed", &problem.script), &Options::default())
                .unwrap_or_else(|error| panic!("{error}\n{}", problem.script));
            let is_wrong = |step: &&ProblemStep| matches!(step.agreement, Agreement::Finding(index) if report.findings[index].inscribed.inscribed() != Some(report.findings[index].computed.clone()));
            assert_eq!(
                ran.failed as usize,
                problem.steps.iter().filter(is_wrong).count(),
                "{:?}\n{}",
                ran.failures,
                problem.script
            );
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn a_respelt_text_gives_the_same_steps_and_findings() {
    let respellings: [fn(&str) -> String; 3] = [
        |line| line.to_uppercase(),
        |line| line.replace('-', "–"),
        |line| line.replace(['š', 'ṣ'], "s").replace(['Š', 'Ṣ'], "S").replace('ṭ', "t"),
    ];
    let outcome =
        |report: &Report| (crate::problems::arithmetic(report), report.findings.len(), text(report).checked());
    for name in [&IN_VIEW[..], &KEPT_ASIDE, &["Q002430", "P360846", "P254478"]].concat() {
        let atf = std::fs::read_to_string(shared(&format!("atf/{name}.atf"))).unwrap();
        for (index, respell) in respellings.iter().enumerate() {
            let line = |line: &str| match line.split_once(". ") {
                Some((label, words)) if line.starts_with(|first: char| first.is_ascii_digit()) => {
                    format!("{label}. {}\n", respell(words))
                }
                _ => format!("{line}\n"),
            };
            let respelt = crate::measure_texts::checked_file("t.atf", &atf.lines().map(line).collect::<String>());
            assert_eq!(outcome(&respelt), outcome(&checked(&format!("atf/{name}.atf"))), "{name}, respelling {index}");
        }
    }
}
