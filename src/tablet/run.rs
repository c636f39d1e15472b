//! A run of numerals with no word between them. It may be one number or several: editions write
//! `17 4.49` for two numbers and `4 59` for one, so only a table's rule can tell.

use std::ops::Range;

use super::reading::{Reading, Sign, State};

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
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Numeral {
    pub joint: Joint,
    pub wedges: Wedges,
    pub sign: Sign,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Run(pub Vec<Numeral>);

impl Run {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn whole(&self) -> Reading {
        self.reading(0..self.len())
    }

    /// The numerals that have a space before them.
    pub fn spaces(&self) -> impl Iterator<Item = usize> {
        (1..self.len()).filter(|&at| self.0[at].joint == Joint::Space)
    }

    /// The run with each break given twice, since one break may hold the end of a number and the start of the next.
    pub fn with_breaks_doubled(&self) -> Run {
        let twin =
            |numeral: &Numeral| (numeral.sign == Sign::Gap).then(|| Numeral { joint: Joint::Space, ..numeral.clone() });
        Run(self.0.iter().flat_map(|numeral| std::iter::once(numeral.clone()).chain(twin(numeral))).collect())
    }

    /// Some of the numerals, read as one number.
    pub fn reading(&self, range: Range<usize>) -> Reading {
        let numerals = &self.0[range];
        let is_gap = |index: Option<usize>| {
            index
                .and_then(|i| numerals.get(i))
                .is_some_and(|n| matches!(n.sign, Sign::Gap | Sign::Lost { tens: None, units: None }))
        };
        let is_sign = |index: Option<usize>, wedges: Wedges| {
            index.and_then(|i| numerals.get(i)).is_some_and(|n| n.wedges == wedges)
        };
        let mut signs = smallvec::SmallVec::<[Sign; 2]>::new();
        let mut index = 0;
        while let Some(numeral) = numerals.get(index) {
            let units = numerals.get(index + 1).filter(|next| next.wedges == Wedges::Units);
            let joined = units.filter(|_| numeral.wedges == Wedges::Tens).and_then(|u| join(&numeral.sign, &u.sign));
            let taken = if joined.is_some() { 2 } else { 1 };
            signs.push(joined.unwrap_or_else(|| match (numeral.wedges, &numeral.sign) {
                // Beside a break, one sign may be half of a place.
                (Wedges::Tens, Sign::Place { value, state: State::Clear | State::Damaged, .. })
                    if is_gap(Some(index + 1)) =>
                {
                    Sign::Lost { tens: Some(value / 10), units: None }
                }
                (Wedges::Units, Sign::Place { value, state: State::Clear | State::Damaged, .. })
                    if is_gap(index.checked_sub(1)) =>
                {
                    Sign::Lost { tens: None, units: Some(*value) }
                }
                // And a lost sign may be the other half.
                (_, Sign::Lost { .. })
                    if is_sign(index.checked_sub(1), Wedges::Tens) || is_sign(Some(index + 1), Wedges::Units) =>
                {
                    Sign::Gap
                }
                (_, sign) => sign.clone(),
            }));
            index += taken;
        }
        signs.dedup_by(|a, b| *a == Sign::Gap && *b == Sign::Gap);
        Reading(signs)
    }
}

/// A sign of tens and a sign of units as one place.
fn join(tens: &Sign, units: &Sign) -> Option<Sign> {
    if let (&Sign::Place { value: t, state: first, .. }, &Sign::Place { value: u, state: second, .. }) = (tens, units)
        && let Some(state) = joint_state(first, second)
    {
        return Some(Sign::Place { value: t + u, state, may_part: true });
    }
    let read_and_written = |sign: &Sign| match sign {
        Sign::Place { value, state: State::Omitted, .. } => Some((*value, 0)),
        Sign::Place { value, state: State::Surplus, .. } => Some((0, *value)),
        Sign::Place { value, .. } => Some((*value, *value)),
        Sign::Corrected { read, written } if read.len() == 1 && written.len() == 1 => Some((read[0], written[0])),
        _ => None,
    };
    let (tens, units) = (read_and_written(tens)?, read_and_written(units)?);
    let (read, written) = (tens.0 + units.0, tens.1 + units.1);
    (read < 60 && written < 60).then(|| Sign::Corrected { read: [read].into(), written: [written].into() })
}

/// The state of a place whose tens and units differ in state. `None` if one of them is an error.
pub(super) fn joint_state(tens: State, units: State) -> Option<State> {
    match (tens, units) {
        _ if tens == units => Some(tens),
        (State::Omitted | State::Surplus, _) | (_, State::Omitted | State::Surplus) => None,
        (State::Restored, _) => Some(State::TensRestored),
        (_, State::Restored) => Some(State::UnitsRestored),
        (State::Emended, _) | (_, State::Emended) => Some(State::Emended),
        _ => Some(State::Damaged),
    }
}
