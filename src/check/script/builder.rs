//! Spells a script in the language. Whatever comes from a user's text goes through here, and so stays text.

use std::fmt::{self, Write};

use super::terms::{Procedure, ScriptStep, Term};
use crate::number::Number;
use crate::syntax::spelling::{number, on_one_line, quoted};

/// Its `Display` is the whole script.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Script {
    /// The name of the system of its measures, if it has any.
    measures: Option<String>,
    /// The files that define the procedures that it calls.
    uses: Vec<String>,
    body: String,
}

impl Script {
    fn line(&mut self, line: fmt::Arguments<'_>) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.body, "{line}");
    }

    fn term(&mut self, term: &Term) -> String {
        match term {
            Term::It => "it".into(),
            Term::Name(name) => name.clone(),
            Term::Number(value) => number(value),
            Term::Text(text) => quoted(text),
            Term::Typed(expression) => without_comment(&on_one_line(expression)).into(),
            Term::Measure(measure) => {
                self.measures.get_or_insert_with(|| measure.system.name.clone());
                measure.literal()
            }
            Term::Call(name, values) => format!("{name}({})", self.terms(values)),
            Term::Shifted(term, 0) => self.term(term),
            Term::Shifted(term, places) => {
                let sign = if *places > 0 { '*' } else { '/' };
                format!("{} {sign} {}", self.term(term), Number::ONE.shifted(places.abs()))
            }
        }
    }

    fn terms(&mut self, terms: &[Term]) -> String {
        terms.iter().map(|term| self.term(term)).collect::<Vec<String>>().join(", ")
    }

    pub fn step(&mut self, step: &ScriptStep) {
        let words = match step {
            ScriptStep::Take(term) => format!("take {}", self.term(term)),
            ScriptStep::Add(term) => format!("add {}", self.term(term)),
            ScriptStep::Subtract(term) => format!("subtract {}", self.term(term)),
            ScriptStep::SubtractFrom(term) => format!("subtract it from {}", self.term(term)),
            ScriptStep::MultiplyBy(term) => format!("multiply by {}", self.term(term)),
            ScriptStep::DivideBy(term) => format!("divide by {}", self.term(term)),
            ScriptStep::DivideInto(term) => format!("take {} / it", self.term(term)),
            ScriptStep::Square => "square it".into(),
            ScriptStep::Root => "root it".into(),
            ScriptStep::Invert => "invert it".into(),
            ScriptStep::Halve => "halve it".into(),
            ScriptStep::Double => "double it".into(),
        };
        self.line(format_args!("{words}"));
    }

    pub fn call(&mut self, procedure: &Procedure, values: &[Number]) {
        if !self.uses.contains(&procedure.defined_in) {
            self.uses.push(procedure.defined_in.clone());
        }
        let values: Vec<String> = values.iter().map(number).collect();
        self.line(format_args!("{}({})", procedure.name, values.join(", ")));
    }

    pub fn copy(&mut self, term: &Term, column: &str) {
        let term = self.term(term);
        self.line(format_args!("copy {term} to {}", quoted(&cell(column))));
    }

    pub fn next_row(&mut self) {
        self.line(format_args!("next row"));
    }

    /// `let`
    pub fn give(&mut self, name: &str, value: &Number) {
        self.line(format_args!("let {name} = {}", number(value)));
    }

    pub fn keep(&mut self, name: &str) {
        self.line(format_args!("keep it as {name}"));
    }

    /// Claims that a term has the places of `stated`. The remark stands after it as a comment.
    pub fn expect(&mut self, term: &Term, stated: &Number, remark: Option<&str>) {
        let term = self.term(term);
        let remark = remark.map_or(String::new(), |words| format!("  # {}", on_one_line(words)));
        self.line(format_args!("expect {term} matches {}{remark}", number(stated)));
    }

    pub fn say(&mut self, terms: &[Term]) {
        let terms = self.terms(terms);
        self.line(format_args!("say {terms}"));
    }

    pub fn heading(&mut self, words: &str) {
        self.line(format_args!("\nheading {}", quoted(words)));
    }

    pub fn comment(&mut self, words: &str) {
        self.line(format_args!("# {}", on_one_line(words)));
    }

    /// A comment that opens a paragraph. It has an empty line above it, unless it follows another comment.
    pub fn paragraph(&mut self, words: &str) {
        if self.body.lines().next_back().is_some_and(|last| !last.starts_with('#')) {
            self.body.push('\n');
        }
        self.comment(words);
    }

