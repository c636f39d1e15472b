//! The choices that every format takes.

use crate::number::Notation;

/// How a report is set out.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Style {
    /// How numbers are spelt.
    pub notation: Notation,
    /// Whether text has a terminal's colours.
    pub colour: bool,
    /// How many explanations of each finding are shown. JSON and CSV hold them all.
    pub best: usize,
    /// Whether workings are told in sentences.
    pub words: bool,
    /// Whether costs, chances and counts of runs are printed beside odds and shares.
    pub chance: bool,
}

impl Default for Style {
    fn default() -> Style {
        Style { notation: Notation::Spaces, colour: false, best: 3, words: false, chance: false }
    }
}

impl Style {
    /// The same, with digits where wedges were asked for.
    pub(super) fn without_cuneiform(self) -> Style {
        if self.notation == Notation::Cuneiform { Style { notation: Notation::Spaces, ..self } } else { self }
    }
}
