//! Rows under named columns, such as a script's clean tablet.

use serde::Serialize;

use crate::number::{Number, Phrase};

/// Rows under named columns.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Table {
    /// The columns' names.
    pub columns: Vec<String>,
    /// A cell for each column.
    pub rows: Vec<Vec<Entry>>,
}

/// A cell of a [`Table`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Entry {
    /// Nothing was written here.
    Empty,
    /// A number.
    Number(Number),
    /// Anything else.
    Text(Phrase),
}
