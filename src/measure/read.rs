//! Reads a measure: in the one way that a script means it, or in every way that clay may.

use std::sync::Arc;

use super::amount::{Amount, Measure};
use super::quantity::Quantity;
use super::rivals::{may_be_count, rivals};
use super::sum::{Leniency, Refusal, Sum};
use super::system::System;
use super::tokens::{MeasureToken, tokens};
use super::wedges::{has_wedges, transliterations};
use crate::input::{Error, Result, Spelling};
use crate::number::Notation;

/// A measure as a user writes it. It is open between the quantities that have all its units.
pub(crate) fn read(text: &str, system: &Arc<System>, notation: Option<Notation>) -> Result<Measure> {
    if has_wedges(text) {
        return read_wedges(text, system, notation);
    }
    let tokens = tokens(text, system, notation)?;
    let measure = measure_of(&tokens, system)?;
    for rival in rivals(&tokens, system) {
        if measure_of(&rival.tokens, system).is_ok_and(|other| other != measure) {
            return Err(Error::new(rival.question).with_hint(rival.hint));
        }
    }
    Ok(measure)
}

/// Refuses signs that are a field only if something says so, since they also count things.
pub(crate) fn refuse_count(text: &str, system: &System) -> Result<()> {
    if tokens(text, system, None).is_ok_and(|tokens| may_be_count(&tokens, system)) {
        return Err(Error::new(format!("`{text}` could be a count of things, or a field"))
            .with_hint("for a field write `GAN₂` or `of area` after it; write a count as a plain number"));
    }
    Ok(())
}

/// Of the ways to read some signs, the one that the school tables would write so, or else the only one.
fn read_wedges(text: &str, system: &Arc<System>, notation: Option<Notation>) -> Result<Measure> {
    let signs = text.split_whitespace().collect::<Vec<&str>>().join(" ");
    let mut measures: Vec<Measure> = Vec::new();
    for way in transliterations(&signs, system).iter().filter(|way| !has_wedges(way)) {
        measures.extend(read(way, system, notation).ok().filter(|measure| !measures.contains(measure)));
    }
    let is_standard =
        |measure: &Measure| measure.amounts.iter().any(|amount| system.spell(amount, Spelling::Cuneiform) == signs);
    if measures.iter().any(is_standard) {
        measures.retain(is_standard);
    }
    match &measures[..] {
        [only] => Ok(only.clone()),
        [] => Err(Error::new(format!("`{text}` cannot be read as a measure ({})", system.title))),
        [first, second, ..] => {
            let [first, second] = [first, second].map(|measure| system.standard(&measure.amounts[0]));
            Err(Error::new(format!("`{text}` could be {first} or {second}")).with_hint("write it in transliteration"))
        }
    }
}

fn measure_of(tokens: &[MeasureToken<'_>], system: &Arc<System>) -> Result<Measure> {
    let mut amounts = Vec::new();
    let mut furthest: Option<Refusal> = None;
    for names_goods in [false, true] {
        for scale in &system.scales {
            match Sum::of(tokens, system, scale, Leniency { names_goods, counts_sixties: false }) {
                Ok(size) => amounts.push(Amount { quantity: scale.quantity, size }),
                Err(refusal) if furthest.as_ref().is_none_or(|known| refusal.rank() > known.rank()) => {
                    furthest = Some(refusal);
                }
                Err(_) => {}
            }
        }
        if !amounts.is_empty() {
            return Ok(Measure { system: system.clone(), amounts, is_field: is_field(tokens, system) });
        }
    }
    Err(furthest.map_or(Error::new("this system has no units"), |refusal| refusal.into_error(tokens, system)))
}

fn is_field(tokens: &[MeasureToken<'_>], system: &System) -> bool {
    let Some(areas) = system.scale(Quantity::Area) else { return false };
    tokens.iter().any(|token| match token {
        MeasureToken::Word(word) | MeasureToken::Signs { name: word, .. } => {
            areas.unit(system.names_for(word)).is_some_and(|unit| unit.is_sign)
        }
        _ => false,
    })
}

/// All that a measure on clay may mean, the plainest first: `1(u) še` is ten grains, or ten gur of barley.
pub(crate) fn possible_amounts(text: &str, system: &System) -> Vec<Amount> {
    let mut amounts = Vec::new();
    for way in transliterations(text, system) {
        let Ok(tokens) = tokens(&way, system, Some(Notation::Dots)) else { continue };
        add_amounts(&tokens, system, &mut amounts);
        for rival in rivals(&tokens, system) {
            add_amounts(&rival.tokens, system, &mut amounts);
        }
    }
    amounts
}

fn add_amounts(tokens: &[MeasureToken<'_>], system: &System, amounts: &mut Vec<Amount>) {
    for scale in &system.scales {
        for (names_goods, counts_sixties) in [(false, false), (true, false), (false, true), (true, true)] {
            let sum = Sum::of(tokens, system, scale, Leniency { names_goods, counts_sixties });
            if let Ok(amount) = sum.map(|size| Amount { quantity: scale.quantity, size })
                && !amounts.contains(&amount)
            {
                amounts.push(amount);
            }
        }
    }
}
