//! A script as it was written. Names are still names here.

pub(crate) use super::verb::Operator;
pub use super::verb::Verb;
use crate::input::Span;
use crate::measure::Quantity;
use crate::number::{Number, Places};

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
}

/// A column of the working. Its value indexes a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Left, Side::Right];

    pub fn word(self) -> &'static str {
        match self {
            Side::Left => "left",
            Side::Right => "right",
        }
    }
}

/// The columns that a step names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sides {
    One(Side),
    Both,
    /// The left, in a working that must have no other.
    Lone,
}

impl Sides {
    pub fn has(self, side: Side) -> bool {
        match self {
            Sides::One(only) => side == only,
            Sides::Both => true,
            Sides::Lone => side == Side::Left,
        }
    }

    pub fn word(self) -> &'static str {
        match self {
            Sides::One(side) => side.word(),
            Sides::Both => "both",
            Sides::Lone => "it",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Matches,
}

impl Relation {
    pub fn sign(self) -> &'static str {
        match self {
            Relation::Equal => "=",
            Relation::Unequal => "≠",
            Relation::Less => "<",
            Relation::AtMost => "≤",
            Relation::Greater => ">",
            Relation::AtLeast => "≥",
            Relation::Matches => "matches",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub span: Span,
    pub form: Form,
}

type Inner = Box<Expression>;

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Number(Number),
    /// As it was typed.
    Measure(String),
    /// `of area` and its like.
    Of(Inner, Quantity),
    Text(String),
    Name(String),
    Side(Side),
    /// The only column, in `keep it`. In an expression `it` is a name, which a script may have for its own.
    It,
    Negative(Inner),
    Reciprocal(Inner),
    Not(Inner),
    Arithmetic(Operator, Inner, Inner),
    Relation(Relation, Inner, Inner),
    And(Inner, Inner),
    Or(Inner, Inner),
    Choice {
        condition: Inner,
        then: Inner,
        otherwise: Inner,
    },
    Call(Name, Vec<Expression>),
    List(Vec<Expression>),
    Comprehension {
        item: Inner,
        sources: Vec<(Name, Expression)>,
        filter: Option<Inner>,
        key: Option<Inner>,
    },
    Item {
        list: Inner,
        index: Inner,
    },
    Cell {
        tablet: TabletName,
        row: Inner,
        column: Name,
    },
    Instead {
        done: Inner,
        meant: Inner,
        claim: Option<Name>,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct TabletName {
    pub name: Name,
    pub is_path: bool,
}

/// How a comparison takes its tablet.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct View {
    /// Whether sizes and signs count.
    pub is_exact: bool,
    /// The labels of the first and the last line, if only those between them are taken.
    pub lines: Option<[String; 2]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    /// Its first line.
    pub span: Span,
    pub does: Does,
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub verb: Verb,
    pub sides: Sides,
    /// None, one for all its sides, or the left's and the right's.
    pub operands: Vec<Expression>,
    pub gettings: Vec<Getting>,
}

/// A result that a step is marked as getting.
#[derive(Clone, Debug)]
pub(crate) struct Getting {
    pub span: Span,
    pub side: Side,
    /// The wrong result, or else the numbers that say where `inside` lies.
    pub values: Vec<Expression>,
    /// The slip inside the step's product, if the mark names one and gives no result.
    pub inside: Option<InnerFault>,
    pub claim: Option<Name>,
}

/// A slip inside a product, as a script names it. A shift is a power of sixty: -1 to the right, and 1 to the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InnerFault {
    Shifted(i64),
    ShiftedOnward(i64),
    LeftOut,
    CountedTwice,
    CarryLost,
    CarryAdded,
    TableLine,
    /// The shift is that of the second block.
    Blocks(i64),
}

/// The form in which `print working` sets a working out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WorkingForm {
    Plain,
    InWords,
    WithPartials,
}

#[derive(Clone, Debug)]
pub(crate) struct Misreading {
    pub span: Span,
    pub from: Places,
    pub to: Places,
    pub claim: Option<Name>,
}

/// What `draw` can draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Points,
    Line,
    Bars,
    Rectangle,
    Label,
    Axes,
}

