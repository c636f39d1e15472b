//! Finds the places in which a number on clay and a computed one differ.

use super::document::{Cell, Span};
use crate::number::{Notation, Number};
use crate::report::{Agreement, ComparedCell};
use crate::tablet::{Place, Reading, State};

/// For the inscribed number and for the computed one, whether each place is at odds with the other.
fn differences(inscribed: &[Place], computed: &[u8], blames_restorations: bool) -> [Vec<bool>; 2] {
    let is_open = |place: &Place| place.value.is_none() || (place.state == State::Restored && !blames_restorations);
    let same = |(place, value): &(&Place, &u8)| place.value == Some(**value) || (is_open(place) && place.text != "...");
    let head = inscribed.iter().zip(computed).take_while(same).count();
    let tail = inscribed[head..].iter().rev().zip(computed[head..].iter().rev()).take_while(same).count();
    let mut marks = [inscribed.len(), computed.len()]
        .map(|length| (0..length).map(|at| at >= head && at + tail < length).collect::<Vec<bool>>());
    // A break of unknown length at one end leaves the other to go by.
    let from_end = inscribed.get(head).is_some_and(|place| place.text == "...");
    if inscribed.len() == computed.len() || inscribed.iter().any(|place| place.text == "...") {
        marks[1].fill(false);
        for (at, place) in inscribed.iter().enumerate().take(inscribed.len() - tail).skip(head) {
            let theirs = if from_end { (at + computed.len()).checked_sub(inscribed.len()) } else { Some(at) };
            let differs = place.value != theirs.and_then(|theirs| computed.get(theirs)).copied() && !is_open(place);
            marks[0][at] = differs;
            theirs.and_then(|theirs| marks[1].get_mut(theirs)).into_iter().for_each(|mark| *mark = differs);
        }
    }
    marks[0].iter_mut().zip(inscribed).for_each(|(mark, place)| *mark &= !is_open(place));
    marks
}

/// The places of a reading, each with whether it is in error.
pub(super) fn marked(
    reading: &Reading,
    computed: Option<&Number>,
    is_wrong: bool,
    notation: Notation,
) -> (Vec<(Place, bool)>, Vec<bool>) {
    let (places, theirs) = (reading.places(notation), computed.and_then(Number::places).unwrap_or_default());
    let [ours, theirs] = match is_wrong {
        true => differences(&places, &theirs, reading.survives_in(&theirs)),
        false => [vec![false; places.len()], Vec::new()],
    };
    (places.into_iter().zip(ours).collect(), theirs)
}

/// Places as spans, with the editor's brackets around what is restored.
fn spans(places: &[(Place, bool)], notation: Notation) -> Cell {
    let is_restored = |index: usize| places.get(index).is_some_and(|(place, _)| place.state == State::Restored);
    let mut spans = Vec::new();
    let mut push = |text: &str, is_restored: bool, differs: bool| {
        spans.extend((!text.is_empty()).then(|| Span { text: text.into(), is_restored, differs }))
    };
    for (index, (place, differs)) in places.iter().enumerate() {
        let (before, here) = (is_restored(index.wrapping_sub(1)), is_restored(index));
        if index > 0 {
            push(&notation.separator().to_string(), before && here, *differs && places[index - 1].1);
        }
        let (tens, units) = place.text.split_at(place.text.char_indices().last().map_or(0, |(at, _)| at));
        match place.state {
            State::UnitsRestored => [(tens, false), (&format!("[{units}]"), true)]
                .into_iter()
                .for_each(|(text, lost)| push(text, lost, *differs)),
            State::TensRestored => [(format!("[{tens}]").as_str(), true), (units, false)]
                .into_iter()
                .for_each(|(text, lost)| push(text, lost, *differs)),
            _ => {
                push(if here && !before { "[" } else { "" }, true, false);
                push(&place.text, here, *differs);
                push(if here && !is_restored(index + 1) { "]" } else { "" }, true, false);
            }
        }
    }
    Cell::Places(spans)
}

/// The inscribed number and the computed one, with the places that differ marked in both.
pub(super) fn pair(
    inscribed: Option<&Reading>,
    computed: Option<&Number>,
    is_wrong: bool,
    notation: Notation,
) -> [Cell; 2] {
    let (ours, marks) = inscribed.map(|reading| marked(reading, computed, is_wrong, notation)).unwrap_or_default();
    let theirs =
        computed.and_then(Number::places).map(|places| Reading::of(&places).places(notation)).unwrap_or_default();
    let theirs: Vec<(Place, bool)> =
        theirs.into_iter().zip(marks.into_iter().chain(std::iter::repeat(false))).collect();
    [spans(&ours, notation), spans(&theirs, notation)]
}

pub(super) fn is_wrong(cell: &ComparedCell) -> bool {
    matches!(cell.agreement, Agreement::Finding(_) | Agreement::RestorationDiffers)
}

/// A reading as running text, with its brackets.
pub(super) fn bracketed(reading: &Reading, notation: Notation) -> String {
    pair(Some(reading), None, false, notation)[0].plain()
}
