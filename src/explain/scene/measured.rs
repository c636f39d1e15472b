//! A cell that holds a measure, as the search sees it.
//!
//! The search tells its runs apart by the places that they leave in the cell. A measure's *key* stands for those: its
//! exact size, spelt so that no two sizes have the same places. A key is never miswritten, and never reported.
//!
//! A blind error in a measure is one of these, each as probable: one unit has another count; the cell has any measure
//! of about the right size; its floating number has a blind error; or it has another measure of the tablet.

use num_bigint::{BigInt, BigUint};

use super::blind::{Elsewhere, blind_chances};
use crate::measure::{Amount, Measure, UnitPart};
use crate::number::{Number, Places};
use crate::slip::Rates;
use crate::tablet::{Cell, Grid, MeasureCell, Pattern, Reading};

/// A measure that is drawn at random names each unit after its first so often.
const FURTHER_UNIT: f64 = 1.0 / 3.0;

/// The counts that the largest unit is taken to have.
const COUNTS_OF_LARGEST: u64 = 60;

pub(crate) struct MeasureTarget {
    /// What the procedure gives, as one quantity.
    pub meant: Measure,
    /// Of all that the clay may mean, the nearest to that.
    clay: Amount,
}

/// The numerator and the denominator in digits from 1 to 59, with an empty place between them.
fn key(size: &Number) -> Places {
    let ratio = size.to_ratio();
    let digits = |whole: &BigInt| whole.magnitude().to_radix_be(59).into_iter().map(|digit| digit + 1);
    digits(ratio.numer()).chain([0]).chain(digits(ratio.denom())).collect()
}

fn size_of(key: &[u8]) -> Option<Number> {
    let whole = |digits: &[u8]| {
        let digits: Vec<u8> = digits.iter().map(|digit| digit - 1).collect();
        Some(Number::from(BigInt::from(BigUint::from_radix_be(&digits, 59)?)))
    };
    let mut halves = key.split(|&place| place == 0);
    whole(halves.next()?)?.checked_div(&whole(halves.next()?)?)
}

