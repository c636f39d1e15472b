//! The body of a page, as far as it is written.

use super::escape::escaped;
use super::{panels, parts};
use crate::render::document::Part;
use crate::render::style::Style;
use crate::report::{Agreement, Report};

/// Gives the attributes that name the text and the row to which an element belongs. The workbench names a script by them.
pub(super) fn origin(text: &str, row: &str) -> String {
    format!(" data-text=\"{}\" data-row=\"{}\"", escaped(text), escaped(row))
}

pub(super) struct Page<'r> {
    pub report: &'r Report,
    pub style: Style,
    pub body: String,
    /// How many panels have been made, which gives each its name.
    panels: usize,
}

impl<'r> Page<'r> {
    pub fn new(report: &'r Report, style: Style) -> Page<'r> {
        Page { report, style, body: String::new(), panels: 0 }
    }

    pub fn add(&mut self, parts: Vec<Part<'_>>) {
        self.body += &parts::set_all(parts, self.style);
    }

    /// Adds a panel to `out`, and gives its number.
    pub fn panel(&mut self, contents: Vec<Part<'_>>, out: &mut String) -> usize {
        self.panel_with("", contents, out)
    }

    /// The panel of a finding or a doubt, if the agreement is one, with `context` after its first lines.
    /// Most cells have none, so their context is never made.
    pub fn panel_of(
        &mut self,
        agreement: Agreement,
        context: impl FnOnce() -> Vec<Part<'r>>,
        out: &mut String,
    ) -> Option<usize> {
        let Page { report, style, .. } = *self;
        match agreement {
            Agreement::Finding(index) => {
                let finding = &report.findings[index];
                let contents = panels::of_finding(finding, context(), report, style);
                let attributes = format!(" data-finding=\"{index}\"{}", origin(&finding.tablet, &finding.row));
                Some(self.panel_with(&attributes, contents, out))
            }
            Agreement::Doubt(index) => Some(self.panel(panels::of_doubt(&report.doubts[index], context(), style), out)),
            _ => None,
        }
    }

    fn panel_with(&mut self, attributes: &str, contents: Vec<Part<'_>>, out: &mut String) -> usize {
        self.panels += 1;
        let inside = parts::set_all(contents, self.style);
        *out += &format!("<section class=\"panel\" id=\"panel{}\"{attributes} tabindex=\"-1\">", self.panels);
        *out += &format!("<a class=\"close\" href=\"#closed\">Close</a>\n{inside}</section>\n");
        self.panels
    }
}
