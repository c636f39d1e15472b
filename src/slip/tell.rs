//! A slip in words.

use super::kind::Kind;
use super::product::Telling;
use super::site::{Action, Neighbours, Offer, Origin, Outcome, Role, Site};
use super::{lookup, measures, product};
use crate::number::{Number, Phrase, phrase};
use crate::syntax::tree::{Side, Sides, Verb};

fn columns(sides: Sides) -> String {
    match sides {
        Sides::Both => "both columns".into(),
        Sides::Lone => "the number".into(),
        Sides::One(side) => format!("the {} column", side.word()),
    }
}

/// "Added to" or "halved": the words before the name of a column.
fn past(verb: Verb) -> String {
    before_columns(verb.past(), verb)
}

fn present(verb: Verb) -> String {
    before_columns(verb.present(), verb)
}

fn before_columns(words: &str, verb: Verb) -> String {
    match verb.preposition() {
        Some(preposition) if verb.has_operand_first() => format!("{words} {preposition}"),
        _ => words.to_owned(),
    }
}

fn did_to_columns(verb: Verb, sides: Sides, by: &Number) -> Phrase {
    let Some(preposition) = verb.preposition() else {
        return phrase![verb.past(), " ", columns(sides)];
    };
    if verb.has_operand_first() {
        phrase![verb.past(), " ", by, " ", preposition, " ", columns(sides)]
    } else {
        phrase![verb.past(), " ", columns(sides), " ", preposition, " ", by]
    }
}

fn did(action: &Action) -> Phrase {
    if let [Some(by), None] = &action.by {
        return did_to_columns(action.verb, action.sides(), by);
    }
    if let [Some(left), Some(right)] = &action.by
        && left == right
    {
        return did_to_columns(action.verb, Sides::Both, left);
    }
    let mut parts = Vec::new();
    for (side, by) in Side::BOTH.into_iter().zip(&action.by) {
        if let Some(by) = by {
            parts.push(did_to_columns(action.verb, Sides::One(side), by));
        }
    }
    Phrase::join(parts, " and ")
}

fn reckoning(origin: &Origin) -> Option<Phrase> {
    Some(match origin {
        Origin::Read => return None,
        Origin::Sum(a, b) => phrase![a, " + ", b],
        Origin::Difference(a, b) => phrase![a, " − ", b],
        Origin::Product(a, b) => phrase![a, " × ", b],
        Origin::Square(a) => phrase!["the square of ", a],
        Origin::Double(a) => phrase!["twice ", a],
        Origin::Half(a) => phrase!["half of ", a],
        Origin::Root(a) => phrase!["the root of ", a],
        Origin::Reciprocal(a) => phrase!["the reciprocal of ", a],
        Origin::Measured(derivation) => measures::reckoning(derivation),
    })
}

/// A wrong value as the operation that gave it, for the kinds that are one.
fn misworking(kind: Kind, value: &Number, origin: &Origin, wrong: &Number) -> Option<Phrase> {
    Some(match (kind, origin) {
        (Kind::WrongOperation, Origin::Difference(a, b)) => {
            phrase!["added ", b, " to ", a, " instead of subtracting it"]
        }
        (Kind::WrongOperation, Origin::Sum(a, b)) => {
            phrase!["took the difference of ", a, " and ", b, " instead of their sum"]
        }
        (Kind::WrongOperation, Origin::Half(a)) => phrase!["doubled ", a, " instead of halving it"],
        (Kind::WrongOperation, Origin::Double(a)) => phrase!["halved ", a, " instead of doubling it"],
        (Kind::StepSkipped, Origin::Half(a)) => phrase!["did not halve ", a],
        (Kind::StepSkipped, Origin::Double(a)) => phrase!["did not double ", a],
        (Kind::StepSkipped, Origin::Square(a)) => phrase!["did not square ", a],
        (Kind::StepSkipped, Origin::Root(a)) => phrase!["did not take the root of ", a],
        (Kind::WrongFactor, Origin::Square(a)) => {
            phrase!["worked ", &wrong.checked_div(a)?, " × ", a, " instead of ", a, " × ", a, " and got ", wrong]
        }
        (Kind::NeighbourRow, _) if !value.is_regular() => {
            let factor = wrong.checked_div(value)?.floating()?;
            phrase!["multiplied ", value, " by ", &factor, " for no reason"]
        }
        (Kind::ExtraOperation, _) => {
            let verb = verb_of_factor(&wrong.checked_div(value)?);
            phrase![past(verb), " ", value, " and went on with ", wrong]
        }
        _ => return None,
    })
}

/// The needless operation that made a value so many times as great.
fn verb_of_factor(factor: &Number) -> Verb {
    if Number::TWO.matches(factor) {
        Verb::Double
    } else if Number::HALF.matches(factor) {
        Verb::Halve
    } else {
        Verb::Square
    }
}

