//! The line editor, with its completion and highlighting.

use std::borrow::Cow;

use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor, Helper, Hinter, Validator};
use takiltum::{Kind, Session, bundled};

pub const COMMANDS: [&str; 11] =
    [":help", ":undo", ":working", ":tablet", ":row", ":explain", ":slips", ":load", ":save", ":reset", ":quit"];

/// Words that are completed, though they are not reserved.
const FREE_WORDS: [&str; 5] = ["ans", "it", "keep", "invert", "divide"];

const HISTORY_LINES: usize = 5000;

// The terminal's codes for colours.
const DIM: &str = "2";
const GREEN: &str = "32";
const CYAN: &str = "36";
const BOLD_BLUE: &str = "1;34";
const BOLD_MAGENTA: &str = "1;35";

pub type LineEditor = Editor<LineHelper, FileHistory>;

pub fn new_editor() -> rustyline::Result<LineEditor> {
    let config = Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_LINES)?.build();
    Editor::with_config(config)
}

#[derive(Helper, Hinter, Validator)]
pub struct LineHelper {
    names: Vec<String>,
    has_colour: bool,
}

impl LineHelper {
    pub fn new(names: Vec<String>, has_colour: bool) -> LineHelper {
        LineHelper { names, has_colour }
    }

    fn names_beginning(&self, start: &str) -> Vec<String> {
        let mut known: Vec<&str> = Session::keywords().chain(FREE_WORDS).collect();
        known.extend(self.names.iter().map(String::as_str));
        beginning(start, known)
    }
}

/// The words that begin so, in order and once each.
fn beginning<'a>(start: &str, words: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let mut found: Vec<String> = words.into_iter().filter(|word| word.starts_with(start)).map(String::from).collect();
    found.sort();
    found.dedup();
    found
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

impl Completer for LineHelper {
    type Candidate = String;

    fn complete(&self, line: &str, at: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..at];
        let line_start = at - typed.trim_start().len();
        let word_start = typed.trim_end_matches(|letter: char| !letter.is_whitespace()).len();
        let before = typed[..word_start].trim();
        let word = &typed[word_start..];
        if before.is_empty() && word.starts_with(':') {
            return Ok((line_start, beginning(word, COMMANDS)));
        }
        if before == ":load" || before == ":save" {
            let mut found = Vec::new();
            if before == ":load" {
                found = beginning(word, bundled::programs().map(|program| program.name));
            }
            let (start, files) = FilenameCompleter::new().complete_path(line, at)?;
            found.extend(files.into_iter().map(|file| file.replacement));
            return Ok((start, found));
        }
        if before.ends_with(" as") {
            return Ok((word_start, beginning(word, Kind::ALL.iter().map(|kind| kind.name()))));
        }
        // A procedure's name may be several words.
        let whole_line = self.names_beginning(&typed[line_start..]);
        if !whole_line.is_empty() {
            return Ok((line_start, whole_line));
        }
        let name_start = typed.trim_end_matches(is_in_name).len();
        Ok((name_start, self.names_beginning(&typed[name_start..])))
    }
}

/// A part of a line that has one colour, or none.
struct Highlight {
    length: usize,
    colour: Option<&'static str>,
}

impl Highlight {
    /// The part at the start of a text, whose first character is given.
    fn starting(text: &str, first: char, opens_line: bool) -> Highlight {
        if first == '#' {
            Highlight { length: text.len(), colour: Some(DIM) }
        } else if first == '"' {
            Highlight { length: text[1..].find('"').map_or(text.len(), |end| end + 2), colour: Some(GREEN) }
        } else if first == ':' && opens_line {
            Highlight { length: length_while(text, char::is_alphabetic), colour: Some(BOLD_MAGENTA) }
        } else if first.is_ascii_digit() {
            let length = length_while(text, |letter| letter.is_ascii_digit() || letter == ';');
            Highlight { length, colour: Some(CYAN) }
        } else if first.is_alphabetic() {
            let length = length_while(text, is_in_name);
            let is_keyword = Session::keywords().any(|word| word.eq_ignore_ascii_case(&text[..length]));
            Highlight { length, colour: if is_keyword { Some(BOLD_BLUE) } else { None } }
        } else {
            Highlight { length: first.len_utf8(), colour: None }
        }
    }
}

/// The bytes of a text's first character and of those after it that belong with it.
fn length_while(text: &str, belongs: fn(char) -> bool) -> usize {
    text.char_indices().skip(1).find(|(_, letter)| !belongs(*letter)).map_or(text.len(), |(at, _)| at)
}

impl Highlighter for LineHelper {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        if !self.has_colour {
            return line.into();
        }
        let mut coloured = String::new();
        let mut rest = line;
        while let Some(first) = rest.chars().next() {
            let highlight = Highlight::starting(rest, first, coloured.is_empty());
            let (part, after) = rest.split_at(highlight.length);
            match highlight.colour {
                Some(colour) => coloured += &format!("\x1b[{colour}m{part}\x1b[0m"),
                None => coloured += part,
            }
            rest = after;
        }
        coloured.into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.has_colour && kind != CmdKind::MoveCursor
    }
}
