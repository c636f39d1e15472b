//! The first try at a statement's expression: in machine words, changing nothing. If it meets
//! anything long, odd or wrong it gives up, and `expression` does the work and reports any fault.

use crate::compile::{Builtin, CompiledBody, Node, Op, Program};
use crate::machine::fault::Ran;
use crate::machine::machine::Machine;
use crate::machine::state::MachineState;
use crate::machine::value::Value;
use crate::number::{Number, QuickNumber};
use crate::syntax::tree::{Operator, Relation};

/// The most steps that a first try may spend on calls. This also bounds its depth.
const MOST_STEPS: u64 = 24;

/// The most values that a function may take here.
const MOST_VALUES: usize = 4;

struct Quick<'m> {
    program: &'m Program,
    state: &'m MachineState,
    steps: u64,
}

/// The values of the call that is under way. With none, locals are the state's.
type QuickArguments<'f> = Option<&'f [QuickNumber; MOST_VALUES]>;

impl<'m> Quick<'m> {
    #[inline(always)]
    fn number(&mut self, node: &Node, call: QuickArguments<'_>) -> QuickNumber {
        let slot = match (&node.op, call) {
            (Op::Number(number), _) => return QuickNumber::of(number),
            (Op::Local(index), Some(values)) => return values.get(*index).copied().unwrap_or(QuickNumber::TOO_LONG),
            (Op::Local(index), None) => self.state.base + index,
            (Op::Global(index), _) => *index,
            _ => return self.compute(node, call),
        };
        if let Value::Number(number) = &self.state.slots[slot] {
            QuickNumber::of(number)
        } else {
            QuickNumber::TOO_LONG
        }
    }

    fn compute(&mut self, node: &Node, call: QuickArguments<'_>) -> QuickNumber {
        match &node.op {
            Op::Arithmetic(operator, a, b) => {
                let (a, b) = (self.number(a, call), self.number(b, call));
                match operator {
                    Operator::Times => a.times(b),
                    Operator::Over => a.times(b.reciprocal()),
                    Operator::Plus => a.plus(b),
                    Operator::Minus => a.plus(b.negated()),
                    Operator::Power => QuickNumber::TOO_LONG,
                }
            }
            Op::Square(a) => {
                let a = self.number(a, call);
                a.times(a)
            }
            Op::It if self.state.working[1].is_none() => {
                self.state.working[0].as_ref().map_or(QuickNumber::TOO_LONG, QuickNumber::of)
            }
            Op::Side(side) => {
                self.state.working[*side as usize].as_ref().map_or(QuickNumber::TOO_LONG, QuickNumber::of)
            }
            _ => self.apply(node, call),
        }
    }

    #[inline(never)]
    fn apply(&mut self, node: &Node, call: QuickArguments<'_>) -> QuickNumber {
        match &node.op {
            Op::Reciprocal(a) => self.number(a, call).reciprocal(),
            Op::Negative(a) => self.number(a, call).negated(),
            Op::Builtin(Builtin::Floating, values) => self.number(&values[0], call).floating(),
            Op::Builtin(Builtin::LastPlace, values) => self.number(&values[0], call).last_place(),
            Op::Builtin(Builtin::Gcd, values) => self.number(&values[0], call).gcd(self.number(&values[1], call)),
            Op::Call(callable, arguments) => {
                let mut values = [QuickNumber::TOO_LONG; MOST_VALUES];
                self.call(*callable, arguments, call, &mut values)
                    .map_or(QuickNumber::TOO_LONG, |body| self.number(body, Some(&values)))
            }
            _ => QuickNumber::TOO_LONG,
        }
    }

    /// Works out a call's values, and gives the function's body.
    #[inline(always)]
    fn call(
        &mut self,
        callable: usize,
        arguments: &[Node],
        call: QuickArguments<'_>,
        values: &mut [QuickNumber; MOST_VALUES],
    ) -> Option<&'m Node> {
        let definition = self.program.definitions.get(self.state.bindings[callable])?;
        self.steps += definition.effort;
        if definition.parameters != arguments.len() || arguments.len() > MOST_VALUES || self.steps > MOST_STEPS {
            return None;
        }
        for (value, argument) in values.iter_mut().zip(arguments) {
            *value = self.number(argument, call);
            if value.is_too_long() {
                return None;
            }
        }
        if let CompiledBody::Function(body) = &definition.body { Some(body) } else { None }
    }

    #[inline(always)]
    fn truth(&mut self, node: &Node, call: QuickArguments<'_>) -> Option<bool> {
        let Op::Relation(relation, a, b) = &node.op else { return self.logic(node, call) };
        let order = self.number(a, call).compare(self.number(b, call))?;
        Some(match relation {
            Relation::Equal => order.is_eq(),
            Relation::Unequal => order.is_ne(),
            Relation::Less => order.is_lt(),
            Relation::AtMost => order.is_le(),
            Relation::Greater => order.is_gt(),
            Relation::AtLeast => order.is_ge(),
            Relation::Matches => return None,
        })
    }

    fn logic(&mut self, node: &Node, call: QuickArguments<'_>) -> Option<bool> {
        match &node.op {
            Op::And(a, b) => Some(self.truth(a, call)? && self.truth(b, call)?),
            Op::Or(a, b) => Some(self.truth(a, call)? || self.truth(b, call)?),
            Op::Not(a) => Some(!self.truth(a, call)?),
            Op::Call(callable, arguments) => {
                let mut values = [QuickNumber::TOO_LONG; MOST_VALUES];
                let body = self.call(*callable, arguments, call, &mut values)?;
                self.truth(body, Some(&values))
            }
            _ => None,
        }
    }
}

impl<'a> Machine<'a> {
    /// The condition of a statement or of a comprehension.
    #[inline(always)]
    pub(in crate::machine) fn condition(&mut self, node: &'a Node) -> Ran<bool> {
        let mut quick = Quick { program: self.program, state: &self.state, steps: 0 };
        match (quick.truth(node, None), quick.steps) {
            (Some(truth), steps) => self.budget.spend(steps, node.span).map(|()| truth),
            (None, _) => self.truth(node),
        }
    }

    #[inline(always)]
    fn try_quickly(&mut self, node: &Node) -> Ran<Option<Number>> {
        let mut quick = Quick { program: self.program, state: &self.state, steps: 0 };
        let (number, steps) = (quick.number(node, None).number(), quick.steps);
        self.budget.spend(if number.is_some() { steps } else { 0 }, node.span).map(|()| number)
    }

    /// The operand of a step.
    #[inline(always)]
    pub(in crate::machine) fn quick_number(&mut self, node: &'a Node) -> Ran<Number> {
        self.try_quickly(node)?.map_or_else(|| self.number(node), Ok)
    }

    /// A statement's value, which need not be a number.
    #[inline(always)]
    pub(in crate::machine) fn quick_value(&mut self, node: &'a Node) -> Ran<Value> {
        self.try_quickly(node)?.map_or_else(|| self.value(node), |number| Ok(number.into()))
    }
}
