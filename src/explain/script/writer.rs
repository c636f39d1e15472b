//! The text of a script so far, and what that text needs in order to stand alone.

use std::collections::BTreeSet;

use crate::compile::{Program, Slot};

pub(super) struct Writer<'a> {
    pub program: &'a Program,
    pub bindings: &'a [usize],
    /// The real tablet's columns, as the script names them.
    pub columns: Vec<String>,
    pub lines: Vec<String>,
    pub indent: usize,
    /// The names of the locals of each call that is being written out.
    pub frames: Vec<Vec<String>>,
    /// The names that the text reads.
    pub read: BTreeSet<String>,
    /// The definitions that it calls.
    pub called: BTreeSet<usize>,
    /// The names of the copies of functions that have slips marked in them.
    pub slipped_functions: BTreeSet<String>,
    /// The text of those definitions and copies.
    pub definitions: Vec<String>,
    /// The tablets whose cells it reads.
    pub tablets: BTreeSet<usize>,
    /// Whether it uses the working before its first `take`.
    pub needs_working: bool,
    pub has_taken: bool,
    /// Whether a slip has happened, so that the run as meant may go another way.
    pub has_slipped: bool,
}

impl<'a> Writer<'a> {
    pub fn new(program: &'a Program, bindings: &'a [usize], columns: Vec<String>) -> Writer<'a> {
        Writer {
            program,
            bindings,
            columns,
            lines: Vec::new(),
            indent: 0,
            frames: Vec::new(),
            read: BTreeSet::new(),
            called: BTreeSet::new(),
            slipped_functions: BTreeSet::new(),
            definitions: Vec::new(),
            tablets: BTreeSet::new(),
            needs_working: false,
            has_taken: false,
            has_slipped: false,
        }
    }

    pub fn line(&mut self, text: impl AsRef<str>) {
        self.lines.push("    ".repeat(self.indent) + text.as_ref());
    }

    /// A line that opens a block, or parts it, and the block. A `take` in there may never be done, so
    /// it does not count afterwards.
    pub fn nested(&mut self, opener: impl AsRef<str>, inside: impl FnOnce(&mut Self)) {
        let had_taken = self.has_taken;
        self.line(opener);
        self.indent += 1;
        inside(self);
        self.indent -= 1;
        self.has_taken = had_taken;
    }

    pub fn use_working(&mut self) {
        if !self.has_taken {
            self.needs_working = true;
        }
    }

    pub fn name(&self, slot: Slot) -> String {
        match slot {
            Slot::Global(index) => self.program.globals[index].clone(),
            Slot::Local(index) => self.frames.last().map_or(String::new(), |names| names[index].clone()),
        }
    }

    /// The name of each slot, in the machine's order: the globals, then the locals of each call.
    pub fn slot_names(&self) -> impl Iterator<Item = &String> {
        self.program.globals.iter().chain(self.frames.iter().flatten())
    }

    /// Gives a call's locals names that nothing else has.
    pub fn open_frame(&mut self, definition: usize) {
        let mut names: Vec<String> = Vec::new();
        for local in &self.program.definitions[definition].locals {
            let name = free_name(local, |name| self.slot_names().chain(&names).any(|taken| taken == name));
            names.push(name);
        }
        self.frames.push(names);
    }
}

/// The first of `stem`, `stem_2`, `stem_3` and so on that is not taken.
pub(super) fn free_name(stem: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = stem.to_string();
    let mut count = 1;
    while is_taken(&name) {
        count += 1;
        name = format!("{stem}_{count}");
    }
    name
}
