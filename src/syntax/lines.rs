//! Cuts a script into statements, and settles what a grammar cannot: depth, and commas in numbers.

use std::ops::Range;

use super::Parser;
use super::words::is_reserved;
use crate::error::{Error, Result};
use crate::number::Notation;
use crate::options::{MAX_EXPRESSION_DEPTH, MAX_NESTING};
use crate::source::Span;

/// The most bytes in one statement. Its tree takes some hundred times as much memory.
const LONGEST_STATEMENT: usize = 2 << 20;

/// One statement, which runs on over several lines while a bracket is open. Its text has the
/// length of the source's, so that positions carry over.
pub(super) struct Line<'a> {
    pub parser: Parser<'a>,
    start: usize,
    pub text: String,
}

impl Line<'_> {
    pub fn part(&self, range: Range<usize>) -> Span {
        Span::new(self.parser.file, self.start + range.start, self.start + range.end)
    }

    pub fn whole(&self) -> Span {
        self.part(self.text.len() - self.text.trim_start().len()..self.text.trim_end().len())
    }

    pub fn refuse(&self, span: Span, message: impl Into<String>, hint: impl Into<String>) -> Error {
        Error::new(message).with_hint(hint).at(self.parser.source, span)
    }

    fn check_length(&self, bytes: usize, span: Span) -> Result<()> {
        if bytes > LONGEST_STATEMENT {
            let message = format!("this statement is past the limit of {} MB", LONGEST_STATEMENT >> 20);
            return Err(self.refuse(span, message, "keep long tables in a file of their own"));
        }
        Ok(())
    }

    pub fn first_word(&self) -> String {
        self.text
            .trim_start()
            .chars()
            .take_while(|c| c.is_alphanumeric() || *c == '_')
            .collect::<String>()
            .to_lowercase()
    }
}

struct Bracket {
    at: usize,
    sign: char,
    /// Whether commas part things here, as they do in a list or a call.
    lists: bool,
    /// The operations that were open outside it.
    depth: usize,
}

pub(super) struct Lines<'a> {
    parser: Parser<'a>,
    rest: Range<usize>,
    /// Whether the text ended while something was open.
    pub ran_out: bool,
}

