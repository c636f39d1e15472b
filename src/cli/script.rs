//! Finds the script that a user names.

use std::path::Path;

use takiltum::{Limits, Result, Source, bundled};

/// A path, `-`, or a bundled program's name. A file comes before a program of its name.
pub fn open_script(name: &Path, limits: &Limits) -> Result<Source> {
    if name == Path::new("-") {
        return Source::read("standard input", std::io::stdin().lock(), limits);
    }
    if let Some(program) = name.to_str().and_then(bundled::program)
        && !name.is_file()
    {
        return Ok(program.source());
    }
    if name.exists() {
        return Source::open(name, limits);
    }
    let with_ending = name.with_added_extension("scribe");
    if with_ending.is_file() {
        return Source::open(&with_ending, limits);
    }
    Source::open(name, limits).map_err(|error| error.with_hint(missing_script_hint(name)))
}

fn missing_script_hint(name: &Path) -> String {
    match bundled::nearest_program(&name.to_string_lossy()) {
        Some(near) => format!("did you mean the bundled program `{near}`?"),
        None => "`takiltum list` names the bundled programs".into(),
    }
}
