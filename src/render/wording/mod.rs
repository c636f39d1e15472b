//! Chooses the words and tables for each block of a report.

mod accounts;
mod blocks;
mod checked;
mod comparison;
mod ranges;

pub(super) use accounts::{explanations, hypothesis, rivals_table};
pub(super) use blocks::{clean_table, document, joined, parts};
pub(super) use checked::{checked_name, checked_summary, closing, doubt_sentence, finding_sentence, outcome};
pub(super) use comparison::{comparison_summary, row_label};
