//! A product as it is worked the long way, and the slips inside it.
//!
//! One factor is taken apart into its places. Each place times the other factor, which stays whole, is a *partial
//! product*. Each of those is made of *small products*, one place times one place, with carries between them. The
//! partial products are set under one another, each a place further right, and added up.
//!
//! So 2 05 × 1 12 is 2 × 1 12 = 2 24 above 5 × 1 12 = 6 00, which make 2 30 00. In the second line, the small product
//! 5 × 12 = 1 00 carries 1 into 5 × 1.
//!
//! `long` has the arithmetic, and lists the slips. `stack` sets a product out, `words` tells a slip, and `named` finds
//! the slip that a script names.

mod long;
mod named;
mod stack;
mod words;

pub(super) use long::slips_inside;
pub(crate) use named::{NamedFault, NamedSlip, named_slips};
pub use stack::{Partial, Stack};
pub(crate) use words::Telling;
pub(super) use words::tell;
