//! Text to tree. pest's `Rule` never leaves this folder.

mod blocks;
mod complaint;
mod expression;
mod lines;
mod mixed;
mod portable;
mod statement;
pub(crate) mod tree;
pub(crate) mod verb;
mod words;

use std::ops::Range;

use pest::Parser as _;
use pest::iterators::{Pair, Pairs};

pub(crate) use complaint::{mended_step, misspelt_step};
pub(crate) use words::{is_reserved, keywords};

use crate::error::{Error, Result};
use crate::number::Notation;
use crate::source::{Source, Span};
use crate::stack;
use lines::Line;
use tree::{Expression, Name, Statement};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/scribe.pest"]
struct Grammar;

/// A source to be parsed. `file` is the number that its spans will carry.
#[derive(Clone, Copy)]
pub(crate) struct Parser<'a> {
    pub source: &'a Source,
    pub file: u32,
    pub notation: Option<Notation>,
}

impl Parser<'_> {
    /// The statements in these bytes of the source.
    pub fn script(self, range: Range<usize>) -> Result<Vec<Statement>> {
        stack::with_room(|| blocks::Blocks::new(self, range).script())
    }

    /// The whole source as one expression.
    pub fn expression(self) -> Result<Expression> {
        let mut lines = lines::Lines::new(self, 0..self.source.text().len());
        let Some(line) = lines.next_line()? else {
            return Err(Error::new("there is nothing to evaluate").with_hint("try `takiltum eval 'igi 1 04'`"));
        };
        if let Some(second) = lines.next_line()? {
            return Err(Error::new("an expression has one line")
                .with_hint("a script is run by `takiltum run`")
                .at(self.source, second.whole()));
        }
        stack::with_room(|| line.expression(first(&mut line.parse(Rule::lone_expression)?)))
    }

    /// Whether the source stops inside a block or a bracket, so that more lines could mend it.
    pub fn is_unfinished(self) -> bool {
        let mut blocks = blocks::Blocks::new(self, 0..self.source.text().len());
        stack::with_room(|| blocks.script().is_err()) && blocks.ran_out()
    }
}

impl Line<'_> {
    fn parse(&self, rule: Rule) -> Result<Pairs<'_, Rule>> {
        Grammar::parse(rule, &self.text).map_err(|failure| self.complaint(&failure, rule))
    }

    fn span(&self, pair: &Pair<'_, Rule>) -> Span {
        let start = pair.as_span().start();
        self.part(start..start + pair.as_str().trim_end().len())
    }

    /// A word, or a text without its quotation marks.
    fn name(&self, pair: &Pair<'_, Rule>) -> Name {
        use unicode_normalization::UnicodeNormalization;
        let mut letters = pair.as_str().chars();
        let text = match pair.as_rule() {
            Rule::text => {
                letters.next();
                letters.next_back();
                letters.as_str().to_owned()
            }
            _ if pair.as_str().is_ascii() => pair.as_str().to_owned(),
            // A PDF gives `ﬁrst` with one sign for its first two letters.
            _ => letters.nfkc().collect(),
        };
        Name { text, span: self.span(pair) }
    }
}

/// The next part of a rule that the grammar gives at least one more.
fn first<'i>(pairs: &mut Pairs<'i, Rule>) -> Pair<'i, Rule> {
    pairs.next().expect("the grammar gives this rule another part")
}

#[cfg(test)]
mod tests;
