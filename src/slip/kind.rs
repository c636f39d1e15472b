//! The type of the kinds of slip, made from the catalogue.

use super::catalogue::catalogue;
use super::cost::Cost;

macro_rules! define_kind {
    ($($section:ident {
        $($function:path $(, growth: $growth:literal)? => {
            $($kind:ident = $position:literal, $name:literal, bits: $bits:literal, $gloss:literal;)*
        })*
    })*) => {
        /// A kind of slip. The names are part of the interface.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
        #[non_exhaustive]
        pub enum Kind {
            $($($(#[doc = $gloss] #[serde(rename = $name)] $kind = $position,)*)*)*
        }

        impl Kind {
            /// The whole catalogue.
            pub const ALL: &[Kind] = &by_position([$($($(Kind::$kind,)*)*)*]);

            /// Such as `wedge-miscount`.
            pub fn name(self) -> &'static str {
                match self { $($($(Kind::$kind => $name,)*)*)* }
            }

            /// What happens, in a few words.
            pub fn gloss(self) -> &'static str {
                match self { $($($(Kind::$kind => $gloss,)*)*)* }
            }

            fn base_cost(self) -> Cost {
                Cost::bits(match self { $($($(Kind::$kind => $bits,)*)*)* })
            }
        }
    };
}

catalogue!(define_kind);

/// A gap in the catalogue's numbers stops the build here.
const fn by_position<const COUNT: usize>(kinds: [Kind; COUNT]) -> [Kind; COUNT] {
    let mut sorted = kinds;
    let mut index = 0;
    while index < COUNT {
        sorted[kinds[index] as usize] = kinds[index];
        index += 1;
    }
    sorted
}

impl Kind {
    /// The kind of this name.
    pub fn named(name: &str) -> Option<Kind> {
        Kind::ALL.iter().copied().find(|kind| kind.name() == name)
    }

    /// The cost of one slip of this kind, at a site where it has so many outcomes.
    pub fn cost(self, outcomes: usize) -> Cost {
        let choice = if outcomes > 1 { Cost::of_choosing(outcomes) } else { Cost::NONE };
        Cost::FLOOR + self.base_cost() + choice
    }

    /// The part of the kind's rate that a slip of this cost has.
    pub(crate) fn part_of_rate(self, cost: Cost) -> f64 {
        cost.less(self.cost(1)).probability()
    }

    /// Whether each of its slips is also one of a broader kind, such as a place misread. A mark in a hypothesis takes the
    /// broader name unless it claims this one, so that a script's slips keep the names under which they have been quoted.
    pub(crate) fn must_be_claimed(self) -> bool {
        (Kind::WedgeRow..=Kind::FamiliarEnding).contains(&self)
    }

    /// Whether it has many outcomes beside the rate at which it is made. In the working, the search pairs such a slip only
    /// with slips of copying.
    pub(crate) fn is_wide(self) -> bool {
        matches!(
            self,
            Kind::PlaceMisread
                | Kind::PlaceSplit
                | Kind::WedgeRow
                | Kind::TwoWedges
                | Kind::DigitMisread
                | Kind::FamiliarEnding
                | Kind::UnitsSwapped
        )
    }
}
