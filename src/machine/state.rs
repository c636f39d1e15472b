//! All that a run changes as it goes. A copy of it resumes the run.

use std::sync::Arc;

use super::fault::{Fault, Ran};
use super::value::{List, Value};
use crate::compile::{Program, Slot, UNBOUND};
use crate::input::Span;
use crate::measure::Measure;
use crate::number::Number;
use crate::slip::{Action, Pair};
use crate::syntax::tree::Side;
use crate::tablet::{Cell, Likeness};

/// How many earlier values of a working are near enough to be copied by mistake.
const LINES_IN_SIGHT: usize = 24;

/// The most steps that a slip can look back on.
const LONGEST_MEMORY: usize = 1000;

#[derive(Clone, Default)]
pub(crate) struct MachineState {
    /// The next instruction.
    pub at: usize,
    /// The globals, and above them the locals of each call.
    pub slots: Vec<Value>,
    /// Where the current call's locals begin.
    pub base: usize,
    pub frames: Vec<Frame>,
    pub loops: Vec<Progress>,
    pub working: Pair,
    /// The clean tablet's current row.
    pub row: Vec<CleanCell>,
    /// Whether the next `next row` only ends the row before this one.
    pub is_between_rows: bool,
    /// The definition that each callable name has now.
    pub bindings: Arc<Vec<usize>>,
    /// The counts of the last comparison.
    pub tally: Option<Tally>,
    /// What slips can draw on. It is kept only by instructions that pass sites.
    pub memory: Memory,
}

#[derive(Clone, Copy)]
pub(crate) struct Tally {
    pub findings: u32,
    pub matched_rows: u32,
    pub missing_rows: u32,
    pub surplus_rows: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub definition: usize,
    /// The instruction after the call.
    pub back: usize,
    pub outer_base: usize,
}

#[derive(Clone)]
pub(crate) struct Progress {
    pub items: Option<Arc<List>>,
    pub done: u64,
    pub total: u64,
    /// Where this round's steps begin in the memory.
    pub round: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CleanCell {
    pub column: usize,
    pub value: Value,
    pub manner: Manner,
    /// What a copied number lost in floating, which an exact comparison puts back.
    pub scale: LostScale,
}

/// The power of sixty of a number's last place, and its sign.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct LostScale {
    pub position: i32,
    pub is_negative: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Manner {
    /// Copied to a column by name.
    Named,
    /// Copied to the next free column.
    Counted,
    /// By `write`. It is never compared.
    Written,
}

#[derive(Clone, Default)]
pub(crate) struct Memory {
    /// The steps since the last `take`.
    pub actions: Vec<Action>,
    /// How many of the last of them are the final round of a loop.
    pub last_round: usize,
    /// The last few values of this row's working.
    pub lines: Vec<Number>,
}

impl CleanCell {
    /// Its number, if it is one that a comparison looks at.
    pub fn copied(&self) -> Option<&Number> {
        if self.manner == Manner::Written { None } else { self.value.number() }
    }

    /// That number at its size, and with its sign.
    pub fn copied_exactly(&self) -> Option<Number> {
        let magnitude = self.copied()?.shifted(self.scale.position.into());
        Some(if self.scale.is_negative { -&magnitude } else { magnitude })
    }

    /// Its measure, if it is one that a comparison looks at.
    pub fn copied_measure(&self) -> Option<&Measure> {
        if self.manner == Manner::Written { None } else { self.value.measure().map(|measure| &**measure) }
    }

    /// Whether nothing that survives of a real tablet's cell contradicts it.
    pub fn agrees_with(&self, clay: &Cell) -> bool {
        match clay {
            Cell::Number(reading) if self.copied_measure().is_some() => reading.is_wholly_lost(),
            Cell::Number(reading) if reading.size.is_some() => {
                self.copied_exactly().is_some_and(|number| reading.agrees_with(&number) && reading.has_size_of(&number))
            }
            Cell::Number(reading) => {
                !self.scale.is_negative && self.copied().is_some_and(|number| reading.agrees_with(number))
            }
            Cell::Measure(clay) => self.copied_measure().is_some_and(|ours| clay.likeness(ours) != Likeness::Different),
            Cell::Empty | Cell::Unreadable(_) => false,
        }
    }

    pub fn is_copied(&self) -> bool {
        self.manner != Manner::Written
    }
}

impl MachineState {
    #[inline(always)]
    pub fn slot(&mut self, slot: Slot) -> &mut Value {
        match slot {
            Slot::Global(index) => &mut self.slots[index],
            Slot::Local(index) => &mut self.slots[self.base + index],
        }
    }

