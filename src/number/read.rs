//! Text to numbers. A spelling with two readings is refused, and both are given.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;

use super::places::Places;
use super::print::{Notation, spell_places};
use super::storage::Number;
use super::{cuneiform, degrees};
use crate::input::{Remedy, Wording};

/// The most bytes in one written number. Reading takes time as the square of the length.
const LONGEST_SPELLING: usize = 1_000_000;

/// Why a text is not a number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadError {
    /// What is wrong.
    pub message: String,
    /// What to write instead.
    pub hint: String,
    /// The hint, with its remedies as data.
    pub(crate) advice: Wording,
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.message, self.hint)
    }
}

impl std::error::Error for ReadError {}

fn refuse<T>(message: impl Into<String>, hint: impl Into<Wording>) -> Result<T, ReadError> {
    let advice = hint.into();
    Err(ReadError { message: message.into(), hint: advice.to_string(), advice })
}

fn not_a_number<T>(text: &str) -> Result<T, ReadError> {
    refuse(format!("`{text}` is not a number"), "numbers look like `1 59`, `1;24 51 10` or `0;(08 34 17)`")
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ':' | '.')
}

impl Number {
    /// Reads a number in any spelling. `notation` settles `1.30`, which is otherwise refused.
    pub fn read(text: &str, notation: Option<Notation>) -> Result<Number, ReadError> {
        let text = text.trim();
        if text.len() > LONGEST_SPELLING {
            return refuse("this number is written with more than 1,000,000 bytes", "compute it instead");
        }
        match text.strip_prefix(['-', '−']) {
            Some(magnitude) => Ok(-&read_magnitude(magnitude, notation)?),
            None => read_magnitude(text, notation),
        }
    }
}

impl FromStr for Number {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Number, ReadError> {
        Number::read(text, None)
    }
}

fn read_magnitude(text: &str, notation: Option<Notation>) -> Result<Number, ReadError> {
    if degrees::extent(text) == Some(text.len()) {
        return read_degrees(text, notation);
    }
    refuse_mixed_separators(text)?;
    let Some((whole, fraction)) = text.split_once(';') else {
        refuse_decimal(text, notation)?;
        return read_whole(text, text);
    };
    // `0;30.25` is two places. `0;30.5` is as likely to be thirty and a half sixtieths.
    if notation != Some(Notation::Dots) && fraction.split_once('.').is_some_and(|(_, tenths)| tenths.len() == 1) {
        return refuse(
            format!("`{text}` could end in a decimal or in a place"),
            Wording::from("write the last place with two digits, or ").and(Remedy::Notation(Notation::Dots)),
        );
    }
    let fraction = read_fraction(fraction, text)?;
    Ok(&read_whole(whole, text)? + &fraction)
}

/// Without its notation a number in degrees is refused, and the hint has it in the usual spelling.
fn read_degrees(text: &str, notation: Option<Notation>) -> Result<Number, ReadError> {
    match degrees::read(text) {
        Ok(number) if notation == Some(Notation::Degrees) => Ok(number),
        Ok(number) => refuse(
            format!("{text} is spelt with marks of size"),
            Wording::from(format!("write `{number}`, or ")).and(Remedy::Notation(Notation::Degrees)),
        ),
        Err(message) => refuse(message, "each place is followed by its marks, as in 1°24´51´´"),
    }
}

/// The part of `text` after its semicolon, which may end in a period in brackets.
fn read_fraction(part: &str, text: &str) -> Result<Number, ReadError> {
    let (lead, period) = match part.split_once('(') {
        None => (part, None),
        Some((lead, rest)) => match rest.strip_suffix(')') {
            Some(period) => (lead.strip_suffix(is_separator).unwrap_or(lead), Some(read_places(period, text)?)),
            None => return not_a_number(text),
        },
    };
    let lead = if lead.is_empty() && period.is_some() { Places::new() } else { read_places(lead, text)? };
    let mut fraction = Number::from_places(&lead);
    if let Some(period) = period {
        // A period of n places is worth those places over 60^n - 1.
        let divisor = &Number::ONE.shifted(period.len() as i64) - &Number::ONE;
        fraction = &fraction + &Number::from_places(&period).checked_div(&divisor).unwrap_or(Number::ZERO);
    }
    Ok(fraction.shifted(-(lead.len() as i64)))
}

