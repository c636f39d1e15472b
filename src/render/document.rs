//! What every format sets: headings, paragraphs, tables and workings, with their words already chosen.

use crate::number::{Notation, Number};
use crate::report::{Figure, Working};

pub(super) const NO_BREAK: char = '\u{A0}';

pub(super) enum Part<'r> {
    Heading(String),
    Subheading(String),
    /// A script's own sentence, which is never wrapped.
    Said(String),
    Paragraph(String),
    /// Paragraphs, each under a number or a line's label.
    Items(Vec<(String, String)>),
    Table(Table),
    /// The lines of `show`.
    Shown(Vec<Vec<String>>),
    Working(&'r Working),
    /// As meant and as done, and the line at which they part.
    Workings([&'r Working; 2], Option<usize>),
    Figure(&'r Figure),
    /// A program, which only the HTML report has room for.
    Script(&'r str),
}

#[derive(Default)]
pub(super) struct Table {
    /// One row of names, or two, or none.
    pub header: Vec<Vec<String>>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone)]
pub(super) enum Cell {
    Text(String),
    /// A number's whole part and the rest, to be aligned between the two.
    Number(String, String),
    /// A number on clay or beside one.
    Places(Vec<Span>),
}

#[derive(Clone)]
pub(super) struct Span {
    pub text: String,
    pub is_restored: bool,
    pub differs: bool,
}

impl Cell {
    pub fn number(number: &Number, notation: Notation) -> Cell {
        let [whole, rest] = halves(number, notation);
        Cell::Number(whole, rest)
    }

    pub fn plain(&self) -> String {
        match self {
            Cell::Text(text) => text.clone(),
            Cell::Number(whole, rest) => format!("{whole}{rest}"),
            Cell::Places(spans) => spans.iter().map(|span| span.text.as_str()).collect(),
        }
    }
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Cell {
        Cell::Text(text.into())
    }
}

/// The text with a no-break space between the places of each number, since a break there would make two of it.
pub(super) fn unbroken(text: &str) -> String {
    let is_numeral = |letter: Option<char>| {
        letter.is_some_and(|letter| letter.is_ascii_digit() || letter >= '𒀀' || letter == '[' || letter == ']')
    };
    let joins = |at: usize| is_numeral(text[..at].chars().next_back()) && is_numeral(text[at + 1..].chars().next());
    text.char_indices().map(|(at, letter)| if letter == ' ' && joins(at) { NO_BREAK } else { letter }).collect()
}

/// A number up to its semicolon, and from it on.
pub(super) fn halves(number: &Number, notation: Notation) -> [String; 2] {
    let mut whole = number.spell(notation);
    let rest = whole.split_off(whole.find(';').unwrap_or(whole.len()));
    [whole, rest]
}

impl Table {
    pub fn under<const N: usize>(names: [&str; N]) -> Table {
        Table { header: vec![names.map(String::from).into()], rows: Vec::new() }
    }

    pub fn of_texts(lines: &[Vec<String>]) -> Table {
        let width = lines.iter().map(Vec::len).max().unwrap_or(0).max(1);
        let row = |line: &Vec<String>| {
            (0..width).map(|column| line.get(column).cloned().unwrap_or_default().into()).collect()
        };
        Table { header: Vec::new(), rows: lines.iter().map(row).collect() }
    }

    pub fn width(&self) -> usize {
        self.header.first().map(Vec::len).or(self.rows.first().map(Vec::len)).unwrap_or(0)
    }

    /// Each column's name in one piece. A gap in the first row continues the name on its left.
    pub fn names(&self) -> Vec<String> {
        let name = |column: usize| match &self.header[..] {
            [groups, own] => format!(
                "{} {}",
                groups[..=column].iter().rfind(|name| !name.is_empty()).map_or("", String::as_str),
                own[column]
            )
            .trim()
            .into(),
            header => header.first().map_or(String::new(), |names| names[column].clone()),
        };
        (0..self.width()).map(name).collect()
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| matches!(row[column], Cell::Number(..)))
    }
}
