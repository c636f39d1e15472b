//! Where a report goes, and in what format.

use std::io::Write;
use std::path::{Path, PathBuf};

use takiltum::render::{self, Format, Style, TextWriter};
use takiltum::report::{Block, Figure};
use takiltum::{Error, Notation, Report, Result};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::arguments::Arguments;
use super::console::{Console, harmless, has_colour};
use super::writing::{refuse_input, refuse_own_work, refused, require_folder, write_unless_input};

pub struct Destination {
    /// `None` is a single figure, as SVG.
    pub format: Option<Format>,
    pub style: Style,
    file: Option<PathBuf>,
    figures: Option<PathBuf>,
    /// The files that flags name, which are inputs whether or not the report has needed them.
    flagged: Vec<PathBuf>,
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
    pub fn of(arguments: &Arguments) -> Result<Destination> {
        let output = &arguments.output;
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
        style.notation = arguments.notation().unwrap_or_default();
        style.best = output.best;
        style.chance = output.chance;
        style.words = output.words;
        style.colour = file.is_none() && has_colour(&std::io::stdout());
        Ok(Destination { format, style, file, figures: output.figures.clone(), flagged: arguments.flagged_files() })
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
            Some(file) => self.write(file, &text, report)?,
            None => console.print(&text),
        }
        if let Some(folder) = &self.figures {
            self.write_figures(folder, report, console)?;
        }
        Ok(())
    }

    fn write(&self, path: &Path, text: &str, report: &Report) -> Result<()> {
        let inputs = [&report.inputs[..], &self.flagged].concat();
        refuse_input(path, &inputs)?;
        refuse_own_work(path)?;
        write_unless_input(path, text, &inputs)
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
            std::fs::create_dir_all(folder).map_err(|cause| refused(folder, &cause))?;
            self.write(&path, &render::svg(figure, self.style.notation), report)?;
            let _ = writeln!(std::io::stderr(), "{}", harmless(&format!("wrote {}", path.display())));
        }
        Ok(())
    }
}
