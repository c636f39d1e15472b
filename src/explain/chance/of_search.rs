//! The chances of the explanations that a search has found.

use super::census::Census;
use super::curve::Curve;
use crate::explain::evidence::inquiry::Inquiry;
use crate::explain::scene::Scene;
use crate::report::Explanation;
use crate::slip::Cost;

/// `explanations` has the cheapest first, and was sought with `slips` slips. `taken` is the census of the plain search, if
/// that was made.
pub(crate) fn give_chances(
    scene: &Scene<'_>,
    inquiry: &Inquiry<'_, '_>,
    slips: usize,
    taken: Option<Census>,
    explanations: &mut [Explanation],
) {
    let costs: Vec<Cost> = explanations.iter().map(|explanation| explanation.cost).collect();
    let (Some(&least), Some(&ceiling)) = (costs.first(), costs.last()) else { return };
    let curve = if let Some(target) = &scene.measure {
        Curve::of_measure(target, &inquiry.singles, slips)
    } else if scene.options.counts_chance {
        let walked = || Census::new(scene, slips, true).with_working(scene, &inquiry.walk, ceiling);
        Curve::counted(scene, taken.unwrap_or_else(walked), least, ceiling)
    } else {
        Curve::estimated(scene, &inquiry.singles, slips, &costs, inquiry.effort.was_cut)
    };
    for explanation in explanations {
        explanation.chance = curve.at(explanation.cost);
    }
}
