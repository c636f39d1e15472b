//! The parser of one line or cell.

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/atf.pest"]
pub(crate) struct AtfGrammar;
