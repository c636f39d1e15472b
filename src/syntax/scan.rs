//! Finds the end of one statement, and settles what a grammar cannot: comments, depth, and what a comma parts.

use std::ops::Range;

use super::commas::{PARTING_COMMA, is_numeral, parts_numbers};
use super::parser::Parser;
use super::text::{IN_DEGREES, StatementText};
use super::words::is_reserved;
use crate::input::{Error, MAX_EXPRESSION_DEPTH, MAX_NESTING, Result, Span};
use crate::number::degrees;

/// The most bytes in one statement. Its tree takes some hundred times as much memory.
const LONGEST_STATEMENT: usize = 2 << 20;

/// The words that make an expression deeper, as an operator's sign does.
const OPERATOR_WORDS: [&str; 8] = ["and", "or", "not", "igi", "if", "in", "matches", "mod"];

struct Bracket {
    at: usize,
    sign: char,
    /// Whether commas part things here, as they do in a list or a call.
    lists: bool,
    /// The operations that were open outside it.
    depth: usize,
}

pub(super) struct StatementScanner<'a> {
    /// The source, from the start of the statement.
    source: &'a str,
    /// What has been read of it.
    line: StatementText<'a>,
    open: Vec<Bracket>,
    /// No less than the depth of the expression so far.
    depth: usize,
}

impl<'a> StatementScanner<'a> {
    pub fn new(parser: Parser<'a>, range: Range<usize>) -> StatementScanner<'a> {
        let line = StatementText::empty(parser, range.start);
        StatementScanner { source: &parser.source.text()[range], line, open: Vec::new(), depth: 0 }
    }

    /// Reads up to a line's end outside all brackets, or to the end of the source.
    pub fn scan(&mut self) -> Result<()> {
        while let Some(sign) = self.rest().chars().next() {
            match sign {
                '\n' if self.open.is_empty() => break,
                '#' => self.blank_comment()?,
                '"' | '“' | '„' | '”' => self.quoted_text(sign)?,
                '(' | '[' => self.open_bracket(sign)?,
                ')' | ']' => self.close_bracket(sign)?,
                ',' => self.comma()?,
                _ => self.word_or_sign(sign)?,
            }
        }
        Ok(())
    }

    /// The statement, unless the source ended inside a bracket.
    pub fn finish(self) -> Result<StatementText<'a>> {
        match self.open.last() {
            Some(bracket) => Err(self.unclosed(bracket)),
            None => Ok(self.line),
        }
    }

    fn at(&self) -> usize {
        self.line.text.len()
    }

