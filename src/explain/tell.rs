//! Turns an account into an explanation: a sentence, a working and a script.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::evidence::stories::Story;
use super::scene::{Scene, to_first_site};
use super::script::{self, Event, KeptCopy, RowRun};
use super::search::replay::{Account, Miswriting, Replay};
use crate::compile::Code;
use crate::input::with_room;
use crate::machine::{CleanCell, Flow, Location, Machine, MachineState, PassedSite};
use crate::number::{Number, Phrase, Places};
use crate::report::{Chance, Explanation, Finding, Slip, Working};
use crate::run::{CleanRow, Compared, Detail, Recorder, grid_column, spread};
use crate::slip::{Kind, Neighbours, Outcome, Site, tell, tell_offer};

/// A finding's cell, such as `9-II`.
pub(super) fn label(finding: &Finding) -> String {
    format!("{}-{}", finding.row, finding.column)
}

/// Their odds, shares and chances are still to be filled in.
pub(super) fn explanations(scene: &Scene<'_>, compared: &Compared, stories: Vec<Story>) -> Vec<Explanation> {
    let no_slips = Account::default();
    let meant = Arc::new(Told::of(scene, compared, &no_slips).recorder.unwrap_or_default().into_working());
    let explained: Vec<Explanation> =
        stories.into_par_iter().map(|story| with_room(|| explanation(scene, compared, story, &meant))).collect();
    merge_same_slips(explained)
}

/// The same slips can be made in different statements, as when a value is used twice. The first explanation with those
/// slips then stands for them all.
fn merge_same_slips(explanations: Vec<Explanation>) -> Vec<Explanation> {
    let mut merged: Vec<Explanation> = Vec::new();
    let mut indices: FxHashMap<Vec<(Option<Kind>, Phrase)>, usize> = FxHashMap::default();
    for explanation in explanations {
        let slips: Vec<_> = explanation.slips.iter().map(|slip| (slip.kind, slip.what.clone())).collect();
        if let Some(&first) = indices.get(&slips) {
            merged[first].count += explanation.count;
            merged[first].probability += explanation.probability;
            merged[first].variants.extend(explanation.variants);
        } else {
            indices.insert(slips, merged.len());
            merged.push(explanation);
        }
    }
    merged
}

fn explanation(scene: &Scene<'_>, compared: &Compared, story: Story, meant: &Arc<Working>) -> Explanation {
    let account = &story.best;
    let told = Told::of(scene, compared, account);
    let is_editors = compared.finding_at(scene.row, scene.column).is_some_and(Finding::is_editors);
    let sentence = Slip::sentence(is_editors || scene.grid().is_composite, &told.slips);
    let kinds: Vec<&str> = told.slips.iter().filter_map(|slip| slip.kind).map(Kind::name).collect();
    let lenders = lending_rows(scene, compared, &told.events);
    let adjacent: Vec<RowRun<'_>> = lenders.iter().map(LendingRow::passage).collect();
    let passage = RowRun { row: scene.row, start: &scene.start, events: &told.events };
    let script = script::write(scene, &kinds.join(", "), &sentence.to_string(), &passage, told.last_row, &adjacent);
    let mut working = told.recorder.unwrap_or_default().into_working();
    if let Some(copied) = told.miswritten {
        let column = scene.program.column_name(scene.target);
        working.note_miswriting(&column, copied, Number::from_places(&account.written));
    }
    if scene.options.partials {
        working.set_out_products(told.slips.iter().filter_map(|slip| slip.product.as_ref()));
    }
    Explanation {
        spread: spread(meant, &working),
        slips: told.slips,
        sentence,
        cost: account.cost,
        chance: Chance::unknown(),
        count: story.variants.len() as u64,
        odds: 0.0,
        odds_range: [0.0; 2],
        share: 0.0,
        share_range: [0.0; 2],
        probability: story.probability,
        variants: story.variants,
        working,
        meant: meant.clone(),
        covers: told.covers,
        disturbs: told.disturbs,
        script,
    }
}

