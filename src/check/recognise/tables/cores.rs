//! Finds the core of each table: a run of rows that begins and ends with a true line, and is mostly true.

use super::calculator::Calculator;
use super::kinds::TableKind;
use super::order::{Suits, ascends};
use super::rows::CandidateRow;
use super::solution::{Solution, Values};
use super::solve::{LineContext, given, solve};
use super::stretch::{FoundTable, TableRow};
use crate::number::Number;
use crate::tablet::{Reading, State};

/// A run ends when it has had so many more false lines than true ones since it was at its best.
const PATIENCE: i64 = 5;

/// The most lines in a row that can be passed over, being broken or in words.
pub(super) const LONGEST_BREAK: usize = 60;

/// Bare numbers are a table only if so many lines are true.
const LEAST_TRUE: usize = 3;

/// The most cuttings of a row from which a head is guessed.
const MOST_CUTTINGS: usize = 8;

/// How much a run must show before it is taken for a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Table,
    /// Two lines, which may be all that is left of a table.
    Remnant,
    /// One line in words.
    TextLine,
}

/// A text's rows, and what is needed to try them under each kind.
pub(super) struct Finder<'f, 'k> {
    pub calculator: &'f mut Calculator<'k>,
    pub kinds: &'k [TableKind],
    pub rows: &'f [CandidateRow<'f>],
    /// Whether each row belongs to a table by now.
    pub taken: Vec<bool>,
}

/// A run, and by how many its true lines outnumber its false ones.
struct Core<'k> {
    stretch: FoundTable<'k>,
    lead: i64,
}

