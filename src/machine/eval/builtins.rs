//! The functions that cannot be written in the language, or not fast enough. The rest are in the prelude.

use std::sync::Arc;

use super::arithmetic::endless;
use crate::compile::{Builtin, Node};
use crate::input::{Error, Span};
use crate::machine::fault::{Fault, Ran};
use crate::machine::machine::Machine;
use crate::machine::value::Value;
use crate::number::Number;
use crate::syntax::tree::Operator;

fn not_whole(number: Number, span: Span) -> Fault {
    Fault::new(span, move || {
        Error::new(format!("{number} is not a whole number"))
            .with_hint("`floating(n)` is the whole number with its places")
    })
}

impl<'a> Machine<'a> {
    #[inline(always)]
    pub(super) fn argument(&mut self, node: &'a Node) -> Ran<Number> {
        let number = self.number(node)?;
        if !number.is_small() {
            self.budget.weigh(number.size(), true, node.span)?;
        }
        Ok(number)
    }

    pub(in crate::machine) fn whole(&mut self, node: &'a Node) -> Ran<Number> {
        let number = self.number(node)?;
        if number.is_whole() { Ok(number) } else { Err(not_whole(number, node.span)) }
    }

    pub(in crate::machine) fn numeric_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &'a [Node],
        span: Span,
    ) -> Ran<Number> {
        match builtin {
            Builtin::Floating => {
                let n = self.number(&arguments[0])?;
                n.floating().ok_or_else(|| endless(&n, span))
            }
            Builtin::LastPlace => {
                let n = self.argument(&arguments[0])?;
                n.last_place().map(Number::of_place).ok_or_else(|| endless(&n, span))
            }
            Builtin::Gcd => {
                let (a, b) = (self.whole(&arguments[0])?, self.whole(&arguments[1])?);
                if !(a.is_small() && b.is_small() || a.is_regular() || b.is_regular()) {
                    self.budget.weigh(a.size().max(b.size()), false, span)?;
                }
                Ok(a.gcd(&b))
            }
            _ => self.rarer_numeric_builtin(builtin, arguments, span),
        }
    }

    #[inline(never)]
    fn rarer_numeric_builtin(&mut self, builtin: Builtin, arguments: &'a [Node], span: Span) -> Ran<Number> {
        match builtin {
            Builtin::Count => return Ok(Number::from(self.list(&arguments[0])?.items.len() as i64)),
            Builtin::LookUp => return self.look_up(arguments, span),
            Builtin::Sum => return self.sum(&arguments[0]),
            Builtin::FromDigits => return self.number_of_digits(&arguments[0]),
            Builtin::Findings | Builtin::MatchedRows | Builtin::MissingRows | Builtin::SurplusRows => {
                let Some(tally) = self.state.tally else {
                    return Err(Fault::plain(
                        span,
                        "there has been no comparison yet",
                        "this follows a `compare with`",
                    ));
                };
                let count = match builtin {
                    Builtin::Findings => tally.findings,
                    Builtin::MatchedRows => tally.matched_rows,
                    Builtin::MissingRows => tally.missing_rows,
                    _ => tally.surplus_rows,
                };
                return Ok(i64::from(count).into());
            }
            _ => {}
        }
        let n = self.argument(&arguments[0])?;
        Ok(match builtin {
            Builtin::Places => Number::from(n.places().ok_or_else(|| endless(&n, span))?.len() as i64),
            Builtin::Floor => n.floor(),
            Builtin::Root => self.budget.root(&n, 2, span)?,
            Builtin::CubeRoot => self.budget.root(&n, 3, span)?,
            Builtin::RootTo if n.sign() < 0 => self.budget.root(&n, 2, span)?,
            Builtin::RootTo | Builtin::CubeRootTo => {
                let places = self.count(&arguments[1])?;
                self.budget.check_places(places, span)?;
                self.budget.weigh(8 * places + 4 * n.size(), true, span)?;
                let root = n.abs().root_to(if builtin == Builtin::RootTo { 2 } else { 3 }, places as i64);
                &root * &Number::from(n.sign())
            }
            Builtin::Round => {
                let places = self.count(&arguments[1])?;
                self.budget.check_places(places, span)?;
                self.budget.weigh(2 * places + n.size(), true, span)?;
                let nearest = (&n.abs().shifted(places as i64) + &Number::HALF).floor();
                &nearest.shifted(-(places as i64)) * &Number::from(n.sign())
            }
            Builtin::Mod => {
                let divisor = self.argument(&arguments[1])?;
                let times = self.budget.reckon(Operator::Over, &n, &divisor, span)?.floor();
                let taken = self.budget.reckon(Operator::Times, &times, &divisor, span)?;
                self.budget.reckon(Operator::Minus, &n, &taken, span)?
            }
            Builtin::Numerator => n.numerator(),
            _ => n.denominator(),
        })
    }

    pub(in crate::machine) fn builtin(&mut self, builtin: Builtin, arguments: &'a [Node], span: Span) -> Ran<Value> {
        Ok(match builtin {
            Builtin::IsRegular => Value::Truth(self.number(&arguments[0])?.is_regular()),
            Builtin::Terminates => Value::Truth(self.number(&arguments[0])?.terminates()),
            Builtin::IsSquare => Value::Truth(self.argument(&arguments[0])?.root(2).is_some()),
            Builtin::IsCube => Value::Truth(self.argument(&arguments[0])?.root(3).is_some()),
            Builtin::Decimal => {
                let (n, digits) = (self.argument(&arguments[0])?, self.count(&arguments[1])?);
                self.budget.check_places(digits, span)?;
                self.budget.weigh(2 * digits + n.size() + 200, true, span)?;
                Value::Text(Arc::new(n.decimal(digits as usize)))
            }
            Builtin::Digits => self.digits(&arguments[0], span)?,
            Builtin::Factors => self.factors(&arguments[0], span)?,
            Builtin::InUnits => self.in_units(arguments, span)?,
            Builtin::ReadOff | Builtin::SchoolTable | Builtin::InAscii | Builtin::InCuneiform | Builtin::InMetric => {
                self.measure_builtin(builtin, arguments, span)?
            }
            _ => self.list_builtin(builtin, arguments, span)?,
        })
    }
}
