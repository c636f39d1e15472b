//! A text laid out in rows and columns, for `compare with`.

use super::raw::commonest;
use super::reading::Reading;
use super::roman::roman;
use super::run::Run;
use super::text::{Contents, Line, Text, Token};
use super::words::Word;
use crate::error::{Error, Result, nearest};

#[derive(Clone, Debug)]
pub(crate) struct Grid {
    pub name: String,
    /// The header's names, or else Roman numerals.
    pub columns: Vec<String>,
    /// The columns that hold no remarks, which a `copy` that names none fills in turn.
    pub number_columns: Vec<usize>,
    pub rows: Vec<GridRow>,
    pub is_sheet: bool,
    /// Whether it is a modern composite edition.
    pub is_composite: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct GridRow {
    pub label: String,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug)]
pub(crate) enum Cell {
    Empty,
    Number(Reading),
    /// The place and the cause. It is an error only if a script asks for this cell.
    Unreadable(String),
}

impl Grid {
    /// The one table of a file.
    pub fn of(contents: Contents) -> Result<Grid> {
        let file = contents.texts.first().map(|text| text.file.clone()).unwrap_or_default();
        let mut grids: Vec<Grid> = contents.texts.iter().map(Grid::of_text).collect();
        // A sheet of notes beside the table is no second table.
        grids.retain(|grid| grid.rows.iter().flat_map(|row| &row.cells).any(|cell| matches!(cell, Cell::Number(_))));
        match (grids.pop(), grids.len()) {
            (Some(grid), 0) => Ok(grid),
            (Some(_), more) => Err(Error::new(format!("{file} holds {} texts, and a comparison takes one", more + 1))
                .with_hint("save the one that you want as a file of its own")),
            (None, _) => {
                let tokens = contents.texts.iter().flat_map(|text| &text.lines).flat_map(|line| &line.tokens);
                let cause = tokens.into_iter().find_map(Token::trouble);
                Err(Error::new(cause.unwrap_or(format!("{file} holds no table of numbers"))))
            }
        }
    }

    fn of_text(text: &Text) -> Grid {
        let has_cells = |line: &&Line| line.typed.contains('&');
        let in_cells = text.is_sheet || text.lines.iter().filter(has_cells).count() * 2 > text.lines.len();
        let mut rows = if text.is_sheet { sheet_rows(text) } else { line_rows(text, in_cells) };
        let mut width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        if text.is_sheet {
            width = width.max(text.headers.len());
        }
        let mut remarks = text.remark_columns();
        remarks.resize(width, false);
        // A broken left edge is no column.
        let is_lost =
            |row: &GridRow| matches!(row.cells.first(), Some(Cell::Number(reading)) if reading.is_wholly_lost());
        if text.headers.is_empty() && width > 1 && rows.iter().all(is_lost) {
            for row in &mut rows {
                row.cells.remove(0);
            }
            remarks.remove(0);
            width -= 1;
        }
        for row in &mut rows {
            row.cells.resize(width, Cell::Empty);
        }
        Grid {
            name: text.name.clone(),
            columns: column_names(text, width),
            number_columns: (0..width).filter(|&column| !remarks[column]).collect(),
            rows,
            is_sheet: text.is_sheet,
            is_composite: text.is_composite,
        }
    }

    /// The column of this name in any letter case. Under a header with no Roman numerals, a Roman
    /// numeral counts the columns.
    pub fn column(&self, name: &str) -> Result<usize> {
        let plain = |name: &str| name.to_lowercase().split(|c: char| c.is_whitespace() || c == '_').collect::<String>();
        let counted =
            |name: &str| (0..self.columns.len().min(100)).find(|index| roman(index + 1).eq_ignore_ascii_case(name));
        let named: Vec<usize> =
            (0..self.columns.len()).filter(|&index| plain(&self.columns[index]) == plain(name)).collect();
        match (&named[..], counted(name)) {
            ([index], _) => Ok(*index),
            ([], Some(index)) if self.columns.iter().all(|column| counted(column).is_none()) => Ok(index),
            ([], _) => {
                let near = nearest(name, self.columns.iter().map(String::as_str));
                Err(Error::new(format!("{} has no column {name}", self.name)).with_hint(match near {
                    Some(near) if counted(name).is_none() => format!("did you mean `{near}`?"),
                    _ => format!("its columns are {}", self.columns.join(", ")),
                }))
            }
            _ => {
                Err(Error::new(format!("{} has two columns named {name}", self.name))
                    .with_hint("give each its own name"))
            }
        }
    }

