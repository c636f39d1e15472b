//! Which slips each site admits.

use std::sync::LazyLock;

use super::arithmetic::miscalculations;
use super::writing::LONGEST;
use super::{Action, Cost, Kind, Neighbours, Offer, Origin, Outcome, Role, Site, Wanted, miswritings};
use crate::number::{Number, regulars};
use crate::syntax::tree::{Side, Sides, Verb};

/// A rough tablet is gone, so a miswriting there is one guess further from the evidence.
const UNSEEN: Cost = Cost::bits(1);

/// A neighbour's intermediate value is less at hand than what that row was given.
const WORKED: Cost = Cost::bits(2);

/// Both columns of the standard reciprocal table, in floating form.
static STANDARD_TABLE: LazyLock<Vec<Number>> = LazyLock::new(|| {
    let mut heads = regulars(&Number::TWO, &Number::from(60));
    heads.extend([64, 81].map(Number::from));
    let mut all: Vec<Number> =
        heads.iter().flat_map(|n| [Some(n.clone()), n.reciprocal()]).flatten().map(|n| n.unscaled()).collect();
    all.sort();
    all.dedup();
    all
});

const EVERY_WAY: [Sides; 3] = [Sides::Both, Sides::One(Side::Left), Sides::One(Side::Right)];

/// Every slip that can happen here. `wide` admits the kinds with very many outcomes.
pub(crate) fn offers(site: &Site, neighbours: &Neighbours, wide: bool) -> Vec<Offer> {
    let mut found: Vec<(Kind, Outcome)> = Vec::new();
    match site {
        Site::Value { value, role: Role::Rounds, .. } => {
            let rounds = |(kind, outcomes, more): (Kind, usize, i64)| Offer {
                kind,
                cost: kind.cost(outcomes),
                outcome: Outcome::Value(value + &more.into()),
            };
            return (1..=3)
                .map(|more| (Kind::Overshoot, 3 * EVERY_WAY.len(), more))
                .chain([(Kind::StepSkipped, 1, -1)])
                .map(rounds)
                .collect();
        }
        Site::Value { value, role, origin, others, .. } => {
            return value_offers(value, *role, origin, others, neighbours, wide);
        }
        Site::Writing(places) => return writing_offers(&Number::from_places(places), Cost::NONE, true),
        Site::Call(_) => found.push((Kind::StepSkipped, Outcome::Skip)),
        Site::Step { verb, sides } => {
            found.push((Kind::StepSkipped, Outcome::Skip));
            if *sides == Sides::Both && *verb != Verb::Swap {
                found.extend(Side::BOTH.map(|side| (Kind::OneSideOnly, Outcome::Only(side))));
                // On one column this is a slip in the step's result, which may follow another in its operand.
                found.extend(opposite(*verb).map(|verb| (Kind::WrongOperation, Outcome::Verb(verb))));
            }
        }
        Site::After(action) => {
            found.push((Kind::StepRepeated, Outcome::More { round: vec![action.clone()], times: 1 }));
            let extra = |verb: Verb| {
                (Kind::ExtraOperation, Outcome::More { round: vec![Action::plain(verb, Sides::Both)], times: 1 })
            };
            found.extend(
                [Verb::Double, Verb::Halve, Verb::Square]
                    .map(extra)
                    .into_iter()
                    .filter(|_| action.sides() == Sides::Both),
            );
        }
        Site::LoopEnd(last) => {
            for sides in EVERY_WAY {
                let round: Vec<Action> =
                    last.iter().map(|action| action.on(sides)).filter(|action| action.by != [None, None]).collect();
                let swaps = sides != Sides::Both && last.iter().any(|action| action.verb == Verb::Swap);
                if !round.is_empty() && !swaps && (sides == Sides::Both || round != *last) {
                    found.extend((1..=3).map(|times| (Kind::Overshoot, Outcome::More { round: round.clone(), times })));
                }
            }
        }
    }
    priced(found, Cost::NONE)
}

fn opposite(verb: Verb) -> Option<Verb> {
    match verb {
        Verb::Add => Some(Verb::Subtract),
        Verb::Subtract => Some(Verb::Add),
        Verb::Halve => Some(Verb::Double),
        Verb::Double => Some(Verb::Halve),
        _ => None,
    }
}

/// Each slip costs more, the more outcomes its kind has here.
fn priced(mut found: Vec<(Kind, Outcome)>, further: Cost) -> Vec<Offer> {
    let mut seen = rustc_hash::FxHashSet::with_capacity_and_hasher(found.len(), rustc_hash::FxBuildHasher);
    found.retain(|slip| seen.insert(slip.clone()));
    let mut outcomes = [0; Kind::ALL.len()];
    found.iter().for_each(|(kind, _)| outcomes[*kind as usize] += 1);
    let mut costs = [None; Kind::ALL.len()];
    let mut cost =
        |kind: Kind| *costs[kind as usize].get_or_insert_with(|| kind.cost(outcomes[kind as usize]) + further);
    found.into_iter().map(|(kind, outcome)| Offer { kind, cost: cost(kind), outcome }).collect()
}

