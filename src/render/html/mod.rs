//! A report as one page that needs no other file and no network.

mod parts;
mod tablet;
mod wedges;

use super::document::Part;
use super::{Style, wording};
use crate::error::printable;
use crate::report::{Block, Report};

/// In a report of more texts than this, each tablet is drawn only when it is opened.
const MOST_OPEN: usize = 30;

fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

struct Page<'r> {
    report: &'r Report,
    style: Style,
    body: String,
    /// How many panels have been made, which gives each its name.
    panels: usize,
}

impl Page<'_> {
    fn add(&mut self, parts: Vec<Part<'_>>) {
        parts.into_iter().for_each(|part| self.body += &parts::set(part, self.style));
    }
}

pub(super) fn write(report: &Report, style: Style) -> String {
    let mut page = Page { report, style, body: String::new(), panels: 0 };
    let texts = report.output.iter().filter(|block| matches!(block, Block::Checked(_))).count();
    let has_comparison = report.output.iter().any(|block| matches!(block, Block::Comparison(_)));
    page.add(wording::closing(report).into_iter().collect());
    for blocks in report.output.chunk_by(|a, b| matches!((a, b), (Block::Shown(_), Block::Shown(_)))) {
        match &blocks[0] {
            Block::Comparison(comparison) => page.comparison(comparison),
            Block::Checked(text) => page.checked(text, texts > MOST_OPEN),
            Block::Hypothesis(index) if !has_comparison => page.lone_hypothesis(&report.hypotheses[*index]),
            // Explanations stand in the panels of their cells.
            Block::Search(_) => {}
            _ => page.add(wording::joined(blocks.iter().flat_map(|block| wording::parts(block, report, style)))),
        }
    }
    page.add(report.clean_tablet.iter().map(|table| Part::Table(wording::clean_table(table, style))).collect());
    let (title, symbols) = (escaped(&report.title), wedges::symbols());
    let (css, script) = (include_str!("report.css"), include_str!("report.js"));
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n\
         <style>\n{css}</style>\n</head>\n<body>\n{symbols}\n<main>\n<h1>{title}</h1>\n{}</main>\n<script>\n{script}</script>\n</body>\n</html>\n",
        page.body
    )
}
