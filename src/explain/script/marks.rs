//! Finds an instruction's slips by where they were made, and writes the marks that state them.

use crate::explain::search::replay::Planned;
use crate::machine::{Location, PassedSite};
use crate::number::{Notation, spell_places};
use crate::slip::{Kind, Offer, Outcome};
use crate::syntax::spelling::number;

/// The slips of one instruction.
pub(super) type Slips<'e> = [(&'e Planned, PassedSite)];

/// A slip in an expression.
pub(super) struct Mark<'m> {
    /// The addresses of the calls that lead to its node, and last the node's own.
    pub path: &'m [usize],
    /// The wrong value, as a script writes it.
    pub done: String,
    pub kind: Kind,
}

pub(super) fn expression_marks<'e>(slips: &'e Slips<'_>) -> Vec<Mark<'e>> {
    let mut marks = Vec::new();
    for (slip, passed) in slips {
        let Location::Node(path) = &passed.location else { continue };
        let done = match &slip.offer.outcome {
            Outcome::Value(done) => number(done),
            Outcome::Measure(done) => done.literal(),
            _ => continue,
        };
        marks.push(Mark { path, done, kind: slip.offer.kind });
    }
    marks
}

/// The marks in the body of the function that is called at this address.
pub(super) fn marks_in_call<'m>(marks: &[Mark<'m>], address: usize) -> Vec<Mark<'m>> {
    let mut inner = Vec::new();
    for mark in marks {
        if mark.path.len() > 1 && mark.path[0] == address {
            inner.push(Mark { path: &mark.path[1..], done: mark.done.clone(), kind: mark.kind });
        }
    }
    inner
}

pub(super) fn slip_at<'e>(slips: &'e Slips<'_>, location: &Location) -> Option<&'e Offer> {
    let (slip, _) = slips.iter().find(|(_, passed)| passed.location == *location)?;
    Some(&slip.offer)
}

pub(super) fn marked(done: &str, meant: &str, kind: Kind) -> String {
    format!("({done} instead of {meant} as {})", kind.name())
}

/// `misreading A as B`, with just enough places around the change to say where it is.
pub(super) fn misreading(before: &[u8], after: &[u8], kind: Kind) -> String {
    let mut head = before.iter().zip(after).take_while(|(a, b)| a == b).count();
    let mut tail = before[head..].iter().rev().zip(after[head..].iter().rev()).take_while(|(a, b)| a == b).count();
    while head + tail > 0 && !occurs_once(&before[head..before.len() - tail], before) {
        if head > 0 {
            head -= 1;
        } else {
            tail -= 1;
        }
    }
    let from = places_text(&before[head..before.len() - tail]);
    let to = places_text(&after[head..after.len() - tail]);
    format!(" misreading {from} as {to} as {}", kind.name())
}

fn occurs_once(part: &[u8], places: &[u8]) -> bool {
    !part.is_empty() && places.windows(part.len()).filter(|window| *window == part).count() == 1
}

fn places_text(places: &[u8]) -> String {
    if places.is_empty() { "nothing".into() } else { spell_places(places, Notation::Spaces) }
}