/// The miswritings of a value. A whole number keeps its last place where it was, and a fraction its first.
pub(crate) fn writing_offers(value: &Number, further: Cost, wide: bool) -> Vec<Offer> {
    let mut offers = Vec::with_capacity(64);
    if let Some(places) =
        (value.sign() > 0 && value.unscaled().size() <= LONGEST as u64 + 1).then(|| value.places()).flatten()
    {
        miswritings(&places, Wanted { wide, ..Wanted::ALL }, |kind, cost, wrong| {
            let longer = if value.is_whole() { 0 } else { wrong.len() as i64 - places.len() as i64 };
            let outcome = Outcome::Value(Number::from_places(wrong).shifted(value.last_position() - longer));
            offers.push(Offer { kind, cost: cost + further, outcome });
        });
    }
    offers
}

fn value_offers(
    value: &Number,
    role: Role,
    origin: &Origin,
    others: &[Number],
    neighbours: &Neighbours,
    wide: bool,
) -> Vec<Offer> {
    let mut found = Vec::with_capacity(96);
    let floating = value.unscaled();
    let admits = |kind: Kind, wrong: &Number| {
        wrong.sign() > 0 && (wrong.unscaled() != floating || (kind == Kind::PlaceMisaligned && role == Role::Term))
    };
    let mut offer =
        |kind: Kind, wrong: Number| found.extend(admits(kind, &wrong).then_some((kind, Outcome::Value(wrong))));
    if value.size() <= LONGEST as u64 {
        miscalculations(value, origin, &mut offer);
        truncations(value, role, &mut offer);
    }
    misworkings(origin, role, &mut offer);
    let multiplies = matches!(role, Role::Multiplier | Role::Factor);
    if multiplies {
        // The working goes on in floating numbers, so a multiplier that was whole stays whole.
        let scaled = |wrong: &Number| if value.is_whole() { wrong.unscaled() } else { wrong.clone() };
        if !matches!(origin, Origin::Reciprocal(_)) {
            value.reciprocal().into_iter().for_each(|wrong| offer(Kind::ReciprocalConfused, scaled(&wrong)));
        }
        if role == Role::Multiplier || STANDARD_TABLE.contains(&value.unscaled()) {
            STANDARD_TABLE.iter().for_each(|wrong| offer(Kind::WrongMultiplier, wrong.clone()));
        }
    } else {
        [&Number::TWO, &Number::HALF, value].into_iter().for_each(|factor| offer(Kind::ExtraOperation, value * factor));
    }
    if role == Role::Term {
        [-1, 1].into_iter().for_each(|places| offer(Kind::PlaceMisaligned, value.shifted(places)));
    }
    others.iter().for_each(|other| offer(Kind::WrongValueCopied, other.unscaled()));

    // A neighbour's value stands in for one that is read or copied, or is a further factor of a line.
    let is_line = matches!(role, Role::Operand | Role::Result | Role::Copied);
    for given in &neighbours.given {
        if role != Role::Result {
            offer(Kind::NeighbourRow, given.clone());
        }
        if is_line {
            offer(Kind::NeighbourRow, value * given);
        }
    }
    let worked =
        neighbours.worked.iter().filter(|wrong| is_line && role != Role::Result && admits(Kind::NeighbourRow, wrong));
    let mut offers = priced(found, Cost::NONE);
    offers.extend(priced(worked.map(|wrong| (Kind::NeighbourRow, Outcome::Value(wrong.clone()))).collect(), WORKED));
    // What is copied is miswritten at a site of its own, where one slip may follow another.
    if role != Role::Copied {
        offers.extend(writing_offers(value, UNSEEN, wide));
    }
    offers
}

/// The loss of a line's very last place is `place-dropped`.
fn truncations(value: &Number, role: Role, offer: &mut impl FnMut(Kind, Number)) {
    let least = if matches!(role, Role::Result | Role::Copied) { 2 } else { 1 };
    for lost in least..value.places().map_or(0, |places| places.len() as i64) {
        let position = value.last_position() + lost;
        offer(Kind::OperandTruncated, value.shifted(-position).floor().shifted(position));
    }
}

/// The wrong operation, or none. A whole step that is left out is a slip at the step's own site.
fn misworkings(origin: &Origin, role: Role, offer: &mut impl FnMut(Kind, Number)) {
    match origin {
        Origin::Sum(a, b) => offer(Kind::WrongOperation, (a - b).abs()),
        Origin::Difference(a, b) => offer(Kind::WrongOperation, a + b),
        Origin::Half(a) => offer(Kind::WrongOperation, a * &Number::TWO),
        Origin::Double(a) => offer(Kind::WrongOperation, a * &Number::HALF),
        Origin::Reciprocal(a) => offer(Kind::ReciprocalConfused, a.clone()),
        _ => {}
    }
    match origin {
        _ if role == Role::Result => {}
        Origin::Sum(a, b) => [a, b].into_iter().for_each(|term| offer(Kind::TermLost, term.clone())),
        Origin::Product(a, b) => [a, b].into_iter().for_each(|factor| offer(Kind::StepSkipped, factor.clone())),
        Origin::Difference(a, _) | Origin::Half(a) | Origin::Double(a) | Origin::Square(a) | Origin::Root(a) => {
            offer(Kind::StepSkipped, a.clone());
        }
        _ => {}
    }
}
