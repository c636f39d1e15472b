//! The words of a line, each as the editor reads it and as it stands on the clay. Measures and prose are read from these.

use std::ops::Range;

use super::brackets::Brackets;
use super::degrees::with_dots;
use super::tokens::read_cell;
use crate::tablet::model::reading::Reading;
use crate::tablet::model::sign::State;

/// What carries no sign of the clay, by how it opens and closes.
const REMARKS: [(&str, &str); 7] =
    [("($", "$)"), ("(#", "#)"), ("{(", ")}"), ("{{", "}}"), ("(sic", ")"), ("(?", ")"), ("⟦", "⟧")];

/// The longer come first.
const MARKS: [&str; 26] = [
    "<<", ">>", "⟨⟨", "⟩⟩", "‹‹", "››", "«", "»", "<(", ")>", "<", ">", "⟨", "⟩", "‹", "›", "[", "]", "⸢", "⸣", "⌈",
    "⌉", "˹", "˺", "⌜", "⌝",
];

#[derive(Clone, Debug, Default)]
pub(crate) struct MarkedWord {
    /// Its bytes in the line.
    pub range: Range<usize>,
    /// What the editor reads, with no marks. It is empty if the scribe wrote the word needlessly.
    pub edited: String,
    /// What stands on the clay, with restorations. It is empty if the scribe left the word out.
    pub inscribed: String,
    /// The word as typed, with the brackets that are open around it.
    pub balanced: String,
    pub has_restoration: bool,
    pub has_surviving_sign: bool,
    /// Whether it has a `!` that does not say what is written.
    pub is_emended: bool,
    /// Whether it has a `?`.
    pub is_uncertain: bool,
}

impl MarkedWord {
    /// Whether it has a break or an illegible sign.
    pub fn has_loss(&self) -> bool {
        let is_lost = |sign: &str| {
            matches!(
                sign.trim_matches(|letter: char| letter.is_ascii_digit() || "()".contains(letter)),
                "x" | "X" | "n" | "N"
            )
        };
        self.edited.contains("...") || self.edited.contains('…') || self.edited.split(['-', '.']).any(is_lost)
    }

    /// Whether it only parts two cells.
    pub fn parts_cells(&self) -> bool {
        matches!(self.edited.as_str(), "," | "&" | "=" | "|" | ":" | ":." | "→")
    }
}

/// Some words as one number, if that is what they are.
pub(crate) fn number_of(words: &[MarkedWord]) -> Option<Reading> {
    read_cell(&as_typed(words)).ok()
}

/// Some words with their marks, as a line of their own would have them.
pub(crate) fn as_typed(words: &[MarkedWord]) -> String {
    words.iter().map(|word| word.balanced.as_str()).collect::<Vec<&str>>().join(" ").replace("] [", " ")
}

pub(crate) fn marked_words(line: &str) -> Vec<MarkedWord> {
    let mut reader = WordReader {
        brackets: Brackets::at_start_of(line),
        words: Vec::new(),
        word: None,
        sign_start: 0,
        is_in_bars: false,
    };
    let mut at = 0;
    while at < line.len() {
        at += reader.take(&line[at..], at);
    }
    reader.end_word(line.len());
    reader.words
}

struct WordReader {
    brackets: Brackets,
    words: Vec<MarkedWord>,
    word: Option<MarkedWord>,
    /// Where the last sign begins in the inscribed word.
    sign_start: usize,
    /// Inside a sign such as `|50.06|`.
    is_in_bars: bool,
}

/// The length of a text's first bracket, with any that nest in it.
fn bracket_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, letter) in text.char_indices() {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        if depth == 0 {
            return if at > 0 { Some(at + 1) } else { None };
        }
    }
    None
}

/// A word processor turns hyphens into dashes of several lengths.
fn plain_hyphen(letter: char) -> char {
    if matches!(letter, '‐'..='—' | '−') { '-' } else { letter }
}

