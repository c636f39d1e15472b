//! A small procedure, with every way of making two slips or fewer written out and nothing dropped.

use std::collections::BTreeMap;

use super::scribe::{PlantedSlip, Scribe, attempt, findings, plot_slip};
use super::tales::{Sought, Tale, is_within};
use crate::Options;
use crate::explain::evidence::probability::of_no_slip;
use crate::machine::{Flow, Machine, MachineState, PlannedSlip};
use crate::number::Places;
use crate::report::Finding;
use crate::slip::{Cost, Neighbours, Rates, offers};

const PROCEDURE: &str = "for n in [11, 13, 17]\ntake n and 4\nmultiply both by 7\ncopy left\ncopy right\nnext row\nend";

/// It has 1 31, which is spoilt, and 28, which stays right.
const ROW: usize = 1;

/// Some of these are reached by one slip, and some only by two.
const READINGS: [&[u8]; 9] = [&[1, 32], &[13], &[1, 24], &[32], &[31], &[3, 2], &[1, 47], &[2, 41], &[1, 0, 32]];

/// The plain search is slow, and is run on so many of them.
const PLAINLY: usize = 2;

type ByPlot = BTreeMap<Vec<PlantedSlip>, f64>;

struct Enumeration<'a> {
    scribe: &'a Scribe,
    machine: Machine<'a>,
    neighbours: Neighbours,
    rates: &'a Rates,
    plot: Vec<PlantedSlip>,
    unslipped: f64,
    spoilt: f64,
    ways: BTreeMap<Places, ByPlot>,
    runs: usize,
}

impl Enumeration<'_> {
    /// Goes every way on from an instruction, in which these slips have been made.
    fn go_on(&mut self, before: &MachineState, slips: &mut Vec<PlannedSlip>, mut probability: f64) {
        let (flow, sites) = attempt(&mut self.machine, before, slips);
        let after = self.machine.state().clone();
        if let Some(Flow::RowEnd) = flow {
            return self.note(probability);
        }
        for passed in sites {
            if self.plot.len() < 2 {
                for offer in offers(&passed.site, &self.neighbours, true) {
                    self.plot.push(plot_slip(before.at, &passed.site, &offer));
                    slips.push(PlannedSlip { ordinal: passed.ordinal, outcome: offer.outcome });
                    self.go_on(before, slips, probability * self.rates.probability(offer.kind, offer.cost));
                    slips.pop();
                    self.plot.pop();
                }
            }
            probability *= of_no_slip(&passed.site, &self.neighbours, self.rates);
        }
        if flow.is_some() {
            self.go_on(&after, &mut Vec::new(), probability);
        }
    }

    fn note(&mut self, probability: f64) {
        self.runs += 1;
        let Some(cells) = self.scribe.cells(&mut self.machine) else { return };
        let right = &self.scribe.clay[ROW];
        if self.plot.is_empty() {
            self.unslipped = probability;
        } else if cells[0] != right[0] && cells[1] == right[1] {
            self.spoilt += probability;
            *self.ways.entry(cells[0].clone()).or_default().entry(self.plot.clone()).or_default() += probability;
        }
    }
}

/// The greatest differences from the exact figures: as parts of them, but for shares.
#[derive(Debug, Default)]
struct Gaps {
    probability: f64,
    spoilt: f64,
    odds: f64,
    share: f64,
}

fn widen(gap: &mut f64, difference: f64) {
    assert!(difference.is_finite());
    *gap = gap.max(difference.abs());
}

impl Gaps {
    fn hold_against(&mut self, finding: &Finding, tales: &[Tale], ways: &ByPlot, exact: &Enumeration<'_>) {
        let blind = finding.search.as_ref().unwrap().blind;
        let prior = exact.rates.blind_share;
        let odds = |probability: f64| probability / exact.spoilt / blind;
        let all = prior + (1.0 - prior) * odds(ways.values().sum());
        widen(&mut self.share, finding.unexplained.unwrap() - prior / all);

        // An account with a needless step counts as the simpler one.
        let mut by_sentence: BTreeMap<&str, f64> = BTreeMap::new();
        for (plot, probability) in ways {
            if let Some(tale) = tales.iter().find(|tale| is_within(&tale.plot, plot)) {
                *by_sentence.entry(&tale.sentence).or_default() += probability;
            }
        }
        for (sentence, probability) in by_sentence {
            let told = finding.explanations.iter().find(|told| told.sentence.to_string() == sentence);
            let share = (1.0 - prior) * odds(probability) / all;
            widen(&mut self.share, told.map_or(0.0, |told| told.share) - share);
            if share >= 0.01 {
                let own = tales.iter().filter(|tale| tale.sentence == sentence).map(|tale| ways[&tale.plot]).sum();
                widen(&mut self.odds, told.unwrap().odds / odds(own) - 1.0);
            }
        }
    }
}

#[test]
fn the_search_gives_the_figures_of_a_full_enumeration() {
    let scribe = Scribe::new(PROCEDURE);
    let rates = Rates::of(&Options::default()).unwrap();
    let mut exact = Enumeration {
        scribe: &scribe,
        machine: scribe.machine(ROW),
        neighbours: scribe.neighbours(ROW),
        rates: &rates,
        plot: Vec::new(),
        unslipped: 0.0,
        spoilt: 0.0,
        ways: BTreeMap::new(),
        runs: 0,
    };
    let start = exact.machine.state().clone();
    exact.go_on(&start, &mut Vec::new(), 1.0);

    let mut gaps = Gaps::default();
    let mut stories = 0;
    for (index, written) in READINGS.map(Places::from_slice).iter().enumerate() {
        let source = scribe.script_with(ROW, 0, written);
        let ways = exact.ways.get(written).unwrap_or_else(|| panic!("no two slips give {written:?}"));
        let tales = Sought { source: &source, row: ROW, column: 0, slips: 2, at_least: Cost::ENDLESS }.tales(|_| true);
        widen(&mut gaps.spoilt, tales.spoilt / (exact.spoilt / exact.unslipped) - 1.0);
        for tale in &tales.all {
            widen(&mut gaps.probability, tale.probability / (ways[&tale.plot] / exact.unslipped) - 1.0);
        }
        stories += tales.all.len();

        let finding = findings(&source, ROW, false).remove(0);
        gaps.hold_against(&finding, &tales.all, ways, &exact);
        if index < PLAINLY {
            let figures = |finding: &Finding| -> Vec<String> {
                let all = finding.explanations.iter();
                all.map(|told| format!("{} {:.6e} {:.6e}", told.sentence, told.odds, told.share)).collect()
            };
            assert_eq!(figures(&finding), figures(&findings(&source, ROW, true)[0]));
        }
    }
    println!("enumeration: {} runs, {stories} stories, {gaps:.5?}", exact.runs);
    // A share is further off, since the search pairs the wide kinds only with slips of copying.
    assert!(gaps.probability < 0.005 && gaps.spoilt < 0.005 && gaps.odds < 0.005 && gaps.share < 0.025, "{gaps:?}");
}
