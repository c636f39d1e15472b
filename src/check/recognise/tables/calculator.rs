//! Runs a kind's procedure and its formulas on the numbers of a line.

use super::kinds::{KindFormula, TableKind, TableKinds};
use super::solution::{Solution, Values};
use crate::input::{Error, Options};
use crate::machine::{Fault, Machine, Value};
use crate::number::{Number, Phrase};

/// The steps that one line or one guess may take.
const STEPS_PER_LINE: u64 = 200_000;

/// The most values that one formula may suggest.
const MOST_GUESSES: usize = 12;

pub(super) struct Calculator<'a> {
    machine: Machine<'a>,
    /// Why a procedure last could not be followed.
    fault: Option<Fault>,
}

impl<'a> Calculator<'a> {
    pub fn new(kinds: &'a TableKinds, options: &'a Options) -> Calculator<'a> {
        Calculator { machine: kinds.interpreter.machine(options), fault: None }
    }

    /// A formula's value, if all that it mentions is known and it can be worked out.
    pub fn formula(&mut self, formula: &KindFormula, values: &[Option<Number>]) -> Option<Value> {
        let arguments: Vec<Value> =
            formula.needs.iter().map(|&name| values[name].clone().map(Value::Number)).collect::<Option<_>>()?;
        self.machine.budget().allow(STEPS_PER_LINE);
        self.machine.apply(formula.definition, arguments).ok()
    }

    /// The numbers that a formula suggests, of those that clay could hold.
    pub fn numbers(&mut self, formula: &KindFormula, values: &[Option<Number>]) -> Vec<Number> {
        let Some(value) = self.formula(formula, values) else { return Vec::new() };
        let items = if let Value::List(list) = &value { &list.items[..] } else { std::slice::from_ref(&value) };
        let numbers = items.iter().filter_map(Value::number).filter(|number| number.terminates());
        numbers.take(MOST_GUESSES).cloned().collect()
    }

    /// What a table with these values is called, such as "multiplication by 13".
    pub fn description(&mut self, kind: &TableKind, values: &[Option<Number>]) -> Phrase {
        let parts: Option<Vec<Phrase>> =
            kind.called.iter().map(|formula| Some(self.formula(formula, values)?.phrase())).collect();
        match parts {
            Some(parts) if !parts.is_empty() => Phrase::join(parts, ""),
            _ => kind.name.as_str().into(),
        }
    }

    /// Follows the procedure, and fills in what it copies. Gives whether it could be followed.
    pub fn compute(&mut self, kind: &TableKind, values: &mut Values) -> bool {
        for result in kind.results.iter().filter(|result| result.name >= kind.parameters) {
            values[result.name] = None;
        }
        self.machine.budget().allow(STEPS_PER_LINE);
        let parameters = values[..kind.parameters].iter().flatten().cloned().map(Value::Number);
        if let Err(fault) = self.machine.apply(kind.procedure, parameters) {
            self.fault = Some(fault);
            return false;
        }
        for cell in &self.machine.state().row {
            for result in kind.results.iter().filter(|result| result.column == Some(cell.column)) {
                values[result.name] = cell.copied().cloned();
            }
        }
        true
    }

    /// Why a procedure could not be followed, if one could not since this was last asked.
    pub fn take_fault(&mut self) -> Option<Error> {
        Some(self.fault.take()?.into_error(self.machine.program()))
    }

    /// The line of a chain that follows from the one before. `own` has its other parameters.
    pub fn next_line(&mut self, kind: &TableKind, before: &Values, own: &Values) -> Option<Values> {
        let mut values = own.clone();
        for previous in &kind.previous {
            values[previous.name] = before[previous.column].clone();
        }
        if self.compute(kind, &mut values) { Some(values) } else { None }
    }

    /// What the next line may take this one to say. `earlier` is what this one took from its own.
    /// In a chain: the line as inscribed, as it should be, and last as it would be had no line been wrong.
    pub fn handed_on(&mut self, kind: &TableKind, solution: Option<&Solution>, earlier: &[Values]) -> Vec<Values> {
        let mut handed = Vec::new();
        if let Some(solution) = solution {
            if kind.is_chain() {
                handed.push(solution.inscribed());
            }
            handed.push(solution.values.clone());
        }
        if kind.is_chain()
            && let Some(flawless) = earlier.last()
        {
            handed.extend(self.next_line(kind, flawless, solution.map_or(flawless, |solution| &solution.values)));
        }
        handed
    }
}