/// What the replay of an account shows, as far as the copy of the last cell that matters.
#[derive(Default)]
struct Told<'p> {
    events: Vec<Event<'p>>,
    slips: Vec<Slip>,
    /// The other findings that it explains.
    covers: Vec<String>,
    /// The other findings of its row that it changes, and does not explain.
    disturbs: Vec<String>,
    /// What the working left in the target, if slips of copying follow.
    miswritten: Option<Number>,
    /// The row of the last cell that matters.
    last_row: usize,
    /// The working when the last cell that it explains was copied.
    recorder: Option<Recorder>,
}

impl<'p> Told<'p> {
    fn of(scene: &Scene<'_>, compared: &Compared, account: &'p Account) -> Told<'p> {
        let mut replay = Replay::new(scene.machine(), &account.working);
        replay.recorder = Some(Recorder::new(Detail::Cell(scene.target), scene.options.partials));
        let mut told = Told::default();
        let mut row = scene.row;
        let mut events_needed = 0;
        let mut lines_before = 0;
        while let Some((mut event, flow)) = Event::next(&mut replay) {
            if let Some(recorder) = &mut replay.recorder {
                if !matches!(flow, Flow::Copied) {
                    for (_, passed) in &event.slips {
                        recorder.slipped(slipped_line(&scene.program.code[event.at].code, passed, lines_before));
                    }
                }
                lines_before = recorder.lines_made();
            }
            for (planned, passed) in &event.slips {
                let offer = &planned.offer;
                let telling = tell_offer(&passed.site, offer, &scene.neighbours);
                told.slips.push(Slip::named(offer.kind, offer.cost, telling));
            }
            if let Flow::Copied = flow
                && let Some(cell) = replay.machine.state().row.last()
                && let Some(copied) = told.note_copy(scene, compared, account, row, cell)
            {
                let is_explained = compared.finding_at(row, copied.column).is_some();
                if row == scene.row || is_explained {
                    events_needed = told.events.len() + 1;
                    told.last_row = row;
                }
                if is_explained {
                    told.recorder.clone_from(&replay.recorder);
                }
                event.copied = Some(copied);
            }
            told.events.push(event);
            if let Flow::RowEnd = flow {
                if !feeds_next_row(scene, row) {
                    break;
                }
                row += 1;
                replay.machine.take_row();
                replay.machine.budget().allow(scene.later_budget());
            }
        }
        told.events.truncate(events_needed);
        told
    }

    /// Notes what the copy of a cell does to the findings. Gives the copy if it matches the clay.
    fn note_copy(
        &mut self,
        scene: &Scene<'_>,
        compared: &Compared,
        account: &'p Account,
        row: usize,
        cell: &CleanCell,
    ) -> Option<KeptCopy<'p>> {
        let column = grid_column(cell, scene.grid(), scene.program).ok()?;
        let places = cell.copied().and_then(Number::places).unwrap_or_default();
        let is_negative = cell.scale.is_negative;
        if row == scene.row && cell.column == scene.target {
            self.note_miswritings(&places, &account.copying);
            return Some(KeptCopy { column, places, is_negative, miswritings: &account.copying });
        }
        let clay = &scene.grid().rows[row].cells[column];
        let agrees = cell.agrees_with(clay);
        if let Some(finding) = compared.finding_at(row, column) {
            if agrees {
                self.covers.push(label(finding));
            } else if row == scene.row && !is_as_computed(cell, finding) {
                self.disturbs.push(label(finding));
            }
        }
        if agrees { Some(KeptCopy { column, places, is_negative, miswritings: &[] }) } else { None }
    }

    fn note_miswritings(&mut self, computed: &Places, miswritings: &[Miswriting]) {
        if !miswritings.is_empty() {
            self.miswritten = Some(Number::from_places(computed));
        }
        let mut before = computed;
        for Miswriting { kind, cost, places } in miswritings {
            let written = Outcome::Value(Number::from_places(places));
            let what = tell(&Site::Writing(before.clone()), &written);
            self.slips.push(Slip::named(*kind, *cost, what.into()));
            before = places;
        }
    }
}

