//! Finds the period whose units a text fits, and has each of its tables, lists and exercises judged under it.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::lines::MeasureLine;
use super::lists::{List, judge_list, lists};
use super::runs::{Run, runs};
use super::squares::judge_squares;
use super::tables::judge_table;
use super::writer::Writer;
use crate::check::judged::{Judged, remark};
use crate::measure::{Quantity, System, bundled_systems};
use crate::report::CheckedText;
use crate::tablet::{MarkedWord, Text, TextLine, Token, Word, marked_words};

/// Another period's units must make so many more lines true than those that were asked for.
const LEAST_GAIN: usize = 2;

/// Judges the lines that are in none of the tables that have been found so far.
pub(in crate::check) fn judge(text: &Text, so_far: &CheckedText, asked_for: &Arc<System>) -> Judged {
    // Every measure has a word or a sign that no arithmetical table has.
    if !text.lines.iter().any(|line| line.tokens.contains(&Token::Word(Word::Other))) && text.label_column.is_none() {
        return Judged::default();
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
    let mut writer = Writer { text, system: &system, judged: Judged::empty(text) };
    for run in runs(&sorted.numbered, &system) {
        judge_table(&mut writer, &run, &sorted.numbered[run.lines.clone()]);
    }
    for list in sorted.lists(&system) {
        judge_list(&mut writer, &list);
    }
    judge_squares(&mut writer, &words);
    let mut judged = writer.judged;
    if judged.text.tables.is_empty() {
        return judged;
    }
    let listed: FxHashSet<String> = judged.text.unchecked.iter().map(|remark| remark.row.clone()).collect();
    for ((line, words), read) in words.iter().zip(&lines) {
        if read.is_none()
            && !listed.contains(&line.label)
            && words.iter().any(|word| word.edited.starts_with(char::is_alphabetic))
        {
            judged.text.unchecked.push(remark(line, "words that are not understood"));
        }
    }
    if system.name != asked_for.name {
        let words =
            format!("the text fits other measures than those asked for, and is checked under them: {}", system.title);
        judged.text.notes.extend(lines.iter().flatten().next().map(|first| remark(first.line, words)));
    }
    judged.text.measures = Some(system.title.clone());
    judged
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

    fn lists<'l>(&'l self, system: &'l Arc<System>) -> Vec<List<'l>> {
        lists(&self.bare, system)
    }

    fn best_system(&self, asked_for: &Arc<System>) -> Arc<System> {
        let true_lines = |system: &Arc<System>| runs(&self.numbered, system).iter().map(Run::true_lines).sum::<usize>();
        let steps = |system: &Arc<System>| self.lists(system).iter().map(List::steps_taken).sum::<usize>();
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
