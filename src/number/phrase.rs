//! Running text whose numbers are still numbers, so that each output can spell them its own way.

use std::fmt;

use smallvec::{SmallVec, smallvec};

use super::places::Places;
use super::print::{Notation, spell_places};
use super::storage::Number;

/// A part of a [`Phrase`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum PhrasePart {
    Text(String),
    Number(Number),
    Places(Vec<u8>),
}

/// Words and numbers. It prints in the default spelling, or in another through [`Phrase::spell`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Phrase(SmallVec<[PhrasePart; 1]>);

/// Joins texts, numbers and phrases into one phrase.
macro_rules! phrase {
    ($($part:expr),* $(,)?) => { $crate::number::Phrase::default()$(.and($part))* };
}
pub(crate) use phrase;

impl Phrase {
    pub(crate) fn and(mut self, more: impl Into<Phrase>) -> Phrase {
        self.0.extend(more.into().0);
        self
    }

    /// The phrases with a text between each two.
    pub(crate) fn join(parts: impl IntoIterator<Item = Phrase>, between: &str) -> Phrase {
        parts.into_iter().reduce(|all, part| all.and(between).and(part)).unwrap_or_default()
    }

    /// The phrase as text, with its numbers in this notation.
    pub fn spell(&self, notation: Notation) -> String {
        let mut text = String::new();
        self.write(notation, &mut text, |words, text| text.push_str(words));
        text
    }

    /// Appends the phrase, with a given way to append its words.
    pub(crate) fn write(&self, notation: Notation, out: &mut String, words: impl Fn(&str, &mut String)) {
        for part in &self.0 {
            match part {
                PhrasePart::Text(text) => words(text, out),
                PhrasePart::Number(number) => number.write(notation, out),
                PhrasePart::Places(places) => out.push_str(&spell_places(places, notation)),
            }
        }
    }
}

impl From<&str> for Phrase {
    fn from(text: &str) -> Phrase {
        text.to_owned().into()
    }
}

impl From<&String> for Phrase {
    fn from(text: &String) -> Phrase {
        text.clone().into()
    }
}

impl From<String> for Phrase {
    fn from(text: String) -> Phrase {
        Phrase(smallvec![PhrasePart::Text(text)])
    }
}

impl From<&Number> for Phrase {
    fn from(number: &Number) -> Phrase {
        Phrase(smallvec![PhrasePart::Number(number.clone())])
    }
}

impl From<&Places> for Phrase {
    fn from(places: &Places) -> Phrase {
        Phrase(smallvec![PhrasePart::Places(places.to_vec())])
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.spell(Notation::Spaces))
    }
}

impl serde::Serialize for Phrase {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// `1 row`, `2 rows`, `1,000 rows`.
pub(crate) fn counted(count: impl TryInto<u128>, noun: &str) -> String {
    let count = count.try_into().unwrap_or(0);
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// A decimal count with commas between its thousands.
pub(crate) fn grouped(count: impl ToString) -> String {
    let digits = count.to_string();
    let groups: Vec<&str> = digits.as_bytes().rchunks(3).rev().filter_map(|group| str::from_utf8(group).ok()).collect();
    groups.join(",")
}
