//! The one place where files become text, however they were saved.

use std::io::Read;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, MACINTOSH, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::options::Limits;

/// A script's text, with the name that errors call it by.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    path: Option<PathBuf>,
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
        Source { name: name.into(), text: tidy(text), path: None }
    }

    /// Reads a script. Paths in it are relative to its folder.
    pub fn open(path: &Path, limits: &Limits) -> Result<Source> {
        let name = path.display().to_string();
        let text = decode(&read_file(path, limits)?, &name)?.text;
        Ok(Source { name, text, path: Some(path.to_owned()) })
    }

    /// Reads a script from a stream, such as standard input.
    pub fn read(name: &str, input: impl Read, limits: &Limits) -> Result<Source> {
        Ok(Source::new(name, &decode(&read_limited(input, name, limits)?, name)?.text))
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

    /// The file that it was read from.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Where a path written in this script leads.
    pub(crate) fn resolve(&self, written: &str) -> PathBuf {
        self.path().and_then(Path::parent).unwrap_or(Path::new("")).join(written)
    }
}

pub(crate) fn read_file(path: &Path, limits: &Limits) -> Result<Vec<u8>> {
    let name = path.display().to_string();
    let file = std::fs::File::open(path).map_err(|cause| unreadable(&name, &cause))?;
    read_limited(file, &name, limits)
}

pub(crate) fn read_limited(input: impl Read, name: &str, limits: &Limits) -> Result<Vec<u8>> {
    // Spans are 32 bits wide, which caps a raised limit.
    let most = limits.file_megabytes.min(1024) << 20;
    let mut bytes = Vec::new();
    input.take(most + 1).read_to_end(&mut bytes).map_err(|cause| unreadable(name, &cause))?;
    if bytes.len() as u64 > most {
        return Err(Error::new(format!("{name} is past the limit of {} MB for a file", most >> 20))
            .with_hint("raise it with `--max-file-size`"));
    }
    Ok(bytes)
}

fn unreadable(name: &str, cause: &std::io::Error) -> Error {
    let cause = match cause.kind() {
        std::io::ErrorKind::NotFound => "there is no such file".into(),
        std::io::ErrorKind::IsADirectory => "it is a folder".into(),
        other => other.to_string(),
    };
    Error::new(format!("cannot read {name}: {cause}"))
}

pub(crate) struct Decoded {
    pub text: String,
    /// The code page that was assumed, where the file is not Unicode. It affects letters alone.
    pub assumed: Option<&'static str>,
}

pub(crate) fn decode(bytes: &[u8], name: &str) -> Result<Decoded> {
    let zeros = |offset: usize| bytes.iter().take(2000).skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let half = bytes.len().min(2000) / 2;
    let utf32 = |word: fn([u8; 4]) -> u32| -> String {
        let letter = |bytes: &[u8; 4]| char::from_u32(word(*bytes)).unwrap_or('\0');
        bytes.as_chunks::<4>().0.iter().map(letter).collect()
    };
    let mut assumed = None;
    let text = match Encoding::for_bom(bytes) {
        _ if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) => utf32(u32::from_le_bytes),
        _ if bytes.starts_with(&[0, 0, 0xFE, 0xFF]) => utf32(u32::from_be_bytes),
        Some((encoding, _)) => encoding.decode(bytes).0.into_owned(),
        None if zeros(1) > half / 2 => UTF_16LE.decode(bytes).0.into_owned(),
        None if zeros(0) > half / 2 => UTF_16BE.decode(bytes).0.into_owned(),
        None => str::from_utf8(bytes).map(str::to_owned).unwrap_or_else(|_| {
            // Byte CA between two digits is the Macintosh's no-break space, and Ê on Windows.
            let mac = bytes.windows(3).any(|w| w[1] == 0xCA && w[0].is_ascii_digit() && w[2].is_ascii_digit());
            let encoding = if mac { MACINTOSH } else { WINDOWS_1252 };
            assumed = Some(encoding.name());
            encoding.decode(bytes).0.into_owned()
        }),
    };
    let text = text.trim_end_matches(['\0', '\u{1A}']);
    if text.contains('\0') || text.starts_with("{\\rtf") || text.starts_with("%PDF") {
        return Err(Error::new(format!("{name} is not a plain text file")).with_hint("save it as plain text, in UTF-8"));
    }
    Ok(Decoded { text: tidy(text), assumed })
}

/// One kind of line end and of digit, and none of the marks that have no width and no meaning.
fn tidy(text: &str) -> String {
    if text.is_ascii() && !text.contains(['\r', '\u{C}']) {
        return text.into();
    }
    let narrow = |letter: char| {
        if ('０'..='９').contains(&letter) { char::from(b'0' + (letter as u32 - '０' as u32) as u8) } else { letter }
    };
    let text: String = text.chars().map(narrow).collect();
    text.replace("\r\n", "\n")
        .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}', '\u{C}'], "\n")
        .replace(['\u{FEFF}', '\u{200B}', '\u{2060}', '\u{AD}', '\u{200E}', '\u{200F}'], "")
}
