//! Fits phrases to the tokens of a line.

use std::collections::HashMap;
use std::ops::Range;

use pest::Parser as _;

use super::brackets::fill;
use super::phrases::{STATEMENTS, VALUES, is_phrase_word, number_named};
use super::tokens::TypedWord;
use crate::number::Number;
use crate::syntax::grammar::{Rule, ScriptGrammar};
use crate::syntax::words::is_reserved;

/// What is known of a script's names.
#[derive(Clone, Copy)]
pub(crate) struct Names<'a> {
    /// Whether a word is a value or a function.
    pub has: &'a dyn Fn(&str) -> bool,
    /// Whether `has` knows them all. While a line is only being parsed, it does not.
    pub is_complete: bool,
}

/// What the line has for each capital letter of a phrase.
pub(super) type Holes = Vec<(char, String)>;

pub(super) struct Matcher<'a> {
    line: &'a str,
    tokens: Vec<TypedWord>,
    names: Names<'a>,
    /// Each stretch is read once, however many phrases ask for it.
    values: HashMap<Range<usize>, Option<String>>,
}

impl<'a> Matcher<'a> {
    pub fn new(line: &'a str, tokens: Vec<TypedWord>, names: Names<'a>) -> Matcher<'a> {
        Matcher { line, tokens, names, values: HashMap::new() }
    }

    /// Each reading of the first phrase for a statement that fits all the tokens.
    pub fn statements(&mut self) -> Vec<String> {
        for (phrase, _) in STATEMENTS {
            if let Some(holes) = self.fit_all(phrase) {
                let readings = STATEMENTS.iter().filter(|(other, _)| other == phrase);
                return readings.map(|(_, template)| fill(template, &holes)).collect();
            }
        }
        Vec::new()
    }

    pub fn fit_all(&mut self, phrase: &str) -> Option<Holes> {
        self.fit(phrase, 0..self.tokens.len())
    }

    fn fit(&mut self, phrase: &str, range: Range<usize>) -> Option<Holes> {
        if phrase.is_empty() {
            return range.is_empty().then(Vec::new);
        }
        let (part, rest) = phrase.split_once(' ').unwrap_or((phrase, ""));
        let wanted = part.trim_end_matches('?');
        let hole = wanted.chars().next().filter(char::is_ascii_uppercase);
        if let Some(hole) = hole {
            // The longest comes first, so that `8 - 2 - 1` is cut at its last sign.
            for end in (range.start + 1..=range.end).rev() {
                if let Some(mut holes) = self.fit(rest, end..range.end)
                    && let Some(text) = self.hole(hole, range.start..end)
                {
                    holes.push((hole, text));
                    return Some(holes);
                }
            }
        } else if !range.is_empty()
            && wanted.split('|').any(|word| word == self.tokens[range.start].word)
            && let Some(holes) = self.fit(rest, range.start + 1..range.end)
        {
            return Some(holes);
        }
        if wanted == part {
            return None;
        }
        let mut holes = self.fit(rest, range)?;
        if hole == Some('S') {
            holes.push(('S', "it".into()));
        }
        Some(holes)
    }

    fn hole(&mut self, hole: char, range: Range<usize>) -> Option<String> {
        let typed = self.typed(&range);
        let is_name = range.len() == 1 && is_word(typed) && !is_reserved(&typed.to_lowercase());
        match hole {
            'R' => Some(typed.into()),
            'N' => (is_name && self.column(range).is_none()).then(|| typed.into()),
            'F' => (is_name && self.is_name(range.start)).then(|| typed.into()),
            'D' | 'E' => is_all(Rule::number, typed).then(|| typed.into()),
            'S' => self.column(range),
            _ => self.value(range),
        }
    }

    fn typed(&self, range: &Range<usize>) -> &'a str {
        &self.line[self.tokens[range.start].start..self.tokens[range.end - 1].end]
    }

    fn column(&mut self, range: Range<usize>) -> Option<String> {
        if self.fit("both columns|sides|numbers?", range.clone()).is_some() {
            return Some("both".into());
        }
        let value = self.value(range)?.to_lowercase();
        ["it", "left", "right"].contains(&value.as_str()).then_some(value)
    }

    fn value(&mut self, range: Range<usize>) -> Option<String> {
        if let Some(known) = self.values.get(&range) {
            return known.clone();
        }
        let value = self.read_value(range.clone());
        self.values.insert(range, value.clone());
        value
    }

    fn read_value(&mut self, range: Range<usize>) -> Option<String> {
        if let Some(mut holes) = self.fit("( X )", range.clone()) {
            return holes.pop().map(|(_, inner)| inner);
        }
        let typed = self.typed(&range);
        let has_only_names = range.clone().all(|at| !is_word(&self.tokens[at].word) || self.is_name(at));
        if has_only_names && ScriptGrammar::parse(Rule::lone_sum, typed).is_ok() {
            return Some(typed.into());
        }
        if let Some(number) = number_named(typed) {
            return Some(Number::from(number).to_string());
        }
        for (phrase, template) in VALUES {
            if let Some(holes) = self.fit(phrase, range.clone()) {
                return Some(fill(template, &holes));
            }
        }
        None
    }

    /// Whether a word can stay in a value as it was typed.
    fn is_name(&self, at: usize) -> bool {
        let (word, typed) = (self.tokens[at].word.as_str(), self.typed(&(at..at + 1)));
        if (self.names.has)(typed) {
            return true;
        }
        if !word.eq_ignore_ascii_case(typed) {
            return false;
        }
        let may_be_own = !self.names.is_complete && !is_phrase_word(word);
        may_be_own || ["it", "left", "right", "igi", "root"].contains(&word) || self.is_parameter(at)
    }

    /// Whether the word is among those in brackets before an `=`, as `n` is in `half(n) = n / 2`.
    fn is_parameter(&self, at: usize) -> bool {
        let Some(close) = self.tokens.windows(2).position(|pair| pair[0].word == ")" && pair[1].word == "=") else {
            return false;
        };
        let mut parameters = self.tokens[..close].iter().skip_while(|token| token.word != "(");
        at > close && parameters.any(|token| token.word == self.tokens[at].word)
    }
}

fn is_word(text: &str) -> bool {
    is_all(Rule::word, text)
}

fn is_all(rule: Rule, text: &str) -> bool {
    ScriptGrammar::parse(rule, text).is_ok_and(|read| read.as_str() == text)
}
