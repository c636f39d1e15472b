//! Slips of the stylus: what can happen to one place of a number as it is written.

/// A regular number of several places mostly ends in a multiple of 12, 15 or 20, by which a scribe knew its factors.
const FAMILIAR_ENDINGS: [u8; 9] = [12, 15, 20, 24, 30, 36, 40, 45, 48];

/// The place that is about to be written.
#[derive(Clone, Copy)]
pub(super) struct WritingSite {
    pub place: u8,
    pub next: Option<u8>,
    /// To drop or repeat any of a run of equal places gives the same number, so the first stands for all.
    pub starts_run: bool,
    pub is_first: bool,
}

/// What is written in place of one or two places.
#[derive(Clone, Copy)]
pub(super) struct Replacement<'a> {
    pub removed: usize,
    pub inserted: &'a [u8],
    /// What this costs beyond any slip of its kind.
    pub further_bits: u32,
}

impl Replacement<'_> {
    fn of_one(inserted: &[u8]) -> Replacement<'_> {
        Replacement { removed: 1, inserted, further_bits: 0 }
    }

    fn of_two(inserted: &[u8]) -> Replacement<'_> {
        Replacement { removed: 2, inserted, further_bits: 0 }
    }
}

/// How many wedges, of tens and of units, must be added or taken away to make one place the other.
pub(crate) fn wedges_between(a: u8, b: u8) -> u32 {
    u32::from((a / 10).abs_diff(b / 10) + (a % 10).abs_diff(b % 10))
}

pub(super) fn wedge_miscount(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    let place = site.place;
    for other in [place + 1, place.wrapping_sub(1), place + 10, place.wrapping_sub(10)] {
        if other < 60 && wedges_between(place, other) == 1 {
            offer(Replacement::of_one(&[other]));
        }
    }
}

pub(super) fn places_merged(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    let Some(next) = site.next else { return };
    if site.place > 0 && next > 0 && site.place + next < 60 {
        offer(Replacement::of_two(&[site.place + next]));
    }
}

pub(super) fn zero_dropped(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    if site.place == 0 && site.starts_run {
        offer(Replacement::of_one(&[]));
    }
}

pub(super) fn zero_inserted(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    if site.place > 0 && site.next.is_some() {
        offer(Replacement::of_one(&[site.place, 0]));
    }
}

pub(super) fn place_dropped(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    if site.place > 0 && site.starts_run {
        offer(Replacement::of_one(&[]));
    }
}

pub(super) fn place_repeated(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    if site.place > 0 && site.starts_run {
        offer(Replacement::of_one(&[site.place, site.place]));
    }
}

pub(super) fn places_swapped(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    let Some(next) = site.next else { return };
    if site.place != next {
        offer(Replacement::of_two(&[next, site.place]));
    }
}

pub(super) fn place_split(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    for part in 1..site.place {
        offer(Replacement::of_one(&[part, site.place - part]));
    }
}

/// Each wrong wedge after the first costs a bit more.
pub(super) fn place_misread(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    for other in 0..60 {
        if other != site.place {
            offer(Replacement { removed: 1, inserted: &[other], further_bits: wedges_between(site.place, other) - 1 });
        }
    }
}

/// Offers the place with each other count of units that differs from its own by a wanted number of wedges.
fn with_other_units(place: u8, is_wanted: impl Fn(u8) -> bool, offer: &mut impl FnMut(Replacement<'_>)) {
    for units in 0..10 {
        if is_wanted((place % 10).abs_diff(units)) {
            offer(Replacement::of_one(&[place / 10 * 10 + units]));
        }
    }
}

/// The same for its tens.
fn with_other_tens(place: u8, is_wanted: impl Fn(u8) -> bool, offer: &mut impl FnMut(Replacement<'_>)) {
    for tens in 0..6 {
        if is_wanted((place / 10).abs_diff(tens)) {
            offer(Replacement::of_one(&[tens * 10 + place % 10]));
        }
    }
}

/// Units are written in rows of three, so 13 for 16 is one row.
pub(super) fn wedge_row(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    with_other_units(site.place, |wedges| wedges == 3, offer);
}

pub(super) fn two_wedges(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    with_other_units(site.place, |wedges| wedges == 2, offer);
    with_other_tens(site.place, |wedges| wedges == 2, offer);
}

/// The tens stay and the units are wrong, or the reverse, by more wedges than any other kind has.
pub(super) fn digit_misread(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    with_other_units(site.place, |wedges| wedges > 3, offer);
    with_other_tens(site.place, |wedges| wedges > 2, offer);
}

/// The right count of the wrong sort of wedge, as in 5 for 50.
pub(super) fn tens_for_units(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    match (site.place / 10, site.place % 10) {
        (0, units @ 1..6) => offer(Replacement::of_one(&[units * 10])),
        (tens @ 1.., 0) => offer(Replacement::of_one(&[tens])),
        _ => {}
    }
}

/// 29 for 30 is one less in counting, though ten wedges differ.
pub(super) fn across_a_ten(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    match (site.place / 10, site.place % 10) {
        (..5, 9) => offer(Replacement::of_one(&[site.place + 1])),
        (1.., 0) => offer(Replacement::of_one(&[site.place - 1])),
        _ => {}
    }
}

pub(super) fn leading_one_lost(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    if site.is_first && site.place == 1 {
        offer(Replacement::of_one(&[]));
    }
}

pub(super) fn familiar_ending(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    if site.is_first || site.next.is_some() {
        return;
    }
    for ending in FAMILIAR_ENDINGS {
        if wedges_between(site.place, ending) > 1 {
            offer(Replacement::of_one(&[ending]));
        }
    }
}

/// As in 06 13 for 03 16. With equal tens, that would be the two whole places changed over.
pub(super) fn units_swapped(site: WritingSite, offer: &mut impl FnMut(Replacement<'_>)) {
    let (place, Some(next)) = (site.place, site.next) else { return };
    if place % 10 != next % 10 && place / 10 != next / 10 {
        offer(Replacement::of_two(&[place / 10 * 10 + next % 10, next / 10 * 10 + place % 10]));
    }
}
