//! Sets a working in two columns, aligned on the semicolon, as the literature does.

use unicode_width::UnicodeWidthStr;

use super::table::Halves;
use crate::number::{Notation, Number};
use crate::phrase::counted;
use crate::report::{Label, Working};
use crate::syntax::tree::Verb;

/// One line of a working, spelt. What the line lacks is empty.
pub(super) struct Pieces {
    pub left_label: String,
    pub left: Halves,
    pub right: Halves,
    pub right_label: String,
}

/// How a format sets the operand of a label.
type SetOperand = fn(number: &str, is_reciprocal: bool) -> String;

/// The least spaces in a working that is set as text.
struct Spacing {
    beside_label: usize,
    between_columns: usize,
}

const ALONE: Spacing = Spacing { beside_label: 3, between_columns: 4 };
const SIDE_BY_SIDE: Spacing = Spacing { beside_label: 2, between_columns: 2 };

/// The sign stands between the operand and its column.
fn label(label: &Option<Label>, is_left: bool, operand: SetOperand, notation: Notation) -> String {
    let Some(label) = label else { return String::new() };
    let Some(number) = &label.operand else { return label.verb.word().into() };
    let number = operand(&number.spell(notation), label.reciprocal);
    match label.verb {
        Verb::Multiply if is_left => format!("{number} ×"),
        Verb::Multiply => format!("× {number}"),
        Verb::Add => format!("+ {number}"),
        _ => format!("− {number}"),
    }
}

fn halves(value: &Option<Number>, notation: Notation) -> Halves {
    value.as_ref().map(|value| Halves::of(value, notation)).unwrap_or_default()
}

pub(super) fn pieces(working: &Working, notation: Notation, operand: SetOperand) -> Vec<Pieces> {
    let mut lines = Vec::new();
    for line in &working.lines {
        let [left, right] = &line.values;
        let [left_label, right_label] = &line.labels;
        lines.push(Pieces {
            left_label: label(left_label, true, operand, notation),
            left: halves(left, notation),
            right: halves(right, notation),
            right_label: label(right_label, false, operand, notation),
        });
    }
    lines
}

/// What to say under a working that is too long to keep whole.
pub(super) fn omission(working: &Working) -> Option<String> {
    if working.omitted == 0 {
        return None;
    }
    Some(format!("({} before the last are left out.)", counted(working.omitted, "line")))
}

pub(super) fn with_sign(number: &str, is_reciprocal: bool) -> String {
    if is_reciprocal { format!("⁻{number}") } else { number.into() }
}

/// The working as lines of text.
pub(super) fn lines(working: &Working, notation: Notation) -> Vec<String> {
    spaced_lines(working, notation, ALONE)
}

fn spaced_lines(working: &Working, notation: Notation, spacing: Spacing) -> Vec<String> {
    let pieces = pieces(working, notation, with_sign);
    let most = |width: &dyn Fn(&Pieces) -> usize| pieces.iter().map(width).max().unwrap_or(0);
    let after_label = |line: &Pieces| if line.left_label.is_empty() { 0 } else { spacing.beside_label };
    let left_label_end = most(&|line| line.left_label.width());
    let left_semicolon = left_label_end + most(&|line| after_label(line) + line.left.whole.width());
    let right_semicolon =
        left_semicolon + spacing.between_columns + most(&|line| line.left.rest.width() + line.right.whole.width());
    let right_label_start = right_semicolon + most(&|line| line.right.rest.width()) + spacing.beside_label;

    let mut lines = Vec::new();
    for line in &pieces {
        let mut text = String::new();
        put(&mut text, left_label_end - line.left_label.width(), &line.left_label);
        put(&mut text, left_semicolon - line.left.whole.width(), &line.left.plain());
        put(&mut text, right_semicolon - line.right.whole.width(), &line.right.plain());
        put(&mut text, right_label_start, &line.right_label);
        lines.push(text);
    }
    lines.extend(omission(working));
    lines
}

/// Appends a piece so that it starts at this column of the line.
fn put(line: &mut String, column: usize, piece: &str) {
    if !piece.is_empty() {
        line.push_str(&" ".repeat(column - line.width()));
        line.push_str(piece);
    }
}

/// Two workings side by side, with `>` at the line where they part.
pub(super) fn side_by_side(
    meant: &Working,
    done: &Working,
    parts_at: Option<usize>,
    notation: Notation,
) -> Vec<String> {
    let meant = spaced_lines(meant, notation, SIDE_BY_SIDE);
    let done = spaced_lines(done, notation, SIDE_BY_SIDE);
    let width = meant.iter().map(|line| line.width()).max().unwrap_or(0).max("as meant".len());
    let set = |left: &str, between: &str, right: &str| {
        format!("{left}{} {between} {right}", " ".repeat(width - left.width())).trim_end().to_owned()
    };
    let mut lines = vec![set("as meant", "│", "as done")];
    for index in 0..meant.len().max(done.len()) {
        let between = if Some(index) == parts_at { ">" } else { "│" };
        lines.push(set(
            meant.get(index).map_or("", String::as_str),
            between,
            done.get(index).map_or("", String::as_str),
        ));
    }
    lines
}
