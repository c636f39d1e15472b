//! Loads the `kind` blocks: a procedure, and what tells a line of that kind.

use super::forms::Form;
use crate::bundled;
use crate::error::{Error, Result};
use crate::eval::{Nobody, Session};
use crate::options::Options;
use crate::report::Report;
use crate::source::{Source, Span};
use crate::syntax::tree::{self, Body, Definition, Does, Expression, Name};

/// A value with this before a column's name is that column on the line before.
const PREVIOUS: &str = "previous_";

pub(super) struct Kinds {
    pub session: Session,
    pub all: Vec<Kind>,
}

/// An expression over a kind's names, compiled as a function.
pub(super) struct Formula {
    pub definition: usize,
    /// The names that it mentions, which are its parameters.
    pub needs: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Kind {
    pub name: String,
    pub procedure: usize,
    /// Its parameters, and then its other columns and whatever else its formulas mention.
    pub names: Vec<String>,
    pub parameters: usize,
    /// The parameter that is the same on every line.
    pub head: Option<usize>,
    /// Each `previous_` name, and the column that it follows.
    pub previous: Vec<(usize, usize)>,
    pub forms: Vec<Form>,
    pub called: Vec<Formula>,
    /// Ways to work out a parameter from a line, the cheapest first.
    pub guesses: Vec<(usize, Formula)>,
    /// The column that counts upwards, and further values that may come next in it.
    pub order: Option<(usize, Vec<Formula>)>,
    /// The columns that the procedure copies to, with the program's number for each.
    pub results: Vec<(usize, Option<usize>)>,
}

impl Kind {
    pub fn index(&mut self, name: &str) -> usize {
        let known = self.names.iter().position(|known| known == name);
        self.names.extend(known.is_none().then(|| name.to_owned()));
        known.unwrap_or(self.names.len() - 1)
    }

    /// A column's name as reports give it. A `_` at its end only keeps it from being a word of the language.
    pub fn column(&self, index: usize) -> String {
        self.names[index].replace('_', " ").trim().into()
    }

    /// Whether each line is worked from the one before.
    pub fn is_chain(&self) -> bool {
        self.previous.iter().any(|(name, _)| *name < self.parameters)
    }

    pub fn is_previous(&self, name: usize) -> bool {
        self.previous.iter().any(|(previous, _)| *previous == name)
    }

    /// Whether its lines have anything to do with one another.
    pub fn is_series(&self) -> bool {
        self.head.is_some() || self.order.is_some() || self.is_chain()
    }
}

impl Kinds {
    pub fn load(own: &[Source], options: &Options) -> Result<Kinds> {
        let mut kinds = Kinds { session: Session::default(), all: Vec::new() };
        let bundled = Source::new("kinds.scribe", bundled::KINDS);
        for (source, options) in
            [(&bundled, &Options::default())].into_iter().chain(own.iter().map(|source| (source, options)))
        {
            let mut statements = kinds.session.parse(source.clone(), options)?;
            statements.retain(|statement| matches!(statement.does, Does::Define(_) | Does::Let(..) | Does::Tablet(..)));
            kinds.session.follow(&statements, options, &mut Report::default(), &mut Nobody)?;
            let definitions = statements.iter().filter_map(|statement| {
                if let Does::Define(definition) = &statement.does { Some(definition) } else { None }
            });
            let found: Vec<Kind> = definitions
                .filter(|definition| definition.declarations.is_some())
                .map(|definition| kinds.kind(definition, options))
                .collect::<Result<_>>()?;
            if found.is_empty() {
                return Err(Error::new(format!("{} defines no kind of table", source.name()))
                    .with_hint("a kind begins like `kind triples(n)`"));
            }
            kinds.all.retain(|known| found.iter().all(|kind| kind.name != known.name));
            kinds.all.splice(0..0, found);
        }
        Ok(kinds)
    }

    fn refuse(&self, span: Span, message: impl Into<String>, hint: &str) -> Error {
        Error::new(message).with_hint(hint).at(&self.session.program.sources[span.file as usize], span)
    }

