//! The short cut to a site's probability of slipping gives what its offers add up to.

use super::planted::{KINDS_OF_MEASURES, scribes};
use crate::Options;
use crate::slip::{Kind, Rates, exposure, offers};

#[test]
fn exposure_is_the_sum_of_the_offers() {
    let rates = Rates::of(&Options::default()).unwrap();
    let mut is_offered = [false; Kind::ALL.len()];
    for scribe in scribes() {
        for row in 0..scribe.clay.len() {
            let neighbours = scribe.neighbours(row);
            scribe.work(row, 1, |site| {
                let mut sums = [0.0; Kind::ALL.len()];
                for offer in offers(site, &neighbours, true) {
                    sums[offer.kind as usize] += rates.probability(offer.kind, offer.cost) / rates.of_kind(offer.kind);
                    is_offered[offer.kind as usize] = true;
                }
                for ((kind, quick), sum) in Kind::ALL.iter().zip(exposure(site, &neighbours)).zip(sums) {
                    // Costs are rounded to a hundredth of a bit.
                    assert!((quick - sum).abs() <= 0.004 * sum, "{kind:?}: {quick} for {sum} at {site:?}");
                }
                None
            });
        }
    }
    // These procedures have no measures. tests/all/measure_slips.rs finds the kinds that need them.
    for (kind, is_offered) in Kind::ALL.iter().zip(is_offered) {
        assert_eq!(is_offered, !KINDS_OF_MEASURES.contains(kind), "{kind:?}");
    }
}
