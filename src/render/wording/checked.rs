//! What `check` made of a text, in words.

use std::collections::HashSet;

use super::ranges::Ranges;
use crate::number::{counted, grouped};
use crate::render::document::{Item, Part};
use crate::render::places::bracketed;
use crate::render::style::Style;
use crate::report::{
    Agreement, Blame, CheckedText, Doubt, Finding, NumberCount, Problem, ProblemStep, Remark, Report, Stage, Stretch,
};
use crate::tablet::State;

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

/// The column, with its wrong number and the right one.
fn mismatch(finding: &Finding, style: Style) -> String {
    // `I 1 59` would read as one number.
    let is_numeral = finding.column.chars().all(|letter| "IVX".contains(letter));
    let column = if is_numeral { format!("column {} has", finding.column) } else { finding.column.clone() };
    format!("{column} {} for {}", faulty(finding, style), finding.right(style.notation))
}

pub(in crate::render) fn finding_sentence(finding: &Finding, style: Style) -> String {
    let mut text = mismatch(finding, style);
    if let Some(whose) = finding.whose() {
        text += &format!(" ({whose})");
    }
    if let Some(note) = &finding.note {
        text += &format!("; {}", note.spell(style.notation));
    }
    text + "."
}

pub(in crate::render) fn doubt_sentence(doubt: &Doubt, style: Style) -> String {
    let (mismatch, why) = (mismatch(&doubt.finding, style), doubt.why.spell(style.notation));
    match &doubt.finding.note {
        Some(note) => format!("{mismatch} ({}); but {why}.", note.spell(style.notation)),
        None => format!("by the table's rule, {mismatch}; but {why}."),
    }
}

/// Such as "2 findings, 1 doubt, 3 lines unread".
pub(in crate::render) fn outcome(findings: usize, doubts: usize, unread: usize) -> String {
    let mut text = if findings == 0 { "no findings".into() } else { counted(findings, "finding") };
    if doubts > 0 {
        text += &format!(", {}", counted(doubts, "doubt"));
    }
    if unread > 0 {
        text += &format!(", {} unread", counted(unread, "line"));
    }
    text
}

fn item(label: &str, words: String) -> Item {
    Item { label: format!("{label}:"), words }
}

fn table_item(table: &Stretch, style: Style) -> Item {
    let range = match &table.lines[..] {
        [first, .., last] => format!("{} to {}", first.row, last.row),
        lines => lines.iter().map(|line| line.row.as_str()).collect(),
    };
    item(&range, format!("{}, {}.", table.description.spell(style.notation), counted(table.lines.len(), "line")))
}

/// Such as "with 9 of 10 stated results confirmed".
fn confirmed<'s>(steps: impl Iterator<Item = &'s ProblemStep> + Clone) -> String {
    let agreeing = steps.clone().filter(|step| step.agreement == Agreement::Agrees);
    let is_restored =
        |step: &&ProblemStep| step.inscribed.as_ref().is_some_and(|result| result.is_all(State::Restored));
    let restored = match agreeing.clone().filter(is_restored).count() {
        0 => String::new(),
        count => format!(" ({count} of them wholly restored by the editor)"),
    };
    let stated = steps.filter(|step| step.inscribed.is_some() && step.agreement != Agreement::Restored).count();
    format!("with {} of {} confirmed{restored}", agreeing.count(), counted(stated, "stated result"))
}

fn problem_item(problem: &Problem) -> Item {
    let range = match &problem.lines[..] {
        [first, .., last] => format!("{} to {}", first.row, last.row),
        _ => problem.row.clone(),
    };
    let mut words = format!("{}, {}.", counted(problem.steps.len(), "step"), confirmed(problem.steps.iter()));
    if !problem.idle.is_empty() {
        words +=
            &format!(" {} of its {} had no part in any step.", problem.idle.len(), counted(problem.numbers, "number"));
    }
    item(&range, words)
}

