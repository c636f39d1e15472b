//! A report as Markdown.

use super::document::{Item, Part};
use super::stack::StackLayout;
use super::style::Style;
use super::table::{Fragment, PrintedCell, PrintedTable};
use super::working::{Layout, Runs};
use super::{ruled, wording};
use crate::input::printable;
use crate::number::Notation;
use crate::report::Report;

pub(super) fn write(report: &Report, style: Style) -> String {
    let parts = wording::document(report, style);
    let mut paragraphs: Vec<String> = report.full_title.iter().map(|title| format!("# {}", escaped(title))).collect();
    paragraphs.extend(parts.into_iter().filter_map(|part| set(part.in_style(style), style.notation)));
    paragraphs.join("\n\n") + "\n"
}

fn set(part: Part<'_>, notation: Notation) -> Option<String> {
    Some(match part {
        Part::Heading(words) => format!("## {}", escaped(&words)),
        Part::Subheading(words) => format!("### {}", escaped(&words)),
        Part::Said(words) | Part::Paragraph(words) => escaped(&words),
        Part::Items(items) => items.iter().map(item).collect::<Vec<_>>().join("\n"),
        Part::Table(rows) => table(&rows),
        Part::Shown(lines) => table(&PrintedTable::of_texts(&lines)),
        Part::Working(rough) => fenced(&ruled::lines(&Layout::of(rough, notation))),
        Part::Slipped { working, meant } => fenced(&ruled::marked_lines(&Layout::slipped(working, meant, notation))),
        Part::Stack { stack, is_set_in } => fenced(&ruled::stack(&StackLayout::of(stack, notation), is_set_in)),
        Part::Workings { meant, done, parts_at } => fenced(&ruled::pair(&Runs::of(meant, done, parts_at, notation))),
        Part::Told(paragraphs) => {
            paragraphs.iter().map(|sentences| escaped(&sentences.join(" "))).collect::<Vec<_>>().join("\n\n")
        }
        Part::Figure(figure) => format!("Figure: {}", escaped(&figure.title)),
        Part::Script(_) => return None,
    })
}

fn item(Item { label, words }: &Item) -> String {
    if label.is_empty() {
        format!("  - {}", escaped(words))
    } else {
        format!("- {}", escaped(&format!("{label} {words}")))
    }
}

/// The fence is longer than any run of backticks in a name, so that nothing can close it.
fn fenced(lines: &[String]) -> String {
    let text = lines.join("\n");
    let longest = text.split(|letter| letter != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{text}\n{fence}")
}

fn table(table: &PrintedTable) -> String {
    let line = |cells: Vec<String>| format!("| {} |", cells.join(" | "));
    let mut lines = vec![line(table.names().iter().map(|name| escaped(name)).collect())];
    lines.push(line(vec!["---".into(); table.width()]));
    for row in &table.rows {
        lines.push(line(row.iter().map(cell).collect()));
    }
    lines.join("\n")
}

fn cell(cell: &PrintedCell) -> String {
    let PrintedCell::Places(fragments) = cell else { return escaped(&cell.plain()) };
    let mut out = String::new();
    for run in fragments.chunk_by(|a, b| a.differs == b.differs) {
        let text = Fragment::plain(run).replace('[', "\\[").replace(']', "\\]").replace('`', "\\`");
        out += &if run[0].differs { format!("**{text}**") } else { text };
    }
    out
}

/// Text in which nothing can be taken for markup, a link or HTML.
fn escaped(text: &str) -> String {
    let text = printable(text.trim()).replace(['\n', '\t'], " ");
    let mut out = String::new();
    for (at, letter) in text.char_indices() {
        let before = &text[..at];
        let after = &text[at + letter.len_utf8()..];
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
            _ => {
                if is_markup {
                    out.push('\\');
                }
                out.push(letter);
            }
        }
    }
    out
}
