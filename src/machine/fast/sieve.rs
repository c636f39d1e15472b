//! The first try at a comprehension's condition: for a whole batch of its innermost list at once.
//!
//! The condition is walked once for the batch, and what does not depend on the item is worked out once. An item
//! gets a verdict only if `quick` or `expression` would give the same one without a fault, for the same steps.
//! Any other item is left to them.

use crate::compile::{CompiledBody, Node, Op, Program};
use crate::machine::state::MachineState;
use crate::machine::value::Value;
use crate::number::{Batch, Integers, Number, UNKNOWN};
use crate::syntax::tree::{Operator, Relation};

/// So many items are sifted at once. Their integers stay in the processor's cache.
pub(crate) const BATCH: usize = 512;

/// A shorter list is not worth converting.
pub(crate) const FEWEST_ITEMS: usize = 16;

/// The most nodes that are walked for one batch. This also bounds the depth of calls.
pub(crate) const MOST_NODES: u64 = 64;

const FALSE: i64 = 0;
const TRUE: i64 = 1;

/// What a condition comes to for each item of a batch.
pub(crate) struct Sifted {
    truths: Integers,
    steps: Integers,
}

impl Sifted {
    pub const NOTHING: Sifted = Sifted { truths: Integers::Same(UNKNOWN), steps: Integers::Same(0) };

    /// Whether an item meets the condition, and the steps that its calls count as.
    #[inline]
    pub fn verdict(&self, index: usize) -> Option<(bool, u64)> {
        let (truth, steps) = (self.truths.at(index), self.steps.at(index));
        if truth == UNKNOWN || steps == UNKNOWN { None } else { Some((truth == TRUE, steps as u64)) }
    }
}

/// The values of the call that is under way. With none, locals are the state's.
type CallValues<'f> = Option<&'f [Batch]>;

struct Sieve<'m> {
    program: &'m Program,
    state: &'m MachineState,
    /// Where the state would hold the item.
    slot: usize,
    items: &'m Batch,
    nodes: u64,
    /// The steps of the calls so far. Unknown where a call's value is, since working it out might fail.
    steps: Integers,
}

pub(crate) fn batches(items: &[Value]) -> Vec<Batch> {
    items.chunks(BATCH).map(|chunk| Batch::each(chunk.iter().map(Value::number))).collect()
}

/// Tries a condition with each of `items` in the state's `slot`.
pub(crate) fn sift(program: &Program, state: &MachineState, condition: &Node, slot: usize, items: &Batch) -> Sifted {
    let mut sieve = Sieve { program, state, slot, items, nodes: 0, steps: Integers::Same(0) };
    let truths = sieve.truths(condition, None);
    Sifted { truths, steps: sieve.steps }
}

fn related(relation: Relation, a: &Batch, b: &Batch) -> Integers {
    let (a, b) = a.aligned(b);
    match relation {
        Relation::Equal => a.zip_known(&b, |a, b| Some((a == b).into())),
        Relation::Unequal => a.zip_known(&b, |a, b| Some((a != b).into())),
        Relation::Less => a.zip_known(&b, |a, b| Some((a < b).into())),
        Relation::AtMost => a.zip_known(&b, |a, b| Some((a <= b).into())),
        Relation::Greater => a.zip_known(&b, |a, b| Some((a > b).into())),
        Relation::AtLeast => a.zip_known(&b, |a, b| Some((a >= b).into())),
        Relation::Matches => Integers::Same(UNKNOWN),
    }
}

impl<'m> Sieve<'m> {
    /// Counts a node, and says whether it is one too many.
    fn is_spent(&mut self) -> bool {
        self.nodes += 1;
        self.nodes > MOST_NODES
    }

    fn held(&self, slot: usize) -> Batch {
        if slot == self.slot { self.items.clone() } else { Batch::same(self.state.slots[slot].number()) }
    }

    fn numbers(&mut self, node: &Node, call: CallValues<'_>) -> Batch {
        if self.is_spent() {
            return Batch::UNKNOWN;
        }
        match &node.op {
            Op::Number(number) => Batch::same(Some(number)),
            Op::Global(index) => self.held(*index),
            Op::Local(index) => match call {
                Some(values) => values.get(*index).cloned().unwrap_or(Batch::UNKNOWN),
                None => self.held(self.state.base + index),
            },
            Op::Arithmetic(operator, a, b) => {
                let (a, b) = (self.numbers(a, call), self.numbers(b, call));
                match operator {
                    Operator::Plus => a.plus(&b),
                    Operator::Minus => a.minus(&b),
                    Operator::Times => a.times(&b),
                    Operator::Over => a.times(&b.reciprocal()),
                    Operator::Power => Batch::UNKNOWN,
                }
            }
            Op::Square(a) => {
                let a = self.numbers(a, call);
                a.times(&a)
            }
            Op::Reciprocal(a) => self.numbers(a, call).reciprocal(),
            Op::Negative(a) => Batch::same(Some(&Number::ZERO)).minus(&self.numbers(a, call)),
            Op::Call(callable, arguments) => match self.call(*callable, arguments, call) {
                Some((body, values)) => self.numbers(body, Some(&values)),
                None => Batch::UNKNOWN,
            },
            _ => Batch::UNKNOWN,
        }
    }

    /// A function's body, and the values of its call.
    fn call(&mut self, callable: usize, arguments: &[Node], call: CallValues<'_>) -> Option<(&'m Node, Vec<Batch>)> {
        let definition = self.program.definitions.get(self.state.bindings[callable])?;
        let CompiledBody::Function(body) = &definition.body else { return None };
        if definition.parameters != arguments.len() || arguments.len() as u64 > MOST_NODES {
            return None;
        }
        self.steps = self.steps.plus(&Integers::Same(definition.effort.try_into().ok()?));
        let mut values = Vec::with_capacity(arguments.len());
        for argument in arguments {
            let value = self.numbers(argument, call);
            self.steps = self.steps.plus(&value.zero_if_known());
            values.push(value);
        }
        Some((body, values))
    }

    fn truths(&mut self, node: &Node, call: CallValues<'_>) -> Integers {
        if self.is_spent() {
            return Integers::Same(UNKNOWN);
        }
        match &node.op {
            Op::Relation(relation, a, b) => related(*relation, &self.numbers(a, call), &self.numbers(b, call)),
            Op::And(a, b) => self.in_turn(a, TRUE, b, call),
            Op::Or(a, b) => self.in_turn(a, FALSE, b, call),
            Op::Not(a) => Integers::Same(TRUE).minus(&self.truths(a, call)),
            Op::Call(callable, arguments) => match self.call(*callable, arguments, call) {
                Some((body, values)) => self.truths(body, Some(&values)),
                None => Integers::Same(UNKNOWN),
            },
            _ => Integers::Same(UNKNOWN),
        }
    }

    /// The second condition counts, and takes steps, only for the items for which the first comes to `open`.
    fn in_turn(&mut self, first: &Node, open: i64, second: &Node, call: CallValues<'_>) -> Integers {
        let first = self.truths(first, call);
        if !first.contains(open) {
            return first;
        }
        let before = std::mem::replace(&mut self.steps, Integers::Same(0));
        let second = self.truths(second, call);
        self.steps = match &self.steps {
            Integers::Same(0) => before,
            steps => before.plus(&first.zip(steps, |first, steps| if first == open { steps } else { 0 })),
        };
        first.zip(&second, |first, second| if first == open { second } else { first })
    }
}
