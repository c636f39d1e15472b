//! What an amount comes to when one of its units is mistaken, or the step from one unit to the next.

use crate::measure::{Amount, System, UnitPart};
use crate::number::Number;

/// The steps at which a scribe is used to carry.
const USUAL_STEPS: [i64; 2] = [10, 60];

/// A wrong size, with the words for the step that was assumed.
pub(super) type Miscarried = (Number, String);

/// One part has a count that is a wedge off, another fraction, or the unit above or below.
pub(super) fn neighbours(system: &System, amount: &Amount) -> Vec<Number> {
    let parts = system.parts(amount);
    let mut sizes = Vec::new();
    for (index, part) in parts.iter().enumerate().filter(|(_, part)| !part.count.is_zero()) {
        let rest = &amount.size - &part.size();
        let whole = part.count.floor();
        let mut counts = Vec::new();
        for wedge in [1, 10].map(Number::from) {
            if whole >= wedge {
                counts.extend([&part.count + &wedge, &part.count - &wedge]);
            }
        }
        if whole != part.count {
            counts.extend(part.fractions.iter().map(|fraction| &whole + fraction));
        }
        sizes.extend(counts.iter().map(|count| &rest + &(count * part.unit)));
        for other in [index.wrapping_sub(1), index + 1].into_iter().filter_map(|index| parts.get(index)) {
            sizes.push(&rest + &(&part.count * other.unit));
        }
    }
    sizes
}

/// Two neighbouring units, and a step between them that is not theirs.
struct FalseStep<'p> {
    /// The upper unit's place among the parts.
    index: usize,
    upper: &'p UnitPart<'p>,
    lower: &'p UnitPart<'p>,
    step: i64,
}

impl FalseStep<'_> {
    /// The upper unit, if the step were true.
    fn supposed_unit(&self) -> Number {
        self.lower.unit * &Number::from(self.step)
    }

    /// What is gained when the upper unit is written as often as the step goes into a size.
    fn gain(&self, size: &Number) -> Number {
        let carried = ratio(size, &self.supposed_unit()).floor();
        &carried * &(self.upper.unit - &self.supposed_unit())
    }

    fn giving(&self, size: Number) -> Miscarried {
        (size, format!("as if {} {} made 1 {}", self.step, self.lower.name, self.upper.name))
    }
}

fn ratio(size: &Number, unit: &Number) -> Number {
    size.checked_div(unit).unwrap_or(Number::ZERO)
}

fn remainder(size: &Number, unit: &Number) -> Number {
    size - &(&ratio(size, unit).floor() * unit)
}

fn false_steps<'p>(parts: &'p [UnitPart<'p>]) -> Vec<FalseStep<'p>> {
    let mut steps = Vec::new();
    for (index, pair) in parts.windows(2).enumerate() {
        steps.extend(USUAL_STEPS.map(|step| FalseStep { index, upper: &pair[0], lower: &pair[1], step }));
    }
    steps.retain(|step| step.supposed_unit() != *step.upper.unit);
    steps
}

/// A measure of two units is made one number. Either unit may be the one that keeps its worth.
pub(super) fn joined(system: &System, amount: &Amount) -> Vec<Miscarried> {
    let parts = system.parts(amount);
    let mut sizes = Vec::new();
    for step in false_steps(&parts) {
        if step.upper.count.is_zero() || step.lower.count.is_zero() {
            continue;
        }
        let above = parts[..=step.index].iter().fold(Number::ZERO, |sum, part| &sum + &part.size());
        let below = &amount.size - &above;
        let factor = ratio(&step.supposed_unit(), step.upper.unit);
        sizes.push(step.giving(&(&above * &factor) + &below));
        sizes.push(step.giving(&above + &ratio(&below, &factor)));
    }
    sizes
}

/// An amount is parted into its units.
pub(super) fn parted(system: &System, amount: &Amount) -> Vec<Miscarried> {
    let parts = system.parts(amount);
    let mut sizes = Vec::new();
    for step in false_steps(&parts) {
        let from_upper = parts[step.index..].iter().fold(Number::ZERO, |sum, part| &sum + &part.size());
        if !step.lower.count.is_zero() || !step.upper.count.is_zero() {
            sizes.push(step.giving(&amount.size + &step.gain(&from_upper)));
        }
    }
    sizes
}

/// Some sizes are added unit by unit, where `sum` is right.
pub(super) fn added(system: &System, terms: &[&Number], sum: &Amount) -> Vec<Miscarried> {
    let parts = system.parts(sum);
    let mut sizes = Vec::new();
    for step in false_steps(&parts) {
        let column = terms.iter().fold(Number::ZERO, |column, term| &column + &remainder(term, step.upper.unit));
        sizes.push(step.giving(&sum.size + &step.gain(&column)));
    }
    sizes
}

/// One size is taken from another, and a unit is borrowed, where `difference` is right.
pub(super) fn subtracted(system: &System, from: &Number, taken: &Number, difference: &Amount) -> Vec<Miscarried> {
    let parts = system.parts(difference);
    let mut sizes = Vec::new();
    for step in false_steps(&parts) {
        let lack = &remainder(taken, step.upper.unit) - &remainder(from, step.upper.unit);
        if lack.sign() > 0 && lack <= step.supposed_unit() {
            sizes.push(step.giving(&(&difference.size - step.upper.unit) + &step.supposed_unit()));
        }
    }
    sizes
}
