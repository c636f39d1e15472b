//! Text to tree. pest's `Rule` never leaves this folder.
//!
//! Parsing starts in `entry`. `lines` cuts the source into the texts of statements, the grammar reads each
//! alone, `statement` and `expression` build its tree, and `blocks` nests the statements. Where the grammar
//! fails, `complaint` says why, and `suggest` what to write.
//! A new step of the language is added in `verb`.

mod blocks;
mod commas;
mod complaint;
mod entry;
mod expression;
mod fractions;
mod grammar;
mod inside;
mod lines;
mod measures;
mod parser;
mod portable;
mod scan;
pub(crate) mod spelling;
mod statement;
mod steps;
mod suggest;
mod text;
pub(crate) mod tree;
pub(crate) mod verb;
mod words;

pub(crate) use complaint::{misspelt_step, step_usage};
pub(crate) use parser::Parser;
pub(crate) use suggest::{Names, reworded_value, suggest_expression, suggest_statement};
pub(crate) use words::{is_reserved, keywords};

#[cfg(test)]
mod tests;
