//! A product set out as a stack of partial products, with or without a slip.

use serde::Serialize;

use super::long::{LongProduct, ProductSlip, RIGHT, TermFault};
use crate::number::{Number, Phrase, phrase};

/// A product as a stack of partial products. Its numbers are whole, and keep any zeros at their ends.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Stack {
    /// The factor that is taken apart, in floating form.
    pub parted: Number,
    /// The other factor, in floating form.
    pub whole: Number,
    /// From the top down.
    pub lines: Vec<Partial>,
    /// What the lines were added up to.
    pub sum: Number,
    /// What went wrong in adding them, if anything did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slip_in_sum: Option<Phrase>,
}

/// One line of a [`Stack`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Partial {
    /// A place of the factor that is taken apart, or a block of its places.
    pub factor: Number,
    /// What was set down for that times the other factor. `None` if the line was left out.
    pub product: Option<Number>,
    /// How many places of the sum stand to the right of its last place.
    pub position: i64,
    /// What went wrong in this line, if anything did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slip: Option<Phrase>,
}

impl Stack {
    /// The product as it should be worked. `None` unless both factors are positive and have places that end.
    pub(crate) fn of(parted: &Number, whole: &Number) -> Option<Stack> {
        Some(LongProduct::new(parted, whole)?.stack())
    }

    /// Whether it is the product of these two, whichever is taken apart.
    pub(crate) fn is_of(&self, [a, b]: &[Number; 2]) -> bool {
        (self.parted.matches(a) && self.whole.matches(b)) || (self.parted.matches(b) && self.whole.matches(a))
    }

    /// Moves everything left as far as a slip has reached to the right of the last place.
    fn without_fractions(mut self) -> Stack {
        for line in &mut self.lines {
            if let Some(product) = line.product.as_mut().filter(|product| !product.is_whole()) {
                *product = product.shifted(1);
                line.position -= 1;
            }
        }
        let lowest = self.lines.iter().map(|line| line.position).min().unwrap_or(0);
        for line in &mut self.lines {
            line.position -= lowest;
        }
        self.sum = self.sum.shifted(-lowest);
        self
    }
}

/// Such as `one place too far right`.
pub(super) fn too_far(by: i64) -> &'static str {
    if by == RIGHT { "one place too far right" } else { "one place too far left" }
}

impl LongProduct {
    fn stack(&self) -> Stack {
        let parted = Number::from_places(&self.parted);
        let partial = |line: usize| Partial {
            factor: self.factor(line),
            product: Some(self.partial(line)),
            position: self.power_of_line(line),
            slip: None,
        };
        Stack {
            sum: &parted * &self.multiplicand,
            parted,
            whole: self.multiplicand.clone(),
            lines: self.lines().map(partial).collect(),
            slip_in_sum: None,
        }
    }

    /// The stack with a slip made and marked in it.
    pub(super) fn slipped_stack(&self, slip: ProductSlip) -> Stack {
        let mut stack = self.stack();
        let right_sum = stack.sum.clone();
        stack.sum = &right_sum + &self.floating_change(slip);
        let Some(line) = slip.line() else {
            stack.slip_in_sum = Some(phrase!["for ", &right_sum]);
            return stack;
        };
        let index = self.lines().filter(|&above| above < line).count();
        match slip {
            ProductSlip::Line { fault: TermFault::Shifted(by), .. } => shift(&mut stack.lines[index..=index], by),
            ProductSlip::Line { fault: TermFault::Lost, .. } => {
                stack.lines[index].product = None;
                stack.lines[index].slip = Some(phrase![&self.partial(line), " is left out"]);
            }
            ProductSlip::Line { fault: TermFault::Repeated, .. } => {
                let again = Partial { slip: Some("a second time".into()), ..stack.lines[index].clone() };
                stack.lines.insert(index + 1, again);
            }
            ProductSlip::Onward { by, .. } => shift(&mut stack.lines[index..], by),
            ProductSlip::Blocks { by, .. } => {
                let block = |factor: Number, position: i64| Partial {
                    product: Some(&factor * &self.multiplicand),
                    factor,
                    position,
                    slip: None,
                };
                let first = block(Number::from_places(&self.parted[..line]), self.power_of_line(line) + 1);
                stack.lines = vec![first, block(self.second_block(line), 0)];
                shift(&mut stack.lines[1..], by);
            }
            _ => {
                stack.lines[index].product = Some(&self.partial(line) + &self.change_in_line(slip));
                stack.lines[index].slip = Some(phrase!["for ", &self.partial(line)]);
            }
        }
        stack.without_fractions()
    }
}

/// Shifts some lines. The first is the slip, and the others are laid by it.
fn shift(lines: &mut [Partial], by: i64) {
    lines[0].slip = Some(too_far(by).into());
    for line in lines {
        line.position += by;
    }
}
