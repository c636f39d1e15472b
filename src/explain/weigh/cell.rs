//! The probability that a number of the working comes to stand on the clay as a cell's reading.

use rustc_hash::FxHashMap;

use super::probabilities::{Probabilities, SCALES};
use crate::explain::scene::blind::{Elsewhere, blind_chances, is_near};
use crate::number::Places;
use crate::slip::{Kind, Neighbours, Rates, Site, Wanted, exposure, miswritings};
use crate::tablet::{Grid, Pattern, Reading};

pub(super) const BLIND_ERROR: &str = "blind error";

/// One way or several to a reading.
#[derive(Clone, Default)]
pub(super) struct Ways {
    pub probability: Probabilities,
    /// The slips of the likeliest.
    pub causes: Vec<&'static str>,
    likeliest: f64,
}

impl Ways {
    pub fn add(&mut self, probability: &Probabilities, causes: impl FnOnce() -> Vec<&'static str>) {
        self.probability.add(probability);
        if probability.fitted() > self.likeliest {
            self.likeliest = probability.fitted();
            self.causes = causes();
        }
    }
}

pub(super) struct ClayCell<'a> {
    /// The real tablet's column.
    pub column: usize,
    pub pattern: Pattern,
    elsewhere: Elsewhere<'a>,
    rates: &'a Rates,
    known: FxHashMap<Places, Ways>,
}

impl<'a> ClayCell<'a> {
    pub fn new(grid: &'a Grid, row: usize, column: usize, reading: &Reading, rates: &'a Rates) -> ClayCell<'a> {
        let elsewhere = Elsewhere::in_tablet(grid, row, column);
        ClayCell { column, pattern: Pattern::surviving(reading), elsewhere, rates, known: FxHashMap::default() }
    }

    /// The ways from these places to the reading: a true copy, one or two miswritings, or a blind error.
    pub fn ways_from(&mut self, places: &Places) -> &Ways {
        if !self.known.contains_key(places) {
            let mut ways = Ways::default();
            self.miswrite(places, 1.0, &mut Vec::new(), &mut ways);
            if !self.pattern.fits(places) {
                let chances = blind_chances(places, &self.pattern, &self.elsewhere);
                let at = |rates: &Rates| rates.blind_error * chances.probability(&rates.blind_ways);
                let resampled = std::array::from_fn(|index| at(&self.rates.resampled()[index]));
                let blind = Probabilities { scaled: SCALES.map(|scale| scale * at(self.rates)), resampled };
                ways.add(&blind, || vec![BLIND_ERROR]);
            }
            self.known.insert(places.clone(), ways);
        }
        &self.known[places]
    }

    fn miswrite(&self, places: &[u8], probability: f64, kinds: &mut Vec<Kind>, ways: &mut Ways) {
        if self.pattern.fits(places) {
            let any_more = self.rates.of_any(&exposure(&Site::Writing(places.into()), &Neighbours::default()));
            let mut way = Probabilities::of_slips(probability, kinds, self.rates);
            way.allow_for(SCALES.map(|scale| (1.0 - scale * any_more) * (1.0 - scale * self.rates.blind_error)));
            ways.add(&way, || kinds.iter().map(|kind| kind.name()).collect());
        } else if kinds.is_empty() || (kinds.len() == 1 && is_near(&self.pattern, places)) {
            // Two places misread are far less probable than the same by a blind error, and slow to go through.
            let wide = !kinds.iter().any(|kind| kind.is_wide());
            let mut wanted = Wanted { wide, ..Wanted::ALL };
            if let Some(whole) = self.pattern.whole().filter(|_| !kinds.is_empty()) {
                (wanted.fewest, wanted.most) = (whole.len(), whole.len());
            }
            miswritings(places, wanted, |kind, cost, wrong| {
                if kinds.is_empty() || self.pattern.fits(wrong) {
                    kinds.push(kind);
                    self.miswrite(wrong, probability * self.rates.probability(kind, cost), kinds, ways);
                    kinds.pop();
                }
            });
        }
    }
}
