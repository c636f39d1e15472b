//! Errors and warnings: a short message, a place in a file, and a hint.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

use miette::{Diagnostic, LabeledSpan, NamedSource, Severity, SourceCode};

use super::remedy::{Limit, Remedy, Wording};

/// How much of a long line is kept on each side of the place that an error points at.
const CONTEXT_BYTES: usize = 160;

/// How many further places a gathered warning names.
const PLACES_NAMED: usize = 5;

/// A longer message, in characters, has its middle left out.
const LONGEST_MESSAGE: usize = 900;

/// How many characters are kept at each end of such a message.
const ENDS_KEPT: usize = 300;

/// Something wrong with the input, or a warning about it. It renders through miette.
#[derive(Clone, Debug)]
pub struct Error(Box<ErrorDetails>);

#[derive(Clone, Debug)]
struct ErrorDetails {
    message: ErrorText,
    hint: ErrorText,
    /// The name that has no value, if that is what is wrong.
    unknown_name: Option<String>,
    excerpt: Option<Excerpt>,
    is_warning: bool,
    group: Option<WarningGroup>,
}

/// A message or a hint.
#[derive(Clone, Debug, Default)]
struct ErrorText {
    /// In the command's words, and fit to print.
    shown: String,
    /// Its parts, if there is a remedy among them.
    with_remedies: Option<Wording>,
}

impl ErrorText {
    fn new(wording: Wording) -> ErrorText {
        let has_remedy = wording.remedies().next().is_some();
        ErrorText { shown: abridged(wording.to_string()), with_remedies: if has_remedy { Some(wording) } else { None } }
    }

    fn wording(&self) -> Wording {
        self.with_remedies.clone().unwrap_or_else(|| (&self.shown).into())
    }

    fn reword(&mut self, word: &dyn Fn(&Remedy) -> String) {
        if let Some(wording) = &self.with_remedies {
            self.shown = abridged(wording.spell(word));
        }
    }
}

/// What lets warnings of one kind be gathered into one.
#[derive(Clone, Debug)]
struct WarningGroup {
    /// In the plural, such as `unknown directives`.
    name: &'static str,
    place: String,
}

#[derive(Clone, Debug)]
struct Excerpt {
    code: NamedSource<String>,
    line: usize,
    /// The characters before the place, in its line.
    column: usize,
    range: Range<usize>,
}

/// The stretch of a line that an [`Error`] points at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pointed<'e> {
    /// How many characters stand before it in its line.
    pub column: usize,
    /// The line before it, or the end of that if it is long.
    pub before: &'e str,
    /// The stretch itself, which may be empty.
    pub text: &'e str,
    /// The line after it, or the start of that.
    pub after: &'e str,
}

impl Excerpt {
    /// Only the place's first line and those beside it are kept, so an error never holds a whole file.
    fn new(file: &str, text: &str, place: Range<usize>) -> Excerpt {
        let start = text.floor_char_boundary(place.start);
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |newline| start + newline);
        let end = text.floor_char_boundary(place.end.clamp(start, line_end).min(start + CONTEXT_BYTES));
        let from = text.floor_char_boundary(line_start.max(start.saturating_sub(CONTEXT_BYTES)));
        let to = text.floor_char_boundary(line_end.min(end + CONTEXT_BYTES));
        let lines_above = text[..line_start].matches('\n').count();

        // Empty lines stand for those that are left out, since miette numbers lines by counting them.
        let mut code = "\n".repeat(lines_above.saturating_sub(1));
        if let Some(above) = text[..line_start].lines().next_back() {
            code += &context_line(above);
        }
        code += &printable_code(&text[from..start]);
        let marked_from = code.len();
        code += &printable_code(&text[start..end]);
        let range = marked_from..code.len();
        code += &printable_code(&text[end..to]);
        code.push('\n');
        if let Some(below) = text[line_end..].lines().nth(1) {
            code += &context_line(below);
        }
        let column = text[line_start..start].chars().count();
        Excerpt { code: NamedSource::new(printable(file), code), line: lines_above + 1, column, range }
    }
}

fn context_line(line: &str) -> String {
    printable_code(&line[..line.floor_char_boundary(CONTEXT_BYTES)]) + "\n"
}

fn printable_code(code: &str) -> String {
    printable(&code.replace(|letter: char| letter.is_ascii_control() && letter != '\t', " "))
}

