//! Reads the structure of ATF: its texts, directives, states, notes and numbered lines.

use super::bare_labels::with_dotted_labels;
use super::draft::{DraftLine, DraftText};
use super::label::{LinePosition, OBJECTS, SURFACES, split_number, split_siglum};
use crate::input::{Error, Options, Result, nearest};
use crate::tablet::model::text::{Contents, Text};

/// The directives that name no object or surface.
const OTHERS: &str = "column translation transliteration div end m h catchline colophon date signature signatures \
    summary witnesses include score locator variant variants endvariants body docket linecount sealing sealings referto";

/// A strict `$` line has one of these words: a state, or in eBL's dialect just a scope.
const STATES: &str = "blank broken damaged effaced illegible missing traces omitted ruling seal continues \
    line column case surface side obverse reverse edge";

/// How the lines begin that repeat a numbered line in another form, or link it to another text.
const COMPANIONS: [&str; 8] = ["=.", "=:", "={", "==", ">>", "<<", "||", "//"];

/// How an entry of a CDLI download begins.
const CATALOGUE: [&str; 6] =
    ["Primary publication:", "CDLI no.:", "UCLA Library ARK", "Transliteration:", "Author(s):", "Museum no.:"];

pub(crate) fn recognises(text: &str, extension: &str) -> bool {
    match extension {
        "atf" => true,
        "csv" | "tsv" => false,
        _ => looks_like_atf(text) || with_dotted_labels(text).is_some(),
    }
}

fn looks_like_atf(text: &str) -> bool {
    text.lines().take(200).map(str::trim).any(|line| {
        let is_directive = line.strip_prefix(['&', '@']).is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        let is_numbered = split_number(line).is_some_and(|(number, rest)| {
            number.starts_with(|c: char| c.is_ascii_digit()) && !rest.is_empty() && !number.contains([',', ';'])
        });
        is_directive || is_numbered || line.starts_with("#atf") || line.starts_with(CATALOGUE[0])
    })
}

pub(crate) fn read(text: &str, blank: &Text, _options: &Options) -> Result<Contents> {
    let mut reader = AtfReader::new(blank);
    let dotted = with_dotted_labels(text);
    for (index, line) in dotted.as_deref().unwrap_or(text).lines().enumerate() {
        reader.line(line, Some(index + 1));
    }
    Ok(reader.finish())
}

/// What an indented line would belong to.
#[derive(Clone, Copy, PartialEq)]
enum Above {
    Nothing,
    TextLine,
    Note,
    Catalogue,
}

pub(crate) struct AtfReader<'a> {
    blank: &'a Text,
    contents: Contents,
    draft: Option<DraftText>,
    position: LinePosition,
    section: u32,
    in_translation: bool,
    /// Where the line being read stands, for warnings.
    place: String,
    above: Above,
    /// The indent of the last line that continued no other.
    indent: usize,
    /// The last numbered line's number, and how far from the margin it ends.
    number: String,
    number_end: usize,
}

