//! The arithmetic of a long multiplication, and what each slip inside it does to the product.

use crate::number::{Number, Places};
use crate::slip::kind::Kind;
use crate::slip::lookup::lines_beside;
use crate::slip::site::{Origin, Role, ValueSite};

/// Beyond this many small products, none is taken to be misplaced, lost or repeated alone.
const MOST_SMALL_PRODUCTS: usize = 36;

/// A number of so many places is long enough to be worked in two blocks.
const LEAST_IN_BLOCKS: usize = 4;

/// A shift of a term, as a power of sixty.
pub(super) const RIGHT: i64 = -1;
pub(super) const LEFT: i64 = 1;

/// A product with one of its factors taken apart. Lines and places are counted from the first, from 0.
pub(super) struct LongProduct {
    pub parted: Places,
    pub whole: Places,
    /// The factor that stays whole, in floating form.
    pub multiplicand: Number,
    /// The power of sixty at which the last small product stands.
    position: i64,
    /// Whether it is the second way to work the product, which has the small products of the first.
    is_second_way: bool,
    /// A doubling or a halving has no partial products, but it can be done in blocks.
    has_blocks_only: bool,
}

/// What can become of a partial product or a small one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TermFault {
    Shifted(i64),
    Lost,
    Repeated,
}

/// A carry of 0 that is miscounted is one that should not be there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Miscarry {
    pub right: i64,
    pub carried: i64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ProductSlip {
    /// In a whole partial product.
    Line { line: usize, fault: TermFault },
    /// In the small product of this line and this place of the whole factor.
    Small { line: usize, place: usize, fault: TermFault },
    /// This line and all below it are shifted.
    Onward { line: usize, by: i64 },
    /// The second block of the parted factor begins at this line, and its product is shifted.
    Blocks { line: usize, by: i64 },
    /// The small product is read from the line `read` of its table.
    TableLine { line: usize, place: usize, read: i64 },
    /// In the carry out of a small product.
    Carry { line: usize, place: usize, carry: Miscarry },
    /// In the carry into this power of sixty, as the partial products are added.
    SumCarry { power: i64, carry: Miscarry },
}

impl TermFault {
    const ALL: [TermFault; 4] =
        [TermFault::Repeated, TermFault::Shifted(RIGHT), TermFault::Shifted(LEFT), TermFault::Lost];

    /// What it adds to a sum that has this term.
    pub(super) fn change(self, term: &Number) -> Number {
        match self {
            // Shifted right it loses 59 sixtieths of itself, and shifted left it gains 59 times itself.
            TermFault::Shifted(RIGHT) => (term * &Number::from(-59)).shifted(RIGHT),
            TermFault::Shifted(_) => term * &Number::from(59),
            TermFault::Lost => -term,
            TermFault::Repeated => term.clone(),
        }
    }
}

impl ProductSlip {
    pub fn kind(self) -> Kind {
        match self {
            ProductSlip::Line { fault, .. } | ProductSlip::Small { fault, .. } => match fault {
                TermFault::Shifted(_) => Kind::PlaceMisaligned,
                TermFault::Lost => Kind::TermLost,
                TermFault::Repeated => Kind::TermRepeated,
            },
            ProductSlip::Onward { .. } => Kind::PartialsShifted,
            ProductSlip::Blocks { .. } => Kind::BlocksMisjoined,
            ProductSlip::TableLine { .. } => Kind::NeighbourProduct,
            ProductSlip::Carry { carry, .. } | ProductSlip::SumCarry { carry, .. } => {
                if carry.carried < carry.right {
                    Kind::CarryLost
                } else {
                    Kind::CarryAdded
                }
            }
        }
    }

    /// The line that it is in or begins at. One in the sum has none.
    pub fn line(self) -> Option<usize> {
        match self {
            ProductSlip::Line { line, .. }
            | ProductSlip::Small { line, .. }
            | ProductSlip::Onward { line, .. }
            | ProductSlip::Blocks { line, .. }
            | ProductSlip::TableLine { line, .. }
            | ProductSlip::Carry { line, .. } => Some(line),
            ProductSlip::SumCarry { .. } => None,
        }
    }
}

