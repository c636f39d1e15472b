//! The scribe's hand: finds the sites of an instruction, and makes the slips that are planned there.

use super::code::{Body, Node, Op};
use super::expression::as_number;
use super::fault::Ran;
use super::{Builtin, Machine, Value};
use crate::number::Number;
use crate::slip::{Origin, Outcome, Role, Site};
use crate::syntax::tree::{Operator, Side};

/// Slips are looked for in functions that call one another so deep, and no deeper.
const DEEPEST_CALL: usize = 3;

/// Where in its instruction a site lies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Spot {
    /// The addresses of the calls that lead to a node, and then its own.
    Node(Vec<usize>),
    /// One column's use of the operand of a step on both.
    Operand(Side),
    Result(Side),
    Writing,
    Whole,
    After,
}

/// A site that the hand has passed.
#[derive(Clone, Debug)]
pub(crate) struct Met {
    /// Its number among the sites of its instruction.
    pub ordinal: u32,
    pub spot: Spot,
    /// The column of the working that it alone bears on, if there is one.
    pub side: Option<Side>,
    pub site: Site,
}

#[derive(Default)]
pub(crate) struct Hand {
    /// While it is off there are no sites, and a run is as fast as it can be.
    pub is_on: bool,
    /// The slips to make in the next instruction, by their sites' ordinals.
    pub plan: Vec<(u32, Outcome)>,
    /// Whether the sites are written to `met`.
    pub collects: bool,
    /// Whether this instruction has the run's last slip, so that no later one needs to remember it.
    pub forgets: bool,
    /// The column whose value is being taken.
    pub taking: Option<Side>,
    pub met: Vec<Met>,
    pub ordinal: u32,
    /// How many slips it has made.
    pub made: u32,
    path: Vec<usize>,
}

impl Hand {
    /// Passes a site, and gives the slip that is planned there.
    #[inline]
    pub fn meet(&mut self, spot: Spot, site: impl FnOnce() -> Site) -> Option<Outcome> {
        let ordinal = self.ordinal;
        self.ordinal += 1;
        if self.collects {
            let side = if let Spot::Operand(side) | Spot::Result(side) = spot { Some(side) } else { self.taking };
            self.met.push(Met { ordinal, spot, side, site: site() });
        }
        let outcome = self.plan.iter().find(|(planned, _)| *planned == ordinal)?.1.clone();
        self.made += 1;
        Some(outcome)
    }

    /// Passes a value's site, and gives the value that the scribe goes on with.
    #[inline]
    pub fn meet_value(
        &mut self,
        spot: Spot,
        value: Number,
        role: Role,
        origin: impl FnOnce() -> Origin,
        side: Option<Side>,
    ) -> Number {
        match self.meet(spot, || Site::Value { value: value.clone(), role, origin: origin(), side, others: Vec::new() })
        {
            Some(Outcome::Value(wrong)) => wrong,
            _ => value,
        }
    }
}

impl Node {
    pub fn address(&self) -> usize {
        std::ptr::from_ref(self) as usize
    }

    fn is_two(&self) -> bool {
        matches!(&self.op, Op::Number(number) if *number == Number::TWO)
    }

    /// Whether a scribe would reckon this, and not look it up or see it at a glance.
    fn is_reckoned(&self) -> bool {
        match &self.op {
            Op::Arithmetic(..) | Op::Square(_) | Op::Reciprocal(_) | Op::Choice(..) | Op::Call(..) => true,
            Op::Builtin(builtin, _) => matches!(builtin, Builtin::Floating | Builtin::Root | Builtin::CubeRoot),
            _ => false,
        }
    }
}

impl<'a> Machine<'a> {
    /// Works out the expression of a statement, with a site for each value in it.
    pub(super) fn read(&mut self, node: &'a Node, role: Role, side: Option<Side>) -> Ran<Value> {
        let (value, origin) = self.trace(node)?;
        Ok(self.pass(node, value, role, origin.unwrap_or(Origin::Read), side))
    }

