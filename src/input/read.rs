//! Reads a file or a stream whole, within the limit of a file's size.

use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::error::{Error, Result};
use super::files::Files;
use super::options::Limits;
use super::remedy::{Limit, Remedy};

/// What errors and reports call the path `-`.
pub(crate) const STANDARD_INPUT: &str = "standard input";

/// Spans are 32 bits wide, which caps a raised limit.
const MAX_MEGABYTES: u64 = 1024;

pub(crate) fn read_file(files: &dyn Files, path: &Path, limits: &Limits) -> Result<Vec<u8>> {
    let name = path.display().to_string();
    let file = files.open(path).map_err(|cause| match cause.kind() {
        ErrorKind::NotFound => {
            Error::new(format!("cannot read {name}: there is no such file")).advising(missing_file(files, path))
        }
        _ => unreadable(&name, &cause),
    })?;
    read_stream(file, &name, limits)
}

/// The remedy for a file that is not there, which says where it was looked for.
pub(crate) fn missing_file(files: &dyn Files, path: &Path) -> Remedy {
    Remedy::SupplyFile(files.canonical(Path::new(".")).ok().filter(|_| path.is_relative()))
}

pub(crate) fn read_standard_input(files: &dyn Files, limits: &Limits) -> Result<Vec<u8>> {
    let stream = files.standard_input().map_err(|cause| unreadable(STANDARD_INPUT, &cause))?;
    read_stream(stream, STANDARD_INPUT, limits)
}

pub(crate) fn read_stream(stream: impl Read, name: &str, limits: &Limits) -> Result<Vec<u8>> {
    let megabytes = limits.file_megabytes.min(MAX_MEGABYTES);
    let most_bytes = megabytes << 20;
    let mut bytes = Vec::new();
    stream.take(most_bytes + 1).read_to_end(&mut bytes).map_err(|cause| unreadable(name, &cause))?;
    if bytes.len() as u64 > most_bytes {
        return Err(Error::new(format!("{name} is past the limit of {megabytes} MB for a file"))
            .advising(Remedy::Raise(Limit::FileSize)));
    }
    Ok(bytes)
}

fn unreadable(name: &str, cause: &io::Error) -> Error {
    let cause = match cause.kind() {
        ErrorKind::IsADirectory => "it is a folder".into(),
        other => other.to_string(),
    };
    Error::new(format!("cannot read {name}: {cause}"))
}
