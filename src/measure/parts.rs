//! A measure taken apart into its units: for its spelling, for slips that change one part, and for the odds of a blind error.

use super::amount::{Amount, Measure};
use super::system::{System, Unit};
use crate::number::Number;

/// What one written unit has of a measure.
pub(crate) struct UnitPart<'s> {
    pub name: &'s str,
    pub unit: &'s Number,
    /// With its fraction. It is 0 for a unit that the measure does not name.
    pub count: Number,
    /// Those with which the unit is written. The smallest unit may have any other's.
    pub fractions: Vec<&'s Number>,
}

impl UnitPart<'_> {
    pub fn size(&self) -> Number {
        &self.count * self.unit
    }
}

/// One part for each of the `units`, which run from the largest down. Only the last may have a fraction.
pub(super) fn whole_parts<'s>(amount: &Amount, units: &[&'s Unit]) -> Vec<UnitPart<'s>> {
    let mut parts = Vec::new();
    let mut rest = amount.size.abs();
    for (index, unit) in units.iter().enumerate() {
        let exact = rest.checked_div(&unit.size).unwrap_or(Number::ZERO);
        let count = if index + 1 < units.len() { exact.floor() } else { exact };
        let part = UnitPart { name: &unit.name, unit: &unit.size, count, fractions: Vec::new() };
        rest = &rest - &part.size();
        parts.push(part);
    }
    parts
}

impl System {
    /// One part for each written unit, from the largest down, as the standard spelling has them.
    pub fn parts(&self, amount: &Amount) -> Vec<UnitPart<'_>> {
        let Some(scale) = self.scale(amount.quantity) else { return Vec::new() };
        let mut parts = Vec::new();
        let mut rest = amount.size.abs();
        let mut units = scale.written_units().peekable();
        while let Some(unit) = units.next() {
            let mut count = rest.checked_div(&unit.size).unwrap_or(Number::ZERO);
            let mut fractions: Vec<&Number> = unit.fractions.iter().map(|fraction| &fraction.value).collect();
            if units.peek().is_some() {
                let whole = count.floor();
                let with_fraction = fractions.iter().map(|fraction| &whole + fraction).rfind(|sum| *sum <= count);
                count = with_fraction.unwrap_or(whole);
            } else {
                fractions.extend(scale.units.iter().flat_map(|unit| &unit.fractions).map(|fraction| &fraction.value));
                fractions.sort();
                fractions.dedup();
            }
            let part = UnitPart { name: &unit.name, unit: &unit.size, count, fractions };
            rest = &rest - &part.size();
            parts.push(part);
        }
        parts
    }
}

impl Measure {
    /// The same measure, as only these of the things that it may be.
    pub fn narrowed(&self, is_kept: impl Fn(&Amount) -> bool) -> Option<Measure> {
        let amounts: Vec<Amount> = self.amounts.iter().filter(|amount| is_kept(amount)).cloned().collect();
        if amounts.is_empty() { None } else { Some(self.with(amounts)) }
    }

    /// Whether the two are equal as something that both may be.
    pub fn may_equal(&self, other: &Measure) -> bool {
        self.amounts.iter().any(|amount| other.amounts.contains(amount))
    }

    /// The number that a report gives beside it: that of its table, or else its count of the smallest unit.
    pub fn number(&self) -> Number {
        let amount = &self.amounts[0];
        let count = match self.system.table_for(amount, None) {
            Ok(table) => Some(table.count(&amount.size)),
            Err(_) => self.system.parts(amount).last().and_then(|part| amount.size.checked_div(part.unit)),
        };
        let count = count.unwrap_or(Number::ZERO);
        count.floating().unwrap_or(count)
    }
}
