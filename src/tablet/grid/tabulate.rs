//! Sets the lines of a text in the rows and columns of a [`Grid`].

use super::cells::{Cell, Grid, GridRow};
use super::measure_rows::{measure_cell, measure_rows};
use super::sizes::give_sizes;
use crate::input::{Error, Result};
use crate::tablet::line::marked::marked_words;
use crate::tablet::line::signs::MINUS;
use crate::tablet::line::signs::is_signed;
use crate::tablet::model::reading::Reading;
use crate::tablet::model::roman::roman;
use crate::tablet::model::run::Run;
use crate::tablet::model::text::{Contents, Text, TextLine, Token};
use crate::tablet::model::words::Word;
use crate::tablet::sheet::raw::commonest;

impl Grid {
    /// The one table of a file.
    pub fn of(contents: Contents) -> Result<Grid> {
        let file = contents.texts.first().map_or("", |text| &text.file);
        let mut grids: Vec<Grid> = contents.texts.iter().map(tabulate).collect();
        // A sheet of notes beside the table is no second table.
        grids.retain(|grid| cells(grid).any(Cell::has_reading));
        if grids.len() > 1 && grids.iter().any(has_numbers) {
            grids.retain(has_numbers);
        }
        if grids.len() > 1 {
            let message = format!("{file} holds {} texts, and a comparison takes one", grids.len());
            return Err(Error::new(message).with_hint("save the one that you want as a file of its own"));
        }
        if let Some(grid) = grids.pop() {
            return Ok(grid);
        }
        let mut tokens = contents.texts.iter().flat_map(|text| &text.lines).flat_map(|line| &line.tokens);
        let trouble = tokens.find_map(Token::trouble);
        let error = Error::worded(trouble.unwrap_or(format!("{file} holds no table of numbers").into()));
        let mut lines = contents.texts.iter().flat_map(|text| &text.lines);
        if lines.any(|line| line.typed.trim_start().starts_with(MINUS)) {
            return Err(error.with_hint("a table with signs is compared with the word `exactly`"));
        }
        Err(error)
    }
}

fn has_numbers(grid: &Grid) -> bool {
    cells(grid).any(|cell| matches!(cell, Cell::Number(_)))
}

fn cells(grid: &Grid) -> impl Iterator<Item = &Cell> {
    grid.rows.iter().flat_map(|row| &row.cells)
}

fn tabulate(text: &Text) -> Grid {
    let mut rows = if text.is_sheet { sheet_rows(text) } else { line_rows(text) };
    if !text.is_sheet {
        let of_numbers = rows.iter().filter(|row| row.cells.iter().any(Cell::has_reading)).count();
        rows = measure_rows(text, of_numbers).unwrap_or(rows);
    }
    if text.is_exact {
        give_sizes(&mut rows, text);
    }
    let mut width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    if text.is_sheet {
        width = width.max(text.headers.len());
    }
    let mut remarks = text.remark_columns();
    remarks.resize(width, false);
    // A broken left edge is no column.
    if text.headers.is_empty() && width > 1 && rows.iter().all(begins_with_break) {
        for row in &mut rows {
            row.cells.remove(0);
        }
        remarks.remove(0);
        width -= 1;
    }
    for row in &mut rows {
        row.cells.resize(width, Cell::Empty);
    }
    let holds_measures = |column: usize| {
        let count = |test: fn(&Cell) -> bool| rows.iter().filter(|row| test(&row.cells[column])).count();
        count(|cell| matches!(cell, Cell::Measure(_))) > count(|cell| matches!(cell, Cell::Unreadable(_)))
    };
    Grid {
        value_columns: (0..width).filter(|&column| !remarks[column] || holds_measures(column)).collect(),
        name: text.name.clone(),
        columns: column_names(text, width),
        number_columns: (0..width).filter(|&column| !remarks[column]).collect(),
        rows,
        is_sheet: text.is_sheet,
        is_composite: text.is_composite,
        is_exact: text.is_exact,
        numbers: Default::default(),
    }
}

fn begins_with_break(row: &GridRow) -> bool {
    matches!(row.cells.first(), Some(Cell::Number(reading)) if reading.is_wholly_lost())
}

fn column_names(text: &Text, width: usize) -> Vec<String> {
    let mut headers: Vec<&str> = text.headers.iter().map(String::as_str).collect();
    if !text.is_sheet {
        // A heading names the columns only if it has one word for each.
        headers = text.headers.iter().flat_map(|line| line.split_whitespace()).collect();
        if headers.len() != width {
            headers.clear();
        }
    }
    let mut names = Vec::new();
    for index in 0..width {
        match headers.get(index) {
            None | Some(&"") => names.push(roman(index + 1)),
            Some(header) => names.push(header.to_string()),
        }
    }
    names
}

fn runs(tokens: &[Token]) -> Vec<&Run> {
    let mut runs = Vec::new();
    for token in tokens {
        if let Token::Number(run) = token {
            runs.push(run);
        }
    }
    runs
}

fn tokens_by_cell(line: &TextLine) -> impl Iterator<Item = &[Token]> {
    line.tokens.split(|token| *token == Token::Cell)
}