/// How many counts other than none a unit can have, with its fractions.
fn counts(parts: &[UnitPart<'_>], index: usize) -> u64 {
    let step = parts.get(index.wrapping_sub(1)).and_then(|above| above.unit.checked_div(parts[index].unit));
    let wholes = step.and_then(|step| step.floor().to_i64()).map_or(COUNTS_OF_LARGEST, i64::unsigned_abs);
    (wholes * (1 + parts[index].fractions.len() as u64)).max(2) - 1
}

/// The places among the parts of the units that a measure names.
fn named(parts: &[UnitPart<'_>]) -> Vec<usize> {
    (0..parts.len()).filter(|&index| !parts[index].count.is_zero()).collect()
}

/// Each unit further from the right one is half as probable as the first.
fn as_any_measure(parts: &[UnitPart<'_>], right_first: usize) -> f64 {
    let Some(&first) = named(parts).first() else { return 0.0 };
    let weight = |index: usize| libm::pow(0.5, index.abs_diff(right_first) as f64);
    let mut probability = weight(first) / (0..parts.len()).map(weight).sum::<f64>() / counts(parts, first) as f64;
    for index in first + 1..parts.len() {
        probability *=
            if parts[index].count.is_zero() { 1.0 - FURTHER_UNIT } else { FURTHER_UNIT / counts(parts, index) as f64 };
    }
    probability
}

/// The unit is one of those that the right measure spans, or next to them.
fn by_one_count(meant: &[UnitPart<'_>], clay: &[UnitPart<'_>]) -> f64 {
    let units = named(meant);
    let (Some(first), Some(last)) = (units.first(), units.last()) else { return 0.0 };
    let span = first.saturating_sub(1)..(last + 2).min(meant.len());
    let changed: Vec<usize> = (0..meant.len()).filter(|&index| meant[index].count != clay[index].count).collect();
    match changed[..] {
        [index] if span.contains(&index) => 1.0 / span.len() as f64 / counts(meant, index) as f64,
        _ => 0.0,
    }
}

impl MeasureTarget {
    pub fn new(computed: &Measure, cell: &MeasureCell) -> Option<MeasureTarget> {
        let settled = cell.settle(computed).ok()?;
        let meant = settled.settled(settled.amounts[0].quantity).ok()?;
        let right = &meant.amounts[0];
        let distance = |clay: &&Amount| clay.size.checked_div(&right.size).max(right.size.checked_div(&clay.size));
        let clay = cell.amounts.iter().filter(|clay| clay.quantity == right.quantity).min_by_key(distance)?.clone();
        Some(MeasureTarget { meant, clay })
    }

    pub fn key_of(&self, measure: &Measure) -> Option<Number> {
        Some(Number::from_places(&key(&measure.amount(self.clay.quantity)?.size)))
    }

    pub fn key_of_clay(&self) -> Places {
        key(&self.clay.size)
    }

    /// How many measures name just the units that the clay's does.
    pub fn readings(&self) -> BigUint {
        let parts = self.meant.system.parts(&self.clay);
        named(&parts).into_iter().map(|index| BigUint::from(counts(&parts, index))).product()
    }

    /// Whether a key is that of one of those.
    pub fn has_units_of_clay(&self, key: &[u8]) -> bool {
        let units = |amount: &Amount| named(&self.meant.system.parts(amount));
        size_of(key).is_some_and(|size| units(&Amount { quantity: self.clay.quantity, size }) == units(&self.clay))
    }

    /// The probability of the clay's measure, in this cell of a tablet, by a blind error.
    pub fn blind_probability(&self, grid: &Grid, row: usize, column: usize, rates: &Rates) -> f64 {
        let system = &self.meant.system;
        let (meant, clay) = (system.parts(&self.meant.amounts[0]), system.parts(&self.clay));
        let first = named(&meant).first().copied().unwrap_or(meant.len());
        let any_measure = as_any_measure(&clay, first) / (1.0 - as_any_measure(&meant, first));
        let mut ways = vec![by_one_count(&meant, &clay), any_measure];
        ways.extend(self.by_its_number(rates));
        ways.extend(self.by_another_cell(grid, row, column));
        ways.iter().sum::<f64>() / ways.len() as f64
    }

    /// The wrong number is read off at the size that is nearest to the right one.
    fn by_its_number(&self, rates: &Rates) -> Option<f64> {
        let right = &self.meant.amounts[0];
        let table = self.meant.system.table_for(right, None).ok()?;
        let (meant, clay) = (table.count(&right.size), table.count(&self.clay.size));
        if meant.sign() <= 0 || clay.sign() <= 0 {
            return None;
        }
        let (places, inscribed) = (meant.places()?, clay.places()?);
        if places == inscribed || table.read_off(&clay, &right.size) != self.clay.size {
            return Some(0.0);
        }
        let chances = blind_chances(&places, &Pattern::surviving(&Reading::of(&inscribed)), &Elsewhere::default());
        Some(chances.probability(&rates.blind_ways))
    }

    fn by_another_cell(&self, grid: &Grid, row: usize, column: usize) -> Option<f64> {
        let mut others = Vec::new();
        for (index, line) in grid.rows.iter().enumerate() {
            for (place, cell) in line.cells.iter().enumerate() {
                if let Cell::Measure(cell) = cell
                    && (index, place) != (row, column)
                    && !cell.amounts.contains(&self.meant.amounts[0])
                {
                    others.extend(cell.amounts.iter().find(|amount| amount.quantity == self.clay.quantity));
                }
            }
        }
        others.sort_unstable();
        others.dedup();
        if others.is_empty() { None } else { Some(f64::from(others.contains(&&self.clay)) / others.len() as f64) }
    }
}
