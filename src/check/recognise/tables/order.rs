//! What the order of a table says that a line's argument should be.

use crate::number::Number;

/// Lines further away than this say nothing of a line's argument.
const REACH: usize = 4;

/// How well an argument suits its place in a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Suits {
    /// It is what comes next.
    Expected,
    /// It lies between its neighbours, or a little beyond the only one.
    Between,
    Elsewhere,
    /// A neighbouring line has it already.
    Repeated,
}

/// What the lines round one line say of its argument.
#[derive(Default)]
pub(super) struct Surroundings {
    /// A value that several neighbours suggest is here several times.
    pub expected: Vec<Number>,
    before: Option<Number>,
    after: Option<Number>,
}

/// `number` under the power of sixty that puts it just above `below`. Clay gives 59, 1, 1 01.
pub(super) fn above(below: &Number, number: &Number) -> Number {
    if number.sign() <= 0 || below.sign() <= 0 {
        return number.clone();
    }
    let mut lifted = number.shifted(below.size() as i64 + below.last_position().min(0) - number.size() as i64 - 3);
    while lifted <= *below {
        lifted = lifted.shifted(1);
    }
    lifted
}

fn is_just_above(low: &Number, high: &Number) -> bool {
    above(low, high) <= low * &Number::TWO
}

/// Whether a count could go on from one argument to the other, perhaps over a break.
pub(super) fn ascends(low: &Number, high: &Number) -> bool {
    high > low || is_just_above(low, high)
}

/// An argument that is sure, and its line.
struct SureArgument<'a> {
    line: usize,
    value: &'a Number,
}

fn nearest_two<'a>(known: &'a [Option<Number>], lines: impl Iterator<Item = usize>) -> Vec<SureArgument<'a>> {
    let mut found = Vec::new();
    for line in lines {
        if let Some(value) = &known[line]
            && value.sign() > 0
            && value.is_small()
            && found.len() < 2
        {
            found.push(SureArgument { line, value });
        }
    }
    found
}

/// The argument of a line, if the count goes in the even steps of these two.
fn by_even_steps(first: &SureArgument<'_>, second: &SureArgument<'_>, line: usize) -> Option<Number> {
    let rise = &above(first.value, second.value) - first.value;
    let step = rise.checked_div(&Number::from((second.line - first.line) as i64))?;
    let value = first.value + &(&step * &Number::from(line as i64 - first.line as i64));
    value.floating().filter(|value| value.sign() > 0)
}

impl Surroundings {
    /// `known` has the argument of each line where that is sure.
    pub fn of(known: &[Option<Number>], line: usize) -> Surroundings {
        let before = nearest_two(known, (line.saturating_sub(REACH)..line).rev());
        let after = nearest_two(known, line + 1..known.len().min(line + 1 + REACH));
        let mut expected = Vec::new();
        for (first, second) in
            [(before.get(1), before.first()), (before.first(), after.first()), (after.first(), after.get(1))]
        {
            if let (Some(first), Some(second)) = (first, second) {
                // Even steps over a break are a guess, which must not make a longer number than those beside it.
                let spans_line = first.line < line && line < second.line;
                let longest = first.value.length().max(second.value.length());
                expected.extend(
                    by_even_steps(first, second, line).filter(|value| !spans_line || value.length() <= longest),
                );
            }
        }
        Surroundings {
            expected,
            before: before.first().map(|known| known.value.clone()),
            after: after.first().map(|known| known.value.clone()),
        }
    }

    /// How many neighbours expect this argument.
    pub fn support(&self, argument: &Number) -> usize {
        self.expected.iter().filter(|expected| expected.matches(argument)).count()
    }

    pub fn suits(&self, argument: &Number) -> Suits {
        if self.before.iter().chain(&self.after).any(|neighbour| neighbour.matches(argument)) {
            return Suits::Repeated;
        }
        if self.support(argument) > 0 {
            return Suits::Expected;
        }
        let is_between = match (&self.before, &self.after) {
            (Some(before), Some(after)) => above(before, argument) < above(before, after),
            (Some(before), None) => is_just_above(before, argument),
            (None, Some(after)) => is_just_above(argument, after),
            (None, None) => false,
        };
        if is_between { Suits::Between } else { Suits::Elsewhere }
    }
}
