//! Compiled statements back to text, with marks where slips were made.

use std::ops::Range;

use super::event::{Event, KeptCopy};
use super::expressions::{OR, SUM};
use super::marks::{Mark, Slips, expression_marks, misreading, slip_at};
use super::writer::Writer;
use crate::compile::{Code, Effect, Loop, Node};
use crate::machine::Location;

impl Writer<'_> {
    /// Instructions as they stand, with no slip. What only prints is left out.
    pub(super) fn block(&mut self, code: Range<usize>) {
        let mut at = code.start;
        while at < code.end {
            at = match &self.program.code[at].code {
                Code::If { condition, otherwise, end } => {
                    self.conditional(condition, at + 1..*otherwise, *otherwise..*end, Self::block);
                    *end
                }
                Code::Loop { form, end } => {
                    let opener = self.loop_opener(form);
                    // The body begins after the loop's `Round`.
                    self.repetition(&opener, at + 2..*end);
                    *end
                }
                Code::Marked { meant: next, .. } | Code::Effect(Effect::Hypothesis { end: next, .. }) => *next,
                code => {
                    self.simple(code, None);
                    at + 1
                }
            };
        }
    }

    /// An `if`, with the instructions of its two branches and a way to write each.
    pub(super) fn conditional(
        &mut self,
        condition: &Node,
        then: Range<usize>,
        otherwise: Range<usize>,
        mut branch: impl FnMut(&mut Self, Range<usize>),
    ) {
        let condition = self.expression(condition, &[], OR);
        self.nested(format!("if {condition}"), |writer| branch(writer, then));
        if !otherwise.is_empty() {
            self.nested("else", |writer| branch(writer, otherwise));
        }
        self.line("end");
    }

    pub(super) fn loop_opener(&mut self, form: &Loop) -> String {
        match form {
            Loop::While(condition) => format!("while {}", self.expression(condition, &[], OR)),
            Loop::Repeat(count) => format!("repeat {} times", self.expression(count, &[], SUM)),
            Loop::For(slot, list) => format!("for {} in {}", self.name(*slot), self.expression(list, &[], OR)),
        }
    }

    pub(super) fn repetition(&mut self, opener: &str, body: Range<usize>) {
        self.nested(opener, |writer| writer.block(body));
        self.line("end");
    }

    /// A statement of one line. `event` is its doing, if it is part of the run that is being written out.
    pub(super) fn simple(&mut self, code: &Code, event: Option<&Event<'_>>) {
        let slips: &Slips<'_> = event.map_or(&[], |event| &event.slips);
        let marks = expression_marks(slips);
        let text = match code {
            Code::Take(values) => {
                let values = self.each_expression(values, &marks, SUM);
                self.has_taken = true;
                format!("take {}", values.join(" and "))
            }
            Code::Step(step) => self.step(step, slips),
            Code::Copy { value, column, .. } => match event {
                Some(Event { copied: Some(copied), .. }) => self.kept_copy(value, copied, &marks),
                Some(_) => return,
                None => self.plain_copy(value, *column),
            },
            Code::NextRow if event.is_none_or(|event| event.ends_row) => "next row".into(),
            Code::Let(slot, value) => format!("let {} = {}", self.name(*slot), self.expression(value, &marks, OR)),
            Code::Invoke(callable, arguments) => {
                let call = self.invocation(*callable, arguments, &marks);
                if slip_at(slips, &Location::Whole).is_some() { format!("forget to {call}") } else { call }
            }
            _ => return,
        };
        self.line(text);
        self.needless_steps(slips);
    }

    fn invocation(&mut self, callable: usize, arguments: &[Node], marks: &[Mark<'_>]) -> String {
        self.use_working();
        if arguments.is_empty() {
            return self.callee(callable);
        }
        let values = self.comma_separated(arguments, marks);
        format!("{}({values})", self.callee(callable))
    }

    fn plain_copy(&mut self, value: &Node, column: Option<usize>) -> String {
        let value = self.expression(value, &[], SUM);
        match column {
            Some(column) => format!("copy {value} to \"{}\"", self.program.column_name(column)),
            None => format!("copy {value}"),
        }
    }

    fn kept_copy(&mut self, value: &Node, copied: &KeptCopy<'_>, marks: &[Mark<'_>]) -> String {
        let value = self.expression(value, marks, SUM);
        // The script's tablet has places alone.
        let value = if copied.is_negative { format!("abs({value})") } else { value };
        let mut text = format!("copy {value} to {}", self.columns[copied.column]);
        let mut before = &copied.places;
        for slip in copied.miswritings {
            text += &misreading(before, &slip.places, slip.kind);
            before = &slip.places;
        }
        text
    }
}
