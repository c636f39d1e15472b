//! Plants slips of every kind, and looks for them among the explanations.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::scribe::{LONG_PRODUCTS, MULTIPLES, Made, POWERS, Rows, Scribe, UNCHAINED, findings, script};
use super::tales::sentence_of;
use crate::report::{Finding, Verdict};
use crate::slip::{Kind, Offer, Rates, offers};
use crate::{Options, Source};

/// An account may be dropped if its share would be less than this, which is a tenth of the least that is printed.
const NEGLIGIBLE: f64 = 1e-3;

pub const KINDS_OF_MEASURES: [Kind; 4] = [Kind::WrongTable, Kind::WrongSize, Kind::NeighbourUnit, Kind::UnitCarry];

pub fn scribes() -> Vec<Scribe> {
    let mut scribes: Vec<Scribe> = UNCHAINED.into_iter().chain([POWERS, LONG_PRODUCTS]).map(Scribe::new).collect();
    // This one has an earlier error to build on.
    let mut clay = Scribe::new(MULTIPLES).clay;
    clay[0][0][1] += 2;
    scribes.push(Scribe::beside(MULTIPLES, clay));
    scribes
}

/// A slip, and how many sites are passed before its own.
#[derive(Clone)]
pub struct Seed {
    site: usize,
    pub offer: Offer,
}

pub struct Planted {
    pub rows: Rows,
    pub slips: Vec<Made>,
    /// The slips that could follow these.
    pub further: Vec<Seed>,
}

/// Works from a row to the end with these slips.
pub fn plant(scribe: &Scribe, row: usize, seeds: &[Seed]) -> Option<Planted> {
    let neighbours = scribe.neighbours(row);
    let mut further = Vec::new();
    let mut passed = 0;
    let work = scribe.work(row, scribe.clay.len() - row, |site| {
        let here = passed;
        passed += 1;
        if seeds.iter().all(|seed| seed.site < here) {
            let offered = offers(site, &neighbours, seeds.is_empty());
            further.extend(offered.into_iter().map(|offer| Seed { site: here, offer }));
        }
        seeds.iter().find(|seed| seed.site == here).map(|seed| seed.offer.clone())
    })?;
    Some(Planted { rows: [&scribe.clay[..row], &work.rows].concat(), slips: work.slips, further })
}

/// The same, if the slips change the row and leave a tablet that can be laid beside the right one.
pub fn spoil(scribe: &Scribe, row: usize, seeds: &[Seed]) -> Option<Planted> {
    let planted = plant(scribe, row, seeds)?;
    let (rows, right) = (&planted.rows, &scribe.clay);
    // A row that comes out as another of the table would be paired with that one.
    let is_displaced = rows.iter().zip(right).any(|(cells, meant)| cells != meant && right.contains(cells));
    let is_short = rows.iter().flatten().all(|cell| cell.len() < 20);
    if rows[row] != right[row] && is_short && !is_displaced { Some(planted) } else { None }
}

/// Two slips that both bear on one cell, and that cell's column.
pub fn spoil_twice(scribe: &Scribe, row: usize, firsts: &[Seed], random: &mut Rng) -> Option<(Planted, usize)> {
    let first = random.choice(firsts).filter(|seed| !seed.offer.kind.is_wide())?.clone();
    let alone = plant(scribe, row, std::slice::from_ref(&first))?;
    let both = spoil(scribe, row, &[first, random.choice(&alone.further)?.clone()])?;
    let (right, once, twice) = (&scribe.clay[row], &alone.rows[row], &both.rows[row]);
    let column = (0..right.len())
        .find(|&cell| once[cell] != right[cell] && ![&right[cell], &once[cell]].contains(&&twice[cell]))?;
    Some((both, column))
}

/// A row's findings, after their first explanations have been replayed from their own scripts.
fn replayed(source: &Source, row: usize) -> Vec<Finding> {
    let findings = findings(source, row, false);
    for told in findings.iter().flat_map(|finding| finding.explanations.iter().take(4)) {
        let replay = crate::run(&Source::new("replay", &told.script), &Options::default())
            .unwrap_or_else(|error| panic!("{error}\n{}", told.script));
        assert_eq!(replay.hypotheses[0].verdict, Verdict::Explains, "{}", told.script);
    }
    findings
}

#[test]
fn one_planted_slip_is_always_found_and_mostly_among_the_first_three() {
    let mut random = Rng::with_seed(322);
    let (mut count, mut high, mut kinds) = (0, 0, BTreeSet::new());
    for scribe in scribes() {
        let row = 3;
        let mut seeds = plant(&scribe, row, &[]).unwrap().further;
        random.shuffle(&mut seeds);
        for &kind in Kind::ALL {
            let mut of_kind = seeds.iter().filter(|seed| seed.offer.kind == kind);
            let Some(planted) = of_kind.find_map(|seed| spoil(&scribe, row, std::slice::from_ref(seed))) else {
                continue;
            };
            let rank = |finding: &Finding| {
                finding.explanations.iter().position(|told| told.slips.len() == 1 && told.slips[0].kind == Some(kind))
            };
            let best = replayed(&script(scribe.procedure, &planted.rows), row).iter().filter_map(rank).min();
            assert!(best.is_some(), "{kind:?} is not found in {:?}", planted.rows);
            count += 1;
            high += usize::from(best < Some(3));
            kinds.insert(kind);
        }
    }
    println!("one slip: {count} planted, all found, {high} among the first three");
    // tests/all/measure_slips.rs plants these.
    kinds.extend(KINDS_OF_MEASURES);
    assert_eq!(kinds.into_iter().collect::<Vec<Kind>>(), Kind::ALL);
    assert!(high * 10 >= count * 9, "{high} of {count}");
}

#[test]
fn two_planted_slips_are_found_unless_their_share_is_negligible() {
    let rates = Rates::of(&Options::default()).unwrap();
    let mut random = Rng::with_seed(7289);
    let (mut found, mut dropped) = (0, 0);
    for scribe in scribes() {
        let row = 2;
        let firsts = plant(&scribe, row, &[]).unwrap().further;
        let drawn = std::iter::repeat_with(|| spoil_twice(&scribe, row, &firsts, &mut random));
        for (planted, column) in drawn.flatten().take(7) {
            let source = script(scribe.procedure, &planted.rows);
            let findings = replayed(&source, row);
            let finding = findings.iter().find(|finding| finding.column == ["I", "II", "III"][column]).unwrap();
            let sentence = sentence_of(&source, row, column, &planted.slips);
            if finding.explanations.iter().any(|told| Some(told.sentence.to_string()) == sentence) {
                found += 1;
                continue;
            }
            let slips = planted.slips.iter().map(|slip| rates.probability(slip.offer.kind, slip.offer.cost));
            let likelihood = finding.search.as_ref().unwrap().likelihood.as_ref().unwrap();
            let best = finding.explanations.first().zip(likelihood.explanations.first());
            let share = best.map(|(best, worth)| best.share * slips.product::<f64>() / worth.at(&rates));
            assert!(share.is_some_and(|share| share < NEGLIGIBLE), "{share:?}: {:?}\n{}", planted.slips, source.text());
            dropped += 1;
        }
    }
    println!("two slips: {found} found, {dropped} dropped as negligible");
}
