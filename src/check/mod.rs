//! Recomputes transliterations.
//!
//! A *recogniser* knows one genre of text. It reads lines and gives `Claim`s: this written number should be that one,
//! by this working, and the text is so sure to mean it. It accuses nobody. `assess` alone makes agreements, doubts and
//! findings of claims, has `blame` say whose error each is, and follows what was carried. `script` writes claims in the
//! language, which is all that `--explain`, `fit` and `transcribe` need of a genre.
//!
//! Take the line `3 1.16` among the multiples of 25. The recogniser of tables claims that `3` should be 3, and that
//! `1.16` should be 1 15, by `multiplication(25, 3)`. Nothing in the edition marks the second, and the recogniser knows
//! no other reading of the line, so `assess` makes it an unmarked finding. Its script works that line and the two beside
//! it, and compares them with the clay. `search` hands that script to `explain`.
//!
//! `request` finds the files, and `checker` takes each text through the recognisers and into the report.

mod assess;
mod assessed;
mod blame;
mod checker;
mod claim;
mod measure;
mod recognise;
mod recognised;
mod request;
mod restore;
mod script;
mod search;
mod shared;
mod transcribe;

pub(crate) use assessed::{Accusation, Assessed};
pub(crate) use checker::Checker;
pub use checker::check;
pub use request::Check;
pub use restore::restore;
pub(crate) use script::{Script, Term};
pub use transcribe::transcribe;
