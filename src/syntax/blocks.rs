//! Puts lines together into blocks.

use std::ops::Range;

use pest::Parser as _;
use pest::iterators::{Pair, Pairs};

use super::grammar::{Rule, ScriptGrammar, next_part};
use super::lines::Lines;
use super::parser::Parser;
use super::statement::has_modulo;
use super::text::StatementText;
use super::tree::{Body, Definition, Does, Expression, Form, Name, Statement};
use crate::input::{Error, MAX_NESTING, Result, Span};

/// The most statements in one script.
const MOST_STATEMENTS: usize = 500_000;

/// An `else`, perhaps with a condition.
struct Else {
    span: Span,
    condition: Option<Expression>,
}

/// The line that ended a run of statements.
enum Closer {
    /// `end`, perhaps with `as KIND`.
    End(Span, Option<Name>),
    Else(Else),
    EndOfText,
}

pub(super) struct Blocks<'a> {
    parser: Parser<'a>,
    lines: Lines<'a>,
    depth: usize,
    count: usize,
    /// Those of the kind of table that is being read.
    declarations: Option<Vec<(Name, Vec<Expression>)>>,
    /// The claim on the `end` that was read last.
    claim: Option<Name>,
    /// The first block whose `end` stands further left than its start, and so may be another's.
    suspect: Option<Span>,
}

