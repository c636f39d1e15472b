//! Minus signs before numbers, which only a text that is compared exactly has.

pub(crate) const MINUS: [char; 3] = ['-', '−', '–'];

/// Whether a word is a number with a minus sign before it.
pub(crate) fn is_signed(word: &str) -> bool {
    let after = word.strip_prefix(MINUS).map(|rest| rest.trim_start_matches(['[', '⸢']));
    after.is_some_and(|after| after.starts_with(|first: char| first.is_ascii_digit()))
}

/// The text without the minus sign of each number that has one.
pub(crate) fn without_signs(text: &str) -> String {
    let unsigned = |word| if is_signed(word) { str::trim_start_matches(word, MINUS) } else { word };
    text.split_inclusive(char::is_whitespace).map(unsigned).collect()
}
