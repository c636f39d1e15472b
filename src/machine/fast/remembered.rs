//! Remembers what slow functions have given, for a search, whose runs call them with the same numbers again and again.
//!
//! A function is remembered only if its value depends on nothing but the numbers that it is given. A call that is
//! answered from memory costs the steps that it cost the first time, so the run cannot tell.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::compile::{Builtin, CompiledBody, Node, Op, Program};
use crate::input::Span;
use crate::machine::fault::Ran;
use crate::machine::machine::Machine;
use crate::machine::value::Value;
use crate::number::Number;

/// When so many calls are remembered, all are forgotten.
const MOST_CALLS: usize = 100_000;

/// Functions are looked into so deep. One that calls itself goes deeper, and is not remembered.
const DEEPEST: u64 = 8;

#[derive(PartialEq, Eq, Hash)]
struct Call {
    callable: usize,
    numbers: SmallVec<[Number; 2]>,
}

struct Answer {
    value: Value,
    steps: u64,
}

#[derive(Default)]
pub(in crate::machine) struct RememberedCalls {
    /// For each callable name that has been asked about, whether its calls are worth remembering.
    is_worthwhile: FxHashMap<usize, bool>,
    answers: FxHashMap<Call, Answer>,
}

/// What is known of an expression whose value depends only on its function's own values.
#[derive(Clone, Copy, Default)]
struct SelfContained {
    builds_list: bool,
}

/// `None` if the function reads anything but what it is given, or may be defined anew.
fn of_callable(program: &Program, callable: usize, depth: u64) -> Option<SelfContained> {
    let known = &program.callables[callable];
    let own =
        program.definitions.iter().filter(|definition| !definition.in_prelude && definition.name == known.name.text);
    let definition = program.definitions.get(known.first)?;
    let is_settled = known.name.in_prelude || own.count() == usize::from(!definition.in_prelude);
    match &definition.body {
        CompiledBody::Function(body) if is_settled && depth < DEEPEST => of_node(program, body, depth + 1),
        _ => None,
    }
}

fn of_node(program: &Program, node: &Node, depth: u64) -> Option<SelfContained> {
    let mut found = SelfContained::default();
    let parts: Vec<&Node> = match &node.op {
        Op::Global(_) | Op::Side(_) | Op::It | Op::Instead(_) => return None,
        Op::Builtin(Builtin::Findings | Builtin::MatchedRows | Builtin::MissingRows | Builtin::SurplusRows, _) => {
            return None;
        }
        Op::Number(_) | Op::Measure(_) | Op::Text(_) | Op::Local(_) => Vec::new(),
        Op::Of(a, _) | Op::Negative(a) | Op::Reciprocal(a) | Op::Square(a) | Op::Not(a) | Op::Cell { row: a, .. } => {
            vec![a]
        }
        Op::Arithmetic(_, a, b) | Op::Relation(_, a, b) | Op::And(a, b) | Op::Or(a, b) | Op::Item(a, b) => vec![a, b],
        Op::Choice(condition, then, otherwise) => vec![condition, then, otherwise],
        Op::Builtin(_, parts) | Op::List(parts) => parts.iter().collect(),
        Op::Call(callable, parts) => {
            found = of_callable(program, *callable, depth)?;
            parts.iter().collect()
        }
        Op::Comprehension(list) => {
            found.builds_list = true;
            let sources = list.sources.iter().map(|source| &source.list);
            sources.chain([&list.item]).chain(&list.filter).chain(&list.key).collect()
        }
    };
    for part in parts {
        found.builds_list |= of_node(program, part, depth)?.builds_list;
    }
    Some(found)
}

impl<'a> Machine<'a> {
    /// From now on, remembers the calls of slow functions.
    pub fn remember_calls(&mut self) {
        self.remembered.get_or_insert_default();
    }

    /// Whether this call is to go through [`Machine::remembered_call`].
    #[inline(always)]
    pub(in crate::machine) fn remembers(&mut self, callable: usize) -> bool {
        let Some(remembered) = &mut self.remembered else { return false };
        let program = self.program;
        // A call from memory does not count the depth of calls, so none is made near their limit.
        let is_shallow = self.depth + self.state.frames.len() as u64 + DEEPEST < self.budget.limits.call_depth;
        let is_slow = || of_callable(program, callable, 0).is_some_and(|function| function.builds_list);
        is_shallow && *remembered.is_worthwhile.entry(callable).or_insert_with(is_slow)
    }

    #[inline(never)]
    pub(in crate::machine) fn remembered_call(
        &mut self,
        callable: usize,
        arguments: &'a [Node],
        span: Span,
    ) -> Ran<Value> {
        self.call_with(callable, arguments, span, Machine::value, |machine, body| {
            let given = &machine.state.slots[machine.state.base..][..arguments.len()];
            let Some(numbers) = given.iter().map(|value| value.number().cloned()).collect() else {
                return machine.value(body);
            };
            let call = Call { callable, numbers };
            if let Some(answer) = machine.remembered.as_ref().and_then(|remembered| remembered.answers.get(&call)) {
                let value = answer.value.clone();
                return machine.budget.spend(answer.steps, span).map(|()| value);
            }
            let steps_before = machine.budget.steps_left();
            let value = machine.value(body)?;
            let answer = Answer { value: value.clone(), steps: steps_before - machine.budget.steps_left() };
            // A list could be long, and is not kept.
            if let (Some(remembered), Value::Number(_)) = (&mut machine.remembered, &value) {
                if remembered.answers.len() == MOST_CALLS {
                    remembered.answers.clear();
                }
                remembered.answers.insert(call, answer);
            }
            Ok(value)
        })
    }
}
