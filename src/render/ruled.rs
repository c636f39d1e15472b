//! Sets a working in lines of text, with rules between its columns and its numbers aligned on the semicolon.

use unicode_width::UnicodeWidthStr;

use super::stack::StackLayout;
use super::working::{Layout, Runs, WorkingCell, WorkingRow};
use crate::input::printable;

/// Two runs that are together wider than this are set one above the other.
const WIDEST_PAIR: usize = 110;

/// A cell's text, cut at the point on which its column is aligned.
fn cut(cell: &WorkingCell, column: usize) -> [String; 2] {
    match cell {
        WorkingCell::Step(step) if column == 0 => [one_line(&step.plain()), String::new()],
        WorkingCell::Step(step) => [String::new(), one_line(&step.plain())],
        WorkingCell::Value { number, note } => [number.whole.clone(), number.rest.clone() + &one_line(note)],
    }
}

fn one_line(text: &str) -> String {
    printable(text).replace(['\n', '\t'], " ")
}

/// A line of text for each row.
pub(super) fn lines(layout: &Layout) -> Vec<String> {
    let mut widths = vec![[0, 0]; layout.columns().len()];
    for cells in layout.lines() {
        for (column, cell) in cells.iter().enumerate() {
            for (width, half) in widths[column].iter_mut().zip(cut(cell, column)) {
                *width = half.width().max(*width);
            }
        }
    }
    let set = |row: &WorkingRow| match row {
        WorkingRow::Line(cells) => line(cells, &widths),
        WorkingRow::Across(words) => one_line(words),
        WorkingRow::Blank => String::new(),
    };
    layout.rows.iter().map(set).collect()
}

fn line(cells: &[WorkingCell], widths: &[[usize; 2]]) -> String {
    let mut set = Vec::new();
    for (column, (cell, [before, after])) in cells.iter().zip(widths).enumerate() {
        let [head, tail] = cut(cell, column);
        set.push(format!("{}{head}{tail}{}", " ".repeat(before - head.width()), " ".repeat(after - tail.width())));
    }
    set.join(" │ ").trim_end().to_owned()
}

fn with_margin(line: &str, is_marked: bool) -> String {
    format!("{} {line}", if is_marked { '>' } else { ' ' }).trim_end().to_owned()
}

/// A line of text for each row, with `>` in the margin of those that are marked.
pub(super) fn marked_lines(layout: &Layout) -> Vec<String> {
    lines(layout).iter().enumerate().map(|(row, line)| with_margin(line, layout.marked.contains(&row))).collect()
}

/// A stack with its places in columns. If it `has_margin`, a line with a slip has `>` there.
pub(super) fn stack(layout: &StackLayout, has_margin: bool) -> Vec<String> {
    let padded = |text: &str, width: usize| " ".repeat(width - text.width()) + text;
    let label_width = layout.rows.iter().map(|row| row.label.width()).max().unwrap_or(0);
    let mut widths = vec![0; layout.columns()];
    for row in &layout.rows {
        for (width, place) in widths.iter_mut().zip(&row.places) {
            *width = place.width().max(*width);
        }
    }
    let set =
        |line: &str, is_marked: bool| if has_margin { with_margin(line, is_marked) } else { line.trim_end().into() };
    let mut lines = vec![set(&layout.title, false)];
    for row in &layout.rows {
        let places: Vec<String> = row.places.iter().zip(&widths).map(|(place, width)| padded(place, *width)).collect();
        let slip = row.slip.as_ref().map_or(String::new(), |slip| format!("   {slip}"));
        lines.push(set(
            &format!("{} │ {}{slip}", padded(&row.label, label_width), places.join(" ")),
            row.slip.is_some(),
        ));
    }
    lines
}

/// Two runs, with `>` in the margin where they part.
pub(super) fn pair(runs: &Runs) -> Vec<String> {
    let [meant, done] = runs.captioned().map(|(caption, layout)| [vec![caption.to_owned()], lines(layout)].concat());
    let widest = |lines: &[String]| lines.iter().map(|line| line.width()).max().unwrap_or(0);
    let parting = runs.parting.map(|row| row + 1);
    let marked = |index: usize, text: &str| with_margin(text, Some(index) == parting);
    let width = widest(&meant);
    let mut lines = Vec::new();
    if "> ".len() + width + " ║ ".width() + widest(&done) <= WIDEST_PAIR {
        for (index, (left, right)) in meant.iter().zip(&done).enumerate() {
            lines.push(marked(index, &format!("{left}{} ║ {right}", " ".repeat(width - left.width()))));
        }
        return lines;
    }
    for run in [meant, done] {
        if !lines.is_empty() {
            lines.push(String::new());
        }
        for (index, text) in run.iter().enumerate() {
            if !text.is_empty() {
                lines.push(marked(index, text));
            }
        }
    }
    lines
}
