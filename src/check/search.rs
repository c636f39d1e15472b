//! `check --explain`: searches the script that a finding's claim has been made into.

use super::checker::Checker;
use super::script::Script;
use super::script::replay::ROW;
use crate::explain::{self, Search};
use crate::input::{Result, Source};
use crate::report::{Finding, Report};
use crate::run::{Interpreter, KeepAll};
use crate::slip::Rates;

impl Checker<'_> {
    /// Runs a claim's script where the kinds of table are defined, and keeps what a search needs.
    pub fn run(&self, name: &str, script: &Script, report: &mut Report) -> Result<Interpreter> {
        let mut interpreter = self.context.kinds.interpreter.clone().for_search();
        interpreter.run(Source::new(name, &script.to_string()), self.context.options, report, &mut KeepAll)?;
        Ok(interpreter)
    }

    /// Gives `finding` the explanations that a search of its `script` finds.
    pub fn explain(&self, finding: &mut Finding, script: &Script, search: &Search, rates: &Rates) -> Result<()> {
        let mut report = Report::default();
        let name = format!("{}, {}", finding.tablet, finding.row);
        let mut interpreter = self.run(&name, script, &mut report)?;
        interpreter.take_row_for(ROW, finding);
        let search = Search { row: Some(finding.row.clone()), column: Some(finding.column.clone()), ..search.clone() };
        explain::explain(&interpreter, &search, self.context.options, rates, &mut report)
            .map_err(|error| error.within(&name))?;
        // An earlier line of the script may have the same label, but no later one is wrong.
        if let Some(searched) = report.findings.into_iter().rfind(|searched| searched.search.is_some()) {
            finding.explanations = searched.explanations;
            finding.search = searched.search;
            finding.unexplained = searched.unexplained;
            finding.unexplained_range = searched.unexplained_range;
            finding.surprise = searched.surprise;
        }
        Ok(())
    }
}
