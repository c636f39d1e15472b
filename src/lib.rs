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
mod conversion;
mod encoding;
mod error;
mod explain;
mod files;
mod input;
mod job;
mod machine;
mod measure;
mod number;
mod options;
mod phrase;
mod prompt;
pub mod render;
pub mod report;
mod rounding;
mod run;
mod script;
mod session;
mod slip;
mod source;
mod stack;
mod syntax;
mod tablet;

pub use check::{Check, Fitted, check, fit, restore, transcribe};
pub use conversion::measure;
pub use error::{Error, Pointed, Result};
pub use explain::Search;
pub use files::{Disk, Files, MemoryFiles, PathKind};
pub use job::{Job, evaluate, explain, run, weigh};
pub use number::{Notation, Number, ReadError};
pub use options::{Interrupt, Limits, Options, Spelling};
pub use phrase::Phrase;
pub use prompt::{Completions, Prompt, Taken, Terminal};
pub use report::Report;
pub use script::open_script;
pub use session::{Outline, Session};
pub use slip::{Cost, Kind};
pub use source::Source;
pub use syntax::tree::Verb;
pub use tablet::{Place, Reading, State};
