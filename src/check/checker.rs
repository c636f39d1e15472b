//! Takes a check through its stages: reads each file, has its texts recognised and assessed, and puts them into one report.

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::assess::assess;
use super::assessed::{Accusation, Assessed};
use super::recognise::{Context, FIRST_FOR_SHEETS, RECOGNISERS, Recogniser, TableKinds, Vocabulary};
use super::request::Check;
use super::script::Script;
use super::shared::shared_errors;
use crate::bundled;
use crate::explain::Search;
use crate::input::{Error, Options, Result, STANDARD_INPUT, gather, read_standard_input};
use crate::measure::choose;
use crate::report::{Block, CheckedText, Report};
use crate::slip::Rates;
use crate::tablet::{self, Contents, Text, Token, Word};

/// Checks transliterations. A file that cannot be read goes into [`Report::errors`], and the others
/// are still checked.
pub fn check(check: &Check, options: &Options) -> Result<Report> {
    if let Some(search) = &check.search {
        search.validate()?;
    }
    let provenance = check.provenance("check", options);
    let checker = Checker::new(check, &provenance.options)?;
    let mut report = checker.report(check)?;
    provenance.sign(&mut report, Some(&checker.context.system));
    if !report.shared_errors.is_empty() {
        report.colophon.slips.get_or_insert(Search::default().slips);
    }
    Ok(report)
}

/// What stays the same through one check.
pub(crate) struct Checker<'a> {
    pub(super) context: Context<'a>,
    rates: Rates,
    search: Option<&'a Search>,
    /// Whether whole tables and problems are made into scripts.
    writes_scripts: bool,
}

struct AssessedFile {
    texts: Vec<Assessed>,
    warnings: Vec<Error>,
}

