//! The steps on the working, and copying to the clean tablet.

use super::arithmetic::endless;
use super::code::{Misreading, NUMBERED_COLUMNS, Node, Op, Step};
use super::expression::as_number;
use super::fault::{Fault, Ran};
use super::hand::Spot;
use super::state::{Cell, Manner};
use super::{Machine, Value};
use crate::error::Error;
use crate::number::Number;
use crate::slip::{Action, Origin, Outcome, Pair, Role, Site};
use crate::source::Span;
use crate::syntax::tree::{Operator, Side, Sides, Verb};

/// How many earlier values of a working are near enough to be copied by mistake.
const LINES_IN_SIGHT: usize = 24;

/// The most steps that a slip can look back on.
const LONGEST_MEMORY: usize = 1000;

fn origin(verb: Verb, value: &Number, by: &Number) -> Origin {
    let (value, by) = (value.clone(), by.clone());
    match verb {
        Verb::Multiply => Origin::Product(value, by),
        Verb::Add => Origin::Sum(value, by),
        Verb::Subtract => Origin::Difference(value, by),
        Verb::Halve => Origin::Half(value),
        Verb::Double => Origin::Double(value),
        Verb::Square => Origin::Square(value),
        Verb::Root => Origin::Root(value),
        Verb::Swap => Origin::Read,
    }
}

impl<'a> Machine<'a> {
    #[inline]
    fn operand(&mut self, node: &'a Node, has_sites: bool, role: Role, side: Option<Side>) -> Ran<Number> {
        if has_sites { as_number(self.read(node, role, side)?, node.span) } else { self.amount(node) }
    }

    pub(super) fn take(&mut self, values: &'a [Node]) -> Ran<()> {
        let mut pair = [None, None];
        for (side, node) in Side::BOTH.into_iter().zip(values) {
            self.hand.taking = Some(side);
            pair[side as usize] = Some(self.operand(node, self.hand.is_on, Role::Operand, None)?);
        }
        if self.hand.is_on && !self.hand.forgets {
            self.remember_line();
            self.state.forget_actions();
        }
        if let Some(pad) = &mut self.pad {
            pad.take(&pair);
        }
        self.state.working = pair;
        Ok(())
    }

    /// Does a step, with whatever slips are planned or marked in it.
    #[inline]
    pub(super) fn work(&mut self, step: &'a Step, span: Span) -> Ran<()> {
        let (mut verb, mut sides, mut has_sites) = (step.verb, step.sides, self.hand.is_on);
        if has_sites && let Some(outcome) = self.hand.meet(Spot::Whole, || Site::Step { verb, sides }) {
            match outcome {
                Outcome::Only(side) => sides = Sides::One(side),
                Outcome::Verb(other) => verb = other,
                _ => return Ok(()),
            }
            has_sites = false;
        }
        let action = Action { verb, by: self.operands(step, sides, has_sites)? };
        let mut after = self.results(&action, span)?;
        if verb != Verb::Swap && (has_sites || self.marks.as_done) {
            for side in Side::BOTH {
                let index = side as usize;
                let (Some(before), Some(by), Some(result)) =
                    (&self.state.working[index], &action.by[index], &mut after[index])
                else {
                    continue;
                };
                if has_sites {
                    *result = self.hand.meet_value(
                        Spot::Result(side),
                        result.clone(),
                        Role::Result,
                        || origin(verb, before, by),
                        Some(side),
                    );
                }
                if let Some((_, got, claim)) =
                    step.gettings.iter().find(|getting| self.marks.as_done && getting.0 == side)
                {
                    let (value, origin) = (result.clone(), origin(verb, before, by));
                    *result = self.number(got)?;
                    self.name_result(
                        Site::Value { value, role: Role::Result, origin, side: Some(side), others: Vec::new() },
                        result,
                        *claim,
                    );
                }
            }
        }
        if self.pad.is_none() && !self.hand.is_on {
            self.state.working = after;
            return Ok(());
        }
        let as_written = |side: usize| {
            step.operands.get(side).or(step.operands.first()).is_some_and(|node| self.is_reciprocal(node))
        };
        self.commit(&action, [as_written(0), as_written(1)], after);
        if self.hand.is_on
            && let Some(Outcome::More { round, times }) = self.hand.meet(Spot::After, || Site::After(action))
        {
            self.again(&round, times, span)?;
        }
        Ok(())
    }

    fn is_reciprocal(&self, node: &Node) -> bool {
        match &node.op {
            Op::Instead(instead) => self.is_reciprocal(if self.marks.as_done { &instead.done } else { &instead.meant }),
            op => matches!(op, Op::Reciprocal(_)),
        }
    }

    #[inline]
    fn operands(&mut self, step: &'a Step, sides: Sides, has_sites: bool) -> Ran<Pair> {
        let role = if step.verb == Verb::Multiply { Role::Multiplier } else { Role::Term };
        let mut by = [None, None];
        if let [left, right] = &step.operands[..] {
            for (side, node) in Side::BOTH.into_iter().zip([left, right]).filter(|(side, _)| sides.has(*side)) {
                by[side as usize] = Some(self.operand(node, has_sites, role, Some(side))?);
            }
            return Ok(by);
        }
        let made = self.hand.made;
        let only = if let Sides::One(side) = sides { Some(side) } else { None };
        let shared = step.operands.first().map_or(Ok(Number::ONE), |node| self.operand(node, has_sites, role, only))?;
        let each_has_site = has_sites && only.is_none() && !step.operands.is_empty() && self.hand.made == made;
        for side in Side::BOTH.into_iter().filter(|side| sides.has(*side)) {
            by[side as usize] = Some(match each_has_site {
                true => self.hand.meet_value(Spot::Operand(side), shared.clone(), role, || Origin::Read, Some(side)),
                false => shared.clone(),
            });
        }
        Ok(by)
    }

