//! Where a slip can happen, and what can come of it.

use std::sync::Arc;

use super::cost::Cost;
use super::kind::Kind;
use crate::measure::Measure;
use crate::number::{Number, Places};
use crate::syntax::tree::{Side, Sides};
use crate::syntax::verb::{Formula, Operand, Operator, Verb};

/// No scribe wrote a number half as long. Longer ones admit no slips in their places.
pub(super) const MOST_PLACES: usize = 60;

/// Something for each column of the working.
pub(crate) type Pair = [Option<Number>; 2];

/// A step as it was done, with its operands worked out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Action {
    pub verb: Verb,
    /// The operand for each column that it reached. A verb with no operand has 1.
    pub by: Pair,
    /// Whether the script called the column `it`.
    pub is_lone: bool,
}

impl Action {
    /// The same step on these columns alone.
    pub fn on(&self, sides: Sides) -> Action {
        let by = Side::BOTH.map(|side| if sides.has(side) { self.by[side as usize].clone() } else { None });
        Action { by, ..*self }
    }

    /// A step with no operand.
    pub fn plain(verb: Verb, sides: Sides) -> Action {
        Action { verb, by: [Some(Number::ONE), Some(Number::ONE)], is_lone: false }.on(sides)
    }

    pub fn sides(&self) -> Sides {
        match self.by {
            [Some(_), None] if self.is_lone => Sides::Lone,
            [Some(_), None] => Sides::One(Side::Left),
            [None, Some(_)] => Sides::One(Side::Right),
            _ => Sides::Both,
        }
    }
}

/// What a value is used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The operand of a `multiply` step.
    Multiplier,
    Factor,
    Term,
    /// Taken, named, or handed to a function.
    Operand,
    /// What a step leaves in a column.
    Result,
    Copied,
    /// The count of a `repeat`.
    Rounds,
}

impl Role {
    /// The role of a step's operand.
    pub fn of_operand(verb: Verb) -> Role {
        match verb.formula() {
            Formula::Arithmetic(Operator::Times, Operand::Given) => Role::Multiplier,
            Formula::Quotient => Role::Operand,
            _ => Role::Term,
        }
    }
}

/// How a value was made.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    Read,
    Sum(Number, Number),
    Difference(Number, Number),
    Product(Number, Number),
    Square(Number),
    Double(Number),
    Half(Number),
    Root(Number),
    Reciprocal(Number),
    Measured(Arc<Derivation>),
}

/// How a value was made from measures, or a measure from a number. `table` is the one that the script names.
#[derive(Debug)]
pub(crate) enum Derivation {
    LookUp { measure: Arc<Measure>, table: Option<Arc<String>> },
    ReadOff { number: Number, near: Arc<Measure>, table: Option<Arc<String>> },
    Sum(Vec<Arc<Measure>>),
    Difference(Arc<Measure>, Arc<Measure>),
}

#[derive(Clone, Debug)]
pub(crate) enum Site {
    /// `others` are the values that could be copied in its place.
    Value { value: Number, role: Role, origin: Origin, side: Option<Side>, others: Vec<Number> },
    /// A measure has been read or worked out.
    Measure { value: Arc<Measure>, role: Role, origin: Origin },
    /// A step is about to be done.
    Step { verb: Verb, sides: Sides },
    /// A procedure is about to be followed.
    Call(String),
    /// A step has been done.
    After(Action),
    /// A loop has ended, and this was its last round.
    LoopEnd(Vec<Action>),
    /// These places are about to be written on the clean tablet.
    Writing(Places),
}

/// A [`Site::Value`] as the catalogue's functions see it.
pub(super) struct ValueSite<'a> {
    pub value: &'a Number,
    /// The value without its scale.
    pub floating: Number,
    pub role: Role,
    pub origin: &'a Origin,
    pub others: &'a [Number],
    pub neighbours: &'a Neighbours,
}

