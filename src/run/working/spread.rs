//! Says how a slip in one column of a working came to spoil the other.

use num_integer::Integer;

use crate::number::{Number, Phrase, phrase};
use crate::report::{Label, Line, Working};
use crate::syntax::tree::{Side, Verb};

/// A sentence, if one column went wrong only because the other had.
pub(crate) fn spread(meant: &Working, done: &Working) -> Option<Phrase> {
    Side::BOTH.into_iter().find_map(|side| spread_to(side, meant, done))
}

fn other(side: Side) -> Side {
    Side::BOTH[1 - side as usize]
}

/// The lines at which a step is done to a column, and those at which a working ends.
fn turns(working: &Working, side: Side) -> impl Iterator<Item = &Line> {
    working.lines.iter().filter(move |line| line.labels[side as usize].is_some() || line.labels == [None, None])
}

/// The number by which a step works.
fn operand(label: &Label) -> Option<Number> {
    let number = label.operand.as_ref()?;
    if label.reciprocal { number.reciprocal() } else { Some(number.clone()) }
}

fn step(line: &Line, side: Side) -> Option<(Verb, Option<Number>)> {
    line.labels[side as usize].as_ref().map(|label| (label.verb, operand(label)))
}

fn spread_to(spoilt: Side, meant: &Working, done: &Working) -> Option<Phrase> {
    let source = other(spoilt);
    let (meant, done) =
        turns(meant, spoilt).zip(turns(done, spoilt)).find(|(a, b)| step(a, spoilt) != step(b, spoilt))?;
    let value = |line: &'_ Line, side: Side| line.values[side as usize].clone();
    let (right, wrong, sound) = (value(meant, source)?, value(done, source)?, value(done, spoilt)?);
    if right.matches(&wrong) || !value(meant, spoilt)?.matches(&sound) {
        return None;
    }
    let takes_other = |line: &Line| step(line, spoilt).is_some_and(|(_, by)| by == value(line, source));
    if takes_other(meant) && takes_other(done) {
        let used = match step(done, spoilt)?.0 {
            Verb::Add => "added to",
            Verb::Subtract => "subtracted from",
            Verb::Multiply => "used to multiply",
            Verb::Divide => "used to divide",
            _ => "used on",
        };
        let (held, then) =
            (format!("The {} column held ", source.word()), format!(", and that was {used} the {}.", spoilt.word()));
        return Some(phrase![held, &wrong, " in place of ", &right, then]);
    }
    let lead = format!("The slip in the {} column reached the {} ", source.word(), spoilt.word());
    let (as_meant, as_done) = (cleared_factor(meant)?, cleared_factor(done)?);
    let pair = phrase![lead, "through the factor that they share: ", &wrong, " and ", &sound];
    let factor = |factor: u8| Phrase::from(&Number::from(i64::from(factor)));
    Some(match (as_meant, as_done) {
        (1, 1) => return None,
        (1, _) => {
            phrase![pair, " still share ", factor(as_done), ", so the clearing went on where it should have stopped."]
        }
        (_, 1) => phrase![pair, " share none, so the clearing stopped with ", factor(as_meant), " still to come out."],
        _ => phrase![pair, " share ", factor(as_done), ", which was cleared in place of ", factor(as_meant), "."],
    })
}

/// The factor that the last places of a line share, if its step is to clear just that. A last line has none, or 1.
fn cleared_factor(line: &Line) -> Option<u8> {
    let mut shared = 60;
    for value in &line.values {
        shared = value.as_ref()?.places()?.last()?.gcd(&shared);
    }
    let clears = |side: Side| match step(line, side) {
        Some((Verb::Multiply, Some(by))) => {
            shared > 1 && (&by * &Number::from(i64::from(shared))).matches(&Number::ONE)
        }
        _ => shared == 1,
    };
    if Side::BOTH.into_iter().all(clears) { Some(shared) } else { None }
}
