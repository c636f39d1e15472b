//! Reads ATF: its texts, surfaces, columns and numbered lines.

use super::grid::roman;
use super::line::read_line;
use super::{Contents, Line, Text, Token};
use crate::error::{Error, nearest};

const SURFACES: [&str; 10] =
    ["obverse", "reverse", "left", "right", "top", "bottom", "edge", "face", "surface", "side"];

/// Directives that begin a new object, on which the surfaces start again.
const OBJECTS: [&str; 8] = ["tablet", "envelope", "prism", "bulla", "object", "composite", "fragment", "seal"];

/// Directives that bear on no line's label.
const OTHERS: [&str; 22] = [
    "column",
    "translation",
    "transliteration",
    "div",
    "end",
    "m",
    "h",
    "catchline",
    "colophon",
    "date",
    "signature",
    "signatures",
    "summary",
    "witnesses",
    "include",
    "score",
    "locator",
    "variant",
    "variants",
    "endvariants",
    "body",
    "docket",
];

/// The states and rulings of which a strict `$` line must name one.
const STATES: [&str; 9] =
    ["blank", "broken", "effaced", "illegible", "missing", "traces", "ruling", "seal", "continues"];

/// Whether a file with no telling name is ATF.
pub(super) fn looks_like(text: &str) -> bool {
    text.lines().take(200).map(str::trim).any(|line| {
        line.starts_with("#atf")
            || line.strip_prefix(['&', '@']).is_some_and(|rest| rest.starts_with(char::is_alphabetic))
            || split_label(line).is_some_and(|(label, rest)| {
                label.starts_with(|c: char| c.is_ascii_digit()) && !rest.is_empty() && !label.contains([',', ';'])
            })
    })
}

/// A line's label and its text: `23a. a-ra₂ 4` gives `23a`.
fn split_label(line: &str) -> Option<(&str, &str)> {
    let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    Some((first.strip_suffix('.').filter(|label| !label.is_empty() && !label.contains('['))?, rest.trim()))
}

pub(super) fn read(text: &str, blank: &Text) -> Contents {
    let mut reader = Reader::new(blank);
    for (index, line) in text.lines().enumerate() {
        reader.line(line, Some(index + 1));
    }
    reader.finish()
}

pub(super) struct Reader<'a> {
    blank: &'a Text,
    contents: Contents,
    text: Option<Text>,
    surface: String,
    column: String,
    section: u32,
    in_translation: bool,
    /// Where the line being read stands, for warnings.
    place: String,
    /// Whether the line before was a numbered one, which an indented line would continue.
    continuable: bool,
}

