//! Puts names, copies and arithmetic on the lines of a working.

use super::asides::{Asides, is_worked, reads_working};
use super::formula::formula;
use crate::machine::{Making, Reckoning};
use crate::number::Number;
use crate::report::{Label, Line};
use crate::slip::Action;
use crate::syntax::tree::{Side, Verb};

/// An expression that waits for the line or the step that it was worked out for.
#[derive(Clone)]
pub(crate) struct WaitingOperand {
    pub reckoning: Reckoning,
    pub is_in_prelude: bool,
}

pub(crate) type Operands = [Option<WaitingOperand>; 2];

/// The names of the values with which a working begins.
pub(crate) fn taken(operands: &Operands, asides: &mut Asides) -> [Option<String>; 2] {
    let mut names = [None, None];
    for (name, operand) in names.iter_mut().zip(operands) {
        let Some(WaitingOperand { reckoning, is_in_prelude }) = operand else { continue };
        if is_worked(reckoning) || reckoning.slipped_to.is_some() {
            asides.show(reckoning);
            continue;
        }
        match &reckoning.making {
            Making::Name(own) => {
                asides.show_behind(reckoning);
                asides.shown_on_line(own, &reckoning.value);
                *name = Some(own.clone());
            }
            Making::Call(..) | Making::LookedUp(_) if !is_in_prelude || reckoning.has_slip() => {
                asides.show_behind(reckoning);
                if reckoning.any(&|part| matches!(part.making, Making::Name(_))) && !has_literal_part(reckoning) {
                    *name = Some(formula(reckoning).to_string());
                } else {
                    asides.show(reckoning);
                }
            }
            _ => {}
        }
    }
    names
}

/// A name is plain text, so one with a number in it could not be spelt in another notation.
fn has_literal_part(reckoning: &Reckoning) -> bool {
    reckoning.parts.iter().any(|part| matches!(part.making, Making::Literal) || has_literal_part(part))
}

/// What is written beside a column for a step.
pub(crate) fn label(
    action: &Action,
    side: usize,
    mut as_reciprocal: bool,
    operand: Option<&WaitingOperand>,
    asides: &mut Asides,
) -> Option<Label> {
    let by = action.by[side].as_ref()?;
    let verb = action.verb;
    let mut label = Label { verb, operand: None, reciprocal: false, name: None };
    if !verb.has_operand() {
        return Some(label);
    }
    label.operand = Some(by.clone());
    if let Some(operand) = operand {
        let reckoning = &operand.reckoning;
        show_operand(operand, asides);
        as_reciprocal &= reckoning.used() == by && (reckoning.slipped_to.is_none() || reckoning.is_marked);
        if let Making::Name(name) = &reckoning.making
            && reckoning.value == *by
        {
            label.name = Some(name.clone());
        }
    }
    let Some(inverse) = by.reciprocal() else { return Some(label) };
    if verb == Verb::Divide {
        if operand.is_some() {
            asides.show(&Reckoning::of(Making::Reciprocal, vec![Reckoning::literal(by.clone())], inverse));
        }
        return Some(Label { verb: Verb::Multiply, reciprocal: true, ..label });
    }
    if as_reciprocal && verb == Verb::Multiply {
        return Some(Label { operand: Some(inverse), reciprocal: true, ..label });
    }
    Some(label)
}

/// A label shows its own number, and whether that is a reciprocal. Only what more there is needs an aside.
fn show_operand(operand: &WaitingOperand, asides: &mut Asides) {
    let reckoning = &operand.reckoning;
    let is_sum = |part: &Reckoning| matches!(part.making, Making::Arithmetic(_) | Making::Square | Making::Root);
    let has_inner_slip = reckoning.parts.iter().any(Reckoning::has_slip);
    let core = match reckoning.making {
        Making::Reciprocal => &reckoning.parts[0],
        _ => reckoning,
    };
    if has_inner_slip {
        asides.show(reckoning);
        return;
    }
    if operand.is_in_prelude {
        return;
    }
    if is_sum(core) {
        asides.show(core);
    } else if matches!(core.making, Making::Name(_)) || core.has_slip() {
        asides.show_behind(core);
    }
}

/// Notes a value that is given a name. One that stands in the working names its line.
pub(crate) fn named(name: &str, reckoning: &Reckoning, last_line: Option<&mut Line>, asides: &mut Asides) {
    if let (Making::Column(side, _), None, Some(line)) = (&reckoning.making, &reckoning.slipped_to, last_line) {
        line.names[*side as usize] = Some(name.into());
        asides.shown_on_line(name, &reckoning.value);
    } else if reckoning.has_slip() || reads_working(reckoning) {
        asides.show_named(name, reckoning);
    }
}

/// Marks the line from which a cell is copied, or else shows how its number was made.
pub(crate) fn copied(reckoning: &Reckoning, column: String, written: &Number, lines: &mut [Line], asides: &mut Asides) {
    let is_plain = reckoning.slipped_to.is_none() && reckoning.used().matches(written);
    let source = source_of(reckoning, lines);
    if let Some((line, side)) = source {
        lines[line].copied_to[side as usize].push(column.clone());
    }
    if source.is_none() || !is_plain {
        asides.show_copy(reckoning, column, written);
    }
}

/// The line and the column in which a copied number stands.
fn source_of(reckoning: &Reckoning, lines: &[Line]) -> Option<(usize, Side)> {
    let copied = reckoning.slipped_to.as_deref().unwrap_or(reckoning);
    let stands_in = |line: &Line, side: Side| {
        let Some(value) = &line.values[side as usize] else { return false };
        match &copied.making {
            Making::Column(own, _) => *own == side && *value == copied.value,
            Making::Name(name) => line.names[side as usize].as_ref() == Some(name) && *value == copied.value,
            // A wrong number that is in sight was taken from there.
            Making::Literal => reckoning.slipped_to.is_some() && value.matches(&copied.value),
            _ => false,
        }
    };
    for (index, line) in lines.iter().enumerate().rev() {
        if let Some(side) = Side::BOTH.into_iter().find(|side| stands_in(line, *side)) {
            return Some((index, side));
        }
    }
    None
}
