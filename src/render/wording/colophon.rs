//! The end of a report: what its probabilities assume, said once, and where it came from.

use crate::input::sha256;
use crate::number::{counted, grouped};
use crate::render::document::Part;
use crate::report::{BUNDLED, Colophon, Finding, Input, Report};
use crate::slip::Kind;

/// Of more inputs than this, the text gives one digest for all. JSON has each.
const MOST_NAMED: usize = 12;

pub(in crate::render) fn colophon(report: &Report) -> Vec<Part<'static>> {
    let mut conditions = Vec::new();
    if report.has_accounts() {
        let mut searched = report.findings.iter().filter(|finding| finding.search.is_some());
        let who = if report.hypotheses.is_empty() && searched.all(Finding::is_editors) { "editor" } else { "scribe" };
        conditions.push(format!(
            "Each share is an account's probability among those that were tried, if the {who} followed that procedure \
             and slipped at the rates named below. The search knows {} kinds of slip, and tried no others.",
            Kind::ALL.len()
        ));
    }
    if report.has_probability() {
        conditions.push("A range holds nine in ten of the values that the sample of real errors allows.".into());
    }
    let mut parts = if conditions.is_empty() { Vec::new() } else { vec![Part::Paragraph(conditions.join(" "))] };
    parts.push(Part::Paragraph(origin(&report.colophon)));
    parts
}

fn origin(colophon: &Colophon) -> String {
    let Colophon { version, command, inputs, rates, errors_behind_rates, measures, vocabulary, slips } = colophon;
    let mut text = format!("Made by Takiltum {version}, as: {command}.");
    if let Some(slips) = slips {
        text += &format!(" Search: up to {}.", counted(*slips, "slip"));
    }
    text += &format!(" Rates: {rates}");
    if let Some(errors) = errors_behind_rates {
        text += &format!(", fitted to {}", counted(*errors, "real error"));
    }
    if measures == BUNDLED && vocabulary == BUNDLED {
        text += ". Measures and vocabulary: bundled.";
    } else {
        text += &format!(". Measures: {measures}. Vocabulary: {vocabulary}.");
    }
    if inputs.len() > MOST_NAMED {
        let digests: String = inputs.iter().map(|input| format!("{}\n", input.sha256)).collect();
        let (count, digest) = (grouped(inputs.len()), sha256(digests.as_bytes()));
        return text + &format!(" The JSON report lists the {count} inputs. SHA-256 of their digests: {digest}.");
    }
    for Input { name, sha256 } in inputs {
        text += &format!(" SHA-256 of {name}: {sha256}.");
    }
    text
}
