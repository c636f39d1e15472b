//! The probability of an account: that of its slips, and of no others.

use rustc_hash::FxHashMap;

use crate::explain::scene::{RowState, Scene};
use crate::explain::search::replay::{Account, Replay};
use crate::explain::search::singles::Single;
use crate::machine::Flow;
use crate::number::{Number, Places};
use crate::slip::{ByKind, Kind, Neighbours, Outcome, Rates, Site, SlipFacts, exposure};

/// The probability that a site is passed with no slip.
pub(crate) fn of_no_slip(site: &Site, neighbours: &Neighbours, rates: &Rates) -> f64 {
    1.0 - rates.of_any(&exposure(site, neighbours))
}

/// An account, with its probability and what its slips do.
pub(crate) struct Weighed {
    pub account: Account,
    pub probability: f64,
    pub facts: Vec<SlipFacts>,
}

/// The probability of no slip at each site of a run, by its instruction's moment and its own number.
type Passings = FxHashMap<(usize, u32), f64>;

/// Only the sites that bear on the target are counted. The rest are passed alike, whatever spoilt it.
fn follow_sites(scene: &Scene<'_>, account: Account, mut passings: Option<&mut Passings>) -> Weighed {
    let mut probability: f64 = account.slips().map(|(kind, cost)| scene.rates.probability(kind, cost)).product();
    let mut facts = Vec::new();
    let mut replay = Replay::new(scene.machine(), &account.working);
    for moment in 0.. {
        replay.collects = scene.bears(&replay.machine);
        let flow = replay.step();
        for passed in &replay.sites {
            if let Some((slip, _)) = replay.made.iter().find(|(slip, _)| slip.ordinal == passed.ordinal) {
                facts.push(SlipFacts::of(slip.offer.kind, &passed.site, &slip.offer.outcome));
            } else if let Site::Writing(places) = &passed.site {
                let written = miswrite(places, &account, &mut facts);
                probability *= of_no_slip(&written, &scene.neighbours, scene.rates);
            } else {
                let passing = of_no_slip(&passed.site, &scene.neighbours, scene.rates);
                probability *= passing;
                if let Some(passings) = &mut passings {
                    passings.insert((moment, passed.ordinal), passing);
                }
            }
        }
        match flow {
            Ok(Some(Flow::On)) => {}
            Ok(Some(Flow::Copied)) if scene.row_state(&replay.machine.state().row) == RowState::Open => {}
            _ => break,
        }
    }
    Weighed { account, probability, facts }
}

/// Notes an account's miswritings of these places, and gives the site at which one more could have followed.
fn miswrite(places: &Places, account: &Account, facts: &mut Vec<SlipFacts>) -> Site {
    let mut site = Site::Writing(places.clone());
    for slip in &account.copying {
        facts.push(SlipFacts::of(slip.kind, &site, &Outcome::Value(Number::from_places(&slip.places))));
        site = Site::Writing(slip.places.clone());
    }
    site
}

pub(crate) fn weigh(scene: &Scene<'_>, account: Account) -> Weighed {
    follow_sites(scene, account, None)
}

/// How a row stands before its target's reading is looked at.
#[derive(Clone, Copy)]
pub(crate) struct Prospects {
    /// The probability of no slip at all.
    pub unslipped: f64,
    /// The probability that slips spoil the target, and leave the row's right cells right.
    pub spoilt: f64,
    /// How far the row is open to such slips of each kind.
    pub spoiling: ByKind,
}

impl Prospects {
    /// Several slips are taken to spoil the target, and nothing else, if each of them alone does.
    pub fn of(scene: &Scene<'_>, singles: &[Single]) -> Prospects {
        let mut passings = Passings::default();
        let unslipped = follow_sites(scene, Account::default(), Some(&mut passings)).probability;
        let well_written = |places| of_no_slip(&Site::Writing(places), &scene.neighbours, scene.rates);
        let mut with_or_without = 1.0 / scene.written_places().map_or(1.0, well_written);
        let site = |single: &Single| (single.slip.moment, single.slip.ordinal);
        for at_one_site in singles.chunk_by(|a, b| site(a) == site(b)) {
            let offers = at_one_site.iter().map(|single| &single.slip.offer);
            let spoiling: f64 = offers.map(|offer| scene.rates.probability(offer.kind, offer.cost)).sum();
            with_or_without *= 1.0 + spoiling / passings.get(&site(&at_one_site[0])).unwrap_or(&1.0);
        }
        let of_writing = |places| exposure(&Site::Writing(places), &scene.neighbours);
        let mut spoiling = scene.written_places().map_or([0.0; Kind::ALL.len()], of_writing);
        for offer in singles.iter().map(|single| &single.slip.offer) {
            spoiling[offer.kind as usize] += offer.kind.part_of_rate(offer.cost);
        }
        Prospects { unslipped, spoilt: unslipped * (with_or_without - 1.0), spoiling }
    }
}
