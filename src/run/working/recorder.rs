//! Writes down the lines of the working as the steps make them.

use super::asides::{Asides, reads_working};
use super::narrator::{self, Operands, WaitingOperand};
use super::products::{note_products, note_step};
use crate::machine::{Observer, Purpose, Reckoning};
use crate::number::Number;
use crate::report::{Aside, Line, Working};
use crate::slip::{Action, Neighbours, Pair};

/// A working keeps so many lines, and then its last alone.
const LONGEST_WORKING: usize = 10_000;

/// The most values of one row, given and worked, that its neighbours' slips may draw on.
const MOST_VALUES: usize = 24;

/// After so many expressions with no step among them, a script is calculating and not working as a scribe does.
/// Its arithmetic is then not followed until the next step.
const MOST_BETWEEN_STEPS: usize = 200;

/// How much of the arithmetic beside the columns is written down.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Detail {
    /// None, for workings that nobody will see.
    Lines,
    /// What goes with a line.
    #[default]
    Workings,
    /// That, and what is copied with no working at all.
    Rows,
    /// What makes the cell in this column of the clean tablet, and no more.
    Cell(usize),
}

#[derive(Clone, Default)]
pub(crate) struct Recorder {
    pub detail: Detail,
    /// Whether the factors of long products are kept, so that the products can be set out.
    pub keeps_factors: bool,
    /// Whether a working that has nothing but such products is handed out.
    pub shows_products: bool,
    /// The lines that have not been handed out.
    current: Working,
    /// Those of the same working that have.
    past: Working,
    finished: Vec<Working>,
    /// The current row's values, if slips will need them.
    values: Option<Neighbours>,
    asides: Asides,
    operands: Operands,
    /// The expressions that have been followed since the last step.
    since_step: usize,
    /// The lines of all workings so far.
    lines_made: usize,
    /// How many lines had been made at the last slip. They are kept, whichever cell is wanted.
    lines_at_slip: Option<usize>,
    /// Whether the working has gone into nothing but another cell than the one that is wanted.
    is_spent: bool,
}

