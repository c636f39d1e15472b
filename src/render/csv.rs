//! A report's main table, for a spreadsheet. Numbers are always spelt with spaces, which no
//! spreadsheet takes for a time, a date or a decimal.

use super::document::{Part, Table};
use super::{Style, places, wording, working};
use crate::error::printable;
use crate::number::Notation;
use crate::report::{Block, Comparison, Doubt, Finding, Report};

type Rows = Vec<Vec<String>>;

fn of_table(table: &Table) -> Rows {
    let names = (!table.header.is_empty()).then(|| table.names());
    names.into_iter().chain(table.rows.iter().map(|row| row.iter().map(|cell| cell.plain()).collect())).collect()
}

/// The computed numbers stand under the tablet's own column names, so the file reads back as a tablet.
fn of_comparison(comparison: &Comparison) -> Rows {
    let names = || comparison.columns.iter().cloned();
    let header = ["row".into()]
        .into_iter()
        .chain(names())
        .chain(names().map(|name| name + " inscribed"))
        .chain(["findings".into()])
        .collect();
    let rows = comparison.rows.iter().map(|row| {
        let computed = row.cells.iter().map(|cell| cell.computed.as_ref().map(ToString::to_string).unwrap_or_default());
        let inscribed = row.cells.iter().map(|cell| {
            cell.inscribed.as_ref().map(|clay| places::bracketed(clay, Notation::Spaces)).unwrap_or_default()
        });
        let findings: Vec<String> =
            names().zip(&row.cells).filter(|(_, cell)| cell.finding().is_some()).map(|(name, _)| name).collect();
        [wording::row_label(row)].into_iter().chain(computed).chain(inscribed).chain([findings.join(" and ")]).collect()
    });
    std::iter::once(header).chain(rows).collect()
}

/// A line for each finding, or for each of its explanations.
fn of_findings(findings: &[Finding], is_search: bool) -> Rows {
    let header = [
        "tablet",
        "row",
        "column",
        "inscribed",
        "computed",
        "whose",
        "note",
        "carried to",
        "slips",
        "cost",
        "chance",
        "explanation",
    ];
    let mut rows: Rows = vec![header.map(String::from).into()];
    for finding in findings {
        let carried: Vec<&str> = finding.carried.iter().map(|line| line.row.as_str()).collect();
        let (inscribed, blame) =
            (places::bracketed(&finding.inscribed, Notation::Spaces), finding.whose().unwrap_or(""));
        let note = finding.note.as_ref().map(ToString::to_string).unwrap_or_default();
        let own = [
            &finding.tablet,
            &finding.row,
            &finding.column,
            &inscribed,
            &finding.computed.to_string(),
            blame,
            &note,
            &carried.join(", "),
        ]
        .map(String::from);
        let told = finding.explanations.iter().map(|told| {
            let kinds: Vec<&str> = told.slips.iter().filter_map(|slip| Some(slip.kind?.name())).collect();
            [kinds.join(", "), told.cost.to_string(), format!("{:e}", told.chance.share()), told.sentence.to_string()]
        });
        rows.extend(
            told.chain(finding.explanations.is_empty().then(Default::default)).map(|told| [&own[..], &told].concat()),
        );
    }
    rows.iter_mut().for_each(|row| row.truncate(if is_search { header.len() } else { 8 }));
    rows
}

fn of_doubts(report: &Report) -> Rows {
    let mut rows =
        vec![["tablet", "row", "column", "inscribed", "by the table's rule", "doubt"].map(String::from).into()];
    for Doubt { finding, why } in &report.doubts {
        rows.push(vec![
            finding.tablet.clone(),
            finding.row.clone(),
            finding.column.clone(),
            places::bracketed(&finding.inscribed, Notation::Spaces),
            finding.computed.to_string(),
            why.to_string(),
        ]);
    }
    rows
}

fn of_unread(report: &Report) -> Rows {
    let mut rows = vec![["tablet", "row", "unread"].map(String::from).into()];
    for block in &report.output {
        if let Block::Checked(text) = block {
            for line in &text.unread {
                rows.push(vec![text.tablet.clone(), line.row.clone(), line.text.to_string()]);
            }
        }
    }
    rows
}

/// Tables one under another, with an empty line between them. The first is the main one.
fn tables(report: &Report) -> Vec<Rows> {
    let style = Style::default();
    let has = |test: fn(&Block) -> bool| report.output.iter().any(test);
    let is_search = has(|block| matches!(block, Block::Search(_)));
    if is_search || has(|block| matches!(block, Block::Checked(_))) {
        let mut tables = vec![of_findings(&report.findings, is_search), of_doubts(report), of_unread(report)];
        // A header alone says that there is no finding, and need not say more.
        tables.retain(|rows| rows.len() > 1 || rows[0].iter().any(|name| name == "whose"));
        return tables;
    }
    let comparisons: Vec<Rows> = report
        .output
        .iter()
        .filter_map(
            |block| if let Block::Comparison(comparison) = block { Some(of_comparison(comparison)) } else { None },
        )
        .collect();
    let printed =
        report.output.iter().filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None });
    let clean =
        printed.chain(&report.clean_tablet).map(|table| of_table(&wording::clean_table(table, style))).collect();
    let hypotheses =
        (!report.hypotheses.is_empty()).then(|| of_table(&wording::rivals_table(report.hypotheses.iter())));
    let lines = || {
        let parts = report.output.iter().flat_map(|block| wording::parts(block, report, style));
        let rows = |part: Part<'_>| match part {
            Part::Shown(lines) => lines,
            Part::Said(words) | Part::Heading(words) => vec![vec![words]],
            Part::Working(rough) => working::pieces(rough, Notation::Spaces, working::with_sign)
                .into_iter()
                .map(|[by, a, b, c, d, other]| vec![by, a + &b, c + &d, other])
                .collect(),
            _ => Vec::new(),
        };
        vec![parts.flat_map(rows).collect()]
    };
    [comparisons, hypotheses.into_iter().collect(), clean]
        .into_iter()
        .find(|tables| !tables.is_empty())
        .unwrap_or_else(lines)
}

/// A spreadsheet takes a cell that begins with one of these signs for a formula, and an apostrophe prevents that.
fn guarded(text: &str) -> String {
    let text = printable(text);
    let is_bracketed_number = text.starts_with('(') && text.ends_with(')');
    if is_bracketed_number
        || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || text.starts_with('\t')
    {
        format!("'{text}")
    } else {
        text
    }
}

pub(super) fn write(report: &Report) -> String {
    let write = |rows: &Rows| {
        let mut writer = csv::WriterBuilder::new()
            .quote_style(csv::QuoteStyle::Always)
            .flexible(true)
            .terminator(csv::Terminator::CRLF)
            .from_writer(Vec::new());
        rows.iter().try_for_each(|row| writer.write_record(row.iter().map(|cell| guarded(cell)))).ok()?;
        String::from_utf8(writer.into_inner().ok()?).ok()
    };
    let text = tables(report).iter().filter_map(write).collect::<Vec<_>>().join("\r\n");
    // Excel reads a file as UTF-8 only if it begins with this mark.
    if text.is_ascii() { text } else { format!("\u{FEFF}{text}") }
}
