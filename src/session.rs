//! What a REPL is built on: lines that run one after another, and can be taken back.

use std::path::Path;

use crate::compile::prelude_names;
use crate::error::{Error, Result};
use crate::explain::{self, Search};
use crate::job::Caller;
use crate::options::Options;
use crate::report::{Block, Entry, Report, Table, Working};
use crate::run::{Interpreter, KeepAll};
use crate::source::Source;
use crate::stack;
use crate::syntax::{Parser, keywords};
use crate::tablet::Cell;

/// The state after some entries. An entry that fails changes nothing.
#[derive(Clone)]
pub struct Session {
    options: Options,
    now: Interpreter,
    entries: Vec<Entered>,
}

/// An entry that worked, and the state before it.
#[derive(Clone)]
struct Entered {
    source: Source,
    before: Interpreter,
}

impl Session {
    /// A session with nothing in it.
    pub fn new(options: Options) -> Session {
        Session { options, now: Interpreter::interactive(), entries: Vec::new() }
    }

    /// Whether a text stops inside a block or a bracket, so that more lines are due.
    pub fn is_unfinished(&self, text: &str) -> bool {
        Parser { source: &Source::new("", text), file: 0, notation: self.options.notation }.is_unfinished()
    }

    /// Why a text cannot be read, if it cannot.
    pub fn misspelling(&self, text: &str) -> Option<Error> {
        let source = Source::new("your line", text);
        Parser { source: &source, file: 0, notation: self.options.notation }.script(0..source.text().len()).err()
    }

    /// Runs an entry, as [`Job::follow`](crate::Job::follow) does, and keeps it if it works.
    pub fn enter(
        &mut self,
        entry: Source,
        report: &mut Report,
        mut take: impl FnMut(&Block, &Report) -> bool,
    ) -> Result<()> {
        let mut next = self.now.clone();
        stack::with_room(|| next.run(entry.clone(), &self.options, report, &mut Caller(&mut take)))?;
        let failure = report.failures.pop();
        if self.options.interrupt.is_raised() {
            return Err(Error::new("stopped by Ctrl-C"));
        }
        if let Some(failure) = failure {
            return Err(failure);
        }
        self.entries.push(Entered { source: entry, before: std::mem::replace(&mut self.now, next) });
        Ok(())
    }

    /// Takes back the last entry, and gives it.
    pub fn undo(&mut self) -> Option<Source> {
        let Entered { source: entry, before } = self.entries.pop()?;
        self.now = before;
        Some(entry)
    }

    /// The working since the last `take`.
    pub fn working(&self) -> &Working {
        self.now.working()
    }

    /// The clean tablet, if anything is on it.
    pub fn tablet(&self) -> Option<Table> {
        self.now.table()
    }

    /// Searches for the slips behind the findings of the last comparison.
    pub fn explain(&self, search: &Search) -> Result<Report> {
        let findings = self.now.comparisons().iter().flat_map(|compared| &compared.findings);
        let mut report =
            Report { findings: findings.map(|located| located.finding.clone()).collect(), ..Report::default() };
        stack::with_room(|| explain::explain(&self.now, search, &self.options, &mut report))?;
        Ok(report)
    }

    /// The name of the tablet that was last compared with, as a script would give it.
    pub fn last_tablet(&self) -> Option<&str> {
        self.now.comparisons().last().map(|compared| self.now.program().tablets[compared.tablet].key.as_str())
    }

    /// The row that the last hypothesis is about, as it stands on the clay.
    pub fn row_at_issue(&self) -> Option<Table> {
        let (grid, row) = self.now.row_at_issue()?;
        let entry = |cell: &Cell| {
            if let Cell::Number(reading) = cell { Entry::Text(reading.transliterate().into()) } else { Entry::Empty }
        };
        Some(Table { columns: grid.columns.clone(), rows: vec![grid.rows[row].cells.iter().map(entry).collect()] })
    }

    /// The words of the language.
    pub fn keywords() -> impl Iterator<Item = &'static str> {
        keywords().chain(["with", "times", "of", "as", "row", "misreading", "getting", "then"])
    }

    /// The names that mean something now: values, functions, procedures and tablets.
    pub fn names(&self) -> Vec<String> {
        let program = self.now.program();
        let defined = program.definitions.iter().map(|definition| &definition.name).chain(program.named_globals.keys());
        defined
            .cloned()
            .chain(prelude_names().chain(crate::bundled::tablets().map(|tablet| tablet.name)).map(String::from))
            .collect()
    }

    /// The entries as one script that is to stand in this folder. It has been run, and has come to
    /// the same state.
    pub fn script(&self, folder: &Path) -> Result<String> {
        let mut text = String::new();
        for Entered { source: entry, .. } in &self.entries {
            text += &Parser { source: entry, file: 0, notation: self.options.notation }.portable(
                folder,
                &self.now.program().inputs,
                &*self.options.files,
            )?;
        }
        let (mut replay, options) = (Interpreter::default(), Options { notation: None, ..self.options.clone() });
        let source = Source::in_folder("the saved script", &text, folder);
        stack::with_room(|| replay.run(source, &options, &mut Report::default(), &mut KeepAll))?;
        if !replay.has_come_to(&self.now) {
            return Err(Error::new("as one script, these lines would not come to the same state").with_hint(
                "a definition of yours has the name of one that an earlier line used; give it another name",
            ));
        }
        Ok(text)
    }
}