/// How many ordinary lines a working is worth. A long number counts as several.
pub(crate) fn weight(working: &Working) -> u64 {
    let bulk = |number: &Number| if number.is_small() { 0 } else { 1 + number.size() / 16 };
    let line = |line: &Line| 1 + line.values.iter().flatten().map(bulk).sum::<u64>();
    let stacks = working.products.iter().map(|stack| 2 + stack.lines.len() as u64);
    working.lines.iter().map(line).chain(stacks).sum()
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

/// Long numbers are kept in fewer lines.
fn most_lines(values: &Pair) -> usize {
    let bulk = |number: &Number| if number.is_small() { 0 } else { number.size() as usize / 500 };
    (LONGEST_WORKING / (1 + values.iter().flatten().map(bulk).sum::<usize>())).max(2)
}

/// Whether a formula among the asides has a name that the line gives.
fn uses_name_of(line: &Line, asides: &[Aside]) -> bool {
    let formulas = asides.iter().filter_map(|aside| aside.formula.as_ref()).map(ToString::to_string);
    let is_between_names = |letter: char| !letter.is_alphabetic() && !letter.is_ascii_digit() && letter != '_';
    for formula in formulas {
        if formula.split(is_between_names).any(|word| line.names.iter().flatten().any(|name| name == word)) {
            return true;
        }
    }
    false
}

impl Observer for Recorder {
    #[inline]
    fn follows_arithmetic(&self, is_in_step: bool) -> bool {
        self.detail != Detail::Lines
            && self.current.omitted == 0
            && (is_in_step || self.since_step < MOST_BETWEEN_STEPS)
    }

    fn reckoned(&mut self, purpose: Purpose<'_>, reckoning: Option<Reckoning>, is_in_prelude: bool) {
        self.since_step += 1;
        let Some(reckoning) = reckoning else { return };
        // What is taken belongs to the working that it begins.
        if self.keeps_factors && !is_in_prelude && !matches!(purpose, Purpose::Taken(_)) {
            note_products(&reckoning, &mut self.current.factors);
        }
        match purpose {
            Purpose::Taken(side) => self.operands[side as usize] = Some(WaitingOperand { reckoning, is_in_prelude }),
            Purpose::Operand(columns) => {
                for (operand, is_reached) in self.operands.iter_mut().zip(columns) {
                    if is_reached {
                        *operand = Some(WaitingOperand { reckoning: reckoning.clone(), is_in_prelude });
                    }
                }
            }
            Purpose::Named(_) | Purpose::Handed(_) if is_in_prelude && !reckoning.has_slip() => {}
            Purpose::Named(name) => {
                let line = self.current.lines.last_mut().or(self.past.lines.last_mut());
                narrator::named(name, &reckoning, line, &mut self.asides);
                self.is_spent &= !reads_working(&reckoning);
                self.asides.name(name, reckoning, self.lines_made);
            }
            Purpose::Handed(name) => {
                if reckoning.has_slip() {
                    self.asides.show_named(name, &reckoning);
                }
                self.is_spent &= !reads_working(&reckoning);
                self.asides.name(name, reckoning, self.lines_made);
            }
            Purpose::Copied { column, name, written } => self.copy(&reckoning, column, name, written),
        }
    }

    fn given(&mut self, number: &Number) {
        if let Some(values) = &mut self.values {
            note(&mut values.given, number);
        }
    }

    fn taken(&mut self, values: &Pair) {
        let operands = std::mem::take(&mut self.operands);
        // What was named since the last line may be what this working starts from.
        let early =
            if self.current.lines.is_empty() && self.past.lines.is_empty() { self.asides.take() } else { Vec::new() };
        let early_factors =
            if self.current.lines.is_empty() { std::mem::take(&mut self.current.factors) } else { Default::default() };
        self.finish();
        let reads_last = operands.iter().flatten().any(|operand| self.asides.lines_read(&operand.reckoning, 1) > 0);
        if self.is_spent && !reads_last && self.lines_at_slip.is_none() {
            self.finished.pop();
        }
        self.is_spent = false;
        for number in values.iter().flatten() {
            self.given(number);
        }
        if !self.past.lines.is_empty() {
            self.asides.begin_afresh();
        }
        self.past = Working::default();
        self.current.factors = early_factors;
        if self.keeps_factors {
            for operand in operands.iter().flatten() {
                note_products(&operand.reckoning, &mut self.current.factors);
            }
        }
        let names = narrator::taken(&operands, &mut self.asides);
        let asides = [early, self.asides.take()].concat();
        self.add_line(Line { values: values.clone(), names, asides, is_taken: true, ..Line::default() });
    }

    fn stepped(&mut self, before: &Pair, action: &Action, as_reciprocal: [bool; 2], after: &Pair) {
        let operands = std::mem::take(&mut self.operands);
        if self.keeps_factors {
            note_step(before, action, &mut self.current.factors);
        }
        let is_full = self.current.omitted > 0 || self.current.lines.len() > most_lines(after);
        let mut line = self.current.lines.pop().unwrap_or_else(|| self.last_handed_out());
        let mut asides;
        if is_full {
            self.current.omitted += 1;
            asides = self.asides.take();
        } else {
            line.values.clone_from(before);
            // An operand is explained above its line, unless that would come before what it was made from.
            let stands_above = !self.asides.are_waiting()
                && !operands.iter().flatten().any(|operand| reads_working(&operand.reckoning));
            for (side, label) in line.labels.iter_mut().enumerate() {
                *label = narrator::label(action, side, as_reciprocal[side], operands[side].as_ref(), &mut self.asides);
            }
            asides = self.asides.take();
            if stands_above && !uses_name_of(&line, &asides) {
                line.asides.append(&mut asides);
            }
            self.current.lines.push(line);
        }
        self.add_line(Line { values: after.clone(), asides, ..Line::default() });
        for number in after.iter().flatten() {
            self.note_worked(number);
        }
    }

    fn copied(&mut self, number: &Number) {
        self.note_worked(number);
    }
}

impl Recorder {
    pub fn new(detail: Detail, keeps_factors: bool) -> Recorder {
        Recorder { detail, keeps_factors, shows_products: keeps_factors, ..Recorder::default() }
    }

    pub fn lines_made(&self) -> usize {
        self.lines_made
    }

    /// Notes that the last instruction had a slip, and marks the line that shows it, counted from 1 in all workings.
    pub fn slipped(&mut self, line: Option<usize>) {
        self.lines_at_slip = Some(self.lines_made);
        let from_end = line.and_then(|line| self.lines_made.checked_sub(line));
        if let Some(line) = from_end.and_then(|from_end| self.current.lines.iter_mut().nth_back(from_end)) {
            line.is_slipped = true;
        }
    }

    fn add_line(&mut self, line: Line) {
        self.current.lines.push(line);
        self.lines_made += 1;
        self.since_step = 0;
    }

    /// The line from which a working goes on, after some of it has been handed out.
    fn last_handed_out(&self) -> Line {
        let Some(last) = self.past.lines.last() else { return Line::default() };
        Line { names: last.names.clone(), copied_to: last.copied_to.clone(), ..Line::default() }
    }

    fn copy(&mut self, reckoning: &Reckoning, column: usize, name: String, written: &Number) {
        let is_wanted = match self.detail {
            Detail::Cell(wanted) => column == wanted,
            Detail::Workings => !self.current.lines.is_empty(),
            _ => true,
        };
        if self.detail == Detail::Cell(column) {
            self.drop_lines_after(self.asides.lines_read(reckoning, self.lines_made), reckoning);
        }
        let lines = if self.current.lines.is_empty() { &mut self.past.lines } else { &mut self.current.lines };
        let asides = if is_wanted { &mut self.asides } else { &mut Asides::default() };
        narrator::copied(reckoning, name, written, lines, asides);
        let has_names = lines.iter().any(|line| !line.is_taken && line.names != [None, None]);
        self.is_spent = matches!(self.detail, Detail::Cell(_)) && !is_wanted && !has_names;
    }

    /// Drops the lines that were made after so many, unless a slip is among them or may have come from them.
    fn drop_lines_after(&mut self, needed: usize, copied: &Reckoning) {
        let surplus = self.lines_made - needed.max(self.lines_at_slip.unwrap_or(0));
        if surplus == 0 || copied.slipped_to.is_some() {
            return;
        }
        let lines = &mut self.current.lines;
        lines.truncate(lines.len().saturating_sub(surplus));
        if let Some(last) = lines.last_mut() {
            last.labels = [None, None];
        }
        self.asides.begin_afresh();
    }

    fn note_worked(&mut self, number: &Number) {
        if let Some(values) = &mut self.values {
            note(&mut values.worked, number);
        }
    }

    /// From now on, keeps each row's values for its neighbours' slips.
    pub(in crate::run) fn keep_values(&mut self) {
        self.values.get_or_insert_default();
    }

    pub(in crate::run) fn values(&self) -> Option<&Neighbours> {
        self.values.as_ref()
    }

    pub(in crate::run) fn begin_row(&mut self) {
        self.asides.begin_afresh();
        if self.detail == Detail::Rows {
            self.since_step = 0;
        }
        if let Some(values) = &mut self.values {
            *values = Neighbours::default();
        }
    }

    /// Makes what is new ready to be handed out. A later step starts again from the last line.
    pub(in crate::run) fn finish(&mut self) {
        self.current.closing.extend(self.asides.take());
        self.past.factors.extend(&self.current.factors);
        if self.current.lines.is_empty() {
            let mut lone = std::mem::take(&mut self.current);
            if self.detail == Detail::Workings {
                lone.closing.clear();
            }
            if !lone.is_empty() || (self.shows_products && !lone.factors.is_empty()) {
                self.finished.push(lone);
            }
            return;
        }
        let is_full = self.past.lines.len() > LONGEST_WORKING;
        let resumed = self.past.lines.pop();
        let first_new = self.past.lines.len();
        if is_full {
            self.past.omitted += self.current.lines.len() as u64 - 1;
            self.past.lines.extend(self.current.lines.last().cloned());
        } else {
            self.past.lines.extend(self.current.lines.iter().cloned());
        }
        if let Some(resumed) = resumed {
            self.past.lines[first_new].asides.splice(..0, resumed.asides);
            self.past.lines[first_new].is_taken = resumed.is_taken;
        }
        if let Some(next) = self.past.lines.get_mut(first_new + 1) {
            next.asides.splice(..0, self.past.closing.drain(..));
        }
        self.past.closing.clone_from(&self.current.closing);
        self.past.omitted += self.current.omitted;
        self.finished.push(std::mem::take(&mut self.current));
    }

    /// How many workings are ready to be handed out.
    pub(in crate::run) fn finished(&self) -> usize {
        self.finished.len()
    }

    pub(in crate::run) fn take_finished(&mut self) -> Vec<Working> {
        std::mem::take(&mut self.finished)
    }

    /// All that has been handed out since the last `take`.
    pub(in crate::run) fn whole(&self) -> &Working {
        &self.past
    }

    /// All that has been written, as one working.
    pub fn into_working(mut self) -> Working {
        self.finish();
        let mut whole = Working::default();
        for mut working in self.finished {
            if let Some(first) = working.lines.first_mut() {
                first.asides.splice(..0, whole.closing.drain(..));
            }
            whole.lines.append(&mut working.lines);
            whole.closing.append(&mut working.closing);
            whole.omitted += working.omitted;
            whole.factors.extend(&working.factors);
        }
        whole
    }
}
