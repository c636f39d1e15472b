//! Reads a line as a measure, with the number that may stand beside it.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::measure::{
    Amount, Quantity, SchoolTable, System, extent, has_wedges, is_bare_fraction, plain_name, possible_amounts,
};
use crate::number::Number;
use crate::tablet::{MarkedWord, Reading, TextLine, as_typed, number_of};

/// The signs that may end a unit's word: "each", "it is", "its".
const ENDINGS: [&str; 7] = ["ta", "am3", "am", "kam", "bi", "e", "ma"];

/// No measure has more words.
const MOST_WORDS: usize = 40;

/// A measure as it stands in a line.
#[derive(Clone, Default)]
pub(in crate::check) struct Written {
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

impl Written {
    /// The measure with which some words begin.
    pub fn at_start_of(words: &[MarkedWord], systems: &[&System]) -> Option<Written> {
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
        Some(Written { words: words[..count].to_vec(), edited, inscribed, meanings: RefCell::default() })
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

pub(super) struct MeasureLine<'t> {
    pub line: &'t TextLine,
    pub measure: Written,
    pub number: Option<Reading>,
    /// Whether a break follows the measure at once, so that there may have been more of it.
    pub is_open_ended: bool,
    /// The numbers in its other cells.
    pub further: Vec<Reading>,
}

/// Whether a cell of a sheet is a remark: it begins with a word that no measure has.
fn is_remark(cell: &[MarkedWord], systems: &[&System]) -> bool {
    let first = plain_name(&cell[0].edited);
    first.starts_with(char::is_alphabetic)
        && !has_wedges(&first)
        && !cell[0].has_loss()
        && !["igi", "la2", "lal"].iter().any(|word| first.starts_with(word))
        && systems.iter().all(|system| system.names_for_plain(&first).is_empty())
}

/// A cell that is one measure and nothing else.
fn whole_measure(cell: &[MarkedWord], systems: &[&System]) -> Option<Written> {
    Written::at_start_of(cell, systems).filter(|written| written.words.len() == cell.len())
}

impl<'t> MeasureLine<'t> {
    fn new(line: &'t TextLine, measure: Written, number: Option<Reading>) -> MeasureLine<'t> {
        MeasureLine { line, measure, number, is_open_ended: false, further: Vec::new() }
    }

    /// `None` if the line has anything else in it. No word is passed over, but for a sheet's remarks.
    pub fn read(
        line: &'t TextLine,
        words: &[MarkedWord],
        is_in_sheet: bool,
        systems: &[&System],
    ) -> Option<MeasureLine<'t>> {
        let mut cells: Vec<&[MarkedWord]> = words.split(MarkedWord::parts_cells).collect();
        cells.retain(|cell| !cell.is_empty());
        if is_in_sheet {
            cells.retain(|cell| !is_remark(cell, systems));
        }
        if let [only] = cells[..] {
            return MeasureLine::in_one_cell(line, only, systems);
        }
        let read = (0..cells.len()).find_map(|at| MeasureLine::in_cells(line, &cells, at, systems))?;
        Some(read.with_count_apart(&cells, systems).unwrap_or(read))
    }

    /// The line with its measure in this cell. Its number is in the next, or else in the one before.
    fn in_cells(
        line: &'t TextLine,
        cells: &[&[MarkedWord]],
        at: usize,
        systems: &[&System],
    ) -> Option<MeasureLine<'t>> {
        let others = cells[..at].iter().chain(&cells[at + 1..]);
        let mut further: Vec<Reading> = others.map(|cell| number_of(cell)).collect::<Option<_>>()?;
        let number = further.remove(at.min(further.len() - 1));
        let is_broken = cells[at].iter().any(MarkedWord::has_loss);
        // A broken number of a wider table is no broken measure.
        if is_broken && !further.is_empty() && number_of(cells[at]).is_some() {
            return None;
        }
        let measure = if is_broken { broken(cells[at]) } else { whole_measure(cells[at], systems)? };
        Some(MeasureLine { further, ..MeasureLine::new(line, measure, Some(number)) })
    }

    /// A late table may set the number between the count and its unit, as in `2 & 10 KUŠ₃`. This is the line read so,
    /// if only so it is true.
    fn with_count_apart(&self, cells: &[&[MarkedWord]], systems: &[&System]) -> Option<MeasureLine<'t>> {
        let [count, rest] = cells else { return None };
        let (number, unit) = rest.split_at(rest.len() - 1);
        number_of(count)?;
        let measure = whole_measure(&[count, unit].concat(), systems)?;
        let apart = MeasureLine::new(self.line, measure, Some(number_of(number)?));
        (apart.is_true_in(systems[0]) && !self.is_true_in(systems[0])).then_some(apart)
    }

    fn is_true_in(&self, system: &System) -> bool {
        system.tables.iter().any(|table| self.true_size(table, system).is_some())
    }

    /// The size of its measure for which a table has its number.
    pub fn true_size(&self, table: &SchoolTable, system: &System) -> Option<Number> {
        let number = self.number.as_ref()?;
        let is_true = |size: &Number| table.count(size).places().is_some_and(|places| number.is_inscribed_as(&places));
        self.measure.sizes(table.quantity, system).into_iter().find(is_true)
    }

    /// A line such as `igi 6-gal₂ 10`, whose measure is a fraction of a shekel that names no unit.
    pub fn of_bare_fraction(line: &'t TextLine, words: &[MarkedWord]) -> Option<MeasureLine<'t>> {
        for length in 1..=words.len().min(3) {
            let (measure, rest) = words.split_at(length);
            let text = measure.iter().map(|word| word.edited.as_str()).collect::<Vec<&str>>().join(" ");
            if is_bare_fraction(&text) && measure.iter().all(|word| word.edited == word.inscribed) {
                let rest = &rest[usize::from(rest.first().is_some_and(MarkedWord::parts_cells))..];
                let number = if rest.is_empty() { None } else { Some(number_of(rest)?) };
                let measure = Written { edited: text.clone(), inscribed: text, ..broken(measure) };
                return Some(MeasureLine::new(line, measure, number));
            }
        }
        None
    }

    fn in_one_cell(line: &'t TextLine, words: &[MarkedWord], systems: &[&System]) -> Option<MeasureLine<'t>> {
        if let Some(measure) = Written::at_start_of(words, systems) {
            let rest = &words[measure.words.len()..];
            if rest.is_empty() {
                return Some(MeasureLine::new(line, measure, None));
            }
            if let Some(number) = number_of(rest) {
                let is_open_ended = rest[0].has_loss();
                return Some(MeasureLine { is_open_ended, ..MeasureLine::new(line, measure, Some(number)) });
            }
        }
        let last_word = words.iter().rposition(|word| number_of(std::slice::from_ref(word)).is_none());
        let (measure, number) = words.split_at(last_word.map_or(words.len(), |last| last + 1));
        if !measure.iter().any(MarkedWord::has_loss) {
            return None;
        }
        Some(MeasureLine::new(line, broken(measure), number_of(number)))
    }

    /// Whether it has a number of which something is left.
    pub fn has_number(&self) -> bool {
        self.number.as_ref().is_some_and(|number| !number.is_wholly_lost())
    }

    pub fn is_with(&self, other: &MeasureLine<'_>) -> bool {
        self.line.section == other.line.section
    }
}

fn broken(words: &[MarkedWord]) -> Written {
    Written { words: words.to_vec(), ..Written::default() }
}
