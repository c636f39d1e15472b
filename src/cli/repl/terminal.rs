//! Gives the prompt's answers to the console, and its files to the disk.

use std::path::{Path, PathBuf};

use takiltum::{Error, Report, Result, Search, Terminal};

use super::editor::LineEditor;
use crate::cli::console::{self, Console};
use crate::cli::writing::{require_folder, write_unless_input};

pub struct LineTerminal<'c> {
    pub console: &'c mut Console,
    pub editor: LineEditor,
}

impl Terminal for LineTerminal<'_> {
    fn print(&mut self, text: &str) {
        self.console.print(text);
    }

    fn complain(&mut self, error: &Error) {
        self.console.complain(error);
    }

    fn remember(&mut self, block: &str) {
        let _ = self.editor.add_history_entry(block);
    }

    fn watch(&mut self, search: Search, work: &dyn Fn(&Search) -> Result<Report>) -> Result<Report> {
        console::with_progress(search, work)
    }

    /// Asks before a file is overwritten.
    fn save(&mut self, path: &Path, text: &str, inputs: &[PathBuf]) -> Result<bool> {
        require_folder(path)?;
        if path.exists() {
            let question = console::harmless(&format!("{} exists. Overwrite it? (y/n) ", path.display()));
            let answer = self.editor.readline(&question).unwrap_or_default();
            if !matches!(answer.trim().to_lowercase().as_str(), "y" | "yes") {
                return Ok(false);
            }
        }
        write_unless_input(path, text, inputs)?;
        Ok(true)
    }
}
