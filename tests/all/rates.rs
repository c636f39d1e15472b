//! How often `check` accuses a true text, and how often it finds a planted error.
//!
//! `TEXTS=10000 SEED=1000000 cargo test --test all rates:: -- --nocapture` prints the figures of docs/checking.md.

use takiltum::report::Finding;
use takiltum::{Check, Options, Report};

use crate::common::*;
use crate::generator::{Generated, spoilt_measures, spoilt_text, true_measures, true_text};

pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn checked(make: fn(u64) -> Generated) -> (Vec<Generated>, Report) {
    let texts: Vec<Generated> = (setting("SEED", 0)..).take(setting("TEXTS", 1000) as usize).map(make).collect();
    let numbered = |(index, text): (usize, &Generated)| text.atf.replace("X000001", &format!("X{index}"));
    let all: String = texts.iter().enumerate().map(numbered).collect();
    let folder = folder_with(&[("texts.atf", all.as_bytes())]);
    let report = takiltum::check(&Check::of([folder.path()]), &Options::default()).unwrap();
    assert!(report.errors.is_empty() && report.warnings.is_empty(), "{:?}", report.warnings);
    (texts, report)
}

fn findings_in(report: &Report, index: usize) -> Vec<&Finding> {
    report.findings.iter().filter(|finding| finding.tablet == format!("X{index}")).collect()
}

/// The lines round one line of a text.
fn excerpt(text: &Generated, line: &str) -> String {
    let lines: Vec<&str> = text.atf.lines().filter(|line| !line.is_empty()).collect();
    let at = lines.iter().position(|known| known.starts_with(&format!("{line}. "))).unwrap();
    lines[at.saturating_sub(4)..lines.len().min(at + 4)].join(" / ")
}

fn line_of(finding: &Finding) -> &str {
    finding.row.rsplit(' ').next().unwrap()
}

fn told(finding: &Finding) -> String {
    format!("{}: {} for {}", line_of(finding), finding.inscribed.spell(Default::default()), finding.computed)
}

#[test]
fn at_most_one_true_text_in_two_hundred_gets_a_finding() {
    few_are_accused(true_text);
}

#[test]
fn at_most_one_true_text_of_measures_in_two_hundred_gets_a_finding() {
    few_are_accused(true_measures);
}

fn few_are_accused(make: fn(u64) -> Generated) {
    let (texts, report) = checked(make);
    let mut accused = 0;
    for (index, text) in texts.iter().enumerate() {
        if let Some(finding) = findings_in(&report, index).first() {
            println!("accused {} in {}", told(finding), excerpt(text, line_of(finding)));
            accused += 1;
        }
    }
    let mut doubted: Vec<&String> = report.doubts.iter().map(|doubt| &doubt.finding.tablet).collect();
    doubted.dedup();
    println!("Of {} true texts, {accused} get a finding and {} a doubt.", texts.len(), doubted.len());
    assert!(accused * 200 <= texts.len());
}

#[test]
fn a_planted_error_is_the_one_finding_97_times_in_a_hundred() {
    most_are_found(spoilt_text);
}

#[test]
fn a_planted_error_among_measures_is_the_one_finding_97_times_in_a_hundred() {
    most_are_found(spoilt_measures);
}

fn most_are_found(make: fn(u64) -> Generated) {
    let (texts, report) = checked(make);
    let mut found = 0;
    for (index, text) in texts.iter().enumerate() {
        let planted = text.error.as_ref().unwrap();
        let wanted = format!("{}: {} for {}", planted.line, planted.inscribed, planted.right);
        let mut got: Vec<String> = findings_in(&report, index).into_iter().map(told).collect();
        // A table of squares gives its side twice.
        got.dedup();
        if got == [wanted.clone()] {
            found += 1;
        } else {
            println!("missed {wanted}, got {got:?} in {}", excerpt(text, &planted.line.to_string()));
        }
    }
    println!("Of {} planted errors, {found} are the one finding, with the right number blamed.", texts.len());
    assert!(found * 100 >= texts.len() * 97);
}
