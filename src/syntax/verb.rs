//! The steps that work on a column: how each is written and told, and what it computes.
//!
//! To add a step, give it an entry in the table below, and put its word in `plain_verb` in
//! `grammar/scribe.pest`. One that takes an operand needs a rule like `add` there instead, named in
//! `statement.rs` and in `is_free`.

use crate::number::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Power,
}

/// What a step makes of the value in a column.
#[derive(Clone, Debug)]
pub(crate) enum Formula {
    /// The value stands on the left of the operator.
    Arithmetic(Operator, Operand),
    /// The root of this degree.
    Root(u32),
    /// The value's reciprocal, if it is regular.
    Reciprocal,
    /// The value over the operand, as a scribe finds it: by the reciprocal, or else with places that end.
    Quotient,
    /// The operand less the value.
    Remainder,
    /// The value in the other column.
    Swap,
}

/// What stands on the right of a formula's operator.
#[derive(Clone, Debug)]
pub(crate) enum Operand {
    /// The number that the script gives, as in `multiply both by 6`.
    Given,
    /// The column's own value.
    Itself,
    Constant(Number),
}

macro_rules! verbs {
    ($($verb:ident {
        word: $word:literal,
        past: $past:literal,
        present: $present:literal,
        example: $example:literal,
        preposition: $preposition:expr,
        formula: $formula:expr,
    })*) => {
        /// What a step does to a column of the working.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
        #[non_exhaustive]
        pub enum Verb {
            $(#[doc = concat!("As in `", $example, "`.")] #[serde(rename = $word)] $verb,)*
        }

        impl Verb {
            pub(crate) const ALL: &[Verb] = &[$(Verb::$verb,)*];

            /// The step's first word.
            pub fn word(self) -> &'static str {
                match self { $(Verb::$verb => $word,)* }
            }

            /// The words that follow "the scribe".
            pub(crate) fn past(self) -> &'static str {
                match self { $(Verb::$verb => $past,)* }
            }

            /// The words that follow "the scribe did not".
            pub(crate) fn present(self) -> &'static str {
                match self { $(Verb::$verb => $present,)* }
            }

            /// A whole step, for hints.
            pub(crate) fn example(self) -> &'static str {
                match self { $(Verb::$verb => $example,)* }
            }

            /// The word between the operand and the columns, if the step takes an operand.
            #[inline]
            pub(crate) fn preposition(self) -> Option<&'static str> {
                match self { $(Verb::$verb => $preposition,)* }
            }

            #[inline]
            pub(crate) fn formula(self) -> Formula {
                match self { $(Verb::$verb => $formula,)* }
            }
        }
    };
}

verbs! {
    Multiply {
        word: "multiply",
        past: "multiplied",
        present: "multiply",
        example: "multiply both by 6",
        preposition: Some("by"),
        formula: Formula::Arithmetic(Operator::Times, Operand::Given),
    }
    Add {
        word: "add",
        past: "added",
        present: "add",
        example: "add 30 to left",
        preposition: Some("to"),
        formula: Formula::Arithmetic(Operator::Plus, Operand::Given),
    }
    Subtract {
        word: "subtract",
        past: "subtracted",
        present: "subtract",
        example: "subtract 30 from both",
        preposition: Some("from"),
        formula: Formula::Arithmetic(Operator::Minus, Operand::Given),
    }
    Halve {
        word: "halve",
        past: "halved",
        present: "halve",
        example: "halve both",
        preposition: None,
        formula: Formula::Arithmetic(Operator::Times, Operand::Constant(Number::HALF)),
    }
    Double {
        word: "double",
        past: "doubled",
        present: "double",
        example: "double left",
        preposition: None,
        formula: Formula::Arithmetic(Operator::Times, Operand::Constant(Number::TWO)),
    }
    Square {
        word: "square",
        past: "squared",
        present: "square",
        example: "square right",
        preposition: None,
        formula: Formula::Arithmetic(Operator::Times, Operand::Itself),
    }
    Root {
        word: "root",
        past: "took the root of",
        present: "take the root of",
        example: "root left",
        preposition: None,
        formula: Formula::Root(2),
    }
    Swap {
        word: "swap",
        past: "swapped",
        present: "swap",
        example: "swap",
        preposition: None,
        formula: Formula::Swap,
    }
    Invert {
        word: "invert",
        past: "took the reciprocal of",
        present: "take the reciprocal of",
        example: "invert it",
        preposition: None,
        formula: Formula::Reciprocal,
    }
    Divide {
        word: "divide",
        past: "divided",
        present: "divide",
        example: "divide by 1;10",
        preposition: Some("by"),
        formula: Formula::Quotient,
    }
    SubtractFrom {
        word: "subtract-from",
        past: "subtracted",
        present: "subtract",
        example: "subtract it from 1",
        preposition: Some("from"),
        formula: Formula::Remainder,
    }
}

impl Verb {
    /// The verb of this word, in upper or lower case.
    pub(crate) fn named(word: &str) -> Option<Verb> {
        Verb::ALL.iter().copied().find(|verb| verb.word().eq_ignore_ascii_case(word))
    }

    pub(crate) fn has_operand(self) -> bool {
        self.preposition().is_some()
    }

    /// Whether the operand comes before the columns: `add 30 to left`, but `multiply left by 30`.
    pub(crate) fn has_operand_first(self) -> bool {
        self != Verb::SubtractFrom && self.preposition().is_some_and(|preposition| preposition != "by")
    }

    /// A step as a script writes it, such as `add 30 to left`. `operand` is not used if the step has none.
    pub(crate) fn written(self, columns: &str, operand: &str) -> String {
        let word = self.example().split(' ').next().unwrap_or_default();
        format!("{word} {}", self.object(columns, operand))
    }

    /// What follows the verb: `both`, `left by 6` or `30 to right`.
    pub(crate) fn object(self, columns: &str, operand: &str) -> String {
        let Some(preposition) = self.preposition() else { return columns.into() };
        if self.has_operand_first() {
            format!("{operand} {preposition} {columns}")
        } else {
            format!("{columns} {preposition} {operand}")
        }
    }
}
