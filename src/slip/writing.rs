//! Slips of the stylus: what can happen to a row of places as it is written.

use super::{Cost, Kind};
use crate::number::Places;

/// No scribe wrote a number half as long. Longer ones admit no slips in their places.
pub(crate) const LONGEST: usize = 60;

/// The kinds of miswriting, and how many places each adds.
const KINDS: [(Kind, isize); 9] = [
    (Kind::WedgeMiscount, 0),
    (Kind::PlacesMerged, -1),
    (Kind::ZeroDropped, -1),
    (Kind::ZeroInserted, 1),
    (Kind::PlaceDropped, -1),
    (Kind::PlaceRepeated, 1),
    (Kind::PlacesSwapped, 0),
    (Kind::PlaceSplit, 1),
    (Kind::PlaceMisread, 0),
];

/// Calls `edit(at, removed, inserted, further bits)` for each slip of this kind.
fn edits(kind: Kind, places: &[u8], mut edit: impl FnMut(usize, usize, &[u8], u32)) {
    // A zero at either end would not show on clay, and the slip would be one of another kind.
    let mut edit = |at: usize, removed: usize, inserted: &[u8], bits: u32| {
        let (before, after) = (&places[..at], &places[at + removed..]);
        let first = before.first().or(inserted.first()).or(after.first());
        let last = after.last().or(inserted.last()).or(before.last());
        if first.is_some_and(|&place| place > 0) && last.is_some_and(|&place| place > 0) {
            edit(at, removed, inserted, bits);
        }
    };
    for (at, &place) in places.iter().enumerate() {
        let wedges = |other: u8| u32::from((place / 10).abs_diff(other / 10) + (place % 10).abs_diff(other % 10));
        // Of a run of equal places the first stands for all.
        let is_new = at == 0 || places[at - 1] != place;
        match (kind, places.get(at + 1).copied()) {
            (Kind::WedgeMiscount, _) => {
                let near = [place + 1, place.wrapping_sub(1), place + 10, place.wrapping_sub(10)];
                near.into_iter()
                    .filter(|&other| other < 60 && wedges(other) == 1)
                    .for_each(|other| edit(at, 1, &[other], 0));
            }
            (Kind::PlaceMisread, _) => {
                (0..60).filter(|&other| other != place).for_each(|other| edit(at, 1, &[other], wedges(other) - 1))
            }
            (Kind::PlaceSplit, _) => (1..place).for_each(|part| edit(at, 1, &[part, place - part], 0)),
            (Kind::PlacesMerged, Some(next)) if place > 0 && next > 0 && place + next < 60 => {
                edit(at, 2, &[place + next], 0)
            }
            (Kind::PlacesSwapped, Some(next)) if place != next => edit(at, 2, &[next, place], 0),
            (Kind::ZeroInserted, Some(_)) if place > 0 => edit(at + 1, 0, &[0], 0),
            (Kind::ZeroDropped, _) if place == 0 && is_new => edit(at, 1, &[], 0),
            (Kind::PlaceDropped, _) if place > 0 && is_new => edit(at, 1, &[], 0),
            (Kind::PlaceRepeated, _) if place > 0 && is_new => edit(at, 0, &[place], 0),
            _ => {}
        }
    }
}

/// Which miswritings are wanted.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    /// Whether the kinds with very many outcomes are.
    pub wide: bool,
    /// The most that one may cost.
    pub ceiling: Cost,
    /// The fewest and the most places that it may leave.
    pub lengths: (usize, usize),
}

impl Wanted {
    pub const ALL: Wanted = Wanted { wide: true, ceiling: Cost::ENDLESS, lengths: (0, usize::MAX) };
}

/// Calls `written` with each miswriting of these places.
pub(crate) fn miswritings(places: &[u8], wanted: Wanted, mut written: impl FnMut(Kind, Cost, &[u8])) {
    let mut wrong = Places::new();
    for (kind, growth) in KINDS.into_iter().filter(|_| places.len() <= LONGEST) {
        let length = places.len().saturating_add_signed(growth);
        if (kind.is_wide() && !wanted.wide)
            || kind.cost(1) > wanted.ceiling
            || length < wanted.lengths.0
            || length > wanted.lengths.1
        {
            continue;
        }
        let mut outcomes = 0;
        edits(kind, places, |_, _, _, _| outcomes += 1);
        let cost = kind.cost(outcomes);
        edits(kind, places, |at, removed, inserted, bits| {
            if cost + Cost::bits(bits) <= wanted.ceiling {
                wrong.clear();
                [&places[..at], inserted, &places[at + removed..]]
                    .into_iter()
                    .for_each(|part| wrong.extend_from_slice(part));
                written(kind, cost + Cost::bits(bits), &wrong);
            }
        });
    }
}

/// Whether one miswriting could turn one row into the other. None touches more than two places.
pub(crate) fn are_near(a: &[u8], b: &[u8]) -> bool {
    let head = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let tail = a[head..].iter().rev().zip(b[head..].iter().rev()).take_while(|(x, y)| x == y).count();
    a.len().max(b.len()) - head - tail <= 2 && a.len().abs_diff(b.len()) <= 1
}
