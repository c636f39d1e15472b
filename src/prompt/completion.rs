//! Completes the word that is being typed.

use super::commands::COMMANDS;
use super::state::Prompt;
use super::terminal::Terminal;
use crate::bundled;
use crate::number::Notation;
use crate::session::Session;
use crate::slip::Kind;

/// Words that are completed, though they are not reserved.
const FREE_WORDS: [&str; 5] = ["ans", "it", "keep", "invert", "divide"];

/// The words that a prompt knows at one moment.
#[derive(Clone, Debug)]
pub struct Completions {
    names: Vec<String>,
}

impl<T: Terminal> Prompt<T> {
    /// What completes a word now.
    pub fn completions(&self) -> Completions {
        Completions { names: self.session.names() }
    }
}

impl Completions {
    /// The byte at which a line's last word begins, and what that word may be. Files are left to the caller.
    pub fn of(&self, typed: &str) -> (usize, Vec<String>) {
        let line_start = typed.len() - typed.trim_start().len();
        let word_start = typed.trim_end_matches(|letter: char| !letter.is_whitespace()).len();
        let before = typed[..word_start].trim();
        let word = &typed[word_start..];
        if before.is_empty() && word.starts_with(':') {
            return (line_start, beginning(word, COMMANDS));
        }
        if before == ":notation" {
            return (word_start, beginning(word, Notation::ALL.iter().map(|notation| notation.name())));
        }
        if before == ":load" || before.starts_with(":weigh") {
            return (word_start, beginning(word, bundled::programs().map(|program| program.name)));
        }
        if before == ":save" || before.starts_with(":check") {
            return (word_start, Vec::new());
        }
        if before.ends_with(" as") {
            return (word_start, beginning(word, Kind::ALL.iter().map(|kind| kind.name())));
        }
        // A procedure's name may be several words.
        let whole_line = self.names_beginning(&typed[line_start..]);
        if !whole_line.is_empty() {
            return (line_start, whole_line);
        }
        let name_start = typed.trim_end_matches(|letter: char| letter.is_alphanumeric() || letter == '_').len();
        (name_start, self.names_beginning(&typed[name_start..]))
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
