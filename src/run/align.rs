//! Pairs the rows of two tablets in order, so that one missing row does not make all the rest wrong.

/// The cost of a pair that differs in every cell. A row left unpaired costs just over half, so two
/// rows that stand in the same place are always paired, however wrong.
pub(super) const WHOLLY_DIFFERENT: u32 = 1000;
const UNPAIRED: u32 = WHOLLY_DIFFERENT / 2 + 1;

/// The most pairs that are weighed.
const MOST_PAIRS: usize = 20_000_000;

/// A row of the first tablet, of the second, or of both.
#[derive(Clone, Copy)]
pub(super) struct Pairing {
    pub ours: Option<usize>,
    pub theirs: Option<usize>,
}

/// The cheapest pairing of `ours` rows with `theirs`. `None` if the tablets are too long and too unlike in length.
pub(super) fn align(ours: usize, theirs: usize, cost: impl Fn(usize, usize) -> u32) -> Option<Vec<Pairing>> {
    if ours == theirs && (0..ours).all(|row| cost(row, row) == 0) {
        return Some((0..ours).map(|row| Pairing { ours: Some(row), theirs: Some(row) }).collect());
    }
    // Long tablets are weighed only in a band about the diagonal.
    let slack = (MOST_PAIRS / 8 / (ours + 1)).max(4);
    let band = |row: usize| {
        row.saturating_sub(ours.saturating_sub(theirs) + slack)
            ..=(row + theirs.saturating_sub(ours) + slack).min(theirs)
    };
    if (0..=ours).map(|row| band(row).count()).sum::<usize>() > MOST_PAIRS {
        return None;
    }
    // The cost of finishing from each pair of rows.
    let mut rest: Vec<Vec<u32>> = (0..=ours).map(|row| vec![0; band(row).count()]).collect();
    let choices = |rest: &[Vec<u32>], a: usize, b: usize| {
        let from = |a: usize, b: usize| rest.get(a)?.get(b.checked_sub(*band(a).start())?).copied();
        let paired = from(a + 1, b + 1).map(|rest| (rest + cost(a, b), Pairing { ours: Some(a), theirs: Some(b) }));
        let surplus = from(a + 1, b).map(|rest| (rest + UNPAIRED, Pairing { ours: Some(a), theirs: None }));
        let missing = from(a, b + 1).map(|rest| (rest + UNPAIRED, Pairing { ours: None, theirs: Some(b) }));
        [paired, surplus, missing].into_iter().flatten().min_by_key(|(cost, _)| *cost)
    };
    for a in (0..=ours).rev() {
        for b in band(a).rev() {
            rest[a][b - band(a).start()] = choices(&rest, a, b).map_or(0, |(cost, _)| cost);
        }
    }
    let (mut pairings, mut a, mut b) = (Vec::new(), 0, 0);
    while let Some((_, pairing)) = choices(&rest, a, b) {
        a += usize::from(pairing.ours.is_some());
        b += usize::from(pairing.theirs.is_some());
        pairings.push(pairing);
    }
    Some(pairings)
}
