//! The elements of a transliterated number, and how each stands on the clay.

/// How a place stands on the clay.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum State {
    /// Plain to see.
    Clear,
    /// Damaged or uncertain, but there.
    Damaged,
    /// Corrected by the editor, who does not say what is written: `5!`.
    Emended,
    /// Broken away, and supplied by the editor.
    Restored,
    /// Only its tens survive: `5[3]`.
    UnitsRestored,
    /// Only its units survive: `[5]3`.
    TensRestored,
    /// Left out by the scribe: `<00>`.
    Omitted,
    /// Written needlessly: `<<24>>`.
    Surplus,
}

/// One element of a transliterated number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    /// `may_part` marks tens and units given as two signs, which could as well be two places.
    Place { value: u8, state: State, may_part: bool },
    /// The editor reads one thing where the clay has another: `21!(46)`.
    Corrected { read: Box<[u8]>, written: Box<[u8]> },
    /// One illegible place, perhaps with its tens or its units left. With both, it has those tens or is those units.
    Lost { tens: Option<u8>, units: Option<u8> },
    /// A place that may or may not be there: `(15)`.
    Perhaps(u8),
    /// A whole measure, as its editor typed it. It is its reading's only sign.
    Measure(Box<str>),
    /// A break of unknown length.
    Gap,
}

impl Sign {
    pub fn place(value: u8, state: State) -> Sign {
        Sign::Place { value, state, may_part: false }
    }
}
