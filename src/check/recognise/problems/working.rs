//! One step of a problem in the language, as a search or a whole script needs it.

use super::formula::{Formula, Operation};
use super::step::{Fault, Step};
use crate::check::recognise::tables::ROW;
use crate::number::Number;

/// The steps that follow `take` of the first operand, for the others as a script has them.
pub(super) fn lines_of(operation: &Operation, others: &[String]) -> Vec<String> {
    let each = |words: &str| others.iter().map(|other| format!("{words} {other}")).collect();
    match operation {
        Operation::Product => each("multiply by"),
        Operation::Quotient => each("divide by"),
        Operation::Sum => each("add"),
        Operation::Difference => each("subtract"),
        Operation::Same => Vec::new(),
        Operation::Square => vec!["square it".into()],
        Operation::Reciprocal => vec!["invert it".into()],
        Operation::Root => vec!["root it".into()],
        Operation::CubeRoot => vec!["take cube_root(it)".into()],
        Operation::Times(factor) if *factor == Number::HALF => vec!["halve it".into()],
        Operation::Times(factor) if *factor == Number::TWO => vec!["double it".into()],
        Operation::Times(factor) => {
            let product = (factor.numerator() != Number::ONE).then(|| format!("multiply by {}", factor.numerator()));
            let quotient = (!factor.is_whole()).then(|| format!("divide by {}", factor.denominator()));
            product.into_iter().chain(quotient).collect()
        }
    }
}

pub(super) fn is_square(formula: &Formula) -> bool {
    formula.operation == Operation::Product && formula.operands[0].value == formula.operands[1].value
}

/// One step by itself, which ends in a `copy` to the column `result`.
pub(super) fn working(formula: &Formula) -> String {
    let values: Vec<String> = formula
        .operands
        .iter()
        .zip(&formula.shifts)
        .map(|(operand, &shift)| operand.value.shifted(shift).to_string())
        .collect();
    let operation = if is_square(formula) { &Operation::Square } else { &formula.operation };
    format!("take {}\n{}\ncopy it to result\n", values[0], lines_of(operation, &values[1..]).join("\n"))
}

/// A script that makes a wrong number rightly, and compares it with the clay.
pub(super) fn search_script(step: &Step, fault: &Fault, column: &str, clay: &str) -> Option<String> {
    let steps = if Some(fault.token) == step.result {
        working(step.formula.as_ref()?).replace("to result", &format!("to \"{column}\""))
    } else {
        format!("copy {} to \"{column}\"\n", fault.right)
    };
    Some(format!("tablet clay\nrow | {column}\n{ROW} | {clay}\nend\n{steps}compare with clay\n"))
}
