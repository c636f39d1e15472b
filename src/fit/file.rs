//! Fits rates, and writes them as a file that says where they come from.

use rayon::prelude::*;

use super::estimate::{Estimate, Prior, Tally, estimate, first_rates};
use super::head::{self, comment};
use super::resample::fitted;
use super::sample::{RealError, Sample};
use crate::check::Check;
use crate::input::{Error, Options, Result};
use crate::number::grouped;
use crate::report::Finding;
use crate::report::rounding::{odds_in_words, percentage, significant};
use crate::slip::{Ground, Kind, LEAST_SEEN, RateName, Rates};

const PURPOSE: &str = "Rates of slips, for the flag `--rates`. Each is the probability of a slip at one step or value \
    that admits it. A kind that is not listed keeps its bundled rate.";

const SAMPLE_LINES: &str = "The lines below give every figure its range. Each has a name, its rate, the errors and the \
    occasions behind that, and then its ratio to that rate under each resampling, in tenths of a bit. If you change a \
    rate above, its line here is passed over.";

/// The result of [`fit`] or of [`fit_trial`](crate::fit_trial).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fitted {
    /// The text of a file for [`Options::rates`], or of a trial.
    pub file: String,
    /// What was odd in the input or could not be read, and was passed over.
    pub warnings: Vec<Error>,
}

/// Fits the rates of slips to the scribes' errors in some texts, and in the tablets that some scripts compare with.
pub fn fit(check: &Check, options: &Options) -> Result<Fitted> {
    let mut sample = Sample::gather(check, options)?;
    let with_all = check.only_marked.then(|| estimate(&Tally::sum(&sample.tallies()), &Prior::USUAL, &first_rates()));
    let unmarked = if check.only_marked { sample.keep_marked() } else { 0 };
    let tallies = sample.tallies();
    let rates = fitted(&tallies);

    let command = head::command(&Check { search: None, ..check.clone() }.provenance("fit", options));
    let mut paragraphs = vec![command, comment(PURPOSE, "# ")];
    paragraphs.extend(head::contents(&sample, unmarked));
    paragraphs.extend(with_all.map(|with_all| comment(&moves(&with_all, &rates), "# ")));
    let mut file = paragraphs.join("#\n") + "\n" + &table(&rates);
    file += &each_error(&sample, &Tally::sum(&tallies));
    file += "\n";
    file += &comment(SAMPLE_LINES, "# ");
    for name in RateName::all() {
        if let Some(ground) = rates.ground(name) {
            file += &format!("{} {} {}\n", Ground::MARK, name.word(), ground.written());
        }
    }
    let few = head::few_errors(&sample);
    Ok(Fitted { file, warnings: sample.warnings.into_iter().chain(few).collect() })
}

/// How the rates from the marked errors stand to those from all of them, for the kinds that have been seen.
fn moves(with_all: &Estimate, marked: &Rates) -> String {
    let seen =
        Kind::ALL.iter().filter(|&&kind| with_all.slips[kind as usize] >= LEAST_SEEN).map(|&kind| RateName::Kind(kind));
    let ratio =
        |name: RateName| format!("{} {}", name.word(), significant(marked.named(name) / with_all.rates.named(name), 2));
    let ratios: Vec<String> = seen.chain([RateName::BlindError, RateName::BlindShare]).map(ratio).collect();
    format!(
        "Each rate that real errors inform, as a multiple of that from the unmarked errors too: {}.",
        ratios.join(", ")
    )
}

fn table(rates: &Rates) -> String {
    let mut text = format!("{:20} {:12} # slips seen, in so many occasions\n", "# kind", "rate");
    for name in RateName::all() {
        let Some(ground) = rates.ground(name) else { continue };
        if name == RateName::BlindError {
            text += "\n";
        }
        let occasions = grouped(ground.occasions.round() as u64);
        text += &format!(
            "{:20} {:<12} # {:5.2} in {occasions:>6}: {}\n",
            name.word(),
            ground.rate,
            ground.seen,
            name.gloss()
        );
    }
    text
}

fn each_error(sample: &Sample, whole: &Tally<'_>) -> String {
    let errors: Vec<&RealError> = sample.errors().collect();
    if errors.is_empty() {
        return String::new();
    }
    let left_out = |(index, error): (usize, &&RealError)| {
        let mut others = whole.clone();
        others.errors.remove(index);
        comment(&verdict(&error.finding, &estimate(&others, &Prior::USUAL, &first_rates()).rates), "#   ")
    };
    let verdicts: Vec<String> = errors.par_iter().enumerate().map(left_out).collect();
    let lead = comment("Each error, with its best explanation under rates that were fitted without it:", "# ");
    format!("\n{lead}#\n{}", verdicts.join("#\n"))
}

fn verdict(finding: &Finding, rates: &Rates) -> String {
    let Finding { tablet, row, inscribed, .. } = finding;
    let place = format!("{tablet} {row}, {} for {}.", inscribed.transliterate(), finding.right(Default::default()));
    let Some(likelihood) = finding.search.as_ref().and_then(|search| search.likelihood.as_ref()) else { return place };
    let odds = likelihood.odds(rates);
    let (shares, unexplained) = rates.shares(&odds);
    let surprise = likelihood.surprise(rates);
    match (0..odds.len()).rev().max_by(|&a, &b| odds[a].total_cmp(&odds[b])) {
        Some(best) => format!(
            "{place} {} Share {}; odds {}; unexplained {}; surprise {surprise:.1} bits.",
            finding.explanations[best].sentence,
            percentage(shares[best]),
            odds_in_words(odds[best]),
            percentage(unexplained)
        ),
        None => format!("{place} No explanation; surprise {surprise:.1} bits."),
    }
}
