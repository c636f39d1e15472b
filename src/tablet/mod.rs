//! The model of a transliteration, and a reader for each format.
//!
//! Every reader yields [`Text`]s: lines of words and numbers, in which what is on the clay is kept
//! apart from what an editor restored or corrected. `check` reads those lines. `compare with`
//! reads the same lines laid out as a [`Grid`]. The formats are listed in `formats.rs`.

mod atf;
mod formats;
mod grid;
mod layout;
mod line;
mod model;
mod oracc;
mod sheet;

use std::path::Path;

pub(crate) use formats::{CellRules, read, read_inline, read_with};
pub(crate) use grid::cells::{Cell, Grid};
pub(crate) use grid::measured::{Likeness, MeasureCell};
pub(crate) use line::marked::{MarkedWord, as_typed, marked_words, number_of};
pub(crate) use line::signs::is_signed;
pub(crate) use line::tokens::read_cell;
pub(crate) use model::pattern::Pattern;
pub use model::reading::Reading;
pub(crate) use model::roman::roman;
pub(crate) use model::run::{Joint, Run};
pub(crate) use model::sign::Sign;
pub use model::sign::State;
pub use model::spelling::Place;
pub(crate) use model::text::{Contents, MeasureReader, Text, TextLine, Token};
pub(crate) use model::words::Word;

use crate::input::{Options, Result, read_file};

pub(crate) fn open(path: &Path, options: &Options) -> Result<Contents> {
    let bytes = read_file(&*options.files, path, &options.limits)?;
    read(&bytes, &path.display().to_string(), options)
}
