//! The command's arguments.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use takiltum::render::Format;
use takiltum::{Limits, Notation, Options, Search, Spelling};

const EXAMPLES: &str = "\
Examples:
  takiltum                                   try things out at a prompt
  takiltum run plimpton322                   rebuild the tablet, and find its errors
  takiltum run row2                          four accounts of its worst error, side by side
  takiltum eval 'igi 1 04'                   one value
  takiltum explain plimpton322 --row 9       search for the slips behind an error
  takiltum explain '3 12 01 for 16 05 * 5'   the same for one number, with no script
  takiltum weigh plimpton322 pq              which procedure the errors favour
  takiltum check table.atf                   recompute a transliteration
  takiltum transcribe problem.atf            turn a worked problem into a script
  takiltum measure '1 kuš 2 šu-si'           a measure in every unit, and its floating number
  takiltum restore '[...] 26 40' --places 6  the regular numbers that fit a fragment
  takiltum run plimpton322 -o report.html    a page to read, print or hand out

Exit status: 0 when the work was done, 1 when an `expect` failed, 2 for bad input.";

/// Exact sexagesimal arithmetic, scribal procedures, and the search for a scribe's slips.
///
/// With no command it opens a prompt, or runs the script that is piped in.
#[derive(Parser)]
#[command(name = "takiltum", version, after_help = EXAMPLES, max_term_width = 100)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// How numbers are spelt, and how `1.30` and `3,4` are read
    #[arg(long, global = true, ignore_case = true)]
    notation: Option<NotationName>,

    /// Show each row's working, in a script that ends in a comparison
    #[arg(long, global = true)]
    working: bool,

    /// Set out each long product as a stack of partial products
    #[arg(long, global = true)]
    partials: bool,

    /// Take the rates of slips from this file; `takiltum list rates.txt` prints the bundled one
    #[arg(long, global = true, value_name = "FILE")]
    rates: Option<PathBuf>,

    /// The system of measures: old-babylonian, ur-iii, sargonic, sargonic-240, fara, lagash, neo-babylonian, or a file
    #[arg(long, global = true, value_name = "SYSTEM")]
    measures: Option<String>,

    /// How measures are printed
    #[arg(long, global = true, ignore_case = true)]
    units: Option<SpellingName>,

    #[command(flatten)]
    pub output: OutputFlags,

    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a script
    #[command(
        after_help = "Examples:\n  takiltum run plimpton322 --working\n  takiltum run mine.scribe --output mine.tex"
    )]
    Run {
        /// A file, `-` for standard input, or a bundled program's name
        script: PathBuf,
    },
    /// Print the value of an expression
    #[command(after_help = "Examples:\n  takiltum eval 'igi 1 04'\n  takiltum eval '1 / 7' --notation commas")]
    Eval {
        /// Such as '(2;15 - igi 2;15) / 2'
        #[arg(allow_hyphen_values = true)]
        expression: String,
        /// The rest of an expression that was typed without quotation marks
        #[arg(hide = true)]
        rest: Vec<String>,
    },
    /// List the bundled programs and tablets, or print one
    #[command(
        after_help = "Examples:\n  takiltum list\n  takiltum list gillings > mine.scribe\n  takiltum list plimpton322.csv"
    )]
    List {
        /// A program to print, a tablet with `.csv` after its name, `rates.txt`, `measures.txt` or `vocabulary.txt`
        name: Option<String>,
    },
    /// Search for the slips behind each finding of a script, or behind one wrong number
    #[command(
        after_help = "Examples:\n  takiltum explain plimpton322\n  takiltum explain plimpton322 --row 2 --column III --best 10\n  takiltum explain '3 12 01 for 16 05 * 5'"
    )]
    Explain {
        /// A script that ends in `compare with`: a file, `-`, or a bundled program's name. Or a question: what is on the
        /// clay, `for`, and an expression for what should be there
        script: PathBuf,
        /// The rest of a question that was typed without quotation marks
        #[arg(hide = true)]
        rest: Vec<String>,
        #[command(flatten)]
        search: SearchFlags,
    },
    /// Weigh procedures for one tablet by how well each accounts for its errors
    #[command(
        after_help = "Examples:\n  takiltum weigh plimpton322 pq\n  takiltum weigh mine.scribe yours.scribe --column III"
    )]
    Weigh {
        /// Two or more scripts that end in `compare with` the same tablet: files, or bundled programs' names
        #[arg(required = true)]
        scripts: Vec<PathBuf>,
        #[command(flatten)]
        search: SearchFlags,
    },
    /// Fit the rates of slips to the errors of real texts, and print them as a file for `--rates`
    #[command(after_help = "Examples:\n  takiltum fit corpus/ --output rates.txt\n  takiltum fit corpus/ --trial")]
    Fit {
        /// Whatever `check` reads, and scripts that end in `compare with`
        #[arg(required = true)]
        files: Vec<PathBuf>,
        /// Leave out each tablet in turn, and report how surprising its errors then are
        #[arg(long)]
        trial: bool,
        /// Take only the errors that an editor marks
        #[arg(long)]
        marked: bool,
        #[command(flatten)]
        additions: Additions,
    },
    /// Recompute the tables, measures and worked problems of transliterations
    #[command(
        after_help = "Examples:\n  takiltum check table.atf --explain\n  takiltum check corpus/ --output findings.csv"
    )]
    Check {
        /// ATF, Oracc JSON, CSV, TSV, xlsx or plain text; folders of them; `-` for standard input
        #[arg(required = true)]
        files: Vec<PathBuf>,
        #[command(flatten)]
        additions: Additions,
        /// Search for the slips behind each finding
        #[arg(long, default_value_if("slips", clap::builder::ArgPredicate::IsPresent, "true"))]
        explain: bool,
        #[command(flatten)]
        search: SearchFlags,
    },
    /// Write the worked problems or the tables of a transliteration as a script
    #[command(
        after_help = "Examples:\n  takiltum transcribe problems.atf --output problems.scribe\n  takiltum transcribe problems.atf --row 'obverse i 5'"
    )]
    Transcribe {
        /// Whatever `check` reads
        #[arg(required = true)]
        files: Vec<PathBuf>,
        /// Only the problem or table that has this line
        #[arg(long)]
        row: Option<String>,
        #[command(flatten)]
        additions: Additions,
    },
    /// Convert a measure, or list the measures that a floating number can stand for
    #[command(
        after_help = "Examples:\n  takiltum measure '1 kuš 2 šu-si'\n  takiltum measure '45 sar of volume'\n  takiltum measure '7 30'"
    )]
    Measure {
        /// A measure or a floating number
        #[arg(required = true, value_name = "MEASURE")]
        parts: Vec<String>,
    },
    /// List the regular numbers that fit a fragment, with their reciprocals
    #[command(after_help = "Examples:\n  takiltum restore '[...] 26 40' --places 6\n  takiltum restore '1 x 45'")]
    Restore {
        /// `[...]` is a break, and `x` is one lost place
        fragment: String,
        /// The most places that the number may have
        #[arg(long, default_value_t = 6, value_parser = clap::value_parser!(u32).range(1..))]
        places: u32,
    },
    /// Print a script that makes a shell complete this command's words
    #[command(after_help = "Example:\n  source <(takiltum completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// What a user adds to what `check` knows.
