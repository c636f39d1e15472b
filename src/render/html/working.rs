//! Workings as HTML.

use super::escape::{escaped, prose};
use super::table::scrolling;
use crate::render::stack::StackLayout;
use crate::render::working::{Layout, Runs, StepWords, WorkingCell, WorkingRow};

pub(super) fn alone(layout: &Layout) -> String {
    scrolling("working", &rows(layout))
}

pub(super) fn pair(runs: &Runs) -> String {
    let mut tables = String::new();
    for (caption, layout) in runs.captioned() {
        tables += &scrolling("working", &format!("<caption>{caption}</caption>{}", rows(layout)));
    }
    format!("<div class=\"pair\">{tables}</div>\n")
}

pub(super) fn stack(layout: &StackLayout) -> String {
    let mut out = format!("<caption>{}</caption>", prose(&layout.title));
    for row in &layout.rows {
        out += if row.slip.is_some() { "<tr class=\"parting\">" } else { "<tr>" };
        out += &format!("<td class=\"by\">{}</td><td class=\"rule\"></td>", escaped(&row.label));
        for place in &row.places {
            out += &format!("<td class=\"place\">{place}</td>");
        }
        out += &format!("<td class=\"by\">{}</td></tr>\n", escaped(row.slip.as_deref().unwrap_or("")));
    }
    scrolling("working stack", &out)
}

fn rows(layout: &Layout) -> String {
    let width: usize =
        layout.columns().iter().map(|cell| if matches!(cell, WorkingCell::Step(_)) { 2 } else { 3 }).sum();
    // A rule follows each column but the last, and after that an empty cell takes up the rest of an aside's width.
    let across = width.max(1);
    let mut out = String::new();
    for (index, row) in layout.rows.iter().enumerate() {
        let cells = match row {
            WorkingRow::Line(cells) => {
                cells.iter().map(cell).collect::<Vec<_>>().join("<td class=\"rule\"></td>")
                    + "<td class=\"spare\"></td>"
            }
            WorkingRow::Across(words) => format!("<td class=\"aside\" colspan=\"{across}\">{}</td>", prose(words)),
            WorkingRow::Blank => format!("<td class=\"blank\" colspan=\"{across}\"></td>"),
        };
        let class = if layout.marked.contains(&index) { " class=\"parting\"" } else { "" };
        out += &format!("<tr{class}>{cells}</tr>\n");
    }
    out
}

fn cell(cell: &WorkingCell) -> String {
    match cell {
        WorkingCell::Step(step) => format!("<td class=\"by\">{}</td>", words(step)),
        WorkingCell::Value { number, note } => {
            let note =
                if note.is_empty() { String::new() } else { format!("<span class=\"note\">{}</span>", escaped(note)) };
            format!("<td class=\"whole\">{}</td><td class=\"rest\">{}{note}</td>", number.whole, number.rest)
        }
    }
}

fn words(StepWords { before, operand, is_reciprocal, after }: &StepWords) -> String {
    let after = escaped(after);
    if *is_reciprocal {
        format!("{before}<span class=\"reciprocal\" title=\"the reciprocal of {operand}\">{operand}</span>{after}")
    } else {
        format!("{before}{operand}{after}")
    }
}
