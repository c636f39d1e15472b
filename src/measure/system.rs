//! The units of one period or place.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::names::plain_name;
use super::quantity::Quantity;
use crate::input::Spelling;
use crate::number::Number;

#[derive(Clone, Debug)]
pub(crate) struct System {
    /// What a flag or a script calls it: a bundled one's name, or a file's path.
    pub name: String,
    /// What a report calls it.
    pub title: String,
    pub is_bundled: bool,
    /// How its measures are printed.
    pub spelling: Spelling,
    pub scales: Vec<Scale>,
    pub tables: Vec<SchoolTable>,
    /// The signs that count, from the smallest up. The first is the common one, and the second counts large units.
    pub counters: Vec<Counter>,
    /// Words such as `me`, a hundred, which multiply the count before them.
    pub multipliers: Vec<Counter>,
    /// For each plain spelling, the names that it may stand for.
    pub spellings: FxHashMap<String, Vec<String>>,
    pub cuneiform: FxHashMap<String, Vec<String>>,
}

/// The units of one quantity.
#[derive(Clone, Debug)]
pub(crate) struct Scale {
    pub quantity: Quantity,
    /// From the largest down.
    pub units: Vec<Unit>,
    /// The word that follows the last of the signs, such as GAN₂.
    pub marker: Option<String>,
    /// What is measured in it, in plain spellings.
    pub goods: Vec<String>,
    /// From the smallest up.
    pub metric: Vec<Counter>,
}

#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub name: String,
    /// In the quantity's metric unit.
    pub size: Number,
    /// Whether a standard spelling uses it.
    pub is_written: bool,
    /// Whether one sign is both the number and the unit, as in `3(ban₂)`.
    pub is_sign: bool,
    /// Whether it is counted with aš.
    pub is_large: bool,
    /// Whether its name may come at the end of the measure, or be left out, as gur does.
    pub is_closing: bool,
    /// From the smallest up.
    pub fractions: Vec<Fraction>,
}

#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    pub value: Number,
    /// Whether it is written `igi 4-gal₂`.
    pub is_igi: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Counter {
    pub name: String,
    pub value: Number,
}

/// A table that gives each measure its floating number.
#[derive(Clone, Debug)]
pub(crate) struct SchoolTable {
    pub name: String,
    pub quantity: Quantity,
    /// The size of the unit whose number is 1.
    pub unit: Number,
    /// Its lines, as the file has them: `1 kuš₃`, or `by 1 kuš₃ to 1 ninda`.
    pub steps: Vec<String>,
    /// Their sizes, once they have been asked for.
    pub sizes: OnceLock<Vec<Number>>,
}

impl System {
    pub fn scale(&self, quantity: Quantity) -> Option<&Scale> {
        self.scales.iter().find(|scale| scale.quantity == quantity)
    }

    /// The names that a word may stand for. An English name may be plural.
    pub fn names_for(&self, word: &str) -> &[String] {
        self.names_for_plain(&plain_name(word))
    }

    /// The same, for a word in its plain spelling.
    pub fn names_for_plain(&self, plain: &str) -> &[String] {
        let singular = plain.strip_suffix('s').filter(|singular| singular.len() > 2);
        let names = self.spellings.get(plain).or_else(|| self.spellings.get(singular?));
        names.map_or(&[], Vec::as_slice)
    }

    /// The names and other spellings of its units.
    pub fn unit_words(&self) -> Vec<&str> {
        let is_unit = |name: &String| self.scales.iter().any(|scale| scale.unit(std::slice::from_ref(name)).is_some());
        let units = self.spellings.iter().filter(|(_, names)| names.iter().any(is_unit));
        let mut words: Vec<&str> = units.map(|(word, _)| word.as_str()).collect();
        words.sort_unstable();
        words
    }
}

impl Scale {
    /// The unit that has one of these names.
    pub fn unit(&self, names: &[String]) -> Option<&Unit> {
        self.units.iter().find(|unit| names.contains(&unit.name))
    }

    /// The largest unit of which the tables have this `igi` fraction, which is the shekel.
    pub fn parted_unit(&self, part: &Number) -> Option<&Unit> {
        self.units.iter().find(|unit| unit.fractions.iter().any(|fraction| fraction.is_igi && fraction.value == *part))
    }

    pub fn written_units(&self) -> impl DoubleEndedIterator<Item = &Unit> {
        self.units.iter().filter(|unit| unit.is_written)
    }
}
