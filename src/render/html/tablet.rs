//! Shows a tablet as a tablet. Each cell that has more to say is a link to a panel.

use super::escape::{escaped, prose};
use super::page::Page;
use super::table::{cell_text, named, scrolling};
use super::{parts, problems, wedges};
use crate::render::document::{Part, working_parts};
use crate::render::places::{self, MarkedPair};
use crate::render::style::Style;
use crate::render::wording;
use crate::report::{Agreement, CheckedText, ComparedCell, Comparison, Hypothesis, Standing, Stretch};
use crate::tablet::Reading;

const KEY: &str = "<p class=\"key\">Grey places in brackets are restored. Errors are marked ✗ and underlined. <span class=\"screen\">Choose a cell to see more.</span></p>\n";

fn clay(columns: &[String], rows: &str) -> String {
    let names: String = columns.iter().map(|name| format!("<th scope=\"col\">{}</th>", escaped(name))).collect();
    scrolling("clay", &format!("<tr class=\"names\"><td></td>{names}</tr>\n{rows}"))
}

fn row(label: &str, cells: &str) -> String {
    format!("<tr><th scope=\"row\">{}</th>{cells}</tr>\n", escaped(label))
}

/// A number in wedges and in transliteration, or a measure. A wrong one has the right one beneath it.
fn number(inscribed: Option<&Reading>, pair: &MarkedPair, is_wrong: bool) -> String {
    let mut out = String::new();
    if let Some(reading) = inscribed {
        if !reading.is_measure() {
            out += &wedges::draw(&pair.inscribed);
        }
        out += &cell_text(&places::cell(&pair.inscribed));
    }
    if is_wrong || (!pair.computed.is_empty() && inscribed.is_none_or(Reading::has_loss)) {
        let lead = if is_wrong { "✗ for" } else { "computed:" };
        out += &format!("<small>{lead} {}</small>", cell_text(&places::cell(&pair.computed)));
    }
    out
}

fn plain_or_wrong(inside: &str, column: &str, is_wrong: bool) -> String {
    format!("<td{}{}>{inside}</td>", if is_wrong { " class=\"wrong\"" } else { "" }, named(column))
}

fn compared(cell: &ComparedCell, column: &str, panel: Option<usize>, style: Style) -> String {
    let is_wrong = places::is_wrong(cell);
    let is_doubt = matches!(cell.agreement, Agreement::Doubt(_));
    let notation = style.without_cuneiform().notation;
    let mut inside = number(cell.inscribed.as_ref(), &MarkedPair::of_cell(cell, notation), is_wrong);
    if let Some(panel) = panel {
        let doubt = if is_doubt { "<small>? doubt</small>" } else { "" };
        inside = format!("<a href=\"#panel{panel}\">{inside}{doubt}</a>");
    }
    if is_doubt {
        format!("<td class=\"doubtful\"{}>{inside}</td>", named(column))
    } else {
        plain_or_wrong(&inside, column, is_wrong)
    }
}

pub(super) fn add_comparison<'r>(page: &mut Page<'r>, comparison: &'r Comparison) {
    let Page { report, style, .. } = *page;
    let mut rows = String::new();
    let mut all_panels = String::new();
    for line in &comparison.rows {
        let mut label = wording::row_label(line);
        let workings = || line.workings.iter().flat_map(working_parts);
        let mut row_panel = None;
        if !line.workings.is_empty() {
            let mut contents = vec![Part::Heading(format!("The working of row {label}"))];
            contents.extend(workings());
            row_panel = Some(page.panel(contents, &mut all_panels));
        }
        let mut cells = String::new();
        for (cell, column) in line.cells.iter().zip(&comparison.columns) {
            let panel = page.panel_of(cell.agreement, || workings().collect(), &mut all_panels).or(row_panel);
            cells += &compared(cell, column, panel, style);
        }
        if line.standing == Standing::Missing {
            label += " (missing)";
        }
        rows += &row(&label, &cells);
    }
    page.body += &clay(&comparison.columns, &rows);
    page.body += KEY;
    page.add(wording::comparison_summary(comparison, report));
    page.body += &all_panels;
}

/// With no comparison to stand in, a hypothesis has its own cells drawn under its heading.
pub(super) fn add_lone_hypothesis(page: &mut Page<'_>, hypothesis: &Hypothesis) {
    let mut heading = wording::hypothesis(hypothesis, page.style);
    let rest = heading.split_off(1);
    page.add(heading);
    for cells in hypothesis.cells.chunk_by(|a, b| a.row == b.row) {
        let mut columns = Vec::new();
        let mut drawn = String::new();
        for cell in cells {
            columns.push(cell.column.clone());
            let is_wrong = cell.is_at_issue();
            let notation = page.style.without_cuneiform().notation;
            let pair = MarkedPair::new(cell.inscribed.as_ref(), cell.meant.as_ref(), is_wrong, notation);
            let inside = number(cell.inscribed.as_ref(), &pair, is_wrong);
            drawn += &plain_or_wrong(&inside, &cell.column, is_wrong);
        }
        page.body += &clay(&columns, &row(&cells[0].row, &drawn));
    }
    page.add(rest);
}

/// With `is_folded`, the drawing is kept as text until its heading is opened, so that the page loads at once.
pub(super) fn add_checked(page: &mut Page<'_>, text: &CheckedText, is_folded: bool) {
    let mut drawn = String::new();
    let mut all_panels = String::new();
    for table in &text.tables {
        drawn += &checked_table(page, table, &mut all_panels);
    }
    if !drawn.is_empty() {
        drawn += KEY;
    }
    for problem in &text.problems {
        drawn += &problems::draw(page, &text.tablet, problem, &mut all_panels);
    }
    drawn += &all_panels;
    let summary = parts::set_all(wording::checked_summary(text, page.report, page.style), page.style);
    let name = prose(&wording::checked_name(text));
    if is_folded {
        let outcome = if text.has_nothing_checked() && text.unread.is_empty() {
            "no table".into()
        } else {
            wording::outcome(text.findings().len(), text.doubts().len(), text.unread.len())
        };
        page.body += &format!("<details class=\"text\" data-name=\"{}\">", escaped(&wording::checked_name(text)));
        page.body += &format!("<summary>{name}: {outcome}</summary>\n{summary}");
        page.body += &format!("<script type=\"text/html\">{drawn}</script></details>\n");
    } else {
        page.body += &format!("<h2>{name}</h2>\n{summary}{drawn}");
    }
}

fn checked_table(page: &mut Page<'_>, table: &Stretch, all_panels: &mut String) -> String {
    let style = page.style;
    let description = table.description.spell(style.notation);
    let rule = || vec![Part::Paragraph(format!("The table's rule: {description}."))];
    let mut rows = String::new();
    for line in &table.lines {
        let mut cells = String::new();
        for (cell, column) in line.cells.iter().zip(&table.columns) {
            cells += &compared(cell, column, page.panel_of(cell.agreement, rule, all_panels), style);
        }
        rows += &row(&line.row, &cells);
    }
    parts::set(Part::Subheading(description), style) + &clay(&table.columns, &rows)
}
