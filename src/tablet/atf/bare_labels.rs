//! Finds the line numbers of prose that is pasted from a book, where no dot follows them.

use rustc_hash::FxHashSet;

use super::label::split_number;

/// It takes so many numbers in order to show that they count the lines.
const FEWEST_LINES: usize = 3;

/// A line's first word, if it is a number such as `12`, `12'` or `12)`. Gives its value, its label and the rest.
fn split_label(line: &str) -> Option<(u32, &str, &str)> {
    let (first, rest) = line.trim().split_once(char::is_whitespace)?;
    let label = first.trim_start_matches('(').trim_end_matches([')', ':']);
    Some((label.trim_end_matches(['\'', '′', '’']).parse().ok()?, label, rest))
}

/// The text with a dot after each line's number, if its lines are prose and are numbered without one.
///
/// The lines of a list or a table count upwards too. But they use the same few words again and again, and prose does not.
pub(crate) fn with_dotted_labels(text: &str) -> Option<String> {
    let is_text = |line: &&str| !line.trim().is_empty() && !line.trim().starts_with(['&', '@', '$', '#']);
    let mut numbers = Vec::new();
    let mut words = FxHashSet::default();
    for line in text.lines().filter(is_text) {
        let (number, _, rest) = split_label(line).filter(|_| split_number(line.trim()).is_none())?;
        numbers.push(number);
        let is_word = |word: &&str| word.starts_with(char::is_alphabetic) && word.contains(['-', '–']);
        words.extend(rest.split_whitespace().filter(is_word).take(50));
    }
    // The count may start again on each side, and may skip what is lost.
    let in_order = numbers.windows(2).filter(|pair| pair[0].checked_add(1) == Some(pair[1])).count() + 1;
    if in_order < FEWEST_LINES || in_order * 5 < numbers.len() * 4 || words.len() < numbers.len().min(8) {
        return None;
    }
    let mut dotted = String::new();
    for line in text.lines() {
        match split_label(line).filter(|_| is_text(&line)) {
            Some((_, label, rest)) => dotted += &format!("{label}. {rest}\n"),
            None => dotted += &format!("{line}\n"),
        }
    }
    Some(dotted)
}
