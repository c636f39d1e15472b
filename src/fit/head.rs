//! The comments at the head of what `fit` writes: how to write it again, and what went into it.

use super::estimate::Tally;
use super::sample::Sample;
use crate::input::{Error, printable};
use crate::number::counted;
use crate::report::Provenance;

const WIDTH: usize = 110;

/// A fit to fewer errors than this is nearly all prior.
const FEW_ERRORS: usize = 10;

pub(super) fn one_line(text: &str) -> String {
    printable(text).replace(['\n', '\r'], " ")
}

/// `later` begins each line after the first.
pub(super) fn comment(text: &str, later: &str) -> String {
    let options = textwrap::Options::new(WIDTH).initial_indent("# ").subsequent_indent(later);
    let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(&one_line(text), options) + "\n"
}

/// The command is never wrapped, so that it can be copied.
pub(super) fn command(provenance: &Provenance) -> String {
    let lead = format!("Written by version {} of Takiltum. This command writes it again:", env!("CARGO_PKG_VERSION"));
    format!("{}#\n#   {}\n", comment(&lead, "# "), one_line(&provenance.command()))
}

pub(super) fn few_errors(sample: &Sample) -> Option<Error> {
    let errors = sample.errors().count();
    let message = format!("with {}, this fit is nearly all prior", counted(errors, "error"));
    let hint = "most of its rates are the catalogue's assumptions; add more texts";
    (errors < FEW_ERRORS).then(|| Error::warning(message).with_hint(hint))
}

/// Paragraphs on what a sample has, and on what was left out of it. `unmarked` errors were left out for being so.
pub(super) fn contents(sample: &Sample, unmarked: usize) -> Vec<String> {
    let Tally { errors, occasions } = Tally::sum(&sample.tallies());
    let names: Vec<&str> = sample.texts.keys().map(String::as_str).collect();
    let mut paragraphs = vec![format!(
        "Fitted to {} in {} ({}) of {}: {}.",
        counted(errors.len(), "error"),
        counted(occasions.lines as u64, "line"),
        counted(occasions.cells as u64, "number"),
        counted(names.len(), "text"),
        names.join(", ")
    )];
    if errors.len() < FEW_ERRORS {
        paragraphs.push("With so few errors, this fit is nearly all prior.".into());
    }
    if !sample.texts_left_out.is_empty() {
        let names = sample.texts_left_out.join(", ");
        paragraphs.push(format!("Left out, as modern composites or as Plimpton 322: {names}."));
    }
    for (reason, count) in [
        ("as an editor's own", sample.left_out.editors),
        ("as the same error again", sample.left_out.repeated),
        ("since no search could be made", sample.left_out.unsearched),
        ("since no editor marks them", unmarked),
    ] {
        if count > 0 {
            paragraphs.push(format!("Left out, {reason}: {}.", counted(count, "finding")));
        }
    }
    paragraphs.iter().map(|paragraph| comment(paragraph, "# ")).collect()
}
