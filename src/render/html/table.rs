//! Tables as HTML. A number takes two cells, which meet at its semicolon.

use super::escape::{escaped, prose};
use crate::render::document::unbroken;
use crate::render::table::{Fragment, PrintedCell, PrintedTable};

/// A table that needs more letters than this across is too wide for a phone, where its rows are set as paragraphs.
const WIDEST_ON_A_PHONE: usize = 48;

pub(super) fn cell_text(cell: &PrintedCell) -> String {
    let PrintedCell::Places(fragments) = cell else { return prose(&cell.plain()) };
    let mut out = String::new();
    for run in fragments.chunk_by(|a, b| a.differs == b.differs && a.is_restored == b.is_restored) {
        let text = escaped(&Fragment::plain(run));
        if run[0].differs {
            out += &format!("<mark>{text}</mark>");
        } else if run[0].is_restored {
            out += &format!("<span class=\"restored\">{text}</span>");
        } else {
            out += &text;
        }
    }
    out
}

/// A table that a narrow screen, and a keyboard, can scroll.
pub(super) fn scrolling(class: &str, rows: &str) -> String {
    format!("<div class=\"scroll\" tabindex=\"0\"><table class=\"{class}\">\n{rows}</table></div>\n")
}

/// The attribute by which a narrow screen names a cell's column beside it.
pub(super) fn named(column: &str) -> String {
    if column.is_empty() { String::new() } else { format!(" data-column=\"{}\"", escaped(column)) }
}

/// The letters that a table needs across, with its words wrapped and its numbers whole.
fn least_width(table: &PrintedTable, names: &[String]) -> usize {
    let longest_word = |text: &str| unbroken(text).split(' ').map(|word| word.chars().count()).max().unwrap_or(0);
    let mut total = 0;
    for (column, name) in names.iter().enumerate() {
        let cells = table.rows.iter().map(|row| longest_word(&row[column].plain()));
        total += 2 + cells.fold(longest_word(name), usize::max);
    }
    total
}

pub(super) fn table(table: &PrintedTable) -> String {
    let names = table.names();
    let is_wide = least_width(table, &names) > WIDEST_ON_A_PHONE;
    let colspans: Vec<&str> =
        (0..table.width()).map(|column| if table.is_numeric(column) { " colspan=\"2\"" } else { "" }).collect();
    let mut rows = String::new();
    if !table.header.is_empty() {
        rows += "<tr class=\"names\">";
        for (name, colspan) in names.iter().zip(&colspans) {
            if name.is_empty() {
                rows += &format!("<td{colspan}></td>");
            } else {
                rows += &format!("<th scope=\"col\"{colspan}>{}</th>", prose(name));
            }
        }
        rows += "</tr>\n";
    }
    for row in &table.rows {
        rows += "<tr>";
        for ((cell, colspan), name) in row.iter().zip(&colspans).zip(&names) {
            let name = if is_wide { named(name) } else { String::new() };
            rows += &match cell {
                PrintedCell::Number(number) => {
                    format!("<td class=\"whole\"{name}>{}</td><td class=\"rest\">{}</td>", number.whole, number.rest)
                }
                PrintedCell::Text(_) => format!("<td class=\"words\"{colspan}{name}>{}</td>", cell_text(cell)),
                PrintedCell::Places(_) => format!("<td{colspan}{name}>{}</td>", cell_text(cell)),
            };
        }
        rows += "</tr>\n";
    }
    scrolling(if is_wide { "plain wide" } else { "plain" }, &rows)
}
