//! Loads the `kind` blocks: a procedure, and what tells a line of that kind.

use std::sync::Arc;

use super::forms::{LineForm, PREVIOUS, name_index};
use crate::bundled;
use crate::check::script::Procedure;
use crate::input::{Error, Options, Result, Source, Span};
use crate::report::Report;
use crate::run::{Interpreter, KeepAll};
use crate::syntax::tree::{self, Body, Definition, Does, Expression, Name};

/// The one opening that a kind can declare.
const TWO_THIRDS: &str = "two thirds";

pub(in crate::check) struct TableKinds {
    /// What the kinds' scripts have defined.
    pub interpreter: Interpreter,
    pub(super) all: Vec<TableKind>,
}

/// An expression over a kind's names, compiled as a function.
pub(super) struct KindFormula {
    pub definition: usize,
    /// The names that it mentions, which are its parameters.
    pub needs: Vec<usize>,
}

/// A way to work out a parameter from a line.
pub(super) struct Guess {
    pub name: usize,
    pub formula: KindFormula,
}

/// A name that stands for a column of the line before.
pub(super) struct Previous {
    pub name: usize,
    pub column: usize,
}

/// A column that the procedure copies to.
pub(in crate::check) struct Copied {
    pub name: usize,
    /// The program's number for that column.
    pub column: Option<usize>,
}

#[derive(Default)]
pub(in crate::check) struct TableKind {
    pub name: String,
    /// Whether a user has written it, and so is to be told where it cannot be followed.
    pub(super) is_users: bool,
    /// What a script must `use` to have it.
    defined_in: String,
    pub(super) procedure: usize,
    /// Its parameters, and then its other columns and whatever else its formulas mention.
    pub names: Vec<String>,
    pub parameters: usize,
    /// The parameter that is the same on every line.
    pub(super) head: Option<usize>,
    /// The parameter that counts upwards.
    pub(super) argument: Option<usize>,
    /// Values that the argument may take next, besides those of even steps.
    pub(super) next_arguments: Vec<KindFormula>,
    /// Whether the line "two thirds of 1 is 40" may stand before its first, which is then the line for 2.
    pub(super) opens_with_two_thirds: bool,
    pub(super) previous: Vec<Previous>,
    pub(super) forms: Vec<LineForm>,
    pub(super) called: Vec<KindFormula>,
    /// The cheapest first.
    pub(super) guesses: Vec<Guess>,
    pub results: Vec<Copied>,
}

impl TableKind {
    /// A column's name as reports give it. A `_` at its end only keeps it from being a word of the language.
    pub fn column(&self, index: usize) -> String {
        self.names[index].replace('_', " ").trim().into()
    }

    pub(super) fn as_procedure(&self) -> Arc<Procedure> {
        let mut columns: Vec<String> = self.results.iter().map(|result| self.column(result.name)).collect();
        columns.dedup();
        Arc::new(Procedure { name: self.name.clone(), defined_in: self.defined_in.clone(), columns })
    }

    /// Whether each line is worked from the one before.
    pub fn is_chain(&self) -> bool {
        self.previous.iter().any(|previous| previous.name < self.parameters)
    }

    pub(super) fn is_previous(&self, name: usize) -> bool {
        self.previous.iter().any(|previous| previous.name == name)
    }

    /// Whether its lines have anything to do with one another.
    pub(super) fn is_series(&self) -> bool {
        self.head.is_some() || self.argument.is_some() || self.is_chain()
    }

    /// Whether one line, with no other, can be true or false.
    pub(super) fn needs_no_context(&self) -> bool {
        self.head.is_none() && !self.is_chain()
    }

    pub(super) fn guesses_for(&self, name: usize) -> impl Iterator<Item = &KindFormula> {
        self.guesses.iter().filter(move |guess| guess.name == name).map(|guess| &guess.formula)
    }

    fn can_know(&self, name: usize) -> bool {
        self.is_previous(name) || self.guesses_for(name).count() > 0 || self.forms.iter().any(|form| form.has(name))
    }
}

impl TableKinds {
    /// The bundled kinds, and before them a user's own.
    pub fn load(own: &[Source], options: &Options) -> Result<TableKinds> {
        let mut kinds = TableKinds { interpreter: Interpreter::default(), all: Vec::new() };
        kinds.add(&Source::new(bundled::KINDS_FILE, bundled::KINDS), false, &Options::default())?;
        for source in own {
            kinds.add(source, true, options)?;
        }
        Ok(kinds)
    }

    fn add(&mut self, source: &Source, is_users: bool, options: &Options) -> Result<()> {
        let mut statements = self.interpreter.parse(source.clone(), options)?;
        statements.retain(|statement| matches!(statement.does, Does::Define(_) | Does::Let(..) | Does::Tablet(..)));
        self.interpreter.follow(&statements, options, &mut Report::default(), &mut KeepAll)?;
        // A script may be saved anywhere, so a user's file is named by its whole path.
        let path = source.path().and_then(|path| options.files.canonical(path).ok());
        let defined_in = path.map_or(source.name().into(), |path| path.display().to_string());
        let mut found = Vec::new();
        for statement in &statements {
            if let Does::Define(definition) = &statement.does
                && definition.declarations.is_some()
            {
                found.push(TableKind { is_users, defined_in: defined_in.clone(), ..self.kind(definition, options)? });
            }
        }
        if found.is_empty() {
            return Err(Error::new(format!("{} defines no kind of table", source.name()))
                .with_hint("a kind begins like `kind triples(n)`"));
        }
        // A kind that replaces another of its name is still that table, and opens as it does.
        for kind in &mut found {
            let replaced = self.all.iter().find(|known| known.name == kind.name);
            kind.opens_with_two_thirds |= replaced.is_some_and(|known| known.opens_with_two_thirds);
        }
        self.all.retain(|known| found.iter().all(|kind| kind.name != known.name));
        self.all.splice(0..0, found);
        Ok(())
    }

