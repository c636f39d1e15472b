//! Holds a copied measure against a cell of a real tablet.

use crate::input::{Error, Result};
use crate::measure::Measure;
use crate::report::Agreement;
use crate::tablet::{Cell, Likeness};

/// A measure as what the clay's cell is of. A cell that holds anything else is refused, unless it is lost.
pub(super) fn settled(ours: &Measure, clay: &Cell) -> Result<Measure> {
    match clay {
        Cell::Measure(clay) => clay.settle(ours),
        Cell::Number(reading) if !reading.is_wholly_lost() => {
            let message = format!("`{}` is a number, and the script copies a measure", reading.transliterate());
            Err(Error::new(message).with_hint("`look_up(…)` gives a measure's floating number"))
        }
        _ => Ok(ours.clone()),
    }
}

/// The refusal of a number that is copied where the clay has a measure.
pub(super) fn refuse_number(clay: &Cell) -> Result<()> {
    let Cell::Measure(clay) = clay else { return Ok(()) };
    let message = format!("`{}` is not one number, but a measure", clay.reading.transliterate());
    Err(Error::new(message).with_hint("`read_off(n, 1 ninda)` finds the measure for a number"))
}

/// `finding` is the index that a finding would have.
pub(super) fn agreement(ours: &Measure, clay: &Cell, finding: usize) -> Agreement {
    let Cell::Measure(clay) = clay else { return Agreement::Unchecked };
    match clay.likeness(ours) {
        Likeness::Same => Agreement::Agrees,
        Likeness::Different => Agreement::Finding(finding),
        Likeness::RestoredOtherwise => Agreement::RestorationDiffers,
        Likeness::Unknown => Agreement::Unchecked,
    }
}
