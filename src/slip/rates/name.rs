//! The figures that a file of rates gives.

use crate::slip::blind::BlindWay;
use crate::slip::kind::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RateName {
    Kind(Kind),
    BlindError,
    BlindShare,
    Way(BlindWay),
}

impl RateName {
    pub const COUNT: usize = Kind::ALL.len() + 2 + BlindWay::ALL.len();

    /// In the order of a file.
    pub fn all() -> impl Iterator<Item = RateName> {
        let kinds = Kind::ALL.iter().map(|&kind| RateName::Kind(kind));
        kinds.chain([RateName::BlindError, RateName::BlindShare]).chain(BlindWay::ALL.map(RateName::Way))
    }

    /// Its position among them all.
    pub fn index(self) -> usize {
        match self {
            RateName::Kind(kind) => kind as usize,
            RateName::BlindError => Kind::ALL.len(),
            RateName::BlindShare => Kind::ALL.len() + 1,
            RateName::Way(way) => Kind::ALL.len() + 2 + way as usize,
        }
    }

    pub fn word(self) -> &'static str {
        match self {
            RateName::Kind(kind) => kind.name(),
            RateName::BlindError => "blind-error",
            RateName::BlindShare => "blind-share",
            RateName::Way(way) => way.name(),
        }
    }

    pub fn gloss(self) -> &'static str {
        match self {
            RateName::Kind(kind) => kind.gloss(),
            RateName::BlindError => "a cell spoilt by no slip of these kinds",
            RateName::BlindShare => "the part of all wrong cells that is so; 0.2 at least",
            RateName::Way(way) => way.gloss(),
        }
    }
}
