//! Retraces an expression that has just been worked out, for an observer who writes its arithmetic down.

use super::sites::DEEPEST_CALL;
use crate::compile::{Builtin, CompiledBody, Node, Op};
use crate::machine::fault::Ran;
use crate::machine::machine::Machine;
use crate::machine::seam::Marks;
use crate::machine::value::Value;
use crate::number::Number;
use crate::syntax::tree::{Operator, Side};

/// An expression that takes more steps than this is no scribe's, and is not retraced.
const MOST_STEPS: u64 = 400;

/// Nor is one with more parts than this.
const MOST_PARTS: usize = 60;

/// A value, and the arithmetic that made it.
#[derive(Clone, Debug)]
pub(crate) struct Reckoning {
    pub making: Making,
    /// Its operands, or the values that a function was given.
    pub parts: Vec<Reckoning>,
    /// What it comes to, from what the scribe had for its parts.
    pub value: Number,
    /// What he went on with instead.
    pub slipped_to: Option<Box<Reckoning>>,
    /// Whether the script marks a slip here, though this run may not follow it.
    pub is_marked: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Making {
    Literal,
    Name(String),
    /// A column of the working, and the script's word for it.
    Column(Side, &'static str),
    Arithmetic(Operator),
    Square,
    Reciprocal,
    Root,
    /// A function, with its body if a scribe would reckon that.
    Call(String, Option<Box<Reckoning>>),
    /// Anything else, in the script's own words.
    LookedUp(String),
}

impl Reckoning {
    pub fn literal(value: Number) -> Reckoning {
        Reckoning::of(Making::Literal, Vec::new(), value)
    }

    pub fn of(making: Making, parts: Vec<Reckoning>, value: Number) -> Reckoning {
        Reckoning { making, parts, value, slipped_to: None, is_marked: false }
    }

    /// What the scribe went on with.
    pub fn used(&self) -> &Number {
        self.slipped_to.as_ref().map_or(&self.value, |wrong| wrong.used())
    }

    /// Whether this, or anything that went into it, passes a test.
    pub fn any(&self, test: &impl Fn(&Reckoning) -> bool) -> bool {
        let body = if let Making::Call(_, body) = &self.making { body.as_deref() } else { None };
        test(self) || self.parts.iter().chain(body).chain(self.slipped_to.as_deref()).any(|part| part.any(test))
    }

    /// Whether a slip is made or marked anywhere in it.
    pub fn has_slip(&self) -> bool {
        self.any(&|part| part.is_marked || part.slipped_to.is_some())
    }
}

impl<'a> Machine<'a> {
    /// The arithmetic of an expression, with the slips that this instruction has made in it. It costs the run no
    /// steps, passes no sites and reports no marks.
    #[inline(never)]
    pub fn retrace(&mut self, node: &'a Node) -> Option<Reckoning> {
        let steps_left = self.budget.steps_left();
        let slots = self.state.slots.len();
        let marks = self.seam.marks;
        if marks == Marks::Reported {
            self.seam.marks = Marks::AsDone;
        }
        self.budget.allow(MOST_STEPS);
        let reckoning = Retracer { path: Vec::new(), parts: 0 }.part(self, node);
        self.budget.allow(steps_left);
        self.state.slots.truncate(slots);
        self.seam.marks = marks;
        reckoning.ok()
    }
}

struct Retracer {
    /// The addresses of the calls that are under way, as the seam has them.
    path: Vec<usize>,
    parts: usize,
}

impl Retracer {
    fn part<'a>(&mut self, machine: &mut Machine<'a>, node: &'a Node) -> Ran<Reckoning> {
        self.parts += 1;
        if self.parts > MOST_PARTS {
            machine.budget.spend(MOST_STEPS + 1, node.span)?;
        }
        let mut reckoning = self.as_written(machine, node)?;
        if let Some(wrong) = machine.seam.slip_at(&self.path, node.address()) {
            reckoning.slipped_to = Some(Box::new(Reckoning::literal(wrong)));
        }
        Ok(reckoning)
    }

    fn as_written<'a>(&mut self, machine: &mut Machine<'a>, node: &'a Node) -> Ran<Reckoning> {
        let span = node.span;
        let leaf = match &node.op {
            Op::Arithmetic(operator, a, b) => {
                let parts = vec![self.part(machine, a)?, self.part(machine, b)?];
                let value = machine.budget.reckon(*operator, parts[0].used(), parts[1].used(), span)?;
                return Ok(Reckoning::of(Making::Arithmetic(*operator), parts, value));
            }
            Op::Square(a) => {
                let a = self.part(machine, a)?;
                let value = machine.budget.reckon(Operator::Times, a.used(), a.used(), span)?;
                return Ok(Reckoning::of(Making::Square, vec![a], value));
            }
            Op::Reciprocal(a) => {
                let a = self.part(machine, a)?;
                let value = crate::machine::eval::arithmetic::reciprocal(a.used(), span)?;
                return Ok(Reckoning::of(Making::Reciprocal, vec![a], value));
            }
            Op::Builtin(Builtin::Root, values) => {
                let a = self.part(machine, &values[0])?;
                let value = machine.budget.root(a.used(), 2, span)?;
                return Ok(Reckoning::of(Making::Root, vec![a], value));
            }
            Op::Builtin(builtin @ (Builtin::Floating | Builtin::CubeRoot), values) => {
                let a = self.part(machine, &values[0])?;
                let value = match builtin {
                    Builtin::Floating => a.used().unscaled(),
                    _ => machine.budget.root(a.used(), 3, span)?,
                };
                return Ok(Reckoning::of(Making::Call(builtin.name().into(), None), vec![a], value));
            }
            Op::Choice(condition, then, otherwise) => {
                let chosen = if machine.truth(condition)? { then } else { otherwise };
                return self.part(machine, chosen);
            }
            Op::Instead(mark) => {
                let mut meant = self.part(machine, &mark.meant)?;
                meant.is_marked = true;
                if machine.seam.follows_marks() {
                    let done = self.part(machine, &mark.done)?;
                    if done.used() != meant.used() {
                        meant.slipped_to = Some(Box::new(done));
                    }
                }
                return Ok(meant);
            }
            Op::Call(callable, values) if self.path.len() < DEEPEST_CALL => {
                if let Ok(call) = self.call(machine, node, *callable, values) {
                    return Ok(call);
                }
                Making::LookedUp(words(machine, node))
            }
            // A slip inside a look-up is not retraced, so the number that is found here could be another.
            Op::Builtin(Builtin::LookUp, _)
                if machine.seam.has_plan() && machine.seam.slip_at(&self.path, node.address()).is_none() =>
            {
                return Err(crate::machine::fault::Fault::plain(span, "this look-up cannot be retraced", ""));
            }
            Op::Number(_) => Making::Literal,
            Op::Global(_) | Op::Local(_) => Making::Name(words(machine, node).trim_matches(['(', ')', ' ']).to_owned()),
            Op::Side(side) => Making::Column(*side, side.word()),
            Op::It => Making::Column(Side::Left, "it"),
            _ => Making::LookedUp(words(machine, node)),
        };
        Ok(Reckoning::of(leaf, Vec::new(), machine.number(node)?))
    }

