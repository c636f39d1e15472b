//! How many places a number takes to write, for the limits on its length.

use super::powers;
use super::storage::{Number, Storage};

impl Number {
    /// How many places its floating form has. 0 if they never end.
    pub(crate) fn length(&self) -> usize {
        self.places().map_or(0, |places| places.len())
    }

    /// Whether it takes more than so many places to write, with the zeros between it and the semicolon.
    pub(crate) fn is_longer_than(&self, most: u64) -> bool {
        // The places are counted only where the estimate leaves a doubt.
        let estimate = self.size();
        if !self.terminates() || estimate.saturating_add(2) < most || estimate > most.saturating_add(2) {
            return estimate > most;
        }
        let length = self.length() as u64;
        let last = self.last_position();
        let written = if last >= 0 { length + last.unsigned_abs() } else { length.max(last.unsigned_abs()) };
        written > most
    }

    /// About how many places it takes to write this number, or its fraction if it repeats.
    pub(crate) fn size(&self) -> u64 {
        let powers = self.powers();
        let core_bits = match &self.0 {
            Storage::Small { core, .. } => u64::from(64 - core.unsigned_abs().leading_zeros()),
            Storage::Large(large) => large.core.numer().bits() + large.core.denom().bits() - 1,
        };
        let shift = powers::sixties(powers);
        let [twos, threes, fives] = powers::shifted(powers, -shift).map(|power| power as u128);
        // In thousandths of a bit, log₂ 3 is 1585, log₂ 5 is 2322, and a place is 5907.
        let thousandths = u128::from(core_bits) * 1000 + twos * 1000 + threes * 1585 + fives * 2322;
        let floating = u64::try_from(thousandths / 5907).unwrap_or(u64::MAX);
        match u64::try_from(shift) {
            Ok(zeros) => floating.saturating_add(zeros),
            Err(_) => floating.max(shift.unsigned_abs()),
        }
    }
}
