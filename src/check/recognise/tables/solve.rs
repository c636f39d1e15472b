//! Recomputes one row under one kind. Of all the ways to read it, the one with the least to explain is taken.

use std::cmp::Reverse;

use super::calculator::Calculator;
use super::forms::{Cutting, LineForm};
use super::kinds::TableKind;
use super::order::{Suits, Surroundings};
use super::rows::CandidateRow;
use super::solution::{BITS_OF_A_PLACE, Rank, Solution, SolvedCell, Values, change};
use crate::check::blame::blame_number;
use crate::number::Number;
use crate::report::Blame;
use crate::tablet::{Reading, Word};

/// What a reading of a line is charged, in bits, for an error that the editor has marked, for a wrong
/// restoration, and for any other error. The last is charged for the size of its change too.
const MARKED: i32 = 1;
const RESTORED: i32 = 6;
const UNMARKED: i32 = 8;

/// Readings whose charges are no further apart than this cannot be told apart.
const TOO_CLOSE: i32 = 1;

/// What is known of a line from outside it.
#[derive(Default)]
pub(super) struct LineContext {
    pub head: Option<Number>,
    /// What the line before may be taken to say: first as it is inscribed, and then as it should be.
    pub before: Vec<Values>,
    /// What the line after takes this one to be, where nothing before it is known.
    pub implied: Option<Values>,
    pub surroundings: Surroundings,
    /// Whether to try every guess. Otherwise the line is only seen to be true or not.
    pub is_thorough: bool,
}

/// One cutting of one row, as it is being tried.
struct Attempt<'t> {
    kind: &'t TableKind,
    form: &'t LineForm,
    cutting: &'t Cutting,
    setting: &'t LineContext,
    /// The line's values as inscribed, and as edited if that differs.
    given: Vec<Values>,
    implied: Option<&'t Values>,
}

pub(super) fn solve(
    calculator: &mut Calculator<'_>,
    kind: &TableKind,
    row: &CandidateRow<'_>,
    setting: &LineContext,
) -> Option<Solution> {
    let mut best = None;
    for form in kind.forms.iter().filter(|form| form.fits(row)) {
        for cutting in &form.cuttings(row, setting.is_thorough) {
            let attempt = Attempt::new(kind, form, cutting, setting);
            if attempt.choose(calculator, 0, &mut attempt.given[0].clone(), &mut best) {
                return best;
            }
        }
    }
    best
}

/// A line's values, with those that its setting gives.
pub(super) fn given(
    kind: &TableKind,
    form: &LineForm,
    cutting: &Cutting,
    setting: &LineContext,
    read: fn(&Reading) -> Option<Number>,
) -> Values {
    let mut values = vec![None; kind.names.len()];
    for (name, reading) in form.named(cutting) {
        if values[name].is_none() {
            values[name] = read(reading);
        }
    }
    if let Some(before) = setting.before.first() {
        for previous in &kind.previous {
            values[previous.name] = before[previous.column].clone();
        }
    }
    if let (Some(name), Some(head)) = (kind.head, &setting.head) {
        values[name] = Some(head.clone());
    }
    values
}

fn charge_for_argument(suits: Suits) -> i32 {
    match suits {
        Suits::Expected => 0,
        Suits::Between => 6,
        Suits::Elsewhere => 16,
        Suits::Repeated => 30,
    }
}

/// Keeps the better of two readings, and the other as its rival if it is nearly as good.
fn keep_better(best: &mut Option<Solution>, solution: Solution, parameters: usize) {
    let Some(known) = best.take() else {
        *best = Some(solution);
        return;
    };
    let (mut better, worse) = if known.rank <= solution.rank { (known, solution) } else { (solution, known) };
    let is_as_good = worse.rank.charge - better.rank.charge <= TOO_CLOSE
        && (!better.is_true() || (worse.is_true() && better.rank.support == worse.rank.support));
    if better.rival.is_none() && is_as_good && better.values[..parameters] != worse.values[..parameters] {
        better.rival = Some(Box::new(worse));
    }
    *best = Some(better);
}

