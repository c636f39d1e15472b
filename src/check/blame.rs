//! Says whether what is written is a given number or measure, and if it is not, whose error that is.

use super::measure::WrittenMeasure;
use crate::measure::Measure;
use crate::number::Number;
use crate::report::Blame;
use crate::tablet::{Reading, Sign, State};

/// How an edition's signs and marks stand to the right value.
struct Edition {
    /// The clay has the right value, if the editor's restorations are taken in.
    is_inscribed: bool,
    /// What is not restored fits the right value.
    survives: bool,
    /// The editor gives both what is written and what to read.
    is_corrected: bool,
    /// What he then reads is the right value.
    is_rightly_corrected: bool,
    /// He gives only what to read, with a bare `!`.
    is_emended: bool,
}

impl Edition {
    fn blame(self) -> Option<Blame> {
        if self.is_inscribed {
            (self.is_corrected && !self.is_rightly_corrected).then_some(Blame::EditorCorrection)
        } else if self.is_rightly_corrected {
            Some(Blame::ScribeMarked)
        } else if self.survives {
            Some(Blame::EditorRestoration)
        } else if self.is_corrected {
            Some(Blame::ScribeMarked)
        } else if self.is_emended {
            // The edition does not say what the clay has, so only the editor's number is known to be wrong.
            Some(Blame::EditorCorrection)
        } else {
            Some(Blame::Unmarked)
        }
    }
}

/// Whose error `reading` is, if it is not the number `right`.
pub(super) fn blame_number(reading: &Reading, right: &Number) -> Option<Blame> {
    let places = right.places().unwrap_or_default();
    if *reading == Reading::none() {
        return Some(Blame::Unmarked);
    }
    // Of a number that the scribe left out altogether, there is only what the editor supplies.
    if reading.is_all(State::Omitted) {
        return (!reading.is_edited_as(&places)).then_some(Blame::EditorRestoration);
    }
    let is_inscribed = reading.is_inscribed_as(&places);
    if !is_inscribed && has_separating_zero(reading, &places) {
        return None;
    }
    let is_corrected = reading.is_corrected() && !reading.is_all(State::Surplus);
    Edition {
        is_inscribed,
        survives: is_inscribed || reading.survives_in(&places),
        is_corrected,
        is_rightly_corrected: is_corrected && reading.is_edited_as(&places),
        is_emended: reading.has_state(State::Emended),
    }
    .blame()
}

/// Whose error `written` is, if it is not the measure `right`. A broken measure contradicts nothing.
pub(super) fn blame_measure(written: &WrittenMeasure, right: &Measure) -> Option<Blame> {
    if written.is_broken() {
        return None;
    }
    let (quantity, size) = (right.amounts[0].quantity, &right.amounts[0].size);
    Edition {
        is_inscribed: written.sizes(quantity, &right.system).contains(size),
        survives: written.is_wholly_restored(),
        is_corrected: written.is_corrected(),
        is_rightly_corrected: written.is_corrected() && written.edited_sizes(quantity, &right.system).contains(size),
        is_emended: written.is_emended(),
    }
    .blame()
}

/// Whether a reading is these places once a Late Babylonian zero sign is set aside. That sign may stand
/// between round tens and units, only to keep 40 01 from being read as 41.
pub(super) fn has_separating_zero(reading: &Reading, places: &[u8]) -> bool {
    let value = |sign: &Sign| if let Sign::Place { value, .. } = sign { Some(*value) } else { None };
    for (index, three) in reading.signs.windows(3).enumerate() {
        let is_tens = value(&three[0]).is_some_and(|place| place > 0 && place % 10 == 0);
        let is_written_zero = matches!(three[1], Sign::Place { value: 0, state, .. } if state != State::Omitted);
        let may_be_units = value(&three[2]).is_none_or(|place| (1..10).contains(&place));
        if is_tens && is_written_zero && may_be_units {
            let mut without = reading.clone();
            without.signs.remove(index + 1);
            if without.is_inscribed_as(places) || has_separating_zero(&without, places) {
                return true;
            }
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::{Quantity, bundled_systems};
    use crate::report::Blame::*;
    use crate::tablet::{marked_words, read_cell};

    #[test]
    fn a_number_is_blamed_by_its_marks() {
        let cases = [
            ("1.15", None),
            ("1.[15]", None),
            ("1.x", None),
            ("1.15!", None),
            ("<1.15>", None),
            ("1.16", Some(Unmarked)),
            ("2.x", Some(Unmarked)),
            ("2.[15]", Some(Unmarked)),
            ("1.15!(16)", Some(ScribeMarked)),
            ("1.17!(16)", Some(ScribeMarked)),
            ("<1>.15", Some(ScribeMarked)),
            ("1.[16]", Some(EditorRestoration)),
            ("<1.16>", Some(EditorRestoration)),
            ("1.16!(15)", Some(EditorCorrection)),
            ("1.16!", Some(EditorCorrection)),
        ];
        for (written, expected) in cases {
            assert_eq!(blame_number(&read_cell(written).unwrap(), &Number::from(75)), expected, "{written}");
        }
    }

    #[test]
    fn a_zero_that_only_parts_tens_from_units_is_no_error() {
        let right = "40 01".parse().unwrap();
        assert_eq!(blame_number(&read_cell("40.0.1").unwrap(), &right), None);
        assert_eq!(blame_number(&read_cell("41").unwrap(), &right), Some(Unmarked));
    }

    #[test]
    fn a_measure_is_blamed_by_the_same_marks() {
        let system = &bundled_systems()[0];
        let right = Measure::new(system, Quantity::Capacity, Number::from(3));
        let cases = [
            ("3 sila₃", None),
            ("3! sila₃", None),
            ("4 sila₃", Some(Unmarked)),
            ("3!(4) sila₃", Some(ScribeMarked)),
            ("[4 sila₃]", Some(EditorRestoration)),
            ("4!(3) sila₃", Some(EditorCorrection)),
            ("4! sila₃", Some(EditorCorrection)),
        ];
        for (typed, expected) in cases {
            let written = WrittenMeasure::at_start_of(&marked_words(typed), &[system]).unwrap();
            assert_eq!(blame_measure(&written, &right), expected, "{typed}");
        }
    }
}
