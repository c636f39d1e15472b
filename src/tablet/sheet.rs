//! Turns the cells of a sheet into a text: finds its header, and refuses what a spreadsheet mangled.

use super::line::read_line;
use super::{Contents, Line, Text, Token, Word};
use crate::error::Error;
use crate::number::Notation;
use crate::options::Options;

/// A column under one of these names holds the rows' labels.
const LABEL_HEADERS: [&str; 7] = ["row", "line", "label", "no", "no.", "#", "l."];

#[derive(Clone, Debug, Default)]
pub(super) struct RawCell {
    pub text: String,
    /// Whether a workbook stores it as text, so that no spreadsheet has changed it.
    pub is_text: bool,
    /// Why a workbook's cell cannot be trusted.
    pub trouble: Option<String>,
}

#[derive(Clone, Debug)]
pub(super) struct RawRow {
    /// Its number in the file, from 1.
    pub number: u64,
    pub cells: Vec<RawCell>,
}

impl RawCell {
    /// The cell's text, without the guards by which people keep a spreadsheet from changing it.
    fn content(&self) -> &str {
        let text = self.text.trim();
        let text = text.strip_prefix("=\"").unwrap_or(text);
        text.trim_matches(['\'', '"', '“', '”', '’']).trim()
    }

    fn is_empty(&self) -> bool {
        self.trouble.is_none() && matches!(self.content(), "" | "-" | "–" | "—")
    }

    /// Whether it holds a number, if perhaps a spoilt one, and no words but those of tables.
    fn is_data(&self) -> bool {
        let text = self.content();
        let has_number = text.contains(|c: char| c.is_ascii_digit() || c >= '𒀀' || c == '…') || text.contains("...");
        let plain = read_line(text).map_or(true, |tokens| !tokens.contains(&Token::Word(Word::Other)));
        self.trouble.is_some() || (has_number && plain)
    }
}

impl RawRow {
    fn filled(&self) -> impl Iterator<Item = &RawCell> {
        self.cells.iter().filter(|cell| !cell.is_empty())
    }
}

pub(super) fn read(mut rows: Vec<RawRow>, mut text: Text, options: &Options) -> Contents {
    rows.retain(|row| row.filled().next().is_some());
    let several = rows.iter().filter(|row| row.filled().count() > 1).count() * 2 >= rows.len();
    let least = if several { 2 } else { 1 };
    let is_data = |row: &RawRow| {
        let data = row.filled().filter(|cell| cell.is_data()).count();
        row.filled().count() >= least && data > 0 && (data >= least || row.filled().count() < 3)
    };
    let is_titled = |row: &RawRow| row.filled().count() >= least && row.filled().all(|cell| !cell.is_data());
    let first_data = rows.iter().position(is_data).unwrap_or(0);
    // Of several rows of words above the data, the header is the fullest, and of those the last.
    let header = (0..first_data).filter(|&row| is_titled(&rows[row])).max_by_key(|&row| rows[row].filled().count());
    text.headers = header.iter().flat_map(|&row| &rows[row].cells).map(|cell| cell.content().to_owned()).collect();
    text.is_sheet = rows.iter().any(|row| row.cells.len() > 1) || text.headers.iter().any(|name| !name.contains(' '));
    let rows = &rows[header.map_or(first_data, |row| row + 1)..];

    let width = text.headers.len();
    let labels = text.headers.iter().position(|name| LABEL_HEADERS.contains(&name.to_lowercase().as_str()));
    let in_use = |column: &usize| {
        text.headers.get(*column).is_some_and(|name| !name.is_empty())
            || rows.iter().any(|row| row.cells.get(*column).is_some_and(|cell| !cell.is_empty()))
    };
    let widest = if width > 0 { width } else { rows.iter().map(|row| row.cells.len()).max().unwrap_or(0) };
    let columns: Vec<usize> = (0..widest).filter(in_use).filter(|&column| Some(column) != labels).collect();
    let reader = CellReader::new(rows, &text.file, options.notation);
    let mut warnings = Vec::new();
    for row in rows {
        let repeats_header = width > 0 && row.cells.iter().map(RawCell::content).eq(&text.headers);
        let is_remark = several
            && row.filled().count() == 1
            && row.filled().all(|cell| !cell.is_data() && cell.content().len() > 3);
        if repeats_header || is_remark {
            let message = format!("{}, row {}: this row holds no numbers, and is passed over", text.file, row.number);
            warnings.push(Error::warning(message));
            continue;
        }
        let overfull = width > 0 && row.cells.iter().skip(width).any(|cell| !cell.is_empty());
        let mut tokens = Vec::new();
        for &column in &columns {
            tokens.extend((column != columns[0]).then_some(Token::Cell));
            tokens.extend(match row.cells.get(column) {
                _ if overfull => vec![Token::Unreadable(format!(
                    "{}, row {}: it has more cells than the header; a number with commas in it needs quotation marks",
                    text.file, row.number
                ))],
                Some(cell) if !cell.is_empty() => reader.tokens(cell, row.number, column),
                _ => Vec::new(),
            });
        }
        let label =
            labels.and_then(|column| row.cells.get(column)).map(RawCell::content).filter(|label| !label.is_empty());
        let label = label.map_or_else(|| (text.lines.len() + 1).to_string(), str::to_owned);
        let typed: Vec<&str> =
            columns.iter().map(|&column| row.cells.get(column).map_or("", RawCell::content)).collect();
        text.lines.push(Line { label, section: 0, tokens, typed: typed.join(" & ") });
    }
    text.headers = columns.iter().filter_map(|&column| text.headers.get(column).cloned()).collect();
    if text.lines.is_empty() {
        warnings.push(Error::warning(format!("{}: the text {} has no lines", text.file, text.name)));
    }
    Contents { texts: vec![text], warnings }
}

