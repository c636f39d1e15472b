//! One way to read a line under one kind of table: its values, what is wrong in it, and whose error that is.

use std::cmp::Reverse;

use super::order::Suits;
use crate::number::{Notation, Number};
use crate::report::Blame;
use crate::slip::wedges_between;
use crate::tablet::Reading;

/// It takes about six bits to say which of sixty values a place has.
pub(super) const BITS_OF_A_PLACE: i32 = 6;

/// The bits that it takes to say which wedge was miscounted, or else which place was changed, and to what.
pub(super) const ONE_WEDGE: i32 = 4;
pub(super) const ONE_PLACE: i32 = 8;

/// A value for each of a kind's names.
pub(super) type Values = Vec<Option<Number>>;

/// One number of a line.
#[derive(Clone)]
pub(in crate::check) struct SolvedCell {
    /// Its column, among the kind's names.
    pub name: usize,
    pub reading: Reading,
    /// Whose error it is, if it is one.
    pub blame: Option<Blame>,
}

/// The order in which readings of a line are preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    /// The bits that it takes to say what went wrong.
    pub charge: i32,
    /// How many neighbours expect its argument.
    pub support: Reverse<usize>,
    pub broken_numbers: usize,
}

#[derive(Clone)]
pub(in crate::check) struct Solution {
    pub values: Values,
    pub cells: Vec<SolvedCell>,
    pub(super) is_worded: bool,
    /// Whether `a-ra₂` or `igi` and the line's own numbers say all that it claims.
    pub(super) is_self_contained: bool,
    /// Whether it parts places that the editor joined.
    pub(super) is_forced: bool,
    pub(super) suits: Suits,
    /// The bits by which "this line, with these errors" is a shorter story than "any numbers at all".
    pub(super) likeness: i32,
    /// Another reading of the line that is as good as this one.
    pub(super) rival: Option<Box<Solution>>,
    pub(super) rank: Rank,
}

impl Solution {
    pub(super) fn wrong_cells(&self) -> impl Iterator<Item = &SolvedCell> {
        self.cells.iter().filter(|cell| cell.blame.is_some())
    }

    pub(super) fn errors(&self) -> usize {
        self.wrong_cells().count()
    }

    pub(super) fn is_true(&self) -> bool {
        self.errors() == 0
    }

    pub(super) fn is_in_order(&self) -> bool {
        self.suits == Suits::Expected
    }

    pub(super) fn blames(&self, name: usize) -> bool {
        self.wrong_cells().any(|cell| cell.name == name)
    }

    /// Whether the line is right as its editor reads it, in so far as it survives.
    pub(super) fn is_sound(&self) -> bool {
        self.cells.iter().all(|cell| cell.blame != Some(Blame::Unmarked))
    }

    /// Whether it bears its table out. A line that is too broken to contradict the table does not.
    pub(super) fn is_evidence(&self) -> bool {
        self.cells.iter().all(|cell| matches!(cell.blame, None | Some(Blame::ScribeMarked)))
            && self.cells.iter().all(|cell| !cell.reading.is_wholly_lost())
    }

    /// The line's values as the clay has them.
    pub(super) fn inscribed(&self) -> Values {
        let mut values = self.values.clone();
        for cell in &self.cells {
            if matches!(cell.blame, Some(Blame::Unmarked | Blame::ScribeMarked))
                && let Some(inscribed) = cell.reading.inscribed()
            {
                values[cell.name] = Some(inscribed);
            }
        }
        values
    }
}

/// The bits that it takes to say how the right number became this reading.
pub(super) fn change(reading: &Reading, right: &Number) -> i32 {
    let written: Vec<u8> = reading.places(Notation::Spaces).iter().filter_map(|place| place.value).collect();
    let right = right.places().unwrap_or_default().to_vec();
    let written_afresh = ONE_PLACE + BITS_OF_A_PLACE * (written.len().max(1) as i32 - 1);
    if reading.has_loss() {
        return written_afresh;
    }
    if wedges_apart(&written, &right) == Some(1) {
        return ONE_WEDGE;
    }
    let edits = strsim::generic_damerau_levenshtein(&written, &right) as i32;
    if edits <= 1 || is_merged(&written, &right) || is_merged(&right, &written) {
        return ONE_PLACE;
    }
    // Two long numbers share a few places by chance.
    if edits > (right.len() as i32 / 2).max(2) {
        return written_afresh;
    }
    written_afresh.min(ONE_PLACE + BITS_OF_A_PLACE * (edits - 1))
}

/// A zero at the end does not show, so 2 and 2 01 are one wedge apart.
fn wedges_apart(first: &[u8], second: &[u8]) -> Option<u32> {
    if first.len().abs_diff(second.len()) > 1 {
        return None;
    }
    let mut wedges = 0;
    for index in 0..first.len().max(second.len()) {
        let [one, other] = [first, second].map(|places| places.get(index).copied().unwrap_or(0));
        wedges += wedges_between(one, other);
    }
    Some(wedges)
}

/// Whether two neighbouring places of `long` stand in `short` as their sum.
fn is_merged(short: &[u8], long: &[u8]) -> bool {
    long.len() == short.len() + 1
        && (0..short.len()).any(|at| {
            short[..at] == long[..at] && short[at] == long[at] + long[at + 1] && short[at + 1..] == long[at + 2..]
        })
}
