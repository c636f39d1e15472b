//! Fits rates, and writes them as a file that says where they come from.

use super::estimate::{Estimate, Observed, estimate, first_rates};
use super::sample::{RealError, Sample};
use crate::check::{Check, Checker};
use crate::explain::Search;
use crate::input::{Error, Options, Result, printable};
use crate::number::{counted, grouped};
use crate::report::Finding;
use crate::report::rounding::{odds_in_words, percentage, significant};
use crate::slip::{BLIND_ERROR, BLIND_SHARE, Kind, Rates};

const WIDTH: usize = 110;

/// The result of [`fit`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fitted {
    /// The text of a file for [`Options::rates`].
    pub file: String,
    /// What was odd in the input, and passed over.
    pub warnings: Vec<Error>,
}

/// Fits the rates of slips to the scribes' errors in some texts. Every file must be readable.
pub fn fit(check: &Check, options: &Options) -> Result<Fitted> {
    let search = Search { row: None, column: None, ..check.search.clone().unwrap_or_default() };
    search.validate()?;
    let checker = Checker::new(check, options)?.with_scripts();
    let sample = Sample::gather(&checker, check, options)?;
    let searched = |error: &RealError, rates: &Rates| -> Result<Finding> {
        let mut finding = error.finding.clone();
        checker.explain(&mut finding, &error.script, &search, rates)?;
        if options.interrupt.is_raised() { Err(Error::new("stopped by Ctrl-C")) } else { Ok(finding) }
    };
    let first = first_rates();
    let mut observed = Vec::new();
    for error in &sample.errors {
        observed.push(Observed::of(&searched(error, &first)?, &first));
    }
    let all_but = |left_out: Option<usize>| {
        let kept = observed.iter().enumerate().filter(|(index, _)| Some(*index) != left_out);
        estimate(&kept.map(|(_, error)| error).collect::<Vec<_>>(), &sample.occasions)
    };
    let mut file = heading(&sample) + &table(&all_but(None), &sample);
    if !sample.errors.is_empty() {
        file += "\n";
        file += &comment("Each error, with its best explanation under rates that were fitted without it:", "# ");
    }
    for (index, error) in sample.errors.iter().enumerate() {
        file += "#\n";
        file += &comment(&verdict(&searched(error, &all_but(Some(index)).rates)?), "#   ");
    }
    Ok(Fitted { file, warnings: sample.warnings })
}

fn comment(text: &str, later: &str) -> String {
    let options = textwrap::Options::new(WIDTH).initial_indent("# ").subsequent_indent(later);
    let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(&printable(text).replace(['\n', '\r'], " "), options) + "\n"
}

fn heading(sample: &Sample) -> String {
    let Sample { texts, left_out, occasions, errors, editors_errors, .. } = sample;
    let mut paragraphs = vec![
        "Rates of slips, for `takiltum --rates FILE`. Each is the probability of a slip at one step or value that \
         admits it. A kind that is not listed keeps its bundled rate."
            .to_owned(),
        format!(
            "Fitted by `takiltum fit` to {} in {} ({}) of {}: {}.",
            counted(errors.len(), "error"),
            counted(occasions.lines, "line"),
            counted(occasions.cells, "number"),
            counted(texts.len(), "text"),
            texts.join(", ")
        ),
    ];
    if !left_out.is_empty() {
        paragraphs.push(format!("Left out, as modern composites or as Plimpton 322: {}.", left_out.join(", ")));
    }
    if *editors_errors > 0 {
        paragraphs.push(format!("Left out, as an editor's own: {}.", counted(*editors_errors, "error")));
    }
    paragraphs.iter().map(|paragraph| comment(paragraph, "# ")).collect::<Vec<_>>().join("#\n") + "\n"
}

fn table(estimate: &Estimate, sample: &Sample) -> String {
    let line = |name: &str, rate: f64, remark: String| format!("{name:20} {:12} # {remark}\n", significant(rate, 3));
    let mut text = String::new();
    for &kind in Kind::ALL {
        let occasions = grouped(sample.occasions.of_kind[kind as usize].round() as u64);
        let remark = format!("{:.2} in {occasions:>6}: {}", estimate.slips[kind as usize], kind.gloss());
        text += &line(kind.name(), estimate.rates.of_kind(kind), remark);
    }
    let blind = format!(
        "{:.2} in {:>6}: a cell spoilt by no slip of these kinds",
        estimate.blind_errors,
        grouped(sample.occasions.cells)
    );
    text += "\n";
    text += &line(BLIND_ERROR, estimate.rates.blind_error, blind);
    text +=
        &line(BLIND_SHARE, estimate.rates.blind_share, "the part of all wrong cells that is so; 0.2 at least".into());
    format!("{:20} {:12} # slips seen, in so many occasions\n{text}", "# kind", "rate")
}

fn verdict(finding: &Finding) -> String {
    let Finding { tablet, row, inscribed, computed, .. } = finding;
    let place = format!("{tablet} {row}, {} for {computed}.", inscribed.transliterate());
    let unexplained = percentage(finding.unexplained.unwrap_or(1.0));
    match finding.explanations.first() {
        Some(best) => format!(
            "{place} {} Share {}; odds {}; unexplained {unexplained}.",
            best.sentence,
            percentage(best.share),
            odds_in_words(best.odds)
        ),
        None => format!("{place} No explanation."),
    }
}
