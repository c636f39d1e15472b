//! The prompt's commands that do the work of a subcommand, and change no entry: `:explain`, `:weigh`, `:check`,
//! `:restore` and `:measure`.

use std::path::Path;

use super::arguments::CommandLine;
use super::commands::{PLIMPTON, needs};
use super::state::Prompt;
use super::terminal::Terminal;
use crate::bundled::{self, open_script};
use crate::check::{self, Check};
use crate::explain::Search;
use crate::input::{Error, Options, Result, Source};
use crate::render::{Format, Style, render};
use crate::report::Report;
use crate::session::{self, Session, open_script_or_question, parts_of_question};

/// The most places of a restored number, unless more are asked for.
const USUAL_PLACES: u32 = 6;

impl<T: Terminal> Prompt<T> {
    fn print_report(&mut self, report: &Report, style: Style) {
        self.terminal.print(&render(report, Format::Text, style));
        for error in report.warnings.iter().chain(&report.failures).chain(&report.errors) {
            self.terminal.complain(error);
        }
    }

    /// The options, with the system of measures that an entry has named.
    fn options_now(&self) -> Options {
        Options { measures: self.session.measures().or(self.options.measures.clone()), ..self.options.clone() }
    }

    /// Takes `best` from a command's line.
    fn style_for(&self, line: &mut CommandLine) -> Result<Style> {
        Ok(Style { best: line.count("best")?.unwrap_or(self.style.best), ..self.style })
    }

    pub(super) fn explain(&mut self, rest: &str) -> Result<()> {
        let mut line = CommandLine::of(rest);
        let mut search = line.search()?;
        let style = self.style_for(&mut line)?;
        let words = line.rest("explain")?;
        let text = words.join(" ");
        let is_script = bundled::program(&text).is_some() || text.ends_with(".scribe");
        if is_script || parts_of_question(&text).is_some() {
            return self.explain_script(&text, search, style);
        }
        for word in words {
            match (&search.row, word.split_once('-')) {
                (Some(_), _) => search.column = Some(word),
                (None, Some((row, column))) => (search.row, search.column) = (Some(row.into()), Some(column.into())),
                (None, None) => search.row = Some(word),
            }
        }
        self.explain_entries(search, style)
    }

    /// Searches a script or a question. A question that has a name of the user's in it goes on from the entries.
    fn explain_script(&mut self, name: &str, search: Search, style: Style) -> Result<()> {
        let options = self.options_now();
        let script = open_script_or_question(Path::new(name), &options)?;
        let meant = parts_of_question(name).map_or("", |(_, meant)| meant);
        let is_own = |word: &str| {
            ["it", "left", "right"].contains(&word)
                || word == self.session.answer_name()
                || self.session.is_defined(word)
        };
        let mut words = meant.split(|letter: char| !letter.is_alphanumeric() && letter != '_' || "²³".contains(letter));
        if !words.any(is_own) {
            let report = self.terminal.watch(search, &|search| session::explain(&script, search, &options))?;
            self.print_report(&report, style);
            return Ok(());
        }
        let mut session = self.session.clone();
        let mut report = Report::default();
        session.enter_typed(script, &mut report, |_, _| false)?;
        self.print_report(&report, style);
        let report = self.terminal.watch(search, &|search| session.explain(search))?;
        if !report.output.is_empty() {
            self.terminal.print("\n");
            self.print_report(&report, style);
        }
        Ok(())
    }

    /// Searches the last comparison, or the row of the hypothesis that is open or has just been ended.
    fn explain_entries(&mut self, mut search: Search, style: Style) -> Result<()> {
        let mut session = self.session.clone();
        let names_compared_row = search.row.is_some() && session.last_tablet().is_some();
        if let Some(trial) = self.hypothesis.clone().or(self.ended.clone().filter(|_| !names_compared_row)) {
            // Here a lone word that is no number names a column of that row.
            if search.column.is_none() {
                search.column = search.row.take_if(|word| *word != trial.row && word.starts_with(char::is_alphabetic));
            }
            search.row.get_or_insert(trial.row);
            if session.last_tablet() != Some(trial.tablet.trim_matches(['"', '“', '”'])) {
                session = self.rebuilt(&trial.tablet)?;
            }
        }
        let report = self.terminal.watch(search.clone(), &|search| session.explain(search))?;
        if report.output.is_empty() {
            self.terminal.print("The last comparison has no finding.\n");
        }
        self.print_report(&report, style);
        if session.last_tablet() == self.session.last_tablet() {
            self.search = Some(search);
        }
        Ok(())
    }

