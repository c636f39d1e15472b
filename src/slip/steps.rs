//! Slips in following a procedure: a step is left out, changed or added.

use super::kind::Kind;
use super::site::{Action, Offer, Outcome, Site};
use crate::number::Number;
use crate::syntax::tree::{Side, Sides, Verb};

/// The most rounds by which a loop overshoots.
const MOST_EXTRA_ROUNDS: u8 = 3;

const CHOICES_OF_SIDES: [Sides; 3] = [Sides::Both, Sides::One(Side::Left), Sides::One(Side::Right)];

pub(super) fn skipped(site: &Site, offer: &mut impl FnMut(Kind, Outcome)) {
    if matches!(site, Site::Step { .. } | Site::Call(_)) {
        offer(Kind::StepSkipped, Outcome::Skip);
    }
}

pub(super) fn one_side_only(site: &Site, offer: &mut impl FnMut(Kind, Outcome)) {
    let Site::Step { verb, sides: Sides::Both } = site else { return };
    if *verb != Verb::Swap {
        for side in Side::BOTH {
            offer(Kind::OneSideOnly, Outcome::Only(side));
        }
    }
}

/// On one column this is a slip in the step's result, which may follow another in its operand.
pub(super) fn opposite_step(site: &Site, offer: &mut impl FnMut(Kind, Outcome)) {
    let Site::Step { verb, sides: Sides::Both } = site else { return };
    let opposite = match verb {
        Verb::Add => Verb::Subtract,
        Verb::Subtract => Verb::Add,
        Verb::Halve => Verb::Double,
        Verb::Double => Verb::Halve,
        _ => return,
    };
    offer(Kind::WrongOperation, Outcome::Verb(opposite));
}

pub(super) fn repeated(site: &Site, offer: &mut impl FnMut(Kind, Outcome)) {
    if let Site::After(action) = site {
        offer(Kind::StepRepeated, Outcome::More { round: vec![action.clone()], times: 1 });
    }
}

pub(super) fn extra_step(site: &Site, offer: &mut impl FnMut(Kind, Outcome)) {
    let Site::After(action) = site else { return };
    if action.sides() == Sides::Both {
        for verb in [Verb::Double, Verb::Halve, Verb::Square] {
            offer(Kind::ExtraOperation, Outcome::More { round: vec![Action::plain(verb, Sides::Both)], times: 1 });
        }
    }
}

/// A loop's last round is done again, on both columns or on one.
pub(super) fn overshoot(site: &Site, offer: &mut impl FnMut(Kind, Outcome)) {
    let Site::LoopEnd(last_round) = site else { return };
    let swaps = last_round.iter().any(|action| action.verb == Verb::Swap);
    for sides in CHOICES_OF_SIDES {
        let mut round: Vec<Action> = last_round.iter().map(|action| action.on(sides)).collect();
        round.retain(|action| action.by != [None, None]);
        // One column cannot swap alone, and a round that reached only this one has been offered already.
        if round.is_empty() || (sides != Sides::Both && (swaps || round == *last_round)) {
            continue;
        }
        for times in 1..=MOST_EXTRA_ROUNDS {
            offer(Kind::Overshoot, Outcome::More { round: round.clone(), times });
        }
    }
}

/// The wrong counts of a `repeat`. A round too many costs what it does at the end of any other loop.
pub(super) fn miscounted_rounds(rounds: &Number) -> Vec<Offer> {
    let miscount = |kind: Kind, outcomes: usize, more: i64| Offer {
        kind,
        cost: kind.cost(outcomes),
        outcome: Outcome::Value(rounds + &Number::from(more)),
    };
    let overshoots = usize::from(MOST_EXTRA_ROUNDS) * CHOICES_OF_SIDES.len();
    let mut offers = Vec::new();
    for more in 1..=MOST_EXTRA_ROUNDS {
        offers.push(miscount(Kind::Overshoot, overshoots, i64::from(more)));
    }
    offers.push(miscount(Kind::StepSkipped, 1, -1));
    offers
}
