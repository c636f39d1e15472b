//! Workings for LaTeX, with rules between their columns. One that fits on a page is never split.

use super::escape::{boxed, flowing, overlined};
use super::page::{GAP, LINE_WIDTH, ROWS_ON_A_PAGE, ended, environment, paragraph, width};
use crate::render::stack::StackLayout;
use crate::render::working::{Layout, Runs, StepWords, WorkingCell, WorkingRow};

/// The room that the marker of a parting takes, with its gap.
const MARGIN: usize = 20;

/// The room that a working has beside the marker and its own spare column.
const ROOM: usize = LINE_WIDTH - MARGIN - GAP;

/// One working, set.
struct SetWorking {
    letters: String,
    /// How many columns `letters` makes.
    columns: usize,
    rows: Vec<String>,
    /// In points.
    width: usize,
    /// In lines of type.
    height: usize,
}

/// The width of a working's lines, with their numbers aligned.
fn aligned_width(layout: &Layout) -> usize {
    let mut widths = vec![[0, 0]; layout.columns().len()];
    for cells in layout.lines() {
        for (cell, [before, after]) in cells.iter().zip(&mut widths) {
            let whole = if let WorkingCell::Value { number, .. } = cell { width(&number.whole) } else { 0 };
            *before = whole.max(*before);
            *after = width(&cell.plain()).saturating_sub(whole).max(*after);
        }
    }
    widths.iter().map(|[before, after]| GAP + before + after).sum()
}

impl SetWorking {
    fn of(layout: &Layout) -> SetWorking {
        let aligned = aligned_width(layout);
        // Numbers too long to stand side by side are wrapped, each column in an equal share of the page.
        let share = if aligned > ROOM { Some(ROOM / layout.columns().len() - GAP) } else { None };
        let mut letters = Vec::new();
        let mut columns = 1;
        for (index, cell) in layout.columns().iter().enumerate() {
            letters.push(match (share, cell) {
                (Some(share), _) => paragraph(share),
                (None, WorkingCell::Step(_)) => if index == 0 { "r" } else { "l" }.into(),
                (None, WorkingCell::Value { .. }) => {
                    columns += 1;
                    "r@{}l".into()
                }
            });
            columns += 1;
        }
        // A last, empty column takes up whatever width an aside has beyond the lines.
        let letters = letters.join("|") + "l";
        let mut block = SetWorking { letters, columns, rows: Vec::new(), width: aligned.min(ROOM) + GAP, height: 0 };
        for row in &layout.rows {
            match row {
                WorkingRow::Line(cells) => block.add_line(cells, share),
                WorkingRow::Across(words) => block.add_across(words),
                WorkingRow::Blank => block.add_across(""),
            }
        }
        block
    }

    fn add_line(&mut self, cells: &[WorkingCell], share: Option<usize>) {
        let mut set = Vec::new();
        let mut height = 1;
        for cell in cells {
            set.push(match (share, cell) {
                (Some(share), _) => {
                    height = height.max(width(&cell.plain()).div_ceil(share));
                    flowing(&cell.plain().replace('⁻', "igi "), boxed)
                }
                (None, WorkingCell::Step(step)) => words(step),
                (None, WorkingCell::Value { number, note }) => {
                    format!("{} & {}{}", boxed(&number.whole), boxed(&number.rest), boxed(note).replace(' ', "\\ "))
                }
            });
        }
        self.rows.push(set.join(" & ") + " &");
        self.height += height;
    }

    fn add_across(&mut self, words: &str) {
        let needed = width(words) + GAP;
        self.width = self.width.max(needed.min(ROOM));
        self.height += needed.div_ceil(ROOM);
        self.rows.push(if needed > ROOM {
            format!("\\multicolumn{{{}}}{{{}}}{{{}}}", self.columns, paragraph(ROOM - GAP), flowing(words, boxed))
        } else {
            self.across(&boxed(words))
        });
    }

    fn across(&self, text: &str) -> String {
        format!("\\multicolumn{{{}}}{{l}}{{{text}}}", self.columns)
    }
}

fn words(StepWords { before, operand, is_reciprocal, after }: &StepWords) -> String {
    let operand = if *is_reciprocal { overlined(&boxed(operand)) } else { boxed(operand) };
    format!("{}{operand}{}", boxed(before), boxed(after))
}

