//! Follows a run, and writes out the calls, branches and rounds that have a slip or a copy in them.

use super::expressions::{literal, number};
use super::statements::marks;
use super::{Event, Passage, Writer};
use crate::compile::{Body, Code, Loop, Node, Op, Slot};
use crate::machine::{MachineState, Value};
use crate::slip::{Kind, Outcome};

/// How many of these events it takes to come back to an instruction of the first one's call.
fn until(events: &[Event<'_>], reached: impl Fn(usize) -> bool) -> usize {
    let is_back =
        |event: &Event<'_>| event.depth < events[0].depth || event.depth == events[0].depth && reached(event.at);
    events.iter().skip(1).position(is_back).map_or(events.len(), |index| index + 1)
}

impl Writer<'_> {
    /// Writes a passage after the values that it starts from. With `all`, it gives every number that
    /// was at hand, and otherwise only what it reads or may have copied by mistake.
    pub(super) fn passage(&mut self, Passage { start, events, .. }: &Passage<'_>, all: bool) {
        let program = self.program;
        let slips = || events.iter().flat_map(|event| &event.slips);
        let all = all || slips().any(|(slip, _)| slip.offer.kind == Kind::WrongValueCopied);
        (self.needs_working, self.has_taken, self.has_slipped) = (all, false, false);
        self.frames.clear();
        start.frames.iter().for_each(|frame| self.open_frame(frame.definition));
        let names: Vec<String> = program.globals.iter().chain(self.frames.iter().flatten()).cloned().collect();

        let first_line = self.lines.len();
        crate::stack::with_room(|| self.events(events));
        let body = self.lines.split_off(first_line);
        let is_wanted = |(name, value): &(&String, &Value)| {
            **value != Value::Unset && (self.read.contains(*name) || all && value.number().is_some())
        };
        let lets: Vec<String> = names
            .iter()
            .zip(&start.slots)
            .filter(is_wanted)
            .map(|(name, value)| format!("let {name} = {}", literal(value)))
            .collect();
        lets.iter().for_each(|line| self.line(line));
        let working: Vec<String> = start.working.iter().flatten().map(number).collect();
        if self.needs_working && !working.is_empty() {
            self.line(format!("take {}", working.join(" and ")));
        }
        self.lines.extend(body);
    }

    /// Gives a call's locals names that nothing else has.
    fn open_frame(&mut self, definition: usize) {
        let mut names: Vec<String> = Vec::new();
        for local in &self.program.definitions[definition].locals {
            let is_free = |name: &String| {
                !self
                    .program
                    .globals
                    .iter()
                    .chain(self.frames.iter().flatten())
                    .chain(&names)
                    .any(|taken| taken == name)
            };
            let numbered = (1..).map(|count| if count == 1 { local.clone() } else { format!("{local}_{count}") });
            names.push(numbered.into_iter().find(is_free).unwrap_or_default());
        }
        self.frames.push(names);
    }

    /// Whether these events can be left to the statement that made them.
    fn are_plain(&self, events: &[Event<'_>]) -> bool {
        events.iter().all(|event| {
            event.slips.is_empty() && !matches!(self.program.code[event.at].code, Code::Copy { .. } | Code::NextRow)
        })
    }

    fn events(&mut self, mut events: &[Event<'_>]) {
        while let Some(event) = events.first() {
            let code = &self.program.code[event.at].code;
            let taken = match (code, &event.after) {
                (Code::Invoke(callable, arguments), Some(after)) if after.frames.len() > event.depth => {
                    let length = until(events, |_| true);
                    if length < events.len() && self.are_plain(&events[1..length]) {
                        self.simple(code, &event.slips, Some(event));
                        length
                    } else {
                        self.inline(*callable, arguments, event, after);
                        1
                    }
                }
                (Code::If { condition, otherwise, end }, _) => {
                    let length = until(events, |at| at == *end);
                    let (inside, is_first) =
                        (&events[1..length], events.get(1).is_some_and(|next| next.at == event.at + 1));
                    if self.has_slipped || self.are_plain(inside) {
                        let is_plain = self.are_plain(inside);
                        self.conditional(condition, event.at, [*otherwise, *end], |writer, first, code| {
                            if first == is_first && !is_plain { writer.events(inside) } else { writer.block(code) }
                        });
                        length
                    } else {
                        1
                    }
                }
                (Code::Round, Some(after)) => self.round(events, after),
                (Code::Return, _) => self.frames.pop().map_or(1, |_| 1),
                _ => {
                    self.simple(code, &event.slips, Some(event));
                    1
                }
            };
            self.has_slipped |= !event.slips.is_empty();
            events = &events[taken..];
        }
    }

    fn inline(&mut self, callable: usize, arguments: &[Node], event: &Event<'_>, after: &MachineState) {
        let (program, index) = (self.program, self.bindings[callable]);
        let marks = marks(&event.slips);
        let values: Vec<String> = arguments.iter().map(|argument| self.expression(argument, &marks, 0)).collect();
        self.open_frame(index);
        let definition = &program.definitions[index];
        let Body::Procedure(code) = &definition.body else { return };
        for (local, (value, argument)) in values.into_iter().zip(arguments).enumerate() {
            let changes = |at: usize| matches!(program.code[at].code, Code::Let(slot, _) | Code::Loop { form: Loop::For(slot, _), .. } if slot == Slot::Local(local));
            // A name that is only handed on can go on standing for itself.
            let is_name = matches!(argument.op, Op::Global(_) | Op::Local(_)) && !value.starts_with('(');
            match self.frames.last_mut() {
                Some(names) if is_name && !code.clone().any(changes) => names[local] = value,
                _ => self.line(format!("let {} = {value}", self.name(Slot::Local(local)))),
            }
        }
        for &crate::compile::Inherited { local, global } in &definition.inherits {
            if after.slots[global] == Value::Unset {
                continue;
            }
            self.read.insert(program.globals[global].clone());
            self.line(format!("let {} = {}", self.name(Slot::Local(local)), program.globals[global]));
        }
    }

    /// Writes the rest of a loop whole if it can, or else its next round. Gives the events that it took.
    fn round(&mut self, events: &[Event<'_>], after: &MachineState) -> usize {
        let at = events[0].at;
        let Code::Loop { form, end } = &self.program.code[at - 1].code else { return 1 };
        let (length, progress) =
            (until(events, |next| next == *end), after.loops.last().filter(|_| after.at == at + 1));
        let last = &events[length - 1];
        let only_overshoots =
            last.at == at && last.slips.iter().all(|(slip, _)| matches!(slip.offer.outcome, Outcome::More { .. }));
        if only_overshoots && self.are_plain(&events[..length - 1]) {
            let opener = match (form, progress) {
                (Loop::While(_), None) if !self.has_slipped => None,
                (Loop::While(_), _) => Some(self.loop_opener(form)),
                (_, None) => None,
                (_, Some(progress)) if progress.done == 1 => Some(self.loop_opener(form)),
                (Loop::For(slot, _), Some(progress)) => {
                    let rest = progress.items.iter().flat_map(|list| &list.items[progress.done as usize - 1..]);
                    Some(format!("for {} in [{}]", self.name(*slot), rest.map(literal).collect::<Vec<_>>().join(", ")))
                }
                (_, Some(progress)) => Some(format!("repeat {} times", progress.total - progress.done + 1)),
            };
            opener.iter().for_each(|opener| self.repetition(opener, at + 1..*end));
            self.further(&last.slips);
            self.has_slipped |= !last.slips.is_empty();
            return length;
        }
        match (form, progress.and_then(|progress| progress.items.as_ref()?.items.get(progress.done as usize - 1))) {
            (Loop::For(slot, _), Some(item)) => self.line(format!("let {} = {}", self.name(*slot), literal(item))),
            // As meant, there may be no such round.
            (Loop::While(condition), _) if self.has_slipped => {
                let length = until(events, |next| next == at);
                self.conditional(condition, at, [0, 0], |writer, _, _| writer.events(&events[1..length]));
                return length;
            }
            _ => {}
        }
        1
    }
}
