//! The chance of a hypothesis, which is what a search of its own procedure would give it.

use super::census::Census;
use super::curve::Curve;
use crate::explain::request::MOST_SLIPS;
use crate::explain::scene::Scene;
use crate::explain::search::meter::{Meter, Portion};
use crate::explain::search::walk::Walk;
use crate::report::{Chance, Hypothesis, Method, Verdict};
use crate::run::Trial;
use crate::slip::Rates;

/// The runs that may be spent on the chance of one hypothesis.
const RUNS_FOR_A_HYPOTHESIS: u64 = 30_000_000;

/// The chance, or the reason why there is none.
pub(crate) fn chance_of(trial: &Trial<'_, '_>, rates: &Rates, hypothesis: &Hypothesis) -> Result<Chance, &'static str> {
    if hypothesis.verdict == Verdict::Fails {
        return Err("it does not reach the clay");
    }
    let cost = hypothesis.cost.ok_or("a slip has no name, and so no cost")?;
    let Some(cell) = hypothesis.cells.iter().find(|cell| cell.is_at_issue()) else {
        return Err("the procedure gives what the clay has without any slip");
    };
    let grid = &trial.program.tablets[trial.tablet].grid;
    let scene = match grid.columns.iter().position(|name| *name == cell.column) {
        Some(column) if cell.row == hypothesis.row => Scene::new(trial, column, rates),
        _ => None,
    };
    let scene = scene.ok_or("the error is not in a cell that its first row copies")?;

    if scene.measure.is_some() {
        return Err("the cell holds a measure, which has no places to count");
    }
    let wanted = hypothesis.slips.len().max(2);
    let is_affordable = |slips: &usize| scene.estimate(*slips, cost) <= RUNS_FOR_A_HYPOTHESIS;
    let slips = (2..=wanted.min(MOST_SLIPS)).rfind(is_affordable).unwrap_or(1);
    let census = Census::new(&scene, slips, false).with_working(
        &scene,
        &Walk::new(&scene, Portion::of(&Meter::new(0, None), 0)),
        cost,
    );
    let mut chance = Curve::counted(&scene, census, cost, cost).at(cost);
    if slips < wanted {
        chance.method = Method::AtLeast;
    }
    Ok(chance)
}
