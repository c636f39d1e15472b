//! Gives the floating numbers of a problem the sizes at which its sums and roots come out.
//!
//! Each operand is an earlier result, or else a *given*. A step that adds needs its terms aligned as the scribe had
//! them, and a root needs an even power of sixty. The steps are taken in order, and where one is not met, one or two
//! givens are moved so that it is and the earlier ones still are.

use super::binding::{Bindings, Given, Link};
use super::formula::{Calculation, Operation};

/// A given is moved by at most so many places at a time.
const FURTHEST_MOVE: i64 = 4;

/// Only so many of the last givens are moved, and only in a problem of so many steps.
const MOST_MOVED: usize = 8;
const MOST_STEPS: usize = 80;

pub(super) struct Scales<'s> {
    formulas: &'s [Option<&'s Calculation>],
    /// For each given, the power of sixty at which it is taken.
    pub shifts: Vec<i64>,
    /// For each step, where each operand comes from.
    links: Vec<Vec<Link>>,
    givens: &'s [Given],
}

/// A step at the sizes that have been found.
#[derive(Clone, Default)]
pub(super) struct SizedStep {
    /// The power of sixty at which its result stands.
    shift: i64,
    /// For each operand, the further places by which it must be moved. These are all 0 if the sizes agree.
    pub moves: Vec<i64>,
}

impl<'s> Scales<'s> {
    pub fn new(formulas: &'s [Option<&'s Calculation>], bindings: &'s Bindings) -> Scales<'s> {
        let links = (0..formulas.len()).map(|step| bindings.links(step)).collect();
        let mut scales = Scales { formulas, shifts: vec![0; bindings.givens.len()], links, givens: &bindings.givens };
        if formulas.len() <= MOST_STEPS {
            scales.settle();
        }
        scales
    }

    /// The first so many steps, at the givens' present sizes.
    pub fn scaled(&self, count: usize) -> Vec<SizedStep> {
        let mut all: Vec<SizedStep> = Vec::new();
        for (formula, links) in self.formulas.iter().zip(&self.links).take(count) {
            let Some(formula) = formula else {
                all.push(SizedStep::default());
                continue;
            };
            let shift_of = |link: &Link| match *link {
                Link::Given(given) => self.shifts[given],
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
            all.push(SizedStep { shift: (shift + formula.exact.last_position()).clamp(-1000, 1000), moves });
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
        let mut used = Vec::new();
        for link in self.links[..count].iter().rev().flatten() {
            if let Link::Given(given) = *link
                && !used.contains(&given)
                && !self.givens[given].is_count
            {
                used.push(given);
            }
        }
        used.sort_unstable();
        let mut singles = Vec::new();
        for by in (1..=FURTHEST_MOVE).flat_map(|by| [-by, by]) {
            singles.extend(used.iter().rev().take(MOST_MOVED).map(|&given| (given, by)));
        }
        let small = &singles[..singles.len() / 2];
        let pairs = small
            .iter()
            .enumerate()
            .flat_map(|(index, &one)| small[..index].iter().map(move |&other| vec![one, other]));
        for moves in singles.iter().map(|&single| vec![single]).chain(pairs) {
            for &(given, by) in &moves {
                self.shifts[given] += by;
            }
            if self.misfits(count) <= allowed {
                return true;
            }
            for &(given, by) in &moves {
                self.shifts[given] -= by;
            }
        }
        false
    }
}
