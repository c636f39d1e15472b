//! A reading as text: place by place for a report, or with an editor's marks for a file.

use super::reading::Reading;
use super::sign::{Sign, State};
use crate::number::Notation;

const BREAK: &str = "...";

/// A place of a [`Reading`] as it is shown.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// `None` where it is lost.
    pub value: Option<u8>,
    /// How it stands on the clay.
    pub state: State,
    /// Its digits, with `x` or `...` for what is lost.
    pub text: String,
}

impl Place {
    fn known(value: u8, state: State, is_bare: bool, notation: Notation) -> Place {
        let mut text = String::new();
        notation.write_place(value, !is_bare, &mut text);
        Place { value: Some(value), state, text }
    }

    /// Whether it stands for an unknown number of lost places.
    pub(crate) fn is_break(&self) -> bool {
        self.text == BREAK
    }

    /// Whether all of it can be read, and none is an editor's restoration.
    pub(super) fn is_whole_on_clay(&self) -> bool {
        self.value.is_some() && !matches!(self.state, State::Restored | State::UnitsRestored | State::TensRestored)
    }

    fn unknown(text: impl Into<String>, state: State) -> Place {
        Place { value: None, state, text: text.into() }
    }
}

impl Reading {
    /// The places on the clay and those restored, one by one.
    pub fn places(&self, notation: Notation) -> Vec<Place> {
        if self.signs.is_empty() {
            return vec![Place::unknown("nu", State::Clear)];
        }
        let mut places = Vec::new();
        // Where marks part the places, none needs a zero before it.
        let has_marks = notation == Notation::Degrees && self.can_have_marks();
        for sign in &self.signs {
            match *sign {
                Sign::Place { state: State::Omitted, .. } => {}
                Sign::Place { value, state, .. } => {
                    places.push(Place::known(value, state, places.is_empty() || has_marks, notation))
                }
                Sign::Corrected { ref written, .. } => {
                    for &value in written {
                        places.push(Place::known(value, State::Clear, places.is_empty() || has_marks, notation));
                    }
                }
                Sign::Lost { tens, units } => places.push(Place::unknown(spell_lost(tens, units), State::Damaged)),
                Sign::Perhaps(value) => places.push(Place::unknown(format!("({value})"), State::Damaged)),
                Sign::Measure(ref text) => places.push(Place::unknown(&**text, State::Clear)),
                Sign::Gap => places.push(Place::unknown(BREAK, State::Restored)),
            }
        }
        places
    }

    /// How many of its places can be seen on the clay.
    pub(crate) fn surviving_places(&self) -> usize {
        let places = self.places(Notation::Spaces);
        places.iter().filter(|place| place.value.is_some() && place.state != State::Restored).count()
    }

    /// The clay's places as text, with restored places filled in and no brackets.
    pub fn spell(&self, notation: Notation) -> String {
        let joints = self.joints(notation);
        let mut text = joints[0].clone();
        for (place, joint) in self.places(notation).iter().zip(&joints[1..]) {
            text += &place.text;
            text += joint;
        }
        text
    }

    /// The reading as a tablet file would give it, with every mark. It reads back as itself, but for any size.
    pub(crate) fn transliterate(&self) -> String {
        let mut signs = Vec::new();
        for sign in &self.signs {
            signs.push(transliterate_sign(sign, signs.is_empty()));
        }
        // Neighbouring breaks share one pair of brackets.
        signs.join(" ").replace("[...] [...]", "[...]").replace("] [", " ")
    }
}

fn spell_lost(tens: Option<u8>, units: Option<u8>) -> String {
    match (tens, units) {
        (Some(tens), _) => format!("{tens}x"),
        (None, Some(units)) => format!("x{units}"),
        (None, None) => "x".into(),
    }
}

fn transliterate_sign(sign: &Sign, is_first: bool) -> String {
    match *sign {
        Sign::Place { value, state, may_part } => transliterate_place(value, state, may_part, is_first),
        Sign::Corrected { ref read, ref written } => format!("|{}|!({})", dotted(read), dotted(written)),
        Sign::Lost { tens: Some(tens), units: Some(_) } => format!("{tens}[...]"),
        Sign::Lost { tens, units } => spell_lost(tens, units),
        Sign::Perhaps(value) => format!("({value})"),
        Sign::Measure(ref text) => text.to_string(),
        Sign::Gap => "[...]".into(),
    }
}

fn transliterate_place(value: u8, state: State, may_part: bool, is_first: bool) -> String {
    let tens = value / 10;
    let units = value % 10;
    let digits = if may_part {
        format!("{tens}(u) {units}(disz)")
    } else if is_first {
        value.to_string()
    } else {
        format!("{value:02}")
    };
    match state {
        State::Clear | State::Damaged | State::Emended => digits,
        State::Restored => format!("[{digits}]"),
        State::UnitsRestored => format!("{tens}[{units}]"),
        State::TensRestored => format!("[{tens}]{units}"),
        State::Omitted => format!("<{digits}>"),
        State::Surplus => format!("<<{digits}>>"),
    }
}

fn dotted(places: &[u8]) -> String {
    let places: Vec<String> = places.iter().map(u8::to_string).collect();
    places.join(".")
}

impl serde::Serialize for Reading {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.spell(Notation::Spaces))
    }
}
