//! Follows the evaluator for whoever needs more than a value: the sites of slips, and the arithmetic of a working.

pub(super) mod marks;
pub(super) mod measure_sites;
pub(super) mod observer;
pub(super) mod reckoning;
pub(super) mod sites;
