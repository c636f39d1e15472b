//! Chooses the words and tables for each block of a report.

mod accounts;
mod checked;

pub(super) use accounts::{explanations, hypothesis, rivals_table};
pub(super) use checked::{checked_name, checked_summary, doubt_sentence, finding_sentence, outcome};

use super::Style;
use super::document::{Cell, Part, Table};
use super::places;
use crate::phrase::counted;
use crate::report::{self, Agreement, Block, ComparedRow, Comparison, Entry, Report, Standing};

pub(super) fn parts<'r>(block: &'r Block, report: &'r Report, style: Style) -> Vec<Part<'r>> {
    let notation = style.notation;
    match block {
        Block::Shown(values) => vec![Part::Shown(vec![values.iter().map(|value| value.spell(notation)).collect()])],
        Block::Said(sentence) => vec![Part::Said(sentence.spell(notation))],
        Block::Heading(words) => vec![Part::Heading(words.spell(notation))],
        Block::Working(working) => vec![Part::Working(working)],
        Block::Table(table) => vec![Part::Table(clean_table(table, style))],
        Block::Comparison(comparison) => {
            let worked = comparison.rows.iter().filter(|row| !row.workings.is_empty());
            let workings = worked.flat_map(|row| {
                std::iter::once(Part::Subheading(format!("Row {}", row_label(row))))
                    .chain(row.workings.iter().map(Part::Working))
            });
            workings
                .chain([Part::Table(comparison_table(comparison, style))])
                .chain(comparison_summary(comparison, report))
                .collect()
        }
        Block::Hypothesis(index) => hypothesis(&report.hypotheses[*index], style),
        Block::Rivals(members) => accounts::rivals(members, report),
        Block::Figure(figure) => vec![Part::Figure(figure)],
        Block::Checked(text) => {
            std::iter::once(Part::Heading(checked_name(text))).chain(checked_summary(text, report, style)).collect()
        }
        Block::Search(index) => explanations(&report.findings[*index], style),
    }
}

/// What follows the last block: the totals of a check of several texts.
pub(super) fn closing(report: &Report) -> Option<Part<'static>> {
    let texts: Vec<_> = report
        .output
        .iter()
        .filter_map(|block| if let Block::Checked(text) = block { Some(text) } else { None })
        .collect();
    let (lines, without) = (
        texts.iter().map(|text| text.checked()).sum::<usize>(),
        texts.iter().filter(|text| text.tables.is_empty()).count(),
    );
    let totals = format!(
        "In all: {} ({without} with no table), {} checked, {}.",
        counted(texts.len(), "text"),
        counted(lines, "line"),
        outcome(report.findings.len(), report.doubts.len(), texts.iter().map(|text| text.unread.len()).sum())
    );
    (texts.len() > 1).then_some(Part::Paragraph(totals))
}

/// The parts, with the lines of each run of `show` made into one.
pub(super) fn joined<'r>(parts: impl Iterator<Item = Part<'r>>) -> Vec<Part<'r>> {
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
pub(super) fn document(report: &Report, style: Style) -> Vec<Part<'_>> {
    let clean = report.clean_tablet.iter().map(|table| Part::Table(clean_table(table, style)));
    joined(report.output.iter().flat_map(|block| parts(block, report, style)).chain(clean).chain(closing(report)))
}

pub(super) fn clean_table(table: &report::Table, style: Style) -> Table {
    let cell = |entry: &Entry| match entry {
        Entry::Empty => "".into(),
        Entry::Number(number) => Cell::number(number, style.notation),
        Entry::Text(words) => words.spell(style.notation).into(),
    };
    Table {
        header: vec![table.columns.clone()],
        rows: table.rows.iter().map(|row| row.iter().map(cell).collect()).collect(),
    }
}

/// A surplus row has no label on the clay, and is called by its place in the script's own tablet.
pub(super) fn row_label(row: &ComparedRow) -> String {
    if row.standing == Standing::Surplus { format!("({})", row.row) } else { row.row.clone() }
}

pub(super) fn comparison_table(comparison: &Comparison, style: Style) -> Table {
    let groups = comparison.columns.iter().flat_map(|name| [name.clone(), String::new()]);
    let own = comparison.columns.iter().flat_map(|_| ["inscribed", "computed"]).map(String::from);
    let row = |row: &ComparedRow| {
        let pairs = row.cells.iter().flat_map(|cell| {
            places::pair(cell.inscribed.as_ref(), cell.computed.as_ref(), places::is_wrong(cell), style.notation)
        });
        let mut cells: Vec<Cell> = std::iter::once(row_label(row).into()).chain(pairs).collect();
        match row.standing {
            Standing::Surplus => cells[1] = "surplus".into(),
            Standing::Missing => cells[2] = "missing".into(),
            Standing::Matched => {}
        }
        cells
    };
    let header = vec![
        std::iter::once(String::new()).chain(groups).collect(),
        std::iter::once("row".into()).chain(own).collect(),
    ];
    Table { header, rows: comparison.rows.iter().map(row).collect() }
}

pub(super) fn comparison_summary(comparison: &Comparison, report: &Report) -> Vec<Part<'static>> {
    let listed = |lead: &str, names: Vec<String>| (!names.is_empty()).then(|| format!("{lead}: {}.", names.join(", ")));
    let rows =
        |standing: Standing| comparison.rows.iter().filter(|row| row.standing == standing).map(row_label).collect();
    let cells = |agreement: Agreement| {
        let matched = comparison.rows.iter().filter(|row| row.standing == Standing::Matched);
        let all = matched
            .flat_map(|row| row.cells.iter().zip(&comparison.columns).map(move |(cell, column)| (row, cell, column)));
        all.filter(|(_, cell, _)| cell.agreement == agreement)
            .map(|(row, _, column)| format!("{}-{column}", row.row))
            .collect()
    };
    let findings: Vec<String> = comparison
        .findings()
        .map(|index| format!("{}-{}", report.findings[index].row, report.findings[index].column))
        .collect();
    let lead = format!(
        "{} in {} of {}",
        counted(findings.len(), "finding"),
        counted(comparison.count(Standing::Matched), "row"),
        comparison.tablet
    );
    let sentences = [
        listed(&lead, findings).or(Some(lead.replacen("0 findings", "No findings", 1) + ".")),
        listed("Rows missing from the script", rows(Standing::Missing)),
        listed("Rows surplus to the tablet, by the script's own count", rows(Standing::Surplus)),
        listed("The restoration differs, though what survives agrees", cells(Agreement::RestorationDiffers)),
        listed("Not compared, being lost or not computed", cells(Agreement::Unchecked)),
    ];
    sentences.into_iter().flatten().map(Part::Paragraph).collect()
}
