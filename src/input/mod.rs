//! What comes from outside: files, their encodings, the settings and limits of a run, and errors that point into a text.

mod encoding;
mod error;
mod files;
mod options;
mod read;
mod remedy;
mod source;
mod stack;
mod witness;

pub(crate) use encoding::{BAD_BYTE, decode};
pub use error::{Error, Pointed, Result};
pub(crate) use error::{gather, is_direction_control, nearest, printable};
pub use files::{Disk, Files, MemoryFiles, PathKind};
pub use options::{Interrupt, Limits, Notation, Options, Spelling};
pub(crate) use options::{MAX_EXPRESSION_DEPTH, MAX_NESTING};
pub(crate) use read::{STANDARD_INPUT, missing_file, read_file, read_standard_input};
pub(crate) use remedy::Wording;
pub use remedy::{Limit, Remedy};
pub use source::Source;
pub(crate) use source::{EXPRESSION, Span};
pub(crate) use stack::{MOST_STACK_MEGABYTES, is_stack_full, with_room};
pub(crate) use witness::{Witness, sha256};
