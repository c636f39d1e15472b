//! The catalogue of slips, written once for both hypotheses and the search.
//!
//! A run passes *sites*: a value is read or computed, a step is about to be done, a loop has ended.
//! [`offers`] lists every slip that can happen at a site, with its kind, its cost and its outcome.
//! The search tries the offers. A hypothesis has its marks named by finding the offer that they match.
//!
//! To add a kind, see `catalogue.rs`. The functions that it names are kept by family, in `writing.rs`,
//! `arithmetic.rs`, `product/`, `operands.rs`, `copying.rs`, `lookup.rs`, `measures.rs` and `steps.rs`. [`tell()`] words a slip from its site and
//! its outcome, so a new kind needs no sentence of its own.

mod arithmetic;
mod blind;
mod catalogue;
mod copying;
mod cost;
mod facts;
mod kind;
mod likelihood;
mod lookup;
mod measures;
mod miswritings;
mod offers;
mod operands;
mod product;
mod rates;
mod site;
mod steps;
mod tell;
mod units;
mod writing;

pub(crate) use blind::{BlindChances, BlindWay, ByWay};
pub use cost::Cost;
pub(crate) use facts::SlipFacts;
pub use kind::Kind;
pub(crate) use likelihood::{Likelihood, RateProduct};
pub(crate) use miswritings::{Wanted, are_near, miswritings, possible_originals};
pub(crate) use offers::{exposure, may_offer, offers, writing_offers};
pub(crate) use product::{NamedFault, NamedSlip, Telling, named_slips};
pub use product::{Partial, Stack};
pub(crate) use rates::{ByKind, Ground, LEAST_BLIND_SHARE, LEAST_SEEN, RESAMPLES, RateName, Rates, middle_range};
pub(crate) use site::{Action, Derivation, Neighbours, Offer, Origin, Outcome, Pair, Role, Site, WrongCell};
pub(crate) use tell::{tell, tell_offer, tell_wrong_result};
pub(crate) use writing::wedges_between;
