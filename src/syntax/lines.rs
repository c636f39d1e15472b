//! Cuts a script into the texts of its statements.

use std::ops::Range;

use super::parser::Parser;
use super::scan::StatementScanner;
use super::text::StatementText;
use crate::input::{Result, Span};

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
    pub fn next_line(&mut self) -> Result<Option<StatementText<'a>>> {
        while !self.rest.is_empty() {
            let mut line = self.scan()?;
            line.mask_measures();
            self.rest.start = (self.rest.start + line.text.len() + 1).min(self.rest.end);
            if !line.text.trim().is_empty() {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    fn scan(&mut self) -> Result<StatementText<'a>> {
        let mut scanner = StatementScanner::new(self.parser, self.rest.clone());
        scanner.scan()?;
        let line = scanner.finish();
        self.ran_out = line.is_err();
        line
    }
}
