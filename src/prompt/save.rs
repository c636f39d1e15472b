//! `:save`, which writes the entries as a script, or their report in the format of the file's ending.

use std::path::{Path, PathBuf};

use super::state::Prompt;
use super::terminal::Terminal;
use crate::input::{Error, Result};
use crate::number::Notation;
use crate::render::{self, Format, Style};

impl<T: Terminal> Prompt<T> {
    pub(super) fn save(&mut self, path: &Path) -> Result<()> {
        let ending = path.extension().unwrap_or_default().to_string_lossy();
        let format = Format::named(&ending);
        if format.is_some() || ending.eq_ignore_ascii_case("svg") {
            return self.save_report(path, format);
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let script = self.session.script(folder)?;
        let is_named_as_script = ending.is_empty() || ending.eq_ignore_ascii_case("scribe");
        let what = if is_named_as_script { "" } else { " as a script; `:help` lists the endings of reports" };
        self.write(path, &script, &[], &format!("Saved {}{what}.", path.display()))
    }

    /// With no format it is the one figure, as SVG.
    fn save_report(&mut self, path: &Path, format: Option<Format>) -> Result<()> {
        let title = path.file_stem().unwrap_or_default().to_string_lossy();
        let has_workings = format == Some(Format::Html);
        let session = &self.session;
        let report = match self.search.clone() {
            Some(search) => {
                self.terminal.watch(search, &|search| session.report(&title, Some(search), has_workings))?
            }
            None => session.report(&title, None, has_workings)?,
        };
        let text = match format {
            Some(format) => render::render(&report, format, Style { colour: false, ..self.style }),
            None => render::lone_svg(&report, self.style.notation).map_err(|_| {
                Error::new(format!("SVG holds one figure, and these lines draw {}", report.figures().len()))
                    .with_hint(format!("`:save {}` holds any number", path.with_extension("html").display()))
            })?,
        };
        if format == Some(Format::Latex) && self.style.notation == Notation::Cuneiform {
            self.terminal.complain(&Error::warning("pdflatex has no cuneiform, so the numbers are in digits"));
        }
        let script = path.with_extension("scribe");
        let saved = format!(
            "Saved the report as {}. To keep the lines that you typed, `:save {}`.",
            path.display(),
            script.display()
        );
        self.write(path, &text, &report.inputs, &saved)
    }

    fn write(&mut self, path: &Path, text: &str, inputs: &[PathBuf], saved: &str) -> Result<()> {
        let is_saved = self.terminal.save(path, text, inputs)?;
        self.say(if is_saved { saved } else { "Not saved." });
        Ok(())
    }
}