struct CellReader<'a> {
    file: &'a str,
    /// The marks, of `.` and `,`, that cannot be a spreadsheet's decimal point in this file.
    trusted: Vec<char>,
}

/// The digits on each side of a lone `.` or `,`.
fn decimal_parts(text: &str) -> Option<(&str, char, &str)> {
    let at = text.find(['.', ','])?;
    let digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    (digits(&text[..at]) && digits(&text[at + 1..]))
        .then(|| (&text[..at], char::from(text.as_bytes()[at]), &text[at + 1..]))
}

impl<'a> CellReader<'a> {
    fn new(rows: &[RawRow], file: &'a str, notation: Option<Notation>) -> CellReader<'a> {
        // Were the file a spreadsheet's, `2.30` would have lost its zero. If it also leaves places
        // unpadded elsewhere, or keeps every zero, `1.3` is what somebody typed.
        let parts = || rows.iter().flat_map(|row| &row.cells).filter_map(|cell| decimal_parts(cell.content()));
        let keeps_zero =
            |mark: char| parts().any(|(_, used, after)| used == mark && after.len() == 2 && after.ends_with('0'));
        let pads =
            |mark: char| parts().any(|(_, used, after)| used == mark && after.starts_with('0') && after.len() == 2);
        let unpadded = |mark: char| {
            let places = |cell: &RawCell| cell.content().split(mark).map(str::len).collect::<Vec<_>>();
            rows.iter()
                .flat_map(|row| &row.cells)
                .map(places)
                .any(|lengths| lengths.len() > 2 && lengths[1..].contains(&1))
        };
        let trusted = |mark: &char| {
            notation.is_some_and(|notation| notation.separator() == *mark)
                || (!pads(*mark) && (keeps_zero(*mark) || (*mark == ',' && unpadded(*mark))))
        };
        CellReader { file, trusted: ['.', ','].into_iter().filter(trusted).collect() }
    }

    fn tokens(&self, cell: &RawCell, row: u64, column: usize) -> Vec<Token> {
        let read = match cell.trouble.clone().or_else(|| self.mangled(cell)) {
            Some(cause) => Err(cause),
            None => read_line(cell.content()),
        };
        read.unwrap_or_else(|cause| {
            vec![Token::Unreadable(format!("{}, cell {}{row}: {cause}", self.file, letters(column)))]
        })
    }

    fn mangled(&self, cell: &RawCell) -> Option<String> {
        let text = cell.content();
        let lower = text.to_lowercase();
        let starts_with_digit = text.starts_with(|c: char| c.is_ascii_digit());
        let months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
        let pieces: Vec<&str> = lower.split(['-', '/', '.', ' ']).filter(|piece| !piece.is_empty()).collect();
        let is_number = |piece: &&str| piece.bytes().all(|byte| byte.is_ascii_digit());
        let has_year = pieces.len() >= 3 && [0, 2].iter().any(|&i| pieces[i].len() == 4 && is_number(&pieces[i]));
        let has_month = pieces.iter().any(|piece| months.contains(piece)) && pieces.iter().any(is_number);
        if has_month || (starts_with_digit && (has_year || text.matches('/').count() == 2)) {
            return Some(format!(
                "`{text}` is a date; a spreadsheet has changed the number, so type it again in a cell formatted as text"
            ));
        }
        if starts_with_digit && (lower.ends_with(" am") || lower.ends_with(" pm")) {
            return Some(format!(
                "`{text}` is a time of day; a spreadsheet has changed the number, so type it again in a cell formatted as text"
            ));
        }
        if starts_with_digit && lower.contains("e+") {
            return Some(format!(
                "`{text}` has been rounded by a spreadsheet; type it again in a cell formatted as text"
            ));
        }
        let (whole, mark, after) = decimal_parts(text)?;
        (after.len() == 1 && after != "0" && !cell.is_text && !self.trusted.contains(&mark)).then(|| {
            format!(
                "`{text}` may be {whole} 0{after}, or a spreadsheet may have dropped the zero of {whole}{mark}{after}0; \
                 write it with two digits, or pass `--notation {}` if it is as you typed it",
                if mark == '.' { "dots" } else { "commas" }
            )
        })
    }
}

/// A spreadsheet's name for a column: A, B, … Z, AA.
fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}
