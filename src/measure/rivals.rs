//! The spellings of a measure that can be read in a second way. A script may not use them, and on clay each way counts.

use super::system::{Scale, System, Unit};
use super::tokens::Token;
use crate::number::Number;

/// Another way to read a measure's tokens.
pub(super) struct Rival<'t> {
    pub tokens: Vec<Token<'t>>,
    /// Such as "`buru` could be burʾu or bur₃".
    pub question: String,
    pub hint: String,
}

pub(super) fn rivals<'t>(tokens: &[Token<'t>], system: &'t System) -> Vec<Rival<'t>> {
    let mut rivals = Vec::new();
    for scale in &system.scales {
        for at in 0..tokens.len() {
            rivals.extend(other_unit(tokens, at, scale, system));
            rivals.extend(wedge_as_unit(tokens, at, scale, system));
            rivals.extend(abbreviation(tokens, at, scale, system));
        }
    }
    rivals
}

fn replaced<'t>(tokens: &[Token<'t>], at: usize, others: &[Token<'t>]) -> Vec<Token<'t>> {
    [&tokens[..at], others, &tokens[at + 1..]].concat()
}

/// `buru` is būru with no macron, or burʾu with no aleph.
fn other_unit<'t>(tokens: &[Token<'t>], at: usize, scale: &'t Scale, system: &System) -> Option<Rival<'t>> {
    let Token::Word(word) = tokens[at] else { return None };
    let names = system.names_for(word);
    let mut units = scale.units.iter().filter(|unit| names.contains(&unit.name));
    let (first, second) = (&units.next()?.name, &units.next()?.name);
    Some(Rival {
        tokens: replaced(tokens, at, &[Token::Word(second)]),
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
fn wedge_as_unit<'t>(tokens: &[Token<'t>], at: usize, scale: &'t Scale, system: &System) -> Option<Rival<'t>> {
    let [Token::Signs { count, name }, Token::Signs { name: next, .. }, ..] = &tokens[at..] else { return None };
    let [gur, barig, ban] = grain_units(scale)?;
    let is_common = system.names_for(name).contains(&system.counters.first()?.name);
    if !is_common || !system.names_for(next).contains(&ban.name) || !is_less_than_one_of(count, barig, gur) {
        return None;
    }
    let large = &system.counters.get(1)?.name;
    Some(Rival {
        tokens: replaced(tokens, at, &[Token::Signs { count: count.clone(), name: &barig.name }]),
        question: format!("`{count}({name})` could count {} or {}", gur.name, barig.name),
        hint: format!("write `{count}({large})` or `{count}({})`", barig.name),
    })
}

/// Editions write `2.1.4 gur` for 2 gur, 1 barig and 4 ban₂.
fn abbreviation<'t>(tokens: &[Token<'t>], at: usize, scale: &'t Scale, system: &System) -> Option<Rival<'t>> {
    let Token::Count { count, typed } = &tokens[at] else { return None };
    let [first, second, third] = typed.split(['.', ',', ';', ':']).collect::<Vec<&str>>()[..] else { return None };
    let [gur, barig, ban] = grain_units(scale)?;
    let is_of_gur = tokens[at..]
        .iter()
        .any(|token| matches!(token, Token::Word(word) if system.names_for(word).contains(&gur.name)));
    if !is_of_gur || second.len() > 1 || third.len() > 1 {
        return None;
    }
    let [gurs, barigs, bans] =
        [first, second, third].map(|digits| digits.parse::<u32>().ok().map(i64::from).map(Number::from));
    let (gurs, barigs, bans) = (gurs?, barigs?, bans?);
    if !is_less_than_one_of(&barigs, barig, gur) || !is_less_than_one_of(&bans, ban, barig) {
        return None;
    }
    let parts = [
        Token::Count { count: gurs, typed: first },
        Token::Signs { count: barigs, name: &barig.name },
        Token::Signs { count: bans, name: &ban.name },
    ];
    let (gur, barig, ban) = (&gur.name, &barig.name, &ban.name);
    Some(Rival {
        tokens: replaced(tokens, at, &parts),
        question: format!("`{typed}` could be one number, or {gur}, {barig} and {ban}"),
        hint: format!("write `{count} {gur}`, or `{first} {gur} {second} {barig} {third} {ban}`"),
    })
}

/// Whether every sign of a measure also counts things, as those of `2(šarʾu) 3(šar₂)` do.
pub(super) fn may_be_count(tokens: &[Token<'_>], system: &System) -> bool {
    let counts = |name: &str| system.counters.iter().any(|counter| system.names_for(name).contains(&counter.name));
    tokens.iter().all(|token| matches!(token, Token::Signs { name, .. } if counts(name)))
}
