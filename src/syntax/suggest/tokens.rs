//! Cuts a line into whole numbers, words, texts and signs.

use super::phrases::SYNONYMS;
use crate::syntax::commas::is_numeral;

#[derive(Clone)]
pub(super) struct TypedWord {
    /// In lower case, and with a synonym changed to the word that the phrases use.
    pub word: String,
    /// The bytes of the line that it stands for.
    pub start: usize,
    pub end: usize,
}

pub(super) fn tokens(line: &str) -> Vec<TypedWord> {
    let mut tokens: Vec<TypedWord> = Vec::new();
    let mut start = 0;
    while let Some(first) = line[start..].chars().next() {
        let rest = &line[start..];
        let touches_number = line[..start].ends_with(is_numeral);
        let is_cross = touches_number && first == 'x' && rest[1..].trim_start().starts_with(is_numeral);
        let length = if is_cross { 1 } else { token_length(rest, first) };
        // `2r` and `2(p + q)` are products.
        if touches_number && !is_cross && length == 1 && (first == '(' || first.is_alphabetic()) {
            tokens.push(TypedWord { word: "*".into(), start, end: start });
        }
        if !first.is_whitespace() {
            tokens.push(TypedWord { word: rest[..length].to_lowercase(), start, end: start + length });
        }
        start += length;
    }
    tokens
}

fn token_length(text: &str, first: char) -> usize {
    if is_numeral(first) {
        number_length(text)
    } else if first.is_alphabetic() {
        let in_word = |c: char| c.is_alphabetic() || c.is_ascii_digit() || "_'’₀₁₂₃₄₅₆₇₈₉".contains(c);
        let word = &text[..text.find(|c| !in_word(c)).unwrap_or(text.len())];
        word.trim_end_matches(['\'', '’']).len()
    } else if first == '"' {
        text[1..].find('"').map_or(1, |length| length + 2)
    } else {
        first.len_utf8()
    }
}

fn number_length(text: &str) -> usize {
    for (at, sign) in text.char_indices() {
        let joins_places = " ,:.;".contains(sign) && text[at + 1..].starts_with(is_numeral);
        if !is_numeral(sign) && !joins_places {
            return at;
        }
    }
    text.len()
}

/// The tokens with each synonym changed to its usual word. A script's own name is no synonym.
pub(super) fn with_usual_words(tokens: &[TypedWord], is_own: &dyn Fn(&str) -> bool) -> Vec<TypedWord> {
    let mut usual = Vec::new();
    let mut rest = tokens;
    while let Some(first) = rest.first() {
        let synonym = longest_synonym(rest).filter(|(_, length)| *length > 1 || !is_own(&first.word));
        let Some((words, length)) = synonym else {
            usual.push(first.clone());
            rest = &rest[1..];
            continue;
        };
        for word in words.split(' ') {
            usual.push(TypedWord { word: word.into(), start: first.start, end: rest[length - 1].end });
        }
        rest = &rest[length..];
    }
    usual
}

/// The usual words for what these tokens begin with, and how many tokens that is.
fn longest_synonym(tokens: &[TypedWord]) -> Option<(&'static str, usize)> {
    let mut longest = None;
    for row in SYNONYMS {
        for synonym in *row {
            let length = synonym.split(' ').count();
            let fits = synonym.split(' ').eq(tokens.iter().take(length).map(|token| token.word.as_str()));
            if fits && longest.is_none_or(|(_, most)| length > most) {
                longest = Some((row[0], length));
            }
        }
    }
    longest
}