/// The line of the working that shows a slip, counted from 1, where so many lines came before its instruction.
/// `None` for a slip in the arithmetic beside the lines, which says so itself.
fn slipped_line(code: &Code, passed: &PassedSite, lines_before: usize) -> Option<usize> {
    match (code, &passed.location) {
        (Code::Step(_), Location::Result(_) | Location::After) => Some(lines_before + 1),
        (Code::Step(_) | Code::Round, _) | (Code::Invoke(..), Location::Whole) => Some(lines_before),
        _ => None,
    }
}

fn is_as_computed(cell: &CleanCell, finding: &Finding) -> bool {
    let Some(measure) = cell.copied_measure() else { return cell.copied() == Some(&finding.computed.abs().unscaled()) };
    let spelt = |amount| Some(measure.system.spell(amount, measure.system.spelling));
    measure.amounts.iter().any(|amount| spelt(amount) == finding.computed_measure)
}

/// A hypothesis goes on to the very next row, so it stops at one that is missing or surplus.
fn feeds_next_row(scene: &Scene<'_>, row: usize) -> bool {
    let Some(later) = &scene.later else { return false };
    later.rows.get(row - scene.row) == Some(&Some(row + 1))
}

/// An adjacent row from which a slip takes a value, worked without slips.
struct LendingRow {
    row: usize,
    start: MachineState,
    events: Vec<Event<'static>>,
}

impl LendingRow {
    fn work(scene: &Scene<'_>, row: usize, clean: &CleanRow) -> Option<LendingRow> {
        let start = to_first_site(scene.program, scene.options, clean.start.as_ref()?)?;
        let mut replay = Replay::new(Machine::new(scene.program, start.clone(), scene.options), &[]);
        let mut events = Vec::new();
        while let Some((mut event, flow @ (Flow::On | Flow::Copied))) = Event::next(&mut replay) {
            if let Flow::Copied = flow
                && let Some(cell) = replay.machine.state().row.last()
                && let Ok(column) = grid_column(cell, scene.grid(), scene.program)
            {
                let is_negative = cell.scale.is_negative;
                event.copied = Some(KeptCopy { column, places: Places::default(), is_negative, miswritings: &[] });
            }
            events.push(event);
        }
        Some(LendingRow { row, start, events })
    }

    fn passage(&self) -> RowRun<'_> {
        RowRun { row: self.row, start: &self.start, events: &self.events }
    }
}

fn lending_rows(scene: &Scene<'_>, compared: &Compared, events: &[Event<'_>]) -> Vec<LendingRow> {
    let mut rows = Vec::new();
    for (row, clean) in compared.adjacent(scene.row) {
        let Some(values) = &clean.values else { continue };
        let mut slips = events.iter().flat_map(|event| &event.slips);
        let lends =
            slips.any(|(slip, passed)| slip.offer.kind == Kind::NeighbourRow && slip.is_offered(&passed.site, values));
        if lends && let Some(lender) = LendingRow::work(scene, row, clean) {
            rows.push(lender);
        }
    }
    for cell in &scene.neighbours.wrong {
        let alone = Neighbours { wrong: vec![cell.clone()], ..Neighbours::default() };
        let mut slips = events.iter().flat_map(|event| &event.slips);
        if slips.any(|(slip, passed)| slip.offer.kind == Kind::ErrorReused && slip.is_offered(&passed.site, &alone))
            && let Some(clean) = compared.beside[cell.row]
        {
            rows.extend(LendingRow::work(scene, cell.row, &compared.clean[clean]));
        }
    }
    rows.sort_by_key(|lender| lender.row);
    rows.dedup_by_key(|lender| lender.row);
    rows
}
