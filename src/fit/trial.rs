//! `takiltum fit --trial`: how surprising each tablet's errors are under rates that were fitted without that tablet.

use rayon::prelude::*;

use super::estimate::{Prior, Tally, estimate, first_rates};
use super::file::Fitted;
use super::head::{self, comment};
use super::sample::Sample;
use crate::check::Check;
use crate::input::{Error, Options, Result};
use crate::slip::{Kind, LEAST_SEEN, Likelihood, Rates};

/// An error counts for so many bits at most, or one garbled long number would outweigh all the rest.
const MOST_BITS: f64 = 20.0;

const METHOD: &str = "A trial of the rates. Each figure is the mean surprise of some errors, in bits, and lower is better. \
    An error counts for 20 bits at most. For “left out” and “blind alone”, the rates were fitted without the error's \
    tablet. The bundled rates may have been fitted to these very errors.";

/// How one error fares under some rates.
#[derive(Clone, Copy)]
struct Score {
    bits: f64,
    is_unexplained: bool,
}

impl Score {
    fn of(error: &Likelihood, rates: &Rates) -> Score {
        Score { bits: error.surprise(rates), is_unexplained: rates.shares(&error.odds(rates)).1 > 0.5 }
    }

    fn by_blind_error(error: &Likelihood, rates: &Rates) -> Score {
        Score { bits: -libm::log2(error.blind.probability(&rates.blind_ways)), is_unexplained: true }
    }
}

/// For each tablet, the score of each of its errors.
type Scores = Vec<Vec<Score>>;

fn left_out(tablets: &[Tally<'_>], prior: &Prior, score: fn(&Likelihood, &Rates) -> Score) -> Scores {
    let of_tablet = |(index, tablet): (usize, &Tally<'_>)| {
        if tablet.errors.is_empty() {
            return Vec::new();
        }
        let others = Tally::sum(tablets[..index].iter().chain(&tablets[index + 1..]));
        let rates = estimate(&others, prior, &first_rates()).rates;
        tablet.errors.iter().map(|(error, _)| score(error, &rates)).collect()
    };
    tablets.par_iter().enumerate().map(of_tablet).collect()
}

fn mean(scores: &[Score], most: f64) -> f64 {
    scores.iter().map(|score| score.bits.min(most)).sum::<f64>() / scores.len() as f64
}

/// Fits rates with each tablet left out in turn, and reports the mean surprise of its errors, beside that under a blind
/// error alone and under the bundled rates. It then does the same without each kind of slip that has been seen.
pub fn fit_trial(check: &Check, options: &Options) -> Result<Fitted> {
    let mut sample = Sample::gather(check, options)?;
    let unmarked = if check.only_marked { sample.keep_marked() } else { 0 };
    if sample.texts.len() < 2 || sample.errors().next().is_none() {
        return Err(Error::new("a trial needs two tablets or more, and an error in one of them")
            .with_hint("it fits the rates to all the tablets but one, and tries them on that one's errors"));
    }
    let tablets = sample.tallies();
    let fitted = left_out(&tablets, &Prior::USUAL, Score::of);
    let blind = left_out(&tablets, &Prior::without(Kind::ALL), Score::by_blind_error);
    let rates = Rates::bundled();
    let as_bundled = |tablet: &Tally<'_>| tablet.errors.iter().map(|(error, _)| Score::of(error, &rates)).collect();
    let bundled: Scores = tablets.iter().map(as_bundled).collect();

    let mut provenance = Check { search: None, ..check.clone() }.provenance("fit", options);
    provenance.argument("--trial");
    let mut paragraphs = vec![head::command(&provenance), comment(METHOD, "# ")];
    paragraphs.extend(head::contents(&sample, unmarked));
    let names: Vec<String> = sample.texts.keys().map(|name| head::one_line(name)).collect();
    let file = format!(
        "{}\n{}\n{}",
        paragraphs.join("#\n"),
        by_tablet(&names, [&fitted, &blind, &bundled]),
        by_kind(&tablets, mean(&fitted.concat(), MOST_BITS))
    );
    let few = head::few_errors(&sample);
    Ok(Fitted { file, warnings: sample.warnings.into_iter().chain(few).collect() })
}

fn by_tablet(names: &[String], models: [&Scores; 3]) -> String {
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0).max(28);
    let line = |name: &str, errors: String, [fitted, blind, bundled]: [String; 3]| {
        format!("{name:width$}  {errors:>6}  {fitted:>8}  {blind:>11}  {bundled:>13}\n")
    };
    let bits = |scores: &[Score], most: f64| format!("{:.2}", mean(scores, most));
    let mut text = line("tablet", "errors".into(), ["left out", "blind alone", "bundled rates"].map(String::from));
    for (index, name) in names.iter().enumerate().filter(|(index, _)| !models[0][*index].is_empty()) {
        text += &line(name, models[0][index].len().to_string(), models.map(|model| bits(&model[index], MOST_BITS)));
    }
    let all = models.map(|model| model.concat());
    let count = || all[0].len().to_string();
    text += &line("all: mean surprise", count(), all.each_ref().map(|scores| bits(scores, MOST_BITS)));
    text += &line("all: with no limit", count(), all.each_ref().map(|scores| bits(scores, f64::MAX)));
    let unexplained = |scores: &Vec<Score>| scores.iter().filter(|score| score.is_unexplained).count().to_string();
    text + &line("more than half unexplained", count(), all.each_ref().map(unexplained))
}

/// A kind earns its place if the errors are more surprising without it.
fn by_kind(tablets: &[Tally<'_>], with_all: f64) -> String {
    let seen = estimate(&Tally::sum(tablets), &Prior::USUAL, &first_rates()).slips;
    let mut text = format!("{:28}  {:>6}  {:>8}  {:>11}\n", "without the kind", "seen", "left out", "bits more");
    for &kind in Kind::ALL.iter().filter(|&&kind| seen[kind as usize] >= LEAST_SEEN) {
        let without = mean(&left_out(tablets, &Prior::without(&[kind]), Score::of).concat(), MOST_BITS);
        let (name, seen) = (kind.name(), seen[kind as usize]);
        text += &format!("{name:28}  {seen:>6.1}  {without:>8.2}  {:>+11.2}\n", without - with_all);
    }
    text
}
