//! `check --explain`: searches the script that a finding's line has been made into.

use super::recognise::tables::{ROW, TableKinds};
use crate::explain::{self, Search};
use crate::input::{Error, Options, Result, Source};
use crate::report::{Finding, Report, Slip};
use crate::run::KeepAll;
use crate::slip::Rates;

pub(super) fn explain(
    finding: &mut Finding,
    script: &str,
    kinds: &TableKinds,
    search: &Search,
    options: &Options,
    rates: &Rates,
) -> Result<()> {
    let mut interpreter = kinds.interpreter.clone().for_search();
    let mut report = Report::default();
    let name = format!("{}, {}", finding.tablet, finding.row);
    interpreter.run(Source::new(&name, script), options, &mut report, &mut KeepAll)?;
    let search = Search { row: Some(ROW.into()), column: Some(finding.column.clone()), ..search.clone() };
    explain::explain(&interpreter, &search, options, rates, &mut report)
        .map_err(|error| Error::new(format!("{name}: {error}")).with_hint(error.hint().unwrap_or("")))?;
    if let Some(searched) = report.findings.into_iter().find(|searched| searched.search.is_some()) {
        finding.explanations = searched.explanations;
        finding.search = searched.search;
        finding.unexplained = searched.unexplained;
        let author = finding.author();
        for explanation in &mut finding.explanations {
            explanation.sentence = Slip::sentence(author, &explanation.slips);
            explanation.script = explanation.script.replace("The scribe", author);
            // The script numbers its rows in its own way.
            for label in explanation.covers.iter_mut().chain(&mut explanation.disturbs) {
                *label = label.replacen(ROW, &finding.row, 1);
            }
        }
    }
    Ok(())
}
