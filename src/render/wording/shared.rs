//! The errors that several texts have in common, in words.

use super::checked::faulty;
use crate::render::document::{Item, Part};
use crate::render::style::Style;
use crate::report::rounding::{ratio, ratio_range};
use crate::report::{Report, SharedError};

/// So many of the texts that have one error are named.
const MOST_NAMED: usize = 12;

pub(super) fn shared_errors(report: &Report, style: Style) -> Vec<Part<'static>> {
    if report.shared_errors.is_empty() {
        return Vec::new();
    }
    let item = |(index, shared): (usize, &SharedError)| Item {
        label: format!("{}.", index + 1),
        words: sentences(shared, report, style),
    };
    vec![
        Part::Heading("Errors in common".into()),
        Part::Items(report.shared_errors.iter().enumerate().map(item).collect()),
        Part::Paragraph(
            "Each figure is for one error. The more errors two texts have, the likelier it is that some are the same by \
             chance."
                .into(),
        ),
    ]
}

fn sentences(shared: &SharedError, report: &Report, style: Style) -> String {
    let first = &report.findings[shared.witnesses[0].finding];
    let named = &shared.witnesses[..shared.witnesses.len().min(MOST_NAMED)];
    let mut places = Vec::new();
    for witness in named {
        let has_namesake = named.iter().filter(|other| other.tablet == witness.tablet).count() > 1;
        places.push(format!("{}, {}", if has_namesake { &witness.file } else { &witness.tablet }, witness.row));
    }
    if shared.witnesses.len() > MOST_NAMED {
        places.push(format!("and {} more", shared.witnesses.len() - MOST_NAMED));
    }
    let text = format!("{} for {}: {}.", faulty(first, style), first.right(style.notation), places.join("; "));
    match (shared.probability, shared.probability_range, shared.probability_if_wrong) {
        (Some(probability), Some([low, high]), Some(if_wrong)) => format!(
            "{text} The chance that a second scribe makes this error independently is 1 in {} ({}). If he gets this \
             number wrong at all, it is 1 in {}.",
            ratio(1.0 / probability),
            ratio_range([1.0 / high, 1.0 / low]),
            ratio(1.0 / if_wrong)
        ),
        _ => format!("{text} The probability that two scribes made it independently was not worked out."),
    }
}