pub(super) fn alone(layout: &Layout) -> String {
    let block = SetWorking::of(layout);
    environment(&block.letters, &ended(&block.rows), block.height <= ROWS_ON_A_PAGE)
}

fn marker(is_marked: bool) -> &'static str {
    if is_marked { "$\\triangleright$" } else { "" }
}

/// A working with a marker before each of its marked rows.
pub(super) fn marked(layout: &Layout) -> String {
    let block = SetWorking::of(layout);
    let with_marker = |(index, row): (usize, &String)| format!("{} & {row}", marker(layout.marked.contains(&index)));
    let rows: Vec<String> = block.rows.iter().enumerate().map(with_marker).collect();
    environment(&format!("p{{1em}}@{{}}{}", block.letters), &ended(&rows), block.height <= ROWS_ON_A_PAGE)
}

/// A stack of partial products. One that is too wide for the page is made smaller, with its notes below it.
pub(super) fn stack(layout: &StackLayout) -> String {
    let widest = |widths: &mut dyn Iterator<Item = &String>| widths.map(|text| width(text)).max().unwrap_or(0);
    let places = layout.columns() * width("00 ") + widest(&mut layout.rows.iter().map(|row| &row.label));
    let has_room_for_notes =
        places + widest(&mut layout.rows.iter().filter_map(|row| row.slip.as_ref())) + 2 * GAP <= ROOM;
    let mut rows = String::new();
    let mut notes = String::new();
    for (index, row) in layout.rows.iter().enumerate() {
        if index + 1 == layout.rows.len() {
            rows += &format!("\\cline{{3-{}}}\n", layout.columns() + 2);
        }
        let mut note = row.slip.as_deref().unwrap_or("");
        if !has_room_for_notes && !note.is_empty() {
            notes += &format!("\n{} {}\\par", marker(true), flowing(note, boxed));
            note = "";
        }
        let (marker, places) = (marker(row.slip.is_some()), row.places.join(" & "));
        rows += &format!("{marker} & {} & {places} & {} \\\\\n", boxed(&row.label), boxed(note));
    }
    let letters = format!("p{{1em}}@{{}}r|{}l", "r@{\\ }".repeat(layout.columns() - 1) + "r");
    let table = environment(&letters, &rows, layout.rows.len() < ROWS_ON_A_PAGE);
    let size = if places > ROOM { "\\tiny" } else { "" };
    format!("{{\\leftskip=1.6em {}\\par}}\\nobreak\n{{{size}{table}}}{notes}", flowing(&layout.title, boxed))
}

/// Two runs side by side, or one above the other if the page is too narrow.
pub(super) fn pair(runs: &Runs) -> String {
    let marker = |index: usize| marker(Some(index) == runs.parting);
    let [meant, done] = [&runs.meant, &runs.done].map(SetWorking::of);
    if MARGIN + meant.width + GAP + done.width <= LINE_WIDTH {
        let mut rows = Vec::new();
        for (index, (left, right)) in meant.rows.iter().zip(&done.rows).enumerate() {
            rows.push(format!("{} & {left} & & {right}", marker(index)));
        }
        // The double rule has a column of its own, which no `\multicolumn` takes away.
        let letters = format!("c@{{}}{}@{{}}c@{{}}||{}", meant.letters, done.letters);
        let head = format!(" & {} & & {} \\\\\n\\hline\n", meant.across("as meant"), done.across("as done"));
        return environment(&letters, &(head + &ended(&rows)), meant.height <= ROWS_ON_A_PAGE);
    }
    let mut tables = Vec::new();
    for ((caption, layout), block) in runs.captioned().into_iter().zip([meant, done]) {
        let mut rows = Vec::new();
        for (index, row) in block.rows.iter().enumerate() {
            if layout.rows[index] != WorkingRow::Blank || Some(index) == runs.parting {
                rows.push(format!("{} & {row}", marker(index)));
            }
        }
        let head = format!(" & {} \\\\\n\\hline\n", block.across(caption));
        let stays_whole = block.height - (block.rows.len() - rows.len()) <= ROWS_ON_A_PAGE;
        tables.push(environment(&format!("c@{{}}{}", block.letters), &(head + &ended(&rows)), stays_whole));
    }
    tables.join("\n\n")
}
