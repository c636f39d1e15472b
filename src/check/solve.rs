//! Recomputes one row under one kind. Of all the ways to read it, the one that blames least is taken.

use super::forms::{Cutting, Form};
use super::kinds::{Formula, Kind};
use super::rows::Row;
use crate::eval::{Machine, Value};
use crate::number::{Notation, Number};
use crate::report::Blame;
use crate::tablet::{Reading, State, Word};

/// The steps that one line or one guess may take.
const STEPS_PER_LINE: u64 = 200_000;

/// The most values that are tried for one parameter.
const MOST_GUESSES: usize = 12;

/// What a reading of a line is charged for: an error that the editor has marked, a number out of
/// the table's order, a wrong restoration, and an error that nobody has marked.
const MARKED: u32 = 1;
const OUT_OF_ORDER: u32 = 5;
const RESTORED: u32 = 6;
const UNMARKED: u32 = 10;

/// A value for each of a kind's names.
pub(super) type Values = Vec<Option<Number>>;

/// What is known of a line from outside it.
#[derive(Default)]
pub(super) struct Setting {
    pub head: Option<Number>,
    /// What the line before may be taken to say: first as it is inscribed, and then as it should be.
    pub before: Vec<Values>,
    /// What the line after takes this one to be, where nothing before it is known.
    pub implied: Option<Values>,
    /// What the table's order suggests.
    pub expected: Vec<Number>,
    /// Whether to try every guess. Otherwise the line is only seen to be true or not.
    pub is_thorough: bool,
}

#[derive(Clone)]
pub(super) struct Solution {
    pub values: Values,
    /// Each number on the line, with the name of its column and whose error it is, if it is one.
    pub cells: Vec<(usize, Reading, Option<Blame>)>,
    pub is_worded: bool,
    pub is_forced: bool,
    pub is_in_order: bool,
    /// Another reading of the line that blames no more than this one.
    pub rival: Option<Box<Solution>>,
    /// What it is charged, how little of the order supports it, how far its errors are from the truth, and
    /// how many of its numbers are broken.
    rank: (u32, usize, usize, usize),
}

impl Solution {
    pub fn is_true(&self) -> bool {
        self.cells.iter().all(|(.., blame)| blame.is_none())
    }

    pub fn errors(&self) -> usize {
        self.cells.iter().filter(|(.., blame)| blame.is_some()).count()
    }

    /// Whether the line is right as its editor reads it, in so far as it survives.
    pub fn is_sound(&self) -> bool {
        self.cells.iter().all(|(.., blame)| *blame != Some(Blame::Unmarked))
    }

    /// Whether a false line is still much like the true one: a long number in it is right, or its
    /// errors are of a place or two in several.
    pub fn resembles(&self) -> bool {
        let length = |name: usize| self.values[name].as_ref().map_or(0, length);
        let places = |wrong: bool| {
            self.cells.iter().filter(move |(.., blame)| blame.is_some() == wrong).map(|(name, ..)| length(*name))
        };
        2 * self.rank.2 <= places(true).sum() || (self.cells.len() > 2 && places(false).sum::<usize>() >= 3)
    }

    /// The line's values as the clay has them.
    pub fn inscribed(&self) -> Values {
        let mut values = self.values.clone();
        for (name, reading, _) in
            self.cells.iter().filter(|(.., blame)| matches!(blame, Some(Blame::Unmarked | Blame::ScribeMarked)))
        {
            values[*name] = reading.inscribed().or(values[*name].take());
        }
        values
    }
}

fn length(number: &Number) -> usize {
    number.places().map_or(0, |places| places.len())
}

/// Whose error a reading is, if it is not this number.
fn blame(reading: &Reading, number: &Number) -> Option<Blame> {
    let places = number.places().unwrap_or_default();
    let is_edited = || reading.is_edited_as(&places);
    if reading.0.is_empty() {
        Some(Blame::Unmarked)
    } else if reading.is_all(State::Omitted) {
        (!is_edited()).then_some(Blame::EditorRestoration)
    } else if reading.is_inscribed_as(&places) {
        (reading.is_corrected() && !reading.is_all(State::Surplus) && !is_edited()).then_some(Blame::EditorCorrection)
    } else if reading.survives_in(&places) {
        Some(Blame::EditorRestoration)
    } else if reading.is_corrected() && !reading.is_all(State::Surplus) {
        Some(Blame::ScribeMarked)
    } else {
        Some(if reading.has_state(State::Emended) { Blame::EditorCorrection } else { Blame::Unmarked })
    }
}

pub(super) struct Solver<'a> {
    pub machine: Machine<'a>,
}

/// One cutting of one row, as it is being tried.
struct Attempt<'t> {
    kind: &'t Kind,
    form: &'t Form,
    cutting: &'t Cutting,
    setting: &'t Setting,
    /// The line's values as inscribed, and as edited if that differs.
    given: Vec<Values>,
    implied: Option<&'t Values>,
}

