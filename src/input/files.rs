//! The library's one way to reach files, with an implementation for the disk and one in memory.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fmt::Debug;
use std::io::{self, ErrorKind, Read};
use std::panic::RefUnwindSafe;
use std::path::{Component, Path, PathBuf};

/// Where `use`, `compare with` and `check` find their files. The library only reads.
///
/// It is held in [`Options::files`](crate::Options::files).
pub trait Files: Debug + Send + Sync + RefUnwindSafe {
    /// What is at a path, if anything.
    fn kind(&self, path: &Path) -> Option<PathKind>;

    /// A file's bytes. They come as a stream, so that reading can stop at the limit of a file's size.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;

    /// What `check` reads for the path `-`.
    fn standard_input(&self) -> io::Result<Box<dyn Read + '_>>;

    /// The files in a folder and its subfolders, by name, each as a path that begins with `folder`.
    /// A file or subfolder whose name begins with `.` or `~` is left out.
    fn files_under(&self, folder: &Path) -> Vec<io::Result<PathBuf>>;

    /// The one absolute path of a file or folder, by whatever path it is reached.
    fn canonical(&self, path: &Path) -> io::Result<PathBuf>;
}

/// What a path leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PathKind {
    /// An ordinary file.
    File,
    /// A folder.
    Folder,
    /// Anything else, such as a pipe.
    Other,
}

/// Word and Excel leave `~$` files beside those that are open.
fn is_hidden(name: &OsStr) -> bool {
    name.to_string_lossy().starts_with(['.', '~'])
}

/// The computer's own files and the process's standard input.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl Files for Disk {
    fn kind(&self, path: &Path) -> Option<PathKind> {
        let metadata = std::fs::metadata(path).ok()?;
        if metadata.is_file() {
            Some(PathKind::File)
        } else if metadata.is_dir() {
            Some(PathKind::Folder)
        } else {
            Some(PathKind::Other)
        }
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(std::fs::File::open(path)?))
    }

    fn standard_input(&self) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(io::stdin().lock()))
    }

    fn files_under(&self, folder: &Path) -> Vec<io::Result<PathBuf>> {
        let walk = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter();
        let mut files = Vec::new();
        for entry in walk.filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry.file_name())) {
            match entry {
                Ok(entry) if entry.path().is_file() => files.push(Ok(entry.path().to_owned())),
                Ok(_) => {}
                Err(cause) => files.push(Err(io::Error::other(cause))),
            }
        }
        files
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        path.canonicalize()
    }
}

/// Files held in memory. Relative paths start at the root, and a folder is there if a file is in it.
///
/// ```
/// use std::sync::Arc;
/// use takiltum::{MemoryFiles, Options, Source};
///
/// let mut files = MemoryFiles::default();
/// files.insert("constants.scribe", "let r = 2;05");
/// let mut options = Options::default();
/// options.files = Arc::new(files);
///
/// let script = Source::new("mine", "use \"constants.scribe\"\nexpect igi r = 0;28 48");
/// assert_eq!(takiltum::run(&script, &options)?.failed, 0);
/// # Ok::<(), takiltum::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct MemoryFiles {
    by_path: BTreeMap<PathBuf, Vec<u8>>,
    standard_input: Vec<u8>,
}

impl MemoryFiles {
    /// Adds a file, or replaces the one at this path.
    pub fn insert(&mut self, path: impl AsRef<Path>, contents: impl Into<Vec<u8>>) {
        self.by_path.insert(from_root(path.as_ref()), contents.into());
    }

    /// Takes away the file at this path, if there is one.
    pub fn remove(&mut self, path: impl AsRef<Path>) {
        self.by_path.remove(&from_root(path.as_ref()));
    }

    /// Sets what `check` reads for the path `-`. It is empty at first.
    pub fn set_standard_input(&mut self, contents: impl Into<Vec<u8>>) {
        self.standard_input = contents.into();
    }
}

/// A path from the root, with no `.` or `..` in it.
fn from_root(path: &Path) -> PathBuf {
    let mut absolute = PathBuf::from("/");
    for component in path.components() {
        if component == Component::ParentDir {
            absolute.pop();
        } else if component != Component::CurDir {
            absolute.push(component);
        }
    }
    absolute
}

impl Files for MemoryFiles {
    fn kind(&self, path: &Path) -> Option<PathKind> {
        let path = from_root(path);
        if self.by_path.contains_key(&path) {
            Some(PathKind::File)
        } else if self.by_path.keys().any(|file| file.starts_with(&path)) {
            Some(PathKind::Folder)
        } else {
            None
        }
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        if let Some(bytes) = self.by_path.get(&from_root(path)) {
            Ok(Box::new(bytes.as_slice()))
        } else if self.kind(path) == Some(PathKind::Folder) {
            Err(ErrorKind::IsADirectory.into())
        } else {
            Err(ErrorKind::NotFound.into())
        }
    }

    fn standard_input(&self) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(self.standard_input.as_slice()))
    }

    fn files_under(&self, folder: &Path) -> Vec<io::Result<PathBuf>> {
        let absolute = from_root(folder);
        let mut files = Vec::new();
        for file in self.by_path.keys() {
            if let Ok(inside) = file.strip_prefix(&absolute)
                && !inside.iter().any(is_hidden)
            {
                files.push(Ok(folder.join(inside)));
            }
        }
        files
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(from_root(path))
    }
}
