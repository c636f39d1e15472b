//! Compiled expressions back to text, with marks where slips were made.

use super::{Writer, column_names};
use crate::compile::prelude_names;
use crate::compile::{Body, Comprehension, Node, Op, Slot};
use crate::machine::Value;
use crate::number::Number;
use crate::slip::Kind;
use crate::syntax::tree::Operator;

/// A slip in an expression: the way to its node, the value that it gave, and its kind.
pub(super) type Mark<'m> = (&'m [usize], &'m Number, Kind);

/// How tightly a form binds, from `or` to a name.
const OR: u8 = 0;
const AND: u8 = 1;
const NOT: u8 = 2;
const RELATION: u8 = 3;
pub(super) const SUM: u8 = 4;
const PRODUCT: u8 = 5;
const NEGATIVE: u8 = 6;
const POWER: u8 = 7;
const RECIPROCAL: u8 = 8;
const ATOM: u8 = 9;

pub(super) fn number(number: &Number) -> String {
    match number.terminates() {
        true if number.sign() >= 0 => number.to_string(),
        true => format!("({number})"),
        false => format!("({} / {})", number.numerator(), number.denominator()),
    }
}

fn quoted(text: &str) -> String {
    if text.contains('"') { format!("“{text}”") } else { format!("\"{text}\"") }
}

pub(super) fn literal(value: &Value) -> String {
    match value {
        Value::Number(value) => number(value),
        Value::Text(text) => quoted(text),
        Value::List(list) => format!("[{}]", list.items.iter().map(literal).collect::<Vec<_>>().join(", ")),
        Value::Truth(true) => "(1 = 1)".into(),
        _ => "(1 = 0)".into(),
    }
}

pub(super) fn marked(done: &Number, meant: &str, kind: Kind) -> String {
    format!("({} instead of {meant} as {})", number(done), kind.name())
}

