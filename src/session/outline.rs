//! What a prompt needs to know of an entry before it runs it.

use super::answer::{mentions, names_given, shown_by, statements_of};
use crate::compile::Program;
use crate::input::{Options, Source};
use crate::syntax::tree::{Does, Form};

/// The outline of an entry, from [`Session::outline`](crate::Session::outline).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outline {
    /// The function, procedure or tablet that it defines.
    pub defines: Option<String>,
    /// Its expression, if it is a sum or a `show` of one value.
    pub shows: Option<String>,
    /// Whether it uses the name of the last value.
    pub uses_answer: bool,
    /// The names to which it gives values.
    pub names: Vec<String>,
    /// Whether it is a `copy` that names no column.
    pub copies_to_next_column: bool,
}

impl Outline {
    pub(super) fn of(text: &str, answer: &str, program: &Program, options: &Options) -> Outline {
        let source = Source::new("", text);
        let statements = statements_of(&source, program, options);
        let mut outline =
            Outline { uses_answer: mentions(text, answer), names: names_given(&statements), ..Outline::default() };
        let [statement] = &statements[..] else { return outline };
        outline.shows = shown_by(statement, &source);
        match &statement.does {
            Does::Define(definition) => {
                outline.defines = Some(definition.name.text.clone());
                outline.uses_answer &= definition.parameters.iter().all(|parameter| parameter.text != answer);
            }
            Does::Let(_, value) => {
                outline.uses_answer = value.any(&|form| matches!(form, Form::Name(name) if name == answer));
            }
            Does::Tablet(name, _) => outline.defines = Some(name.text.clone()),
            Does::Copy { column: None, .. } => outline.copies_to_next_column = true,
            _ => {}
        }
        outline
    }
}
