//! Finds the places in which a number on clay and a computed one differ.

use super::table::{Fragment, PrintedCell};
use crate::number::{Notation, Number};
use crate::report::{Agreement, ComparedCell};
use crate::tablet::{Place, Reading, State};

pub(super) struct MarkedPlace {
    pub place: Place,
    pub differs: bool,
    /// What stands before it: a sign, or the separator after the place before.
    before: String,
    /// What follows the last place.
    after: String,
}

/// A number on clay and the computed one. Either has no places if it is absent.
pub(super) struct MarkedPair {
    pub inscribed: Vec<MarkedPlace>,
    pub computed: Vec<MarkedPlace>,
}

impl MarkedPair {
    /// Places are marked only if the number `is_wrong`.
    pub fn new(
        inscribed: Option<&Reading>,
        computed: Option<&Number>,
        is_wrong: bool,
        notation: Notation,
    ) -> MarkedPair {
        if let (Some(reading), Some(number)) = (inscribed.filter(|reading| reading.size.is_some()), computed) {
            return MarkedPair::exact(reading, number, is_wrong, notation);
        }
        let values = computed.and_then(Number::places);
        let mut pair = MarkedPair {
            inscribed: inscribed.map(|reading| unmarked(reading, notation)).unwrap_or_default(),
            computed: values.as_ref().map(|values| unmarked(&Reading::of(values), notation)).unwrap_or_default(),
        };
        if is_wrong && let Some(reading) = inscribed {
            let values = values.unwrap_or_default();
            // Where all that survives is right, the error can only be in what is restored.
            pair.mark(&values, reading.survives_in(&values));
        }
        pair
    }

    /// Where sizes count, the places that differ are those at the same distance from the semicolon. A wrong sign marks all.
    fn exact(reading: &Reading, number: &Number, is_wrong: bool, notation: Notation) -> MarkedPair {
        let computed = Reading::of_exact(number).unwrap_or_else(Reading::lost);
        let mut pair = MarkedPair { inscribed: unmarked(reading, notation), computed: unmarked(&computed, notation) };
        if !is_wrong {
            return pair;
        }
        let whole_places = |reading: &Reading| reading.size.map_or(0, |size| i64::from(size.whole_places));
        let offset = whole_places(&computed) - whole_places(reading);
        let has_other_sign = reading.is_negative() != computed.is_negative();
        let values = |places: &[MarkedPlace]| places.iter().map(|marked| marked.place.value).collect::<Vec<_>>();
        let (ours, theirs) = (values(&pair.inscribed), values(&pair.computed));
        for (places, others, offset) in [(&mut pair.inscribed, theirs, offset), (&mut pair.computed, ours, -offset)] {
            for (index, marked) in (0..).zip(places) {
                let other =
                    usize::try_from(index + offset).ok().and_then(|at| others.get(at).copied()).unwrap_or(Some(0));
                marked.differs = has_other_sign || marked.place.value.zip(other).is_some_and(|(a, b)| a != b);
            }
        }
        pair
    }

    /// A measure has no places, and differs as a whole.
    pub fn of_cell(cell: &ComparedCell, notation: Notation) -> MarkedPair {
        if cell.is_exact
            && cell.inscribed.as_ref().is_none_or(|reading| reading.size.is_none())
            && let Some(computed) = cell.computed.as_ref().and_then(Reading::of_exact)
        {
            let alone = MarkedPair::new(cell.inscribed.as_ref(), None, false, notation);
            return MarkedPair { computed: unmarked(&computed, notation), ..alone };
        }
        let Some(right) = &cell.computed_measure else {
            return MarkedPair::new(cell.inscribed.as_ref(), cell.computed.as_ref(), is_wrong(cell), notation);
        };
        let mut pair = MarkedPair::new(cell.inscribed.as_ref(), None, false, notation);
        pair.computed = unmarked(&Reading::of_measure(right), notation);
        for place in pair.inscribed.iter_mut().chain(&mut pair.computed) {
            place.differs = is_wrong(cell);
        }
        pair
    }

