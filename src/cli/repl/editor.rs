//! Completion and highlighting.

use std::borrow::Cow;

use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::{Context, Helper as Helps, Hinter, Validator};
use takiltum::{Kind, Session, bundled};

use super::commands::COMMANDS;

#[derive(Helps, Hinter, Validator)]
pub struct Helper {
    names: Vec<String>,
    has_colour: bool,
}

impl Helper {
    pub fn new(names: Vec<String>, has_colour: bool) -> Helper {
        Helper { names, has_colour }
    }
}

impl Completer for Helper {
    type Candidate = String;

    fn complete(&self, line: &str, at: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..at];
        let word = typed.trim_end_matches(|letter: char| letter.is_alphanumeric() || letter == '_').len();
        let after_space = typed.trim_end_matches(|letter: char| !letter.is_whitespace()).len();
        let line_start = at - typed.trim_start().len();
        let matching = |start: usize, words: &mut dyn Iterator<Item = &str>| {
            let mut found: Vec<String> =
                words.filter(|known| known.starts_with(&typed[start..])).map(String::from).collect();
            found.sort();
            found.dedup();
            (start, found)
        };
        let names = || Session::keywords().map(|word| -> &str { word }).chain(self.names.iter().map(String::as_str));
        Ok(match typed[..after_space].trim() {
            "" if typed.trim_start().starts_with(':') => matching(line_start, &mut COMMANDS.into_iter()),
            command @ (":load" | ":save") => {
                let (start, files) = FilenameCompleter::new().complete_path(line, at)?;
                let programs = matching(
                    after_space,
                    &mut bundled::programs().map(|program| program.name).filter(|_| command == ":load"),
                )
                .1;
                (start, programs.into_iter().chain(files.into_iter().map(|file| file.replacement)).collect())
            }
            before if before.ends_with(" as") => matching(after_space, &mut Kind::ALL.iter().map(|kind| kind.name())),
            // A procedure's name may be several words.
            _ => Some(matching(line_start, &mut names()))
                .filter(|(_, found)| !found.is_empty())
                .unwrap_or_else(|| matching(word, &mut names())),
        })
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let (mut painted, mut rest) = (String::new(), line);
        while let Some(first) = rest.chars().next().filter(|_| self.has_colour) {
            let run = |test: fn(char) -> bool| {
                rest.char_indices().skip(1).find(|(_, letter)| !test(*letter)).map_or(rest.len(), |(at, _)| at)
            };
            let (length, colour) = match first {
                '#' => (rest.len(), "2"),
                '"' => (rest[1..].find('"').map_or(rest.len(), |end| end + 2), "32"),
                ':' if rest.len() == line.len() => (run(char::is_alphabetic), "1;35"),
                '0'..='9' => (run(|letter| letter.is_ascii_digit() || letter == ';'), "36"),
                _ if first.is_alphabetic() => {
                    let length = run(|letter| letter.is_alphanumeric() || letter == '_');
                    (
                        length,
                        if Session::keywords().any(|word| word.eq_ignore_ascii_case(&rest[..length])) {
                            "1;34"
                        } else {
                            ""
                        },
                    )
                }
                _ => (first.len_utf8(), ""),
            };
            let (token, after) = rest.split_at(length);
            painted += &if colour.is_empty() { token.into() } else { format!("\x1b[{colour}m{token}\x1b[0m") };
            rest = after;
        }
        (painted + rest).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.has_colour && kind != CmdKind::MoveCursor
    }
}
