//! Reads workbooks, CSV and pasted tables. `xlsx` and `delimited` give raw cells, and `assemble` makes a text of them.

pub(super) mod aligned;
pub(super) mod assemble;
pub(super) mod cell;
pub(super) mod delimited;
pub(super) mod ditto;
pub(super) mod number_format;
pub(super) mod quoted;
pub(super) mod raw;
pub(super) mod xlsx;
