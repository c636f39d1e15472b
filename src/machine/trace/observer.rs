//! How a driver follows the working as the machine makes it.

use super::reckoning::Reckoning;
use crate::number::Number;
use crate::slip::{Action, Pair};
use crate::syntax::tree::Side;

/// What an expression has been worked out for.
pub(crate) enum Purpose<'a> {
    Taken(Side),
    /// For the step that comes next, on these columns.
    Operand([bool; 2]),
    /// By `let` or `keep`.
    Named(&'a str),
    /// As a procedure's value of this name.
    Handed(&'a str),
    Copied {
        column: usize,
        name: String,
        written: &'a Number,
    },
}

/// Each method is told of something that has just happened.
pub(crate) trait Observer {
    /// Whether it wants to be told of the arithmetic in a step, or in another statement. That is slow.
    #[inline(always)]
    fn follows_arithmetic(&self, _is_in_step: bool) -> bool {
        false
    }

    /// An expression has been worked out, in the prelude or in a user's own text.
    fn reckoned(&mut self, _purpose: Purpose<'_>, _reckoning: Option<Reckoning>, _is_in_prelude: bool) {}

    /// A number has been named, or handed to a procedure or to a loop's round.
    fn given(&mut self, _number: &Number) {}

    /// A working has begun.
    fn taken(&mut self, _values: &Pair) {}

    /// A step has been done. `as_reciprocal` says of each operand whether the script gave it as one.
    fn stepped(&mut self, _before: &Pair, _action: &Action, _as_reciprocal: [bool; 2], _after: &Pair) {}

    /// A number has been written on the clean tablet.
    fn copied(&mut self, _number: &Number) {}
}

/// For a run whose working nobody reads.
pub(crate) struct Unobserved;

impl Observer for Unobserved {}
