//! The steps on the working, and copying to the clean tablet.

use super::arithmetic::{endless, reciprocal};
use crate::compile::{CompiledMisreading, CompiledStep, NUMBERED_COLUMNS, Node, Op, PRELUDE_FILE};
use crate::input::{Error, Span};
use crate::machine::fault::{Fault, Ran};
use crate::machine::machine::Machine;
use crate::machine::seam::Location;
use crate::machine::state::{CleanCell, LostScale, Manner};
use crate::machine::trace::observer::{Observer, Purpose, Unobserved};
use crate::machine::value::{Value, as_number};
use crate::number::Number;
use crate::slip::{Action, Origin, Outcome, Pair, Role, Site};
use crate::syntax::tree::{Side, Sides, Verb};
use crate::syntax::verb::{Formula, Operand, Operator};

/// The scale at which `written` stands for `value`. A miswritten whole number keeps its last place where it was, and a
/// fraction its first.
#[inline]
fn lost_scale(value: &Number, written: &Number) -> LostScale {
    let mut position = value.last_position();
    if position < 0 && *written != value.abs().unscaled() {
        position -= written.length() as i64 + written.last_position() - value.length() as i64;
    }
    LostScale { position: position as i32, is_negative: value.sign() < 0 }
}

impl<'a> Machine<'a> {
    #[inline]
    fn operand(&mut self, node: &'a Node, has_sites: bool, role: Role, side: Option<Side>) -> Ran<Number> {
        if has_sites { as_number(self.read(node, role, side)?, node.span) } else { self.quick_number(node) }
    }

    /// Tells an observer of the arithmetic in an expression that has just been worked out.
    pub(in crate::machine) fn show_arithmetic(
        &mut self,
        node: &'a Node,
        purpose: Purpose<'_>,
        observer: &mut impl Observer,
    ) {
        observer.reckoned(purpose, self.retrace(node), node.span.file == PRELUDE_FILE);
    }

    pub(in crate::machine) fn take(&mut self, values: &'a [Node], observer: &mut impl Observer) -> Ran<()> {
        let mut pair = [None, None];
        for (side, node) in Side::BOTH.into_iter().zip(values) {
            self.seam.taking = Some(side);
            pair[side as usize] = Some(self.operand(node, self.seam.is_open(), Role::Operand, None)?);
            if observer.follows_arithmetic(true) {
                self.show_arithmetic(node, Purpose::Taken(side), observer);
            }
        }
        if self.seam.remembers() {
            self.state.remember_line();
            self.state.forget_actions();
        }
        observer.taken(&pair);
        self.state.working = pair;
        Ok(())
    }

    /// Does a step, with whatever slips are planned or marked in it.
    #[inline]
    pub(in crate::machine) fn work(
        &mut self,
        step: &'a CompiledStep,
        span: Span,
        observer: &mut impl Observer,
    ) -> Ran<()> {
        if step.sides == Sides::Lone && self.state.working[Side::Right as usize].is_some() {
            return Err(self.which_column(step, span));
        }
        let mut verb = step.verb;
        let mut sides = step.sides;
        let mut has_sites = self.seam.is_open();
        if let Some(outcome) = self.seam.pass(Location::Whole, || Site::Step { verb, sides }) {
            match outcome {
                Outcome::Only(side) => sides = Sides::One(side),
                Outcome::Verb(other) => verb = other,
                _ => return Ok(()),
            }
            has_sites = false;
        }
        let mut action = Action { verb, by: self.operands(step, sides, has_sites)?, is_lone: sides == Sides::Lone };
        // Two divisors that happen to be equal are still two look-ups, which no one mark could state.
        if has_sites && verb == Verb::Divide && step.operands.len() == 1 {
            self.slip_in_reciprocal(&mut action);
        }
        let mut after = self.results(&action, span)?;
        if verb != Verb::Swap && (has_sites || self.seam.follows_marks()) {
            self.slip_in_results(step, &action, has_sites, &mut after)?;
        }
        let as_reciprocal = Side::BOTH.map(|side| step.operand(side).is_some_and(|node| self.is_reciprocal(node)));
        if observer.follows_arithmetic(true) {
            for (node, side) in step.operands.iter().zip(Side::BOTH) {
                let columns = Side::BOTH.map(|each| sides.has(each) && (each == side || step.operands.len() == 1));
                self.show_arithmetic(node, Purpose::Operand(columns), observer);
            }
        }
        observer.stepped(&self.state.working, &action, as_reciprocal, &after);
        self.commit(&action, after);
        if let Some(Outcome::More { round, times }) = self.seam.pass(Location::After, || Site::After(action)) {
            self.again(&round, times, span, observer)?;
        }
        Ok(())
    }

