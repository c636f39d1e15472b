//! Works out which tables a text holds, and what each of their lines should say.
//!
//! A *kind* of table is a procedure in the language (`kinds`), with the forms in which its lines are
//! written (`forms`). A text's lines are reduced to a few words and runs of numerals (`rows`). To *solve* a
//! row under a kind is to try each way of cutting it into numbers and each value that those numbers or the
//! table's order suggest, and to keep the reading that leaves least to explain (`solve`, `solution`).
//!
//! A false accusation costs more than a line left unchecked, so a table must first show itself by lines
//! that are true. `find` goes in these steps:
//!
//! 1. From each free row, every kind and head is run forward. The run with most true lines is a *core*
//!    (`cores`). It ends where its count starts again, or where two rows are true under another rule.
//! 2. What is left may hold the closing lines of a multiplication table, or a remnant of two lines.
//! 3. Each core's false lines are solved again with the help of their neighbours, and it takes in the
//!    rows at its edges that belong (`grow`).
//! 4. Each false line is graded (`grade`). It is surely the table's if the order or its likeness to the right line
//!    vouches for it, and not surely if another reading of the text would make it right (`other_readings`).
//! 5. A line in words that is true by itself is a table of one line.
//!
//! `claims` then makes a claim of each number. Take these rows:
//!
//! ```text
//! 1 25 / 2 50 / 3 1.16 / 4 1.40 / 5 2.05 / 1 24
//! ```
//!
//! The first suggests multiplication by 25, under which four of the first five are true: the core. Its third
//! row may be read as 3 × 25 with one wedge too many, or as some other factor. Its neighbours expect 3, so the
//! first reading wins, and it is a finding. The last row is false under the rule too, but nothing expects
//! its factor, and it is the true first line of the table of 24. It is a doubt.

mod calculator;
mod claims;
mod cores;
mod find;
mod forms;
mod grade;
mod grow;
mod kinds;
mod order;
mod other_readings;
mod rows;
mod run_on;
mod solution;
mod solve;
mod stretch;

pub(super) use claims::recognise;
pub(in crate::check) use kinds::TableKinds;
