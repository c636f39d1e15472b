//! Builds, sorts and indexes lists.

use std::sync::Arc;

use crate::compile::{Builtin, Comprehension, Node, Slot};
use crate::input::{Error, Limit, MAX_NESTING, Span};
use crate::machine::fast::sieve::{self, Sifted};
use crate::machine::fault::{Fault, Ran};
use crate::machine::machine::Machine;
use crate::machine::value::{List, Value, mismatch};
use crate::number::{Batch, Number, count_regulars, counted, regulars};
use crate::syntax::tree::Operator;

/// A stored item counts as several steps, so that the limit of steps bounds the memory too.
const STEPS_PER_ITEM: u64 = 2;

/// A comprehension that is being built.
#[derive(Default)]
struct Gathered {
    items: Vec<Value>,
    keys: Vec<Value>,
    weight: u64,
    fixed: Vec<Option<Arc<List>>>,
    /// The innermost list as the sieve takes it, if that list is fixed.
    batches: Option<Vec<Batch>>,
}

impl<'a> Machine<'a> {
    fn check_items(&self, weight: u64, span: Span) -> Ran<()> {
        if weight > self.budget.limits.items {
            return Err(Fault::limit(span, "this list", self.budget.limits.items, "items", Limit::Items));
        }
        Ok(())
    }

    pub(in crate::machine) fn make_list(&mut self, mut items: Vec<Value>, span: Span) -> Ran<Value> {
        let weight = items.iter().map(Value::weight).sum();
        self.check_items(weight, span)?;
        let own: u64 = items.iter().map(|item| if matches!(item, Value::List(_)) { 1 } else { item.weight() }).sum();
        self.budget.spend(4 + own * STEPS_PER_ITEM, span)?;
        let depth =
            1 + items.iter().map(|item| if let Value::List(list) = item { list.depth } else { 0 }).max().unwrap_or(0);
        if depth > MAX_NESTING {
            return Err(Fault::new(span, || Error::new(format!("lists nest past the limit of {MAX_NESTING}"))));
        }
        items.shrink_to_fit();
        Ok(Value::List(Arc::new(List { items, weight, depth })))
    }

    pub(in crate::machine) fn comprehend(&mut self, comprehension: &'a Comprehension, span: Span) -> Ran<Value> {
        let mut gathered = Gathered { fixed: vec![None; comprehension.sources.len()], ..Gathered::default() };
        let result = self.gather(comprehension, 0, &mut gathered, span);
        for source in &comprehension.sources {
            *self.state.slot(source.slot) = Value::Unset;
        }
        result?;
        if comprehension.key.is_some() {
            self.prepare_sort(&gathered.keys, span)?;
            let mut keyed: Vec<(Value, Value)> = gathered.keys.into_iter().zip(gathered.items).collect();
            keyed.sort_by(|(first, _), (second, _)| first.order(second));
            gathered.items = keyed.into_iter().map(|(_, item)| item).collect();
        }
        self.make_list(gathered.items, span)
    }

