//! The ways in which a kind's lines are written, and the ways in which a row can be cut to fit one.

use super::rows::CandidateRow;
use crate::tablet::{Reading, Run, Word};

/// The most ways of cutting one row that are tried, and the most places at which it may be cut.
const MOST_CUTTINGS: usize = 400;
const MOST_CUTS: usize = 60;

/// A name with this before a column's name is that column on the line before.
pub(super) const PREVIOUS: &str = "previous_";

pub(super) struct LineForm {
    pub words: Vec<Word>,
    /// How many columns stand before the first word, between each two, and after the last.
    counts: Vec<usize>,
    /// The kind's name for each column. `None` is one that is passed over, such as a row's number.
    pub columns: Vec<Option<usize>>,
}

/// A row's numerals as one reading for each of a form's columns.
#[derive(Clone, Default)]
pub(super) struct Cutting {
    pub readings: Vec<Reading>,
    /// Whether it parts places that the editor joined.
    pub is_forced: bool,
}

/// The number of a name among a kind's, to which it is added if it is new.
pub(super) fn name_index(names: &mut Vec<String>, name: &str) -> usize {
    if let Some(known) = names.iter().position(|known| known == name) {
        return known;
    }
    names.push(name.to_owned());
    names.len() - 1
}

fn word_of(part: &str) -> Option<Word> {
    match part {
        "×" | "*" | "times" => Some(Word::Times),
        "igi" => Some(Word::Igi),
        "nu" => Some(Word::Nu),
        "root" => Some(Word::Root),
        _ => None,
    }
}

impl LineForm {
    pub fn parse(text: &str, names: &mut Vec<String>) -> Result<LineForm, String> {
        let mut form = LineForm { words: Vec::new(), counts: vec![0], columns: Vec::new() };
        for part in text.split_whitespace() {
            if let Some(word) = word_of(part) {
                form.words.push(word);
                form.counts.push(0);
                continue;
            }
            if part == "_" {
                form.columns.push(None);
            } else if part == "head" || part.starts_with(PREVIOUS) || names.iter().any(|name| name == part) {
                form.columns.push(Some(name_index(names, part)));
            } else {
                return Err(format!("`{part}` is neither one of this kind's values nor a column that it copies to"));
            }
            form.counts[form.words.len()] += 1;
        }
        if form.columns.is_empty() { Err("this form has no column".into()) } else { Ok(form) }
    }

    pub fn has(&self, name: usize) -> bool {
        self.columns.contains(&Some(name))
    }

    /// Each named column, with its reading in a cutting.
    pub fn named<'c>(&self, cutting: &'c Cutting) -> impl Iterator<Item = (usize, &'c Reading)> {
        self.columns.iter().zip(&cutting.readings).filter_map(|(name, reading)| Some(((*name)?, reading)))
    }

    pub fn fits(&self, row: &CandidateRow<'_>) -> bool {
        let has_room = |(count, runs): (&usize, &Vec<&Run>)| runs.len() <= *count && runs.is_empty() == (*count == 0);
        row.excuse.is_none() && self.words == row.words && self.counts.iter().zip(&row.parts).all(has_room)
    }

    /// The ways to cut a row at its spaces, or if there is none and `may_force`, anywhere.
    pub fn cuttings(&self, row: &CandidateRow<'_>, may_force: bool) -> Vec<Cutting> {
        let mut all = vec![Cutting::default()];
        for (&count, runs) in self.counts.iter().zip(&row.parts) {
            let mut ways = cut(runs, count, false);
            let is_forced = ways.is_empty();
            if is_forced && may_force {
                ways = cut(runs, count, true);
            }
            let mut longer = Vec::new();
            for before in &all {
                for way in ways.iter().take(MOST_CUTTINGS - longer.len()) {
                    let readings = [&before.readings[..], way].concat();
                    longer.push(Cutting { readings, is_forced: before.is_forced || is_forced });
                }
            }
            all = longer;
        }
        // A column that is passed over holds a row's number, and must not swallow part of another number.
        if row.runs().count() < self.columns.len() {
            let is_short = |(name, reading): (&Option<usize>, &Reading)| name.is_some() || reading.signs.len() <= 2;
            all.retain(|cutting| self.columns.iter().zip(&cutting.readings).all(is_short));
        }
        all
    }
}

/// A place at which a run can be cut in two.
struct Split {
    run: usize,
    before: usize,
}

/// The ways to make so many readings of these runs.
fn cut(runs: &[&Run], count: usize, anywhere: bool) -> Vec<Vec<Reading>> {
    if runs.len() == count {
        return vec![runs.iter().map(|run| run.whole()).collect()];
    }
    let runs: Vec<Run> = runs.iter().map(|run| run.with_breaks_doubled()).collect();
    let mut cuts = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        let places: Vec<usize> = if anywhere { (1..run.len()).collect() } else { run.spaces().collect() };
        cuts.extend(places.into_iter().map(|before| Split { run: index, before }));
    }
    cuts.truncate(MOST_CUTS);
    let mut ways = Vec::new();
    for chosen in choices(cuts.len(), count - runs.len()) {
        let mut readings = Vec::new();
        for (index, run) in runs.iter().enumerate() {
            let mut start = 0;
            for cut in chosen.iter().map(|&choice| &cuts[choice]).filter(|cut| cut.run == index) {
                readings.push(run.reading(start..cut.before));
                start = cut.before;
            }
            readings.push(run.reading(start..run.len()));
        }
        ways.push(readings);
    }
    ways
}

/// The ways to choose so many of the numbers below `among`, each way in ascending order.
fn choices(among: usize, count: usize) -> Vec<Vec<usize>> {
    let mut all: Vec<Vec<usize>> = vec![Vec::new()];
    for _ in 0..count {
        let mut longer = Vec::new();
        for chosen in &all {
            let least = chosen.last().map_or(0, |last| last + 1);
            for next in (least..among).take(MOST_CUTTINGS - longer.len()) {
                longer.push([&chosen[..], &[next]].concat());
            }
        }
        all = longer;
    }
    all
}
