//! Makes claims of the tables that have been found, and says why each other line is passed over.

use std::sync::Arc;

use super::calculator::Calculator;
use super::find::{Failure, find};
use super::kinds::{TableKind, TableKinds};
use super::other_readings::{guessed_argument, separator};
use super::rows::{CandidateRow, rows};
use super::run_on::with_entries_joined;
use super::solution::{Solution, SolvedCell, Values};
use super::stretch::FoundTable;
use crate::check::claim::{Claim, ClaimIndex, Follows};
use crate::check::recognise::Context;
use crate::check::recognised::{ClaimedLine, ClaimedTable, Recognised, Succession, remark};
use crate::check::script::{Procedure, ScribesWorking};
use crate::input::with_room;
use crate::number::{Phrase, phrase};
use crate::report::{Blame, CheckedText};
use crate::tablet::Text;

/// Another layout must bring in so many more true numbers, which is two lines of a table.
const LEAST_GAIN: usize = 4;

/// Finds a text's tables of numbers. If that leaves lines over, a sheet's other layouts are tried too.
pub(in crate::check) fn recognise<'t>(text: &'t Text, _: &CheckedText, context: &Context<'_>) -> Recognised<'t> {
    with_room(|| {
        let mut calculator = Calculator::new(&context.kinds, context.options);
        let mut best = in_layout(text, &context.kinds, &mut calculator);
        if Some(best.tables.iter().map(|table| table.lines.len()).sum()) < best.lines {
            for layout in text.other_layouts() {
                let other = in_layout(&layout, &context.kinds, &mut calculator);
                if true_numbers(&other) >= true_numbers(&best) + LEAST_GAIN {
                    best = other;
                }
            }
        }
        best
    })
}

fn true_numbers(recognised: &Recognised<'_>) -> usize {
    let is_true = |claim: &Claim| claim.blame().is_none() && !claim.reading().is_wholly_lost();
    let mut count = 0;
    for table in &recognised.tables {
        for line in &table.lines {
            count += table.columns.iter().filter(|column| line.claim_in(column).is_some_and(is_true)).count();
        }
    }
    count
}

fn in_layout<'k>(text: &Text, kinds: &'k TableKinds, calculator: &mut Calculator<'k>) -> Recognised<'static> {
    let joined = with_entries_joined(text);
    let rows = rows(joined.as_ref().unwrap_or(text));
    let found = find(calculator, &kinds.all, &rows);
    let mut recognised = Recognised { lines: Some(rows.len()), ..Recognised::default() };
    let mut is_checked = vec![false; rows.len()];
    let mut is_in_table = vec![false; rows.len()];
    for stretch in &found.stretches {
        recognised.tables.push(table(stretch, &rows, calculator));
        for index in stretch.rows() {
            is_in_table[index] = true;
            is_checked[index] |= stretch.at(index).is_some();
        }
    }
    for Failure { row, kind, error } in &found.failures {
        let place = format!("{}, {}", text.name, rows[*row].line.label);
        let warning = error.clone().within(&format!("{place}: the kind `{kind}` cannot be followed"));
        recognised.warnings.push(warning.into_warning().of_kind("lines on which a kind fails", &place));
    }
    for (index, row) in rows.iter().enumerate() {
        note_unread(row, &mut recognised);
        if is_checked[index] || found.stretches.is_empty() {
            continue;
        }
        let reason = if let Some(excuse) = row.excuse {
            excuse
        } else if found.openings.contains(&index) {
            "two thirds or half of sixty, with which the reciprocals rightly open"
        } else if row.is_broken() {
            "too broken"
        } else if is_in_table[index] {
            "the table's rule gives nothing for it"
        } else {
            "fits no table"
        };
        recognised.unchecked.push(remark(row.line, reason));
    }
    recognised
}

fn note_unread(row: &CandidateRow<'_>, recognised: &mut Recognised<'_>) {
    let Some(first) = row.unread.first().and_then(|token| token.as_unreadable()) else { return };
    recognised.unread.push(remark(row.line, first.cause.to_string()));
    let mut tokens = row.unread.clone();
    tokens.dedup();
    recognised.warnings.extend(tokens.into_iter().filter_map(|token| token.warning()));
}

/// The columns that a stretch's lines have, in the order of its fullest line.
fn columns(stretch: &FoundTable<'_>) -> Vec<String> {
    let fullest = stretch.solutions().rev().max_by_key(|solution| solution.cells.len());
    let mut names = Vec::new();
    for cell in fullest.into_iter().chain(stretch.solutions()).flat_map(|solution| &solution.cells) {
        if !names.contains(&cell.name) {
            names.push(cell.name);
        }
    }
    names.into_iter().map(|name| stretch.kind.column(name)).collect()
}

fn succession(kind: &TableKind) -> Succession {
    if kind.is_chain() {
        Succession::Chain
    } else if kind.head.is_some() && kind.argument.is_some() {
        Succession::Cumulative
    } else {
        Succession::Separate
    }
}

