//! A rough tablet: two columns, a line for each step.

use serde::Serialize;

use crate::number::{Number, Phrase};
use crate::slip::Stack;
use crate::syntax::tree::Verb;

/// The lines of a rough tablet.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Working {
    /// From the first to the last.
    pub lines: Vec<Line>,
    /// How many lines of a very long working were not kept. They came just before the last.
    pub omitted: u64,
    /// What was worked out after the last line, such as the square of a column that is then copied.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub closing: Vec<Aside>,
    /// Its sentences, if it was asked for in words. They are then shown in place of the lines.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub words: Vec<Phrase>,
    /// Its products of two numbers of several places each, if they were asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub products: Vec<Stack>,
    /// How many more such products it has, which are too long or too many to set out.
    #[serde(skip_serializing_if = "is_zero")]
    pub products_omitted: u64,
    /// What `products` is made from.
    #[serde(skip)]
    pub(crate) factors: Factors,
}

impl Working {
    /// Whether it has nothing to show.
    pub fn is_empty(&self) -> bool {
        self.lines.is_empty() && self.closing.is_empty()
    }

    /// Notes that `value`, which it copies to a column, was written there as another number.
    pub(crate) fn note_miswriting(&mut self, column: &str, value: Number, written: Number) {
        let mut asides = self.lines.iter_mut().flat_map(|line| &mut line.asides).chain(&mut self.closing);
        if let Some(copy) = asides.rfind(|aside| aside.copied_to.as_deref() == Some(column)) {
            copy.written = Some(written);
            return;
        }
        self.closing.push(Aside { copied_to: Some(column.into()), written: Some(written), ..Aside::of(value) });
    }

    /// Fills `products`, with all but those that one of the slips shows already.
    pub(crate) fn set_out_products<'s>(&mut self, slipped: impl Iterator<Item = &'s Stack> + Clone) {
        self.products.clear();
        self.products_omitted = self.factors.omitted;
        for pair in &self.factors.pairs {
            if !slipped.clone().any(|stack| stack.is_of(pair)) {
                self.products.extend(Stack::of(&pair[0], &pair[1]));
            }
        }
    }
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

/// The factors of a working's long products. The first of each pair is the one to take apart.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Factors {
    pairs: Vec<[Number; 2]>,
    omitted: u64,
}

impl Factors {
    /// No more products than this are set out for one working.
    const MOST_PAIRS: usize = 100;

    /// Nor is one set out whose factors together have more places than this.
    const MOST_PLACES: u64 = 60;

    pub fn is_empty(&self) -> bool {
        self.pairs.is_empty() && self.omitted == 0
    }

    /// Notes a product, if both its factors have several places.
    pub fn note(&mut self, parted: &Number, whole: &Number) {
        let (Some(parted), Some(whole)) = (parted.abs().floating(), whole.abs().floating()) else { return };
        let sixty = Number::from(60);
        if parted < sixty || whole < sixty {
            return;
        }
        if parted.size() + whole.size() > Factors::MOST_PLACES {
            self.omitted += 1;
        } else {
            self.add([parted, whole]);
        }
    }

    fn add(&mut self, pair: [Number; 2]) {
        if self.pairs.contains(&pair) {
            return;
        }
        if self.pairs.len() < Factors::MOST_PAIRS {
            self.pairs.push(pair);
        } else {
            self.omitted += 1;
        }
    }

    pub fn extend(&mut self, later: &Factors) {
        for pair in &later.pairs {
            self.add(pair.clone());
        }
        self.omitted += later.omitted;
    }
}

/// One line of a [`Working`].
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Line {
    /// The left and the right column.
    pub values: [Option<Number>; 2],
    /// What is done to each to get the next line.
    pub labels: [Option<Label>; 2],
    /// The name that the script gave each value.
    #[serde(skip_serializing_if = "has_no_names")]
    pub names: [Option<String>; 2],
    /// The columns of the clean tablet to which each value was copied.
    #[serde(skip_serializing_if = "has_no_copies")]
    pub copied_to: [Vec<String>; 2],
    /// What was worked out since the line before, which is shown above this one.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub asides: Vec<Aside>,
    /// Whether a `take` began the working with this line.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_taken: bool,
    /// In an explanation: whether a slip is made in this line's step, or gives its number.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_slipped: bool,
}

fn has_no_names(names: &[Option<String>; 2]) -> bool {
    names.iter().all(Option::is_none)
}

fn has_no_copies(copied_to: &[Vec<String>; 2]) -> bool {
    copied_to.iter().all(Vec::is_empty)
}

/// A value that is named or worked out beside the columns, as in `p + q = 1 04 + 27 = 1 31`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Aside {
    /// The name that the script gave it.
    pub name: Option<String>,
    /// Its expression in the script's names: `p + q`.
    pub formula: Option<Phrase>,
    /// Its last operation, in numbers: `1 04 + 27`.
    pub sum: Option<Phrase>,
    /// What those equal.
    pub value: Number,
    /// What the scribe went on with instead, if he slipped here.
    pub slipped_to: Option<Number>,
    /// The column of the clean tablet to which it was copied.
    pub copied_to: Option<String>,
    /// What was written there, if he miswrote it.
    pub written: Option<Number>,
}

impl Aside {
    /// One that has only its value.
    pub(crate) fn of(value: Number) -> Aside {
        Aside { name: None, formula: None, sum: None, value, slipped_to: None, copied_to: None, written: None }
    }
}

/// The step that is written beside a value.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Label {
    /// What is done.
    pub verb: Verb,
    /// By how much.
    pub operand: Option<Number>,
    /// Whether the step uses the operand's reciprocal, as in `⁻30 ×`.
    pub reciprocal: bool,
    /// The operand's name in the script.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}
