//! Compiles functions and procedures, and links their names.

use super::compiler::{Compiler, Scope};
use super::names::{prelude, unknown_callable, unknown_name};
use super::program::{Callable, CallableName, Code, CompiledBody, CompiledDefinition, PRELUDE_FILE, UNBOUND};
use crate::input::Result;
use crate::slip::Role;
use crate::syntax::tree::{self, Does, Name};
use std::sync::Arc;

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

    pub fn is_procedure(&self, text: &str) -> bool {
        self.is_defined(text, true) || prelude().any(|known| known.is_procedure && known.name == text)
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
        for parameter in &definition.parameters {
            declare(parameter);
        }
        if let tree::Body::Procedure(statements) = &definition.body {
            let mut see = |does: &Does| {
                if let Does::Let(name, _) | Does::For(name, ..) = does {
                    declare(name);
                }
            };
            for statement in statements {
                statement.visit(&mut see);
            }
        }
        self.scope = Some(scope);
        let body = match &definition.body {
            tree::Body::Function(expression) => CompiledBody::Function(self.node(expression, Role::Operand)?),
            tree::Body::Procedure(statements) => {
                let start = self.program.code.len();
                self.block(statements)?;
                CompiledBody::Procedure(start..self.emit(definition.name.span, Code::Return) + 1)
            }
        };
        let Scope { locals, inherits, .. } = self.scope.take().unwrap_or_default();
        let (name, parameters, effort) = (definition.name.text.clone(), definition.parameters.len(), self.effort());
        self.program.definitions.push(Arc::new(CompiledDefinition {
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

    /// The prelude's definition of a name, which is compiled when it is first wanted.
    fn in_prelude(&mut self, name: &CallableName) -> Result<Option<usize>> {
        let Some(found) = prelude().find(|known| known.name == name.text && known.is_procedure == name.is_procedure)
        else {
            return Ok(None);
        };
        let compiled = self.program.definitions.iter().position(|known| known.in_prelude && known.name == name.text);
        if compiled.is_some() {
            return Ok(compiled);
        }
        match self.parser(PRELUDE_FILE).script(found.range)?.pop().map(|statement| statement.does) {
            Some(Does::Define(definition)) => self.definition(&definition).map(Some),
            _ => Ok(None),
        }
    }

    /// Brings in what the script needs of the prelude, and refuses names that nothing defines.
    pub fn link(&mut self) -> Result<()> {
        let mut index = 0;
        // A definition of the prelude may call others, which adds to the callables.
        while let Some(Callable { name, first }) = self.program.callables.get(index).cloned() {
            if first == UNBOUND
                && let Some(definition) = self.in_prelude(&name)?
            {
                self.program.callables[index].first = definition;
            }
            index += 1;
        }
        let program = &*self.program;
        let callables = self.needed_callables.iter().filter(|(index, _)| program.callables[*index].first == UNBOUND);
        let globals = self.needed_globals.iter().filter(|(index, _)| !self.assigned.contains(index));
        let callable = callables
            .map(|&(index, span)| (span, unknown_callable(program, &program.callables[index].name, span)))
            .next();
        let global = globals.map(|&(index, span)| (span, unknown_name(program, &program.globals[index], span))).next();
        match callable.into_iter().chain(global).min_by_key(|(span, _)| span.start()) {
            Some((span, error)) => Err(self.place(error, span)),
            None => Ok(()),
        }
    }
}
