//! The values and steps of a script, as data.

use std::sync::Arc;

use crate::measure::Measure;
use crate::number::Number;

#[derive(Clone)]
pub(crate) enum Term {
    /// What stands in the working.
    It,
    Name(String),
    Number(Number),
    Measure(Measure),
    Text(String),
    /// An expression as a user has typed it, which has been parsed.
    Typed(String),
    /// A function of the language, with its values.
    Call(&'static str, Vec<Term>),
    /// A term, moved up by so many places.
    Shifted(Box<Term>, i64),
}

/// A step on a working of one column.
#[derive(Clone)]
pub(crate) enum ScriptStep {
    Take(Term),
    Add(Term),
    Subtract(Term),
    SubtractFrom(Term),
    MultiplyBy(Term),
    DivideBy(Term),
    DivideInto(Term),
    Square,
    Root,
    Invert,
    Halve,
    Double,
}

/// How a scribe came by a number. A search looks for slips in just these steps.
#[derive(Clone)]
pub(crate) enum ScribesWorking {
    /// He had only to write it.
    Copied,
    /// He did these steps, and wrote the value of the term.
    Steps(Vec<ScriptStep>, Term),
    /// He followed a kind's procedure with these values.
    Call(Arc<Procedure>, Vec<Number>),
}

/// A procedure that copies to columns of its own.
pub(crate) struct Procedure {
    pub name: String,
    /// What a script must `use` to have it.
    pub defined_in: String,
    pub columns: Vec<String>,
}

impl From<Number> for Term {
    fn from(number: Number) -> Term {
        Term::Number(number)
    }
}
