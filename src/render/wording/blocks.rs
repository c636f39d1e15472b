//! The parts of each block, and of a whole report.

use super::checked::{checked_name, checked_summary, totals};
use super::colophon::colophon;
use super::comparison::comparison;
use super::explanations::explanations;
use super::hypotheses::{hypothesis, rivals};
use super::shared::shared_errors;
use super::weighing::weighing;
use crate::render::document::{Part, working_parts};
use crate::render::style::Style;
use crate::render::table::{Halves, PrintedCell, PrintedTable};
use crate::report::{Block, Entry, Report, Table};

pub(in crate::render) fn parts<'r>(block: &'r Block, report: &'r Report, style: Style) -> Vec<Part<'r>> {
    let notation = style.notation;
    match block {
        Block::Working(_) | Block::Table(_) | Block::Comparison(_) if report.is_narrowed => Vec::new(),
        Block::Shown(values) => vec![Part::Shown(vec![values.iter().map(|value| value.spell(notation)).collect()])],
        Block::Said(sentence) => vec![Part::Said(sentence.spell(notation))],
        Block::Heading(words) => vec![Part::Heading(words.spell(notation))],
        Block::Working(working) => working_parts(working),
        Block::Table(table) => vec![Part::Table(clean_table(table, style))],
        Block::Comparison(compared) => comparison(compared, report, style),
        Block::Hypothesis(index) => hypothesis(&report.hypotheses[*index], style),
        Block::Rivals(members) => rivals(members, report, style),
        Block::Weighing(scope) => weighing(scope, &report.weighing),
        Block::Figure(figure) => vec![Part::Figure(figure)],
        Block::Checked(text) => {
            let mut parts = vec![Part::Heading(checked_name(text))];
            parts.extend(checked_summary(text, report, style));
            parts
        }
        Block::Search(index) => explanations(&report.findings[*index], style),
    }
}

/// What follows the last block.
pub(in crate::render) fn closing(report: &Report, style: Style) -> Vec<Part<'static>> {
    let mut parts: Vec<Part<'static>> = totals(report).into_iter().collect();
    if let Some(title) = &report.measures
        && !report.is_bare_value
    {
        parts.push(Part::Paragraph(format!("Measures: {title}.")));
    }
    parts.extend(shared_errors(report, style));
    parts
}

/// The parts, with the lines of each run of `show` made into one.
pub(in crate::render) fn joined<'r>(parts: impl Iterator<Item = Part<'r>>) -> Vec<Part<'r>> {
    let mut all: Vec<Part<'r>> = Vec::new();
    for part in parts {
        match (all.last_mut(), part) {
            (Some(Part::Shown(lines)), Part::Shown(more)) => lines.extend(more),
            (_, part) => all.push(part),
        }
    }
    all
}

/// The parts of a whole report, for the formats that are written at once.
pub(in crate::render) fn document(report: &Report, style: Style) -> Vec<Part<'_>> {
    let clean = report.clean_tablet.iter().map(|table| Part::Table(clean_table(table, style)));
    let blocks = report.output.iter().flat_map(|block| parts(block, report, style));
    joined(blocks.chain(clean).chain(closing(report, style)).chain(colophon(report)))
}

pub(in crate::render) fn clean_table(table: &Table, style: Style) -> PrintedTable {
    let cell = |entry: &Entry| match entry {
        Entry::Empty => "".into(),
        Entry::Number(number) => PrintedCell::Number(Halves::of(number, style.notation)),
        Entry::Text(words) => words.spell(style.notation).into(),
    };
    PrintedTable {
        header: vec![table.columns.clone()],
        rows: table.rows.iter().map(|row| row.iter().map(cell).collect()).collect(),
    }
}
