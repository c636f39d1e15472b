//! Takes a check through its stages: reads each file, judges its texts, and puts them into one report.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::judged::Judged;
use super::recognise::measures;
use super::recognise::problems::{self, Vocabulary};
use super::recognise::tables::{self, TableKinds};
use super::request::Check;
use super::search;
use crate::bundled;
use crate::explain::Search;
use crate::input::{Error, Options, Result, STANDARD_INPUT, gather, read_standard_input, with_room};
use crate::measure::{System, choose};
use crate::report::{Block, CheckedText, Report};
use crate::slip::Rates;
use crate::tablet::{self, Contents, Text, Token, Word};

/// Checks transliterations. A file that cannot be read goes into [`Report::errors`], and the others
/// are still checked.
pub fn check(check: &Check, options: &Options) -> Result<Report> {
    if let Some(search) = &check.search {
        search.validate()?;
    }
    Checker::new(check, options)?.report(check)
}

/// What stays the same through one check. Each stage is lent what it needs, and returns only its result.
pub(super) struct Checker<'a> {
    pub kinds: TableKinds,
    system: Arc<System>,
    vocabulary: Vocabulary,
    rates: Rates,
    search: Option<&'a Search>,
    options: &'a Options,
}

pub(super) struct JudgedFile {
    pub texts: Vec<Judged>,
    pub warnings: Vec<Error>,
}

impl<'a> Checker<'a> {
    pub fn new(check: &'a Check, options: &'a Options) -> Result<Checker<'a>> {
        let kinds = TableKinds::load(&check.kinds, options)?;
        let system = choose(None, Path::new(""), options)?;
        let vocabulary = Vocabulary::load(&check.vocabulary)?;
        Ok(Checker { kinds, system, vocabulary, rates: Rates::of(options)?, search: check.search.as_ref(), options })
    }

    pub fn judge_files(&self, check: &Check) -> Vec<Result<JudgedFile>> {
        check.files_in(&*self.options.files).into_par_iter().map(|path| self.judge_file(path?)).collect()
    }

    fn report(&self, check: &Check) -> Result<Report> {
        let files = self.judge_files(check);
        self.stop_if_interrupted()?;
        let mut report = Report { title: check.title(), ..Report::default() };
        for file in files {
            match file {
                Ok(file) => {
                    report.warnings.extend(file.warnings);
                    for text in file.texts {
                        self.add_text(text, &mut report);
                    }
                }
                Err(error) => report.errors.push(error),
            }
        }
        if !self.system.is_bundled {
            report.inputs.push(self.system.name.clone().into());
        }
        report.warnings = gather(report.warnings);
        report.errors = gather(report.errors);
        Ok(report)
    }

    fn stop_if_interrupted(&self) -> Result<()> {
        if self.options.interrupt.is_raised() {
            return Err(Error::new("stopped by Ctrl-C"));
        }
        Ok(())
    }

    fn judge_file(&self, path: PathBuf) -> Result<JudgedFile> {
        self.stop_if_interrupted()?;
        let Contents { texts, warnings } = self.read(&path)?;
        let judge = |text: Text| {
            let mut judged = self.judge_text(&text)?;
            judged.locate(&text);
            Ok(judged)
        };
        let texts = texts.into_par_iter().map(judge).collect::<Result<_>>()?;
        Ok(JudgedFile { texts, warnings })
    }

    /// Standard input, a file, or else the bundled tablet of that name.
    fn read(&self, path: &Path) -> Result<Contents> {
        let files = &*self.options.files;
        if path == Path::new("-") {
            let bytes = read_standard_input(files, &self.options.limits)?;
            return tablet::read(&bytes, STANDARD_INPUT, self.options);
        }
        if let Some(found) = bundled::tablets().find(|tablet| path == Path::new(tablet.name))
            && files.kind(path).is_none()
        {
            return tablet::read(found.text.as_bytes(), &format!("{}.csv", found.name), self.options);
        }
        tablet::open(path, self.options)
    }

    fn judge_text(&self, text: &Text) -> Result<Judged> {
        self.stop_if_interrupted()?;
        // In a sheet, a column of measures would pass for remarks beside a table of numbers.
        if text.is_sheet {
            let mut judged = Judged::empty(text);
            judged.absorb(measures::judge(text, &judged.text, &self.system), text);
            if judged.text.checked() * 2 > text.lines.len()
                && text.lines.iter().flat_map(|line| &line.tokens).all(|token| token.trouble().is_none())
            {
                return Ok(judged);
            }
        }
        let mut judged = self.judge_tables(text);
        let problems = problems::judge(text, &judged.text, &self.vocabulary, &self.system);
        let steps = problems.text.problems.iter().flat_map(|problem| &problem.steps).filter(|step| step.is_judged());
        if let Some(rest) = without_rows(text, &judged.text, steps.map(|step| step.row.as_str())) {
            judged = self.judge_tables(&rest);
        }
        judged.absorb(problems, text);
        Ok(judged)
    }

    /// The tables of numbers, and then those of measures.
    fn judge_tables(&self, text: &Text) -> Judged {
        let judge = |text: &Text| with_room(|| tables::judge(text, &self.kinds, self.options, self.search.is_some()));
        let mut judged = judge(text);
        let of_measures = measures::judge(text, &judged.text, &self.system);
        if let Some(rest) = without_rows(text, &judged.text, of_measures.text.checked_rows()) {
            judged = judge(&rest);
        }
        judged.absorb(of_measures, text);
        judged
    }

    /// Adds a text's part to the report, with the searches that were asked for.
    fn add_text(&self, mut judged: Judged, report: &mut Report) {
        judged.renumber(report.findings.len(), report.doubts.len());
        let Judged { text, mut findings, doubts, warnings, scripts, .. } = judged;
        if text.measures.is_some() {
            report.measures = Some(self.system.title.clone());
        }
        let first_finding = report.findings.len();

        report.doubts.extend(doubts);
        report.warnings.extend(warnings);
        report.output.push(Block::Checked(text));
        for (index, (finding, script)) in findings.iter_mut().zip(scripts).enumerate() {
            if let Some(search) = self.search
                && search.wants(finding)
            {
                let explain =
                    |script: String| search::explain(finding, &script, &self.kinds, search, self.options, &self.rates);
                match script.map_or(Ok(()), explain) {
                    Ok(()) => report.output.push(Block::Search(first_finding + index)),
                    Err(error) => report.errors.push(error),
                }
            }
        }
        report.findings.append(&mut findings);
    }
}

/// A line such as `igi 4 15` passes for a table of one line, though it may be a problem's step or a measure, and would
/// be judged twice. This is the text with the rows of another judge as mere words, if any of them is in a table.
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