fn sheet_rows(text: &Text) -> Vec<GridRow> {
    let mut rows = Vec::new();
    for line in &text.lines {
        let mut cells = Vec::new();
        for (tokens, typed) in tokens_by_cell(line).zip(line.typed.split(" & ")) {
            cells.push(sheet_cell(tokens, typed, text, &line.label));
        }
        rows.push(GridRow { label: line.label.clone(), cells });
    }
    rows
}

fn sheet_cell(tokens: &[Token], typed: &str, text: &Text, label: &str) -> Cell {
    let file = &text.file;
    if tokens.is_empty() {
        return Cell::Empty;
    }
    if let Some(trouble) = tokens.iter().find_map(Token::trouble) {
        return Cell::Unreadable(trouble);
    }
    if let Some(reader) = &text.measures
        && tokens.contains(&Token::Word(Word::Other))
        && let Some(cell) = measure_cell(&marked_words(typed), reader, &format!("{file}, row {label}"))
    {
        return cell;
    }
    if let [run] = runs(tokens)[..]
        && !tokens.contains(&Token::Word(Word::Other))
    {
        return Cell::Number(run.whole());
    }
    let advice = if is_signed(typed) { "; a table with signs is compared with the word `exactly`" } else { "" };
    Cell::Unreadable(format!("{file}, row {label}: `{typed}` is not one number{advice}").into())
}

/// How the lines of one transliteration part their numbers.
struct LineStyle {
    /// How many numbers most lines have.
    width: usize,
    /// Whether dots join places, so that a space may part two numbers.
    is_dotted: bool,
    /// Whether most lines mark their cells with `&`.
    marks_cells: bool,
}

/// The rows of a transliteration: its lines of numbers, without headings and colophons.
fn line_rows(text: &Text) -> Vec<GridRow> {
    let mut lines: Vec<TextLine> = text.lines.iter().filter(|line| is_row(line)).cloned().collect();
    remove_head_numbers(&mut lines);
    let is_dotted = lines.iter().flat_map(|line| runs(&line.tokens)).any(|run| run.spaces().count() + 1 < run.len());
    let style = LineStyle {
        width: commonest(lines.iter().map(|line| parted_readings(line, is_dotted).len())).max(1),
        is_dotted,
        marks_cells: text.lines.iter().filter(|line| line.typed.contains('&')).count() * 2 > text.lines.len(),
    };
    let mut rows = Vec::new();
    for line in &lines {
        rows.push(GridRow { label: line.label.clone(), cells: line_cells(line, &style, &text.file) });
    }
    rows
}

/// A numbered line that cannot be read may have been a row, and so keeps its place.
fn is_row(line: &TextLine) -> bool {
    let is_unreadable = line.tokens.iter().filter_map(Token::as_unreadable).any(|token| !token.is_unnumbered);
    is_unreadable || (!runs(&line.tokens).is_empty() && !line.tokens.contains(&Token::Word(Word::Other)))
}

/// Where most lines begin with "times", the head number that stands before a few is no column.
fn remove_head_numbers(lines: &mut [TextLine]) {
    let times = Token::Word(Word::Times);
    let beginning_with_times = lines.iter().filter(|line| line.tokens.first() == Some(&times)).count();
    if beginning_with_times * 2 <= lines.len() {
        return;
    }
    for line in lines {
        if line.tokens.get(1) == Some(&times) {
            line.tokens.remove(0);
        }
    }
}

/// The numbers of a line. Where dots join places and nothing else parts the cells, a space parts numbers.
fn parted_readings(line: &TextLine, is_dotted: bool) -> Vec<Reading> {
    let spaces_part_numbers = is_dotted && !line.tokens.contains(&Token::Cell);
    let mut readings = Vec::new();
    for run in runs(&line.tokens) {
        let mut start = 0;
        if spaces_part_numbers {
            for space in run.spaces() {
                readings.push(run.reading(start..space));
                start = space;
            }
        }
        readings.push(run.reading(start..run.len()));
    }
    readings
}

fn line_cells(line: &TextLine, style: &LineStyle, file: &str) -> Vec<Cell> {
    let width = style.width;
    if let Some(trouble) = line.tokens.iter().find_map(Token::trouble) {
        return vec![Cell::Unreadable(trouble); width];
    }
    let mut readings: Vec<Reading> = runs(&line.tokens).into_iter().map(Run::whole).collect();
    if readings.len() != width {
        readings = parted_readings(line, style.is_dotted);
    }
    if readings.len() == width {
        return readings.into_iter().map(Cell::Number).collect();
    }
    if style.marks_cells && tokens_by_cell(line).count() == width {
        return tokens_by_cell(line).map(last_number).collect();
    }
    let label = &line.label;
    let trouble = format!("{file} ({label}): its numbers cannot be set in {width} columns; put ` & ` between them");
    vec![Cell::Unreadable(trouble.into()); width]
}

fn last_number(tokens: &[Token]) -> Cell {
    match runs(tokens).last() {
        Some(run) => Cell::Number(run.whole()),
        None => Cell::Empty,
    }
}
