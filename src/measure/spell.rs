//! A measure as the school tables write it: each unit in turn takes what it can, with its own fractions.

use super::amount::{Amount, Measure};
use super::names::in_ascii;
use super::parts::{UnitPart, whole_parts};
use super::system::{Fraction, Scale, System, Unit};
use crate::input::{Error, Result, Spelling};
use crate::number::cuneiform::read_place;
use crate::number::{Notation, Number};

/// What one unit takes of a measure.
struct UnitTerm<'s> {
    unit: &'s Unit,
    whole: Number,
    fraction: Option<Fraction>,
}

enum SpeltPiece<'s> {
    Number(Number),
    Fraction(Number),
    /// `3(ban₂)` or `1/2(iku)`.
    Signs(Number, &'s str),
    /// One part in so many.
    Igi(Number),
    Word(&'s str),
}

/// The parts that are not empty. Nothing at all is written in the smallest unit.
fn terms<'s>(parts: &[UnitPart<'_>], units: &[&'s Unit]) -> Vec<UnitTerm<'s>> {
    let mut terms = Vec::new();
    for (index, (part, unit)) in parts.iter().zip(units).enumerate() {
        if part.count.is_zero() && (index + 1 < parts.len() || !terms.is_empty()) {
            continue;
        }
        let whole = part.count.floor();
        let value = &part.count - &whole;
        let is_igi = unit.fractions.iter().any(|known| known.is_igi && known.value == value);
        let fraction = if value.is_zero() { None } else { Some(Fraction { value, is_igi }) };
        terms.push(UnitTerm { unit, whole, fraction });
    }
    terms
}

fn decimal(whole: &Number) -> String {
    whole.to_ratio().numer().to_string()
}

fn vulgar(value: &Number) -> String {
    if value.is_whole() { decimal(value) } else { value.to_ratio().to_string() }
}

impl System {
    /// An amount in transliteration. It reads back as itself.
    pub fn standard(&self, amount: &Amount) -> String {
        self.spell(amount, Spelling::Unicode)
    }

    pub fn spell(&self, amount: &Amount, spelling: Spelling) -> String {
        let Some(scale) = self.scale(amount.quantity) else { return String::new() };
        let units: Vec<&Unit> = scale.written_units().collect();
        self.spell_parts(amount, &self.parts(amount), &units, spelling)
    }

    /// An amount that has been taken apart, with a part for each of the `units`.
    fn spell_parts(&self, amount: &Amount, parts: &[UnitPart<'_>], units: &[&Unit], spelling: Spelling) -> String {
        let Some(scale) = self.scale(amount.quantity) else { return String::new() };
        let sign = if amount.size.sign() < 0 { "-" } else { "" };
        let pieces = self.pieces(&terms(parts, units), scale);
        let transliterated = || pieces.iter().map(transliterate).collect::<Vec<String>>().join(" ");
        let text = match spelling {
            Spelling::Unicode => transliterated(),
            Spelling::Ascii => in_ascii(&transliterated()),
            Spelling::Cuneiform => {
                let group = |at: usize| {
                    let signs = self.wedges(&pieces[at]);
                    // A barig has the sign of a number, and alone or before a fraction would be read as that.
                    let is_barig = matches!(pieces[at], SpeltPiece::Signs(_, name) if scale.units.iter().any(|unit| unit.name == name));
                    let looks_like_count = read_place(&signs).is_some()
                        && matches!(pieces.get(at + 1), None | Some(SpeltPiece::Fraction(_)));
                    if is_barig && looks_like_count { transliterate(&pieces[at]) } else { signs }
                };
                (0..pieces.len()).map(group).collect::<Vec<String>>().join(" ")
            }
            Spelling::Metric => return scale.in_metric(&amount.size),
        };
        format!("{sign}{text}")
    }

    fn pieces<'s>(&'s self, terms: &[UnitTerm<'s>], scale: &'s Scale) -> Vec<SpeltPiece<'s>> {
        let mut pieces = Vec::new();
        let mut closing = None;
        for (index, term) in terms.iter().enumerate() {
            let name = term.unit.name.as_str();
            let is_before_sign = terms.get(index + 1).is_some_and(|next| next.unit.is_sign);
            if term.unit.is_sign {
                let counts = [Some(term.whole.clone()), term.fraction.as_ref().map(|fraction| fraction.value.clone())];
                pieces
                    .extend(counts.into_iter().flatten().filter(|n| !n.is_zero()).map(|n| SpeltPiece::Signs(n, name)));
                if !is_before_sign {
                    pieces.extend(scale.marker.as_deref().map(SpeltPiece::Word));
                }
                continue;
            }
            if term.unit.is_large && !term.whole.is_zero() {
                pieces.extend(self.counted(&term.whole));
            } else if !term.whole.is_zero() || term.fraction.is_none() {
                pieces.push(SpeltPiece::Number(term.whole.clone()));
            }
            match &term.fraction {
                // `1 gin₂ igi 4-gal₂`, but `igi 4-gal₂ gin₂`.
                Some(Fraction { value, is_igi: true }) if !term.whole.is_zero() => {
                    pieces.extend([SpeltPiece::Word(name), SpeltPiece::Igi(value.denominator())]);
                }
                Some(Fraction { value, is_igi: true }) => {
                    pieces.extend([SpeltPiece::Igi(value.denominator()), SpeltPiece::Word(name)])
                }
                Some(Fraction { value, .. }) => {
                    pieces.extend([SpeltPiece::Fraction(value.clone()), SpeltPiece::Word(name)])
                }
                None if term.unit.is_closing && is_before_sign => closing = Some(SpeltPiece::Word(name)),
                None => pieces.push(SpeltPiece::Word(name)),
            }
        }
        pieces.extend(closing);
        pieces
    }

    /// A count of a large unit, in the signs that count things.
    fn counted(&self, count: &Number) -> Vec<SpeltPiece<'_>> {
        let mut pieces = Vec::new();
        let mut rest = count.clone();
        for counter in self.counters.iter().skip(1).rev() {
            let times = rest.checked_div(&counter.value).unwrap_or(Number::ZERO).floor();
            if !times.is_zero() {
                rest = &rest - &(&times * &counter.value);
                pieces.push(SpeltPiece::Signs(times, &counter.name));
            }
        }
        if rest.is_zero() { pieces } else { vec![SpeltPiece::Number(count.clone())] }
    }

    /// A piece in cuneiform. One that has no sign stays in transliteration.
    fn wedges(&self, piece: &SpeltPiece<'_>) -> String {
        let sign = |name: &str, index: usize| self.cuneiform.get(name)?.get(index).cloned();
        let signs = match piece {
            SpeltPiece::Number(number) => Some(number.spell(Notation::Cuneiform)),
            SpeltPiece::Igi(divisor) => {
                let around = sign("igi", 0).zip(sign("gal₂", 0));
                around.map(|(igi, gal)| format!("{igi} {} {gal}", divisor.spell(Notation::Cuneiform)))
            }
            SpeltPiece::Signs(count, name) if count.is_whole() => {
                count.to_i64().and_then(|n| sign(name, n as usize - 1))
            }
            _ => sign(&transliterate(piece), 0),
        };
        signs.unwrap_or_else(|| transliterate(piece))
    }
}

