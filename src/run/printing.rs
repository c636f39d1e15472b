//! Values as they will be printed.

use crate::compile::{Node, Op};
use crate::input::Span;
use crate::machine::{Fault, Machine, Ran, Value};
use crate::number::Phrase;

pub(super) struct Printed {
    pub phrases: Vec<Phrase>,
    /// How many lines they are worth.
    pub lines: u64,
}

pub(super) fn printed<'a>(machine: &mut Machine<'a>, nodes: &'a [Node]) -> Ran<Printed> {
    let mut printed = Printed { phrases: Vec::with_capacity(nodes.len()), lines: 1 };
    for node in nodes {
        let value = machine.value(node)?;
        spend_on_printing(machine, &value, node.span)?;
        printed.lines += value.weight() / 4;
        printed.phrases.push(value.phrase());
    }
    Ok(printed)
}

fn spend_on_printing(machine: &mut Machine<'_>, value: &Value, span: Span) -> Ran<()> {
    match value {
        Value::List(list) => {
            for item in &list.items {
                spend_on_printing(machine, item, span)?;
            }
            Ok(())
        }
        Value::Measure(measure) => {
            machine.budget().weigh(8 * measure.size() + 400, true, span)?;
            measure.spell(measure.system.spelling).map(drop).map_err(|error| Fault::of(span, error))
        }
        Value::Number(number) if !number.terminates() => machine.budget().weigh(8 * number.size() + 4000, true, span),
        Value::Number(number) if !number.is_small() => machine.budget().weigh(2 * number.size(), true, span),
        other => machine.budget().spend(3 + other.weight(), span),
    }
}

/// Why a condition that has just failed is false.
pub(super) fn why_false<'a>(machine: &mut Machine<'a>, condition: &'a Node) -> Ran<String> {
    Ok(match &condition.op {
        Op::Relation(_, a, b) => {
            format!(": one side is {}, and the other is {}", machine.value(a)?.phrase(), machine.value(b)?.phrase())
        }
        Op::And(a, b) => {
            let failed = if machine.truth(a)? { b } else { a };
            why_false(machine, failed)?
        }
        Op::Or(a, _) | Op::Not(a) => why_false(machine, a)?,
        Op::Builtin(_, values) | Op::Call(_, values) if !values.is_empty() => {
            format!(" for {}", Phrase::join(printed(machine, values)?.phrases, " and "))
        }
        _ => String::new(),
    })
}
