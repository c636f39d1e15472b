//! One operation on floating numbers, and what it comes to.

use crate::number::{Number, Phrase, phrase};

/// The first places of two terms lie at most so far apart, or one fewer where there are more terms.
const WIDEST_SHIFT: i64 = 3;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Operation {
    Product,
    Square,
    Reciprocal,
    /// The first by the second.
    Quotient,
    Root,
    CubeRoot,
    Sum,
    /// The first less the others.
    Difference,
    /// Half, twice, a third of.
    Times(Number),
    /// A number that is only said again.
    Same,
}

/// A number that goes into a step.
#[derive(Clone, Debug)]
pub(super) struct Input {
    /// In floating form.
    pub value: Number,
    /// Where it stands, unless it is only understood.
    pub token: Option<usize>,
    /// Whether it is not what stands there, but what should.
    pub is_mended: bool,
    /// For an operand such as "half of 20", how it is made.
    pub made_by: Option<Box<Calculation>>,
}

impl Input {
    pub fn new(value: Number, token: Option<usize>) -> Input {
        Input { value, token, is_mended: false, made_by: None }
    }

    pub fn mended(value: Number, token: Option<usize>) -> Input {
        Input { is_mended: true, ..Input::new(value, token) }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Calculation {
    pub operation: Operation,
    pub operands: Vec<Input>,
    /// The power of sixty at which each operand is taken.
    pub shifts: Vec<i64>,
    pub exact: Number,
    /// In floating form.
    pub value: Number,
}

impl Operation {
    pub fn name(&self) -> &'static str {
        match self {
            Operation::Product => "product",
            Operation::Square => "square",
            Operation::Reciprocal => "reciprocal",
            Operation::Quotient => "quotient",
            Operation::Root => "root",
            Operation::CubeRoot => "cube root",
            Operation::Sum => "sum",
            Operation::Same => "number",
            Operation::Difference => "difference",
            Operation::Times(factor) if *factor == Number::HALF => "half",
            Operation::Times(factor) if *factor == Number::TWO => "double",
            Operation::Times(factor) if *factor < Number::ONE => "part",
            Operation::Times(_) => "multiple",
        }
    }

    pub fn of(&self, values: &[Number]) -> Option<Number> {
        match (self, values) {
            (Operation::Product, [a, b]) => Some(a * b),
            (Operation::Square, [a]) => Some(a * a),
            (Operation::Reciprocal, [a]) => a.reciprocal(),
            (Operation::Quotient, [a, b]) => a.checked_div(b),
            (Operation::Root, [a]) => a.root(2),
            (Operation::CubeRoot, [a]) => a.root(3),
            (Operation::Sum, _) => values.iter().cloned().reduce(|a, b| &a + &b),
            (Operation::Same, [a]) => Some(a.clone()),
            (Operation::Difference, _) => values.iter().cloned().reduce(|a, b| &a - &b),
            (Operation::Times(factor), [a]) => Some(a * factor),
            _ => None,
        }
    }

    /// The numbers that would give a result in place of the operand at `index`. A term of a sum floats, so it has several.
    pub fn called_for(&self, result: &Number, operands: &[Input], index: usize) -> Vec<Number> {
        let mut others = operands.to_vec();
        others.remove(index);
        let stated = Input::new(result.clone(), None);
        let undoing = match self {
            Operation::Sum => Operation::Difference,
            Operation::Difference if index == 0 => Operation::Sum,
            Operation::Difference => {
                others.insert(1, stated);
                return Calculation::all(self, &others).into_iter().map(|formula| formula.value).collect();
            }
            _ => {
                let others: Vec<Number> = others.into_iter().map(|other| other.value).collect();
                return self.undone(result, &others, index == 0).into_iter().collect();
            }
        };
        others.insert(0, stated);
        Calculation::all(&undoing, &others).into_iter().map(|formula| formula.value).collect()
    }

    /// The operand that would give a result, where the others settle it.
    pub fn undone(&self, result: &Number, others: &[Number], is_first: bool) -> Option<Number> {
        let operand = match (self, others) {
            (Operation::Product, [other]) => result.checked_div(other)?,
            (Operation::Quotient, [divisor]) if is_first => result * divisor,
            (Operation::Quotient, [dividend]) => dividend.checked_div(result)?,
            (Operation::CubeRoot, []) => &(result * result) * result,
            (Operation::Reciprocal, []) => result.reciprocal()?,
            (Operation::Root, []) => result * result,
            (Operation::Square, []) => result.root(2).or_else(|| result.shifted(1).root(2))?,
            (Operation::Times(factor), []) => result.checked_div(factor)?,
            _ => return None,
        };
        operand.floating()
    }
}

pub(super) fn length(number: &Number) -> i64 {
    number.places().map_or(0, |places| places.len() as i64)
}

/// The ways to set terms under one another, those with their first places together first.
fn alignments(operands: &[Input]) -> Vec<Vec<i64>> {
    let widest = if operands.len() > 2 { WIDEST_SHIFT - 1 } else { WIDEST_SHIFT };
    let mut all = vec![vec![0]];
    for operand in &operands[1..] {
        let level = length(&operands[0].value) - length(&operand.value);
        // A long sum is tried with all its terms level, but for those among the first four.
        let reach = if all[0].len() < 4 { widest } else { 0 };
        all = all
            .iter()
            .flat_map(|shifts| (-reach..=reach).map(move |by| [&shifts[..], &[level + by]].concat()))
            .collect();
    }
    let unevenness = |shifts: &Vec<i64>| {
        let tops = shifts.iter().zip(operands).map(|(shift, operand)| shift + length(&operand.value));
        tops.map(|top| (top - length(&operands[0].value)).abs()).sum::<i64>()
    };
    all.sort_by_key(unevenness);
    all
}

impl Calculation {
    pub fn new(operation: &Operation, operands: &[Input], shifts: Vec<i64>) -> Option<Calculation> {
        let values: Vec<Number> =
            operands.iter().zip(&shifts).map(|(operand, &shift)| operand.value.shifted(shift)).collect();
        let exact = operation.of(&values)?;
        if exact.sign() < 0 {
            if operands.len() != 2 {
                return None;
            }
            let swapped: Vec<Input> = operands.iter().rev().cloned().collect();
            return Calculation::new(operation, &swapped, shifts.into_iter().rev().collect());
        }
        let value = exact.floating().filter(|value| !value.is_zero())?;
        Some(Calculation { operation: operation.clone(), operands: operands.to_vec(), shifts, exact, value })
    }

