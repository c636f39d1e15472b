//! One report, as text, JSON, CSV, Markdown, LaTeX or HTML, and its figures as SVG.
//!
//! `wording` turns a report's blocks into a `document` of headings, paragraphs, tables and workings,
//! which each format then sets in its own way.
//!
//! A format is one file with a `write(report, style)`, named in `Format` and in the match of `render`.
//! `markdown.rs` is the shortest to start from. The command's `--format` has its own list of names, in `cli`.

mod annotations;
mod csv;
mod document;
mod figure;
mod format;
mod html;
mod json;
mod latex;
mod legend;
mod markdown;
mod places;
mod ruled;
mod stack;
mod style;
mod table;
mod text;
mod wording;
mod working;

pub use annotations::{Annotation, annotations, outcome};
pub use figure::{lone_svg, svg};
pub use format::{Format, render};
pub use html::{html_colophon, html_explanations, html_fragment};
pub use style::Style;
pub use text::TextWriter;
