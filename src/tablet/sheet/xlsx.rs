//! Reads a workbook. A number that the spreadsheet changed is recovered only where its format
//! makes the reading certain.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};

use super::assemble as sheet;
use super::number_format::{RETYPE, clock, number};
use super::raw::{RawCell, RawRow, WIDEST_ROW};
use crate::input::{Error, Limit, Options, Remedy, Result};
use crate::tablet::model::text::{Contents, Text};

/// A workbook is a zip archive.
pub(crate) const SIGNATURE: &[u8] = b"PK\x03\x04";

/// How an .xls file begins, and a workbook with a password.
pub(crate) const OLD_SIGNATURE: &[u8] = &[0xD0, 0xCF, 0x11, 0xE0];

struct Sheet {
    name: String,
    rows: Vec<RawRow>,
}

pub(crate) fn read(bytes: &[u8], blank: &Text, options: &Options) -> Result<Contents> {
    let megabytes = options.limits.file_megabytes;
    check_size(bytes, &blank.file, megabytes)?;
    let sheets = sheets(bytes, &blank.file, megabytes)?;
    if sheets.is_empty() {
        return Ok(sheet::read(Vec::new(), blank.clone(), options));
    }
    let several = sheets.len() > 1;
    let mut contents = Contents::default();
    for Sheet { name, rows } in sheets {
        let mut text = blank.clone();
        if several {
            text.name = format!("{} ({name})", blank.name);
            text.file = format!("{}, sheet {name}", blank.file);
        }
        let sheet = sheet::read(rows, text, options);
        contents.texts.extend(sheet.texts);
        contents.warnings.extend(sheet.warnings);
    }
    Ok(contents)
}

pub(crate) fn refuse_old(_bytes: &[u8], blank: &Text, _options: &Options) -> Result<Contents> {
    let message = format!("{} is in an old or locked Office format", blank.file);
    Err(Error::new(message).with_hint("save it as .xlsx or CSV"))
}

fn broken(file: &str, cause: impl std::fmt::Display) -> Error {
    Error::new(format!("{file} cannot be read as an .xlsx workbook: {cause}")).with_hint("save it as .xlsx or CSV")
}

fn too_large(file: &str, megabytes: u64) -> Error {
    Error::new(format!("unpacked, {file} is past the limit of {megabytes} MB for a file"))
        .advising(Remedy::Raise(Limit::FileSize))
}

/// The sizes that an archive declares may be false, so each part is unpacked and counted.
fn check_size(bytes: &[u8], file: &str, megabytes: u64) -> Result<()> {
    let mut room = megabytes.saturating_mul(1 << 20);
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|cause| broken(file, cause))?;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|cause| broken(file, cause))?;
        let size = std::io::copy(&mut part.take(room.saturating_add(1)), &mut std::io::sink())
            .map_err(|cause| broken(file, cause))?;
        room = room.checked_sub(size).ok_or_else(|| too_large(file, megabytes))?;
    }
    Ok(())
}

/// The sheets that have anything in them.
fn sheets(bytes: &[u8], file: &str, megabytes: u64) -> Result<Vec<Sheet>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|cause| broken(file, cause))?;
    let mut sheets = Vec::new();
    let mut room = megabytes.saturating_mul(4 << 20);
    for name in workbook.sheet_names() {
        let mut reader = match workbook.worksheet_cells_reader(&name) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => continue,
            other => other.map_err(|cause| broken(file, cause))?,
        };
        let mut rows: BTreeMap<u32, Vec<RawCell>> = BTreeMap::new();
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(|cause| broken(file, cause))? {
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let Some(raw) = raw_cell(cell.get_value(), format.map_or("", |format| &format.format_code)) else {
                continue;
            };
            let (row, column) = cell.get_position();
            let cells = rows.entry(row).or_default();
            let column = (column as usize).min(WIDEST_ROW);
            // Far columns and shared strings take more room here than they do in the file.
            let added = (column + 1).saturating_sub(cells.len());
            room = room
                .checked_sub((added * size_of::<RawCell>() + raw.text.len()) as u64)
                .ok_or_else(|| too_large(file, megabytes))?;
            cells.resize(cells.len() + added, RawCell::default());
            cells[column] = raw;
        }
        if !rows.is_empty() {
            let rows = rows.into_iter().map(|(row, cells)| RawRow { number: u64::from(row) + 1, cells }).collect();
            sheets.push(Sheet { name, rows });
        }
    }
    Ok(sheets)
}

fn raw_cell(value: &DataRef<'_>, format: &str) -> Option<RawCell> {
    let read = match value {
        DataRef::Empty => return None,
        DataRef::String(text) => Ok(text.clone()),
        DataRef::SharedString(text) => Ok((*text).into()),
        DataRef::Int(whole) => number(*whole as f64, format),
        DataRef::Float(value) => number(*value, format),
        DataRef::DateTime(time) => clock(time.as_f64(), format, time.is_duration()),
        DataRef::Bool(truth) => Ok(truth.to_string()),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Err(format!("the spreadsheet has made it the date or time {text}; {RETYPE}"))
        }
        DataRef::Error(error) => Err(format!("it holds the spreadsheet's error {error}")),
    };
    Some(RawCell {
        is_negative: false,
        is_measure: false,
        is_text: true,
        trouble: read.as_ref().err().cloned(),
        text: read.unwrap_or_default(),
    })
}
