//! The model of a transliteration, and a reader for each format.
//!
//! Every reader yields [`Text`]s: lines of words and numbers, in which what is on the clay is kept
//! apart from what an editor restored or corrected. `check` reads those lines. `compare with`
//! reads the same lines laid out as a [`Grid`]. The formats are listed in `formats.rs`.

mod aligned;
mod atf;
mod bare_labels;
mod brackets;
mod cell;
mod degrees;
mod delimited;
mod demand;
mod ditto;
mod draft;
mod formats;
mod grammar;
mod grid;
mod label;
mod layout;
mod line;
mod marked;
mod measure_rows;
mod measured;
mod number_format;
mod numeral;
mod oracc;
mod pattern;
mod quoted;
mod raw;
mod reading;
mod roman;
mod run;
mod sheet;
mod sign;
mod spelling;
mod tabulate;
mod text;
mod words;
mod xlsx;

use std::path::Path;

pub(crate) use formats::{read, read_inline, read_with};
pub(crate) use grid::{Cell, Grid};
pub(crate) use line::read_cell;
pub(crate) use marked::{MarkedWord, as_typed, marked_words, number_of};
pub(crate) use measured::{Likeness, MeasureCell};
pub(crate) use pattern::Pattern;
pub use reading::Reading;
pub(crate) use roman::roman;
pub(crate) use run::{Joint, Run};
pub(crate) use sign::Sign;
pub use sign::State;
pub use spelling::Place;
pub(crate) use text::{Contents, MeasureReader, Text, TextLine, Token};
pub(crate) use words::Word;

use crate::input::{Options, Result, read_file};

pub(crate) fn open(path: &Path, options: &Options) -> Result<Contents> {
    let bytes = read_file(&*options.files, path, &options.limits)?;
    read(&bytes, &path.display().to_string(), options)
}
