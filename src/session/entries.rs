//! The entries that have worked, and the state that they have come to.

use super::answer::{Naming, begins_with_operator, names_given, shown_by, statements_of};
use super::job::Caller;
use super::outline::Outline;
use crate::bundled;
use crate::compile::{Compiler, prelude_names};
use crate::explain::{self, Search};
use crate::input::{Error, Options, Result, Source, with_room};
use crate::number::{Notation, Number};
use crate::report::{Block, Entry, Provenance, Report, Table, Working};
use crate::run::Interpreter;
use crate::slip::Rates;
use crate::syntax::tree::{Does, Statement};
use crate::syntax::{Parser, keywords};
use crate::tablet::{Cell, State};

/// The state after some entries. An entry that fails changes nothing.
#[derive(Clone)]
pub struct Session {
    pub(super) options: Options,
    pub(super) now: Interpreter,
    pub(super) entries: Vec<Entered>,
    /// It sees the files that the entries read.
    provenance: Provenance,
}

/// An entry that worked, and the state before it.
#[derive(Clone)]
pub(super) struct Entered {
    pub source: Source,
    /// The notation under which it was read.
    pub notation: Option<Notation>,
    before: Interpreter,
    /// What named the last value for it, if it uses that.
    pub naming: Option<Naming>,
    /// An expression for the one value that it showed.
    shown: Option<String>,
    /// The names to which it gave values.
    names: Vec<String>,
    /// Whether it is a definition that uses the last value, as any later entry then may.
    defers_answer: bool,
}

impl Session {
    /// A session with nothing in it.
    pub fn new(options: Options) -> Session {
        let provenance = Provenance::new(&options);
        Session {
            options: provenance.options.clone(),
            now: Interpreter::interactive(),
            entries: Vec::new(),
            provenance,
        }
    }

    /// Gives a report its colophon, which names the scripts that have been loaded. `search` is the one that it tells of.
    pub(crate) fn sign(&self, report: &mut Report, search: Option<&Search>) {
        let mut provenance = self.provenance.clone();
        for Entered { source, .. } in &self.entries {
            if source.path().is_some() || bundled::program(source.name()).is_some() {
                provenance.input(source);
            }
        }
        if let Some(search) = search {
            provenance.depth(search.slips);
        }
        provenance.sign(report, self.now.program().measures.as_deref());
    }

    /// Reads later entries under this notation. The earlier ones keep their meaning.
    pub fn set_notation(&mut self, notation: Notation) {
        self.options.notation = Some(notation);
    }

    /// The name of the system of measures, once an entry has named or needed one.
    pub(crate) fn measures(&self) -> Option<String> {
        self.now.program().measures.as_ref().map(|system| system.name.clone())
    }

    /// Whether a text stops inside a block or a bracket, so that more lines are due.
    pub fn is_unfinished(&self, text: &str) -> bool {
        Parser {
            source: &Source::new("", text),
            file: 0,
            notation: self.options.notation,
            systems: self.now.program().measures.as_slice(),
        }
        .is_unfinished()
    }

    /// Why a text cannot be read, if it cannot.
    pub fn misspelling(&self, text: &str) -> Option<Error> {
        let source = Source::new("your line", text);
        Parser {
            source: &source,
            file: 0,
            notation: self.options.notation,
            systems: self.now.program().measures.as_slice(),
        }
        .script(0..source.text().len())
        .err()
    }

    /// Runs an entry, as [`Job::follow`](crate::Job::follow) does, and keeps it if it works.
    pub fn enter(
        &mut self,
        entry: Source,
        report: &mut Report,
        take: impl FnMut(&Block, &Report) -> bool,
    ) -> Result<()> {
        self.enter_after(None, entry, report, take)
    }

    /// As [`Session::enter`], for what is typed at a prompt: the last value goes by [`Session::answer_name`].
    pub fn enter_typed(
        &mut self,
        entry: Source,
        report: &mut Report,
        take: impl FnMut(&Block, &Report) -> bool,
    ) -> Result<()> {
        let name = self.answer_name();
        let is_used =
            self.outline(entry.text()).uses_answer || self.entries.iter().any(|entered| entered.defers_answer);
        let naming = if is_used { self.naming(&name)? } else { None };
        self.enter_after(naming, entry, report, take).map_err(|error| {
            if error.is_of_unknown_name(&name) {
                error.with_hint("it stands for the last value, and none has been shown yet: try `igi 1 04` first")
            } else {
                error
            }
        })
    }

    /// `ans`, or if that is the user's own name, the first of `ans2`, `ans3`, … that is not.
    pub fn answer_name(&self) -> String {
        let (mut name, mut count) = ("ans".to_owned(), 1);
        while self.entries.iter().any(|entered| entered.names.contains(&name)) {
            count += 1;
            name = format!("ans{count}");
        }
        name
    }

