//! `:save`, which writes the entries as a script, or their report in the format of the file's ending.

use std::path::Path;

use takiltum::render::Format;
use takiltum::report::Block;
use takiltum::{Error, Result};

use super::prompt::Prompt;
use crate::cli::arguments::OutputFlags;
use crate::cli::console;
use crate::cli::output::{Destination, folder_of, format_from_ending, write_whole};

impl Prompt<'_> {
    pub fn save(&mut self, path: &Path) -> Result<()> {
        if format_from_ending(path).is_ok() {
            return self.save_report(path);
        }
        let script = self.session.script(folder_of(path))?;
        if self.may_write(path) {
            write_whole(path, &script)?;
            self.console.say(&format!("Saved {}.", path.display()));
        }
        Ok(())
    }

    fn save_report(&mut self, path: &Path) -> Result<()> {
        let flags = OutputFlags {
            format: None,
            output: Some(path.into()),
            figures: None,
            best: self.style.best,
            chance: self.style.chance,
            words: self.style.words,
        };
        let destination = Destination::of(&flags, Some(self.style.notation))?;
        let title = path.file_stem().unwrap_or_default().to_string_lossy();
        let has_workings = destination.format == Some(Format::Html);
        let report = match self.search.clone() {
            Some(search) => {
                console::with_progress(search, |search| self.session.report(&title, Some(search), has_workings))?
            }
            None => self.session.report(&title, None, has_workings)?,
        };
        let figures = report.output.iter().filter(|block| matches!(block, Block::Figure(_))).count();
        if destination.format.is_none() && figures != 1 {
            return Err(Error::new(format!("SVG holds one figure, and these lines draw {figures}"))
                .with_hint(format!("`:save {}` holds any number", path.with_extension("html").display())));
        }
        if self.may_write(path) {
            destination.deliver(&report, None, self.console)?;
            let script = path.with_extension("scribe");
            self.console.say(&format!(
                "Saved the report as {}. To keep the lines that you typed, `:save {}`.",
                path.display(),
                script.display()
            ));
        }
        Ok(())
    }

    /// Asks before a file is overwritten.
    fn may_write(&mut self, path: &Path) -> bool {
        if !path.exists() {
            return true;
        }
        let question = console::harmless(&format!("{} exists. Overwrite it? (y/n) ", path.display()));
        let answer = self.editor.readline(&question).unwrap_or_default();
        let is_allowed = matches!(answer.trim().to_lowercase().as_str(), "y" | "yes");
        if !is_allowed {
            self.console.print("Not saved.\n");
        }
        is_allowed
    }
}
