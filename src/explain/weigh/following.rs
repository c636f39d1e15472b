//! Gives a hypothesis the odds and the share that the search gives the same account in the script that it follows.
//!
//! A story made for one row can hide its answer in its constants. A script for the whole tablet cannot.

use crate::explain::course::{Course, meter_for};
use crate::explain::request::{MOST_SLIPS, Search};
use crate::explain::scene::Scene;
use crate::explain::search::replay::Replay;
use crate::input::{Result, Source};
use crate::machine::Flow;
use crate::report::{Explanation, Hypothesis, HypothesisCell, Report, Verdict};
use crate::run::{Compared, Interpreter, KeepAll, Trial};
use crate::slip::{Cost, Rates, Site, SlipFacts};

/// The same slips may cost so much more in another script, which has more for a scribe to mistake.
const COST_MARGIN: Cost = Cost::bits(8);

/// The figures of an account, or else why a hypothesis has none.
type Figures = std::result::Result<Explanation, String>;

pub(crate) fn weigh_against(
    following: Option<&Source>,
    trial: &Trial<'_, '_>,
    rates: &Rates,
    hypothesis: &mut Hypothesis,
) -> Result<()> {
    // A script that cannot be run is an error, whatever the verdict.
    let followed = following.map(|script| FollowedScript::run(script, trial)).transpose()?;
    let figures = match (hypothesis.verdict, hypothesis.cells.iter().find(|cell| cell.is_at_issue()), followed) {
        (Verdict::Fails, ..) => Err("it does not reach the clay".into()),
        (_, None, _) => Err("the procedure gives what the clay has without any slip".into()),
        (Verdict::Asserts, ..) => Err("a slip has no name, and so no rate".into()),
        (_, _, None) => Err("it follows no script for the whole tablet, and a story made for one row could hide its \
            answer in its numbers. Name one after its row, with `following` and the script in quotation marks"
            .into()),
        (_, Some(cell), Some(followed)) => followed.figures(trial, rates, hypothesis, cell)?,
    };
    match figures {
        Ok(explanation) => {
            hypothesis.odds = Some(explanation.odds);
            hypothesis.odds_range = Some(explanation.odds_range);
            hypothesis.share = Some(explanation.share);
            hypothesis.share_range = Some(explanation.share_range);
        }
        Err(reason) => hypothesis.no_odds = Some(reason),
    }
    Ok(())
}

/// The script that a hypothesis follows, once it has been run.
struct FollowedScript<'s> {
    name: &'s str,
    interpreter: Interpreter,
}

impl<'s> FollowedScript<'s> {
    fn run(script: &'s Source, trial: &Trial<'_, '_>) -> Result<FollowedScript<'s>> {
        let mut interpreter = Interpreter::default().for_search();
        interpreter.run(script.clone(), trial.options, &mut Report::default(), &mut KeepAll)?;
        Ok(FollowedScript { name: script.name(), interpreter })
    }

    fn figures(
        &self,
        trial: &Trial<'_, '_>,
        rates: &Rates,
        hypothesis: &Hypothesis,
        cell: &HypothesisCell,
    ) -> Result<Figures> {
        let name = self.name;
        let program = self.interpreter.program();
        let grid = &trial.program.tablets[trial.tablet].grid;
        let is_same_tablet = |compared: &&Compared| program.tablets[compared.tablet].grid.has_same_cells(grid);
        let Some(compared) = self.interpreter.comparisons().iter().rfind(is_same_tablet) else {
            return Ok(Err(format!("{name} does not end in a comparison with {}", grid.name)));
        };
        if let Some(reason) = compared.short_of_whole(grid) {
            return Ok(Err(format!("{name} does not generate the whole tablet: {reason}")));
        }
        let place = format!("{}-{}", cell.row, cell.column);
        let search = Search {
            slips: hypothesis.slips.len().clamp(2, MOST_SLIPS),
            row: Some(cell.row.clone()),
            column: Some(cell.column.clone()),
            ..Search::default()
        };
        let course = || Course::new(program, trial.options, rates, compared, &search);
        let located = compared.findings.iter().find(|located| search.wants(&located.finding));
        let Some(scene) = located.and_then(|located| course().scene(located)) else {
            return Ok(Err(format!("{name} finds nothing wrong in {place}")));
        };
        if let Some(stranger) = foreign_value(&scene, hypothesis, cell) {
            return Ok(Err(format!("it works with {stranger}, which is no value of that row in {name}")));
        }
        // An account that is too improbable for the usual search is sought again.
        for at_least in [Cost::NONE, hypothesis.cost.unwrap_or_default() + COST_MARGIN] {
            let mut course = course();
            course.at_least = at_least;
            let Ok(meter) = meter_for(std::slice::from_ref(&course), &search, trial.options) else {
                return Ok(Err(format!("a search of {name} for so many slips would take too long")));
            };
            let mut explanations = course.explain(&meter).into_iter().flat_map(|(_, finding)| finding.explanations);
            if let Some(same) = explanations.find(|explanation| has_same_slips(explanation, hypothesis)) {
                return Ok(Ok(same));
            }
        }
        Ok(Err(format!(
            "it is not one of the accounts of {place} in {name}, where these slips cannot be made with these numbers, \
            or not all are needed"
        )))
    }
}

/// A number that the hypothesis starts from or means to copy, and that the script's row does not have.
fn foreign_value(scene: &Scene<'_>, hypothesis: &Hypothesis, cell: &HypothesisCell) -> Option<String> {
    let mut values = Vec::new();
    let mut replay = Replay::new(scene.machine(), &[]);
    replay.collects = true;
    while let Ok(Some(Flow::On | Flow::Copied)) = replay.step() {
        for passed in &replay.sites {
            if let Site::Value { value, .. } = &passed.site {
                values.push(value.unscaled());
            }
        }
    }
    if let Some(target) = &scene.measure {
        if cell.meant_measure.as_ref().is_some_and(|meant| *meant != target.meant.printed()) {
            return cell.meant_measure.clone();
        }
    } else if let Some(meant) = cell.meant.as_ref().filter(|meant| !meant.matches(&scene.meant)) {
        return Some(meant.to_string());
    }
    let taken =
        hypothesis.meant.lines.iter().filter(|line| line.is_taken).flat_map(|line| line.values.iter().flatten());
    taken.into_iter().find(|value| !values.contains(&value.unscaled())).map(ToString::to_string)
}

fn has_same_slips(explanation: &Explanation, hypothesis: &Hypothesis) -> bool {
    let marked: Vec<&SlipFacts> = hypothesis.slips.iter().filter_map(|slip| slip.facts.as_ref()).collect();
    explanation.variants.iter().any(|facts| {
        let times = |one: &SlipFacts| facts.iter().filter(|other| *other == one).count();
        facts.len() == marked.len()
            && marked.iter().all(|one| times(one) == marked.iter().filter(|other| *other == one).count())
    })
}
