//! Tries each slip of writing at each place of a number, and prices what comes of it.

use super::catalogue::catalogue;
use super::cost::Cost;
use super::kind::Kind;
use super::rates::ByKind;
use super::site::MOST_PLACES;
use super::writing::{self, Replacement, WritingSite};
use crate::number::Places;

struct WritingKind {
    kind: Kind,
    /// How many places it adds.
    growth: isize,
}

macro_rules! define_writing_kinds {
    (
        writing { $($function:path, growth: $growth:literal => { $kind:ident $($declaration:tt)* })* }
        $($other_sections:tt)*
    ) => {
        const WRITING_KINDS: &[WritingKind] = &[$(WritingKind { kind: Kind::$kind, growth: $growth },)*];

        #[inline]
        fn replacements_at(kind: Kind, site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
            match kind {
                $(Kind::$kind => $function(site, offer),)*
                _ => {}
            }
        }
    };
}

catalogue!(define_writing_kinds);

/// Which miswritings are wanted.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    /// Whether the kinds with very many outcomes are.
    pub wide: bool,
    /// The most that one may cost.
    pub ceiling: Cost,
    /// The fewest places that it may leave.
    pub fewest: usize,
    /// The most.
    pub most: usize,
}

impl Wanted {
    pub const ALL: Wanted = Wanted { wide: true, ceiling: Cost::ENDLESS, fewest: 0, most: usize::MAX };

    fn admits(self, kind: Kind, length: usize) -> bool {
        (self.wide || !kind.is_wide()) && kind.cost(1) <= self.ceiling && (self.fewest..=self.most).contains(&length)
    }
}

/// Calls `written` with each miswriting of these places.
pub(crate) fn miswritings(places: &[u8], wanted: Wanted, written: impl FnMut(Kind, Cost, &[u8])) {
    if places.len() <= MOST_PLACES {
        each_miswriting(places, wanted, written);
    }
}

#[inline]
fn each_miswriting(places: &[u8], wanted: Wanted, mut written: impl FnMut(Kind, Cost, &[u8])) {
    let mut wrong = Places::new();
    for &WritingKind { kind, growth } in WRITING_KINDS {
        if !wanted.admits(kind, places.len().saturating_add_signed(growth)) {
            continue;
        }
        let mut outcomes = 0;
        replacements(kind, places, |_, _| outcomes += 1);
        let least_cost = kind.cost(outcomes);
        replacements(kind, places, |at, replacement| {
            let cost = least_cost + Cost::bits(replacement.further_bits);
            if cost <= wanted.ceiling {
                wrong.clear();
                wrong.extend_from_slice(&places[..at]);
                wrong.extend_from_slice(replacement.inserted);
                wrong.extend_from_slice(&places[at + replacement.removed..]);
                written(kind, cost, &wrong);
            }
        });
    }
}

/// Adds to each kind of miswriting how far these places are open to it, times a weight.
pub(super) fn add_exposure(places: &[u8], weight: f64, exposure: &mut ByKind) {
    if places.len() > MOST_PLACES {
        return;
    }
    for &WritingKind { kind, .. } in WRITING_KINDS {
        // In parts of 2^16, since each further bit halves an outcome's part.
        let mut parts: u64 = 0;
        let mut outcomes: u64 = 0;
        replacements(kind, places, |_, replacement| {
            parts += (1 << 16) >> replacement.further_bits;
            outcomes += 1;
        });
        if outcomes > 0 {
            exposure[kind as usize] += weight * parts as f64 / (outcomes << 16) as f64;
        }
    }
}

/// Calls `found` with each slip of this kind, and the index of the place at which it happens.
fn replacements(kind: Kind, places: &[u8], mut found: impl FnMut(usize, Replacement<'_>)) {
    for (at, &place) in places.iter().enumerate() {
        let starts_run = at == 0 || places[at - 1] != place;
        let site = WritingSite { place, next: places.get(at + 1).copied(), starts_run, is_first: at == 0 };
        replacements_at(kind, site, &mut |replacement| {
            if has_visible_ends(places, at, replacement) {
                found(at, replacement);
            }
        });
    }
}

/// A zero at either end would not show on clay, and the slip would be one of another kind.
#[inline]
fn has_visible_ends(places: &[u8], at: usize, replacement: Replacement<'_>) -> bool {
    let before = &places[..at];
    let after = &places[at + replacement.removed..];
    let first = before.first().or(replacement.inserted.first()).or(after.first());
    let last = after.last().or(replacement.inserted.last()).or(before.last());
    first.is_some_and(|&place| place > 0) && last.is_some_and(|&place| place > 0)
}

/// Whether one miswriting could turn one row into the other. None touches more than two places.
pub(crate) fn are_near(a: &[u8], b: &[u8]) -> bool {
    let head = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let tail = a[head..].iter().rev().zip(b[head..].iter().rev()).take_while(|(x, y)| x == y).count();
    a.len().max(b.len()) - head - tail <= 2 && a.len().abs_diff(b.len()) <= 1
}

/// Calls `found` with every number that one miswriting could make these places, and with some others. Each kind is
/// undone by another, but for a place left out, which may have been any.
pub(crate) fn possible_originals(places: &[u8], mut found: impl FnMut(&[u8])) {
    each_miswriting(places, Wanted::ALL, |_, _, original| found(original));
    let mut original = Places::from_slice(places);
    for at in 0..=places.len() {
        original.insert(at, 0);
        for place in 0..60 {
            original[at] = place;
            found(&original);
        }
        original.remove(at);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_miswriting_is_near_and_can_be_undone() {
        for places in [&[7][..], &[8, 1], &[1, 0, 5], &[20, 20, 39], &[1, 0, 0, 59, 30]] {
            miswritings(places, Wanted::ALL, |kind, _, wrong| {
                let mut is_undone = false;
                possible_originals(wrong, |original| is_undone |= original == places);
                assert!(is_undone && are_near(places, wrong), "{kind:?} of {places:?}: {wrong:?}");
            });
        }
    }
}
