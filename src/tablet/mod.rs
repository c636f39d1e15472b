//! The model of a transliteration, and a reader for each format.
//!
//! Every reader yields [`Text`]s: lines of words and numbers, in which what is on the clay is kept
//! apart from what an editor restored or corrected. `check` reads those lines. `compare with`
//! reads the same lines laid out as a [`Grid`].

mod aligned;
mod atf;
mod brackets;
mod cell;
mod delimited;
mod ditto;
mod draft;
mod grammar;
mod grid;
mod label;
mod layout;
mod line;
mod number_format;
mod numeral;
mod oracc;
mod quoted;
mod raw;
mod reading;
mod run;
mod sheet;
mod words;
mod xlsx;

use std::path::Path;

pub(crate) use grid::{Cell, Grid, roman};
pub(crate) use line::read_cell;
pub(crate) use reading::Sign;
pub use reading::{Place, Reading, State};
pub(crate) use run::Run;
pub(crate) use words::Word;

use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::input::read_file;
use crate::options::Options;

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
    pub label_column: Option<layout::LabelColumn>,
    /// The code page that was assumed, where the file is not Unicode.
    pub code_page: Option<&'static str>,
    /// Whether a modern editor put it together from several tablets, so that no scribe wrote it.
    pub is_composite: bool,
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug)]
pub(crate) struct Line {
    /// Such as `reverse iv 23`.
    pub label: String,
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
    /// What could not be read: the place and the cause, in a sentence.
    Unreadable(String),
}

impl Token {
    /// Why it could not be read, if so.
    pub fn trouble(&self) -> Option<String> {
        if let Token::Unreadable(cause) = self { Some(cause.clone()) } else { None }
    }

    /// Why it could not be read, without the place.
    pub fn cause(&self) -> Option<&str> {
        let Token::Unreadable(trouble) = self else { return None };
        Some(trouble.split_once(": ").map_or(trouble, |(_, cause)| cause))
    }

    /// The warning that it could not be read, if so.
    pub fn warning(&self) -> Option<Error> {
        let Token::Unreadable(trouble) = self else { return None };
        let place = trouble.split_once(": ").map_or("", |(place, _)| place);
        Some(Error::warning(trouble).of_kind("unreadable lines or cells", place))
    }
}

/// What one file holds.
#[derive(Debug, Default)]
pub(crate) struct Contents {
    pub texts: Vec<Text>,
    pub warnings: Vec<Error>,
}

pub(crate) fn open(path: &Path, options: &Options) -> Result<Contents> {
    let bytes = read_file(&*options.files, path, &options.limits)?;
    read(&bytes, &path.display().to_string(), options)
}

/// Reads a file of any format. What it holds tells the format; its name only breaks a tie.
pub(crate) fn read(bytes: &[u8], file: &str, options: &Options) -> Result<Contents> {
    let path = Path::new(file);
    let blank = Text {
        name: path.file_stem().map_or(file.into(), |stem| stem.to_string_lossy().into_owned()),
        file: file.into(),
        ..Text::default()
    };
    if bytes.starts_with(b"PK\x03\x04") {
        return xlsx::read(bytes, &blank, options);
    }
    if bytes.starts_with(&[0xD0, 0xCF, 0x11, 0xE0]) {
        return Err(
            Error::new(format!("{file} is in an old or locked Office format")).with_hint("save it as .xlsx or CSV")
        );
    }
    let decoded = decode(bytes, file)?;
    let blank = Text { code_page: decoded.code_page, ..blank };
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let text = decoded.text.as_str();
    let mut contents = if extension == "json"
        || text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
    {
        oracc::read(text, &blank)?
    } else if extension == "atf" || (!matches!(extension.as_str(), "csv" | "tsv") && atf::looks_like(text)) {
        atf::read(text, &blank)
    } else {
        sheet::read(delimited::split(text, file)?, blank, options)
    };
    contents.warnings.extend(decoded.warning(file));
    Ok(contents)
}

/// Reads the rows of a `tablet` block, which stand below so many lines of a script.
pub(crate) fn read_inline(name: &str, file: &str, above: usize, rows: &str, options: &Options) -> Result<Contents> {
    let lines = rows.lines().map(str::trim).flat_map(|line| [line, "\n"]);
    let text: String = std::iter::repeat_n("\n", above).chain(lines).collect();
    Ok(sheet::read(
        delimited::split(&text, file)?,
        Text { name: name.into(), file: file.into(), ..Text::default() },
        options,
    ))
}
