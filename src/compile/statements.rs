//! Turns statements into instructions, and blocks into jumps.

use super::compiler::Compiler;
use super::names::bare_equation;
use super::program::{
    Code, CompiledGetting, CompiledMisreading, CompiledStep, Effect, Loop, NUMBERED_COLUMNS, UNBOUND,
};
use crate::input::{Result, Span};
use crate::slip::Role;
use crate::syntax::misspelt_step;
use crate::syntax::tree::{self, Does, Expression, Form, Name, Relation, Side, Sides, Statement, Verb};
use crate::tablet::roman;

const PLAIN: Role = Role::Operand;

impl Compiler<'_> {
    fn here(&self) -> usize {
        self.program.code.len()
    }

    pub(super) fn block(&mut self, statements: &[Statement]) -> Result<()> {
        let settled = self.scope.as_ref().map_or(0, |scope| scope.settled.len());
        self.depth += 1;
        for statement in statements {
            self.statement(statement)?;
        }
        self.depth -= 1;
        if let Some(scope) = &mut self.scope {
            scope.settled.truncate(settled);
        }
        Ok(())
    }

    /// Emits an instruction whose jumps are not known until `inside` has emitted what follows it.
    fn opener(&mut self, span: Span, inside: impl FnOnce(&mut Self, usize) -> Result<Code>) -> Result<()> {
        let at = self.emit(span, Code::Return);
        self.program.code[at].code = inside(self, at)?;
        Ok(())
    }

    pub(super) fn statement(&mut self, statement: &Statement) -> Result<()> {
        let span = statement.span;
        let code = match &statement.does {
            Does::Take(values) => Code::Take(self.nodes(values, PLAIN)?),
            Does::Step(step) => Code::Step(self.step(step, span)?),
            Does::Either { title, own, otherwise } => return self.either(title, own, otherwise),
            Does::Copy { value, column: Some(column), exact: true, .. } => {
                Code::Write { value: self.node(value, PLAIN)?, column: self.column(column) }
            }
            Does::Copy { value, column, misreadings, .. } => {
                let misreading = |tree::Misreading { span, from, to, claim }: &tree::Misreading| {
                    Ok(CompiledMisreading {
                        span: *span,
                        from: from.clone(),
                        to: to.clone(),
                        claim: self.mark(*span, claim.as_ref())?,
                    })
                };
                let misreadings = misreadings.iter().map(misreading).collect::<Result<_>>()?;
                Code::Copy {
                    value: self.node(value, Role::Copied)?,
                    column: column.as_ref().map(|name| self.column(name)),
                    misreadings,
                }
            }
            Does::NextRow => Code::NextRow,
            Does::Let(name, value) => {
                let value = self.node(value, PLAIN)?;
                Code::Let(self.assign(name), value)
            }
            Does::Invoke(name, arguments) => Code::Invoke(self.callable(name, true), self.nodes(arguments, PLAIN)?),
            Does::Bare(expression) => self.bare(expression)?,
            Does::Marked { done, meant, claim } => return self.marked(span, [done, meant], claim.as_ref()),
            Does::If { condition, then, otherwise } => return self.conditional(span, condition, then, otherwise),
            Does::While(condition, body) => {
                return self.node(condition, PLAIN).and_then(|node| self.repetition(span, Loop::While(node), body));
            }
            Does::Repeat(count, body) => {
                return self.node(count, Role::Rounds).and_then(|node| self.repetition(span, Loop::Repeat(node), body));
            }
            Does::For(name, list, body) => {
                let list = self.node(list, PLAIN)?;
                let form = Loop::For(self.assign(name), list);
                return self.repetition(span, form, body);
            }
            Does::Define(_) | Does::Use(_) | Does::Measures | Does::Tablet(..) if self.depth > 0 => {
                return Err(self.refuse(
                    span,
                    "this cannot stand inside a block",
                    "move it out, or see whether an `end` is missing above it",
                ));
            }
            Does::Define(definition) => return self.define(span, definition),
            Does::Use(_) | Does::Measures | Does::Tablet(..) => return Ok(()),
            Does::Hypothesis { name, tablet, row, following, body } => {
                return self.hypothesis(span, name, tablet, row, following.as_ref(), body);
            }
            Does::Figure(title, body) => return self.figure(span, title, body),
            does => Code::Effect(self.effect(does, span)?),
        };
        self.emit(span, code);
        Ok(())
    }

    fn effect(&mut self, does: &Does, span: Span) -> Result<Effect> {
        Ok(match does {
            Does::Show(values) => Effect::Show(self.nodes(values, PLAIN)?),
            Does::Say(values) => Effect::Say(self.nodes(values, PLAIN)?),
            Does::Heading(values) => Effect::Heading(self.nodes(values, PLAIN)?),
            Does::Expect(condition) => Effect::Expect(self.node(condition, PLAIN)?),
            Does::PrintWorking(form) => Effect::PrintWorking(*form),
            Does::Draw(shape, values) => Effect::Draw(*shape, self.nodes(values, PLAIN)?),
            Does::Compare { .. } | Does::PrintTablet | Does::NewTablet if self.in_hypothesis => {
                return Err(self.refuse(
                    span,
                    "this cannot stand inside a hypothesis",
                    "see whether an `end` is missing above it",
                ));
            }
            Does::Compare { tablet, view, quietly } => {
                Effect::Compare { tablet: self.tablet_in_view(tablet, view)?, quietly: *quietly }
            }
            Does::PrintTablet => Effect::PrintTablet,
            _ => Effect::NewTablet,
        })
    }

    /// A script's own procedure or value comes before a step of the same words.
    fn either(&mut self, title: &Name, own: &Statement, otherwise: &Statement) -> Result<()> {
        if self.is_procedure(&title.text) {
            return self.statement(own);
        }
        let word = self.program.words(otherwise.span);
        if self.has_value(word) {
            let value = Expression { span: title.span, form: Form::Name(word.to_owned()) };
            return self.statement(&Statement { span: title.span, does: Does::Bare(value) });
        }
        self.statement(otherwise)
    }

    fn step(&mut self, step: &tree::Step, span: Span) -> Result<CompiledStep> {
        if step.verb == Verb::SubtractFrom && step.sides == Sides::Lone && self.has_value("it") {
            let message = "`it` could be the column, or the value that this script calls `it`";
            return Err(self.refuse(span, message, "for the column, write `left`"));
        }
        let mut operands = Vec::new();
        for (operand, side) in step.operands.iter().zip(Side::BOTH) {
            self.side = match step.sides {
                Sides::One(only) => Some(only),
                Sides::Both if step.operands.len() > 1 => Some(side),
                Sides::Both | Sides::Lone => None,
            };
            operands.push(self.node(operand, Role::of_operand(step.verb))?);
        }
        self.side = None;
        let mut gettings = Vec::new();
        for tree::Getting { span, side, values, inside, claim } in &step.gettings {
            gettings.push(CompiledGetting {
                span: *span,
                side: *side,
                values: self.nodes(values, PLAIN)?,
                inside: *inside,
                claim: self.mark(*span, claim.as_ref())?,
            });
        }
        Ok(CompiledStep { verb: step.verb, sides: step.sides, operands, gettings })
    }

    fn column(&mut self, name: &Name) -> usize {
        let is_roman = name.text.chars().all(|letter| "IVXLC".contains(letter))
            || name.text.chars().all(|letter| "iv".contains(letter));
        let numbered =
            (0..NUMBERED_COLUMNS).find(|column| is_roman && roman(column + 1).eq_ignore_ascii_case(&name.text));
        numbered.unwrap_or_else(|| {
            let names = &mut self.program.column_names;
            let known = names.iter().position(|known| *known == name.text);
            if known.is_none() {
                names.push(name.text.clone());
            }
            NUMBERED_COLUMNS + known.unwrap_or(names.len() - 1)
        })
    }

    /// A line that is one name or one call follows a procedure, if there is one. Any other shows its value.
    fn bare(&mut self, expression: &Expression) -> Result<Code> {
        let has_value = |text: &str| self.has_value(text) || text == "it";
        let (text, arguments) = match &expression.form {
            Form::Name(text) => (text, &[][..]),
            Form::Call(name, arguments) => (&name.text, &arguments[..]),
            // A procedure may be called `side of area`.
            Form::Of(..) => {
                (&self.program.words(expression.span).split_whitespace().collect::<Vec<_>>().join(" "), &[][..])
            }
            Form::Relation(Relation::Equal, named, _) if matches!(&named.form, Form::Name(text) if !has_value(text) || !self.program.is_interactive) =>
            {
                let line = self.program.words(expression.span);
                let is_own = |word: &str| self.has_value(word) || self.defined.contains(&(word.into(), false));
                let hint = bare_equation(self.program, line, &is_own);
                return Err(self.refuse(expression.span, "this line neither names a value nor checks one", hint));
            }
            _ => (&String::new(), &[][..]),
        };
        let lower = text.to_lowercase();
        let is_lone_word = matches!(expression.form, Form::Name(_)) && !has_value(text);
        if self.is_procedure(&lower)
            || is_lone_word && (self.scope.is_some() || lower.len() > 3 && misspelt_step(&lower).is_some())
        {
            return Ok(Code::Invoke(
                self.callable(&Name { text: lower, span: expression.span }, true),
                self.nodes(arguments, PLAIN)?,
            ));
        }
        Ok(Code::Effect(Effect::Show(vec![self.node(expression, PLAIN)?])))
    }

    fn marked(&mut self, span: Span, [done, meant]: [&Option<Box<Statement>>; 2], claim: Option<&Name>) -> Result<()> {
        let claim = self.mark(span, claim)?;
        self.opener(span, |compiler, mark| {
            if let Some(step) = done {
                compiler.block(std::slice::from_ref(step))?;
            }
            let start = compiler.emit(span, Code::Named { mark }) + 1;
            if let Some(step) = meant {
                compiler.block(std::slice::from_ref(step))?;
            }
            if compiler.here() == start && start == mark + 2 {
                return Err(compiler.refuse(span, "this mark has no step in it", ""));
            }
            Ok(Code::Marked { meant: start, end: compiler.here(), claim })
        })
    }

    fn conditional(
        &mut self,
        span: Span,
        condition: &Expression,
        then: &[Statement],
        otherwise: &[Statement],
    ) -> Result<()> {
        let condition = self.node(condition, PLAIN)?;
        self.opener(span, |compiler, _| {
            compiler.block(then)?;
            let second = compiler.here() + 1;
            compiler.opener(span, |compiler, _| compiler.block(otherwise).map(|()| Code::Jump(compiler.here())))?;
            Ok(Code::If { condition, otherwise: second, end: compiler.here() })
        })
    }

    fn repetition(&mut self, span: Span, form: Loop, body: &[Statement]) -> Result<()> {
        let nodes = self.nodes;
        self.opener(span, |compiler, _| {
            compiler.nodes = nodes;
            let round = compiler.emit(span, Code::Round);
            compiler.block(body)?;
            Ok(Code::Loop { form, end: compiler.emit(span, Code::Jump(round)) + 1 })
        })
    }

    fn define(&mut self, span: Span, definition: &tree::Definition) -> Result<()> {
        let mut index = 0;
        self.opener(span, |compiler, _| {
            index = compiler.definition(definition)?;
            Ok(Code::Jump(compiler.here()))
        })?;
        let callable = self.callable(&definition.name, matches!(definition.body, tree::Body::Procedure(_)));
        let first = &mut self.program.callables[callable].first;
        *first = if *first == UNBOUND { index } else { *first };
        self.emit(span, Code::Define { callable, definition: index });
        Ok(())
    }

    fn hypothesis(
        &mut self,
        span: Span,
        name: &str,
        tablet: &tree::TabletName,
        row: &Expression,
        following: Option<&Name>,
        body: &[Statement],
    ) -> Result<()> {
        if std::mem::replace(&mut self.in_hypothesis, true) {
            return Err(self.refuse(
                span,
                "one hypothesis cannot stand inside another",
                "see whether an `end` is missing above it",
            ));
        }
        self.program.has_hypotheses = true;
        let (tablet, row) = (self.tablet(tablet)?, self.node(row, PLAIN)?);
        let following = following.map(|name| self.open_script(name)).transpose()?.map(std::sync::Arc::new);
        self.program.inputs.extend(following.as_ref().and_then(|script| script.path()).map(Into::into));
        self.opener(span, |compiler, _| {
            compiler.block(body)?;
            compiler.in_hypothesis = false;
            let end = compiler.emit(span, Code::Effect(Effect::Halt)) + 1;
            Ok(Code::Effect(Effect::Hypothesis { name: name.into(), tablet, row, following, end }))
        })
    }

    fn figure(&mut self, span: Span, title: &str, body: &[Statement]) -> Result<()> {
        if self.in_hypothesis || std::mem::replace(&mut self.in_figure, true) {
            return Err(self.refuse(
                span,
                "a figure cannot stand inside a figure or a hypothesis",
                "see whether an `end` is missing above it",
            ));
        }
        self.emit(span, Code::Effect(Effect::Figure(title.into())));
        self.block(body)?;
        self.in_figure = false;
        self.emit(span, Code::Effect(Effect::FigureEnd));
        Ok(())
    }
}
