//! What a run, a check or a search has found. Every output format is drawn from this.

mod chance;
mod checked;
mod claims;
mod colophon;
mod comparison;
mod contents;
mod explanation;
mod figure;
mod finding;
mod hypothesis;
mod problem;
mod provenance;
pub(crate) mod rounding;
mod shared;
mod table;
mod telling;
mod weighing;
mod working;

pub use chance::{Chance, Method};
pub use checked::{CheckedLine, CheckedText, Remark, Stretch};
pub use claims::AssessedClaim;
pub(crate) use colophon::BUNDLED;
pub use colophon::{Colophon, Input, command_line};
pub use comparison::{Agreement, ComparedCell, ComparedRow, Comparison, Standing};
pub use contents::{Block, Report};
pub use explanation::{Coverage, Explanation, Slip};
pub use figure::{Drawing, Figure, Point};
pub use finding::{Blame, Carried, Doubt, Finding, Stage};
pub use hypothesis::{Hypothesis, HypothesisCell, Verdict};
pub use problem::{IdleNumber, NumberCount, Problem, ProblemLine, ProblemStep};
pub(crate) use provenance::Provenance;
pub use shared::{Attestation, SharedError};
pub use table::{Entry, Table};
pub use weighing::{WeighedProcedure, WeighedRow, Weighing};
pub(crate) use working::Factors;
pub use working::{Aside, Label, Line, Working};

pub use crate::slip::{Partial, Stack};