#[derive(Args)]
pub struct Additions {
    /// A script with further kinds of table
    #[arg(long, value_name = "SCRIPT")]
    pub kinds: Vec<PathBuf>,
    /// A file with further words of worked problems; `takiltum list vocabulary.txt` prints the bundled one
    #[arg(long, value_name = "FILE")]
    pub vocabulary: Vec<PathBuf>,
}

#[derive(Args)]
pub struct SearchFlags {
    /// The most slips in one account [default: 2]
    #[arg(long, value_name = "N")]
    slips: Option<usize>,
    /// Only the findings in this row
    #[arg(long)]
    row: Option<String>,
    /// Only the findings in this column
    #[arg(long)]
    column: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct OutputFlags {
    /// The report's format [default: from the output's ending, or text]
    #[arg(long, global = true, ignore_case = true)]
    pub format: Option<FormatName>,
    /// Write the report to a file
    #[arg(long, short, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write each figure to this folder, as SVG
    #[arg(long, global = true, value_name = "FOLDER")]
    pub figures: Option<PathBuf>,
    /// How many explanations of each finding to show
    #[arg(long, global = true, value_name = "N", default_value_t = 3)]
    pub best: usize,
    /// Count each explanation's chance, which is slow, and print it with its cost
    #[arg(long, global = true)]
    pub chance: bool,
    /// Tell each working in sentences, as a translation would
    #[arg(long, global = true)]
    pub words: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
struct LimitFlags {
    /// A file's size, in megabytes
    #[arg(long, global = true, value_name = "MB", default_value_t = Limits::default().file_megabytes)]
    max_file_size: u64,
    /// The steps of a run
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().steps)]
    max_steps: u64,
    /// The places of a number
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().places)]
    max_places: u64,
    /// The items of a list
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().items)]
    max_items: u64,
    /// How deep calls may go
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().call_depth)]
    max_call_depth: u64,
    /// The runs of a search
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().search_runs)]
    max_search: u64,
    /// The lines and cells that a report holds
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().report_lines)]
    max_report: u64,
}

