//! Chooses the words and tables for each block of a report.

mod accounts;
mod blocks;
mod checked;
mod colophon;
mod comparison;
mod explanations;
mod hypotheses;
mod ranges;
mod shared;
mod weighing;

pub(super) use blocks::{clean_table, closing, document, joined, parts};
pub(super) use checked::{checked_name, checked_summary, doubt_sentence, finding_sentence, outcome};
pub(super) use colophon::colophon;
pub(super) use comparison::{comparison_summary, row_label};
pub(super) use explanations::explanations;
pub(super) use hypotheses::{RANGE_COLUMNS, hypotheses_table, hypothesis};
pub(super) use weighing::weighing_table;