impl Writer<'_> {
    pub(super) fn name(&self, slot: Slot) -> String {
        match slot {
            Slot::Global(index) => self.program.globals[index].clone(),
            Slot::Local(index) => self.frames.last().map_or(String::new(), |names| names[index].clone()),
        }
    }

    fn variable(&mut self, slot: Slot) -> String {
        let name = self.name(slot);
        self.read.insert(name.clone());
        name
    }

    /// The name by which the script calls a definition, which it then includes.
    pub(super) fn callee(&mut self, callable: usize) -> String {
        let index = self.bindings[callable];
        let Some(definition) = self.program.definitions.get(index) else {
            return self.program.callables[callable].name.text.clone();
        };
        // A script's own `gcd` must not take the place of the prelude's in steps that are written out.
        let shadows = !definition.in_prelude && prelude_names().any(|name| name == definition.name);
        let name = if shadows { format!("{}_own", definition.name) } else { definition.name.clone() };
        if !definition.in_prelude && self.called.insert(index) {
            self.define(index, &name, &[]);
        }
        name
    }

    fn define(&mut self, index: usize, name: &str, marks: &[Mark<'_>]) {
        let definition = &self.program.definitions[index];
        let parameters = definition.locals[..definition.parameters].join(", ");
        self.frames.push(definition.locals.clone());
        let outer = (std::mem::take(&mut self.lines), std::mem::replace(&mut self.indent, 1), self.has_taken);
        let text = crate::stack::with_room(|| match &definition.body {
            Body::Function(body) => format!("define {name}({parameters}) = {}", self.expression(body, marks, OR)),
            Body::Procedure(code) => {
                self.block(code.clone());
                let brackets = if parameters.is_empty() { parameters } else { format!("({parameters})") };
                format!("procedure {name}{brackets}\n{}\nend", self.lines.join("\n"))
            }
        });
        (self.lines, self.indent, self.has_taken) = outer;
        self.frames.pop();
        self.definitions.push(text);
    }

    pub(super) fn several(&mut self, nodes: &[Node], marks: &[Mark<'_>]) -> String {
        nodes.iter().map(|node| self.expression(node, marks, OR)).collect::<Vec<_>>().join(", ")
    }

    /// A node as text, in brackets if it binds less tightly than `context` needs.
    pub(super) fn expression(&mut self, node: &Node, marks: &[Mark<'_>], context: u8) -> String {
        let (text, binding) = self.form(node, marks);
        match marks.iter().find(|(path, ..)| *path == [node.address()]) {
            Some((_, done, kind)) => marked(done, &text, *kind),
            None if binding < context => format!("({text})"),
            None => text,
        }
    }

    fn form(&mut self, node: &Node, marks: &[Mark<'_>]) -> (String, u8) {
        let mut infix = |a: &Node, sign: &str, b: &Node, binding: u8| {
            let left = if binding == POWER || binding == RELATION { binding + 1 } else { binding };
            (format!("{}{sign}{}", self.expression(a, marks, left), self.expression(b, marks, binding + 1)), binding)
        };
        match &node.op {
            Op::Arithmetic(Operator::Plus, a, b) => infix(a, " + ", b, SUM),
            Op::Arithmetic(Operator::Minus, a, b) => infix(a, " - ", b, SUM),
            Op::Arithmetic(Operator::Times, a, b) => infix(a, " * ", b, PRODUCT),
            Op::Arithmetic(Operator::Over, a, b) => infix(a, " / ", b, PRODUCT),
            Op::Arithmetic(Operator::Power, a, b) => infix(a, "^", b, POWER),
            Op::Relation(relation, a, b) => infix(a, &format!(" {} ", relation.sign()), b, RELATION),
            Op::And(a, b) => infix(a, " and ", b, AND),
            Op::Or(a, b) => infix(a, " or ", b, OR),
            Op::Square(a) => (format!("{}^2", self.expression(a, marks, ATOM)), POWER),
            Op::Negative(a) => (format!("-{}", self.expression(a, marks, POWER)), NEGATIVE),
            Op::Reciprocal(a) => (format!("⁻{}", self.expression(a, marks, ATOM)), RECIPROCAL),
            Op::Not(a) => (format!("not {}", self.expression(a, marks, NOT)), NOT),
            Op::Instead(instead) => self.form(&instead.meant, marks),
            _ => (self.atom(node, marks), ATOM),
        }
    }

    fn atom(&mut self, node: &Node, marks: &[Mark<'_>]) -> String {
        match &node.op {
            Op::Number(value) => number(value),
            Op::Text(text) => quoted(text),
            Op::Global(index) => self.variable(Slot::Global(*index)),
            Op::Local(index) => self.variable(Slot::Local(*index)),
            Op::Side(side) => {
                self.needs_working |= !self.has_taken;
                side.word().into()
            }
            Op::Choice(condition, then, otherwise) => {
                let [condition, then, otherwise] =
                    [condition, then, otherwise].map(|part| self.expression(part, marks, OR));
                format!("(if {condition} then {then} else {otherwise})")
            }
            Op::Builtin(builtin, arguments) => format!("{}({})", builtin.name(), self.several(arguments, marks)),
            Op::Call(callable, arguments) => {
                let within = |mark: &Mark<'_>| mark.0.len() > 1 && mark.0[0] == node.address();
                let inner: Vec<Mark<'_>> = marks
                    .iter()
                    .filter(|mark| within(mark))
                    .map(|(path, done, kind)| (&path[1..], *done, *kind))
                    .collect();
                let name = if inner.is_empty() { self.callee(*callable) } else { self.slipped_copy(*callable, &inner) };
                format!("{name}({})", self.several(arguments, marks))
            }
            Op::List(items) => format!("[{}]", self.several(items, marks)),
            Op::Comprehension(comprehension) => self.comprehension(comprehension),
            Op::Item(list, index) => {
                format!("{}[{}]", self.expression(list, marks, ATOM), self.expression(index, marks, OR))
            }
            Op::Cell { tablet, row, column } => {
                self.tablets.insert(*tablet);
                let known = &self.program.tablets[*tablet];
                let name = if known.is_bundled { known.key.clone() } else { format!("clay{tablet}") };
                format!("{name}[{}, {}]", self.expression(row, marks, OR), column_names(&known.grid)[*column])
            }
            _ => self.form(node, marks).0,
        }
    }

    /// Defines a copy of a function with slips marked in it, for one call alone.
    fn slipped_copy(&mut self, callable: usize, marks: &[Mark<'_>]) -> String {
        let stem = format!("{}_slipped", self.program.callables[callable].name.text);
        let name = (1..)
            .map(|count| if count == 1 { stem.clone() } else { format!("{stem}_{count}") })
            .find(|name| self.read.insert(format!("{name}(")))
            .unwrap_or(stem);
        self.define(self.bindings[callable], &name, marks);
        name
    }

    fn comprehension(&mut self, comprehension: &Comprehension) -> String {
        let sources: Vec<String> = comprehension
            .sources
            .iter()
            .map(|source| format!("{} in {}", self.name(source.slot), self.expression(&source.list, &[], OR)))
            .collect();
        let mut text = format!("[{} for {}", self.expression(&comprehension.item, &[], OR), sources.join(", "));
        for (words, clause) in [("if", &comprehension.filter), ("ordered by", &comprehension.key)] {
            text.extend(clause.iter().map(|clause| format!(" {words} {}", self.expression(clause, &[], OR))));
        }
        text + "]"
    }
}
