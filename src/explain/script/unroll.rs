//! Follows a run, and writes out the calls, branches and rounds that have a slip or a copy in them.
//!
//! Each `follow_…` begins at the first of the events that it is given, and says how many it has dealt with.

use std::ops::Range;

use super::event::{Event, RowRun};
use super::expressions::OR;
use super::literals::{list_literal, literal};
use super::marks::expression_marks;
use super::writer::Writer;
use crate::compile::{Code, CompiledBody, Loop, Node, Op, Slot};
use crate::input::with_room;
use crate::machine::{MachineState, Progress, Value};
use crate::slip::{Kind, Outcome};
use crate::syntax::spelling::number;

impl Writer<'_> {
    /// Writes a passage after the values that it starts from. With `gives_all`, it gives every number
    /// that was at hand, and otherwise only what it reads or may have copied by mistake.
    pub(super) fn passage(&mut self, passage: &RowRun<'_>, gives_all: bool) {
        let gives_all = gives_all || passage.events.iter().any(copies_wrong_value);
        self.needs_working = gives_all;
        self.has_taken = false;
        self.has_slipped = false;
        self.frames.clear();
        for frame in &passage.start.frames {
            self.open_frame(frame.definition);
        }
        let names: Vec<String> = self.slot_names().cloned().collect();

        // Only once the body is written is it known which values must come before it.
        let first_line = self.lines.len();
        with_room(|| self.follow(passage.events));
        let body = self.lines.split_off(first_line);
        self.starting_values(passage.start, &names, gives_all);
        self.lines.extend(body);
    }

    fn starting_values(&mut self, start: &MachineState, names: &[String], gives_all: bool) {
        for (name, value) in names.iter().zip(&start.slots) {
            let is_wanted = self.read.contains(name) || (gives_all && value.number().is_some());
            if is_wanted && *value != Value::Unset {
                self.line(format!("let {name} = {}", literal(value)));
            }
        }
        let working: Vec<String> = start.working.iter().flatten().map(number).collect();
        if self.needs_working && !working.is_empty() {
            self.line(format!("take {}", working.join(" and ")));
        }
    }

    /// Whether these events can be left to the statement that made them.
    fn are_plain(&self, events: &[Event<'_>]) -> bool {
        events.iter().all(|event| {
            event.slips.is_empty() && !matches!(self.program.code[event.at].code, Code::Copy { .. } | Code::NextRow)
        })
    }

    fn follow(&mut self, mut events: &[Event<'_>]) {
        while let Some(event) = events.first() {
            let code = &self.program.code[event.at].code;
            let taken = match (code, &event.after) {
                (Code::Invoke(callable, arguments), Some(after)) if after.frames.len() > event.depth => {
                    self.follow_call(events, *callable, arguments, after)
                }
                (Code::If { condition, otherwise, end }, _) => self.follow_if(events, condition, *otherwise, *end),
                (Code::Round, Some(after)) => self.follow_round(events, after),
                (Code::Return, _) => {
                    self.frames.pop();
                    1
                }
                _ => {
                    self.simple(code, Some(event));
                    1
                }
            };
            self.has_slipped |= !event.slips.is_empty();
            events = &events[taken..];
        }
    }

    /// Writes a call as a call if it can, or else binds its locals, so that its body can be written out.
    fn follow_call(
        &mut self,
        events: &[Event<'_>],
        callable: usize,
        arguments: &[Node],
        after: &MachineState,
    ) -> usize {
        let event = &events[0];
        let length = count_until(events, |_| true);
        if length < events.len() && self.are_plain(&events[1..length]) {
            self.simple(&self.program.code[event.at].code, Some(event));
            return length;
        }
        let values = self.each_expression(arguments, &expression_marks(&event.slips), OR);
        let definition = self.bindings[callable];
        self.open_frame(definition);
        if let CompiledBody::Procedure(body) = &self.program.definitions[definition].body {
            self.bind_parameters(arguments, values, body);
            self.bind_inherited(definition, after);
        }
        1
    }

    fn bind_parameters(&mut self, arguments: &[Node], values: Vec<String>, body: &Range<usize>) {
        for (local, value) in values.into_iter().enumerate() {
            let slot = Slot::Local(local);
            let is_name = matches!(arguments[local].op, Op::Global(_) | Op::Local(_)) && !value.starts_with('(');
            // A name that is only handed on can go on standing for itself.
            if is_name
                && !body.clone().any(|at| assigns(&self.program.code[at].code, slot))
                && let Some(names) = self.frames.last_mut()
            {
                names[local] = value;
            } else {
                self.line(format!("let {} = {value}", self.name(slot)));
            }
        }
    }

    fn bind_inherited(&mut self, definition: usize, after: &MachineState) {
        for inherited in &self.program.definitions[definition].inherits {
            if after.slots[inherited.global] != Value::Unset {
                let global = &self.program.globals[inherited.global];
                self.read.insert(global.clone());
                self.line(format!("let {} = {global}", self.name(Slot::Local(inherited.local))));
            }
        }
    }

    fn follow_if(&mut self, events: &[Event<'_>], condition: &Node, otherwise: usize, end: usize) -> usize {
        let then = events[0].at + 1;
        let length = count_until(events, |at| at == end);
        let inside = &events[1..length];
        let is_plain = self.are_plain(inside);
        // Before any slip, the run as meant takes the same branch, which can then stand without its `if`.
        if !is_plain && !self.has_slipped {
            return 1;
        }
        let took_first = events.get(1).is_some_and(|next| next.at == then);
        let taken_branch = if took_first { then..otherwise } else { otherwise..end };
        self.conditional(condition, then..otherwise, otherwise..end, |writer, code| {
            if code == taken_branch && !is_plain {
                writer.follow(inside);
            } else {
                writer.block(code);
            }
        });
        length
    }

    /// Writes the rest of a loop whole if it can, or else its next round.
    fn follow_round(&mut self, events: &[Event<'_>], after: &MachineState) -> usize {
        let at = events[0].at;
        let Code::Loop { form, end } = &self.program.code[at - 1].code else { return 1 };
        let enters_body = after.at == at + 1;
        let progress = if enters_body { after.loops.last() } else { None };
        let length = count_until(events, |next| next == *end);
        let last = &events[length - 1];
        if last.at != at || !only_overshoots(last) || !self.are_plain(&events[..length - 1]) {
            return self.follow_one_round(events, form, progress);
        }
        if let Some(opener) = self.opener_of_rest(form, progress) {
            self.repetition(&opener, at + 1..*end);
        }
        self.needless_steps(&last.slips);
        self.has_slipped |= !last.slips.is_empty();
        length
    }

    /// The line that opens a loop over the rounds that are left, if there can be any.
    fn opener_of_rest(&mut self, form: &Loop, progress: Option<&Progress>) -> Option<String> {
        if let Loop::While(_) = form {
            // After a slip, the run as meant may go round where this one did not.
            return if progress.is_some() || self.has_slipped { Some(self.loop_opener(form)) } else { None };
        }
        let progress = progress?;
        if progress.done == 1 {
            Some(self.loop_opener(form))
        } else if let Loop::For(slot, _) = form {
            Some(format!("for {} in {}", self.name(*slot), list_literal(items_left(progress))))
        } else {
            Some(format!("repeat {} times", progress.total - progress.done + 1))
        }
    }

    fn follow_one_round(&mut self, events: &[Event<'_>], form: &Loop, progress: Option<&Progress>) -> usize {
        match form {
            Loop::For(slot, _) => {
                if let Some(item) = progress.and_then(|progress| items_left(progress).first()) {
                    self.line(format!("let {} = {}", self.name(*slot), literal(item)));
                }
                1
            }
            // As meant, there may be no such round.
            Loop::While(condition) if self.has_slipped => {
                let length = count_until(events, |next| next == events[0].at);
                let condition = self.expression(condition, &[], OR);
                self.nested(format!("if {condition}"), |writer| writer.follow(&events[1..length]));
                self.line("end");
                length
            }
            _ => 1,
        }
    }
}

/// How many of these events it takes to come back to a given instruction of the first one's call, or to leave it.
fn count_until(events: &[Event<'_>], is_reached: impl Fn(usize) -> bool) -> usize {
    for (count, event) in events.iter().enumerate().skip(1) {
        let depth = events[0].depth;
        if event.depth < depth || (event.depth == depth && is_reached(event.at)) {
            return count;
        }
    }
    events.len()
}

fn copies_wrong_value(event: &Event<'_>) -> bool {
    event.slips.iter().any(|(slip, _)| slip.offer.kind == Kind::WrongValueCopied)
}

/// Whether the event has no slip but that of going on for more rounds.
fn only_overshoots(event: &Event<'_>) -> bool {
    event.slips.iter().all(|(slip, _)| matches!(slip.offer.outcome, Outcome::More { .. }))
}

fn assigns(code: &Code, slot: Slot) -> bool {
    match code {
        Code::Let(assigned, _) | Code::Loop { form: Loop::For(assigned, _), .. } => *assigned == slot,
        _ => false,
    }
}

/// The items of a `for` loop, from that of the round which has just begun.
fn items_left(progress: &Progress) -> &[Value] {
    match &progress.items {
        Some(list) => &list.items[progress.done as usize - 1..],
        None => &[],
    }
}
