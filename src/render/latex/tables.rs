//! Tables and workings, as `longtable`s. A number takes two columns, which meet at its semicolon.

use super::escape::{WIDEST_CELL, boxed, escaped, overlined};
use crate::number::Notation;
use crate::render::document::NO_BREAK;
use crate::render::table::{Fragment, Halves, PrintedCell, PrintedTable};
use crate::render::working::{omission, pieces};
use crate::report::Working;

const ROWS_ON_A_PAGE: usize = 40;
const WORKING_COLUMNS: &str = "rr@{}lr@{}ll";

fn longtable(columns: &str, head: &str, rows: &[String]) -> String {
    format!("\\begin{{longtable}}{{{columns}}}\n{head}{}\\end{{longtable}}", ended(rows))
}

fn ended(rows: &[String]) -> String {
    let mut text = String::new();
    for row in rows {
        text += row;
        text += " \\\\\n";
    }
    text
}

pub(super) fn table(table: &PrintedTable) -> String {
    let numeric: Vec<bool> = (0..table.width()).map(|column| table.is_numeric(column)).collect();
    let columns: String = numeric.iter().map(|&is_numeric| if is_numeric { "r@{}l" } else { "l" }).collect();
    let mut rows = Vec::new();
    for row in &table.rows {
        let cells: Vec<String> = row.iter().zip(&numeric).map(|(each, &is_numeric)| cell(each, is_numeric)).collect();
        rows.push(cells.join(" & "));
    }
    longtable(&columns, &head(table, &numeric), &rows)
}

fn head(table: &PrintedTable, numeric: &[bool]) -> String {
    if table.header.is_empty() {
        return String::new();
    }
    let mut rows = Vec::new();
    for names in &table.header {
        let cells: Vec<String> = names.iter().zip(numeric).map(|(name, &is_numeric)| words(name, is_numeric)).collect();
        rows.push(cells.join(" & "));
    }
    // A header that is repeated on each page lines up only on pdflatex's second pass.
    let repeats = if table.rows.len() > ROWS_ON_A_PAGE { "\\endhead\n" } else { "" };
    format!("\\hline\n{}\\hline\n{repeats}", ended(&rows))
}

fn cell(cell: &PrintedCell, is_numeric: bool) -> String {
    match cell {
        PrintedCell::Number(number) => halves(number),
        PrintedCell::Places(fragments) if fragments.len() < WIDEST_CELL / 2 => fragments.iter().map(fragment).collect(),
        other => words(&other.plain(), is_numeric),
    }
}

fn words(text: &str, is_numeric: bool) -> String {
    if is_numeric { format!("\\multicolumn{{2}}{{l}}{{{}}}", boxed(text)) } else { boxed(text) }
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

pub(super) fn working(rough: &Working, notation: Notation) -> String {
    longtable(WORKING_COLUMNS, "", &working_rows(rough, notation))
}

fn operand(number: &str, is_reciprocal: bool) -> String {
    if is_reciprocal { overlined(&boxed(number)) } else { boxed(number) }
}

fn working_rows(rough: &Working, notation: Notation) -> Vec<String> {
    let label = |text: &str| text.replace('×', "$\\times$").replace('−', "$-$");
    let mut rows = Vec::new();
    for line in pieces(rough, notation, operand) {
        rows.push(
            [label(&line.left_label), halves(&line.left), halves(&line.right), label(&line.right_label)].join(" & "),
        );
    }
    if let Some(words) = omission(rough) {
        rows.push(format!("\\multicolumn{{6}}{{l}}{{{words}}}"));
    }
    rows
}

pub(super) fn side_by_side(meant: &Working, done: &Working, parts_at: Option<usize>, notation: Notation) -> String {
    let meant = working_rows(meant, notation);
    let done = working_rows(done, notation);
    let empty = " &".repeat(5);
    let mut rows = Vec::new();
    for index in 0..meant.len().max(done.len()) {
        let between = if Some(index) == parts_at { "$\\triangleright$" } else { "" };
        rows.push(format!(
            "{} & {between} & {}",
            meant.get(index).unwrap_or(&empty),
            done.get(index).unwrap_or(&empty)
        ));
    }
    let head = "\\multicolumn{6}{l|}{as meant} & & \\multicolumn{6}{l}{as done} \\\\\n\\hline\n";
    longtable(&format!("{WORKING_COLUMNS}|c{WORKING_COLUMNS}"), head, &rows)
}