    fn gather(
        &mut self,
        comprehension: &'a Comprehension,
        level: usize,
        gathered: &mut Gathered,
        span: Span,
    ) -> Ran<()> {
        let source = &comprehension.sources[level];
        let list = match &gathered.fixed[level] {
            Some(list) => list.clone(),
            None => self.list(&source.list)?,
        };
        if source.is_fixed {
            gathered.fixed[level] = Some(list.clone());
        }
        if level + 1 == comprehension.sources.len() {
            return self.gather_innermost(comprehension, &list, gathered, span);
        }
        for item in &list.items {
            self.budget.spend(comprehension.effort, span)?;
            self.bind_item(source.slot, item);
            self.gather(comprehension, level + 1, gathered, span)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn bind_item(&mut self, slot: Slot, item: &Value) {
        match (self.state.slot(slot), item) {
            (Value::Number(held), Value::Number(number)) => *held = number.clone(),
            (slot, item) => *slot = item.clone(),
        }
    }

    fn gather_innermost(
        &mut self,
        comprehension: &'a Comprehension,
        list: &List,
        gathered: &mut Gathered,
        span: Span,
    ) -> Ran<()> {
        let source = &comprehension.sources[comprehension.sources.len() - 1];
        // The sieve does not count the depth of calls, so it is not used near their limit.
        let deepest = self.depth + self.state.frames.len() as u64 + sieve::MOST_NODES;
        let is_sifted = list.items.len() >= sieve::FEWEST_ITEMS && deepest < self.budget.limits.call_depth;
        let (Some(filter), true) = (&comprehension.filter, is_sifted) else {
            return self.gather_items(comprehension, &list.items, &Sifted::NOTHING, gathered, span);
        };
        let slot = match source.slot {
            Slot::Global(index) => index,
            Slot::Local(index) => self.state.base + index,
        };
        let batches = gathered.batches.take().unwrap_or_else(|| sieve::batches(&list.items));
        for (items, batch) in list.items.chunks(sieve::BATCH).zip(&batches) {
            let sifted = sieve::sift(self.program, &self.state, filter, slot, batch);
            self.gather_items(comprehension, items, &sifted, gathered, span)?;
        }
        if source.is_fixed {
            gathered.batches = Some(batches);
        }
        Ok(())
    }

    fn gather_items(
        &mut self,
        comprehension: &'a Comprehension,
        items: &[Value],
        sifted: &Sifted,
        gathered: &mut Gathered,
        span: Span,
    ) -> Ran<()> {
        let slot = comprehension.sources[comprehension.sources.len() - 1].slot;
        for (index, item) in items.iter().enumerate() {
            self.budget.spend(comprehension.effort, span)?;
            // If the steps run out in the condition, it is for the condition to say where.
            let verdict = sifted.verdict(index).filter(|&(_, steps)| steps == 0 || steps <= self.budget.steps_left());
            if let Some((is_met, steps)) = verdict {
                self.budget.spend(steps, span)?;
                if !is_met {
                    continue;
                }
            }
            self.bind_item(slot, item);
            if verdict.is_some() || comprehension.filter.as_ref().map_or(Ok(true), |filter| self.condition(filter))? {
                self.gather_one(comprehension, gathered, span)?;
            }
        }
        Ok(())
    }

    fn gather_one(&mut self, comprehension: &'a Comprehension, gathered: &mut Gathered, span: Span) -> Ran<()> {
        let item = self.value(&comprehension.item)?;
        gathered.weight += item.weight();
        gathered.items.push(item);
        if let Some(key) = &comprehension.key {
            let key = self.value(key)?;
            gathered.weight += key.weight() - 1;
            gathered.keys.push(key);
        }
        self.check_items(gathered.weight, span)
    }

    /// Counts a sort's steps, and refuses values of different sorts.
    fn prepare_sort(&mut self, keys: &[Value], span: Span) -> Ran<()> {
        if let Some(odd) = keys.iter().find(|key| key.sort() != keys[0].sort()) {
            return Err(mismatch(keys[0].sort(), odd, span));
        }
        self.check_comparable(keys, span)?;
        let weight: u64 = keys.iter().map(Value::weight).sum();
        self.budget.spend(weight * u64::from(keys.len().max(1).ilog2()) / 4, span)
    }

    pub(in crate::machine) fn item(&mut self, list: &'a Node, index: &'a Node) -> Ran<Value> {
        let (list, position) = (self.list(list)?, self.count(index)?);
        let length = list.items.len();
        position.checked_sub(1).and_then(|at| list.items.get(usize::try_from(at).ok()?)).cloned().ok_or_else(|| {
            Fault::new(index.span, move || {
                Error::new(format!("there is no item {position} in a list of {}", counted(length, "item")))
                    .with_hint("the first item is `[1]`")
            })
        })
    }

    pub(in crate::machine) fn sum(&mut self, node: &'a Node) -> Ran<Number> {
        let list = self.list(node)?;
        self.sum_of(&list, node.span)
    }

    pub(in crate::machine) fn sum_of(&mut self, list: &List, span: Span) -> Ran<Number> {
        self.budget.spend(list.items.len() as u64, span)?;
        list.items.iter().try_fold(Number::ZERO, |sum, item| match item {
            Value::Number(number) => self.budget.reckon(Operator::Plus, &sum, number, span),
            other => Err(mismatch("a number", other, span)),
        })
    }

    pub(in crate::machine) fn list_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &'a [Node],
        span: Span,
    ) -> Ran<Value> {
        let items = match builtin {
            Builtin::Regulars => {
                let (from, to) = (self.number(&arguments[0])?, self.number(&arguments[1])?);
                self.check_items(count_regulars(&to), span)?;
                self.budget.spend(count_regulars(&to), span)?;
                regulars(&from, &to).into_iter().map(Value::Number).collect()
            }
            Builtin::Range => {
                let (from, to) = (self.whole(&arguments[0])?, self.whole(&arguments[1])?);
                let span_of = self.budget.reckon(Operator::Minus, &to, &from, span)?;
                let length =
                    if span_of.sign() < 0 { 0 } else { span_of.to_i64().unwrap_or(i64::MAX).unsigned_abs() + 1 };
                self.check_items(length.saturating_mul(Value::Number(&to + &Number::ONE).weight()), span)?;
                let number = |offset: u64| {
                    self.budget.reckon(Operator::Plus, &from, &Number::from(offset as i64), span).map(Value::Number)
                };
                (0..length).map(number).collect::<Ran<_>>()?
            }
            Builtin::First => {
                let (count, list) = (self.count(&arguments[0])?, self.list(&arguments[1])?);
                list.items.iter().take(usize::try_from(count).unwrap_or(usize::MAX)).cloned().collect()
            }
            Builtin::Distinct => {
                let list = self.list(&arguments[0])?;
                self.budget.spend(list.weight, span)?;
                let mut seen = rustc_hash::FxHashSet::default();
                list.items.iter().filter(|item| seen.insert(*item)).cloned().collect()
            }
            _ => {
                let mut items = self.list(&arguments[0])?.items.clone();
                self.prepare_sort(&items, span)?;
                items.sort_by(|a, b| if builtin == Builtin::Ascending { a.order(b) } else { b.order(a) });
                items
            }
        };
        self.make_list(items, span)
    }
}
