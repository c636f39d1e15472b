//! What the panel of a cell says.

use crate::render::document::Part;
use crate::render::style::Style;
use crate::render::wording;
use crate::report::{Doubt, Finding, Hypothesis, Report};

/// What is known of a finding, with `context` after its first lines.
pub(super) fn of_finding<'r>(
    finding: &'r Finding,
    context: Vec<Part<'r>>,
    report: &'r Report,
    style: Style,
) -> Vec<Part<'r>> {
    let sentence = format!("Finding: {}", wording::finding_sentence(finding, style));
    let mut parts = vec![heading(finding), Part::Paragraph(sentence)];
    parts.extend(context);
    for hypothesis in &report.hypotheses {
        if is_about(hypothesis, finding) {
            parts.extend(wording::hypothesis(hypothesis, style));
        }
    }
    if finding.search.is_some() {
        parts.extend(wording::explanations(finding, style));
    }
    parts
}

pub(super) fn of_doubt<'r>(doubt: &Doubt, context: Vec<Part<'r>>, style: Style) -> Vec<Part<'r>> {
    let sentence = format!("Doubt: {}", wording::doubt_sentence(doubt, style));
    [heading(&doubt.finding), Part::Paragraph(sentence)].into_iter().chain(context).collect()
}

fn heading(finding: &Finding) -> Part<'static> {
    Part::Heading(format!("{}, row {}", finding.tablet, finding.row))
}

fn is_about(hypothesis: &Hypothesis, finding: &Finding) -> bool {
    hypothesis.tablet == finding.tablet
        && hypothesis.subject().any(|cell| cell.row == finding.row && cell.column == finding.column)
}
