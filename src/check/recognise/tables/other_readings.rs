//! The readings of a text under which a line that does not fit its table is right after all.

use super::cores::Finder;
use super::kinds::TableKind;
use super::order::above;
use super::rows::CandidateRow;
use super::solution::{ONE_PLACE, Solution, SolvedCell, change};
use super::solve::{LineContext, solve};
use super::stretch::FoundTable;
use crate::number::{Number, Phrase, counted, phrase};
use crate::report::Blame;
use crate::tablet::{Run, Sign, State};

/// A total is of so many lines at least, and a function has gone one way for so many before it turns.
const LEAST_ABOVE: usize = 3;

/// The most lines of a chain that may be missing.
const MOST_MISSING: usize = 30;

/// The longest head of the school's multiplication tables is 44 26 40.
const LONGEST_HEAD: usize = 3;

/// The values of a column on the lines above a row, as the clay has them. They float, so each is taken
/// to be the least that is greater than the one before, or in a chain about its head times greater.
fn column_above(stretch: &FoundTable<'_>, index: usize, name: usize) -> Vec<Number> {
    let mut column: Vec<Number> = Vec::new();
    let least_ratio = match &stretch.head {
        Some(head) if stretch.kind.is_chain() => head * &Number::HALF,
        _ => Number::ONE,
    };
    for row in stretch.start..index {
        if let Some(value) = stretch.at(row).and_then(|solution| solution.inscribed().swap_remove(name)) {
            column.push(column.last().map_or(value.clone(), |last| above(&(last * &least_ratio), &value)));
        }
    }
    column
}

/// The line is the sum of a column above it.
pub(super) fn total(
    stretch: &FoundTable<'_>,
    row: &CandidateRow<'_>,
    index: usize,
    solution: &Solution,
) -> Option<Phrase> {
    let mut numbers: Vec<Number> = solution.wrong_cells().filter_map(|cell| cell.reading.inscribed()).collect();
    numbers.extend(row.runs().last().and_then(|run| run.whole().inscribed()));
    for result in &stretch.kind.results {
        let mut column = column_above(stretch, index, result.name);
        column.reverse();
        let least = LEAST_ABOVE.max(column.len());
        let whole_chain = chain_from(stretch, column.first());
        for (values, least) in [(column, least), (whole_chain, LEAST_ABOVE)] {
            let mut sum = Number::ZERO;
            for (count, value) in (1..).zip(&values) {
                sum = &sum + value;
                if count >= least && numbers.iter().any(|number| number.matches(&sum)) {
                    return Some(phrase![&sum.unscaled(), " is the total of the ", counted(count, "line"), " above"]);
                }
            }
        }
    }
    None
}

/// The terms of a chain from this one upwards, whether or not their lines survive.
fn chain_from(stretch: &FoundTable<'_>, last: Option<&Number>) -> Vec<Number> {
    let mut terms: Vec<Number> = Vec::new();
    let mut term = last.cloned();
    while let (Some(value), Some(head)) = (term, &stretch.head)
        && stretch.kind.is_chain()
        && terms.len() < MOST_MISSING
    {
        term = value.checked_div(head);
        terms.push(value);
    }
    terms
}

/// The values have risen in even steps, and now go back by the same step.
pub(super) fn turn(stretch: &FoundTable<'_>, index: usize, solution: &Solution) -> Option<Phrase> {
    let cell = solution.wrong_cells().find(|cell| cell.name >= stretch.kind.parameters)?;
    let column = column_above(stretch, index, cell.name);
    if solution.is_worded || column.len() < LEAST_ABOVE {
        return None;
    }
    let earlier = &column[column.len() - 2];
    if !cell.reading.inscribed()?.matches(earlier) {
        return None;
    }
    Some(phrase!["the function may turn here, and go back to ", &earlier.unscaled(), " by the step by which it rose"])
}

/// The last thing on the line is a digit in square brackets, without which the number is right.
pub(super) fn footnote(row: &CandidateRow<'_>, solution: &Solution) -> Option<Phrase> {
    let cell = solution.cells.last().filter(|cell| cell.blame == Some(Blame::EditorRestoration))?;
    let (_, mark) = row.line.typed.trim_end().strip_suffix(']')?.rsplit_once(" [")?;
    let mut shorter = cell.reading.clone();
    shorter.signs.pop();
    let right = solution.values[cell.name].as_ref()?.places()?;
    if mark.len() == 1 && !shorter.has_state(State::Restored) && shorter.is_inscribed_as(&right) {
        return Some(phrase!["[", mark, "] may be a footnote's mark, and the number is right without it"]);
    }
    None
}

/// The one wrong number has a zero after round tens, as in 20 00 15, and is right without it.
pub(super) fn separator(solution: &Solution) -> Option<Phrase> {
    let [cell] = solution.wrong_cells().collect::<Vec<&SolvedCell>>()[..] else { return None };
    let right = solution.values[cell.name].as_ref()?.places()?;
    let value = |at: usize| if let Sign::Place { value, .. } = cell.reading.signs[at] { Some(value) } else { None };
    for at in 1..cell.reading.signs.len().saturating_sub(1) {
        let mut without = cell.reading.clone();
        without.signs.remove(at);
        let follows_tens = value(at - 1).is_some_and(|place| place > 0 && place % 10 == 0);
        if value(at) == Some(0)
            && follows_tens
            && !cell.blame.is_some_and(Blame::is_editors)
            && without.is_inscribed_as(&right)
        {
            return Some("its zero sign may only keep two places apart, as it does in Late Babylonian tables".into());
        }
    }
    None
}