/// The numbers that nothing vouches for, line by line.
fn idle_items(text: &CheckedText) -> Vec<Item> {
    let mut items = Vec::new();
    for in_line in text.problems.iter().flat_map(|problem| problem.idle.chunk_by(|a, b| a.row == b.row)) {
        let numbers: Vec<&str> = in_line.iter().map(|number| number.text.as_str()).collect();
        items.push(item(&in_line[0].row, numbers.join(", ")));
    }
    items
}

/// What was made of a text that has worked problems. If most of its numbers were not read, that is said first.
fn lead_of_problems(text: &CheckedText) -> String {
    let outcome = outcome(text.findings().len(), text.doubts().len(), text.unread.len());
    let mut checked = counted(text.problems.len(), "worked problem");
    if !text.tables.is_empty() {
        checked += &format!(" and {}", counted(text.tables.len(), "table"));
    }
    let NumberCount { all, idle } = text.numbers.unwrap_or_default();
    let numbers = format!("the {} in its prose", counted(all, "number"));
    let (is_mostly_idle, has_idle, idle) = (idle * 2 > all, idle > 0, grouped(idle as u64));
    if is_mostly_idle {
        return format!(
            "Most of this text was not read: {idle} of {numbers} had no part in any step. The rest are in {checked}: {outcome}."
        );
    }
    let steps = text.problems.iter().flat_map(|problem| &problem.steps);
    let mut lead = format!("Checked {checked}, {}: {outcome}.", confirmed(steps));
    if has_idle {
        lead += &format!(" {idle} of {numbers} had no part in any step.");
    }
    lead
}

fn unread_steps(text: &CheckedText, style: Style) -> Vec<Item> {
    let mut items = Vec::new();
    for step in text.problems.iter().flat_map(|problem| &problem.steps) {
        let Some(reason) = &step.reason else { continue };
        let result = step
            .inscribed
            .as_ref()
            .map_or("a step".into(), |result| format!("the step to {}", bracketed(result, style.notation)));
        items.push(item(&step.row, format!("{result}, because {}.", reason.spell(style.notation))));
    }
    items
}

/// What the slips in a text's problems say of its being a copy.
fn copy_evidence(text: &CheckedText, report: &Report) -> Option<String> {
    let count = |stage: Stage| {
        text.findings().into_iter().filter(|&index| report.findings[index].made_in == Some(stage)).count()
    };
    let (copying, calculation) = (count(Stage::Copying), count(Stage::Calculation));
    let counts = format!("Slips of copying: {copying}. Slips of calculation: {calculation}.");
    match (copying, calculation) {
        (0, 0) => None,
        (0, _) => Some(counts),
        _ => Some(
            counts
                + " A slip of copying shows that the working was done before it was written here, but one that is unmarked may be the edition's.",
        ),
    }
}

fn finding_items(text: &CheckedText, report: &Report, style: Style) -> Vec<Item> {
    let mut items = Vec::new();
    for index in text.findings() {
        let finding = &report.findings[index];
        items.push(item(&finding.row, finding_sentence(finding, style)));
        for line in &finding.carried {
            let inscribed = bracketed(&line.inscribed, style.notation);
            let computed = line.computed.spell(style.notation);
            let words = format!("Carried forward to {}: {inscribed} for {computed}.", line.row);
            items.push(Item { label: String::new(), words });
        }
    }
    items
}

/// Lines that follow each other with the same remark share it.
fn remark_items(remarks: &[Remark], ranges: &Ranges<'_>, style: Style) -> Vec<Item> {
    let mut items = Vec::new();
    for run in remarks.chunk_by(|earlier, later| earlier.text == later.text && ranges.follows(&earlier.row, &later.row))
    {
        let rows: Vec<&String> = run.iter().map(|remark| &remark.row).collect();
        items.push(item(&ranges.lines(&rows), run[0].text.spell(style.notation) + "."));
    }
    items
}

