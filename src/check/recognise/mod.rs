//! One module for each genre of text.

pub(super) mod measures;
pub(super) mod problems;
pub(super) mod tables;
