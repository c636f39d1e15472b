//! Builds the statements that stand on one line.

use pest::iterators::{Pair, Pairs};

use super::grammar::{Rule, next_part};
use super::text::StatementText;
use super::tree::{Does, Expression, Misreading, Name, Shape, Statement, Step, TabletName, View, WorkingForm};
use crate::input::Result;
use crate::number::{Places, cuneiform};

impl StatementText<'_> {
    pub fn statement(&self, pair: Pair<'_, Rule>) -> Result<Statement> {
        let span = self.span(&pair);
        let mut parts = pair.clone().into_inner();
        let whole = pair.clone();
        let has_modulo = pair.as_rule() != Rule::invocation && has_modulo(&pair);
        let does = match pair.as_rule() {
            Rule::take => Does::Take(self.expressions(parts)?),
            Rule::multiply | Rule::divide | Rule::add | Rule::subtract | Rule::subtract_from => self.step(pair)?,
            Rule::plain_step | Rule::swap => self.step(pair)?,
            Rule::keep => self.keep(pair)?,
            Rule::copy | Rule::write => self.copy(parts, pair.as_rule() == Rule::write)?,
            Rule::next_row => Does::NextRow,
            Rule::naming => Does::Let(self.name(&next_part(&mut parts)), self.expression(next_part(&mut parts))?),
            Rule::invocation => {
                let title = self.title(next_part(&mut parts));
                Does::Invoke(title, self.expressions(parts.flat_map(Pair::into_inner))?)
            }
            Rule::replaced => self.replaced(pair)?,
            Rule::show => Does::Show(self.expressions(parts)?),
            Rule::say => Does::Say(self.expressions(parts)?),
            Rule::heading => Does::Heading(self.expressions(parts)?),
            Rule::expect => Does::Expect(self.expression(next_part(&mut parts))?),
            Rule::compare => self.comparison(parts)?,
            Rule::print_tablet => Does::PrintTablet,
            Rule::print_working => match parts.next().map(|form| form.as_rule()) {
                Some(rule) => {
                    let form = if rule == Rule::in_words { WorkingForm::InWords } else { WorkingForm::WithPartials };
                    self.unless_own(&pair, Statement { span, does: Does::PrintWorking(form) })?
                }
                None => Does::PrintWorking(WorkingForm::Plain),
            },
            Rule::new_tablet => Does::NewTablet,
            Rule::using => Does::Use(self.name(&next_part(&mut parts))),
            Rule::measures => Does::Measures,
            Rule::draw => {
                let shape = shape(&next_part(&mut parts));
                Does::Draw(shape, self.expressions(parts)?)
            }
            _ => Does::Bare(self.expression(pair)?),
        };
        let statement = Statement { span, does };
        // A procedure may be called `reduce mod n`.
        if has_modulo && !matches!(statement.does, Does::Either { .. }) {
            return Ok(Statement { span, does: self.unless_own(&whole, statement)? });
        }
        Ok(statement)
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

    fn comparison(&self, mut parts: Pairs<'_, Rule>) -> Result<Does> {
        let tablet = self.tablet(&next_part(&mut parts));
        let mut view = View::default();
        let mut quietly = false;
        for part in parts {
            match part.as_rule() {
                Rule::quietly => quietly = true,
                Rule::exactly => view.is_exact = true,
                _ if view.lines.is_some() => {
                    let hint = "compare each part by itself, with `new tablet` between them";
                    return Err(self.refuse(self.span(&part), "a comparison takes one run of lines", hint));
                }
                _ => {
                    let mut labels = part.into_inner();
                    let mut label = || {
                        let label = next_part(&mut labels);
                        self.name(&label.clone().into_inner().next().unwrap_or(label)).text
                    };
                    view.lines = Some([label(), label()]);
                }
            }
        }
        Ok(Does::Compare { tablet, view, quietly })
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
            Does::Either { own, otherwise, .. } => {
                if let Does::Marked { claim, .. } = &mut own.does {
                    *claim = Some(kind.clone());
                }
                return self.claim(otherwise, kind);
            }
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

/// Whether `mod` stands in it as an operator.
pub(super) fn has_modulo(pair: &Pair<'_, Rule>) -> bool {
    pair.clone().into_inner().flatten().any(|part| part.as_rule() == Rule::modulo)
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

/// One place, in digits or in wedges.
fn read_place(text: &str) -> Option<u8> {
    match text.parse() {
        Ok(place) if place < 60 && text.len() <= 2 => Some(place),
        _ => cuneiform::read_place(text),
    }
}
