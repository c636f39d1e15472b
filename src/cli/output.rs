//! Where a report goes. A file is written whole or not at all, and never over an input.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use takiltum::render::{self, Format, Style, TextWriter};
use takiltum::report::{Block, Figure};
use takiltum::{Error, Notation, Report, Result};

use super::arguments::{Form, Output};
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

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes beside the file and then renames, so that a failure leaves what was there.
pub fn write_whole(path: &Path, text: &str) -> Result<()> {
    let fail = |cause: std::io::Error| cannot_write(path, cause.kind());
    let (real, existing) = (path.canonicalize().unwrap_or_else(|_| path.into()), std::fs::metadata(path).ok());
    // A device or a pipe cannot be replaced.
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return std::fs::write(path, text).map_err(fail);
    }
    if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
        return Err(cannot_write(path, "it is read-only"));
    }
    let create = |draft: &Path| std::fs::File::create_new(draft);
    let mut draft = tempfile::Builder::new().make_in(folder_of(&real), create).map_err(fail)?;
    draft.write_all(text.as_bytes()).and_then(|()| draft.as_file().sync_all()).map_err(fail)?;
    existing.map(|existing| draft.as_file().set_permissions(existing.permissions())).transpose().map_err(fail)?;
    draft.persist(real).map(drop).map_err(|failure| fail(failure.error))
}

fn write_unless_input(path: &Path, text: &str, report: &Report) -> Result<()> {
    let is_input = |input: &PathBuf| same_file::is_same_file(input, path).unwrap_or(false);
    let is_stdin = || {
        path.is_file()
            && same_file::Handle::stdin()
                .ok()
                .is_some_and(|stdin| same_file::Handle::from_path(path).is_ok_and(|file| file == stdin))
    };
    if report.inputs.iter().any(is_input) || is_stdin() {
        return Err(cannot_write(path, "it is one of this run's inputs").with_hint("choose another name"));
    }
    write_whole(path, text)
}

/// A file's name from a figure's title, which cannot lead out of its folder.
fn file_name(index: usize, figure: &Figure) -> String {
    let title = figure.title.to_lowercase();
    let words: Vec<&str> = title
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty() && word.len() < 20)
        .take(8)
        .collect();
    format!("{}-{}.svg", index + 1, if words.is_empty() { "figure".into() } else { words.join("-") })
}

impl Destination {
    pub fn of(output: &Output, notation: Option<Notation>) -> Result<Destination> {
        let file = output.output.clone().filter(|file| file != Path::new("-"));
        let by_ending = |file: &PathBuf| {
            let form = file.extension().and_then(|ending| Form::from_str(ending.to_str()?, true).ok());
            form.ok_or_else(|| {
                Error::new(format!("the name {} does not say which format to write", file.display()))
                    .with_hint("end it in .txt, .json, .csv, .md, .tex, .html or .svg, or give `--format`")
            })
        };
        let form = output.format.map(Ok).or(file.as_ref().map(by_ending)).transpose()?.unwrap_or(Form::Text);
        if let Some(file) = file.as_ref().filter(|file| !folder_of(file).is_dir()) {
            return Err(cannot_write(file, format!("there is no folder {}", folder_of(file).display())));
        }
        let mut style = Style::default();
        (style.notation, style.best) = (notation.unwrap_or_default(), output.best);
        style.colour = file.is_none() && has_colour(&std::io::stdout());
        let format = [Format::Text, Format::Json, Format::Csv, Format::Markdown, Format::Latex, Format::Html]
            .get(form as usize)
            .copied();
        Ok(Destination { format, style, file, figures: output.figures.clone() })
    }

    /// Whether a block can be written at once.
    pub fn streams(&self, block: &Block) -> bool {
        self.format == Some(Format::Text)
            && self.file.is_none()
            && !(self.figures.is_some() && matches!(block, Block::Figure(_)))
    }

    /// Writes what has not been streamed. `writer` is the one that did the streaming.
    pub fn deliver(&self, report: &Report, writer: Option<TextWriter>, console: &mut Console) -> Result<()> {
        let figures: Vec<&Figure> = report
            .output
            .iter()
            .filter_map(|block| if let Block::Figure(figure) = block { Some(figure) } else { None })
            .collect();
        let text = match (self.format, writer.filter(|_| self.file.is_none()), &figures[..]) {
            (Some(Format::Text), Some(mut writer), _) => {
                let mut text = String::new();
                report
                    .output
                    .iter()
                    .filter(|block| !matches!(block, Block::Figure(_)))
                    .for_each(|block| writer.write(block, report, &mut text));
                text
            }
            (Some(format), ..) => render::render(report, format, self.style),
            (None, _, [figure]) => render::svg(figure, self.style.notation),
            (None, ..) => {
                return Err(Error::new(format!("SVG holds one figure, and this draws {}", figures.len()))
                    .with_hint("`--figures FOLDER` writes any number"));
            }
        };
        if self.format == Some(Format::Latex) && self.style.notation == Notation::Cuneiform {
            console.complain(&Error::new("pdflatex has no cuneiform, so the numbers are in digits").into_warning());
        }
        match &self.file {
            Some(file) => write_unless_input(file, &text, report)?,
            None => console.print(&text),
        }
        let Some(folder) = &self.figures else { return Ok(()) };
        if figures.is_empty() {
            console.complain(&Error::new("this draws no figure, so none was written").into_warning());
        }
        for (index, figure) in figures.into_iter().enumerate() {
            let path = folder.join(file_name(index, figure));
            std::fs::create_dir_all(folder).map_err(|cause| cannot_write(folder, cause.kind()))?;
            write_unless_input(&path, &render::svg(figure, self.style.notation), report)?;
            let _ = writeln!(std::io::stderr(), "{}", harmless(&format!("wrote {}", path.display())));
        }
        Ok(())
    }
}
