//! Sees early that a run can no longer leave a cell as the clay has it.
//!
//! Multiplying by regular numbers never changes a number's irregular part. So if nothing else can
//! happen to a column before it is copied, that part must be right already.

use rustc_hash::FxHashSet;

use crate::compile::{Body, Code, Effect, NUMBERED_COLUMNS, Node, Op, Step};
use crate::compile::{Builtin, Program};
use crate::machine::{Location, MachineState, PassedSite};
use crate::number::Number;
use crate::slip::{Outcome, Pair, Role, Site};
use crate::syntax::tree::{Side, Verb};

/// Calls are followed so deep, and no deeper.
const DEEPEST: usize = 8;

/// Past so many points of the program, nothing is concluded.
const MOST_POINTS: usize = 1000;

/// For each column of the working, a number whose irregular part it must have.
#[derive(Clone, Default)]
pub(super) struct Needs(pub Pair);

fn is_regular(node: &Node) -> bool {
    match &node.op {
        Op::Number(number) => number.is_regular(),
        Op::Reciprocal(_) => true,
        Op::Builtin(Builtin::Floating, values) => is_regular(&values[0]),
        Op::Instead(instead) => is_regular(&instead.meant),
        _ => false,
    }
}

fn keeps(step: &Step, side: Side) -> bool {
    match step.verb {
        Verb::Halve | Verb::Double => true,
        Verb::Multiply if step.operands.get(side as usize).or(step.operands.first()).is_some_and(is_regular) => true,
        _ => !step.sides.has(side),
    }
}

/// Whether every way on from a state that fills this cell copies this side to it, with its irregular part unchanged.
pub(super) fn is_copied_intact(program: &Program, state: &MachineState, column: usize, side: Side) -> bool {
    // The numbered columns that are filled, and one more bit for any other.
    let bit = |column: usize| 1u128 << column.min(NUMBERED_COLUMNS);
    let filled = state.row.iter().fold(0, |filled, cell| filled | bit(cell.column));
    let mut open = vec![(state.at, state.frames.iter().map(|frame| frame.back).collect::<Vec<usize>>(), filled)];
    let mut seen = FxHashSet::default();
    while let Some((at, mut backs, mut filled)) = open.pop().filter(|_| seen.len() < MOST_POINTS) {
        if !seen.insert((at, backs.clone(), filled)) {
            continue;
        }
        let next = match &program.code[at].code {
            Code::Take(_) | Code::Define { .. } | Code::Write { .. } => return false,
            Code::NextRow if state.is_between_rows => return false,
            Code::Step(step) if !keeps(step, side) => return false,
            Code::Copy { column: None, .. } if filled >= bit(NUMBERED_COLUMNS) => return false,
            Code::Copy { value, column: named, .. } => match named.unwrap_or(filled.trailing_ones() as usize) {
                other if other != column => {
                    filled |= bit(other);
                    vec![at + 1]
                }
                _ if matches!(value.op, Op::Side(copied) if copied == side) => Vec::new(),
                _ => return false,
            },
            Code::Invoke(callable, _) => {
                match program.definitions.get(state.bindings[*callable]).map(|definition| &definition.body) {
                    Some(Body::Procedure(code)) if backs.len() < DEEPEST => {
                        backs.push(at + 1);
                        vec![code.start]
                    }
                    _ => return false,
                }
            }
            Code::Return => backs.pop().into_iter().collect(),
            Code::If { otherwise: other, .. } => vec![at + 1, *other],
            Code::Round => {
                if let Code::Loop { end, .. } = program.code[at - 1].code {
                    vec![at + 1, end]
                } else {
                    return false;
                }
            }
            Code::Jump(to) | Code::Marked { meant: to, .. } | Code::Effect(Effect::Hypothesis { end: to, .. }) => {
                vec![*to]
            }
            Code::NextRow | Code::Effect(Effect::Halt | Effect::Compare { .. } | Effect::NewTablet) => Vec::new(),
            _ => vec![at + 1],
        };
        open.extend(next.into_iter().map(|at| (at, backs.clone(), filled)));
    }
    seen.len() < MOST_POINTS
}

impl Needs {
    #[inline]
    fn admits(&self, side: Side, value: Option<&Number>) -> bool {
        self.0[side as usize].as_ref().zip(value).is_none_or(|(needed, value)| needed.is_regular_multiple_of(value))
    }

    #[inline]
    pub fn are_met(&self, working: &Pair) -> bool {
        Side::BOTH.into_iter().all(|side| self.admits(side, working[side as usize].as_ref()))
    }

    /// Whether a last slip at this site could do, where the instruction without it leaves this working.
    pub fn allow_site(&self, met: &PassedSite, working: &Pair) -> bool {
        let Some(side) = met.side else { return true };
        self.admits(Side::BOTH[1 - side as usize], working[1 - side as usize].as_ref())
    }

    /// The same for one of its outcomes.
    #[inline]
    pub fn allow(&self, met: &PassedSite, outcome: &Outcome, working: &Pair) -> bool {
        match (&met.location, &met.site, outcome) {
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
