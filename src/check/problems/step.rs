//! One step of a problem, as the solver leaves it.

use std::ops::Range;

use super::formula::Formula;
use crate::number::Number;

#[derive(Clone, Debug)]
pub(super) struct Step {
    /// Its words.
    pub tokens: Range<usize>,
    pub verb: usize,
    pub result: Option<usize>,
    /// With the operands that it should have.
    pub formula: Option<Formula>,
    pub standing: Standing,
    /// Whether the words leave no doubt of its operands and its result.
    pub is_plain: bool,
    /// The earlier step whose wrong result it goes on from, and what it would give without that error.
    pub carried: Option<(usize, Number)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Standing {
    Agrees,
    /// It agrees, but for an empty place that the scribe did not mark.
    AgreesWithoutZero,
    Unstated,
    /// A number of it is lost, and would be this. It is an operand, or else the result.
    Lost {
        number: Number,
        is_operand: bool,
    },
    Wrong(Fault),
    Unread(&'static str),
}

/// The one number that makes a step false.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Fault {
    pub token: usize,
    pub written: Number,
    pub right: Number,
    pub evidence: Evidence,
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

impl Step {
    pub fn agrees(&self) -> bool {
        matches!(self.standing, Standing::Agrees | Standing::AgreesWithoutZero)
    }

    pub fn fault(&self) -> Option<&Fault> {
        if let Standing::Wrong(fault) = &self.standing { Some(fault) } else { None }
    }

    /// The token by whose line it is known.
    pub fn place(&self) -> usize {
        self.fault().map(|fault| fault.token).or(self.result).unwrap_or(self.verb)
    }
}

fn wedges_apart(a: u8, b: u8) -> u8 {
    (a / 10).abs_diff(b / 10) + (a % 10).abs_diff(b % 10)
}

/// Whether one small slip turns one number into the other: a place changed, lost, gained, swapped or merged. A number
/// of one place must be within two wedges, or have tens for units.
pub(super) fn are_alike(a: &Number, b: &Number) -> bool {
    let (Some(a), Some(b)) = (a.places(), b.places()) else { return false };
    let (long, short) = if a.len() >= b.len() { (&a[..], &b[..]) } else { (&b[..], &a[..]) };
    let head = long.iter().zip(short).take_while(|(x, y)| x == y).count();
    let tail = long[head..].iter().rev().zip(short[head..].iter().rev()).take_while(|(x, y)| x == y).count();
    match (&long[head..long.len() - tail], &short[head..short.len() - tail]) {
        (&[x], &[y]) if long.len() == 1 => wedges_apart(x, y) <= 2 || x.max(y) / 10 == x.min(y) && x.max(y) % 10 == 0,
        ([_], [_]) => true,
        ([_], []) => long.len() > 2,
        (&[x, y], &[sum]) => x + y == sum,
        (&[x, y], &[p, q]) => (x == q && y == p) || long.len() > 2 && wedges_apart(x, p) + wedges_apart(y, q) <= 2,
        _ => false,
    }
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