    fn refuse(&self, span: Span, message: impl Into<String>, hint: &str) -> Error {
        Error::new(message).with_hint(hint).at(&self.interpreter.program().sources[span.file as usize], span)
    }

    fn kind(&mut self, definition: &Definition, options: &Options) -> Result<TableKind> {
        let mut kind = TableKind {
            name: definition.name.text.clone(),
            procedure: self.interpreter.define(definition, options)?,
            names: definition.parameters.iter().map(|name| name.text.clone()).collect(),
            parameters: definition.parameters.len(),
            ..TableKind::default()
        };
        kind.head = kind.names.iter().position(|name| name == "head");
        self.add_results(&mut kind, &definition.body);
        let (written, others): (Vec<_>, Vec<_>) =
            definition.declarations.iter().flatten().partition(|(word, _)| word.text.eq_ignore_ascii_case("written"));
        for value in written.into_iter().flat_map(|(_, values)| values) {
            self.add_form(&mut kind, value)?;
        }
        if kind.forms.is_empty() || kind.results.is_empty() {
            let message = "a kind needs a `written` line, and a `copy` to a named column";
            return Err(self.refuse(definition.name.span, message, "see docs/checking.md"));
        }
        for column in 0..kind.names.len() {
            if !kind.names[column].starts_with(PREVIOUS) {
                let previous = format!("{PREVIOUS}{}", kind.names[column]);
                kind.previous.push(Previous { name: name_index(&mut kind.names, &previous), column });
            }
        }
        for (word, values) in others {
            self.declare(&mut kind, word, values, options)?;
        }
        for (index, name) in definition.parameters.iter().enumerate() {
            if !kind.can_know(index) {
                let message = format!("no line gives `{}`", name.text);
                return Err(self.refuse(name.span, message, "name it in a `written` form, or `guess` it"));
            }
        }
        Ok(kind)
    }

    fn add_results(&self, kind: &mut TableKind, body: &Body) {
        let Body::Procedure(statements) = body else { return };
        let program = self.interpreter.program();
        for statement in statements {
            statement.visit(&mut |does: &Does| {
                if let Does::Copy { column: Some(column), exact: false, .. } = does {
                    kind.results.push(Copied {
                        name: name_index(&mut kind.names, &column.text),
                        column: (0..program.columns()).find(|&known| program.column_name(known) == column.text),
                    });
                }
            });
        }
    }

    fn add_form(&self, kind: &mut TableKind, value: &Expression) -> Result<()> {
        let form = match &value.form {
            tree::Form::Text(text) => LineForm::parse(text, &mut kind.names),
            _ => Err("this is not a text".into()),
        };
        let hint = "a form lists a line's columns and words, as in \"n × head product\"";
        kind.forms.push(form.map_err(|cause| self.refuse(value.span, cause, hint))?);
        Ok(())
    }

    /// Takes in a line `called`, `opens`, `guess` or `order`.
    fn declare(&mut self, kind: &mut TableKind, word: &Name, values: &[Expression], options: &Options) -> Result<()> {
        let declaration = word.text.to_lowercase();
        if declaration == "called" {
            kind.called = self.formulas(values, kind, options)?;
            return Ok(());
        }
        if declaration == "opens" {
            if !matches!(values, [Expression { form: tree::Form::Text(text), .. }] if text == TWO_THIRDS) {
                return Err(self.refuse(word.span, "no such opening is known", "write `opens \"two thirds\"`"));
            }
            kind.opens_with_two_thirds = true;
            return Ok(());
        }
        let formulas = self.formulas(&values[1..], kind, options)?;
        let is_named = |known: &String| matches!(&values[0].form, tree::Form::Name(name) if name == known);
        let Some(name) = kind.names[..kind.parameters].iter().position(is_named) else {
            let message = format!("`{declaration}` must first name one of this kind's own values");
            return Err(self.refuse(word.span, message, "as in `guess n, product / head`"));
        };
        if declaration == "guess" {
            kind.guesses.extend(formulas.into_iter().map(|formula| Guess { name, formula }));
        } else {
            kind.argument = Some(name);
            kind.next_arguments = formulas;
        }
        Ok(())
    }

    fn formulas(&mut self, values: &[Expression], kind: &TableKind, options: &Options) -> Result<Vec<KindFormula>> {
        values.iter().map(|value| self.formula(value, kind, options)).collect()
    }

    fn formula(&mut self, value: &Expression, kind: &TableKind, options: &Options) -> Result<KindFormula> {
        let is_mentioned =
            |name: &usize| value.any(&|form| matches!(form, tree::Form::Name(text) if *text == kind.names[*name]));
        let needs: Vec<usize> = (0..kind.names.len()).filter(is_mentioned).collect();
        let name = |text: &str| Name { text: text.into(), span: value.span };
        let parameters = needs.iter().map(|&index| name(&kind.names[index])).collect();
        let definition =
            Definition { name: name(""), parameters, body: Body::Function(value.clone()), declarations: None };
        Ok(KindFormula { definition: self.interpreter.define(&definition, options)?, needs })
    }
}
