//! Measures: exact amounts of length, area, volume, bricks, capacity and weight.
//!
//! No factor stands here. `file` reads the lines of `data/measures.txt` or of a user's own, `build` makes a
//! [`System`] of them, and `choice` finds the one that is asked for. `tokens` and `read` turn a transliteration into
//! a [`Measure`], and `spell` and `metric` turn it back. `wedges` transliterates cuneiform, `sum` adds up the parts, and
//! `rivals` finds the spellings that have two readings. `arithmetic` combines measures, and `tables` goes between them and
//! floating numbers, as a scribe did.

mod amount;
mod arithmetic;
mod build;
mod choice;
mod file;
mod metric;
mod names;
mod parts;
mod quantity;
mod read;
mod rivals;
mod spell;
mod sum;
mod system;
mod tables;
mod tokens;
mod wedges;

pub(crate) use amount::{Amount, Measure};
pub(crate) use arithmetic::Reckoned;
pub(crate) use choice::{BUNDLED, bundled_systems, choose};
pub(crate) use names::{plain_name, without_diacritics};
pub(crate) use parts::UnitPart;
pub(crate) use quantity::Quantity;
pub(crate) use read::{possible_amounts, read, refuse_count};
pub(crate) use system::{SchoolTable, System};
pub(crate) use tokens::{extent, is_bare_fraction};
pub(crate) use wedges::has_wedges;
