//! The evaluator. It alone says what each instruction and expression means, and it reports every fault.

pub(super) mod arithmetic;
pub(super) mod builtins;
pub(super) mod digits;
mod expression;
pub(super) mod instructions;
pub(super) mod lists;
pub(super) mod measures;
pub(super) mod steps;
