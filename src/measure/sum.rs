//! Adds up the tokens of a measure, under one quantity.

use super::names::plain_name;
use super::system::{Counter, Scale, System, Unit};
use super::tokens::MeasureToken;
use crate::input::{Error, Remedy, Wording, nearest};
use crate::number::Number;

#[derive(Clone, Copy)]
pub(super) struct Leniency {
    /// Whether the last word says what is measured, and is no unit.
    pub names_goods: bool,
    /// Whether the common sign for one stands for sixty, before a unit that is counted with another.
    pub counts_sixties: bool,
}

enum Cause {
    NotAUnit,
    NoCount,
    NoUnit,
    /// A count stands before the word that only follows signs.
    CountsMarker,
    OutOfOrder,
}

pub(super) struct Refusal {
    /// The token at which the reading failed.
    at: usize,
    cause: Cause,
}

impl Refusal {
    /// The reading that got furthest has the most telling refusal.
    pub fn rank(&self) -> (usize, bool) {
        (self.at, !matches!(self.cause, Cause::NotAUnit))
    }

    pub fn into_error(self, tokens: &[MeasureToken<'_>], system: &System) -> Error {
        let word = match tokens.get(self.at) {
            Some(MeasureToken::Word(word) | MeasureToken::Signs { name: word, .. }) => word,
            _ => "",
        };
        match self.cause {
            Cause::NotAUnit if system.names_for(word).is_empty() => {
                let hint: Wording = match nearest(&plain_name(word), system.unit_words()) {
                    Some(near) => format!("did you mean `{}`?", system.names_for(near)[0]).into(),
                    None => Remedy::ChooseMeasures.into(),
                };
                Error::new(format!("`{word}` is not a unit of these measures: {}", system.title)).advising(hint)
            }
            Cause::NotAUnit => Error::new(format!("`{word}` does not measure the same kind of thing as the rest")),
            Cause::NoCount => Error::new(format!("`{word}` has no number before it")),
            Cause::NoUnit => Error::new("a number in this measure has no unit"),
            Cause::CountsMarker => Error::new(format!("`{word}` follows the units of a field, and is not one itself"))
                .with_hint("older editions write it for the iku: write `2 iku`, or `2(iku) GAN₂`"),
            Cause::OutOfOrder => Error::new("the parts of this measure are out of order")
                .with_hint("the largest unit comes first, as in `1 kuš 2 šu-si`; or add the parts with `+`"),
        }
    }
}

/// A count that still waits for its unit.
#[derive(Default)]
struct Count<'s> {
    value: Option<Number>,
    /// What multipliers such as `me` have made of its earlier parts.
    hundreds: Option<Number>,
    last_counter: Option<&'s Counter>,
    is_complete: bool,
    is_less: bool,
}

pub(super) struct Sum<'s> {
    system: &'s System,
    scale: &'s Scale,
    manner: Leniency,
    total: Number,
    count: Count<'s>,
    last_unit: Option<&'s Unit>,
    /// Whether a sign such as `3(ban₂)`, or a count of the closing unit, has come.
    may_close: bool,
    /// Once `la₂` has come, the unit before it. The remaining terms are taken away.
    less_after: Option<&'s Unit>,
}

type Summed<T> = Result<T, Cause>;

