//! Finds the products in a step or an expression, so that they can be set out.

use crate::machine::{Making, Reckoning};
use crate::number::Number;
use crate::report::Factors;
use crate::slip::{Action, Origin, Pair};
use crate::syntax::tree::Operator;

/// Notes the products that a step makes of the columns. The multiplier is the factor that is taken apart.
pub(super) fn note_step(before: &Pair, action: &Action, factors: &mut Factors) {
    for (value, by) in before.iter().zip(&action.by) {
        let (Some(value), Some(by)) = (value, by) else { continue };
        match Origin::of(action.verb, value, by) {
            Origin::Product(value, by) => factors.note(&by, &value),
            Origin::Square(value) => factors.note(&value, &value),
            _ => {}
        }
    }
}

/// Notes the products in an expression, the innermost first.
pub(in crate::run) fn note_products(reckoning: &Reckoning, factors: &mut Factors) {
    for part in &reckoning.parts {
        note_products(part, factors);
    }
    let operands: Vec<&Number> = reckoning.parts.iter().map(Reckoning::used).collect();
    match (&reckoning.making, &operands[..]) {
        (Making::Call(_, Some(body)), _) => note_products(body, factors),
        (Making::Square, [side]) => factors.note(side, side),
        (Making::Arithmetic(Operator::Times), [a, b]) => factors.note(a, b),
        (Making::Arithmetic(Operator::Over), [a, b]) => {
            if let Some(reciprocal) = b.reciprocal() {
                factors.note(a, &reciprocal);
            }
        }
        (Making::Arithmetic(Operator::Power), [base, exponent]) => note_power(base, exponent, factors),
        _ => {}
    }
    if let Some(wrong) = &reckoning.slipped_to {
        note_products(wrong, factors);
    }
}

/// A power is worked by multiplying by its base again and again. One above the sixtieth is no scribe's.
fn note_power(base: &Number, exponent: &Number, factors: &mut Factors) {
    let mut power = base.clone();
    for _ in 1..exponent.to_i64().filter(|exponent| *exponent <= 60).unwrap_or(0) {
        factors.note(&power, base);
        power = &power * base;
    }
}
