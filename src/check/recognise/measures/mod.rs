//! Checks the texts that are made of measures: the school tables, the lists, and the exercises on a square.
//!
//! `lines` reads each line as a measure with or without a number. `runs` parts those with numbers into tables, by
//! the fewest false lines and changes of table, and `tables` judges each. `lists` judges those without by their order,
//! and `squares` finds its own. `judge` first asks which period's units the text fits, so that none is accused under
//! another's.

mod further;
mod judge;
mod lines;
mod lists;
mod runs;
mod squares;
mod tables;
mod writer;

pub(in crate::check) use judge::judge;
pub(in crate::check) use lines::Written;
