//! The prompt.

mod commands;
mod editor;

use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};
use takiltum::render::{Style, TextWriter};
use takiltum::report::Block;
use takiltum::{Error, Options, Report, Result, Session, Source};

use super::console::{self, Console};
use editor::Helper;

/// What errors call a line that was typed.
const TYPED: &str = "your line";

/// A hypothesis that is being tried a line at a time. It is run afresh after each.
#[derive(Clone)]
struct Draft {
    opener: String,
    lines: Vec<String>,
}

impl Draft {
    fn text(&self) -> String {
        let body: String =
            self.lines.iter().flat_map(|entry| entry.lines()).map(|line| format!("    {line}\n")).collect();
        format!("{}\n{body}end", self.opener)
    }
}

struct Repl<'c> {
    console: &'c mut Console,
    editor: Editor<Helper, FileHistory>,
    options: Options,
    style: Style,
    session: Session,
    draft: Option<Draft>,
    /// What `:reset` put aside, which `:undo` brings back.
    earlier: Vec<Session>,
}

fn history_file() -> Option<PathBuf> {
    let folder = || Some(dirs::state_dir().or_else(dirs::data_local_dir)?.join("takiltum").join("history"));
    let file = std::env::var_os("TAKILTUM_HISTORY").map(PathBuf::from).or_else(folder)?;
    std::fs::create_dir_all(file.parent()?).ok().map(|()| file)
}

pub fn run(options: Options, style: Style, console: &mut Console) -> Result<()> {
    let fail = |cause: ReadlineError| Error::new(format!("cannot read from the terminal: {cause}"));
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(5000).map_err(fail)?.build();
    let mut editor = Editor::with_config(config).map_err(fail)?;
    let history = history_file();
    // There is no history before the first line, and the prompt works without one.
    let _ = history.as_ref().map(|file| editor.load_history(file));
    console::catch_interrupt(&options.interrupt);
    console.print(concat!("Takiltum ", env!("CARGO_PKG_VERSION"), ". Try `igi 1 04`, or `:help`. Ctrl-D leaves.\n"));
    let mut repl = Repl {
        console,
        editor,
        session: Session::new(options.clone()),
        options,
        style,
        draft: None,
        earlier: Vec::new(),
    };
    let mut pending = String::new();
    loop {
        repl.editor.set_helper(Some(Helper::new(repl.session.names(), style.colour)));
        let prompt = match (&repl.draft, pending.is_empty()) {
            (_, false) => "… ",
            (Some(_), _) => "hypothesis> ",
            (None, _) => "> ",
        };
        let line = match repl.editor.readline(prompt) {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => {
                pending.clear();
                continue;
            }
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(cause)) if cause.kind() == std::io::ErrorKind::InvalidData => {
                repl.console.complain(&Error::new("that line is not in UTF-8"));
                continue;
            }
            Err(cause) => return Err(fail(cause)),
        };
        let _ = repl.editor.add_history_entry(&line);
        let _ = history.as_ref().map(|file| repl.editor.append_history(file));
        repl.options.interrupt.clear();
        let result = match line.trim().strip_prefix(':') {
            Some("quit" | "exit" | "q") => return Ok(()),
            Some(command) => repl.command(command),
            None => repl.line(&line, &mut pending),
        };
        result.unwrap_or_else(|error| repl.console.complain(&error));
    }
}

impl Repl<'_> {
    /// Takes a line, which may finish an entry or leave it pending.
    fn line(&mut self, line: &str, pending: &mut String) -> Result<()> {
        let entry = format!("{pending}{line}");
        if self.session.is_unfinished(&entry) {
            *pending = entry + "\n";
            return Ok(());
        }
        // A slip of the finger in a block's line loses that line alone.
        if !pending.is_empty()
            && let Some(error) = self.session.misspelling(&entry)
        {
            return Err(error);
        }
        // A block is recalled whole, so one that fails can be mended and need not be typed again.
        if !std::mem::take(pending).is_empty() {
            let _ = self.editor.add_history_entry(&entry);
        }
        match self.draft.clone() {
            _ if entry.trim().is_empty() => Ok(()),
            Some(draft) if entry.trim().eq_ignore_ascii_case("end") => self.keep(&draft),
            Some(mut draft) => {
                draft.lines.push(entry);
                self.try_draft(draft)
            }
            None => self.enter(Source::new(TYPED, &entry)),
        }
    }

    fn enter(&mut self, entry: Source) -> Result<()> {
        let (mut report, mut writer) = (Report::default(), TextWriter::new(self.style));
        let (console, last_line) = (&mut *self.console, self.session.working().lines.last().cloned());
        let result = self.session.enter(entry, &mut report, |block, report| match block {
            // One step prints its new line alone.
            Block::Working(working)
                if working.lines.len() == 2
                    && last_line.as_ref().is_some_and(|last| last.values == working.lines[0].values) =>
            {
                let mut new = working.clone();
                new.lines.remove(0);
                console.block(&mut writer, &Block::Working(new), report)
            }
            _ => console.block(&mut writer, block, report),
        });
        report.warnings.iter().chain(&report.failures).for_each(|warning| console.complain(warning));
        result
    }

    /// Runs a hypothesis as far as it goes, shows how it stands, and makes it the draft if it works.
    fn try_draft(&mut self, draft: Draft) -> Result<()> {
        let mut report = Report::default();
        self.session.enter(Source::new("the hypothesis", &draft.text()), &mut report, |_, _| false)?;
        if draft.lines.is_empty() {
            report.output = self.session.row_at_issue().map(Block::Table).into_iter().collect();
        }
        self.session.undo();
        self.show(&report.output, &report);
        self.draft = Some(draft);
        Ok(())
    }

    /// Ends a hypothesis. One that has copied nothing has no verdict, and is dropped.
    fn keep(&mut self, draft: &Draft) -> Result<()> {
        let mut report = Report::default();
        self.session.enter(Source::new("the hypothesis", &draft.text()), &mut report, |_, _| true)?;
        self.draft = None;
        match report.hypotheses.last().filter(|hypothesis| !hypothesis.cells.is_empty()) {
            Some(hypothesis) => {
                self.console.print(&format!("Kept, with the verdict: {}.\n", hypothesis.verdict.word()))
            }
            None => {
                self.session.undo();
                self.console.print("Dropped, since it copies nothing.\n");
            }
        }
        Ok(())
    }
}
