//! Sets a working in lines of text, with rules between its columns and its numbers aligned on the semicolon.

use unicode_width::UnicodeWidthStr;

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

/// Two runs, with `>` in the margin where they part.
pub(super) fn pair(runs: &Runs) -> Vec<String> {
    let [meant, done] = runs.captioned().map(|(caption, layout)| [vec![caption.to_owned()], lines(layout)].concat());
    let widest = |lines: &[String]| lines.iter().map(|line| line.width()).max().unwrap_or(0);
    let parting = runs.parting.map(|row| row + 1);
    let marked = |index: usize, text: &str| {
        format!("{} {text}", if Some(index) == parting { '>' } else { ' ' }).trim_end().to_owned()
    };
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
