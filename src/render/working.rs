//! Sets a working in two columns, aligned on the semicolon, as the literature does.

use unicode_width::UnicodeWidthStr;

use super::document::halves;
use crate::number::Notation;
use crate::phrase::counted;
use crate::report::{Label, Working};
use crate::syntax::tree::Verb;

/// One line in six pieces: the left label, each number before and from its semicolon, and the right label.
pub(super) type Pieces = [String; 6];

/// The sign stands between the operand and its column. `operand` sets one, and is told if it is a reciprocal.
fn label(label: &Label, is_left: bool, operand: &impl Fn(&str, bool) -> String, notation: Notation) -> String {
    let Some(number) = &label.operand else { return label.verb.word().into() };
    let number = operand(&number.spell(notation), label.reciprocal);
    match label.verb {
        Verb::Multiply if is_left => format!("{number} ×"),
        Verb::Multiply => format!("× {number}"),
        Verb::Add => format!("+ {number}"),
        _ => format!("− {number}"),
    }
}

pub(super) fn pieces(working: &Working, notation: Notation, operand: impl Fn(&str, bool) -> String) -> Vec<Pieces> {
    let mut lines: Vec<Pieces> = Vec::new();
    for line in &working.lines {
        let [[a, b], [c, d]] =
            line.values.each_ref().map(|value| value.as_ref().map(|value| halves(value, notation)).unwrap_or_default());
        let [left, right] = [0, 1].map(|side| {
            line.labels[side].as_ref().map(|step| label(step, side == 0, &operand, notation)).unwrap_or_default()
        });
        lines.push([left, a, b, c, d, right]);
    }
    lines
}

/// What to say under a working that is too long to keep whole.
pub(super) fn omission(working: &Working) -> Option<String> {
    (working.omitted > 0).then(|| format!("({} before the last are left out.)", counted(working.omitted, "line")))
}

pub(super) fn with_sign(number: &str, is_reciprocal: bool) -> String {
    if is_reciprocal { format!("⁻{number}") } else { number.into() }
}

/// The working as lines of text. `gaps` are the least spaces beside a label, and between the columns.
pub(super) fn lines(working: &Working, notation: Notation, [beside, between]: [usize; 2]) -> Vec<String> {
    let pieces = pieces(working, notation, with_sign);
    let most = |width: &dyn Fn(&Pieces) -> usize| pieces.iter().map(width).max().unwrap_or(0);
    let labels = most(&|line| line[0].width());
    let left = most(&|line| labels + if line[0].is_empty() { 0 } else { beside } + line[1].width());
    let right = most(&|line| left + line[2].width() + between + line[3].width());
    let end = most(&|line| right + line[4].width()) + beside;
    let set = |line: &Pieces| {
        let starts = [labels - line[0].width(), left - line[1].width(), left, right - line[3].width(), right, end];
        let (mut text, mut column) = (String::new(), 0);
        for (piece, start) in line.iter().zip(starts).filter(|(piece, _)| !piece.is_empty()) {
            text.extend(std::iter::repeat_n(' ', start - column));
            text.push_str(piece);
            column = start + piece.width();
        }
        text
    };
    pieces.iter().map(set).chain(omission(working)).collect()
}

/// Two workings side by side, with `>` at the line where they part.
pub(super) fn side_by_side(workings: [&Working; 2], parts_at: Option<usize>, notation: Notation) -> Vec<String> {
    let [meant, done] = workings.map(|working| lines(working, notation, [2, 2]));
    let width = meant.iter().map(|line| line.width()).max().unwrap_or(0).max("as meant".len());
    let set = |left: &str, between: &str, right: &str| {
        format!("{left}{} {between} {right}", " ".repeat(width - left.width())).trim_end().to_owned()
    };
    let at = |lines: &[String], index: usize| lines.get(index).cloned().unwrap_or_default();
    let line =
        |index: usize| set(&at(&meant, index), if Some(index) == parts_at { ">" } else { "│" }, &at(&done, index));
    std::iter::once(set("as meant", "│", "as done")).chain((0..meant.len().max(done.len())).map(line)).collect()
}
