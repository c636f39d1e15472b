//! What the order of a table says that a line's number should be.

use crate::number::Number;

/// `number` under the power of sixty that puts it just above `below`. Clay gives 59, 1, 1 01.
fn above(below: &Number, number: &Number) -> Number {
    let mut lifted = number.shifted(below.size() as i64 + below.last_position().min(0) - number.size() as i64 - 3);
    while lifted <= *below {
        lifted = lifted.shifted(1);
    }
    lifted
}

/// Each value that even steps from the neighbouring lines would give. A value that several give is
/// there several times. `known` has the number of each line where that is sure.
pub(super) fn expected(known: &[Option<Number>], line: usize) -> Vec<Number> {
    let sure = |index: &usize| known[*index].as_ref().is_some_and(|number| number.sign() > 0 && number.is_light());
    let before: Vec<usize> = (line.saturating_sub(4)..line).rev().filter(sure).take(2).collect();
    let after: Vec<usize> = (line + 1..known.len().min(line + 5)).filter(sure).take(2).collect();
    let pairs = [before.get(1).zip(before.first()), before.first().zip(after.first()), after.first().zip(after.get(1))];
    let value = |(&first, &second): (&usize, &usize)| {
        let low = known[first].as_ref()?;
        let step = (&above(low, known[second].as_ref()?) - low).checked_div(&Number::from((second - first) as i64))?;
        let value = low + &(&step * &Number::from(line as i64 - first as i64));
        value.floating().filter(|value| value.sign() > 0)
    };
    pairs.into_iter().flatten().filter_map(value).collect()
}
