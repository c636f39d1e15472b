//! Decides whether a line that is false under a table's rule is a finding, a doubt, or no line of that table.

use super::cores::Finder;
use super::order::Suits;
use super::other_readings;
use super::solution::{Solution, SolvedCell};
use super::stretch::FoundTable;
use crate::number::{Number, Phrase};
use crate::report::Blame;

/// How like the right line a false one must be, in bits, to be accused without the help of the table's order:
/// in a chain, beside a true line of its table, and beyond a ruling or a break.
const ALIKE_IN_A_CHAIN: i32 = 4;
const ALIKE_BESIDE: i32 = 6;
const ALIKE_BEYOND: i32 = 10;

/// With the argument that the order expects, this is a slip of one wedge, or of one place in two.
const SMALL_SLIP: i32 = 8;

pub(super) enum Grade {
    Finding,
    /// With the other reading of the text.
    Doubt(Phrase),
    Foreign,
}

/// Where a false line stands to the true lines of its table.
pub(super) struct Position {
    pub index: usize,
    /// Whether the nearest of them on some side has no ruling, break or edge before it.
    pub is_beside: bool,
    /// Whether that is so on both sides.
    pub is_inside: bool,
    /// Whether there are some on both sides, however far.
    pub is_enclosed: bool,
    /// Whether the next line outwards is false too, in a way of its own.
    pub has_false_neighbour: bool,
}

impl Position {
    pub fn of(finder: &Finder<'_, '_>, stretch: &FoundTable<'_>, index: usize) -> Position {
        let is_true = |row: &usize| stretch.at(*row).is_some_and(Solution::is_evidence);
        let above = (stretch.start..index).rev().find(is_true);
        let below = (index + 1..stretch.rows().end).find(is_true);
        let is_with = |row: Option<usize>| row.is_some_and(|row| finder.rows[row].is_with(&finder.rows[index]));
        Position {
            index,
            is_beside: is_with(above) || is_with(below),
            is_inside: is_with(above) && is_with(below),
            is_enclosed: above.is_some() && below.is_some(),
            has_false_neighbour: false,
        }
    }
}

pub(super) fn is_small_slip(solution: &Solution) -> bool {
    solution.likeness >= SMALL_SLIP
}

/// Whether a line gives the argument 1 where its table has none: after a table with a head, or before the reciprocals.
fn starts_again(stretch: &FoundTable<'_>, solution: &Solution, position: &Position) -> bool {
    let is_one = |name: usize| solution.inscribed()[name] == Some(Number::ONE);
    let has_no_one =
        if position.index < stretch.start { stretch.kind.opens_with_two_thirds } else { stretch.head.is_some() };
    has_no_one && stretch.kind.argument.is_some_and(is_one)
}

/// Whether the table's order so vouches for a line that no other table need be thought of.
fn is_in_its_place(stretch: &FoundTable<'_>, solution: &Solution, position: &Position) -> bool {
    if stretch.kind.argument.is_none() {
        return position.is_enclosed && position.is_beside;
    }
    if !solution.is_in_order() {
        return false;
    }
    if position.is_enclosed {
        return true;
    }
    if starts_again(stretch, solution, position) {
        // 11 with a wedge lost is no new start, but 1 after 50 is.
        return position.is_beside && is_small_slip(solution) && blames_argument(stretch, solution);
    }
    let is_weak = solution.is_forced || position.has_false_neighbour || solution.rank.broken_numbers > 0;
    position.is_beside && (!is_weak || is_small_slip(solution))
}

fn blames_argument(stretch: &FoundTable<'_>, solution: &Solution) -> bool {
    stretch.kind.argument.is_some_and(|name| solution.blames(name))
}

fn is_alike(stretch: &FoundTable<'_>, solution: &Solution, position: &Position) -> bool {
    if position.is_beside {
        return solution.likeness >= if stretch.kind.is_chain() { ALIKE_IN_A_CHAIN } else { ALIKE_BESIDE };
    }
    match solution.suits {
        Suits::Expected => is_small_slip(solution),
        Suits::Between => solution.likeness >= ALIKE_BEYOND,
        _ => stretch.kind.argument.is_none() && solution.likeness >= ALIKE_BEYOND,
    }
}