    fn kind(&mut self, definition: &Definition, options: &Options) -> Result<Kind> {
        let names = definition.parameters.iter().map(|name| name.text.clone()).collect();
        let procedure = self.session.define(definition, options)?;
        let mut kind = Kind {
            name: definition.name.text.clone(),
            procedure,
            names,
            parameters: definition.parameters.len(),
            ..Kind::default()
        };
        kind.head = kind.names.iter().position(|name| name == "head");
        if let Body::Procedure(statements) = &definition.body {
            let mut see = |does: &Does| {
                if let Does::Copy { column: Some(column), exact: false, .. } = does {
                    let (name, program) = (kind.index(&column.text), &self.session.program);
                    kind.results
                        .push((name, (0..program.columns()).find(|&known| program.column_name(known) == column.text)));
                }
            };
            statements.iter().for_each(|statement| statement.visit(&mut see));
        }
        let declarations = || {
            definition.declarations.iter().flatten().map(|(word, values)| (word.text.to_lowercase(), word.span, values))
        };
        for value in declarations().filter(|(word, ..)| word == "written").flat_map(|(.., values)| values) {
            let form = if let tree::Form::Text(text) = &value.form {
                Form::parse(text, &mut kind)
            } else {
                Err("this is not a text".into())
            };
            let form = form.map_err(|cause| {
                self.refuse(value.span, cause, "a form lists a line's columns and words, as in \"n × head product\"")
            })?;
            kind.forms.push(form);
        }
        if kind.forms.is_empty() || kind.results.is_empty() {
            return Err(self.refuse(
                definition.name.span,
                "a kind needs a `written` line, and a `copy` to a named column",
                "see docs/checking.md",
            ));
        }
        for column in 0..kind.names.len() {
            if !kind.names[column].starts_with(PREVIOUS) {
                let name = kind.index(&format!("{PREVIOUS}{}", kind.names[column]));
                kind.previous.push((name, column));
            }
        }
        for (word, span, values) in declarations().filter(|(word, ..)| word != "written") {
            let about = if let tree::Form::Name(name) = &values[0].form {
                kind.names[..kind.parameters].iter().position(|known| known == name)
            } else {
                None
            };
            let formulas = values[usize::from(word != "called")..]
                .iter()
                .map(|value| self.formula(value, &kind, options))
                .collect::<Result<Vec<_>>>()?;
            match (word.as_str(), about) {
                ("called", _) => kind.called = formulas,
                ("guess", Some(name)) => kind.guesses.extend(formulas.into_iter().map(|formula| (name, formula))),
                (_, Some(name)) => kind.order = Some((name, formulas)),
                _ => {
                    return Err(self.refuse(
                        span,
                        format!("`{word}` must first name one of this kind's own values"),
                        "as in `guess n, product / head`",
                    ));
                }
            }
        }
        let is_known = |name: usize| {
            kind.is_previous(name)
                || kind.guesses.iter().any(|guess| guess.0 == name)
                || kind.forms.iter().any(|form| form.columns.contains(&Some(name)))
        };
        match (0..kind.parameters).find(|&name| !is_known(name)).map(|name| &definition.parameters[name]) {
            Some(name) => Err(self.refuse(
                name.span,
                format!("no line gives `{}`", name.text),
                "name it in a `written` form, or `guess` it",
            )),
            None => Ok(kind),
        }
    }

    fn formula(&mut self, value: &Expression, kind: &Kind, options: &Options) -> Result<Formula> {
        let is_mentioned =
            |name: &usize| value.any(&|form| matches!(form, tree::Form::Name(text) if *text == kind.names[*name]));
        let needs: Vec<usize> = (0..kind.names.len()).filter(is_mentioned).collect();
        let name = |text: &str| Name { text: text.into(), span: value.span };
        let parameters = needs.iter().map(|&index| name(&kind.names[index])).collect();
        let definition =
            Definition { name: name(""), parameters, body: Body::Function(value.clone()), declarations: None };
        Ok(Formula { definition: self.session.define(&definition, options)?, needs })
    }
}
