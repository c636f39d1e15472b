//! `check --explain`: makes a finding's line into an ordinary script, and searches that.

use super::kinds::{Kind, Kinds};
use super::solve::Solution;
use crate::error::Result;
use crate::eval::Nobody;
use crate::explain::{self, Search};
use crate::options::Options;
use crate::report::{Blame, Finding, Report, Slip};
use crate::source::Source;
use crate::tablet::Reading;

/// The label that the finding's line has in the script.
const ROW: &str = "2";

/// A script that computes a line and its neighbours, and compares them with what they say.
pub(super) fn script(
    kind: &Kind,
    lines: &[Option<Solution>],
    line: usize,
    (name, reading, blame): &(usize, Reading, Option<Blame>),
) -> Option<String> {
    // An editor's slip is searched as if it stood on the clay.
    let clay = match blame {
        _ if reading.0.is_empty() => return None,
        Some(Blame::EditorCorrection | Blame::EditorRestoration) => Reading::of(&reading.edited()?.places()?),
        _ => reading.clone(),
    };
    let is_result = kind.results.iter().any(|(result, _)| result == name);
    let mut columns: Vec<usize> =
        if is_result { kind.results.iter().map(|(result, _)| *result).collect() } else { vec![*name] };
    columns.dedup();
    let (mut rows, mut steps) = (String::new(), String::new());
    for (label, index) in [("1", line.wrapping_sub(1)), (ROW, line), ("3", line + 1)] {
        // In a chain the next line starts from this one's error, and must not lend it back.
        let Some(Some(solution)) = lines.get(index).filter(|_| label != "3" || !kind.is_chain()) else { continue };
        let cell = |column: &usize| match solution.cells.iter().find(|cell| cell.0 == *column) {
            _ if index != line => Some(solution.values[*column].as_ref()?.unscaled().to_string()),
            _ if column == name => Some(clay.transliterate()),
            cell => Some(cell.map_or("-".into(), |cell| cell.1.transliterate())),
        };
        let Some(cells) = columns.iter().map(cell).collect::<Option<Vec<String>>>() else { continue };
        rows += &format!("{label} | {}\n", cells.join(" | "));
        let values: Vec<String> =
            solution.values[..kind.parameters].iter().flatten().map(ToString::to_string).collect();
        steps += &match is_result {
            true => format!("{}({})\nnext row\n", kind.name, values.join(", ")),
            false => format!("copy {} to \"{}\"\nnext row\n", solution.values[*name].as_ref()?, kind.names[*name]),
        };
    }
    let header: Vec<String> = columns.iter().map(|&column| kind.column(column)).collect();
    Some(format!("tablet clay\nrow | {}\n{rows}end\n{steps}compare with clay\n", header.join(" | ")))
}

pub(super) fn explain(
    finding: &mut Finding,
    script: &str,
    kinds: &Kinds,
    search: &Search,
    options: &Options,
) -> Result<()> {
    let (mut session, mut report) = (kinds.session.clone(), Report::default());
    session.prepares_search = true;
    let name = format!("{}, {}", finding.tablet, finding.row);
    session.run(Source::new(&name, script), options, &mut report, &mut Nobody)?;
    let search = Search { row: Some(ROW.into()), column: Some(finding.column.clone()), ..search.clone() };
    explain::explain(&session, &search, options, &mut report)
        .map_err(|error| crate::Error::new(format!("{name}: {error}")).with_hint(error.hint().unwrap_or("")))?;
    if let Some(searched) = report.findings.into_iter().find(|searched| searched.search.is_some()) {
        (finding.explanations, finding.search) = (searched.explanations, searched.search);
        for told in finding.explanations.iter_mut().filter(|_| finding.blame.is_some_and(Blame::is_editors)) {
            told.sentence = Slip::sentence("The editor", &told.slips);
            told.script = told.script.replacen("The scribe", "The editor", 1);
        }
        // The script numbers its rows in its own way.
        let labels = finding.explanations.iter_mut().flat_map(|told| told.covers.iter_mut().chain(&mut told.disturbs));
        labels.for_each(|label| *label = label.replacen(ROW, &finding.row, 1));
    }
    Ok(())
}
