//! The body of a page, as far as it is written.

use super::parts;
use crate::render::document::Part;
use crate::render::style::Style;
use crate::report::Report;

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

    /// Adds a panel to `out`, if there is anything to put in it, and gives its number.
    pub fn panel(&mut self, contents: Vec<Part<'_>>, out: &mut String) -> Option<usize> {
        if contents.is_empty() {
            return None;
        }
        self.panels += 1;
        let inside = parts::set_all(contents, self.style);
        *out += &format!("<section class=\"panel\" id=\"panel{}\" tabindex=\"-1\">", self.panels);
        *out += &format!("<a class=\"close\" href=\"#closed\">Close</a>\n{inside}</section>\n");
        Some(self.panels)
    }
}
