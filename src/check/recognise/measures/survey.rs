//! What the recognisers of tables and of lists share.

use std::sync::Arc;

use super::lines::MeasureLine;
use crate::check::claim::Claim;
use crate::check::measure::WrittenMeasure;
use crate::check::recognised::Recognised;
use crate::measure::{SchoolTable, System, plain_name};
use crate::number::Number;

pub(super) const MEASURE: &str = "measure";

/// Why a measure that fits as the clay has it is no sure sign that the editor's correction is wrong.
pub(super) const EDITOR_MAY_KNOW: &str = "the clay's measure fits, but the editor may know that another was meant";

/// What has been made so far of a text, in one system of measures.
pub(super) struct Survey<'w> {
    pub system: &'w Arc<System>,
    pub recognised: Recognised<'static>,
}

impl Survey<'_> {
    pub fn spell(&self, table: &SchoolTable, size: &Number) -> String {
        self.system.spell(&table.amount(size.clone()), self.system.spelling)
    }

    /// Claims that a line's measure has this size.
    pub fn claim(&self, line: &MeasureLine<'_>, table: &SchoolTable, size: &Number) -> Claim {
        Claim::measure(line.line, MEASURE, &line.measure, self.system, table, size)
    }

    /// Whether the words that are left of a broken measure could be of this one.
    pub fn could_be(&self, written: &WrittenMeasure, table: &SchoolTable, size: &Number) -> bool {
        let right = self.system.standard(&table.amount(size.clone()));
        let right: Vec<String> = right.split([' ', '(', ')']).map(plain_name).collect();
        let scale = self.system.scale(table.quantity);
        written.words.iter().filter(|word| !word.has_loss()).all(|word| {
            let is_goods = scale.is_some_and(|scale| scale.goods.contains(&plain_name(&word.edited)));
            let names = self.system.names_for(&word.edited);
            is_goods
                || word.edited.starts_with(|letter: char| letter.is_ascii_digit())
                || names.iter().any(|name| right.contains(&plain_name(name)))
        })
    }
}

/// The known steps that lie strictly between two sizes. With one of those missing, it is the next step.
pub(super) fn steps_between<'s>(steps: &'s [Number], below: Option<&Number>, above: Option<&Number>) -> &'s [Number] {
    let start = below.map(|below| steps.partition_point(|step| step <= below));
    let end = above.map(|above| steps.partition_point(|step| step < above));
    match (start, end) {
        (Some(start), Some(end)) => steps.get(start..end),
        (Some(start), None) => steps.get(start..start + 1),
        (None, Some(end)) => end.checked_sub(1).and_then(|last| steps.get(last..end)),
        (None, None) => None,
    }
    .unwrap_or_default()
}

/// Such as "capacities".
pub(super) fn plural(name: &str) -> String {
    match name.strip_suffix('y') {
        Some(stem) => format!("{stem}ies"),
        None => format!("{}s", name.trim_end_matches('s')),
    }
}
