//! Parts a text's lines into tables. Each line is given the table that leaves fewest false lines and changes of table.

use std::ops::Range;
use std::sync::Arc;

use super::lines::MeasureLine;
use crate::measure::{SchoolTable, System};
use crate::number::Number;

/// This only chooses among tables that share their smaller units.
const UNKNOWN_STEP: u32 = 1;
const FALSE_LINE: u32 = 20;
const CHANGE: u32 = 30;
const CHANGE_AT_RULING: u32 = 10;
/// More than two changes, so that a line of another quantity always stands apart.
const OTHER_QUANTITY: u32 = 70;

/// How a line stands under one table.
#[derive(Clone, PartialEq)]
pub(super) enum LineFit {
    /// With the size of its measure.
    True(Number),
    False(Number),
    /// Its number is lost.
    Numberless(Number),
    Broken,
    OtherQuantity,
}

pub(super) fn fit(line: &MeasureLine<'_>, table: &SchoolTable, system: &System) -> LineFit {
    if line.measure.is_broken() {
        return LineFit::Broken;
    }
    let sizes = line.measure.sizes(table.quantity, system);
    let Some(first) = sizes.first() else { return LineFit::OtherQuantity };
    if !line.has_number() {
        return LineFit::Numberless(first.clone());
    }
    match line.true_size(table, system) {
        Some(size) => LineFit::True(size),
        None if line.is_open_ended => LineFit::Broken,
        None => LineFit::False(first.clone()),
    }
}

/// Some lines that follow one table.
pub(super) struct TableRun<'s> {
    pub table: &'s SchoolTable,
    pub lines: Range<usize>,
    pub fits: Vec<LineFit>,
}

impl TableRun<'_> {
    pub fn true_lines(&self) -> usize {
        self.fits.iter().filter(|fit| matches!(fit, LineFit::True(_))).count()
    }

    pub fn false_lines(&self) -> usize {
        self.fits.iter().filter(|fit| matches!(fit, LineFit::False(_))).count()
    }
}

/// The runs that show themselves to be tables: no more of their lines are false than true.
pub(super) fn runs<'s>(lines: &[&MeasureLine<'_>], system: &'s Arc<System>) -> Vec<TableRun<'s>> {
    let fits: Vec<Vec<LineFit>> =
        lines.iter().map(|line| system.tables.iter().map(|table| fit(line, table, system)).collect()).collect();
    let chosen = cheapest_tables(lines, &fits, system);
    let mut runs = Vec::new();
    let mut start = 0;
    for same in chosen.chunk_by(|a, b| a == b) {
        let range = start..start + same.len();
        start = range.end;
        let fits = fits[range.clone()].iter().map(|of_line| of_line[same[0]].clone()).collect();
        let run = TableRun { table: &system.tables[same[0]], lines: range, fits };
        // A number that breaks off fits many measures, and shows nothing.
        let is_whole = |line: &&MeasureLine<'_>| line.number.as_ref().is_some_and(|number| !number.has_loss());
        let mut of_run = lines[run.lines.clone()].iter().zip(&run.fits);
        if of_run.any(|(line, fit)| matches!(fit, LineFit::True(_)) && is_whole(line))
            && run.true_lines() >= run.false_lines()
        {
            runs.push(run);
        }
    }
    runs
}

/// For each line, the index of its table.
fn cheapest_tables(lines: &[&MeasureLine<'_>], fits: &[Vec<LineFit>], system: &Arc<System>) -> Vec<usize> {
    let tables = system.tables.len();
    let cheapest = |costs: &[u32]| (0..costs.len()).min_by_key(|&table| costs[table]).unwrap_or(0);
    let mut costs = vec![0; tables];
    // For each line and table, the table of the line before.
    let mut earlier: Vec<Vec<usize>> = Vec::new();
    for (index, of_line) in fits.iter().enumerate() {
        let change = if index > 0 && lines[index].is_with(lines[index - 1]) { CHANGE } else { CHANGE_AT_RULING };
        let best = cheapest(&costs);
        let changed = costs.get(best).map_or(0, |cost| cost + change);
        earlier.push((0..tables).map(|table| if costs[table] <= changed { table } else { best }).collect());
        for ((cost, fit), table) in costs.iter_mut().zip(of_line).zip(&system.tables) {
            let own = match fit {
                LineFit::True(size) if table.known_steps(system).binary_search(size).is_err() => UNKNOWN_STEP,
                LineFit::False(_) => FALSE_LINE,
                LineFit::OtherQuantity => OTHER_QUANTITY,
                LineFit::True(_) | LineFit::Numberless(_) | LineFit::Broken => 0,
            };
            *cost = changed.min(*cost) + own;
        }
    }
    let mut table = cheapest(&costs);
    let mut chosen = Vec::new();
    for before in earlier.iter().rev().filter(|before| !before.is_empty()) {
        chosen.push(table);
        table = before[table];
    }
    chosen.reverse();
    chosen
}
