//! Lays a working out in rows and columns, which each format then sets.

use super::table::Halves;
use crate::number::{Notation, Number, counted};
use crate::report::{Aside, Label, Line, Working};
use crate::syntax::tree::Verb;

/// A working, spelt. Its names are users' text, and are not yet escaped.
#[derive(Default)]
pub(super) struct Layout {
    pub rows: Vec<WorkingRow>,
    /// The rows that have a mark in the margin.
    pub marked: Vec<usize>,
}

#[derive(PartialEq)]
pub(super) enum WorkingRow {
    /// A cell for each column that the working uses.
    Line(Vec<WorkingCell>),
    /// Words across all the columns.
    Across(String),
    /// Room for a row that only the other run has.
    Blank,
}

#[derive(PartialEq)]
pub(super) enum WorkingCell {
    /// What is done to the value beside it.
    Step(StepWords),
    /// A number, and then its name and where it was copied.
    Value { number: Halves, note: String },
}

/// A step's words, cut round the operand so that a format can mark a reciprocal in its own way.
#[derive(Default, PartialEq)]
pub(super) struct StepWords {
    pub before: String,
    pub operand: String,
    pub is_reciprocal: bool,
    pub after: String,
}

/// A hypothesis as meant and as done, with as many rows in each.
pub(super) struct Runs {
    pub meant: Layout,
    pub done: Layout,
    /// The row at which they part.
    pub parting: Option<usize>,
}

#[derive(Clone, Copy)]
enum WorkingColumn {
    /// The steps of one side, which stand before its values or after them.
    Steps {
        side: usize,
        stands_first: bool,
    },
    Values {
        side: usize,
    },
}

impl StepWords {
    /// The sign stands between the operand and its column, where that keeps the sense.
    fn of(label: &Label, stands_first: bool, notation: Notation) -> StepWords {
        let Some(operand) = &label.operand else {
            return StepWords { before: label.verb.word().into(), ..StepWords::default() };
        };
        let (before, sign_after) = match label.verb {
            Verb::Multiply if stands_first => ("", " ×"),
            Verb::Multiply => ("× ", ""),
            Verb::Add => ("+ ", ""),
            Verb::Divide => ("÷ ", ""),
            Verb::SubtractFrom => ("subtract it from ", ""),
            _ => ("− ", ""),
        };
        let mut after = String::new();
        if let Some(name) = &label.name {
            after = format!(" ({}{name})", if label.reciprocal { "⁻" } else { "" });
        }
        after += sign_after;
        StepWords { before: before.into(), operand: operand.spell(notation), is_reciprocal: label.reciprocal, after }
    }

    pub fn plain(&self) -> String {
        format!("{}{}{}{}", self.before, if self.is_reciprocal { "⁻" } else { "" }, self.operand, self.after)
    }
}

impl WorkingCell {
    fn of(line: &Line, column: WorkingColumn, notation: Notation) -> WorkingCell {
        match column {
            WorkingColumn::Steps { side, stands_first } => WorkingCell::Step(
                line.labels[side]
                    .as_ref()
                    .map(|label| StepWords::of(label, stands_first, notation))
                    .unwrap_or_default(),
            ),
            WorkingColumn::Values { side } => {
                let mut note = String::new();
                if let Some(name) = &line.names[side] {
                    note += &format!(" ({name})");
                }
                if !line.copied_to[side].is_empty() {
                    note += &format!(" → {}", line.copied_to[side].join(" and "));
                }
                let number = line.values[side].as_ref().map(|value| Halves::of(value, notation));
                WorkingCell::Value { number: number.unwrap_or_default(), note }
            }
        }
    }

    pub fn plain(&self) -> String {
        match self {
            WorkingCell::Step(step) => step.plain(),
            WorkingCell::Value { number, note } => number.plain() + note,
        }
    }
}

/// The columns that have anything in them. Two columns have their steps outside them, as in the literature.
fn columns(working: &Working) -> Vec<WorkingColumn> {
    let has_steps = |side: usize| working.lines.iter().any(|line| line.labels[side].is_some());
    let has_right = working.lines.iter().any(|line| line.values[1].is_some());
    let mut columns = Vec::new();
    if has_right && has_steps(0) {
        columns.push(WorkingColumn::Steps { side: 0, stands_first: true });
    }
    columns.push(WorkingColumn::Values { side: 0 });
    if has_right {
        columns.push(WorkingColumn::Values { side: 1 });
    }
    let last = usize::from(has_right);
    if has_steps(last) {
        columns.push(WorkingColumn::Steps { side: last, stands_first: false });
    }
    columns
}

/// Whether a line of the working already shows this copy with its arrow.
fn is_marked_on_line(aside: &Aside, working: &Working) -> bool {
    let Some(column) = &aside.copied_to else { return false };
    let copied = aside.slipped_to.as_ref().unwrap_or(&aside.value);
    let marks = |line: &Line, side: usize| {
        line.copied_to[side].contains(column) && line.values[side].as_ref().is_some_and(|value| value.matches(copied))
    };
    working.lines.iter().any(|line| marks(line, 0) || marks(line, 1))
}

