//! A run of rows that one kind of table explains.

use std::ops::Range;

use super::kinds::TableKind;
use super::solution::Solution;
use crate::number::{Number, Phrase};

/// One row of a stretch.
#[derive(Clone, Default)]
pub(in crate::check) struct TableRow {
    /// `None` if it cannot be read as a line of this kind.
    pub solution: Option<Solution>,
    /// For a false line: the other reading of the text that would make it right.
    pub doubt: Option<Phrase>,
}

pub(in crate::check) struct FoundTable<'k> {
    pub kind: &'k TableKind,
    pub(super) head: Option<Number>,
    /// The row of its first entry.
    pub(super) start: usize,
    pub entries: Vec<TableRow>,
    /// Whether it has too few true lines to accuse another.
    pub(super) is_slight: bool,
}

impl TableRow {
    pub(super) fn of(solution: Option<Solution>) -> TableRow {
        TableRow { solution, doubt: None }
    }
}

impl FoundTable<'_> {
    pub(super) fn rows(&self) -> Range<usize> {
        self.start..self.start + self.entries.len()
    }

    pub(super) fn solutions(&self) -> impl DoubleEndedIterator<Item = &Solution> {
        self.entries.iter().filter_map(|entry| entry.solution.as_ref())
    }

    /// The solution of a row of the text, if it is one of this stretch's.
    pub(super) fn at(&self, row: usize) -> Option<&Solution> {
        self.entries.get(row.checked_sub(self.start)?)?.solution.as_ref()
    }

    pub(super) fn argument<'s>(&self, solution: &'s Solution) -> Option<&'s Number> {
        solution.values[self.kind.argument?].as_ref()
    }

    /// By how much a line's one wrong result exceeds the right one.
    pub(super) fn excess(&self, solution: &Solution) -> Option<Number> {
        if self.kind.head.is_none() || self.kind.argument.is_none() || solution.errors() != 1 || solution.is_sound() {
            return None;
        }
        let cell = solution.wrong_cells().find(|cell| cell.name >= self.kind.parameters)?;
        let inscribed = cell.reading.inscribed()?;
        let computed = solution.values[cell.name].as_ref()?;
        (-3..=3).map(|places| &inscribed.shifted(places) - computed).min_by_key(Number::abs)?.floating()
    }

    /// For each entry, whether it is wrong by just as much as the one above. A multiplication table can
    /// be made by adding its head again and again. Two lines may err alike by chance, so it takes three.
    pub(super) fn added_on(&self) -> Vec<bool> {
        let mut excesses = Vec::new();
        for entry in &self.entries {
            excesses.push(match entry {
                TableRow { solution: Some(solution), doubt: None } => self.excess(solution),
                _ => None,
            });
        }
        let mut carried = Vec::new();
        for run in excesses.chunk_by(|first, second| first.is_some() && first == second) {
            carried.extend((0..run.len()).map(|line| line > 0 && run.len() > 2));
        }
        carried
    }
}
