//! Plants seeded slips in several procedures, and feeds them random readings.
//! With `--nocapture` these print the figures of docs/search.md.

use std::collections::BTreeSet;

use super::replay::{Planned, Replay};
use super::request::Search;
use crate::machine::{Flow, Machine};
use crate::number::{Notation, spell_places};
use crate::options::Options;
use crate::report::{Report, Verdict};
use crate::run::{Interpreter, KeepAll};
use crate::slip::{Kind, offers};
use crate::{Source, explain};

const PROCEDURES: [&str; 5] = [
    "for r in [2;18 53 20, 2;15, 2;09 36, 2;08, 2;01 30]\ntake (r - ⁻r) / 2 and (r + ⁻r) / 2\nclear common factors\ncopy left\ncopy right\nnext row\nend",
    "for n in [7, 13, 17, 19, 50]\ntake 44 26 40\nmultiply left by n\ncopy left\nnext row\nend",
    "take 12 51 36 17 46 40\nrepeat 5 times\nmultiply left by 1 40\ncopy left\nnext row\nend",
    "for n in [18 03 45, 30 15 00, 45 56 15 00, 1 30 15 00, 2 12 15 00]\ntake n and 1\nmultiply left by ⁻25 and right by 5\nroot left\nmultiply right by left\ncopy right\nnext row\nend",
    "for p in [1 04, 1 15, 2 05, 54, 1 21]\nlet q = 27\ntake (p + q)^2 and 2 * p * q\nsubtract right from left\ndouble both\ncopy left\nnext row\nend",
];

type Rows = Vec<Vec<String>>;

fn script(procedure: &str, rows: &Rows) -> Source {
    let header = ["row", "I", "II"][..=rows[0].len()].join(" | ");
    let lines: String =
        rows.iter().enumerate().map(|(row, cells)| format!("{} | {}\n", row + 1, cells.join(" | "))).collect();
    Source::new("planted", &format!("tablet clay\n{header}\n{lines}end\n{procedure}\ncompare with clay"))
}

fn session(source: Source) -> Interpreter {
    let mut session = Interpreter::default().for_search();
    session.run(source, &Options::default(), &mut Report::default(), &mut KeepAll).unwrap();
    session
}

fn right_rows(procedure: &str) -> Rows {
    let session = session(Source::new("right", procedure));
    let table = session.table().unwrap();
    let spelt = |entry: &crate::report::Entry| {
        if let crate::report::Entry::Number(number) = entry { number.to_string() } else { panic!() }
    };
    table.rows.iter().map(|row| row.iter().map(spelt).collect()).collect()
}

/// Runs from a row to the end with these slips. Gives the rows, and the slips that the first admits after them.
fn follow(session: &Interpreter, row: usize, plan: &[Planned]) -> Option<(Rows, Vec<Planned>)> {
    let (options, compared) = (Options::default(), &session.comparisons()[0]);
    let mut machine = Machine::new(session.program(), (**compared.clean[row].start.as_ref()?).clone(), &options);
    machine.budget().allow(2000);
    let mut replay = Replay::new(machine, plan);
    replay.collects = true;
    let (mut rows, mut slips, mut trail) = (Rows::new(), Vec::new(), Vec::new());
    loop {
        let at = replay.machine.state().at;
        let Some(flow) = replay.step().ok()? else { return Some((rows, slips)) };
        let (visit, moment) = (trail.iter().filter(|&&done| done == at).count(), trail.len());
        for passed in replay.sites.iter().filter(|_| rows.is_empty() && plan.iter().all(|slip| slip.moment < moment)) {
            let all = offers(&passed.site, &compared.neighbours(row), plan.is_empty()).into_iter().enumerate();
            slips.extend(all.map(|(choice, offer)| Planned {
                at,
                visit,
                moment,
                ordinal: passed.ordinal,
                choice,
                offer,
            }));
        }
        trail.push(at);
        if let Flow::RowEnd = flow {
            rows.push(replay.machine.take_row().iter().map(|cell| cell.copied().unwrap().to_string()).collect());
        }
    }
}

/// For each wrong cell of the row, the kinds in each of its explanations.
fn found(procedure: &str, rows: &Rows, row: usize, slips: usize) -> Vec<Vec<Vec<Kind>>> {
    let search = Search { slips, row: Some((row + 1).to_string()), ..Search::default() };
    let report = explain(&script(procedure, rows), &search, &Options::default()).unwrap();
    let searched = report.findings.iter().filter(|finding| search.wants(finding));
    let kinds = |told: &crate::report::Explanation| told.slips.iter().map(|slip| slip.kind.unwrap()).collect();
    for told in searched.clone().flat_map(|finding| finding.explanations.iter().take(4)) {
        let replayed = crate::run(&Source::new("replay", &told.script), &Options::default())
            .unwrap_or_else(|error| panic!("{error}\n{}", told.script));
        assert_eq!(replayed.hypotheses[0].verdict, Verdict::Explains, "{}", told.script);
    }
    searched.map(|finding| finding.explanations.iter().map(kinds).collect()).collect()
}

