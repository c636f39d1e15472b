//! Does one instruction at a time, within the limits.

use super::code::{Body, Code, Definition, Effect, Loop, Node, Program, UNBOUND};
use super::fault::{Fault, Ran};
use super::hand::{Hand, Spot};
use super::marks::Marks;
use super::state::{Frame, Progress};
use super::{Pad, State, Value};
use crate::error::Error;
use crate::options::{Limits, Options};
use crate::phrase::counted;
use crate::slip::{Outcome, Role, Site};
use crate::source::Span;
use crate::stack;

/// The steps between two looks at the interrupt.
const RATION: u64 = 20_000;

pub(crate) struct Machine<'a> {
    pub program: &'a Program,
    pub options: &'a Options,
    pub limits: Limits,
    pub state: State,
    pub hand: Hand,
    pub marks: Marks,
    /// Where the working is written, if anybody will read it.
    pub pad: Option<Pad>,
    /// The calls of functions that are under way.
    pub depth: u64,
    fuel: i64,
    reserve: u64,
}

/// What an instruction leaves for the machine's driver.
#[derive(Clone, Copy)]
pub(crate) enum Flow<'a> {
    On,
    /// The row has gained a cell.
    Copied,
    /// The driver takes the row.
    RowEnd,
    Effect(&'a Effect, Span),
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program, state: State, options: &'a Options) -> Machine<'a> {
        let limits = options.limits;
        let (hand, marks) = (Hand::default(), Marks::default());
        let mut machine =
            Machine { program, options, limits, state, hand, marks, pad: None, depth: 0, fuel: 0, reserve: 0 };
        machine.allow(limits.steps);
        machine
    }

    /// Allows so many steps from now.
    #[inline]
    pub fn allow(&mut self, steps: u64) {
        self.fuel = steps.min(RATION) as i64;
        self.reserve = steps - self.fuel as u64;
    }

    pub fn steps_left(&self) -> u64 {
        self.reserve.saturating_add_signed(self.fuel)
    }

    #[inline(always)]
    pub fn spend(&mut self, steps: u64, span: Span) -> Ran<()> {
        self.fuel -= steps.min(1 << 60) as i64;
        if self.fuel < 0 { self.refuel(span) } else { Ok(()) }
    }

    #[cold]
    fn refuel(&mut self, span: Span) -> Ran<()> {
        let owed = std::mem::take(&mut self.fuel).unsigned_abs();
        if self.options.interrupt.is_raised() {
            return Err(Fault::plain(span, "stopped by Ctrl-C", ""));
        }
        let left = self.reserve.checked_sub(owed);
        self.allow(left.unwrap_or(0));
        left.map(drop).ok_or_else(|| Fault::limit(span, "this run", self.limits.steps, "steps", "--max-steps"))
    }

    /// Does the next instruction.
    #[inline]
    pub fn step(&mut self) -> Ran<Flow<'a>> {
        let instruction = &self.program.code[self.state.at];
        let span = instruction.span;
        self.spend(instruction.effort, span)?;
        self.state.at += 1;
        (self.hand.ordinal, self.hand.taking) = (0, None);
        match &instruction.code {
            Code::Take(values) => self.take(values)?,
            Code::Step(step) => self.work(step, span)?,
            Code::Copy { value, column, misreadings } => {
                self.copy(value, *column, misreadings, span)?;
                return Ok(Flow::Copied);
            }
            Code::Write { value, column } => self.write(value, *column, span)?,
            Code::NextRow if std::mem::take(&mut self.state.is_between_rows) => self.state.row.clear(),
            Code::NextRow => return Ok(Flow::RowEnd),
            Code::Let(slot, node) => *self.state.slot(*slot) = self.given(node)?,
            Code::Invoke(callable, arguments) => self.invoke(*callable, arguments, span)?,
            Code::Return => {
                if let Some(frame) = self.state.frames.pop() {
                    self.state.slots.truncate(self.state.base);
                    (self.state.at, self.state.base) = (frame.back, frame.outer_base);
                }
            }
            Code::If { condition, otherwise, .. } => {
                if !self.condition(condition)? {
                    self.state.at = *otherwise;
                }
            }
            Code::Loop { form, .. } => self.begin_loop(form)?,
            Code::Round => self.round(span)?,
            Code::Jump(to) => self.state.at = *to,
            Code::Marked { meant, .. } => self.begin_mark(*meant),
            Code::Named { mark } => self.end_mark(*mark)?,
            Code::Define { callable, definition } => {
                if self.state.bindings[*callable] != *definition {
                    std::sync::Arc::make_mut(&mut self.state.bindings)[*callable] = *definition;
                }
            }
            Code::Effect(effect) => return Ok(Flow::Effect(effect, span)),
        }
        Ok(Flow::On)
    }

    /// Does the next instruction with no report to write to. `None` when no row can follow.
    #[inline]
    pub fn step_quietly(&mut self) -> Ran<Option<Flow<'a>>> {
        match self.step()? {
            Flow::Effect(Effect::Halt | Effect::Compare { .. } | Effect::NewTablet, _) => return Ok(None),
            Flow::Effect(Effect::Hypothesis { end, .. }, _) => self.state.at = *end,
            Flow::Effect(..) => {}
            flow => return Ok(Some(flow)),
        }
        Ok(Some(Flow::On))
    }

    /// A value that a row is given: one that is named, or handed to a procedure.
    fn given(&mut self, node: &'a Node) -> Ran<Value> {
        let value = if self.hand.is_on { self.read(node, Role::Operand, None)? } else { self.hasty_value(node)? };
        if let (Some(pad), Some(number)) = (&mut self.pad, value.number()) {
            pad.note_given(number);
        }
        Ok(value)
    }

    /// What a name stands for now, if it takes so many values.
    #[inline(always)]
    pub fn definition(&self, callable: usize, values: usize, span: Span) -> Ran<&'a Definition> {
        match self.program.definitions.get(self.state.bindings[callable]) {
            Some(definition) if definition.parameters == values => Ok(definition),
            _ => Err(self.bad_call(callable, values, span)),
        }
    }

    #[cold]
    fn bad_call(&self, callable: usize, values: usize, span: Span) -> Fault {
        let binding = self.state.bindings[callable];
        if binding == UNBOUND {
            return Fault::of(
                span,
                super::compile::unknown_callable(self.program, &self.program.callables[callable].name),
            );
        }
        let Definition { name, parameters, locals, .. } = &*self.program.definitions[binding];
        let form =
            if *parameters == 0 { name.clone() } else { format!("{name}({})", locals[..*parameters].join(", ")) };
        let message = format!("`{name}` takes {}, and is given {values}", counted(*parameters, "value"));
        Fault::of(span, Error::new(message).with_hint(format!("it is written `{form}`")))
    }

    #[inline(always)]
    pub fn check_depth(&self, span: Span) -> Ran<()> {
        if self.depth + self.state.frames.len() as u64 >= self.limits.call_depth {
            return Err(Fault::limit(span, "this chain of calls", self.limits.call_depth, "calls", "--max-call-depth"));
        }
        // A procedure's calls and loops are kept in the state, and a function's on the thread's stack.
        let held = size_of_val(&self.state.frames[..]) + size_of_val(&self.state.loops[..]);
        if held > stack::MOST_MEGABYTES << 20 || stack::is_full() {
            return Err(Fault::out_of_stack(span));
        }
        if self.state.slots.len() as u64 > self.limits.items.saturating_add(1 << 20) {
            return Err(Fault::limit(span, "what these calls hold", self.limits.items, "items", "--max-items"));
        }
        Ok(())
    }

    fn invoke(&mut self, callable: usize, arguments: &'a [Node], span: Span) -> Ran<()> {
        let definition = self.definition(callable, arguments.len(), span)?;
        if self.hand.is_on && self.hand.meet(Spot::Whole, || Site::Call(definition.name.clone())).is_some() {
            return Ok(());
        }
        self.check_depth(span)?;
        let base = self.state.slots.len();
        for argument in arguments {
            let value = self.given(argument)?;
            self.state.slots.push(value);
        }
        self.enter(self.state.bindings[callable], base);
        Ok(())
    }

    /// Begins a procedure whose values stand in the slots from `base` on.
    pub fn enter(&mut self, index: usize, base: usize) {
        let definition = &self.program.definitions[index];
        let state = &mut self.state;
        state.slots.resize(base + definition.locals.len(), Value::Unset);
        for &(local, global) in &definition.inherits {
            state.slots[base + local] = state.slots[global].clone();
        }
        if let Body::Procedure(code) = &definition.body {
            state.frames.push(Frame { definition: index, back: state.at, outer_base: state.base });
            (state.at, state.base) = (code.start, base);
        }
    }

    /// Follows a procedure or works out a function, from outside any script. A procedure gives no value.
    pub fn apply(&mut self, index: usize, values: impl IntoIterator<Item = Value>) -> Ran<Value> {
        let state = &mut self.state;
        state.slots.truncate(self.program.globals.len());
        (state.base, state.working) = (0, [None, None]);
        state.frames.clear();
        state.loops.clear();
        state.row.clear();
        let base = state.slots.len();
        state.slots.extend(values);
        self.enter(index, base);
        if let Body::Function(body) = &self.program.definitions[index].body {
            self.state.base = base;
            return self.value(body);
        }
        while !self.state.frames.is_empty() && self.step_quietly()?.is_some() {}
        Ok(Value::Unset)
    }

    fn begin_loop(&mut self, form: &'a Loop) -> Ran<()> {
        let (items, total) = match form {
            Loop::While(_) => (None, u64::MAX),
            Loop::Repeat(count) => (None, self.count(count)?),
            Loop::For(_, list) => self.list(list).map(|list| (Some(list.clone()), list.items.len() as u64))?,
        };
        self.state.loops.push(Progress { items, done: 0, total, round: None });
        Ok(())
    }

    /// Begins the next round of the innermost loop, or leaves it.
    fn round(&mut self, span: Span) -> Ran<()> {
        let Code::Loop { form, end } = &self.program.code[self.state.at - 2].code else { return Ok(()) };
        let holds = if let Loop::While(condition) = form { self.condition(condition)? } else { true };
        let Some(progress) = self.state.loops.last_mut() else { return Ok(()) };
        if holds && progress.done < progress.total {
            progress.round = self.hand.is_on.then_some(self.state.memory.actions.len());
            progress.done += 1;
            if let (Loop::For(slot, _), Some(list)) = (form, &progress.items) {
                let item = list.items[progress.done as usize - 1].clone();
                if let (Some(pad), Some(number)) = (&mut self.pad, item.number()) {
                    pad.note_given(number);
                }
                *self.state.slot(*slot) = item;
            }
            return Ok(());
        }
        let start = progress.round.filter(|_| self.hand.is_on);
        self.state.loops.pop();
        self.state.at = *end;
        let memory = &mut self.state.memory;
        if let Some(last) = start.and_then(|start| memory.actions.get(start..)).filter(|last| !last.is_empty()) {
            memory.last_round = last.len();
            if let Some(Outcome::More { round, times }) = self.hand.meet(Spot::After, || Site::LoopEnd(last.to_vec())) {
                self.again(&round, times, span)?;
            }
        }
        Ok(())
    }

    /// A fault's error, placed in the user's own text.
    pub fn error(&self, fault: Fault) -> Error {
        let calls =
            self.state.frames.iter().rev().filter_map(|frame| self.program.code.get(frame.back.checked_sub(1)?));
        calls.fold(fault, |fault, call| fault.called_from(call.span)).into_error(self.program)
    }
}