    /// All that an operation can come to, since its operands float.
    pub fn all(operation: &Operation, operands: &[Input]) -> Vec<Calculation> {
        let shifts = match operation {
            Operation::Sum | Operation::Difference => alignments(operands),
            Operation::Root => vec![vec![0], vec![1]],
            Operation::CubeRoot => vec![vec![0], vec![1], vec![2]],
            _ => vec![vec![0; operands.len()]],
        };
        shifts.into_iter().filter_map(|shifts| Calculation::new(operation, operands, shifts)).collect()
    }

    /// The operations that make its operands, as that of "half of 20" does.
    pub fn inner(&self) -> impl Iterator<Item = &Calculation> {
        self.operands.iter().filter_map(|operand| operand.made_by.as_deref())
    }

    /// Its own operation, and those that make its operands.
    pub fn operations(&self) -> impl Iterator<Item = &Operation> {
        std::iter::once(self).chain(self.inner()).map(|formula| &formula.operation)
    }

    /// Where the numbers stand that go into it.
    pub fn tokens(&self) -> impl Iterator<Item = usize> {
        let formulas = std::iter::once(self).chain(self.inner());
        formulas.flat_map(|formula| &formula.operands).filter_map(|operand| operand.token)
    }

    pub fn mendings(&self) -> usize {
        self.operands.iter().filter(|operand| operand.is_mended).count()
    }

    /// Such as `14 30 00 + 15 = 14 30 15`. Terms end in empty places, to show how they are aligned.
    pub fn phrase(&self) -> Phrase {
        let values: Vec<&Number> = self.operands.iter().map(|operand| &operand.value).collect();
        let first = values[0];
        let left = match &self.operation {
            Operation::Sum | Operation::Difference => return self.aligned(),
            Operation::Same => return phrase!["the working has ", first],
            Operation::Product => phrase![first, " × ", values[1]],
            Operation::Quotient => phrase![first, " ÷ ", values[1]],
            Operation::Square => phrase!["the square of ", first],
            Operation::Reciprocal | Operation::Root | Operation::CubeRoot => {
                phrase!["the ", self.operation.name(), " of ", first]
            }
            Operation::Times(factor) if *factor == Number::HALF => phrase!["half of ", first],
            Operation::Times(factor) if *factor < Number::ONE => phrase![factor.to_ratio().to_string(), " of ", first],
            Operation::Times(factor) => phrase![first, " × ", factor],
        };
        phrase![left, " = ", &self.value]
    }

    fn aligned(&self) -> Phrase {
        let lowest = self.shifts.iter().copied().min().unwrap_or(0);
        let terms = self
            .operands
            .iter()
            .zip(&self.shifts)
            .map(|(operand, shift)| Phrase::from(&operand.value.shifted(shift - lowest)));
        let sign = if self.operation == Operation::Sum { " + " } else { " − " };
        phrase![Phrase::join(terms, sign), " = ", &self.exact.shifted(-lowest)]
    }
}
