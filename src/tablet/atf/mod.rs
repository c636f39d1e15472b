//! Reads ATF, and prose that is pasted from a book.

pub(super) mod bare_labels;
pub(super) mod draft;
pub(super) mod label;
pub(super) mod structure;