    fn rest(&self) -> &'a str {
        &self.source[self.at()..]
    }

    /// The span of the next character.
    fn here(&self) -> Span {
        let length = self.rest().chars().next().map_or(0, char::len_utf8);
        self.line.part(self.at()..self.at() + length)
    }

    fn refuse(&self, message: impl Into<String>, hint: &str) -> Error {
        self.line.refuse(self.here(), message, hint)
    }

    /// Takes so many bytes of the source as they are.
    fn keep(&mut self, length: usize) -> Result<()> {
        if self.depth > MAX_EXPRESSION_DEPTH {
            let message = format!("this expression is past the limit of {MAX_EXPRESSION_DEPTH} operations");
            return Err(self.refuse(message, "name its parts with `let`"));
        }
        self.check_room(length)?;
        self.line.text.push_str(&self.rest()[..length]);
        Ok(())
    }

    fn check_room(&self, length: usize) -> Result<()> {
        if self.at() + length > LONGEST_STATEMENT {
            let message = format!("this statement is past the limit of {} MB", LONGEST_STATEMENT >> 20);
            return Err(self.refuse(message, "keep long tables in a file of their own"));
        }
        Ok(())
    }

    fn blank_comment(&mut self) -> Result<()> {
        let length = self.rest().find('\n').unwrap_or(self.rest().len());
        self.check_room(length)?;
        self.line.text.extend(std::iter::repeat_n(' ', length));
        Ok(())
    }

    fn quoted_text(&mut self, opener: char) -> Result<()> {
        let closers: &[char] = if opener == '"' { &['"', '\n'] } else { &['”', '“', '\n'] };
        match self.rest()[opener.len_utf8()..].match_indices(closers).next() {
            None | Some((_, "\n")) => {
                Err(self.refuse("this text is never closed", "end it with a quotation mark on the same line"))
            }
            Some((length, closer)) => self.keep(opener.len_utf8() + length + closer.len()),
        }
    }

    fn open_bracket(&mut self, sign: char) -> Result<()> {
        if self.open.len() == MAX_NESTING {
            let message = format!("brackets nest past the limit of {MAX_NESTING}");
            return Err(self.refuse(message, "name the inner parts with `let`"));
        }
        self.depth += 1;
        let lists = sign == '[' || ends_in_name(&self.line.text);
        self.open.push(Bracket { at: self.at(), sign, lists, depth: self.depth });
        self.keep(1)
    }

    fn close_bracket(&mut self, sign: char) -> Result<()> {
        let Some(bracket) = self.open.pop() else {
            return Err(self.refuse(format!("this `{sign}` closes nothing"), "remove it, or open a bracket before it"));
        };
        if sign != closer_of(bracket.sign) {
            return Err(self.unclosed(&bracket));
        }
        self.depth = self.depth.max(bracket.depth);
        self.keep(1)
    }

    fn unclosed(&self, bracket: &Bracket) -> Error {
        let span = self.line.part(bracket.at..bracket.at + 1);
        let hint = format!("add its `{}`", closer_of(bracket.sign));
        self.line.refuse(span, format!("this `{}` is never closed", bracket.sign), hint)
    }

    fn comma(&mut self) -> Result<()> {
        let is_in_list = match self.open.last() {
            Some(bracket) => bracket.lists,
            None => matches!(self.line.first_word().as_str(), "show" | "say" | "heading" | "draw"),
        };
        if !is_in_list || !parts_numbers(&self.line, self.source, self.at())? {
            return self.keep(1);
        }
        self.depth = self.open.last().map_or(0, |bracket| bracket.depth);
        self.check_room(1)?;
        self.line.text.push(PARTING_COMMA);
        Ok(())
    }

    /// The bytes of a number in degrees that begins here. After an opening quote, a `'` is more likely to close that.
    fn degrees_here(&self) -> Option<usize> {
        let before = &self.line.text;
        if before.ends_with(|sign: char| sign.is_alphanumeric() || ";_".contains(sign)) {
            return None;
        }
        degrees::extent(self.rest()).filter(|_| !before.contains(['\'', '‘']))
    }

    fn word_or_sign(&mut self, sign: char) -> Result<()> {
        if sign.is_ascii_digit()
            && let Some(length) = self.degrees_here()
        {
            self.check_room(length)?;
            self.line.text.extend(std::iter::repeat_n(IN_DEGREES, length));
            return Ok(());
        }
        if is_numeral(sign) || sign.is_whitespace() || ";:.".contains(sign) {
            return self.keep(sign.len_utf8());
        }
        if !sign.is_alphabetic() {
            self.depth += 1;
            return self.keep(sign.len_utf8());
        }
        let rest = self.rest();
        let length = rest.find(|c: char| !c.is_alphabetic() && !c.is_ascii_digit() && c != '_').unwrap_or(rest.len());
        if OPERATOR_WORDS.iter().any(|word| word.eq_ignore_ascii_case(&rest[..length])) {
            self.depth += 1;
        }
        self.keep(length)
    }
}

fn closer_of(opener: char) -> char {
    if opener == '(' { ')' } else { ']' }
}

/// Whether a bracket after this text would hold a call's values, and not a part of a sum.
fn ends_in_name(text: &str) -> bool {
    let trimmed = text.trim_end();
    let start = trimmed.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
    let word = trimmed[start..].to_lowercase();
    if word.is_empty() || word.starts_with(is_numeral) || word == "igi" {
        return false;
    }
    let touches_bracket = trimmed.len() == text.len();
    if touches_bracket || word == "root" {
        return true;
    }
    !is_reserved(&word) && !["of", "then", "getting", "say", "write"].contains(&word.as_str())
}
