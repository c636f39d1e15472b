//! Standard output and standard error: buffering, colour, closed pipes, progress and Ctrl-C.

use std::io::{ErrorKind, IsTerminal, Write};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use miette::{GraphicalReportHandler, GraphicalTheme};
use takiltum::render::TextWriter;
use takiltum::report::Block;
use takiltum::{Error, Interrupt, Report, Search};

use super::status;

/// Output to a pipe or a file is written in pieces of this many bytes.
const BUFFER_BYTES: usize = 1 << 16;

/// A search that ends sooner shows no progress bar.
const PROGRESS_DELAY: Duration = Duration::from_millis(400);

/// Held while a file is being written.
static WRITING: Mutex<()> = Mutex::new(());

pub struct Console {
    pending: String,
    is_terminal: bool,
}

/// Whether a stream may have colours. See no-color.org.
pub fn has_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Text with nothing in it that a terminal would obey, or that would turn the line round.
pub fn harmless(text: &str) -> String {
    Error::new(text).message().into()
}

impl Console {
    pub fn new() -> Console {
        Console { pending: String::new(), is_terminal: std::io::stdout().is_terminal() }
    }

    pub fn print(&mut self, text: &str) {
        self.pending.push_str(text);
        self.flush();
    }

    pub fn block(&mut self, writer: &mut TextWriter, block: &Block, report: &Report) {
        writer.write(block, report, &mut self.pending);
        if self.is_terminal || self.pending.len() >= BUFFER_BYTES {
            self.flush();
        }
    }

    pub fn flush(&mut self) {
        let mut out = std::io::stdout().lock();
        match out.write_all(self.pending.as_bytes()).and_then(|()| out.flush()) {
            Ok(()) => self.pending.clear(),
            // The reader has all that it wants.
            Err(cause) if cause.kind() == ErrorKind::BrokenPipe => std::process::exit(status::DONE.into()),
            Err(cause) => {
                let _ = writeln!(std::io::stderr(), "cannot write the output: {cause}");
                std::process::exit(status::BAD_INPUT.into());
            }
        }
    }

    /// Writes an error or a warning to standard error, after the output so far.
    pub fn complain(&mut self, error: &Error) {
        self.flush();
        let stderr = std::io::stderr();
        let theme = if has_colour(&stderr) { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
        // A break inside a number would make two of it, so lines are left whole.
        let handler = GraphicalReportHandler::new_themed(theme).with_context_lines(1).with_wrap_lines(false);
        let mut text = String::new();
        if handler.render_report(&mut text, error).is_err() {
            text = format!("{error}\n");
        }
        let _ = stderr.lock().write_all(text.as_bytes());
    }
}

/// Makes Ctrl-C raise the flag. A second one, before the flag is lowered, ends the program.
pub fn catch_interrupt(interrupt: &Interrupt) {
    let interrupt = interrupt.clone();
    // If no handler can be set, Ctrl-C just ends the program.
    let _ = ctrlc::set_handler(move || {
        if interrupt.is_raised() {
            end_by_interrupt();
        }
        interrupt.raise();
    });
}

/// Ends the program, once no file is half written.
fn end_by_interrupt() {
    let _writing = WRITING.lock();
    std::process::exit(status::INTERRUPTED.into());
}

/// Does some writing to its end, even if Ctrl-C comes meanwhile, so that no draft is left behind.
pub fn without_interruption<T>(write: impl FnOnce() -> T) -> T {
    let _writing = WRITING.lock();
    // This fails if `catch_interrupt` has set a handler, and that one waits too.
    let _ = ctrlc::set_handler(end_by_interrupt);
    write()
}

/// Does a search, with a progress bar if it takes long and standard error is a terminal.
pub fn with_progress<T>(mut search: Search, work: impl FnOnce(&Search) -> T) -> T {
    // With stacks this large, no thread has to borrow more. They cost nothing until they are used.
    let _ = rayon::ThreadPoolBuilder::new().stack_size(16 << 20).build_global();
    let progress = Arc::new(SearchProgress { started: Instant::now(), bar: OnceLock::new() });
    if std::io::stderr().is_terminal() {
        let progress = progress.clone();
        search.progress = Some(Arc::new(move |done, total| progress.advance(done, total)));
    }
    let result = work(&search);
    if let Some(bar) = progress.bar.get() {
        bar.finish_and_clear();
    }
    result
}

struct SearchProgress {
    started: Instant,
    bar: OnceLock<ProgressBar>,
}

impl SearchProgress {
    fn advance(&self, done: u64, total: u64) {
        if self.started.elapsed() > PROGRESS_DELAY {
            let bar = self.bar.get_or_init(|| ProgressBar::new(total).with_style(progress_style()));
            bar.set_length(total);
            bar.set_position(done);
        }
    }
}

fn progress_style() -> ProgressStyle {
    ProgressStyle::with_template("searching {wide_bar} {percent}%  (Ctrl-C gives what has been found)")
        .unwrap_or_else(|_| ProgressStyle::default_bar())
}
