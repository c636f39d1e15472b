//! Numbers as English writes them: `twenty-five`, `a hundred and eight`, `.5`.

use super::phrases::number_named;
use super::tokens::{TypedWord, tokens};
use crate::number::Number;

/// A number, and how many tokens it was read from.
struct NumberRead {
    number: i64,
    length: usize,
}

fn has_word(tokens: &[TypedWord], at: usize, word: &str) -> bool {
    tokens.get(at).is_some_and(|token| token.word == word)
}

fn under_a_hundred(tokens: &[TypedWord]) -> Option<NumberRead> {
    let number = number_named(&tokens.first()?.word)?;
    // With spaces round it, the stroke is a minus.
    let has_hyphen = has_word(tokens, 1, "-") && tokens[1].start == tokens[0].end;
    let next = 1 + usize::from(has_hyphen);
    match tokens.get(next).and_then(|token| number_named(&token.word)) {
        Some(units @ 1..=9) if number >= 20 => Some(NumberRead { number: number + units, length: next + 1 }),
        _ => Some(NumberRead { number, length: 1 }),
    }
}

fn under_a_thousand(tokens: &[TypedWord]) -> Option<NumberRead> {
    if !has_word(tokens, 1, "hundred") {
        return under_a_hundred(tokens);
    }
    let hundreds = 100 * if tokens[0].word == "a" { 1 } else { number_named(&tokens[0].word)? };
    let next = 2 + usize::from(has_word(tokens, 2, "and"));
    Some(match under_a_hundred(&tokens[next..]) {
        Some(rest) => NumberRead { number: hundreds + rest.number, length: next + rest.length },
        None => NumberRead { number: hundreds, length: 2 },
    })
}

/// The line with digits for each number of several words, so that no phrase cuts one at its hyphen or its `and`.
pub(super) fn with_digits(line: &str, is_own: &dyn Fn(&str) -> bool) -> String {
    let tokens = tokens(line);
    let mut mended = String::new();
    let (mut at, mut end) = (0, 0);
    while at < tokens.len() {
        let Some(NumberRead { number, length }) = under_a_thousand(&tokens[at..]) else {
            at += 1;
            continue;
        };
        let words = &tokens[at..at + length];
        if length > 1 && !words.iter().all(|token| token.word == "-" || is_own(&token.word)) {
            mended += &format!("{}{}", &line[end..words[0].start], Number::from(number));
            end = words[length - 1].end;
        }
        at += length;
    }
    mended + &line[end..]
}

/// The hint for digits after a bare point, which may be tenths or sixtieths.
pub(super) fn bare_point(line: &str) -> Option<String> {
    let tokens = tokens(line);
    let is_bare = |pair: &&[TypedWord]| {
        let follows_word = line[..pair[0].start].ends_with(|sign: char| sign.is_alphanumeric() || ".)".contains(sign));
        pair[0].word == "." && pair[0].end == pair[1].start && !follows_word
    };
    let pair = tokens.windows(2).find(is_bare)?;
    let digits = &pair[1].word;
    let whole: i64 = digits.parse().ok()?;
    let tenths = &Number::from(whole) * &Number::from(10_i64.checked_pow(digits.len() as u32)?).reciprocal()?;
    let (before, after) = (&line[..pair[0].start], &line[pair[1].end..]);
    let mut hint = format!("for the decimal write `{before}{tenths}{after}`");
    if digits.len() <= 2 && whole < 60 {
        hint += &format!("; for sixtieths write `{before}0;{whole:02}{after}`");
    }
    Some(hint)
}
