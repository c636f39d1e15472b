//! Gives a hypothesis its figures: its chance, and its odds under the procedure that it follows.

use super::following::weigh_against;
use crate::explain::chance::chance_of;
use crate::input::{Error, Source};
use crate::report::Hypothesis;
use crate::run::Trial;
use crate::slip::Rates;

/// `following` is the script that the hypothesis names, if it names one.
pub(crate) fn rate(
    trial: &Trial<'_, '_>,
    following: Option<&Source>,
    hypothesis: &mut Hypothesis,
) -> Result<(), Error> {
    let rates = Rates::of(trial.options)?;
    for slip in &mut hypothesis.slips {
        slip.note_ground(&rates);
    }
    match chance_of(trial, &rates, hypothesis) {
        Ok(chance) => hypothesis.chance = Some(chance),
        Err(reason) => hypothesis.no_chance = Some(reason),
    }
    weigh_against(following, trial, &rates, hypothesis)
}
