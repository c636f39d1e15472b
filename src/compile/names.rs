//! Functions and procedures by name: the script's own, the prelude's, and near misses.

use std::ops::Range;

use super::builtin::Builtin;
use super::program::{CallableName, Program};
use crate::bundled::PRELUDE;
use crate::input::{EXPRESSION, Error, Span, Wording, nearest};
use crate::syntax::{Names, misspelt_step, reworded_value, step_usage, suggest_expression, suggest_statement};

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

/// The text before and after a span, on its line.
fn line_round(program: &Program, span: Span) -> (&str, &str) {
    let text = program.sources[span.file as usize].text();
    let before = text[..span.start()].rsplit('\n').next().unwrap_or("");
    (before, text[span.end()..].split('\n').next().unwrap_or(""))
}

/// The hint that rewords the whole line on which an unknown word stands.
fn reworded(program: &Program, unknown: &str, span: Span) -> Option<Wording> {
    let (before, after) = line_round(program, span);
    let line = format!("{before}{}{after}", program.words(span));
    let has =
        |word: &str| word != unknown && known_values(program).chain(known_callables(program)).any(|name| name == word);
    let names = Names { has: &has, is_complete: true };
    if program.sources[span.file as usize].name() == EXPRESSION {
        return suggest_expression(&line, names);
    }
    suggest_statement(&line, names)
}

/// The hint for a line such as `x = 5`. `is_own` knows the names that the script has.
pub(super) fn bare_equation(program: &Program, line: &str, is_own: &dyn Fn(&str) -> bool) -> String {
    let (name, value) = line.split_once('=').unwrap_or((line, ""));
    let (name, value) = (name.trim(), value.trim());
    let has = |word: &str| is_own(word) || known_callables(program).any(|known| known == word);
    let value = reworded_value(value, Names { has: &has, is_complete: true }).unwrap_or_else(|| value.into());
    if name == "it" && !is_own("it") {
        return format!("to work on this value write `take {value}`; to check a claim, `expect it = {value}`");
    }
    format!("to name a value write `let {name} = {value}`; to check a claim, `expect {name} = {value}`")
}

/// The hint for a misspelt name, with its line mended.
fn respelt(program: &Program, unknown: &str, near: &str, span: Span) -> String {
    let (before, after) = line_round(program, span);
    let line = format!("{before}{}{after}", program.words(span).replacen(unknown, near, 1));
    if strsim::osa_distance(unknown, near) > 1 || line.trim() == near || !line.contains(near) {
        return format!("did you mean `{near}`?");
    }
    format!("did you mean `{near}`? Then write `{}`", line.trim())
}

fn known_values(program: &Program) -> impl Iterator<Item = &str> {
    let own = program.definitions.iter().filter(|definition| !definition.in_prelude);
    program.globals.iter().chain(own.flat_map(|definition| &definition.locals)).map(String::as_str)
}

pub(crate) fn unknown_callable(program: &Program, name: &CallableName, span: Span) -> Error {
    let text = &name.text;
    let near = nearest(text, known_callables(program));
    let error = Error::new(format!("`{text}` is not a {}", if name.is_procedure { "step" } else { "function" }));
    if !near.is_some_and(|near| is_own(program, near))
        && let Some(hint) = reworded(program, text, span)
    {
        return error.advising(hint);
    }
    let step = if name.is_procedure { misspelt_step(text.split(' ').next().unwrap_or("")) } else { None };
    if name.is_procedure
        && !near.is_some_and(|near| is_own(program, near))
        && let Some(hint) = step_usage(text)
    {
        return Error::new(format!("`{text}` is not a whole step")).with_hint(hint);
    }
    let hint = match (near, step) {
        (Some(near), _) if near == text && name.is_procedure => {
            "it is a function, and gives a value: use it after `let` or `show`".into()
        }
        (Some(near), _) if near == text => "it is a procedure, and stands on a line of its own".into(),
        (Some(near), _) => respelt(program, text, near, span),
        (None, Some(step)) => step,
        (None, None) if name.is_procedure => format!("to make it one, write `procedure {text}`, its steps, and `end`"),
        (None, None) => format!("to make it one, write `define {text}(n) = …`"),
    };
    error.with_hint(hint)
}

/// Whether the script itself has this name. A near miss of one is a misspelling, before it is anything else.
fn is_own(program: &Program, name: &str) -> bool {
    known_values(program).any(|value| value == name)
        || program.definitions.iter().any(|definition| !definition.in_prelude && definition.name == name)
}

pub(crate) fn unknown_name(program: &Program, name: &str, span: Span) -> Error {
    let name = name.trim_matches(['(', ')', ' ']);
    let error = Error::of_unknown_name(name);
    let others = known_values(program).filter(|other| *other != name);
    let near = nearest(name, others.chain(["left", "right"]).chain(known_callables(program)));
    if !near.is_some_and(|near| is_own(program, near))
        && let Some(hint) = reworded(program, name, span)
    {
        return error.advising(hint);
    }
    error.with_hint(match near {
        Some(near) if near == name => format!("`{name}` needs its values in brackets, as in `{name}(n)`"),
        Some(near) => respelt(program, name, near, span),
        None => format!("give it one first: `let {name} = …`"),
    })
}
