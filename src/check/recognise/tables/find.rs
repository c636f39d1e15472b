//! Finds a text's tables, in the steps that the folder's `mod.rs` describes.

use super::calculator::Calculator;
use super::cores::{Extent, Finder};
use super::grow::Takes;
use super::kinds::TableKind;
use super::order::ascends;
use super::rows::CandidateRow;
use super::solve::{LineContext, solve};
use super::stretch::{FoundTable, TableRow};
use crate::input::Error;
use crate::tablet::Word;

/// A false line with no table round it is worth a doubt if it is so like the right one, in bits.
const ALIKE_ALONE: i32 = 2;

pub(super) struct Found<'k> {
    pub stretches: Vec<FoundTable<'k>>,
    /// The rows that open a table of reciprocals with two thirds or half of sixty.
    pub openings: Vec<usize>,
    pub failures: Vec<Failure>,
}

/// A row that no table has checked, and on which a user's kind cannot be followed.
pub(super) struct Failure {
    pub row: usize,
    pub kind: String,
    pub error: Error,
}

pub(super) fn find<'k>(
    calculator: &mut Calculator<'k>,
    kinds: &'k [TableKind],
    rows: &[CandidateRow<'_>],
) -> Found<'k> {
    let mut finder = Finder { calculator, kinds, rows, taken: vec![false; rows.len()] };
    let mut stretches = finder.cores(Extent::Table);
    let has_table = !stretches.is_empty();
    for index in 0..stretches.len() {
        let closing = finder.closing_lines(&stretches[index]);
        stretches.extend(closing);
    }
    let mut remnants = finder.cores(Extent::Remnant);
    // With no table beside them, two lines of bare numbers may be anything.
    remnants.retain(|remnant| has_table || !remnant.is_slight);
    stretches.extend(remnants);
    complete(&mut finder, &mut stretches);
    let mut lines = finder.cores(Extent::TextLine);
    complete(&mut finder, &mut lines);
    stretches.extend(lines);
    for stretch in &mut stretches {
        finder.grow(stretch, Takes::Doubts);
    }
    stretches.retain(|stretch| holds_up(stretch, rows));
    stretches.extend(lone_false_lines(&mut finder));
    stretches.sort_by_key(|stretch| stretch.start);
    let stretches = joined(stretches);
    let mut openings = Vec::new();
    for stretch in &stretches {
        for index in stretch.start.saturating_sub(2)..stretch.start {
            if !finder.taken[index] && finder.heads_the_reciprocals(index, stretch) {
                openings.push(index);
            }
        }
    }
    let failures = failures(&mut finder, &stretches);
    Found { stretches, openings, failures }
}

fn failures(finder: &mut Finder<'_, '_>, stretches: &[FoundTable<'_>]) -> Vec<Failure> {
    let mut failures = Vec::new();
    for kind in finder.kinds.iter().filter(|kind| kind.is_users) {
        for (row, line) in finder.rows.iter().enumerate() {
            let stretch = stretches.iter().find(|stretch| stretch.rows().contains(&row));
            let is_true = stretch.and_then(|stretch| stretch.at(row)).is_some_and(|solution| solution.is_true());
            if is_true || line.is_broken() || stretch.is_some_and(|stretch| !std::ptr::eq(stretch.kind, kind)) {
                continue;
            }
            let head = match stretch {
                Some(stretch) => stretch.head.clone(),
                None => finder.heads(kind, row).into_iter().next().flatten(),
            };
            finder.calculator.take_fault();
            if solve(finder.calculator, kind, line, &LineContext { head, ..LineContext::default() }).is_none()
                && let Some(error) = finder.calculator.take_fault()
            {
                failures.push(Failure { row, kind: kind.name.clone(), error });
            }
        }
    }
    failures
}

fn complete(finder: &mut Finder<'_, '_>, stretches: &mut [FoundTable<'_>]) {
    for stretch in stretches {
        finder.study_core(stretch);
        finder.grow(stretch, Takes::Findings);
    }
}

/// Whether a table is still mostly true with its edges. `ib₂-si₈` is used for many things besides
/// roots, and bare numbers may be anything, so only `a-ra₂` and `igi` are trusted as far as a draw.
fn holds_up(stretch: &FoundTable<'_>, rows: &[CandidateRow<'_>]) -> bool {
    let mut true_lines = 0;
    let mut false_lines = 0;
    for (entry, is_carried) in stretch.entries.iter().zip(stretch.added_on()) {
        match entry {
            TableRow { solution: Some(solution), doubt: None } if solution.is_sound() || is_carried => true_lines += 1,
            TableRow { solution: Some(_), doubt: None } => false_lines += 1,
            _ => {}
        }
    }
    let has_sure_words = |row: &CandidateRow<'_>| row.words.contains(&Word::Times) || row.words.contains(&Word::Igi);
    true_lines >= false_lines * if rows[stretch.rows()].iter().any(has_sure_words) { 1 } else { 2 }
}

/// The lines that no table has taken, and that their own words show to be nearly but not quite right.
fn lone_false_lines<'k>(finder: &mut Finder<'_, 'k>) -> Vec<FoundTable<'k>> {
    let mut found = Vec::new();
    let setting = LineContext { is_thorough: true, ..LineContext::default() };
    for (index, row) in finder.rows.iter().enumerate() {
        if finder.taken[index] || row.words.is_empty() || row.is_broken() || finder.stands_alone(index) {
            continue;
        }
        for kind in finder.kinds.iter().filter(|kind| kind.needs_no_context()) {
            if let Some(solution) = solve(finder.calculator, kind, row, &setting)
                && solution.is_self_contained
                && solution.errors() == 1
                && solution.likeness >= ALIKE_ALONE
            {
                let doubt = "no table stands round it to show that its numbers belong together".into();
                let entries = vec![TableRow { solution: Some(solution), doubt: Some(doubt) }];
                found.push(FoundTable { kind, head: None, start: index, entries, is_slight: true });
                break;
            }
        }
    }
    found
}

fn goes_on(first: &FoundTable<'_>, second: &FoundTable<'_>) -> bool {
    let last = first.solutions().next_back().and_then(|solution| first.argument(solution));
    let next = second.solutions().next().and_then(|solution| second.argument(solution));
    std::ptr::eq(first.kind, second.kind)
        && first.head == second.head
        && first.rows().end == second.start
        && last.zip(next).is_some_and(|(last, next)| ascends(last, next))
}

/// Makes one table of two that meet, where the second goes on with the first's rule and count.
fn joined(stretches: Vec<FoundTable<'_>>) -> Vec<FoundTable<'_>> {
    let mut all: Vec<FoundTable<'_>> = Vec::new();
    for stretch in stretches {
        match all.last_mut() {
            Some(last) if goes_on(last, &stretch) => last.entries.extend(stretch.entries),
            _ => all.push(stretch),
        }
    }
    all
}