impl<'a> Blocks<'a> {
    pub fn new(parser: Parser<'a>, range: Range<usize>) -> Blocks<'a> {
        Blocks {
            parser,
            lines: Lines::new(parser, range),
            depth: 0,
            count: 0,
            declarations: None,
            claim: None,
            suspect: None,
        }
    }

    pub fn ran_out(&self) -> bool {
        self.lines.ran_out
    }

    pub fn script(&mut self) -> Result<Vec<Statement>> {
        match self.statements()? {
            (statements, Closer::EndOfText) => Ok(statements),
            (_, Closer::End(span, _)) => Err(self.refuse(span, "this `end` closes nothing", "remove it")),
            (_, Closer::Else(Else { span, .. })) => Err(self.stray_else(span)),
        }
    }

    fn refuse(&self, span: Span, message: &str, hint: &str) -> Error {
        Error::new(message).with_hint(hint).at(self.parser.source, span)
    }

    fn stray_else(&self, span: Span) -> Error {
        self.refuse(span, "this `else` belongs to no `if`", "an `if` has one `else` at most, before its `end`")
    }

    fn statements(&mut self) -> Result<(Vec<Statement>, Closer)> {
        let mut statements = Vec::new();
        while let Some(line) = self.lines.next_line()? {
            self.count += 1;
            if self.count > MOST_STATEMENTS {
                let message = format!("this script is past the limit of {MOST_STATEMENTS} statements");
                return Err(self.refuse(
                    line.whole(),
                    &message,
                    "use a loop, or keep long tables in a file of their own",
                ));
            }
            if let Some(declarations) = &mut self.declarations
                && let Ok(mut parts) = ScriptGrammar::parse(Rule::declaration, &line.text)
            {
                let word = line.name(&next_part(&mut parts));
                declarations.push((word, line.expressions(parts.filter(|part| part.as_rule() != Rule::EOI))?));
                continue;
            }
            let mut parts = line.parse(Rule::statement)?;
            let pair = next_part(&mut parts);
            let claim = parts.find(|part| part.as_rule() == Rule::kind).map(|kind| line.name(&kind));
            let mut statement = match pair.as_rule() {
                Rule::end => return Ok((statements, Closer::End(line.whole(), claim))),
                Rule::otherwise => {
                    let condition =
                        pair.into_inner().next().map(|when| line.expression(next_part(&mut when.into_inner())));
                    return Ok((
                        statements,
                        Closer::Else(Else { span: line.whole(), condition: condition.transpose()? }),
                    ));
                }
                _ => self.statement(&line, pair)?,
            };
            for kind in claim.into_iter().chain(self.claim.take()) {
                line.claim(&mut statement, kind)?;
            }
            statements.push(statement);
        }
        Ok((statements, Closer::EndOfText))
    }

    /// The statements of the block that opens here, and the line that ends them.
    fn inside(&mut self, opener: Span) -> Result<(Vec<Statement>, Option<Else>)> {
        if self.depth == MAX_NESTING {
            return Err(self.refuse(
                opener,
                &format!("blocks nest past the limit of {MAX_NESTING}"),
                "make the inner part a procedure",
            ));
        }
        self.depth += 1;
        let (body, closer) = self.statements()?;
        self.depth -= 1;
        let text = self.parser.source.text();
        let indent = |span: Span| span.start() - text[..span.start()].rfind('\n').map_or(0, |newline| newline + 1);
        match closer {
            Closer::End(span, claim) => {
                if self.suspect.is_none() && indent(span) < indent(opener) {
                    self.suspect = Some(opener);
                }
                self.claim = claim;
                Ok((body, None))
            }
            Closer::Else(otherwise) => Ok((body, Some(otherwise))),
            Closer::EndOfText => {
                Err(self.unended(self.suspect.filter(|inner| inner.start() > opener.start()).unwrap_or(opener)))
            }
        }
    }

    fn unended(&mut self, opener: Span) -> Error {
        self.lines.ran_out = true;
        self.refuse(opener, "this block has no `end`", "close it with a line that says `end`")
    }

    fn body(&mut self, opener: Span) -> Result<Vec<Statement>> {
        match self.inside(opener)? {
            (body, None) => Ok(body),
            (_, Some(Else { span, .. })) => Err(self.stray_else(span)),
        }
    }

    fn conditional(&mut self, opener: Span, condition: Expression) -> Result<Does> {
        let (then, closer) = self.inside(opener)?;
        let otherwise = match closer {
            None => Vec::new(),
            Some(Else { condition: None, .. }) => self.body(opener)?,
            Some(Else { span, condition: Some(next) }) => {
                self.depth += 1;
                let does = self.conditional(opener, next)?;
                self.depth -= 1;
                vec![Statement { span, does }]
            }
        };
        Ok(Does::If { condition, then, otherwise })
    }

    fn statement(&mut self, line: &StatementText<'_>, pair: Pair<'_, Rule>) -> Result<Statement> {
        let span = line.span(&pair);
        let mut parts = pair.clone().into_inner();
        let does = match pair.as_rule() {
            Rule::when => self.conditional(span, line.expression(next_part(&mut parts))?)?,
            Rule::whilst => Does::While(line.expression(next_part(&mut parts))?, self.body(span)?),
            Rule::repeat => Does::Repeat(line.expression(next_part(&mut parts))?, self.body(span)?),
            Rule::each => {
                let (name, list) = line.source(next_part(&mut parts))?;
                Does::For(name, list, self.body(span)?)
            }
            Rule::needlessly | Rule::forget => {
                let step = Some(Box::new(self.statement(line, next_part(&mut parts))?));
                if pair.as_rule() == Rule::forget {
                    Does::Marked { done: None, meant: step, claim: None }
                } else {
                    Does::Marked { done: step, meant: None, claim: None }
                }
            }
            Rule::hypothesis => Does::Hypothesis {
                name: line.name(&next_part(&mut parts)).text,
                tablet: line.tablet(&next_part(&mut parts)),
                row: line.expression(next_part(&mut parts))?,
                following: parts.next().map(|script| line.name(&script)),
                body: self.body(span)?,
            },
            Rule::figure => Does::Figure(line.name(&next_part(&mut parts)).text, self.body(span)?),
            Rule::tablet => Does::Tablet(
                line.name(&next_part(&mut parts)),
                self.lines.raw_block().ok_or_else(|| self.unended(span))?,
            ),
            Rule::define | Rule::procedure | Rule::table_kind => self.definition(line, pair.as_rule(), parts)?,
            _ => return line.statement(pair),
        };
        Ok(Statement { span, does })
    }

    fn definition(&mut self, line: &StatementText<'_>, rule: Rule, mut parts: Pairs<'_, Rule>) -> Result<Does> {
        let title = next_part(&mut parts);
        let parameters: Vec<Name> =
            parts.next().into_iter().flat_map(Pair::into_inner).map(|word| line.name(&word)).collect();
        let mut seen = rustc_hash::FxHashSet::default();
        if let Some(twice) = parameters.iter().find(|name| !seen.insert(&name.text)) {
            return Err(line.refuse(
                twice.span,
                format!("`{}` is named twice", twice.text),
                "give each value its own name",
            ));
        }
        if rule == Rule::define {
            let body = Body::Function(line.expression(next_part(&mut parts))?);
            return Ok(Does::Define(Box::new(Definition {
                name: line.name(&title),
                parameters,
                body,
                declarations: None,
            })));
        }
        let name = line.title(title);
        if rule == Rule::procedure && !is_free(&name.text, line) {
            return Err(line.refuse(
                name.span,
                format!("`{}` already means something in the language", name.text),
                "choose another name",
            ));
        }
        let outer = self.declarations.take();
        if rule == Rule::table_kind {
            self.declarations = Some(Vec::new());
        }
        let body = Body::Procedure(self.body(line.whole())?);
        let declarations = std::mem::replace(&mut self.declarations, outer);
        Ok(Does::Define(Box::new(Definition { name, parameters, body, declarations })))
    }
}

/// Whether a line that held only these words would be read as a call.
fn is_free(title: &str, line: &StatementText<'_>) -> bool {
    if title.split(' ').count() > MAX_NESTING {
        return false;
    }
    let Ok(mut pairs) = ScriptGrammar::parse(Rule::statement, title) else { return false };
    let pair = next_part(&mut pairs);
    match pair.as_rule() {
        Rule::invocation => true,
        _ if has_modulo(&pair) => ScriptGrammar::parse(Rule::lone_invocation, title).is_ok(),
        Rule::print_working => pair.into_inner().next().is_some(),
        Rule::expression => {
            line.expression(pair).is_ok_and(|expression| matches!(expression.form, Form::Name(_) | Form::Of(..)))
        }
        Rule::multiply | Rule::divide | Rule::add | Rule::subtract | Rule::subtract_from | Rule::plain_step => {
            line.step(pair).is_ok_and(|does| matches!(does, Does::Either { .. }))
        }
        _ => false,
    }
}
