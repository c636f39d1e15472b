//! Turns an account into an explanation: a sentence, a working and a script.

use rayon::prelude::*;

use super::chance::Curve;
use super::replay::{Account, Miswriting, Planned, Replay};
use super::scene::{Scene, to_first_site};
use super::script::{self, Event, KeptCopy, Passage};
use crate::machine::{Flow, Machine, MachineState};
use crate::number::Number;
use crate::report::{Explanation, Finding, Slip};
use crate::run::{Compared, Recorder, grid_column};
use crate::slip::{Kind, Outcome, Site, tell};
use crate::stack::with_room;
use crate::tablet;

/// A finding's cell, such as `9-II`.
pub(super) fn label(finding: &Finding) -> String {
    format!("{}-{}", finding.row, finding.column)
}

pub(super) fn explanations(
    scene: &Scene<'_>,
    compared: &Compared,
    accounts: &[(Account, u64)],
    curve: &Curve,
) -> Vec<Explanation> {
    let tell = |(account, count): &(Account, u64)| with_room(|| explanation(scene, compared, account, *count, curve));
    let (mut all, mut seen) = (Vec::<Explanation>::new(), rustc_hash::FxHashMap::default());
    // Slips in different statements may still come to the same words.
    for told in accounts.par_iter().map(tell).collect::<Vec<_>>() {
        match *seen.entry(told.sentence.to_string()).or_insert(all.len()) {
            first if first < all.len() => all[first].count += told.count,
            _ => all.push(told),
        }
    }
    all
}

/// What a replay shows.
#[derive(Default)]
struct Told<'p> {
    events: Vec<Event<'p>>,
    slips: Vec<Slip>,
    covers: Vec<String>,
    disturbs: Vec<String>,
    /// How many events it takes to copy the last cell that matters, and that cell's row.
    end: (usize, usize),
    pad: Option<Recorder>,
}

fn replay<'p>(scene: &Scene<'_>, compared: &Compared, account: &'p Account) -> Told<'p> {
    let mut replay = Replay::new(scene.machine(), &account.working);
    replay.recorder = Some(Recorder::default());
    let (mut told, grid) = (Told::default(), scene.grid());
    let mut row = scene.row;
    while let Some((mut event, flow)) = Event::next(&mut replay) {
        let slip = |kind: Kind, cost, what| Slip { kind: Some(kind), cost: Some(cost), what };
        told.slips.extend(event.slips.iter().map(|(Planned { offer, .. }, met)| {
            slip(offer.kind, offer.cost, tell(&met.site, &offer.outcome, Some(offer.kind)))
        }));
        if let (Flow::Copied, Some(cell)) = (flow, replay.machine.state().row.last())
            && let (Some(value), Ok(column)) = (cell.copied(), grid_column(cell, grid, scene.program))
        {
            let is_target = row == scene.row && cell.column == scene.target;
            let mut copied = KeptCopy { column, places: value.places().unwrap_or_default(), miswritings: &[] };
            if is_target {
                copied.miswritings = &account.copying;
                let befores = std::iter::once(&copied.places).chain(account.copying.iter().map(|slip| &slip.places));
                let wrote = |(before, Miswriting { kind, cost, places: after }): (_, &Miswriting)| {
                    slip(
                        *kind,
                        *cost,
                        tell(
                            &Site::Writing(Clone::clone(before)),
                            &Outcome::Value(Number::from_places(after)),
                            Some(*kind),
                        ),
                    )
                };
                told.slips.extend(befores.zip(&account.copying).map(wrote));
            }
            let matches = is_target
                || matches!(&grid.rows[row].cells[column], tablet::Cell::Number(clay) if clay.agrees_with(value));
            let finding = if is_target { None } else { compared.finding_at(row, column) };
            match finding {
                Some(finding) if matches => told.covers.push(label(finding)),
                Some(finding) if row == scene.row && finding.computed != *value => told.disturbs.push(label(finding)),
                _ => {}
            }
            if matches && (row == scene.row || finding.is_some()) {
                told.end = (told.events.len() + 1, row);
                told.pad.clone_from(&replay.recorder);
            }
            event.copied = matches.then_some(copied);
        }
        told.events.push(event);
        if let Flow::RowEnd = flow {
            // A hypothesis goes on to the very next row, so it stops at one that is missing or surplus.
            if scene.later.as_ref().and_then(|later| later.rows.get(row - scene.row)) != Some(&Some(row + 1)) {
                break;
            }
            row += 1;
            replay.machine.take_row();
            replay.machine.budget().allow(100 * scene.budget);
        }
    }
    told.events.truncate(told.end.0);
    told
}

/// The adjacent rows whose values the slips use, worked without slips.
fn neighbours(
    scene: &Scene<'_>,
    compared: &Compared,
    told: &Told<'_>,
) -> Vec<(usize, MachineState, Vec<Event<'static>>)> {
    let borrowed =
        || told.events.iter().flat_map(|event| &event.slips).filter(|(slip, _)| slip.offer.kind == Kind::NeighbourRow);
    let passage = |(row, clean): (usize, &crate::run::CleanRow)| {
        let values = clean.values.as_ref()?;
        borrowed().find(|(slip, met)| slip.is_offered(&met.site, values))?;
        let start = to_first_site(scene.program, scene.options, clean.start.as_ref()?)?;
        let mut replay = Replay::new(Machine::new(scene.program, start.clone(), scene.options), &[]);
        let mut events = Vec::new();
        while let Some((mut event, flow @ (Flow::On | Flow::Copied))) = Event::next(&mut replay) {
            let cell = replay.machine.state().row.last().filter(|_| matches!(flow, Flow::Copied));
            let column = cell.and_then(|cell| grid_column(cell, scene.grid(), scene.program).ok());
            event.copied = column.map(|column| KeptCopy { column, places: Default::default(), miswritings: &[] });
            events.push(event);
        }
        Some((row, start, events))
    };
    compared.adjacent(scene.row).filter_map(passage).collect()
}

fn explanation(scene: &Scene<'_>, compared: &Compared, account: &Account, count: u64, curve: &Curve) -> Explanation {
    let told = replay(scene, compared, account);
    let sentence = Slip::sentence(if scene.grid().is_composite { "The editor" } else { "The scribe" }, &told.slips);
    let adjacent = neighbours(scene, compared, &told);
    let adjacent: Vec<Passage<'_>> =
        adjacent.iter().map(|(row, start, events)| Passage { row: *row, start, events }).collect();
    let name = told.slips.iter().filter_map(|slip| slip.kind).map(Kind::name).collect::<Vec<_>>().join(", ");
    let script = script::write(
        scene,
        &name,
        &sentence.to_string(),
        &Passage { row: scene.row, start: &scene.start, events: &told.events },
        told.end.1,
        &adjacent,
    );
    let Told { slips, covers, disturbs, pad, .. } = told;
    Explanation {
        slips,
        sentence,
        cost: account.cost,
        chance: curve.at(account.cost),
        count,
        working: pad.unwrap_or_default().into_working(),
        covers,
        disturbs,
        script,
    }
}
