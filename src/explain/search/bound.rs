//! How far a search goes: which accounts are cheap enough, or probable enough, to be tried.

use std::ops::Add;

use crate::slip::{Cost, Kind, Rates};

/// What some slips come to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Price {
    /// By the catalogue's costs.
    pub cost: Cost,
    /// −log₂ of their probability, by the rates.
    pub rarity: Cost,
}

impl Price {
    #[inline]
    pub fn of(kind: Kind, cost: Cost, rates: &Rates) -> Price {
        Price { cost, rarity: rates.rarity(kind, cost) }
    }

    /// The least that so many slips can come to.
    pub fn least(slips: usize, rates: &Rates) -> Price {
        Price { cost: Cost::FLOOR.times(slips), rarity: rates.least_rarity().times(slips) }
    }
}

impl Add for Price {
    type Output = Price;

    #[inline]
    fn add(self, other: Price) -> Price {
        Price { cost: self.cost + other.cost, rarity: self.rarity + other.rarity }
    }
}

/// An account is tried if it is within either limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bound {
    pub cost: Cost,
    pub rarity: Cost,
}

impl Bound {
    pub const ENDLESS: Bound = Bound { cost: Cost::ENDLESS, rarity: Cost::ENDLESS };

    pub fn of_cost(cost: Cost) -> Bound {
        Bound { cost, rarity: Cost::NONE }
    }

    #[inline]
    pub fn admits(self, price: Price) -> bool {
        price.cost <= self.cost || price.rarity <= self.rarity
    }
}
