//! Any text, in the letters and commands that pdflatex has.

use unicode_normalization::UnicodeNormalization;

use crate::render::document::{NO_BREAK, unbroken};

/// TeX cannot hold a wider box, so a longer cell is cut.
pub(super) const WIDEST_CELL: usize = 600;

/// TeX reads a line at a time into a buffer of fixed size.
const LONGEST_LINE: usize = 2000;

/// A line may end inside a word or a number of more letters than this.
const LONGEST_UNBROKEN: usize = 45;

/// The letters of a SHA-256.
const DIGEST_LENGTH: usize = 64;

/// Stands in a text for a point at which a line may end.
const MAY_BREAK: char = '\u{200B}';

/// The mark of ḫ, for which TeX has no command.
const BREVE_BELOW: char = '\u{32E}';

const MARK_OF_SIXTIES: &str = "\\`{}";

const SIGNS: [(&str, &str); 52] = [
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
    ("→", "$\\rightarrow$"),
    ("½", "$\\frac{1}{2}$"),
    ("⅓", "$\\frac{1}{3}$"),
    ("⅔", "$\\frac{2}{3}$"),
    ("¼", "$\\frac{1}{4}$"),
    ("⅙", "$\\frac{1}{6}$"),
    ("⅚", "$\\frac{5}{6}$"),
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
    ("´", "{$'$}"),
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

/// The command for a sign that cannot stand for itself.
fn sign(letter: char) -> Option<&'static str> {
    SIGNS.iter().find(|(letters, _)| letters.contains(letter)).map(|(_, command)| *command)
}

/// A letter under its accents, if TeX has them all.
fn accented(letter: char) -> Option<String> {
    let mut parts = letter.nfd();
    let base = parts.next().filter(char::is_ascii_alphabetic)?;
    let mut text = base.to_string();
    for mark in parts {
        text = if mark == BREVE_BELOW {
            format!("{{\\ooalign{{{text}\\crcr\\hidewidth\\raise-1.7ex\\hbox{{\\u{{}}}}\\hidewidth}}}}")
        } else {
            format!("\\{}{{{text}}}", accent(mark)?)
        };
    }
    Some(text)
}

/// The name of TeX's command for a combining mark.
fn accent(mark: char) -> Option<char> {
    Some(match mark {
        '\u{300}' => '`',
        '\u{301}' => '\'',
        '\u{302}' => '^',
        '\u{303}' => '~',
        '\u{304}' => '=',
        '\u{306}' => 'u',
        '\u{307}' => '.',
        '\u{308}' => '"',
        '\u{30A}' => 'r',
        '\u{30B}' => 'H',
        '\u{30C}' => 'v',
        '\u{323}' => 'd',
        '\u{327}' => 'c',
        '\u{331}' => 'b',
        _ => return None,
    })
}

/// Text in which nothing is a command. A sign that pdflatex lacks is given by its code.
pub(super) fn escaped(text: &str) -> String {
    let mut out = String::new();
    let composed: String = text.nfc().collect();
    let mut letters = composed.chars().peekable();
    while let Some(letter) = letters.next() {
        match (letter, letters.peek()) {
            ('⁻', Some(next)) if next.is_ascii_alphanumeric() => {
                let mut operand = String::new();
                while let Some(next) = letters.next_if(|next| next.is_ascii_alphanumeric()) {
                    operand.push(next);
                    // The line covers every place of a number.
                    while let Some(mark) = letters.next_if(|mark| next.is_ascii_digit() && "`°´".contains(*mark)) {
                        operand += if mark == '`' { MARK_OF_SIXTIES } else { sign(mark).unwrap_or("") };
                    }
                    let mut ahead = letters.clone();
                    if next.is_ascii_digit()
                        && ahead.next().is_some_and(|between| [' ', NO_BREAK, ';', ',', ':', '.'].contains(&between))
                        && ahead.next().is_some_and(|digit| digit.is_ascii_digit())
                    {
                        operand.extend(letters.next().map(|between| if between == NO_BREAK { '~' } else { between }));
                    }
                }
                out += &overlined(&operand);
            }
            ('-', Some('-')) | ('\'', Some('\'')) => out.extend([letter, '{', '}']),
            // After a digit it is a mark of size, and no opening quote.
            ('`', _) if out.ends_with(|last: char| last.is_ascii_digit()) || out.ends_with(MARK_OF_SIXTIES) => {
                out += MARK_OF_SIXTIES;
            }
            // In a table each place's marks are set by themselves.
            ('`', _) if text.chars().all(|mark| mark == '`') => out += MARK_OF_SIXTIES,
            ('₀'..='₉', _) => out += &format!("$_{}$", letter as u32 - '₀' as u32),
            (NO_BREAK, _) => out.push('~'),
            (MAY_BREAK, _) => out += "\\hfil\\penalty0\\hfilneg{}",
            (letter, _) if letter.is_whitespace() => out.push(' '),
            _ => match sign(letter).map(String::from).or_else(|| accented(letter)) {
                Some(command) => out += &command,
                None if letter.is_ascii_graphic() => out.push(letter),
                None => out += &format!("{{[}}U+{:04X}{{]}}", letter as u32),
            },
        }
        if out.len() - out.rfind('\n').unwrap_or(0) > LONGEST_LINE {
            out += "%\n{}";
        }
    }
    out
}

pub(super) fn overlined(text: &str) -> String {
    format!("$\\overline{{\\mbox{{{text}}}}}$")
}

/// The text of one cell.
pub(super) fn boxed(text: &str) -> String {
    let cut = text.char_indices().nth(WIDEST_CELL).map(|(at, _)| format!("{}… (cut)", &text[..at]));
    escaped(cut.as_deref().unwrap_or(text))
}

/// Running text, set by `escape`. No line ends inside a number, unless it is too long to keep whole.
pub(super) fn flowing(text: &str, escape: fn(&str) -> String) -> String {
    let mut out = String::new();
    for word in unbroken(text).split_inclusive(' ') {
        // A colophon's digest fits on a line, and stays whole so that it can be searched for.
        let is_digest =
            word.len() <= DIGEST_LENGTH + 2 && word.bytes().take_while(u8::is_ascii_hexdigit).count() == DIGEST_LENGTH;
        if word.chars().count() <= LONGEST_UNBROKEN || is_digest {
            out += word;
            continue;
        }
        let mut since_break = 0;
        let mut letters = word.chars().peekable();
        while let Some(letter) = letters.next() {
            out.push(if letter == NO_BREAK { ' ' } else { letter });
            since_break = if letter == NO_BREAK { 0 } else { since_break + 1 };
            // A place stays with its marks of size.
            if ",:./".contains(letter) || (since_break >= LONGEST_UNBROKEN / 3 && letters.peek() != Some(&'`')) {
                out.push(MAY_BREAK);
                since_break = 0;
            }
        }
    }
    escape(&out)
}
