//! Says why a line cannot be read, in the language's words and never the grammar's.

use pest::Parser as _;
use pest::error::InputLocation;
use pest::iterators::Pairs;

use super::commas::PARTING_COMMA;
use super::grammar::{Rule, ScriptGrammar};
use super::measures::IN_MEASURE;
use super::suggest::{Names, suggest_expression, suggest_statement};
use super::text::{IN_DEGREES, StatementText};
use super::words::{SMALL_WORDS, is_reserved, opening_words, usage};
use crate::input::{Error, Result, nearest};

/// A hint for a line whose first word is a step's, or nearly.
pub(crate) fn misspelt_step(word: &str) -> Option<String> {
    let near = nearest(word, opening_words())?;
    // Two letters off, a short word is another word: `work` is no slip for `for`.
    if word.len() < 6 && strsim::osa_distance(word, near) > 1 {
        return None;
    }
    let example = usage(near)?;
    Some(if near == word {
        format!("it is written like `{example}`")
    } else {
        format!("did you mean `{near}`, as in `{example}`?")
    })
}

/// For words that begin as a step does, how that step is written.
pub(crate) fn step_usage(words: &str) -> Option<String> {
    let example = usage(words.split(' ').next()?)?;
    Some(format!("it is written like `{example}`"))
}

/// A word of two letters is near too many others to be taken for a misspelling.
fn nearest_small_word(word: &str) -> Option<&'static str> {
    if word.len() > 2 { nearest(word, SMALL_WORDS) } else { None }
}

impl StatementText<'_> {
    /// Reads the text by a rule of the grammar, or says why it cannot be read.
    pub fn parse(&self, rule: Rule) -> Result<Pairs<'_, Rule>> {
        ScriptGrammar::parse(rule, &self.text).map_err(|failure| self.complaint(&failure, rule))
    }

    fn complaint(&self, failure: &pest::error::Error<Rule>, rule: Rule) -> Error {
        if let Some(error) = self.letter_for_digit() {
            return error;
        }
        let line = self.unmasked().replace(PARTING_COMMA, ",");
        let names =
            Names { has: &|word| names_in(self.parser.source.text()).any(|name| name == word), is_complete: false };
        let suggestion = if self.text.contains([IN_MEASURE, IN_DEGREES]) {
            None
        } else if rule == Rule::statement {
            suggest_statement(&line, names)
        } else {
            suggest_expression(&line, names)
        };
        match suggestion {
            Some(hint) => self.refuse(self.whole(), "the language does not say it this way", hint),
            None => self.diagnosis(failure, rule),
        }
    }

    fn diagnosis(&self, failure: &pest::error::Error<Rule>, rule: Rule) -> Error {
        if rule == Rule::statement
            && let Some(error) = self.unknown_step()
        {
            return error;
        }
        if let Some(error) = self.reserved_name() {
            return error;
        }
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = failure.location;
        self.unexpected(at, rule)
    }

    /// The complaint for a number with a letter in it that looks like a digit, as text from a scan often has.
    fn letter_for_digit(&self) -> Option<Error> {
        let digit_like = |letter: char| match letter {
            'O' | 'o' => Some('0'),
            'l' | 'I' => Some('1'),
            _ => None,
        };
        let mut start = 0;
        // Texts in quotation marks are passed over.
        for (index, piece) in self.text.split('"').enumerate() {
            for word in piece.split(|sign: char| !sign.is_alphanumeric() && !";_".contains(sign)) {
                let is_number =
                    word.chars().all(|sign| sign.is_ascii_digit() || sign == ';' || digit_like(sign).is_some());
                let follows_place = self.text[..start]
                    .strip_suffix(' ')
                    .is_some_and(|before| before.ends_with(|sign: char| sign.is_ascii_digit()));
                let is_begun =
                    word.starts_with(|sign: char| sign.is_ascii_digit()) || follows_place || word.contains(';');
                if index % 2 == 0
                    && is_number
                    && is_begun
                    && word.contains(|sign: char| sign.is_ascii_digit())
                    && let Some((at, letter)) = word.char_indices().find(|(_, sign)| digit_like(*sign).is_some())
                {
                    let mended: String = word.chars().map(|sign| digit_like(sign).unwrap_or(sign)).collect();
                    let message =
                        format!("the `{letter}` in `{word}` is a letter, and not the digit {}", digit_like(letter)?);
                    return Some(self.refuse(
                        self.part(start + at..start + at + 1),
                        message,
                        format!("write `{mended}`"),
                    ));
                }
                start += word.len() + self.text[start + word.len()..].chars().next().map_or(0, char::len_utf8);
            }
        }
        None
    }

    /// The complaint for a line whose first word is nearly a step's.
    fn unknown_step(&self) -> Option<Error> {
        let first = self.first_word();
        let second = self.text.split_whitespace().nth(1)?;
        if usage(&first).is_some() || is_reserved(&first) || !second.starts_with(char::is_alphanumeric) {
            return None;
        }
        let hint = misspelt_step(&first)?;
        let start = self.text.len() - self.text.trim_start().len();
        Some(self.refuse(self.part(start..start + first.len()), format!("`{first}` is not a step"), hint))
    }

    /// The complaint for a line that gives a word of the language as a name.
    fn reserved_name(&self) -> Option<Error> {
        let mut words = self.text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
        let name = words.nth(1)?;
        if !matches!(self.first_word().as_str(), "let" | "define" | "for") || !is_reserved(&name.to_lowercase()) {
            return None;
        }
        let message = format!("`{name}` is a word of the language, and cannot be a name");
        // A Sumerian word is often typed with its signs parted, as `igi.bi` is.
        let after = self.text.trim_start().split_once(char::is_whitespace)?.1;
        let typed = after.split(['=', '(']).next()?.split(" in ").next()?;
        let joined: String = typed.chars().filter(|letter| letter.is_alphanumeric() || *letter == '_').collect();
        let other = if joined.len() > name.len() { joined } else { format!("my_{name}") };
        Some(self.refuse(self.whole(), message, format!("choose another name, such as `{other}`")))
    }

    /// The complaint about whatever follows the byte at which the grammar stopped.
    fn unexpected(&self, stop: usize, rule: Rule) -> Error {
        let rest = self.text[stop..].trim_start();
        let Some(sign) = rest.chars().next() else {
            return self.refuse(self.whole(), "this line ends too soon", self.general_hint(rule));
        };
        let at = self.text.len() - rest.len();
        let word_length = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
        let measure_length = rest.find(|c: char| c != IN_MEASURE && c != IN_DEGREES).unwrap_or(rest.len());
        let found = if measure_length > 0 {
            self.typed(at..at + measure_length)
        } else {
            &rest[..word_length.max(sign.len_utf8())]
        };
        let hint = match hint_for_sign(&self.text[..at], found) {
            Some(hint) => hint.to_owned(),
            None => hint_for_word(found)
                .or_else(|| self.hint_for_unit(at, found))
                .unwrap_or_else(|| self.general_hint(rule)),
        };
        let message = format!("`{}` cannot stand here", found.replace(PARTING_COMMA, ","));
        self.refuse(self.part(at..at + found.len()), message, hint)
    }

    /// A hint for what stands where a unit could.
    fn hint_for_unit(&self, at: usize, found: &str) -> Option<String> {
        let last = self.text[..at].trim_end().chars().last()?;
        if last == IN_DEGREES && self.is_unit(found) {
            return Some(format!("a number with marks of size takes a unit as a factor: `* 1 {found}`"));
        }
        if last == IN_MEASURE && found.eq_ignore_ascii_case("of") {
            return Some("write `of area`, `of volume`, `of bricks`, `of capacity` or `of weight`".into());
        }
        if last == IN_MEASURE && found.starts_with(|c: char| c.is_numeric()) {
            return Some("each number of a measure has its unit, as in `1 kuš 2 šu-si`".into());
        }
        if last.is_numeric() { Some(format!("did you mean the unit `{}`?", self.nearest_unit(found)?)) } else { None }
    }

    fn general_hint(&self, rule: Rule) -> String {
        if rule == Rule::statement
            && let Some(example) = usage(&self.first_word())
        {
            return format!("it is written like `{example}`");
        }
        "an expression looks like `(2;15 - igi 2;15) / 2`".into()
    }
}

