//! A slip inside a product in words, with the other stories that are the same arithmetic.

use super::long::{LongProduct, Miscarry, ProductSlip, RIGHT, TermFault};
use super::stack::{Stack, too_far};
use crate::number::{Number, Phrase, phrase};
use crate::slip::kind::Kind;
use crate::slip::miswritings::{Wanted, miswritings};
use crate::slip::site::{MOST_PLACES, Origin, Role};

#[rustfmt::skip]
const ORDINALS: [&str; 12] = [
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth", "eleventh", "twelfth",
];

/// All that is said of one slip.
#[derive(Clone, Debug, Default)]
pub(crate) struct Telling {
    /// What the scribe did, to follow the words "The scribe".
    pub what: Phrase,
    /// The other slips that would have changed the number in just the same way.
    pub same_arithmetic: Vec<Phrase>,
    /// The product that it is inside.
    pub product: Option<Stack>,
}

impl From<Phrase> for Telling {
    fn from(what: Phrase) -> Telling {
        Telling { what, ..Telling::default() }
    }
}

/// A slip, and the way of working the product in which it is made.
#[derive(Clone, Copy)]
pub(super) struct PlacedSlip<'p> {
    pub product: &'p LongProduct,
    pub slip: ProductSlip,
}

/// Every slip in these ways to work a product.
pub(super) fn every_slip(ways: &[Option<LongProduct>]) -> Vec<PlacedSlip<'_>> {
    let mut all = Vec::new();
    for product in ways.iter().flatten() {
        let mut found = |slip: ProductSlip| all.push(PlacedSlip { product, slip });
        product.term_slips(&mut found);
        product.carry_slips(&mut found);
    }
    all
}

/// Tells the slip of this kind that makes a product `wrong`. `None` if it is no slip inside a product.
/// `opening` says what the scribe got.
pub(in crate::slip) fn tell(
    kind: Kind,
    (value, role, origin): (&Number, Role, &Origin),
    wrong: &Number,
    opening: Phrase,
) -> Option<Telling> {
    if value.size() > MOST_PLACES as u64 {
        return None;
    }
    let ways = LongProduct::ways(origin, role);
    let change = wrong - value;
    let mut fitting = every_slip(&ways);
    fitting.retain(|placed| placed.slip.kind() == kind && placed.product.change(placed.slip) == change);
    // A whole partial product comes before a small one, and a carry that is all lost before one that is miscounted.
    fitting.sort_by_key(|placed| match placed.slip {
        ProductSlip::Small { .. } => true,
        ProductSlip::Carry { carry, .. } | ProductSlip::SumCarry { carry, .. } => carry.carried > 0,
        _ => false,
    });
    match fitting.split_first() {
        Some((first, others)) => Some(first.tell(opening, others)),
        None if kind == Kind::CarryLost => ways[0].as_ref()?.tell_column_carry(&change, opening),
        None => None,
    }
}

impl PlacedSlip<'_> {
    /// `others` are the slips of its kind that give the same number.
    pub fn tell(self, opening: Phrase, others: &[PlacedSlip<'_>]) -> Telling {
        let PlacedSlip { product, slip } = self;
        let mut same_arithmetic = product.retellings(slip);
        if let Some(places) = places_of(others) {
            same_arithmetic.push(phrase!["a like slip in ", places]);
        }
        Telling {
            what: phrase![opening, ", because ", product.cause(slip)],
            same_arithmetic,
            product: if product.parted.len() > 1 { Some(product.slipped_stack(slip)) } else { None },
        }
    }
}

