//! Follows the slips that a script marks, and reports them through the seam.

use crate::compile::{Code, CompiledGetting, CompiledMisreading, Instead};
use crate::input::{Error, Span};
use crate::machine::fault::{Fault, Ran};
use crate::machine::machine::Machine;
use crate::machine::seam::{Marks, OpenMark, PassedMark, STEPS_PER_MARK};
use crate::machine::value::Value;
use crate::number::{Notation, Number, spell_places};
use crate::slip::{NamedFault, NamedSlip, Origin, Role, Site, named_slips, tell_wrong_result};
use crate::syntax::tree::InnerFault;

/// A number with some of its places replaced. They must stand in it just once.
fn misread(written: &Number, misreading: &CompiledMisreading) -> Ran<Number> {
    let places = written.places().unwrap_or_default();
    let from = &misreading.from[..];
    let starts: Vec<usize> = (0..places.len()).filter(|&start| places[start..].starts_with(from)).collect();
    if let [start] = starts[..] {
        let wrong = [&places[..start], &misreading.to, &places[start + from.len()..]].concat();
        return Ok(Number::from_places(&wrong).unscaled());
    }
    let from = spell_places(from, Notation::Spaces);
    let error = if starts.is_empty() {
        Error::new(format!("{written} has no `{from}` to misread"))
            .with_hint("name places that stand in the number as it is copied")
    } else {
        Error::new(format!("{written} has `{from}` more than once"))
            .with_hint("name a neighbouring place with it, to say which")
    };
    Err(Fault::of(misreading.span, error))
}

/// The one slip inside a step's product that a mark names.
fn only_slip(named: &NamedFault, right: &Number, origin: &Origin, span: Span) -> Ran<NamedSlip> {
    let mut slips = named_slips(named, right, origin, |wrong| tell_wrong_result(right, origin, wrong));
    if slips.len() > 1 {
        let choices: Vec<String> = slips.iter().map(|slip| format!("`getting {}`", slip.wrong)).collect();
        let error = Error::new("this product has that in more than one place");
        return Err(Fault::of(span, error.with_hint(format!("give the result instead: {}", choices.join(" or ")))));
    }
    slips.pop().ok_or_else(|| {
        let hint = match named.fault {
            InnerFault::Blocks(_) => "the two blocks must make up a factor of four places or more",
            InnerFault::CarryLost | InnerFault::CarryAdded => {
                "name a place of one factor times a place of the other, from which something is carried"
            }
            InnerFault::TableLine => {
                "both factors need several places; name a place of one times a neighbouring line, for that place \
                 times a place of the other"
            }
            _ => "name a place of a factor; `--partials` or `print working with partial products` shows them",
        };
        Fault::plain(span, "this step has no product in which that could happen", hint)
    })
}

impl<'a> Machine<'a> {
    /// `getting X on the left`, or a slip inside a product, where the step gave `right`.
    pub(in crate::machine) fn getting(
        &mut self,
        getting: &'a CompiledGetting,
        right: Number,
        origin: Origin,
    ) -> Ran<Number> {
        let numbers = getting.values.iter().map(|value| self.number(value)).collect::<Ran<Vec<Number>>>()?;
        let (got, claim, telling) = match getting.inside {
            None => (numbers[0].clone(), getting.claim, None),
            Some(fault) => {
                self.budget.spend(STEPS_PER_MARK, getting.span)?;
                let slip = only_slip(&NamedFault { fault, numbers }, &right, &origin, getting.span)?;
                (slip.wrong, Some(slip.kind), Some(Box::new(slip.telling)))
            }
        };
        if self.seam.marks == Marks::Reported && got != right {
            let side = Some(getting.side);
            let site = Site::Value { value: right, role: Role::Result, origin, side, others: Vec::new() };
            self.seam.report(PassedMark::Result { span: getting.span, site, got: got.clone(), claim, telling });
        }
        Ok(got)
    }

    /// `misreading A as B`.
    pub(in crate::machine) fn misread(&mut self, written: &Number, misreading: &CompiledMisreading) -> Ran<Number> {
        let got = misread(written, misreading)?;
        if self.seam.marks == Marks::Reported && got != *written {
            let CompiledMisreading { span, claim, .. } = *misreading;
            self.budget.spend(STEPS_PER_MARK, span)?;
            let site = Site::Writing(written.places().unwrap_or_default());
            self.seam.report(PassedMark::Result { span, site, got: got.clone(), claim, telling: None });
        }
        Ok(got)
    }

    /// `(A instead of B)`.
    pub(in crate::machine) fn instead(&mut self, mark: &'a Instead) -> Ran<Value> {
        match self.seam.marks {
            Marks::AsMeant => return self.value(&mark.meant),
            Marks::AsDone => return self.value(&mark.done),
            Marks::Reported => self.budget.spend(STEPS_PER_MARK, mark.done.span)?,
        }
        // Marks inside B happen first. B may have no value, and a call that fails leaves its own behind.
        let slots = self.state.slots.len();
        let meant = self.number_or_measure(&mark.meant).ok();
        self.state.slots.truncate(slots);
        let reported = self.seam.reported();
        let done = self.number_or_measure(&mark.done)?;
        let has_inner = self.seam.reported() > reported;
        self.seam.report(PassedMark::Value { mark, state: self.state.clone(), meant, done: done.clone(), has_inner });
        Ok(done)
    }

    /// Begins a marked step, whose steps as meant begin at `meant`.
    pub(in crate::machine) fn begin_mark(&mut self, meant: usize) {
        match self.seam.marks {
            Marks::AsMeant => self.state.at = meant,
            Marks::AsDone => {}
            Marks::Reported => {
                let reported = self.seam.reported();
                self.seam.open_marks.push(OpenMark { before: self.state.clone(), reported });
            }
        }
    }

    /// Ends a marked step that has been followed as done.
    pub(in crate::machine) fn end_mark(&mut self, mark: usize) -> Ran<()> {
        let instruction = &self.program.code[mark];
        let Code::Marked { end, .. } = instruction.code else { return Ok(()) };
        self.state.at = end;
        if let Some(OpenMark { before, reported }) = self.seam.open_marks.pop() {
            self.budget.spend(STEPS_PER_MARK, instruction.span)?;
            let has_inner = self.seam.reported() > reported;
            self.seam.report(PassedMark::Step { mark, before, after: self.state.clone(), has_inner });
        }
        Ok(())
    }
}
