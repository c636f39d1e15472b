//! One number as an edition gives it, and whether a computed number fits it.

use smallvec::{SmallVec, smallvec};

use crate::number::{Notation, Number, Places};

/// How a place stands on the clay.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum State {
    /// Plain to see.
    Clear,
    /// Damaged or uncertain, but there.
    Damaged,
    /// Corrected by the editor, who does not say what is written: `5!`.
    Emended,
    /// Broken away, and supplied by the editor.
    Restored,
    /// Only its tens survive: `5[3]`.
    UnitsRestored,
    /// Only its units survive: `[5]3`.
    TensRestored,
    /// Left out by the scribe: `<00>`.
    Omitted,
    /// Written needlessly: `<<24>>`.
    Surplus,
}

/// One element of a transliterated number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    /// `may_part` marks tens and units given as two signs, which could as well be two places.
    Place { value: u8, state: State, may_part: bool },
    /// The editor reads one thing where the clay has another: `21!(46)`.
    Corrected { read: Box<[u8]>, written: Box<[u8]> },
    /// One illegible place, perhaps with its tens or its units left. With both, it has those tens or is those units.
    Lost { tens: Option<u8>, units: Option<u8> },
    /// A place that may or may not be there: `(15)`.
    Perhaps(u8),
    /// A break of unknown length.
    Gap,
}

impl Sign {
    pub fn place(value: u8, state: State) -> Sign {
        Sign::Place { value, state, may_part: false }
    }
}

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

/// A number on a tablet. What is on the clay, what the editor restored and what the editor
/// corrected are kept apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub(crate) signs: SmallVec<[Sign; 2]>,
}

/// What one sign demands of a number's places.
#[derive(Clone, Copy)]
enum Demand {
    Exactly(u8),
    WholeOrParted(u8),
    One { tens: Option<u8>, units: Option<u8> },
    Perhaps(u8),
    Anything,
}

#[derive(Clone, Copy, PartialEq)]
enum View {
    /// What can be seen. Restorations bind nobody.
    Surviving,
    /// The clay, with its restorations.
    Inscribed,
    /// What the editor says should be read.
    Edited,
}

impl Reading {
    pub(crate) fn of(places: &[u8]) -> Reading {
        Reading { signs: places.iter().map(|&place| Sign::place(place, State::Clear)).collect() }
    }

    /// What stands for `nu`: the scribe says that there is no such number.
    pub(crate) fn none() -> Reading {
        Reading { signs: SmallVec::new() }
    }

    /// Whether every place is in this state.
    pub(crate) fn is_all(&self, wanted: State) -> bool {
        self.signs.iter().all(|sign| matches!(sign, Sign::Place { state, .. } if *state == wanted))
    }

    fn demands(&self, view: View) -> SmallVec<[Demand; 12]> {
        let mut demands = SmallVec::new();
        for sign in &self.signs {
            match *sign {
                Sign::Place { value, state, may_part } => demands.extend(match (state, view) {
                    (State::Omitted, View::Surviving | View::Inscribed) | (State::Surplus, View::Edited) => None,
                    (State::Restored, View::Surviving) => Some(Demand::Anything),
                    (State::UnitsRestored, View::Surviving) => {
                        Some(Demand::One { tens: Some(value / 10), units: None })
                    }
                    (State::TensRestored, View::Surviving) => Some(Demand::One { tens: None, units: Some(value % 10) }),
                    _ if may_part => Some(Demand::WholeOrParted(value)),
                    _ => Some(Demand::Exactly(value)),
                }),
                Sign::Corrected { ref read, ref written } => {
                    demands
                        .extend(if view == View::Edited { read } else { written }.iter().map(|&p| Demand::Exactly(p)));
                }
                Sign::Lost { tens, units } => demands.push(Demand::One { tens, units }),
                Sign::Perhaps(value) => demands.push(Demand::Perhaps(value)),
                Sign::Gap => demands.push(Demand::Anything),
            }
        }
        demands
    }

    fn value(&self, view: View) -> Option<Number> {
        let known = |demand: &Demand| match *demand {
            Demand::Exactly(place) | Demand::WholeOrParted(place) => Some(place),
            _ => None,
        };
        let places: Places = self.demands(view).iter().map(known).collect::<Option<_>>()?;
        (!places.is_empty()).then(|| Number::from_places(&places))
    }

    /// What stands on the clay, with restored places filled in. `None` if a place is lost.
    pub fn inscribed(&self) -> Option<Number> {
        self.value(View::Inscribed)
    }

    /// What the editor says should be read. `None` if a place is lost.
    pub fn edited(&self) -> Option<Number> {
        self.value(View::Edited)
    }

    /// Whether nothing that survives on the clay contradicts these places.
    pub(crate) fn survives_in(&self, places: &[u8]) -> bool {
        fits(&self.demands(View::Surviving), places)
    }

    /// Whether these places are the clay's, restorations and all.
    pub(crate) fn is_inscribed_as(&self, places: &[u8]) -> bool {
        fits(&self.demands(View::Inscribed), places)
    }