    /// The line, with the last value put before it if it begins with an operator.
    pub fn continued(&self, line: &str) -> String {
        if begins_with_operator(line) { format!("{} {}", self.answer_name(), line.trim_start()) } else { line.into() }
    }

    /// What kind of entry a text is.
    pub fn outline(&self, text: &str) -> Outline {
        Outline::of(text, &self.answer_name(), self.now.program(), &self.options)
    }

    /// Whether a name is one of the user's values, functions or procedures.
    pub fn is_defined(&self, name: &str) -> bool {
        let mut definitions = self.now.program().definitions.iter();
        self.now.named_value(name).is_some()
            || definitions.any(|definition| !definition.in_prelude && definition.name.eq_ignore_ascii_case(name))
    }

    /// Whether a name is a procedure's, the user's own or the prelude's.
    pub fn is_procedure(&self, name: &str) -> bool {
        let mut program = self.now.program().clone();
        Compiler::new(&mut program, &self.options).is_procedure(&name.to_lowercase())
    }

    /// The `let` for the last value, if one has been shown.
    fn naming(&self, name: &str) -> Result<Option<Naming>> {
        let mut shown = self.entries.iter().enumerate().rev();
        let Some((index, expression)) = shown.find_map(|(index, entered)| Some((index, entered.shown.clone()?))) else {
            return Ok(None);
        };
        let mut naming = Naming { name: name.into(), expression };
        let notation = self.entries[index].notation;
        if notation != self.options.notation {
            let then = self.entries.get(index + 1).map_or(&self.now, |next| &next.before);
            naming = naming.spelt_out(then, &Options { notation, ..self.options.clone() })?;
        }
        let naming = match self.entries.get(index + 1) {
            Some(next) => naming.carried(&next.before, &self.now, &self.options)?,
            None => naming,
        };
        Ok(Some(naming.sparing_label(&self.now, &self.options)))
    }

    fn enter_after(
        &mut self,
        naming: Option<Naming>,
        entry: Source,
        report: &mut Report,
        mut take: impl FnMut(&Block, &Report) -> bool,
    ) -> Result<()> {
        let mut next = match &naming {
            Some(naming) => naming.run(&self.now, &self.options)?,
            None => self.now.clone(),
        };
        let answer = self.answer_name();
        let answer_before = next.named_value(&answer).cloned();
        with_room(|| next.run(entry.clone(), &self.options, report, &mut Caller(&mut take)))?;
        let failure = report.failures.pop();
        if self.options.interrupt.is_raised() {
            return Err(Error::new("stopped by Ctrl-C"));
        }
        if let Some(failure) = failure {
            return Err(failure);
        }
        let statements = statements_of(&entry, next.program(), &self.options);
        let mut names = names_given(&statements);
        let is_definition = matches!(&statements[..], [Statement { does: Does::Define(_), .. }]);
        let defers_answer = is_definition && self.outline(entry.text()).uses_answer;
        if next.named_value(&answer) != answer_before.as_ref() {
            // A `use` has brought it in.
            names.push(answer);
        }
        let shown = statements.last().and_then(|last| self.value_shown(last, &entry, &next));
        let before = std::mem::replace(&mut self.now, next);
        self.entries.push(Entered {
            source: entry,
            notation: self.options.notation,
            before,
            naming,
            shown,
            names,
            defers_answer,
        });
        Ok(())
    }

    /// An expression for the value with which an entry has ended: a sum's, or that of a working's only column.
    fn value_shown(&self, last: &Statement, entry: &Source, after: &Interpreter) -> Option<String> {
        if after.has_ended_by_showing()
            && let Some(expression) = shown_by(last, entry)
        {
            return Some(expression);
        }
        let has_stepped = matches!(last.does, Does::Take(_) | Does::Step(_)) || after.columns() != self.now.columns();
        let column = if after.program().named_globals.contains_key("it") { "left" } else { "it" };
        if has_stepped && matches!(after.columns(), [Some(_), None]) { Some(column.into()) } else { None }
    }

    /// Takes back the last entry, and gives it.
    pub fn undo(&mut self) -> Option<Source> {
        let Entered { source: entry, before, .. } = self.entries.pop()?;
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
        with_room(|| explain::explain(&self.now, search, &self.options, &Rates::of(&self.options)?, &mut report))?;
        self.sign(&mut report, Some(search));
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

    /// The columns of that row in which this number would match the clay.
    pub fn columns_fitting(&self, number: &Number) -> Vec<String> {
        let Some((grid, row)) = self.now.row_at_issue() else { return Vec::new() };
        let mut fitting = Vec::new();
        for (column, cell) in grid.columns.iter().zip(&grid.rows[row].cells) {
            // Any number agrees with a cell of which nothing survives.
            if let Cell::Number(reading) = cell
                && reading.agrees_with(number)
                && !reading.is_all(State::Restored)
                && !reading.is_wholly_lost()
            {
                fitting.push(column.clone());
            }
        }
        fitting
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
}
