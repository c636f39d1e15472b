//! Notes the SHA-256 of every file that a job reads, from the very bytes that it reads.

use std::collections::BTreeMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use sha2::{Digest, Sha256};

use super::files::{Files, PathKind};
use super::read::STANDARD_INPUT;

/// In hexadecimal, as `sha256sum` prints it.
pub(crate) fn sha256(bytes: &[u8]) -> String {
    hexadecimal(Sha256::new_with_prefix(bytes))
}

fn hexadecimal(hasher: Sha256) -> String {
    hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Stands between a job and its files.
#[derive(Debug)]
pub(crate) struct Witness {
    files: Arc<dyn Files>,
    read: Mutex<BTreeMap<String, String>>,
}

impl Witness {
    pub fn of(files: Arc<dyn Files>) -> Witness {
        Witness { files, read: Mutex::default() }
    }

    /// The name of each file that has been read to its end, with its SHA-256.
    pub fn read(&self) -> BTreeMap<String, String> {
        self.read.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    fn watch<'w>(&'w self, name: String, stream: Box<dyn Read + 'w>) -> Box<dyn Read + 'w> {
        Box::new(WatchedStream { witness: self, name, stream, hasher: Sha256::new() })
    }
}

struct WatchedStream<'w> {
    witness: &'w Witness,
    name: String,
    stream: Box<dyn Read + 'w>,
    hasher: Sha256,
}

impl Read for WatchedStream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        self.hasher.update(&buffer[..count]);
        if count == 0 && !buffer.is_empty() {
            let mut read = self.witness.read.lock().unwrap_or_else(PoisonError::into_inner);
            read.insert(self.name.clone(), hexadecimal(self.hasher.clone()));
        }
        Ok(count)
    }
}

impl Files for Witness {
    fn kind(&self, path: &Path) -> Option<PathKind> {
        self.files.kind(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(self.watch(path.display().to_string(), self.files.open(path)?))
    }

    fn standard_input(&self) -> io::Result<Box<dyn Read + '_>> {
        Ok(self.watch(STANDARD_INPUT.into(), self.files.standard_input()?))
    }

    fn files_under(&self, folder: &Path) -> Vec<io::Result<PathBuf>> {
        self.files.files_under(folder)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        self.files.canonical(path)
    }
}
