//! The files that a line of the prompt has read. They are kept with the line, so that it gives the same values when
//! it is replayed, whatever has become of them since.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use takiltum::{Files, PathKind};

/// Each file's bytes, one to a character, so that the page can store them as text.
pub type KeptFiles = BTreeMap<PathBuf, String>;

#[derive(Debug)]
pub struct KeepingFiles {
    present: Arc<dyn Files>,
    kept: Mutex<KeptFiles>,
}

impl KeepingFiles {
    pub fn over(present: Arc<dyn Files>) -> KeepingFiles {
        KeepingFiles { present, kept: Mutex::default() }
    }

    /// Does some work, in which `kept` stand in for the present files. It also gives all that were read.
    pub fn during<T>(&self, kept: KeptFiles, work: impl FnOnce() -> T) -> (T, KeptFiles) {
        *self.kept() = kept;
        let result = work();
        (result, std::mem::take(&mut *self.kept()))
    }

    fn kept(&self) -> MutexGuard<'_, KeptFiles> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Files for KeepingFiles {
    fn kind(&self, path: &Path) -> Option<PathKind> {
        if self.kept().contains_key(path) { Some(PathKind::File) } else { self.present.kind(path) }
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let mut kept = self.kept();
        let mut bytes = Vec::new();
        if let Some(letters) = kept.get(path) {
            bytes.extend(letters.chars().map(|letter| letter as u8));
        } else {
            self.present.open(path)?.read_to_end(&mut bytes)?;
            kept.insert(path.into(), bytes.iter().copied().map(char::from).collect());
        }
        Ok(Box::new(Cursor::new(bytes)))
    }

    fn standard_input(&self) -> io::Result<Box<dyn Read + '_>> {
        self.present.standard_input()
    }

    fn files_under(&self, folder: &Path) -> Vec<io::Result<PathBuf>> {
        self.present.files_under(folder)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        self.present.canonical(path)
    }
}
