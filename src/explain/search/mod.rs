//! Finds the accounts of one scene. The `walk` does it quickly, and `plain` slowly, as the tests' oracle.

pub(super) mod accounts;
pub(super) mod bound;
pub(super) mod meter;
pub(super) mod plain;
pub(super) mod replay;
pub(super) mod singles;
pub(super) mod walk;
