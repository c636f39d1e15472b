//! What every format sets: headings, paragraphs, tables and workings, with their words already chosen.

use super::style::Style;
use super::table::PrintedTable;
use crate::number::counted;
use crate::report::{Figure, Stack, Working};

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
    /// An explanation's working, set in under its sentence with its slips marked. If the working that was `meant` has
    /// been shown, this one begins where the two part.
    Slipped {
        working: &'r Working,
        meant: Option<&'r Working>,
    },
    /// A product. One that `is_set_in` stands under an item.
    Stack {
        stack: &'r Stack,
        is_set_in: bool,
    },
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

/// A working, and after it any products that are set out.
pub(super) fn working_parts(working: &Working) -> Vec<Part<'_>> {
    let mut parts = if working.is_empty() { Vec::new() } else { vec![Part::Working(working)] };
    parts.extend(product_parts(working, false));
    parts
}

pub(super) fn product_parts(working: &Working, is_set_in: bool) -> Vec<Part<'_>> {
    let mut parts: Vec<Part<'_>> = working.products.iter().map(|stack| Part::Stack { stack, is_set_in }).collect();
    if working.products_omitted > 0 {
        let count = counted(working.products_omitted, "product");
        parts.push(Part::Paragraph(format!("Not set out, for being too long or too many: {count}.")));
    }
    parts
}

impl Part<'_> {
    /// The part, with a working told in words if the style or the script asks for that.
    pub fn in_style(self, style: Style) -> Self {
        let told = |working: &Working| working.told().iter().map(|sentence| sentence.spell(style.notation)).collect();
        match self {
            Part::Working(working) if style.words || !working.words.is_empty() => Part::Told(vec![told(working)]),
            Part::Slipped { working, .. } if style.words => Part::Told(vec![told(working)]),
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
