//! Restores a loose fragment: the regular numbers that fit what survives.

use crate::input::{Error, Options, Remedy, Result};
use crate::number::{Number, count_regulars, counted, grouped, phrase, regulars};
use crate::report::{Block, Entry, Provenance, Report, Table};
use crate::tablet::read_cell;

/// Lists the regular numbers of up to so many places that fit a fragment such as `[...] 26 40`,
/// with their reciprocals, the shortest first.
pub fn restore(fragment: &str, places: u32, options: &Options) -> Result<Report> {
    let reading = read_cell(fragment)
        .map_err(|cause| Error::new(cause).with_hint("a fragment looks like `[...] 26 40` or `1 x 45`"))?;
    let bound = Number::ONE.shifted(places.into());
    let most = options.limits.items.min(options.limits.report_lines);
    if count_regulars(&bound) > most {
        return Err(Error::new(format!(
            "the regular numbers of {} are past the limit of {} items",
            counted(places, "place"),
            grouped(most)
        ))
        .advising(Remedy::FewerPlaces));
    }
    let mut rows = Vec::new();
    for number in regulars(&Number::ONE, &(&bound - &Number::ONE)) {
        if number.last_position() == 0 && reading.agrees_with(&number) {
            rows.push(row(number));
        }
    }
    let count = if rows.is_empty() { "No regular number".into() } else { counted(rows.len(), "regular number") };
    let verb = if rows.len() > 1 { " fit " } else { " fits " };
    let summary = phrase![count, " of up to ", counted(places, "place"), verb, reading.transliterate(), "."];
    let mut report = Report { title: fragment.into(), ..Report::default() };
    if !rows.is_empty() {
        let columns = ["number", "reciprocal", "places"].map(String::from).into();
        report.output.push(Block::Table(Table { columns, rows }));
    }
    report.output.push(Block::Said(summary));
    let mut provenance = Provenance::new(options);
    provenance.flag("restore", fragment);
    provenance.flag("--places", places);
    provenance.sign(&mut report, None);
    Ok(report)
}

fn row(number: Number) -> Vec<Entry> {
    let length = number.places().map_or(0, |places| places.len());
    let reciprocal = match number.reciprocal() {
        Some(reciprocal) => Entry::Number(reciprocal.unscaled()),
        None => Entry::Empty,
    };
    vec![Entry::Number(number), reciprocal, Entry::Text(length.to_string().into())]
}
