//! Builds expressions.

use std::sync::LazyLock;

use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::grammar::{Rule, next_part};
use super::measures::IN_MEASURE;
use super::text::StatementText;
use super::tree::{Expression, Form, Name, Operator, Relation, Side, TabletName};
use crate::input::{Result, Span};
use crate::measure::Quantity;
use crate::number::Number;

/// From the loosest to the tightest.
static PRECEDENCE: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    let left = |rule: Rule| Op::infix(rule, Assoc::Left);
    let relations = [Rule::unequal, Rule::less, Rule::at_most, Rule::greater, Rule::at_least, Rule::matches];
    PrattParser::new()
        .op(left(Rule::or))
        .op(left(Rule::and))
        .op(Op::prefix(Rule::not))
        .op(relations.into_iter().fold(left(Rule::equal), |all, rule| all | left(rule)))
        .op(left(Rule::plus) | left(Rule::minus))
        .op(left(Rule::times) | left(Rule::over) | left(Rule::modulo))
        .op(Op::prefix(Rule::negative))
        .op(Op::infix(Rule::power, Assoc::Right) | Op::postfix(Rule::squared) | Op::postfix(Rule::cubed))
        .op(Op::prefix(Rule::reciprocal))
        .op(Op::postfix(Rule::index) | Op::postfix(Rule::of_kind))
});

pub(super) fn side(pair: &Pair<'_, Rule>) -> Side {
    if pair.as_str().starts_with(['l', 'L']) { Side::Left } else { Side::Right }
}

