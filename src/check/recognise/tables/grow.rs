//! Looks hard at the lines of a core that are not plainly true, and takes in those at its edges that belong.

use super::cores::{Finder, LONGEST_BREAK};
use super::grade::{Grade, Position, is_small_slip};
use super::order::Surroundings;
use super::solution::{Solution, Values};
use super::solve::{LineContext, solve};
use super::stretch::{FoundTable, TableRow};
use crate::number::Number;

/// Which false lines a table takes in at its edges. A line between two tables may be a finding
/// in one and a doubt in the other, so every table takes its findings first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Takes {
    Findings,
    Doubts,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Edge {
    Top,
    Bottom,
}

impl Edge {
    /// The next row outwards.
    fn beyond(self, index: usize) -> Option<usize> {
        if self == Edge::Top { index.checked_sub(1) } else { Some(index + 1) }
    }
}

/// The argument of a line, where that is sure.
fn sure_argument(stretch: &FoundTable<'_>, entry: &TableRow) -> Option<Number> {
    let solution = entry.solution.as_ref()?;
    let is_sure = solution.rival.is_none() && (solution.is_true() || solution.is_in_order());
    if is_sure { stretch.argument(solution).cloned() } else { None }
}

fn is_wholly_lost(entry: &TableRow) -> bool {
    entry.solution.as_ref().is_none_or(|solution| solution.cells.iter().all(|cell| cell.reading.is_wholly_lost()))
}

impl Finder<'_, '_> {
    /// Works out and grades each line of a core that is not plainly true.
    pub fn study_core(&mut self, stretch: &mut FoundTable<'_>) {
        let mut before = Vec::new();
        for index in stretch.rows() {
            let offset = index - stretch.start;
            let is_plain = stretch.at(index).is_some_and(Solution::is_true) && !self.rows[index].is_broken();
            if stretch.kind.is_chain() || !is_plain {
                stretch.entries[offset].solution = None;
                let solution = self.study(stretch, index, &before);
                let position = Position::of(self, stretch, index);
                stretch.entries[offset] = self.graded(stretch, solution, &position).unwrap_or_default();
            }
            if stretch.at(index).is_some() || self.rows[index].is_broken() {
                before = self.calculator.handed_on(stretch.kind, stretch.at(index), &before);
            }
        }
    }

    pub fn grow(&mut self, stretch: &mut FoundTable<'_>, takes: Takes) {
        for edge in [Edge::Bottom, Edge::Top] {
            let mut taken_in = 0;
            while taken_in < LONGEST_BREAK && self.take_in(stretch, edge, takes) {
                taken_in += 1;
            }
            // Nothing shows that a table went on into a break at its edge.
            for _ in 0..taken_in {
                let index = if edge == Edge::Top { stretch.start } else { stretch.rows().end - 1 };
                if !is_wholly_lost(&stretch.entries[index - stretch.start]) {
                    break;
                }
                self.taken[index] = false;
                stretch.entries.remove(index - stretch.start);
                stretch.start += usize::from(edge == Edge::Top);
            }
        }
    }

    /// The free row next to an edge.
    fn free_row(&self, index: Option<usize>) -> Option<usize> {
        index.filter(|&index| self.taken.get(index) == Some(&false) && self.rows[index].excuse.is_none())
    }

    /// Takes in the next row at an edge, if it belongs.
    fn take_in(&mut self, stretch: &mut FoundTable<'_>, edge: Edge, takes: Takes) -> bool {
        let inner = if edge == Edge::Top { stretch.start } else { stretch.rows().end - 1 };
        let Some(index) = self.free_row(edge.beyond(inner)) else { return false };
        if edge == Edge::Top && self.heads_the_reciprocals(index, stretch) {
            return false;
        }
        let before = if edge == Edge::Top { Vec::new() } else { self.handed_on_by(stretch) };
        let Some(solution) = self.study(stretch, index, &before) else { return false };
        let mut position = Position::of(self, stretch, index);
        let after_doubt = stretch.entries[inner - stretch.start].doubt.clone();
        let entry = if solution.is_evidence() {
            if solution.is_forced && !solution.is_in_order() {
                return false;
            }
            TableRow::of(Some(solution))
        } else if solution.is_true() {
            if !position.is_beside || !(solution.is_in_order() || stretch.kind.is_chain()) {
                return false;
            }
            TableRow::of(Some(solution))
        } else {
            self.look_beyond(stretch, &solution, edge, &mut position);
            let Some(mut entry) = self.graded(stretch, Some(solution), &position) else { return false };
            if entry.doubt.is_none() && after_doubt.is_some() {
                entry.doubt = Some("the table may have ended at the doubtful line beside it".into());
            }
            entry
        };
        if entry.doubt.is_some() && takes == Takes::Findings {
            return false;
        }
        self.taken[index] = true;
        if edge == Edge::Top {
            stretch.start = index;
            stretch.entries.insert(0, entry);
        } else {
            stretch.entries.push(entry);
        }
        true
    }

