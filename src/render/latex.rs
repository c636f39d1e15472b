//! A report as a document for pdflatex. Its tables need only the packages `longtable` and `color`.

use unicode_normalization::UnicodeNormalization;

use super::document::{Cell, NO_BREAK, Part, Span, Table, unbroken};
use super::{Style, wording, working};
use crate::number::Notation;
use crate::report::{Report, Working};

const PREAMBLE: &str = "\\documentclass{article}\n\\usepackage[a4paper,landscape,margin=2cm]{geometry}\n\\usepackage{longtable}\n\\usepackage{color}\n\
\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n\\setlength{\\LTleft}{0pt}\n\\begin{document}\n";

const ROWS_ON_A_PAGE: usize = 40;

/// TeX cannot hold a wider box, so a longer cell is cut.
const WIDEST_CELL: usize = 600;

/// The command for a sign that cannot stand for itself.
fn sign(letter: char) -> Option<&'static str> {
    const SIGNS: [(&str, &str); 44] = [
        ("\\", "\\textbackslash{}"),
        ("{", "\\{"),
        ("}", "\\}"),
        ("$", "\\$"),
        ("&", "\\&"),
        ("#", "\\#"),
        ("%", "\\%"),
        ("_", "\\_"),
        ("^", "\\textasciicircum{}"),
        ("~", "\\textasciitilde{}"),
        ("<", "\\textless{}"),
        (">", "\\textgreater{}"),
        ("|", "\\textbar{}"),
        ("[", "{[}"),
        ("]", "{]}"),
        ("*", "{*}"),
        ("`", "{`}"),
        ("\"", "\\texttt{\\char34}"),
        ("×", "$\\times$"),
        ("−", "$-$"),
        ("÷", "$\\div$"),
        ("≠", "$\\neq$"),
        ("≤", "$\\leq$"),
        ("≥", "$\\geq$"),
        ("√", "$\\surd$"),
        ("π", "$\\pi$"),
        ("α", "$\\alpha$"),
        ("°", "$^\\circ$"),
        ("²", "$^2$"),
        ("³", "$^3$"),
        ("⁻", "$^-$"),
        ("′", "$'$"),
        ("…", "\\dots{}"),
        ("“", "{``}"),
        ("”", "{''}"),
        ("‘ʿ", "{`}"),
        ("’ʾ", "{'}"),
        ("–", "{--}"),
        ("—", "{---}"),
        ("ß", "\\ss{}"),
        ("ø", "\\o{}"),
        ("ł", "\\l{}"),
        ("ı", "\\i{}"),
        ("ŋ", "{\\fontencoding{T1}\\selectfont\\ng}"),
    ];
    SIGNS.iter().find(|(letters, _)| letters.contains(letter)).map(|(_, command)| *command)
}

/// A letter under its accents, if TeX has them all.
fn accented(letter: char) -> Option<String> {
    let mut parts = letter.nfd();
    let base = parts.next().filter(char::is_ascii_alphabetic)?;
    parts.try_fold(base.to_string(), |inner, mark| {
        let index =
            "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30A}\u{30B}\u{30C}\u{323}\u{327}\u{331}"
                .chars()
                .position(|known| known == mark);
        match (index, mark) {
            (_, '\u{32E}') => {
                Some(format!("{{\\ooalign{{{inner}\\crcr\\hidewidth\\raise-1.7ex\\hbox{{\\u{{}}}}\\hidewidth}}}}"))
            }
            (index, _) => Some(format!("\\{}{{{inner}}}", "`'^~=u.\"rHvdcb".chars().nth(index?)?)),
        }
    })
}

/// Text in which nothing is a command. A sign that pdflatex lacks is given by its code.
fn escaped(text: &str) -> String {
    let (mut out, mut letters) = (String::new(), text.nfc().peekable());
    while let Some(letter) = letters.next() {
        match (letter, letters.peek()) {
            ('⁻', Some(next)) if next.is_ascii_alphanumeric() => {
                let mut operand = String::new();
                while let Some(next) = letters.next_if(|next| next.is_ascii_alphanumeric()) {
                    operand.push(next);
                }
                out += &overlined(&operand);
            }
            ('-', Some('-')) | ('\'', Some('\'')) => out.extend([letter, '{', '}']),
            ('₀'..='₉', _) => out += &format!("$_{}$", letter as u32 - '₀' as u32),
            (NO_BREAK, _) => out.push('~'),
            _ if letter.is_whitespace() => out.push(' '),
            _ => match sign(letter).map(String::from).or_else(|| accented(letter)) {
                Some(command) => out += &command,
                None if letter.is_ascii_graphic() => out.push(letter),
                None => out += &format!("{{[}}U+{:04X}{{]}}", letter as u32),
            },
        }
        // TeX reads a line at a time into a buffer of fixed size.
        if out.len() - out.rfind('\n').unwrap_or(0) > 2000 {
            out += "%\n{}";
        }
    }
    out
}

fn overlined(text: &str) -> String {
    format!("$\\overline{{\\mbox{{{text}}}}}$")
}

fn boxed(text: &str) -> String {
    let cut = text.char_indices().nth(WIDEST_CELL).map(|(at, _)| format!("{}… (cut)", &text[..at]));
    escaped(cut.as_deref().unwrap_or(text))
}

