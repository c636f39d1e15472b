//! What survives of a reading, made ready to be held against very many numbers.

use super::demand::{Demand, View, demands, fits};
use super::reading::Reading;
use crate::number::Places;

pub(crate) struct Pattern {
    demands: Vec<Demand>,
    /// The places with which whatever fits must begin, and those with which it must end.
    head: Places,
    tail: Places,
    /// Whether nothing is lost, so that those are the whole number.
    is_whole: bool,
}

/// The places that are demanded exactly, as far as the first that is not.
fn exact_run<'d>(demands: impl Iterator<Item = &'d Demand>) -> Places {
    demands.map_while(|demand| if let Demand::Exactly(place) = demand { Some(*place) } else { None }).collect()
}

fn without_end_zeros(places: &[u8]) -> Places {
    let start = places.iter().position(|&place| place > 0).unwrap_or(0);
    let end = places.iter().rposition(|&place| place > 0).map_or(0, |last| last + 1);
    places[start..end].into()
}

impl Pattern {
    /// An editor's restorations demand nothing.
    pub fn surviving(reading: &Reading) -> Pattern {
        let mut demands = demands(&reading.signs, View::Surviving).to_vec();
        demands.dedup_by(|a, b| matches!((a, b), (Demand::Anything, Demand::Anything)));
        let head = exact_run(demands.iter());
        let mut tail = exact_run(demands.iter().rev());
        tail.reverse();
        let is_whole = head.len() == demands.len() && head.iter().any(|&place| place > 0);
        Pattern { demands, head: without_end_zeros(&head), tail: without_end_zeros(&tail), is_whole }
    }

    /// The one number that fits, if nothing is lost.
    pub fn whole(&self) -> Option<&[u8]> {
        if self.is_whole { Some(&self.head) } else { None }
    }

    pub fn head(&self) -> &[u8] {
        &self.head
    }

    pub fn tail(&self) -> &[u8] {
        &self.tail
    }

    #[inline]
    pub fn fits(&self, places: &[u8]) -> bool {
        // Nearly all numbers fail in one of their last places, and this is quicker than a call to compare them.
        if places.iter().rev().zip(self.tail.iter().rev()).any(|(place, wanted)| place != wanted) {
            return false;
        }
        if self.is_whole {
            return self.head[..] == *places;
        }
        places.ends_with(&self.tail) && places.starts_with(&self.head) && fits(&self.demands, places)
    }

    /// The share of all numbers of so many places that fit. One that fits in two ways counts twice.
    pub fn share_of_length(&self, length: usize) -> f64 {
        // Clay shows no zero at either end, and only zeros beyond the last place.
        let share_at = |at: usize, is_met: &dyn Fn(u8) -> bool| {
            let places = if at >= length { 0..1 } else { u8::from(at == 0 || at + 1 == length)..60 };
            places.clone().filter(|&place| is_met(place)).count() as f64 / places.len() as f64
        };
        // For each count of places used up, the share of numbers that the demands so far have let through.
        let mut shares = vec![0.0; length + 1];
        shares[0] = 1.0;
        for demand in self.demands.iter().skip_while(|demand| matches!(demand, Demand::Exactly(0))) {
            let mut next = vec![0.0; length + 1];
            for (at, &share) in shares.iter().enumerate().filter(|(_, share)| **share > 0.0) {
                match *demand {
                    Demand::Anything => {
                        for later in &mut next[at..] {
                            *later += share;
                        }
                        continue;
                    }
                    Demand::Perhaps(_) => next[at] += share,
                    Demand::WholeOrParted(value) => {
                        let tens = share_at(at, &|place| place == value / 10 * 10);
                        next[(at + 2).min(length)] += share * tens * share_at(at + 1, &|place| place == value % 10);
                    }
                    _ => {}
                }
                next[(at + 1).min(length)] += share * share_at(at, &|place| demand.is_met_by(place));
            }
            shares = next;
        }
        shares[length].min(1.0)
    }
}
