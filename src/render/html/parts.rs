//! Headings, paragraphs, tables and workings as HTML.

use super::escaped;
use crate::number::Notation;
use crate::render::document::{Cell, NO_BREAK, Part, Span, Table, unbroken};
use crate::render::{Style, svg, working};
use crate::report::Working;

pub(super) fn cell_text(cell: &Cell) -> String {
    let Cell::Places(spans) = cell else { return escaped(&cell.plain()) };
    let run = |spans: &[Span]| {
        let text = escaped(&spans.iter().map(|span| span.text.as_str()).collect::<String>());
        match (spans[0].differs, spans[0].is_restored) {
            (true, _) => format!("<mark>{text}</mark>"),
            (_, true) => format!("<span class=\"restored\">{text}</span>"),
            _ => text,
        }
    };
    spans.chunk_by(|a, b| (a.differs, a.is_restored) == (b.differs, b.is_restored)).map(run).collect()
}

/// A table that a narrow screen, and a keyboard, can scroll.
pub(super) fn scrolling(class: &str, rows: &str) -> String {
    format!("<div class=\"scroll\" tabindex=\"0\"><table class=\"{class}\">\n{rows}</table></div>\n")
}

/// Running text, in which no line ends inside a number.
fn prose(text: &str) -> String {
    let word = |word: &str| match word.contains(NO_BREAK) {
        true => format!("<span class=\"number\">{}</span>", escaped(word).replace(NO_BREAK, " ")),
        false => escaped(word),
    };
    unbroken(text).split(' ').map(word).collect::<Vec<_>>().join(" ")
}

fn halves(whole: &str, rest: &str) -> String {
    format!("<td class=\"whole\">{whole}</td><td class=\"rest\">{rest}</td>")
}

fn table(table: &Table) -> String {
    let spans: Vec<&str> =
        (0..table.width()).map(|column| if table.is_numeric(column) { " colspan=\"2\"" } else { "" }).collect();
    let cell = |(cell, span): (&Cell, &&str)| match cell {
        Cell::Number(whole, rest) => halves(whole, rest),
        other => format!("<td{span}>{}</td>", cell_text(other)),
    };
    let names: String = table
        .names()
        .iter()
        .zip(&spans)
        .map(|(name, span)| format!("<th scope=\"col\"{span}>{}</th>", escaped(name)))
        .collect();
    let head = (!table.header.is_empty()).then_some(names);
    let rows = head.into_iter().chain(table.rows.iter().map(|row| row.iter().zip(&spans).map(cell).collect()));
    scrolling("plain", &rows.map(|row| format!("<tr>{row}</tr>\n")).collect::<String>())
}

fn rough(rough: &Working, caption: &str, parts_at: Option<usize>, notation: Notation) -> String {
    let operand = |number: &str, is_reciprocal: bool| match is_reciprocal {
        true => format!("<span class=\"reciprocal\" title=\"the reciprocal of {number}\">{number}</span>"),
        false => number.into(),
    };
    let row = |(index, [left, a, b, c, d, right]): (usize, working::Pieces)| {
        let class = if Some(index) == parts_at { " class=\"parting\"" } else { "" };
        format!(
            "<tr{class}><td class=\"by\">{left}</td>{}{}<td class=\"by\">{right}</td></tr>\n",
            halves(&a, &b),
            halves(&c, &d)
        )
    };
    let omission = working::omission(rough).map(|words| format!("<tr><td colspan=\"6\">{words}</td></tr>"));
    let caption = (!caption.is_empty()).then(|| format!("<caption>{caption}</caption>"));
    scrolling(
        "working",
        &caption
            .into_iter()
            .chain(working::pieces(rough, notation, operand).into_iter().enumerate().map(row))
            .chain(omission)
            .collect::<String>(),
    )
}

pub(super) fn set(part: Part<'_>, style: Style) -> String {
    match part {
        Part::Heading(words) => format!("<h2>{}</h2>\n", escaped(&words)),
        Part::Subheading(words) => format!("<h3>{}</h3>\n", escaped(&words)),
        Part::Said(words) | Part::Paragraph(words) => format!("<p>{}</p>\n", prose(&words)),
        Part::Items(items) => {
            let item = |(label, words): &(String, String)| {
                format!(
                    "<li{}><b>{}</b> {}</li>\n",
                    if label.is_empty() { " class=\"more\"" } else { "" },
                    escaped(label),
                    prose(words)
                )
            };
            format!("<ul>\n{}</ul>\n", items.iter().map(item).collect::<String>())
        }
        Part::Table(rows) => table(&rows),
        Part::Shown(lines) => table(&Table::of_texts(&lines)),
        Part::Working(working) => rough(working, "", None, style.notation),
        Part::Workings([meant, done], at) => {
            format!(
                "<div class=\"pair\">{}{}</div>\n",
                rough(meant, "as meant", at, style.notation),
                rough(done, "as done", at, style.notation)
            )
        }
        Part::Figure(figure) => format!(
            "<figure role=\"img\" aria-label=\"{}\">{}</figure>\n",
            escaped(&figure.title),
            svg(figure, style.notation)
        ),
        Part::Script(script) => {
            format!("<details class=\"script\"><summary>Its script</summary><pre>{}</pre></details>\n", escaped(script))
        }
    }
}
