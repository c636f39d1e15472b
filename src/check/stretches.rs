//! Finds the runs of lines that one kind of table explains. A false accusation costs more than a
//! line left unchecked, so a table must first show itself by lines that are true.

use std::ops::Range;

use super::kinds::Kind;
use super::order;
use super::rows::Row;
use super::solve::{Setting, Solution, Solver, Values};
use crate::number::Number;
use crate::report::Blame;
use crate::tablet::{Reading, Word};

/// A run ends when it has had so many more false lines than true ones since it was at its best.
const PATIENCE: i64 = 5;

/// The most lines in a row that can be passed over, being broken or in words.
const LONGEST_BREAK: usize = 60;

/// Bare numbers are a table only if so many lines are true.
const LEAST_TRUE: usize = 3;

pub(super) struct Stretch<'k> {
    pub kind: &'k Kind,
    pub head: Option<Number>,
    pub rows: Range<usize>,
    /// One for each row, if it can be read as a line of this kind.
    pub solutions: Vec<Option<Solution>>,
    score: i64,
}

/// What the next line may take this one to say. `earlier` is what this one took from its own.
pub(super) fn handed_on(
    solver: &mut Solver<'_>,
    kind: &Kind,
    solution: Option<&Solution>,
    earlier: &[Values],
) -> Vec<Values> {
    if !kind.is_chain() {
        return solution.map(|solution| solution.values.clone()).into_iter().collect();
    }
    // The last of them is what the line would be if no line before it were wrong.
    let flawless = earlier.last().and_then(|flawless| {
        let mut values = solution.map_or(flawless, |solution| &solution.values).clone();
        kind.previous.iter().for_each(|&(name, column)| values[name] = flawless[column].clone());
        solver.compute(kind, &mut values).map(|()| values)
    });
    solution.into_iter().flat_map(|solution| [solution.inscribed(), solution.values.clone()]).chain(flawless).collect()
}

struct Finder<'f, 'a> {
    solver: &'f mut Solver<'a>,
    rows: &'f [Row<'f>],
    taken: Vec<bool>,
}

pub(super) fn find<'k>(solver: &mut Solver<'_>, kinds: &'k [Kind], rows: &[Row<'_>]) -> Vec<Stretch<'k>> {
    let mut finder = Finder { solver, rows, taken: vec![false; rows.len()] };
    let mut found: Vec<Stretch<'k>> = Vec::new();
    // Whole tables come first. Then a line in words may stand by itself.
    for is_last_pass in [false, true] {
        for (start, row) in rows.iter().enumerate() {
            if finder.taken[start] || row.excuse.is_some() || (is_last_pass && row.words.is_empty()) {
                continue;
            }
            let mut best: Option<Stretch<'k>> = None;
            for kind in kinds
                .iter()
                .filter(|kind| is_last_pass || kind.is_series() || kind.forms.iter().any(|form| form.words.is_empty()))
            {
                for head in finder.heads(kind, start) {
                    let core = finder.core(kind, head, start).filter(|core| core.is_convincing(is_last_pass));
                    best = core.filter(|core| best.as_ref().is_none_or(|best| core.score > best.score)).or(best);
                }
            }
            best.iter().for_each(|core| finder.taken[core.rows.clone()].fill(true));
            found.extend(best);
        }
    }
    found.iter_mut().for_each(|core| finder.complete(core));
    found.retain(|stretch| stretch.holds_up(rows));
    found.sort_by_key(|stretch| stretch.rows.start);
    found
}

/// Whether a line bears the table out. One that is too broken to contradict it does not.
fn is_evidence(solution: &Solution) -> bool {
    let is_right = |blame: &Option<Blame>| matches!(blame, None | Some(Blame::ScribeMarked));
    solution.cells.iter().all(|(_, reading, blame)| is_right(blame) && !reading.is_wholly_lost())
}

