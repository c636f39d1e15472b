//! Reads `1½`, and refuses `1 1/2`, which a reader takes for one and a half and the grammar for 1 01 divided by 2.

use pest::iterators::Pair;
use unicode_normalization::UnicodeNormalization;

use super::grammar::Rule;
use super::text::{IN_DEGREES, StatementText};
use crate::input::Result;
use crate::number::Number;

impl StatementText<'_> {
    /// A number, which may end in a sign such as `½`.
    pub fn number(&self, pair: &Pair<'_, Rule>) -> Result<Number> {
        let read = |text: &str| {
            Number::read(text, self.parser.notation)
                .map_err(|cause| self.refuse(self.span(pair), cause.message, cause.advice))
        };
        if pair.as_str().starts_with(IN_DEGREES) {
            return read(self.typed(pair.as_span().start()..pair.as_span().end()));
        }
        let mut letters = pair.as_str().chars();
        let Some(fraction) = letters.next_back().and_then(fraction_value) else { return read(pair.as_str()) };
        let whole = letters.as_str().trim_end();
        if whole.is_empty() {
            return Ok(fraction);
        }
        Ok(&read(whole)? + &fraction)
    }

    /// Refuses a sum in which a number ends in one bare digit that is the top of a proper fraction.
    pub fn refuse_mixed_fractions(&self, sum: &Pair<'_, Rule>) -> Result<()> {
        let mut numbers = sum.clone().into_inner().filter(|part| part.as_rule() == Rule::number).peekable();
        while let Some(top) = numbers.next() {
            if let Some(bottom) = numbers.peek()
                && matches!(&self.text[top.as_span().end()..bottom.as_span().start()], "/" | "∕" | "⁄")
                && let Some(mixed) = mixed_value(top.as_str(), bottom.as_str())
            {
                let typed = &self.text[top.as_span().start()..bottom.as_span().end()];
                let (whole, digit) = top.as_str().split_at(top.as_str().len() - 1);
                let (whole, divisor) = (whole.trim_end(), bottom.as_str());
                let division = format!("{whole} 0{digit} / {divisor}");
                return Err(self.refuse(
                    self.span(&top).to(self.span(bottom)),
                    format!("`{typed}` could be {mixed} or {division}"),
                    format!("for the whole number and its fraction write `({whole} + {digit}/{divisor})`; to divide write `{division}`"),
                ));
            }
        }
        Ok(())
    }
}

/// The value of one sign such as `⅔`, which Unicode spells out as `2⁄3`.
fn fraction_value(sign: char) -> Option<Number> {
    if sign.is_ascii() {
        return None;
    }
    let spelt: String = sign.nfkc().collect();
    let (top, bottom) = spelt.split_once('⁄')?;
    Number::from(top.parse::<i64>().ok()?).checked_div(&Number::from(bottom.parse::<i64>().ok()?))
}

/// The value of `top/bottom` as a whole number and a proper fraction, if it is spelt as one.
fn mixed_value(top: &str, bottom: &str) -> Option<Number> {
    let (whole, digit) = top.rsplit_once(char::is_whitespace)?;
    let whole: Number = whole.parse().ok()?;
    let numerator: i64 = digit.parse().ok()?;
    let denominator: i64 = bottom.parse().ok()?;
    if top.contains(';') || digit.len() > 1 || numerator == 0 || numerator >= denominator {
        return None;
    }
    Some(&whole + &Number::from(numerator).checked_div(&Number::from(denominator))?)
}
