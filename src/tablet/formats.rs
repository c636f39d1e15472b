//! Tells which format a file is in, and hands it to that format's reader.
//!
//! A format is one module, and one line in one of the two lists below.

use std::path::Path;

use super::atf::structure as atf;
use super::model::text::{Contents, MeasureReader, Text};
use super::oracc;
use super::sheet::{delimited, xlsx};
use crate::input::{Options, Result, decode};

const BINARY_FORMATS: &[BinaryFormat] = &[
    BinaryFormat { signature: xlsx::SIGNATURE, read: xlsx::read },
    BinaryFormat { signature: xlsx::OLD_SIGNATURE, read: xlsx::refuse_old },
];

/// The first that recognises a file reads it. A file that none recognises is read as delimited cells.
const TEXT_FORMATS: &[TextFormat] = &[
    TextFormat { recognises: oracc::recognises, read: oracc::read },
    TextFormat { recognises: atf::recognises, read: atf::read },
];

struct BinaryFormat {
    /// The bytes with which every such file begins.
    signature: &'static [u8],
    read: ReadFormat<[u8]>,
}

struct TextFormat {
    /// The extension is in lower case, and has no dot.
    recognises: fn(text: &str, extension: &str) -> bool,
    read: ReadFormat<str>,
}

/// Each text that is read starts as a copy of `blank`, which has the file's name and no lines.
type ReadFormat<Input> = fn(input: &Input, blank: &Text, options: &Options) -> Result<Contents>;

/// Reads a file of any format. What it holds tells the format; its name only breaks a tie.
pub(crate) fn read(bytes: &[u8], file: &str, options: &Options) -> Result<Contents> {
    read_with(bytes, file, CellRules::default(), options)
}

/// What the cells of a text may hold beside floating numbers.
#[derive(Default)]
pub(crate) struct CellRules {
    pub measures: Option<MeasureReader>,
    /// Whether numbers have sizes and signs.
    pub is_exact: bool,
}

/// The same, for a text that is to be compared.
pub(crate) fn read_with(bytes: &[u8], file: &str, rules: CellRules, options: &Options) -> Result<Contents> {
    let CellRules { measures, is_exact } = rules;
    let path = Path::new(file);
    let name = path.file_stem().map_or(file.into(), |stem| stem.to_string_lossy().into_owned());
    let mut blank = Text { name, file: file.into(), measures, is_exact, ..Text::default() };
    for format in BINARY_FORMATS {
        if bytes.starts_with(format.signature) {
            return (format.read)(bytes, &blank, options);
        }
    }
    let decoded = decode(bytes, file)?;
    blank.code_page = decoded.code_page;
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let mut contents = read_decoded(&decoded.text, &extension, &blank, options)?;
    contents.warnings.extend(decoded.warning(file));
    Ok(contents)
}

fn read_decoded(text: &str, extension: &str, blank: &Text, options: &Options) -> Result<Contents> {
    for format in TEXT_FORMATS {
        if (format.recognises)(text, extension) {
            return (format.read)(text, blank, options);
        }
    }
    delimited::read(text, blank, options)
}

/// Reads the rows of a `tablet` block, which stand below so many lines of a script.
pub(crate) fn read_inline(
    name: &str,
    file: &str,
    above: usize,
    rows: &str,
    rules: CellRules,
    options: &Options,
) -> Result<Contents> {
    // With empty lines before them, the rows keep the numbers that they have in the script.
    let mut text = "\n".repeat(above);
    for row in rows.lines() {
        text += row.trim();
        text.push('\n');
    }
    let CellRules { measures, is_exact } = rules;
    let blank = Text { name: name.into(), file: file.into(), measures, is_exact, ..Text::default() };
    delimited::read(&text, &blank, options)
}
