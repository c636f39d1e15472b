//! Slips in using the standard tables: the wrong line is read, or a multiple is made from other lines.

use super::kind::Kind;
use super::site::{Neighbours, Origin, ValueSite};
use crate::number::{Number, Phrase, phrase};

/// The heads of the standard reciprocal table, in its order.
const HEADS: [i64; 27] =
    [2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 16, 18, 20, 24, 25, 27, 30, 32, 36, 40, 45, 48, 50, 54, 60, 64, 81];

/// The lines of a standard multiplication table.
const LINES: [i64; 23] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 30, 40, 50];

/// The entries before and after one of a table's.
fn beside(table: &[i64], entry: i64) -> [Option<i64>; 2] {
    let Ok(index) = table.binary_search(&entry) else { return [None, None] };
    [table[..index].last().copied(), table.get(index + 1).copied()]
}

/// The floating form of a number that has one place.
fn one_place(number: &Number) -> Option<i64> {
    if !number.is_small() {
        return None;
    }
    number.unscaled().to_i64().filter(|place| (1..60).contains(place))
}

/// A product as a line of the multiplication table for `head`.
#[derive(Clone, Copy)]
struct Multiple<'a> {
    head: &'a Number,
    line: i64,
    /// The power of sixty at which the factor `line` stands.
    position: i64,
}

impl<'a> Multiple<'a> {
    /// Either factor may be the head, if the other has one place.
    fn of(origin: &'a Origin) -> impl Iterator<Item = Multiple<'a>> {
        let orders = if let Origin::Product(a, b) = origin { Some([(a, b), (b, a)]) } else { None };
        orders.into_iter().flatten().filter_map(|(head, factor)| {
            let line = one_place(factor)?;
            let has_table = head.sign() > 0 && head.terminates() && !head.matches(&Number::ONE);
            if has_table { Some(Multiple { head, line, position: factor.last_position() }) } else { None }
        })
    }

    fn product(self, line: i64) -> Number {
        (self.head * &Number::from(line)).shifted(self.position)
    }

    /// Such as `20 × 9 22 30`.
    fn name(self, line: i64) -> Phrase {
        phrase![&Number::from(line), " × ", &self.head.unscaled()]
    }
}

/// An entry of a table, named by its argument.
#[derive(Clone, Copy)]
enum LookedUp<'a> {
    Reciprocal(i64),
    Product(Multiple<'a>, i64),
    Square(i64),
    Root,
}

/// Each entry beside the one that gives this value, with its result.
fn entries_beside<'a>(value: &Number, origin: &'a Origin, mut found: impl FnMut(LookedUp<'a>, Number)) {
    let scaled = |above: i64, below: i64| (value * &Number::from(above)).checked_div(&Number::from(below));
    match origin {
        Origin::Reciprocal(number) => {
            let Some(head) = number.unscaled().to_i64() else { return };
            let head = if head == 1 { 60 } else { head };
            for other in beside(&HEADS, head).into_iter().flatten() {
                if let Some(wrong) = scaled(head, other) {
                    found(LookedUp::Reciprocal(other), wrong);
                }
            }
        }
        Origin::Product(..) => {
            for multiple in Multiple::of(origin) {
                for other in beside(&LINES, multiple.line).into_iter().flatten() {
                    found(LookedUp::Product(multiple, other), multiple.product(other));
                }
            }
        }
        Origin::Square(side) => {
            for other in sides_beside(side) {
                found(LookedUp::Square(other), Number::from(other * other).shifted(2 * side.last_position()));
            }
        }
        Origin::Root(_) => {
            for other in sides_beside(value) {
                found(LookedUp::Root, Number::from(other).shifted(value.last_position()));
            }
        }
        _ => {}
    }
}

/// The lines beside one of a table. Some tables have every line, and some go on by tens after 20.
pub(super) fn lines_beside(line: i64) -> impl Iterator<Item = i64> {
    let [before, after] = beside(&LINES, line).map(|other| other.filter(|other| other.abs_diff(line) > 1));
    [if line > 1 { Some(line - 1) } else { None }, Some(line + 1), before, after].into_iter().flatten()
}

fn sides_beside(side: &Number) -> impl Iterator<Item = i64> {
    one_place(side).into_iter().flat_map(lines_beside)
}

pub(super) fn eye_slip(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    entries_beside(site.value, site.origin, |_, wrong| offer(Kind::EyeSlip, wrong));
}

/// Two lines that are added, of which the first has lost its last place.
struct Addition<'a> {
    multiple: Multiple<'a>,
    cut_line: i64,
    cut: Number,
}

/// The pairs of lines that a scribe would add for this one: the line above and the head, tens and units, or tens.
fn parts(line: i64) -> [Option<[i64; 2]>; 2] {
    let (tens, units) = (line / 10 * 10, line % 10);
    match line {
        1 => [None, None],
        2..=11 => [Some([line - 1, 1]), None],
        12..=19 => [Some([line - 1, 1]), Some([tens, units])],
        20 => [Some([19, 1]), Some([10, 10])],
        40 | 50 => [Some([line - 10, 10]), Some([line - 20, 20])],
        30 => [Some([20, 10]), None],
        _ => [Some([tens, units]), None],
    }
}