impl ValueSite<'_> {
    pub fn multiplies(&self) -> bool {
        matches!(self.role, Role::Multiplier | Role::Factor)
    }

    pub fn is_too_long(&self) -> bool {
        self.value.size() > MOST_PLACES as u64
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Outcome {
    /// This value, in place of the right one.
    Value(Number),
    /// This measure, in place of the right one.
    Measure(Arc<Measure>),
    Skip,
    Only(Side),
    /// This verb, in place of the right one.
    Verb(Verb),
    /// These steps as well, so many times.
    More {
        round: Vec<Action>,
        times: u8,
    },
}

/// One slip that a site admits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Offer {
    pub kind: Kind,
    pub cost: Cost,
    pub outcome: Outcome,
}

/// The values of the rows above and below, in floating form.
#[derive(Clone, Debug, Default)]
pub(crate) struct Neighbours {
    /// Those that a row names or takes: what a scribe would look up.
    pub given: Vec<Number>,
    /// Its other lines and its cells.
    pub worked: Vec<Number>,
    /// The wrong cells of any earlier rows.
    pub wrong: Vec<WrongCell>,
}

/// A cell that the clay has wrong.
#[derive(Clone, Debug)]
pub(crate) struct WrongCell {
    /// Its row in the real tablet.
    pub row: usize,
    /// In floating form.
    pub right: Number,
    /// At the power of sixty that brings it nearest to `right`.
    pub written: Number,
}

impl Origin {
    pub fn derivation(&self) -> Option<&Derivation> {
        if let Origin::Measured(derivation) = self { Some(derivation) } else { None }
    }

    /// The origin of what a step makes of `value`. One that no slip of arithmetic knows counts as read.
    pub fn of(verb: Verb, value: &Number, by: &Number) -> Origin {
        match verb.formula() {
            Formula::Arithmetic(operator, operand) => Origin::of_arithmetic(operator, value.clone(), operand, by),
            Formula::Root(2) => Origin::Root(value.clone()),
            Formula::Reciprocal => Origin::Reciprocal(value.clone()),
            Formula::Quotient => {
                by.reciprocal().map_or(Origin::Read, |inverse| Origin::Product(value.clone(), inverse))
            }
            Formula::Remainder => Origin::Difference(by.clone(), value.clone()),
            Formula::Root(_) | Formula::Swap => Origin::Read,
        }
    }

    fn of_arithmetic(operator: Operator, value: Number, operand: Operand, given: &Number) -> Origin {
        let other = match &operand {
            Operand::Given => given.clone(),
            Operand::Itself => value.clone(),
            Operand::Constant(constant) => constant.clone(),
        };
        match (operator, operand) {
            (Operator::Times, Operand::Itself) => Origin::Square(value),
            (Operator::Times, Operand::Constant(factor)) if factor == Number::HALF => Origin::Half(value),
            (Operator::Times, Operand::Constant(factor)) if factor == Number::TWO => Origin::Double(value),
            (Operator::Times, _) => Origin::Product(value, other),
            (Operator::Plus, _) => Origin::Sum(value, other),
            (Operator::Minus, _) => Origin::Difference(value, other),
            (Operator::Over | Operator::Power, _) => Origin::Read,
        }
    }

    /// The origin of the same places, so many powers of sixty higher.
    pub fn shifted(self, places: i64) -> Origin {
        match self {
            Origin::Sum(a, b) => Origin::Sum(a.shifted(places), b.shifted(places)),
            Origin::Difference(a, b) => Origin::Difference(a.shifted(places), b.shifted(places)),
            Origin::Product(a, b) => Origin::Product(a.shifted(places), b),
            Origin::Square(a) => Origin::Square(a.shifted(places / 2)),
            Origin::Double(a) => Origin::Double(a.shifted(places)),
            Origin::Half(a) => Origin::Half(a.shifted(places)),
            other => other,
        }
    }
}