    #[inline(always)]
    pub(super) fn side(&self, side: Side, span: Span) -> Ran<&Number> {
        self.working[side as usize].as_ref().ok_or_else(|| match self.working {
            [None, None] => Fault::plain(
                span,
                "there is no working yet",
                "start one with `take X`, or `take X and Y` for two columns",
            ),
            _ => Fault::plain(
                span,
                "this working has no right column",
                "`take X` starts the left column alone; `take X and Y` starts both",
            ),
        })
    }

    /// The value of `it`.
    pub(super) fn lone(&self, span: Span) -> Ran<&Number> {
        if self.working[Side::Right as usize].is_some() {
            let message = "this working has two columns, so `it` could be either";
            return Err(Fault::plain(span, message, "write `left` or `right`; a step may also say `both`"));
        }
        self.side(Side::Left, span)
    }

    /// Leaves every call and loop, and clears the working and the row.
    pub(super) fn unwind(&mut self, program: &Program) {
        self.slots.truncate(program.globals.len());
        self.base = 0;
        self.working = [None, None];
        self.frames.clear();
        self.loops.clear();
        self.row.clear();
    }

    /// Remembers the working's values, before they change.
    pub(super) fn remember_line(&mut self) {
        let lines = &mut self.memory.lines;
        lines.extend(self.working.iter().flatten().cloned());
        lines.drain(..lines.len().saturating_sub(LINES_IN_SIGHT));
    }

    pub(super) fn remember_step(&mut self, action: &Action) {
        self.remember_line();
        if self.memory.actions.len() == LONGEST_MEMORY {
            self.forget_actions();
        }
        self.memory.actions.push(action.clone());
        self.memory.last_round = 0;
    }

    /// Makes room for what has been added to the program.
    pub fn catch_up(&mut self, program: &Program) {
        self.slots.resize(program.globals.len(), Value::Unset);
        let bindings = Arc::make_mut(&mut self.bindings);
        bindings.resize(program.callables.len(), UNBOUND);
        for (binding, callable) in bindings.iter_mut().zip(&program.callables) {
            if *binding == UNBOUND {
                *binding = callable.first;
            }
        }
    }

    /// The same for a state that was put aside inside a call, before the REPL added more globals.
    pub fn catch_up_within(&mut self, program: &Program) {
        let globals = self.frames.get(1).map_or(self.base, |second| second.outer_base);
        let locals = if self.frames.is_empty() { Vec::new() } else { self.slots.split_off(globals) };
        let added = program.globals.len() - self.slots.len();
        self.catch_up(program);
        self.slots.extend(locals);
        self.base += if self.frames.is_empty() { 0 } else { added };
        for frame in self.frames.iter_mut().skip(1) {
            frame.outer_base += added;
        }
    }

    /// Goes back to another state without allocating. The memory is left as it is.
    #[inline]
    pub fn restore_without_memory(&mut self, other: &MachineState) {
        self.at = other.at;
        self.base = other.base;
        self.tally = other.tally;
        self.is_between_rows = other.is_between_rows;
        self.slots.resize(other.slots.len(), Value::Unset);
        for (slot, value) in self.slots.iter_mut().zip(&other.slots) {
            slot.restore(value);
        }
        self.frames.clone_from(&other.frames);
        self.loops.truncate(other.loops.len());
        for (index, theirs) in other.loops.iter().enumerate() {
            match self.loops.get_mut(index) {
                Some(ours) if ours.items.as_ref().map(Arc::as_ptr) == theirs.items.as_ref().map(Arc::as_ptr) => {
                    ours.done = theirs.done;
                    ours.total = theirs.total;
                    ours.round = theirs.round;
                }
                Some(ours) => *ours = theirs.clone(),
                None => self.loops.push(theirs.clone()),
            }
        }
        self.working.clone_from(&other.working);
        self.row.clone_from(&other.row);
        if !Arc::ptr_eq(&self.bindings, &other.bindings) {
            self.bindings = other.bindings.clone();
        }
    }

    pub fn restore(&mut self, other: &MachineState) {
        self.restore_without_memory(other);
        self.memory.actions.clone_from(&other.memory.actions);
        self.memory.lines.clone_from(&other.memory.lines);
        self.memory.last_round = other.memory.last_round;
    }

    /// Forgets the steps so far, so that no slip repeats one of them.
    pub fn forget_actions(&mut self) {
        self.memory.actions.clear();
        self.memory.last_round = 0;
        for progress in &mut self.loops {
            progress.round = None;
        }
    }

    /// This state as the start of the next row, if the copy just made proves to be its row's last.
    /// What is done between that copy and `next row` is work for the next.
    pub fn onward(&self) -> MachineState {
        let mut onward = MachineState { is_between_rows: true, ..self.clone() };
        onward.take_row();
        onward
    }

    /// Ends the clean tablet's current row.
    pub fn take_row(&mut self) -> Vec<CleanCell> {
        self.forget_actions();
        self.memory.lines.clear();
        std::mem::take(&mut self.row)
    }
}
