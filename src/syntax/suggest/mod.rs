//! Finds the line to type in place of one that the language does not have.
//!
//! `phrases` lists what people write, each with what the language says for it. `tokens` cuts the line up, `matcher`
//! fits the phrases to it, and `line` keeps what the grammar can read. So `Append 0;45 to half of 1.` fits
//! `append X to Y`, its `Y` fits `half of X`, and the hint is `take 1 / 2 + 0;45`.
//!
//! A suggestion is only ever shown. Nothing is run on a guess.

mod brackets;
mod line;
mod matcher;
mod numbers;
mod phrases;
mod tokens;

pub(crate) use line::{reworded_value, suggest_expression, suggest_statement};
pub(crate) use matcher::Names;
