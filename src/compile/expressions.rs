//! Resolves the names in an expression.

use std::sync::Arc;

use super::builtin::Builtin;
use super::compiler::Compiler;
use super::program::{Comprehension, Generator, Inherited, Instead, Node, Op, Slot};
use crate::input::{Limit, Remedy, Result, Span, nearest};
use crate::number::{Number, counted};
use crate::slip::{Kind, Role};
use crate::syntax::tree::{Expression, Form, Name, Operator};

impl Compiler<'_> {
    pub(super) fn nodes(&mut self, expressions: &[Expression], role: Role) -> Result<Vec<Node>> {
        expressions.iter().map(|expression| self.node(expression, role)).collect()
    }

    fn inner(&mut self, expression: &Expression, role: Role) -> Result<Box<Node>> {
        self.node(expression, role).map(Box::new)
    }

    /// `role` says what the value is for, which bears on the name of a slip that is marked in it.
    pub(super) fn node(&mut self, expression: &Expression, role: Role) -> Result<Node> {
        let (span, plain) = (expression.span, Role::Operand);
        self.nodes += 1;
        let op = match &expression.form {
            Form::Number(number) => {
                let limit = self.options.limits.places;
                if !number.is_small() && number.is_longer_than(limit) {
                    let message = format!("this number is past the limit of {}", counted(limit, "place"));
                    return Err(self.refuse(span, message, Remedy::Raise(Limit::Places)));
                }
                Op::Number(number.clone())
            }
            Form::Text(text) => Op::Text(Arc::new(text.clone())),
            Form::Measure(text) => self.unsettled_measure(text, span)?,
            Form::Of(a, quantity) => match &a.form {
                Form::Measure(text) => {
                    Op::Of(Box::new(Node { span: a.span, op: self.measure(text, a.span)? }), *quantity)
                }
                _ => Op::Of(self.inner(a, role)?, *quantity),
            },
            Form::It => Op::It,
            Form::Name(text) if text.eq_ignore_ascii_case("it") && !self.has_value(text) => Op::It,
            Form::Name(text) => match self.variable(&Name { text: text.clone(), span }) {
                Slot::Global(index) => Op::Global(index),
                Slot::Local(index) => Op::Local(index),
            },
            Form::Side(side) => Op::Side(*side),
            Form::Negative(a) => Op::Negative(self.inner(a, plain)?),
            Form::Reciprocal(a) => Op::Reciprocal(self.inner(a, if role == Role::Multiplier { role } else { plain })?),
            Form::Not(a) => Op::Not(self.inner(a, plain)?),
            Form::Arithmetic(Operator::Power, a, b) if matches!(&b.form, Form::Number(two) if *two == Number::TWO) => {
                Op::Square(self.inner(a, plain)?)
            }
            Form::Arithmetic(operator, a, b) => {
                let role = match operator {
                    Operator::Plus | Operator::Minus => Role::Term,
                    Operator::Times | Operator::Over => Role::Factor,
                    Operator::Power => plain,
                };
                Op::Arithmetic(*operator, self.inner(a, role)?, self.inner(b, role)?)
            }
            Form::Relation(relation, a, b) => Op::Relation(*relation, self.inner(a, plain)?, self.inner(b, plain)?),
            Form::And(a, b) => Op::And(self.inner(a, plain)?, self.inner(b, plain)?),
            Form::Or(a, b) => Op::Or(self.inner(a, plain)?, self.inner(b, plain)?),
            Form::Choice { condition, then, otherwise } => {
                Op::Choice(self.inner(condition, plain)?, self.inner(then, role)?, self.inner(otherwise, role)?)
            }
            Form::Call(name, arguments) => self.call(name, arguments, role, span)?,
            Form::List(items) => Op::List(self.nodes(items, plain)?),
            Form::Comprehension { item, sources, filter, key } => {
                self.comprehension(item, sources, [filter.as_deref(), key.as_deref()])?
            }
            Form::Item { list, index } => Op::Item(self.inner(list, plain)?, self.inner(index, plain)?),
            Form::Cell { tablet, row, column } => {
                let tablet = self.tablet(tablet)?;
                let column = self.program.tablets[tablet]
                    .grid
                    .column(&column.text)
                    .map_err(|error| self.place(error, column.span))?;
                Op::Cell { tablet, row: self.inner(row, plain)?, column }
            }
            Form::Instead { done, meant, claim } => {
                let claim = self.mark(span, claim.as_ref())?;
                Op::Instead(Box::new(Instead {
                    done: self.node(done, role)?,
                    meant: self.node(meant, role)?,
                    role,
                    side: self.side,
                    claim,
                }))
            }
        };
        Ok(Node { span, op })
    }

    /// Sees that a mark stands where one may, and gives the kind that it claims.
    pub(super) fn mark(&self, span: Span, claim: Option<&Name>) -> Result<Option<Kind>> {
        if !self.in_hypothesis && self.scope.is_none() {
            return Err(self.refuse(
                span,
                "a slip is marked outside any hypothesis",
                "put it between `hypothesis \"A name\" on plimpton322 row 2` and `end`",
            ));
        }
        let Some(claim) = claim else { return Ok(None) };
        let name = claim.text.to_lowercase().replace(|c: char| !c.is_alphabetic(), "-");
        Kind::named(&name).map(Some).ok_or_else(|| {
            let names = || Kind::ALL.iter().map(|kind| kind.name());
            let hint = nearest(&name, names())
                .map_or(format!("the kinds are {}", names().collect::<Vec<_>>().join(", ")), |near| {
                    format!("did you mean `{near}`?")
                });
            self.refuse(claim.span, format!("`{}` is not a kind of slip", claim.text), hint)
        })
    }

    fn variable(&mut self, name: &Name) -> Slot {
        if let Some((_, slot)) = self.bound.iter().rfind(|(bound, _)| *bound == name.text) {
            return *slot;
        }
        let Some(scope) = &self.scope else {
            let global = self.global(name);
            self.needed_globals.push((global, name.span));
            return Slot::Global(global);
        };
        let Some(&local) = scope.named.get(&name.text) else { return Slot::Global(self.global(name)) };
        if !scope.in_prelude
            && !scope.settled.contains(&local)
            && scope.inherits.iter().all(|known| known.local != local)
        {
            let global = self.global(name);
            if let Some(scope) = &mut self.scope {
                scope.inherits.push(Inherited { local, global });
            }
        }
        Slot::Local(local)
    }

    /// The slot that `let` or `for` fills.
    pub(super) fn assign(&mut self, name: &Name) -> Slot {
        if let Some(scope) = &mut self.scope
            && let Some(&local) = scope.named.get(&name.text)
        {
            scope.settled.push(local);
            return Slot::Local(local);
        }
        let global = self.global(name);
        self.assigned.insert(global);
        Slot::Global(global)
    }

    fn call(&mut self, name: &Name, arguments: &[Expression], role: Role, span: Span) -> Result<Op> {
        let builtin = if self.is_defined(&name.text, false) { None } else { Builtin::named(&name.text.to_lowercase()) };
        let Some(builtin) = builtin else {
            return Ok(Op::Call(self.callable(name, false), self.nodes(arguments, Role::Operand)?));
        };
        if builtin == Builtin::SchoolTable {
            self.system()?;
        }
        let names_table =
            matches!(builtin, Builtin::LookUp | Builtin::ReadOff) && arguments.len() == builtin.values() + 1;
        if arguments.len() != builtin.values() && !names_table {
            let message = format!(
                "`{}` takes {}, and is given {}",
                name.text,
                counted(builtin.values(), "value"),
                arguments.len()
            );
            return Err(self.refuse(span, message, format!("it is written `{}`", builtin.form())));
        }
        Ok(Op::Builtin(
            builtin,
            self.nodes(arguments, if builtin == Builtin::Floating { role } else { Role::Operand })?,
        ))
    }

    fn comprehension(
        &mut self,
        item: &Expression,
        sources: &[(Name, Expression)],
        clauses: [Option<&Expression>; 2],
    ) -> Result<Op> {
        let (outer, outer_nodes) = (self.bound.len(), std::mem::take(&mut self.nodes));
        let mut generators = Vec::new();
        for (name, list) in sources {
            let earlier = &self.bound[outer..];
            let is_fixed =
                !list.any(&|form| matches!(form, Form::Name(text) if earlier.iter().any(|(bound, _)| bound == text)));
            let list = self.node(list, Role::Operand)?;
            let (names, slot): (_, fn(usize) -> Slot) = match &mut self.scope {
                Some(scope) => (&mut scope.locals, Slot::Local),
                None => (&mut self.program.globals, Slot::Global),
            };
            let slot = slot(names.len());
            names.push(name.text.clone());
            self.bound.push((name.text.clone(), slot));
            generators.push(Generator { slot, list, is_fixed });
        }
        let item = self.node(item, Role::Operand)?;
        let [filter, key] = clauses.map(|clause| clause.map(|clause| self.node(clause, Role::Operand)).transpose());
        self.bound.truncate(outer);
        let effort = self.effort();
        self.nodes = outer_nodes;
        Ok(Op::Comprehension(Box::new(Comprehension { item, sources: generators, filter: filter?, key: key?, effort })))
    }
}
