//! The spellings of a measure that can be read in a second way. A script may not use them, and on clay each way counts.

use super::system::{Scale, System, Unit};
use super::tokens::MeasureToken;
use crate::number::Number;

/// Another way to read a measure's tokens.
pub(super) struct OtherMeasure<'t> {
    pub tokens: Vec<MeasureToken<'t>>,
    /// Such as "`buru` could be burʾu or bur₃".
    pub question: String,
    pub hint: String,
}

pub(super) fn rivals<'t>(tokens: &[MeasureToken<'t>], system: &'t System) -> Vec<OtherMeasure<'t>> {
    let mut rivals = Vec::new();
    for scale in &system.scales {
        for at in 0..tokens.len() {
            rivals.extend(other_unit(tokens, at, scale, system));
            rivals.extend(wedge_as_unit(tokens, at, scale, system));
            rivals.extend(part_of_shekel(tokens, at, scale, system));
            rivals.extend(abbreviation(tokens, at, scale, system));
        }
    }
    rivals
}

fn replaced<'t>(tokens: &[MeasureToken<'t>], at: usize, others: &[MeasureToken<'t>]) -> Vec<MeasureToken<'t>> {
    [&tokens[..at], others, &tokens[at + 1..]].concat()
}

/// `buru` is būru with no macron, or burʾu with no aleph.
fn other_unit<'t>(
    tokens: &[MeasureToken<'t>],
    at: usize,
    scale: &'t Scale,
    system: &System,
) -> Option<OtherMeasure<'t>> {
    let MeasureToken::Word(word) = tokens[at] else { return None };
    let names = system.names_for(word);
    let mut units = scale.units.iter().filter(|unit| names.contains(&unit.name));
    let (first, second) = (&units.next()?.name, &units.next()?.name);
    Some(OtherMeasure {
        tokens: replaced(tokens, at, &[MeasureToken::Word(second)]),
        question: format!("`{word}` could be {first} or {second}"),
        hint: format!("write `{first}` or `{second}`"),
    })
}

/// The closing unit and the two that are written as signs below it: gur, barig and ban₂.
fn grain_units(scale: &Scale) -> Option<[&Unit; 3]> {
    let closing = scale.units.iter().find(|unit| unit.is_closing)?;
    let mut signs = scale.units.iter().filter(|unit| unit.is_sign && unit.size < closing.size);
    Some([closing, signs.next()?, signs.next()?])
}

fn is_less_than_one_of(count: &Number, unit: &Unit, larger: &Unit) -> bool {
    count * &unit.size < larger.size
}

/// The upright wedge of `1(diš) 2(ban₂)` is also the sign for a barig.
fn wedge_as_unit<'t>(
    tokens: &[MeasureToken<'t>],
    at: usize,
    scale: &'t Scale,
    system: &System,
) -> Option<OtherMeasure<'t>> {
    let [MeasureToken::Signs { count, name }, MeasureToken::Signs { name: next, .. }, ..] = &tokens[at..] else {
        return None;
    };
    let [gur, barig, ban] = grain_units(scale)?;
    let is_common = system.names_for(name).contains(&system.counters.first()?.name);
    if !is_common || !system.names_for(next).contains(&ban.name) || !is_less_than_one_of(count, barig, gur) {
        return None;
    }
    let large = &system.counters.get(1)?.name;
    Some(OtherMeasure {
        tokens: replaced(tokens, at, &[MeasureToken::Signs { count: count.clone(), name: &barig.name }]),
        question: format!("`{count}({name})` could count {} or {}", gur.name, barig.name),
        hint: format!("write `{count}({large})` or `{count}({})`", barig.name),
    })
}

/// In `1 ma-na igi 4-gal₂ 5 še` the quarter may be of the mina, or of a shekel.
fn part_of_shekel<'t>(
    tokens: &[MeasureToken<'t>],
    at: usize,
    scale: &'t Scale,
    system: &System,
) -> Option<OtherMeasure<'t>> {
    let [
        MeasureToken::Word(word),
        MeasureToken::Igi(part),
        MeasureToken::Count { .. } | MeasureToken::Signs { .. },
        ..,
    ] = &tokens[at..]
    else {
        return None;
    };
    let (before, shekel) = (&scale.unit(system.names_for(word))?.name, &scale.parted_unit(part)?.name);
    Some(OtherMeasure {
        tokens: replaced(tokens, at + 1, &[MeasureToken::Igi(part.clone()), MeasureToken::Word(shekel)]),
        question: format!("this fraction could be of a {before} or of a {shekel}"),
        hint: "write its unit after it".into(),
    })
}

/// The three smallest units of a field: bur₃, eše₃ and iku.
fn field_units(scale: &Scale) -> Option<[&Unit; 3]> {
    let mut signs = scale.written_units().rev().filter(|unit| unit.is_sign);
    let [iku, eshe, bur] = [signs.next()?, signs.next()?, signs.next()?];
    Some([bur, eshe, iku])
}

/// Editions write `2.1.4 gur` for 2 gur, 1 barig and 4 ban₂, and `2.1.4 iku` likewise.
fn abbreviation<'t>(
    tokens: &[MeasureToken<'t>],
    at: usize,
    scale: &'t Scale,
    system: &System,
) -> Option<OtherMeasure<'t>> {
    let MeasureToken::Count { count, typed } = &tokens[at] else { return None };
    let [first, second, third] = typed.split(['.', ',', ';', ':']).collect::<Vec<&str>>()[..] else { return None };
    let [large, middle, small] = grain_units(scale).or(field_units(scale))?;
    let named = if large.is_closing { large } else { small };
    let is_named = |token: &MeasureToken<'_>| matches!(token, MeasureToken::Word(word) if system.names_for(word).contains(&named.name));
    let word = tokens.iter().position(is_named).filter(|&word| word > at)?;
    let number = |digits: &str| digits.parse::<u32>().ok().map(|value| Number::from(i64::from(value)));
    let counts = [number(first)?, number(second)?, number(third)?];
    let is_unpadded = second.len() == 1 && third.len() == 1;
    if !is_unpadded
        || !is_less_than_one_of(&counts[1], middle, large)
        || !is_less_than_one_of(&counts[2], small, middle)
    {
        return None;
    }
    let signs: Vec<MeasureToken<'t>> = counts
        .into_iter()
        .zip([large, middle, small])
        .map(|(count, unit)| MeasureToken::Signs { count, name: &unit.name })
        .collect();
    let (named, large, middle, small) = (&named.name, &large.name, &middle.name, &small.name);
    Some(OtherMeasure {
        tokens: replaced(&replaced(tokens, word, &[]), at, &signs),
        question: format!("`{typed}` could be one number, or {large}, {middle} and {small}"),
        hint: format!("write `{count} {named}`, or `{first} {large} {second} {middle} {third} {small}`"),
    })
}

/// Whether every sign of a measure also counts things, as those of `2(šarʾu) 3(šar₂)` do.
pub(super) fn may_be_count(tokens: &[MeasureToken<'_>], system: &System) -> bool {
    let counts = |name: &str| system.counters.iter().any(|counter| system.names_for(name).contains(&counter.name));
    tokens.iter().all(|token| matches!(token, MeasureToken::Signs { name, .. } if counts(name)))
}
