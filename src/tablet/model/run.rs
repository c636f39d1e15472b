//! A run of numerals with no word between them. It may be one number or several: editions write
//! `17 4.49` for two numbers and `4 59` for one, so only a table's rule can tell.

use std::ops::Range;

use smallvec::SmallVec;

use super::reading::Reading;
use super::sign::{Sign, State};

/// What stands between a numeral and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joint {
    /// A dot, or another mark that joins places.
    Dot,
    Space,
}

/// Which wedges a numeral stands for, where the edition gives signs and not places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wedges {
    WholePlace,
    Tens,
    Units,
    /// `3(geš₂)`
    Sixties,
    /// `1(gešʾu)`
    TensOfSixties,
    /// `la₂`, which takes the numeral after it from the one before.
    Less,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Numeral {
    pub joint: Joint,
    pub wedges: Wedges,
    pub sign: Sign,
}

impl Numeral {
    /// Adds what follows the `+` of `[10]+6` or `x+3`.
    pub(in crate::tablet) fn add(&mut self, other: &Sign, wedges: Wedges) {
        self.sign = sum(&self.sign, other);
        if self.wedges != wedges {
            self.wedges = Wedges::WholePlace;
        }
    }

    /// Whether a sign after `+` is too large to be more of this place, so that the `+` only joins two places.
    pub(in crate::tablet) fn overflows_with(&self, other: &Sign) -> bool {
        matches!((&self.sign, other), (Sign::Place { value: left, .. }, Sign::Place { value: right, .. }) if left + right >= 60)
    }

    fn is_lost(&self) -> bool {
        self.wedges != Wedges::Less && matches!(self.sign, Sign::Gap | Sign::Lost { tens: None, units: None })
    }
}

