//! Finds metrological lists, and gives their claims. A list has no numbers, so only its order and the known steps can show an error.

use std::sync::Arc;

use super::lines::MeasureLine;
use super::survey::{EDITOR_MAY_KNOW, MEASURE, Survey, plural, steps_between};
use crate::check::claim::Claim;
use crate::check::recognised::{ClaimedLine, ClaimedTable, remark};
use crate::measure::{SchoolTable, System};
use crate::number::{Number, Phrase, phrase};

/// A list shows itself by so many known steps that follow the one before. An account's amounts do not.
const FEWEST_STEPS: usize = 3;

/// What a line adds to a rising run: for itself, for a known step or for keeping step, and for having no correction.
const LINE_WORTH: usize = 16;
const STEP_WORTH: usize = 2;
const UNCORRECTED_WORTH: usize = 4;

pub(super) struct MeasureList<'l> {
    table: &'l SchoolTable,
    steps: &'l [Number],
    lines: &'l [&'l MeasureLine<'l>],
    /// `None` for a line that is broken.
    sizes: Vec<Option<Number>>,
}

impl MeasureList<'_> {
    /// Whether two lines are known steps, as many steps apart as they are lines.
    fn keeps_step(&self, earlier: usize, later: usize) -> bool {
        let step = |index: usize| self.steps.binary_search(self.sizes[index].as_ref()?).ok();
        step(earlier).is_some_and(|first| step(later) == Some(first + later - earlier))
    }

    /// How many of the lines that are in order keep step with the one before.
    pub fn steps_taken(&self) -> usize {
        self.in_order().windows(2).filter(|pair| self.keeps_step(pair[0], pair[1])).count()
    }

    fn is_list(&self) -> bool {
        let (known, taken) = (self.sizes.iter().flatten().count(), self.steps_taken());
        taken >= FEWEST_STEPS && taken * 4 >= known && self.in_order().len() * 3 >= known * 2
    }

    /// The most lines that rise throughout. Among equally many, those with most known steps and fewest corrections.
    fn in_order(&self) -> Vec<usize> {
        const MOST_SKIPPED: usize = 40;
        let known: Vec<(usize, &Number)> =
            self.sizes.iter().enumerate().filter_map(|(index, size)| Some((index, size.as_ref()?))).collect();
        let mut worth: Vec<usize> = Vec::new();
        let mut earlier: Vec<Option<usize>> = Vec::new();
        for (position, &(index, size)) in known.iter().enumerate() {
            let mut own = LINE_WORTH;
            if self.steps.binary_search(size).is_ok() {
                own += STEP_WORTH;
            }
            if !self.lines[index].measure.is_corrected() {
                own += UNCORRECTED_WORTH;
            }
            let through =
                |before: usize| worth[before] + if self.keeps_step(known[before].0, index) { STEP_WORTH } else { 0 };
            let lower = (position.saturating_sub(MOST_SKIPPED)..position).filter(|&before| known[before].1 < size);
            let best = lower.max_by_key(|&before| through(before));
            worth.push(own + best.map_or(0, through));
            earlier.push(best);
        }
        let last = (0..known.len()).max_by_key(|&position| worth[position]);
        let mut chain: Vec<usize> =
            std::iter::successors(last, |&position| earlier[position]).map(|position| known[position].0).collect();
        chain.reverse();
        chain
    }
}

/// The lists among lines that follow one another.
pub(super) fn lists<'l>(lines: &'l [&'l MeasureLine<'l>], system: &'l Arc<System>) -> Vec<MeasureList<'l>> {
    let mut lists = Vec::new();
    let mut rest = lines;
    while rest.len() > FEWEST_STEPS {
        let tables = system.tables.iter().rev().filter(|table| !table.steps.is_empty());
        let tries = tables.map(|table| first_list(rest, table, system));
        let Some(longest) = tries.max_by_key(|list| (list.lines.len(), list.steps_taken())) else { break };
        rest = &rest[longest.lines.len().max(1)..];
        if longest.is_list() {
            lists.push(longest);
        }
    }
    lists
}

/// The lines up to one of another quantity, or up to where the count starts again.
fn first_list<'l>(
    lines: &'l [&'l MeasureLine<'l>],
    table: &'l SchoolTable,
    system: &'l Arc<System>,
) -> MeasureList<'l> {
    let mut sizes: Vec<Option<Number>> = Vec::new();
    let mut known: Vec<(usize, Number)> = Vec::new();
    for line in lines {
        let choices = line.measure.sizes(table.quantity, system);
        if choices.is_empty() && !line.measure.is_broken() {
            break;
        }
        // Of several readings, the first that rises.
        let rising = choices.iter().find(|size| known.last().is_none_or(|(_, last)| last < *size));
        let size = rising.or(choices.first()).cloned();
        known.extend(size.clone().map(|size| (sizes.len(), size)));
        sizes.push(size);
        if let [.., (_, a), (_, b), (start, c), (_, d)] = &known[..]
            && c < a
            && c < d
            && d < a.min(b)
        {
            sizes.truncate(*start);
            break;
        }
    }
    // A list has no numbers, so one of heights is one of lengths.
    let usual = system.tables.iter().find(|other| other.quantity == table.quantity).unwrap_or(table);
    MeasureList { table: usual, steps: table.known_steps(system), lines: &lines[..sizes.len()], sizes }
}

