//! Exact arithmetic on many numbers at once, in machine integers.
//!
//! An entry that overflows, or that could not be put in, is [`UNKNOWN`], and so is whatever is made from it.

use std::rc::Rc;

use super::storage::Number;

/// An entry that the caller must work out with [`Number`].
pub(crate) const UNKNOWN: i64 = i64::MIN;

/// An integer for each item of a batch.
#[derive(Clone)]
pub(crate) enum Integers {
    /// What is the same for all is worked out once.
    Same(i64),
    Each(Rc<[i64]>),
}

impl Integers {
    #[inline]
    pub fn at(&self, index: usize) -> i64 {
        match self {
            Integers::Same(entry) => *entry,
            Integers::Each(entries) => entries[index],
        }
    }

    pub fn contains(&self, wanted: i64) -> bool {
        match self {
            Integers::Same(entry) => *entry == wanted,
            Integers::Each(entries) => entries.contains(&wanted),
        }
    }

    /// Works out each entry from the two in its position, known or not.
    #[inline]
    pub fn zip(&self, other: &Integers, work: impl Fn(i64, i64) -> i64) -> Integers {
        Integers::Each(match (self, other) {
            (Integers::Same(a), Integers::Same(b)) => return Integers::Same(work(*a, *b)),
            (&Integers::Same(a), Integers::Each(b)) => b.iter().map(|&b| work(a, b)).collect(),
            (Integers::Each(a), &Integers::Same(b)) => a.iter().map(|&a| work(a, b)).collect(),
            (Integers::Each(a), Integers::Each(b)) => a.iter().zip(b.iter()).map(|(&a, &b)| work(a, b)).collect(),
        })
    }

    /// The same, where both entries are known.
    #[inline]
    pub fn zip_known(&self, other: &Integers, work: impl Fn(i64, i64) -> Option<i64>) -> Integers {
        if matches!((self, other), (Integers::Same(UNKNOWN), _) | (_, Integers::Same(UNKNOWN))) {
            return Integers::Same(UNKNOWN);
        }
        self.zip(other, |a, b| if a == UNKNOWN || b == UNKNOWN { UNKNOWN } else { work(a, b).unwrap_or(UNKNOWN) })
    }

    pub fn plus(&self, other: &Integers) -> Integers {
        match (self, other) {
            (Integers::Same(0), only) | (only, Integers::Same(0)) => only.clone(),
            _ => self.zip_known(other, i64::checked_add),
        }
    }

    pub fn minus(&self, other: &Integers) -> Integers {
        self.zip_known(other, i64::checked_sub)
    }

    pub fn times(&self, other: &Integers) -> Integers {
        match (self, other) {
            (Integers::Same(1), only) | (only, Integers::Same(1)) => only.clone(),
            _ => self.zip_known(other, i64::checked_mul),
        }
    }
}

/// A number for each item of a batch, as a fraction that is not reduced. The denominators are positive and regular.
#[derive(Clone)]
pub(crate) struct Batch {
    numerators: Integers,
    denominators: Integers,
    /// Whether the numerators too are sure to be positive and regular.
    has_reciprocal: bool,
}

/// A number's numerator and denominator, if its places end and both fit.
fn fraction(number: Option<&Number>) -> Option<(i64, i64)> {
    let number = number.filter(|number| number.is_small())?;
    if number.is_whole() {
        return Some((number.to_i64()?, 1));
    }
    Some((number.numerator().to_i64()?, number.denominator().to_i64()?))
}

fn has_reciprocal(number: &Number) -> bool {
    number.is_regular() && number.sign() > 0
}

impl Batch {
    pub const UNKNOWN: Batch =
        Batch { numerators: Integers::Same(UNKNOWN), denominators: Integers::Same(1), has_reciprocal: false };

    /// The same number for every item.
    pub fn same(number: Option<&Number>) -> Batch {
        let Some((numerator, denominator)) = fraction(number) else { return Batch::UNKNOWN };
        Batch {
            numerators: Integers::Same(numerator),
            denominators: Integers::Same(denominator),
            has_reciprocal: number.is_some_and(has_reciprocal),
        }
    }

    /// `None` stands for an item that is no number.
    pub fn each<'n>(numbers: impl Iterator<Item = Option<&'n Number>> + Clone) -> Batch {
        let (numerators, denominators): (Vec<i64>, Vec<i64>) =
            numbers.clone().map(|number| fraction(number).unwrap_or((UNKNOWN, 1))).unzip();
        let are_whole = denominators.iter().all(|&denominator| denominator == 1);
        Batch {
            numerators: Integers::Each(numerators.into()),
            denominators: if are_whole { Integers::Same(1) } else { Integers::Each(denominators.into()) },
            has_reciprocal: numbers.flatten().all(has_reciprocal),
        }
    }

    /// 0 for each number that is known.
    pub fn zero_if_known(&self) -> Integers {
        if self.numerators.contains(UNKNOWN) || self.denominators.contains(UNKNOWN) {
            self.numerators.zip_known(&self.denominators, |_, _| Some(0))
        } else {
            Integers::Same(0)
        }
    }

    /// The numerators of both, over the product of their denominators.
    pub fn aligned(&self, other: &Batch) -> (Integers, Integers) {
        (self.numerators.times(&other.denominators), other.numerators.times(&self.denominators))
    }

    fn term_by_term(&self, other: &Batch, work: fn(&Integers, &Integers) -> Integers) -> Batch {
        let (left, right) = self.aligned(other);
        let denominators = self.denominators.times(&other.denominators);
        Batch { numerators: work(&left, &right), denominators, has_reciprocal: false }
    }

    pub fn plus(&self, other: &Batch) -> Batch {
        self.term_by_term(other, Integers::plus)
    }

    pub fn minus(&self, other: &Batch) -> Batch {
        self.term_by_term(other, Integers::minus)
    }

    pub fn times(&self, other: &Batch) -> Batch {
        Batch {
            numerators: self.numerators.times(&other.numerators),
            denominators: self.denominators.times(&other.denominators),
            has_reciprocal: self.has_reciprocal && other.has_reciprocal,
        }
    }

    pub fn reciprocal(self) -> Batch {
        if !self.has_reciprocal {
            return Batch::UNKNOWN;
        }
        Batch { numerators: self.denominators, denominators: self.numerators, has_reciprocal: true }
    }
}
