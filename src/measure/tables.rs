//! The school tables: from a measure to its floating number, and back at a size that one expects.

use std::sync::Arc;

use super::amount::{Amount, Measure};
use super::quantity::alternatives;
use super::read::read;
use super::system::{SchoolTable, System};
use crate::input::{Error, Result};
use crate::number::Number;

/// No table has more lines than this.
const MOST_LINES: usize = 5000;

impl SchoolTable {
    /// The number of an amount, before it loses its scale.
    pub fn count(&self, size: &Number) -> Number {
        size.checked_div(&self.unit).unwrap_or(Number::ZERO)
    }

    pub fn amount(&self, size: Number) -> Amount {
        Amount { quantity: self.quantity, size }
    }

    /// The size that has this floating number, and is the fewest times larger or smaller than `near`. Both are above zero.
    pub fn read_off(&self, number: &Number, near: &Number) -> Number {
        let mut size = &number.unscaled() * &self.unit;
        let places = |number: &Number| number.floor().size() as i64;
        let ratio = near.checked_div(&size).unwrap_or(Number::ONE);
        size = size.shifted(places(&ratio) - places(&Number::ONE.checked_div(&ratio).unwrap_or(Number::ONE)));
        let near_squared = near * near;
        while (&size * &size).shifted(1) < near_squared {
            size = size.shifted(1);
        }
        while (&size * &size).shifted(-1) > near_squared {
            size = size.shifted(-1);
        }
        size
    }

    /// As `lines`, but none if they cannot be read in this system.
    pub fn known_steps(&self, system: &Arc<System>) -> &[Number] {
        self.sizes.get_or_init(|| self.lines(system).unwrap_or_default())
    }

    /// The sizes of the lines that a pupil learned, from the smallest up.
    pub fn lines(&self, system: &Arc<System>) -> Result<Vec<Number>> {
        let size_of =
            |text: &str| Ok::<Number, Error>(read(text, system, None)?.settled(self.quantity)?.amounts[0].size.clone());
        let mut sizes: Vec<Number> = Vec::new();
        for step in &self.steps {
            let Some((by, to)) = step.strip_prefix("by ").and_then(|rest| rest.split_once(" to ")) else {
                sizes.push(size_of(step)?);
                continue;
            };
            let (by, to) = (size_of(by)?, size_of(to)?);
            let mut next = sizes.last().map_or(by.clone(), |last| last + &by);
            while next < to && sizes.len() < MOST_LINES {
                sizes.push(next.clone());
                next = &next + &by;
            }
            sizes.push(to);
        }
        sizes.sort();
        sizes.dedup();
        Ok(sizes)
    }
}

impl System {
    pub fn table(&self, name: &str) -> Result<&SchoolTable> {
        self.tables.iter().find(|table| table.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<&str> = self.tables.iter().map(|table| table.name.as_str()).collect();
            Error::new(format!("there is no table called \"{name}\""))
                .with_hint(format!("choose {}", alternatives(&names)))
        })
    }

    /// The table of this name, or else the first for the amount's quantity.
    pub fn table_for(&self, amount: &Amount, name: Option<&str>) -> Result<&SchoolTable> {
        match name {
            Some(name) => self.table(name),
            None => self.tables.iter().find(|table| table.quantity == amount.quantity).ok_or_else(|| {
                Error::new(format!("these measures have no table for {}", amount.quantity.with_article()))
            }),
        }
    }
}

impl Measure {
    /// A table that is named settles what the measure is of.
    fn for_table(&self, name: Option<&str>) -> Result<Measure> {
        match name {
            Some(name) => self.settled(self.system.table(name)?.quantity),
            None => Ok(self.clone()),
        }
    }

    pub fn look_up(&self, table: Option<&str>) -> Result<Number> {
        self.for_table(table)?.agreed(|amount| {
            let count = self.system.table_for(amount, table)?.count(&amount.size);
            if count.sign() < 0 {
                return Err(Error::new("a negative measure has no floating number"));
            }
            count.floating().ok_or_else(|| {
                let message = format!("{} is {count} in its table, which never ends", self.system.standard(amount));
                Error::new(message).with_hint("for the exact amount, divide by a unit: `side / 1 ninda`")
            })
        })
    }

    /// The measure near this one that has a floating number.
    pub fn read_off(&self, number: &Number, table: Option<&str>) -> Result<Measure> {
        if number.sign() <= 0 {
            return Err(Error::new(format!("no measure has the floating number {number}")));
        }
        let mut amounts = Vec::new();
        for near in &self.for_table(table)?.amounts {
            if near.size.sign() <= 0 {
                return Err(Error::new("the size that is expected must be above zero"));
            }
            let table = self.system.table_for(near, table)?;
            amounts.push(table.amount(table.read_off(number, &near.size)));
        }
        Ok(self.with(amounts))
    }
}