pub(super) fn claim_list(survey: &mut Survey<'_>, list: &MeasureList<'_>) {
    let chain = list.in_order();
    let strays = chain
        .iter()
        .filter(|&&index| list.sizes[index].as_ref().is_some_and(|size| list.steps.binary_search(size).is_err()))
        .count();
    let name = list.table.quantity.name();
    let description = format!("a list of {}, checked by its order", plural(name));
    let mut table = ClaimedTable::new(&format!("{name} list"), description, &[MEASURE]);
    let mut is_after_gap = false;
    for (index, line) in list.lines.iter().enumerate() {
        let before = chain[..chain.partition_point(|&other| other < index)].last().copied();
        let after = chain.get(chain.partition_point(|&other| other <= index)).copied();
        let is_in_order = chain.binary_search(&index).is_ok();
        let claimed = ListLine { list, index, before, after, is_in_order, is_only_stray: strays == 1 }.claim(survey);
        let is_gap = claimed.is_err();
        match claimed {
            Ok(claim) => table.lines.push(ClaimedLine { is_after_gap, ..ClaimedLine::new(line.line, vec![claim]) }),
            Err(reason) => survey.recognised.unchecked.push(remark(line.line, reason)),
        }
        is_after_gap = is_gap;
    }
    survey.recognised.tables.push(table);
}

/// A line of a list, with the nearest lines on each side that are in order.
struct ListLine<'p> {
    list: &'p MeasureList<'p>,
    index: usize,
    before: Option<usize>,
    after: Option<usize>,
    is_in_order: bool,
    /// Whether all the list's lines but one are known steps.
    is_only_stray: bool,
}

impl ListLine<'_> {
    /// The line's claim, or why it is not checked.
    fn claim(&self, survey: &Survey<'_>) -> Result<Claim, &'static str> {
        let MeasureList { table, steps, lines, sizes } = self.list;
        let line = lines[self.index];
        let [below, above] = [self.before, self.after].map(|index| sizes[index?].as_ref());
        let between = steps_between(steps, below, above);
        let is_enclosed =
            [self.before, self.after].iter().all(|index| index.is_some_and(|index| line.is_with(lines[index])));
        // The steps decide a line if there are just as many of them as there are lines to fill.
        let decided = match (self.before, self.after) {
            (Some(before), Some(after)) if is_enclosed && between.len() == after - before - 1 => {
                between.get(self.index - before - 1)
            }
            _ => None,
        };
        let Some(size) = &sizes[self.index] else {
            let size = decided.filter(|size| survey.could_be(&line.measure, table, size)).ok_or("too broken")?;
            let restoring = Some(phrase![line.measure.typed(), " should be ", survey.spell(table, size)]);
            return Ok(Claim { restoring, ..survey.claim(line, table, size) });
        };
        let mut edited = line.measure.edited_sizes(table.quantity, survey.system).into_iter();
        let corrected = edited.find(|right| {
            right != size && below.is_none_or(|below| below < right) && above.is_none_or(|above| right < above)
        });
        let (right, other_reading): (Number, Option<Phrase>) = match (self.is_in_order, corrected, decided) {
            (true, _, Some(right))
                if right != size && self.is_only_stray && !line.is_open_ended && steps.binary_search(size).is_err() =>
            {
                (right.clone(), Some("it is in order, and lists differ in their steps".into()))
            }
            (true, ..) => (size.clone(), line.measure.is_corrected().then(|| EDITOR_MAY_KNOW.into())),
            (false, Some(right), _) if line.measure.is_corrected() => (right, None),
            (false, ..) if line.is_open_ended => return Err("too broken"),
            (false, _, Some(right)) => (right.clone(), None),
            (false, ..) => {
                let right = between.first().ok_or("not in order with a neighbour, though no known step is missing")?;
                let why = if is_enclosed {
                    "the order does not decide which step was meant"
                } else {
                    "it may be a total or the start of another list"
                };
                (right.clone(), Some(why.into()))
            }
        };
        let note = (!self.is_in_order).then(|| "it is out of order".into());
        Ok(Claim { note, sureness: other_reading.into(), ..survey.claim(line, table, &right) })
    }
}