/// Where some slips lie, such as `the partial product 23 × 1 12 or the sum`.
fn places_of(slips: &[PlacedSlip<'_>]) -> Option<Phrase> {
    let mut places = Vec::new();
    let mut ways: Vec<&LongProduct> = Vec::new();
    for placed in slips {
        if !ways.iter().any(|known| std::ptr::eq(*known, placed.product)) {
            ways.push(placed.product);
        }
    }
    for product in ways {
        let own = slips.iter().filter(|placed| std::ptr::eq(placed.product, product));
        let mut lines: Vec<usize> = own.filter_map(|placed| placed.slip.line()).collect();
        lines.sort_unstable();
        lines.dedup();
        match lines[..] {
            [] => {}
            [line] => places.push(product.name_of_line(line)),
            _ => {
                let factors = lines.iter().map(|&line| Phrase::from(&product.factor(line))).collect();
                places.push(phrase!["the partial product of ", &product.multiplicand, " by ", either(factors)?]);
            }
        }
    }
    if slips.iter().any(|placed| placed.slip.line().is_none()) {
        places.push("the sum".into());
    }
    if places.is_empty() { None } else { Some(Phrase::join(places, ", or in ")) }
}

/// Such as `2, 5 or 7`.
fn either(mut choices: Vec<Phrase>) -> Option<Phrase> {
    let last = choices.pop()?;
    Some(if choices.is_empty() { last } else { phrase![Phrase::join(choices, ", "), " or ", last] })
}

/// The place of a whole number that stands at this power of sixty, such as `third place`.
fn place_name(number: &Number, power: i64) -> String {
    let count = number.length() as i64 + number.last_position() - power;
    match usize::try_from(count - 1).ok().map(|index| ORDINALS.get(index)) {
        Some(Some(ordinal)) => format!("the {ordinal} place"),
        Some(None) => format!("place {count}"),
        None => "the front".into(),
    }
}

/// What became of a carry into some place.
fn miscarried(carry: Miscarry, into: Phrase) -> Phrase {
    let (right, carried) = (Number::from(carry.right), Number::from(carry.carried));
    match carry {
        Miscarry { carried: 0, .. } => phrase!["the carry of ", &right, " into ", into, " was lost"],
        Miscarry { right: 0, .. } => phrase![&carried, " was needlessly carried into ", into],
        _ => phrase![&carried, " was carried instead of ", &right, " into ", into],
    }
}

impl TermFault {
    fn words(self) -> String {
        match self {
            TermFault::Shifted(by) => format!("was set {}", too_far(by)),
            TermFault::Lost => "was left out".into(),
            TermFault::Repeated => "was counted twice".into(),
        }
    }
}

impl LongProduct {
    fn name_of_line(&self, line: usize) -> Phrase {
        let name = if self.parted.len() > 1 { "the partial product " } else { "" };
        let is_repeated = self.parted.iter().filter(|&&place| place == self.parted[line]).count() > 1;
        let which = if is_repeated {
            format!(" (by {})", place_name(&Number::from_places(&self.parted), self.power_of_line(line)))
        } else {
            String::new()
        };
        phrase![name, &self.factor(line), " × ", &self.multiplicand, which]
    }

    fn small_product(&self, line: usize, by: i64) -> Phrase {
        phrase![&self.factor(line), " × ", &Number::from(by)]
    }

    /// Such as `1 23 and 46 02 30`.
    fn blocks(&self, line: usize) -> Phrase {
        phrase![&Number::from_places(&self.parted[..line]), " and ", &self.second_block(line)]
    }

    /// The slip, to follow the word "because".
    fn cause(&self, slip: ProductSlip) -> Phrase {
        let parted = Number::from_places(&self.parted);
        match slip {
            ProductSlip::Line { line, fault } => phrase![self.name_of_line(line), " ", fault.words()],
            ProductSlip::Small { line, place, fault } => {
                let small = self.small_product(line, self.whole[place].into());
                phrase![small, " ", fault.words(), " in ", self.name_of_line(line)]
            }
            ProductSlip::Onward { line, by } => {
                phrase![self.name_of_line(line), " was set ", too_far(by), ", and each below it was laid by that one"]
            }
            ProductSlip::Blocks { line, by } => phrase![
                &parted,
                " was worked in the blocks ",
                self.blocks(line),
                ", and the partial product ",
                &self.second_block(line),
                " × ",
                &self.multiplicand,
                " was joined on ",
                too_far(by)
            ],
            ProductSlip::TableLine { line, place, read } => {
                let right = self.small_product(line, self.whole[place].into());
                phrase![self.small_product(line, read), " was taken for ", right, " in ", self.name_of_line(line)]
            }
            ProductSlip::Carry { line, place, carry } => {
                let into = place_name(&self.partial(line), self.power_in_line(place) + 1);
                miscarried(carry, phrase![into, " of ", self.name_of_line(line)])
            }
            ProductSlip::SumCarry { power, carry } => {
                let into = place_name(&(&parted * &self.multiplicand), power);
                miscarried(carry, phrase![into, " of the sum of the partial products"])
            }
        }
    }

    /// Tells a lost carry that no line has: that of a whole column of small products, added up with no lines between.
    fn tell_column_carry(&self, change: &Number, opening: Phrase) -> Option<Telling> {
        if !self.is_long() {
            return None;
        }
        let lost = -&self.floated(change);
        let power = lost.last_position();
        let carry = Miscarry { right: lost.unscaled().to_i64()?, carried: 0 };
        let into = place_name(&(&Number::from_places(&self.parted) * &self.multiplicand), power);
        let cause = miscarried(carry, phrase![into, ", with the small products added up place by place,"]);
        let product = Some(self.slipped_stack(ProductSlip::SumCarry { power, carry }));
        Some(Telling { what: phrase![opening, ", because ", cause], same_arithmetic: Vec::new(), product })
    }

    /// The line above which a slip opens or closes a gap in the stack, and which way all below the gap have moved.
    fn gap(&self, slip: ProductSlip) -> Option<(usize, i64)> {
        match slip {
            ProductSlip::Onward { line, by } | ProductSlip::Blocks { line, by } => Some((line, by)),
            ProductSlip::Line { line: 0, fault: TermFault::Shifted(by) } => Some((self.lines().nth(1)?, -by)),
            ProductSlip::Line { line, fault: TermFault::Shifted(by) } if line + 1 == self.parted.len() => {
                Some((line, by))
            }
            _ => None,
        }
    }

    /// The stories of other kinds that are the same arithmetic as this slip, whatever the other factor is.
    fn retellings(&self, slip: ProductSlip) -> Vec<Phrase> {
        let mut told = Vec::new();
        if let Some((line, by)) = self.gap(slip) {
            let is_last = line + 1 == self.parted.len();
            let own_line = if let ProductSlip::Line { line, .. } = slip { Some(line) } else { None };
            if is_last && own_line != Some(line) {
                told.push(phrase![self.name_of_line(line), " set ", too_far(by)]);
            } else if !is_last && !matches!(slip, ProductSlip::Onward { .. }) {
                told.push(phrase!["the partial products from ", &self.factor(line), " on set ", too_far(by)]);
            }
            if self.lines().nth(1) == Some(line) && own_line != Some(0) {
                told.push(phrase![self.name_of_line(0), " set ", too_far(-by)]);
            }
            if self.parted.len() > 2 && !matches!(slip, ProductSlip::Blocks { .. }) {
                let how = if by == RIGHT { "too far apart" } else { "too close" };
                told.push(phrase!["the blocks ", self.blocks(line), " joined a place ", how]);
            }
        }
        told.extend(self.as_miswritten_factor(slip));
        told
    }

    /// A slip in whole lines is a product with another factor. This names that factor, if one miswriting gives it.
    fn as_miswritten_factor(&self, slip: ProductSlip) -> Option<Phrase> {
        if !matches!(slip, ProductSlip::Line { .. } | ProductSlip::Onward { .. } | ProductSlip::Blocks { .. }) {
            return None;
        }
        let parted = Number::from_places(&self.parted);
        let other = (&parted + &self.floating_change(slip).checked_div(&self.multiplicand)?).places()?;
        let mut kind = None;
        miswritings(&self.parted, Wanted::ALL, |miswriting, _, places| {
            if *places == other[..] {
                kind.get_or_insert(miswriting);
            }
        });
        Some(phrase![&other, " taken for ", &parted, " in one factor (", kind?.gloss(), ")"])
    }
}