impl<'s> Sum<'s> {
    pub fn of(
        tokens: &[MeasureToken<'_>],
        system: &'s System,
        scale: &'s Scale,
        manner: Leniency,
    ) -> Result<Number, Refusal> {
        let mut tokens = tokens.to_vec();
        if manner.names_goods {
            // Only words follow the goods, as gur does in `2 sila₃ še gur`.
            let is_goods = |token: &MeasureToken<'_>| matches!(token, MeasureToken::Word(word) if scale.goods.contains(&plain_name(word)));
            let last_count = tokens.iter().rposition(|token| !matches!(token, MeasureToken::Word(_)));
            match tokens.iter().rposition(is_goods) {
                Some(at) if Some(at) > last_count => tokens.remove(at),
                _ => return Err(Refusal { at: 0, cause: Cause::NotAUnit }),
            };
        }
        let count = Count::default();
        let mut sum = Sum {
            system,
            scale,
            manner,
            total: Number::ZERO,
            count,
            last_unit: None,
            may_close: false,
            less_after: None,
        };
        for (at, token) in tokens.iter().enumerate() {
            sum.take(token, tokens.get(at + 1)).map_err(|cause| Refusal { at, cause })?;
        }
        // With the goods named, the closing unit may go unsaid.
        let ended = if manner.names_goods && sum.last_unit.is_none() { sum.close_count() } else { Ok(()) };
        let is_whole =
            !sum.has_count() && sum.last_unit.is_some() && !matches!(tokens.last(), Some(MeasureToken::Less));
        if ended.is_ok() && is_whole { Ok(sum.total) } else { Err(Refusal { at: tokens.len(), cause: Cause::NoUnit }) }
    }

    fn take(&mut self, token: &MeasureToken<'_>, next: Option<&MeasureToken<'_>>) -> Summed<()> {
        match token {
            MeasureToken::Count { count, .. } => self.add_to_count(count, None),
            MeasureToken::Igi(value) if self.has_count() || self.names_own_unit(next) => self.add_to_count(value, None),
            MeasureToken::Igi(value) => self.add_term(value, self.unit_of_bare(value).ok_or(Cause::NoUnit)?),
            MeasureToken::Less if self.has_count() => {
                self.count = Count { value: self.take_count(), is_less: true, ..Count::default() };
                Ok(())
            }
            MeasureToken::Less if self.last_unit.is_some() && self.less_after.is_none() => {
                self.less_after = self.last_unit.take();
                Ok(())
            }
            MeasureToken::Less => Err(Cause::OutOfOrder),
            MeasureToken::Signs { count, name } => self.signs(count, self.system.names_for(name)),
            MeasureToken::Word(word) => self.word(self.system.names_for(word)),
        }
    }

    /// Whether the token after a fraction is the unit that it is of. The gur that closes a measure is not.
    fn names_own_unit(&self, next: Option<&MeasureToken<'_>>) -> bool {
        match next {
            Some(MeasureToken::Word(word)) => {
                let unit = self.scale.unit(self.system.names_for(word));
                !(self.may_close && unit.is_some_and(|unit| unit.is_closing))
            }
            _ => false,
        }
    }

    /// The unit of an `igi 6-gal₂` that names none: the one before it, or else the shekel.
    fn unit_of_bare(&self, value: &Number) -> Option<&'s Unit> {
        self.last_unit.or(self.less_after).or(self.scale.parted_unit(value))
    }

    fn has_count(&self) -> bool {
        self.count.value.is_some() || self.count.hundreds.is_some()
    }

    fn take_count(&mut self) -> Option<Number> {
        let Count { value, hundreds, .. } = std::mem::take(&mut self.count);
        value.into_iter().chain(hundreds).reduce(|a, b| &a + &b)
    }

    fn is_counter(&self, counter: Option<&Counter>, index: usize) -> bool {
        counter.zip(self.system.counters.get(index)).is_some_and(|(a, b)| a.name == b.name)
    }

    fn is_common(&self, counter: Option<&Counter>) -> bool {
        self.is_counter(counter, 0)
    }

    fn is_for_large_units(&self, counter: Option<&Counter>) -> bool {
        self.is_counter(counter, 1)
    }

