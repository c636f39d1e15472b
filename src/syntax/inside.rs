//! Builds the mark of a slip inside a step's product, as in `square it with the partial product 46 left out`.

use pest::iterators::Pair;

use super::expression::side;
use super::grammar::Rule;
use super::text::StatementText;
use super::tree::{Expression, Form, Getting, InnerFault, Operator, Side, Sides};
use crate::input::Result;

impl StatementText<'_> {
    pub(super) fn slip_inside(&self, sides: Sides, pair: Pair<'_, Rule>) -> Result<Getting> {
        let span = self.span(&pair);
        let column = match sides {
            Sides::Lone => Side::Left,
            Sides::One(side) => side,
            Sides::Both => {
                let hint = "write a step for each column, and mark the one that went wrong";
                return Err(self.refuse(span, "this step has two products", hint));
            }
        };
        let rule = pair.as_rule();
        let mut fault = InnerFault::TableLine;
        let mut values = Vec::new();
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::sum if rule == Rule::two_blocks => values.push(self.expression(part)?),
                Rule::sum => values.extend(factors(self.expression(part)?)),
                Rule::side => {
                    let shift = if side(&part) == Side::Right { -1 } else { 1 };
                    fault = if rule == Rule::onward {
                        InnerFault::ShiftedOnward(shift)
                    } else {
                        InnerFault::Shifted(shift)
                    };
                }
                Rule::left_out => fault = InnerFault::LeftOut,
                Rule::twice => fault = InnerFault::CountedTwice,
                Rule::lost => fault = InnerFault::CarryLost,
                Rule::too_many => fault = InnerFault::CarryAdded,
                Rule::apart => fault = InnerFault::Blocks(-1),
                _ => fault = InnerFault::Blocks(1),
            }
        }
        if rule == Rule::one_carry && values.len() != 2 {
            let hint = "name the small product that it comes from: `with the carry from 46 * 23 lost`";
            return Err(self.refuse(span, "it is not clear which carry this is", hint));
        }
        if rule == Rule::table_line && values.len() != 4 {
            let hint = "name both small products: `with 46 * 22 for 46 * 23`";
            return Err(self.refuse(span, "it is not clear which small product this is", hint));
        }
        Ok(Getting { span, side: column, values, inside: Some(fault), claim: None })
    }
}

/// The two factors of a product, or else the expression itself.
fn factors(expression: Expression) -> Vec<Expression> {
    match expression.form {
        Form::Arithmetic(Operator::Times, a, b) => vec![*a, *b],
        _ => vec![expression],
    }
}