/// The result of anything that reads a user's input.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// An error with no place and no hint yet.
    pub fn new(message: impl Into<String>) -> Error {
        Error::worded(message.into())
    }

    /// The same, for a message that may have a remedy in it.
    pub(crate) fn worded(message: impl Into<Wording>) -> Error {
        Error(Box::new(ErrorDetails {
            message: ErrorText::new(message.into()),
            hint: ErrorText::default(),
            unknown_name: None,
            excerpt: None,
            is_warning: false,
            group: None,
        }))
    }

    /// Adds what the user can do about it.
    pub fn with_hint(self, hint: impl Into<String>) -> Error {
        self.advising(hint.into())
    }

    /// The same, for a hint that may have a remedy in it.
    pub(crate) fn advising(mut self, hint: impl Into<Wording>) -> Error {
        self.0.hint = ErrorText::new(hint.into());
        self
    }

    pub(crate) fn of_unknown_name(name: &str) -> Error {
        let mut error = Error::new(format!("`{name}` has no value"));
        error.0.unknown_name = Some(name.into());
        error
    }

    pub(crate) fn is_of_unknown_name(&self, name: &str) -> bool {
        self.0.unknown_name.as_deref() == Some(name)
    }

    /// What its message and its hint advise, as data.
    pub fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.0.message.with_remedies.iter().chain(&self.0.hint.with_remedies).flat_map(Wording::remedies)
    }

    /// The limit that was passed, if it is one that can be raised.
    pub fn limit(&self) -> Option<Limit> {
        self.remedies().find_map(Remedy::limit)
    }

    /// The error with each remedy as `word` gives it, for a front that is not the command.
    pub fn reworded(mut self, word: impl Fn(&Remedy) -> String) -> Error {
        self.0.message.reword(&word);
        self.0.hint.reword(&word);
        self
    }

    /// Makes this a warning: the work goes on.
    pub fn into_warning(mut self) -> Error {
        self.0.is_warning = true;
        self
    }

    pub(crate) fn warning(message: impl Into<String>) -> Error {
        Error::new(message).into_warning()
    }

    pub(crate) fn of_kind(mut self, name: &'static str, place: &str) -> Error {
        self.0.group = Some(WarningGroup { name, place: place.into() });
        self
    }

    /// Says first in what it arose.
    pub(crate) fn within(self, what: &str) -> Error {
        self.after(format!("{what}: "))
    }

    /// Puts `words` before its message.
    pub(crate) fn after(mut self, words: String) -> Error {
        self.0.message = ErrorText::new(Wording::from(words).and(self.0.message.wording()));
        self
    }

    /// Points at these bytes of a file's text.
    pub(crate) fn with_excerpt(mut self, file: &str, text: &str, place: Range<usize>) -> Error {
        self.0.excerpt = Some(Excerpt::new(file, text, place));
        self
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.0.message.shown
    }

    /// What the user can do about it.
    pub fn hint(&self) -> Option<&str> {
        Some(self.0.hint.shown.as_str()).filter(|hint| !hint.is_empty())
    }

    /// The file and the line, counted from 1.
    pub fn place(&self) -> Option<(&str, usize)> {
        self.0.excerpt.as_ref().map(|excerpt| (excerpt.code.name(), excerpt.line))
    }

    /// What it points at in that line.
    pub fn pointed(&self) -> Option<Pointed<'_>> {
        let Excerpt { code, column, range, .. } = self.0.excerpt.as_ref()?;
        let code = code.inner();
        Some(Pointed {
            column: *column,
            before: code[..range.start].rsplit('\n').next()?,
            text: &code[range.clone()],
            after: code[range.end..].split('\n').next()?,
        })
    }
}

/// Gathers the errors or warnings of each kind into its first, which then gives their count and the next few places.
pub(crate) fn gather(warnings: Vec<Error>) -> Vec<Error> {
    let mut later_places: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    let mut gathered = Vec::new();
    for warning in warnings {
        if let Some(group) = &warning.0.group {
            if let Some(places) = later_places.get_mut(group.name) {
                places.push(group.place.clone());
                continue;
            }
            later_places.insert(group.name, Vec::new());
        }
        gathered.push(warning);
    }
    for warning in &mut gathered {
        let Some(group) = warning.0.group.take() else { continue };
        let places = &later_places[group.name];
        if places.is_empty() {
            continue;
        }
        let mut list = places[..places.len().min(PLACES_NAMED)].join("; ");
        if places.len() > PLACES_NAMED {
            list += &format!("; and {} more", places.len() - PLACES_NAMED);
        }
        let count = places.len() + 1;
        let more = abridged(format!(". There are {count} {} in all; see also {list}", group.name));
        let ErrorText { shown, with_remedies } = &mut warning.0.message;
        *shown += &more;
        *with_remedies = with_remedies.take().map(|wording| wording.and(more));
    }
    gathered
}

/// Text with no character that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        if is_direction_control(letter) {
            shown += &format!("[U+{:04X}]", letter as u32);
        } else if letter.is_control() && letter != '\n' && letter != '\t' {
            shown.push('\u{FFFD}');
        } else {
            shown.push(letter);
        }
    }
    shown
}

/// Whether a character is unseen, and can reverse the order in which the numbers after it are shown.
pub(crate) fn is_direction_control(letter: char) -> bool {
    matches!(letter, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{200E}' | '\u{200F}' | '\u{61C}')
}

/// A message may quote a number of thousands of places. Its middle is left out.
fn abridged(text: String) -> String {
    let letters: Vec<char> = printable(&text).chars().collect();
    if letters.len() <= LONGEST_MESSAGE {
        return letters.into_iter().collect();
    }
    let start: String = letters[..ENDS_KEPT].iter().collect();
    let end: String = letters[letters.len() - ENDS_KEPT..].iter().collect();
    format!("{start} … {end}")
}

/// The known word nearest to a misspelt one, if any is near.
pub(crate) fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word: String = word.to_lowercase().chars().take(80).collect();
    let length = word.chars().count();
    let allowed = length.div_ceil(3).min(length.saturating_sub(1));
    let distances = known.into_iter().map(|name| (strsim::osa_distance(&word, &name.to_lowercase()), name));
    distances.filter(|(distance, _)| *distance <= allowed).min().map(|(_, name)| name)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}

impl Diagnostic for Error {
    fn severity(&self) -> Option<Severity> {
        Some(if self.0.is_warning { Severity::Warning } else { Severity::Error })
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.hint()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.0.excerpt.as_ref()?.code)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let range = self.0.excerpt.as_ref()?.range.clone();
        Some(Box::new(std::iter::once(LabeledSpan::underline(range))))
    }
}

impl serde::Serialize for Error {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let (file, line) = self.place().unzip();
        serde_json::json!({ "message": self.message(), "hint": self.hint(), "file": file, "line": line })
            .serialize(serializer)
    }
}
