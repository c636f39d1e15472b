//! Steps back to text, with marks where slips were made. Their words come from the table of verbs.

use super::expressions::SUM;
use super::marks::{Slips, expression_marks, marked, slip_at};
use super::writer::Writer;
use crate::compile::CompiledStep;
use crate::machine::Location;
use crate::slip::{Action, Offer, Outcome};
use crate::syntax::spelling::number;
use crate::syntax::tree::{Side, Sides, Verb};
use crate::syntax::verb::Formula;

impl Writer<'_> {
    pub(super) fn step(&mut self, step: &CompiledStep, slips: &Slips<'_>) -> String {
        self.use_working();
        let operands = self.each_expression(&step.operands, &expression_marks(slips), SUM);
        let left = marked_operand(operands.first(), slips, Side::Left);
        let right = marked_operand(operands.last(), slips, Side::Right);
        if let Some(Offer { outcome: Outcome::Value(done), kind, .. }) = slip_at(slips, &Location::Reciprocal) {
            // Any other divisor may be regular only through an earlier slip, and have no reciprocal as meant.
            let is_plain_number = left.chars().all(|sign| sign.is_ascii_digit() || sign == ' ' || sign == ';');
            let meant = if is_plain_number { format!("⁻{left}") } else { format!("1 / ({left})") };
            let multiplier = marked(&number(done), &meant, *kind);
            return step_text(Verb::Multiply, step.sides, &multiplier, &multiplier) + &gettings(step.sides, slips);
        }
        let meant = step_text(step.verb, step.sides, &left, &right);
        let Some(slip) = slip_at(slips, &Location::Whole) else { return meant + &gettings(step.sides, slips) };
        let done = match slip.outcome {
            Outcome::Only(side) => step_text(step.verb, Sides::One(side), &left, &right),
            Outcome::Verb(verb) => step_text(verb, step.sides, &left, &right),
            _ => return format!("forget to {meant}"),
        };
        format!("{done} instead of {meant} as {}", slip.kind.name())
    }

    /// The steps that were done needlessly after an instruction.
    pub(super) fn needless_steps(&mut self, slips: &Slips<'_>) {
        let Some(slip) = slip_at(slips, &Location::After) else { return };
        let Outcome::More { round, times } = &slip.outcome else { return };
        let kind = slip.kind.name();
        if round.len() == 1 && *times == 1 {
            self.line(format!("needlessly {} as {kind}", action_text(&round[0])));
            return;
        }
        self.nested(format!("needlessly repeat {times} times as {kind}"), |writer| {
            for action in round.iter() {
                writer.line(action_text(action));
            }
        });
        self.line("end");
    }
}

/// One column's operand, with the mark of a slip in it. Empty if the step has no operand.
fn marked_operand(meant: Option<&String>, slips: &Slips<'_>, side: Side) -> String {
    let meant = meant.map_or("", String::as_str);
    match slip_at(slips, &Location::Operand(side)) {
        Some(Offer { outcome: Outcome::Value(done), kind, .. }) => marked(&number(done), meant, *kind),
        _ => meant.into(),
    }
}

/// The `getting` clause that states a step's wrong results. Empty if it has none.
fn gettings(sides: Sides, slips: &Slips<'_>) -> String {
    let mut results = Vec::new();
    for side in Side::BOTH {
        if let Some(Offer { outcome: Outcome::Value(done), kind, .. }) = slip_at(slips, &Location::Result(side)) {
            let column = if sides == Sides::Lone { String::new() } else { format!(" on the {}", side.word()) };
            results.push(format!("{}{column} as {}", number(done), kind.name()));
        }
    }
    if results.is_empty() { String::new() } else { format!(" getting {}", results.join(" and ")) }
}

fn action_text(action: &Action) -> String {
    let [left, right] = action.by.each_ref().map(|by| by.as_ref().map(number).unwrap_or_default());
    step_text(action.verb, action.sides(), &left, &right)
}

/// A step on these columns, given the operand of each.
fn step_text(verb: Verb, sides: Sides, left: &str, right: &str) -> String {
    if matches!(verb.formula(), Formula::Swap) {
        return verb.word().into();
    }
    match sides {
        Sides::Both if left != right => format!("{} and {}", verb.written("left", left), verb.object("right", right)),
        Sides::One(Side::Right) => verb.written(sides.word(), right),
        _ => verb.written(sides.word(), left),
    }
}
