//! One step of a problem, as the solver leaves it.

use std::ops::Range;

use super::formula::Calculation;
use crate::number::Number;
use crate::slip::wedges_between;

#[derive(Clone, Debug)]
pub(super) struct ReadStep {
    /// Its words.
    pub tokens: Range<usize>,
    pub verb: usize,
    pub result: Option<usize>,
    /// With the operands that it should have.
    pub formula: Option<Calculation>,
    pub standing: StepGrade,
    /// Whether the words leave no doubt of its operands and its result.
    pub is_plain: bool,
    pub parts: Parts,
    /// The number after its verb, where that was taken for the next step's operand and not for its result.
    pub passed_over: Option<usize>,
    /// The earlier step whose wrong result it goes on from, and what it would be without that error.
    pub carried: Option<(usize, Calculation)>,
}

/// The numbers and the number-changing words of a clause, by their tokens.
#[derive(Clone, Debug, Default)]
pub(super) struct Parts {
    pub used: Vec<usize>,
    pub left_over: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum StepGrade {
    Agrees,
    /// It agrees, but for an empty place that the scribe did not mark.
    AgreesWithoutZero,
    Unstated,
    /// A number of it is lost, and would be this. It is an operand, or else the result.
    Lost {
        number: Number,
        is_operand: bool,
    },
    Wrong(Culprit),
    Unread(&'static str),
    /// Something in its clause has no part in any reading that we have of it.
    LeftOver,
}

/// The one number that makes a step false.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Culprit {
    pub token: usize,
    pub written: Number,
    pub right: Number,
    pub evidence: Evidence,
    /// Where a result is blamed: an operand that nothing vouches for, and a like number in its place that gives the result.
    pub rival: Option<RivalOperand>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct RivalOperand {
    pub token: usize,
    pub right: Number,
}

impl Culprit {
    pub fn new(token: usize, written: &Number, right: &Number, evidence: Evidence) -> Culprit {
        Culprit { token, written: written.clone(), right: right.clone(), evidence, rival: None }
    }
}

/// What else in the problem bears on a wrong number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Evidence {
    None,
    /// The clay is right, and the editor has changed it.
    EditorAlone,
    /// The step's result is that of the right operand, which stands earlier in the problem.
    StandsEarlier,
    /// The step's result is that of the right operand, which stands nowhere.
    OnlyResult,
    /// A later step goes on from the right number.
    RightIsUsed,
    /// A later step goes on from the wrong one.
    WrongIsUsed,
}

impl ReadStep {
    /// A step of which only the words and the arithmetic are known so far.
    pub fn new(tokens: Range<usize>, verb: usize, formula: Option<Calculation>, standing: StepGrade) -> ReadStep {
        let parts = Parts::default();
        ReadStep {
            tokens,
            verb,
            result: None,
            formula,
            standing,
            is_plain: false,
            parts,
            passed_over: None,
            carried: None,
        }
    }

    pub fn agrees(&self) -> bool {
        matches!(self.standing, StepGrade::Agrees | StepGrade::AgreesWithoutZero)
    }

    pub fn fault(&self) -> Option<&Culprit> {
        if let StepGrade::Wrong(fault) = &self.standing { Some(fault) } else { None }
    }

    /// The token by whose line it is known.
    pub fn place(&self) -> usize {
        self.fault().map(|fault| fault.token).or(self.result).unwrap_or(self.verb)
    }
}

/// Whether one small slip turns one number into the other: a place changed, lost, gained, swapped or merged. A number
/// of one place must be within two wedges, or have tens for units.
pub(super) fn are_alike(a: &Number, b: &Number) -> bool {
    let (Some(a), Some(b)) = (a.places(), b.places()) else { return false };
    let (long, short) = if a.len() >= b.len() { (&a[..], &b[..]) } else { (&b[..], &a[..]) };
    let head = long.iter().zip(short).take_while(|(x, y)| x == y).count();
    let tail = long[head..].iter().rev().zip(short[head..].iter().rev()).take_while(|(x, y)| x == y).count();
    match (&long[head..long.len() - tail], &short[head..short.len() - tail]) {
        (&[x], &[y]) if long.len() == 1 => wedges_between(x, y) <= 2 || x.max(y) / 10 == x.min(y) && x.max(y) % 10 == 0,
        ([_], [_]) => true,
        (&[lost], []) => long.len() > 2 || (lost == 1 && head == 0),
        (&[x, y], &[sum]) => x + y == sum,
        (&[x, y], &[p, q]) => (x == q && y == p) || long.len() > 2 && wedges_between(x, p) + wedges_between(y, q) <= 2,
        _ => false,
    }
}

/// How many places must be changed, added or left out to make one number of the other.
pub(super) fn places_apart(a: &Number, b: &Number) -> usize {
    let [a, b] = [a, b].map(|number| number.places().unwrap_or_default().to_vec());
    strsim::generic_levenshtein(&a, &b)
}

/// Whether two floating numbers differ by less than one part in thirty.
pub(super) fn is_approximation(a: &Number, b: &Number) -> bool {
    let level = b.shifted(a.length() as i64 - b.length() as i64);
    (-1..=1).any(|places| &(&level.shifted(places) - a).abs() * &Number::from(30) < *a)
}

/// Whether a number begins with another, and so may be that and the next with no space between them.
pub(super) fn runs_on(written: &Number, right: &Number) -> bool {
    written
        .places()
        .zip(right.places())
        .is_some_and(|(written, right)| written.len() > right.len() && written.starts_with(&right))
}

/// Whether the first is the second without its empty places.
pub(super) fn lacks_zero(written: &Number, right: &Number) -> bool {
    let (Some(written), Some(right)) = (written.places(), right.places()) else { return false };
    right.contains(&0) && right.iter().filter(|&&place| place > 0).eq(written.iter())
}