/// Each reason, with its lines. Those that are unread are listed apart.
fn unchecked_items(text: &CheckedText, ranges: &Ranges<'_>) -> Vec<Item> {
    let unread: HashSet<&String> = text.unread.iter().map(|remark| &remark.row).collect();
    let mut reasons: Vec<(String, Vec<&String>)> = Vec::new();
    for remark in text.unchecked.iter().filter(|remark| !unread.contains(&remark.row)) {
        let reason = remark.text.to_string();
        match reasons.iter_mut().find(|(known, _)| *known == reason) {
            Some((_, rows)) => rows.push(&remark.row),
            None => reasons.push((reason, vec![&remark.row])),
        }
    }
    reasons.iter().map(|(reason, rows)| item(reason, ranges.lines(rows))).collect()
}

fn ranges_of(text: &CheckedText) -> Ranges<'_> {
    Ranges::among(
        text.checked_rows().chain(text.unchecked.iter().chain(&text.unread).map(|remark| remark.row.as_str())),
    )
}

fn lead(text: &CheckedText) -> String {
    let unread = text.unread.len();
    if !text.problems.is_empty() {
        return lead_of_problems(text);
    }
    if !text.tables.is_empty() {
        let outcome = outcome(text.findings().len(), text.doubts().len(), unread);
        return format!("Checked {} of {}: {outcome}.", text.checked(), counted(text.lines, "line"));
    }
    let unknown = "prose, rough work, or a table of unknown kind";
    if text.lines == 0 {
        "No table: the text is empty.".into()
    } else if unread == text.lines {
        format!("Nothing was checked: {} unread.", counted(unread, "line"))
    } else if unread > 0 {
        format!(
            "No table: {} of {} unread, and the rest is {unknown}. Nothing was checked.",
            unread,
            counted(text.lines, "line")
        )
    } else {
        let lines = if text.lines == 1 { "one line is".into() } else { counted(text.lines, "line") + " are" };
        format!("No table: its {lines} {unknown}. Nothing was checked, and there is no finding.")
    }
}

pub(in crate::render) fn checked_summary(text: &CheckedText, report: &Report, style: Style) -> Vec<Part<'static>> {
    let doubts = text.doubts().into_iter().map(|index| &report.doubts[index]);
    let ranges = ranges_of(text);
    let sections = [
        ("Tables", text.tables.iter().map(|table| table_item(table, style)).collect()),
        ("Problems", text.problems.iter().map(problem_item).collect()),
        ("Findings", finding_items(text, report, style)),
        ("Doubts", doubts.map(|doubt| item(&doubt.finding.row, doubt_sentence(doubt, style))).collect()),
        ("Unread", remark_items(&text.unread, &ranges, style)),
        ("Steps that were not read", unread_steps(text, style)),
        ("Numbers that had no part in any step", idle_items(text)),
        ("Restorations", remark_items(&text.restorations, &ranges, style)),
        ("Notes", remark_items(&text.notes, &ranges, style)),
        ("Not checked", unchecked_items(text, &ranges)),
    ];
    let mut parts = vec![Part::Paragraph(lead(text))];
    parts.extend(copy_evidence(text, report).map(Part::Paragraph));
    for (name, items) in sections {
        if !items.is_empty() {
            parts.extend([Part::Subheading(name.into()), Part::Items(items)]);
        }
    }
    parts
}

/// The totals of a check of several texts.
pub(super) fn totals(report: &Report) -> Option<Part<'static>> {
    let texts = report.checked_texts();
    if texts.len() < 2 {
        return None;
    }
    let without = texts.iter().filter(|text| text.has_nothing_checked()).count();
    let lines: usize = texts.iter().map(|text| text.checked()).sum();
    let totals = format!(
        "In all: {} ({without} with no table or worked problem), {} checked, {}.",
        counted(texts.len(), "text"),
        counted(lines, "line"),
        outcome(report.findings.len(), report.doubts.len(), texts.iter().map(|text| text.unread.len()).sum())
    );
    Some(Part::Paragraph(totals))
}
