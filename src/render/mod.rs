//! One report, as text, JSON, CSV, Markdown, LaTeX or HTML, and its figures as SVG.
//!
//! `wording` turns a report's blocks into a `document` of headings, paragraphs, tables and workings,
//! which each format then sets in its own way.

mod csv;
mod document;
mod figure;
mod html;
mod latex;
mod markdown;
mod places;
mod text;
mod wording;
mod working;

pub use figure::svg;
pub use text::TextWriter;

use crate::error::is_direction_control;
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

/// How a report is set out.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Style {
    /// How numbers are spelt.
    pub notation: Notation,
    /// Whether text has a terminal's colours.
    pub colour: bool,
    /// How many explanations of each finding are shown. JSON and CSV hold them all.
    pub best: usize,
}

impl Default for Style {
    fn default() -> Style {
        Style { notation: Notation::Spaces, colour: false, best: 3 }
    }
}

/// The report in a format. Its failures, warnings and errors are in JSON alone: they are
/// [`Error`](crate::Error)s, which miette renders.
pub fn render(report: &Report, format: Format, style: Style) -> String {
    match format {
        Format::Text => {
            let (mut writer, mut text) = (TextWriter::new(style), String::new());
            report.output.iter().for_each(|block| writer.write(block, report, &mut text));
            writer.finish(report, &mut text);
            text
        }
        Format::Json => json(report),
        Format::Csv => csv::write(report),
        Format::Markdown => markdown::write(report, style),
        Format::Latex if style.notation == Notation::Cuneiform => {
            latex::write(report, Style { notation: Notation::Spaces, ..style })
        }
        Format::Latex => latex::write(report, style),
        Format::Html => html::write(report, style),
    }
}

/// JSON allows a direction control to stand for itself, but then it acts on whoever reads the file.
fn json(report: &Report) -> String {
    let mut out = String::new();
    for letter in serde_json::to_string_pretty(report).unwrap_or_default().chars() {
        if is_direction_control(letter) {
            out += &format!("\\u{:04x}", letter as u32);
        } else {
            out.push(letter);
        }
    }
    out + "\n"
}
