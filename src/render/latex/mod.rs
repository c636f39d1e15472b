//! A report as a document for pdflatex. Its tables need only the packages `longtable` and `color`.

mod escape;
mod page;
mod tables;
mod workings;

use super::document::{Item, Part};
use super::stack::StackLayout;
use super::style::Style;
use super::table::PrintedTable;
use super::wording;
use super::working::{Layout, Runs};
use crate::number::Notation;
use crate::report::Report;
use escape::{escaped, flowing};

const PREAMBLE: &str = "\\documentclass{article}\n\\usepackage[a4paper,landscape,margin=2cm]{geometry}\n\\usepackage{longtable}\n\\usepackage{color}\n\
\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n\\setlength{\\LTleft}{0pt}\n\\begin{document}\n\\raggedright\n";

pub(super) fn write(report: &Report, style: Style) -> String {
    let style = style.without_cuneiform();
    let mut parts = vec![Part::Heading(report.heading().into())];
    parts.extend(wording::document(report, style));
    let mut body: Vec<String> = Vec::new();
    let mut follows_items = false;
    for part in parts {
        // An explanation stays on the page of its working.
        if follows_items
            && matches!(part, Part::Slipped { .. } | Part::Stack { .. })
            && let Some(items) = body.last_mut()
        {
            *items += "\\nobreak";
        }
        follows_items = matches!(part, Part::Items(_));
        body.extend(set(part.in_style(style), style.notation));
    }
    format!("{PREAMBLE}\n{}\n\n\\end{{document}}\n", body.join("\n\n"))
}

fn set(part: Part<'_>, notation: Notation) -> Option<String> {
    Some(match part {
        Part::Heading(words) => {
            format!("{{\\par\\bigskip\\large\\bfseries {}\\par\\nobreak}}", flowing(&words, escaped))
        }
        Part::Subheading(words) => format!("{{\\bfseries {}\\par\\nobreak}}", flowing(&words, escaped)),
        Part::Said(words) | Part::Paragraph(words) => flowing(&words, escaped),
        Part::Items(items) => items.iter().map(item).collect::<Vec<_>>().join("\n"),
        Part::Table(table) => tables::table(&table),
        Part::Shown(lines) => tables::table(&PrintedTable::of_texts(&lines)),
        Part::Working(rough) => workings::alone(&Layout::of(rough, notation)),
        Part::Slipped { working, meant } => workings::marked(&Layout::slipped(working, meant, notation)),
        Part::Stack { stack, .. } => workings::stack(&StackLayout::of(stack, notation)),
        Part::Workings { meant, done, parts_at } => workings::pair(&Runs::of(meant, done, parts_at, notation)),
        Part::Told(paragraphs) => {
            paragraphs.iter().map(|sentences| flowing(&sentences.join(" "), escaped)).collect::<Vec<_>>().join("\n\n")
        }
        Part::Figure(figure) => format!("Figure: {}", flowing(&figure.title, escaped)),
        Part::Script(_) => return None,
    })
}

fn item(item: &Item) -> String {
    let tie = if item.label.is_empty() { "\\nobreak" } else { "" };
    format!("{tie}{{\\leftskip=2em {} {}\\par}}", escaped(&item.label), flowing(&item.words, escaped))
}