    /// A session in which a bundled program has rebuilt a tablet that the user has not.
    fn rebuilt(&mut self, tablet: &str) -> Result<Session> {
        let Some(program) = bundled::program(tablet).filter(|program| program.name == PLIMPTON) else {
            let first = if self.hypothesis.is_some() { "`end` this hypothesis, then " } else { "" };
            return Err(Error::new(format!("the search needs a procedure that has been compared with {tablet}"))
                .with_hint(format!("{first}`:load` a script that has `compare with {tablet}`")));
        };
        let mut session = Session::new(self.options.clone());
        session.enter(program.source(), &mut Report::default(), |_, _| true)?;
        self.say(&format!("This searches the procedure of the bundled program `{PLIMPTON}`, not your steps."));
        Ok(session)
    }

    pub(super) fn weigh(&mut self, rest: &str) -> Result<()> {
        let mut line = CommandLine::of(rest);
        let search = line.search()?;
        let names = line.rest("weigh")?;
        if names.len() < 2 {
            return Err(needs("weigh", "two scripts or more"));
        }
        let options = self.options.clone();
        let scripts =
            names.iter().map(|name| open_script(Path::new(name), &options)).collect::<Result<Vec<Source>>>()?;
        let report = self.terminal.watch(search, &|search| session::weigh(&scripts, search, &options))?;
        self.print_report(&report, self.style);
        Ok(())
    }

    pub(super) fn check(&mut self, rest: &str) -> Result<()> {
        let mut line = CommandLine::of(rest);
        let has_slips = line.words.iter().any(|word| word.trim_start_matches('-') == "slips");
        let is_explained = line.flag("explain") || has_slips;
        let search = line.search()?;
        let style = self.style_for(&mut line)?;
        let options = self.options_now();
        let mut request = Check::default();
        for (flag, sources) in [("kinds", &mut request.kinds), ("vocabulary", &mut request.vocabulary)] {
            while let Some(path) = line.value(flag)? {
                sources.push(Source::open_in(&*options.files, Path::new(&path), &options.limits)?);
            }
        }
        request.paths = line.rest("check")?.into_iter().map(Into::into).collect();
        // Standard input is the prompt's own.
        if request.paths.is_empty() || request.paths.iter().any(|path| path == Path::new("-")) {
            return Err(needs("check", "the names of files or folders"));
        }
        let report = self.terminal.watch(search, &|search| {
            let search = if is_explained { Some(search.clone()) } else { None };
            check::check(&Check { search, ..request.clone() }, &options)
        })?;
        self.print_report(&report, style);
        Ok(())
    }

    pub(super) fn restore(&mut self, rest: &str) -> Result<()> {
        let mut line = CommandLine::of(rest);
        let places = line.count("places")?.unwrap_or(USUAL_PLACES);
        let fragment = line.rest("restore")?.join(" ");
        if fragment.is_empty() || places == 0 {
            return Err(needs("restore", "a fragment of one place or more"));
        }
        let report = check::restore(&fragment, places, &self.options)?;
        self.print_report(&report, self.style);
        Ok(())
    }

    pub(super) fn measure(&mut self, rest: &str) -> Result<()> {
        let text = match &CommandLine::of(rest).words[..] {
            [] => return Err(needs("measure", "a measure or a floating number")),
            [quoted] => quoted.clone(),
            _ => rest.into(),
        };
        let report = session::measure(&text, &self.options_now())?;
        self.print_report(&report, self.style);
        Ok(())
    }
}
