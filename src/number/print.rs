//! Numbers to text, in each notation.

use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;

use super::storage::Number;
use super::{cuneiform, degrees};
pub use crate::input::Notation;

/// A period with more places than this is cut.
const LONGEST_PERIOD: usize = 120;

/// How many places of a cut period are printed.
const PLACES_OF_CUT_PERIOD: usize = 12;

impl Notation {
    /// The character between two places. In degrees it parts only those that cannot have marks.
    pub fn separator(self) -> char {
        match self {
            Notation::Spaces | Notation::Cuneiform | Notation::Degrees => ' ',
            Notation::Commas => ',',
            Notation::Colons => ':',
            Notation::Dots => '.',
        }
    }

    /// Appends one place. Only a number's first place goes without its leading zero.
    pub(crate) fn write_place(self, place: u8, padded: bool, out: &mut String) {
        if self == Notation::Cuneiform {
            return cuneiform::write_place(place, out);
        }
        if padded || place >= 10 {
            out.push(char::from(b'0' + place / 10));
        }
        out.push(char::from(b'0' + place % 10));
    }

    /// Appends places with separators between them.
    fn write_places(self, places: &[u8], first_padded: bool, out: &mut String) {
        let Some((&first, rest)) = places.split_first() else { return };
        self.write_place(first, first_padded, out);
        if self == Notation::Cuneiform {
            for &place in rest {
                out.push(' ');
                cuneiform::write_place(place, out);
            }
            return;
        }
        // Long numbers are spelt through a buffer, which is several times faster than by letter.
        let mut buffer = [self.separator() as u8; 3 * 64];
        for chunk in rest.chunks(64) {
            for (slot, &place) in buffer.chunks_exact_mut(3).zip(chunk) {
                slot[1] = b'0' + place / 10;
                slot[2] = b'0' + place % 10;
            }
            out.push_str(str::from_utf8(&buffer[..3 * chunk.len()]).unwrap_or_default());
        }
    }
}

/// Bare places as text, with any zeros at either end kept.
pub(crate) fn spell_places(places: &[u8], notation: Notation) -> String {
    let mut text = String::new();
    // Places with a zero at an end have no size that marks could give.
    let has_size = places.first().is_some_and(|&first| first > 0) && places.last() != Some(&0);
    if !(notation == Notation::Degrees && has_size && degrees::write(places, 0, &mut text)) {
        notation.write_places(places, false, &mut text);
    }
    text
}

impl Number {
    /// This number as text. A repeating part stands in brackets; one that is too long to print is
    /// cut with `…`, and the exact fraction follows.
    pub fn spell(&self, notation: Notation) -> String {
        let mut text = String::new();
        self.write(notation, &mut text);
        text
    }

    pub(crate) fn write(&self, notation: Notation, out: &mut String) {
        if self.sign() < 0 {
            out.push('-');
        }
        let Some(mut places) = self.places() else {
            return self.write_repeating(notation, out);
        };
        let position = self.last_position();
        if notation == Notation::Degrees && degrees::write(&places, position, out) {
            return;
        }
        if position >= 0 {
            places.resize(places.len() + position as usize, 0);
            return notation.write_places(&places, false, out);
        }
        write_fraction(&places, position.unsigned_abs() as usize, notation, out);
    }

    fn write_repeating(&self, notation: Notation, out: &mut String) {
        // Once the regular part of the denominator is shifted away, the period starts at once.
        let before_period = (-self.last_position()).max(0);
        let (numerator, denominator) = self.abs().shifted(before_period).to_ratio().into_raw();
        let denominator = denominator.magnitude();
        let (lead, start) = numerator.magnitude().div_rem(denominator);
        write_fraction(&lead.to_radix_be(60), before_period as usize, notation, out);
        if before_period > 0 {
            out.push(notation.separator());
        }
        let (period, complete) = period(&start, denominator);
        if complete {
            out.push('(');
            notation.write_places(&period, true, out);
            out.push(')');
        } else {
            notation.write_places(&period[..PLACES_OF_CUT_PERIOD], true, out);
            out.push_str("… = ");
            self.numerator().write(notation, out);
            out.push_str(" / ");
            self.denominator().write(notation, out);
        }
    }
}

/// Writes places of which the last `fractional` stand after the semicolon.
fn write_fraction(places: &[u8], fractional: usize, notation: Notation, out: &mut String) {
    let mut padded = vec![0; (fractional + 1).saturating_sub(places.len())];
    padded.extend_from_slice(places);
    let (whole, fraction) = padded.split_at(padded.len() - fractional);
    notation.write_places(whole, false, out);
    out.push(';');
    notation.write_places(fraction, true, out);
}

/// The first places of `start / denominator`, and whether they are its whole period.
fn period(start: &BigUint, denominator: &BigUint) -> (Vec<u8>, bool) {
    let mut places = Vec::new();
    let mut remainder = start.clone();
    while places.len() < LONGEST_PERIOD {
        let (place, rest) = (remainder * 60u8).div_rem(denominator);
        places.push(u8::try_from(place).unwrap_or_default());
        if rest == *start {
            return (places, true);
        }
        remainder = rest;
    }
    (places, false)
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.spell(Notation::Spaces))
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl serde::Serialize for Number {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
