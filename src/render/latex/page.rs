//! What fits on the page, which is A4 on its side with ten-point type. Widths are in points.

use unicode_width::UnicodeWidthChar;

pub(super) const LINE_WIDTH: usize = 730;

/// The space between two columns.
pub(super) const GAP: usize = 12;

/// A page has room for so many rows, with a header and a heading above them.
pub(super) const ROWS_ON_A_PAGE: usize = 34;

/// A text's width, or a little more.
pub(super) fn width(text: &str) -> usize {
    let tenths = |letter: char| match letter {
        ' ' => 34,
        ';' | ':' | ',' | '.' | '[' | ']' | 'i' | 'l' => 30,
        'm' | 'w' => 84,
        'M' | 'W' | '→' | '—' | '…' => 115,
        '0'..='9' | 'a'..='z' | '(' | ')' => 54,
        // Beyond these, a sign is given by its code.
        '\u{370}'..='\u{1DFF}' | '\u{2300}'.. => 520,
        _ => 80 * letter.width().unwrap_or(1),
    };
    text.chars().map(tenths).sum::<usize>().div_ceil(10)
}

/// A column in which text is wrapped.
pub(super) fn paragraph(width: usize) -> String {
    format!("p{{{width}pt}}")
}

pub(super) fn ended(rows: &[String]) -> String {
    let mut text = String::new();
    for row in rows {
        text += row;
        text += " \\\\\n";
    }
    text
}

/// A `tabular` stays on one page, with its heading. A `longtable` may run on to the next.
pub(super) fn environment(columns: &str, rows: &str, stays_whole: bool) -> String {
    if stays_whole {
        format!("\\begin{{tabular}}[t]{{{columns}}}\n{rows}\\end{{tabular}}\\par\\medskip")
    } else {
        format!("\\begin{{longtable}}{{{columns}}}\n{rows}\\end{{longtable}}")
    }
}
