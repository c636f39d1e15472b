//! Exact numbers: arithmetic, regular numbers, and their sexagesimal spellings.
//!
//! A number is kept as `core × 2^a × 3^b × 5^c`, where the core has no factor 2, 3 or 5. Products,
//! reciprocals and floating forms then need no gcd, a regular number of any usual size stays off
//! the heap, and equal numbers have equal parts. 1;24 is 7/5, so it has the core 7 and the powers 0, 0 and -1.
//!
//! `storage` defines the type. Each operation in `arithmetic` tries `small`, in machine integers, and
//! falls back on `large`. `quick` is a still narrower form, for the inner loops of a script.

mod arithmetic;
mod batch;
pub(crate) mod cuneiform;
mod decimal;
pub(crate) mod degrees;
mod factors;
mod large;
mod phrase;
mod places;
mod powers;
mod print;
mod quick;
mod read;
mod regular;
mod size;
mod small;
mod storage;

pub(crate) use batch::{Batch, Integers, UNKNOWN};
pub use phrase::Phrase;
pub(crate) use phrase::{counted, grouped, phrase};
pub(crate) use places::Places;
pub use print::Notation;
pub(crate) use print::spell_places;
pub(crate) use quick::QuickNumber;
pub use read::ReadError;
pub(crate) use regular::{count_regulars, regulars};
pub use storage::Number;
