//! Writes scripts. `terms` has what they are made of, `builder` spells that in the language, and `replay` makes claims
//! into the scripts that a search, a fit or a reader needs.

mod builder;
pub(super) mod replay;
mod terms;

pub(crate) use builder::Script;
pub(crate) use terms::{Procedure, ScribesWorking, ScriptStep, Term};