impl Stretch<'_> {
    /// Whether it is still mostly true with its edges. `ib₂-si₈` is used for many things besides
    /// roots, and bare numbers may be anything, so only `a-ra₂` and `igi` are trusted as far as a draw.
    fn holds_up(&self, rows: &[Row<'_>]) -> bool {
        let carried = super::judge::added_on(self).into_iter().filter(|&is_carried| is_carried).count();
        let false_lines = self.solutions.iter().flatten().filter(|solution| !solution.is_sound()).count() - carried;
        let is_plain = rows[self.rows.clone()]
            .iter()
            .any(|row| row.words.contains(&Word::Times) || row.words.contains(&Word::Igi));
        self.solutions.iter().flatten().count() - false_lines >= false_lines * if is_plain { 1 } else { 2 }
    }

    fn is_convincing(&self, is_last_pass: bool) -> bool {
        let solutions = || self.solutions.iter().flatten();
        let mut lines: Vec<&Values> =
            solutions().filter(|solution| is_evidence(solution)).map(|solution| &solution.values).collect();
        lines.dedup();
        let false_lines = solutions().filter(|solution| !solution.is_sound()).count();
        // A head that was guessed from one line, and the opening of a chain, are true for nothing.
        let free = usize::from(self.kind.head.is_some()) + usize::from(self.kind.is_chain());
        let least = match solutions().all(|solution| solution.is_worded) {
            true if is_last_pass => 1 + free,
            true => LEAST_TRUE,
            false => LEAST_TRUE.max(2 + free),
        };
        lines.len() >= least && lines.len() >= 2 * false_lines
    }
}

impl Finder<'_, '_> {
    /// The heads that a table starting at this row could have: those that it states, and those that it implies.
    fn heads(&mut self, kind: &Kind, start: usize) -> Vec<Option<Number>> {
        let Some(head) = kind.head else {
            return if kind.forms.iter().any(|form| form.fits(&self.rows[start])) { vec![None] } else { Vec::new() };
        };
        let (mut heads, mut setting) = (Vec::new(), Setting::default());
        for row in self.rows[start..].iter().take(if kind.is_chain() { 2 } else { 1 }) {
            let cuttings = kind
                .forms
                .iter()
                .filter(|form| form.fits(row))
                .flat_map(|form| form.cuttings(row, false).into_iter().take(8).map(move |cutting| (form, cutting)));
            let lines: Vec<Values> = cuttings
                .map(|(form, cutting)| Solver::given(kind, form, &cutting, &setting, Reading::inscribed))
                .collect();
            for line in &lines {
                let guessed = kind
                    .guesses
                    .iter()
                    .filter(|(about, _)| *about == head)
                    .flat_map(|(_, formula)| self.solver.numbers(formula, line));
                for number in line[head].clone().into_iter().chain(guessed).map(Some).collect::<Vec<_>>() {
                    heads.extend((!heads.contains(&number)).then_some(number));
                }
            }
            if lines.is_empty() {
                break;
            }
            setting.before = lines;
        }
        heads
    }

