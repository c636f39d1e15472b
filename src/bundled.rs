//! The programs and tablets that are compiled into the binary.

use include_dir::{Dir, File, include_dir};

use crate::source::Source;

static PROGRAMS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/programs");
static TABLETS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/tablets");

pub(crate) const PRELUDE: &str = include_str!("../programs/prelude.scribe");
pub(crate) const KINDS: &str = include_str!("../programs/kinds.scribe");

/// A bundled program or tablet.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Bundled {
    /// The name that `run` or `compare with` takes.
    pub name: &'static str,
    /// The folder that it stands in.
    pub topic: &'static str,
    /// Its whole text.
    pub text: &'static str,
}

impl Bundled {
    fn of(file: &'static File<'static>) -> Option<Bundled> {
        let (name, topic) = (file.path().file_stem()?.to_str()?, file.path().parent()?.to_str()?);
        Some(Bundled { name, topic, text: file.contents_utf8()? })
    }

    /// Its first line, which says what it is.
    pub fn summary(&self) -> &'static str {
        self.text.lines().next().unwrap_or("").trim_start_matches(['#', ' '])
    }

    /// The program, ready to run.
    pub fn source(&self) -> Source {
        Source::new(self.name, self.text)
    }
}

/// Every bundled program, by topic and name.
pub fn programs() -> impl Iterator<Item = Bundled> {
    PROGRAMS.dirs().flat_map(Dir::files).filter_map(Bundled::of)
}

/// Every bundled tablet.
pub fn tablets() -> impl Iterator<Item = Bundled> {
    TABLETS.files().filter_map(Bundled::of)
}

/// The bundled program of this name, which may have its folder before it.
pub fn program(name: &str) -> Option<Bundled> {
    let name = name.strip_suffix(".scribe").unwrap_or(name).to_lowercase();
    programs().find(|program| name == program.name || name == format!("{}/{}", program.topic, program.name))
}
