//! A report as one page that needs no other file and no network.

mod escape;
mod page;
mod panels;
mod parts;
mod problems;
mod table;
mod tablet;
mod wedges;
mod working;

use super::document::Part;
use super::style::Style;
use super::wording;
use crate::report::{Block, Finding, Report};
use escape::{escaped, prose};
use page::Page;

/// In a report of more texts than this, each tablet is drawn only when it is opened.
const MOST_OPEN: usize = 30;

pub(super) fn write(report: &Report, style: Style) -> String {
    document(report.heading(), &body(report, style))
}

/// The HTML report without its head, its style sheet and its script, to be set in another page. The panel of a
/// finding has the finding's index as `data-finding`. It and the table of a problem have `data-text` and `data-row`.
pub fn html_fragment(report: &Report, style: Style) -> String {
    format!("{}\n<h2 class=\"title\">{}</h2>\n{}", wedges::symbols(), prose(report.heading()), body(report, style))
}

/// What a search adds to the panel of a finding.
pub fn html_explanations(finding: &Finding, style: Style) -> String {
    // The panel has a heading already.
    parts::set_all(wording::explanations(finding, style).split_off(1), style)
}

/// The conditions of a report's probabilities and its colophon, to stand under explanations that are set by themselves.
pub fn html_colophon(report: &Report, style: Style) -> String {
    format!("<footer class=\"colophon\">\n{}</footer>\n", parts::set_all(wording::colophon(report), style))
}

fn body(report: &Report, style: Style) -> String {
    let mut page = Page::new(report, style);
    let is_folded = report.checked_texts().len() > MOST_OPEN;
    let has_comparison = report.has_comparison();
    page.add(wording::closing(report, style));
    for blocks in report.output.chunk_by(|a, b| matches!((a, b), (Block::Shown(_), Block::Shown(_)))) {
        match &blocks[0] {
            Block::Comparison(comparison) => tablet::add_comparison(&mut page, comparison),
            Block::Checked(text) => tablet::add_checked(&mut page, text, is_folded),
            Block::Hypothesis(index) if !has_comparison => {
                tablet::add_lone_hypothesis(&mut page, &report.hypotheses[*index])
            }
            // Explanations stand in the panels of their cells.
            Block::Search(_) => {}
            _ => page.add(wording::joined(blocks.iter().flat_map(|block| wording::parts(block, report, style)))),
        }
    }
    if let Some(table) = &report.clean_tablet {
        page.add(vec![Part::Table(wording::clean_table(table, style))]);
    }
    page.body + &html_colophon(report, style)
}

fn document(title: &str, body: &str) -> String {
    let heading = prose(title);
    let title = escaped(title);
    let symbols = wedges::symbols();
    let css = include_str!("report.css");
    let script = include_str!("report.js");
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n\
         <style>\n{css}</style>\n</head>\n<body>\n{symbols}\n<main>\n<h1>{heading}</h1>\n{body}</main>\n<script>\n{script}</script>\n</body>\n</html>\n"
    )
}
