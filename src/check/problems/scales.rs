//! Gives the floating numbers of a problem the sizes at which its sums and roots come out.
//!
//! Each operand is an earlier result, or else a *given*. A step that adds needs its terms aligned as the scribe had
//! them, and a root needs an even power of sixty. The steps are taken in order, and where one is not met, one or two
//! givens are moved so that it is and the earlier ones still are.

use super::formula::{Formula, Operation};
use crate::number::Number;

/// A given is moved by at most so many places at a time.
const FURTHEST_MOVE: i64 = 4;

/// Only so many of the last givens are moved, and only in a problem of so many steps.
const MOST_MOVED: usize = 8;
const MOST_STEPS: usize = 80;

/// A number is taken from so many steps back at most.
const REACH: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Link {
    Given(usize),
    Result(usize),
}

pub(super) struct Given {
    pub floating: Number,
    pub token: Option<usize>,
    /// The power of sixty at which it is taken.
    pub shift: i64,
}

pub(super) struct Scales<'s> {
    formulas: &'s [Option<&'s Formula>],
    pub givens: Vec<Given>,
    /// For each step, where each operand comes from.
    pub links: Vec<Vec<Link>>,
}

/// A step at the sizes that have been found.
#[derive(Clone, Default)]
pub(super) struct Scaled {
    /// The power of sixty at which its result stands.
    shift: i64,
    /// For each operand, the further places by which it must be moved. These are all 0 if the sizes agree.
    pub moves: Vec<i64>,
}

impl<'s> Scales<'s> {
    pub fn new(formulas: &'s [Option<&'s Formula>]) -> Scales<'s> {
        let mut scales = Scales { formulas, givens: Vec::new(), links: Vec::new() };
        for (index, formula) in formulas.iter().enumerate() {
            let mut links = Vec::new();
            for operand in formula.iter().flat_map(|formula| &formula.operands) {
                let makes_it =
                    |&earlier: &usize| formulas[earlier].is_some_and(|formula| formula.value == operand.value);
                let results: Vec<usize> = (index.saturating_sub(REACH)..index).rev().filter(makes_it).take(2).collect();
                // Two equal terms are two results, if there have been two.
                let is_sum = formula.is_some_and(|formula| formula.operation == Operation::Sum);
                let unused = results.iter().find(|&&result| !is_sum || !links.contains(&Link::Result(result)));
                links.push(match unused.or(results.first()) {
                    Some(&result) => Link::Result(result),
                    None => scales.given(&operand.value, operand.token),
                });
            }
            scales.links.push(links);
        }
        if formulas.len() <= MOST_STEPS {
            scales.settle();
        }
        scales
    }

    fn given(&mut self, value: &Number, token: Option<usize>) -> Link {
        let oldest = self.givens.len().saturating_sub(REACH);
        let known = (oldest..self.givens.len()).rfind(|&index| self.givens[index].floating == *value);
        Link::Given(known.unwrap_or_else(|| {
            self.givens.push(Given { floating: value.clone(), token, shift: 0 });
            self.givens.len() - 1
        }))
    }

    /// The first so many steps, at the givens' present sizes.
    pub fn scaled(&self, count: usize) -> Vec<Scaled> {
        let mut all: Vec<Scaled> = Vec::new();
        for (formula, links) in self.formulas.iter().zip(&self.links).take(count) {
            let Some(formula) = formula else {
                all.push(Scaled::default());
                continue;
            };
            let shift_of = |link: &Link| match *link {
                Link::Given(given) => self.givens[given].shift,
                Link::Result(step) => all[step].shift,
            };
            // How far each operand stands above the size at which the formula has it.
            let above: Vec<i64> =
                links.iter().zip(&formula.shifts).map(|(link, shift)| shift_of(link) - shift).collect();
            let mut moves = vec![0; links.len()];
            let shift = match formula.operation {
                Operation::Product => above[0] + above[1],
                Operation::Square => 2 * above[0],
                Operation::Reciprocal => -above[0],
                Operation::Quotient => above[0] - above[1],
                Operation::Times(_) | Operation::Same => above[0],
                Operation::Root | Operation::CubeRoot => {
                    let degree = if formula.operation == Operation::Root { 2 } else { 3 };
                    moves[0] = -above[0].rem_euclid(degree);
                    above[0].div_euclid(degree)
                }
                Operation::Sum | Operation::Difference => {
                    moves = above.iter().map(|other| above[0] - other).collect();
                    above[0]
                }
            };
            all.push(Scaled { shift: (shift + formula.exact.last_position()).clamp(-1000, 1000), moves });
        }
        all
    }

    fn misfits(&self, count: usize) -> usize {
        self.scaled(count).iter().filter(|step| step.moves.iter().any(|&places| places != 0)).count()
    }

    fn settle(&mut self) {
        let mut accepted = 0;
        for count in 1..=self.formulas.len() {
            if self.misfits(count) > accepted && !self.move_givens(count, accepted) {
                accepted += 1;
            }
        }
    }

    /// Tries moves of one given and then of two, the smallest first, until so few of the first steps misfit.
    fn move_givens(&mut self, count: usize, allowed: usize) -> bool {
        let last_given = self.links[..count]
            .iter()
            .flatten()
            .filter_map(|link| if let Link::Given(given) = link { Some(*given) } else { None })
            .max();
        let Some(last) = last_given else { return false };
        let mut singles = Vec::new();
        for by in (1..=FURTHEST_MOVE).flat_map(|by| [-by, by]) {
            singles.extend((0..=last).rev().take(MOST_MOVED).map(|given| (given, by)));
        }
        let small = &singles[..singles.len() / 2];
        let pairs = small
            .iter()
            .enumerate()
            .flat_map(|(index, &one)| small[..index].iter().map(move |&other| vec![one, other]));
        for moves in singles.iter().map(|&single| vec![single]).chain(pairs) {
            for &(given, by) in &moves {
                self.givens[given].shift += by;
            }
            if self.misfits(count) <= allowed {
                return true;
            }
            for &(given, by) in &moves {
                self.givens[given].shift -= by;
            }
        }
        false
    }
}
