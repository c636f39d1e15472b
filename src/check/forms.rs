//! The ways in which a kind's lines are written, and the ways in which a row can be cut to fit one.

use super::kinds::Kind;
use super::rows::Row;
use crate::tablet::{Reading, Run, Word};

/// The most ways of cutting one row that are tried.
const MOST_CUTTINGS: usize = 400;

pub(super) struct Form {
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

impl Form {
    pub fn parse(text: &str, kind: &mut Kind) -> Result<Form, String> {
        let mut form = Form { words: Vec::new(), counts: vec![0], columns: Vec::new() };
        for part in text.split_whitespace() {
            let word = match part {
                "×" | "*" | "times" => Word::Times,
                "igi" => Word::Igi,
                "nu" => Word::Nu,
                "root" => Word::Root,
                _ if part == "_"
                    || part == "head"
                    || part.starts_with("previous_")
                    || kind.names.iter().any(|name| name == part) =>
                {
                    form.columns.push((part != "_").then(|| kind.index(part)));
                    form.counts[form.words.len()] += 1;
                    continue;
                }
                _ => {
                    return Err(format!(
                        "`{part}` is neither one of this kind's values nor a column that it copies to"
                    ));
                }
            };
            form.words.push(word);
            form.counts.push(0);
        }
        if form.columns.is_empty() { Err("this form has no column".into()) } else { Ok(form) }
    }

    pub fn fits(&self, row: &Row<'_>) -> bool {
        let has_room = |(count, runs): (&usize, &Vec<&Run>)| runs.len() <= *count && runs.is_empty() == (*count == 0);
        row.excuse.is_none() && self.words == row.words && self.counts.iter().zip(&row.parts).all(has_room)
    }

    /// The ways to cut a row at its spaces, or if there is none and `may_force`, anywhere.
    pub fn cuttings(&self, row: &Row<'_>, may_force: bool) -> Vec<Cutting> {
        let mut all = vec![Cutting::default()];
        for (&count, runs) in self.counts.iter().zip(&row.parts) {
            let mut ways = cut(runs, count, false);
            let is_forced = ways.is_empty();
            if is_forced && may_force {
                ways = cut(runs, count, true);
            }
            let joined = |before: &Cutting, way: &Vec<Reading>| Cutting {
                readings: [&before.readings[..], way].concat(),
                is_forced: before.is_forced || is_forced,
            };
            all =
                all.iter().flat_map(|before| ways.iter().map(|way| joined(before, way))).take(MOST_CUTTINGS).collect();
        }
        all
    }
}

/// The ways to make so many readings of these runs.
fn cut(runs: &[&Run], count: usize, anywhere: bool) -> Vec<Vec<Reading>> {
    if runs.len() == count {
        return vec![runs.iter().map(|run| run.whole()).collect()];
    }
    let runs: Vec<Run> = runs.iter().map(|run| run.with_breaks_doubled()).collect();
    let joints = |(index, run): (usize, &Run)| -> Vec<(usize, usize)> {
        if anywhere {
            (1..run.len()).map(|at| (index, at)).collect()
        } else {
            run.spaces().map(|at| (index, at)).collect()
        }
    };
    let joints: Vec<(usize, usize)> = runs.iter().enumerate().flat_map(joints).take(60).collect();
    let mut choices: Vec<Vec<usize>> = vec![Vec::new()];
    for _ in runs.len()..count {
        let longer = |chosen: &Vec<usize>| {
            (chosen.last().map_or(0, |last| last + 1)..joints.len())
                .map(|next| [&chosen[..], &[next]].concat())
                .collect::<Vec<_>>()
        };
        choices = choices.iter().flat_map(longer).take(MOST_CUTTINGS).collect();
    }
    let readings = |chosen: &Vec<usize>| {
        let pieces = |(index, run): (usize, &Run)| {
            let cuts = chosen.iter().map(|&joint| joints[joint]).filter(|joint| joint.0 == index).map(|joint| joint.1);
            let ends: Vec<usize> = [0].into_iter().chain(cuts).chain([run.len()]).collect();
            ends.windows(2).map(|ends| run.reading(ends[0]..ends[1])).collect::<Vec<_>>()
        };
        runs.iter().enumerate().flat_map(pieces).collect()
    };
    choices.iter().map(readings).collect()
}
