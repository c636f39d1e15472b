//! The prompt's state, and what it does with lines of the language.

use takiltum::render::{Style, TextWriter};
use takiltum::report::{Block, Line, Working};
use takiltum::{Options, Report, Result, Search, Session, Source};

use super::editor::{LineEditor, LineHelper};
use super::trial::Trial;
use crate::cli::console::Console;

/// What errors call a line that was typed.
pub const TYPED: &str = "your line";

pub struct Prompt<'c> {
    pub console: &'c mut Console,
    pub editor: LineEditor,
    pub options: Options,
    pub style: Style,
    pub session: Session,
    /// The lines so far of an entry that is not finished.
    pub pending: String,
    pub hypothesis: Option<Trial>,
    /// The last search of the last comparison, which a saved report repeats.
    pub search: Option<Search>,
    /// What `:reset` put aside, which `:undo` brings back.
    pub earlier: Vec<Session>,
}

impl<'c> Prompt<'c> {
    pub fn new(console: &'c mut Console, editor: LineEditor, options: Options, style: Style) -> Prompt<'c> {
        let session = Session::new(options.clone());
        Prompt {
            console,
            editor,
            options,
            style,
            session,
            pending: String::new(),
            hypothesis: None,
            search: None,
            earlier: Vec::new(),
        }
    }

    pub fn read_line(&mut self) -> rustyline::Result<String> {
        self.editor.set_helper(Some(LineHelper::new(self.session.names(), self.style.colour)));
        let sign = if !self.pending.is_empty() {
            "… "
        } else if self.hypothesis.is_some() {
            "hypothesis> "
        } else {
            "> "
        };
        self.editor.readline(sign)
    }

    /// Takes a line, which may finish an entry or leave it pending.
    pub fn take_line(&mut self, line: &str) -> Result<()> {
        let entry = self.session.continued(&format!("{}{line}", self.pending));
        if self.session.is_unfinished(&entry) {
            self.pending = entry + "\n";
            return Ok(());
        }
        if !self.pending.is_empty() {
            // A typing error in a block's line loses that line alone.
            if let Some(error) = self.session.misspelling(&entry) {
                return Err(error);
            }
            // A block is recalled whole, so one that fails can be mended and need not be typed again.
            let _ = self.editor.add_history_entry(&entry);
            self.pending.clear();
        }
        self.take_entry(entry)
    }

    /// Takes an entry to which no more lines will be added.
    pub fn take_entry(&mut self, entry: String) -> Result<()> {
        if entry.trim().is_empty() {
            return Ok(());
        }
        let Some(mut hypothesis) = self.hypothesis.clone() else {
            return self.enter(Source::new(TYPED, &entry));
        };
        if entry.trim().eq_ignore_ascii_case("end") {
            return self.end_hypothesis(&hypothesis);
        }
        hypothesis.add(entry, &self.session);
        self.try_hypothesis(hypothesis)
    }

    pub fn enter(&mut self, entry: Source) -> Result<()> {
        let mut report = Report::default();
        let mut writer = TextWriter::new(self.style);
        let last_line = self.session.working().lines.last().cloned();
        let is_typed = entry.name() == TYPED;
        let mut has_printed = false;
        let show = |block: &Block, report: &Report| {
            has_printed = true;
            if let Block::Comparison(_) = block {
                self.search = None;
            }
            let shortened = new_line_alone(block, last_line.as_ref()).filter(|_| !self.style.words);
            self.console.block(&mut writer, shortened.as_ref().unwrap_or(block), report);
            true
        };
        let result = if is_typed {
            self.session.enter_typed(entry, &mut report, show)
        } else {
            self.session.enter(entry, &mut report, show)
        };
        if let Some(marked) = newly_marked(self.session.working(), last_line.as_ref(), &self.session.answer_name())
            && !has_printed
        {
            self.show(&[marked], &report);
        }
        for error in report.warnings.iter().chain(&report.failures) {
            self.console.complain(error);
        }
        result
    }

    pub fn show(&mut self, blocks: &[Block], report: &Report) {
        let mut writer = TextWriter::new(self.style);
        for block in blocks {
            self.console.block(&mut writer, block, report);
        }
    }

    /// Runs a hypothesis as far as it goes, shows how it stands, and keeps it open if it works.
    pub fn try_hypothesis(&mut self, mut hypothesis: Trial) -> Result<()> {
        let mut report = Report::default();
        self.session.enter_typed(hypothesis.source(&self.session.answer_name()), &mut report, |_, _| false)?;
        if let Some(run) = report.hypotheses.last() {
            hypothesis.record(run);
        }
        let hint = hypothesis.column_hint(&self.session);
        if hypothesis.lines.is_empty() {
            report.output.clear();
            if let Some(row) = self.session.row_at_issue() {
                report.output.push(Block::Table(row));
            }
        }
        self.session.undo();
        self.show(&report.output, &report);
        if let Some(hint) = hint {
            self.console.say(&hint);
        }
        self.hypothesis = Some(hypothesis);
        Ok(())
    }

    /// A hypothesis that has copied nothing has no verdict, and is dropped.
    fn end_hypothesis(&mut self, hypothesis: &Trial) -> Result<()> {
        let mut report = Report::default();
        self.session.enter_typed(hypothesis.source(&self.session.answer_name()), &mut report, |_, _| true)?;
        self.hypothesis = None;
        if let Some(judged) = report.hypotheses.last()
            && !judged.cells.is_empty()
        {
            self.console.print(&format!("Kept, with the verdict: {}.\n", judged.verdict.word()));
        } else {
            self.session.undo();
            self.console.print("Dropped, since it copies nothing.\n");
        }
        Ok(())
    }
}

/// The working of a single step without its first line, if that is the line last shown.
fn new_line_alone(block: &Block, last_line: Option<&Line>) -> Option<Block> {
    let Block::Working(working) = block else { return None };
    if !working.words.is_empty() || working.lines.len() != 2 || working.lines[0].values != last_line?.values {
        return None;
    }
    let mut shortened = working.clone();
    shortened.lines.remove(0);
    Some(Block::Working(shortened))
}

/// The last line by itself, if it has just been given a name or been copied from.
fn newly_marked(working: &Working, earlier: Option<&Line>, answer: &str) -> Option<Block> {
    let (line, earlier) = (working.lines.last()?, earlier?);
    let is_named = line.names != earlier.names && line.names[0].as_deref() != Some(answer);
    if line.values != earlier.values || !is_named && line.copied_to == earlier.copied_to {
        return None;
    }
    let mut alone = Working::default();
    alone.lines.push(line.clone());
    alone.lines[0].asides.clear();
    Some(Block::Working(alone))
}
