//! Recomputes transliterations: finds the files, reads them, and puts each text's part into one report.

mod restore;
mod search;
mod tables;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

pub use restore::restore;

use crate::error::{Error, Result};
use crate::explain::Search;
use crate::options::Options;
use crate::report::{Agreement, Block, Report};
use crate::source::Source;
use crate::tablet::{self, Contents};
use tables::{Judged, TableKinds};

/// The endings of the files that are read from a folder.
const ENDINGS: [&str; 7] = ["atf", "json", "csv", "tsv", "tab", "xlsx", "txt"];

/// What to check, and how.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Check {
    /// Files and folders. `-` is standard input.
    pub paths: Vec<PathBuf>,
    /// Scripts with further kinds of table, which are tried before the bundled ones.
    pub kinds: Vec<Source>,
    /// Whether to search for the slips behind each finding.
    pub search: Option<Search>,
}

impl Check {
    /// A check of these files and folders.
    pub fn of(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Check {
        Check { paths: paths.into_iter().map(Into::into).collect(), ..Check::default() }
    }

    /// The files that it reads, in order, or else why a folder cannot be read.
    pub fn files(&self) -> Vec<Result<PathBuf>> {
        self.paths.iter().flat_map(|path| if path.is_dir() { folder(path) } else { vec![Ok(path.clone())] }).collect()
    }
}

fn folder(path: &Path) -> Vec<Result<PathBuf>> {
    // Word and Excel leave `~$` files beside those that are open.
    let is_shown =
        |entry: &walkdir::DirEntry| entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with(['.', '~']);
    let is_text = |path: &Path| {
        path.is_file()
            && path.extension().is_some_and(|ending| ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known)))
    };
    let entries = walkdir::WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_shown);
    let files = entries.map(|entry| {
        entry
            .map(|entry| entry.path().to_owned())
            .map_err(|cause| Error::new(format!("cannot read {}: {cause}", path.display())))
    });
    let mut files: Vec<Result<PathBuf>> =
        files.filter(|file| file.as_ref().map_or(true, |path| is_text(path))).collect();
    if files.is_empty() {
        files.push(Err(Error::new(format!("the folder {} holds no tablet", path.display()))
            .with_hint(format!("its files should end in .{}", ENDINGS.join(", .")))));
    }
    files
}

fn read(path: &Path, options: &Options) -> Result<Contents> {
    if path != Path::new("-") {
        let bundled = || crate::bundled::tablets().find(|tablet| !path.exists() && path == Path::new(tablet.name));
        return bundled().map_or_else(
            || tablet::open(path, options),
            |found| tablet::read(found.text.as_bytes(), &format!("{}.csv", found.name), options),
        );
    }
    tablet::read(
        &crate::source::read_limited(std::io::stdin().lock(), "standard input", &options.limits)?,
        "standard input",
        options,
    )
}

/// Checks transliterations. A file that cannot be read goes into [`Report::errors`], and the others
/// are still checked.
pub fn check(check: &Check, options: &Options) -> Result<Report> {
    check.search.iter().try_for_each(Search::validate)?;
    let kinds = TableKinds::load(&check.kinds, options)?;
    let check_file = |file: Result<PathBuf>| -> Result<(Vec<Judged>, Vec<Error>)> {
        let Contents { texts, warnings } = read(&file?, options)?;
        let judge = |text| crate::stack::with_room(|| tables::judge(&text, &kinds, options, check.search.is_some()));
        Ok((texts.into_par_iter().filter(|_| !options.interrupt.is_raised()).map(judge).collect(), warnings))
    };
    let results: Vec<_> =
        check.files().into_par_iter().filter(|_| !options.interrupt.is_raised()).map(check_file).collect();
    if options.interrupt.is_raised() {
        return Err(Error::new("stopped by Ctrl-C"));
    }
    let names: Vec<String> = check
        .paths
        .iter()
        .take(3)
        .map(|path| path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned())
        .collect();
    let mut report =
        Report { title: names.join(", ") + if check.paths.len() > 3 { ", …" } else { "" }, ..Report::default() };
    for result in results {
        let (texts, warnings) = result.unwrap_or_else(|error| {
            report.errors.push(error);
            Default::default()
        });
        report.warnings.extend(warnings);
        for Judged { mut text, mut findings, doubts, warnings, scripts } in texts {
            let first = report.findings.len();
            for cell in text.tables.iter_mut().flat_map(|table| &mut table.lines).flat_map(|line| &mut line.cells) {
                match &mut cell.agreement {
                    Agreement::Finding(index) => *index += first,
                    Agreement::Doubt(index) => *index += report.doubts.len(),
                    _ => {}
                }
            }
            report.doubts.extend(doubts);
            report.warnings.extend(warnings);
            report.output.push(Block::Checked(text));
            for (index, (finding, script)) in findings.iter_mut().zip(scripts).enumerate() {
                if let Some((search, script)) = check.search.as_ref().filter(|search| search.wants(finding)).zip(script)
                {
                    match search::explain(finding, &script, &kinds, search, options) {
                        Ok(()) => report.output.push(Block::Search(first + index)),
                        Err(error) => report.errors.push(error),
                    }
                }
            }
            report.findings.append(&mut findings);
        }
    }
    report.warnings = crate::error::gather(report.warnings);
    Ok(report)
}