fn table<'k>(stretch: &FoundTable<'k>, rows: &[CandidateRow<'_>], calculator: &mut Calculator<'k>) -> ClaimedTable {
    let kind = stretch.kind;
    let mut claimant = Claimant { kind, procedure: kind.as_procedure(), errors: Vec::new() };
    let mut before = Vec::new();
    let mut lines = Vec::new();
    for ((index, entry), is_added_on) in stretch.rows().zip(&stretch.entries).zip(stretch.added_on()) {
        if kind.is_chain() && (entry.solution.is_some() || rows[index].is_broken()) {
            before = calculator.handed_on(kind, entry.solution.as_ref(), &before);
        }
        let Some(solution) = &entry.solution else { continue };
        let doubt = entry.doubt.clone().or_else(|| separator(solution)).or_else(|| guessed_argument(kind, solution));
        if doubt.is_some() {
            before.truncate(1);
        }
        let flawless = if doubt.is_some() { None } else { before.last() };
        let line = SolvedLine { row: &rows[index], index: lines.len(), solution, doubt, flawless, is_added_on };
        let is_after_gap = stretch.at(index.wrapping_sub(1)).is_none();
        lines.push(ClaimedLine { is_after_gap, ..ClaimedLine::new(line.row.line, claimant.claims(&line)) });
    }
    let values = stretch.solutions().next().map_or(&[][..], |solution| &solution.values);
    let description = calculator.description(kind, values);
    ClaimedTable {
        genre: kind.name.clone(),
        description,
        columns: columns(stretch),
        lines,
        succession: succession(kind),
    }
}

struct SolvedLine<'l> {
    row: &'l CandidateRow<'l>,
    /// Its place among the table's lines.
    index: usize,
    solution: &'l Solution,
    doubt: Option<Phrase>,
    /// What the line would be had no earlier one been wrong.
    flawless: Option<&'l Values>,
    /// Whether it is out by just as much as the line above.
    is_added_on: bool,
}

/// Makes the claims of one table, line by line.
struct Claimant<'k> {
    kind: &'k TableKind,
    procedure: Arc<Procedure>,
    /// The false numbers so far that later ones may follow from, each with its column among the kind's names.
    errors: Vec<(ClaimIndex, usize)>,
}

impl Claimant<'_> {
    fn claims(&mut self, line: &SolvedLine<'_>) -> Vec<Claim> {
        let (kind, solution) = (self.kind, line.solution);
        let mut claims = Vec::with_capacity(solution.cells.len());
        for cell in &solution.cells {
            let Some(right) = &solution.values[cell.name] else { continue };
            let mut claim = Claim::number(line.row.line, &kind.column(cell.name), cell.reading.clone(), right.clone());
            if kind.results.iter().any(|result| result.name == cell.name) {
                let values = solution.values[..kind.parameters].iter().flatten().cloned().collect();
                claim.working = ScribesWorking::Call(self.procedure.clone(), values);
            }
            claim.sureness = line.doubt.clone().into();
            claim.rival = solution.rival.as_ref().and_then(|rival| rival.values[cell.name].clone());
            claim.follows = self.follows(line, cell);
            if cell.blame.is_some() && line.doubt.is_none() {
                claim.evidence = which_is_at_fault(kind, solution, cell);
                if !matches!(claim.follows, Some(Follows::Repeats { .. })) {
                    self.errors.push((ClaimIndex { line: line.index, claim: claims.len() }, cell.name));
                }
            }
            claims.push(claim);
        }
        claims
    }

    fn follows(&self, line: &SolvedLine<'_>, cell: &SolvedCell) -> Option<Follows> {
        if line.is_added_on && cell.blame.is_some() {
            return Some(Follows::Repeats { source: self.errors.last()?.0 });
        }
        let right = line.solution.values[cell.name].as_ref()?;
        let flawless = line.flawless?[cell.name].as_ref()?.floating().filter(|flawless| !flawless.matches(right))?;
        // A number that only restates the line above is not carried a second time.
        if cell.blame.is_none() && self.kind.is_previous(cell.name) {
            return None;
        }
        // The last error in the same column is the source, or else the last of all.
        let (source, _) = self.errors.iter().max_by_key(|(_, name)| *name == cell.name)?;
        Some(Follows::WorkedFrom { source: *source, flawless })
    }
}

/// Says so if the table cannot tell which number of a false line is wrong. An editor's correction settles that.
fn which_is_at_fault(kind: &TableKind, solution: &Solution, cell: &SolvedCell) -> Option<Phrase> {
    if cell.reading.is_corrected() && cell.blame != Some(Blame::EditorRestoration) {
        return None;
    }
    if let Some(rival) = &solution.rival
        && let Some(other) = rival.wrong_cells().find(|other| !solution.blames(other.name))
    {
        let right = rival.values[other.name].as_ref()?.unscaled();
        let lead = "the table cannot tell which number is at fault: it may be ";
        return Some(phrase![lead, kind.column(other.name), ", which would be ", &right]);
    }
    let has_no_order =
        if kind.argument.is_some() { !solution.is_in_order() } else { !kind.is_series() && kind.parameters > 1 };
    has_no_order.then(|| "the line is false, and the table's order cannot tell which of its numbers is at fault".into())
}
