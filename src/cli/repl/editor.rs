//! The line editor, with its completion and highlighting.

use std::borrow::Cow;

use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor, Helper, Hinter, Validator};
use takiltum::{Completions, Session};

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
    pub completions: Completions,
    pub has_colour: bool,
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

impl Completer for LineHelper {
    type Candidate = String;

    fn complete(&self, line: &str, at: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        let (start, mut found) = self.completions.of(&line[..at]);
        if !matches!(line[..start].split_whitespace().next(), Some(":load" | ":save" | ":check" | ":weigh")) {
            return Ok((start, found));
        }
        let (start, files) = FilenameCompleter::new().complete_path(line, at)?;
        found.extend(files.into_iter().map(|file| file.replacement));
        Ok((start, found))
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
