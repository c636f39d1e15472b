//! How the errors of one tablet weigh among several procedures for it.

use serde::Serialize;

/// One procedure's part in a weighing.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct WeighedProcedure {
    /// Its script's name.
    pub procedure: String,
    /// The probability that it is the true one, if one of these is and they start equal.
    pub share: f64,
    /// The lowest and the highest of nine in ten of the shares that the sample of real errors allows.
    pub share_range: [f64; 2],
    /// The same range for the common logarithm of its odds against the best of the others.
    pub log10_odds_range: [f64; 2],
    /// That range without the row that weighs most.
    pub log10_odds_range_without_heaviest_row: [f64; 2],
    /// Its share, if slips and blind errors are four times as rare.
    pub share_at_lower_rates: f64,
    /// The same, if they are four times as common.
    pub share_at_higher_rates: f64,
    /// The same, without the row that weighs most.
    pub share_without_heaviest_row: f64,
    /// The common logarithm of the probability of the clay under it.
    pub log10_probability: f64,
    /// Each row that was weighed.
    pub rows: Vec<WeighedRow>,
}

/// One row under one procedure.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct WeighedRow {
    /// The row's label.
    pub row: String,
    /// The common logarithm of the probability of its cells.
    pub log10_probability: f64,
    /// The columns that the procedure does not give.
    pub wrong: Vec<String>,
    /// What most probably went wrong: kinds of slip, and `blind error`.
    pub causes: Vec<&'static str>,
}

/// What a weighing covered. Its figures are in [`Report::weighing`](super::Report::weighing).
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Weighing {
    /// The tablet's name.
    pub tablet: String,
    /// The columns that every script copies.
    pub columns: Vec<String>,
    /// The rows that some script does not have.
    pub rows_left_out: Vec<String>,
    /// The row on which the procedures differ most, if they differ.
    pub heaviest_row: Option<String>,
    /// The most slips that were sought for one cell.
    pub slips: usize,
}