    /// Fails for a function that is given anything but numbers.
    fn call<'a>(
        &mut self,
        machine: &mut Machine<'a>,
        node: &'a Node,
        callable: usize,
        values: &'a [Node],
    ) -> Ran<Reckoning> {
        let definition = machine.definition(callable, values.len(), node.span)?;
        let parts = values.iter().map(|value| self.part(machine, value)).collect::<Ran<Vec<Reckoning>>>()?;
        let is_reckoned = matches!(&definition.body, CompiledBody::Function(body) if body.is_reckoned());
        let used = |_: &mut Machine<'a>, value: &'a Node| {
            let index = values.iter().position(|each| std::ptr::eq(each, value)).unwrap_or_default();
            Ok(Value::Number(parts[index].used().clone()))
        };
        self.path.push(node.address());
        let body = machine.call_with(callable, values, node.span, used, |machine, body| {
            if is_reckoned { self.part(machine, body) } else { machine.number(body).map(Reckoning::literal) }
        });
        self.path.pop();
        let body = body?;
        let value = body.used().clone();
        let body = if is_reckoned || body.has_slip() { Some(Box::new(body)) } else { None };
        Ok(Reckoning::of(Making::Call(definition.name.clone(), body), parts, value))
    }
}

fn words(machine: &Machine<'_>, node: &Node) -> String {
    machine.program.words(node.span).split_whitespace().collect::<Vec<_>>().join(" ")
}
