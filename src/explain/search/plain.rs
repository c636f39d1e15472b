//! The plain search, which is the tests' oracle. It runs each combination of slips from the row's
//! start through the ordinary interpreter, slips of copying and all.

use super::accounts::admit;
use super::bound::Price;
use super::replay::{Account, Miswriting, Planned, Replay};
use super::singles::Single;
use super::walk::Effort;
use crate::explain::scene::{RowState, Scene};
use crate::machine::{Flow, PassedSite};
use crate::number::{Number, Places};
use crate::slip::{Cost, Outcome, Site, offers};

/// All that the plain search finds.
pub(crate) struct PlainSearch {
    pub accounts: Vec<Account>,
    pub singles: Vec<Single>,
    pub effort: Effort,
}

/// Is told of each reading that a run writes, whether or not it is the clay's, with the number and the cost of its slips.
pub(crate) type Witness<'w> = dyn FnMut(&[u8], usize, Cost) + 'w;

/// How far the plain search goes, and who is told of it.
struct Brief<'w> {
    slips: usize,
    witness: &'w mut Witness<'w>,
}

pub(crate) fn search(scene: &Scene<'_>, slips: usize, witness: &mut Witness<'_>) -> PlainSearch {
    let mut found = PlainSearch { accounts: Vec::new(), singles: Vec::new(), effort: Effort::default() };
    try_plan(scene, &mut Brief { slips, witness }, &mut found, &mut Vec::new(), &mut Vec::new());
    found
}

/// A site at which one more slip could happen. Its place in the run is given as for a [`Planned`] slip.
struct FurtherSite {
    at: usize,
    visit: usize,
    moment: usize,
    passed: PassedSite,
}

/// What comes of running a plan.
#[derive(Default)]
struct PlanRun {
    /// The target as it was written, if every cell that should stay has.
    written: Option<Places>,
    /// The target before any slip of copying.
    worked: Option<Places>,
    further: Vec<FurtherSite>,
}

/// Runs a plan, and then each plan that adds to it. `is_copying` says of each slip whether it is a
/// miswriting of the target.
fn try_plan(
    scene: &Scene<'_>,
    brief: &mut Brief<'_>,
    found: &mut PlainSearch,
    plan: &mut Vec<Planned>,
    is_copying: &mut Vec<bool>,
) {
    if scene.options.interrupt.is_raised() {
        found.effort.was_cut = true;
        return;
    }
    let run = run_plan(scene, plan, plan.len() < brief.slips);
    found.effort.runs += 1;
    if let Some(written) = run.written {
        (brief.witness)(&written, plan.len(), plan.iter().map(|slip| slip.offer.cost).sum());
        if let ([slip], [false]) = (&plan[..], &is_copying[..])
            && Number::from_places(&written) != scene.meant
        {
            let price = Price::of(slip.offer.kind, slip.offer.cost, scene.rates);
            found.singles.push(Single { slip: slip.clone(), price, places: written.clone() });
        }
        if scene.pattern.fits(&written) {
            hand_in(scene, found, plan, is_copying, run.worked.unwrap_or(written));
        }
    }
    // A wide slip in the working is paired only with slips of copying.
    let is_working_clean = !is_copying.contains(&false);
    let has_wide = plan.iter().zip(&*is_copying).any(|(slip, copying)| !copying && slip.offer.kind.is_wide());
    for FurtherSite { at, visit, moment, passed } in run.further {
        let copying = matches!(passed.site, Site::Writing(_));
        if has_wide && !copying {
            continue;
        }
        for (choice, offer) in offers(&passed.site, &scene.neighbours, is_working_clean).into_iter().enumerate() {
            plan.push(Planned { at, visit, moment, ordinal: passed.ordinal, choice, offer });
            is_copying.push(copying);
            try_plan(scene, brief, found, plan, is_copying);
            plan.pop();
            is_copying.pop();
        }
    }
}

fn run_plan(scene: &Scene<'_>, plan: &[Planned], wants_further: bool) -> PlanRun {
    let mut replay = Replay::new(scene.machine(), plan);
    replay.collects = wants_further;
    let mut run = PlanRun::default();
    let mut trail = Vec::new();
    let mut made = 0;
    let mut row = RowState::Open;
    while row == RowState::Open {
        let at = replay.machine.state().at;
        let bears = scene.bears(&replay.machine);
        let flow = replay.step();
        made += replay.made.len();
        let first_site = replay.made.last().map_or(0, |(slip, _)| slip.ordinal + 1);
        if bears {
            for passed in replay.sites.drain(..) {
                if let Site::Writing(places) = &passed.site {
                    run.worked.get_or_insert_with(|| places.clone());
                }
                if wants_further && made == plan.len() && passed.ordinal >= first_site {
                    let visit = trail.iter().filter(|&&done| done == at).count();
                    run.further.push(FurtherSite { at, visit, moment: trail.len(), passed });
                }
            }
        }
        trail.push(at);
        row = match flow {
            Ok(Some(Flow::On)) => RowState::Open,
            Ok(Some(Flow::Copied)) => scene.row_state(&replay.machine.state().row),
            _ => RowState::Spoilt,
        };
    }
    if row == RowState::Complete {
        run.written = scene.value(&replay.machine.state().row).and_then(|value| value.places());
    }
    run
}

/// Hands in an account, unless it passes through the right number, the clay's, or any twice.
fn hand_in(scene: &Scene<'_>, found: &mut PlainSearch, plan: &[Planned], is_copying: &[bool], worked: Places) {
    let mut working = Vec::new();
    let mut chain = Vec::new();
    for (slip, copying) in plan.iter().zip(is_copying) {
        match &slip.offer.outcome {
            Outcome::Value(wrong) if *copying => {
                let places = wrong.places().unwrap_or_default();
                chain.push(Miswriting { kind: slip.offer.kind, cost: slip.offer.cost, places });
            }
            _ => working.push(slip.clone()),
        }
    }
    let meant = if working.is_empty() { None } else { scene.meant.places() };
    let passed: Vec<&Places> = meant.iter().chain([&worked]).chain(chain.iter().map(|slip| &slip.places)).collect();
    for index in 0..passed.len() - 1 {
        if scene.pattern.fits(passed[index]) || passed[index + 1..].contains(&passed[index]) {
            return;
        }
    }
    admit(scene, &working, &worked, vec![chain], &mut found.accounts);
}
