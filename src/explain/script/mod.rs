//! Writes an explanation as a complete program with a hypothesis in it.
//!
//! The program stands alone. Calls and loops with a slip or a copy in them are written out, and the
//! rest keep their form, with the definitions that they need.

mod expressions;
mod statements;
mod unroll;

use std::collections::BTreeSet;

use super::replay::{Miswriting, Planned, Replay};
use super::scene::Scene;
use crate::compile::Code;
use crate::compile::Program;
use crate::machine::{Flow, MachineState, PassedSite};
use crate::number::Places;
use crate::syntax::is_reserved;
use crate::tablet::{Cell, Grid, roman};

/// One instruction of a run.
pub(super) struct Event<'p> {
    at: usize,
    /// The calls that were under way.
    depth: usize,
    /// The state after it, if it is a call or a loop's round.
    after: Option<MachineState>,
    ends_row: bool,
    pub slips: Vec<(&'p Planned, PassedSite)>,
    /// A copy that the script keeps. It leaves out those that do not match the clay.
    pub copied: Option<Copied<'p>>,
}

pub(super) struct Copied<'p> {
    /// The real tablet's column.
    pub column: usize,
    pub places: Places,
    pub miswritings: &'p [Miswriting],
}

impl<'p> Event<'p> {
    pub fn next<'a>(replay: &mut Replay<'a, 'p>) -> Option<(Event<'p>, Flow<'a>)> {
        let (at, depth) = (replay.machine.state().at, replay.machine.state().frames.len());
        let flow = replay.step().ok()??;
        let after = matches!(replay.machine.program().code[at].code, Code::Invoke(..) | Code::Round)
            .then(|| replay.machine.state().clone());
        Some((
            Event {
                at,
                depth,
                after,
                ends_row: matches!(flow, Flow::RowEnd),
                slips: std::mem::take(&mut replay.made),
                copied: None,
            },
            flow,
        ))
    }
}

/// The run of one row of the real tablet, and perhaps of those after it.
pub(super) struct Passage<'e> {
    pub row: usize,
    pub start: &'e MachineState,
    pub events: &'e [Event<'e>],
}

struct Writer<'a> {
    program: &'a Program,
    bindings: &'a [usize],
    /// The real tablet's columns, as the script names them.
    columns: Vec<String>,
    lines: Vec<String>,
    indent: usize,
    /// The names of the locals of each call that is being written out.
    frames: Vec<Vec<String>>,
    /// The names that the text so far reads.
    read: BTreeSet<String>,
    /// The definitions that it calls, and their text.
    called: BTreeSet<usize>,
    definitions: Vec<String>,
    /// The tablets whose cells it reads.
    tablets: BTreeSet<usize>,
    /// Whether it uses the working before its first `take`, and whether that has come.
    needs_working: bool,
    has_taken: bool,
    /// Whether a slip has happened, so that the run as meant may go another way.
    has_slipped: bool,
}

/// A tablet's column names, if all can stand in a script and a header, or else Roman numerals.
fn column_names(grid: &Grid) -> Vec<String> {
    let is_word = |name: &String| {
        let is_label = ["row", "line", "label", "no", "x", "n"].contains(&name.to_lowercase().as_str());
        name.chars().all(|letter| letter.is_ascii_alphabetic())
            && !is_label
            && !is_reserved(&name.to_lowercase())
            && grid.column(name).is_ok()
    };
    if grid.columns.iter().all(is_word) { grid.columns.clone() } else { (1..=grid.columns.len()).map(roman).collect() }
}

/// A row's label if it is a number, or else its count.
fn row_name(grid: &Grid, row: usize) -> String {
    let label = &grid.rows[row].label;
    if label.parse::<u32>().is_ok_and(|number| number.to_string() == *label) && grid.row(label).ok() == Some(row) {
        label.clone()
    } else {
        (row + 1).to_string()
    }
}

/// Some rows of a tablet, as a `tablet` block.
fn tablet_block(name: &str, grid: &Grid, rows: std::ops::Range<usize>, label: impl Fn(usize) -> String) -> String {
    let cell = |cell: &Cell| if let Cell::Number(reading) = cell { reading.transliterate() } else { "-".into() };
    let row = |row: usize| {
        format!("    {} | {}\n", label(row), grid.rows[row].cells.iter().map(cell).collect::<Vec<_>>().join(" | "))
    };
    format!("tablet {name}\n    row | {}\n{}end", column_names(grid).join(" | "), rows.map(row).collect::<String>())
}

pub(super) fn write(
    scene: &Scene<'_>,
    name: &str,
    sentence: &str,
    passage: &Passage<'_>,
    last_row: usize,
    adjacent: &[Passage<'_>],
) -> String {
    let (grid, tablet) = (scene.grid(), &scene.program.tablets[scene.tablet]);
    let mut writer = Writer {
        program: scene.program,
        bindings: &scene.start.bindings,
        columns: column_names(grid),
        lines: Vec::new(),
        indent: 0,
        frames: Vec::new(),
        read: BTreeSet::new(),
        called: BTreeSet::new(),
        definitions: Vec::new(),
        tablets: BTreeSet::new(),
        needs_working: false,
        has_taken: false,
        has_slipped: false,
    };
    let first_row =
        if tablet.is_bundled { 0 } else { adjacent.first().map_or(passage.row, |above| above.row.min(passage.row)) };
    let mut row = first_row;
    for neighbour in adjacent {
        writer.lines.push(format!("# The row {}.", if neighbour.row < passage.row { "above" } else { "below" }));
        if neighbour.row > row {
            writer.lines.push(format!("repeat {} times\n    next row\nend", neighbour.row - row));
        }
        writer.passage(neighbour, true);
        writer.lines.push(String::new());
        row = neighbour.row;
    }
    let clay = if tablet.is_bundled { tablet.key.as_str() } else { "clay" };
    writer.lines.push(format!("hypothesis \"{name}\" on {clay} row {}", row_name(grid, passage.row)));
    writer.indent = 1;
    writer.passage(passage, false);
    writer.lines.push("end\n".into());

    let mut parts =
        vec![textwrap::fill(sentence, textwrap::Options::new(100).initial_indent("# ").subsequent_indent("# "))];
    if !tablet.is_bundled {
        let last_row = adjacent.last().map_or(last_row, |below| below.row.max(last_row));
        parts.push(tablet_block(clay, grid, first_row..last_row + 1, |row| row_name(grid, row)));
    }
    for other in writer.tablets.iter().filter(|&&other| !scene.program.tablets[other].is_bundled) {
        let grid = &scene.program.tablets[*other].grid;
        parts.push(tablet_block(&format!("clay{other}"), grid, 0..grid.rows.len(), |row| {
            grid.rows[row].label.replace('|', " ")
        }));
    }
    parts.append(&mut writer.definitions);
    parts.push(writer.lines.join("\n"));
    parts.join("\n\n")
}
