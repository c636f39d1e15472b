//! Works out an expression with a site for each value in it.

use crate::compile::{Builtin, CompiledBody, Node, Op};
use crate::machine::eval::arithmetic::{endless, reciprocal};
use crate::machine::fault::Ran;
use crate::machine::machine::Machine;
use crate::machine::seam::{Location, PlannedSlip, Sites};
use crate::machine::value::{Value, as_number};
use crate::number::Number;
use crate::slip::{Origin, Outcome, Role, Site};
use crate::syntax::tree::{Operator, Side};

/// Slips are looked for in functions that call one another so deep, and no deeper.
pub(crate) const DEEPEST_CALL: usize = 3;

fn is_conversion(node: &Node) -> bool {
    matches!(node.op, Op::Builtin(Builtin::LookUp | Builtin::ReadOff, _) | Op::Of(..))
}

impl<'a> Machine<'a> {
    /// Works out one expression with slips in it, as `step_with` does an instruction.
    pub fn read_with(
        &mut self,
        node: &'a Node,
        role: Role,
        side: Option<Side>,
        sites: Sites,
        planned: impl IntoIterator<Item = PlannedSlip>,
    ) -> Ran<Value> {
        let slots = self.state.slots.len();
        self.seam.open(sites, planned);
        let value = self.read(node, role, side);
        self.seam.close();
        // A call that fails leaves its values behind.
        self.state.slots.truncate(slots);
        value
    }

    /// Works out the expression of a statement, with a site for each value in it.
    pub(in crate::machine) fn read(&mut self, node: &'a Node, role: Role, side: Option<Side>) -> Ran<Value> {
        let (value, origin) = self.trace(node)?;
        Ok(self.pass(node, value, role, origin.unwrap_or(Origin::Read), side))
    }

    fn pass(&mut self, node: &Node, value: Value, role: Role, origin: Origin, side: Option<Side>) -> Value {
        let mut path = Vec::new();
        if self.seam.collects() {
            path.extend(self.seam.path.iter().copied().chain([node.address()]));
        }
        let number = match value {
            Value::Number(number) => number,
            Value::Measure(measure) => {
                let site = || Site::Measure { value: measure.clone(), role, origin };
                return match self.seam.pass(Location::Node(path), site) {
                    Some(Outcome::Measure(wrong)) => Value::Measure(wrong),
                    _ => Value::Measure(measure),
                };
            }
            other => return other,
        };
        let passed = self.seam.pass_value(Location::Node(path), number, role, || origin, side);
        if role == Role::Copied && self.seam.collects() {
            self.seam.offer_instead(self.within_reach());
        }
        passed.into()
    }

    /// The numbers that stand before the scribe, any of which could be copied by mistake.
    fn within_reach(&self) -> Vec<Number> {
        let state = &self.state;
        let locals = if state.frames.is_empty() { &[] } else { &state.slots[state.base..] };
        let named = state.slots[..self.program.globals.len()].iter().chain(locals).filter_map(Value::number);
        let all = state
            .working
            .iter()
            .flatten()
            .chain(&state.memory.lines)
            .chain(state.row.iter().filter_map(|cell| cell.copied()));
        all.chain(named.take(24)).filter_map(Number::floating).collect()
    }

    pub(in crate::machine) fn inner_value(&mut self, node: &'a Node, role: Role) -> Ran<Value> {
        Ok(match self.trace(node)? {
            (value, Some(origin)) => self.pass(node, value, role, origin, None),
            (value, None) => value,
        })
    }

    pub(in crate::machine) fn inner(&mut self, node: &'a Node, role: Role) -> Ran<Number> {
        as_number(self.inner_value(node, role)?, node.span)
    }

