//! What a caller asks to have checked, and the files that this comes to.

use std::path::{Path, PathBuf};

use crate::explain::Search;
use crate::input::{Disk, Error, Files, Options, PathKind, Result, Source};
use crate::report::Provenance;

/// The endings of the files that are read from a folder.
const ENDINGS: [&str; 7] = ["atf", "json", "csv", "tsv", "tab", "xlsx", "txt"];

/// How many paths a report's title names.
const PATHS_IN_TITLE: usize = 3;

/// What to check, and how.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Check {
    /// Files and folders. `-` is standard input.
    pub paths: Vec<PathBuf>,
    /// Scripts with further kinds of table, which are tried before the bundled ones.
    pub kinds: Vec<Source>,
    /// Files with further words of worked problems, which overrule the bundled ones.
    pub vocabulary: Vec<Source>,
    /// Whether to search for the slips behind each finding.
    pub search: Option<Search>,
    /// For [`fit`](crate::fit): whether to take only the errors that an editor marks.
    pub only_marked: bool,
}

impl Check {
    /// A check of these files and folders.
    pub fn of(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Check {
        Check { paths: paths.into_iter().map(Into::into).collect(), ..Check::default() }
    }

    /// The files that it reads from the disk, in order, or else why a folder cannot be read.
    pub fn files(&self) -> Vec<Result<PathBuf>> {
        self.files_in(&Disk)
    }

    /// As [`Check::files`], among other files than the disk's.
    pub fn files_in(&self, files: &dyn Files) -> Vec<Result<PathBuf>> {
        let mut found = Vec::new();
        for path in &self.paths {
            if files.kind(path) == Some(PathKind::Folder) {
                found.extend(tablets_under(files, path));
            } else {
                found.push(Ok(path.clone()));
            }
        }
        found
    }

    /// The start of a colophon, for the subcommand that is given it.
    pub(crate) fn provenance(&self, subcommand: &str, options: &Options) -> Provenance {
        let mut provenance = Provenance::new(options);
        provenance.argument(subcommand);
        for path in &self.paths {
            provenance.argument(path.display());
        }
        for script in &self.kinds {
            provenance.argument("--kinds");
            provenance.script(script);
        }
        for file in &self.vocabulary {
            provenance.vocabulary(file);
        }
        if self.only_marked {
            provenance.argument("--marked");
        }
        if let Some(search) = &self.search {
            provenance.argument("--explain");
            search.note_in(&mut provenance);
        }
        provenance
    }

    pub(super) fn title(&self) -> String {
        let mut names = Vec::new();
        for path in self.paths.iter().take(PATHS_IN_TITLE) {
            names.push(path.file_name().unwrap_or(path.as_os_str()).to_string_lossy());
        }
        if self.paths.len() > PATHS_IN_TITLE {
            names.push("…".into());
        }
        names.join(", ")
    }
}

fn tablets_under(files: &dyn Files, folder: &Path) -> Vec<Result<PathBuf>> {
    let mut found = Vec::new();
    for file in files.files_under(folder) {
        match file {
            Ok(path) if has_known_ending(&path) => found.push(Ok(path)),
            Ok(_) => {}
            Err(cause) => found.push(Err(Error::new(format!("cannot read {}: {cause}", folder.display())))),
        }
    }
    if found.is_empty() {
        let message = format!("the folder {} holds no tablet", folder.display());
        found.push(Err(Error::new(message).with_hint(format!("its files should end in .{}", ENDINGS.join(", .")))));
    }
    found
}

fn has_known_ending(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known)))
}
