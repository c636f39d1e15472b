//! Prunes the search, by seeing early that a run can no longer leave a cell as the clay has it.
//!
//! Multiplying by regular numbers never changes a number's irregular part. So if nothing else can
//! happen to a column before it is copied, that part must be right already. This works back from the clay through
//! any number of such steps at once: for a cell that is to stay right, and for the one that is to be explained.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::compile::{Builtin, Code, CompiledBody, CompiledStep, Effect, NUMBERED_COLUMNS, Node, Op, Program};
use crate::machine::{Location, MachineState, PassedSite};
use crate::number::Number;
use crate::slip::{Neighbours, Outcome, Pair, Role, Site, may_offer, possible_originals};
use crate::syntax::tree::Side;
use crate::syntax::verb::{Formula, Operand, Operator};

/// Calls are followed so deep, and no deeper.
const DEEPEST: usize = 8;

/// Past so many points of the program, nothing is concluded.
const MOST_POINTS: usize = 1000;

/// The irregular parts that a number may have.
pub(crate) type Cores = Arc<FxHashSet<Number>>;

/// For each column of the working, those that it must have one of.
#[derive(Default)]
pub(crate) struct Needs(pub [Option<Cores>; 2]);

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

fn is_regular(node: &Node) -> bool {
    match &node.op {
        Op::Number(number) => number.is_regular(),
        Op::Reciprocal(_) => true,
        Op::Builtin(Builtin::Floating, values) => is_regular(&values[0]),
        Op::Instead(instead) => is_regular(&instead.meant),
        _ => false,
    }
}

/// Whether a step is sure to leave a side's irregular part as it is. If in doubt it is not, which only prunes less.
fn keeps_irregular_part(step: &CompiledStep, side: Side) -> bool {
    if !step.sides.has(side) {
        return true;
    }
    match step.verb.formula() {
        Formula::Arithmetic(Operator::Times, Operand::Constant(factor)) => factor.is_regular(),
        Formula::Arithmetic(Operator::Times, Operand::Given) => {
            step.operands.get(side as usize).or(step.operands.first()).is_some_and(is_regular)
        }
        _ => false,
    }
}

/// A point that a run might come to.
#[derive(Clone, PartialEq, Eq, Hash)]
struct ProgramPoint {
    at: usize,
    /// Where each call that is under way returns to.
    returns: Vec<usize>,
    /// The columns that are filled, each as its `column_bit`.
    filled: u128,
}

/// A bit for each numbered column, and one more for all the others.
fn column_bit(column: usize) -> u128 {
    1 << column.min(NUMBERED_COLUMNS)
}

/// Whether every way on from a state that fills this cell copies this side to it, with its irregular part unchanged.
pub(crate) fn is_copied_intact(program: &Program, state: &MachineState, column: usize, side: Side) -> bool {
    let mut open = vec![ProgramPoint {
        at: state.at,
        returns: state.frames.iter().map(|frame| frame.back).collect(),
        filled: state.row.iter().fold(0, |filled, cell| filled | column_bit(cell.column)),
    }];
    let mut seen = FxHashSet::default();
    while let Some(mut point) = open.pop() {
        if !seen.insert(point.clone()) {
            continue;
        }
        if seen.len() >= MOST_POINTS {
            return false;
        }
        let Some(next) = pass_instruction(program, state, &mut point, column, side) else { return false };
        for at in next {
            open.push(ProgramPoint { at, ..point.clone() });
        }
    }
    true
}

/// Notes in a point the call or copy that its instruction makes, and gives the instructions that can come next.
/// `None` if after it the column might get something other than this side, intact.
fn pass_instruction(
    program: &Program,
    state: &MachineState,
    point: &mut ProgramPoint,
    column: usize,
    side: Side,
) -> Option<Vec<usize>> {
    let at = point.at;
    match &program.code[at].code {
        Code::Take(_) | Code::Define { .. } | Code::Write { .. } => None,
        Code::NextRow if state.is_between_rows => None,
        Code::Step(step) if !keeps_irregular_part(step, side) => None,
        Code::Copy { column: None, .. } if point.filled >= column_bit(NUMBERED_COLUMNS) => None,
        Code::Copy { value, column: named, .. } => {
            let copied_to = named.unwrap_or(point.filled.trailing_ones() as usize);
            if copied_to != column {
                point.filled |= column_bit(copied_to);
                Some(vec![at + 1])
            } else if matches!(value.op, Op::Side(copied) if copied == side)
                || (matches!(value.op, Op::It) && side == Side::Left)
            {
                Some(Vec::new())
            } else {
                None
            }
        }
        Code::Invoke(callable, _) => match &program.definitions.get(state.bindings[*callable])?.body {
            CompiledBody::Procedure(code) if point.returns.len() < DEEPEST => {
                point.returns.push(at + 1);
                Some(vec![code.start])
            }
            _ => None,
        },
        Code::Return => Some(point.returns.pop().into_iter().collect()),
        Code::If { otherwise, .. } => Some(vec![at + 1, *otherwise]),
        Code::Round => match program.code[at - 1].code {
            Code::Loop { end, .. } => Some(vec![at + 1, end]),
            _ => None,
        },
        Code::Jump(to) | Code::Marked { meant: to, .. } | Code::Effect(Effect::Hypothesis { end: to, .. }) => {
            Some(vec![*to])
        }
        Code::NextRow | Code::Effect(Effect::Halt | Effect::Compare { .. } | Effect::NewTablet) => Some(Vec::new()),
        _ => Some(vec![at + 1]),
    }
}

impl Needs {
    #[inline]
    fn admits(&self, side: Side, value: Option<&Number>) -> bool {
        self.0[side as usize].as_ref().zip(value).is_none_or(|(needed, value)| needed.contains(&value.irregular_part()))
    }

    #[inline]
    pub fn are_met(&self, working: &Pair) -> bool {
        Side::BOTH.into_iter().all(|side| self.admits(side, working[side as usize].as_ref()))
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