    /// The working as an action would leave it.
    #[inline]
    pub(super) fn results(&mut self, action: &Action, span: Span) -> Ran<Pair> {
        let mut after = self.state.working.clone();
        for side in Side::BOTH {
            let Some(by) = &action.by[side as usize] else { continue };
            let value = self.side(side, span)?.clone();
            after[side as usize] = Some(match action.verb {
                Verb::Multiply => self.reckon(Operator::Times, &value, by, span)?,
                Verb::Add => self.reckon(Operator::Plus, &value, by, span)?,
                Verb::Subtract => self.reckon(Operator::Minus, &value, by, span)?,
                Verb::Halve => self.reckon(Operator::Times, &value, &Number::HALF, span)?,
                Verb::Double => self.reckon(Operator::Times, &value, &Number::TWO, span)?,
                Verb::Square => self.reckon(Operator::Times, &value, &value, span)?,
                Verb::Root => self.root(&value, 2, span)?,
                Verb::Swap => self.side(Side::BOTH[1 - side as usize], span)?.clone(),
            });
        }
        Ok(after)
    }

    fn remember_line(&mut self) {
        let lines = &mut self.state.memory.lines;
        lines.extend(self.state.working.iter().flatten().cloned());
        lines.drain(..lines.len().saturating_sub(LINES_IN_SIGHT));
    }

    fn commit(&mut self, action: &Action, reciprocal: [bool; 2], after: Pair) {
        if let Some(pad) = &mut self.pad {
            pad.step(&self.state.working, action, reciprocal, &after);
        }
        if self.hand.is_on && !self.hand.forgets {
            self.remember_line();
            if self.state.memory.actions.len() == LONGEST_MEMORY {
                self.state.forget_actions();
            }
            self.state.memory.actions.push(action.clone());
            self.state.memory.last_round = 0;
        }
        self.state.working = after;
    }

    /// Does steps that the procedure does not call for.
    pub(super) fn again(&mut self, round: &[Action], times: u8, span: Span) -> Ran<()> {
        for action in (0..times).flat_map(|_| round) {
            let after = self.results(action, span)?;
            self.commit(action, [false; 2], after);
        }
        Ok(())
    }

    pub(super) fn copy(
        &mut self,
        node: &'a Node,
        column: Option<usize>,
        misreadings: &[Misreading],
        span: Span,
    ) -> Ran<()> {
        let value = self.operand(node, self.hand.is_on, Role::Copied, None)?;
        if value.sign() < 0 {
            return Err(Fault::new(node.span, move || {
                Error::new(format!("{value} is negative, and clay has no sign for that"))
                    .with_hint("subtract the smaller from the larger")
            }));
        }
        let mut written = value.floating().ok_or_else(|| endless(&value, node.span))?;
        if !written.is_small() {
            self.weigh(written.size(), true, span)?;
        }
        if self.marks.as_done {
            written = misreadings.iter().try_fold(written, |written, misreading| self.misread(&written, misreading))?;
        }
        while self.hand.is_on
            && let Some(Outcome::Value(wrong)) =
                self.hand.meet(Spot::Writing, || Site::Writing(written.places().unwrap_or_default()))
        {
            written = wrong;
        }
        if let Some(pad) = &mut self.pad {
            pad.note_worked(&written);
        }
        let manner = if column.is_some() { Manner::Named } else { Manner::Counted };
        let column = column.map_or_else(|| self.free_column(span), Ok)?;
        self.put(Cell { column, value: written.into(), manner }, span)
    }

    pub(super) fn write(&mut self, node: &'a Node, column: usize, span: Span) -> Ran<()> {
        let value = self.value(node)?;
        self.spend(Value::weight(&value), span)?;
        self.put(Cell { column, value, manner: Manner::Written }, span)
    }

    /// Where a `copy` that names no column would write.
    pub fn free_column(&self, span: Span) -> Ran<usize> {
        let row = &self.state.row;
        let under_other_names =
            row.iter().filter(|cell| cell.column >= NUMBERED_COLUMNS && cell.manner == Manner::Named).count();
        let mut free = (0..NUMBERED_COLUMNS).filter(|&column| row.iter().all(|cell| cell.column != column));
        free.nth(under_other_names)
            .ok_or_else(|| Fault::plain(span, "this row is past the limit of 100 columns", "`next row` starts another"))
    }

    #[inline]
    fn put(&mut self, cell: Cell, span: Span) -> Ran<()> {
        if self.state.row.iter().any(|filled| filled.column == cell.column) {
            let message = format!("column {} of this row is already filled", self.program.column_name(cell.column));
            return Err(Fault::of(span, Error::new(message).with_hint("`next row` starts another row")));
        }
        self.state.row.push(cell);
        Ok(())
    }
}
