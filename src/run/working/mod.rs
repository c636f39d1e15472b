//! Writes the working down as the machine makes it: the `recorder` its lines, the `narrator` their names and `asides`.

pub(super) mod asides;
pub(super) mod formula;
pub(super) mod narrator;
pub(super) mod products;
pub(super) mod recorder;
pub(super) mod spread;
