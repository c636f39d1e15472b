//! What a recogniser makes of a text: its claims, set out as tables or as problems, and the lines that it passes over.

use super::claim::Claim;
use super::script::Script;
use crate::input::Error;
use crate::number::Phrase;
use crate::report::{Agreement, ComparedCell, NumberCount, Problem, Remark};
use crate::tablet::TextLine;

#[derive(Default)]
pub(super) struct Recognised<'t> {
    pub tables: Vec<ClaimedTable>,
    pub problems: Vec<ClaimedProblem<'t>>,
    /// The lines of its genre on which it makes no claim, each with the reason.
    pub unchecked: Vec<Remark>,
    pub unread: Vec<Remark>,
    pub notes: Vec<Remark>,
    pub warnings: Vec<Error>,
    /// How many lines it has read, if it has joined or parted those of the text.
    pub lines: Option<usize>,
    pub numbers: Option<NumberCount>,
    /// The title of the system in which it has read measures.
    pub measures: Option<String>,
}

/// Lines that follow one rule. A report draws them in columns.
pub(super) struct ClaimedTable {
    /// What JSON calls it, such as `multiplication`.
    pub genre: String,
    /// What a report calls it, such as "multiplication by 13".
    pub description: Phrase,
    /// The columns of its claims, in the order in which they are drawn.
    pub columns: Vec<String>,
    pub lines: Vec<ClaimedLine>,
    pub succession: Succession,
}

/// What a scribe could take from one line of a table to work another.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Succession {
    /// Nothing, unless his eye strayed to the line above or below.
    Separate,
    /// Any earlier line, as when he adds two multiples to get a third.
    Cumulative,
    /// Each line is worked from the one before.
    Chain,
}

/// The claims of one line of a table, or of one step of a problem.
#[derive(Default)]
pub(super) struct ClaimedLine {
    pub row: String,
    pub claims: Vec<Claim>,
    /// The cells that are shown though nothing tests them, each with its column.
    pub untested: Vec<(String, ComparedCell)>,
    /// Whether it does not stand directly below the line before it.
    pub is_after_gap: bool,
}

/// Prose that is worked step by step. A report quotes it, with the arithmetic beside it.
pub(super) struct ClaimedProblem<'t> {
    /// As it is reported, but for its script and for the agreement of each step that has a claim.
    pub problem: Problem,
    /// One for each of its steps. The first claim of each is the one by which that step stands or falls.
    pub steps: Vec<ClaimedLine>,
    pub script: ProblemScript<'t>,
}

/// Writes a whole problem in the language, given the agreement of each step.
pub(super) type ProblemScript<'t> = Box<dyn FnOnce(&[Agreement]) -> Script + 't>;

impl ClaimedTable {
    /// A table with no lines yet, each of which is worked by itself.
    pub fn new(genre: &str, description: impl Into<Phrase>, columns: &[&str]) -> ClaimedTable {
        let columns = columns.iter().map(|&column| column.into()).collect();
        let description = description.into();
        ClaimedTable { genre: genre.into(), description, columns, lines: Vec::new(), succession: Succession::Separate }
    }
}

impl ClaimedLine {
    pub fn new(line: &TextLine, mut claims: Vec<Claim>) -> ClaimedLine {
        // A claim is large, and all of a text's are held at once.
        claims.shrink_to_fit();
        ClaimedLine { row: line.label.clone(), claims, ..ClaimedLine::default() }
    }

    /// Its claim in a column. If the number stands on the line several times, a false one is preferred.
    pub fn claim_in(&self, column: &str) -> Option<&Claim> {
        let mut claims = self.claims.iter().filter(|claim| claim.column == column);
        claims.clone().find(|claim| claim.blame().is_some()).or(claims.next_back())
    }
}

pub(super) fn remark(line: &TextLine, text: impl Into<Phrase>) -> Remark {
    Remark { row: line.label.clone(), text: text.into(), proposed: None }
}