    /// Whether a row is the line on two thirds that stands before the reciprocals of 2 and 3.
    pub fn heads_the_reciprocals(&self, index: usize, stretch: &FoundTable<'_>) -> bool {
        let first = stretch.solutions().next().and_then(|solution| stretch.argument(solution));
        stretch.kind.opens_with_two_thirds
            && first.is_some_and(|first| *first <= Number::from(3))
            && self.rows[index].is_two_thirds()
    }

    /// Notes what the next row outwards says of a false line. If it is true, the line is inside the table.
    fn look_beyond(&mut self, stretch: &FoundTable<'_>, solution: &Solution, edge: Edge, position: &mut Position) {
        let Some(outer) = self.free_row(edge.beyond(position.index)) else { return };
        let (row, beyond) = (&self.rows[position.index], &self.rows[outer]);
        if !beyond.is_with(row) || beyond.words != row.words || stretch.kind.is_chain() {
            return;
        }
        let mut known = self.known_arguments(stretch);
        known[position.index] = stretch.argument(solution).cloned();
        let setting = LineContext {
            head: stretch.head.clone(),
            surroundings: Surroundings::of(&known, outer),
            is_thorough: true,
            ..LineContext::default()
        };
        let Some(next) = solve(self.calculator, stretch.kind, beyond, &setting) else { return };
        if next.is_in_order() {
            let is_carried = stretch.excess(&next).is_some() && stretch.excess(&next) == stretch.excess(solution);
            position.has_false_neighbour = !next.is_sound() && !is_small_slip(&next) && !is_carried;
            position.is_enclosed = next.is_evidence() && next.rank.broken_numbers == 0 && solution.is_in_order();
        }
    }

    /// A line's entry. `None` if it is no line of this table.
    fn graded(
        &mut self,
        stretch: &FoundTable<'_>,
        solution: Option<Solution>,
        position: &Position,
    ) -> Option<TableRow> {
        let solution = solution?;
        let mut doubt = None;
        if !solution.is_true() && !solution.is_evidence() {
            match self.grade(stretch, &solution, position) {
                Grade::Finding => {}
                Grade::Doubt(why) => doubt = Some(why),
                Grade::Foreign => return None,
            }
        }
        Some(TableRow { solution: Some(solution), doubt })
    }

    /// What a stretch's last line hands on to the next.
    fn handed_on_by(&mut self, stretch: &FoundTable<'_>) -> Vec<Values> {
        let first = if stretch.kind.is_chain() { stretch.start } else { stretch.rows().end - 1 };
        let mut before = Vec::new();
        for index in first..stretch.rows().end {
            if stretch.at(index).is_some() || self.rows[index].is_broken() {
                before = self.calculator.handed_on(stretch.kind, stretch.at(index), &before);
            }
        }
        before
    }

    /// The argument of each row of the text, where this stretch makes that sure.
    fn known_arguments(&self, stretch: &FoundTable<'_>) -> Vec<Option<Number>> {
        let mut known = vec![None; self.rows.len().min(stretch.rows().end + 2)];
        for (index, entry) in stretch.rows().zip(&stretch.entries) {
            known[index] = sure_argument(stretch, entry);
        }
        known
    }

    /// Looks hard at one row, with all that the rows round it can tell.
    fn study(&mut self, stretch: &FoundTable<'_>, index: usize, before: &[Values]) -> Option<Solution> {
        let (kind, row) = (stretch.kind, &self.rows[index]);
        let mut surroundings = Surroundings::of(&self.known_arguments(stretch), index);
        for argument in self.next_arguments(stretch, before.first()) {
            // A table may end with its head times itself, but that is no ground to fill a break or to begin with it.
            let is_head = stretch.head.as_ref() == Some(&argument);
            if !is_head || !(row.is_broken() || index < stretch.start) {
                surroundings.expected.push(argument);
            }
        }
        let mut implied = None;
        if kind.is_chain()
            && index < stretch.start
            && let Some(next) = stretch.at(stretch.start)
        {
            let mut values = vec![None; kind.names.len()];
            for previous in &kind.previous {
                values[previous.column] = next.values[previous.name].clone();
            }
            if let Some(name) = kind.head {
                values[name] = stretch.head.clone();
            }
            implied = Some(values);
        }
        let setting = LineContext {
            head: stretch.head.clone(),
            before: before.to_vec(),
            implied,
            surroundings,
            is_thorough: true,
        };
        solve(self.calculator, kind, row, &setting)
    }
}
