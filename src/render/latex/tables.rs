//! Tables for LaTeX. A number takes two columns, which meet at its semicolon.

use super::escape::{WIDEST_CELL, boxed, escaped, flowing};
use super::page::{GAP, LINE_WIDTH, ROWS_ON_A_PAGE, ended, environment, paragraph, width};
use crate::render::document::NO_BREAK;
use crate::render::table::{Fragment, Halves, PrintedCell, PrintedTable};

/// The first column is repeated beside each part of a wide table, if it is no wider than this.
const WIDEST_REPEATED: usize = LINE_WIDTH / 5;

/// The room that a column has beside a repeated one. A wider one is wrapped.
const WIDEST_COLUMN: usize = LINE_WIDTH - WIDEST_REPEATED;

struct TabularColumn {
    index: usize,
    /// In points, with the gap beside it.
    width: usize,
    setting: Typesetting,
}

#[derive(Clone, Copy, PartialEq)]
enum Typesetting {
    Words,
    Numbers,
    Wrapped,
}

impl TabularColumn {
    fn of(table: &PrintedTable, index: usize) -> TabularColumn {
        let names = table.header.iter().map(|names| width(&names[index]));
        let cells = table.rows.iter().map(|row| width(&row[index].plain()));
        let widest = names.chain(cells).fold(width(&widest_cell(table, index).plain()), usize::max);
        let width = GAP + widest;
        if width > WIDEST_COLUMN {
            return TabularColumn { index, width: WIDEST_COLUMN, setting: Typesetting::Wrapped };
        }
        TabularColumn {
            index,
            width,
            setting: if table.is_numeric(index) { Typesetting::Numbers } else { Typesetting::Words },
        }
    }

    fn letters(&self) -> String {
        match self.setting {
            Typesetting::Words => "l".into(),
            Typesetting::Numbers => "r@{}l".into(),
            Typesetting::Wrapped => paragraph(self.width - GAP),
        }
    }

    fn words(&self, text: &str) -> String {
        match self.setting {
            Typesetting::Words => boxed(text),
            Typesetting::Numbers => format!("\\multicolumn{{2}}{{l}}{{{}}}", boxed(text)),
            Typesetting::Wrapped => flowing(text, boxed),
        }
    }

    fn cell(&self, cell: &PrintedCell) -> String {
        match cell {
            PrintedCell::Number(number) if self.setting == Typesetting::Numbers => halves(number),
            PrintedCell::Places(fragments) if fragments.len() < WIDEST_CELL / 2 => {
                let between = if self.setting == Typesetting::Wrapped { "\\allowbreak{}" } else { "" };
                fragments.iter().map(fragment).collect::<Vec<_>>().join(between)
            }
            other => self.words(&other.plain()),
        }
    }
}

/// The longest cell of a column, or the longest halves of its numbers put together.
fn widest_cell(table: &PrintedTable, column: usize) -> PrintedCell {
    let cells = || table.rows.iter().map(|row| &row[column]);
    let longest = |texts: Vec<String>| texts.into_iter().max_by_key(|text| width(text)).unwrap_or_default();
    if !table.is_numeric(column) {
        return longest(cells().map(PrintedCell::plain).collect()).into();
    }
    let numbers =
        || cells().filter_map(|cell| if let PrintedCell::Number(number) = cell { Some(number) } else { None });
    PrintedCell::Number(Halves {
        whole: longest(numbers().map(|number| number.whole.clone()).collect()),
        rest: longest(numbers().map(|number| number.rest.clone()).collect()),
    })
}

/// A table that is wider than the page is set in parts, one under another.
pub(super) fn table(table: &PrintedTable) -> String {
    let columns: Vec<TabularColumn> = (0..table.width()).map(|index| TabularColumn::of(table, index)).collect();
    let mut parts = Vec::new();
    let mut part: Vec<&TabularColumn> = Vec::new();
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

fn set(table: &PrintedTable, columns: &[&TabularColumn]) -> String {
    let letters: String = columns.iter().map(|column| column.letters()).collect();
    let mut rows = Vec::new();
    for row in &table.rows {
        rows.push(columns.iter().map(|column| column.cell(&row[column.index])).collect::<Vec<_>>().join(" & "));
    }
    let is_short = rows.len() <= ROWS_ON_A_PAGE && columns.iter().all(|column| column.setting != Typesetting::Wrapped);
    environment(&letters, &(head(table, columns) + &ended(&rows)), is_short && !table.header.is_empty())
}

fn head(table: &PrintedTable, columns: &[&TabularColumn]) -> String {
    if table.header.is_empty() {
        return String::new();
    }
    let mut rows = Vec::new();
    for names in &table.header {
        rows.push(columns.iter().map(|column| column.words(&names[column.index])).collect::<Vec<_>>().join(" & "));
    }
    if table.rows.len() <= ROWS_ON_A_PAGE {
        return format!("\\hline\n{}\\hline\n", ended(&rows));
    }
    // A header that is repeated on each page is set before the rows, so an unprinted row gives it their widths.
    let widest: Vec<String> = columns.iter().map(|column| column.cell(&widest_cell(table, column.index))).collect();
    format!("{} \\kill\n\\hline\n{}\\hline\n\\endhead\n", widest.join(" & "), ended(&rows))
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
