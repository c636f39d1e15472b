//! A report as Markdown.

use super::document::{Cell, Part, Span, Table};
use super::{Style, wording, working};
use crate::error::printable;
use crate::report::Report;

/// Text in which nothing can be taken for markup, a link or HTML.
fn escaped(text: &str) -> String {
    let text = printable(text.trim()).replace(['\n', '\t'], " ");
    let mut out = String::new();
    for (at, letter) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + letter.len_utf8()..]);
        let is_markup = match letter {
            '-' | '+' | '=' => before.is_empty(),
            '.' | ')' => before.bytes().all(|byte| byte.is_ascii_digit()) || before.to_lowercase().ends_with("www"),
            ':' => !after.starts_with(|next: char| next.is_ascii_digit() || next == ' ') && !after.is_empty(),
            _ => "\\`*_{}[]#|~$@^!".contains(letter),
        };
        match letter {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            _ => out.extend(is_markup.then_some('\\').into_iter().chain([letter])),
        }
    }
    out
}

fn cell(cell: &Cell) -> String {
    let Cell::Places(spans) = cell else { return escaped(&cell.plain()) };
    let run = |spans: &[Span]| {
        let text =
            spans.iter().map(|span| span.text.as_str()).collect::<String>().replace('[', "\\[").replace(']', "\\]");
        if spans[0].differs { format!("**{text}**") } else { text }
    };
    spans.chunk_by(|a, b| a.differs == b.differs).map(run).collect()
}

fn table(table: &Table) -> String {
    let line = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
    let head =
        [line(table.names().iter().map(|name| escaped(name)).collect()), line(vec!["---".into(); table.width()])];
    head.into_iter()
        .chain(table.rows.iter().map(|row| line(row.iter().map(cell).collect())))
        .collect::<Vec<_>>()
        .join("\n")
}

pub(super) fn write(report: &Report, style: Style) -> String {
    // A working holds only numbers and signs, so nothing in it can close its fence.
    let fenced = |lines: Vec<String>| format!("```text\n{}\n```", lines.join("\n"));
    let set = |part: Part<'_>| {
        Some(match part {
            Part::Heading(words) => format!("## {}", escaped(&words)),
            Part::Subheading(words) => format!("### {}", escaped(&words)),
            Part::Said(words) | Part::Paragraph(words) => escaped(&words),
            Part::Items(items) => {
                let item = |(label, words): &(String, String)| {
                    if label.is_empty() {
                        format!("  - {}", escaped(words))
                    } else {
                        format!("- {}", escaped(&format!("{label} {words}")))
                    }
                };
                items.iter().map(item).collect::<Vec<_>>().join("\n")
            }
            Part::Table(rows) => table(&rows),
            Part::Shown(lines) => table(&Table::of_texts(&lines)),
            Part::Working(rough) => fenced(working::lines(rough, style.notation, [3, 4])),
            Part::Workings(both, parts_at) => fenced(working::side_by_side(both, parts_at, style.notation)),
            Part::Figure(figure) => format!("Figure: {}", escaped(&figure.title)),
            Part::Script(_) => return None,
        })
    };
    let parts = wording::document(report, style);
    parts.into_iter().filter_map(set).collect::<Vec<_>>().join("\n\n") + "\n"
}