fn transliterate(piece: &SpeltPiece<'_>) -> String {
    match piece {
        SpeltPiece::Number(number) => number.to_string(),
        SpeltPiece::Fraction(value) => vulgar(value),
        SpeltPiece::Signs(count, name) => format!("{}({name})", vulgar(count)),
        SpeltPiece::Igi(divisor) => format!("igi {}-gal₂", decimal(divisor)),
        SpeltPiece::Word(word) => (*word).into(),
    }
}

impl Measure {
    /// Refused if the measure is open, and its spelling depends on what it is of.
    pub fn spell(&self, spelling: Spelling) -> Result<String> {
        self.agreed(|amount| Ok(self.system.spell(amount, spelling)))
    }

    /// In just these units, each of which takes as many whole ones as it can. The smallest takes what is left.
    pub fn in_units(&self, names: &[String]) -> Result<String> {
        let system = &self.system;
        let unit_named = |amount: &Amount, name: &str| system.scale(amount.quantity)?.unit(system.names_for(name));
        if let Some(name) =
            names.iter().find(|name| self.amounts.iter().all(|amount| unit_named(amount, name).is_none()))
        {
            let known = system.scale(self.amounts[0].quantity).map_or(&[][..], |scale| &scale.units);
            let known: Vec<&str> = known.iter().map(|unit| unit.name.as_str()).collect();
            let error = Error::new(format!("`{name}` is no unit of {}", self.kinds()));
            return Err(error.with_hint(format!("its units are {}", known.join(", "))));
        }
        let has_all = |amount: &Amount| names.iter().all(|name| unit_named(amount, name).is_some());
        let Some(measure) = self.narrowed(has_all).filter(|_| !names.is_empty()) else {
            let error = Error::new("this is no list of the units of one kind of measure");
            return Err(error.with_hint("write one such as `[\"kuš\", \"šu-si\"]`"));
        };
        // Metres are no units of the list.
        let spelling = if system.spelling == Spelling::Metric { Spelling::Unicode } else { system.spelling };
        measure.agreed(|amount| {
            let mut units: Vec<&Unit> = names.iter().filter_map(|name| unit_named(amount, name)).collect();
            units.sort_by(|a, b| b.size.cmp(&a.size));
            units.dedup_by(|a, b| a.size == b.size);
            Ok(system.spell_parts(amount, &whole_parts(amount, &units), &units, spelling))
        })
    }

    /// As it is printed. If that depends on what it is of, each choice is given.
    pub fn printed(&self) -> String {
        let spelling = self.system.spelling;
        self.spell(spelling).unwrap_or_else(|_| {
            let choice =
                |amount: &Amount| format!("{} of {}", self.system.spell(amount, spelling), amount.quantity.name());
            self.amounts.iter().map(choice).collect::<Vec<String>>().join(" or ")
        })
    }

    /// As a script would write it, so that it is as open or as settled as it is now.
    pub fn literal(&self) -> String {
        let first = &self.amounts[0];
        if self.amounts.len() == 1 {
            return format!("({} of {})", self.system.standard(first), first.quantity.name());
        }
        if let Ok(text) = self.spell(Spelling::Unicode) {
            return format!("({text})");
        }
        // Some unit is common to all that it may be, and the smallest such is taken.
        let units = self.system.scale(first.quantity).map_or(&[][..], |scale| &scale.units);
        let is_common = |unit: &&Unit| {
            let has_it = |amount: &Amount| self.system.scale(amount.quantity)?.unit(std::slice::from_ref(&unit.name));
            self.amounts.iter().all(|amount| has_it(amount).is_some())
        };
        match units.iter().rfind(is_common).and_then(|unit| Some((first.size.checked_div(&unit.size)?, &unit.name))) {
            Some((count, name)) => format!("({} * 1 {name} / {})", count.numerator(), count.denominator()),
            None => format!("({})", self.system.standard(first)),
        }
    }
}
