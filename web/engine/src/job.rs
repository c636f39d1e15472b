//! The command's jobs, as the page asks for them. Scripts and tablets go by the names of their files.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use takiltum::render::{self, Format, Style};
use takiltum::{Check, Error, Options, Report, Result, Search, Source, open_script};

use crate::progress::{search_for, watched};

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Job {
    Run { script: PathBuf },
    Weigh { scripts: Vec<PathBuf> },
    Check { files: Vec<PathBuf>, kinds: Vec<PathBuf>, vocabulary: Vec<PathBuf> },
    Evaluate { text: String },
    Measure { text: String },
    Restore { text: String, places: u32 },
}

fn open_all(names: &[PathBuf], options: &Options) -> Result<Vec<Source>> {
    names.iter().map(|name| open_script(name, options)).collect()
}

fn follow(script: &Path, search: Option<&Search>, options: &Options, report: &mut Report) -> Result<()> {
    let script = open_script(script, options)?;
    let job = match search {
        Some(search) => takiltum::Job::Explain(&script, search),
        None => takiltum::Job::Run(&script),
    };
    job.follow(options, report, |_, _| false)
}

impl Job {
    /// After an error, the report of a script has what came before it.
    pub fn perform(&self, search: Option<&Search>, options: &Options, report: &mut Report) -> Result<()> {
        *report = match self {
            Job::Run { script } => return follow(script, search, options, report),
            Job::Weigh { scripts } => {
                takiltum::weigh(&open_all(scripts, options)?, &watched(Search::default()), options)?
            }
            Job::Check { files, kinds, vocabulary } => {
                let mut check = Check::of(files);
                check.kinds = open_all(kinds, options)?;
                check.vocabulary = open_all(vocabulary, options)?;
                check.search = search.cloned();
                takiltum::check(&check, options)?
            }
            Job::Evaluate { text } => takiltum::evaluate(text, options)?,
            Job::Measure { text } => takiltum::measure(text, options)?,
            Job::Restore { text, places } => takiltum::restore(text, *places, options)?,
        };
        Ok(())
    }

    fn report(&self, search: Option<&Search>, options: &Options) -> Result<Report> {
        let mut report = Report::default();
        self.perform(search, options, &mut report)?;
        Ok(report)
    }

    /// The explanations of one finding, as HTML.
    pub fn why(&self, index: usize, slips: usize, options: &Options, style: Style) -> Result<String> {
        let gone = || Error::new("this finding is no longer in the report");
        let plain = self.report(None, options)?;
        let finding = plain.findings.get(index).ok_or_else(gone)?;
        let mut search = search_for(slips);
        search.row = Some(finding.row.clone());
        search.column = Some(finding.column.clone());
        let searched = self.report(Some(&search), options)?;
        let finding = searched.findings.get(index).ok_or_else(gone)?;
        if let Some(error) = &finding.search_error {
            return Err(error.clone());
        }
        Ok(render::html_explanations(finding, style) + &render::html_colophon(&searched, style))
    }

    /// What the command would write to a file with this ending. With `slips`, every finding is searched.
    pub fn export(&self, ending: &str, slips: Option<usize>, mut options: Options, style: Style) -> Result<String> {
        let format = Format::named(ending);
        let is_explain = slips.is_some() && matches!(self, Job::Run { .. });
        options.working = style.words && !is_explain;
        if let Some(format) = format {
            format.prepare(&mut options);
        }
        let report = self.report(slips.map(search_for).as_ref(), &options)?;
        match format {
            Some(format) => Ok(render::render(&report, format, style)),
            None => render::lone_svg(&report, style.notation)
                .map_err(|error| error.with_hint("the HTML report holds any number")),
        }
    }
}
