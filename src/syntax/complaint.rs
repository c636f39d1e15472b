//! Says why a line cannot be read, in the language's words and never the grammar's.

use pest::error::InputLocation;

use super::Rule;
use super::lines::Line;
use super::words::{is_reserved, opening_words, usage};
use crate::error::{Error, nearest};

/// A hint for a line whose first word is a step's, or nearly.
pub(crate) fn misspelt_step(word: &str) -> Option<String> {
    if word == "divide" {
        return Some("a scribe multiplies by the reciprocal: `multiply both by igi 5`".into());
    }
    let near = nearest(word, opening_words())?;
    let example = usage(near)?;
    Some(if near == word {
        format!("it is written like `{example}`")
    } else {
        format!("did you mean `{near}`, as in `{example}`?")
    })
}

/// The words that follow a step's first.
const SMALL_WORDS: [&str; 9] = ["left", "right", "both", "times", "from", "with", "instead", "misreading", "row"];

/// For words that begin as a step does, the same with near misses of the step's other words mended.
pub(crate) fn mended_step(words: &str) -> Option<String> {
    let (first, rest) = words.split_once(' ').unwrap_or((words, ""));
    let mended =
        rest.split_whitespace().map(|word| nearest(word, SMALL_WORDS).filter(|_| word.len() > 2).unwrap_or(word));
    usage(first).map(|_| [first].into_iter().chain(mended).collect::<Vec<_>>().join(" "))
}

impl Line<'_> {
    pub fn complaint(&self, failure: &pest::error::Error<Rule>, entry: Rule) -> Error {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = failure.location;
        let (before, rest) = (self.text[..at].trim_end(), self.text[at..].trim_start());
        let at = self.text.len() - rest.len();
        let length = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
        let found = &rest[..length.max(rest.chars().next().map_or(0, char::len_utf8))];
        let here = self.part(at..at + found.len());
        let first = self.first_word();
        let step_hint = misspelt_step(&first).filter(|_| entry == Rule::statement);
        let second_is_word =
            self.text.split_whitespace().nth(1).is_some_and(|word| word.starts_with(char::is_alphanumeric));
        if let Some(hint) =
            step_hint.clone().filter(|_| usage(&first).is_none() && second_is_word && !is_reserved(&first))
        {
            let start = self.text.len() - self.text.trim_start().len();
            return self.refuse(self.part(start..start + first.len()), format!("`{first}` is not a step"), hint);
        }
        let named = self
            .text
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .filter(|word| !word.is_empty())
            .nth(1)
            .unwrap_or("");
        if matches!(first.as_str(), "let" | "define" | "for") && is_reserved(&named.to_lowercase()) {
            return self.refuse(
                self.whole(),
                format!("`{named}` is a word of the language, and cannot be a name"),
                "choose another name",
            );
        }
        let general = step_hint
            .filter(|_| usage(&first).is_some())
            .unwrap_or("an expression looks like `(2;15 - igi 2;15) / 2`".into());
        let ends_in_digit = before.ends_with(|c: char| c.is_ascii_digit());
        let lower = found.to_lowercase();
        let hint = match found {
            "" => return self.refuse(self.whole(), "this line ends too soon", general),
            "=" if before.ends_with('=') => "one `=` compares".into(),
            "…" => "a period that was cut does not read back; use the fraction that follows it".into(),
            ";" | "." | ":" if ends_in_digit => "a place follows at once, with no space: `1;24 51`".into(),
            ";" | "." => "a fraction begins with a zero: `0;30`".into(),
            "x" if ends_in_digit => "to multiply, write `*` or `×`".into(),
            "⁻" => "the reciprocal sign stands before its number: `⁻30`".into(),
            "√" => "write `root(n)`".into(),
            "'" | "‘" => "a text stands in double quotation marks".into(),
            _ if ends_in_digit && found.starts_with(|c: char| c.is_ascii_digit()) => {
                "one space parts two places; a comma and a space part two numbers".into()
            }
            _ if ends_in_digit && before.len() == at && found.starts_with(|c: char| c.is_alphabetic() || c == '(') => {
                "to multiply, write `*` or `×`".into()
            }
            _ => match nearest(&lower, SMALL_WORDS) {
                Some(near) if near != lower && lower.len() > 2 => format!("did you mean `{near}`?"),
                _ => general,
            },
        };
        self.refuse(here, format!("`{}` cannot stand here", found.replace('\u{1}', ",")), hint)
    }
}
