//! The ways in: a source is parsed as a script or as one expression.

use std::ops::Range;

use super::blocks::Blocks;
use super::grammar::{Rule, next_part};
use super::lines::Lines;
use super::parser::Parser;
use super::tree::{Expression, Statement};
use crate::input::{Error, Remedy, Result, with_room};

impl Parser<'_> {
    /// The statements in these bytes of the source.
    pub fn script(self, range: Range<usize>) -> Result<Vec<Statement>> {
        with_room(|| Blocks::new(self, range).script())
    }

    /// The whole source as one expression.
    pub fn expression(self) -> Result<Expression> {
        let mut lines = Lines::new(self, 0..self.source.text().len());
        let Some(line) = lines.next_line()? else {
            return Err(Error::new("there is nothing to evaluate").advising(Remedy::TryExpression("igi 1 04")));
        };
        if let Some(second) = lines.next_line()? {
            return Err(Error::new("an expression has one line")
                .advising(Remedy::RunAsScript)
                .at(self.source, second.whole()));
        }
        with_room(|| line.expression(next_part(&mut line.parse(Rule::lone_expression)?)))
    }

    /// Whether the source stops inside a block or a bracket, so that more lines could mend it.
    pub fn is_unfinished(self) -> bool {
        let mut blocks = Blocks::new(self, 0..self.source.text().len());
        with_room(|| blocks.script().is_err()) && blocks.ran_out()
    }
}
