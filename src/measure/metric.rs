//! A measure in modern units. This is the one place where an amount is rounded, and the text then says so.

use super::system::Scale;
use crate::number::Number;

/// An amount that needs more digits after the point than this is rounded.
const MOST_EXACT_DIGITS: usize = 4;

/// A rounded amount has so many digits that matter.
const SIGNIFICANT_DIGITS: i64 = 3;

impl Scale {
    pub(super) fn in_metric(&self, size: &Number) -> String {
        let unit = self.metric.iter().rfind(|unit| unit.value <= size.abs()).or(self.metric.first());
        let (count, name) = match unit {
            Some(unit) => (size.checked_div(&unit.value).unwrap_or(Number::ZERO), unit.name.as_str()),
            None => (size.clone(), self.quantity.metric_unit()),
        };
        let shifted = |digits: usize| &count.abs() * &Number::from(10).pow(digits as i64).unwrap_or(Number::ONE);
        if let Some(digits) = (0..=MOST_EXACT_DIGITS).find(|&digits| shifted(digits).is_whole()) {
            return format!("{} {name}", count.decimal(digits));
        }
        let least = Number::from(10).pow(SIGNIFICANT_DIGITS - 1).unwrap_or(Number::ONE);
        let digits = (0..30).find(|&digits| shifted(digits) >= least).unwrap_or(30);
        format!("about {} {name}", count.decimal(digits))
    }
}
