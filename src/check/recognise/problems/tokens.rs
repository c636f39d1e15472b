//! The numbers, words and breaks of a problem.

use std::ops::Range;

use super::formula::Operation;
use super::vocabulary::Meaning;
use crate::number::Number;
use crate::tablet::{Reading, State, TextLine};

/// A number in a problem.
#[derive(Clone, Debug)]
pub(super) struct StatedNumber {
    pub reading: Reading,
    /// What is on the clay, in floating form. `None` if a place is lost, or if it is a fraction such as 1/7.
    pub value: Option<Number>,
    /// What the editor reads, where that differs.
    pub edited: Option<Number>,
    /// The other floating numbers for which it may stand, if it is a measure or if its signs can be parted otherwise.
    pub others: Vec<Number>,
    /// Its exact value, if it is a fraction or a word for one.
    pub fraction: Option<Number>,
    /// Whether it is the number of `igi 7-gal₂`.
    pub is_part: bool,
    /// Whether it is a measure that stands for another number than its count.
    pub is_measure: bool,
    /// Its first unit, in plain letters, if it has any.
    pub unit: Option<String>,
    /// Whether it is written as a word, as "three" is.
    pub is_word: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Sort {
    Figure(Box<StatedNumber>),
    Word(Meaning),
    /// A word that the vocabulary lacks, in plain letters.
    Unknown(String),
    Break,
}

#[derive(Clone, Debug)]
pub(super) struct ProblemToken {
    pub sort: Sort,
    /// Its line in the text, and its bytes there.
    pub line: usize,
    pub range: Range<usize>,
    /// Whether it is a verb with `-ma`, "and so", a number with `-e`, "it is", or a part with "its".
    pub is_pointed: bool,
}

impl ProblemToken {
    pub fn figure(&self) -> Option<&StatedNumber> {
        if let Sort::Figure(figure) = &self.sort { Some(figure) } else { None }
    }

    pub fn meaning(&self) -> Option<&Meaning> {
        if let Sort::Word(meaning) = &self.sort { Some(meaning) } else { None }
    }

    pub fn is(&self, meaning: &Meaning) -> bool {
        self.meaning() == Some(meaning)
    }

    /// Whether it only names something.
    pub fn is_noun(&self) -> bool {
        matches!(self.sort, Sort::Unknown(_) | Sort::Word(Meaning::Noun(_) | Meaning::Part | Meaning::Did(_)))
    }

    /// Whether it orders a step.
    pub fn is_verb(&self) -> bool {
        use Meaning::*;
        matches!(
            self.meaning(),
            Some(
                Multiply
                    | Square
                    | Detach
                    | Add
                    | Heap
                    | Subtract
                    | Less
                    | Halve
                    | Double
                    | AddOrDouble
                    | Times(_)
                    | Take
            )
        )
    }

    /// What "its half", "its third" or "its reciprocal" makes of the last result.
    pub fn its(&self) -> Option<Operation> {
        match &self.sort {
            _ if !self.is_pointed => None,
            Sort::Word(Meaning::Half) => Some(Operation::Times(Number::HALF)),
            Sort::Word(Meaning::Igi) => Some(Operation::Reciprocal),
            Sort::Figure(figure) => figure.fraction.clone().map(Operation::Times),
            _ => None,
        }
    }

    /// Whether it leads to the other operand of a product or a sum.
    pub fn leads_on(&self) -> bool {
        matches!(self.meaning(), Some(Meaning::To | Meaning::By | Meaning::From))
    }

    pub fn is_preposition(&self) -> bool {
        matches!(self.meaning(), Some(Meaning::To | Meaning::By | Meaning::From | Meaning::Over))
    }

    /// Its words, as the editor typed them.
    pub fn typed<'l>(&self, lines: &'l [TextLine]) -> &'l str {
        &lines[self.line].typed[self.range.clone()]
    }

    pub fn is_break(&self) -> bool {
        matches!(self.sort, Sort::Break)
    }
}

pub(super) fn floating(number: Option<Number>) -> Option<Number> {
    number.filter(|number| number.sign() > 0)?.floating()
}

impl StatedNumber {
    pub fn of(reading: Reading) -> StatedNumber {
        let edited = floating(reading.edited());
        // What the scribe left out altogether is taken as the editor supplies it.
        let value = if reading.is_all(State::Omitted) { edited.clone() } else { floating(reading.inscribed()) };
        let edited = edited.filter(|edited| Some(edited) != value.as_ref());
        let others = reading.partings();
        StatedNumber {
            reading,
            value,
            edited,
            others,
            fraction: None,
            is_part: false,
            is_measure: false,
            unit: None,
            is_word: false,
        }
    }

    pub fn exactly(number: &Number) -> StatedNumber {
        let fraction = if *number < Number::ONE { Some(number.clone()) } else { None };
        StatedNumber {
            fraction,
            ..StatedNumber::of(number.places().map_or(Reading::of(&[]), |places| Reading::of(&places)))
        }
    }

    pub fn has_unit(&self) -> bool {
        self.unit.is_some()
    }

    /// Whether it may be this number: on the clay, for the editor, or as a measure.
    pub fn may_be(&self, number: &Number) -> bool {
        self.value.iter().chain(&self.edited).chain(&self.others).any(|own| own == number)
    }

    /// Whether its signs can be parted into the places of this number, as `4(u) 4(diš)` can into 40 04.
    pub fn has_signs_of(&self, number: &Number) -> bool {
        !self.reading.has_loss() && number.places().is_some_and(|places| self.reading.is_inscribed_as(&places))
    }

    pub fn has_restoration(&self) -> bool {
        [State::Restored, State::TensRestored, State::UnitsRestored]
            .into_iter()
            .any(|state| self.reading.has_state(state))
    }
}
