//! A scribe who goes through a row site by site, and slips where he is told to or where the dice say.

use fastrand::Rng;

use crate::explain::scene::{PLACE_BUDGET, to_first_site};
use crate::input::Options;
use crate::machine::{Flow, Machine, MachineState, PassedSite, PlannedSlip, Sites};
use crate::number::{Notation, Places, spell_places};
use crate::report::{Entry, Finding, Report};
use crate::run::{Interpreter, KeepAll};
use crate::slip::{Kind, Neighbours, Offer, Rates, Site, SlipFacts, offers};
use crate::{Search, Source};

pub const PLIMPTON: &str = "for r in [2;18 53 20, 2;15, 2;09 36, 2;08, 2;05]\ntake (r - ⁻r) / 2 and (r + ⁻r) / 2\ncopy right^2\nclear common factors\ncopy left\ncopy right\nnext row\nend";
pub const MULTIPLES: &str = "for n in [7, 13, 17, 19, 50]\ntake 44 26 40\nmultiply left by n\ncopy left\nnext row\nend";
pub const SQUARES: &str = "for n in [8, 17, 23, 38, 47]\ntake n\nsquare left\ncopy left\nnext row\nend";
pub const ROOTS: &str = "for n in [18 03 45, 30 15 00, 45 56 15 00, 1 30 15 00, 2 12 15 00]\ntake n and 1\nmultiply left by ⁻25 and right by 5\nroot left\nmultiply right by left\ncopy right\nnext row\nend";
pub const SUMS: &str = "for p in [1 04, 1 15, 2 05, 54, 1 21]\nlet q = 27\ntake (p + q)^2 and 2 * p * q\nsubtract right from left\ndouble both\ncopy left\nnext row\nend";
pub const LONG_PRODUCTS: &str = "for n in [1 07 13, 2 11 19, 3 17 29, 4 23 31, 7 37 41]\ntake 11 13 47 53\nmultiply left by n\ncopy left\nnext row\nend";
/// Each of its rows feeds the next.
pub const POWERS: &str = "take 12 51 36 17 46 40\nrepeat 5 times\nmultiply left by 1 40\ncopy left\nnext row\nend";

/// The procedures whose rows stand alone.
pub const UNCHAINED: [&str; 5] = [PLIMPTON, MULTIPLES, SQUARES, ROOTS, SUMS];

const MOST_STEPS: u64 = 2000;

pub type Rows = Vec<Vec<Places>>;

/// The size of a trial, which `TAKILTUM_TRIALS` multiplies.
pub fn cases(usual: u64) -> u64 {
    usual * std::env::var("TAKILTUM_TRIALS").map_or(1, |times| times.parse().expect("a whole number"))
}

/// A script that compares a procedure with these rows.
pub fn script(procedure: &str, rows: &Rows) -> Source {
    let mut tablet = ["row", "I", "II", "III"][..=rows[0].len()].join(" | ");
    for (row, cells) in rows.iter().enumerate() {
        let cells: Vec<String> = cells.iter().map(|places| spell_places(places, Notation::Spaces)).collect();
        tablet += &format!("\n{} | {}", row + 1, cells.join(" | "));
    }
    Source::new("planted", &format!("tablet clay\n{tablet}\nend\n{procedure}\ncompare with clay"))
}

pub fn interpreted(source: Source) -> Interpreter {
    let mut interpreter = Interpreter::default().for_search();
    interpreter.run(source, &Options::default(), &mut Report::default(), &mut KeepAll).unwrap();
    interpreter
}

/// The findings of one row, as a user's search gives them.
pub fn findings(source: &Source, row: usize, plain: bool) -> Vec<Finding> {
    let search = Search { row: Some((row + 1).to_string()), plain, ..Search::default() };
    let mut findings = crate::explain(source, &search, &Options::default()).unwrap().findings;
    findings.retain(|finding| search.wants(finding));
    findings
}

/// A kind of slip and its instruction, which is `None` for a miswriting on the clay.
pub type PlantedSlip = (Kind, Option<usize>);

/// A slip that the scribe has made.
#[derive(Clone, Debug)]
pub struct Made {
    pub plot: PlantedSlip,
    pub offer: Offer,
    pub facts: SlipFacts,
}

pub fn plot_slip(at: usize, site: &Site, offer: &Offer) -> PlantedSlip {
    (offer.kind, if matches!(site, Site::Writing(_)) { None } else { Some(at) })
}

pub struct Work {
    /// The row that he began with, and any that he went on to.
    pub rows: Rows,
    pub slips: Vec<Made>,
}

