//! The probability of a reading by each way of a blind error, which explains nothing. No way gives the right number, and
//! each is a whole distribution over the others. The rates say what each way weighs.

use crate::number::Places;
use crate::slip::{BlindChances, BlindWay, are_near, wedges_between};
use crate::tablet::{Grid, Pattern};

/// In a longer number, a blind error in one place is taken for any number.
const MOST_PLACES: usize = 60;

/// A length that differs from the right one by more than this has no probability worth adding.
const FURTHEST_LENGTH: usize = 60;

/// Whether one slip in the places of a number could make it fit. If in doubt, it could.
#[inline]
pub(crate) fn is_near(pattern: &Pattern, places: &[u8]) -> bool {
    if let Some(whole) = pattern.whole() {
        return are_near(places, whole);
    }
    let lengths =
        |part: &[u8]| [part.len(), part.len() + 1, part.len().saturating_sub(1)].map(|length| length.min(places.len()));
    let (head, tail) = (pattern.head(), pattern.tail());
    lengths(tail).iter().any(|&length| are_near(&places[places.len() - length..], tail))
        && lengths(head).iter().any(|&length| are_near(&places[..length], head))
}

/// The numbers of a tablet, but for one cell's, each once.
#[derive(Default)]
pub(crate) struct Elsewhere<'g> {
    all: &'g [(Places, u32)],
    /// The cell's own number, if no other cell has it.
    own: Option<Places>,
}