    fn add_to_count(&mut self, count: &Number, counter: Option<&'s Counter>) -> Summed<()> {
        let last = self.count.last_counter;
        let is_fraction = *count < Number::ONE && !count.is_zero();
        let is_smaller = last.zip(counter).is_some_and(|(last, next)| next.value < last.value);
        let is_first = self.count.value.is_none() || self.count.is_less && last.is_none();
        if self.is_for_large_units(last) && self.is_common(counter) && self.closing_unit().is_some() {
            self.close_count()?;
        } else if self.is_common(last) && !is_fraction && counter.is_some_and(|next| next.value > Number::ONE) {
            // Place value: `1(diš) 2(u)` is eighty.
            self.count.value = self.count.value.take().map(|value| value.shifted(1));
        } else if self.count.is_complete || !(is_first || is_fraction || is_smaller) {
            self.close_count()?;
        }
        let value = counter.map_or(count.clone(), |counter| count * &counter.value);
        let before = self.count.value.take().unwrap_or(Number::ZERO);
        self.count.value = Some(if self.count.is_less { &before - &value } else { &before + &value });
        self.count.last_counter = counter;
        self.count.is_complete = is_fraction;
        Ok(())
    }

    fn closing_unit(&self) -> Option<&'s Unit> {
        self.scale.units.iter().find(|unit| unit.is_closing)
    }

    /// Gives a count that no word follows to the closing unit.
    fn close_count(&mut self) -> Summed<()> {
        if !self.has_count() {
            return Ok(());
        }
        let unit = self.closing_unit().ok_or(Cause::NoUnit)?;
        // Nobody leaves out the unit of half a gur.
        if self.count.hundreds.is_none()
            && self.count.value.as_ref().is_some_and(|count| count.sign() > 0 && *count < Number::ONE)
        {
            return Err(Cause::NoUnit);
        }
        self.may_close = true;
        self.give_count_to(unit)
    }

    fn give_count_to(&mut self, unit: &'s Unit) -> Summed<()> {
        let last = self.count.last_counter;
        let is_smallest = self.scale.units.last().is_some_and(|smallest| smallest.name == unit.name);
        if is_smallest && self.is_for_large_units(last) && self.closing_unit().is_some() {
            return Err(Cause::NoUnit);
        }
        let sixties = i64::from(self.manner.counts_sixties && unit.is_large && self.is_common(last));
        let count = self.take_count().ok_or(Cause::NoCount)?;
        if count.sign() < 0 {
            return Err(Cause::OutOfOrder);
        }
        self.add_term(&count.shifted(sixties), unit)
    }

    fn add_term(&mut self, count: &Number, unit: &'s Unit) -> Summed<()> {
        let is_in_order = |last: &Unit| unit.size < last.size || unit.size == last.size && *count < Number::ONE;
        if !self.last_unit.is_none_or(is_in_order) {
            return Err(Cause::OutOfOrder);
        }
        let term = count * &unit.size;
        self.total = if self.less_after.is_some() { &self.total - &term } else { &self.total + &term };
        self.last_unit = Some(unit);
        Ok(())
    }

    fn signs(&mut self, count: &Number, names: &[String]) -> Summed<()> {
        if let Some(unit) = self.scale.unit(names) {
            self.close_count()?;
            self.may_close = true;
            return self.add_term(count, unit);
        }
        let counter = self.system.counters.iter().find(|counter| names.contains(&counter.name));
        self.add_to_count(count, Some(counter.ok_or(Cause::NotAUnit)?))
    }

    fn word(&mut self, names: &[String]) -> Summed<()> {
        if let Some(unit) = self.scale.unit(names) {
            if unit.is_closing && !self.has_count() && std::mem::take(&mut self.may_close) {
                return Ok(());
            }
            return self.give_count_to(unit);
        }
        if let Some(multiplier) = self.system.multipliers.iter().find(|known| names.contains(&known.name)) {
            let product = &self.count.value.take().ok_or(Cause::NoCount)? * &multiplier.value;
            self.count = Count { value: None, hundreds: self.take_count(), ..Count::default() };
            self.count.hundreds = Some(&self.count.hundreds.take().unwrap_or(Number::ZERO) + &product);
            return Ok(());
        }
        match &self.scale.marker {
            Some(marker) if names.contains(marker) && self.has_count() => Err(Cause::CountsMarker),
            Some(marker) if names.contains(marker) => Ok(()),
            _ => Err(Cause::NotAUnit),
        }
    }
}