/// Whether the editor's marks, or the line's own words, show it to be false in any table.
fn is_plainly_false(solution: &Solution) -> bool {
    let is_miscorrected = solution.wrong_cells().all(|cell| cell.blame == Some(Blame::EditorCorrection));
    let is_whole = !solution.is_forced && solution.cells.iter().all(|cell| !cell.reading.is_wholly_lost());
    is_miscorrected || (solution.is_self_contained && is_whole && solution.errors() == 1)
}

impl Finder<'_, '_> {
    pub fn grade(&mut self, stretch: &FoundTable<'_>, solution: &Solution, position: &Position) -> Grade {
        if self.is_foreign(stretch, solution, position) {
            return Grade::Foreign;
        }
        if let Some(why) = self.exact_other_reading(stretch, solution, position) {
            return Grade::Doubt(why);
        }
        if is_plainly_false(solution) && (position.is_beside || solution.is_in_order()) {
            return Grade::Finding;
        }
        if !position.is_inside && !self.is_shaped_like_its_table(stretch, position.index) {
            return if is_small_slip(solution) {
                Grade::Doubt("it is not laid out as the table's lines are".into())
            } else {
                Grade::Foreign
            };
        }
        let is_placed = is_in_its_place(stretch, solution, position);
        if !is_placed && let Some(why) = self.another_table(position.index) {
            return Grade::Doubt(why);
        }
        let has_its_words = solution.is_worded
            && (stretch.kind.needs_no_context() || stretch.kind.is_chain())
            && position.is_beside
            && !position.has_false_neighbour;
        if is_placed || has_its_words || is_alike(stretch, solution, position) {
            if stretch.is_slight {
                return Grade::Doubt("too few true lines stand near it to show that these numbers are a table".into());
            }
            return Grade::Finding;
        }
        if position.has_false_neighbour && solution.is_in_order() {
            return Grade::Doubt("the line beyond it does not fit either, so another rule may hold there".into());
        }
        if position.is_enclosed || solution.likeness >= ALIKE_IN_A_CHAIN {
            return Grade::Doubt("it may be no line of this table".into());
        }
        Grade::Foreign
    }

    fn is_shaped_like_its_table(&self, stretch: &FoundTable<'_>, index: usize) -> bool {
        let mut true_rows = stretch.rows().filter(|&row| stretch.at(row).is_some_and(Solution::is_evidence));
        true_rows.any(|row| self.rows[row].is_shaped_like(&self.rows[index]))
    }

    fn is_foreign(&mut self, stretch: &FoundTable<'_>, solution: &Solution, position: &Position) -> bool {
        let row = &self.rows[position.index];
        let is_head_twice = stretch.head.is_some() && row.twice() == stretch.head;
        let is_two_thirds = row.words.is_empty()
            && (stretch.kind.opens_with_two_thirds || !solution.is_in_order())
            && row.is_two_thirds();
        if is_head_twice || is_two_thirds || self.stands_alone(position.index) {
            return true;
        }
        // The order alone cannot say what a broken argument was, since a table may have any number between two others.
        let is_argument = |cell: &SolvedCell| stretch.kind.argument == Some(cell.name);
        let leaves_it_open = |cell: &SolvedCell| {
            if is_argument(cell) {
                cell.reading.has_loss()
            } else {
                cell.reading.is_wholly_lost() || stretch.kind.head == Some(cell.name)
            }
        };
        if blames_argument(stretch, solution) && solution.cells.iter().all(leaves_it_open) {
            return true;
        }
        if position.is_inside {
            return false;
        }
        // At an edge, nothing says what a lost argument was.
        let has_no_argument =
            solution.cells.iter().any(|cell| stretch.kind.argument == Some(cell.name) && cell.reading.is_wholly_lost());
        has_no_argument || (!position.is_enclosed && solution.errors() > 1 && solution.likeness < ALIKE_BEYOND)
    }

    /// A reading that accounts for the line's very numbers, and so holds wherever the line stands.
    fn exact_other_reading(
        &mut self,
        stretch: &FoundTable<'_>,
        solution: &Solution,
        position: &Position,
    ) -> Option<Phrase> {
        let row = &self.rows[position.index];
        let mut why = other_readings::footnote(row, solution).or_else(|| self.other_cells(stretch, position.index));
        if !position.is_enclosed && position.index >= stretch.start && !solution.is_self_contained {
            why = why
                .or_else(|| other_readings::total(stretch, row, position.index, solution))
                .or_else(|| other_readings::turn(stretch, position.index, solution));
        }
        why.or_else(|| self.missing_lines(stretch, solution))
            .or_else(|| other_readings::new_chain(stretch, position.index, solution))
    }
}
