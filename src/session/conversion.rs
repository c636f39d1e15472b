//! `takiltum measure`: a measure in every form, or the measures that a floating number can stand for.

use std::sync::Arc;

use crate::compile::Program;
use crate::input::{EXPRESSION, Error, Options, Result, Source, Spelling, with_room};
use crate::machine::Value;
use crate::measure::{Amount, Measure, SchoolTable, System, choose};
use crate::number::{Number, Phrase, phrase};
use crate::report::{Block, Entry, Provenance, Report, Table};
use crate::run::Interpreter;

/// Describes a measure: its spelling, its floating numbers, its amount in each unit and its metric size. For a
/// floating number, lists the measures that have it in each table. The text may be any expression.
pub fn measure(text: &str, options: &Options) -> Result<Report> {
    let mut provenance = Provenance::new(options);
    provenance.flag("measure", text);
    let options = &provenance.options;
    let mut interpreter = Interpreter::default();
    let value = with_room(|| interpreter.value_of(Source::new(EXPRESSION, text), options))?;
    let Program { measures, inputs, .. } = interpreter.program();
    let system = match measures {
        Some(system) => system.clone(),
        None => choose(None, "".as_ref(), options)?,
    };
    let output = match value {
        Value::Measure(measure) => describe(&measure),
        Value::Number(number) if number.sign() > 0 && number.terminates() => readings(&number.unscaled(), &system),
        other => {
            return Err(Error::new(format!("{} is neither a measure nor a floating number", other.phrase()))
                .with_hint("try `1 kuš 2 šu-si` or `7 30`"));
        }
    };
    let mut report = Report {
        title: text.into(),
        output,
        measures: Some(system.title.clone()),
        inputs: inputs.clone(),
        ..Report::default()
    };
    provenance.sign(&mut report, Some(&system));
    Ok(report)
}

fn words(text: impl Into<Phrase>) -> Entry {
    Entry::Text(text.into())
}

fn describe(measure: &Measure) -> Vec<Block> {
    let mut rows = Vec::new();
    for amount in &measure.amounts {
        for (what, value) in facts(amount, &measure.system) {
            rows.push(vec![words(amount.quantity.name()), words(what), words(value)]);
        }
    }
    let mut output = vec![Block::Table(Table { columns: ["kind", "what", "value"].map(String::from).into(), rows })];
    if measure.amounts.len() > 1 {
        let example = measure.amounts[0].quantity.name();
        output.push(Block::Said(phrase![
            "This can be ",
            measure.kinds(),
            ". Add `of ",
            example,
            "` or the like for one alone."
        ]));
    }
    output
}

fn facts(amount: &Amount, system: &System) -> Vec<(String, Phrase)> {
    let spelling = if system.spelling == Spelling::Metric { Spelling::Unicode } else { system.spelling };
    let mut facts = vec![("written".to_owned(), system.spell(amount, spelling).into())];
    for table in system.tables.iter().filter(|table| table.quantity == amount.quantity) {
        let count = table.count(&amount.size);
        let number = match count.floating() {
            Some(floating) if count.sign() > 0 => (&floating).into(),
            Some(_) => "none".into(),
            None => "none: its places never end".into(),
        };
        facts.push((format!("in the {} table", table.name), number));
    }
    for unit in system.scale(amount.quantity).into_iter().flat_map(|scale| &scale.units) {
        let count = amount.size.checked_div(&unit.size).unwrap_or(Number::ZERO);
        facts.push((format!("in {}", unit.name), (&count).into()));
    }
    facts.push(("metric".into(), system.spell(amount, Spelling::Metric).into()));
    facts
}

fn readings(number: &Number, system: &Arc<System>) -> Vec<Block> {
    let spelling = if system.spelling == Spelling::Metric { Spelling::Unicode } else { system.spelling };
    let mut rows = Vec::new();
    for table in &system.tables {
        for size in sizes(number, table, system) {
            let count = Entry::Number(table.count(&size));
            let amount = table.amount(size);
            let [written, metric] = [spelling, Spelling::Metric].map(|spelling| words(system.spell(&amount, spelling)));
            rows.push(vec![words(&table.name), count, written, metric]);
        }
    }
    let columns = ["table", "read as", "measure", "metric"].map(String::from).into();
    let note = phrase![
        "Each has the floating number ",
        number,
        ". So has any measure sixty times larger or smaller than these."
    ];
    vec![Block::Table(Table { columns, rows }), Block::Said(note)]
}

/// The sizes with a floating number, from a sixth of the smallest unit up to the school table's last line, or
/// to 1 00 00 of its unit if that is more.
fn sizes(number: &Number, table: &SchoolTable, system: &Arc<System>) -> Vec<Number> {
    let Some(scale) = system.scale(table.quantity) else { return Vec::new() };
    let Some(smallest) = scale.written_units().next_back() else { return Vec::new() };
    let least = smallest.size.checked_div(&Number::from(6)).unwrap_or(Number::ONE);
    let last_line = table.lines(system).unwrap_or_default().pop();
    let most = last_line.unwrap_or(Number::ZERO).max(table.unit.shifted(2));
    let mut size = table.read_off(number, &least);
    let mut sizes = Vec::new();
    while size <= most {
        if size >= least {
            sizes.push(size.clone());
        }
        size = size.shifted(1);
    }
    sizes
}
