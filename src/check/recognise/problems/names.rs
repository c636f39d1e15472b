//! What a text calls its numbers, as names for a script.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::tokens::{ProblemToken, Sort};
use super::vocabulary::Meaning;
use crate::syntax::is_reserved;

/// Two forms of one Akkadian noun share so many first letters.
const STEM: usize = 4;

/// The word that follows a number on its line and names it: a known noun in English, or any other as it is written.
pub(super) fn label(tokens: &[ProblemToken], at: usize) -> Option<String> {
    let mut after = tokens[at + 1..].iter().take(2).filter(|next| next.line == tokens[at].line);
    let noun = after.find(|next| !next.is(&Meaning::Result))?;
    match &noun.sort {
        Sort::Word(Meaning::Noun(noun)) => Some(noun.clone()),
        Sort::Word(Meaning::Exceed) => Some("excess".into()),
        // The word after a measure is its unit.
        Sort::Unknown(word) if tokens[at].figure().is_some_and(|figure| !figure.has_unit()) => in_letters(word),
        _ => None,
    }
}

/// The known noun that says what a result is, as "the side" does. The result may be said once more before it.
pub(super) fn answer(tokens: &[ProblemToken], result: usize) -> Option<&str> {
    let value = tokens[result].figure()?.value.as_ref()?;
    let mut last = result;
    for (at, token) in tokens.iter().enumerate().skip(result + 1).take(4) {
        match token.meaning() {
            Some(Meaning::Noun(noun)) if token.line == tokens[last].line => return Some(noun),
            Some(Meaning::Result | Meaning::Root) => {}
            _ if at > last + 1 && token.figure().is_some_and(|figure| figure.may_be(value)) => last = at,
            _ => break,
        }
    }
    None
}

/// `wa-ṣi-tam` as `wasitam`.
fn in_letters(word: &str) -> Option<String> {
    let mut letters: Vec<char> = word.replace('š', "sh").nfd().filter(char::is_ascii_lowercase).collect();
    letters.dedup();
    let name: String = letters.into_iter().collect();
    (name.len() >= STEM && !is_reserved(&name)).then_some(name)
}

pub(super) fn is_same_noun(first: &str, second: &str) -> bool {
    first.chars().take(STEM).eq(second.chars().take(STEM))
}

/// The name of a number of the statement: what the verb before it leads to, or else its own noun.
pub(super) fn name_of_given(tokens: &[ProblemToken], at: usize) -> Option<String> {
    match tokens[..at].last().and_then(ProblemToken::meaning) {
        Some(Meaning::Stated(name)) => Some(name.clone()),
        _ => label(tokens, at),
    }
}

/// Such as `sum_line_39`, for a number that the text does not name.
pub(super) fn name_by_line(what: &str, line_label: &str) -> String {
    let number: String =
        line_label.rsplit(' ').next().unwrap_or("").chars().filter(char::is_ascii_alphanumeric).collect();
    format!("{}_line_{number}", what.replace(' ', "_"))
}

/// The names that a script has used.
#[derive(Default)]
pub(super) struct UsedNames(FxHashMap<String, usize>);

impl UsedNames {
    /// This name, or if it is taken, the same with a count: `side`, and then `side_2`.
    pub fn fresh(&mut self, name: String) -> String {
        let count = self.0.entry(name.clone()).or_default();
        *count += 1;
        if *count == 1 { name } else { format!("{name}_{count}") }
    }
}
