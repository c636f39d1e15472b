//! What a recogniser says of one written number: what it should be, how that is worked, and how sure the reading is.

use std::sync::Arc;

use super::blame::{blame_measure, blame_number};
use super::measure::WrittenMeasure;
use super::script::ScribesWorking;
use crate::measure::{Measure, SchoolTable, System};
use crate::number::{Number, Phrase};
use crate::report::{Agreement, Blame, ComparedCell, Stage};
use crate::tablet::{Reading, TextLine};

/// Start from [`Claim::number`] or [`Claim::measure`], and set what else is known.
pub(super) struct Claim {
    /// The label of its line.
    pub row: String,
    /// Whether its line has « or ‹, which another code page would read as other letters.
    pub has_angle_quotes: bool,
    /// What the number is, such as `product`.
    pub column: String,
    pub written: Written,
    /// What it should be. For a measure, this is the floating number of the right one.
    pub right: Number,
    pub working: ScribesWorking,
    pub sureness: Sureness,
    pub follows: Option<Follows>,
    /// What is said of it if it is false, be it a finding or a doubt.
    pub note: Option<Phrase>,
    /// What else the text shows of the error. It is said only of a finding, since a doubt may be no error.
    pub evidence: Option<Phrase>,
    pub made_in: Option<Stage>,
    /// The words that propose it for a break, in place of "product [...] should be 50".
    pub restoring: Option<Phrase>,
    /// Another number that would fill its break as well.
    pub rival: Option<Number>,
}

pub(super) enum Written {
    Number(Reading),
    /// Signs that stand for another number than their places, as `1/2 kuš₃` does for 2 30.
    StandingFor {
        reading: Reading,
        number: Number,
    },
    Measure {
        written: Box<WrittenMeasure>,
        right: Measure,
    },
}

/// How sure the recogniser is that the text means this claim.
#[derive(Clone)]
pub(super) enum Sureness {
    Sure,
    /// The text has this other reading. The claim is then a doubt if it is false.
    Unless(Phrase),
    /// This has no part in the reading. The claim is then a doubt if it is false, and unread if it is true.
    LeftOver(Phrase),
}

/// How a claim depends on an earlier one of its table or problem.
pub(super) enum Follows {
    /// It is worked from what the source has written. Had the source been right, it would be `flawless`.
    WorkedFrom { source: ClaimIndex, flawless: Number },
    /// It is out by just as much as the source.
    Repeats { source: ClaimIndex },
}

/// A claim's place in its table or problem.
#[derive(Clone, Copy)]
pub(super) struct ClaimIndex {
    pub line: usize,
    pub claim: usize,
}

impl From<Option<Phrase>> for Sureness {
    fn from(other_reading: Option<Phrase>) -> Sureness {
        other_reading.map_or(Sureness::Sure, Sureness::Unless)
    }
}

impl Claim {
    /// A sure claim on a number that the scribe had only to copy.
    pub fn number(line: &TextLine, column: &str, written: Reading, right: Number) -> Claim {
        Claim {
            row: line.label.clone(),
            has_angle_quotes: line.typed.contains(['«', '»', '‹', '›']),
            column: column.into(),
            written: Written::Number(written),
            right,
            working: ScribesWorking::Copied,
            sureness: Sureness::Sure,
            follows: None,
            note: None,
            evidence: None,
            made_in: None,
            restoring: None,
            rival: None,
        }
    }

    /// The same for a measure, which should have this size. `table` gives its quantity and its floating number.
    pub fn measure(
        line: &TextLine,
        column: &str,
        written: &WrittenMeasure,
        system: &Arc<System>,
        table: &SchoolTable,
        size: &Number,
    ) -> Claim {
        let right = Measure::new(system, table.quantity, size.clone());
        let written = Written::Measure { written: Box::new(written.clone()), right };
        Claim { written, ..Claim::number(line, column, Reading::none(), table.count(size)) }
    }

    /// Whose error it is, or `None` if nothing that is written contradicts the claim.
    pub fn blame(&self) -> Option<Blame> {
        match &self.written {
            Written::StandingFor { number, .. } if number.matches(&self.right) => None,
            Written::Number(reading) | Written::StandingFor { reading, .. } => blame_number(reading, &self.right),
            Written::Measure { written, right } => blame_measure(written, right),
        }
    }

    /// What is written, as a report shows it.
    pub fn reading(&self) -> Reading {
        match &self.written {
            Written::Number(reading) | Written::StandingFor { reading, .. } => reading.clone(),
            Written::Measure { written, .. } => written.reading(),
        }
    }

    /// Whether a part of it is lost, and the editor has not restored that.
    pub fn has_loss(&self) -> bool {
        match &self.written {
            Written::Number(reading) => reading.has_loss(),
            Written::StandingFor { .. } => false,
            Written::Measure { written, .. } => written.is_broken(),
        }
    }

    /// Whether any of it can be read on the clay.
    pub fn survives(&self) -> bool {
        match &self.written {
            Written::Number(reading) | Written::StandingFor { reading, .. } => reading.surviving_places() > 0,
            Written::Measure { written, .. } => !written.is_broken() && !written.is_wholly_restored(),
        }
    }

    /// The right measure as a report spells it, if the claim is on a measure.
    pub fn right_measure(&self) -> Option<String> {
        let Written::Measure { right, .. } = &self.written else { return None };
        Some(right.system.spell(&right.amounts[0], right.system.spelling))
    }

    /// The claim as a cell of a report's table.
    pub fn cell(&self, agreement: Agreement) -> ComparedCell {
        let computed = self.right.floating();
        let cell = ComparedCell::unchecked(Some(self.reading()), computed);
        ComparedCell { computed_measure: self.right_measure(), agreement, ..cell }
    }
}