/// Whether a word says nothing: Oracc's `*PI` and `*(GANA₂)`, or the `ø` with which eBL marks a word that is left out.
fn is_punctuation(word: &str) -> bool {
    let word = word.trim_start_matches(['[', '<', '⸢']);
    let after_star = word.strip_prefix('*').map(|rest| rest.trim_start_matches('('));
    after_star.is_some_and(|name| name.starts_with(char::is_uppercase)) || matches!(word, "ø" | "Ø")
}

impl WordReader {
    /// The brackets that are open here, and those that would close them.
    fn open_brackets(&self) -> [&'static str; 2] {
        match self.brackets.state("") {
            State::Restored => ["[", "]"],
            State::Omitted => ["<", ">"],
            State::Surplus => ["<<", ">>"],
            _ => ["", ""],
        }
    }

    fn end_word(&mut self, at: usize) {
        let Some(mut word) = self.word.take() else { return };
        word.range.end = at;
        word.balanced += self.open_brackets()[1];
        word.balanced = with_dots(&word.balanced).into_owned();
        for text in [&mut word.edited, &mut word.inscribed] {
            *text = with_dots(text).into_owned();
            // A sign that only one of the two has leaves its joint behind.
            if !text.contains("...") && text.chars().any(char::is_alphanumeric) {
                *text = text.replace("--", "-").replace("..", ".").trim_matches(['-', '.']).to_owned();
            }
        }
        let is_shift = word.edited.starts_with('%');
        if !is_shift && !is_punctuation(&word.balanced) && (!word.edited.is_empty() || !word.inscribed.is_empty()) {
            self.words.push(word);
        }
    }

    /// Takes what a text begins with, and gives its length.
    fn take(&mut self, rest: &str, at: usize) -> usize {
        let letter = rest.chars().next().unwrap_or(' ');
        if letter.is_whitespace() {
            self.end_word(at);
            return letter.len_utf8();
        }
        if let Some((_, closer)) = REMARKS.iter().find(|(opener, _)| rest.starts_with(opener)) {
            return rest.find(closer).map_or(rest.len(), |end| end + closer.len());
        }
        let mut word = self.word.take().unwrap_or_else(|| {
            self.sign_start = 0;
            self.is_in_bars = false;
            MarkedWord { range: at..at, balanced: self.open_brackets()[0].into(), ..MarkedWord::default() }
        });
        let length = if let Some(mark) = MARKS.iter().find(|mark| rest.starts_with(**mark)) {
            self.brackets.take(mark);
            mark.len()
        } else if letter == '!' {
            self.correct(&mut word, rest)
        } else {
            self.add_letter(&mut word, letter);
            letter.len_utf8()
        };
        word.balanced.extend(rest[..length].chars().map(plain_hyphen));
        self.word = Some(word);
        length
    }

    /// `21!(46)` has 46 on the clay.
    fn correct(&self, word: &mut MarkedWord, rest: &str) -> usize {
        let after_flags = rest.trim_start_matches(['!', '#', '?', '*']);
        let flags = rest.len() - after_flags.len();
        let Some(length) = bracket_length(after_flags) else {
            word.is_emended = true;
            return flags;
        };
        word.inscribed.truncate(self.sign_start);
        word.inscribed.extend(after_flags[1..length - 1].chars().filter(|letter| !"#?[]".contains(*letter)));
        flags + length
    }

    fn add_letter(&mut self, word: &mut MarkedWord, letter: char) {
        word.is_uncertain |= letter == '?';
        if "#?*_\u{AD}".contains(letter) {
            return;
        }
        let letter = plain_hyphen(letter);
        let state = self.brackets.state("");
        if state != State::Surplus {
            word.edited.push(letter);
        }
        if state != State::Omitted {
            word.inscribed.push(letter);
        }
        self.is_in_bars ^= letter == '|';
        if "-.".contains(letter) && !self.is_in_bars {
            self.sign_start = word.inscribed.len();
        }
        if letter.is_alphanumeric() {
            word.has_restoration |= state == State::Restored;
            word.has_surviving_sign |= state != State::Restored;
        }
    }
}
