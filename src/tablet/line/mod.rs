//! Reads one line or cell, in whichever format it stands, with `grammar/`'s rules for numerals and marks.

pub(super) mod brackets;
pub(super) mod degrees;
pub(super) mod grammar;
pub(super) mod marked;
pub(super) mod numeral;
pub(super) mod signs;
pub(super) mod tokens;
