//! The prompt's state, and what it does with lines of the language.

use super::terminal::Terminal;
use super::trial::RowInHand;
use crate::explain::Search;
use crate::input::{Error, Options, Result, Source};
use crate::render::{Style, TextWriter};
use crate::report::{Block, Line, Report, Working};
use crate::session::Session;

/// What errors call a line that was typed.
pub(super) const TYPED: &str = "your line";

/// The prompt of the command and of the workbench. Give it lines with [`Prompt::take`].
pub struct Prompt<T> {
    pub(super) terminal: T,
    pub(super) options: Options,
    pub(super) style: Style,
    pub(super) session: Session,
    /// The lines so far of an entry that is not finished.
    pub(super) pending: String,
    pub(super) hypothesis: Option<RowInHand>,
    /// The last hypothesis that was typed, if nothing has been compared since.
    pub(super) ended: Option<RowInHand>,
    /// The last search of the last comparison, which a saved report repeats.
    pub(super) search: Option<Search>,
    /// What `:reset` put aside, which `:undo` brings back.
    pub(super) earlier: Vec<Session>,
}

impl<T: Terminal> Prompt<T> {
    /// A prompt at which nothing has been typed.
    pub fn new(terminal: T, options: Options, style: Style) -> Prompt<T> {
        let session = Session::new(options.clone());
        Prompt {
            terminal,
            options,
            style,
            session,
            pending: String::new(),
            hypothesis: None,
            ended: None,
            search: None,
            earlier: Vec::new(),
        }
    }

    /// What it sends its answers to.
    pub fn terminal(&mut self) -> &mut T {
        &mut self.terminal
    }

    /// What stands before the next line: it shows an unfinished block, or an open hypothesis.
    pub fn sign(&self) -> &'static str {
        if !self.pending.is_empty() {
            "… "
        } else if self.hypothesis.is_some() {
            "hypothesis> "
        } else {
            "> "
        }
    }

    /// Forgets the lines of a block that has not been ended.
    pub fn drop_unfinished(&mut self) {
        self.pending.clear();
    }

    /// Prints a line that may quote the user's own text.
    pub(super) fn say(&mut self, line: &str) {
        self.terminal.print(&format!("{}\n", Error::new(line).message()));
    }

    /// Takes a line, which may finish an entry or leave it pending.
    pub(super) fn take_line(&mut self, line: &str) -> Result<()> {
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
            self.terminal.remember(&entry);
            self.pending.clear();
        }
        self.take_entry(entry)
    }

    /// Takes an entry to which no more lines will be added.
    pub(super) fn take_entry(&mut self, entry: String) -> Result<()> {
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

    pub(super) fn enter(&mut self, entry: Source) -> Result<()> {
        let mut report = Report::default();
        let mut writer = TextWriter::new(self.style);
        let last_line = self.session.working().lines.last().cloned();
        let is_typed = entry.name() == TYPED;
        let mut has_printed = false;
        let show = |block: &Block, report: &Report| {
            has_printed = true;
            if let Block::Comparison(_) = block {
                self.search = None;
                self.ended = None;
            }
            let shortened = new_line_alone(block, last_line.as_ref()).filter(|_| !self.style.words);
            print_block(&mut self.terminal, &mut writer, shortened.as_ref().unwrap_or(block), report);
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
        if report.has_probability() {
            self.session.sign(&mut report, None);
            let mut text = String::new();
            writer.sign(&report, &mut text);
            self.terminal.print(&text);
        }
        for error in report.warnings.iter().chain(&report.failures) {
            self.terminal.complain(error);
        }
        result
    }

    pub(super) fn show(&mut self, blocks: &[Block], report: &Report) {
        let mut writer = TextWriter::new(self.style);
        for block in blocks {
            print_block(&mut self.terminal, &mut writer, block, report);
        }
    }

    /// Runs a hypothesis as far as it goes, shows how it stands, and keeps it open if it works.
    pub(super) fn try_hypothesis(&mut self, mut hypothesis: RowInHand) -> Result<()> {
        let mut report = Report::default();
        self.session.enter_typed(hypothesis.source(&self.session.answer_name()), &mut report, |_, _| false)?;
        if let Some(run) = report.hypotheses.last() {
            hypothesis.record(run);
            if run.done.is_empty() && run.cells.is_empty() {
                report.output.retain(|block| !matches!(block, Block::Hypothesis(_)));
            }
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
            self.say(&hint);
        }
        self.hypothesis = Some(hypothesis);
        Ok(())
    }

    /// A hypothesis that has copied nothing has no verdict, and is dropped.
    fn end_hypothesis(&mut self, hypothesis: &RowInHand) -> Result<()> {
        let mut report = Report::default();
        self.session.enter_typed(hypothesis.source(&self.session.answer_name()), &mut report, |_, _| true)?;
        self.hypothesis = None;
        self.ended = Some(hypothesis.clone());
        if let Some(judged) = report.hypotheses.last()
            && !judged.cells.is_empty()
        {
            self.terminal.print(&format!("Kept, with the verdict: {}.\n", judged.verdict.word()));
        } else {
            self.session.undo();
            self.terminal.print("Dropped, since it copies nothing.\n");
        }
        Ok(())
    }
}

fn print_block(terminal: &mut impl Terminal, writer: &mut TextWriter, block: &Block, report: &Report) {
    let mut text = String::new();
    writer.write(block, report, &mut text);
    terminal.print(&text);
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
