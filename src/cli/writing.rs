//! Writes a file whole or not at all, and never over an input or over a user's own work.

use std::io::Write;
use std::path::{Path, PathBuf};

use same_file::Handle;
use takiltum::{Error, Result};

use super::console::without_interruption;

/// How the last line begins in a file that is written to be edited. A checksum of the other lines follows.
const SEAL: &str = "# Checksum, by which `--output` knows that this is unedited: ";

/// The endings of files that are somebody's work, and that no report has.
const OWN_WORK: [&str; 4] = ["scribe", "atf", "xlsx", "tsv"];

pub fn cannot_write(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot write {}: {cause}", path.display()))
}

/// The error of the system's own refusal, in plain words.
pub fn refused(path: &Path, cause: &std::io::Error) -> Error {
    if cause.kind() != std::io::ErrorKind::NotFound {
        return cannot_write(path, cause.kind());
    }
    let folder = std::path::absolute(folder_of(path)).unwrap_or_else(|_| folder_of(path).into());
    cannot_write(path, format!("there is no folder {}", folder.display()))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn require_folder(file: &Path) -> Result<()> {
    let folder = folder_of(file);
    if folder.is_dir() { Ok(()) } else { Err(cannot_write(file, format!("there is no folder {}", folder.display()))) }
}

/// Writes beside the file and then renames, so that a failure leaves what was there.
fn write_whole(path: &Path, text: &str) -> Result<()> {
    let fail = |cause: std::io::Error| refused(path, &cause);
    let existing = std::fs::metadata(path).ok();
    if let Some(existing) = &existing {
        // A device or a pipe cannot be replaced.
        if !existing.is_file() {
            return std::fs::write(path, text).map_err(fail);
        }
        if existing.permissions().readonly() {
            return Err(cannot_write(path, "it is read-only"));
        }
    }
    let real = path.canonicalize().unwrap_or_else(|_| path.into());
    let create = |draft: &Path| std::fs::File::create_new(draft);
    let mut draft = tempfile::Builder::new().make_in(folder_of(&real), create).map_err(fail)?;
    draft.write_all(text.as_bytes()).map_err(fail)?;
    draft.as_file().sync_all().map_err(fail)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions()).map_err(fail)?;
    }
    draft.persist(real).map_err(|failure| fail(failure.error))?;
    Ok(())
}

pub fn refuse_input(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    let is_input = inputs.iter().any(|input| same_file::is_same_file(input, path).unwrap_or(false));
    if is_input || is_standard_input(path) {
        return Err(cannot_write(path, "it is one of this run's inputs").with_hint("choose another name"));
    }
    Ok(())
}

pub fn write_unless_input(path: &Path, text: &str, inputs: &[PathBuf]) -> Result<()> {
    refuse_input(path, inputs)?;
    without_interruption(|| write_whole(path, text))
}

fn is_standard_input(path: &Path) -> bool {
    if !path.is_file() {
        return false;
    }
    let Ok(input) = Handle::stdin() else { return false };
    Handle::from_path(path).is_ok_and(|file| file == input)
}

/// Refuses to put a report in place of a script or a transliteration.
pub fn refuse_own_work(path: &Path) -> Result<()> {
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if OWN_WORK.contains(&ending.as_str()) && path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0) {
        return Err(cannot_write(path, format!("a report would take the place of this .{ending} file"))
            .with_hint("choose another name"));
    }
    Ok(())
}

/// The same for any ends of lines, which an editor may change unasked.
fn checksum(text: &str) -> String {
    let lines: Vec<&str> = text.trim_start_matches('\u{FEFF}').trim_end().lines().collect();
    format!("{:08x}", crc32fast::hash(lines.join("\n").as_bytes()))
}

/// A text with its checksum as a last line.
pub fn sealed(text: &str) -> String {
    format!("{text}\n{SEAL}{}\n", checksum(text))
}

/// Whether nothing of a user's would be lost if this file gave way to that text.
fn is_replaceable(path: &Path, text: &str) -> bool {
    if !path.is_file() {
        return true;
    }
    let Ok(old) = std::fs::read_to_string(path) else { return false };
    match old.rsplit_once(SEAL) {
        Some((body, seal)) => seal.trim() == checksum(body),
        None => old.trim().is_empty() || sealed(&old) == text,
    }
}

/// Writes a sealed script or file of rates, which its user may go on to edit. One that has been edited is kept.
pub fn write_editable(path: &Path, text: &str, inputs: &[PathBuf]) -> Result<()> {
    refuse_input(path, inputs)?;
    if !is_replaceable(path, text) {
        return Err(cannot_write(path, "it has been edited, or was written by something else")
            .with_hint("choose another name, or delete the file first"));
    }
    write_unless_input(path, text, inputs)
}
