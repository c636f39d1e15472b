//! What every format is read into: texts, their lines, and the tokens of each line.

use std::sync::Arc;

use super::run::Run;
use super::words::Word;
use crate::input::{Error, Wording};
use crate::measure::System;
use crate::number::Notation;

/// One tablet or composite text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    /// The catalogue number, or else the file's name.
    pub name: String,
    /// The museum number or title that follows it.
    pub title: String,
    pub file: String,
    /// A sheet's column names.
    pub headers: Vec<String>,
    /// Whether each line's cells stand in fixed columns, as in a sheet.
    pub is_sheet: bool,
    /// The column of a sheet from which its lines have their labels.
    pub label_column: Option<LabelColumn>,
    /// The code page that was assumed, where the file is not Unicode.
    pub code_page: Option<&'static str>,
    /// Whether a modern editor put it together from several tablets, so that no scribe wrote it.
    pub is_composite: bool,
    /// What reads its measures, if it is to be laid out as a grid.
    pub measures: Option<MeasureReader>,
    /// Whether it is read for an exact comparison, so that a stroke before a number is a minus sign.
    pub is_exact: bool,
    pub lines: Vec<TextLine>,
}

impl Text {
    pub fn warning_of_no_lines(&self) -> Error {
        let warning = Error::warning(format!("{}: the text {} has no lines", self.file, self.name));
        warning.of_kind("texts with no lines", if self.file.contains(&self.name) { &self.file } else { &self.name })
    }
}

/// Reads cells in a script's system of measures. `measured.rs` has its methods.
#[derive(Clone, Debug)]
pub(crate) struct MeasureReader {
    /// `None` for the default, which is loaded only if a cell has a word in it.
    pub system: Option<Arc<System>>,
    pub notation: Option<Notation>,
}

/// The column of a sheet that was taken out to label its rows.
#[derive(Clone, Debug)]
pub(crate) struct LabelColumn {
    /// How many of the other columns stood before it.
    pub position: usize,
    pub header: String,
    /// One for each line, as typed.
    pub cells: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct TextLine {
    /// Such as `reverse iv 23`.
    pub label: String,
    /// Its line in the file, or its row in a sheet, from 1. Oracc's JSON has none.
    pub number_in_file: Option<usize>,
    /// Changes at each surface, column, ruling or break.
    pub section: u32,
    pub tokens: Vec<Token>,
    /// The line as its editor typed it.
    pub typed: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token {
    Number(Run),
    Word(Word),
    /// The start of the next cell or field.
    Cell,
    Unreadable(Box<Unreadable>),
}

/// A line or a cell that could not be read.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Unreadable {
    /// The file, and where in it.
    pub place: String,
    pub cause: Wording,
    /// Whether it is a line with no line number, which is more likely a remark than a row.
    pub is_unnumbered: bool,
}

impl Token {
    pub fn unreadable(place: String, cause: impl Into<Wording>) -> Token {
        Token::Unreadable(Box::new(Unreadable { place, cause: cause.into(), is_unnumbered: false }))
    }

    pub fn as_unreadable(&self) -> Option<&Unreadable> {
        if let Token::Unreadable(unreadable) = self { Some(unreadable) } else { None }
    }

    /// Where it is and why it could not be read, if so.
    pub fn trouble(&self) -> Option<Wording> {
        let Unreadable { place, cause, .. } = self.as_unreadable()?;
        Some(Wording::from(format!("{place}: ")).and(cause.clone()))
    }

    /// The warning that it could not be read, if so.
    pub fn warning(&self) -> Option<Error> {
        let place = &self.as_unreadable()?.place;
        Some(Error::worded(self.trouble()?).into_warning().of_kind("unreadable lines or cells", place))
    }
}

/// What one file holds.
#[derive(Debug, Default)]
pub(crate) struct Contents {
    pub texts: Vec<Text>,
    pub warnings: Vec<Error>,
}
