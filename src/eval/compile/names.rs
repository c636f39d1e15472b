//! Functions and procedures by name: the script's own, the prelude's, and near misses.

use std::ops::Range;
use std::sync::Arc;

use super::{Compiler, Scope};
use crate::bundled::PRELUDE;
use crate::error::{Error, Result, nearest};
use crate::eval::Builtin;
use crate::eval::code::{Body, Callable, CallableName, Code, Definition, PRELUDE_FILE, Program, UNBOUND};
use crate::slip::Role;
use crate::syntax::tree::{self, Does, Name};
use crate::syntax::{mended_step, misspelt_step};

/// Each of the prelude's definitions: its name, whether it is a procedure, and where it stands.
/// Only those that a script uses are parsed, which keeps start-up short.
fn prelude() -> impl Iterator<Item = (&'static str, bool, Range<usize>)> {
    PRELUDE.match_indices('\n').filter_map(|(newline, _)| {
        let text = &PRELUDE[newline + 1..];
        let (rest, is_procedure) = text
            .strip_prefix("define ")
            .map(|rest| (rest, false))
            .or(text.strip_prefix("procedure ").map(|rest| (rest, true)))?;
        let length = if is_procedure { text.find("\nend\n")? + 4 } else { text.find("\n\n").unwrap_or(text.len()) };
        Some((&rest[..rest.find(['(', '\n'])?], is_procedure, newline + 1..newline + 1 + length))
    })
}

/// The names of the prelude's definitions and of the built-in functions.
pub(crate) fn prelude_names() -> impl Iterator<Item = &'static str> {
    prelude().map(|(name, ..)| name).chain(Builtin::ALL.iter().map(|builtin| builtin.name()))
}

fn known_callables(program: &Program) -> impl Iterator<Item = &str> {
    let own = program.definitions.iter().map(|definition| definition.name.as_str());
    own.chain(prelude_names().map(|name| -> &str { name }))
}

pub(in crate::eval) fn unknown_callable(program: &Program, name: &CallableName) -> Error {
    let text = &name.text;
    let near = nearest(text, known_callables(program));
    let step = misspelt_step(text.split(' ').next().unwrap_or("")).filter(|_| name.is_procedure);
    if let Some(mended) = mended_step(text).filter(|_| name.is_procedure && near.is_none()) {
        let hint = if mended == *text { step.unwrap_or_default() } else { format!("did you mean `{mended}`?") };
        return Error::new(format!("`{text}` is not a whole step")).with_hint(hint);
    }
    let hint = match (near, step) {
        (Some(near), _) if near == text && name.is_procedure => {
            "it is a function, and gives a value: use it after `let` or `show`".into()
        }
        (Some(near), _) if near == text => "it is a procedure, and stands on a line of its own".into(),
        (Some(near), _) => format!("did you mean `{near}`?"),
        (None, Some(step)) => step,
        (None, None) if name.is_procedure => format!("to make it one, write `procedure {text}`, its steps, and `end`"),
        (None, None) => format!("to make it one, write `define {text}(n) = …`"),
    };
    Error::new(format!("`{text}` is not a {}", if name.is_procedure { "step" } else { "function" })).with_hint(hint)
}

pub(in crate::eval) fn unknown_name(program: &Program, name: &str) -> Error {
    let name = name.trim_matches(['(', ')', ' ']);
    let locals = program
        .definitions
        .iter()
        .filter(|definition| !definition.in_prelude)
        .flat_map(|definition| &definition.locals);
    let others = program.globals.iter().chain(locals).map(String::as_str).filter(|other| *other != name);
    let hint = match nearest(name, others.chain(["left", "right"]).chain(known_callables(program))) {
        Some(near) if near == name => format!("`{name}` needs its values in brackets, as in `{name}(n)`"),
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("give it one first: `let {name} = …`"),
    };
    Error::new(format!("`{name}` has no value")).with_hint(hint)
}