/// Does an instruction with these slips. Gives what comes of it, and the sites that it passes after the last of them.
pub fn attempt<'a>(
    machine: &mut Machine<'a>,
    before: &MachineState,
    slips: &[PlannedSlip],
) -> (Option<Flow<'a>>, Vec<PassedSite>) {
    machine.resume(before);
    machine.budget().allow(MOST_STEPS);
    let again = slips.iter().map(|slip| PlannedSlip { ordinal: slip.ordinal, outcome: slip.outcome.clone() });
    let flow = machine.step_quietly_with(Sites::Collected, again).ok().flatten();
    let mut sites = machine.take_sites();
    sites.retain(|passed| slips.last().is_none_or(|last| passed.ordinal > last.ordinal));
    (flow, sites)
}

pub struct Scribe {
    pub procedure: &'static str,
    /// The tablet that he leaves if he makes no slip now.
    pub clay: Rows,
    interpreter: Interpreter,
    options: Options,
}

impl Scribe {
    pub fn new(procedure: &'static str) -> Scribe {
        let places = |entry: &Entry| match entry {
            Entry::Number(number) => number.places().unwrap(),
            _ => panic!("a cell has no number"),
        };
        let interpreter = interpreted(Source::new("right", procedure));
        let table = interpreter.table().unwrap();
        Scribe::beside(procedure, table.rows.iter().map(|row| row.iter().map(places).collect()).collect())
    }

    /// One who has this tablet in sight, errors and all.
    pub fn beside(procedure: &'static str, clay: Rows) -> Scribe {
        Scribe { procedure, interpreter: interpreted(script(procedure, &clay)), clay, options: Options::default() }
    }

    pub fn neighbours(&self, row: usize) -> Neighbours {
        self.interpreter.comparisons()[0].neighbours(row)
    }

    pub fn machine(&self, row: usize) -> Machine<'_> {
        let program = self.interpreter.program();
        let start = self.interpreter.comparisons()[0].clean[row].start.as_ref().unwrap();
        let mut machine = Machine::new(program, to_first_site(program, &self.options, start).unwrap(), &self.options);
        machine.budget().allow_places(PLACE_BUDGET);
        machine
    }

    /// The row that a machine has just ended, if it has a number in every cell.
    pub fn cells(&self, machine: &mut Machine<'_>) -> Option<Vec<Places>> {
        let row = machine.take_row();
        let cells: Vec<Places> = row.iter().map(|cell| cell.copied()?.places()).collect::<Option<_>>()?;
        let is_whole =
            cells.len() == self.clay[0].len() && cells.iter().all(|cell| cell.iter().any(|&place| place > 0));
        if is_whole { Some(cells) } else { None }
    }

    /// Works so many rows, and asks at each site of the first whether to slip. `None` if he cannot finish.
    pub fn work(&self, row: usize, count: usize, mut choose: impl FnMut(&Site) -> Option<Offer>) -> Option<Work> {
        let mut machine = self.machine(row);
        let mut work = Work { rows: Rows::new(), slips: Vec::new() };
        for _ in 0..MOST_STEPS {
            let before = machine.state().clone();
            let mut slips = Vec::new();
            let flow = loop {
                let (flow, sites) = attempt(&mut machine, &before, &slips);
                let mut open = sites.iter().filter(|_| work.rows.is_empty());
                let Some((passed, offer)) = open.find_map(|passed| Some((passed, choose(&passed.site)?))) else {
                    break flow?;
                };
                slips.push(PlannedSlip { ordinal: passed.ordinal, outcome: offer.outcome.clone() });
                let facts = SlipFacts::of(offer.kind, &passed.site, &offer.outcome);
                work.slips.push(Made { plot: plot_slip(before.at, &passed.site, &offer), offer, facts });
            };
            if let Flow::RowEnd = flow {
                work.rows.push(self.cells(&mut machine)?);
                if work.rows.len() == count {
                    return Some(work);
                }
            }
        }
        None
    }

    /// Works a row at these rates. If he cannot finish it, he begins again.
    pub fn roll(&self, row: usize, rates: &Rates, random: &mut Rng) -> Work {
        let neighbours = self.neighbours(row);
        // No site's offers come to this, so most throws need not list them.
        let ceiling = 2.0 * Kind::ALL.iter().map(|&kind| rates.of_kind(kind)).sum::<f64>();
        let mut choose = |site: &Site| {
            let mut throw = random.f64();
            if throw > ceiling {
                return None;
            }
            offers(site, &neighbours, true).into_iter().find(|offer| {
                throw -= rates.probability(offer.kind, offer.cost);
                throw < 0.0
            })
        };
        loop {
            if let Some(work) = self.work(row, 1, &mut choose) {
                return work;
            }
        }
    }

    /// The script for his tablet with one cell changed.
    pub fn script_with(&self, row: usize, column: usize, written: &Places) -> Source {
        let mut rows = self.clay.clone();
        rows[row][column].clone_from(written);
        script(self.procedure, &rows)
    }
}
