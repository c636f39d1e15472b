//! How a driver follows the working as the machine makes it.

use crate::number::Number;
use crate::slip::{Action, Pair};

/// Each method is told of something that has just happened.
pub(crate) trait Observer {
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
