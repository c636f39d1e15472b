//! Tables for LaTeX. A number takes two columns, which meet at its semicolon.

use super::escape::{WIDEST_CELL, boxed, escaped, flowing};
use super::page::{GAP, LINE_WIDTH, ROWS_ON_A_PAGE, ended, environment, paragraph, width};
use crate::render::document::NO_BREAK;
use crate::render::table::{Fragment, Halves, PrintedCell, PrintedTable};

/// The first column is repeated beside each part of a wide table, if it is no wider than this.
const WIDEST_REPEATED: usize = LINE_WIDTH / 5;

/// The room that a column has beside a repeated one. A wider one is wrapped.
const WIDEST_COLUMN: usize = LINE_WIDTH - WIDEST_REPEATED;

struct Column {
    index: usize,
    /// In points, with the gap beside it.
    width: usize,
    setting: Setting,
}

#[derive(Clone, Copy, PartialEq)]
enum Setting {
    Words,
    Numbers,
    Wrapped,
}

impl Column {
    fn of(table: &PrintedTable, index: usize) -> Column {
        let mut widest = table.header.iter().map(|names| width(&names[index])).max().unwrap_or(0);
        let (mut whole, mut rest) = (0, 0);
        for row in &table.rows {
            if let PrintedCell::Number(number) = &row[index] {
                whole = whole.max(width(&number.whole));
                rest = rest.max(width(&number.rest));
            } else {
                widest = widest.max(width(&row[index].plain()));
            }
        }
        let width = GAP + widest.max(whole + rest);
        if width > WIDEST_COLUMN {
            return Column { index, width: WIDEST_COLUMN, setting: Setting::Wrapped };
        }
        Column { index, width, setting: if table.is_numeric(index) { Setting::Numbers } else { Setting::Words } }
    }

    fn letters(&self) -> String {
        match self.setting {
            Setting::Words => "l".into(),
            Setting::Numbers => "r@{}l".into(),
            Setting::Wrapped => paragraph(self.width - GAP),
        }
    }

    fn words(&self, text: &str) -> String {
        match self.setting {
            Setting::Words => boxed(text),
            Setting::Numbers => format!("\\multicolumn{{2}}{{l}}{{{}}}", boxed(text)),
            Setting::Wrapped => flowing(text, boxed),
        }
    }

    fn cell(&self, cell: &PrintedCell) -> String {
        match cell {
            PrintedCell::Number(number) if self.setting == Setting::Numbers => halves(number),
            PrintedCell::Places(fragments) if fragments.len() < WIDEST_CELL / 2 => {
                let between = if self.setting == Setting::Wrapped { "\\allowbreak{}" } else { "" };
                fragments.iter().map(fragment).collect::<Vec<_>>().join(between)
            }
            other => self.words(&other.plain()),
        }
    }
}

/// A table that is wider than the page is set in parts, one under another.
pub(super) fn table(table: &PrintedTable) -> String {
    let columns: Vec<Column> = (0..table.width()).map(|index| Column::of(table, index)).collect();
    let mut parts = Vec::new();
    let mut part: Vec<&Column> = Vec::new();
    for column in &columns {
        if part.iter().map(|column| column.width).sum::<usize>() + column.width > LINE_WIDTH {
            parts.push(set(table, &part));
            part.clear();
            if columns[0].width <= WIDEST_REPEATED {
                part.push(&columns[0]);
            }
        }
        part.push(column);
    }
    parts.push(set(table, &part));
    parts.join("\n\n")
}

fn set(table: &PrintedTable, columns: &[&Column]) -> String {
    let letters: String = columns.iter().map(|column| column.letters()).collect();
    let mut rows = Vec::new();
    for row in &table.rows {
        rows.push(columns.iter().map(|column| column.cell(&row[column.index])).collect::<Vec<_>>().join(" & "));
    }
    let is_short = rows.len() <= ROWS_ON_A_PAGE && columns.iter().all(|column| column.setting != Setting::Wrapped);
    environment(&letters, &(head(table, columns) + &ended(&rows)), is_short && !table.header.is_empty())
}

fn head(table: &PrintedTable, columns: &[&Column]) -> String {
    if table.header.is_empty() {
        return String::new();
    }
    let mut rows = Vec::new();
    for names in &table.header {
        rows.push(columns.iter().map(|column| column.words(&names[column.index])).collect::<Vec<_>>().join(" & "));
    }
    // A header that is repeated on each page lines up only on pdflatex's second pass.
    let repeats = if table.rows.len() > ROWS_ON_A_PAGE { "\\endhead\n" } else { "" };
    format!("\\hline\n{}\\hline\n{repeats}", ended(&rows))
}

fn halves(number: &Halves) -> String {
    format!("{} & {}", boxed(&number.whole), boxed(&number.rest))
}

fn fragment(fragment: &Fragment) -> String {
    // `\textcolor` drops an ordinary space at the start of its text, which would join two places.
    let text = escaped(&fragment.text.replace(' ', &NO_BREAK.to_string()));
    if fragment.differs {
        format!("\\underline{{\\textbf{{{text}}}}}")
    } else if fragment.is_restored {
        format!("\\textcolor[gray]{{0.45}}{{{text}}}")
    } else {
        text
    }
}
