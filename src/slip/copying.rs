//! Slips of the eye: another value in sight is taken for the right one.

use super::kind::Kind;
use super::site::{Role, ValueSite};
use crate::number::Number;

pub(super) fn wrong_value(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    for other in site.others {
        offer(Kind::WrongValueCopied, other.unscaled());
    }
}

/// What a neighbouring row was given stands in for a value that is read or copied, or is a further factor of a line.
pub(super) fn given_to_neighbour(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    let is_line = matches!(site.role, Role::Operand | Role::Result | Role::Copied);
    for given in &site.neighbours.given {
        if site.role != Role::Result {
            offer(Kind::NeighbourRow, given.clone());
        }
        if is_line {
            offer(Kind::NeighbourRow, site.value * given);
        }
    }
}

/// What a neighbouring row worked out stands in for a value that is taken or copied.
pub(super) fn worked_by_neighbour(site: &ValueSite<'_>, offer: &mut impl FnMut(Kind, Number)) {
    if matches!(site.role, Role::Operand | Role::Copied) {
        for worked in &site.neighbours.worked {
            offer(Kind::NeighbourRow, worked.clone());
        }
    }
}
