//! A report's main table, for a spreadsheet. Numbers are always spelt with spaces, which no
//! spreadsheet takes for a time, a date or a decimal.

use super::document::Part;
use super::stack::StackLayout;
use super::style::Style;
use super::table::{PrintedCell, PrintedTable};
use super::working::{Layout, WorkingCell, WorkingRow};
use super::{places, wording};
use crate::input::printable;
use crate::number::Notation;
use crate::report::{Block, Comparison, Doubt, Explanation, Finding, Method, Report};

type CsvRecords = Vec<Vec<String>>;

pub(super) fn write(report: &Report, style: Style) -> String {
    let style = Style { notation: Notation::Spaces, ..style };
    let text = tables(report, style).iter().filter_map(encoded).collect::<Vec<_>>().join("\r\n");
    // Excel reads a file as UTF-8 only if it begins with this mark.
    if text.is_ascii() { text } else { format!("\u{FEFF}{text}") }
}

/// Tables one under another, with an empty line between them. The first is the main one.
fn tables(report: &Report, style: Style) -> Vec<CsvRecords> {
    let Some(mut tables) = main_tables(report) else { return vec![of_lines(report, style)] };
    let told = of_words(report, style);
    if !told.is_empty() {
        tables.push(told);
    }
    tables
}

/// `None` if the report has nothing but lines.
fn main_tables(report: &Report) -> Option<Vec<CsvRecords>> {
    if !report.weighing.is_empty() {
        return Some(vec![of_table(&wording::weighing_table(&report.weighing))]);
    }
    let is_search = report.output.iter().any(|block| matches!(block, Block::Search(_)));
    if is_search || !report.checked_texts().is_empty() {
        // A header alone says that there is no finding. The other tables are left out if they have no more.
        let mut tables = vec![of_findings(&report.findings, is_search)];
        for rows in [of_doubts(report), of_unread(report)] {
            if rows.len() > 1 {
                tables.push(rows);
            }
        }
        return Some(tables);
    }
    let mut comparisons = Vec::new();
    let mut clean = Vec::new();
    for block in &report.output {
        match block {
            Block::Comparison(comparison) => comparisons.push(of_comparison(comparison)),
            Block::Table(table) => clean.push(table),
            _ => {}
        }
    }
    clean.extend(&report.clean_tablet);
    if !comparisons.is_empty() {
        Some(comparisons)
    } else if !report.hypotheses.is_empty() {
        Some(vec![of_table(&wording::hypotheses_table(&report.hypotheses))])
    } else if !clean.is_empty() {
        Some(clean.into_iter().map(|table| of_table(&wording::clean_table(table, Style::default()))).collect())
    } else {
        None
    }
}

/// The sentences of the workings that are told in words, each beside the heading under which it stands.
fn of_words(report: &Report, style: Style) -> CsvRecords {
    let mut rows = Vec::new();
    let mut heading = String::new();
    for part in report.output.iter().flat_map(|block| wording::parts(block, report, style)) {
        match part.in_style(style) {
            Part::Heading(words) | Part::Subheading(words) => heading = words,
            Part::Told(paragraphs) => {
                rows.extend(paragraphs.into_iter().flatten().map(|sentence| vec![heading.clone(), sentence]));
            }
            _ => {}
        }
    }
    rows
}

fn of_table(table: &PrintedTable) -> CsvRecords {
    let mut rows = Vec::new();
    if !table.header.is_empty() {
        rows.push(table.names());
    }
    for row in &table.rows {
        rows.push(row.iter().map(PrintedCell::plain).collect());
    }
    rows
}

/// The computed numbers stand under the tablet's own column names, so the file reads back as a tablet.
fn of_comparison(comparison: &Comparison) -> CsvRecords {
    let mut header = vec!["row".to_owned()];
    header.extend_from_slice(&comparison.columns);
    header.extend(comparison.columns.iter().map(|name| format!("{name} inscribed")));
    header.push("findings".into());
    let mut rows = vec![header];
    for row in &comparison.rows {
        let mut record = vec![wording::row_label(row)];
        for cell in &row.cells {
            record.push(
                cell.computed_measure.clone().or(cell.computed.as_ref().map(ToString::to_string)).unwrap_or_default(),
            );
        }
        for cell in &row.cells {
            record.push(
                cell.inscribed.as_ref().map(|clay| places::bracketed(clay, Notation::Spaces)).unwrap_or_default(),
            );
        }
        let mut findings = Vec::new();
        for (name, cell) in comparison.columns.iter().zip(&row.cells) {
            if cell.finding().is_some() {
                findings.push(name.as_str());
            }
        }
        record.push(findings.join(" and "));
        rows.push(record);
    }
    rows
}

const FINDING_COLUMNS: [&str; 8] = ["tablet", "row", "column", "inscribed", "computed", "whose", "note", "carried to"];
const EXPLANATION_COLUMNS: [&str; 8] =
    ["slips", "cost", "chance", "explanation", "odds", "share", "unexplained", "chance method"];

