//! Finds the system of measures that is asked for: a bundled one, or the first in a user's file.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use super::build::build;
use super::file::{Draft, drafts};
use super::system::System;
use crate::input::{Error, Options, Result, Source};

pub(crate) const BUNDLED: &str = include_str!("../../data/measures.txt");

static SOURCE: LazyLock<Source> = LazyLock::new(|| Source::new("measures.txt", BUNDLED));

static DRAFTS: LazyLock<Vec<Draft<'static>>> = LazyLock::new(|| drafts(&SOURCE, &[]).expect("the bundled units read"));

static SYSTEMS: LazyLock<Vec<Arc<System>>> =
    LazyLock::new(|| DRAFTS.iter().map(|draft| Arc::new(build(draft).expect("the bundled units agree"))).collect());

/// The default comes first.
pub(crate) fn bundled_systems() -> &'static [Arc<System>] {
    &SYSTEMS
}

/// The system of this name, or else of the file at this path in a folder. With no name, that of the options.
pub(crate) fn choose(name: Option<&str>, folder: &Path, options: &Options) -> Result<Arc<System>> {
    let name = name.or(options.measures.as_deref()).unwrap_or(DRAFTS[0].name);
    let mut system = match SYSTEMS.iter().find(|system| system.name.eq_ignore_ascii_case(name)) {
        Some(system) => system.clone(),
        None => Arc::new(open(&folder.join(name), options)?),
    };
    if system.spelling != options.spelling {
        Arc::make_mut(&mut system).spelling = options.spelling;
    }
    Ok(system)
}

fn open(path: &Path, options: &Options) -> Result<System> {
    if options.files.kind(path).is_none() {
        let names: Vec<&str> = DRAFTS.iter().map(|draft| draft.name).collect();
        return Err(Error::new(format!("`{}` is neither a system of measures nor a file", path.display()))
            .with_hint(format!("the systems are {}", names.join(", "))));
    }
    let source = Source::open_in(&*options.files, path, &options.limits)?;
    let draft = &drafts(&source, &DRAFTS)?[0];
    let mut system = build(draft)?;
    let file = path.file_name().unwrap_or_default().to_string_lossy();
    system.title = draft.title.map_or(format!("those of {file}"), |title| format!("{title}, from {file}"));
    system.name = source.name().into();
    system.is_bundled = false;
    Ok(system)
}
