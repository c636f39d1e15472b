//! Cuts a transliterated measure into counts, signs and words.

use pest::Parser;
use pest::iterators::Pair;
use unicode_normalization::UnicodeNormalization;

use super::names::plain_name;
use super::system::System;
use super::wedges::{Transliteration, has_wedges};
use crate::input::{Error, Result};
use crate::number::{Notation, Number};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/measure.pest"]
struct MeasureGrammar;

/// No measure is longer than this, in bytes, unless it has a number of hundreds of places.
const LONGEST_MEASURE: usize = 4000;

#[derive(Clone, Debug)]
pub(super) enum MeasureToken<'t> {
    /// `1 07` or `1/2`.
    Count {
        count: Number,
        typed: &'t str,
    },
    /// `3(ban₂)` or `2(u)`.
    Signs {
        count: Number,
        name: &'t str,
    },
    /// `igi 4-ŋal₂`, as a fraction.
    Igi(Number),
    Less,
    Word(&'t str),
}

fn pairs(text: &str) -> Vec<Pair<'_, Rule>> {
    let text = &text[..text.floor_char_boundary(LONGEST_MEASURE)];
    MeasureGrammar::parse(Rule::measure, text).map(Iterator::collect).unwrap_or_default()
}

/// A word of a measure as it is looked up, without the `(a)` that may close a unit's name.
fn plain_word(word: &str) -> String {
    plain_name(word.trim_end_matches("(a)"))
}

/// Whether a word, in its plain spelling, can stand in a measure.
fn is_known(plain: &str, system: &System) -> bool {
    let is_goods = || system.scales.iter().any(|scale| scale.goods.iter().any(|goods| goods == plain));
    let counts = |name: &String| system.counters.iter().any(|counter| counter.name == *name);
    is_unit(plain, system) || system.names_for_plain(plain).iter().any(|name| !counts(name)) || is_goods()
}

fn is_marker(plain: &str, system: &System) -> bool {
    let names = system.names_for_plain(plain);
    system.scales.iter().any(|scale| scale.marker.as_ref().is_some_and(|marker| names.contains(marker)))
}

fn is_unit(plain: &str, system: &System) -> bool {
    let names = system.names_for_plain(plain);
    system.scales.iter().any(|scale| scale.unit(names).is_some())
}

/// How many bytes at the start of a text are a measure in any of these systems, rightly formed or not. A word may
/// go on after them, as in `2 ŠU.SI-TA.AM₃`.
pub(crate) fn extent(text: &str, systems: &[&System]) -> Option<usize> {
    let text = &text[..text.floor_char_boundary(LONGEST_MEASURE)];
    if !has_wedges(text) {
        return transliterated_extent(text, systems);
    }
    let plainest = Transliteration::plainest(text, systems);
    plainest.in_original(transliterated_extent(&plainest.text, systems)?)
}

/// Whether a text is only a fraction such as `igi 6-gal₂`, which in a table of measures is of a shekel.
pub(crate) fn is_bare_fraction(text: &str) -> bool {
    matches!(&pairs(text)[..], [only] if only.as_rule() == Rule::igi && only.as_str() == text)
}

fn transliterated_extent(text: &str, systems: &[&System]) -> Option<usize> {
    let names_unit = |word: &str| {
        let plain = plain_word(word);
        systems.iter().any(|system| is_unit(&plain, system) || is_marker(&plain, system))
    };
    let mut end = None;
    for (index, pair) in pairs(text).into_iter().enumerate() {
        let span = pair.as_span();
        match pair.as_rule() {
            Rule::word if index == 0 => break,
            Rule::word => {
                let mut ends: Vec<usize> = pair.into_inner().map(|sign| sign.as_span().end()).collect();
                ends.push(span.end());
                let is_word = |&&end: &&usize| {
                    let plain = plain_word(&text[span.start()..end]);
                    systems.iter().any(|system| is_known(&plain, system))
                };
                let Some(&word_end) = ends.iter().rfind(is_word) else { break };
                // Only a unit or a marker makes a measure, but the goods may follow one.
                if end.is_some() || names_unit(&text[span.start()..word_end]) {
                    end = Some(word_end);
                }
                if word_end < span.end() {
                    break;
                }
            }
            Rule::signs | Rule::great_tens if parts(pair.clone()).into_iter().any(names_unit) => end = Some(span.end()),
            Rule::igi if end.is_some() => end = Some(span.end()),
            Rule::determinative => {
                let plain = plain_word(parts(pair)[0]);
                if end.is_none() || !systems.iter().any(|system| is_known(&plain, system)) {
                    break;
                }
                end = Some(span.end());
            }
            _ => {}
        }
    }
    end
}