impl<'a> Checker<'a> {
    pub fn new(check: &'a Check, options: &'a Options) -> Result<Checker<'a>> {
        let kinds = TableKinds::load(&check.kinds, options)?;
        let system = choose(None, Path::new(""), options)?;
        let context = Context { kinds, system, vocabulary: Vocabulary::load(&check.vocabulary)?, options };
        Ok(Checker { context, rates: Rates::of(options)?, search: check.search.as_ref(), writes_scripts: false })
    }

    pub fn with_scripts(self) -> Checker<'a> {
        Checker { writes_scripts: true, ..self }
    }

    fn assess_files(&self, check: &Check) -> Vec<Result<AssessedFile>> {
        check.files_in(&*self.context.options.files).into_par_iter().map(|path| self.assess_file(path?)).collect()
    }

    /// Every text and every warning. For a file that cannot be read, `unreadable` gives a warning or else an error.
    pub fn assess_all(
        &self,
        check: &Check,
        unreadable: impl Fn(Error) -> Result<Error>,
    ) -> Result<(Vec<Assessed>, Vec<Error>)> {
        let (mut texts, mut warnings) = (Vec::new(), Vec::new());
        let files = self.assess_files(check);
        self.stop_if_interrupted()?;
        for file in files {
            let mut file = file.or_else(|error| {
                unreadable(error).map(|warning| AssessedFile { texts: Vec::new(), warnings: vec![warning] })
            })?;
            warnings.append(&mut file.warnings);
            warnings.extend(file.texts.iter_mut().flat_map(|text| text.warnings.drain(..)));
            texts.append(&mut file.texts);
        }
        Ok((texts, gather(warnings)))
    }

    fn report(&self, check: &Check) -> Result<Report> {
        let files = self.assess_files(check);
        self.stop_if_interrupted()?;
        let mut report = Report { title: check.title(), ..Report::default() };
        let mut scripts = Vec::new();
        for file in files {
            match file {
                Ok(file) => {
                    report.warnings.extend(file.warnings);
                    for text in file.texts {
                        self.add_text(text, &mut report, &mut scripts);
                    }
                }
                Err(error) => report.errors.push(error),
            }
        }
        let search = Search { slips: self.search.unwrap_or(&Search::default()).slips, ..Search::default() };
        report.shared_errors = shared_errors(&report, &scripts, &self.rates, |finding, script| {
            let mut finding = finding.clone();
            if finding.search.is_none() {
                self.explain(&mut finding, script, &search, &self.rates).ok()?;
            }
            Some(finding)
        });
        if !self.context.system.is_bundled {
            report.inputs.push(self.context.system.name.clone().into());
        }
        report.warnings = gather(report.warnings);
        report.errors = gather(report.errors);
        Ok(report)
    }

    fn stop_if_interrupted(&self) -> Result<()> {
        if self.context.options.interrupt.is_raised() {
            return Err(Error::new("stopped by Ctrl-C"));
        }
        Ok(())
    }

    fn assess_file(&self, path: PathBuf) -> Result<AssessedFile> {
        self.stop_if_interrupted()?;
        let Contents { texts, warnings } = self.read(&path)?;
        let assess = |text: Text| {
            let mut assessed = self.assess_text(&text)?;
            assessed.locate(&text);
            Ok(assessed)
        };
        let texts = texts.into_par_iter().map(assess).collect::<Result<_>>()?;
        Ok(AssessedFile { texts, warnings })
    }

    /// Standard input, a file, or else the bundled tablet of that name.
    fn read(&self, path: &Path) -> Result<Contents> {
        let files = &*self.context.options.files;
        if path == Path::new("-") {
            let bytes = read_standard_input(files, &self.context.options.limits)?;
            return tablet::read(&bytes, STANDARD_INPUT, self.context.options);
        }
        if let Some(found) = bundled::tablets().find(|tablet| path == Path::new(tablet.name))
            && files.kind(path).is_none()
        {
            return tablet::read(found.text.as_bytes(), &format!("{}.csv", found.name), self.context.options);
        }
        tablet::open(path, self.context.options)
    }

    fn assess_text(&self, text: &Text) -> Result<Assessed> {
        self.stop_if_interrupted()?;
        if text.is_sheet {
            let mut assessed = Assessed::empty(text);
            assessed.absorb(self.assess_by(FIRST_FOR_SHEETS, text, &assessed.text), text);
            if assessed.text.checked() * 2 > text.lines.len()
                && text.lines.iter().flat_map(|line| &line.tokens).all(|token| token.trouble().is_none())
            {
                return Ok(assessed);
            }
        }
        Ok(self.assess_by_each(RECOGNISERS, text))
    }

    fn assess_by(&self, recogniser: Recogniser, text: &Text, so_far: &CheckedText) -> Assessed {
        assess(recogniser(text, so_far, &self.context), text, self.writes_scripts)
    }

    /// What `recognisers` make of a text, one after another. No line is judged twice.
    fn assess_by_each(&self, recognisers: &[Recogniser], text: &Text) -> Assessed {
        let (last, earlier) = match recognisers {
            [] => return Assessed::empty(text),
            [only] => return self.assess_by(*only, text, &CheckedText::default()),
            [earlier @ .., last] => (*last, earlier),
        };
        let mut assessed = self.assess_by_each(earlier, text);
        let found = self.assess_by(last, text, &assessed.text);
        if let Some(rest) = without_rows(text, &assessed.text, found.text.judged_rows()) {
            assessed = self.assess_by_each(earlier, &rest);
        }
        assessed.absorb(found, text);
        assessed
    }

    /// Adds a text's part to the report, with the searches that were asked for, and its findings' scripts to `scripts`.
    fn add_text(&self, mut assessed: Assessed, report: &mut Report, scripts: &mut Vec<Option<Script>>) {
        assessed.renumber(report.findings.len(), report.doubts.len());
        let Assessed { text, accusations, doubts, warnings, .. } = assessed;
        if text.measures.is_some() {
            report.measures = Some(self.context.system.title.clone());
        }
        report.doubts.extend(doubts);
        report.warnings.extend(warnings);
        report.output.push(Block::Checked(text));
        for Accusation { mut finding, script } in accusations {
            if let Some(search) = self.search.filter(|search| search.wants(&finding)) {
                match script.as_ref().map_or(Ok(()), |script| self.explain(&mut finding, script, search, &self.rates)) {
                    Ok(()) => report.output.push(Block::Search(report.findings.len())),
                    Err(error) => {
                        report.errors.push(error.clone());
                        finding.search_error = Some(error);
                    }
                }
            }
            report.findings.push(finding);
            scripts.push(script);
        }
    }
}

/// A line such as `igi 4 15` passes for a table of one line, though it may be a problem's step or a measure, and would
/// be judged twice. If any of `rows` is in one of the `tables`, this gives the text with those rows as mere words.
fn without_rows<'r>(text: &Text, tables: &CheckedText, rows: impl Iterator<Item = &'r str>) -> Option<Text> {
    let rows: FxHashSet<&str> = rows.collect();
    let mut in_tables = tables.tables.iter().flat_map(|table| &table.lines);
    if !in_tables.any(|line| rows.contains(line.row.as_str())) {
        return None;
    }
    let mut rest = text.clone();
    for line in &mut rest.lines {
        if rows.contains(line.label.as_str()) {
            line.tokens = vec![Token::Word(Word::Other)];
        }
    }
    Some(rest)
}
