//! Runs scripts one after another on the same state.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::clean::{CleanRow, Compared, table};
use super::driver::{Driver, Records};
use super::listener::Listener;
use super::working::recorder::Recorder;
use crate::compile::{Code, Compiler, Effect, Program};
use crate::input::{Options, Result, Source};
use crate::machine::{Machine, MachineState, Value};
use crate::report::{Finding, Report, Table, Working};
use crate::slip::Pair;
use crate::syntax::tree::{Definition, Statement};
use crate::tablet::Grid;

/// What stays from one script, or one line at the prompt, to the next.
#[derive(Clone, Default)]
pub(crate) struct Interpreter {
    program: Program,
    state: MachineState,
    recorder: Recorder,
    records: Records,
}

impl Interpreter {
    /// An interpreter for lines that are typed one at a time.
    pub fn interactive() -> Interpreter {
        let mut interpreter = Interpreter::default().for_search();
        interpreter.program.is_interactive = true;
        interpreter
    }

    /// Makes each row keep what a search needs.
    pub fn for_search(mut self) -> Interpreter {
        self.records.prepares_search = true;
        self
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    /// A machine on which what the scripts have defined can be applied.
    pub fn machine<'a>(&'a self, options: &'a Options) -> Machine<'a> {
        Machine::new(&self.program, self.state.clone(), options)
    }

    /// The comparisons of the last script that made any.
    pub fn comparisons(&self) -> &[Compared] {
        &self.records.compared
    }

    /// Has the findings in the row `label` of its comparisons stand for the line of `real`, with its label and its author.
    pub fn take_row_for(&mut self, label: &str, real: &Finding) {
        for located in self.records.compared.iter_mut().flat_map(|compared| &mut compared.findings) {
            let finding = &mut located.finding;
            if finding.row == label {
                (finding.row, finding.blame, finding.is_composite) = (real.row.clone(), real.blame, real.is_composite);
            }
        }
    }

    /// The finished rows of the clean tablet.
    pub fn rows(&self) -> &[CleanRow] {
        &self.records.clean.rows
    }

    /// The working since the last `take`.
    pub fn working(&self) -> &Working {
        self.recorder.whole()
    }

    /// The tablet and the row of the last hypothesis.
    pub fn row_at_issue(&self) -> Option<(&Grid, usize)> {
        let (tablet, row) = self.records.last_hypothesis?;
        Some((&self.program.tablets[tablet].grid, row))
    }

    /// The clean tablet as it stands, if anything is on it.
    pub fn table(&self) -> Option<Table> {
        let open = CleanRow { cells: self.state.row.clone(), ..CleanRow::default() };
        let table = table(&[&self.records.clean.rows[..], &[open]].concat(), &self.program);
        if table.rows.is_empty() { None } else { Some(table) }
    }

    /// The clean tablet, unless it has been printed or compared.
    pub fn unshown_table(&self) -> Option<Table> {
        if self.records.clean.is_shown { None } else { self.table() }
    }

    /// Whether the two have the same named values, working and clean tablet.
    pub fn has_come_to(&self, other: &Interpreter) -> bool {
        self.named_values() == other.named_values()
            && self.state.working == other.state.working
            && self.table().map(|table| table.rows) == other.table().map(|table| table.rows)
    }

    /// The values that stand in the working's columns.
    pub fn columns(&self) -> &Pair {
        &self.state.working
    }

    pub fn named_value(&self, name: &str) -> Option<&Value> {
        self.state.slots.get(*self.program.named_globals.get(name)?).filter(|value| **value != Value::Unset)
    }

    /// Whether the instruction before the last script's `Halt` shows a value.
    pub fn has_ended_by_showing(&self) -> bool {
        let last = self.program.code.get(self.state.at.wrapping_sub(2));
        last.is_some_and(|last| matches!(last.code, Code::Effect(Effect::Show(_))))
    }

    fn named_values(&self) -> BTreeMap<&String, &Value> {
        let named = self.program.named_globals.iter().map(|(name, &slot)| (name, &self.state.slots[slot]));
        named.filter(|(_, value)| **value != Value::Unset).collect()
    }

    /// Runs a script. On an error the report has what came before it, and the interpreter is spoilt.
    pub fn run(
        &mut self,
        source: Source,
        options: &Options,
        report: &mut Report,
        listener: &mut dyn Listener,
    ) -> Result<()> {
        let statements = self.parse(source, options)?;
        self.follow(&statements, options, report, listener)
    }

    /// Shows the value of a source that is one expression.
    pub fn evaluate(
        &mut self,
        source: Source,
        options: &Options,
        report: &mut Report,
        listener: &mut dyn Listener,
    ) -> Result<()> {
        let statements = Compiler::new(&mut self.program, options).parse_expression(source)?;
        self.follow(&statements, options, report, listener)
    }

    /// The value of a source that is one expression.
    pub fn value_of(&mut self, source: Source, options: &Options) -> Result<Value> {
        let statements = Compiler::new(&mut self.program, options).parse_expression(source)?;
        self.compile(&statements, options, &mut Report::default())?;
        let mut machine = self.machine(options);
        for instruction in &self.program.code[self.state.at..] {
            if let Code::Effect(Effect::Show(nodes)) = &instruction.code {
                return machine.value(&nodes[0]).map_err(|fault| machine.error(fault));
            }
        }
        Ok(Value::Unset)
    }

    pub fn parse(&mut self, source: Source, options: &Options) -> Result<Vec<Statement>> {
        self.program.inputs.extend(source.path().map(Into::into));
        Compiler::new(&mut self.program, options).parse(source)
    }

    /// Compiles a definition that no script can name, and gives its number.
    pub fn define(&mut self, definition: &Definition, options: &Options) -> Result<usize> {
        let mut compiler = Compiler::new(&mut self.program, options);
        let index = compiler.definition(definition)?;
        compiler.link()?;
        self.state.catch_up(&self.program);
        Ok(index)
    }

    pub fn follow(
        &mut self,
        statements: &[Statement],
        options: &Options,
        report: &mut Report,
        listener: &mut dyn Listener,
    ) -> Result<()> {
        self.compile(statements, options, report)?;
        if self.records.prepares_search || self.program.has_hypotheses {
            self.recorder.keep_values();
        }
        if self.records.prepares_search && self.records.clean.open.start.is_none() {
            self.records.clean.open.start = Some(Arc::new(self.state.clone()));
        }
        let machine = Machine::new(&self.program, std::mem::take(&mut self.state), options);
        let mut driver = Driver::new(machine, options, &mut self.recorder, &mut self.records, report, listener);
        let result = driver.run();
        self.state = driver.machine.into_state();
        result
    }

    /// Adds a script to the program, and moves the state to its start.
    fn compile(&mut self, statements: &[Statement], options: &Options, report: &mut Report) -> Result<()> {
        // Rows run on from one line at the prompt to the next, so the last `Halt` leads here.
        let start = self.program.code.len();
        if let Some(halt) = self.program.code.get_mut(self.state.at.wrapping_sub(1)) {
            halt.code = Code::Jump(start);
        }
        let mut compiler = Compiler::new(&mut self.program, options);
        let compiled = compiler.script(statements);
        report.warnings.append(&mut compiler.warnings);
        compiled?;
        self.state.at = start;
        self.state.catch_up(&self.program);
        Ok(())
    }
}
