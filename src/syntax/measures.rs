//! Finds the measures in a statement. Which words are units is data, so the grammar cannot tell.

use std::ops::Range;

use super::text::{IN_DEGREES, StatementText};
use super::words::is_reserved;
use crate::input::nearest;
use crate::measure::{System, bundled_systems, extent, has_wedges, plain_name};

/// Stands for each byte of a measure.
pub(super) const IN_MEASURE: char = '\u{2}';

/// The words that follow a number, and are not reserved. Knowing them spares a script the reading of the units.
const AFTER_NUMBERS: [&str; 10] =
    ["times", "time", "then", "getting", "on", "as", "of", "ordered", "misreading", "following"];

fn is_numeral(letter: char) -> bool {
    letter.is_ascii_digit() || matches!(letter, '¼'..='¾' | '⅐'..='⅞')
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() && !is_numeral(letter) || letter.is_ascii_digit() || letter == '_'
}

fn length_while(text: &str, is_within: impl Fn(char) -> bool) -> usize {
    text.find(|letter| !is_within(letter)).unwrap_or(text.len())
}

/// Whether what follows a number could be a unit.
fn may_be_unit(after: &str) -> bool {
    let word = after.trim_start_matches(['(', '-', '$']);
    let plain = word[..length_while(word, is_in_word)].to_lowercase();
    let is_less = plain.starts_with("la") || word.starts_with('|');
    if after.starts_with('-') {
        return is_less;
    }
    plain.starts_with(char::is_alphabetic) && !is_reserved(&plain) && !AFTER_NUMBERS.contains(&plain.as_str())
}

impl StatementText<'_> {
    /// Every bundled system is asked, so that a unit of another period is refused as such.
    fn systems(&self) -> Vec<&System> {
        self.parser.systems.iter().chain(bundled_systems()).map(|system| &**system).collect()
    }

    pub fn mask_measures(&mut self) {
        let mut at = 0;
        while let Some(letter) = self.text[at..].chars().next() {
            let rest = &self.text[at..];
            let (length, is_candidate) = if is_numeral(letter) {
                let length = length_while(rest, |next| is_numeral(next) || " \u{A0}\u{202F},.:;/⁄∕".contains(next));
                (length, may_be_unit(&rest[length..]))
            } else if has_wedges(&rest[..letter.len_utf8()]) {
                (length_while(rest, is_in_word).max(letter.len_utf8()), true)
            } else if is_in_word(letter) {
                let length = length_while(rest, is_in_word);
                let is_igi = rest[..length].eq_ignore_ascii_case("igi");
                (length, is_igi && plain_name(&rest[..rest.floor_char_boundary(24)]).contains("gal"))
            } else if let Some(closers) = closers_of(letter) {
                let inside = &rest[letter.len_utf8()..];
                let end = inside.match_indices(closers).next().map_or(inside.len(), |(at, closer)| at + closer.len());
                (letter.len_utf8() + end, false)
            } else {
                (letter.len_utf8(), letter == '|')
            };
            match if is_candidate { extent(rest, &self.systems()) } else { None } {
                Some(length) => {
                    self.text.replace_range(at..at + length, &IN_MEASURE.to_string().repeat(length));
                    at += length;
                }
                None => at += length,
            }
        }
    }

    /// Some bytes of the statement, as they were typed.
    pub fn typed(&self, range: Range<usize>) -> &str {
        let span = self.part(range);
        &self.parser.source.text()[span.start()..span.end()]
    }

    /// The text with its measures and its numbers in degrees put back.
    pub fn unmasked(&self) -> String {
        let typed = self.typed(0..self.text.len()).bytes();
        let bytes = self
            .text
            .bytes()
            .zip(typed)
            .map(|(byte, typed)| if [IN_MEASURE, IN_DEGREES].contains(&char::from(byte)) { typed } else { byte });
        String::from_utf8_lossy(&bytes.collect::<Vec<u8>>()).into_owned()
    }

    pub fn is_unit(&self, word: &str) -> bool {
        !self.systems()[0].names_for(word).is_empty()
    }

    /// The unit that a word after a number is nearly.
    pub fn nearest_unit(&self, word: &str) -> Option<String> {
        let system = self.systems()[0];
        let plain = plain_name(word);
        let near = nearest(&plain, system.unit_words()).filter(|near| strsim::osa_distance(&plain, near) == 1)?;
        if plain.chars().count() > 3 { system.names_for(near).first().cloned() } else { None }
    }
}

fn closers_of(opener: char) -> Option<&'static [char]> {
    match opener {
        '"' => Some(&['"']),
        '“' | '„' | '”' => Some(&['”', '“']),
        _ => None,
    }
}
