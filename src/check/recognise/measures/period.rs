//! Finds the period whose units a text fits, and has each of its tables, lists and exercises read in those.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::lines::MeasureLine;
use super::lists::{MeasureList, claim_list, lists};
use super::runs::{TableRun, runs};
use super::squares::claim_squares;
use super::survey::Survey;
use super::tables::claim_table;
use crate::check::recognise::Context;
use crate::check::recognised::{Recognised, remark};
use crate::measure::{Quantity, System, bundled_systems};
use crate::report::CheckedText;
use crate::tablet::{MarkedWord, Text, TextLine, Token, Word, marked_words};

/// Another period's units must make so many more lines true than those that were asked for.
const LEAST_GAIN: usize = 2;

/// Reads the lines that are in none of the tables that have been found so far.
pub(in crate::check) fn recognise<'t>(text: &'t Text, so_far: &CheckedText, context: &Context<'_>) -> Recognised<'t> {
    let asked_for = &context.system;
    // Every measure has a word or a sign that no arithmetical table has.
    if !text.lines.iter().any(|line| line.tokens.contains(&Token::Word(Word::Other))) && text.label_column.is_none() {
        return Recognised::default();
    }
    let taken: FxHashSet<&str> =
        so_far.checked_rows().chain(so_far.unread.iter().map(|remark| remark.row.as_str())).collect();
    let systems: Vec<&System> = std::iter::once(asked_for).chain(bundled_systems()).map(|system| &**system).collect();
    let words: Vec<(&TextLine, Vec<MarkedWord>)> =
        text.lines.iter().map(|line| (line, marked_words(&line.typed))).collect();
    let mut lines = Vec::new();
    for (index, (line, words)) in words.iter().enumerate() {
        // A sheet's first column may have been taken for its labels.
        let labelled = || {
            marked_words(&format!(
                "{} & {}",
                text.label_column.as_ref().map_or("", |labels| &labels.cells[index]),
                line.typed
            ))
        };
        let read = MeasureLine::read(line, words, text.is_sheet, &systems)
            .or_else(|| MeasureLine::read(line, &labelled(), text.is_sheet, &systems));
        lines.push(read.filter(|_| !taken.contains(line.label.as_str())));
    }
    add_bare_fractions(&mut lines, &words, asked_for);
    let sorted = Sorted::new(&lines);
    let system = sorted.best_system(asked_for);
    let mut survey = Survey { system: &system, recognised: Recognised::default() };
    for run in runs(&sorted.numbered, &system) {
        claim_table(&mut survey, &run, &sorted.numbered[run.lines.clone()]);
    }
    for list in sorted.lists(&system) {
        claim_list(&mut survey, &list);
    }
    claim_squares(&mut survey, &words);
    let mut recognised = survey.recognised;
    if recognised.tables.is_empty() {
        return recognised;
    }
    let listed: FxHashSet<String> = recognised.unchecked.iter().map(|remark| remark.row.clone()).collect();
    for ((line, words), read) in words.iter().zip(&lines) {
        if read.is_none()
            && !listed.contains(&line.label)
            && words.iter().any(|word| word.edited.starts_with(char::is_alphabetic))
        {
            recognised.unchecked.push(remark(line, "words that are not understood"));
        }
    }
    if system.name != asked_for.name {
        let words =
            format!("the text fits other measures than those asked for, and is checked under them: {}", system.title);
        recognised.notes.extend(lines.iter().flatten().next().map(|first| remark(first.line, words)));
    }
    recognised.measures = Some(system.title.clone());
    recognised
}

/// `igi 6-gal₂ 10` is also a line of the reciprocals. It is a measure where it stands beside grains or shekels.
fn add_bare_fractions<'t>(
    lines: &mut [Option<MeasureLine<'t>>],
    words: &[(&'t TextLine, Vec<MarkedWord>)],
    system: &System,
) {
    let is_small_weight = |line: &MeasureLine<'_>| !line.measure.sizes(Quantity::Weight, system).is_empty();
    let mut fractions = Vec::new();
    for (index, (line, words)) in words.iter().enumerate() {
        let beside = [index.wrapping_sub(1), index + 1].map(|other| lines.get(other).and_then(Option::as_ref));
        if lines[index].is_none()
            && beside.into_iter().flatten().any(|other| other.line.section == line.section && is_small_weight(other))
        {
            fractions.push((index, MeasureLine::of_bare_fraction(line, words)));
        }
    }
    for (index, fraction) in fractions {
        lines[index] = fraction;
    }
}

/// The lines that may be of tables, and those that may be of lists.
struct Sorted<'s> {
    numbered: Vec<&'s MeasureLine<'s>>,
    bare: Vec<&'s MeasureLine<'s>>,
}

impl<'s> Sorted<'s> {
    /// A line whose number may be lost goes with the last line that has shown what it is.
    fn new(lines: &'s [Option<MeasureLine<'s>>]) -> Sorted<'s> {
        let mut sorted = Sorted { numbered: Vec::new(), bare: Vec::new() };
        let shows = |line: &MeasureLine<'_>| line.has_number() || (line.number.is_none() && !line.measure.is_broken());
        let mut is_in_table = lines.iter().flatten().find(|line| shows(line)).is_some_and(MeasureLine::has_number);
        for line in lines.iter().flatten() {
            if shows(line) {
                is_in_table = line.has_number();
            }
            if is_in_table {
                sorted.numbered.push(line);
            } else {
                sorted.bare.push(line);
            }
        }
        sorted
    }

    fn lists<'l>(&'l self, system: &'l Arc<System>) -> Vec<MeasureList<'l>> {
        lists(&self.bare, system)
    }

    fn best_system(&self, asked_for: &Arc<System>) -> Arc<System> {
        let true_lines =
            |system: &Arc<System>| runs(&self.numbered, system).iter().map(TableRun::true_lines).sum::<usize>();
        let steps = |system: &Arc<System>| self.lists(system).iter().map(MeasureList::steps_taken).sum::<usize>();
        let mut best = asked_for.clone();
        let (ours, our_steps) = (true_lines(asked_for), steps(asked_for));
        let readable = self.numbered.iter().filter(|line| line.has_number() && !line.measure.is_broken()).count();

        if readable - ours < LEAST_GAIN && self.bare.len().saturating_sub(our_steps) <= LEAST_GAIN {
            return best;
        }
        let mut most = ours + our_steps + LEAST_GAIN - 1;
        for system in bundled_systems().iter().filter(|system| system.name != asked_for.name) {
            let score = true_lines(system) + steps(system);
            if score > most {
                most = score;
                best = Arc::new(System { spelling: asked_for.spelling, ..(**system).clone() });
            }
        }
        best
    }
}
