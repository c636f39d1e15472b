//! Recognises the texts that are made of measures: the school tables, the lists, and the exercises on a square.
//!
//! `lines` reads each line as a measure with or without a number. `runs` parts those with numbers into tables, by
//! the fewest false lines and changes of table, and `tables` gives the claims of each. `lists` reads those without by their order,
//! and `squares` finds its own. `period` first asks which period's units the text fits, so that none is accused under
//! another's.

mod further;
mod lines;
mod lists;
mod period;
mod runs;
mod squares;
mod survey;
mod tables;

pub(super) use period::recognise;
pub(super) use squares::Squares;
