//! Compiled expressions back to text, with marks where slips were made, and the definitions that they call.

use super::marks::{Mark, marked, marks_in_call};
use super::tablets::{column_names, tablet_name};
use super::writer::{Writer, free_name};
use crate::compile::{CompiledBody, CompiledDefinition, Comprehension, Node, Op, Slot, prelude_names};
use crate::input::with_room;
use crate::syntax::spelling::{number, quoted};
use crate::syntax::tree::Operator;

// How tightly an expression binds, from `or` to a name.
pub(super) const OR: u8 = 0;
const AND: u8 = 1;
const NOT: u8 = 2;
const RELATION: u8 = 3;
pub(super) const SUM: u8 = 4;
const PRODUCT: u8 = 5;
const NEGATIVE: u8 = 6;
const POWER: u8 = 7;
const RECIPROCAL: u8 = 8;
const ATOM: u8 = 9;

/// An expression's text, before it is known whether it needs brackets.
struct Unbracketed {
    text: String,
    precedence: u8,
}

impl Writer<'_> {
    /// A node as text, in brackets if it binds less tightly than `context` needs.
    pub(super) fn expression(&mut self, node: &Node, marks: &[Mark<'_>], context: u8) -> String {
        let Unbracketed { text, precedence } = self.unbracketed(node, marks);
        if let Some(mark) = marks.iter().find(|mark| mark.path == [node.address()]) {
            marked(&mark.done, &text, mark.kind)
        } else if precedence < context {
            format!("({text})")
        } else {
            text
        }
    }

    pub(super) fn each_expression(&mut self, nodes: &[Node], marks: &[Mark<'_>], context: u8) -> Vec<String> {
        nodes.iter().map(|node| self.expression(node, marks, context)).collect()
    }

    pub(super) fn comma_separated(&mut self, nodes: &[Node], marks: &[Mark<'_>]) -> String {
        self.each_expression(nodes, marks, OR).join(", ")
    }

    fn unbracketed(&mut self, node: &Node, marks: &[Mark<'_>]) -> Unbracketed {
        let (text, precedence) = match &node.op {
            Op::Arithmetic(Operator::Plus, a, b) => return self.infix(a, " + ", b, SUM, marks),
            Op::Arithmetic(Operator::Minus, a, b) => return self.infix(a, " - ", b, SUM, marks),
            Op::Arithmetic(Operator::Times, a, b) => return self.infix(a, " * ", b, PRODUCT, marks),
            Op::Arithmetic(Operator::Over, a, b) => return self.infix(a, " / ", b, PRODUCT, marks),
            Op::Arithmetic(Operator::Power, a, b) => return self.infix(a, "^", b, POWER, marks),
            Op::Relation(relation, a, b) => {
                return self.infix(a, &format!(" {} ", relation.sign()), b, RELATION, marks);
            }
            Op::And(a, b) => return self.infix(a, " and ", b, AND, marks),
            Op::Or(a, b) => return self.infix(a, " or ", b, OR, marks),
            Op::Instead(instead) => return self.unbracketed(&instead.meant, marks),
            Op::Square(a) => (format!("{}^2", self.expression(a, marks, ATOM)), POWER),
            Op::Negative(a) => (format!("-{}", self.expression(a, marks, POWER)), NEGATIVE),
            Op::Reciprocal(a) => (format!("⁻{}", self.expression(a, marks, ATOM)), RECIPROCAL),
            Op::Not(a) => (format!("not {}", self.expression(a, marks, NOT)), NOT),
            _ => (self.atom(node, marks), ATOM),
        };
        Unbracketed { text, precedence }
    }

    fn infix(&mut self, left: &Node, sign: &str, right: &Node, precedence: u8, marks: &[Mark<'_>]) -> Unbracketed {
        let groups_leftwards = precedence != POWER && precedence != RELATION;
        let left = self.expression(left, marks, if groups_leftwards { precedence } else { precedence + 1 });
        let right = self.expression(right, marks, precedence + 1);
        Unbracketed { text: format!("{left}{sign}{right}"), precedence }
    }

    fn atom(&mut self, node: &Node, marks: &[Mark<'_>]) -> String {
        match &node.op {
            Op::Number(value) => number(value),
            Op::Measure(measure) => measure.literal(),
            Op::Of(a, quantity) => format!("({} of {})", self.expression(a, marks, ATOM), quantity.name()),
            Op::Text(text) => quoted(text),
            Op::Global(index) => self.variable(Slot::Global(*index)),
            Op::Local(index) => self.variable(Slot::Local(*index)),
            // The script may have an `it` of its own.
            Op::It => {
                self.use_working();
                "left".into()
            }
            Op::Side(side) => {
                self.use_working();
                side.word().into()
            }
            Op::Choice(condition, then, otherwise) => {
                let condition = self.expression(condition, marks, OR);
                let then = self.expression(then, marks, OR);
                let otherwise = self.expression(otherwise, marks, OR);
                format!("(if {condition} then {then} else {otherwise})")
            }
            Op::Builtin(builtin, arguments) => {
                format!("{}({})", builtin.name(), self.comma_separated(arguments, marks))
            }
            Op::Call(callable, arguments) => {
                let inner = marks_in_call(marks, node.address());
                let name =
                    if inner.is_empty() { self.callee(*callable) } else { self.slipped_function(*callable, &inner) };
                format!("{name}({})", self.comma_separated(arguments, marks))
            }
            Op::List(items) => format!("[{}]", self.comma_separated(items, marks)),
            Op::Comprehension(comprehension) => self.comprehension(comprehension),
            Op::Item(list, index) => {
                format!("{}[{}]", self.expression(list, marks, ATOM), self.expression(index, marks, OR))
            }
            Op::Cell { tablet, row, column } => {
                self.tablets.insert(*tablet);
                let row = self.expression(row, marks, OR);
                let columns = column_names(&self.program.tablets[*tablet].grid);
                format!("{}[{row}, {}]", tablet_name(self.program, *tablet), columns[*column])
            }
            _ => self.unbracketed(node, marks).text,
        }
    }

    fn variable(&mut self, slot: Slot) -> String {
        let name = self.name(slot);
        self.read.insert(name.clone());
        name
    }

    fn comprehension(&mut self, comprehension: &Comprehension) -> String {
        let mut sources = Vec::new();
        for source in &comprehension.sources {
            sources.push(format!("{} in {}", self.name(source.slot), self.expression(&source.list, &[], OR)));
        }
        let mut text = format!("[{} for {}", self.expression(&comprehension.item, &[], OR), sources.join(", "));
        if let Some(filter) = &comprehension.filter {
            text += &format!(" if {}", self.expression(filter, &[], OR));
        }
        if let Some(key) = &comprehension.key {
            text += &format!(" ordered by {}", self.expression(key, &[], OR));
        }
        text + "]"
    }

    /// The name by which the script calls a definition, which it then includes.
    pub(super) fn callee(&mut self, callable: usize) -> String {
        let index = self.bindings[callable];
        let Some(definition) = self.program.definitions.get(index) else {
            return self.program.callables[callable].name.text.clone();
        };
        if definition.in_prelude {
            return definition.name.clone();
        }
        // A script's own `gcd` must not take the place of the prelude's in steps that are written out.
        let shadows = prelude_names().any(|name| name == definition.name);
        let name = if shadows { format!("{}_own", definition.name) } else { definition.name.clone() };
        if self.called.insert(index) {
            self.define(index, &name, &[]);
        }
        name
    }

    /// Defines a copy of a function with slips marked in it, for one call alone, and gives its name.
    fn slipped_function(&mut self, callable: usize, marks: &[Mark<'_>]) -> String {
        let stem = format!("{}_slipped", self.program.callables[callable].name.text);
        let name = free_name(&stem, |name| self.slipped_functions.contains(name));
        self.slipped_functions.insert(name.clone());
        self.define(self.bindings[callable], &name, marks);
        name
    }

    /// Adds a definition to the script, setting aside meanwhile the lines that call it.
    fn define(&mut self, index: usize, name: &str, marks: &[Mark<'_>]) {
        let definition = &self.program.definitions[index];
        let outer_lines = std::mem::take(&mut self.lines);
        let outer_indent = std::mem::take(&mut self.indent);
        self.frames.push(definition.locals.clone());
        let text = with_room(|| self.definition_text(definition, name, marks));
        self.frames.pop();
        self.lines = outer_lines;
        self.indent = outer_indent;
        self.definitions.push(text);
    }

    fn definition_text(&mut self, definition: &CompiledDefinition, name: &str, marks: &[Mark<'_>]) -> String {
        let parameters = definition.locals[..definition.parameters].join(", ");
        match &definition.body {
            CompiledBody::Function(body) => {
                format!("define {name}({parameters}) = {}", self.expression(body, marks, OR))
            }
            CompiledBody::Procedure(code) => {
                let had_taken = self.has_taken;
                self.indent = 1;
                self.block(code.clone());
                self.has_taken = had_taken;
                let brackets = if parameters.is_empty() { parameters } else { format!("({parameters})") };
                format!("procedure {name}{brackets}\n{}\nend", self.lines.join("\n"))
            }
        }
    }
}