impl<'g> Elsewhere<'g> {
    pub fn in_tablet(grid: &'g Grid, row: usize, column: usize) -> Elsewhere<'g> {
        let mut elsewhere = Elsewhere { all: grid.numbers(), own: None };
        let own = grid.rows[row].cells[column].inscribed_places();
        elsewhere.own = own.filter(|own| elsewhere.cells_with(own) == 1);
        elsewhere
    }

    /// `numbers` are in order, each with the count of the cells that have it.
    #[cfg(test)]
    pub fn among(numbers: &'g [(Places, u32)]) -> Elsewhere<'g> {
        Elsewhere { all: numbers, own: None }
    }

    fn cells_with(&self, places: &[u8]) -> u32 {
        self.all.binary_search_by(|(known, _)| known[..].cmp(places)).map_or(0, |index| self.all[index].1)
    }

    fn has(&self, places: &[u8]) -> bool {
        self.cells_with(places) > 0 && self.own.as_deref() != Some(places)
    }

    /// The share of them that fit a pattern, among all but `meant`. `None` if there are no others.
    fn share_fitting(&self, pattern: &Pattern, meant: &[u8]) -> Option<f64> {
        let others = self.all.len() - usize::from(self.own.is_some()) - usize::from(self.has(meant));
        let fitting = match pattern.whole() {
            Some(whole) => usize::from(whole != meant && self.has(whole)),
            None => {
                let all = self.all.iter().map(|(places, _)| &places[..]);
                all.filter(|places| pattern.fits(places) && *places != meant && self.has(places)).count()
            }
        };
        if others == 0 { None } else { Some(fitting as f64 / others as f64) }
    }
}

/// The probability that each way of going wrong in `meant` leaves a number that fits what survives.
pub(crate) fn blind_chances(meant: &[u8], pattern: &Pattern, elsewhere: &Elsewhere<'_>) -> BlindChances {
    let is_short = meant.len() <= MOST_PLACES;
    BlindChances(BlindWay::ALL.map(|way| match way {
        BlindWay::NearMiss => is_short.then(|| by_near_miss(meant, 0, pattern) / meant.len() as f64),
        BlindWay::TwoNearMisses => (is_short && meant.len() > 1).then(|| by_two_near_misses(meant, pattern)),
        BlindWay::OneEdit => is_short.then(|| by_one_edit(meant, pattern, meant)),
        BlindWay::TwoEdits => is_short.then(|| by_two_edits(meant, pattern)),
        BlindWay::Elsewhere => elsewhere.share_fitting(pattern, meant),
        BlindWay::AnyNumber => Some(any_number(meant, pattern)),
    }))
}

/// Calls `missed` with each other value of the place at this index, and its probability. Each wedge that differs halves that.
fn near_misses(places: &[u8], at: usize, mut missed: impl FnMut(&[u8], f64)) {
    let least = u8::from(at == 0 || at + 1 == places.len());
    let others = || (least..60).filter(|&other| other != places[at]);
    let weight = |other: u8| 1.0 / f64::from(1u32 << wedges_between(places[at], other));
    let all: f64 = others().map(weight).sum();
    let mut wrong = Places::from_slice(places);
    for other in others() {
        wrong[at] = other;
        missed(&wrong, weight(other) / all);
    }
}

/// The probability that a near miss fits the pattern, added up over the places from the index `first` on.
fn by_near_miss(places: &[u8], first: usize, pattern: &Pattern) -> f64 {
    let mut fitting = 0.0;
    if is_near(pattern, places) {
        for at in first..places.len() {
            near_misses(places, at, |wrong, probability| {
                if pattern.fits(wrong) {
                    fitting += probability;
                }
            });
        }
    }
    fitting
}

/// Any two places are as likely to be the wrong ones as any other two.
fn by_two_near_misses(meant: &[u8], pattern: &Pattern) -> f64 {
    let mut fitting = 0.0;
    for at in 0..meant.len() {
        near_misses(meant, at, |once, probability| fitting += probability * by_near_miss(once, at + 1, pattern));
    }
    fitting / (meant.len() * (meant.len() - 1) / 2) as f64
}

/// Each place more or fewer than the right number has makes a length half as probable.
fn any_number(meant: &[u8], pattern: &Pattern) -> f64 {
    let mut fitting = 0.0;
    let mut all = 0.0;
    for length in meant.len().saturating_sub(FURTHEST_LENGTH).max(1)..=meant.len() + FURTHEST_LENGTH {
        let weight = libm::pow(0.5, length.abs_diff(meant.len()) as f64);
        all += weight;
        if pattern.whole().is_none_or(|whole| whole.len() == length) {
            fitting += weight * pattern.share_of_length(length);
        }
    }
    let right =
        libm::pow(59.0, -(meant.len().min(2) as f64)) * libm::pow(60.0, -(meant.len().saturating_sub(2) as f64));
    (fitting - if pattern.fits(meant) { right } else { 0.0 }) / (all - right)
}

/// The probability of each single change, loss and gain in a number of so many places.
struct EditOdds {
    change: f64,
    loss: f64,
    gain: f64,
}

impl EditOdds {
    /// Half of all edits change a place, and the rest lose or gain one. A number's only place cannot be lost.
    fn of(length: usize) -> EditOdds {
        let changes = (59 * length - length.min(2)) as f64;
        let gains = (60 * (length + 1) - 2) as f64;
        if length == 1 {
            return EditOdds { change: 0.5 / changes, loss: 0.0, gain: 0.5 / gains };
        }
        EditOdds { change: 0.5 / changes, loss: 0.25 / length as f64, gain: 0.25 / gains }
    }
}

/// The places without one, and without the zeros that its loss leaves at an end.
fn without(places: &[u8], at: usize) -> Places {
    let mut rest: Places =
        places[..at].iter().chain(&places[at + 1..]).copied().skip_while(|&place| place == 0).collect();
    while rest.last() == Some(&0) {
        rest.pop();
    }
    rest
}

/// Calls `edited` with each result of one edit, and its probability.
fn edits(places: &[u8], mut edited: impl FnMut(&[u8], f64)) {
    let length = places.len();
    let odds = EditOdds::of(length);
    let mut wrong = Places::from_slice(places);
    for at in 0..length {
        for place in (u8::from(at == 0 || at + 1 == length)..60).filter(|&place| place != places[at]) {
            wrong[at] = place;
            edited(&wrong, odds.change);
        }
        wrong[at] = places[at];
        if length > 1 {
            edited(&without(places, at), odds.loss);
        }
    }
    for at in 0..=length {
        wrong.insert(at, 0);
        for place in u8::from(at == 0 || at == length)..60 {
            wrong[at] = place;
            edited(&wrong, odds.gain);
        }
        wrong.remove(at);
    }
}

/// The probability that one edit makes the first number the second.
fn edit_between(from: &[u8], to: &[u8]) -> f64 {
    let odds = EditOdds::of(from.len());
    if to.len() == from.len() {
        let differences = from.iter().zip(to).filter(|(a, b)| a != b).count();
        return if differences == 1 { odds.change } else { 0.0 };
    }
    if to.len() == from.len() + 1 {
        let is_gained = |&at: &usize| to[..at] == from[..at] && to[at + 1..] == from[at..];
        return odds.gain * (0..to.len()).filter(is_gained).count() as f64;
    }
    odds.loss * (0..from.len()).filter(|&at| without(from, at)[..] == *to).count() as f64
}

/// The probability that one edit of `from` fits the pattern, and is not the right number.
fn by_one_edit(from: &[u8], pattern: &Pattern, meant: &[u8]) -> f64 {
    if let Some(whole) = pattern.whole() {
        return if whole == meant { 0.0 } else { edit_between(from, whole) };
    }
    let mut fitting = 0.0;
    // A loss at an end takes the zeros beside it too, and so may go further than any other edit.
    if is_near(pattern, from) || (from.len() > 2 && (from[1] == 0 || from[from.len() - 2] == 0)) {
        edits(from, |wrong, probability| {
            if pattern.fits(wrong) && wrong != meant {
                fitting += probability;
            }
        });
    }
    fitting
}

fn by_two_edits(meant: &[u8], pattern: &Pattern) -> f64 {
    let mut fitting = 0.0;
    let mut undone = 0.0;
    edits(meant, |once, probability| {
        fitting += probability * by_one_edit(once, pattern, meant);
        undone += probability * edit_between(once, meant);
    });
    fitting / (1.0 - undone)
}