    /// The tablet `clay`. Each row has its label and then a cell for each column.
    pub fn tablet(&mut self, columns: &[String], rows: &[Vec<String>]) {
        let joined = |cells: &[String]| cells.iter().map(|text| cell(text)).collect::<Vec<String>>().join(" | ");
        self.line(format_args!("tablet clay\nrow | {}", joined(columns)));
        for row in rows {
            self.line(format_args!("{}", joined(row)));
        }
        self.line(format_args!("end"));
    }

    pub fn compare(&mut self) {
        self.line(format_args!("compare with clay"));
    }

    pub fn new_tablet(&mut self) {
        self.line(format_args!("new tablet"));
    }

    /// Adds lines that this builder has written before, and that need no measures or procedures.
    pub fn append_text(&mut self, script: &str) {
        self.body += script;
    }

    pub fn append(&mut self, later: Script) {
        self.measures = self.measures.take().or(later.measures);
        self.uses.extend(later.uses.into_iter().filter(|file| !self.uses.contains(file)).collect::<Vec<String>>());
        self.body += &later.body;
    }

    /// Whether the two can be one script, which has only one system of measures.
    pub fn can_join(&self, other: &Script) -> bool {
        self.measures.is_none() || other.measures.is_none() || self.measures == other.measures
    }

    /// The script under a title, with a `use` for each file that it needs. Without those it runs only where the kinds are loaded.
    pub fn standing_alone(&self, title: &str) -> String {
        let mut opening = Script::default();
        opening.comment(title);
        opening.body += &self.measures_line();
        for file in &self.uses {
            opening.line(format_args!("use {}", quoted(file)));
        }
        opening.body + &self.body
    }

    fn measures_line(&self) -> String {
        self.measures.as_ref().map_or(String::new(), |name| format!("measures {}\n", quoted(name)))
    }
}

/// An expression without any comment at its end, which would swallow the rest of its line.
fn without_comment(expression: &str) -> &str {
    let after_texts = expression.rfind(['"', '”']).unwrap_or(0);
    expression[after_texts..].find('#').map_or(expression, |start| expression[..after_texts + start].trim_end())
}

/// Text as a cell of a `tablet` block, in which a bar between spaces would begin another cell.
fn cell(text: &str) -> String {
    on_one_line(text).replace(" | ", " ")
}

impl fmt::Display for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.measures_line(), self.body)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{Options, Source};
    use crate::measure::{Measure, Quantity, bundled_systems};
    use crate::report::Report;
    use crate::run::{Interpreter, KeepAll};

    fn run(script: &Script) -> Report {
        let (source, mut report) = (Source::new("built", &script.standing_alone("A\ntitle")), Report::default());
        Interpreter::default().run(source, &Options::default(), &mut report, &mut KeepAll).unwrap();
        report
    }

    #[test]
    fn every_step_does_what_its_name_says() {
        let whole = |value: i64| Term::from(Number::from(value));
        let steps = [
            (ScriptStep::Add(whole(2)), "38"),
            (ScriptStep::Subtract(whole(2)), "34"),
            (ScriptStep::SubtractFrom(whole(40)), "4"),
            (ScriptStep::MultiplyBy(whole(2)), "1 12"),
            (ScriptStep::DivideBy(whole(2)), "18"),
            (ScriptStep::DivideInto(whole(72)), "2"),
            (ScriptStep::Add(Term::Shifted(Box::new(whole(2)), 1)), "2 36"),
            (ScriptStep::Square, "21 36"),
            (ScriptStep::Root, "6"),
            (ScriptStep::Invert, "1 40"),
            (ScriptStep::Halve, "18"),
            (ScriptStep::Double, "1 12"),
        ];
        let mut script = Script::default();
        for (step, result) in &steps {
            script.step(&ScriptStep::Take(whole(36)));
            script.step(step);
            script.expect(&Term::It, &result.parse().unwrap(), None);
        }
        let report = run(&script);
        assert_eq!((report.expectations, report.failed), (12, 0));
    }

    #[test]
    fn a_users_text_stays_text() {
        for text in ["a: b", "a\"b", "“a” \"b\"", "a\nexpect 1 = 2", "a # b", "a\u{2028}expect 1 = 2"] {
            let mut script = Script::default();
            script.comment(text);
            script.heading(text);
            script.say(&[Term::Text(text.into())]);
            script.expect(&Number::ONE.into(), &Number::ONE, Some(text));
            let report = run(&script);
            assert_eq!((report.output.len(), report.expectations), (2, 1), "{text}");
        }
    }

    #[test]
    fn a_measure_brings_its_system_with_it() {
        let mut script = Script::default();
        script.copy(&Term::Measure(Measure::new(&bundled_systems()[0], Quantity::Length, Number::from(6))), "side");
        assert_eq!(script.to_string(), "measures \"old-babylonian\"\ncopy (1 ninda of length) to \"side\"\n");
    }
}
