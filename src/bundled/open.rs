//! Finds the script that a user names.

use std::path::Path;

use super::programs;
use crate::input::{
    Files, Options, PathKind, Remedy, Result, STANDARD_INPUT, Source, Wording, missing_file, read_standard_input,
};

/// Opens a path, `-`, or a bundled program's name. A file comes before a program of its name, and its ending
/// `.scribe` may be left out.
pub fn open_script(name: &Path, options: &Options) -> Result<Source> {
    let (files, limits) = (&*options.files, &options.limits);
    if name == Path::new("-") {
        return Source::read(STANDARD_INPUT, read_standard_input(files, limits)?.as_slice(), limits);
    }
    if let Some(program) = name.to_str().and_then(programs::program)
        && files.kind(name) != Some(PathKind::File)
    {
        return Ok(program.source());
    }
    if files.kind(name).is_some() {
        return Source::open_in(files, name, limits);
    }
    let with_ending = name.with_added_extension("scribe");
    if files.kind(&with_ending) == Some(PathKind::File) {
        return Source::open_in(files, &with_ending, limits);
    }
    Source::open_in(files, name, limits).map_err(|error| error.advising(missing_script_hint(name, files)))
}

fn missing_script_hint(name: &Path, files: &dyn Files) -> Wording {
    match programs::nearest_program(&name.to_string_lossy()) {
        Some(near) => format!("did you mean the bundled program `{near}`?").into(),
        None if name.is_relative() => Wording::from(missing_file(files, name)).and("; ").and(Remedy::ListPrograms),
        None => Remedy::ListPrograms.into(),
    }
}
