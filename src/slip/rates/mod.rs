//! How often each kind of slip happens, what those rates rest on, and the file that says so.

mod file;
mod ground;
mod name;
mod set;

pub(crate) use ground::{Ground, LEAST_SEEN, RESAMPLES, middle_range};
pub(crate) use name::RateName;
pub(crate) use set::{ByKind, LEAST_BLIND_SHARE, Rates};