/// The names that a script gives, as far as can be told without parsing it.
fn names_in(script: &str) -> impl Iterator<Item = &str> {
    script.lines().filter_map(|line| {
        let mut words = line.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
        match words.next()?.to_lowercase().as_str() {
            "let" | "define" | "for" => words.next(),
            "keep" => words.skip_while(|word| *word != "as").nth(1),
            _ => None,
        }
    })
}

/// A hint for a sign that is often misused, or for what cannot follow a number.
fn hint_for_sign(before: &str, found: &str) -> Option<&'static str> {
    let follows_digit = before.trim_end().ends_with(|c: char| c.is_ascii_digit());
    if follows_digit && let Some(hint) = hint_after_digit(before, found) {
        return Some(hint);
    }
    match found {
        "=" if before.trim_end().ends_with('=') => Some("one `=` compares"),
        "…" => Some("a period that was cut does not read back; use the fraction that follows it"),
        ";" | "." => Some("a fraction begins with a zero: `0;30`"),
        "⁻" => Some("the reciprocal sign stands before its number: `⁻30`"),
        "√" => Some("write `root(n)`"),
        "'" | "‘" => Some("a text stands in double quotation marks"),
        _ => None,
    }
}

fn hint_after_digit(before: &str, found: &str) -> Option<&'static str> {
    let touches_digit = !before.ends_with(char::is_whitespace);
    if matches!(found, ";" | "." | ":") {
        Some("a place follows at once, with no space: `1;24 51`")
    } else if found.starts_with(|c: char| c.is_ascii_digit()) {
        Some("one space parts two places; a comma and a space part two numbers")
    } else if found == "x" || (touches_digit && found.starts_with(|c: char| c.is_alphabetic() || c == '(')) {
        Some("to multiply, write `*` or `×`")
    } else {
        None
    }
}

fn hint_for_word(found: &str) -> Option<String> {
    let word = found.to_lowercase();
    let near = nearest_small_word(&word)?;
    if near == word { None } else { Some(format!("did you mean `{near}`?")) }
}
