//! What `check` made of a text, in words.

use crate::phrase::counted;
use crate::render::Style;
use crate::render::document::Part;
use crate::render::places::bracketed;
use crate::report::{Blame, CheckedText, Finding, Remark, Report, Stretch};

pub(in crate::render) fn checked_name(text: &CheckedText) -> String {
    let title = if text.title.is_empty() { String::new() } else { format!(" = {}", text.title) };
    format!("{}{title}", text.tablet)
}

/// The number that is wrong: the clay's, unless it is the editor's correction of it.
pub(super) fn faulty(finding: &Finding, style: Style) -> String {
    match (&finding.edited, finding.blame) {
        (Some(edited), Some(Blame::EditorCorrection)) => edited.spell(style.notation),
        _ => bracketed(&finding.inscribed, style.notation),
    }
}

pub(in crate::render) fn finding_sentence(finding: &Finding, style: Style) -> String {
    let spell = |number: &crate::Number| number.spell(style.notation);
    let blame = finding.blame.map_or(String::new(), |blame| format!(" ({})", blame.words()));
    // `I 1 59` would read as one number.
    let is_numeral = finding.column.chars().all(|letter| "IVX".contains(letter));
    let column = if is_numeral { format!("column {} has", finding.column) } else { finding.column.clone() };
    let mut text = format!("{column} {} for {}{blame}", faulty(finding, style), spell(&finding.computed));
    text.extend(finding.note.iter().map(|note| format!("; {}", note.spell(style.notation))));
    text + "."
}

fn stretch(table: &Stretch, style: Style) -> (String, String) {
    let label = |line: Option<&crate::report::CheckedLine>| line.map_or(String::new(), |line| line.row.clone());
    let (first, last) = (label(table.lines.first()), label(table.lines.last()));
    let range = if table.lines.len() == 1 { first } else { format!("{first} to {last}") };
    (
        format!("{range}:"),
        format!("{}, {}.", table.description.spell(style.notation), counted(table.lines.len(), "line")),
    )
}

pub(in crate::render) fn checked_summary(text: &CheckedText, report: &Report, style: Style) -> Vec<Part<'static>> {
    if text.tables.is_empty() {
        let verdict = format!(
            "No table: its {} are prose, rough work, or a table of unknown kind. Nothing was checked, and there is no finding.",
            counted(text.lines, "line")
        );
        return vec![Part::Paragraph(match text.lines {
            0 => "No table: the text is empty.".into(),
            1 => verdict.replacen("1 line are", "one line is", 1),
            _ => verdict,
        })];
    }
    let findings = text.findings();
    let mut errors = Vec::new();
    for finding in findings.iter().map(|&index| &report.findings[index]) {
        errors.push((format!("{}:", finding.row), finding_sentence(finding, style)));
        for line in &finding.carried {
            errors.push((
                String::new(),
                format!(
                    "Carried forward to {}: {} for {}.",
                    line.row,
                    bracketed(&line.inscribed, style.notation),
                    line.computed.spell(style.notation)
                ),
            ));
        }
    }
    let remarks = |remarks: &[Remark]| {
        remarks.iter().map(|remark| (format!("{}:", remark.row), remark.text.spell(style.notation) + ".")).collect()
    };
    let mut unchecked: Vec<(String, String)> = Vec::new();
    for Remark { row, text, .. } in &text.unchecked {
        match unchecked.iter_mut().find(|(reason, _)| *reason == format!("{text}:")) {
            Some((_, rows)) => *rows += &format!(", {row}"),
            None => unchecked.push((format!("{text}:"), row.clone())),
        }
    }
    let count = if findings.is_empty() { "no findings".into() } else { counted(findings.len(), "finding") };
    let lead = format!("Checked {} of {}: {count}.", text.checked(), counted(text.lines, "line"));
    let sections = [
        ("Tables", text.tables.iter().map(|table| stretch(table, style)).collect()),
        ("Findings", errors),
        ("Restorations", remarks(&text.restorations)),
        ("Notes", remarks(&text.notes)),
        ("Not checked", unchecked),
    ];
    let sections = sections
        .into_iter()
        .filter(|(_, items)| !items.is_empty())
        .flat_map(|(name, items)| [Part::Subheading(name.into()), Part::Items(items)]);
    std::iter::once(Part::Paragraph(lead)).chain(sections).collect()
}