impl Compiler<'_> {
    fn key(&self, text: &str, is_procedure: bool) -> CallableName {
        CallableName {
            text: text.into(),
            is_procedure,
            in_prelude: self.scope.as_ref().is_some_and(|scope| scope.in_prelude),
        }
    }

    /// Whether the user has defined this name, here or earlier.
    pub(super) fn is_defined(&self, text: &str, is_procedure: bool) -> bool {
        let key = self.key(text, is_procedure);
        let earlier = || {
            self.program.named_callables.get(&key).is_some_and(|&index| self.program.callables[index].first != UNBOUND)
        };
        !key.in_prelude && (self.defined.contains(&(key.text.clone(), is_procedure)) || earlier())
    }

    pub(super) fn is_procedure(&self, text: &str) -> bool {
        self.is_defined(text, true) || prelude().any(|(name, is_procedure, _)| is_procedure && name == text)
    }

    pub(super) fn callable(&mut self, name: &Name, is_procedure: bool) -> usize {
        let key = self.key(&name.text, is_procedure);
        let program = &mut *self.program;
        let index = *program.named_callables.entry(key.clone()).or_insert_with(|| {
            program.callables.push(Callable { name: key, first: UNBOUND });
            program.callables.len() - 1
        });
        if self.scope.is_none() {
            self.needed_callables.push((index, name.span));
        }
        index
    }

    /// Compiles a definition. A procedure's code goes where the program's ends.
    pub fn definition(&mut self, definition: &tree::Definition) -> Result<usize> {
        let in_prelude = definition.name.span.file == PRELUDE_FILE;
        let mut scope = Scope { in_prelude, settled: (0..definition.parameters.len()).collect(), ..Scope::default() };
        let mut declare = |name: &Name| {
            scope.named.entry(name.text.clone()).or_insert_with(|| {
                scope.locals.push(name.text.clone());
                scope.locals.len() - 1
            });
        };
        definition.parameters.iter().for_each(&mut declare);
        if let tree::Body::Procedure(statements) = &definition.body {
            let mut see = |does: &Does| {
                if let Does::Let(name, _) | Does::For(name, ..) = does {
                    declare(name);
                }
            };
            statements.iter().for_each(|statement| statement.visit(&mut see));
        }
        self.scope = Some(scope);
        let body = match &definition.body {
            tree::Body::Function(expression) => Body::Function(self.node(expression, Role::Operand)?),
            tree::Body::Procedure(statements) => {
                let start = self.program.code.len();
                self.block(statements)?;
                Body::Procedure(start..self.emit(definition.name.span, Code::Return) + 1)
            }
        };
        let Scope { locals, inherits, .. } = self.scope.take().unwrap_or_default();
        let (name, parameters, effort) = (definition.name.text.clone(), definition.parameters.len(), self.effort());
        self.program.definitions.push(Arc::new(Definition {
            name,
            parameters,
            locals,
            inherits,
            body,
            effort,
            in_prelude,
        }));
        Ok(self.program.definitions.len() - 1)
    }

    /// Brings in what the script needs of the prelude, and refuses names that nothing defines.
    pub fn link(&mut self) -> Result<()> {
        let mut index = 0;
        while let Some(Callable { name, first }) = self.program.callables.get(index).cloned() {
            let is_it = |(text, is_procedure, _): &(&str, bool, Range<usize>)| {
                *text == name.text && *is_procedure == name.is_procedure
            };
            if let Some((.., range)) = (first == UNBOUND).then(|| prelude().find(is_it)).flatten() {
                let compiled =
                    self.program.definitions.iter().position(|known| known.in_prelude && known.name == name.text);
                if let Some(compiled) = compiled {
                    self.program.callables[index].first = compiled;
                } else if let Some(Does::Define(definition)) =
                    self.parser(PRELUDE_FILE).script(range)?.pop().map(|statement| statement.does)
                {
                    self.program.callables[index].first = self.definition(&definition)?;
                }
            }
            index += 1;
        }
        let program = &*self.program;
        let callables = self.needed_callables.iter().filter(|(index, _)| program.callables[*index].first == UNBOUND);
        let globals = self.needed_globals.iter().filter(|(index, _)| !self.assigned.contains(index));
        let callable =
            callables.map(|&(index, span)| (span, unknown_callable(program, &program.callables[index].name))).next();
        let global = globals.map(|&(index, span)| (span, unknown_name(program, &program.globals[index]))).next();
        match callable.into_iter().chain(global).min_by_key(|(span, _)| span.start()) {
            Some((span, error)) => Err(self.place(error, span)),
            None => Ok(()),
        }
    }
}