impl<'k> Finder<'_, 'k> {
    /// The cores of this extent among the rows that are still free.
    pub fn cores(&mut self, extent: Extent) -> Vec<FoundTable<'k>> {
        let mut found = Vec::new();
        for (start, row) in self.rows.iter().enumerate() {
            if self.taken[start] || row.excuse.is_some() || (extent == Extent::TextLine && row.words.is_empty()) {
                continue;
            }
            if let Some(stretch) = self.best_core(start, extent) {
                for (index, entry) in stretch.rows().zip(&stretch.entries) {
                    self.taken[index] = entry.solution.is_some() || !self.stands_alone(index);
                }
                found.push(stretch);
            }
        }
        found
    }

    fn best_core(&mut self, start: usize, extent: Extent) -> Option<FoundTable<'k>> {
        let mut best: Option<Core<'k>> = None;
        for kind in self.kinds {
            if extent != Extent::TextLine && !kind.is_series() && kind.forms.iter().all(|form| !form.words.is_empty()) {
                continue;
            }
            for head in self.heads(kind, start) {
                if let Some(mut core) = self.core(kind, head, start)
                    && best.as_ref().is_none_or(|best| core.lead > best.lead)
                    && self.is_convincing(&core.stretch, extent)
                {
                    core.stretch.is_slight = extent == Extent::Remnant && self.rows[start].words.is_empty();
                    best = Some(core);
                }
            }
        }
        best.map(|core| core.stretch)
    }

    fn is_convincing(&mut self, stretch: &FoundTable<'_>, extent: Extent) -> bool {
        let kind = stretch.kind;
        let mut true_lines: Vec<&Solution> = stretch.solutions().filter(|solution| solution.is_evidence()).collect();
        true_lines.dedup_by_key(|solution| &solution.values);
        let false_lines = stretch.solutions().filter(|solution| !solution.is_sound()).count();
        if true_lines.len() < 2 * false_lines {
            return false;
        }
        // A head that was guessed from one line, and the opening of a chain, are true for nothing.
        let free = usize::from(kind.head.is_some()) + usize::from(kind.is_chain());
        let is_worded = stretch.solutions().all(|solution| solution.is_worded);
        match extent {
            Extent::Table if is_worded => true_lines.len() >= LEAST_TRUE,
            Extent::Table => true_lines.len() >= LEAST_TRUE.max(2 + free),
            Extent::Remnant if is_worded => true_lines.len() > free.max(1),
            Extent::Remnant => matches!(true_lines[..], [first, second] if self.comes_next(stretch, first, second)),
            Extent::TextLine => true_lines.len() > free && true_lines.iter().any(|solution| survives(solution)),
        }
    }

    /// Whether the second line's argument is the one that a table has after the first's.
    fn comes_next(&mut self, stretch: &FoundTable<'_>, first: &Solution, second: &Solution) -> bool {
        let (Some(low), Some(high)) = (stretch.argument(first), stretch.argument(second)) else { return false };
        let mut next = self.next_arguments(stretch, Some(&first.values));
        next.push(low + &Number::ONE);
        next.iter().any(|argument| argument.matches(high))
    }

    /// The arguments that a kind's `order` names for the line after this one.
    pub fn next_arguments(&mut self, stretch: &FoundTable<'_>, before: Option<&Values>) -> Vec<Number> {
        let kind = stretch.kind;
        let mut values: Values = vec![None; kind.names.len()];
        if let Some(name) = kind.head {
            values[name] = stretch.head.clone();
        }
        if let Some(before) = before {
            for previous in &kind.previous {
                values[previous.name] = before[previous.column].clone();
            }
        }
        let mut arguments = Vec::new();
        for formula in &kind.next_arguments {
            arguments.extend(self.calculator.numbers(formula, &values).iter().map(Number::unscaled));
        }
        arguments
    }

    /// The heads that a table starting at this row could have: those that it states, and those that it implies.
    pub fn heads(&mut self, kind: &TableKind, start: usize) -> Vec<Option<Number>> {
        let Some(head) = kind.head else {
            return if kind.forms.iter().any(|form| form.fits(&self.rows[start])) { vec![None] } else { Vec::new() };
        };
        let mut heads = Vec::new();
        let mut setting = LineContext::default();
        for row in self.rows[start..].iter().take(if kind.is_chain() { 2 } else { 1 }) {
            let mut lines = Vec::new();
            for form in kind.forms.iter().filter(|form| form.fits(row)) {
                for cutting in form.cuttings(row, false).iter().take(MOST_CUTTINGS) {
                    lines.push(given(kind, form, cutting, &setting, Reading::inscribed));
                }
            }
            if lines.is_empty() {
                break;
            }
            for line in &lines {
                let mut numbers: Vec<Number> = line[head].iter().cloned().collect();
                for formula in kind.guesses_for(head) {
                    numbers.extend(self.calculator.numbers(formula, line));
                }
                // Zero times anything is zero, so it is no table's head unless the kind names it outright.
                let is_named = kind.guesses_for(head).any(|formula| formula.needs.is_empty());
                for number in numbers.into_iter().filter(|number| is_named || !number.is_zero()).map(Some) {
                    if !heads.contains(&number) {
                        heads.push(number);
                    }
                }
            }
            setting.before = lines;
        }
        heads
    }

    /// A row's solution under a kind, if it is true there with no help from other rows.
    pub fn true_under(&mut self, kind: &TableKind, head: Option<Number>, index: usize) -> Option<Solution> {
        let setting = LineContext { head, ..LineContext::default() };
        solve(self.calculator, kind, &self.rows[index], &setting).filter(Solution::is_evidence)
    }

    /// Whether a row is true on its own words, like `1.40 a-ra₂ 2 3.20`.
    pub fn stands_alone(&mut self, index: usize) -> bool {
        let mut kinds = self.kinds.iter().filter(|kind| kind.needs_no_context());
        !self.rows[index].words.is_empty() && kinds.any(|kind| self.true_under(kind, None, index).is_some())
    }

    /// Whether this row and the next are true under one rule.
    fn begins_a_table(&mut self, index: usize) -> bool {
        for kind in self.kinds.iter().filter(|kind| !kind.is_chain() && kind.is_series()) {
            for head in self.heads(kind, index) {
                if let Some(first) = self.true_under(kind, head.clone(), index)
                    && let Some(second) = self.true_under(kind, head, index + 1)
                    && first.values != second.values
                {
                    return true;
                }
            }
        }
        false
    }

    /// Whether a row that is false under a run's rule shows that the run is over.
    fn has_ended(&mut self, stretch: &FoundTable<'_>, index: usize) -> bool {
        if stretch.kind.is_chain() {
            // The lines that a chain goes on from may be lost.
            return !self.rows[index].is_with(&self.rows[index - 1]);
        }
        if stretch.kind.opens_with_two_thirds && self.rows[index].is_two_thirds() {
            return true;
        }
        index + 1 < self.rows.len()
            && self.true_under(stretch.kind, stretch.head.clone(), index + 1).is_none()
            && self.begins_a_table(index)
    }

    /// Whether a true row begins the count again, and so belongs to another table.
    fn starts_again(&self, stretch: &FoundTable<'_>, solution: &Solution, index: usize) -> bool {
        let last = stretch.solutions().rfind(|solution| solution.is_evidence());
        let (Some(low), Some(high)) = (last.and_then(|last| stretch.argument(last)), stretch.argument(solution)) else {
            return false;
        };
        let follows_on =
            self.rows[index].is_with(&self.rows[index - 1]) && stretch.at(index - 1).is_some_and(Solution::is_sound);
        (*high == Number::ONE || !follows_on) && !ascends(low, high)
    }

    /// The run from a true line to the last at which true lines lead false ones by most.
    fn core(&mut self, kind: &'k TableKind, head: Option<Number>, start: usize) -> Option<Core<'k>> {
        let mut setting = LineContext { head: head.clone(), ..LineContext::default() };
        let mut stretch = FoundTable { kind, head, start, entries: Vec::new(), is_slight: false };
        let mut lead = 0;
        let mut best_lead = 0;
        let mut best_end = start;
        let mut false_rows = Vec::new();
        for index in start..self.rows.len() {
            if self.taken[index] || lead <= best_lead - PATIENCE || index > best_end + LONGEST_BREAK {
                break;
            }
            let row = &self.rows[index];
            let mut solution = solve(self.calculator, kind, row, &setting);
            let is_evidence = solution.as_ref().is_some_and(Solution::is_evidence);
            if index == start && !(is_evidence && solution.as_ref().is_some_and(Solution::is_true)) {
                return None;
            }
            let is_passed_over = match &solution {
                Some(solution) if is_evidence && self.starts_again(&stretch, solution, index) => break,
                Some(solution) => solution.is_sound(),
                None => row.excuse.is_some() || row.is_broken(),
            };
            if is_evidence {
                // Most runs that are tried never come to another true line, so this is asked only now.
                if false_rows.drain(..).any(|row| self.has_ended(&stretch, row)) {
                    break;
                }
                lead += 1;
            } else if !is_passed_over {
                // Any number can open a chain, so it may as well be the first line that is wrong as the second.
                let is_anchored = stretch.at(start).is_some_and(|first| first.is_self_contained);
                if kind.is_chain() && best_lead == 1 && !is_anchored {
                    return None;
                }
                false_rows.push(index);
                if self.stands_alone(index) {
                    solution = None;
                }
                lead -= 1;
            }
            if kind.is_chain() && (solution.is_some() || row.is_broken()) {
                setting.before = self.calculator.handed_on(kind, solution.as_ref(), &setting.before);
            }
            stretch.entries.push(TableRow::of(solution));
            // One line beyond a break or a ruling may be true by accident, so there a draw is not enough.
            if lead > best_lead || (lead == best_lead && is_evidence && row.is_with(&self.rows[best_end - 1])) {
                best_lead = lead;
                best_end = index + 1;
            }
        }
        stretch.entries.truncate(best_end - start);
        Some(Core { stretch, lead: best_lead })
    }

    /// The lines after a multiplication table that give its head's square, root and reciprocal in bare numbers.
    pub fn closing_lines(&mut self, table: &FoundTable<'_>) -> Vec<FoundTable<'k>> {
        const REACH: usize = 5;
        let mut found: Vec<FoundTable<'k>> = Vec::new();
        let Some(head) = &table.head else { return found };
        for index in (table.rows().end..self.rows.len()).take(REACH) {
            for kind in self.kinds.iter().filter(|kind| kind.needs_no_context()) {
                if self.taken[index] {
                    break;
                }
                let Some(mut solution) = self.true_under(kind, None, index) else { continue };
                let is_head = |value: &Option<Number>| value.as_ref().is_some_and(|value| value.matches(head));
                let has_head = if found.is_empty() {
                    kind.argument.is_some_and(|name| is_head(&solution.values[name]))
                } else {
                    solution.values.iter().any(is_head)
                };
                if has_head && solution.rank.broken_numbers == 0 {
                    solution.suits = Suits::Expected;
                    self.taken[index] = true;
                    let entries = vec![TableRow::of(Some(solution))];
                    found.push(FoundTable { kind, head: None, start: index, entries, is_slight: true });
                }
            }
        }
        found
    }
}

/// Whether each of a line's numbers can be read, at least in part, without the editor's help.
fn survives(solution: &Solution) -> bool {
    solution.is_worded
        && solution.cells.iter().all(|cell| !cell.reading.has_loss())
        && !solution.cells.iter().all(|cell| cell.reading.is_all(State::Restored))
}
