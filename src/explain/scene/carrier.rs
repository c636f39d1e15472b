//! Follows a number through the program, to see whether its irregular part must come unchanged to a cell or a root.

use rustc_hash::FxHashSet;

use crate::compile::{
    Builtin, Code, CompiledBody, CompiledStep, Effect, Loop, NUMBERED_COLUMNS, Node, Op, Program, Slot,
};
use crate::machine::MachineState;
use crate::syntax::tree::Side;
use crate::syntax::verb::{Formula, Operand, Operator};

/// Calls are followed so deep, and no deeper.
const DEEPEST: usize = 8;

/// Past so many points of the program, nothing is concluded.
const MOST_POINTS: usize = 1000;

/// Where a number stands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Carrier {
    Column(Side),
    /// Under the name of this global slot.
    Named(usize),
}

/// What may become of a number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fate {
    /// It is copied to this column of the clean tablet.
    CopiedTo(usize),
    /// Its square root is taken, before anything more is copied.
    Rooted,
}

impl Carrier {
    /// Whether an expression is just the number that stands here.
    fn is(self, node: &Node) -> bool {
        match (self, &node.op) {
            (Carrier::Column(side), Op::Side(other)) => side == *other,
            (Carrier::Column(side), Op::It) => side == Side::Left,
            (Carrier::Named(slot), Op::Global(other)) => slot == *other,
            _ => false,
        }
    }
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

fn is_square_root(step: &CompiledStep, side: Side) -> bool {
    step.sides.has(side) && matches!(step.verb.formula(), Formula::Root(2))
}

/// A point that a run might come to.
#[derive(Clone, PartialEq, Eq, Hash)]
struct ProgramPoint {
    at: usize,
    /// Where each call that is under way returns to.
    returns: Vec<usize>,
    /// The columns that are filled, each as its `column_bit`.
    filled: u128,
    carrier: Carrier,
}

/// A bit for each numbered column, and one more for all the others.
fn column_bit(column: usize) -> u128 {
    1 << column.min(NUMBERED_COLUMNS)
}

/// Whether the number in `carrier` meets this fate with its irregular part unchanged, on every way on from a state.
/// A way on which the row ends without its next cell does not count.
pub(crate) fn arrives_intact(program: &Program, state: &MachineState, carrier: Carrier, fate: Fate) -> bool {
    let mut open = vec![ProgramPoint {
        at: state.at,
        returns: state.frames.iter().map(|frame| frame.back).collect(),
        filled: state.row.iter().fold(0, |filled, cell| filled | column_bit(cell.column)),
        carrier,
    }];
    let mut seen = FxHashSet::default();
    while let Some(mut point) = open.pop() {
        if !seen.insert(point.clone()) {
            continue;
        }
        if seen.len() >= MOST_POINTS {
            return false;
        }
        let Some(next) = pass_instruction(program, state, &mut point, fate) else { return false };
        for at in next {
            open.push(ProgramPoint { at, ..point.clone() });
        }
    }
    true
}

/// Notes in a point the call, copy or move that its instruction makes, and gives the instructions that can come next.
/// `None` if after it the number might not meet its fate intact.
fn pass_instruction(
    program: &Program,
    state: &MachineState,
    point: &mut ProgramPoint,
    fate: Fate,
) -> Option<Vec<usize>> {
    let at = point.at;
    match &program.code[at].code {
        Code::Define { .. } | Code::Write { .. } => None,
        Code::NextRow if state.is_between_rows => None,
        Code::Take(values) => {
            let Carrier::Named(_) = point.carrier else { return None };
            if let Some((side, _)) = Side::BOTH.into_iter().zip(values).find(|(_, value)| point.carrier.is(value)) {
                point.carrier = Carrier::Column(side);
            }
            Some(vec![at + 1])
        }
        Code::Let(Slot::Global(slot), _) | Code::Loop { form: Loop::For(Slot::Global(slot), _), .. }
            if point.carrier == Carrier::Named(*slot) =>
        {
            None
        }
        Code::Step(step) => match point.carrier {
            Carrier::Column(side) if fate == Fate::Rooted && is_square_root(step, side) => Some(Vec::new()),
            Carrier::Column(side) if !keeps_irregular_part(step, side) => None,
            _ => Some(vec![at + 1]),
        },
        Code::Copy { column: None, .. } if point.filled >= column_bit(NUMBERED_COLUMNS) => None,
        Code::Copy { value, column: named, .. } => {
            let Fate::CopiedTo(column) = fate else { return None };
            let copied_to = named.unwrap_or(point.filled.trailing_ones() as usize);
            if copied_to != column {
                point.filled |= column_bit(copied_to);
                Some(vec![at + 1])
            } else if point.carrier.is(value) {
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
            Code::Loop { form: Loop::For(Slot::Global(slot), _), .. } if point.carrier == Carrier::Named(slot) => None,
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
