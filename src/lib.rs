//! Exact sexagesimal arithmetic, scribal procedures, and the search for a scribe's slips.
//!
//! Parse and print a [`Number`], [`run`] a script, and read its [`Report`]:
//!
//! ```
//! use takiltum::{Number, Options, Source};
//!
//! let r: Number = "2;15".parse()?;
//! assert_eq!(r.reciprocal().unwrap().to_string(), "0;26 40");
//!
//! let script = "
//!     let r = 2;05
//!     take (r - igi r) / 2 and (r + igi r) / 2
//!     clear common factors
//!     copy left to II
//!     copy right to III
//!     compare with plimpton322";
//! let report = takiltum::run(&Source::new("row 9", script), &Options::default())?;
//!
//! let finding = &report.findings[0];
//! assert_eq!((finding.row.as_str(), finding.column.as_str()), ("9", "II"));
//! assert_eq!(finding.computed.to_string(), "8 01");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`explain`] searches for the slips behind each finding, [`check`] recomputes transliterations,
//! and [`render::render`] writes any report in any format. An [`Error`] is a miette diagnostic.
//!
//! Files are read through [`Options::files`], which is the [`Disk`] unless you set it to [`MemoryFiles`]
//! or to [`Files`] of your own. With `default-features = false`, the command's crates are not built.

#![warn(missing_docs)]

pub mod bundled;
mod check;
mod compile;
mod explain;
mod fit;
mod input;
mod machine;
mod measure;
mod number;
mod prompt;
pub mod render;
pub mod report;
mod run;
mod session;
mod slip;
mod syntax;
mod tablet;

pub use bundled::open_script;
pub use check::{Check, check, restore, transcribe};
pub use explain::Search;
pub use fit::{Fitted, fit, fit_trial};
pub use input::{
    Disk, Error, Files, Interrupt, Limit, Limits, MemoryFiles, Options, PathKind, Pointed, Remedy, Result, Source,
    Spelling,
};
pub use number::{Notation, Number, Phrase, ReadError};
pub use prompt::{Completions, Prompt, Taken, Terminal};
pub use report::Report;
pub use session::{Job, Outline, Session, evaluate, explain, measure, open_script_or_question, question, run, weigh};
pub use slip::{Cost, Kind};
pub use syntax::tree::Verb;
pub use tablet::{Place, Reading, State};
