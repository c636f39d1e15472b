//! One number as an edition gives it, and whether a computed number fits it.

use smallvec::SmallVec;

use super::demand::{Demand, View, demands, fits};
use super::sign::{Sign, State};
use crate::number::{Number, Places};

/// A number on a tablet. What is on the clay, what the editor restored and what the editor
/// corrected are kept apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub(crate) signs: SmallVec<[Sign; 2]>,
    /// `None` unless its tablet is compared exactly.
    pub(crate) size: Option<Size>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub is_negative: bool,
    /// How many of the places that are shown stand before the semicolon. It is at least one.
    pub whole_places: u32,
}

impl Reading {
    pub(super) fn of_signs(signs: impl IntoIterator<Item = Sign>) -> Reading {
        Reading { signs: signs.into_iter().collect(), size: None }
    }

    pub(crate) fn of(places: &[u8]) -> Reading {
        Reading::of_signs(places.iter().map(|&place| Sign::place(place, State::Clear)))
    }

    pub(crate) fn of_measure(text: &str) -> Reading {
        Reading::of_signs([Sign::Measure(text.into())])
    }

    /// Whether it is a measure, and so has no places.
    pub fn is_measure(&self) -> bool {
        matches!(self.signs[..], [Sign::Measure(_)])
    }

    /// What stands for `nu`: the scribe says that there is no such number.
    pub(crate) fn none() -> Reading {
        Reading::of_signs([])
    }

    /// A number of which nothing is left.
    pub(crate) fn lost() -> Reading {
        Reading::of_signs([Sign::Gap])
    }

    /// Whether every place is in this state.
    pub(crate) fn is_all(&self, wanted: State) -> bool {
        self.signs.iter().all(|sign| matches!(sign, Sign::Place { state, .. } if *state == wanted))
    }

    fn value(&self, view: View) -> Option<Number> {
        let mut places = Places::new();
        for demand in demands(&self.signs, view) {
            match demand {
                Demand::Exactly(place) | Demand::WholeOrParted(place) => places.push(place),
                _ => return None,
            }
        }
        if places.is_empty() { None } else { Some(Number::from_places(&places)) }
    }

    /// What stands on the clay, with restored places filled in. `None` if a place is lost.
    pub fn inscribed(&self) -> Option<Number> {
        self.value(View::Inscribed)
    }

    /// What the editor says should be read. `None` if a place is lost.
    pub fn edited(&self) -> Option<Number> {
        self.value(View::Edited)
    }

    /// The other numbers that its signs may make, as `4(u) 4(diš)` may make 40 04. Only its first few places are parted.
    pub(crate) fn partings(&self) -> Vec<Number> {
        const MOST_WAYS: usize = 16;
        let mut ways = vec![Places::new()];
        for demand in demands(&self.signs, View::Inscribed) {
            let (Demand::Exactly(place) | Demand::WholeOrParted(place)) = demand else { return Vec::new() };
            let may_part = matches!(demand, Demand::WholeOrParted(_)) && ways.len() < MOST_WAYS;
            let mut parted = if may_part { ways.clone() } else { Vec::new() };
            parted.iter_mut().for_each(|way| way.extend([place / 10 * 10, place % 10]));
            ways.iter_mut().for_each(|way| way.push(place));
            ways.append(&mut parted);
        }
        ways[1..].iter().map(|way| Number::from_places(way)).collect()
    }

    /// Whether nothing that survives on the clay contradicts these places.
    pub(crate) fn survives_in(&self, places: &[u8]) -> bool {
        fits(&demands(&self.signs, View::Surviving), places)
    }

    /// Whether these places are the clay's, restorations and all.
    pub(crate) fn is_inscribed_as(&self, places: &[u8]) -> bool {
        fits(&demands(&self.signs, View::Inscribed), places)
    }

    /// Whether these places are what the editor reads.
    pub(crate) fn is_edited_as(&self, places: &[u8]) -> bool {
        fits(&demands(&self.signs, View::Edited), places)
    }

    /// Whether the clay agrees with a number, up to a power of sixty.
    pub(crate) fn agrees_with(&self, number: &Number) -> bool {
        number.places().is_some_and(|places| self.survives_in(&places))
    }

    /// Whether a place is lost and not restored.
    pub fn has_loss(&self) -> bool {
        self.signs.iter().any(|sign| matches!(sign, Sign::Lost { .. } | Sign::Perhaps(_) | Sign::Gap))
    }

    /// Whether nothing at all is known of it.
    pub(crate) fn is_wholly_lost(&self) -> bool {
        !self.signs.is_empty()
            && self.signs.iter().all(|sign| matches!(sign, Sign::Lost { tens: None, units: None } | Sign::Gap))
    }

    pub(crate) fn has_state(&self, wanted: State) -> bool {
        self.signs.iter().any(|sign| matches!(sign, Sign::Place { state, .. } if *state == wanted))
    }

    /// Whether the editor marks the clay as wrong and says what is written.
    pub(crate) fn is_corrected(&self) -> bool {
        self.has_state(State::Omitted)
            || self.has_state(State::Surplus)
            || self.signs.iter().any(|sign| matches!(sign, Sign::Corrected { .. }))
    }
}
