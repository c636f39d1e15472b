//! The size and the sign of a reading, which count only where a tablet is compared exactly.

use super::reading::{Reading, Size};
use super::sign::{Sign, State};
use crate::number::degrees::{self, MOST_MARKS};
use crate::number::{Notation, Number};

/// Adds empty places at either end until the units are among them, and gives the reading that size.
fn with_size(mut reading: Reading, is_negative: bool, whole_places: i64) -> Reading {
    let zero = Sign::place(0, State::Clear);
    let shown = reading.places(Notation::Spaces).len() as i64;
    reading.signs.extend((shown..whole_places).map(|_| zero.clone()));
    reading.signs.insert_many(0, (whole_places..1).map(|_| zero.clone()));
    reading.size = Some(Size { is_negative, whole_places: whole_places.max(1) as u32 });
    reading
}

impl Reading {
    /// A computed number with its size and sign, if its places end.
    pub(crate) fn of_exact(number: &Number) -> Option<Reading> {
        let places = number.places()?;
        Some(with_size(Reading::of(&places), number.sign() < 0, places.len() as i64 + number.last_position()))
    }

    /// The same, where the last place that is shown stands at the power `last` of sixty.
    pub(in crate::tablet) fn sized(self, is_negative: bool, last: i64) -> Reading {
        let shown = self.places(Notation::Spaces).len() as i64;
        with_size(self, is_negative, shown + last)
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.size.is_some_and(|size| size.is_negative)
    }

    /// What stands on the clay: at its size and with its sign if those count, and otherwise as a whole number.
    pub(crate) fn exact_value(&self) -> Option<Number> {
        let whole = self.inscribed()?;
        let Some(size) = self.size else { return Some(whole) };
        let magnitude = whole.shifted(i64::from(size.whole_places) - self.places(Notation::Spaces).len() as i64);
        Some(if size.is_negative { -&magnitude } else { magnitude })
    }

    /// Whether a number has its sign, and has each place that survives at the right distance from the semicolon.
    /// Any number does if the size does not count.
    pub(crate) fn has_size_of(&self, number: &Number) -> bool {
        let (Some(size), Some(theirs)) = (self.size, Reading::of_exact(number)) else { return true };
        if size.is_negative != (number.sign() < 0) && !number.is_zero() {
            return false;
        }
        let (ours, their_places) = (self.places(Notation::Spaces), theirs.places(Notation::Spaces));
        let (whole, fraction) = ours.split_at(size.whole_places as usize);
        let (their_whole, their_fraction) =
            their_places.split_at(theirs.size.map_or(0, |size| size.whole_places as usize));
        // Each half is gone through from the semicolon outwards, as far as any break of unknown length.
        let halves: [(Vec<_>, Vec<_>); 2] = [
            (whole.iter().rev().collect(), their_whole.iter().rev().collect()),
            (fraction.iter().collect(), their_fraction.iter().collect()),
        ];
        for (ours, theirs) in halves {
            for index in 0..ours.len().max(theirs.len()) {
                let computed = theirs.get(index).and_then(|place| place.value).unwrap_or(0);
                let fits = match ours.get(index) {
                    None => computed == 0,
                    Some(place) if place.is_break() => break,
                    Some(place) => !place.is_whole_on_clay() || place.value == Some(computed),
                };
                if !fits {
                    return false;
                }
            }
        }
        true
    }

    /// What stands before its first place, between each two, and after the last.
    pub(crate) fn joints(&self, notation: Notation) -> Vec<String> {
        let places = self.places(Notation::Spaces);
        let whole_places = self.size.map_or(places.len(), |size| size.whole_places as usize);
        let mut joints = vec![if self.is_negative() { "-".into() } else { String::new() }];
        let has_marks = notation == Notation::Degrees && self.can_have_marks();
        for index in 1..=places.len() {
            joints.push(if has_marks {
                degrees::marks(whole_places as i64 - index as i64, index == places.len())
            } else if index == places.len() {
                String::new()
            } else if index == whole_places {
                ";".into()
            } else {
                notation.separator().into()
            });
        }
        joints
    }

    /// Whether each place has a size that the marks of degrees can give. Beside a break of unknown length none has.
    pub(super) fn can_have_marks(&self) -> bool {
        self.signs.len() as i64 <= MOST_MARKS && !self.signs.contains(&Sign::Gap)
    }
}