impl StatementText<'_> {
    pub fn expression(&self, pair: Pair<'_, Rule>) -> Result<Expression> {
        if pair.as_rule() == Rule::marked {
            let span = self.span(&pair);
            let mut parts = pair.into_inner();
            let done = self.inner(next_part(&mut parts))?;
            let meant = self.inner(next_part(&mut parts))?;
            return Ok(Expression { span, form: Form::Instead { done, meant, claim: None } });
        }
        self.refuse_mixed_fractions(&pair)?;
        PRECEDENCE
            .map_primary(|primary| Ok(Expression { span: self.span(&primary), form: self.primary(primary)? }))
            .map_prefix(|sign, operand: Result<Expression>| {
                let operand = Box::new(operand?);
                let span = self.span(&sign).to(operand.span);
                let form = match sign.as_rule() {
                    Rule::not => Form::Not(operand),
                    Rule::negative => Form::Negative(operand),
                    _ => Form::Reciprocal(operand),
                };
                Ok(Expression { span, form })
            })
            .map_postfix(|operand, sign| self.postfix(operand?, sign))
            .map_infix(|a, sign, b| self.infix(a?, &sign, b?))
            .parse(pair.into_inner())
    }

    pub fn expressions<'i>(&self, pairs: impl Iterator<Item = Pair<'i, Rule>>) -> Result<Vec<Expression>> {
        pairs.map(|pair| self.expression(pair)).collect()
    }

    fn inner(&self, pair: Pair<'_, Rule>) -> Result<Box<Expression>> {
        self.expression(pair).map(Box::new)
    }

    fn infix(&self, a: Expression, sign: &Pair<'_, Rule>, b: Expression) -> Result<Expression> {
        let span = a.span.to(b.span);
        if sign.as_rule() == Rule::power {
            self.refuse_power_of_unit(sign, span)?;
        }
        let (a, b) = (Box::new(a), Box::new(b));
        let relation = match sign.as_rule() {
            Rule::equal => Relation::Equal,
            Rule::unequal => Relation::Unequal,
            Rule::less => Relation::Less,
            Rule::at_most => Relation::AtMost,
            Rule::greater => Relation::Greater,
            Rule::at_least => Relation::AtLeast,
            Rule::matches => Relation::Matches,
            other => {
                let form = match other {
                    Rule::and => Form::And(a, b),
                    Rule::or => Form::Or(a, b),
                    // It is the function of that name, so a script's own comes first.
                    Rule::modulo => Form::Call(Name { text: "mod".into(), span: self.span(sign) }, vec![*a, *b]),
                    Rule::plus => Form::Arithmetic(Operator::Plus, a, b),
                    Rule::minus => Form::Arithmetic(Operator::Minus, a, b),
                    Rule::times => Form::Arithmetic(Operator::Times, a, b),
                    Rule::over => Form::Arithmetic(Operator::Over, a, b),
                    _ => Form::Arithmetic(Operator::Power, a, b),
                };
                return Ok(Expression { span, form });
            }
        };
        // Brackets widen a span, so one that ends where its last operand does has none.
        if matches!(&a.form, Form::Relation(_, _, last) if last.span.end() == a.span.end()) {
            return Err(self.refuse(span, "comparisons do not chain", "join them with `and`: `1 < r and r < 2`"));
        }
        Ok(Expression { span, form: Form::Relation(relation, a, b) })
    }

    fn refuse_power_of_unit(&self, sign: &Pair<'_, Rule>, span: Span) -> Result<()> {
        if self.text[..sign.as_span().start()].ends_with(IN_MEASURE) {
            let hint = "put the measure in brackets, as in `(5 ninda)²`; a square ninda is `1 sar of area`";
            return Err(self.refuse(span, "this power could be of the measure, or of its unit alone", hint));
        }
        Ok(())
    }

    fn postfix(&self, operand: Expression, sign: Pair<'_, Rule>) -> Result<Expression> {
        let span = operand.span.to(self.span(&sign));
        if let (Rule::of_kind, Some(quantity)) =
            (sign.as_rule(), sign.as_str().split_whitespace().last().and_then(Quantity::named))
        {
            return Ok(Expression { span, form: Form::Of(Box::new(operand), quantity) });
        }
        if sign.as_rule() != Rule::index {
            self.refuse_power_of_unit(&sign, span)?;
            let exponent = Number::from(if sign.as_rule() == Rule::squared { 2 } else { 3 });
            let exponent = Expression { span: self.span(&sign), form: Form::Number(exponent) };
            return Ok(Expression {
                span,
                form: Form::Arithmetic(Operator::Power, Box::new(operand), Box::new(exponent)),
            });
        }
        let mut parts = sign.into_inner();
        let index = self.inner(next_part(&mut parts))?;
        let form = match (parts.next(), &operand.form) {
            (None, _) => Form::Item { list: Box::new(operand), index },
            (Some(column), Form::Name(text) | Form::Text(text)) => {
                let name = Name { text: text.clone(), span: operand.span };
                let tablet = TabletName { name, is_path: matches!(operand.form, Form::Text(_)) };
                Form::Cell { tablet, row: index, column: self.name(&column) }
            }
            _ => {
                return Err(self.refuse(
                    span,
                    "only a tablet has rows and columns",
                    "a cell is written like `plimpton322[2, III]`",
                ));
            }
        };
        Ok(Expression { span, form })
    }

    fn primary(&self, pair: Pair<'_, Rule>) -> Result<Form> {
        let mut parts = pair.clone().into_inner();
        Ok(match pair.as_rule() {
            Rule::number => Form::Number(self.number(&pair)?),
            Rule::text => Form::Text(self.name(&pair).text),
            Rule::measure => Form::Measure(self.typed(pair.as_span().start()..pair.as_span().end()).into()),
            Rule::side => Form::Side(side(&pair)),
            Rule::group => match (self.inner(next_part(&mut parts))?, parts.next()) {
                (inner, None) => inner.form,
                (done, Some(meant)) => {
                    Form::Instead { done, meant: self.inner(meant)?, claim: parts.next().map(|kind| self.name(&kind)) }
                }
            },
            Rule::choice => Form::Choice {
                condition: self.inner(next_part(&mut parts))?,
                then: self.inner(next_part(&mut parts))?,
                otherwise: self.inner(next_part(&mut parts))?,
            },
            Rule::call => {
                Form::Call(self.name(&next_part(&mut parts)), self.expressions(next_part(&mut parts).into_inner())?)
            }
            Rule::list => match parts.clone().nth(1).filter(|second| second.as_rule() == Rule::clauses) {
                Some(clauses) => self.comprehension(next_part(&mut parts), clauses)?,
                None => Form::List(self.expressions(parts)?),
            },
            _ => Form::Name(self.name(&pair).text),
        })
    }

    fn comprehension(&self, item: Pair<'_, Rule>, clauses: Pair<'_, Rule>) -> Result<Form> {
        let mut sources = Vec::new();
        let mut filter = None;
        let mut key = None;
        for clause in clauses.into_inner() {
            match clause.as_rule() {
                Rule::source => sources.push(self.source(clause)?),
                Rule::filter => filter = Some(self.inner(next_part(&mut clause.into_inner()))?),
                _ => key = Some(self.inner(next_part(&mut clause.into_inner()))?),
            }
        }
        if let Some((name, _)) = sources.get(crate::input::MAX_NESTING) {
            return Err(self.refuse(name.span, "this list draws on too many others", "build it in stages"));
        }
        Ok(Form::Comprehension { item: self.inner(item)?, sources, filter, key })
    }

    /// `NAME in LIST`.
    pub fn source(&self, pair: Pair<'_, Rule>) -> Result<(Name, Expression)> {
        let mut parts = pair.into_inner();
        Ok((self.name(&next_part(&mut parts)), self.expression(next_part(&mut parts))?))
    }
}

impl Expression {
    /// The claim of the last mark in this sum, to which an `as` at the end of its line belongs.
    pub(super) fn last_claim(&mut self) -> Option<&mut Option<Name>> {
        match &mut self.form {
            Form::Instead { claim, .. } => Some(claim),
            Form::Negative(inner) | Form::Reciprocal(inner) | Form::Of(inner, _) => inner.last_claim(),
            Form::Arithmetic(_, a, b) => b.last_claim().or_else(|| a.last_claim()),
            Form::Call(_, arguments) => arguments.iter_mut().rev().find_map(Expression::last_claim),
            _ => None,
        }
    }
}
