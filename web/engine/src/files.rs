//! Files in memory that the page can change while a prompt holds on to them.

use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use takiltum::{Files, MemoryFiles, PathKind};

#[derive(Debug, Default)]
pub struct SharedFiles(Mutex<MemoryFiles>);

impl SharedFiles {
    fn held(&self) -> MutexGuard<'_, MemoryFiles> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn set(&self, name: &str, bytes: Option<Vec<u8>>) {
        match bytes {
            Some(bytes) => self.held().insert(name, bytes),
            None => self.held().remove(name),
        }
    }

    /// As on most visitors' own disks, a name may be in the wrong case, if only one file has it.
    fn meant_by(&self, path: &Path) -> PathBuf {
        let held = self.held();
        if held.kind(path).is_some() {
            return path.into();
        }
        let folded = |path: &Path| held.canonical(path).unwrap_or_default().to_string_lossy().to_lowercase();
        let wanted = folded(path);
        let all = held.files_under(Path::new("/")).into_iter().flatten();
        let mut alike: Vec<PathBuf> = all.filter(|file| folded(file) == wanted).collect();
        if alike.len() == 1 { alike.remove(0) } else { path.into() }
    }
}

impl Files for SharedFiles {
    fn kind(&self, path: &Path) -> Option<PathKind> {
        let path = self.meant_by(path);
        self.held().kind(&path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let mut bytes = Vec::new();
        let path = self.meant_by(path);
        self.held().open(&path)?.read_to_end(&mut bytes)?;
        Ok(Box::new(Cursor::new(bytes)))
    }

    fn standard_input(&self) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(io::empty()))
    }

    fn files_under(&self, folder: &Path) -> Vec<io::Result<PathBuf>> {
        self.held().files_under(folder)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        self.held().canonical(path)
    }
}
