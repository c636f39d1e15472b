//! Builds the statements that stand on one line.

use pest::iterators::{Pair, Pairs};

use super::expression::side;
use super::grammar::{Rule, next_part};
use super::text::StatementText;
use super::tree::{Does, Expression, Getting, Misreading, Name, Shape, Side, Sides, Statement, Step, TabletName, Verb};
use crate::error::Result;
use crate::number::{Places, cuneiform};

impl StatementText<'_> {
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
            Rule::naming => Does::Let(self.name(&next_part(&mut parts)), self.expression(next_part(&mut parts))?),
            Rule::invocation => {
                let title = self.title(next_part(&mut parts));
                Does::Invoke(title, self.expressions(parts.flat_map(Pair::into_inner))?)
            }
            Rule::replaced => {
                let mut step = || self.statement(next_part(&mut parts)).map(|step| Some(Box::new(step)));
                Does::Marked { done: step()?, meant: step()?, claim: None }
            }
            Rule::show => Does::Show(self.expressions(parts)?),
            Rule::say => Does::Say(self.expressions(parts)?),
            Rule::heading => Does::Heading(self.expressions(parts)?),
            Rule::expect => Does::Expect(self.expression(next_part(&mut parts))?),
            Rule::compare => {
                Does::Compare { tablet: self.tablet(&next_part(&mut parts)), quietly: parts.next().is_some() }
            }
            Rule::print_tablet => Does::PrintTablet,
            Rule::print_working => Does::PrintWorking,
            Rule::new_tablet => Does::NewTablet,
            Rule::using => Does::Use(self.name(&next_part(&mut parts))),
            Rule::draw => {
                let shape = shape(&next_part(&mut parts));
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
        let mut first_named: Option<Sides> = None;
        for part in parts {
            match part.as_rule() {
                Rule::sides => match first_named {
                    Some(earlier) => step.sides = self.further_sides(earlier, &part)?,
                    None => {
                        step.sides = sides(&part);
                        first_named = Some(step.sides);
                    }
                },
                Rule::getting => self.add_getting(&mut step, part)?,
                _ => step.operands.push(self.expression(part)?),
            }
        }
        // The tree has the left's operand first.
        if first_named == Some(Sides::One(Side::Right)) {
            step.operands.reverse();
        }
        Ok(Does::Step(step))
    }

    /// The columns of a step that names some for the second time.
    fn further_sides(&self, earlier: Sides, pair: &Pair<'_, Rule>) -> Result<Sides> {
        let later = sides(pair);
        if Side::BOTH.into_iter().any(|side| earlier.has(side) && later.has(side)) {
            let hint = "name `left` and `right` once each";
            return Err(self.refuse(self.span(pair), "this step names a column twice", hint));
        }
        Ok(Sides::Both)
    }

    fn add_getting(&self, step: &mut Step, pair: Pair<'_, Rule>) -> Result<()> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner();
        let value = self.expression(next_part(&mut parts))?;
        let side = side(&next_part(&mut parts));
        if !step.sides.has(side) || step.gettings.iter().any(|other| other.side == side) {
            let message = format!("this step has no result on the {} left to mark", side.word());
            return Err(self.refuse(span, message, "name a column that the step works on, once"));
        }
        step.gettings.push(Getting { side, value, claim: parts.next().map(|kind| self.name(&kind)) });
        Ok(())
    }

    fn copy(&self, mut parts: Pairs<'_, Rule>, exact: bool) -> Result<Does> {
        let value = self.expression(next_part(&mut parts))?;
        let mut column = None;
        let mut misreadings = Vec::new();
        for part in parts {
            if part.as_rule() == Rule::misreading {
                misreadings.push(self.misreading(part)?);
            } else {
                column = Some(self.name(&part));
            }
        }
        Ok(Does::Copy { value, column, misreadings, exact })
    }

    fn misreading(&self, pair: Pair<'_, Rule>) -> Result<Misreading> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner();
        let from = self.places(&next_part(&mut parts))?;
        let to = self.places(&next_part(&mut parts))?;
        if from.is_empty() {
            let hint = "name a neighbour too: `misreading 27 as 27 00`";
            return Err(self.refuse(span, "`misreading` must name the places that were misread", hint));
        }
        Ok(Misreading { span, from, to, claim: parts.next().map(|kind| self.name(&kind)) })
    }

    /// Bare places, in which a zero at either end counts.
    fn places(&self, pair: &Pair<'_, Rule>) -> Result<Places> {
        if pair.as_str().eq_ignore_ascii_case("nothing") {
            return Ok(Places::new());
        }
        let mut places = Places::new();
        for text in pair.as_str().split(|c: char| c.is_whitespace() || ",:.".contains(c)) {
            let Some(place) = read_place(text) else {
                let message = format!("`{text}` cannot be a place");
                return Err(self.refuse(self.span(pair), message, "places run from 0 to 59"));
            };
            places.push(place);
        }
        Ok(places)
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

fn shape(word: &Pair<'_, Rule>) -> Shape {
    match word.as_str().to_lowercase().as_str() {
        "points" => Shape::Points,
        "line" => Shape::Line,
        "bars" => Shape::Bars,
        "rectangle" => Shape::Rectangle,
        "label" => Shape::Label,
        _ => Shape::Axes,
    }
}

fn sides(word: &Pair<'_, Rule>) -> Sides {
    if word.as_str().starts_with(['b', 'B']) { Sides::Both } else { Sides::One(side(word)) }
}

/// One place, in digits or in wedges.
fn read_place(text: &str) -> Option<u8> {
    match text.parse() {
        Ok(place) if place < 60 && text.len() <= 2 => Some(place),
        _ => cuneiform::read_place(text),
    }
}
