//! The operations of a problem, as steps of the language.

use super::formula::{Formula, Operation};
use crate::check::script::{Step, Term, Working};
use crate::number::Number;

/// The steps that follow `take` of the first operand. `others` are the rest.
pub(super) fn steps_of(operation: &Operation, others: Vec<Term>) -> Vec<Step> {
    let each = |step: fn(Term) -> Step| others.into_iter().map(step).collect();
    match operation {
        Operation::Product => each(Step::MultiplyBy),
        Operation::Quotient => each(Step::DivideBy),
        Operation::Sum => each(Step::Add),
        Operation::Difference => each(Step::Subtract),
        Operation::Same => Vec::new(),
        Operation::Square => vec![Step::Square],
        Operation::Reciprocal => vec![Step::Invert],
        Operation::Root => vec![Step::Root],
        Operation::CubeRoot => vec![Step::Take(Term::Call("cube_root", vec![Term::It]))],
        Operation::Times(factor) if *factor == Number::HALF => vec![Step::Halve],
        Operation::Times(factor) if *factor == Number::TWO => vec![Step::Double],
        Operation::Times(factor) => {
            let product = (factor.numerator() != Number::ONE).then(|| Step::MultiplyBy(factor.numerator().into()));
            let quotient = (!factor.is_whole()).then(|| Step::DivideBy(factor.denominator().into()));
            product.into_iter().chain(quotient).collect()
        }
    }
}

pub(super) fn is_square(formula: &Formula) -> bool {
    formula.operation == Operation::Product && formula.operands[0].value == formula.operands[1].value
}

/// One step by itself, on its numbers as they should be.
pub(super) fn working(formula: &Formula) -> Working {
    let shifted = formula.operands.iter().zip(&formula.shifts).map(|(operand, &shift)| operand.value.shifted(shift));
    let mut values: Vec<Term> = shifted.map(Term::from).collect();
    let mut steps = vec![Step::Take(values.remove(0))];
    steps.extend(steps_of(if is_square(formula) { &Operation::Square } else { &formula.operation }, values));
    Working::Steps(steps, Term::It)
}