impl<'a> Lines<'a> {
    pub fn new(parser: Parser<'a>, rest: Range<usize>) -> Lines<'a> {
        Lines { parser, rest, ran_out: false }
    }

    /// Passes over the lines up to an `end`, unread, and gives their place.
    pub fn raw_block(&mut self) -> Option<Span> {
        let start = self.rest.start;
        for line in self.parser.source.text()[self.rest.clone()].split_inclusive('\n') {
            self.rest.start += line.len();
            if line.split('#').next().is_some_and(|code| code.trim().eq_ignore_ascii_case("end")) {
                return Some(Span::new(self.parser.file, start, self.rest.start - line.len()));
            }
        }
        None
    }

    /// The next statement, past any empty lines and comments.
    pub fn next_line(&mut self) -> Result<Option<Line<'a>>> {
        while !self.rest.is_empty() {
            let line = self.scan()?;
            self.rest.start = (self.rest.start + line.text.len() + 1).min(self.rest.end);
            if !line.text.trim().is_empty() {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    fn scan(&mut self) -> Result<Line<'a>> {
        let text = &self.parser.source.text()[self.rest.clone()];
        let mut line = Line { parser: self.parser, start: self.rest.start, text: String::new() };
        let mut open: Vec<Bracket> = Vec::new();
        let mut depth = 0;
        while let Some(sign) = text[line.text.len()..].chars().next() {
            let at = line.text.len();
            let (rest, here) = (&text[at..], line.part(at..at + sign.len_utf8()));
            let mut length = sign.len_utf8();
            match sign {
                '\n' if open.is_empty() => break,
                '#' => {
                    let comment = rest.find('\n').unwrap_or(rest.len());
                    line.check_length(at + comment, here)?;
                    line.text.extend(std::iter::repeat_n(' ', comment));
                    continue;
                }
                '"' | '“' | '„' | '”' => {
                    let closers: &[char] = if sign == '"' { &['"', '\n'] } else { &['”', '“', '\n'] };
                    match rest[length..].match_indices(closers).next().filter(|(_, closer)| *closer != "\n") {
                        Some((end, closer)) => length += end + closer.len(),
                        None => {
                            return Err(line.refuse(
                                here,
                                "this text is never closed",
                                "end it with a quotation mark on the same line",
                            ));
                        }
                    }
                }
                '(' | '[' if open.len() == MAX_NESTING => {
                    return Err(line.refuse(
                        here,
                        format!("brackets nest past the limit of {MAX_NESTING}"),
                        "name the inner parts with `let`",
                    ));
                }
                '(' | '[' => {
                    depth += 1;
                    open.push(Bracket { at, sign, lists: sign == '[' || ends_in_name(&line.text), depth });
                }
                ')' | ']' => match open.pop() {
                    Some(bracket) if (bracket.sign == '(') == (sign == ')') => depth = depth.max(bracket.depth),
                    Some(bracket) => return Err(unclosed(&line, &bracket)),
                    None => {
                        return Err(line.refuse(
                            here,
                            format!("this `{sign}` closes nothing"),
                            "remove it, or open a bracket before it",
                        ));
                    }
                },
                ',' => {
                    let lists = || matches!(line.first_word().as_str(), "show" | "say" | "heading" | "draw");
                    if open.last().map_or_else(lists, |bracket| bracket.lists) && self.parts_numbers(&line, text, at)? {
                        depth = open.last().map_or(0, |bracket| bracket.depth);
                        line.check_length(at + length, here)?;
                        line.text.push('\u{1}');
                        continue;
                    }
                }
                _ if sign.is_alphabetic() && !is_numeral(sign) => {
                    length = rest
                        .find(|c: char| !c.is_alphabetic() && !c.is_ascii_digit() && c != '_')
                        .unwrap_or(rest.len());
                    let joins = |word: &&str| word.eq_ignore_ascii_case(&rest[..length]);
                    depth += usize::from(["and", "or", "not", "igi", "if", "in", "matches"].iter().any(joins));
                }
                _ if is_numeral(sign) || sign.is_whitespace() || ";:.".contains(sign) => {}
                _ => depth += 1,
            }
            if depth > MAX_EXPRESSION_DEPTH {
                let message = format!("this expression is past the limit of {MAX_EXPRESSION_DEPTH} operations");
                return Err(line.refuse(here, message, "name its parts with `let`"));
            }
            line.check_length(at + length, here)?;
            line.text.push_str(&rest[..length]);
        }
        self.ran_out = !open.is_empty();
        open.last().map_or(Ok(()), |bracket| Err(unclosed(&line, bracket)))?;
        Ok(line)
    }

    /// Whether a comma in a list parts two things, and not two places.
    fn parts_numbers(&self, line: &Line<'_>, text: &str, at: usize) -> Result<bool> {
        let (before, after) = (text[..at].trim_end_matches(is_numeral), text[at + 1..].trim_start_matches(is_numeral));
        let (last, next) = (&text[before.len()..at], &text[at + 1..text.len() - after.len()]);
        let is_place = |run: &str| {
            !run.is_empty() && (!run.is_ascii() || run.starts_with('0') || run.parse::<u8>().is_ok_and(|n| n < 60))
        };
        let has_semicolon = || text[..at].trim_end_matches(|c| is_numeral(c) || c == ',').ends_with(';');
        let opens_period =
            next.is_empty() && after.starts_with("(") && after[1..].starts_with(is_numeral) && has_semicolon();
        if !is_place(last)
            || !(is_place(next) || opens_period)
            || before.ends_with(|c: char| c.is_alphabetic() || c == '_')
        {
            return Ok(true);
        }
        if let Some(notation) = self.parser.notation {
            return Ok(notation != Notation::Commas);
        }
        let in_number = |c: char| is_numeral(c) || c == ',' || c == ';';
        let start = text[..at].trim_end_matches(in_number).len();
        let typed = text[start..text.len() - text[at..].trim_start_matches(in_number).len()].trim_end_matches(',');
        Err(line.refuse(
            line.part(start..start + typed.len()),
            format!(
                "`{typed}` could be one number or {}",
                if typed.matches(',').count() > 1 { "several" } else { "two" }
            ),
            format!(
                "for one number write `{}`, or use `--notation commas`; to part numbers write `{}`",
                typed.replace(',', " "),
                typed.replace(',', ", ")
            ),
        ))
    }
}

fn is_numeral(sign: char) -> bool {
    sign.is_ascii_digit() || ('𒀀'..='𒑳').contains(&sign)
}

/// Whether a bracket after this text would hold a call's values, and not a part of a sum.
fn ends_in_name(text: &str) -> bool {
    let trimmed = text.trim_end();
    let word = trimmed[trimmed.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..].to_lowercase();
    let is_keyword =
        word != "root" && (is_reserved(&word) || ["of", "then", "getting", "say", "write"].contains(&word.as_str()));
    word.starts_with(|c: char| !is_numeral(c)) && !(is_keyword && trimmed.len() < text.len()) && word != "igi"
}

fn unclosed(line: &Line<'_>, bracket: &Bracket) -> Error {
    let closer = if bracket.sign == '(' { ')' } else { ']' };
    line.refuse(
        line.part(bracket.at..bracket.at + 1),
        format!("this `{}` is never closed", bracket.sign),
        format!("add its `{closer}`"),
    )
}
