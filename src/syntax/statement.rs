//! Builds the statements that stand on one line.

use pest::iterators::{Pair, Pairs};

use super::expression::side;
use super::lines::Line;
use super::tree::{Does, Expression, Misreading, Name, Shape, Side, Sides, Statement, Step, TabletName, Verb};
use super::{Rule, first};
use crate::error::Result;
use crate::number::{Places, cuneiform};

impl Line<'_> {
    pub fn statement(&self, pair: Pair<'_, Rule>) -> Result<Statement> {
        let span = self.span(&pair);
        let mut parts = pair.clone().into_inner();
        let does = match pair.as_rule() {
            Rule::take => Does::Take(self.expressions(parts)?),
            Rule::multiply | Rule::add | Rule::subtract | Rule::plain_step | Rule::swap => {
                self.step(verb(&pair), parts)?
            }
            Rule::copy | Rule::write => self.copy(parts, pair.as_rule() == Rule::write)?,
            Rule::next_row => Does::NextRow,
            Rule::naming => Does::Let(self.name(&first(&mut parts)), self.expression(first(&mut parts))?),
            Rule::invocation => {
                let title = self.title(first(&mut parts));
                Does::Invoke(title, self.expressions(parts.flat_map(Pair::into_inner))?)
            }
            Rule::replaced => {
                let mut step = || self.statement(first(&mut parts)).map(|step| Some(Box::new(step)));
                Does::Marked { done: step()?, meant: step()?, claim: None }
            }
            Rule::show => Does::Show(self.expressions(parts)?),
            Rule::say => Does::Say(self.expressions(parts)?),
            Rule::heading => Does::Heading(self.expressions(parts)?),
            Rule::expect => Does::Expect(self.expression(first(&mut parts))?),
            Rule::compare => Does::Compare { tablet: self.tablet(&first(&mut parts)), quietly: parts.next().is_some() },
            Rule::print_tablet => Does::PrintTablet,
            Rule::print_working => Does::PrintWorking,
            Rule::new_tablet => Does::NewTablet,
            Rule::using => Does::Use(self.name(&first(&mut parts))),
            Rule::draw => {
                let shape = match first(&mut parts).as_str().to_lowercase().as_str() {
                    "points" => Shape::Points,
                    "line" => Shape::Line,
                    "bars" => Shape::Bars,
                    "rectangle" => Shape::Rectangle,
                    "label" => Shape::Label,
                    _ => Shape::Axes,
                };
                Does::Draw(shape, self.expressions(parts)?)
            }
            _ => Does::Bare(self.expression(pair)?),
        };
        Ok(Statement { span, does })
    }

    /// A procedure's name: its words in lower case, with one space between them.
    pub fn title(&self, pair: Pair<'_, Rule>) -> Name {
        let span = self.span(&pair);
        let words: Vec<String> = pair.into_inner().map(|word| self.name(&word).text.to_lowercase()).collect();
        Name { text: words.join(" "), span }
    }

    pub fn tablet(&self, pair: &Pair<'_, Rule>) -> TabletName {
        TabletName { name: self.name(pair), is_path: pair.as_rule() == Rule::text }
    }

    fn step(&self, verb: Verb, parts: Pairs<'_, Rule>) -> Result<Does> {
        let mut step = Step { verb, sides: Sides::Both, operands: Vec::new(), gettings: Vec::new() };
        let mut named = None;
        for part in parts {
            let span = self.span(&part);
            match part.as_rule() {
                Rule::sides => {
                    let sides =
                        if part.as_str().starts_with(['b', 'B']) { Sides::Both } else { Sides::One(side(&part)) };
                    if named.is_some() && Side::BOTH.into_iter().any(|side| step.sides.has(side) && sides.has(side)) {
                        return Err(self.refuse(
                            span,
                            "this step names a column twice",
                            "name `left` and `right` once each",
                        ));
                    }
                    step.sides = if named.is_some() { Sides::Both } else { sides };
                    named = named.or(Some(sides));
                }
                Rule::getting => {
                    let mut parts = part.into_inner();
                    let (value, side) = (self.expression(first(&mut parts))?, side(&first(&mut parts)));
                    if !step.sides.has(side) || step.gettings.iter().any(|(other, ..)| *other == side) {
                        let message = format!("this step has no result on the {} left to mark", side.word());
                        return Err(self.refuse(span, message, "name a column that the step works on, once"));
                    }
                    step.gettings.push((side, value, parts.next().map(|kind| self.name(&kind))));
                }
                _ => step.operands.push(self.expression(part)?),
            }
        }
        if named == Some(Sides::One(Side::Right)) {
            step.operands.reverse();
        }
        Ok(Does::Step(step))
    }

    fn copy(&self, mut parts: Pairs<'_, Rule>, exact: bool) -> Result<Does> {
        let value = self.expression(first(&mut parts))?;
        let (mut column, mut misreadings) = (None, Vec::new());
        for part in parts {
            if part.as_rule() != Rule::misreading {
                column = Some(self.name(&part));
                continue;
            }
            let span = self.span(&part);
            let mut parts = part.into_inner();
            let (from, to) = (self.places(&first(&mut parts))?, self.places(&first(&mut parts))?);
            if from.is_empty() {
                return Err(self.refuse(
                    span,
                    "`misreading` must name the places that were misread",
                    "name a neighbour too: `misreading 27 as 27 00`",
                ));
            }
            misreadings.push(Misreading { span, from, to, claim: parts.next().map(|kind| self.name(&kind)) });
        }
        Ok(Does::Copy { value, column, misreadings, exact })
    }

    /// Bare places, in which a zero at either end counts.
    fn places(&self, pair: &Pair<'_, Rule>) -> Result<Places> {
        let place = |text: &str| {
            let place = text
                .parse()
                .ok()
                .filter(|&place| place < 60 && text.len() <= 2)
                .or_else(|| cuneiform::read_place(text));
            place.ok_or_else(|| {
                self.refuse(self.span(pair), format!("`{text}` cannot be a place"), "places run from 0 to 59")
            })
        };
        if pair.as_str().eq_ignore_ascii_case("nothing") {
            return Ok(Places::new());
        }
        pair.as_str().split(|c: char| c.is_whitespace() || ",:.".contains(c)).map(place).collect()
    }

    /// Gives an `as KIND` at the end of a line to the last mark on it.
    pub fn claim(&self, statement: &mut Statement, kind: Name) -> Result<()> {
        let slot = match &mut statement.does {
            Does::Marked { claim, .. } => Some(claim),
            Does::Take(values) | Does::Step(Step { operands: values, .. }) => {
                values.iter_mut().rev().find_map(Expression::last_claim)
            }
            Does::Copy { value, .. } | Does::Let(_, value) => value.last_claim(),
            _ => None,
        };
        match slot.filter(|slot| slot.is_none()) {
            Some(slot) => *slot = Some(kind),
            None => {
                return Err(self.refuse(
                    kind.span,
                    "there is no mark for this `as` to name",
                    "`as KIND` follows a mark, such as `(5 instead of igi 5)`",
                ));
            }
        }
        Ok(())
    }
}

/// The verb with which a step begins.
fn verb(step: &Pair<'_, Rule>) -> Verb {
    let word = step.as_str().split(|c: char| !c.is_ascii_alphabetic()).next();
    word.and_then(Verb::named).expect("each verb of the grammar has an entry in verb.rs")
}