#[derive(Clone, Copy, ValueEnum)]
enum NotationName {
    Spaces,
    Commas,
    Colons,
    Dots,
    Cuneiform,
    Degrees,
}

#[derive(Clone, Copy, ValueEnum)]
enum SpellingName {
    Unicode,
    Ascii,
    Cuneiform,
    Metric,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum FormatName {
    #[value(alias = "txt")]
    Text,
    Json,
    Csv,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    #[value(alias = "htm")]
    Html,
    Svg,
}

impl FormatName {
    /// `None` for SVG, which holds a figure and not a report.
    pub fn format(self) -> Option<Format> {
        match self {
            FormatName::Text => Some(Format::Text),
            FormatName::Json => Some(Format::Json),
            FormatName::Csv => Some(Format::Csv),
            FormatName::Markdown => Some(Format::Markdown),
            FormatName::Latex => Some(Format::Latex),
            FormatName::Html => Some(Format::Html),
            FormatName::Svg => None,
        }
    }
}

impl Arguments {
    pub fn notation(&self) -> Option<Notation> {
        Some(match self.notation? {
            NotationName::Spaces => Notation::Spaces,
            NotationName::Commas => Notation::Commas,
            NotationName::Colons => Notation::Colons,
            NotationName::Dots => Notation::Dots,
            NotationName::Cuneiform => Notation::Cuneiform,
            NotationName::Degrees => Notation::Degrees,
        })
    }

    /// The files of rates and of measures, where flags name them.
    pub fn flagged_files(&self) -> Vec<PathBuf> {
        self.rates.iter().cloned().chain(self.measures.iter().map(PathBuf::from)).collect()
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.notation = self.notation();
        // A search tells the workings of its explanations, and needs no others.
        let tells_rows = (self.output.words || self.partials) && !matches!(self.command, Some(Command::Explain { .. }));
        options.working = self.working || tells_rows;
        options.partials = self.partials;
        options.rates.clone_from(&self.rates);
        options.measures.clone_from(&self.measures);
        options.spelling = match self.units {
            None | Some(SpellingName::Unicode) => Spelling::Unicode,
            Some(SpellingName::Ascii) => Spelling::Ascii,
            Some(SpellingName::Cuneiform) => Spelling::Cuneiform,
            Some(SpellingName::Metric) => Spelling::Metric,
        };
        options.counts_chance = self.output.chance;
        options.limits = self.limits.limits();
        options
    }
}

impl LimitFlags {
    fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.file_megabytes = self.max_file_size;
        limits.steps = self.max_steps;
        limits.places = self.max_places;
        limits.items = self.max_items;
        limits.call_depth = self.max_call_depth;
        limits.search_runs = self.max_search;
        limits.report_lines = self.max_report;
        limits
    }
}

impl SearchFlags {
    pub fn search(&self) -> Search {
        let mut search = Search::default();
        if let Some(slips) = self.slips {
            search.slips = slips;
        }
        search.row = self.row.clone();
        search.column = self.column.clone();
        search
    }
}
