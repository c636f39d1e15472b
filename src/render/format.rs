//! The formats, and which file writes each.

use super::style::Style;
use super::{csv, html, json, latex, markdown, text};
use crate::input::{Options, Spelling};
use crate::number::Notation;
use crate::report::Report;

/// A form in which a report can be written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For a terminal.
    #[default]
    Text,
    /// The whole report, with numbers in the default spelling.
    Json,
    /// The report's main table, with numbers in the default spelling.
    Csv,
    /// With GitHub's tables.
    Markdown,
    /// A whole document for pdflatex, which has no cuneiform and prints digits in its place.
    Latex,
    /// One page that needs no other file.
    Html,
}

impl Format {
    /// The format that has this name or this file's ending, such as `latex` or `tex`.
    pub fn named(name: &str) -> Option<Format> {
        match name.to_lowercase().as_str() {
            "text" | "txt" => Some(Format::Text),
            "json" => Some(Format::Json),
            "csv" => Some(Format::Csv),
            "markdown" | "md" => Some(Format::Markdown),
            "latex" | "tex" => Some(Format::Latex),
            "html" | "htm" => Some(Format::Html),
            _ => None,
        }
    }

    /// Asks of a run what this format shows: workings in HTML, and measures in signs beside numbers in wedges.
    pub fn prepare(self, options: &mut Options) {
        if self == Format::Html {
            options.working = true;
        }
        if options.notation == Some(Notation::Cuneiform)
            && options.spelling == Spelling::Unicode
            && matches!(self, Format::Text | Format::Markdown)
        {
            options.spelling = Spelling::Cuneiform;
        }
    }
}

/// The report in a format. Its failures, warnings and errors are in JSON alone: they are
/// [`Error`](crate::Error)s, which miette renders.
pub fn render(report: &Report, format: Format, style: Style) -> String {
    match format {
        Format::Text => text::write(report, style),
        Format::Json => json::write(report, style),
        Format::Csv => csv::write(report, style),
        Format::Markdown => markdown::write(report, style),
        Format::Latex => latex::write(report, style),
        Format::Html => html::write(report, style),
    }
}
