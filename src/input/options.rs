//! What a caller may set for a run, and the limits that keep every run finite.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::files::{Disk, Files};

/// How deep brackets, blocks, lists and `use` may nest. No honest script comes near it.
pub(crate) const MAX_NESTING: usize = 100;

/// How many operations one expression may chain or nest.
pub(crate) const MAX_EXPRESSION_DEPTH: usize = 500;

/// The limits that honest work could meet. The command raises each with a flag.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// The size of an input file, and of a workbook once unpacked.
    pub file_megabytes: u64,
    /// Statements, calls and list items; arithmetic on long numbers counts as several steps.
    pub steps: u64,
    /// The places of one number.
    pub places: u64,
    /// The items of one list, with those of the lists inside it.
    pub items: u64,
    /// How deep procedures and functions may call one another.
    pub call_depth: u64,
    /// The runs that a search for slips is estimated to need.
    pub search_runs: u64,
    /// The lines and cells that a report may hold at one time.
    pub report_lines: u64,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            file_megabytes: 32,
            steps: 60_000_000,
            places: 250_000,
            items: 5_000_000,
            call_depth: 2_000,
            search_runs: 20_000_000_000,
            report_lines: 1_000_000,
        }
    }
}

/// A flag that stops a computation from another thread, such as a Ctrl-C handler's.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Asks the computation to stop.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lowers the flag, for the next computation.
    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Whether a stop has been asked for.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How the places of a number are parted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `1;24 51 10`
    #[default]
    Spaces,
    /// `1;24,51,10`
    Commas,
    /// `1;24:51:10`
    Colons,
    /// `1;24.51.10`
    Dots,
    /// `𒁹;𒎙𒐉 𒐐𒁹 𒌋`
    Cuneiform,
    /// `1°24´51´´10´´´`, after Thureau-Dangin and Høyrup
    Degrees,
}

/// How a measure is printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spelling {
    /// `1 kuš₃ 2 šu-si`
    #[default]
    Unicode,
    /// `1 kusz3 2 szu-si`
    Ascii,
    /// In signs.
    Cuneiform,
    /// `about 53.3 cm`
    Metric,
}

/// The settings of a run, a check or a search. Start from the default and set what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Settles spellings that have two readings. With `None` they are refused.
    pub notation: Option<Notation>,
    /// Keeps each row's working in a script that ends in a comparison.
    pub working: bool,
    /// Sets out each product of two numbers of several places as a stack of partial products.
    pub partials: bool,
    /// A file of rates for the kinds of slip, as [`fit`](crate::fit) writes one. With `None` the bundled ones hold.
    pub rates: Option<std::path::PathBuf>,
    /// Counts the chance of each explanation that a search finds, which is slow. Otherwise it may be estimated.
    pub counts_chance: bool,
    /// The system of measures: a bundled one's name, or a file's path. With `None` it is the Old Babylonian.
    pub measures: Option<String>,
    /// How measures are printed.
    pub spelling: Spelling,
    /// The limits of the work.
    pub limits: Limits,
    /// Stops the work when raised.
    pub interrupt: Interrupt,
    /// Where `use`, `compare with` and `check` find their files. The default is the [`Disk`].
    pub files: Arc<dyn Files>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            notation: None,
            working: false,
            partials: false,
            rates: None,
            counts_chance: false,
            measures: None,
            spelling: Spelling::default(),
            limits: Limits::default(),
            interrupt: Interrupt::default(),
            files: Arc::new(Disk),
        }
    }
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Notation] =
        &[Notation::Spaces, Notation::Commas, Notation::Colons, Notation::Dots, Notation::Cuneiform, Notation::Degrees];

    /// What the command's flag and the page's settings call it.
    pub fn name(self) -> &'static str {
        match self {
            Notation::Spaces => "spaces",
            Notation::Commas => "commas",
            Notation::Dots => "dots",
            Notation::Colons => "colons",
            Notation::Cuneiform => "cuneiform",
            Notation::Degrees => "degrees",
        }
    }

    /// The notation of this name, in any letter case.
    pub fn named(name: &str) -> Option<Notation> {
        Notation::ALL.iter().copied().find(|notation| notation.name().eq_ignore_ascii_case(name))
    }
}
