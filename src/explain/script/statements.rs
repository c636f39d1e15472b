//! Compiled statements back to text, with marks where slips were made.

use std::ops::Range;

use super::expressions::{Mark, SUM, marked, number};
use super::{Copied, Event, Writer};
use crate::compile::{Code, Effect, Loop, Node, Step};
use crate::explain::replay::Planned;
use crate::machine::{Location, PassedSite};
use crate::number::{Notation, Number, spell_places};
use crate::slip::{Action, Kind, Outcome};
use crate::syntax::tree::{Side, Sides, Verb};

type Slips<'e> = [(&'e Planned, PassedSite)];

pub(super) fn marks<'e>(slips: &'e Slips<'_>) -> Vec<Mark<'e>> {
    let mark = |(slip, met): &'e (&Planned, PassedSite)| match (&met.location, &slip.offer.outcome) {
        (Location::Node(path), Outcome::Value(done)) => Some((&path[..], done, slip.offer.kind)),
        _ => None,
    };
    slips.iter().filter_map(mark).collect()
}

fn at_spot<'e>(slips: &'e Slips<'_>, spot: &Location) -> Option<(&'e Outcome, Kind)> {
    slips.iter().find(|(_, met)| met.location == *spot).map(|(slip, _)| (&slip.offer.outcome, slip.offer.kind))
}

fn value_at<'e>(slips: &'e Slips<'_>, spot: &Location) -> Option<(&'e Number, Kind)> {
    at_spot(slips, spot)
        .and_then(|(outcome, kind)| if let Outcome::Value(value) = outcome { Some((value, kind)) } else { None })
}

/// A step, from the operand of each column that it reaches.
fn step_text(verb: Verb, operands: [Option<String>; 2]) -> String {
    let part = |sides: Sides, operand: &str| match verb {
        Verb::Multiply => format!("{} by {operand}", sides.word()),
        Verb::Add => format!("{operand} to {}", sides.word()),
        Verb::Subtract => format!("{operand} from {}", sides.word()),
        _ => sides.word().into(),
    };
    let parts: Vec<String> = match &operands {
        _ if verb == Verb::Swap => return verb.word().into(),
        [Some(left), Some(right)] if left == right => vec![part(Sides::Both, left)],
        _ => Side::BOTH
            .into_iter()
            .filter_map(|side| Some(part(Sides::One(side), operands[side as usize].as_ref()?)))
            .collect(),
    };
    format!("{} {}", verb.word(), parts.join(" and "))
}

/// `misreading A as B`, with just enough places around the change to say where it is.
fn misreading(before: &[u8], after: &[u8], kind: Kind) -> String {
    let mut head = before.iter().zip(after).take_while(|(a, b)| a == b).count();
    let mut tail = before[head..].iter().rev().zip(after[head..].iter().rev()).take_while(|(a, b)| a == b).count();
    let is_clear =
        |part: &[u8]| !part.is_empty() && before.windows(part.len()).filter(|window| *window == part).count() == 1;
    while !is_clear(&before[head..before.len() - tail]) && head + tail > 0 {
        *(if head > 0 { &mut head } else { &mut tail }) -= 1;
    }
    let [from, to] = [before, after].map(|places| match &places[head..places.len() - tail] {
        [] => "nothing".into(),
        part => spell_places(part, Notation::Spaces),
    });
    format!(" misreading {from} as {to} as {}", kind.name())
}