    /// Whether these places are what the editor reads.
    pub(crate) fn is_edited_as(&self, places: &[u8]) -> bool {
        fits(&self.demands(View::Edited), places)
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

    /// The places on the clay and those restored, one by one.
    pub fn places(&self, notation: Notation) -> Vec<Place> {
        let mut places: Vec<Place> = Vec::new();
        if self.signs.is_empty() {
            places.push(Place { value: None, state: State::Clear, text: "nu".into() });
        }
        let digit = |digit: Option<u8>| digit.map_or('x', |digit| char::from(b'0' + digit));
        for sign in &self.signs {
            let (values, state): (Places, State) = match sign {
                Sign::Place { state: State::Omitted, .. } => continue,
                Sign::Place { value, state, .. } => (smallvec![*value], *state),
                Sign::Perhaps(value) => {
                    places.push(Place { value: None, state: State::Damaged, text: format!("({value})") });
                    continue;
                }
                Sign::Corrected { written, .. } => (Places::from_slice(written), State::Clear),
                Sign::Lost { tens: None, units: None } | Sign::Gap => {
                    let (text, state) =
                        if *sign == Sign::Gap { ("...", State::Restored) } else { ("x", State::Damaged) };
                    places.push(Place { value: None, state, text: text.into() });
                    continue;
                }
                Sign::Lost { tens, units } => {
                    places.push(Place {
                        value: None,
                        state: State::Damaged,
                        text: [digit(*tens), digit(units.filter(|_| tens.is_none()))].iter().collect(),
                    });
                    continue;
                }
            };
            for value in values {
                let mut text = String::new();
                notation.write_place(value, !places.is_empty(), &mut text);
                places.push(Place { value: Some(value), state, text });
            }
        }
        places
    }

    /// The clay's places as text, with restored places filled in and no brackets.
    pub fn spell(&self, notation: Notation) -> String {
        let places: Vec<String> = self.places(notation).into_iter().map(|place| place.text).collect();
        places.join(&notation.separator().to_string())
    }

    /// The reading as a tablet file would give it, with every mark. It reads back as itself.
    pub(crate) fn transliterate(&self) -> String {
        let dotted = |places: &[u8]| places.iter().map(u8::to_string).collect::<Vec<_>>().join(".");
        let digit = |digit: Option<u8>| digit.map_or("x".into(), |digit| digit.to_string());
        let sign = |(index, sign): (usize, &Sign)| match *sign {
            Sign::Place { value, state, may_part } => {
                let (tens, units) = (value / 10, value % 10);
                let digits = match index {
                    _ if may_part => format!("{tens}(u) {units}(disz)"),
                    0 => value.to_string(),
                    _ => format!("{value:02}"),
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
            Sign::Corrected { ref read, ref written } => format!("|{}|!({})", dotted(read), dotted(written)),
            Sign::Lost { tens: None, units: None } => "x".into(),
            Sign::Lost { tens: Some(tens), units: Some(_) } => format!("{tens}[...]"),
            Sign::Lost { tens, units } => digit(tens) + &digit(units),
            Sign::Perhaps(value) => format!("({value})"),
            Sign::Gap => "[...]".into(),
        };
        self.signs
            .iter()
            .enumerate()
            .map(sign)
            .collect::<Vec<_>>()
            .join(" ")
            .replace("[...] [...]", "[...]")
            .replace("] [", " ")
    }
}

/// Whether a floating number's places meet the demands. Zeros at either end are free.
fn fits(demands: &[Demand], places: &[u8]) -> bool {
    let leading = demands.iter().take_while(|demand| matches!(demand, Demand::Exactly(0))).count();
    if leading == demands.len() {
        return leading > 0 && places == [0];
    }
    let end = places.len();
    let place = |index: usize| places.get(index).copied().unwrap_or(0);
    // How many places the demands so far may have used up, in ascending order.
    let mut reached: SmallVec<[usize; 16]> = smallvec![0];
    for demand in &demands[leading..] {
        let mut next: SmallVec<[usize; 16]> = SmallVec::new();
        for &at in &reached {
            let (one, two) = match *demand {
                Demand::Exactly(value) => (place(at) == value, false),
                Demand::WholeOrParted(value) => {
                    (place(at) == value, place(at) == value / 10 * 10 && place(at + 1) == value % 10)
                }
                Demand::One { tens: Some(tens), units: Some(units) } => {
                    (place(at) / 10 == tens || place(at) == units, false)
                }
                Demand::One { tens, units } => {
                    (tens.is_none_or(|t| place(at) / 10 == t) && units.is_none_or(|u| place(at) % 10 == u), false)
                }
                Demand::Perhaps(value) => {
                    next.push(at);
                    (place(at) == value, false)
                }
                Demand::Anything => {
                    next.extend(at..=end);
                    break;
                }
            };
            if one {
                next.push((at + 1).min(end));
            }
            if two {
                next.push((at + 2).min(end));
            }
        }
        if next.is_empty() {
            return false;
        }
        next.sort_unstable();
        next.dedup();
        reached = next;
    }
    reached.contains(&end)
}

impl serde::Serialize for Reading {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.spell(Notation::Spaces))
    }
}
