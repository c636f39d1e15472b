//! What a caller asks the search for.

use std::sync::Arc;

use crate::input::{Error, Result};
use crate::report::{Finding, Provenance};

/// The most slips that a search can be asked for. Few procedures allow more than three.
pub(super) const MOST_SLIPS: usize = 8;

/// What to search for. Start from the default, which is every finding at two slips.
#[derive(Clone)]
#[non_exhaustive]
pub struct Search {
    /// The most slips in one account.
    pub slips: usize,
    /// Only the findings in the row with this label.
    pub row: Option<String>,
    /// Only the findings in this column.
    pub column: Option<String>,
    /// Called from time to time with how far it has come and how far it has to go in all, both in estimated runs.
    pub progress: Option<Arc<dyn Fn(u64, u64) + Send + Sync>>,
    /// Runs every account from its row's start, with no short cut. It gives the same result far more
    /// slowly, and is there to check that it does.
    pub plain: bool,
}

impl Default for Search {
    fn default() -> Search {
        Search { slips: 2, row: None, column: None, progress: None, plain: false }
    }
}

impl Search {
    pub(crate) fn validate(&self) -> Result<()> {
        if !(1..=MOST_SLIPS).contains(&self.slips) {
            return Err(Error::new(format!(
                "a search is for 1 to {MOST_SLIPS} slips, and {} is past that limit",
                self.slips
            ))
            .with_hint("two take a moment, and three take seconds"));
        }
        Ok(())
    }

    /// Adds the flags that ask for it to a report's command.
    pub(crate) fn note_in(&self, provenance: &mut Provenance) {
        provenance.depth(self.slips);
        if self.slips != Search::default().slips {
            provenance.flag("--slips", self.slips);
        }
        for (flag, value) in [("--row", &self.row), ("--column", &self.column)] {
            if let Some(value) = value {
                provenance.flag(flag, value);
            }
        }
    }

    /// Whether a finding is among those asked for.
    pub(crate) fn wants(&self, finding: &Finding) -> bool {
        self.wants_row(&finding.row) && self.wants_column(&finding.column)
    }

    pub(crate) fn wants_row(&self, label: &str) -> bool {
        fits(self.row.as_deref(), label)
    }

    pub(crate) fn wants_column(&self, name: &str) -> bool {
        fits(self.column.as_deref(), name)
    }
}

fn fits(asked: Option<&str>, label: &str) -> bool {
    asked.is_none_or(|asked| asked.trim().eq_ignore_ascii_case(label))
}
