//! A report for the terminal.

use unicode_width::UnicodeWidthStr;

use super::document::{Cell, NO_BREAK, Part, Span, Table, unbroken};
use super::{Style, wording, working};
use crate::error::printable;
use crate::report::{Block, Report};

/// Paragraphs are wrapped to so many columns.
const WIDTH: usize = 100;

const BOLD: &str = "\x1b[1m";
const DIM: &str = "\x1b[2m";
const RED: &str = "\x1b[1;31m";
const RESET: &str = "\x1b[0m";

/// What was written last, which decides whether an empty line comes next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    Nothing,
    Heading,
    Shown,
    Working,
    Sentence,
    Other,
}

/// Writes a report as text a block at a time, so that a long run can be read as it goes.
pub struct TextWriter {
    style: Style,
    last: Last,
}

/// Users' text, on one line and with nothing that a terminal would obey.
fn safe(text: &str) -> String {
    printable(text).replace(['\n', '\t'], " ")
}

/// Breaks lines between words, and never between the places of a number.
fn wrapped(text: &str, first: &str, later: &str) -> String {
    let options = textwrap::Options::new(WIDTH).initial_indent(first).subsequent_indent(later).break_words(false);
    let options = options
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(&unbroken(text), options.wrap_algorithm(textwrap::WrapAlgorithm::FirstFit)).replace(NO_BREAK, " ")
}

pub(super) fn write(report: &Report, style: Style) -> String {
    let mut writer = TextWriter::new(style);
    let mut text = String::new();
    for block in &report.output {
        writer.write(block, report, &mut text);
    }
    writer.finish(report, &mut text);
    text
}

impl TextWriter {
    /// A writer that has written nothing.
    pub fn new(style: Style) -> TextWriter {
        TextWriter { style, last: Last::Nothing }
    }

    /// Appends one of the report's blocks.
    pub fn write(&mut self, block: &Block, report: &Report, out: &mut String) {
        let Block::Shown(values) = block else {
            return wording::parts(block, report, self.style).into_iter().for_each(|part| self.part(part, out));
        };
        self.begin(Last::Shown, out);
        for (index, value) in values.iter().enumerate() {
            out.push_str(if index > 0 { "\t" } else { "" });
            value.write(self.style.notation, out, |words, out| out.push_str(&printable(words)));
        }
        out.push('\n');
    }

    /// Appends what follows the last block.
    pub fn finish(&mut self, report: &Report, out: &mut String) {
        self.last = if self.last == Last::Nothing { Last::Nothing } else { Last::Other };
        wording::closing(report).into_iter().for_each(|part| self.part(part, out));
    }

    fn begin(&mut self, next: Last, out: &mut String) {
        let runs_on = match (std::mem::replace(&mut self.last, next), next) {
            (Last::Nothing, _) => true,
            (Last::Heading, next) => next != Last::Heading,
            (Last::Shown | Last::Working | Last::Sentence, Last::Shown) | (Last::Shown, Last::Working) => true,
            (Last::Shown | Last::Sentence, Last::Sentence) => true,
            _ => false,
        };
        out.push_str(if runs_on { "" } else { "\n" });
    }

    fn paint(&self, text: &str, colour: &str) -> String {
        if self.style.colour && !text.is_empty() { format!("{colour}{text}{RESET}") } else { text.into() }
    }

    fn part(&mut self, part: Part<'_>, out: &mut String) {
        let notation = self.style.notation;
        let (sort, lines) = match part {
            Part::Heading(words) => {
                (Last::Heading, vec![self.paint(&safe(&words), BOLD), "─".repeat(safe(&words).width().min(WIDTH))])
            }
            Part::Subheading(words) => (Last::Heading, vec![self.paint(&safe(&words), BOLD)]),
            Part::Said(sentence) => (Last::Sentence, vec![safe(&sentence)]),
            Part::Paragraph(words) => (Last::Sentence, vec![wrapped(&safe(&words), "", "")]),
            Part::Items(items) => {
                let item = |(label, words): &(String, String)| {
                    wrapped(&safe(words), &format!("  {:2} ", safe(label)), "     ")
                };
                (Last::Other, items.iter().map(item).collect())
            }
            Part::Table(table) => (Last::Other, self.table(&table)),
            Part::Working(rough) => (Last::Working, working::lines(rough, notation, [3, 4])),
            Part::Workings(both, parts_at) => (Last::Other, working::side_by_side(both, parts_at, notation)),
            Part::Figure(figure) => (
                Last::Other,
                vec![
                    format!("Figure: {}", safe(&figure.title)),
                    "(`--figures FOLDER` or `--output FILE.html` draws it.)".into(),
                ],
            ),
            Part::Shown(_) | Part::Script(_) => return,
        };
        self.begin(sort, out);
        lines.iter().for_each(|line| out.extend([line.trim_end(), "\n"]));
    }

    fn table(&self, table: &Table) -> Vec<String> {
        let wholes: Vec<usize> = (0..table.width())
            .map(|column| {
                table
                    .rows
                    .iter()
                    .map(|row| if let Cell::Number(whole, _) = &row[column] { whole.width() } else { 0 })
                    .max()
                    .unwrap_or(0)
            })
            .collect();
        // Each cell as its text, its width, and the marks that go under it.
        let set = |(column, cell): (usize, &Cell)| match cell {
            Cell::Text(text) => (safe(text), safe(text).width(), String::new()),
            Cell::Number(whole, rest) => (
                " ".repeat(wholes[column] - whole.width()) + whole + rest,
                wholes[column] + rest.width(),
                String::new(),
            ),
            Cell::Places(spans) => {
                let paint = |span: &Span| {
                    if span.differs || span.is_restored {
                        self.paint(&span.text, if span.differs { RED } else { DIM })
                    } else {
                        span.text.clone()
                    }
                };
                let marks: String =
                    spans.iter().map(|span| if span.differs { "^" } else { " " }.repeat(span.text.width())).collect();
                (spans.iter().map(paint).collect(), marks.len(), marks)
            }
        };
        let rows: Vec<Vec<(String, usize, String)>> =
            table.rows.iter().map(|row| row.iter().enumerate().map(set).collect()).collect();
        // A comparison has two names over each column, and is set as tightly as they allow.
        let name_gap = if table.header.len() > 1 { 1 } else { 2 };
        let width = |column: usize| {
            rows.iter()
                .map(|row| row[column].1 + 2)
                .chain(table.header.iter().map(|names| safe(&names[column]).width() + name_gap))
                .max()
        };
        let widths: Vec<usize> = (0..table.width()).filter_map(width).collect();
        let line = |cells: &mut dyn Iterator<Item = (String, usize)>| -> String {
            cells.zip(&widths).map(|((text, used), width)| text + &" ".repeat(width - used)).collect()
        };
        let mut lines: Vec<String> = table
            .header
            .iter()
            .map(|names| line(&mut names.iter().map(|name| (self.paint(&safe(name), BOLD), safe(name).width()))))
            .collect();
        for row in &rows {
            lines.push(line(&mut row.iter().map(|(text, used, _)| (text.clone(), *used))));
            if row.iter().any(|(.., marks)| marks.contains('^')) {
                lines.push(
                    self.paint(line(&mut row.iter().map(|(.., marks)| (marks.clone(), marks.len()))).trim_end(), RED),
                );
            }
        }
        lines
    }
}
