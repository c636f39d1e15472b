//! Text to tree. pest's `Rule` never leaves this folder.
//!
//! Parsing starts in `entry`. `lines` cuts the source into the texts of statements, the grammar reads each
//! alone, `statement` and `expression` build its tree, and `blocks` nests the statements. Where the grammar
//! fails, `complaint` says why. A new step of the language is added in `verb`.

mod blocks;
mod commas;
mod complaint;
mod entry;
mod expression;
mod fractions;
mod grammar;
mod lines;
mod parser;
mod portable;
mod scan;
mod statement;
mod steps;
mod text;
pub(crate) mod tree;
pub(crate) mod verb;
mod words;

pub(crate) use complaint::{mended_step, misspelt_step};
pub(crate) use parser::Parser;
pub(crate) use words::{is_reserved, keywords};

#[cfg(test)]
mod tests;