impl LongProduct {
    /// `None` unless both factors are positive, and their places end.
    pub fn new(parted: &Number, whole: &Number) -> Option<LongProduct> {
        if parted.sign() <= 0 || whole.sign() <= 0 {
            return None;
        }
        Some(LongProduct {
            parted: parted.places()?,
            whole: whole.places()?,
            multiplicand: whole.unscaled(),
            position: parted.last_position() + whole.last_position(),
            is_second_way: false,
            has_blocks_only: false,
        })
    }

    /// The ways to work a product. In the first, a step has its multiplier taken apart, and a sum its first factor.
    pub fn ways(origin: &Origin, role: Role) -> [Option<LongProduct>; 2] {
        let in_blocks = |a: &Number, by: &Number| {
            [LongProduct::new(a, by).map(|product| LongProduct { has_blocks_only: true, ..product }), None]
        };
        let (first, second) = match origin {
            Origin::Product(a, b) if role == Role::Result => (b, a),
            Origin::Product(a, b) => (a, b),
            Origin::Square(a) => (a, a),
            Origin::Double(a) => return in_blocks(a, &Number::TWO),
            Origin::Half(a) => return in_blocks(a, &Number::HALF),
            _ => return [None, None],
        };
        let other_way = if first.matches(second) { None } else { LongProduct::new(second, first) };
        [LongProduct::new(first, second), other_way.map(|product| LongProduct { is_second_way: true, ..product })]
    }

    /// Whether both factors have several places.
    pub fn is_long(&self) -> bool {
        self.parted.len() > 1 && self.whole.len() > 1
    }

