//! Prunes the search, by seeing early that a run can no longer leave a cell as the clay has it.
//!
//! Multiplying by regular numbers never changes a number's irregular part. So if nothing else can
//! happen to a column before it is copied, that part must be right already. This works back from the clay through
//! any number of such steps at once: for a cell that is to stay right, and for the one that is to be explained. The
//! number may wait under a name meanwhile. Likewise the irregular part of a column must be a square already, if nothing
//! else can happen to it before its root is taken.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::machine::{Location, MachineState, PassedSite};
use crate::number::Number;
use crate::slip::{Neighbours, Outcome, Pair, Role, Site, may_offer, possible_originals};
use crate::syntax::tree::Side;

/// The irregular parts that a number may have.
pub(crate) type Cores = Arc<FxHashSet<Number>>;

/// What the irregular part of a number must be.
pub(crate) enum Need {
    Among(Cores),
    /// A square, since a run stops at a root that does not come out.
    Square,
}

#[derive(Default)]
pub(crate) struct Needs {
    /// For each column of the working.
    pub columns: [Option<Need>; 2],
    /// For the values of some global slots.
    pub named: Vec<(usize, Need)>,
}

/// The irregular parts of the numbers that just so many miswritings make the clay's, if they are few enough to list.
pub(crate) fn aim(clay: &[u8], miswritings: usize) -> Option<Cores> {
    let mut cores = FxHashSet::default();
    let mut add = |places: &[u8]| {
        cores.insert(Number::from_places(places).irregular_part());
    };
    match miswritings {
        0 => add(clay),
        1 => possible_originals(clay, add),
        _ => return None,
    }
    Some(Arc::new(cores))
}

impl Need {
    #[inline]
    fn is_met_by(&self, value: &Number) -> bool {
        match self {
            Need::Among(cores) => cores.contains(&value.irregular_part()),
            Need::Square => value.irregular_part().root(2).is_some(),
        }
    }
}

impl Needs {
    #[inline]
    fn admits(&self, side: Side, value: Option<&Number>) -> bool {
        self.columns[side as usize].as_ref().zip(value).is_none_or(|(need, value)| need.is_met_by(value))
    }

    #[inline]
    pub fn are_met(&self, working: &Pair) -> bool {
        Side::BOTH.into_iter().all(|side| self.admits(side, working[side as usize].as_ref()))
    }

    /// The slot of a named value that is not what it must be, if there is one.
    #[inline]
    pub fn unmet_name(&self, state: &MachineState) -> Option<usize> {
        let is_unmet =
            |(slot, need): &&(usize, Need)| state.slots[*slot].number().is_some_and(|value| !need.is_met_by(value));
        self.named.iter().find(is_unmet).map(|(slot, _)| *slot)
    }

    /// Whether a last slip at this site could do, where the instruction without it leaves this working.
    pub fn allow_site(&self, passed: &PassedSite, working: &Pair, neighbours: &Neighbours) -> bool {
        let Some(side) = passed.side else { return true };
        let is_met = |side: Side| self.admits(side, working[side as usize].as_ref());
        is_met(Side::BOTH[1 - side as usize])
            && (is_met(side) || may_offer(&passed.site, neighbours, |wrong| self.admits(side, Some(wrong))))
    }

    /// The same for one of its outcomes.
    #[inline]
    pub fn allow(&self, passed: &PassedSite, outcome: &Outcome, working: &Pair) -> bool {
        match (&passed.location, &passed.site, outcome) {
            (Location::Result(side), _, Outcome::Value(wrong)) => self.admits(*side, Some(wrong)),
            (_, Site::Value { value, role: Role::Multiplier, .. }, Outcome::Value(wrong))
                if value.is_regular() && wrong.is_regular() =>
            {
                self.are_met(working)
            }
            _ => true,
        }
    }
}