#[derive(Clone, Debug)]
pub(crate) enum Body {
    Function(Expression),
    Procedure(Vec<Statement>),
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Body,
    /// `Some` for a kind of table: its lines `called`, `written`, `guess`, `order` and `opens`.
    pub declarations: Option<Vec<(Name, Vec<Expression>)>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Does {
    Take(Vec<Expression>),
    Step(Step),
    /// `write` keeps the value as it is, where `copy` takes its floating form.
    Copy {
        value: Expression,
        column: Option<Name>,
        misreadings: Vec<Misreading>,
        exact: bool,
    },
    NextRow,
    Let(Name, Expression),
    Invoke(Name, Vec<Expression>),
    /// A bare expression, which may yet turn out to name a procedure.
    Bare(Expression),
    /// Words with two readings: `own` if the script has a procedure of this title, and `otherwise` if not.
    Either {
        title: Name,
        own: Box<Statement>,
        otherwise: Box<Statement>,
    },
    /// `needlessly` has no `meant`, and `forget to` no `done`.
    Marked {
        done: Option<Box<Statement>>,
        meant: Option<Box<Statement>>,
        claim: Option<Name>,
    },
    If {
        condition: Expression,
        then: Vec<Statement>,
        otherwise: Vec<Statement>,
    },
    While(Expression, Vec<Statement>),
    Repeat(Expression, Vec<Statement>),
    For(Name, Expression, Vec<Statement>),
    Define(Box<Definition>),
    Use(Name),
    /// Names the system of measures, which the compiler has loaded before the script was parsed.
    Measures,
    /// A tablet given in the script: its name, and where its rows stand.
    Tablet(Name, Span),
    Hypothesis {
        name: String,
        tablet: TabletName,
        row: Expression,
        /// The script for the whole tablet, of which it claims to be an account.
        following: Option<Name>,
        body: Vec<Statement>,
    },
    Show(Vec<Expression>),
    Say(Vec<Expression>),
    Heading(Vec<Expression>),
    Expect(Expression),
    Compare {
        tablet: TabletName,
        view: View,
        quietly: bool,
    },
    PrintTablet,
    PrintWorking(WorkingForm),
    NewTablet,
    Figure(String, Vec<Statement>),
    Draw(Shape, Vec<Expression>),
}

impl Expression {
    /// Whether this expression or any inside it passes the test.
    pub fn any(&self, test: &impl Fn(&Form) -> bool) -> bool {
        let inner: Vec<&Expression> = match &self.form {
            Form::Number(_) | Form::Measure(_) | Form::Text(_) | Form::Name(_) | Form::Side(_) | Form::It => Vec::new(),
            Form::Negative(a) | Form::Reciprocal(a) | Form::Not(a) | Form::Of(a, _) | Form::Cell { row: a, .. } => {
                vec![a]
            }
            Form::Arithmetic(_, a, b) | Form::Relation(_, a, b) | Form::And(a, b) | Form::Or(a, b) => vec![a, b],
            Form::Item { list: a, index: b } | Form::Instead { done: a, meant: b, .. } => vec![a, b],
            Form::Choice { condition, then, otherwise } => vec![condition, then, otherwise],
            Form::Call(_, items) | Form::List(items) => items.iter().collect(),
            Form::Comprehension { item, sources, filter, key } => {
                let clauses = [Some(item), filter.as_ref(), key.as_ref()].into_iter().flatten().map(|clause| &**clause);
                clauses.chain(sources.iter().map(|(_, list)| list)).collect()
            }
        };
        test(&self.form) || inner.into_iter().any(|expression| expression.any(test))
    }
}

impl Statement {
    /// Calls `see` with this statement and each one in its blocks, but not those of a definition.
    pub fn visit<'a>(&'a self, see: &mut impl FnMut(&'a Does)) {
        see(&self.does);
        for inner in self.inner_statements() {
            inner.visit(see);
        }
    }

    fn inner_statements(&self) -> Vec<&Statement> {
        match &self.does {
            Does::Marked { done, meant, .. } => done.as_deref().into_iter().chain(meant.as_deref()).collect(),
            Does::Either { own, .. } => vec![own],
            Does::If { then, otherwise, .. } => then.iter().chain(otherwise).collect(),
            Does::While(_, body)
            | Does::Repeat(_, body)
            | Does::For(_, _, body)
            | Does::Figure(_, body)
            | Does::Hypothesis { body, .. } => body.iter().collect(),
            _ => Vec::new(),
        }
    }
}
