//! The rough tablet: writes down the lines of the working as the steps make them.

use crate::number::Number;
use crate::report::{Label, Line, Working};
use crate::slip::{Action, Neighbours, Pair};
use crate::syntax::tree::Verb;

/// A working keeps so many lines, and then its last alone.
const LONGEST_WORKING: usize = 10_000;

/// The most values of one row, given and worked, that its neighbours' slips may draw on.
const MOST_VALUES: usize = 24;

#[derive(Clone, Default)]
pub(crate) struct Pad {
    /// The lines that have not been handed out.
    current: Working,
    /// Those of the same working that have.
    past: Working,
    pub finished: Vec<Working>,
    /// The current row's values, if slips will need them.
    pub values: Option<Neighbours>,
}

fn note(values: &mut Vec<Number>, number: &Number) {
    if let Some(floating) = (values.len() < MOST_VALUES && number.sign() > 0).then(|| number.floating()).flatten()
        && !values.contains(&floating)
    {
        values.push(floating);
    }
}

impl Pad {
    pub fn note_given(&mut self, number: &Number) {
        self.values.iter_mut().for_each(|values| note(&mut values.given, number));
    }

    pub fn note_worked(&mut self, number: &Number) {
        self.values.iter_mut().for_each(|values| note(&mut values.worked, number));
    }

    pub fn take(&mut self, values: &Pair) {
        self.finish();
        values.iter().flatten().for_each(|number| self.note_given(number));
        self.past = Working::default();
        self.current.lines.push(Line { values: values.clone(), labels: [None, None] });
    }

    /// `reciprocal` says of each operand whether the script gave it as one.
    pub fn step(&mut self, before: &Pair, action: &Action, reciprocal: [bool; 2], after: &Pair) {
        let label = |side: usize| {
            let by = action.by[side].as_ref()?;
            let inverse = by.reciprocal().filter(|_| reciprocal[side] && action.verb == Verb::Multiply);
            let operand = action.verb.has_operand().then(|| inverse.clone().unwrap_or_else(|| by.clone()));
            Some(Label { verb: action.verb, operand, reciprocal: inverse.is_some() })
        };
        // Long numbers are kept in fewer lines.
        let weight = after
            .iter()
            .flatten()
            .map(|number| if number.is_small() { 0 } else { number.size() as usize / 500 })
            .sum::<usize>();
        let lines = &mut self.current.lines;
        if self.current.omitted > 0 || lines.len() > (LONGEST_WORKING / (1 + weight)).max(2) {
            self.current.omitted += 1;
            lines.pop();
        } else {
            lines.pop();
            lines.push(Line { values: before.clone(), labels: [label(0), label(1)] });
        }
        lines.push(Line { values: after.clone(), labels: [None, None] });
        after.iter().flatten().for_each(|number| self.note_worked(number));
    }

    /// Hands out what is new. A later step starts again from the last line.
    pub fn finish(&mut self) {
        if !self.current.lines.is_empty() {
            if self.past.lines.len() > LONGEST_WORKING {
                self.past.omitted += self.current.lines.len() as u64 - 1;
                self.past.lines.pop();
                self.past.lines.extend(self.current.lines.last().cloned());
            } else {
                self.past.lines.pop();
                self.past.lines.extend(self.current.lines.iter().cloned());
            }
            self.past.omitted += self.current.omitted;
            self.finished.push(std::mem::take(&mut self.current));
        }
    }

    /// All that has been handed out since the last `take`.
    pub fn whole(&self) -> &Working {
        &self.past
    }

    /// All that has been written, as one working.
    pub fn into_working(mut self) -> Working {
        self.finish();
        let omitted = self.finished.iter().map(|working| working.omitted).sum();
        Working { lines: self.finished.into_iter().flat_map(|working| working.lines).collect(), omitted }
    }
}
