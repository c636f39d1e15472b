//! The one seam at which slips are put into a run. Hypotheses and the search both use it.
//!
//! # The contract
//!
//! An instruction passes *sites*: a value is read or computed, a step is about to be done, a loop has ended.
//! They are numbered from 0 within the instruction, and from the same state the same site has the same number,
//! whatever is planned after it.
//!
//! - [`Machine::step`](super::Machine::step) passes no sites, and is as fast as a run can be.
//! - [`Machine::step_with`](super::Machine::step_with) does one instruction with [`PlannedSlip`]s. At a planned
//!   site the machine goes on with the slip's outcome. The plan ends with the instruction.
//! - With [`Sites::Collected`], `take_sites` then gives the sites that it passed.
//! - The slips that a script marks, such as `(5 instead of ⁻5)`, are followed or not according to the machine's
//!   [`Marks`]. With [`Marks::Reported`], `take_marks` gives each that has been followed, the innermost first.
//!
//! The machine neither chooses slips nor names them. A slip that repeats or copies something needs the steps
//! before it, which are remembered only by instructions that are done through `step_with`.

use super::state::MachineState;
use super::value::Value;
use crate::compile::Instead;
use crate::input::Span;
use crate::number::Number;
use crate::slip::{Kind, Origin, Outcome, Role, Site, Telling};
use crate::syntax::tree::Side;

/// The steps that a reported mark counts as, for what it will take to name it.
pub(crate) const STEPS_PER_MARK: u64 = 20_000;

/// What an instruction does at its sites, besides the slips that are planned there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sites {
    /// It remembers its step, for a later slip to draw on.
    Passed,
    /// It does that, and lists them.
    Collected,
    /// Nothing, because no later instruction will have a slip.
    Last,
}

/// What a machine does at the slips that a script marks.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Marks {
    #[default]
    AsMeant,
    AsDone,
    /// As done, and listed.
    Reported,
}

/// A slip to be made in the next instruction.
#[derive(Clone, Debug)]
pub(crate) struct PlannedSlip {
    /// Its site's number.
    pub ordinal: u32,
    pub outcome: Outcome,
}

/// Where in its instruction a site lies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Location {
    /// The addresses of the calls that lead to a node, and then its own.
    Node(Vec<usize>),
    /// One column's use of the operand of a step on both.
    Operand(Side),
    /// The reciprocal of a divisor.
    Reciprocal,
    Result(Side),
    Writing,
    Whole,
    After,
}

#[derive(Clone, Debug)]
pub(crate) struct PassedSite {
    /// Its number among the sites of its instruction.
    pub ordinal: u32,
    pub location: Location,
    /// The column of the working that it alone bears on, if there is one.
    pub side: Option<Side>,
    pub site: Site,
}

/// A mark that has been followed as done. `has_inner` says whether other marks stood in what was done.
pub(crate) enum PassedMark<'a> {
    /// `getting` or `misreading`: a wrong number at a site of its own. A mark that names a slip inside a product
    /// brings the `telling` of that slip.
    Result { span: Span, site: Site, got: Number, claim: Option<Kind>, telling: Option<Box<Telling>> },
    /// `(A instead of B)`. `meant` is B's value, if it has one.
    Value { mark: &'a Instead, state: MachineState, meant: Option<Value>, done: Value, has_inner: bool },
    /// A marked step, by the address of its `Marked` instruction.
    Step { mark: usize, before: MachineState, after: MachineState, has_inner: bool },
}

/// A marked step that is under way.
pub(super) struct OpenMark {
    pub before: MachineState,
    /// How many marks had been reported by then.
    pub reported: usize,
}

#[derive(Default)]
pub(super) struct Seam<'a> {
    /// `None` unless an instruction is being done through `step_with`.
    sites: Option<Sites>,
    planned: Vec<PlannedSlip>,
    next_ordinal: u32,
    /// How many slips have been made.
    made: u32,
    passed_sites: Vec<PassedSite>,
    /// The column whose value is being taken.
    pub taking: Option<Side>,
    /// The addresses of the calls of functions that are under way.
    pub path: Vec<usize>,
    pub marks: Marks,
    pub open_marks: Vec<OpenMark>,
    passed_marks: Vec<PassedMark<'a>>,
    reported: usize,
}