    /// The row with this label, or else the one whose label ends with it. Where no label is a bare
    /// number, a number counts the rows.
    pub fn row(&self, label: &str) -> Result<usize> {
        if let Some(index) = self.rows.iter().position(|row| row.label.eq_ignore_ascii_case(label)) {
            return Ok(index);
        }
        if let Ok(number) = label.parse::<usize>()
            && (1..=self.rows.len()).contains(&number)
            && self.rows.iter().all(|row| row.label.parse::<usize>().is_err())
        {
            return Ok(number - 1);
        }
        let ending = format!(" {}", label.to_lowercase());
        let ends_so = |index: &usize| self.rows[*index].label.to_lowercase().ends_with(&ending);
        if let [index] = (0..self.rows.len()).filter(ends_so).collect::<Vec<_>>()[..] {
            return Ok(index);
        }
        let first = self.rows.first().map_or("", |row| &row.label);
        let last = self.rows.last().map_or("", |row| &row.label);
        Err(Error::new(format!("{} has no row {label}", self.name))
            .with_hint(format!("its rows run from {first} to {last}")))
    }
}

fn column_names(text: &Text, width: usize) -> Vec<String> {
    let mut names: Vec<&str> = text.headers.iter().map(String::as_str).collect();
    if !text.is_sheet {
        names = text.headers.iter().flat_map(|line| line.split_whitespace()).collect();
        if names.len() != width {
            names.clear();
        }
    }
    let name = |index: usize| match names.get(index) {
        None | Some(&"") => roman(index + 1),
        Some(name) => name.to_string(),
    };
    (0..width).map(name).collect()
}

fn runs(tokens: &[Token]) -> Vec<&Run> {
    tokens.iter().filter_map(|token| if let Token::Number(run) = token { Some(run) } else { None }).collect()
}

fn sheet_rows(text: &Text) -> Vec<GridRow> {
    let row = |line: &Line| {
        let cell = |(tokens, typed): (&[Token], &str)| match (tokens.iter().find_map(Token::trouble), &runs(tokens)[..])
        {
            (Some(cause), _) => Cell::Unreadable(cause),
            (None, _) if tokens.is_empty() => Cell::Empty,
            (None, [run]) if !tokens.contains(&Token::Word(Word::Other)) => Cell::Number(run.whole()),
            _ => Cell::Unreadable(format!("{}, row {}: `{typed}` is not one number", text.file, line.label)),
        };
        let cells = line.tokens.split(|token| *token == Token::Cell).zip(line.typed.split(" & ")).map(cell).collect();
        GridRow { label: line.label.clone(), cells }
    };
    text.lines.iter().map(row).collect()
}

/// The rows of a transliteration: its lines of numbers, without headings and colophons.
fn line_rows(text: &Text, in_cells: bool) -> Vec<GridRow> {
    let is_row = |line: &&Line| {
        line.tokens.iter().filter_map(Token::cause).any(|cause| cause != super::draft::NO_NUMBER)
            || (!runs(&line.tokens).is_empty() && !line.tokens.contains(&Token::Word(Word::Other)))
    };
    let mut lines: Vec<Line> = text.lines.iter().filter(is_row).cloned().collect();
    // Where most lines begin with "times", the head number that stands before a few is no column.
    let times = Token::Word(Word::Times);
    if lines.iter().filter(|line| line.tokens.first() == Some(&times)).count() * 2 > lines.len() {
        for line in lines.iter_mut().filter(|line| line.tokens.get(1) == Some(&times)) {
            line.tokens.remove(0);
        }
    }
    let spaces = |run: &Run| -> Vec<usize> { run.spaces().collect() };
    let dotted = lines.iter().flat_map(|line| runs(&line.tokens)).any(|run| spaces(run).len() + 1 < run.len());
    // Where places are joined by dots and nothing else parts the fields, a space parts numbers.
    let pieces = |line: &Line| -> Vec<Reading> {
        let cut = |run: &Run| {
            let cuts = if dotted && !line.tokens.contains(&Token::Cell) { spaces(run) } else { Vec::new() };
            let ends = [vec![0], cuts, vec![run.len()]].concat();
            ends.windows(2).map(|ends| run.reading(ends[0]..ends[1])).collect::<Vec<_>>()
        };
        runs(&line.tokens).into_iter().flat_map(cut).collect()
    };
    let width = commonest(lines.iter().map(|line| pieces(line).len())).max(1);
    let row = |line: &Line| {
        let whole: Vec<Reading> = runs(&line.tokens).iter().map(|run| run.whole()).collect();
        let readings = if whole.len() == width { whole } else { pieces(line) };
        let cells = match line.tokens.iter().find_map(Token::trouble) {
            Some(cause) => vec![Cell::Unreadable(cause); width],
            None if readings.len() == width => readings.into_iter().map(Cell::Number).collect(),
            None if in_cells && line.tokens.iter().filter(|token| **token == Token::Cell).count() + 1 == width => {
                let cell = |tokens: &[Token]| runs(tokens).last().map_or(Cell::Empty, |run| Cell::Number(run.whole()));
                line.tokens.split(|token| *token == Token::Cell).map(cell).collect()
            }
            None => {
                let cause = format!(
                    "{} ({}): its numbers cannot be set in {width} columns; put ` & ` between them",
                    text.file, line.label
                );
                vec![Cell::Unreadable(cause); width]
            }
        };
        GridRow { label: line.label.clone(), cells }
    };
    lines.iter().map(row).collect()
}
