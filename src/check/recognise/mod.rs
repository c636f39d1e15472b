//! The recognisers. Each knows one genre of text, and gives claims on the lines that are of it.

mod fields;
mod measures;
mod problems;
mod tables;

use std::sync::Arc;

use super::recognised::Recognised;
use crate::input::Options;
use crate::measure::System;
use crate::report::CheckedText;
use crate::tablet::Text;

pub(super) use problems::Vocabulary;
pub(super) use tables::TableKinds;

/// In the order in which they are tried. A new genre is a module beside this file, and its line here.
pub(super) const RECOGNISERS: &[Recogniser] =
    &[tables::recognise, measures::recognise, fields::recognise, problems::recognise];

/// The one that is tried first on a sheet, where a column of measures would pass for remarks beside a table of numbers.
pub(super) const FIRST_FOR_SHEETS: Recogniser = measures::recognise;

/// `so_far` is what the recognisers before it have made of the text. If it claims a line of one of their tables, it has
/// that line, and they are run again without it.
pub(super) type Recogniser = for<'t> fn(text: &'t Text, so_far: &CheckedText, context: &Context<'_>) -> Recognised<'t>;

/// What every recogniser may consult.
pub(super) struct Context<'a> {
    pub kinds: TableKinds,
    /// The system of measures that was asked for.
    pub system: Arc<System>,
    pub vocabulary: Vocabulary,
    pub options: &'a Options,
}
