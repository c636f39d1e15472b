//! `ans`, the last value that the prompt has shown.
//!
//! It is an ordinary name. Just before an entry that uses it, the session runs a `let` for it, and that `let` is
//! saved with the entry. So a script needs no such notion, and entries that never use it are saved as typed.

use crate::compile::Program;
use crate::input::{Error, Options, Result, Source, with_room};
use crate::machine::Value;
use crate::report::Report;
use crate::run::{Interpreter, KeepAll};
use crate::syntax::Parser;
use crate::syntax::tree::{Does, Statement};

/// The signs that cannot begin an expression. A minus sign can, and so negates.
const OPERATORS: &str = "+*×·⋅∗/÷∕⁄^ˆ²³=≠<≤⩽>≥⩾";

pub(super) fn begins_with_operator(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with(|sign| OPERATORS.contains(sign))
        || line.starts_with("!=")
        || line.to_lowercase().starts_with("matches ")
}

/// Whether a word stands in a text, outside its comments and quotation marks.
pub(super) fn mentions(text: &str, word: &str) -> bool {
    for line in text.lines() {
        for unquoted in line.split(['"', '“', '”', '„']).step_by(2) {
            let code = unquoted.split('#').next().unwrap_or("");
            if code.split(|c: char| !c.is_alphanumeric() && c != '_' || "²³".contains(c)).any(|found| found == word) {
                return true;
            }
            if code.len() < unquoted.len() {
                break;
            }
        }
    }
    false
}

/// The statements of an entry, or none if it cannot be read.
pub(super) fn statements_of(source: &Source, program: &Program, options: &Options) -> Vec<Statement> {
    Parser { source, file: 0, notation: options.notation, systems: program.measures.as_slice() }
        .script(0..source.text().len())
        .unwrap_or_default()
}

/// The names to which statements give values that last. Those of a hypothesis end with it.
pub(super) fn names_given(statements: &[Statement]) -> Vec<String> {
    let mut names = Vec::new();
    for statement in statements.iter().filter(|statement| !matches!(statement.does, Does::Hypothesis { .. })) {
        statement.visit(&mut |does| {
            if let Does::Let(name, _) | Does::For(name, ..) = does {
                names.push(name.text.clone());
            }
        });
    }
    names
}

/// The expression, as it is written, of a statement that shows one value.
pub(super) fn shown_by(statement: &Statement, source: &Source) -> Option<String> {
    let words = &source.text()[statement.span.start()..statement.span.end()];
    match &statement.does {
        Does::Bare(_) => Some(words.into()),
        Does::Show(values) if values.len() == 1 => Some(words["show".len()..].trim_start().into()),
        _ => None,
    }
}

/// A `let` that gives the last value its name.
#[derive(Clone)]
pub(super) struct Naming {
    pub name: String,
    pub expression: String,
}

impl Naming {
    pub fn source(&self) -> Source {
        Source::new("the last value", &format!("let {} = {}", self.name, self.expression))
    }

    pub fn run(&self, state: &Interpreter, options: &Options) -> Result<Interpreter> {
        let mut next = state.clone();
        with_room(|| next.run(self.source(), options, &mut Report::default(), &mut KeepAll))?;
        Ok(next)
    }

    /// The `let` that has the effect now that this one would have had then: itself, unless something in its
    /// expression has changed, and otherwise one that spells the value out.
    pub fn carried(self, then: &Interpreter, now: &Interpreter, options: &Options) -> Result<Naming> {
        let value = self.value(then, options)?;
        let spelt_out = Naming { name: self.name.clone(), expression: spelt(&value) };
        for naming in [self, spelt_out] {
            if naming.value(now, options).is_ok_and(|found| found == value) {
                return Ok(naming);
            }
        }
        Err(Error::new("the last value can no longer be worked out").with_hint("show it again, or name it with `let`"))
    }

    /// The `let` with its value in place of its expression, which reads alike under any notation.
    pub fn spelt_out(self, state: &Interpreter, options: &Options) -> Result<Naming> {
        Ok(Naming { expression: spelt(&self.value(state, options)?), name: self.name })
    }

    /// Naming the column would take the place of the name that `keep` gave its line, so that name is used.
    pub fn sparing_label(self, now: &Interpreter, options: &Options) -> Naming {
        let label = now.working().lines.last().and_then(|line| line.names[0].clone());
        let Some(expression) = label.filter(|_| ["it", "left"].contains(&self.expression.as_str())) else {
            return self;
        };
        let is_same = self.value(now, options).is_ok_and(|value| now.named_value(&expression) == Some(&value));
        if is_same && expression != self.name { Naming { expression, ..self } } else { self }
    }

    fn value(&self, state: &Interpreter, options: &Options) -> Result<Value> {
        Ok(self.run(state, options)?.named_value(&self.name).cloned().unwrap_or_default())
    }
}

/// A value as a script would write it.
fn spelt(value: &Value) -> String {
    match value {
        // A long period is cut when it is printed.
        Value::Number(number) if !number.terminates() => format!("{} / {}", number.numerator(), number.denominator()),
        Value::Measure(measure) => measure.literal(),
        Value::Truth(truth) => format!("1 = {}", u8::from(*truth)),
        Value::Text(text) if text.contains('"') => format!("“{text}”"),
        Value::Text(text) => format!("\"{text}\""),
        Value::List(list) => format!("[{}]", list.items.iter().map(spelt).collect::<Vec<_>>().join(", ")),
        _ => value.phrase().to_string(),
    }
}
