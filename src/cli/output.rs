//! Where a report goes. A file is written whole or not at all, and never over an input.

use std::io::Write;
use std::path::{Path, PathBuf};

use same_file::Handle;
use takiltum::render::{self, Format, Style, TextWriter};
use takiltum::report::{Block, Figure};
use takiltum::{Error, Notation, Report, Result};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::arguments::OutputFlags;
use super::console::{Console, harmless, has_colour};

pub struct Destination {
    /// `None` is a single figure, as SVG.
    pub format: Option<Format>,
    pub style: Style,
    file: Option<PathBuf>,
    figures: Option<PathBuf>,
}

fn cannot_write(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot write {}: {cause}", path.display()))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn require_folder(file: &Path) -> Result<()> {
    let folder = folder_of(file);
    if folder.is_dir() { Ok(()) } else { Err(cannot_write(file, format!("there is no folder {}", folder.display()))) }
}

/// Writes beside the file and then renames, so that a failure leaves what was there.
fn write_whole(path: &Path, text: &str) -> Result<()> {
    let fail = |cause: std::io::Error| cannot_write(path, cause.kind());
    let existing = std::fs::metadata(path).ok();
    if let Some(existing) = &existing {
        // A device or a pipe cannot be replaced.
        if !existing.is_file() {
            return std::fs::write(path, text).map_err(fail);
        }
        if existing.permissions().readonly() {
            return Err(cannot_write(path, "it is read-only"));
        }
    }
    let real = path.canonicalize().unwrap_or_else(|_| path.into());
    let create = |draft: &Path| std::fs::File::create_new(draft);
    let mut draft = tempfile::Builder::new().make_in(folder_of(&real), create).map_err(fail)?;
    draft.write_all(text.as_bytes()).map_err(fail)?;
    draft.as_file().sync_all().map_err(fail)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions()).map_err(fail)?;
    }
    draft.persist(real).map_err(|failure| fail(failure.error))?;
    Ok(())
}

pub fn write_unless_input(path: &Path, text: &str, inputs: &[PathBuf]) -> Result<()> {
    let is_input = inputs.iter().any(|input| same_file::is_same_file(input, path).unwrap_or(false));
    if is_input || is_standard_input(path) {
        return Err(cannot_write(path, "it is one of this run's inputs").with_hint("choose another name"));
    }
    write_whole(path, text)
}

fn is_standard_input(path: &Path) -> bool {
    if !path.is_file() {
        return false;
    }
    let Ok(input) = Handle::stdin() else { return false };
    Handle::from_path(path).is_ok_and(|file| file == input)
}

/// `None` for SVG.
fn format_from_ending(file: &Path) -> Result<Option<Format>> {
    let ending = file.extension().and_then(|ending| ending.to_str()).unwrap_or("");
    let format = Format::named(ending);
    if format.is_none() && !ending.eq_ignore_ascii_case("svg") {
        return Err(Error::new(format!("the name {} does not say which format to write", file.display()))
            .with_hint("end it in .txt, .json, .csv, .md, .tex, .html or .svg, or give `--format`"));
    }
    Ok(format)
}

/// The text of the blocks that streaming left in the report. A figure that was left goes to its folder instead.
fn rest_of_text(report: &Report, mut writer: TextWriter) -> String {
    let mut text = String::new();
    for block in &report.output {
        if !matches!(block, Block::Figure(_)) {
            writer.write(block, report, &mut text);
        }
    }
    writer.finish(report, &mut text);
    text
}

/// A figure's file has as many whole words of its title as fit in so many bytes.
const LONGEST_FILE_NAME: usize = 100;

/// A file's name from a figure's title, which cannot lead out of its folder.
fn file_name(index: usize, figure: &Figure) -> String {
    let title: String = figure.title.to_lowercase().nfc().filter(|letter| !"'’ʼʾʿ".contains(*letter)).collect();
    let mut name = String::new();
    for word in title.split(|letter: char| !letter.is_alphanumeric() && !is_combining_mark(letter)) {
        if name.len() + word.len() > LONGEST_FILE_NAME {
            break;
        }
        if !word.is_empty() {
            name.push('-');
            name += word;
        }
    }
    format!("{}{}.svg", index + 1, if name.is_empty() { "-figure" } else { &name })
}

impl Destination {
    pub fn of(output: &OutputFlags, notation: Option<Notation>) -> Result<Destination> {
        let file = output.output.clone().filter(|file| file != Path::new("-"));
        let format = match (output.format, &file) {
            (Some(name), _) => name.format(),
            (None, Some(file)) => format_from_ending(file)?,
            (None, None) => Some(Format::Text),
        };
        if let Some(file) = &file {
            require_folder(file)?;
        }
        let mut style = Style::default();
        style.notation = notation.unwrap_or_default();
        style.best = output.best;
        style.chance = output.chance;
        style.words = output.words;
        style.colour = file.is_none() && has_colour(&std::io::stdout());
        Ok(Destination { format, style, file, figures: output.figures.clone() })
    }

    fn streams_text(&self) -> bool {
        self.format == Some(Format::Text) && self.file.is_none()
    }

    /// Whether a block can be written at once.
    pub fn streams(&self, block: &Block) -> bool {
        let goes_to_folder = self.figures.is_some() && matches!(block, Block::Figure(_));
        self.streams_text() && !goes_to_folder
    }

    /// Writes what has not been streamed. `writer` is the one that did the streaming.
    pub fn deliver(&self, report: &Report, writer: Option<TextWriter>, console: &mut Console) -> Result<()> {
        let text = match writer {
            Some(writer) if self.streams_text() => rest_of_text(report, writer),
            _ => self.render(report)?,
        };
        if self.format == Some(Format::Latex) && self.style.notation == Notation::Cuneiform {
            console.complain(&Error::new("pdflatex has no cuneiform, so the numbers are in digits").into_warning());
        }
        match &self.file {
            Some(file) => write_unless_input(file, &text, &report.inputs)?,
            None => console.print(&text),
        }
        if let Some(folder) = &self.figures {
            self.write_figures(folder, report, console)?;
        }
        Ok(())
    }

    fn render(&self, report: &Report) -> Result<String> {
        match self.format {
            Some(format) => Ok(render::render(report, format, self.style)),
            None => render::lone_svg(report, self.style.notation)
                .map_err(|error| error.with_hint("`--figures FOLDER` writes any number")),
        }
    }

    fn write_figures(&self, folder: &Path, report: &Report, console: &mut Console) -> Result<()> {
        let figures = report.figures();
        if figures.is_empty() {
            console.complain(&Error::new("this draws no figure, so none was written").into_warning());
        }
        for (index, figure) in figures.into_iter().enumerate() {
            let path = folder.join(file_name(index, figure));
            std::fs::create_dir_all(folder).map_err(|cause| cannot_write(folder, cause.kind()))?;
            write_unless_input(&path, &render::svg(figure, self.style.notation), &report.inputs)?;
            let _ = writeln!(std::io::stderr(), "{}", harmless(&format!("wrote {}", path.display())));
        }
        Ok(())
    }
}