fn wrong_value(value: &Number, role: Role, origin: &Origin, side: Option<Side>, wrong: &Number) -> Phrase {
    match (role, reckoning(origin), side) {
        (Role::Multiplier, ..) => wrong_multiplier(value, origin, side, wrong),
        (Role::Rounds, ..) => phrase!["went round ", wrong, " times instead of ", value],
        (Role::Copied, None, _) => phrase!["copied ", &wrong.unscaled(), " instead of ", &value.unscaled()],
        (_, Some(reckoning), _) => phrase!["got ", wrong, " instead of ", value, " for ", reckoning],
        (_, None, None) => phrase!["used ", wrong, " instead of ", value],
        (_, None, Some(side)) => phrase!["used ", wrong, " instead of ", value, " in ", columns(Sides::One(side))],
    }
}

fn wrong_multiplier(value: &Number, origin: &Origin, side: Option<Side>, wrong: &Number) -> Phrase {
    let column = side.map_or(String::new(), |side| columns(Sides::One(side)) + " ");
    let meant = match origin {
        Origin::Reciprocal(number) if !value.is_whole() => phrase!["⁻", number],
        _ => value.into(),
    };
    phrase!["multiplied ", column, "by ", wrong, " instead of ", meant]
}

fn extra_steps(site: &Site, round: &[Action], times: u8) -> Phrase {
    let steps = Phrase::join(round.iter().map(did), " and ");
    if let Site::After(action) = site
        && round != std::slice::from_ref(action)
    {
        return steps.and(" for no reason");
    }
    steps.and(match times {
        1 => " once more",
        2 => " twice more",
        _ => " three more times",
    })
}

/// What the scribe did, to follow the words "The scribe".
pub(crate) fn tell(site: &Site, outcome: &Outcome) -> Phrase {
    words(site, outcome, None)
}

fn words(site: &Site, outcome: &Outcome, kind: Option<Kind>) -> Phrase {
    match (site, outcome) {
        (Site::Writing(places), Outcome::Value(wrong)) => phrase!["wrote ", places, " as ", wrong],
        (Site::Value { value, role, origin, side, .. }, Outcome::Value(wrong)) => {
            let as_operation = kind.and_then(|kind| misworking(kind, value, origin, wrong));
            as_operation.unwrap_or_else(|| wrong_value(value, *role, origin, *side, wrong))
        }
        (Site::Measure { value, role, origin }, Outcome::Measure(wrong)) => {
            let (right, wrong) = (value.printed(), wrong.printed());
            match reckoning(origin) {
                Some(reckoning) => phrase!["got ", wrong, " instead of ", right, " for ", reckoning],
                None if *role == Role::Copied => phrase!["wrote ", wrong, " instead of ", right],
                None => phrase!["used ", wrong, " instead of ", right],
            }
        }
        (Site::Step { verb, .. }, Outcome::Only(side)) => phrase![past(*verb), " only ", columns(Sides::One(*side))],
        (Site::Step { verb, sides }, Outcome::Verb(other)) => {
            let pronoun = if *sides == Sides::Both { " them" } else { " it" };
            phrase![past(*other), " ", columns(*sides), " where the procedure is to ", present(*verb), pronoun]
        }
        (Site::Step { verb, sides }, _) => phrase!["did not ", present(*verb), " ", columns(*sides)],
        (Site::Call(name), _) => phrase!["left out “", name, "”"],
        (_, Outcome::More { round, times }) => extra_steps(site, round, *times),
        _ => phrase!["slipped"],
    }
}

/// That the scribe got a wrong result for some arithmetic, to follow the words "The scribe".
pub(crate) fn tell_wrong_result(value: &Number, origin: &Origin, wrong: &Number) -> Phrase {
    wrong_value(value, Role::Result, origin, None, wrong)
}

/// All that is said of an offer. Some offers draw on other rows, and their words name what they drew.
pub(crate) fn tell_offer(site: &Site, offer: &Offer, neighbours: &Neighbours) -> Telling {
    if let (Site::Value { value, role, origin, .. }, Outcome::Value(wrong)) = (site, &offer.outcome) {
        if let Some(told) = lookup::tell(offer.kind, value, origin, neighbours, wrong) {
            return told.into();
        }
        let opening = tell_wrong_result(value, origin, wrong);
        if let Some(told) = product::tell(offer.kind, (value, *role, origin), wrong, opening) {
            return told;
        }
    }
    let told = words(site, &offer.outcome, Some(offer.kind));
    match measures::manner(site, offer) {
        Some(manner) => phrase![told, ", ", manner].into(),
        None => told.into(),
    }
}
