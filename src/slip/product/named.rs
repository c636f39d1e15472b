//! Finds the slip inside a product that a script names, as in `square it with the partial product 46 left out`.

use super::long::{LongProduct, ProductSlip, TermFault};
use super::words::{PlacedSlip, Telling, every_slip};
use crate::number::{Number, Phrase};
use crate::slip::kind::Kind;
use crate::slip::site::{MOST_PLACES, Origin, Role};
use crate::syntax::tree::InnerFault;

/// What a script says went wrong, with the numbers by which it says where.
pub(crate) struct NamedFault {
    pub fault: InnerFault,
    /// In the order in which the script has them.
    pub numbers: Vec<Number>,
}

/// A slip that fits a name.
pub(crate) struct NamedSlip {
    pub kind: Kind,
    pub wrong: Number,
    pub telling: Telling,
}

/// The slips in a step's product that fit a name, one for each wrong number. `opening` says that the scribe got one.
pub(crate) fn named_slips(
    named: &NamedFault,
    value: &Number,
    origin: &Origin,
    opening: impl Fn(&Number) -> Phrase,
) -> Vec<NamedSlip> {
    if value.size() > MOST_PLACES as u64 {
        return Vec::new();
    }
    let ways = LongProduct::ways(origin, Role::Result);
    let all = every_slip(&ways);
    let mut found: Vec<NamedSlip> = Vec::new();
    for placed in all.iter().filter(|placed| fits(named, placed)) {
        let kind = placed.slip.kind();
        let change = placed.product.change(placed.slip);
        let wrong = value + &change;
        if found.iter().any(|known| known.wrong == wrong) {
            continue;
        }
        let is_alike = |other: &&PlacedSlip<'_>| {
            !std::ptr::eq(*other, placed) && other.slip.kind() == kind && other.product.change(other.slip) == change
        };
        let others: Vec<PlacedSlip<'_>> = all.iter().filter(is_alike).copied().collect();
        found.push(NamedSlip { kind, telling: placed.tell(opening(&wrong), &others), wrong });
    }
    found
}

fn fits(named: &NamedFault, placed: &PlacedSlip<'_>) -> bool {
    let PlacedSlip { product, slip } = *placed;
    let Some(line) = slip.line() else { return false };
    let factor = product.factor(line);
    let place_of = |place: usize| Number::of_place(product.whole[place]);
    // A partial product is named by its place alone, or with the factor that stays whole.
    let is_line = || match &named.numbers[..] {
        [place] => *place == factor,
        [place, whole] => *place == factor && whole.matches(&product.multiplicand),
        _ => false,
    };
    match (named.fault, slip) {
        (InnerFault::Shifted(way), ProductSlip::Line { fault: TermFault::Shifted(by), .. })
        | (InnerFault::ShiftedOnward(way), ProductSlip::Onward { by, .. }) => way == by && is_line(),
        (InnerFault::ShiftedOnward(way), ProductSlip::Line { fault: TermFault::Shifted(by), .. }) => {
            way == by && line + 1 == product.parted.len() && is_line()
        }
        (InnerFault::LeftOut, ProductSlip::Line { fault: TermFault::Lost, .. })
        | (InnerFault::CountedTwice, ProductSlip::Line { fault: TermFault::Repeated, .. }) => is_line(),
        (InnerFault::CarryLost, ProductSlip::Carry { place, carry, .. }) => {
            carry.carried == 0 && named.numbers == [factor.clone(), place_of(place)]
        }
        (InnerFault::CarryAdded, ProductSlip::Carry { place, carry, .. }) => {
            carry.carried > carry.right && named.numbers == [factor.clone(), place_of(place)]
        }
        (InnerFault::TableLine, ProductSlip::TableLine { place, read, .. }) => {
            named.numbers == [factor.clone(), Number::from(read), factor.clone(), place_of(place)]
        }
        (InnerFault::Blocks(way), ProductSlip::Blocks { by, .. }) => {
            let blocks = [Number::from_places(&product.parted[..line]), product.second_block(line)];
            way == by && named.numbers.iter().zip(&blocks).all(|(named, block)| named.matches(block))
        }
        _ => false,
    }
}
