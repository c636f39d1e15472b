//! What every format is read into: texts, lines, runs of numerals, and readings with their marks.

pub(super) mod demand;
pub(super) mod pattern;
pub(super) mod reading;
pub(super) mod roman;
pub(super) mod run;
pub(super) mod sign;
pub(super) mod size;
pub(super) mod spelling;
pub(super) mod text;
pub(super) mod words;