    /// Marks what lies between the places that agree at the start and those that agree at the end.
    fn mark(&mut self, values: &[u8], blames_restorations: bool) {
        let is_open = |place: &Place| place.value.is_none() || (place.state == State::Restored && !blames_restorations);
        let agrees = |(ours, value): &(&MarkedPlace, &u8)| {
            ours.place.value == Some(**value) || (is_open(&ours.place) && !ours.is_break())
        };
        let head = self.inscribed.iter().zip(values).take_while(agrees).count();
        let tail = self.inscribed[head..].iter().rev().zip(values[head..].iter().rev()).take_while(agrees).count();
        let length = self.inscribed.len();

        // With a place too many or too few, nothing says which places answer to which.
        if length != values.len() && !self.inscribed.iter().any(MarkedPlace::is_break) {
            for ours in &mut self.inscribed[head..length - tail] {
                ours.differs = !is_open(&ours.place);
            }
            for theirs in self.computed.iter_mut().take(values.len() - tail).skip(head) {
                theirs.differs = true;
            }
            return;
        }

        // A break of unknown length at one end leaves the other to go by.
        let is_from_end = self.inscribed.get(head).is_some_and(MarkedPlace::is_break);
        for at in head..length - tail {
            let opposite = if is_from_end { (at + values.len()).checked_sub(length) } else { Some(at) };
            let value = opposite.and_then(|index| values.get(index)).copied();
            let ours = &mut self.inscribed[at];
            ours.differs = ours.place.value != value && !is_open(&ours.place);
            if let Some(theirs) = opposite.and_then(|index| self.computed.get_mut(index)) {
                theirs.differs = ours.differs;
            }
        }
    }
}

impl MarkedPlace {
    /// Whether it stands for an unknown number of lost places.
    fn is_break(&self) -> bool {
        self.place.is_break()
    }

    fn is_restored(&self) -> bool {
        self.place.state == State::Restored
    }
}

fn unmarked(reading: &Reading, notation: Notation) -> Vec<MarkedPlace> {
    let mut joints = reading.joints(notation);
    let after = joints.pop().unwrap_or_default();
    let marked = |(place, before)| MarkedPlace { place, differs: false, before, after: String::new() };
    let mut places: Vec<MarkedPlace> = reading.places(notation).into_iter().zip(joints).map(marked).collect();
    if let Some(last) = places.last_mut() {
        last.after = after;
    }
    places
}

/// The places of one number, with the editor's brackets around what is restored.
pub(super) fn cell(places: &[MarkedPlace]) -> PrintedCell {
    let mut fragments = Vec::new();
    let mut push = |text: &str, is_restored: bool, differs: bool| {
        if !text.is_empty() {
            fragments.push(Fragment { text: text.into(), is_restored, differs });
        }
    };
    for (index, here) in places.iter().enumerate() {
        let before = places[..index].last();
        let is_restored = before.is_some_and(MarkedPlace::is_restored) && here.is_restored();
        push(&here.before, is_restored, before.is_none_or(|before| before.differs) && here.differs);
        let text = &here.place.text;
        let (tens, units) = text.split_at(text.char_indices().last().map_or(0, |(at, _)| at));
        match here.place.state {
            State::UnitsRestored => {
                push(tens, false, here.differs);
                push(&format!("[{units}]"), true, here.differs);
            }
            State::TensRestored => {
                push(&format!("[{tens}]"), true, here.differs);
                push(units, false, here.differs);
            }
            State::Restored => {
                if !before.is_some_and(MarkedPlace::is_restored) {
                    push("[", true, false);
                }
                push(text, true, here.differs);
                if !places.get(index + 1).is_some_and(MarkedPlace::is_restored) {
                    push("]", true, false);
                }
            }
            _ => push(text, false, here.differs),
        }
        push(&here.after, false, here.differs);
    }
    PrintedCell::Places(fragments)
}

pub(super) fn is_wrong(cell: &ComparedCell) -> bool {
    matches!(cell.agreement, Agreement::Finding(_) | Agreement::RestorationDiffers)
}

/// A reading as running text, with its brackets.
pub(super) fn bracketed(reading: &Reading, notation: Notation) -> String {
    cell(&unmarked(reading, notation)).plain()
}
