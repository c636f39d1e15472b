//! Headings, paragraphs, tables and workings as HTML.

use super::escape::{escaped, prose};
use super::table::table;
use super::working;
use crate::render::document::{Item, Part};
use crate::render::figure::svg;
use crate::render::stack::StackLayout;
use crate::render::style::Style;
use crate::render::table::PrintedTable;
use crate::render::working::{Layout, Runs};

pub(super) fn set_all(parts: Vec<Part<'_>>, style: Style) -> String {
    parts.into_iter().map(|part| set(part, style)).collect()
}

pub(super) fn set(part: Part<'_>, style: Style) -> String {
    let notation = style.notation;
    match part.in_style(style) {
        Part::Heading(words) => format!("<h2>{}</h2>\n", prose(&words)),
        Part::Subheading(words) => format!("<h3>{}</h3>\n", prose(&words)),
        Part::Said(words) | Part::Paragraph(words) => format!("<p>{}</p>\n", prose(&words)),
        Part::Items(items) => format!("<ul>\n{}</ul>\n", items.iter().map(item).collect::<String>()),
        Part::Table(rows) => table(&rows),
        Part::Shown(lines) => table(&PrintedTable::of_texts(&lines)),
        Part::Working(rough) => working::alone(&Layout::of(rough, notation)),
        Part::Slipped { working: rough, meant } => set_in(&working::alone(&Layout::slipped(rough, meant, notation))),
        Part::Stack { stack, is_set_in } => {
            let table = working::stack(&StackLayout::of(stack, notation));
            if is_set_in { set_in(&table) } else { table }
        }
        Part::Workings { meant, done, parts_at } => working::pair(&Runs::of(meant, done, parts_at, notation)),
        Part::Told(paragraphs) => {
            paragraphs.iter().map(|sentences| format!("<p>{}</p>\n", prose(&sentences.join(" ")))).collect()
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

fn set_in(html: &str) -> String {
    format!("<div class=\"under\">{html}</div>\n")
}

fn item(item: &Item) -> String {
    let class = if item.label.is_empty() { " class=\"more\"" } else { "" };
    format!("<li{class}><b>{}</b> {}</li>\n", escaped(&item.label), prose(&item.words))
}
