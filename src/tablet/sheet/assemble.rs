//! Turns the cells of a sheet into a text: finds its header, its labels and its columns of remarks.

use super::cell::{CellReader, LOST, mangled};
use super::ditto;
use super::raw::{RawCell, RawRow, has_digit, is_ditto};
use crate::input::{Error, Options};
use crate::tablet::layout::is_label_header;
use crate::tablet::line::signs::{MINUS, is_signed};
use crate::tablet::line::tokens::read_line;
use crate::tablet::model::text::{Contents, LabelColumn, Text, TextLine, Token};
use crate::tablet::model::words::Word;

const REMARK_HEADERS: [&str; 6] = ["remark", "remarks", "note", "notes", "comment", "comments"];

struct SheetColumn {
    /// Its place in the file, from 0.
    index: usize,
    holds_remarks: bool,
}

pub(crate) fn read(mut rows: Vec<RawRow>, mut text: Text, options: &Options) -> Contents {
    rows.retain(|row| row.is_lost() || row.filled().next().is_some());
    if let Some(reader) = &text.measures {
        for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
            cell.is_measure = cell.trouble.is_none() && reader.is_measure(cell.content());
        }
    }
    if text.is_exact {
        for cell in rows.iter_mut().flat_map(|row| &mut row.cells).filter(|cell| is_signed(cell.content())) {
            cell.text = cell.text.replacen(MINUS, "", 1);
            cell.is_negative = true;
        }
    }
    let has_columns = rows.iter().filter(|row| row.is_lost() || row.filled().count() > 1).count() * 2 >= rows.len();
    let has_cells = rows.iter().any(|row| row.cells.len() > 1);
    let headers = take_header(&mut rows, if has_columns { 2 } else { 1 });
    text.is_sheet = has_cells || headers.iter().any(|name| !name.contains(' '));

    let mut warnings = Vec::new();
    for row in rows.extract_if(.., |row| repeats_header(row, &headers) || (has_columns && is_remark(row))) {
        let message = format!("{}, row {}: this row holds no numbers, and is passed over", text.file, row.number);
        warnings.push(Error::warning(message));
    }
    ditto::fill(&mut rows);
    add_lines(&mut text, &rows, &headers, options);
    if text.lines.is_empty() {
        warnings.push(text.warning_of_no_lines());
    }
    Contents { texts: vec![text], warnings }
}

/// Removes the rows above the data, and gives the header's names. A row of the table fills at least `least` cells.
fn take_header(rows: &mut Vec<RawRow>, least: usize) -> Vec<String> {
    let has_number = |row: &RawRow| row.filled().count() >= least && row.filled().any(is_number);
    let first_data = rows.iter().position(|row| is_data_row(row, least));
    // Where the other columns hold words, no row has more than one number.
    let below_words = || rows.windows(2).position(|pair| is_row_of_words(&pair[0], least) && has_number(&pair[1]));
    let first_data = first_data.or_else(|| Some(below_words()? + 1)).unwrap_or(0);
    // Of several rows of words above the data, the header is the fullest, and of those the last.
    let header =
        (0..first_data).filter(|&row| is_row_of_words(&rows[row], least)).max_by_key(|&row| rows[row].filled().count());
    let Some(header) = header else {
        let lost = rows[..first_data].iter().rev().take_while(|row| row.is_lost()).count();
        rows.drain(..first_data - lost);
        return Vec::new();
    };
    let names = rows[header].cells.iter().map(|cell| cell.content().to_owned()).collect();
    rows.drain(..=header);
    names
}

fn is_data_row(row: &RawRow, least: usize) -> bool {
    let filled = row.filled().count();
    if filled < least || row.is_lost() || !row.filled().any(is_number) {
        return false;
    }
    // One number among several words is more likely a header's, as in `n, times, 25`.
    let numbers = row.filled().filter(|cell| is_number(cell) || cell.is_lost()).count();
    numbers >= least || filled < 3
}

fn is_row_of_words(row: &RawRow, least: usize) -> bool {
    row.filled().count() >= least && !row.is_lost() && !row.filled().any(is_number)
}

/// A number that a spreadsheet has made into `05-Jan` is still no remark.
fn is_number(cell: &RawCell) -> bool {
    cell.is_data() || (!cell.content().contains(' ') && mangled(cell.content()).is_some())
}

fn repeats_header(row: &RawRow, headers: &[String]) -> bool {
    !headers.is_empty() && row.cells.iter().map(RawCell::content).eq(headers)
}

fn is_remark(row: &RawRow) -> bool {
    let is_words = |cell: &RawCell| !cell.is_data() && !is_ditto(&cell.text) && cell.content().len() > 3;
    !row.is_lost() && row.filled().count() == 1 && row.filled().all(is_words)
}

