//! Reads a workbook. A number that the spreadsheet changed is recovered only where its format
//! makes the reading certain.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};

use super::delimited::WIDEST_ROW;
use super::sheet::{self, RawCell, RawRow};
use super::{Contents, Text};
use crate::error::{Error, Result};
use crate::options::Options;

const RETYPE: &str = "type it again in a cell formatted as text";

pub(super) fn read(bytes: &[u8], blank: &Text, options: &Options) -> Result<Contents> {
    let file = &blank.file;
    let broken = |cause: &dyn std::fmt::Display| {
        Error::new(format!("{file} cannot be read as an .xlsx workbook: {cause}")).with_hint("save it as .xlsx or CSV")
    };
    let too_large = || {
        Error::new(format!("unpacked, {file} is past the limit of {} MB for a file", options.limits.file_megabytes))
            .with_hint("raise it with `--max-file-size`")
    };
    let mut room = options.limits.file_megabytes.saturating_mul(1 << 20);
    // The sizes that an archive declares may be false, so each part is unpacked and counted.
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|cause| broken(&cause))?;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|cause| broken(&cause))?;
        let size = std::io::copy(&mut part.take(room.saturating_add(1)), &mut std::io::sink())
            .map_err(|cause| broken(&cause))?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }

    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|cause| broken(&cause))?;
    let mut sheets = Vec::new();
    let mut room = options.limits.file_megabytes.saturating_mul(4 << 20);
    for name in workbook.sheet_names() {
        let mut reader = match workbook.worksheet_cells_reader(&name) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => continue,
            other => other.map_err(|cause| broken(&cause))?,
        };
        let mut rows: BTreeMap<u32, Vec<RawCell>> = BTreeMap::new();
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(|cause| broken(&cause))? {
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let Some(raw) = raw_cell(cell.get_value(), format.map_or("", |format| &format.format_code)) else {
                continue;
            };
            let (row, column) = cell.get_position();
            let (cells, column) = (rows.entry(row).or_default(), (column as usize).min(WIDEST_ROW));
            // Far columns and shared strings take more room here than they do in the file.
            let added = (column + 1).saturating_sub(cells.len());
            room = room.checked_sub((added * size_of::<RawCell>() + raw.text.len()) as u64).ok_or_else(too_large)?;
            cells.resize(cells.len() + added, RawCell::default());
            cells[column] = raw;
        }
        if !rows.is_empty() {
            sheets.push((name, rows));
        }
    }

    let several = sheets.len() > 1;
    let mut contents = Contents::default();
    for (name, rows) in sheets {
        let mut text = blank.clone();
        if several {
            (text.name, text.file) = (format!("{} ({name})", text.name), format!("{file}, sheet {name}"));
        }
        let rows = rows.into_iter().map(|(row, cells)| RawRow { number: u64::from(row) + 1, cells }).collect();
        let sheet = sheet::read(rows, text, options);
        contents.texts.extend(sheet.texts);
        contents.warnings.extend(sheet.warnings);
    }
    if contents.texts.is_empty() {
        return Ok(sheet::read(Vec::new(), blank.clone(), options));
    }
    Ok(contents)
}

fn raw_cell(value: &DataRef<'_>, format: &str) -> Option<RawCell> {
    let read = match value {
        DataRef::Empty => return None,
        DataRef::String(text) => Ok(text.clone()),
        DataRef::SharedString(text) => Ok((*text).into()),
        DataRef::Int(whole) => Ok(whole.to_string()),
        DataRef::Float(value) => decimal(*value, format),
        DataRef::DateTime(time) => clock(time.as_f64(), format, time.is_duration()),
        DataRef::Bool(truth) => Ok(truth.to_string()),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Err(format!("the spreadsheet has made it the date or time {text}; {RETYPE}"))
        }
        DataRef::Error(error) => Err(format!("it holds the spreadsheet's error {error}")),
    };
    Some(RawCell { is_text: true, trouble: read.as_ref().err().cloned(), text: read.unwrap_or_default() })
}

/// A number cell. Two decimals, stored or shown by its format, are the second place as typed.
fn decimal(value: f64, format: &str) -> std::result::Result<String, String> {
    let text = value.to_string();
    match text.split_once('.') {
        _ if format.contains(['%', '/']) => Err(format!("the spreadsheet has made it the fraction {text}; {RETYPE}")),
        None if value.abs() < 1e15 => Ok(text),
        Some((_, digits)) if digits.len() == 2 => Ok(text),
        Some((_, digits))
            if digits.len() == 1 && format.split(';').next().is_some_and(|shown| shown.ends_with("0.00")) =>
        {
            Ok(text + "0")
        }
        Some((whole, digit)) if digit.len() == 1 => Err(format!(
            "the spreadsheet has made it the decimal {text}, which may have been {whole}.{digit}0 or {whole} 0{digit}; {RETYPE}"
        )),
        _ => Err(format!("the spreadsheet has made it the decimal {text}; {RETYPE}")),
    }
}

/// A time cell, stored in days. Hours, minutes and seconds are places, whichever the user meant.
fn clock(days: f64, format: &str, is_duration: bool) -> std::result::Result<String, String> {
    let seconds = days * 86_400.0;
    let is_date = !is_duration && (days >= 1.0 || format.to_lowercase().contains(['y', 'd']));
    if is_date || seconds < 0.0 || (seconds - seconds.round()).abs() > 0.001 || seconds >= 216_000.0 {
        return Err(format!("the spreadsheet has made it a date or a time that is no row of places; {RETYPE}"));
    }
    let seconds = seconds.round() as u32;
    let places = [seconds / 3600, seconds / 60 % 60, seconds % 60].map(|place| place as u8);
    let first = places.iter().position(|&place| place > 0).unwrap_or(2);
    let last = places.iter().rposition(|&place| place > 0).unwrap_or(2);
    Ok(crate::number::spell_places(&places[first..=last], crate::Notation::Spaces))
}