fn refuse_mixed_separators(text: &str) -> Result<(), ReadError> {
    let mut separators = text.chars().filter(|&c| is_separator(c)).map(|c| if c.is_whitespace() { ' ' } else { c });
    if let Some(first) = separators.next()
        && separators.any(|other| other != first)
    {
        return refuse(
            format!("`{text}` parts its places in more than one way"),
            "use one kind of separator within a number; between two numbers write a comma and a space",
        );
    }
    Ok(())
}

/// Refuses `1.30` unless the notation is dots, and `1.75` always.
fn refuse_decimal(text: &str, notation: Option<Notation>) -> Result<(), ReadError> {
    let Some((whole, digits)) = text.split_once('.') else { return Ok(()) };
    if notation == Some(Notation::Dots) || !is_digits(whole) || !is_digits(digits) {
        return Ok(());
    }
    let fraction = format!("{} / 1{}", format!("{whole}{digits}").trim_start_matches('0'), "0".repeat(digits.len()));
    match read_places(text, text) {
        Ok(places) => {
            let as_places = spell_places(&places, Notation::Spaces);
            refuse(
                format!("`{text}` could be a decimal or two places"),
                Wording::from(format!("for two places write `{as_places}`, or "))
                    .and(Remedy::Notation(Notation::Dots))
                    .and(format!("; for the decimal write `{fraction}`")),
            )
        }
        Err(_) => refuse(
            format!("`{text}` looks like a decimal, and cannot be two places"),
            format!("write the decimal as a fraction: `{fraction}`"),
        ),
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// One run of digits is decimal; anything else is places.
fn read_whole(part: &str, text: &str) -> Result<Number, ReadError> {
    if !is_digits(part) {
        return Ok(Number::from_places(&read_places(part, text)?));
    }
    match part.parse::<i64>() {
        Ok(whole) => Ok(whole.into()),
        Err(_) => part.parse::<BigInt>().map(Number::from).or_else(|_| not_a_number(text)),
    }
}

fn read_places(part: &str, text: &str) -> Result<Places, ReadError> {
    part.split(is_separator).map(|place| read_place(place, text)).collect()
}

fn read_place(place: &str, text: &str) -> Result<u8, ReadError> {
    if is_digits(place) {
        return match place.parse::<u8>() {
            Ok(value) if value < 60 && place.len() <= 2 => Ok(value),
            _ => refuse(
                format!("`{place}` cannot be a place of `{text}`: places run from 0 to 59"),
                hint_for_overfull_place(text),
            ),
        };
    }
    match cuneiform::read_place(place) {
        Some(value) => Ok(value),
        None if !place.is_empty() && place.chars().all(|sign| cuneiform::sign_value(sign).is_some()) => refuse(
            format!("the signs `{place}` are not one place"),
            "a place is its tens and then its units; put a space between places",
        ),
        None => not_a_number(text),
    }
}

/// What a number with an overfull place may have meant.
fn hint_for_overfull_place(text: &str) -> String {
    let runs: Vec<&str> = text.split(is_separator).collect();
    let carried = runs.iter().try_fold(0i64, |sum, run| sum.checked_mul(60)?.checked_add(run.parse().ok()?));
    match carried {
        Some(carried) => format!(
            "with the sixties carried it is `{}`; one decimal number is `{}`; separate numbers are `{}`",
            Number::from(carried),
            runs.concat(),
            runs.join(", "),
        ),
        None => "carry the sixties into the place before, or write a comma and a space between two numbers".into(),
    }
}
