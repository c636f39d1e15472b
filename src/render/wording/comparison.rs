//! A comparison as a table, and in a few sentences.

use super::ranges::Ranges;
use crate::number::counted;
use crate::render::document::{Part, working_parts};
use crate::render::places::{self, MarkedPair};
use crate::render::style::Style;
use crate::render::table::{PrintedCell, PrintedTable};
use crate::report::{Agreement, ComparedRow, Comparison, Report, Standing};

pub(super) fn comparison<'r>(comparison: &'r Comparison, report: &Report, style: Style) -> Vec<Part<'r>> {
    let mut parts = Vec::new();
    for row in &comparison.rows {
        if !row.workings.is_empty() {
            parts.push(Part::Subheading(format!("Row {}", row_label(row))));
            parts.extend(row.workings.iter().flat_map(working_parts));
        }
    }
    parts.push(Part::Table(table(comparison, style)));
    parts.extend(comparison_summary(comparison, report));
    parts
}

/// A surplus row has no label on the clay, and is called by its place in the script's own tablet.
pub(in crate::render) fn row_label(row: &ComparedRow) -> String {
    if row.standing == Standing::Surplus { format!("({})", row.row) } else { row.row.clone() }
}

fn table(comparison: &Comparison, style: Style) -> PrintedTable {
    let mut groups = vec![String::new()];
    let mut own = vec!["row".to_owned()];
    for name in &comparison.columns {
        groups.extend([name.clone(), String::new()]);
        own.extend(["inscribed".into(), "computed".into()]);
    }
    PrintedTable { header: vec![groups, own], rows: comparison.rows.iter().map(|row| cells(row, style)).collect() }
}

fn cells(row: &ComparedRow, style: Style) -> Vec<PrintedCell> {
    let mut cells = vec![row_label(row).into()];
    for cell in &row.cells {
        let pair = MarkedPair::of_cell(cell, style.notation);
        cells.push(places::cell(&pair.inscribed));
        cells.push(places::cell(&pair.computed));
    }
    match row.standing {
        Standing::Surplus => cells[1] = "surplus".into(),
        Standing::Missing => cells[2] = "missing".into(),
        Standing::Matched => {}
    }
    cells
}

pub(in crate::render) fn comparison_summary(comparison: &Comparison, report: &Report) -> Vec<Part<'static>> {
    let lists = [
        ("Rows missing from the script", row_labels(comparison, Standing::Missing)),
        ("Rows surplus to the tablet, by the script's own count", row_labels(comparison, Standing::Surplus)),
        ("The restoration differs, though what survives agrees", cell_names(comparison, Agreement::RestorationDiffers)),
        ("Not compared, being lost or not computed", cell_names(comparison, Agreement::Unchecked)),
    ];
    let mut parts = vec![Part::Paragraph(findings_sentence(comparison, report))];
    for (lead, names) in lists {
        if !names.is_empty() {
            parts.push(Part::Paragraph(format!("{lead}: {names}.")));
        }
    }
    parts
}

fn findings_sentence(comparison: &Comparison, report: &Report) -> String {
    let findings = comparison.findings().map(|index| &report.findings[index]);
    let cells: Vec<(&str, &str)> = findings.map(|finding| (finding.row.as_str(), finding.column.as_str())).collect();
    let rows = counted(comparison.count(Standing::Matched), "row");
    if cells.is_empty() {
        return format!("No findings in {rows} of {}.", comparison.tablet);
    }
    format!(
        "{} in {rows} of {}: {}.",
        counted(cells.len(), "finding"),
        comparison.tablet,
        ranges_of(comparison).cells(&cells)
    )
}

fn ranges_of(comparison: &Comparison) -> Ranges<'_> {
    Ranges::among(comparison.rows.iter().map(|row| row.row.as_str()))
}

fn row_labels(comparison: &Comparison, standing: Standing) -> String {
    let labels: Vec<String> = comparison.rows.iter().filter(|row| row.standing == standing).map(row_label).collect();
    ranges_of(comparison).lines(&labels)
}

/// The cells that stand so, in the rows that both tablets have.
fn cell_names(comparison: &Comparison, agreement: Agreement) -> String {
    let mut cells = Vec::new();
    for row in comparison.rows.iter().filter(|row| row.standing == Standing::Matched) {
        for (cell, column) in row.cells.iter().zip(&comparison.columns) {
            if cell.agreement == agreement {
                cells.push((row.row.as_str(), column.as_str()));
            }
        }
    }
    ranges_of(comparison).cells(&cells)
}
