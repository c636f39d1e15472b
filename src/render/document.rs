//! What every format sets: headings, paragraphs, tables and workings, with their words already chosen.

use super::style::Style;
use super::table::PrintedTable;
use crate::report::{Figure, Working};

pub(super) const NO_BREAK: char = '\u{A0}';

pub(super) enum Part<'r> {
    Heading(String),
    Subheading(String),
    /// A script's own sentence, which is never wrapped.
    Said(String),
    Paragraph(String),
    Items(Vec<Item>),
    Table(PrintedTable),
    /// The lines of `show`.
    Shown(Vec<Vec<String>>),
    Working(&'r Working),
    /// A hypothesis without its slips and with them, and the line at which the two part.
    Workings {
        meant: &'r Working,
        done: &'r Working,
        parts_at: Option<usize>,
    },
    /// A working in words: paragraphs, each of its sentences.
    Told(Vec<Vec<String>>),
    Figure(&'r Figure),
    /// A program, which only the HTML report has room for.
    Script(&'r str),
}

impl Part<'_> {
    /// The part, with a working told in words if the style or the script asks for that.
    pub fn in_style(self, style: Style) -> Self {
        let told = |working: &Working| working.told().iter().map(|sentence| sentence.spell(style.notation)).collect();
        match self {
            Part::Working(working) if style.words || !working.words.is_empty() => Part::Told(vec![told(working)]),
            Part::Workings { meant, done, .. } if style.words => {
                let mut paragraphs = Vec::new();
                for (caption, working) in [("As meant:", meant), ("As done:", done)] {
                    if !working.is_empty() {
                        paragraphs.push([vec![caption.to_owned()], told(working)].concat());
                    }
                }
                Part::Told(paragraphs)
            }
            other => other,
        }
    }
}

/// A paragraph of a list.
pub(super) struct Item {
    /// A number or a line's label. With none, the item says more about the one before.
    pub label: String,
    pub words: String,
}

/// The text with a no-break space between the places of each number, since a break there would make two of it.
pub(super) fn unbroken(text: &str) -> String {
    let mut out = String::new();
    for (at, letter) in text.char_indices() {
        let is_inside_number =
            letter == ' ' && text[..at].ends_with(is_numeral) && text[at + 1..].starts_with(is_numeral);
        out.push(if is_inside_number { NO_BREAK } else { letter });
    }
    out
}

/// Whether a place can begin or end with this: a digit, a cuneiform sign or an editor's bracket.
fn is_numeral(letter: char) -> bool {
    letter.is_ascii_digit() || letter >= '𒀀' || letter == '[' || letter == ']'
}
