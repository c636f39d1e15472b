//! Scripts and the stretches of them that errors point at.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::encoding::{decode, tidy};
use super::error::{Error, Result};
use super::files::{Disk, Files};
use super::options::Limits;
use super::read::{read_file, read_stream};
use super::witness::sha256;

/// What errors call the source that is one expression.
pub(crate) const EXPRESSION: &str = "the expression";

/// A script's text, with the name that errors call it by.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    path: Option<PathBuf>,
    came_from: Parentage,
}

/// What a script's text was made from.
#[derive(Clone, Debug)]
enum Parentage {
    /// A caller gave it as it is.
    Text,
    /// It was decoded from bytes that have this SHA-256.
    Bytes(String),
    /// It was written out from its name, which says all that it holds.
    Name,
}

/// A stretch of one source, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub file: u32,
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(file: u32, start: usize, end: usize) -> Span {
        Span { file, start: start as u32, end: end as u32 }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, later: Span) -> Span {
        Span { end: later.end, ..self }
    }
}

impl Source {
    /// A script held in memory. Paths in it are relative to the current folder.
    pub fn new(name: impl Into<String>, text: &str) -> Source {
        Source { name: name.into(), text: tidy(text), path: None, came_from: Parentage::Text }
    }

    /// The script that a question has been made into.
    pub(crate) fn for_question(question: &str, text: &str) -> Source {
        Source { came_from: Parentage::Name, ..Source::new(question, text) }
    }

    /// The SHA-256 of the file or the text that it came from, if there was one.
    pub(crate) fn sha256(&self) -> Option<String> {
        match &self.came_from {
            Parentage::Text => Some(sha256(self.text.as_bytes())),
            Parentage::Bytes(digest) => Some(digest.clone()),
            Parentage::Name => None,
        }
    }

    /// Reads a script from the disk. Paths in it are relative to its folder.
    pub fn open(path: &Path, limits: &Limits) -> Result<Source> {
        Source::open_in(&Disk, path, limits)
    }

    /// As [`Source::open`], among other files than the disk's.
    pub fn open_in(files: &dyn Files, path: &Path, limits: &Limits) -> Result<Source> {
        let name = path.display().to_string();
        let bytes = read_file(files, path, limits)?;
        let text = decode(&bytes, &name)?.text;
        Ok(Source { name, text, path: Some(path.to_owned()), came_from: Parentage::Bytes(sha256(&bytes)) })
    }

    /// Reads a script from a stream, such as standard input.
    pub fn read(name: &str, input: impl Read, limits: &Limits) -> Result<Source> {
        let bytes = read_stream(input, name, limits)?;
        Ok(Source { came_from: Parentage::Bytes(sha256(&bytes)), ..Source::new(name, &decode(&bytes, name)?.text) })
    }

    /// A script that is about to be saved in a folder.
    pub(crate) fn in_folder(name: &str, text: &str, folder: &Path) -> Source {
        Source { path: Some(folder.join(name)), ..Source::new(name, text) }
    }

    /// What errors call this script.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text, with `\n` at the end of its lines.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its first line, if that is a comment with words in it. A line that names an interpreter is passed over.
    pub(crate) fn title(&self) -> Option<&str> {
        let first = self.text.lines().find(|line| !line.starts_with("#!"))?;
        let words = first.trim_start().strip_prefix('#')?.trim_start_matches('#').trim();
        if words.chars().any(char::is_alphanumeric) { Some(words) } else { None }
    }

    /// The file that it was read from.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Where a path written in this script leads.
    pub(crate) fn resolve(&self, written: &str) -> PathBuf {
        self.path().and_then(Path::parent).unwrap_or(Path::new("")).join(written)
    }
}

impl Error {
    /// Points at a place in a script.
    pub(crate) fn at(self, source: &Source, span: Span) -> Error {
        // Whoever asked a question has never seen the script that it was made into.
        if let Parentage::Name = source.came_from {
            return self.with_excerpt("the question", source.name(), 0..source.name().len());
        }
        self.with_excerpt(source.name(), source.text(), span.start()..span.end())
    }
}