/// The tokens of a text that is all one measure.
pub(super) fn tokens<'t>(
    text: &'t str,
    system: &'t System,
    notation: Option<Notation>,
) -> Result<Vec<MeasureToken<'t>>> {
    let pairs = pairs(text);
    let rest = &text[pairs.last().map_or(0, |pair| pair.as_span().end())..];
    if !rest.trim().is_empty() || pairs.is_empty() {
        return Err(Error::new(format!("`{}` cannot be read as a measure", rest.trim()))
            .with_hint("a measure looks like `1 kuš 2 šu-si` or `2(barig) 3(ban₂)`"));
    }
    let mut tokens = Vec::new();
    for pair in pairs {
        match pair.as_rule() {
            Rule::number => {
                let count = Number::read(&without_shapes(pair.as_str()), notation)
                    .map_err(|cause| Error::new(cause.message).advising(cause.advice))?;
                tokens.push(MeasureToken::Count { count, typed: pair.as_str() });
            }
            Rule::fraction => tokens.push(MeasureToken::Count { count: count(pair.as_str())?, typed: pair.as_str() }),
            Rule::determinative => tokens.push(MeasureToken::Word(parts(pair)[0])),
            Rule::igi => tokens.push(MeasureToken::Igi(count(&format!("1/{}", parts(pair)[0]))?)),
            Rule::signs => tokens.push(signs(pair)?),
            Rule::great_tens => tokens.push(great_tens(pair, system)?),
            Rule::less => {
                tokens.push(MeasureToken::Less);
                tokens.extend(pair.into_inner().next().map(signs).transpose()?);
            }
            _ => tokens.push(MeasureToken::Word(pair.as_str().trim_end_matches("(a)"))),
        }
    }
    Ok(tokens)
}

/// A number without the `@v` that says how a sign of it is shaped.
fn without_shapes(number: &str) -> String {
    let mut pieces = number.split(['@', '~']);
    let first = pieces.next().unwrap_or("").to_owned();
    pieces.fold(first, |text, piece| text + piece.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric()))
}

fn parts(pair: Pair<'_, Rule>) -> Vec<&str> {
    pair.into_inner().map(|part| part.as_str()).collect()
}

fn signs(pair: Pair<'_, Rule>) -> Result<MeasureToken<'_>> {
    let parts = parts(pair);
    Ok(MeasureToken::Signs { count: count(parts[0])?, name: parts[1] })
}

/// One sign written inside another multiplies it, and makes the counter of that value.
fn great_tens<'t>(pair: Pair<'t, Rule>, system: &'t System) -> Result<MeasureToken<'t>> {
    let whole = pair.as_str();
    let parts = parts(pair);
    let value = |word: &str| system.counters.iter().find(|counter| system.names_for(word).contains(&counter.name));
    let product = value(parts[0]).zip(value(parts[2])).map(|(outer, inner)| &outer.value * &inner.value);
    match system.counters.iter().find(|counter| Some(&counter.value) == product.as_ref()) {
        Some(counter) => Ok(MeasureToken::Signs { count: count(parts[1])?, name: &counter.name }),
        None => Err(Error::new(format!("`{whole}` is not a sign that counts"))),
    }
}

/// `12`, `2/3` or `⅔`, in base ten.
fn count(text: &str) -> Result<Number> {
    let spelt: String = text.nfkc().collect();
    let (top, bottom) = spelt.split_once(['/', '⁄', '∕']).unwrap_or((&spelt, "1"));
    let whole = |digits: &str| digits.trim_start_matches('0').parse::<Number>().unwrap_or(Number::ZERO);
    match whole(top).checked_div(&whole(bottom)) {
        Some(value) if value < Number::ONE || bottom == "1" => Ok(value),
        _ => Err(Error::new(format!("`{text}` is not a fraction less than one"))
            .with_hint("to divide a measure, write `3 ninda / 2`")),
    }
}
