//! The words of the language, and an example of each statement for hints.

use super::verb::Verb;

/// The words that cannot be names. `reserved` in the grammar has the same list, and it never grows.
#[rustfmt::skip]
const RESERVED: &[&str] = &[
    "take", "multiply", "add", "subtract", "halve", "double", "square", "root", "swap",
    "copy", "next", "let", "show", "expect", "compare", "left", "right", "both", "by", "to",
    "from", "and", "or", "not", "matches", "igi", "if", "else", "while", "repeat", "for",
    "in", "instead", "end", "procedure", "define", "use", "hypothesis", "needlessly", "forget",
];

/// The words that follow a step's first.
pub(super) const SMALL_WORDS: [&str; 9] =
    ["left", "right", "both", "times", "from", "with", "instead", "misreading", "row"];

/// An example of each statement, apart from `take` and the verbs.
const USAGE: &[&str] = &[
    "keep it as half",
    "copy right to III",
    "write 0;30 to ratio",
    "next row",
    "let r = 2;15",
    "show r, igi r",
    "say \"The ratio is \", r",
    "heading \"Row 5\"",
    "expect left = 1 05",
    "compare with plimpton322",
    "print tablet",
    "new tablet",
    "if r > 2",
    "else",
    "while left > 1",
    "repeat 3 times",
    "for n in regulars(2, 81)",
    "end",
    "procedure reciprocal row(r)",
    "define half(n) = n / 2",
    "use \"other.scribe\"",
    "hypothesis \"A name\" on plimpton322 row 2",
    "needlessly double left",
    "forget to halve left",
    "figure \"A title\"",
    "draw points [1, 2], [3, 4]",
    "tablet mine",
];

/// The words that cannot be names.
pub(super) fn reserved_words() -> impl Iterator<Item = &'static str> {
    RESERVED.iter().copied()
}

/// Whether this word, in lower case, cannot be a name.
pub(crate) fn is_reserved(word: &str) -> bool {
    reserved_words().any(|reserved| reserved == word)
}

/// An example of each statement.
pub(super) fn examples() -> impl Iterator<Item = &'static str> {
    let steps = Verb::ALL.iter().map(|verb| verb.example());
    ["take 1 59 and 2 49"].into_iter().chain(steps).chain(USAGE.iter().copied())
}

/// The words with which a statement begins.
pub(super) fn opening_words() -> impl Iterator<Item = &'static str> {
    examples().map(opening_word)
}

/// An example of the statement that begins with this word.
pub(super) fn usage(word: &str) -> Option<&'static str> {
    examples().find(|example| opening_word(example) == word)
}

/// The words that are reserved or begin a statement. Some come twice.
pub(crate) fn keywords() -> impl Iterator<Item = &'static str> {
    reserved_words().chain(opening_words())
}

fn opening_word(example: &str) -> &str {
    example.split_once(' ').map_or(example, |(word, _)| word)
}
