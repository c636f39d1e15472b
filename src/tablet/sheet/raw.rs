//! The cells of a sheet as its file has them, before they are read.

use crate::tablet::line::tokens::read_line;
use crate::tablet::model::text::Token;
use crate::tablet::model::words::Word;

/// The most cells in one row. A spreadsheet has 16,384 columns.
pub(crate) const WIDEST_ROW: usize = 16_384;

#[derive(Clone, Debug, Default)]
pub(crate) struct RawCell {
    pub text: String,
    /// Whether a workbook stores it as text, so that no spreadsheet has changed it.
    pub is_text: bool,
    /// Whether it holds a measure, where those are read.
    pub is_measure: bool,
    /// Whether a minus sign has been taken from before its number, where those are read.
    pub is_negative: bool,
    /// Why it cannot be trusted.
    pub trouble: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct RawRow {
    /// Its number in the file, from 1.
    pub number: u64,
    pub cells: Vec<RawCell>,
}

pub(crate) fn is_ditto(text: &str) -> bool {
    let marks = ["\"", "〃", "''", "’’", "”", "“", "„", "″", "-\"-", "do.", "do", "ditto", "id.", "idem"];
    marks.iter().any(|mark| mark.eq_ignore_ascii_case(text.trim()))
}

pub(crate) fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit() || c >= '𒀀')
}

impl RawCell {
    pub fn new(text: &str) -> RawCell {
        RawCell { text: text.into(), ..RawCell::default() }
    }

    /// The cell's text, without the guards by which people keep a spreadsheet from changing it.
    pub fn content(&self) -> &str {
        let text = self.text.trim();
        let text = text.strip_prefix("=\"").unwrap_or(text);
        text.trim_matches(['\'', '"', '“', '”', '’']).trim()
    }

    /// Whether it holds nothing, or only dashes.
    pub fn is_empty(&self) -> bool {
        self.trouble.is_none() && !is_ditto(&self.text) && self.content().chars().all(|c| "-–—−".contains(c))
    }

    /// Whether it says only that something is lost: `x`, `[...]`, `?` or dashes.
    pub fn is_lost(&self) -> bool {
        let text = self.content();
        !text.is_empty() && text.chars().all(|c| "xX?.…[]()-–—− ".contains(c))
    }

    /// Whether it holds a number, if perhaps a spoilt one, and no words but those of tables.
    pub fn is_data(&self) -> bool {
        let text = self.content();
        let has_number = has_digit(text) || text.contains('…') || text.contains("...");
        self.trouble.is_some() || self.is_measure || (has_number && !self.has_other_words())
    }

    pub fn has_other_words(&self) -> bool {
        // Most cells are bare numbers, and need not be parsed for this.
        if self.content().bytes().all(|byte| byte.is_ascii_digit() || b" .,;[]".contains(&byte)) {
            return false;
        }
        match read_line(self.content()) {
            Ok(tokens) => tokens.contains(&Token::Word(Word::Other)),
            Err(_) => self.content().starts_with(char::is_alphabetic),
        }
    }
}

impl RawRow {
    pub fn new<'a>(number: u64, cells: impl IntoIterator<Item = &'a str>) -> RawRow {
        RawRow { number, cells: cells.into_iter().take(WIDEST_ROW).map(RawCell::new).collect() }
    }

    pub fn filled(&self) -> impl Iterator<Item = &RawCell> {
        self.cells.iter().filter(|cell| !cell.is_empty())
    }

    /// Whether it stands for a line of which nothing is left.
    pub fn is_lost(&self) -> bool {
        self.cells.iter().any(RawCell::is_lost) && self.filled().all(RawCell::is_lost)
    }
}

/// The number of cells that most rows have, and of two such the greater.
pub(crate) fn commonest(widths: impl Iterator<Item = usize>) -> usize {
    let mut counts = std::collections::BTreeMap::new();
    for width in widths {
        *counts.entry(width).or_insert(0) += 1;
    }
    counts.into_iter().max_by_key(|&(width, count)| (count, width)).map_or(0, |(width, _)| width)
}
