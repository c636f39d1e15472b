//! A table whose numbers are already spelt, ready for any format to set.

use crate::number::{Notation, Number};

pub(super) struct PrintedTable {
    /// One row of names, or two, or none.
    pub header: Vec<Vec<String>>,
    pub rows: Vec<Vec<PrintedCell>>,
}

pub(super) enum PrintedCell {
    Text(String),
    Number(Halves),
    /// A number on clay or beside one.
    Places(Vec<Fragment>),
}

/// A number cut before its semicolon, where a column of numbers is aligned.
#[derive(Default, PartialEq)]
pub(super) struct Halves {
    pub whole: String,
    pub rest: String,
}

/// Some of a number's text that is all marked alike: a place, half of one, a separator or a bracket.
pub(super) struct Fragment {
    pub text: String,
    pub is_restored: bool,
    pub differs: bool,
}

impl Halves {
    pub fn of(number: &Number, notation: Notation) -> Halves {
        let mut whole = number.spell(notation);
        // In degrees a fraction has no whole part, and the units' mark stands where the semicolon would.
        let end_of_whole = match (whole.find([';', '°']), whole.find('´')) {
            (Some(point), _) => point,
            (None, Some(_)) => whole.rfind('`').map_or(0, |last| last + 1),
            (None, None) => whole.len(),
        };
        let rest = whole.split_off(end_of_whole);
        Halves { whole, rest }
    }

    pub fn plain(&self) -> String {
        format!("{}{}", self.whole, self.rest)
    }
}

impl Fragment {
    /// The text of several, without their marks.
    pub fn plain(fragments: &[Fragment]) -> String {
        fragments.iter().map(|fragment| fragment.text.as_str()).collect()
    }
}

impl PrintedCell {
    pub fn plain(&self) -> String {
        match self {
            PrintedCell::Text(text) => text.clone(),
            PrintedCell::Number(halves) => halves.plain(),
            PrintedCell::Places(fragments) => Fragment::plain(fragments),
        }
    }
}

impl<T: Into<String>> From<T> for PrintedCell {
    fn from(text: T) -> PrintedCell {
        PrintedCell::Text(text.into())
    }
}

impl PrintedTable {
    pub fn under<const N: usize>(names: [&str; N]) -> PrintedTable {
        PrintedTable { header: vec![names.map(String::from).into()], rows: Vec::new() }
    }

    /// A table with no header, whose short lines are filled out with empty cells.
    pub fn of_texts(lines: &[Vec<String>]) -> PrintedTable {
        let width = lines.iter().map(Vec::len).max().unwrap_or(0).max(1);
        let mut rows = Vec::new();
        for line in lines {
            let mut row: Vec<PrintedCell> = line.iter().map(PrintedCell::from).collect();
            row.resize_with(width, || "".into());
            rows.push(row);
        }
        PrintedTable { header: Vec::new(), rows }
    }

    pub fn width(&self) -> usize {
        self.header.first().map(Vec::len).or(self.rows.first().map(Vec::len)).unwrap_or(0)
    }

    /// Each column's name in one piece. A gap in the first row continues the name on its left.
    pub fn names(&self) -> Vec<String> {
        (0..self.width()).map(|column| self.name(column)).collect()
    }

    fn name(&self, column: usize) -> String {
        match &self.header[..] {
            [] => String::new(),
            [groups, own] => {
                let group = groups[..=column].iter().rfind(|name| !name.is_empty()).map_or("", String::as_str);
                format!("{group} {}", own[column]).trim().into()
            }
            [names, ..] => names[column].clone(),
        }
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| matches!(row[column], PrintedCell::Number(..)))
    }
}
