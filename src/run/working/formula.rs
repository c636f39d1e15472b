//! An expression as a reader would write it: in the script's names, and its last operation in numbers.

use crate::machine::{Making, Reckoning};
use crate::number::{Number, Phrase, phrase};
use crate::syntax::tree::Operator;

/// How tightly an expression holds together, which decides where brackets are needed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Sum,
    Product,
    Power,
    /// A number of several places, whose last place alone must not seem to be squared.
    Places,
    Whole,
}

struct WrittenOut {
    words: Phrase,
    binding: Precedence,
}

impl WrittenOut {
    fn within(self, needed: Precedence) -> Phrase {
        if self.binding < needed { phrase!["(", self.words, ")"] } else { self.words }
    }
}

/// Such as `(p + q)²`.
pub(crate) fn formula(reckoning: &Reckoning) -> Phrase {
    in_names(reckoning).words
}

/// Such as `(1 31)²`, with the numbers that the scribe had.
pub(crate) fn sum(reckoning: &Reckoning) -> Phrase {
    operation(reckoning, &|part| number(part.used())).words
}

/// The operands of an operation. A run of products or of sums, such as 27 × 25 × 11, is one operation.
pub(crate) fn operands(reckoning: &Reckoning) -> Vec<&Reckoning> {
    if let (Making::Arithmetic(operator @ (Operator::Times | Operator::Plus)), [first, second]) =
        (&reckoning.making, &reckoning.parts[..])
        && matches!(first.making, Making::Arithmetic(inner) if inner == *operator)
        && first.slipped_to.is_none()
        && !first.is_marked
    {
        let mut all = operands(first);
        all.push(second);
        return all;
    }
    reckoning.parts.iter().collect()
}

fn number(value: &Number) -> WrittenOut {
    let binding = if value.sign() < 0 {
        Precedence::Sum
    } else if value.is_whole() && *value < Number::from(60) {
        Precedence::Whole
    } else {
        Precedence::Places
    };
    WrittenOut { words: value.into(), binding }
}

fn in_names(reckoning: &Reckoning) -> WrittenOut {
    operation(reckoning, &as_used)
}

/// A part in which a slip was made stands as the number that the scribe had, since its words would not come to that.
/// A name stays, for the line above has said what it is taken as.
fn as_used(part: &Reckoning) -> WrittenOut {
    let is_name = matches!(part.making, Making::Name(_) | Making::Column(..));
    if (part.slipped_to.is_some() && !is_name) || has_slip_inside(part) { number(part.used()) } else { in_names(part) }
}

/// Whether it is a function whose own arithmetic went wrong, so that it does not have its true value.
pub(crate) fn has_slip_inside(reckoning: &Reckoning) -> bool {
    matches!(&reckoning.making, Making::Call(_, Some(body)) if body.any(&|part| part.slipped_to.is_some()))
}

/// The last operation, with a given way to write its operands.
fn operation(reckoning: &Reckoning, write: &dyn Fn(&Reckoning) -> WrittenOut) -> WrittenOut {
    let operands = operands(reckoning);
    let whole = |words: Phrase| WrittenOut { words, binding: Precedence::Whole };
    let listed = || Phrase::join(operands.iter().map(|part| write(part).words), ", ");
    match &reckoning.making {
        Making::Literal => number(&reckoning.value),
        Making::Name(name) => whole(name.into()),
        Making::Column(_, word) => whole((*word).into()),
        Making::LookedUp(words) => whole(words.into()),
        Making::Call(name, _) => whole(phrase![name, "(", listed(), ")"]),
        Making::Root => whole(phrase!["root(", listed(), ")"]),
        Making::Reciprocal => WrittenOut {
            words: phrase!["⁻", write(operands[0]).within(Precedence::Places)],
            binding: Precedence::Places,
        },
        Making::Square => WrittenOut {
            words: phrase![write(operands[0]).within(Precedence::Whole), "²"],
            binding: Precedence::Power,
        },
        Making::Arithmetic(operator) => {
            let (sign, binding, first_needs, later_needs) = match operator {
                Operator::Plus => (" + ", Precedence::Sum, Precedence::Sum, Precedence::Product),
                Operator::Minus => (" − ", Precedence::Sum, Precedence::Sum, Precedence::Product),
                Operator::Times => (" × ", Precedence::Product, Precedence::Product, Precedence::Power),
                Operator::Over => (" / ", Precedence::Product, Precedence::Product, Precedence::Power),
                Operator::Power => ("^", Precedence::Power, Precedence::Whole, Precedence::Whole),
            };
            let mut words = write(operands[0]).within(first_needs);
            for part in &operands[1..] {
                words = phrase![words, sign, write(part).within(later_needs)];
            }
            WrittenOut { words, binding }
        }
    }
}
