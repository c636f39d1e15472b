//! Functions and procedures by name: the script's own, the prelude's, and near misses.

use std::ops::Range;

use super::builtin::Builtin;
use super::program::{CallableName, Program};
use crate::bundled::PRELUDE;
use crate::error::{Error, nearest};
use crate::syntax::{mended_step, misspelt_step};

/// One definition of the prelude.
pub(super) struct InPrelude {
    pub name: &'static str,
    pub is_procedure: bool,
    /// Where it stands in the prelude's text.
    pub range: Range<usize>,
}

fn definition_at(start: usize) -> Option<InPrelude> {
    let text = &PRELUDE[start..];
    let is_procedure = text.starts_with("procedure ");
    let rest = text.strip_prefix(if is_procedure { "procedure " } else { "define " })?;
    let length = if is_procedure { text.find("\nend\n")? + 4 } else { text.find("\n\n").unwrap_or(text.len()) };
    Some(InPrelude { name: &rest[..rest.find(['(', '\n'])?], is_procedure, range: start..start + length })
}

/// The prelude's definitions. Only those that a script uses are parsed, which keeps start-up short.
pub(super) fn prelude() -> impl Iterator<Item = InPrelude> {
    PRELUDE.match_indices('\n').filter_map(|(newline, _)| definition_at(newline + 1))
}

/// The names of the prelude's definitions and of the built-in functions.
pub(crate) fn prelude_names() -> impl Iterator<Item = &'static str> {
    prelude().map(|definition| definition.name).chain(Builtin::ALL.iter().map(|builtin| builtin.name()))
}

fn known_callables(program: &Program) -> impl Iterator<Item = &str> {
    let own = program.definitions.iter().map(|definition| definition.name.as_str());
    own.chain(prelude_names().map(|name| -> &str { name }))
}

pub(crate) fn unknown_callable(program: &Program, name: &CallableName) -> Error {
    let text = &name.text;
    let near = nearest(text, known_callables(program));
    let step = if name.is_procedure { misspelt_step(text.split(' ').next().unwrap_or("")) } else { None };
    if name.is_procedure
        && near.is_none()
        && let Some(mended) = mended_step(text)
    {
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

pub(crate) fn unknown_name(program: &Program, name: &str) -> Error {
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
