//! A text laid out in rows and columns, for `compare with`.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::measured::MeasureCell;
use crate::input::{Error, Result, Wording, nearest};
use crate::number::Places;
use crate::tablet::model::reading::Reading;
use crate::tablet::model::roman::roman;

/// No column beyond this one is known by a Roman numeral.
const MOST_COUNTED_COLUMNS: usize = 100;

#[derive(Clone, Debug)]
pub(crate) struct Grid {
    pub name: String,
    /// The header's names, or else Roman numerals.
    pub columns: Vec<String>,
    /// The columns that hold no remarks, which a `copy` that names none fills in turn.
    pub number_columns: Vec<usize>,
    /// The same for a script with measures, to which a column of those is no remark.
    pub value_columns: Vec<usize>,
    pub rows: Vec<GridRow>,
    pub is_sheet: bool,
    /// Whether it is a modern composite edition.
    pub is_composite: bool,
    /// Whether its numbers have their sizes and signs.
    pub is_exact: bool,
    /// What [`Grid::numbers`] gives, once it has been asked.
    pub(super) numbers: OnceLock<Vec<(Places, u32)>>,
}

#[derive(Clone, Debug)]
pub(crate) struct GridRow {
    pub label: String,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Empty,
    Number(Reading),
    Measure(Box<MeasureCell>),
    /// The place and the cause. It is an error only if a script asks for this cell.
    Unreadable(Wording),
}

impl Cell {
    pub fn reading(&self) -> Option<&Reading> {
        match self {
            Cell::Number(reading) => Some(reading),
            Cell::Measure(cell) => Some(&cell.reading),
            Cell::Empty | Cell::Unreadable(_) => None,
        }
    }

    /// The places of its number, if it has one and none of them is lost.
    pub fn inscribed_places(&self) -> Option<Places> {
        if let Cell::Number(reading) = self { reading.inscribed()?.places() } else { None }
    }

    pub fn has_reading(&self) -> bool {
        self.reading().is_some()
    }
}

impl Grid {
    /// Its different numbers in order, each with the count of the cells that have it.
    pub fn numbers(&self) -> &[(Places, u32)] {
        self.numbers.get_or_init(|| {
            let mut counts = BTreeMap::new();
            for places in self.rows.iter().flat_map(|row| &row.cells).filter_map(Cell::inscribed_places) {
                *counts.entry(places).or_insert(0) += 1;
            }
            counts.into_iter().collect()
        })
    }

    /// Whether the two have the same readings in the same places, by whatever names they were opened.
    pub fn has_same_cells(&self, other: &Grid) -> bool {
        self.rows.iter().map(|row| &row.cells).eq(other.rows.iter().map(|row| &row.cells))
    }

    /// The column of this name in any letter case. Under a header with no Roman numerals, a Roman
    /// numeral counts the columns.
    pub fn column(&self, name: &str) -> Result<usize> {
        let wanted = plain_name(name);
        let named: Vec<usize> =
            (0..self.columns.len()).filter(|&index| plain_name(&self.columns[index]) == wanted).collect();
        if named.len() > 1 {
            let message = format!("{} has two columns named {name}", self.name);
            return Err(Error::new(message).with_hint("give each its own name"));
        }
        if let Some(&index) = named.first() {
            return Ok(index);
        }
        if let Some(index) = self.counted_column(name)
            && self.columns.iter().all(|column| self.counted_column(column).is_none())
        {
            return Ok(index);
        }
        Err(self.no_such_column(name))
    }

    /// The column that a Roman numeral counts to.
    fn counted_column(&self, numeral: &str) -> Option<usize> {
        let count = self.columns.len().min(MOST_COUNTED_COLUMNS);
        (0..count).find(|index| roman(index + 1).eq_ignore_ascii_case(numeral))
    }

    fn no_such_column(&self, name: &str) -> Error {
        let hint = match nearest(name, self.columns.iter().map(String::as_str)) {
            Some(near) if self.counted_column(name).is_none() => format!("did you mean `{near}`?"),
            _ => format!("its columns are {}", self.columns.join(", ")),
        };
        Error::new(format!("{} has no column {name}", self.name)).with_hint(hint)
    }

    /// The row with this label, or else the one whose label ends with it. Where no label is a bare
    /// number, a number counts the rows.
    pub fn row(&self, label: &str) -> Result<usize> {
        if let Some(index) = self.rows.iter().position(|row| row.label.eq_ignore_ascii_case(label)) {
            return Ok(index);
        }
        if let Ok(number) = label.parse::<usize>()
            && (1..=self.rows.len()).contains(&number)
            && self.rows.iter().all(|row| row.label.parse::<usize>().is_err())
        {
            return Ok(number - 1);
        }
        let ending = format!(" {}", label.to_lowercase());
        let ends_so = |index: &usize| self.rows[*index].label.to_lowercase().ends_with(&ending);
        let candidates: Vec<usize> = (0..self.rows.len()).filter(ends_so).collect();
        if let [index] = candidates[..] {
            return Ok(index);
        }
        let first = self.rows.first().map_or("", |row| &row.label);
        let last = self.rows.last().map_or("", |row| &row.label);
        Err(Error::new(format!("{} has no row {label}", self.name))
            .with_hint(format!("its rows run from {first} to {last}")))
    }
}

/// A column's name without its case, spaces and underscores.
fn plain_name(name: &str) -> String {
    name.to_lowercase().replace(|c: char| c.is_whitespace() || c == '_', "")
}
