//! Searches a scene, and gives each explanation its odds, its share and its chance.

use super::chance::{Census, give_chances};
use super::evidence::inquiry::Inquiry;
use super::evidence::stories::stories;
use super::request::Search;
use super::scene::{PLACE_BUDGET, Scene};
use super::search::meter::Meter;
use super::search::plain;
use super::search::replay::Account;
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
    let mut census = if search.plain { Some(Census::with_copying(scene, search.slips)) } else { None };
    let plain = census
        .as_mut()
        .map(|census| plain::search(scene, search.slips, &mut |places, slips, cost| census.note(places, slips, cost)));
    let mut inquiry = Inquiry::new(scene, search.slips, at_least, plain, meter);
    let stories = stories(scene, std::mem::take(&mut inquiry.accounts));
    let cheapest = stories.first().map(|story| story.best.clone());
    let mut explanations = explanations(scene, compared, stories);
    give_chances(scene, &inquiry, search.slips, census, &mut explanations);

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
