//! Cells that hold measures, and whether a computed measure is the one on the clay.

use std::sync::Arc;

use crate::input::{Error, Result, Spelling};
use crate::measure::{Amount, Measure, System, bundled_systems, extent, possible_amounts, read};
use crate::tablet::line::marked::{MarkedWord, marked_words};
use crate::tablet::model::reading::Reading;
use crate::tablet::model::text::MeasureReader;

/// A measure on a tablet.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MeasureCell {
    pub reading: Reading,
    /// As a script would read it. `None` if some of it is lost, or the editor does not say what is written.
    pub plain: Option<Measure>,
    /// All that it may mean, with restorations. There are none if some of it is not known.
    pub amounts: Vec<Amount>,
    has_restoration: bool,
    has_surviving_sign: bool,
}

/// How a computed measure stands to the clay.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Likeness {
    Same,
    Different,
    /// The whole cell is the editor's, and differs.
    RestoredOtherwise,
    /// Whatever differs may be in what is lost or restored.
    Unknown,
}

impl MeasureCell {
    fn may_be(&self, amount: &Amount) -> bool {
        self.amounts.iter().any(|own| own.quantity == amount.quantity)
    }

    /// A computed measure as what this cell is of. It is refused if it is of something else, or is left open.
    pub fn settle(&self, computed: &Measure) -> Result<Measure> {
        if self.amounts.is_empty() {
            return Ok(computed.clone());
        }
        let Some(settled) = computed.narrowed(|amount| self.may_be(amount)) else {
            let (clay, kind) = (self.reading.transliterate(), self.amounts[0].quantity.with_article());
            return Err(Error::new(format!("`{clay}` is {kind}, and the script copies {}", computed.kinds())));
        };
        let settled = settled.narrowed(|amount| self.amounts.contains(amount)).unwrap_or(settled);
        settled.spell(Spelling::Unicode)?;
        Ok(settled)
    }

    pub fn likeness(&self, computed: &Measure) -> Likeness {
        if computed.amounts.iter().any(|amount| self.amounts.contains(amount)) {
            Likeness::Same
        } else if self.amounts.is_empty() || (self.has_restoration && self.has_surviving_sign) {
            Likeness::Unknown
        } else if self.has_restoration {
            Likeness::RestoredOtherwise
        } else {
            Likeness::Different
        }
    }
}

/// The words on the clay, with a count for each that is lost.
fn inscribed(words: &[MarkedWord]) -> Vec<&str> {
    words.iter().map(|word| if word.has_loss() { "1" } else { word.inscribed.as_str() }).collect()
}

impl MeasureReader {
    fn system(&self) -> &Arc<System> {
        self.system.as_ref().unwrap_or_else(|| &bundled_systems()[0])
    }

    /// How many of these words, from the first on, are a measure, rightly formed or not.
    pub(in crate::tablet) fn length(&self, words: &[MarkedWord]) -> Option<usize> {
        let words = inscribed(words);
        let text = words.join(" ");
        if !text.contains(char::is_alphabetic) || !text.contains(char::is_numeric) {
            return None;
        }
        let end = text.len() - text.trim_start().len() + extent(text.trim_start(), &[self.system()])?;
        Some(text[..end].matches(' ').count() + 1)
    }

    pub(in crate::tablet) fn is_measure(&self, typed: &str) -> bool {
        typed.contains(char::is_alphabetic) && self.length(&marked_words(typed)).is_some()
    }

    /// The measure that all these words are, or else why they are none.
    pub(in crate::tablet) fn read(
        &self,
        words: &[MarkedWord],
        typed: &str,
    ) -> std::result::Result<MeasureCell, String> {
        let mut cell = MeasureCell {
            reading: Reading::of_measure(typed),
            plain: None,
            amounts: Vec::new(),
            has_restoration: words.iter().any(|word| word.has_restoration),
            has_surviving_sign: words.iter().any(|word| word.has_surviving_sign),
        };
        if words.iter().any(|word| word.has_loss() || word.is_emended) {
            return Ok(cell);
        }
        let text = inscribed(words).join(" ");
        let text = text.trim();
        cell.plain = read(text, self.system(), self.notation).ok();
        cell.amounts.extend(cell.plain.iter().flat_map(|plain| &plain.amounts).cloned());
        cell.amounts.extend(possible_amounts(text, self.system()));
        if cell.amounts.is_empty() {
            return Err(format!("`{typed}` cannot be read as one measure ({})", self.system().title));
        }
        Ok(cell)
    }
}
