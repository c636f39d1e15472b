//! The text of one statement, and the spans and names of its parts.

use std::ops::Range;

use pest::iterators::Pair;
use unicode_normalization::UnicodeNormalization;

use super::grammar::Rule;
use super::parser::Parser;
use super::tree::Name;
use crate::input::{Error, Span, Wording};

/// Stands for each byte of a number in degrees, whose marks the grammar would take for quotes.
pub(super) const IN_DEGREES: char = '\u{3}';

/// One statement, which runs on over several lines while a bracket is open. Its text has the
/// length of the source's, so that positions carry over.
pub(super) struct StatementText<'a> {
    pub parser: Parser<'a>,
    start: usize,
    pub text: String,
}

impl<'a> StatementText<'a> {
    pub fn empty(parser: Parser<'a>, start: usize) -> StatementText<'a> {
        StatementText { parser, start, text: String::new() }
    }

    pub fn part(&self, range: Range<usize>) -> Span {
        Span::new(self.parser.file, self.start + range.start, self.start + range.end)
    }

    pub fn whole(&self) -> Span {
        self.part(self.text.len() - self.text.trim_start().len()..self.text.trim_end().len())
    }

    pub fn refuse(&self, span: Span, message: impl Into<String>, hint: impl Into<Wording>) -> Error {
        Error::new(message).advising(hint).at(self.parser.source, span)
    }

    pub fn first_word(&self) -> String {
        self.text
            .trim_start()
            .chars()
            .take_while(|c| c.is_alphanumeric() || *c == '_')
            .collect::<String>()
            .to_lowercase()
    }

    pub fn span(&self, pair: &Pair<'_, Rule>) -> Span {
        let start = pair.as_span().start();
        self.part(start..start + pair.as_str().trim_end().len())
    }

    /// A word, or a text without its quotation marks.
    pub fn name(&self, pair: &Pair<'_, Rule>) -> Name {
        let written = pair.as_str();
        let text = if pair.as_rule() == Rule::text {
            let mut letters = written.chars();
            letters.next();
            letters.next_back();
            letters.as_str().to_owned()
        } else if written.is_ascii() {
            written.to_owned()
        } else {
            // A PDF gives `ﬁrst` with one sign for its first two letters.
            written.nfkc().collect()
        };
        Name { text, span: self.span(pair) }
    }
}