/// The one sign that two parts of a place make.
fn sum(first: &Sign, second: &Sign) -> Sign {
    if *first == Sign::Gap || *second == Sign::Gap {
        return Sign::Gap;
    }
    if let Sign::Place { value: left, state: left_state, .. } = *first
        && let Sign::Place { value: right, state: right_state, .. } = *second
        && left + right < 60
    {
        let is_tens_and_units = left % 10 == 0 && right < 10;
        let is_part_restored = left_state == State::Restored || right_state == State::Restored;
        // With some of its unit wedges restored, no digit of the place is certain.
        if is_part_restored && !is_tens_and_units {
            return Sign::place(left + right, State::Restored);
        }
        return Sign::place(left + right, combined_state(left_state, right_state).unwrap_or(State::Emended));
    }
    // The lost wedges may be tens or units, so those that survive settle neither digit.
    Sign::Lost { tens: None, units: None }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Run {
    pub numerals: Vec<Numeral>,
}

impl Run {
    pub fn len(&self) -> usize {
        self.numerals.len()
    }

    /// Some runs as one, with a space between each two. `None` if there are none.
    pub fn merged(runs: &[&Run]) -> Option<Run> {
        let mut merged = (*runs.first()?).clone();
        for run in &runs[1..] {
            let start = merged.len();
            merged.numerals.extend_from_slice(&run.numerals);
            merged.numerals[start].joint = Joint::Space;
        }
        Some(merged)
    }

    pub fn whole(&self) -> Reading {
        self.reading(0..self.len())
    }

    /// The numerals that have a space before them, and so may begin a number.
    pub fn spaces(&self) -> impl Iterator<Item = usize> {
        (1..self.len())
            .filter(|&at| self.numerals[at].joint == Joint::Space && self.numerals[at].wedges != Wedges::Less)
    }

    /// The run with each break given twice, since one break may hold the end of a number and the start of the next.
    pub fn with_breaks_doubled(&self) -> Run {
        let mut numerals = Vec::new();
        for numeral in &self.numerals {
            numerals.push(numeral.clone());
            if numeral.sign == Sign::Gap && numeral.wedges != Wedges::Less {
                numerals.push(Numeral { joint: Joint::Space, ..numeral.clone() });
            }
        }
        Run { numerals }
    }

    /// Whether each `la₂` stands between two numerals, and takes away less than there is.
    pub(in crate::tablet) fn subtractions_are_possible(&self) -> bool {
        for (at, numeral) in self.numerals.iter().enumerate() {
            if numeral.wedges != Wedges::Less {
                continue;
            }
            if at == 0 || at + 1 == self.len() {
                return false;
            }
            let before = &self.numerals[at - 1];
            let after = &self.numerals[at + 1];
            if let Some(from) = read_and_written(&before.sign)
                && let Some(amount) = read_and_written(&after.sign)
                && amount.read >= in_units(from.read, before.wedges)
            {
                return false;
            }
        }
        true
    }

    /// Some of the numerals, read as one number.
    pub fn reading(&self, range: Range<usize>) -> Reading {
        let numerals = &self.numerals[range];
        let mut signs = SmallVec::<[Sign; 2]>::new();
        let mut index = 0;
        while index < numerals.len() {
            let (sign, taken) = place_at(numerals, index);
            index += taken;
            if numerals.get(index).is_some_and(|next| next.wedges == Wedges::Less) && index + 1 < numerals.len() {
                let (amount, taken) = place_at(numerals, index + 1);
                signs.extend(subtract(&sign, numerals[index - 1].wedges, &amount));
                index += 1 + taken;
            } else {
                signs.push(sign);
            }
        }
        // Two breaks in a row are one.
        signs.dedup_by(|a, b| *a == Sign::Gap && *b == Sign::Gap);
        Reading { signs, size: None }
    }
}

/// The place that begins at a numeral, and how many numerals it takes.
fn place_at(numerals: &[Numeral], index: usize) -> (Sign, usize) {
    let numeral = &numerals[index];
    let before = numerals[..index].last();
    let after = numerals.get(index + 1);
    if let Some(after) = after
        && matches!(
            (numeral.wedges, after.wedges),
            (Wedges::Tens, Wedges::Units) | (Wedges::TensOfSixties, Wedges::Sixties)
        )
        && let Some(joined) = join(&numeral.sign, &after.sign)
    {
        return (joined, 2);
    }
    let mut sign = numeral.sign.clone();
    match sign {
        // Beside a break, one sign may be half of a place.
        Sign::Place { value, state: State::Clear | State::Damaged, .. } => {
            if numeral.wedges == Wedges::Tens && after.is_some_and(Numeral::is_lost) {
                sign = Sign::Lost { tens: Some(value / 10), units: None };
            } else if numeral.wedges == Wedges::Units && before.is_some_and(Numeral::is_lost) {
                sign = Sign::Lost { tens: None, units: Some(value) };
            }
        }
        // And a lost sign may be the other half.
        Sign::Lost { .. } => {
            let follows_tens = before.is_some_and(|before| before.wedges == Wedges::Tens);
            if follows_tens || after.is_some_and(|after| after.wedges == Wedges::Units) {
                sign = Sign::Gap;
            }
        }
        _ => {}
    }
    (sign, 1)
}

/// What a numeral before `la₂` counts. Nobody writes "3 less 1", so a small one counts sixties.
fn in_units(value: u16, wedges: Wedges) -> u16 {
    if value < 10 || matches!(wedges, Wedges::Sixties | Wedges::TensOfSixties) { value * 60 } else { value }
}

/// The places of `from la₂ amount`.
fn subtract(from: &Sign, wedges: Wedges, amount: &Sign) -> Vec<Sign> {
    let Some(whole) = read_and_written(from) else { return vec![Sign::Gap] };
    let Some(less) = read_and_written(amount) else {
        let is_one_place = in_units(whole.read, wedges) <= 60;
        return vec![if is_one_place { Sign::Lost { tens: None, units: None } } else { Sign::Gap }];
    };
    let read = difference(in_units(whole.read, wedges), less.read);
    let written = difference(in_units(whole.written, wedges), less.written);
    if read != written {
        return vec![Sign::Corrected { read: read.into(), written: written.into() }];
    }
    let state = match (from, amount) {
        (Sign::Place { state: first, .. }, Sign::Place { state: second, .. }) => {
            match combined_state(*first, *second) {
                Some(State::TensRestored | State::UnitsRestored) => State::Restored,
                state => state.unwrap_or(State::Emended),
            }
        }
        _ => State::Clear,
    };
    read.into_iter().map(|value| Sign::place(value, state)).collect()
}

fn difference(from: u16, amount: u16) -> Vec<u8> {
    let rest = from.saturating_sub(amount);
    if rest < 60 { vec![rest as u8] } else { vec![(rest / 60) as u8, (rest % 60) as u8] }
}

/// One sign's value for the editor and on the clay.
struct ReadAndWritten {
    read: u16,
    written: u16,
}

fn read_and_written(sign: &Sign) -> Option<ReadAndWritten> {
    let values = |read: u8, written: u8| Some(ReadAndWritten { read: read.into(), written: written.into() });
    match sign {
        Sign::Place { value, state: State::Omitted, .. } => values(*value, 0),
        Sign::Place { value, state: State::Surplus, .. } => values(0, *value),
        Sign::Place { value, .. } => values(*value, *value),
        Sign::Corrected { read, written } if read.len() == 1 && written.len() == 1 => values(read[0], written[0]),
        _ => None,
    }
}

/// A sign of tens and a sign of units as one place.
fn join(tens: &Sign, units: &Sign) -> Option<Sign> {
    if let Sign::Place { value: of_tens, state: first, .. } = *tens
        && let Sign::Place { value: of_units, state: second, .. } = *units
        && let Some(state) = combined_state(first, second)
    {
        return Some(Sign::Place { value: of_tens + of_units, state, may_part: true });
    }
    if matches!(tens, Sign::Perhaps(_)) || matches!(units, Sign::Perhaps(_)) {
        return Some(Sign::Gap);
    }
    let tens = read_and_written(tens)?;
    let units = read_and_written(units)?;
    let read = tens.read + units.read;
    let written = tens.written + units.written;
    if read >= 60 || written >= 60 {
        return None;
    }
    Some(Sign::Corrected { read: [read as u8].into(), written: [written as u8].into() })
}

/// The state of a place whose tens and units differ in state. `None` if one of them is an error.
pub(crate) fn combined_state(tens: State, units: State) -> Option<State> {
    if tens == units {
        return Some(tens);
    }
    match (tens, units) {
        (State::Omitted | State::Surplus, _) | (_, State::Omitted | State::Surplus) => None,
        (State::Restored, _) => Some(State::TensRestored),
        (_, State::Restored) => Some(State::UnitsRestored),
        (State::Emended, _) | (_, State::Emended) => Some(State::Emended),
        _ => Some(State::Damaged),
    }
}