impl<'t> Attempt<'t> {
    fn new(kind: &'t TableKind, form: &'t LineForm, cutting: &'t Cutting, setting: &'t LineContext) -> Attempt<'t> {
        let mut lines = vec![given(kind, form, cutting, setting, Reading::inscribed)];
        if cutting.readings.iter().any(Reading::is_corrected) {
            lines.push(given(kind, form, cutting, setting, Reading::edited));
        }
        // A line that states what it starts from is judged by that.
        let states_its_start = kind.previous.iter().any(|previous| form.has(previous.name));
        let implied = if states_its_start { None } else { setting.implied.as_ref() };
        lines.extend(implied.cloned());
        Attempt { kind, form, cutting, setting, given: lines, implied }
    }

    /// Tries each value of this parameter and of those after it. Gives whether there is no need to go on.
    fn choose(
        &self,
        calculator: &mut Calculator<'_>,
        name: usize,
        values: &mut Values,
        best: &mut Option<Solution>,
    ) -> bool {
        if name < self.kind.parameters {
            for candidate in self.candidates(calculator, name, values) {
                values[name] = Some(candidate);
                if self.choose(calculator, name + 1, values, best) {
                    return true;
                }
            }
            return false;
        }
        let Some(solution) = self.solution(calculator, values.clone()) else { return false };
        if solution.is_true() && solution.rank.broken_numbers == 0 {
            *best = Some(solution);
            return true;
        }
        keep_better(best, solution, self.kind.parameters);
        false
    }

    /// The values that a parameter may have, when those before it have been chosen.
    fn candidates(&self, calculator: &mut Calculator<'_>, name: usize, chosen: &Values) -> Vec<Number> {
        let Attempt { kind, form, setting, .. } = self;
        if kind.head == Some(name) {
            return setting.head.iter().cloned().collect();
        }
        let mut found: Vec<Number> = Vec::new();
        match kind.previous.iter().find(|previous| previous.name == name) {
            Some(previous) if !setting.before.is_empty() => {
                found.extend(setting.before.iter().filter_map(|before| before[previous.column].clone()));
            }
            _ => {
                for (_, reading) in form.named(self.cutting).filter(|(column, _)| *column == name) {
                    found.extend(reading.inscribed().into_iter().chain(reading.edited()));
                }
                if kind.argument == Some(name) {
                    found.extend(setting.surroundings.expected.iter().cloned());
                }
                self.add_guesses(calculator, name, chosen, &mut found);
            }
        }
        let mut distinct = Vec::new();
        for number in found {
            if !distinct.contains(&number) {
                distinct.push(number);
            }
        }
        distinct
    }

    fn add_guesses(&self, calculator: &mut Calculator<'_>, name: usize, chosen: &Values, found: &mut Vec<Number>) {
        let is_on_line = self.form.has(name);
        let opens_chain = self.kind.is_previous(name) && !is_on_line;
        let wanted = if self.setting.is_thorough || opens_chain { usize::MAX } else { usize::from(!is_on_line) };
        for formula in self.kind.guesses_for(name).take(wanted) {
            for line in &self.given {
                let values: Values = chosen[..name].iter().chain(&line[name..]).cloned().collect();
                // Any product can be divided by a regular head. Only a short result is a likely factor.
                let longest = found.iter().map(Number::length).max().unwrap_or(2);
                for number in calculator.numbers(formula, &values) {
                    if self.kind.argument != Some(name) || (number.length() <= longest && !number.is_zero()) {
                        found.push(if is_on_line { number.unscaled() } else { number });
                    }
                }
            }
        }
    }

    /// The line's numbers, each with whose error it is under these values.
    fn cells(&self, values: &Values, is_computed: bool) -> Option<Vec<SolvedCell>> {
        let says_none = self.form.words.contains(&Word::Nu);
        if !is_computed && !says_none {
            return None;
        }
        let mut readings: Vec<(usize, Reading)> =
            self.form.named(self.cutting).map(|(name, reading)| (name, reading.clone())).collect();
        if is_computed && says_none {
            readings.extend(self.kind.results.iter().map(|result| (result.name, Reading::none())));
        }
        let mut cells = Vec::with_capacity(readings.len());
        for (name, reading) in readings {
            cells.push(SolvedCell { name, blame: blame_number(&reading, values[name].as_ref()?), reading });
        }
        Some(cells)
    }

    fn contradicts_next_line(&self, values: &Values) -> bool {
        let Some(implied) = self.implied else { return false };
        self.kind.results.iter().any(|result| match (&values[result.name], &implied[result.name]) {
            (Some(computed), Some(implied)) => !computed.matches(implied),
            _ => false,
        })
    }

    fn solution(&self, calculator: &mut Calculator<'_>, mut values: Values) -> Option<Solution> {
        let Attempt { kind, form, cutting, setting, .. } = self;
        let is_computed = calculator.compute(kind, &mut values);
        if self.contradicts_next_line(&values) {
            return None;
        }
        let cells = self.cells(&values, is_computed)?;
        // The table's order alone is no ground for saying that every number on a line is wrong.
        let is_wrong = |cell: &SolvedCell| match (cell.blame, values[cell.name].as_ref().and_then(Number::places)) {
            _ if kind.head == Some(cell.name) => true,
            (Some(Blame::ScribeMarked), Some(right)) => {
                change(&cell.reading, &Number::from_places(&right)) > 2 * UNMARKED && !cell.reading.is_edited_as(&right)
            }
            (blame, _) => blame == Some(Blame::Unmarked),
        };
        if kind.argument.is_some() && cells.iter().all(is_wrong) {
            return None;
        }
        let argument = kind.argument.and_then(|name| values[name].as_ref());
        let suits = argument.map_or(Suits::Elsewhere, |argument| setting.surroundings.suits(argument));
        let errors = cells.iter().filter(|cell| cell.blame.is_some()).count();
        // To part what the editor joined, and then to find fault, there must be some other ground.
        if cutting.is_forced && errors > usize::from(suits == Suits::Expected) {
            return None;
        }
        let states_a_sum = form.words.contains(&Word::Times) || form.words.contains(&Word::Igi);
        Some(Solution {
            is_worded: !form.words.is_empty(),
            is_self_contained: states_a_sum && (0..kind.parameters).all(|name| form.has(name)),
            is_forced: cutting.is_forced,
            suits,
            likeness: if errors > 0 && setting.is_thorough { self.likeness(&cells, &values, suits) } else { 0 },
            rival: None,
            rank: self.rank(&cells, &values, suits),
            values,
            cells,
        })
    }

    fn rank(&self, cells: &[SolvedCell], values: &Values, suits: Suits) -> Rank {
        let surroundings = &self.setting.surroundings;
        let broken_numbers = cells.iter().filter(|cell| cell.reading.has_loss()).count();
        let mut rank = Rank { charge: 0, support: Reverse(0), broken_numbers };
        if let Some(argument) = self.kind.argument.and_then(|name| values[name].as_ref()) {
            rank.support = Reverse(surroundings.support(argument));
            // Any argument that makes the line true is likelier to have stood in a break than a slip is.
            let is_lost = |cell: &SolvedCell| self.kind.argument == Some(cell.name) && cell.reading.is_wholly_lost();
            rank.charge += charge_for_argument(suits).min(if cells.iter().any(is_lost) { UNMARKED } else { i32::MAX });
            // A break can swallow a result whole, so a long number beside one may have been cut wrongly.
            let usual = surroundings.expected.iter().map(Number::length).max();
            if broken_numbers > 0 && usual.is_some_and(|usual| argument.length() > usual) {
                rank.charge += 2 * UNMARKED;
            }
        }
        for (index, cell) in cells.iter().enumerate() {
            let (Some(blame), Some(right)) = (cell.blame, &values[cell.name]) else { continue };
            // A wrong number that is written twice is one slip.
            if cells[..index].iter().any(|earlier| earlier.name == cell.name && earlier.reading == cell.reading) {
                continue;
            }
            rank.charge += match blame {
                Blame::ScribeMarked if cell.reading.is_edited_as(&right.places().unwrap_or_default()) => MARKED,
                Blame::EditorRestoration => RESTORED,
                _ => UNMARKED + change(&cell.reading, right),
            };
        }
        rank
    }

    /// What the line's places would cost as arbitrary numbers, less what they cost as this table's.
    fn likeness(&self, cells: &[SolvedCell], values: &Values, suits: Suits) -> i32 {
        let mut bits = 0;
        // The head shows which table a line is of, but not that this is the line that was meant.
        for cell in cells.iter().filter(|cell| self.kind.head != Some(cell.name) || cell.blame.is_some()) {
            bits += BITS_OF_A_PLACE * (cell.reading.surviving_places() as i32);
            if let (Some(_), Some(right)) = (cell.blame, &values[cell.name]) {
                bits -= change(&cell.reading, right);
            }
        }
        for (name, value) in values[..self.kind.parameters].iter().enumerate() {
            let is_handed_on = self.kind.head == Some(name) || self.kind.is_previous(name);
            if is_handed_on {
                continue;
            }
            bits -= match suits {
                Suits::Expected if self.kind.argument == Some(name) => 0,
                Suits::Between if self.kind.argument == Some(name) => 4,
                _ => BITS_OF_A_PLACE * value.as_ref().map_or(0, Number::length).min(2) as i32,
            };
        }
        bits
    }
}
