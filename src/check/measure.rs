//! A measure as it stands in a line: what the clay has, and what the editor reads.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::measure::{Amount, Quantity, System, extent, plain_name, possible_amounts};
use crate::number::Number;
use crate::tablet::{MarkedWord, Reading, as_typed};

/// The signs that may end a unit's word: "each", "it is", "its".
const ENDINGS: [&str; 7] = ["ta", "am3", "am", "kam", "bi", "e", "ma"];

/// No measure has more words.
const MOST_WORDS: usize = 40;

#[derive(Clone, Default)]
pub(super) struct WrittenMeasure {
    pub words: Vec<MarkedWord>,
    /// What the editor reads, and what is on the clay. Both are empty if it is broken.
    pub edited: String,
    pub inscribed: String,
    /// What the clay may mean, under each system that has been asked about.
    meanings: RefCell<FxHashMap<String, Vec<Amount>>>,
}

/// The words at the start of a text that are a measure, without any ending.
fn measure_in(words: &[&str], systems: &[&System]) -> Option<(usize, String)> {
    let text = words.iter().filter(|word| !word.is_empty()).copied().collect::<Vec<&str>>().join(" ");
    let end = extent(&text, systems)?;
    let ending = text[end..].split(' ').next().unwrap_or("");
    let is_ending = |sign: &str| sign.is_empty() || ENDINGS.contains(&sign);
    if !plain_name(ending).split('-').all(is_ending) {
        return None;
    }
    let last = words.iter().enumerate().filter(|(_, word)| !word.is_empty()).nth(text[..end].matches(' ').count())?;
    Some((last.0 + 1, text[..end].into()))
}

impl WrittenMeasure {
    /// The measure with which some words begin.
    pub fn at_start_of(words: &[MarkedWord], systems: &[&System]) -> Option<WrittenMeasure> {
        let words = &words[..words.len().min(MOST_WORDS)];
        let edited: Vec<&str> = words.iter().map(|word| word.edited.as_str()).collect();
        let (mut count, edited) = measure_in(&edited, systems)?;
        // What the scribe wrote needlessly at its end belongs to it, if it has a unit.
        let surplus = words[count..].iter().take_while(|word| word.edited.is_empty()).count();
        let inscribed: Vec<&str> = words[..count + surplus].iter().map(|word| word.inscribed.as_str()).collect();
        let inscribed = match measure_in(&inscribed, systems) {
            Some((length, text)) if inscribed[length..count.max(length)].iter().all(|word| word.is_empty()) => {
                count = count.max(length);
                text
            }
            _ => edited.clone(),
        };
        Some(WrittenMeasure { words: words[..count].to_vec(), edited, inscribed, meanings: RefCell::default() })
    }

    /// Words with a break in them, which can be read as no measure.
    pub fn broken(words: &[MarkedWord]) -> WrittenMeasure {
        WrittenMeasure { words: words.to_vec(), ..WrittenMeasure::default() }
    }

    /// Words that are this measure, and have no correction.
    pub fn spelt(words: &[MarkedWord], text: String) -> WrittenMeasure {
        WrittenMeasure { edited: text.clone(), inscribed: text, ..WrittenMeasure::broken(words) }
    }

    /// Whether the editor reads something else than the clay has.
    pub fn is_corrected(&self) -> bool {
        self.inscribed != self.edited
    }

    /// Whether it has a `!` that does not say what is written.
    pub fn is_emended(&self) -> bool {
        self.words.iter().any(|word| word.is_emended)
    }

    pub fn typed(&self) -> String {
        as_typed(&self.words)
    }

    /// As a report shows it: with its brackets, unless the editor has corrected it.
    pub fn reading(&self) -> Reading {
        Reading::of_measure(&if self.inscribed == self.edited {
            self.typed().replace(['#', '!'], "")
        } else {
            self.inscribed.clone()
        })
    }

    pub fn is_broken(&self) -> bool {
        self.edited.is_empty()
    }

    /// Whether the editor has supplied any of its numbers. A restored unit changes little, since the others vouch for it.
    pub fn has_restored_count(&self) -> bool {
        self.words.iter().any(|word| {
            word.has_restoration
                && word.edited.contains(|letter: char| letter.is_ascii_digit() && word.edited.starts_with(letter))
        })
    }

    pub fn is_wholly_restored(&self) -> bool {
        self.words.iter().all(|word| !word.has_surviving_sign)
    }

    /// What the clay may mean. If that cannot be read, as when a unit was left out, what the editor's reading may.
    pub fn sizes(&self, quantity: Quantity, system: &System) -> Vec<Number> {
        let mut meanings = self.meanings.borrow_mut();
        let amounts = meanings.entry(system.name.clone()).or_insert_with(|| {
            let amounts = possible_amounts(&self.inscribed, system);
            if amounts.is_empty() && self.inscribed != self.edited {
                possible_amounts(&self.edited, system)
            } else {
                amounts
            }
        });
        sizes(amounts, quantity)
    }

    pub fn edited_sizes(&self, quantity: Quantity, system: &System) -> Vec<Number> {
        if self.edited == self.inscribed {
            self.sizes(quantity, system)
        } else {
            sizes(&possible_amounts(&self.edited, system), quantity)
        }
    }
}

fn sizes(amounts: &[Amount], quantity: Quantity) -> Vec<Number> {
    let of_quantity = amounts.iter().filter(|amount| amount.quantity == quantity && amount.size.sign() > 0);
    of_quantity.map(|amount| amount.size.clone()).collect()
}
