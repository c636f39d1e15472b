//! Writes the parts of a report one after another, with empty lines where they belong.

use unicode_width::UnicodeWidthStr;

use super::table;
use super::terminal::{BOLD, paint, safe};
use crate::input::printable;
use crate::render::document::{Item, NO_BREAK, Part, unbroken};
use crate::render::stack::StackLayout;
use crate::render::style::Style;
use crate::render::working::{Layout, Runs};
use crate::render::{ruled, wording};
use crate::report::{Block, Report};

/// Paragraphs are wrapped to so many columns.
const WIDTH: usize = 100;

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

pub(in crate::render) fn write(report: &Report, style: Style) -> String {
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
        if self.last == Last::Nothing
            && report.is_bundled
            && let Some(title) = &report.full_title
        {
            let title = wrapped(&safe(title), "", "");
            let width = title.lines().map(UnicodeWidthStr::width).max().unwrap_or(0);
            *out += &format!("{}\n{}\n", paint(&title, BOLD, self.style), "═".repeat(width));
            self.last = Last::Other;
        }
        let Block::Shown(values) = block else {
            for part in wording::parts(block, report, self.style) {
                self.part(part, out);
            }
            return;
        };
        // A script may show millions of lines, so these go straight to the output.
        self.begin(Last::Shown, out);
        for (index, value) in values.iter().enumerate() {
            if index > 0 {
                out.push('\t');
            }
            value.write(self.style.notation, out, |words, out| out.push_str(&printable(words)));
        }
        out.push('\n');
    }

    /// Appends what follows the last block.
    pub fn finish(&mut self, report: &Report, out: &mut String) {
        if self.last != Last::Nothing {
            self.last = Last::Other;
        }
        for part in wording::closing(report, self.style) {
            self.part(part, out);
        }
        self.sign(report, out);
    }

    /// Appends the conditions of a report's probabilities and its colophon, if it has any probability.
    pub(crate) fn sign(&mut self, report: &Report, out: &mut String) {
        let has_chance = self.style.chance && report.hypotheses.iter().any(|hypothesis| hypothesis.chance.is_some());
        if report.has_probability() || has_chance {
            for part in wording::colophon(report) {
                self.part(part, out);
            }
        }
    }

    fn begin(&mut self, next: Last, out: &mut String) {
        let runs_on = match (self.last, next) {
            (Last::Nothing, _) => true,
            (Last::Heading, next) => next != Last::Heading,
            (Last::Shown | Last::Working | Last::Sentence, Last::Shown) | (Last::Shown, Last::Working) => true,
            (Last::Shown | Last::Sentence, Last::Sentence) => true,
            _ => false,
        };
        if !runs_on {
            out.push('\n');
        }
        self.last = next;
    }

    fn part(&mut self, part: Part<'_>, out: &mut String) {
        let style = self.style;
        let (sort, lines) = match part.in_style(style) {
            Part::Heading(words) => {
                let words = safe(&words);
                (Last::Heading, vec![paint(&words, BOLD, style), "─".repeat(words.width().min(WIDTH))])
            }
            Part::Subheading(words) => (Last::Heading, vec![paint(&safe(&words), BOLD, style)]),
            Part::Said(sentence) => (Last::Sentence, vec![safe(&sentence)]),
            Part::Paragraph(words) => (Last::Sentence, vec![wrapped(&safe(&words), "", "")]),
            Part::Items(items) => (Last::Other, items.iter().map(item).collect()),
            Part::Table(table) => (Last::Other, table::lines(&table, style)),
            Part::Working(rough) => (Last::Working, ruled::lines(&Layout::of(rough, style.notation))),
            Part::Slipped { working, meant } => {
                (Last::Other, set_in(ruled::marked_lines(&Layout::slipped(working, meant, style.notation))))
            }
            Part::Stack { stack, is_set_in } => {
                let lines = ruled::stack(&StackLayout::of(stack, style.notation), is_set_in);
                (Last::Other, if is_set_in { set_in(lines) } else { lines })
            }
            Part::Workings { meant, done, parts_at } => {
                (Last::Other, ruled::pair(&Runs::of(meant, done, parts_at, style.notation)))
            }
            Part::Told(paragraphs) => (Last::Working, told(&paragraphs)),
            Part::Figure(figure) => {
                let hint = "(`--figures FOLDER` or `--output FILE.html` draws it.)";
                (Last::Other, vec![format!("Figure: {}", safe(&figure.title)), hint.into()])
            }
            Part::Shown(_) | Part::Script(_) => return,
        };
        self.begin(sort, out);
        for line in lines {
            out.push_str(line.trim_end());
            out.push('\n');
        }
    }
}

/// Lines that end between sentences wherever they can, with an empty one between paragraphs.
fn told(paragraphs: &[Vec<String>]) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for sentences in paragraphs {
        if !lines.is_empty() {
            lines.push(String::new());
        }
        for (index, sentence) in sentences.iter().enumerate() {
            let sentence = safe(sentence);
            match lines.last_mut() {
                Some(line) if index > 0 && line.width() + sentence.width() < WIDTH => *line += &format!(" {sentence}"),
                _ => lines.push(wrapped(&sentence, "", "")),
            }
        }
    }
    lines
}

/// Sets lines that have a margin in, so that their text stands under that of an item.
fn set_in(lines: Vec<String>) -> Vec<String> {
    lines.iter().map(|line| format!("   {line}")).collect()
}

fn item(item: &Item) -> String {
    wrapped(&safe(&item.words), &format!("  {:2} ", safe(&item.label)), "     ")
}

/// Breaks lines between words, and never between the places of a number.
fn wrapped(text: &str, first: &str, later: &str) -> String {
    let options = textwrap::Options::new(WIDTH).initial_indent(first).subsequent_indent(later).break_words(false);
    let options = options
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(&unbroken(text), options.wrap_algorithm(textwrap::WrapAlgorithm::FirstFit)).replace(NO_BREAK, " ")
}
