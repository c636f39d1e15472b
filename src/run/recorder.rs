//! Writes down the lines of the working as the steps make them.

use crate::machine::Observer;
use crate::number::Number;
use crate::report::{Label, Line, Working};
use crate::slip::{Action, Neighbours, Pair};
use crate::syntax::tree::Verb;

/// A working keeps so many lines, and then its last alone.
const LONGEST_WORKING: usize = 10_000;

/// The most values of one row, given and worked, that its neighbours' slips may draw on.
const MOST_VALUES: usize = 24;

#[derive(Clone, Default)]
pub(crate) struct Recorder {
    /// The lines that have not been handed out.
    current: Working,
    /// Those of the same working that have.
    past: Working,
    finished: Vec<Working>,
    /// The current row's values, if slips will need them.
    values: Option<Neighbours>,
}

/// How many ordinary lines a working is worth. A long number counts as several.
pub(super) fn weight(working: &Working) -> u64 {
    let bulk = |number: &Number| if number.is_small() { 0 } else { 1 + number.size() / 16 };
    working.lines.iter().map(|line| 1 + line.values.iter().flatten().map(bulk).sum::<u64>()).sum()
}

fn note(values: &mut Vec<Number>, number: &Number) {
    if values.len() < MOST_VALUES
        && number.sign() > 0
        && let Some(floating) = number.floating()
        && !values.contains(&floating)
    {
        values.push(floating);
    }
}

fn label(verb: Verb, by: &Number, as_reciprocal: bool) -> Label {
    if as_reciprocal
        && verb == Verb::Multiply
        && let Some(inverse) = by.reciprocal()
    {
        return Label { verb, operand: Some(inverse), reciprocal: true, name: None };
    }
    Label { verb, operand: if verb.has_operand() { Some(by.clone()) } else { None }, reciprocal: false, name: None }
}

/// Long numbers are kept in fewer lines.
fn most_lines(values: &Pair) -> usize {
    let bulk = |number: &Number| if number.is_small() { 0 } else { number.size() as usize / 500 };
    (LONGEST_WORKING / (1 + values.iter().flatten().map(bulk).sum::<usize>())).max(2)
}

impl Observer for Recorder {
    fn given(&mut self, number: &Number) {
        if let Some(values) = &mut self.values {
            note(&mut values.given, number);
        }
    }

    fn taken(&mut self, values: &Pair) {
        self.finish();
        for number in values.iter().flatten() {
            self.given(number);
        }
        self.past = Working::default();
        self.current.lines.push(Line { values: values.clone(), ..Line::default() });
    }

    fn stepped(&mut self, before: &Pair, action: &Action, as_reciprocal: [bool; 2], after: &Pair) {
        let is_full = self.current.omitted > 0 || self.current.lines.len() > most_lines(after);
        self.current.lines.pop();
        if is_full {
            self.current.omitted += 1;
        } else {
            let labels = [0, 1].map(|side| Some(label(action.verb, action.by[side].as_ref()?, as_reciprocal[side])));
            self.current.lines.push(Line { values: before.clone(), labels, ..Line::default() });
        }
        self.current.lines.push(Line { values: after.clone(), ..Line::default() });
        for number in after.iter().flatten() {
            self.note_worked(number);
        }
    }

    fn copied(&mut self, number: &Number) {
        self.note_worked(number);
    }
}

impl Recorder {
    fn note_worked(&mut self, number: &Number) {
        if let Some(values) = &mut self.values {
            note(&mut values.worked, number);
        }
    }

    /// From now on, keeps each row's values for its neighbours' slips.
    pub(super) fn keep_values(&mut self) {
        self.values.get_or_insert_default();
    }

    pub(super) fn values(&self) -> Option<&Neighbours> {
        self.values.as_ref()
    }

    pub(super) fn begin_row(&mut self) {
        if let Some(values) = &mut self.values {
            *values = Neighbours::default();
        }
    }

    /// Makes what is new ready to be handed out. A later step starts again from the last line.
    pub(super) fn finish(&mut self) {
        if self.current.lines.is_empty() {
            return;
        }
        let is_full = self.past.lines.len() > LONGEST_WORKING;
        self.past.lines.pop();
        if is_full {
            self.past.omitted += self.current.lines.len() as u64 - 1;
            self.past.lines.extend(self.current.lines.last().cloned());
        } else {
            self.past.lines.extend(self.current.lines.iter().cloned());
        }
        self.past.omitted += self.current.omitted;
        self.finished.push(std::mem::take(&mut self.current));
    }

    /// How many workings are ready to be handed out.
    pub(super) fn finished(&self) -> usize {
        self.finished.len()
    }

    pub(super) fn take_finished(&mut self) -> Vec<Working> {
        std::mem::take(&mut self.finished)
    }

    /// All that has been handed out since the last `take`.
    pub(super) fn whole(&self) -> &Working {
        &self.past
    }

    /// All that has been written, as one working.
    pub fn into_working(mut self) -> Working {
        self.finish();
        let omitted = self.finished.iter().map(|working| working.omitted).sum();
        Working {
            lines: self.finished.into_iter().flat_map(|working| working.lines).collect(),
            omitted,
            closing: Vec::new(),
        }
    }
}