    /// The run from a true line to the last at which true lines lead false ones by most.
    fn core<'k>(&mut self, kind: &'k Kind, head: Option<Number>, start: usize) -> Option<Stretch<'k>> {
        let mut setting = Setting { head, ..Setting::default() };
        let (mut solutions, mut score, mut best) = (Vec::new(), 0, (0, 0));
        for index in (start..self.rows.len()).take_while(|&index| !self.taken[index]) {
            let row = &self.rows[index];
            let solution = self.solver.solve(kind, row, &setting);
            match &solution {
                Some(solution) if is_evidence(solution) && (index > start || solution.is_true()) => score += 1,
                _ if index == start => return None,
                Some(solution) if solution.is_sound() => {}
                _ if row.excuse.is_some() || (solution.is_none() && row.is_broken()) => {}
                _ => score -= 1,
            }
            if kind.is_chain() && (solution.is_some() || row.is_broken()) {
                setting.before = handed_on(self.solver, kind, solution.as_ref(), &setting.before);
            }
            solutions.push(solution);
            // One line beyond a break or a ruling may be true by accident, so there a draw is not enough.
            if score > best.0
                || (score == best.0
                    && solutions.last()?.as_ref().is_some_and(is_evidence)
                    && row.line.section == self.rows[start + best.1 - 1].line.section)
            {
                best = (score, solutions.len());
            }
            if score <= best.0 - PATIENCE || solutions.len() > best.1 + LONGEST_BREAK {
                break;
            }
        }
        solutions.truncate(best.1);
        Some(Stretch { kind, head: setting.head, rows: start..start + best.1, solutions, score: best.0 })
    }

    /// Looks hard at one row of a stretch, with all that the rows around it can tell.
    fn study(
        &mut self,
        stretch: &Stretch<'_>,
        known: &[Option<Number>],
        index: usize,
        before: &[Values],
    ) -> Option<Solution> {
        let (kind, head) = (stretch.kind, stretch.head.clone());

        let mut values: Values = vec![None; kind.names.len()];
        kind.head.iter().for_each(|&name| values[name] = head.clone());
        before
            .iter()
            .take(1)
            .for_each(|before| kind.previous.iter().for_each(|&(name, column)| values[name] = before[column].clone()));
        let further = kind
            .order
            .iter()
            .flat_map(|(_, formulas)| formulas)
            .flat_map(|formula| self.solver.numbers(formula, &values));
        let (further, row) = (further.map(|number| number.unscaled()).collect::<Vec<_>>(), &self.rows[index]);
        // A table may end with its head times itself, but a break is not filled on that account.
        let mut expected: Vec<Number> =
            further.into_iter().filter(|number| !row.is_broken() || head.as_ref() != Some(number)).collect();
        expected.extend(order::expected(known, index));
        let implied = stretch
            .solutions
            .first()
            .and_then(Option::as_ref)
            .filter(|_| kind.is_chain() && index < stretch.rows.start)
            .map(|next| {
                kind.previous.iter().for_each(|&(name, column)| values[column] = next.values[name].clone());
                values
            });
        self.solver.solve(kind, row, &Setting { head, before: before.to_vec(), implied, expected, is_thorough: true })
    }

    /// Whether a line at the edge of a stretch, beside `inner`, is one of its own.
    fn belongs(&self, solution: &Solution, kind: &Kind, [inner, index, outer]: [usize; 3]) -> bool {
        let (row, is_beside) = (&self.rows[index], self.rows[index].line.section == self.rows[inner].line.section);
        let is_alone = self
            .rows
            .get(outer)
            .is_none_or(|next| self.taken[outer] || next.words != row.words || next.line.section != row.line.section);
        // A count that has gone back to 1 begins another table, of which this may be all that is left.
        let starts_again =
            index > inner && kind.order.as_ref().is_some_and(|(name, _)| solution.values[*name] == Some(Number::ONE));
        let is_alike = solution.resembles() && (solution.errors() == 1 || kind.order.is_none());
        match (is_evidence(solution), solution.is_sound()) {
            (true, _) => !solution.is_forced || solution.is_in_order,
            _ if starts_again => false,
            (_, true) => is_beside && (solution.is_in_order || kind.is_chain()),
            _ if solution.errors() > 1 && !is_alike => false,
            _ if is_beside => solution.is_in_order || is_alike || (solution.is_worded && is_alone),
            _ => solution.is_in_order && (solution.is_worded || is_alike) || (is_alike && kind.order.is_none()),
        }
    }

    /// Works out the lines that are not plainly true, and takes in those at each edge that belong.
    fn complete(&mut self, stretch: &mut Stretch<'_>) {
        let kind = stretch.kind;
        let ordered = |solution: &Solution| solution.values[kind.order.as_ref()?.0].clone();
        let mut known: Vec<Option<Number>> = vec![None; self.rows.len().min(stretch.rows.end + LONGEST_BREAK)];
        for (index, solution) in stretch.rows.clone().zip(&stretch.solutions) {
            known[index] = solution.as_ref().filter(|solution| solution.is_true()).and_then(ordered);
        }
        let (mut before, core_end) = (Vec::new(), stretch.rows.end);
        for index in stretch.rows.start..known.len() {
            let offset = index - stretch.rows.start;
            let is_plain =
                |solution: &Solution| !kind.is_chain() && solution.is_true() && !self.rows[index].is_broken();
            if index >= core_end {
                let solution = (!self.taken[index]).then(|| self.study(stretch, &known, index, &before)).flatten();
                let Some(solution) =
                    solution.filter(|solution| self.belongs(solution, kind, [index - 1, index, index + 1]))
                else {
                    break;
                };
                (self.taken[index], stretch.rows.end) = (true, index + 1);
                stretch.solutions.push(Some(solution));
            } else if !stretch.solutions[offset].as_ref().is_some_and(is_plain) {
                stretch.solutions[offset] = self.study(stretch, &known, index, &before);
            }
            let solution = stretch.solutions[offset].as_ref();
            known[index] = solution
                .filter(|solution| solution.rival.is_none() && (solution.is_true() || solution.is_in_order))
                .and_then(ordered);
            if solution.is_some() || self.rows[index].is_broken() {
                before = handed_on(self.solver, kind, solution, &before);
            }
        }
        for index in (0..stretch.rows.start).rev().take(LONGEST_BREAK) {
            let solution = (!self.taken[index]).then(|| self.study(stretch, &known, index, &[])).flatten();
            let Some(solution) =
                solution.filter(|solution| self.belongs(solution, kind, [index + 1, index, index.wrapping_sub(1)]))
            else {
                break;
            };
            (self.taken[index], stretch.rows.start, known[index]) = (true, index, ordered(&solution));
            stretch.solutions.insert(0, Some(solution));
        }
    }
}
