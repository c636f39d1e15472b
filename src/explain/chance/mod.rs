//! The chance of an explanation: the part of all wrong readings that slips as cheap as its own would reach.

pub(super) mod census;
pub(super) mod curve;
pub(super) mod estimate;
