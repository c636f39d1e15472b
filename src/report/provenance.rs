//! Gathers a report's colophon while its job is done.

use std::sync::Arc;

use super::colophon::{BUNDLED, Colophon, Input, command_line};
use super::contents::Report;
use crate::input::{Limits, Options, STANDARD_INPUT, Source, Spelling, Witness};
use crate::measure::System;
use crate::slip::{RateName, Rates};

#[derive(Clone)]
pub(crate) struct Provenance {
    /// The caller's options, with a witness before the files. The job must read through these.
    pub options: Options,
    witness: Arc<Witness>,
    arguments: Vec<String>,
    colophon: Colophon,
}

impl Provenance {
    pub fn new(options: &Options) -> Provenance {
        let witness = Arc::new(Witness::of(options.files.clone()));
        let options = Options { files: witness.clone(), ..options.clone() };
        Provenance { options, witness, arguments: Vec::new(), colophon: Colophon::default() }
    }

    pub fn argument(&mut self, word: impl ToString) {
        self.arguments.push(word.to_string());
    }

    pub fn flag(&mut self, name: &str, value: impl ToString) {
        self.arguments.extend([name.into(), value.to_string()]);
    }

    /// Notes a script that the caller has read.
    pub fn input(&mut self, script: &Source) {
        let inputs = &mut self.colophon.inputs;
        if inputs.iter().all(|input| input.name != script.name()) {
            inputs.extend(script.sha256().map(|sha256| Input { name: script.name().into(), sha256 }));
        }
    }

    /// The same, where it is an argument too.
    pub fn script(&mut self, script: &Source) {
        self.argument(if script.name() == STANDARD_INPUT { "-" } else { script.name() });
        self.input(script);
    }

    pub fn vocabulary(&mut self, file: &Source) {
        self.argument("--vocabulary");
        self.script(file);
        self.colophon.vocabulary += &format!(", {}", file.name());
    }

    pub fn depth(&mut self, slips: usize) {
        self.colophon.slips = Some(slips);
    }

    /// The command, with a flag for each option that is not as it would be without one.
    pub fn command(&self) -> String {
        let Options { notation, partials, rates, counts_chance, measures, spelling, limits, .. } = &self.options;
        let units = match spelling {
            Spelling::Unicode => None,
            Spelling::Ascii => Some("ascii"),
            Spelling::Cuneiform => Some("cuneiform"),
            Spelling::Metric => Some("metric"),
        };
        let usual = Limits::default();
        let limit = |value: u64, usual: u64| (value != usual).then(|| value.to_string());
        let flags = [
            ("--rates", rates.as_ref().map(|path| path.display().to_string())),
            ("--measures", measures.clone()),
            ("--notation", notation.map(|notation| notation.name().into())),
            ("--units", units.map(String::from)),
            ("--max-file-size", limit(limits.file_megabytes, usual.file_megabytes)),
            ("--max-steps", limit(limits.steps, usual.steps)),
            ("--max-places", limit(limits.places, usual.places)),
            ("--max-items", limit(limits.items, usual.items)),
            ("--max-call-depth", limit(limits.call_depth, usual.call_depth)),
            ("--max-search", limit(limits.search_runs, usual.search_runs)),
            ("--max-report", limit(limits.report_lines, usual.report_lines)),
        ];
        let mut arguments = self.arguments.clone();
        for (name, value) in flags {
            if let Some(value) = value {
                arguments.extend([name.into(), value]);
            }
        }
        for (name, is_set) in [("--partials", *partials), ("--chance", *counts_chance)] {
            if is_set {
                arguments.push(name.into());
            }
        }
        command_line(&arguments)
    }

    /// Gives a finished report its colophon. `measures` is the system that its job has used, if it has used one.
    pub fn sign(&self, report: &mut Report, measures: Option<&System>) {
        let mut colophon = Colophon { command: self.command(), ..self.colophon.clone() };
        if report.has_probability()
            && let Ok(rates) = Rates::of(&self.options)
            && RateName::all().all(|name| rates.ground(name).is_some())
        {
            colophon.errors_behind_rates = rates.ground(RateName::BlindShare).map(|ground| ground.occasions as u64);
        }
        for (name, sha256) in self.witness.read() {
            if self.colophon.inputs.iter().all(|input| input.name != name) {
                colophon.inputs.push(Input { name, sha256 });
            }
        }
        colophon.rates = self.options.rates.as_ref().map_or(BUNDLED.into(), |path| path.display().to_string());
        if let Some(system) = measures.filter(|system| !system.is_bundled) {
            colophon.measures.clone_from(&system.name);
        }
        // A hypothesis has its figures from a search of two slips, or of as many as it has.
        let weighed = report.hypotheses.iter().filter(|hypothesis| hypothesis.odds.is_some());
        colophon.slips = colophon.slips.or(weighed.map(|hypothesis| hypothesis.slips.len().max(2)).max());
        report.colophon = colophon;
    }
}