impl<'a> Reader<'a> {
    pub fn new(blank: &'a Text) -> Reader<'a> {
        Reader {
            blank,
            contents: Contents::default(),
            text: None,
            surface: String::new(),
            column: String::new(),
            section: 0,
            in_translation: false,
            place: blank.file.clone(),
            continuable: false,
        }
    }

    pub fn finish(mut self) -> Contents {
        if self.text.is_none() {
            self.text = Some(self.blank.clone());
        }
        self.end_text();
        self.contents
    }

    fn end_text(&mut self) {
        if let Some(text) = self.text.take() {
            if text.lines.is_empty() {
                self.contents
                    .warnings
                    .push(Error::warning(format!("{}: the text {} has no lines", text.file, text.name)));
            }
            self.contents.texts.push(text);
        }
        (self.surface, self.column, self.in_translation) = (String::new(), String::new(), false);
    }

    fn warn(&mut self, message: &str, hint: &str) {
        self.contents.warnings.push(Error::warning(format!("{}: {message}", self.place)).with_hint(hint));
    }

    /// Reads one line of the file, which has this number in it.
    pub fn line(&mut self, whole: &str, number: Option<usize>) {
        if let Some(number) = number {
            self.place = format!("{}, line {number}", self.blank.file);
        }
        let line = whole.trim();
        let continuable = std::mem::take(&mut self.continuable);
        match line.chars().next() {
            None | Some('#') => {}
            Some('&') => {
                self.end_text();
                let (name, title) = line[1..].split_once('=').unwrap_or((&line[1..], ""));
                self.text = Some(Text {
                    name: name.trim().into(),
                    title: title.trim().into(),
                    is_composite: name.strip_prefix('Q').is_some_and(|n| n.starts_with(|c: char| c.is_ascii_digit())),
                    ..self.blank.clone()
                });
            }
            Some('@') => self.directive(&line[1..]),
            _ if self.in_translation => {}
            Some('$') => self.state(&line[1..]),
            _ if [">>", "<<", "||", "==", "=:", "={"].iter().any(|link| line.starts_with(link)) => {}
            _ => match split_label(line) {
                Some((label, text)) => self.numbered(label, text.into()),
                None if continuable && whole.starts_with(char::is_whitespace) => self.continuation(line),
                None => {
                    self.warn(&format!("`{line}` has no line number, and is not checked"), "a line begins like `12. `")
                }
            },
        }
    }

    fn directive(&mut self, line: &str) {
        let lower = line.trim().to_lowercase();
        let (name, rest) = lower.split_at(lower.find(|c: char| !c.is_alphabetic()).unwrap_or(lower.len()));
        let argument = rest.trim_matches(|c: char| c.is_whitespace() || "#?!*".contains(c));
        if self.in_translation || name == "translation" {
            self.in_translation = name != "transliteration" && (name, argument) != ("end", "translation");
            return;
        }
        self.section += 1;
        if name == "composite" {
            self.text.get_or_insert_with(|| self.blank.clone()).is_composite = true;
        }
        if name == "column" {
            let digits = argument.trim_end_matches(['\'', '′', '’']);
            let numeral = digits.parse().ok().filter(|n| (1..400).contains(n)).map(|n| roman(n).to_lowercase());
            self.column = numeral.map_or(argument.into(), |numeral| numeral + &argument[digits.len()..]);
        } else if SURFACES.contains(&name) || OBJECTS.contains(&name) {
            self.column.clear();
            self.surface = match name {
                "tablet" | "composite" | "object" | "prism" => String::new(),
                "surface" => argument.into(),
                _ => format!("{name} {argument}").trim_end().into(),
            };
        } else if !OTHERS.contains(&name) {
            let near = nearest(name, SURFACES.into_iter().chain(OBJECTS).chain(OTHERS));
            // The lines below are no longer on the last surface, so they take the directive's own word.
            match near {
                Some("column") => self.column = argument.into(),
                Some(near) if SURFACES.contains(&near) => (self.surface, self.column) = (name.into(), String::new()),
                _ => {}
            }
            let hint = near.map_or(String::new(), |near| format!("did you mean `@{near}`?"));
            self.warn(&format!("`@{}` is not a directive of ATF", line.trim()), &hint);
        }
    }

    fn state(&mut self, line: &str) {
        self.section += 1;
        let lower = line.trim().to_lowercase();
        let is_free_text = lower.starts_with('(') && lower.ends_with(')');
        if !is_free_text && !STATES.iter().any(|state| lower.contains(state)) {
            self.warn(&format!("`${line}` names no state of the tablet"), "free text on a `$` line stands in brackets");
        }
    }

    fn numbered(&mut self, label: &str, typed: String) {
        let parts = [self.surface.as_str(), self.column.as_str(), label];
        let label = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
        let tokens = self.tokens(&label, &typed);
        let line = Line { label, section: self.section, tokens, typed };
        self.text.get_or_insert_with(|| self.blank.clone()).lines.push(line);
        self.continuable = true;
    }

    fn continuation(&mut self, more: &str) {
        if let Some(mut line) = self.text.as_mut().and_then(|text| text.lines.pop()) {
            line.typed = format!("{} {more}", line.typed);
            line.tokens = self.tokens(&line.label, &line.typed);
            self.continuable = !matches!(line.tokens[..], [Token::Unreadable(_)]);
            self.text.iter_mut().for_each(|text| text.lines.push(line.clone()));
        }
    }

    fn tokens(&self, label: &str, typed: &str) -> Vec<Token> {
        read_line(typed).unwrap_or_else(|cause| vec![Token::Unreadable(format!("{} ({label}): {cause}", self.place))])
    }
}
