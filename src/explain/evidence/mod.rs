//! Decides how far a search must go, and gives what it finds its probability. docs/evidence.md has the model.

pub(super) mod inquiry;
pub(super) mod probability;
pub(super) mod stories;
mod untried;
pub(super) mod worth;
