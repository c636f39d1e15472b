//! Holds the bundled programs, tablets and data, and finds them by name.

use include_dir::{Dir, File, include_dir};

use crate::input::{Source, nearest};
use crate::report::{Block, Entry, Report, Table};

static PROGRAMS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/programs");
static TABLETS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/tablets");

/// The folders of programs, each with its heading, in the order in which they are listed.
pub const TOPICS: &[(&str, &str)] = &[
    ("reconstructions", "Reconstructions"),
    ("errors", "Errors"),
    ("figures", "Figures"),
    ("mathematics", "The surrounding mathematics"),
    ("measures", "Measures"),
];

pub(crate) const PRELUDE: &str = include_str!("../../programs/prelude.scribe");
pub(crate) const KINDS_FILE: &str = "kinds.scribe";
pub(crate) const KINDS: &str = include_str!("../../programs/kinds.scribe");

/// The bundled rates of slips, as a file that [`Options::rates`](crate::Options::rates) could name.
pub const RATES: &str = include_str!("../../data/rates.txt");

pub(crate) const VOCABULARY: &str = include_str!("../../data/vocabulary.txt");

/// The bundled files of data, by name. A user's own may replace or extend each.
pub const DATA: &[(&str, &str)] =
    &[("rates.txt", RATES), ("measures.txt", crate::measure::BUNDLED), ("vocabulary.txt", VOCABULARY)];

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
        let name = file.path().file_stem()?.to_str()?;
        let topic = file.path().parent()?.to_str()?;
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

/// The name and the title of each bundled system of measures, the default first.
pub fn measures() -> impl Iterator<Item = (&'static str, &'static str)> {
    crate::measure::bundled_systems().iter().map(|system| (system.name.as_str(), system.title.as_str()))
}

/// The bundled program of this name, which may have its folder before it.
pub fn program(name: &str) -> Option<Bundled> {
    let name = name.strip_suffix(".scribe").unwrap_or(name).to_lowercase();
    programs().find(|program| name == program.name || name == format!("{}/{}", program.topic, program.name))
}

/// The bundled program whose name is nearest to a misspelt one, if any is near.
pub fn nearest_program(name: &str) -> Option<&'static str> {
    nearest(name, programs().map(|program| program.name))
}

/// A report that lists the programs by topic, and the tablets.
pub fn list() -> Report {
    let mut report = Report { title: "Bundled programs and tablets".into(), ..Report::default() };
    report.colophon.command += " list";
    for &(topic, heading) in TOPICS {
        report.output.push(Block::Heading(heading.into()));
        report.output.push(summaries("program", programs().filter(|program| program.topic == topic)));
    }
    report.output.push(Block::Heading("Tablets".into()));
    report.output.push(summaries("tablet", tablets()));
    report
}

/// A table of names, under this column heading, and of what each is.
fn summaries(column: &str, listed: impl Iterator<Item = Bundled>) -> Block {
    let mut rows = Vec::new();
    for bundled in listed {
        rows.push(vec![Entry::Text(bundled.name.into()), Entry::Text(bundled.summary().into())]);
    }
    Block::Table(Table { columns: vec![column.into(), "what it is".into()], rows })
}