/// Neither the clay nor the table's order gives the number that the line starts from, and the result is far from that of
/// the best guess. Some other number may then come nearer.
pub(super) fn guessed_argument(kind: &TableKind, solution: &Solution) -> Option<Phrase> {
    let argument = solution.cells.iter().find(|cell| kind.argument == Some(cell.name))?;
    let is_far = |cell: &SolvedCell| {
        let right = solution.values[cell.name].as_ref();
        !cell.reading.has_loss() && right.is_some_and(|right| change(&cell.reading, right) > 2 * ONE_PLACE)
    };
    if argument.reading.edited().is_none() && !solution.is_in_order() && solution.wrong_cells().any(is_far) {
        return Some("the number that it starts from is not given in full, and may be another".into());
    }
    None
}

/// The line is nothing like the next of its chain, and the lines below follow from it.
pub(super) fn new_chain(stretch: &FoundTable<'_>, index: usize, solution: &Solution) -> Option<Phrase> {
    let next = (index + 1..stretch.rows().end).find_map(|row| stretch.at(row))?;
    let inscribed = solution.inscribed();
    let follows = stretch.kind.previous.iter().any(|previous| {
        previous.name < stretch.kind.parameters
            && solution.blames(previous.column)
            && (next.values[previous.name] == inscribed[previous.column] || stretch.at(index + 1).is_none())
    });
    if follows && solution.likeness <= 0 { Some("another series may begin here".into()) } else { None }
}

impl Finder<'_, '_> {
    /// The line is true if its numerals are parted somewhere else than where the edition's cells part them, or if its
    /// last cell is something else.
    pub fn other_cells(&mut self, stretch: &FoundTable<'_>, index: usize) -> Option<Phrase> {
        let row = &self.rows[index];
        if row.parts.iter().all(|runs| runs.len() < 2) || row.is_broken() || stretch.kind.is_chain() {
            return None;
        }
        let setting = LineContext { head: stretch.head.clone(), ..LineContext::default() };
        let mut is_true_as = |parts: Vec<Vec<&Run>>| {
            let other =
                CandidateRow { line: row.line, words: row.words.clone(), parts, excuse: None, unread: Vec::new() };
            solve(self.calculator, stretch.kind, &other, &setting).is_some_and(|solution| solution.is_true())
        };
        let merged: Vec<Vec<Run>> = row.parts.iter().map(|runs| Run::merged(runs).into_iter().collect()).collect();
        if is_true_as(merged.iter().map(|runs| runs.iter().collect()).collect()) {
            return Some("the line is true if its cells are parted elsewhere".into());
        }
        let mut shorter = row.parts.clone();
        let last = shorter.last_mut()?.pop()?.whole().inscribed()?;
        is_true_as(shorter).then(|| phrase!["the line is true without its last cell, ", &last])
    }

    /// The line is a later one of its chain, so those between are lost or were left out.
    pub fn missing_lines(&mut self, stretch: &FoundTable<'_>, solution: &Solution) -> Option<Phrase> {
        if !stretch.kind.is_chain() {
            return None;
        }
        let mut values = solution.values.clone();
        for missing in 1..=MOST_MISSING {
            values = self.calculator.next_line(stretch.kind, &values, &values)?;
            let fits = |cell: &SolvedCell| {
                let inscribed = cell.reading.inscribed();
                inscribed.zip(values[cell.name].as_ref()).is_some_and(|(clay, value)| clay.matches(value))
            };
            if solution.cells.iter().all(fits) {
                return Some(phrase!["it is right if the text lacks ", counted(missing, "line"), " before it"]);
            }
        }
        None
    }

    /// The line is true in another table, of which it may be all that is left, or the catch-line.
    pub fn another_table(&mut self, index: usize) -> Option<Phrase> {
        let mut best: Option<(usize, Phrase)> = None;
        for kind in self.kinds.iter().filter(|kind| kind.argument.is_some()) {
            for head in self.heads(kind, index) {
                let Some(solution) = self.true_under(kind, head.clone(), index) else { continue };
                let Some(argument) = kind.argument.and_then(|name| solution.values[name].as_ref()) else { continue };
                // Any two numbers are a line of some multiplication table, so its head must be one that has a table.
                let head_length = head.as_ref().map_or(0, Number::length);
                let is_likely = head.as_ref().is_none_or(|head| {
                    let has_table = head_length == 1 || (head.is_regular() && head_length <= LONGEST_HEAD);
                    *argument == Number::ONE || (has_table && argument.length() == 1)
                });
                if is_likely && best.as_ref().is_none_or(|(shortest, _)| head_length < *shortest) {
                    best = Some((head_length, self.calculator.description(kind, &solution.values)));
                }
            }
        }
        let (_, description) = best?;
        Some(phrase!["it is right as a line of another table, ", description])
    }
}
