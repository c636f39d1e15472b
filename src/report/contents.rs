//! The report itself, and the blocks that it shows.

use serde::Serialize;

use super::checked::CheckedText;
use super::claims::with_claims;
use super::colophon::Colophon;
use super::comparison::Comparison;
use super::figure::Figure;
use super::finding::{Doubt, Finding};
use super::hypothesis::Hypothesis;
use super::shared::SharedError;
use super::table::Table;
use super::weighing::{WeighedProcedure, Weighing};
use super::working::Working;
use crate::input::Error;
use crate::number::Phrase;

/// The result of [`run`](crate::run), [`check`](crate::check) or [`explain`](crate::explain).
/// It serialises as the command's JSON.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// What was run or checked.
    pub title: String,
    /// A script's first line, if that is a comment.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub full_title: Option<String>,
    /// Whether the script is a bundled program. Text gives the full title of these alone.
    #[serde(skip)]
    pub is_bundled: bool,
    /// Each number on clay that the arithmetic contradicts.
    pub findings: Vec<Finding>,
    /// From `check`: each number that does not fit its table, but may be right under another reading.
    pub doubts: Vec<Doubt>,
    /// From `check`: each wrong number that stands in more than one text.
    pub shared_errors: Vec<SharedError>,
    /// Each hypothesis, with its verdict.
    pub hypotheses: Vec<Hypothesis>,
    /// From `weigh`: each procedure, with its share.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub weighing: Vec<WeighedProcedure>,
    /// Whether one row or column was asked about, so that text leaves out the script's own tables and workings.
    #[serde(skip)]
    pub(crate) is_narrowed: bool,
    /// All that is shown, in order.
    pub output: Vec<Block>,
    /// What a script has copied, if it neither prints nor compares it. Text leaves it out.
    pub clean_tablet: Option<Table>,
    /// The system of measures, if any measure was used.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub measures: Option<String>,
    /// Whether it is one value in the default measures, under which text does not name them.
    #[serde(skip)]
    pub(crate) is_bare_value: bool,
    /// How many claims `expect` checked.
    pub expectations: u64,
    /// How many of them failed.
    pub failed: u64,
    /// The first 200 of those.
    pub failures: Vec<Error>,
    /// What was odd in the input, and passed over.
    pub warnings: Vec<Error>,
    /// The files that `check` could not read.
    pub errors: Vec<Error>,
    /// Where it came from.
    pub colophon: Colophon,
    /// The files that a script has read.
    #[serde(skip)]
    pub inputs: Vec<std::path::PathBuf>,
}

impl Report {
    /// The title for the head of a page.
    pub(crate) fn heading(&self) -> &str {
        self.full_title.as_deref().unwrap_or(&self.title)
    }

    /// The figures that it shows, in order.
    pub fn figures(&self) -> Vec<&Figure> {
        let mut figures = Vec::new();
        for block in &self.output {
            if let Block::Figure(figure) = block {
                figures.push(figure);
            }
        }
        figures
    }

    /// Whether it gives the share of an account.
    pub(crate) fn has_accounts(&self) -> bool {
        self.findings.iter().any(|finding| finding.search.is_some())
            || self.hypotheses.iter().any(|hypothesis| hypothesis.share.is_some())
    }

    /// Whether any of its figures rests on the rates of slips.
    pub(crate) fn has_probability(&self) -> bool {
        self.has_accounts()
            || !self.weighing.is_empty()
            || self.shared_errors.iter().any(|shared| shared.probability.is_some())
    }

    /// Whether it lays a clean tablet beside a real one.
    pub(crate) fn has_comparison(&self) -> bool {
        self.output.iter().any(|block| matches!(block, Block::Comparison(_)))
    }

    /// The texts that `check` has read, in order.
    pub(crate) fn checked_texts(&self) -> Vec<&CheckedText> {
        let mut texts = Vec::new();
        for block in &self.output {
            if let Block::Checked(text) = block {
                texts.push(text);
            }
        }
        texts
    }
}

/// One thing that a report shows.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Block {
    /// The values of one `show`.
    Shown(Vec<Phrase>),
    /// The sentence of one `say`.
    Said(Phrase),
    /// A `heading`.
    Heading(Phrase),
    /// A rough tablet.
    Working(Working),
    /// The clean tablet, from `print tablet`.
    Table(Table),
    /// The clean tablet beside a real one.
    Comparison(Comparison),
    /// An index into [`Report::hypotheses`].
    Hypothesis(usize),
    /// Several hypotheses on one cell, as indices into [`Report::hypotheses`].
    Rivals(Vec<usize>),
    /// A figure.
    Figure(Figure),
    /// One text that `check` has read.
    Checked(#[serde(serialize_with = "with_claims")] CheckedText),
    /// The search for one finding, as an index into [`Report::findings`].
    Search(usize),
    /// Several procedures, weighed by the errors of one tablet.
    Weighing(Weighing),
}
