//! What a prompt needs of whatever shows it.

use std::path::{Path, PathBuf};

use crate::explain::Search;
use crate::input::{Error, Result};
use crate::report::Report;

/// Where a [`Prompt`](crate::Prompt) sends its answers.
pub trait Terminal {
    /// Shows some lines, each with its line end.
    fn print(&mut self, text: &str);

    /// Shows an error or a warning.
    fn complain(&mut self, error: &Error);

    /// Is given a block that was typed a line at a time, so that it can be recalled whole.
    fn remember(&mut self, block: &str);

    /// Has a search done, to which it may add a way to show progress.
    fn watch(&mut self, search: Search, work: &dyn Fn(&Search) -> Result<Report>) -> Result<Report>;

    /// Writes a file, but never over one of the inputs. It gives `false` if the user would rather not.
    fn save(&mut self, path: &Path, text: &str, inputs: &[PathBuf]) -> Result<bool>;
}
