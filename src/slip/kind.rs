//! The kinds of slip: each one's name, its base cost in bits, and what happens in it.

use super::Cost;

macro_rules! catalogue {
    ($($kind:ident $name:literal $bits:literal $gloss:literal,)*) => {
        /// A kind of slip. The names are part of the interface.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
        #[non_exhaustive]
        pub enum Kind {
            $(#[doc = $gloss] #[serde(rename = $name)] $kind,)*
        }

        impl Kind {
            /// The whole catalogue.
            pub const ALL: &[Kind] = &[$(Kind::$kind,)*];
        }

        const ENTRIES: &[(&str, u32, &str)] = &[$(($name, $bits, $gloss),)*];
    };
}

catalogue! {
    WedgeMiscount "wedge-miscount" 0 "one wedge too many or too few",
    PlaceMisread "place-misread" 3 "one place misread",
    PlacesMerged "places-merged" 0 "two places written as their sum",
    PlaceSplit "place-split" 1 "one place written as two that add up to it",
    ZeroDropped "zero-dropped" 0 "an empty place lost",
    ZeroInserted "zero-inserted" 2 "an empty place gained",
    PlaceDropped "place-dropped" 2 "a place left out",
    PlaceRepeated "place-repeated" 3 "a place written twice",
    PlacesSwapped "places-swapped" 3 "two places in the wrong order",
    CarryLost "carry-lost" 1 "a carry lost",
    CarryAdded "carry-added" 4 "a carry too many",
    PlaceMisaligned "place-misaligned" 2 "a term set one place off",
    TermLost "term-lost" 2 "a term left out",
    TermRepeated "term-repeated" 3 "a term counted twice",
    WrongOperation "wrong-operation" 2 "the opposite operation",
    OperandTruncated "operand-truncated" 1 "a number cut short",
    ReciprocalConfused "reciprocal-confused" 1 "a number confused with its reciprocal",
    WrongMultiplier "wrong-multiplier" 1 "another number of the reciprocal table",
    OneSideOnly "one-side-only" 1 "a step that reached one column only",
    StepSkipped "step-skipped" 2 "a step left out",
    StepRepeated "step-repeated" 3 "a step done twice",
    Overshoot "overshoot" 1 "going on after the work was done",
    ExtraOperation "extra-operation" 3 "a needless doubling, halving or squaring",
    WrongValueCopied "wrong-value-copied" 1 "another value of the working copied",
    NeighbourRow "neighbour-row" 3 "a value from the row above or below",
}

impl Kind {
    /// Such as `wedge-miscount`.
    pub fn name(self) -> &'static str {
        ENTRIES[self as usize].0
    }

    /// What happens, in a few words.
    pub fn gloss(self) -> &'static str {
        ENTRIES[self as usize].2
    }

    /// The kind of this name.
    pub fn named(name: &str) -> Option<Kind> {
        Kind::ALL.iter().copied().find(|kind| kind.name() == name)
    }

    /// The cost of one slip of this kind, at a site where it has so many outcomes.
    pub fn cost(self, outcomes: usize) -> Cost {
        Cost::FLOOR
            + Cost::bits(ENTRIES[self as usize].1)
            + if outcomes > 1 { Cost::of_choosing(outcomes) } else { Cost::NONE }
    }

    /// Whether it has dozens of outcomes for each place. In the working, the search pairs such a
    /// slip only with slips of copying.
    pub(crate) fn is_wide(self) -> bool {
        matches!(self, Kind::PlaceMisread | Kind::PlaceSplit)
    }
}
