//! Headings, paragraphs, tables and workings as HTML.

use super::escape::escaped;
use crate::number::Notation;
use crate::render::document::{Item, NO_BREAK, Part, unbroken};
use crate::render::figure::svg;
use crate::render::table::{Fragment, Halves, PrintedCell, PrintedTable};
use crate::render::working;
use crate::report::Working;

pub(super) fn set_all(parts: Vec<Part<'_>>, notation: Notation) -> String {
    parts.into_iter().map(|part| set(part, notation)).collect()
}

pub(super) fn set(part: Part<'_>, notation: Notation) -> String {
    match part {
        Part::Heading(words) => format!("<h2>{}</h2>\n", escaped(&words)),
        Part::Subheading(words) => format!("<h3>{}</h3>\n", escaped(&words)),
        Part::Said(words) | Part::Paragraph(words) => format!("<p>{}</p>\n", prose(&words)),
        Part::Items(items) => format!("<ul>\n{}</ul>\n", items.iter().map(item).collect::<String>()),
        Part::Table(rows) => table(&rows),
        Part::Shown(lines) => table(&PrintedTable::of_texts(&lines)),
        Part::Working(working) => rough(working, "", None, notation),
        Part::Workings { meant, done, parts_at } => {
            format!(
                "<div class=\"pair\">{}{}</div>\n",
                rough(meant, "as meant", parts_at, notation),
                rough(done, "as done", parts_at, notation)
            )
        }
        Part::Figure(figure) => format!(
            "<figure role=\"img\" aria-label=\"{}\">{}</figure>\n",
            escaped(&figure.title),
            svg(figure, notation)
        ),
        Part::Script(script) => {
            format!("<details class=\"script\"><summary>Its script</summary><pre>{}</pre></details>\n", escaped(script))
        }
    }
}

fn item(item: &Item) -> String {
    let class = if item.label.is_empty() { " class=\"more\"" } else { "" };
    format!("<li{class}><b>{}</b> {}</li>\n", escaped(&item.label), prose(&item.words))
}

/// Running text, in which no line ends inside a number.
fn prose(text: &str) -> String {
    let mut words = Vec::new();
    for word in unbroken(text).split(' ') {
        if word.contains(NO_BREAK) {
            words.push(format!("<span class=\"number\">{}</span>", escaped(word).replace(NO_BREAK, " ")));
        } else {
            words.push(escaped(word));
        }
    }
    words.join(" ")
}

pub(super) fn cell_text(cell: &PrintedCell) -> String {
    let PrintedCell::Places(fragments) = cell else { return escaped(&cell.plain()) };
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

fn halves(Halves { whole, rest }: &Halves) -> String {
    format!("<td class=\"whole\">{whole}</td><td class=\"rest\">{rest}</td>")
}

fn table(table: &PrintedTable) -> String {
    let colspans: Vec<&str> =
        (0..table.width()).map(|column| if table.is_numeric(column) { " colspan=\"2\"" } else { "" }).collect();
    let mut rows = String::new();
    if !table.header.is_empty() {
        rows += "<tr>";
        for (name, colspan) in table.names().iter().zip(&colspans) {
            rows += &format!("<th scope=\"col\"{colspan}>{}</th>", escaped(name));
        }
        rows += "</tr>\n";
    }
    for row in &table.rows {
        rows += "<tr>";
        for (cell, colspan) in row.iter().zip(&colspans) {
            rows += &match cell {
                PrintedCell::Number(number) => halves(number),
                other => format!("<td{colspan}>{}</td>", cell_text(other)),
            };
        }
        rows += "</tr>\n";
    }
    scrolling("plain", &rows)
}

fn operand(number: &str, is_reciprocal: bool) -> String {
    if is_reciprocal {
        format!("<span class=\"reciprocal\" title=\"the reciprocal of {number}\">{number}</span>")
    } else {
        number.into()
    }
}

fn rough(rough: &Working, caption: &str, parts_at: Option<usize>, notation: Notation) -> String {
    let mut rows = String::new();
    if !caption.is_empty() {
        rows += &format!("<caption>{caption}</caption>");
    }
    for (index, line) in working::pieces(rough, notation, operand).iter().enumerate() {
        let class = if Some(index) == parts_at { " class=\"parting\"" } else { "" };
        rows += &format!(
            "<tr{class}><td class=\"by\">{}</td>{}{}<td class=\"by\">{}</td></tr>\n",
            line.left_label,
            halves(&line.left),
            halves(&line.right),
            line.right_label
        );
    }
    if let Some(words) = working::omission(rough) {
        rows += &format!("<tr><td colspan=\"6\">{words}</td></tr>");
    }
    scrolling("working", &rows)
}