impl<'a> AtfReader<'a> {
    pub fn new(blank: &'a Text) -> AtfReader<'a> {
        AtfReader {
            blank,
            contents: Contents::default(),
            draft: None,
            position: LinePosition::default(),
            section: 0,
            in_translation: false,
            place: blank.file.clone(),
            above: Above::Nothing,
            indent: 0,
            number: String::new(),
            number_end: 0,
        }
    }

    pub fn finish(mut self) -> Contents {
        // Even an empty file is a text, so that it gets its warning.
        self.draft();
        self.end_text();
        self.contents
    }

    fn draft(&mut self) -> &mut DraftText {
        self.draft.get_or_insert_with(|| DraftText::new(self.blank.clone()))
    }

    fn begin_text(&mut self, heading: &str) {
        self.end_text();
        let (name, title) = heading.split_once('=').unwrap_or((heading, ""));
        let text = &mut self.draft().text;
        text.name = name.trim().into();
        text.title = title.trim().into();
        text.is_composite = text.name.starts_with('Q') && is_catalogue_number(&text.name);
    }

    fn end_text(&mut self) {
        if let Some(draft) = self.draft.take() {
            let text = draft.finish();
            if text.lines.is_empty() {
                self.contents.warnings.push(text.warning_of_no_lines());
            }
            self.contents.texts.push(text);
        }
        self.position = LinePosition::default();
        self.in_translation = false;
    }

    fn warn(&mut self, kind: &'static str, message: &str, hint: &str) {
        let warning = Error::warning(format!("{}: {message}", self.place)).with_hint(hint);
        self.contents.warnings.push(warning.of_kind(kind, &self.place));
    }

    /// Reads one line of the file, which has this number in it.
    pub fn line(&mut self, whole: &str, number_in_file: Option<usize>) {
        if let Some(number) = number_in_file {
            self.place = format!("{}, line {number}", self.blank.file);
        }
        // Files that were joined end to end keep their byte-order marks.
        let whole = whole.trim_start_matches('\u{FEFF}');
        let line = whole.trim();
        if line.is_empty() {
            return;
        }
        let indent = whole.chars().take_while(|c| c.is_whitespace()).count();
        if !self.continues(line, indent) {
            self.indent = indent;
            self.above = self.new_line(line, number_in_file);
        } else if self.above == Above::TextLine
            && let Some(above) = self.draft().lines.last_mut()
        {
            above.typed.push(' ');
            above.typed.push_str(line);
        }
    }

    fn continues(&mut self, line: &str, indent: usize) -> bool {
        if indent <= self.indent || !matches!(self.above, Above::TextLine | Above::Note) {
            return false;
        }
        if let Some((number, _)) = split_number(line) {
            return self.above == Above::Note && !self.number.is_empty() && indent + number.len() > self.number_end;
        }
        let is_directive = line.strip_prefix('@').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        let is_heading = line.strip_prefix('&').is_some_and(is_catalogue_number);
        let is_exemplar = self.above == Above::TextLine && split_siglum(line, self.draft().is_score).is_some();
        !(is_directive || is_heading || is_exemplar || line.starts_with("$ ") || line.starts_with('#'))
    }

    fn new_line(&mut self, line: &str, number_in_file: Option<usize>) -> Above {
        if let Some(heading) = line.strip_prefix('&') {
            self.begin_text(heading);
            return Above::Nothing;
        }
        if let Some(directive) = line.strip_prefix('@') {
            self.directive(directive.trim());
            return Above::Nothing;
        }
        let is_numbered = split_number(line).is_some() && line.starts_with(|c: char| c.is_ascii_digit());
        let in_entry = self.above == Above::Catalogue && (!is_numbered || line.contains(char::is_uppercase));
        if CATALOGUE.iter().any(|start| line.starts_with(start)) || in_entry {
            return Above::Catalogue;
        }
        if self.in_translation || line.starts_with('#') || COMPANIONS.iter().any(|start| line.starts_with(start)) {
            return Above::Note;
        }
        if let Some(state) = line.strip_prefix('$') {
            self.state(state);
            return Above::Nothing;
        }
        self.text_line(line, number_in_file);
        Above::TextLine
    }

    fn text_line(&mut self, whole: &str, number_in_file: Option<usize>) {
        let mut line =
            DraftLine { place: self.place.clone(), number_in_file, section: self.section, ..DraftLine::default() };
        if let Some((number, typed)) = split_number(whole) {
            self.number = number.into();
            self.number_end = self.indent + number.len();
            line.label = self.position.label(number);
            line.typed = typed.into();
        } else if let Some((exemplar, typed)) = split_siglum(whole, self.draft().is_score) {
            line.label = format!("{exemplar} {}", self.position.label(&self.number));
            line.exemplar = Some(exemplar.into());
            line.typed = typed.into();
        } else {
            line.label = format!("file line {}", number_in_file.unwrap_or(0));
            line.typed = whole.into();
            line.is_unnumbered = true;
        }
        self.draft().lines.push(line);
    }

    fn directive(&mut self, line: &str) {
        let lower = line.to_lowercase();
        let (name, rest) = lower.split_at(lower.find(|c: char| !c.is_alphabetic()).unwrap_or(lower.len()));
        let argument = rest.replace(['#', '?', '!', '*'], "");
        let argument = argument.trim();
        if self.in_translation || name == "translation" {
            let is_end = name == "transliteration" || (name == "end" && argument == "translation");
            self.in_translation = !is_end;
            return;
        }
        self.section += 1;
        match name {
            "column" => self.position.enter_column(argument),
            "score" => self.draft().is_score = true,
            "composite" => self.draft().text.is_composite = true,
            _ => self.place_directive(name, argument, line),
        }
    }

    fn place_directive(&mut self, name: &str, argument: &str, line: &str) {
        if OBJECTS.contains(&name) {
            let has_lines = self.draft.as_ref().is_some_and(|draft| !draft.lines.is_empty());
            self.position.enter_object(name, argument, has_lines);
        } else if SURFACES.contains(&name) {
            self.position.enter_surface(name, argument);
        } else if !OTHERS.split(' ').any(|other| other == name) {
            let near = nearest(name, SURFACES.into_iter().chain(OBJECTS).chain(OTHERS.split(' ')));
            // The lines below are no longer on the last surface, so they take the directive's own word.
            if near == Some("column") {
                self.position.column = argument.into();
            } else if near.is_some_and(|near| SURFACES.contains(&near)) {
                self.position.enter_surface(name, "");
            }
            let hint = near.map_or(String::new(), |near| format!("did you mean `@{near}`?"));
            self.warn("unknown directives", &format!("`@{line}` is not a directive of ATF"), &hint);
        }
    }

    fn state(&mut self, line: &str) {
        self.section += 1;
        let lower = line.trim().to_lowercase();
        let is_free_text = lower.starts_with('(') && lower.ends_with(')');
        if !is_free_text && !STATES.split(' ').any(|state| lower.contains(state)) {
            let message = format!("`${line}` names no state of the tablet");
            self.warn("odd `$` lines", &message, "free text on a `$` line stands in brackets");
        }
    }
}

/// Whether a text begins like `P254790`.
fn is_catalogue_number(text: &str) -> bool {
    text.strip_prefix(['P', 'Q', 'X']).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}
