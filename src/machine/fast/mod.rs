//! First tries that give the evaluator's answer sooner, or else give up and leave the work to it.

pub(super) mod quick;
pub(super) mod remembered;
pub(super) mod sieve;
