//! Finds the wrong numbers that stand in more than one text, and how easily two scribes would make each by themselves.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::script::Script;
use crate::input::with_room;
use crate::report::{Attestation, Finding, Report, SharedError};
use crate::slip::{Rates, middle_range};

/// Each probability takes a search, so it is worked out for so many of the longest numbers, which tell the most.
const MOST_WEIGHED: usize = 100;

/// `scripts` has each finding's script. `searched` gives a finding as a search of its script leaves it.
pub(super) fn shared_errors(
    report: &Report,
    scripts: &[Option<Script>],
    rates: &Rates,
    searched: impl Fn(&Finding, &Script) -> Option<Finding> + Sync,
) -> Vec<SharedError> {
    let mut all = grouped(report);
    all.retain(|shared| shared.witnesses.len() > 1);
    all.sort_by_key(|shared| Reverse(shared.computed.size()));
    all.par_iter_mut().take(MOST_WEIGHED).for_each(|shared| {
        let search = |witness: &Attestation| {
            let finding =
                with_room(|| searched(&report.findings[witness.finding], scripts[witness.finding].as_ref()?))?;
            finding.search.filter(|search| search.exhaustive)?.likelihood
        };
        if let Some(likelihood) = shared.witnesses.iter().find_map(search) {
            let probability = likelihood.of_reading(rates);
            let resampled = rates.resampled().iter().map(|other| likelihood.of_reading(other));
            shared.probability = Some(probability);
            shared.probability_range = Some(middle_range(probability, resampled));
            shared.probability_if_wrong = Some(likelihood.given_wrong(rates));
        }
    });
    all
}

/// Every scribe's error, with the texts that have it. An editor's restoration or a modern composite is no witness, and a
/// text that is given twice is one.
fn grouped(report: &Report) -> Vec<SharedError> {
    let mut scribes_errors = Vec::new();
    for text in report.checked_texts() {
        let own = text.findings().into_iter().filter(|&index| !report.findings[index].is_editors());
        scribes_errors.extend(own.map(|index| (text, index)));
    }
    let mut attested = FxHashSet::default();
    let mut all: Vec<SharedError> = Vec::new();
    let mut indices = FxHashMap::default();
    for (text, index) in scribes_errors {
        let finding = &report.findings[index];
        let at = *indices.entry(finding.error_key()).or_insert(all.len());
        if at == all.len() {
            all.push(SharedError {
                inscribed: finding.inscribed.clone(),
                computed: finding.computed.clone(),
                computed_measure: finding.computed_measure.clone(),
                witnesses: Vec::new(),
                probability: None,
                probability_range: None,
                probability_if_wrong: None,
            });
        }
        let Finding { tablet, row, column, .. } = finding;
        if attested.insert((at, text.identity())) {
            let witness = Attestation {
                tablet: tablet.clone(),
                file: text.file.clone(),
                row: row.clone(),
                column: column.clone(),
                finding: index,
            };
            all[at].witnesses.push(witness);
        }
    }
    all
}
