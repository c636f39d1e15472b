//! Searches a scene, and gives each explanation its odds, its share and its chance.

use std::sync::Arc;

use super::chance::{Census, give_chances};
use super::evidence::inquiry::Inquiry;
use super::evidence::stories::stories;
use super::evidence::worth::{Unexplained, give_worth};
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
    pub unexplained: Unexplained,
    pub surprise: f64,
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

    // Every explanation's probability has the same divisors, so this is the order of their shares too.
    explanations.sort_by(|a, b| b.probability.total_cmp(&a.probability));
    let likelihood = inquiry.likelihood(&explanations);
    let unexplained = give_worth(&likelihood, scene.rates, &mut explanations);
    let surprise = likelihood.surprise(scene.rates);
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
        blind: inquiry.blind.probability(&scene.rates.blind_ways),
        likelihood: Some(Arc::new(likelihood)),
    };
    Judgement { explanations, unexplained, surprise, coverage, cheapest }
}
