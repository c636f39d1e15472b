//! The operations of a problem, as steps of the language.

use super::formula::{Calculation, Operation};
use crate::check::script::{ScribesWorking, ScriptStep, Term};
use crate::number::Number;

/// The steps that follow `take` of the first operand. `others` are the rest.
pub(super) fn steps_of(operation: &Operation, others: Vec<Term>) -> Vec<ScriptStep> {
    let each = |step: fn(Term) -> ScriptStep| others.into_iter().map(step).collect();
    match operation {
        Operation::Product => each(ScriptStep::MultiplyBy),
        Operation::Quotient => each(ScriptStep::DivideBy),
        Operation::Sum => each(ScriptStep::Add),
        Operation::Difference => each(ScriptStep::Subtract),
        Operation::Same => Vec::new(),
        Operation::Square => vec![ScriptStep::Square],
        Operation::Reciprocal => vec![ScriptStep::Invert],
        Operation::Root => vec![ScriptStep::Root],
        Operation::CubeRoot => vec![ScriptStep::Take(Term::Call("cube_root", vec![Term::It]))],
        Operation::Times(factor) if *factor == Number::HALF => vec![ScriptStep::Halve],
        Operation::Times(factor) if *factor == Number::TWO => vec![ScriptStep::Double],
        Operation::Times(factor) => {
            let product =
                (factor.numerator() != Number::ONE).then(|| ScriptStep::MultiplyBy(factor.numerator().into()));
            let quotient = (!factor.is_whole()).then(|| ScriptStep::DivideBy(factor.denominator().into()));
            product.into_iter().chain(quotient).collect()
        }
    }
}

pub(super) fn is_square(formula: &Calculation) -> bool {
    formula.operation == Operation::Product && formula.operands[0].value == formula.operands[1].value
}

/// One step by itself, on its numbers as they should be.
pub(super) fn working(formula: &Calculation) -> ScribesWorking {
    let shifted = formula.operands.iter().zip(&formula.shifts).map(|(operand, &shift)| operand.value.shifted(shift));
    let mut values: Vec<Term> = shifted.map(Term::from).collect();
    let mut steps = vec![ScriptStep::Take(values.remove(0))];
    steps.extend(steps_of(if is_square(formula) { &Operation::Square } else { &formula.operation }, values));
    ScribesWorking::Steps(steps, Term::It)
}