fn additions<'a>(value: &Number, origin: &'a Origin, mut found: impl FnMut(Addition<'a>, Number)) {
    for multiple in Multiple::of(origin) {
        for cut_line in parts(multiple.line).into_iter().flatten().flatten() {
            let product = multiple.product(cut_line);
            let Some(place) = product.last_place() else { continue };
            let lost = Number::of_place(place).shifted(product.last_position());
            if lost != product {
                found(Addition { multiple, cut_line, cut: &product - &lost }, value - &lost);
            }
        }
    }
}

pub(super) fn lines_added(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    if matches!(site.origin, Origin::Product(..)) && !site.is_too_long() {
        additions(site.value, site.origin, |_, wrong| offer(Kind::LinesAdded, wrong));
    }
}

/// An earlier line that is wrong, and how it is built on.
struct Reuse<'a> {
    multiple: Multiple<'a>,
    line: i64,
    written: Number,
    is_added: bool,
}

fn reuses<'a>(value: &Number, origin: &'a Origin, neighbours: &Neighbours, mut found: impl FnMut(Reuse<'a>, Number)) {
    if neighbours.wrong.is_empty() {
        return;
    }
    for multiple in Multiple::of(origin) {
        for cell in &neighbours.wrong {
            // This test is quick, and few cells pass it unless they are of the same table.
            if !multiple.head.is_small() || cell.right.size() > multiple.head.unscaled().size() + 1 {
                continue;
            }
            let line = cell.right.checked_div(multiple.head).as_ref().and_then(one_place);
            let Some(line) = line.filter(|line| *line < multiple.line) else { continue };
            let right = multiple.product(line);
            let written = cell.written.shifted(right.last_position());
            let reuse = |is_added| Reuse { multiple, line, written: written.unscaled(), is_added };
            found(reuse(true), &(value - &right) + &written);
            if multiple.line % line == 0 {
                found(reuse(false), &written * &Number::from(multiple.line / line));
            }
        }
    }
}

pub(super) fn error_reused(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    reuses(site.value, site.origin, site.neighbours, |_, wrong| offer(Kind::ErrorReused, wrong));
}

impl LookedUp<'_> {
    fn tell(self, result: &Number) -> Phrase {
        match self {
            LookedUp::Reciprocal(head) => {
                phrase!["took ", result, ", the reciprocal of ", &Number::from(head).unscaled(), ","]
            }
            LookedUp::Product(multiple, line) => phrase!["took ", result, ", which is ", multiple.name(line), ","],
            LookedUp::Square(side) => phrase!["took ", result, ", the square of ", &Number::from(side), ","],
            LookedUp::Root => phrase!["took ", result],
        }
    }
}

impl Addition<'_> {
    fn tell(&self) -> Phrase {
        let Addition { multiple, cut_line, cut } = self;
        let lines = phrase![multiple.name(multiple.line - cut_line), " and ", multiple.name(*cut_line)];
        let whole = multiple.product(*cut_line).unscaled();
        phrase!["added the lines for ", lines, ", with ", &cut.unscaled(), " in place of ", &whole]
    }
}

impl Reuse<'_> {
    fn tell(&self) -> Phrase {
        let Reuse { multiple, line, written, is_added } = self;
        let right = multiple.product(*line).unscaled();
        let earlier = phrase!["the line for ", multiple.name(*line), ", which has ", written, " for ", &right];
        if *is_added {
            phrase!["added ", multiple.name(multiple.line - line), " to ", earlier]
        } else {
            phrase!["multiplied by ", &Number::from(multiple.line / line), " ", earlier]
        }
    }
}

/// A slip of these kinds in words, with its numbers floating as a table has them.
pub(super) fn tell(
    kind: Kind,
    value: &Number,
    origin: &Origin,
    neighbours: &Neighbours,
    wrong: &Number,
) -> Option<Phrase> {
    let (meant, got) = (value.unscaled(), wrong.unscaled());
    let and_got = || phrase![", and got ", &got, " instead of ", &meant];
    let mut told = None;
    let mut keep = |outcome: Number, phrase: Phrase| {
        if outcome == *wrong {
            told.get_or_insert(phrase);
        }
    };
    match kind {
        Kind::EyeSlip => {
            let sought = match origin {
                Origin::Reciprocal(number) => phrase!["the reciprocal of ", &number.unscaled()],
                Origin::Product(a, b) => phrase![&b.unscaled(), " × ", &a.unscaled()],
                Origin::Square(side) => phrase!["the square of ", &side.unscaled()],
                Origin::Root(number) => phrase!["the root of ", &number.unscaled()],
                _ => return None,
            };
            entries_beside(value, origin, |entry, outcome| {
                keep(outcome, phrase![entry.tell(&got), " instead of ", &meant, " for ", sought.clone()]);
            });
        }
        Kind::LinesAdded => additions(value, origin, |sum, outcome| keep(outcome, phrase![sum.tell(), and_got()])),
        Kind::ErrorReused => {
            reuses(value, origin, neighbours, |reuse, outcome| keep(outcome, phrase![reuse.tell(), and_got()]));
        }
        _ => {}
    }
    told
}