/// A line for each finding, or for each of its explanations.
fn of_findings(findings: &[Finding], is_search: bool) -> CsvRecords {
    let mut header = FINDING_COLUMNS.to_vec();
    if is_search {
        header.extend(EXPLANATION_COLUMNS.iter().chain(&wording::RANGE_COLUMNS).chain(&["surprise"]));
    }
    let mut rows: CsvRecords = vec![header.iter().map(|name| (*name).into()).collect()];
    for finding in findings {
        let own = finding_fields(finding);
        let surprise = [finding.surprise.map(|bits| format!("{bits:.4}")).unwrap_or_default()];
        if !is_search {
            rows.push(own.to_vec());
        } else if finding.explanations.is_empty() {
            let blank = vec![String::new(); header.len() - own.len() - surprise.len()];
            rows.push([&own[..], &blank, &surprise].concat());
        }
        for explanation in finding.explanations.iter().filter(|_| is_search) {
            let ends = explanation.odds_range.iter().chain(&explanation.share_range);
            let ranges: Vec<String> = ends.map(|end| format!("{end:e}")).collect();
            rows.push([&own[..], &explanation_fields(explanation, finding), &ranges, &surprise].concat());
        }
    }
    rows
}

fn finding_fields(finding: &Finding) -> [String; 8] {
    let carried: Vec<&str> = finding.carried.iter().map(|line| line.row.as_str()).collect();
    [
        finding.tablet.clone(),
        finding.row.clone(),
        finding.column.clone(),
        places::bracketed(&finding.inscribed, Notation::Spaces),
        finding.right(Notation::Spaces),
        finding.whose().unwrap_or("").into(),
        finding.note.as_ref().map(ToString::to_string).unwrap_or_default(),
        carried.join(", "),
    ]
}

fn explanation_fields(explanation: &Explanation, finding: &Finding) -> [String; 8] {
    let kinds: Vec<&str> = explanation.slips.iter().filter_map(|slip| Some(slip.kind?.name())).collect();
    let chance = format!("{:e}", explanation.chance.share());
    let [odds, share, unexplained] =
        [explanation.odds, explanation.share, finding.unexplained.unwrap_or(1.0)].map(|figure| format!("{figure:e}"));
    let method = match explanation.chance.method {
        Method::Counted => "counted",
        Method::Estimated => "estimated",
        Method::AtLeast => "at-least",
    };
    let sentence = explanation.sentence.to_string();
    [kinds.join(", "), explanation.cost.to_string(), chance, sentence, odds, share, unexplained, method.into()]
}

fn of_doubts(report: &Report) -> CsvRecords {
    let mut rows =
        vec![["tablet", "row", "column", "inscribed", "by the table's rule", "doubt"].map(String::from).into()];
    for Doubt { finding, why } in &report.doubts {
        rows.push(vec![
            finding.tablet.clone(),
            finding.row.clone(),
            finding.column.clone(),
            places::bracketed(&finding.inscribed, Notation::Spaces),
            finding.right(Notation::Spaces),
            why.to_string(),
        ]);
    }
    rows
}

fn of_unread(report: &Report) -> CsvRecords {
    let mut rows = vec![["tablet", "row", "unread"].map(String::from).into()];
    for text in report.checked_texts() {
        for line in &text.unread {
            rows.push(vec![text.tablet.clone(), line.row.clone(), line.text.to_string()]);
        }
    }
    rows
}

/// What a script with no table has shown, said and worked.
fn of_lines(report: &Report, style: Style) -> CsvRecords {
    let mut rows = Vec::new();
    for part in report.output.iter().flat_map(|block| wording::parts(block, report, style)) {
        match part.in_style(style) {
            Part::Told(paragraphs) => rows.extend(paragraphs.into_iter().flatten().map(|sentence| vec![sentence])),
            Part::Shown(lines) => rows.extend(lines),
            Part::Said(words) | Part::Heading(words) => rows.push(vec![words]),
            Part::Working(rough) => rows.extend(of_working(&Layout::of(rough, Notation::Spaces))),
            Part::Stack { stack, .. } => {
                let StackLayout { title, rows: lines } = StackLayout::of(stack, Notation::Spaces);
                rows.push(vec![title]);
                rows.extend(lines.into_iter().map(|line| [vec![line.label], line.places].concat()));
            }
            _ => {}
        }
    }
    rows
}

/// Every line has the same four fields: step, left, right and step. Its names and copies, if any, follow in two more.
fn of_working(layout: &Layout) -> CsvRecords {
    let mut rows = Vec::new();
    for row in &layout.rows {
        match row {
            WorkingRow::Line(cells) => rows.push(line_fields(cells)),
            WorkingRow::Across(words) => rows.push(vec![words.clone()]),
            WorkingRow::Blank => {}
        }
    }
    rows
}

fn line_fields(cells: &[WorkingCell]) -> Vec<String> {
    let mut steps = [String::new(), String::new()];
    let mut values = Vec::new();
    let mut notes = Vec::new();
    for cell in cells {
        match cell {
            WorkingCell::Step(step) => steps[usize::from(values.len() == 2)] = step.plain(),
            WorkingCell::Value { number, note } => {
                values.push(number.plain());
                notes.push(note.trim_start().to_owned());
            }
        }
    }
    values.resize(2, String::new());
    let [left_step, right_step] = steps;
    let mut fields = [vec![left_step], values, vec![right_step]].concat();
    if notes.iter().any(|note| !note.is_empty()) {
        fields.extend(notes);
    }
    fields
}

fn encoded(rows: &CsvRecords) -> Option<String> {
    let mut writer = csv::WriterBuilder::new()
        .quote_style(csv::QuoteStyle::Always)
        .flexible(true)
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.iter().map(|cell| guarded(cell))).ok()?;
    }
    String::from_utf8(writer.into_inner().ok()?).ok()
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