fn span(span: &Span) -> String {
    // `\textcolor` drops an ordinary space at the start of its text, which would join two places.
    let text = escaped(&span.text.replace(' ', &NO_BREAK.to_string()));
    match (span.differs, span.is_restored) {
        (true, _) => format!("\\underline{{\\textbf{{{text}}}}}"),
        (_, true) => format!("\\textcolor[gray]{{0.45}}{{{text}}}"),
        _ => text,
    }
}

fn longtable(columns: &str, head: &str, rows: impl Iterator<Item = String>) -> String {
    format!(
        "\\begin{{longtable}}{{{columns}}}\n{head}{}\\end{{longtable}}",
        rows.map(|row| row + " \\\\\n").collect::<String>()
    )
}

fn table(table: &Table) -> String {
    let numeric: Vec<bool> = (0..table.width()).map(|column| table.is_numeric(column)).collect();
    let text =
        |text: String, is_numeric: &bool| if *is_numeric { format!("\\multicolumn{{2}}{{l}}{{{text}}}") } else { text };
    let cell = |(cell, is_numeric): (&Cell, &bool)| match cell {
        Cell::Number(whole, rest) => format!("{} & {}", boxed(whole), boxed(rest)),
        Cell::Places(spans) if spans.len() < WIDEST_CELL / 2 => spans.iter().map(span).collect(),
        other => text(boxed(&other.plain()), is_numeric),
    };
    let names = |names: &Vec<String>| {
        names
            .iter()
            .zip(&numeric)
            .map(|(name, is_numeric)| text(boxed(name), is_numeric))
            .collect::<Vec<_>>()
            .join(" & ")
            + " \\\\\n"
    };
    let head = if table.header.is_empty() {
        String::new()
    } else {
        // A header that is repeated on each page lines up only on pdflatex's second pass.
        let repeats = if table.rows.len() > ROWS_ON_A_PAGE { "\\endhead\n" } else { "" };
        format!("\\hline\n{}\\hline\n{repeats}", table.header.iter().map(names).collect::<String>())
    };
    let columns: String = numeric.iter().map(|is_numeric| if *is_numeric { "r@{}l" } else { "l" }).collect();
    longtable(
        &columns,
        &head,
        table.rows.iter().map(|row| row.iter().zip(&numeric).map(cell).collect::<Vec<_>>().join(" & ")),
    )
}

const WORKING_COLUMNS: &str = "rr@{}lr@{}ll";

fn working_rows(rough: &Working, notation: Notation) -> Vec<String> {
    let operand =
        |number: &str, is_reciprocal: bool| if is_reciprocal { overlined(&boxed(number)) } else { boxed(number) };
    let row = |[left, a, b, c, d, right]: working::Pieces| {
        let label = |text: String| text.replace('×', "$\\times$").replace('−', "$-$");
        [label(left), boxed(&a), boxed(&b), boxed(&c), boxed(&d), label(right)].join(" & ")
    };
    let omission = working::omission(rough).map(|words| format!("\\multicolumn{{6}}{{l}}{{{words}}}"));
    working::pieces(rough, notation, operand).into_iter().map(row).chain(omission).collect()
}

fn side_by_side(both: [&Working; 2], parts_at: Option<usize>, notation: Notation) -> String {
    let [meant, done] = both.map(|rough| working_rows(rough, notation));
    let at = |rows: &[String], index: usize| rows.get(index).cloned().unwrap_or(" &".repeat(5));
    let row = |index: usize| {
        format!(
            "{} & {} & {}",
            at(&meant, index),
            if Some(index) == parts_at { "$\\triangleright$" } else { "" },
            at(&done, index)
        )
    };
    let head = "\\multicolumn{6}{l|}{as meant} & & \\multicolumn{6}{l}{as done} \\\\\n\\hline\n";
    longtable(&format!("{WORKING_COLUMNS}|c{WORKING_COLUMNS}"), head, (0..meant.len().max(done.len())).map(row))
}

pub(super) fn write(report: &Report, style: Style) -> String {
    let style = style.without_cuneiform();
    let set = |part: Part<'_>| {
        Some(match part {
            Part::Heading(words) => format!("{{\\par\\bigskip\\large\\bfseries {}\\par\\nobreak}}", escaped(&words)),
            Part::Subheading(words) => format!("{{\\bfseries {}\\par\\nobreak}}", escaped(&words)),
            Part::Said(words) | Part::Paragraph(words) => escaped(&unbroken(&words)),
            Part::Items(items) => items
                .iter()
                .map(|(label, words)| {
                    format!("{{\\leftskip=2em {} {}\\par}}", escaped(label), escaped(&unbroken(words)))
                })
                .collect::<Vec<_>>()
                .join("\n"),
            Part::Table(rows) => table(&rows),
            Part::Shown(lines) => table(&Table::of_texts(&lines)),
            Part::Working(rough) => longtable(WORKING_COLUMNS, "", working_rows(rough, style.notation).into_iter()),
            Part::Workings(both, parts_at) => side_by_side(both, parts_at, style.notation),
            Part::Figure(figure) => format!("Figure: {}", escaped(&figure.title)),
            Part::Script(_) => return None,
        })
    };
    let parts = wording::document(report, style);
    let body: Vec<String> = std::iter::once(Part::Heading(report.title.clone())).chain(parts).filter_map(set).collect();
    format!("{PREAMBLE}\n{}\n\n\\end{{document}}\n", body.join("\n\n"))
}