    /// The refusal of a step that names no column, where there are two.
    #[cold]
    fn which_column(&self, step: &CompiledStep, span: Span) -> Fault {
        let operand = step.operands.first().map_or("", |node| self.program.words(node.span));
        let [left, right, both] = ["left", "right", "both"].map(|columns| step.verb.written(columns, operand));
        let error = Error::new("this working has two columns, and the step does not say which it means");
        Fault::of(span, error.with_hint(format!("write `{left}`, `{right}` or `{both}`")))
    }

    /// Passes the site at which a divisor's reciprocal is looked up. With a wrong one, the step is a product.
    fn slip_in_reciprocal(&mut self, action: &mut Action) {
        let mut divisors = action.by.iter().flatten();
        let Some(divisor) = divisors.next().cloned() else { return };
        let Some(inverse) = divisor.reciprocal() else { return };
        if divisors.any(|other| *other != divisor) {
            return;
        }
        let origin = || Origin::Reciprocal(divisor);
        let used = self.seam.pass_value(Location::Reciprocal, inverse.clone(), Role::Multiplier, origin, None);
        if used != inverse {
            action.verb = Verb::Multiply;
            for by in action.by.iter_mut().flatten() {
                *by = used.clone();
            }
        }
    }

    /// Passes the site of each column's result, and follows a `getting` there.
    fn slip_in_results(
        &mut self,
        step: &'a CompiledStep,
        action: &Action,
        has_sites: bool,
        after: &mut Pair,
    ) -> Ran<()> {
        for side in Side::BOTH {
            let index = side as usize;
            let (Some(before), Some(by), Some(result)) =
                (&self.state.working[index], &action.by[index], &mut after[index])
            else {
                continue;
            };
            let origin = || Origin::of(action.verb, before, by);
            if has_sites {
                let named = if action.is_lone { None } else { Some(side) };
                *result = self.seam.pass_value(Location::Result(side), result.clone(), Role::Result, origin, named);
            }
            if self.seam.follows_marks()
                && let Some(getting) = step.gettings.iter().find(|getting| getting.side == side)
            {
                *result = self.getting(getting, result.clone(), origin())?;
            }
        }
        Ok(())
    }

    fn is_reciprocal(&self, node: &Node) -> bool {
        match &node.op {
            Op::Instead(mark) => self.is_reciprocal(if self.seam.follows_marks() { &mark.done } else { &mark.meant }),
            op => matches!(op, Op::Reciprocal(_)),
        }
    }

    #[inline]
    fn operands(&mut self, step: &'a CompiledStep, sides: Sides, has_sites: bool) -> Ran<Pair> {
        let role = Role::of_operand(step.verb);
        let mut by = [None, None];
        if let [left, right] = &step.operands[..] {
            for (side, node) in [(Side::Left, left), (Side::Right, right)] {
                if sides.has(side) {
                    by[side as usize] = Some(self.operand(node, has_sites, role, Some(side))?);
                }
            }
            return Ok(by);
        }
        let slips_before = self.seam.slips_made();
        let only = if let Sides::One(side) = sides { Some(side) } else { None };
        let shared = match step.operands.first() {
            Some(node) => self.operand(node, has_sites, role, only)?,
            None => Number::ONE,
        };
        // A scribe reads a shared operand again for each column, unless he has it wrong already.
        let each_has_site =
            has_sites && sides == Sides::Both && !step.operands.is_empty() && self.seam.slips_made() == slips_before;
        for side in Side::BOTH.into_iter().filter(|side| sides.has(*side)) {
            let mut operand = shared.clone();
            if each_has_site {
                operand = self.seam.pass_value(Location::Operand(side), operand, role, || Origin::Read, Some(side));
            }
            by[side as usize] = Some(operand);
        }
        Ok(by)
    }

    /// The working as an action would leave it.
    #[inline]
    fn results(&mut self, action: &Action, span: Span) -> Ran<Pair> {
        let mut after = self.state.working.clone();
        for side in Side::BOTH {
            let Some(by) = &action.by[side as usize] else { continue };
            let value = self.state.side(side, span)?;
            after[side as usize] = Some(match action.verb.formula() {
                Formula::Arithmetic(operator, Operand::Given) => self.budget.reckon(operator, value, by, span)?,
                Formula::Arithmetic(operator, Operand::Itself) => self.budget.reckon(operator, value, value, span)?,
                Formula::Arithmetic(operator, Operand::Constant(constant)) => {
                    self.budget.reckon(operator, value, &constant, span)?
                }
                Formula::Root(degree) => self.budget.root(value, degree, span)?,
                Formula::Reciprocal => reciprocal(value, span)?,
                Formula::Quotient => self.budget.quotient(value, by, span)?,
                Formula::Remainder => self.budget.reckon(Operator::Minus, by, value, span)?,
                Formula::Swap => self.state.side(Side::BOTH[1 - side as usize], span)?.clone(),
            });
        }
        Ok(after)
    }

