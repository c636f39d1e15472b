//! What every stage of parsing needs to know of the source.

use std::sync::Arc;

use crate::input::Source;
use crate::measure::System;
use crate::number::Notation;

/// A source to be parsed. `file` is the number that its spans will carry.
#[derive(Clone, Copy)]
pub(crate) struct Parser<'a> {
    pub source: &'a Source,
    pub file: u32,
    pub notation: Option<Notation>,
    /// The systems of measures that are in use, whose units may be a user's own.
    pub systems: &'a [Arc<System>],
}