    /// A node's value and how it was made, with the sites inside it but not its own. What has no
    /// origin is no site, unless it is a statement's whole expression.
    pub(in crate::machine) fn trace(&mut self, node: &'a Node) -> Ran<(Value, Option<Origin>)> {
        let span = node.span;
        let (number, origin) = match &node.op {
            Op::Number(_) | Op::Global(_) | Op::Local(_) | Op::Side(_) | Op::It | Op::Item(..) => {
                return Ok((self.value(node)?, Some(Origin::Read)));
            }
            Op::Arithmetic(operator, a, b) => return self.trace_arithmetic(*operator, a, b, node),
            Op::Square(a) => {
                let a = match self.inner_value(a, Role::Operand)? {
                    Value::Number(a) => a,
                    other => return self.combine_traced(Operator::Times, &other, &other, node),
                };
                (self.budget.reckon(Operator::Times, &a, &a, span)?, Origin::Square(a))
            }
            Op::Reciprocal(a) => {
                let a = self.inner(a, Role::Operand)?;
                (reciprocal(&a, span)?, Origin::Reciprocal(a))
            }
            Op::Builtin(builtin @ (Builtin::Root | Builtin::CubeRoot), arguments) => {
                let degree = if *builtin == Builtin::Root { 2 } else { 3 };
                match self.inner_value(&arguments[0], Role::Operand)? {
                    Value::Number(a) => (self.budget.root(&a, degree, span)?, Origin::Root(a)),
                    other => return Ok((self.root_of_value(&other, degree, span)?, Some(Origin::Read))),
                }
            }
            Op::Builtin(Builtin::Floating, arguments) => {
                let (value, origin) = self.trace(&arguments[0])?;
                let number = as_number(value, span)?;
                let floating = number.floating().ok_or_else(|| endless(&number, span))?;
                let origin = origin.map(|origin| origin.shifted(-number.last_position()));
                return Ok((floating.into(), origin));
            }
            Op::Choice(condition, then, otherwise) => {
                let chosen = if self.truth(condition)? { then } else { otherwise };
                return self.trace(chosen);
            }
            Op::Call(callable, arguments) if self.seam.path.len() < DEEPEST_CALL => {
                let body = &self.definition(*callable, arguments.len(), span)?.body;
                if !matches!(body, CompiledBody::Function(body) if body.is_reckoned() || is_conversion(body)) {
                    return Ok((self.quick_value(node)?, None));
                }
                let within = |machine: &mut Self, body: &'a Node| {
                    machine.seam.path.push(node.address());
                    let traced = machine.trace(body);
                    machine.seam.path.pop();
                    traced
                };
                return self.call_with(
                    *callable,
                    arguments,
                    span,
                    |machine, argument| machine.inner_value(argument, Role::Operand),
                    within,
                );
            }
            // As meant, a mark is not there at all.
            Op::Instead(instead) if !self.seam.follows_marks() => return self.trace(&instead.meant),
            _ if self.program.has_measures => return self.trace_measured(node),
            _ => return Ok((self.value(node)?, None)),
        };
        Ok((number.into(), Some(origin)))
    }

    fn trace_arithmetic(
        &mut self,
        operator: Operator,
        a: &'a Node,
        b: &'a Node,
        node: &Node,
    ) -> Ran<(Value, Option<Origin>)> {
        // The 2 of a doubling or a halving is no number that a scribe could miscopy.
        let scales = matches!(operator, Operator::Times | Operator::Over);
        let (by_two, twice) = (scales && b.is_two(), operator == Operator::Times && a.is_two() && !b.is_two());
        let role = match operator {
            Operator::Plus | Operator::Minus => Role::Term,
            Operator::Times | Operator::Over if !by_two && !twice => Role::Factor,
            _ => Role::Operand,
        };
        let x = if twice { Number::TWO.into() } else { self.inner_value(a, role)? };
        let y = if by_two || operator == Operator::Power { self.value(b)? } else { self.inner_value(b, role)? };
        let (x, y) = match (x, y) {
            (Value::Number(x), Value::Number(y)) => (x, y),
            (x, y) if self.program.has_measures => return self.combine_traced(operator, &x, &y, node),
            (x, y) => (as_number(x, a.span)?, as_number(y, b.span)?),
        };
        let result = self.budget.reckon(operator, &x, &y, node.span)?;
        let origin = match operator {
            Operator::Plus => Origin::Sum(x, y),
            Operator::Minus => Origin::Difference(x, y),
            Operator::Times if twice => Origin::Double(y),
            Operator::Times if by_two => Origin::Double(x),
            Operator::Times => Origin::Product(x, y),
            Operator::Over if by_two => Origin::Half(x),
            Operator::Over => y.reciprocal().map_or(Origin::Read, |y| Origin::Product(x, y)),
            Operator::Power if y > Number::ONE => {
                result.checked_div(&x).map_or(Origin::Read, |rest| Origin::Product(rest, x))
            }
            Operator::Power => Origin::Read,
        };
        Ok((result.into(), Some(origin)))
    }
}
