//! Sets a table in columns of text, with carets under the places that differ.

use unicode_width::UnicodeWidthStr;

use super::terminal::{BOLD, DIM, RED, paint, safe};
use crate::render::style::Style;
use crate::render::table::{Fragment, PrintedCell, PrintedTable};

/// The least spaces between two cells.
const GAP: usize = 2;

struct PaintedCell {
    text: String,
    /// The columns that the text takes, which its colour codes do not add to.
    width: usize,
    /// What goes on the line beneath.
    carets: String,
}

pub(super) fn lines(table: &PrintedTable, style: Style) -> Vec<String> {
    let wholes: Vec<usize> = (0..table.width()).map(|column| widest_whole(table, column)).collect();
    let mut rows: Vec<Vec<PaintedCell>> = Vec::new();
    for row in &table.rows {
        rows.push(row.iter().zip(&wholes).map(|(cell, &whole)| painted(cell, whole, style)).collect());
    }
    let widths: Vec<usize> = (0..table.width()).map(|column| column_width(table, &rows, column)).collect();

    let mut lines = Vec::new();
    for names in &table.header {
        let mut line = String::new();
        for (name, width) in names.iter().zip(&widths) {
            let name = safe(name);
            push_padded(&mut line, &paint(&name, BOLD, style), width - name.width());
        }
        lines.push(line);
    }
    for row in &rows {
        let mut line = String::new();
        let mut carets = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            push_padded(&mut line, &cell.text, width - cell.width);
            push_padded(&mut carets, &cell.carets, width - cell.carets.len());
        }
        lines.push(line);
        if carets.contains('^') {
            lines.push(paint(carets.trim_end(), RED, style));
        }
    }
    lines
}

fn push_padded(line: &mut String, text: &str, spaces: usize) {
    line.push_str(text);
    line.extend(std::iter::repeat_n(' ', spaces));
}

/// How far into a column its semicolons stand.
fn widest_whole(table: &PrintedTable, column: usize) -> usize {
    let mut widest = 0;
    for row in &table.rows {
        if let PrintedCell::Number(halves) = &row[column] {
            widest = widest.max(halves.whole.width());
        }
    }
    widest
}

fn column_width(table: &PrintedTable, rows: &[Vec<PaintedCell>], column: usize) -> usize {
    // A comparison has two names over each column, and is set as tightly as they allow.
    let name_gap = if table.header.len() > 1 { 1 } else { GAP };
    let names = table.header.iter().map(|names| safe(&names[column]).width() + name_gap);
    let cells = rows.iter().map(|row| row[column].width + GAP);
    names.chain(cells).max().unwrap_or(0)
}

fn painted(cell: &PrintedCell, widest_whole: usize, style: Style) -> PaintedCell {
    let text = match cell {
        PrintedCell::Text(text) => safe(text),
        PrintedCell::Number(halves) => " ".repeat(widest_whole - halves.whole.width()) + &halves.whole + &halves.rest,
        PrintedCell::Places(fragments) => return painted_places(fragments, style),
    };
    PaintedCell { width: text.width(), text, carets: String::new() }
}

fn painted_places(fragments: &[Fragment], style: Style) -> PaintedCell {
    let mut text = String::new();
    let mut carets = String::new();
    for fragment in fragments {
        if fragment.differs {
            text += &paint(&fragment.text, RED, style);
        } else if fragment.is_restored {
            text += &paint(&fragment.text, DIM, style);
        } else {
            text += &fragment.text;
        }
        let under = if fragment.differs { "^" } else { " " };
        carets += &under.repeat(fragment.text.width());
    }
    PaintedCell { text, width: carets.len(), carets }
}