    fn pass(&mut self, node: &Node, value: Value, role: Role, origin: Origin, side: Option<Side>) -> Value {
        let Value::Number(number) = value else { return value };
        let mut path = Vec::new();
        if self.hand.collects {
            path.extend(self.hand.path.iter().copied().chain([node.address()]));
        }
        let passed = self.hand.meet_value(Spot::Node(path), number, role, || origin, side);
        if role == Role::Copied && self.hand.collects {
            let within_reach = self.within_reach();
            if let Some(Met { site: Site::Value { others, .. }, .. }) = self.hand.met.last_mut() {
                *others = within_reach;
            }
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

    fn inner_value(&mut self, node: &'a Node, role: Role) -> Ran<Value> {
        Ok(match self.trace(node)? {
            (value, Some(origin)) => self.pass(node, value, role, origin, None),
            (value, None) => value,
        })
    }

    fn inner(&mut self, node: &'a Node, role: Role) -> Ran<Number> {
        as_number(self.inner_value(node, role)?, node.span)
    }

    /// A node's value and how it was made, with the sites inside it but not its own. What has no
    /// origin is no site, unless it is a statement's whole expression.
    fn trace(&mut self, node: &'a Node) -> Ran<(Value, Option<Origin>)> {
        let span = node.span;
        let (number, origin) = match &node.op {
            Op::Number(_) | Op::Global(_) | Op::Local(_) | Op::Side(_) | Op::Item(..) => {
                return Ok((self.value(node)?, Some(Origin::Read)));
            }
            Op::Arithmetic(operator, a, b) => self.trace_arithmetic(*operator, a, b, node)?,
            Op::Square(a) => {
                let a = self.inner(a, Role::Operand)?;
                (self.reckon(Operator::Times, &a, &a, span)?, Origin::Square(a))
            }
            Op::Reciprocal(a) => {
                let a = self.inner(a, Role::Operand)?;
                (super::arithmetic::reciprocal(&a, span)?, Origin::Reciprocal(a))
            }
            Op::Builtin(builtin @ (Builtin::Root | Builtin::CubeRoot), arguments) => {
                let a = self.inner(&arguments[0], Role::Operand)?;
                (self.root(&a, if *builtin == Builtin::Root { 2 } else { 3 }, span)?, Origin::Root(a))
            }
            Op::Builtin(Builtin::Floating, arguments) => {
                let (value, origin) = self.trace(&arguments[0])?;
                let number = as_number(value, span)?;
                let floating = number.floating().ok_or_else(|| super::arithmetic::endless(&number, span))?;
                let origin = origin.map(|origin| origin.shifted(-number.last_position()));
                return Ok((floating.into(), origin));
            }
            Op::Choice(condition, then, otherwise) => {
                let chosen = if self.truth(condition)? { then } else { otherwise };
                return self.trace(chosen);
            }
            Op::Call(callable, arguments) if self.hand.path.len() < DEEPEST_CALL => {
                let body = &self.definition(*callable, arguments.len(), span)?.body;
                if !matches!(body, Body::Function(body) if body.is_reckoned()) {
                    return Ok((self.hasty_value(node)?, None));
                }
                let within = |machine: &mut Self, body: &'a Node| {
                    machine.hand.path.push(node.address());
                    let traced = machine.trace(body);
                    machine.hand.path.pop();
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
            Op::Instead(instead) if !self.marks.as_done => return self.trace(&instead.meant),
            _ => return Ok((self.value(node)?, None)),
        };
        Ok((number.into(), Some(origin)))
    }

    fn trace_arithmetic(&mut self, operator: Operator, a: &'a Node, b: &'a Node, node: &Node) -> Ran<(Number, Origin)> {
        // The 2 of a doubling or a halving is no number that a scribe could miscopy.
        let scales = matches!(operator, Operator::Times | Operator::Over);
        let (by_two, twice) = (scales && b.is_two(), operator == Operator::Times && a.is_two() && !b.is_two());
        let role = match operator {
            Operator::Plus | Operator::Minus => Role::Term,
            _ if scales && !by_two && !twice => Role::Factor,
            _ => Role::Operand,
        };
        let x = if twice { Number::TWO } else { self.inner(a, role)? };
        let y = if by_two || operator == Operator::Power { self.number(b)? } else { self.inner(b, role)? };
        let result = self.reckon(operator, &x, &y, node.span)?;
        let origin = match operator {
            Operator::Plus => Origin::Sum(x, y),
            Operator::Minus => Origin::Difference(x, y),
            Operator::Times if twice => Origin::Double(y),
            Operator::Times if by_two => Origin::Double(x),
            Operator::Times => Origin::Product(x, y),
            Operator::Over if by_two => Origin::Half(x),
            Operator::Over => y.reciprocal().map_or(Origin::Read, |y| Origin::Product(x, y)),
            Operator::Power => {
                result.checked_div(&x).filter(|_| y > Number::ONE).map_or(Origin::Read, |rest| Origin::Product(rest, x))
            }
        };
        Ok((result, origin))
    }
}