    /// The lines that have a partial product. An empty place has none.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.parted.len()).filter(|&line| self.parted[line] > 0)
    }

    /// How many places stand to the right of a line.
    pub fn power_of_line(&self, line: usize) -> i64 {
        (self.parted.len() - 1 - line) as i64
    }

    /// How many places stand to the right of a small product, within its line.
    pub fn power_in_line(&self, place: usize) -> i64 {
        (self.whole.len() - 1 - place) as i64
    }

    pub fn factor(&self, line: usize) -> Number {
        Number::of_place(self.parted[line])
    }

    /// A partial product as a whole number.
    pub fn partial(&self, line: usize) -> Number {
        &self.factor(line) * &self.multiplicand
    }

    /// The places of the parted factor from this line on, as a whole number.
    pub fn second_block(&self, line: usize) -> Number {
        Number::from_places(&self.parted[line..])
    }

    /// What a slip within one line adds to that partial product.
    pub fn change_in_line(&self, slip: ProductSlip) -> Number {
        match slip {
            ProductSlip::Line { line, fault } => fault.change(&self.partial(line)),
            ProductSlip::Small { line, place, fault } => {
                let small = &self.factor(line) * &Number::of_place(self.whole[place]);
                fault.change(&small).shifted(self.power_in_line(place))
            }
            ProductSlip::TableLine { line, place, read } => {
                let more = i64::from(self.parted[line]) * (read - i64::from(self.whole[place]));
                Number::from(more).shifted(self.power_in_line(place))
            }
            ProductSlip::Carry { place, carry, .. } => {
                Number::from(carry.carried - carry.right).shifted(self.power_in_line(place) + 1)
            }
            ProductSlip::Onward { .. } | ProductSlip::Blocks { .. } | ProductSlip::SumCarry { .. } => Number::ZERO,
        }
    }

    /// What a slip adds to the product of the floating forms.
    pub fn floating_change(&self, slip: ProductSlip) -> Number {
        match slip {
            ProductSlip::Onward { line, by } | ProductSlip::Blocks { line, by } => {
                TermFault::Shifted(by).change(&(&self.second_block(line) * &self.multiplicand))
            }
            ProductSlip::SumCarry { power, carry } => Number::from(carry.carried - carry.right).shifted(power),
            _ => self.change_in_line(slip).shifted(slip.line().map_or(0, |line| self.power_of_line(line))),
        }
    }

    /// What a slip adds to the product.
    pub fn change(&self, slip: ProductSlip) -> Number {
        self.floating_change(slip).shifted(self.position)
    }

    /// A difference in the product, as one in the product of the floating forms.
    pub fn floated(&self, difference: &Number) -> Number {
        difference.shifted(-self.position)
    }

    /// Calls `found` with each slip in the terms: the partial products, the small products and the blocks.
    pub fn term_slips(&self, found: &mut impl FnMut(ProductSlip)) {
        if self.parted.len() >= LEAST_IN_BLOCKS && self.multiplicand != Number::ONE {
            for line in self.lines().skip(1) {
                found(ProductSlip::Blocks { line, by: RIGHT });
                found(ProductSlip::Blocks { line, by: LEFT });
            }
        }
        if self.has_blocks_only || self.parted.len() == 1 {
            return;
        }
        for line in self.lines() {
            for fault in TermFault::ALL {
                found(ProductSlip::Line { line, fault });
            }
        }
        if !self.is_long() {
            return;
        }
        // The last line, shifted alone, is a slip in one partial product.
        for line in self.lines().skip(1).filter(|&line| line + 1 < self.parted.len()) {
            found(ProductSlip::Onward { line, by: RIGHT });
            found(ProductSlip::Onward { line, by: LEFT });
        }
        let has_small_terms = !self.is_second_way && self.parted.len() * self.whole.len() <= MOST_SMALL_PRODUCTS;
        for line in self.lines() {
            for place in (0..self.whole.len()).filter(|&place| self.whole[place] > 0) {
                for read in lines_beside(i64::from(self.whole[place])) {
                    found(ProductSlip::TableLine { line, place, read });
                }
                if has_small_terms {
                    for fault in TermFault::ALL {
                        found(ProductSlip::Small { line, place, fault });
                    }
                }
            }
        }
    }

    /// Calls `found` with each slip in a carry: all of it lost, one unit of it lost, or one unit added.
    pub fn carry_slips(&self, found: &mut impl FnMut(ProductSlip)) {
        // With a factor of one place there is one line, in which the other factor stays whole.
        if self.has_blocks_only || self.whole.len() == 1 {
            return;
        }
        // What the lines put under each power of sixty, from the last.
        let mut columns = vec![0; self.parted.len() + self.whole.len()];
        for line in self.lines() {
            let mut carry = 0;
            for place in (0..self.whole.len()).rev() {
                let total = carry + i64::from(self.parted[line]) * i64::from(self.whole[place]);
                columns[(self.power_of_line(line) + self.power_in_line(place)) as usize] += total % 60;
                carry = total / 60;
                miscarries(carry, place > 0, |carry| found(ProductSlip::Carry { line, place, carry }));
            }
            columns[self.power_of_line(line) as usize + self.whole.len()] += carry;
        }
        if self.parted.len() == 1 {
            return;
        }
        let mut carry = 0;
        for (below, total) in columns.iter().enumerate() {
            carry = (carry + total) / 60;
            let power = below as i64 + 1;
            let has_next = columns[below + 1..].iter().any(|&total| total > 0);
            miscarries(carry, has_next, |carry| found(ProductSlip::SumCarry { power, carry }));
        }
    }
}

/// Calls `found` with each way to miscount a carry. Nothing is carried needlessly unless a place stands before it.
fn miscarries(right: i64, has_place_before: bool, mut found: impl FnMut(Miscarry)) {
    if right > 0 {
        found(Miscarry { right, carried: 0 });
    }
    if right > 1 {
        found(Miscarry { right, carried: right - 1 });
    }
    if right > 0 || has_place_before {
        found(Miscarry { right, carried: right + 1 });
    }
}

/// Offers the slips inside a product, but for the carries that are one unit off. Those are the same in every way to
/// work it, and are offered with the carries of sums.
pub(in crate::slip) fn slips_inside(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    if site.is_too_long() {
        return;
    }
    for product in LongProduct::ways(site.origin, site.role).iter().flatten() {
        let mut found = |slip: ProductSlip| offer(slip.kind(), site.value + &product.change(slip));
        product.term_slips(&mut found);
        if product.is_long() {
            product.carry_slips(&mut |slip| {
                if let ProductSlip::Carry { carry, .. } | ProductSlip::SumCarry { carry, .. } = slip
                    && carry.right > 1
                    && carry.carried == 0
                {
                    found(slip);
                }
            });
        }
    }
}