impl<'a> Seam<'a> {
    #[inline]
    pub fn open(&mut self, sites: Sites, planned: impl IntoIterator<Item = PlannedSlip>) {
        self.sites = Some(sites);
        self.planned.clear();
        self.planned.extend(planned);
        self.next_ordinal = 0;
        self.taking = None;
        self.passed_sites.clear();
    }

    #[inline]
    pub fn close(&mut self) {
        self.sites = None;
    }

    #[inline]
    pub fn is_open(&self) -> bool {
        self.sites.is_some()
    }

    #[inline]
    pub fn collects(&self) -> bool {
        self.sites == Some(Sites::Collected)
    }

    #[inline]
    pub fn remembers(&self) -> bool {
        matches!(self.sites, Some(Sites::Passed | Sites::Collected))
    }

    #[inline]
    pub fn follows_marks(&self) -> bool {
        self.marks != Marks::AsMeant
    }

    pub fn slips_made(&self) -> u32 {
        self.made
    }

    /// Passes a site, and gives the slip that is planned there.
    #[inline]
    pub fn pass(&mut self, location: Location, site: impl FnOnce() -> Site) -> Option<Outcome> {
        self.sites?;
        let ordinal = self.next_ordinal;
        self.next_ordinal += 1;
        if self.collects() {
            let side = match location {
                Location::Operand(side) | Location::Result(side) => Some(side),
                _ => self.taking,
            };
            self.passed_sites.push(PassedSite { ordinal, location, side, site: site() });
        }
        let outcome = self.planned.iter().find(|slip| slip.ordinal == ordinal)?.outcome.clone();
        self.made += 1;
        Some(outcome)
    }

    /// Passes a value's site, and gives the value that the scribe goes on with.
    #[inline]
    pub fn pass_value(
        &mut self,
        location: Location,
        value: Number,
        role: Role,
        origin: impl FnOnce() -> Origin,
        side: Option<Side>,
    ) -> Number {
        let site = || Site::Value { value: value.clone(), role, origin: origin(), side, others: Vec::new() };
        match self.pass(location, site) {
            Some(Outcome::Value(wrong)) => wrong,
            _ => value,
        }
    }

    /// The wrong value that this instruction has had for a node. It is known only where sites are collected.
    pub fn slip_at(&self, calls: &[usize], node: usize) -> Option<Number> {
        if !self.collects() {
            return None;
        }
        for slip in &self.planned {
            if let Some(PassedSite { location: Location::Node(path), .. }) =
                self.passed_sites.get(slip.ordinal as usize)
                && path.split_last() == Some((&node, calls))
                && let Outcome::Value(wrong) = &slip.outcome
            {
                return Some(wrong.clone());
            }
        }
        None
    }

    pub fn has_plan(&self) -> bool {
        self.is_open() && !self.planned.is_empty()
    }

    /// Adds to the last site the numbers that could be copied in place of its own.
    pub fn offer_instead(&mut self, numbers: Vec<Number>) {
        if let Some(PassedSite { site: Site::Value { others, .. }, .. }) = self.passed_sites.last_mut() {
            *others = numbers;
        }
    }

    pub fn take_sites(&mut self) -> Vec<PassedSite> {
        std::mem::take(&mut self.passed_sites)
    }

    pub fn report(&mut self, mark: PassedMark<'a>) {
        self.reported += 1;
        self.passed_marks.push(mark);
    }

    /// How many marks have been reported since the machine was made.
    pub fn reported(&self) -> usize {
        self.reported
    }

    pub fn take_marks(&mut self) -> Vec<PassedMark<'a>> {
        std::mem::take(&mut self.passed_marks)
    }
}
