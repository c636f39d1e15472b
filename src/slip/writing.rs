//! Slips of the stylus: what can happen to one place of a number as it is written.

/// The place that is about to be written.
#[derive(Clone, Copy)]
pub(super) struct WritingSite {
    pub place: u8,
    pub next: Option<u8>,
    /// To drop or repeat any of a run of equal places gives the same number, so the first stands for all.
    pub starts_run: bool,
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
fn wedges_between(a: u8, b: u8) -> u32 {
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