impl Writer<'_> {
    pub(super) fn line(&mut self, text: impl AsRef<str>) {
        self.lines.push("    ".repeat(self.indent) + text.as_ref());
    }

    /// A line that opens a block, or parts it, and the block.
    pub(super) fn nested(&mut self, opener: impl AsRef<str>, inside: impl FnOnce(&mut Self)) {
        self.line(opener);
        self.indent += 1;
        inside(self);
        self.indent -= 1;
    }

    /// Instructions as they stand, with no slip. What only prints is left out.
    pub(super) fn block(&mut self, code: Range<usize>) {
        let mut at = code.start;
        while at < code.end {
            at = match &self.program.code[at].code {
                Code::If { condition, otherwise, end } => {
                    self.conditional(condition, at, [*otherwise, *end], |writer, _, code| writer.block(code));
                    *end
                }
                Code::Loop { form, end } => {
                    let opener = self.loop_opener(form);
                    self.repetition(&opener, at + 2..*end);
                    *end
                }
                Code::Marked { meant: next, .. } | Code::Effect(Effect::Hypothesis { end: next, .. }) => *next,
                code => {
                    self.simple(code, &[], None);
                    at + 1
                }
            };
        }
    }

    /// An `if`, with a way to write each branch, which is told whether it is the first.
    pub(super) fn conditional(
        &mut self,
        condition: &Node,
        at: usize,
        [otherwise, end]: [usize; 2],
        mut branch: impl FnMut(&mut Self, bool, Range<usize>),
    ) {
        let (condition, has_taken) = (self.expression(condition, &[], 0), self.has_taken);
        self.nested(format!("if {condition}"), |writer| branch(writer, true, at + 1..otherwise));
        self.has_taken = has_taken;
        if otherwise < end {
            self.nested("else", |writer| branch(writer, false, otherwise..end));
        }
        self.has_taken = has_taken;
        self.line("end");
    }

    pub(super) fn loop_opener(&mut self, form: &Loop) -> String {
        match form {
            Loop::While(condition) => format!("while {}", self.expression(condition, &[], 0)),
            Loop::Repeat(count) => format!("repeat {} times", self.expression(count, &[], SUM)),
            Loop::For(slot, list) => format!("for {} in {}", self.name(*slot), self.expression(list, &[], 0)),
        }
    }

    pub(super) fn repetition(&mut self, opener: &str, body: Range<usize>) {
        let has_taken = self.has_taken;
        self.nested(opener, |writer| writer.block(body));
        self.has_taken = has_taken;
        self.line("end");
    }

    /// A statement of one line. `event` is its doing, if it is part of the run that is being written out.
    pub(super) fn simple(&mut self, code: &Code, slips: &Slips<'_>, event: Option<&Event<'_>>) {
        let marks = marks(slips);
        let text = match code {
            Code::Take(values) => {
                let values: Vec<String> = values.iter().map(|value| self.expression(value, &marks, SUM)).collect();
                self.has_taken = true;
                format!("take {}", values.join(" and "))
            }
            Code::Step(step) => self.step(step, slips, &marks),
            Code::Copy { value, column, .. } => match (event, column) {
                (Some(Event { copied: Some(copied), .. }), _) => self.copy(value, copied, &marks),
                (Some(_), _) => return,
                (None, column) => {
                    let to =
                        column.map_or(String::new(), |column| format!(" to \"{}\"", self.program.column_name(column)));
                    format!("copy {}{to}", self.expression(value, &[], SUM))
                }
            },
            Code::NextRow if event.is_none_or(|event| event.ends_row) => "next row".into(),
            Code::Let(slot, value) => format!("let {} = {}", self.name(*slot), self.expression(value, &marks, 0)),
            Code::Invoke(callable, arguments) => {
                self.needs_working |= !self.has_taken;
                let values =
                    if arguments.is_empty() { String::new() } else { format!("({})", self.several(arguments, &marks)) };
                format!(
                    "{}{}{values}",
                    if at_spot(slips, &Location::Whole).is_some() { "forget to " } else { "" },
                    self.callee(*callable)
                )
            }
            _ => return,
        };
        self.line(text);
        self.further(slips);
    }

    fn copy(&mut self, value: &Node, copied: &Copied<'_>, marks: &[Mark<'_>]) -> String {
        let befores = std::iter::once(&copied.places).chain(copied.miswritings.iter().map(|slip| &slip.2));
        let misreadings: String = befores
            .zip(copied.miswritings)
            .map(|(before, (kind, _, after))| misreading(before, after, *kind))
            .collect();
        format!("copy {} to {}{misreadings}", self.expression(value, marks, SUM), self.columns[copied.column])
    }

    fn step(&mut self, step: &Step, slips: &Slips<'_>, marks: &[Mark<'_>]) -> String {
        self.needs_working |= !self.has_taken;
        let texts: Vec<String> = step.operands.iter().map(|operand| self.expression(operand, marks, SUM)).collect();
        let operands = |sides: Sides| {
            Side::BOTH.map(|side| {
                let meant = texts.get(side as usize).or(texts.first()).cloned().unwrap_or_default();
                sides.has(side).then(|| {
                    value_at(slips, &Location::Operand(side))
                        .map_or(meant.clone(), |(done, kind)| marked(done, &meant, kind))
                })
            })
        };
        let text = step_text(step.verb, operands(step.sides));
        let got = |side: Side| {
            value_at(slips, &Location::Result(side))
                .map(|(done, kind)| format!("{} on the {} as {}", number(done), side.word(), kind.name()))
        };
        let gettings: Vec<String> = Side::BOTH.into_iter().filter_map(got).collect();
        match at_spot(slips, &Location::Whole) {
            Some((Outcome::Only(side), kind)) => {
                format!("{} instead of {text} as {}", step_text(step.verb, operands(Sides::One(*side))), kind.name())
            }
            Some((Outcome::Verb(verb), kind)) => {
                format!("{} instead of {text} as {}", step_text(*verb, operands(step.sides)), kind.name())
            }
            Some(_) => format!("forget to {text}"),
            None if gettings.is_empty() => text,
            None => format!("{text} getting {}", gettings.join(" and ")),
        }
    }

    /// The steps that were done needlessly after an instruction.
    pub(super) fn further(&mut self, slips: &Slips<'_>) {
        let Some((Outcome::More { round, times }, kind)) = at_spot(slips, &Location::After) else { return };
        let text = |action: &Action| step_text(action.verb, action.by.clone().map(|by| by.as_ref().map(number)));
        if let ([action], 1) = (&round[..], times) {
            return self.line(format!("needlessly {} as {}", text(action), kind.name()));
        }
        self.nested(format!("needlessly repeat {times} times as {}", kind.name()), |writer| {
            round.iter().for_each(|action| writer.line(text(action)))
        });
        self.line("end");
    }
}
