//! Matches a number's places against a damaged reading, much as text is matched against a pattern.

use smallvec::{SmallVec, smallvec};

use super::sign::{Sign, State};

/// What one sign demands of a number's places.
#[derive(Clone, Copy)]
pub(crate) enum Demand {
    Exactly(u8),
    /// This place, or its tens and its units as two places.
    WholeOrParted(u8),
    /// One place, as in [`Sign::Lost`].
    One {
        tens: Option<u8>,
        units: Option<u8>,
    },
    /// This place, or none.
    Perhaps(u8),
    /// Any number of places.
    Anything,
}

/// Which of an edition's marks are heeded.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum View {
    /// What can be seen. Restorations bind nobody.
    Surviving,
    /// The clay, with its restorations.
    Inscribed,
    /// What the editor says should be read.
    Edited,
}

pub(crate) fn demands(signs: &[Sign], view: View) -> SmallVec<[Demand; 12]> {
    let mut demands = SmallVec::new();
    for sign in signs {
        match *sign {
            Sign::Place { value, state, may_part } => {
                if let Some(demand) = demand_of_place(value, state, may_part, view) {
                    demands.push(demand);
                }
            }
            Sign::Corrected { ref read, ref written } => {
                let places = if view == View::Edited { read } else { written };
                for &place in places {
                    demands.push(Demand::Exactly(place));
                }
            }
            Sign::Lost { tens, units } => demands.push(Demand::One { tens, units }),
            Sign::Perhaps(value) => demands.push(Demand::Perhaps(value)),
            Sign::Gap | Sign::Measure(_) => demands.push(Demand::Anything),
        }
    }
    demands
}

/// `None` if the place is not there in this view.
fn demand_of_place(value: u8, state: State, may_part: bool, view: View) -> Option<Demand> {
    match (state, view) {
        (State::Omitted, View::Surviving | View::Inscribed) | (State::Surplus, View::Edited) => None,
        (State::Restored, View::Surviving) => Some(Demand::Anything),
        (State::UnitsRestored, View::Surviving) => Some(Demand::One { tens: Some(value / 10), units: None }),
        (State::TensRestored, View::Surviving) => Some(Demand::One { tens: None, units: Some(value % 10) }),
        _ => Some(if may_part { Demand::WholeOrParted(value) } else { Demand::Exactly(value) }),
    }
}

/// Each number of places that the demands so far may have used up, in ascending order.
type PlacesUsed = SmallVec<[usize; 16]>;

/// Whether a floating number's places meet the demands. Zeros at either end are free.
pub(crate) fn fits(demands: &[Demand], places: &[u8]) -> bool {
    let leading_zeros = demands.iter().take_while(|demand| matches!(demand, Demand::Exactly(0))).count();
    if leading_zeros == demands.len() {
        return leading_zeros > 0 && places == [0];
    }
    let mut used: PlacesUsed = smallvec![0];
    for &demand in &demands[leading_zeros..] {
        used = advance(&used, demand, places);
        if used.is_empty() {
            return false;
        }
    }
    used.contains(&places.len())
}

/// Meets one more demand, in every way that it can be met.
fn advance(used: &[usize], demand: Demand, places: &[u8]) -> PlacesUsed {
    let end = places.len();
    let place = |index: usize| places.get(index).copied().unwrap_or(0);
    let mut next = PlacesUsed::new();
    for &at in used {
        match demand {
            Demand::Anything => {
                next.extend(at..=end);
                break;
            }
            Demand::Perhaps(_) => next.push(at),
            Demand::WholeOrParted(value) if place(at) == value / 10 * 10 && place(at + 1) == value % 10 => {
                next.push((at + 2).min(end));
            }
            _ => {}
        }
        if demand.is_met_by(place(at)) {
            next.push((at + 1).min(end));
        }
    }
    next.sort_unstable();
    next.dedup();
    next
}

impl Demand {
    pub(in crate::tablet) fn is_met_by(self, place: u8) -> bool {
        match self {
            Demand::Exactly(value) | Demand::WholeOrParted(value) | Demand::Perhaps(value) => place == value,
            Demand::One { tens: Some(tens), units: Some(units) } => place / 10 == tens || place == units,
            Demand::One { tens: Some(tens), units: None } => place / 10 == tens,
            Demand::One { tens: None, units: Some(units) } => place % 10 == units,
            Demand::One { tens: None, units: None } | Demand::Anything => true,
        }
    }
}
