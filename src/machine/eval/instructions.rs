//! Does the next instruction: dispatch, calls of procedures, and loops.

use std::sync::Arc;

use crate::compile::{Code, CompiledBody, CompiledDefinition, Effect, Loop, Node, Slot, UNBOUND, unknown_callable};
use crate::input::{Error, Limit, Span};
use crate::machine::fault::{Fault, Ran};
use crate::machine::machine::{Flow, Machine};
use crate::machine::seam::{Location, PlannedSlip, Sites};
use crate::machine::state::{Frame, Progress};
use crate::machine::trace::observer::{Observer, Purpose, Unobserved};
use crate::machine::value::Value;
use crate::number::counted;
use crate::slip::{Outcome, Role, Site};

impl<'a> Machine<'a> {
    /// Does the next instruction.
    #[inline]
    pub fn step(&mut self, observer: &mut impl Observer) -> Ran<Flow<'a>> {
        let instruction = self.next_instruction();
        let span = instruction.span;
        self.budget.spend(instruction.effort, span)?;
        self.state.at += 1;
        match &instruction.code {
            Code::Take(values) => self.take(values, observer)?,
            Code::Step(step) => self.work(step, span, observer)?,
            Code::Copy { value, column, misreadings } => {
                self.copy(value, *column, misreadings, span, observer)?;
                return Ok(Flow::Copied);
            }
            Code::Write { value, column } => self.write(value, *column, span)?,
            Code::NextRow if std::mem::take(&mut self.state.is_between_rows) => self.state.row.clear(),
            Code::NextRow => return Ok(Flow::RowEnd),
            Code::Let(slot, node) => self.name(*slot, node, observer)?,
            Code::Invoke(callable, arguments) => self.invoke(*callable, arguments, span, observer)?,
            Code::Return => self.leave(),
            Code::If { condition, otherwise, .. } => {
                if !self.condition(condition)? {
                    self.state.at = *otherwise;
                }
            }
            Code::Loop { form, .. } => self.begin_loop(form)?,
            Code::Round => self.round(span, observer)?,
            Code::Jump(to) => self.state.at = *to,
            Code::Marked { meant, .. } => self.begin_mark(*meant),
            Code::Named { mark } => self.end_mark(*mark)?,
            Code::Define { callable, definition } => {
                if self.state.bindings[*callable] != *definition {
                    Arc::make_mut(&mut self.state.bindings)[*callable] = *definition;
                }
            }
            Code::Effect(effect) => return Ok(Flow::Effect(effect)),
        }
        Ok(Flow::On)
    }

    /// Does the next instruction with slips in it. `seam.rs` has the contract.
    #[inline]
    pub fn step_with(
        &mut self,
        sites: Sites,
        planned: impl IntoIterator<Item = PlannedSlip>,
        observer: &mut impl Observer,
    ) -> Ran<Flow<'a>> {
        self.seam.open(sites, planned);
        let flow = self.step(observer);
        self.seam.close();
        flow
    }

    /// For a driver that prints nothing: passes over an effect. `None` when no row can follow.
    #[inline]
    pub fn past_effects(&mut self, flow: Flow<'a>) -> Option<Flow<'a>> {
        match flow {
            Flow::Effect(Effect::Halt | Effect::Compare { .. } | Effect::NewTablet) => return None,
            Flow::Effect(Effect::Hypothesis { end, .. }) => self.state.at = *end,
            Flow::Effect(..) => {}
            flow => return Some(flow),
        }
        Some(Flow::On)
    }

    /// `step`, unobserved and past effects.
    #[inline]
    pub fn step_quietly(&mut self) -> Ran<Option<Flow<'a>>> {
        let flow = self.step(&mut Unobserved)?;
        Ok(self.past_effects(flow))
    }

    /// `step_with`, unobserved and past effects.
    #[inline]
    pub fn step_quietly_with(
        &mut self,
        sites: Sites,
        planned: impl IntoIterator<Item = PlannedSlip>,
    ) -> Ran<Option<Flow<'a>>> {
        let flow = self.step_with(sites, planned, &mut Unobserved)?;
        Ok(self.past_effects(flow))
    }

    /// Follows a procedure or works out a function, from outside any script. A procedure gives no value.
    pub fn apply(&mut self, definition: usize, values: impl IntoIterator<Item = Value>) -> Ran<Value> {
        self.state.unwind(self.program);
        let base = self.state.slots.len();
        self.state.slots.extend(values);
        self.enter(definition, base);
        if let CompiledBody::Function(body) = &self.program.definitions[definition].body {
            self.state.base = base;
            return self.value(body);
        }
        while !self.state.frames.is_empty() && self.step_quietly()?.is_some() {}
        Ok(Value::Unset)
    }

    #[inline]
    fn name(&mut self, slot: Slot, node: &'a Node, observer: &mut impl Observer) -> Ran<()> {
        let value = self.given(node, observer)?;
        if observer.follows_arithmetic(false) && value.number().is_some() {
            let program = self.program;
            let name = match (slot, self.state.frames.last()) {
                (Slot::Local(index), Some(frame)) => &program.definitions[frame.definition].locals[index],
                (Slot::Local(index) | Slot::Global(index), _) => &program.globals[index],
            };
            self.show_arithmetic(node, Purpose::Named(name), observer);
        }
        *self.state.slot(slot) = value;
        Ok(())
    }

    /// A value that a row is given: one that is named, or handed to a procedure.
    fn given(&mut self, node: &'a Node, observer: &mut impl Observer) -> Ran<Value> {
        let value = if self.seam.is_open() { self.read(node, Role::Operand, None)? } else { self.quick_value(node)? };
        if let Some(number) = value.number() {
            observer.given(number);
        }
        Ok(value)
    }

    /// What a name stands for now, if it takes so many values.
    #[inline(always)]
    pub(in crate::machine) fn definition(
        &self,
        callable: usize,
        values: usize,
        span: Span,
    ) -> Ran<&'a CompiledDefinition> {
        match self.program.definitions.get(self.state.bindings[callable]) {
            Some(definition) if definition.parameters == values => Ok(definition),
            _ => Err(self.bad_call(callable, values, span)),
        }
    }

    #[cold]
    fn bad_call(&self, callable: usize, values: usize, span: Span) -> Fault {
        let binding = self.state.bindings[callable];
        if binding == UNBOUND {
            return Fault::of(span, unknown_callable(self.program, &self.program.callables[callable].name, span));
        }
        let CompiledDefinition { name, parameters, locals, .. } = &*self.program.definitions[binding];
        let form =
            if *parameters == 0 { name.clone() } else { format!("{name}({})", locals[..*parameters].join(", ")) };
        let message = format!("`{name}` takes {}, and is given {values}", counted(*parameters, "value"));
        Fault::of(span, Error::new(message).with_hint(format!("it is written `{form}`")))
    }

    /// Refuses one more call, if it would pass a limit.
    #[inline(always)]
    pub(in crate::machine) fn check_depth(&self, span: Span) -> Ran<()> {
        let limits = &self.budget.limits;
        if self.depth + self.state.frames.len() as u64 >= limits.call_depth {
            return Err(Fault::limit(span, "this chain of calls", limits.call_depth, "calls", Limit::CallDepth));
        }
        // A procedure's calls and loops are kept in the state, and a function's on the thread's stack.
        let held = size_of_val(&self.state.frames[..]) + size_of_val(&self.state.loops[..]);
        if held > crate::input::MOST_STACK_MEGABYTES << 20 || crate::input::is_stack_full() {
            return Err(Fault::out_of_stack(span));
        }
        if self.state.slots.len() as u64 > limits.items.saturating_add(1 << 20) {
            return Err(Fault::limit(span, "what these calls hold", limits.items, "items", Limit::Items));
        }
        Ok(())
    }

    fn invoke(&mut self, callable: usize, arguments: &'a [Node], span: Span, observer: &mut impl Observer) -> Ran<()> {
        let definition = self.definition(callable, arguments.len(), span)?;
        let is_left_out = self.seam.pass(Location::Whole, || Site::Call(definition.name.clone())).is_some();
        if is_left_out {
            return Ok(());
        }
        self.check_depth(span)?;
        let base = self.state.slots.len();
        for (argument, name) in arguments.iter().zip(&definition.locals) {
            let value = self.given(argument, observer)?;
            if observer.follows_arithmetic(false) && value.number().is_some() {
                self.show_arithmetic(argument, Purpose::Handed(name), observer);
            }
            self.state.slots.push(value);
        }
        self.enter(self.state.bindings[callable], base);
        Ok(())
    }

    /// Begins a procedure whose values stand in the slots from `base` on.
    fn enter(&mut self, index: usize, base: usize) {
        let definition = &self.program.definitions[index];
        let state = &mut self.state;
        state.slots.resize(base + definition.locals.len(), Value::Unset);
        for inherited in &definition.inherits {
            state.slots[base + inherited.local] = state.slots[inherited.global].clone();
        }
        if let CompiledBody::Procedure(code) = &definition.body {
            state.frames.push(Frame { definition: index, back: state.at, outer_base: state.base });
            state.at = code.start;
            state.base = base;
        }
    }

    fn leave(&mut self) {
        if let Some(frame) = self.state.frames.pop() {
            self.state.slots.truncate(self.state.base);
            self.state.at = frame.back;
            self.state.base = frame.outer_base;
        }
    }

    fn begin_loop(&mut self, form: &'a Loop) -> Ran<()> {
        let mut progress = Progress { items: None, done: 0, total: u64::MAX, round: None };
        match form {
            Loop::While(_) => {}
            Loop::Repeat(count) => progress.total = self.count(count)?,
            Loop::For(_, list) => {
                let list = self.list(list)?;
                progress.total = list.items.len() as u64;
                progress.items = Some(list);
            }
        }
        self.state.loops.push(progress);
        Ok(())
    }

    /// Begins the next round of the innermost loop, or leaves it.
    fn round(&mut self, span: Span, observer: &mut impl Observer) -> Ran<()> {
        let Code::Loop { form, end } = &self.program.code[self.state.at - 2].code else { return Ok(()) };
        let holds = if let Loop::While(condition) = form { self.condition(condition)? } else { true };
        let Some(progress) = self.state.loops.last_mut() else { return Ok(()) };
        if !holds || progress.done >= progress.total {
            self.state.at = *end;
            return self.end_loop(span, observer);
        }
        progress.round = if self.seam.is_open() { Some(self.state.memory.actions.len()) } else { None };
        progress.done += 1;
        if let (Loop::For(slot, _), Some(list)) = (form, &progress.items) {
            let item = list.items[progress.done as usize - 1].clone();
            if let Some(number) = item.number() {
                observer.given(number);
            }
            *self.state.slot(*slot) = item;
        }
        Ok(())
    }

    /// Leaves a loop, where a scribe may go round again.
    fn end_loop(&mut self, span: Span, observer: &mut impl Observer) -> Ran<()> {
        let last_round = self.state.loops.pop().and_then(|progress| progress.round);
        let memory = &mut self.state.memory;
        if self.seam.is_open()
            && let Some(last) = last_round.and_then(|start| memory.actions.get(start..))
            && !last.is_empty()
        {
            memory.last_round = last.len();
            if let Some(Outcome::More { round, times }) =
                self.seam.pass(Location::After, || Site::LoopEnd(last.to_vec()))
            {
                self.again(&round, times, span, observer)?;
            }
        }
        Ok(())
    }
}