fn add_lines(text: &mut Text, rows: &[RawRow], headers: &[String], options: &Options) {
    let label_column = headers.iter().position(|name| is_label_header(name));
    let columns = columns(rows, headers, label_column);
    let reader = CellReader::new(rows, &text.file, options.notation);
    for (index, row) in rows.iter().enumerate() {
        let mut cells: Vec<Vec<Token>> = columns.iter().map(|column| tokens(row, column, &reader)).collect();
        if !headers.is_empty() && row.cells.iter().skip(headers.len()).any(|cell| !cell.is_empty()) {
            let cause = "it has more cells than the header; a number with commas in it needs quotation marks";
            cells.fill(vec![Token::unreadable(format!("{}, row {}", text.file, row.number), cause)]);
        }
        let mut typed: Vec<String> = columns.iter().map(|column| typed(row, column.index)).collect();
        if columns.len() > 1 {
            for (tokens, typed) in cells.iter_mut().zip(&mut typed) {
                keep_as_one_cell(tokens, typed);
            }
        }
        let label = label_column.map_or(String::new(), |column| self::typed(row, column));
        let label = if label.is_empty() || row.is_lost() { (index + 1).to_string() } else { label };
        text.lines.push(TextLine {
            label,
            number_in_file: usize::try_from(row.number).ok(),
            section: 0,
            tokens: cells.join(&Token::Cell),
            typed: typed.join(" & "),
        });
    }
    text.headers = columns.iter().filter_map(|column| headers.get(column.index).cloned()).collect();
    text.label_column = label_column.map(|index| LabelColumn {
        position: columns.partition_point(|column| column.index < index),
        header: headers[index].clone(),
        cells: rows.iter().map(|row| content(row, index).into()).collect(),
    });
}

/// A `&` or `=` inside a cell must not shift the columns after it.
fn keep_as_one_cell(tokens: &mut [Token], typed: &mut String) {
    for token in tokens {
        if *token == Token::Cell {
            *token = Token::Word(Word::Filler);
        }
    }
    *typed = typed.replace(" & ", " &\u{A0}");
}

/// A cell's content, with any minus sign put back.
fn typed(row: &RawRow, column: usize) -> String {
    let is_negative = row.cells.get(column).is_some_and(|cell| cell.is_negative);
    format!("{}{}", if is_negative { "-" } else { "" }, content(row, column))
}

fn content(row: &RawRow, column: usize) -> &str {
    row.cells.get(column).map_or("", RawCell::content)
}

/// The columns that have a name or anything in them, apart from the labels.
fn columns(rows: &[RawRow], headers: &[String], label_column: Option<usize>) -> Vec<SheetColumn> {
    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let width = if headers.is_empty() { widest } else { headers.len() };
    let mut columns = Vec::new();
    for index in (0..width).filter(|&index| Some(index) != label_column) {
        let name = headers.get(index).map_or("", String::as_str);
        let cells: Vec<&RawCell> =
            rows.iter().filter_map(|row| row.cells.get(index)).filter(|cell| !cell.is_empty()).collect();
        if !name.is_empty() || !cells.is_empty() {
            columns.push(SheetColumn { index, holds_remarks: width > 1 && holds_remarks(name, &cells) });
        }
    }
    columns
}

fn holds_remarks(name: &str, cells: &[&RawCell]) -> bool {
    let mut remarks = 0;
    let mut numbers = 0;
    for cell in cells.iter().filter(|cell| !cell.is_lost()) {
        if is_of_table(cell) {
            numbers += 1;
        } else {
            remarks += 1;
        }
    }
    remarks > numbers || REMARK_HEADERS.contains(&name.to_lowercase().as_str())
}

/// Whether a cell holds a table's numbers or words. An ending such as `e` says nothing by itself.
fn is_of_table(cell: &RawCell) -> bool {
    if cell.trouble.is_some() || cell.is_measure || has_digit(cell.content()) {
        return is_number(cell);
    }
    let tokens = read_line(cell.content()).unwrap_or_default();
    let is_table_word = |token: &Token| matches!(token, Token::Word(Word::Times | Word::Igi | Word::Nu | Word::Root));
    tokens.iter().any(is_table_word) && !cell.has_other_words()
}

fn tokens(row: &RawRow, column: &SheetColumn, reader: &CellReader) -> Vec<Token> {
    if row.is_lost() && !column.holds_remarks {
        return reader.tokens(&RawCell::new(LOST), row.number, column.index);
    }
    let Some(cell) = row.cells.get(column.index) else { return Vec::new() };
    if cell.is_empty() {
        Vec::new()
    } else if column.holds_remarks || cell.is_measure {
        // A grid reads a measure from what is typed.
        vec![Token::Word(Word::Other)]
    } else {
        reader.tokens(cell, row.number, column.index)
    }
}
