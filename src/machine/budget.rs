//! Counts a run's steps against its limit, and looks at the interrupt.

use super::fault::{Fault, Ran};
use crate::input::{Interrupt, Limit, Limits, Options, Span};

/// The steps between two looks at the interrupt.
const STEPS_PER_LOOK: u64 = 20_000;

pub(crate) struct Budget<'a> {
    pub(super) limits: Limits,
    interrupt: &'a Interrupt,
    /// The steps that may be spent before the next look, and those that are left after them.
    ready: i64,
    reserve: u64,
}

impl<'a> Budget<'a> {
    pub(super) fn new(options: &'a Options) -> Budget<'a> {
        let mut budget = Budget { limits: options.limits, interrupt: &options.interrupt, ready: 0, reserve: 0 };
        budget.allow(options.limits.steps);
        budget
    }

    /// Allows so many steps from now.
    #[inline]
    pub fn allow(&mut self, steps: u64) {
        self.ready = steps.min(STEPS_PER_LOOK) as i64;
        self.reserve = steps - self.ready as u64;
    }

    /// Allows a number so many places from now.
    pub fn allow_places(&mut self, places: u64) {
        self.limits.places = places;
    }

    pub fn steps_left(&self) -> u64 {
        self.reserve.saturating_add_signed(self.ready)
    }

    #[inline(always)]
    pub fn spend(&mut self, steps: u64, span: Span) -> Ran<()> {
        self.ready -= steps.min(1 << 60) as i64;
        if self.ready < 0 { self.draw_on_reserve(span) } else { Ok(()) }
    }

    #[cold]
    fn draw_on_reserve(&mut self, span: Span) -> Ran<()> {
        let owed = std::mem::take(&mut self.ready).unsigned_abs();
        if self.interrupt.is_raised() {
            return Err(Fault::plain(span, "stopped by Ctrl-C", ""));
        }
        let Some(left) = self.reserve.checked_sub(owed) else {
            self.allow(0);
            return Err(Fault::limit(span, "this run", self.limits.steps, "steps", Limit::Steps));
        };
        self.allow(left);
        Ok(())
    }
}
