//! What an editor that shows a checked file should say beside its lines.

use serde::Serialize;

use super::style::Style;
use super::wording;
use crate::report::Report;

/// A finding, a doubt or an unread line, at its place in its file.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Annotation {
    /// The file, as it was named to `check`.
    pub file: String,
    /// The line in it, or the row of a sheet, from 1.
    pub line: usize,
    /// `finding`, `doubt` or `unread`.
    pub grade: &'static str,
    /// What the report says of it.
    pub sentence: String,
}

/// The annotations of a check, text by text.
pub fn annotations(report: &Report, style: Style) -> Vec<Annotation> {
    let mut all = Vec::new();
    for text in report.checked_texts() {
        let mut add = |row: &str, grade: &'static str, sentence: String| {
            if let Some(&line) = text.lines_in_file.get(row) {
                all.push(Annotation { file: text.file.clone(), line, grade, sentence });
            }
        };
        for index in text.findings() {
            let finding = &report.findings[index];
            add(&finding.row, "finding", format!("Finding: {}", wording::finding_sentence(finding, style)));
        }
        for index in text.doubts() {
            let doubt = &report.doubts[index];
            add(&doubt.finding.row, "doubt", format!("Doubt: {}", wording::doubt_sentence(doubt, style)));
        }
        for remark in &text.unread {
            add(&remark.row, "unread", format!("Not read: {}", remark.text.spell(style.notation)));
        }
    }
    all
}

/// Such as "2 findings, 1 doubt", if the report has held any number against clay.
pub fn outcome(report: &Report) -> Option<String> {
    let texts = report.checked_texts();
    let unread = texts.iter().map(|text| text.unread.len()).sum();
    if report.has_comparison() || unread > 0 || texts.iter().any(|text| !text.has_nothing_checked()) {
        return Some(wording::outcome(report.findings.len(), report.doubts.len(), unread));
    }
    if texts.is_empty() { None } else { Some("no table or worked problem was found".into()) }
}