/// The tablet that these slips leave, if they change the row and keep its shape.
fn spoilt(session: &Interpreter, right: &Rows, row: usize, plan: &[Planned]) -> Option<Rows> {
    let rows = [&right[..row], &follow(session, row, plan)?.0].concat();
    let is_plausible = rows.len() == right.len()
        && rows.iter().all(|cells| cells.len() == right[0].len() && cells.iter().all(|cell| cell.len() < 60));
    // A row that comes out as another of the table would be paired with that one.
    let is_displaced = |(cells, meant): (&Vec<String>, &Vec<String>)| cells != meant && right.contains(cells);
    (is_plausible && rows[row] != right[row] && !rows.iter().zip(right).any(is_displaced)).then_some(rows)
}

#[test]
fn one_planted_slip_is_always_found_and_mostly_among_the_first_three() {
    let mut random = fastrand::Rng::with_seed(322);
    let (mut planted, mut high, mut kinds) = (0, 0, BTreeSet::new());
    for procedure in PROCEDURES {
        let right = right_rows(procedure);
        let session = session(script(procedure, &right));
        for row in [1, 3] {
            let mut slips = follow(&session, row, &[]).unwrap().1;
            random.shuffle(&mut slips);
            for &kind in Kind::ALL {
                let of_kind = slips.iter().filter(|slip| slip.offer.kind == kind);
                let Some(rows) =
                    of_kind.filter_map(|slip| spoilt(&session, &right, row, std::slice::from_ref(slip))).next()
                else {
                    continue;
                };
                let rank = found(procedure, &rows, row, 2)
                    .iter()
                    .filter_map(|cell| cell.iter().position(|told| *told == [kind]))
                    .min();
                assert!(rank.is_some(), "{kind:?} is not found in row {row} of {rows:?}");
                planted += 1;
                high += usize::from(rank < Some(3));
                kinds.insert(kind);
            }
        }
    }
    println!("one slip: {planted} planted, all found, {high} among the first three");
    assert_eq!(kinds.len(), Kind::ALL.len(), "{kinds:?}");
    assert!(high * 10 >= planted * 9, "{high} of {planted}");
}

#[test]
fn two_planted_slips_are_always_found() {
    let (mut random, mut planted) = (fastrand::Rng::with_seed(7289), 0);
    for procedure in PROCEDURES {
        let right = right_rows(procedure);
        let session = session(script(procedure, &right));
        let firsts: Vec<Planned> =
            follow(&session, 2, &[]).unwrap().1.into_iter().filter(|slip| !slip.offer.kind.is_wide()).collect();
        let mut plant = || {
            let first = random.choice(&firsts)?.clone();
            let (alone, seconds) = follow(&session, 2, std::slice::from_ref(&first))?;
            let plan = [first, random.choice(seconds)?];
            let rows = spoilt(&session, &right, 2, &plan)?;
            // Both slips must bear on one cell, or one of them would do.
            let both_tell = |cell: usize| {
                ![&right[2][cell], &alone[0][cell]].contains(&&rows[2][cell]) && alone[0][cell] != right[2][cell]
            };
            (0..right[0].len()).any(both_tell).then(|| (plan.map(|slip| slip.offer.kind), rows))
        };
        for (kinds, rows) in std::iter::repeat_with(&mut plant).flatten().take(10) {
            let accounts = found(procedure, &rows, 2, 2).concat();
            assert!(
                accounts.iter().any(|told| *told == kinds || *told == kinds[1..]),
                "{kinds:?} is not found in {rows:?}"
            );
            planted += 1;
        }
    }
    println!("two slips: {planted} planted, all found");
}

#[test]
fn random_readings_seldom_get_a_low_chance() {
    let (mut random, mut low, trials) = (fastrand::Rng::with_seed(6967), 0, 200);
    for trial in 0..trials {
        let procedure = PROCEDURES[[0, 1, 3, 4][trial % 4]];
        let mut rows = right_rows(procedure);
        let length = rows[1][0].split(' ').count();
        let places: Vec<u8> = (0..length).map(|at| random.u8(u8::from(at == 0 || at == length - 1)..60)).collect();
        rows[1][0] = spell_places(&places, Notation::Spaces);
        let report = explain(&script(procedure, &rows), &Search::default(), &Options::default()).unwrap();
        low += usize::from(
            report.findings.iter().flat_map(|finding| &finding.explanations).any(|told| told.chance.share() <= 0.05),
        );
    }
    println!("random readings: {low} of {trials} got a chance of 0.05 or less");
    assert!(low * 20 <= trials, "{low} of {trials}");
}
