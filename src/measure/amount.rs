//! A measure, which may still be open between several quantities.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::quantity::{Quantity, alternatives};
use super::system::System;
use crate::input::{Error, Result};
use crate::number::Number;

/// So much of one quantity.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Amount {
    pub quantity: Quantity,
    /// In the quantity's metric unit, so that lengths multiply to areas with no factor.
    pub size: Number,
}

#[derive(Clone, Debug)]
pub(crate) struct Measure {
    pub system: Arc<System>,
    /// One for each quantity that it may be: `6 še` is of five. There is always one at least.
    pub amounts: Vec<Amount>,
    /// Whether it was written in iku or the like, and so is an area unless something makes it a volume.
    pub is_field: bool,
}

impl PartialEq for Measure {
    fn eq(&self, other: &Measure) -> bool {
        self.system.name == other.system.name && self.amounts == other.amounts
    }
}

impl Eq for Measure {}

impl Hash for Measure {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.amounts.hash(state);
    }
}

impl Measure {
    pub fn new(system: &Arc<System>, quantity: Quantity, size: Number) -> Measure {
        Measure { system: system.clone(), amounts: vec![Amount { quantity, size }], is_field: false }
    }

    pub(super) fn with(&self, amounts: Vec<Amount>) -> Measure {
        Measure { system: self.system.clone(), amounts, is_field: self.is_field }
    }

    pub fn amount(&self, quantity: Quantity) -> Option<&Amount> {
        self.amounts.iter().find(|amount| amount.quantity == quantity)
    }

    /// Such as "an area or a volume".
    pub fn kinds(&self) -> String {
        alternatives(&self.amounts.iter().map(|amount| amount.quantity.with_article()).collect::<Vec<&str>>())
    }

    /// `of area` and its like.
    pub fn settled(&self, quantity: Quantity) -> Result<Measure> {
        match self.amount(quantity) {
            Some(amount) => Ok(self.with(vec![amount.clone()])),
            None => Err(Error::new(format!("this is {}, and not {}", self.kinds(), quantity.with_article()))),
        }
    }

    /// The answer to a question, if it is the same whichever quantity this is.
    pub fn agreed<T: PartialEq>(&self, answer: impl Fn(&Amount) -> Result<T>) -> Result<T> {
        let first = answer(&self.amounts[0])?;
        for amount in &self.amounts[1..] {
            if answer(amount)? != first {
                return Err(self.unsettled());
            }
        }
        Ok(first)
    }

    pub(super) fn unsettled(&self) -> Error {
        let choices: Vec<String> =
            self.amounts.iter().map(|amount| format!("`of {}`", amount.quantity.name())).collect();
        let choices: Vec<&str> = choices.iter().map(String::as_str).collect();
        Error::new(format!("the answer depends on whether this is {}", self.kinds()))
            .with_hint(format!("write {} after the measure", alternatives(&choices)))
    }

    /// The places of its longest amount.
    pub fn size(&self) -> u64 {
        self.amounts.iter().map(|amount| amount.size.size()).max().unwrap_or(0)
    }
}