    #[inline]
    fn commit(&mut self, action: &Action, after: Pair) {
        if self.seam.remembers() {
            self.state.remember_step(action);
        }
        self.state.working = after;
    }

    /// Does steps that the procedure does not call for.
    pub(in crate::machine) fn again(
        &mut self,
        round: &[Action],
        times: u8,
        span: Span,
        observer: &mut impl Observer,
    ) -> Ran<()> {
        for _ in 0..times {
            for action in round {
                let after = self.results(action, span)?;
                observer.stepped(&self.state.working, action, [false; 2], &after);
                self.commit(action, after);
            }
        }
        Ok(())
    }

    /// Makes a slip of needless steps between two instructions.
    pub fn add_steps(&mut self, round: &[Action], times: u8) -> Ran<()> {
        self.again(round, times, Span::default(), &mut Unobserved)
    }

    pub(in crate::machine) fn copy(
        &mut self,
        node: &'a Node,
        column: Option<usize>,
        misreadings: &[CompiledMisreading],
        span: Span,
        observer: &mut impl Observer,
    ) -> Ran<()> {
        let value = if self.program.has_measures {
            let value = if self.seam.is_open() { self.read(node, Role::Copied, None)? } else { self.value(node)? };
            if value.measure().is_some() {
                return self.copy_measure(value, column, misreadings, span);
            }
            as_number(value, node.span)?
        } else {
            self.operand(node, self.seam.is_open(), Role::Copied, None)?
        };
        if value.sign() < 0 && !self.program.has_signs {
            return Err(Fault::new(node.span, move || {
                Error::new(format!("{value} is negative, and clay has no sign for that")).with_hint(
                    "subtract the smaller from the larger; a table with signs is compared with the word `exactly`",
                )
            }));
        }
        let mut written = value.abs().floating().ok_or_else(|| endless(&value, node.span))?;
        if !written.is_small() {
            self.budget.weigh(written.size(), true, span)?;
        }
        if self.seam.follows_marks() {
            for misreading in misreadings {
                written = self.misread(&written, misreading)?;
            }
        }
        // One miswriting may follow another, so each opens a further site.
        while let Some(Outcome::Value(wrong)) =
            self.seam.pass(Location::Writing, || Site::Writing(written.places().unwrap_or_default()))
        {
            written = wrong;
        }
        observer.copied(&written);
        let scale = lost_scale(&value, &written);
        let (column, manner) = self.column_for_copy(column, span)?;
        if observer.follows_arithmetic(false) {
            let name = self.program.column_name(column);
            let signed = if scale.is_negative { -&written } else { written.clone() };
            self.show_arithmetic(node, Purpose::Copied { column, name, written: &signed }, observer);
        }
        self.put(CleanCell { column, value: written.into(), manner, scale }, span)
    }

    fn copy_measure(
        &mut self,
        value: Value,
        column: Option<usize>,
        misreadings: &[CompiledMisreading],
        span: Span,
    ) -> Ran<()> {
        if let Some(misreading) = misreadings.first() {
            let hint = "mark the wrong one: `copy (2 kuš instead of 3 kuš)`";
            return Err(Fault::plain(misreading.span, "a measure has no places to misread", hint));
        }
        if value.measure().is_some_and(|measure| measure.amounts.iter().any(|amount| amount.size.sign() < 0)) {
            let message = "this measure is negative, and clay has no sign for that";
            return Err(Fault::plain(span, message, "subtract the smaller from the larger"));
        }
        self.budget.spend(value.weight(), span)?;
        let (column, manner) = self.column_for_copy(column, span)?;
        self.put(CleanCell { column, value, manner, scale: LostScale::default() }, span)
    }

    #[inline]
    fn column_for_copy(&self, named: Option<usize>, span: Span) -> Ran<(usize, Manner)> {
        Ok(match named {
            Some(column) => (column, Manner::Named),
            None => (self.free_column(span)?, Manner::Counted),
        })
    }

    pub(in crate::machine) fn write(&mut self, node: &'a Node, column: usize, span: Span) -> Ran<()> {
        let value = self.value(node)?;
        self.budget.spend(value.weight(), span)?;
        self.put(CleanCell { column, value, manner: Manner::Written, scale: LostScale::default() }, span)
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
    fn put(&mut self, cell: CleanCell, span: Span) -> Ran<()> {
        if self.state.row.iter().any(|filled| filled.column == cell.column) {
            let message = format!("column {} of this row is already filled", self.program.column_name(cell.column));
            return Err(Fault::of(span, Error::new(message).with_hint("`next row` starts another row")));
        }
        self.state.row.push(cell);
        Ok(())
    }
}
