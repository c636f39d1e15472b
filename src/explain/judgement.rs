//! Searches a scene, and gives each explanation its odds, its share and its chance.

use super::chance::census::Census;
use super::chance::curve::Curve;
use super::evidence::inquiry::Inquiry;
use super::evidence::stories::stories;
use super::request::Search;
use super::scene::{PLACE_BUDGET, Scene};
use super::search::replay::Account;
use super::search::walk::Meter;
use super::tell::explanations;
use crate::report::{Coverage, Explanation};
use crate::run::Compared;
use crate::slip::Cost;

/// What a search makes of one finding.
pub(super) struct Judgement {
    /// By their shares, the greatest first.
    pub explanations: Vec<Explanation>,
    pub unexplained: f64,
    pub coverage: Coverage,
    /// The cheapest account, which is the one that is carried into later rows.
    pub cheapest: Option<Account>,
}

/// Nothing that costs `at_least` or less is dropped.
pub(super) fn judge(
    scene: &Scene<'_>,
    compared: &Compared,
    search: &Search,
    at_least: Cost,
    meter: &Meter,
) -> Judgement {
    let mut inquiry = Inquiry::new(scene, search.slips, at_least, search.plain, meter);
    let stories = stories(scene, std::mem::take(&mut inquiry.accounts));
    let costs: Vec<Cost> = stories.iter().map(|story| story.best.cost).collect();
    let curve = curve(scene, &mut inquiry, search.slips, &costs);
    let cheapest = stories.first().map(|story| story.best.clone());
    let mut explanations = explanations(scene, compared, stories, &curve);

    let blind_share = scene.rates.blind_share;
    let mut all = blind_share;
    for explanation in &mut explanations {
        explanation.odds = inquiry.odds(explanation.probability);
        all += (1.0 - blind_share) * explanation.odds;
    }
    for explanation in &mut explanations {
        explanation.share = (1.0 - blind_share) * explanation.odds / all;
    }
    explanations.sort_by(|a, b| b.share.total_cmp(&a.share));
    let coverage = Coverage {
        slips: search.slips,
        exhaustive: !inquiry.effort.was_cut,
        runs: inquiry.effort.runs,
        dropped: inquiry.effort.dropped,
        dropped_probability: inquiry.untried,
        step_budget: scene.budget,
        place_budget: PLACE_BUDGET,
        follows_from: None,
        starts_from: None,
        blind: inquiry.blind,
        unslipped: inquiry.prospects.unslipped,
    };
    Judgement { explanations, unexplained: blind_share / all, coverage, cheapest }
}

/// The chance at each of these costs, which are in order.
fn curve(scene: &Scene<'_>, inquiry: &mut Inquiry<'_, '_>, slips: usize, costs: &[Cost]) -> Curve {
    if let Some(target) = &scene.measure {
        return Curve::of_measure(target, &inquiry.singles, slips);
    }
    let (true, Some(&least), Some(&ceiling)) = (scene.options.counts_chance, costs.first(), costs.last()) else {
        return Curve::estimated(scene, &inquiry.singles, slips, costs, inquiry.effort.was_cut);
    };
    let census = match inquiry.plain.take() {
        Some(plain) => plain.census,
        None => Census::new(scene, slips, true).with_working(scene, &inquiry.walk, ceiling),
    };
    Curve::counted(scene, census, least, ceiling)
}
