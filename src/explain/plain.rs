//! The plain search, which is the tests' oracle. It runs each combination of slips from the row's
//! start through the ordinary interpreter, slips of copying and all.

use super::harvest::Harvest;
use super::replay::{Miswriting, Planned, Replay};
use super::scene::{RowState, Scene};
use crate::machine::{Flow, PassedSite};
use crate::number::{Number, Places};
use crate::slip::{Outcome, Site, offers};

pub(super) fn search(scene: &Scene<'_>, mut harvest: Harvest) -> Harvest {
    harvest.has_copying = true;
    try_plan(scene, &mut harvest, &mut Vec::new(), &mut Vec::new());
    harvest
}

/// `is_copying` says of each slip in the plan whether it is a miswriting of the target.
fn try_plan(scene: &Scene<'_>, harvest: &mut Harvest, plan: &mut Vec<Planned>, is_copying: &mut Vec<bool>) {
    if scene.options.interrupt.is_raised() {
        return harvest.was_cut = true;
    }
    let mut replay = Replay::new(scene.machine(), plan);
    replay.collects = plan.len() < harvest.slips;
    let (mut trail, mut further, mut made, mut worked) = (Vec::new(), Vec::new(), 0, None);
    let stand = loop {
        let (at, bears) = (replay.machine.state().at, scene.bears(&replay.machine));
        let flow = replay.step();
        made += replay.made.len();
        let first_site = replay.made.last().map_or(0, |(slip, _)| slip.ordinal + 1);
        for met in replay.sites.drain(..).filter(|_| bears) {
            if let Site::Writing(places) = &met.site {
                worked.get_or_insert_with(|| places.clone());
            }
            if replay.collects && made == plan.len() && met.ordinal >= first_site {
                further.push((at, trail.iter().filter(|&&done| done == at).count(), trail.len(), met));
            }
        }
        trail.push(at);
        match flow {
            Ok(Some(Flow::On)) => {}
            Ok(Some(Flow::Copied)) if scene.row_state(&replay.machine.state().row) == RowState::Open => {}
            Ok(Some(Flow::Copied)) => break scene.row_state(&replay.machine.state().row),
            _ => break RowState::Spoilt,
        }
    };
    harvest.runs += 1;
    if let Some(written) =
        scene.value(&replay.machine.state().row).and_then(Number::places).filter(|_| stand == RowState::Complete)
    {
        harvest.note(&written, plan.len(), plan.iter().map(|slip| slip.offer.cost).sum());
        if scene.is_reached(&written) {
            admit(scene, harvest, plan, is_copying, worked.unwrap_or(written));
        }
    }
    let working: Vec<bool> = plan
        .iter()
        .zip(&*is_copying)
        .filter(|(_, copying)| !**copying)
        .map(|(slip, _)| slip.offer.kind.is_wide())
        .collect();
    for (at, visit, moment, PassedSite { ordinal, site, .. }) in further {
        let copying = matches!(site, Site::Writing(_));
        for (choice, offer) in offers(&site, &scene.neighbours, working.is_empty()).into_iter().enumerate() {
            if copying || !working.contains(&true) {
                plan.push(Planned { at, visit, moment, ordinal, choice, offer });
                is_copying.push(copying);
                try_plan(scene, harvest, plan, is_copying);
                plan.pop();
                is_copying.pop();
            }
        }
    }
}

/// Hands in an account, unless it passes through the right number, the clay's, or any twice.
fn admit(scene: &Scene<'_>, harvest: &mut Harvest, plan: &[Planned], is_copying: &[bool], worked: Places) {
    let (mut working, mut chain) = (Vec::new(), Vec::<Miswriting>::new());
    for (slip, copying) in plan.iter().zip(is_copying) {
        match &slip.offer.outcome {
            Outcome::Value(wrong) if *copying => {
                chain.push((slip.offer.kind, slip.offer.cost, wrong.places().unwrap_or_default()))
            }
            _ => working.push(slip.clone()),
        }
    }
    let meant = scene.meant.places().filter(|_| !working.is_empty());
    let passed: Vec<&Places> = meant.iter().chain([&worked]).chain(chain.iter().map(|slip| &slip.2)).collect();
    let (_, earlier) = passed.split_last().unwrap_or((&&worked, &[]));
    if earlier
        .iter()
        .enumerate()
        .all(|(index, places)| !scene.is_reached(places) && !passed[index + 1..].contains(places))
    {
        harvest.admit(scene, &working, &Number::from_places(&worked), vec![chain]);
    }
}