impl Solver<'_> {
    /// A formula's value, if all that it mentions is known and it can be worked out.
    pub fn formula(&mut self, formula: &Formula, values: &[Option<Number>]) -> Option<Value> {
        let arguments: Vec<Value> =
            formula.needs.iter().map(|&name| values[name].clone().map(Value::Number)).collect::<Option<_>>()?;
        self.machine.allow(STEPS_PER_LINE);
        self.machine.apply(formula.definition, arguments).ok()
    }

    pub fn numbers(&mut self, formula: &Formula, values: &[Option<Number>]) -> Vec<Number> {
        match self.formula(formula, values) {
            Some(Value::List(list)) => list
                .items
                .iter()
                .filter_map(Value::number)
                .filter(|number| number.terminates())
                .take(MOST_GUESSES)
                .cloned()
                .collect(),
            value => value.iter().filter_map(Value::number).filter(|number| number.terminates()).cloned().collect(),
        }
    }

    /// Follows the procedure, and fills in what it copies.
    pub fn compute(&mut self, kind: &Kind, values: &mut Values) -> Option<()> {
        kind.results.iter().filter(|(name, _)| *name >= kind.parameters).for_each(|(name, _)| values[*name] = None);
        self.machine.allow(STEPS_PER_LINE);
        self.machine
            .apply(kind.procedure, values[..kind.parameters].iter().flatten().cloned().map(Value::Number))
            .ok()?;
        for cell in &self.machine.state.row {
            kind.results
                .iter()
                .filter(|(_, column)| *column == Some(cell.column))
                .for_each(|(name, _)| values[*name] = cell.copied().cloned());
        }
        Some(())
    }

    /// A line's values, with those that its setting gives.
    pub fn given(
        kind: &Kind,
        form: &Form,
        cutting: &Cutting,
        setting: &Setting,
        read: fn(&Reading) -> Option<Number>,
    ) -> Values {
        let mut values = vec![None; kind.names.len()];
        for (name, reading) in
            form.columns.iter().zip(&cutting.readings).filter_map(|(name, reading)| Some(((*name)?, reading)))
        {
            values[name] = values[name].take().or_else(|| read(reading));
        }
        for (before, &(name, column)) in
            setting.before.iter().take(1).flat_map(|before| kind.previous.iter().map(move |pair| (before, pair)))
        {
            values[name] = before[column].clone();
        }
        kind.head.iter().filter(|_| setting.head.is_some()).for_each(|&head| values[head] = setting.head.clone());
        values
    }

    pub fn solve(&mut self, kind: &Kind, row: &Row<'_>, setting: &Setting) -> Option<Solution> {
        let mut best: Option<Solution> = None;
        for form in kind.forms.iter().filter(|form| form.fits(row)) {
            for cutting in &form.cuttings(row, setting.is_thorough) {
                let mut given = vec![Solver::given(kind, form, cutting, setting, Reading::inscribed)];
                given.extend(
                    cutting
                        .readings
                        .iter()
                        .any(Reading::is_corrected)
                        .then(|| Solver::given(kind, form, cutting, setting, Reading::edited)),
                );
                // A line that states what it starts from is judged by that.
                let implied = setting
                    .implied
                    .as_ref()
                    .filter(|_| form.columns.iter().flatten().all(|&name| !kind.is_previous(name)));
                given.extend(implied.cloned());
                let attempt = Attempt { implied, kind, form, cutting, setting, given };
                if self.choose(&attempt, 0, &mut attempt.given[0].clone(), &mut best) {
                    return best;
                }
            }
        }
        best
    }

    /// Tries each value of this parameter and of those after it. Gives whether there is no need to go on.
    fn choose(&mut self, attempt: &Attempt<'_>, name: usize, values: &mut Values, best: &mut Option<Solution>) -> bool {
        if name == attempt.kind.parameters {
            let Some(mut solution) = self.weigh(attempt, values.clone()) else { return false };
            let is_final = solution.is_true() && solution.cells.iter().all(|(_, reading, _)| !reading.has_loss());
            let differs = |a: &Solution, b: &Solution| {
                a.rank.0 == b.rank.0 && (!a.is_true() || a.rank.1 == b.rank.1) && a.values[..name] != b.values[..name]
            };
            match best {
                Some(known) if !is_final && known.rank <= solution.rank => {
                    known.rival = known.rival.take().or(differs(known, &solution).then(|| Box::new(solution)));
                }
                _ => {
                    solution.rival = best.take().filter(|known| !is_final && differs(known, &solution)).map(Box::new);
                    *best = Some(solution);
                }
            }
            return is_final;
        }
        self.candidates(attempt, name, values).into_iter().any(|candidate| {
            values[name] = Some(candidate);
            self.choose(attempt, name + 1, values, best)
        })
    }

    fn candidates(&mut self, attempt: &Attempt<'_>, name: usize, chosen: &Values) -> Vec<Number> {
        let Attempt { kind, form, cutting, setting, given, .. } = attempt;
        let followed =
            kind.previous.iter().find(|(previous, _)| *previous == name).filter(|_| !setting.before.is_empty());
        let on_line = || {
            form.columns
                .iter()
                .zip(&cutting.readings)
                .filter(|(column, _)| **column == Some(name))
                .map(|(_, reading)| reading)
        };
        let mut found: Vec<Number> = match followed {
            _ if kind.head == Some(name) => return setting.head.iter().cloned().collect(),
            Some((_, column)) => setting.before.iter().filter_map(|before| before[*column].clone()).collect(),
            None => on_line().flat_map(|reading| [reading.inscribed(), reading.edited()]).flatten().collect(),
        };
        let is_ordered = kind.order.as_ref().is_some_and(|(ordered, _)| *ordered == name);
        found.extend(setting.expected.iter().filter(|_| is_ordered).cloned());
        let is_on_line = on_line().next().is_some();
        let guesses = kind.guesses.iter().filter(|(about, _)| *about == name && followed.is_none());
        let is_opening = kind.is_previous(name) && !is_on_line;
        for (_, formula) in
            guesses.take(if setting.is_thorough || is_opening { usize::MAX } else { usize::from(!is_on_line) })
        {
            for line in given {
                let values: Values = chosen[..name].iter().chain(&line[name..]).cloned().collect();
                let guessed = self
                    .numbers(formula, &values)
                    .into_iter()
                    .map(|number| if is_on_line { number.unscaled() } else { number });
                // Any product can be divided by a regular head. Only a short result is a likely factor.
                let longest = found.iter().map(length).max().unwrap_or(2);
                found.extend(guessed.filter(|number| !is_ordered || length(number) <= longest).collect::<Vec<_>>());
            }
        }
        let mut distinct = Vec::new();
        found.into_iter().for_each(|number| distinct.extend((!distinct.contains(&number)).then_some(number)));
        distinct
    }

    fn weigh(&mut self, attempt: &Attempt<'_>, mut values: Values) -> Option<Solution> {
        let Attempt { kind, form, cutting, setting, given, implied } = attempt;
        let is_computed = self.compute(kind, &mut values).is_some();
        let is_at_odds = |implied: &Values| {
            kind.results.iter().any(|(name, _)| {
                values[*name].as_ref().zip(implied[*name].as_ref()).is_some_and(|(a, b)| !a.matches(b))
            })
        };
        if implied.is_some_and(is_at_odds) {
            return None;
        }
        let says_none = form.words.contains(&Word::Nu);
        let columns =
            form.columns.iter().zip(&cutting.readings).filter_map(|(name, reading)| Some(((*name)?, reading.clone())));
        let denied = kind.results.iter().filter(|_| says_none && is_computed).map(|(name, _)| (*name, Reading::none()));
        let cell =
            |(name, reading): (usize, Reading)| Some((name, reading.clone(), blame(&reading, values[name].as_ref()?)));
        let cells: Vec<_> =
            (is_computed || says_none).then(|| columns.chain(denied).map(cell).collect::<Option<_>>())??;

        let ordered = kind.order.as_ref().and_then(|(name, _)| Some((values[*name].as_ref()?, &given[0][*name])));
        let support =
            ordered.map_or(0, |(value, _)| setting.expected.iter().filter(|expected| expected.matches(value)).count());
        let is_inscribed =
            ordered.is_none_or(|(value, inscribed)| inscribed.as_ref().is_none_or(|inscribed| inscribed == value));
        let (mut charge, mut distance) =
            (if support > 0 { 0 } else { OUT_OF_ORDER * (2 - u32::from(is_inscribed)) }, 0);
        // A break can swallow a result whole, so a long number beside one may have been cut wrongly.
        let is_long =
            |value: &Number| setting.expected.iter().map(length).max().is_some_and(|usual| length(value) > usual);
        charge += UNMARKED
            * u32::from(ordered.is_some_and(|(value, _)| is_long(value)) && cells.iter().any(|cell| cell.1.has_loss()));
        // The table's order alone is no ground for saying that every number on a line is wrong.
        if kind.order.is_some()
            && cells
                .iter()
                .filter(|(name, ..)| kind.head != Some(*name))
                .all(|(.., blame)| *blame == Some(Blame::Unmarked))
        {
            return None;
        }
        for (name, reading, blame) in &cells {
            let places =
                values[*name].as_ref().filter(|_| blame.is_some()).and_then(Number::places).unwrap_or_default();
            charge += match blame {
                None => continue,
                Some(Blame::ScribeMarked) if reading.is_edited_as(&places) => MARKED,
                Some(Blame::EditorRestoration) => RESTORED,
                Some(_) => UNMARKED,
            };
            let written: Vec<u8> = reading.places(Notation::Spaces).iter().filter_map(|place| place.value).collect();
            distance += strsim::generic_levenshtein(&written, &places.to_vec());
        }
        let lost = cells.iter().filter(|cell| cell.1.has_loss()).count();
        let solution = Solution {
            values,
            cells,
            is_worded: !form.words.is_empty(),
            is_forced: cutting.is_forced,
            is_in_order: support > 0,
            rival: None,
            rank: (charge, usize::MAX - support, distance, lost),
        };
        // To part what the editor joined, and then to find fault, there must be some other ground.
        let errors = solution.errors();
        (!cutting.is_forced || errors == 0 || (errors == 1 && solution.is_in_order)).then_some(solution)
    }
}