fn aside(aside: &Aside, working: &Working, notation: Notation) -> WorkingRow {
    let spelt = |number: &Number| number.spell(notation);
    let is_marked = is_marked_on_line(aside, working);
    if is_marked && aside.sum.is_none() {
        let (value, written) = (spelt(&aside.value), aside.written.as_ref().map(spelt));
        match (aside.slipped_to.as_ref().map(spelt), written) {
            (None, Some(written)) => return WorkingRow::Across(format!("{value} is written as {written}")),
            (Some(wrong), None) => return WorkingRow::Across(format!("{wrong} is copied in place of {value}")),
            _ => {}
        }
    }
    let mut terms: Vec<String> = aside.name.iter().cloned().collect();
    terms.extend([&aside.formula, &aside.sum].into_iter().flatten().map(|phrase| phrase.spell(notation)));
    terms.push(spelt(&aside.value));
    terms.retain(|term| !term.is_empty());
    terms.dedup();
    let mut text = terms.join(" = ");
    if let Some(wrong) = &aside.slipped_to {
        text += &format!(", taken as {}", spelt(wrong));
    }
    if !is_marked && let Some(column) = &aside.copied_to {
        text += &format!(" → {column}");
    }
    if let Some(written) = &aside.written {
        text += &format!(", written as {}", spelt(written));
    }
    WorkingRow::Across(text)
}

impl Layout {
    pub fn of(working: &Working, notation: Notation) -> Layout {
        let rows = bands(working, working.lines.len(), notation).into_iter().flatten().collect();
        Layout { rows, marked: Vec::new() }
    }

    /// A working with its slips marked. The rows that it shares at its start with the working `meant` are left out.
    pub fn slipped(working: &Working, meant: Option<&Working>, notation: Notation) -> Layout {
        let shows_slip = |aside: &Aside| aside.slipped_to.is_some() || aside.written.is_some();
        let mut marks = Vec::new();
        for line in &working.lines {
            marks.extend(line.asides.iter().map(shows_slip));
            marks.push(line.is_slipped);
        }
        if working.omitted > 0 {
            marks.push(false);
        }
        marks.extend(working.closing.iter().map(shows_slip));

        let mut rows = Layout::of(working, notation).rows;
        let right = meant.map(|meant| Layout::of(meant, notation).rows).unwrap_or_default();
        let is_shared = |row: &usize| !marks[*row] && right.get(*row) == Some(&rows[*row]);
        let shared = (0..rows.len() - 1).take_while(is_shared).count();
        rows.drain(..shared);
        Layout { marked: (0..rows.len()).filter(|row| marks[shared + row]).collect(), rows }
    }

    /// The cells of each line.
    pub fn lines(&self) -> impl Iterator<Item = &[WorkingCell]> {
        self.rows.iter().filter_map(|row| if let WorkingRow::Line(cells) = row { Some(&cells[..]) } else { None })
    }

    /// The cells of the first line, which show what each column holds.
    pub fn columns(&self) -> &[WorkingCell] {
        self.lines().next().unwrap_or_default()
    }
}

/// The rows in bands that two runs keep level: for each of so many lines its asides and then itself, and lastly
/// whatever follows them.
fn bands(working: &Working, lines: usize, notation: Notation) -> Vec<Vec<WorkingRow>> {
    let columns = columns(working);
    let asides =
        |asides: &[Aside]| asides.iter().map(|each| aside(each, working, notation)).collect::<Vec<WorkingRow>>();
    let mut bands = Vec::new();
    for line in &working.lines {
        bands.push(asides(&line.asides));
        bands.push(vec![WorkingRow::Line(
            columns.iter().map(|&column| WorkingCell::of(line, column, notation)).collect(),
        )]);
    }
    bands.resize_with(2 * lines, Vec::new);
    let mut last = asides(&working.closing);
    if working.omitted > 0 {
        last.insert(
            0,
            WorkingRow::Across(format!("({} before the last are left out.)", counted(working.omitted, "line"))),
        );
    }
    bands.push(last);
    bands
}

impl Runs {
    /// They part at the line `parts_at`, or sooner if what is worked out beside the lines differs.
    pub fn of(meant: &Working, done: &Working, parts_at: Option<usize>, notation: Notation) -> Runs {
        let lines = meant.lines.len().max(done.lines.len());
        let pairs = bands(meant, lines, notation).into_iter().zip(bands(done, lines, notation));
        let mut runs = Runs { meant: Layout::default(), done: Layout::default(), parting: None };
        for (index, (mut meant, mut done)) in pairs.enumerate() {
            let height = meant.len().max(done.len());
            meant.resize_with(height, || WorkingRow::Blank);
            done.resize_with(height, || WorkingRow::Blank);
            let is_line = index % 2 == 1;
            for (meant, done) in meant.into_iter().zip(done) {
                let differs = if is_line { parts_at == Some(index / 2) } else { meant != done };
                if differs && runs.parting.is_none() {
                    runs.parting = Some(runs.meant.rows.len());
                }
                runs.meant.rows.push(meant);
                runs.done.rows.push(done);
            }
        }
        runs.meant.marked.extend(runs.parting);
        runs.done.marked.extend(runs.parting);
        runs
    }

    /// Each run under its caption.
    pub fn captioned(&self) -> [(&'static str, &Layout); 2] {
        [("as meant", &self.meant), ("as done", &self.done)]
    }
}
