//! Chooses the arithmetic that stands beside a working.
//!
//! A value that is named is remembered, and shown only when a line of the working comes to use it. Each thing is
//! shown once in a working. A function is opened only if a slip falls in it.

use super::formula::{formula, has_slip_inside, operands, sum};
use crate::machine::{Making, Reckoning};
use crate::number::{Number, phrase};
use crate::report::Aside;

/// So many named values are remembered, and so many asides are kept from being shown twice.
const MOST_REMEMBERED: usize = 40;

/// How a named value was made.
#[derive(Clone)]
struct Provenance {
    name: String,
    reckoning: Reckoning,
    /// How many lines of the working went into it.
    lines_read: usize,
}

#[derive(Clone, Default)]
pub(crate) struct Asides {
    /// Those that have no line yet to stand above.
    waiting: Vec<Aside>,
    derivations: Vec<Provenance>,
    shown: Vec<Aside>,
}

fn remember<T>(list: &mut Vec<T>, item: T) {
    if list.len() == MOST_REMEMBERED {
        list.remove(0);
    }
    list.push(item);
}

/// Whether it is worked out, and not only read or looked up.
pub(crate) fn is_worked(reckoning: &Reckoning) -> bool {
    matches!(reckoning.making, Making::Arithmetic(_) | Making::Square | Making::Root | Making::Reciprocal)
}

pub(crate) fn reads_working(reckoning: &Reckoning) -> bool {
    reckoning.any(&|part| matches!(part.making, Making::Column(..)))
}

impl Asides {
    pub fn take(&mut self) -> Vec<Aside> {
        std::mem::take(&mut self.waiting)
    }

    pub fn are_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// From now on, what has been shown may be shown again.
    pub fn begin_afresh(&mut self) {
        self.shown.clear();
    }

    /// Remembers how a named value was made, when the working had so many lines.
    pub fn name(&mut self, name: &str, reckoning: Reckoning, lines: usize) {
        if matches!(&reckoning.making, Making::Name(old) if old == name) && !reckoning.has_slip() {
            return;
        }
        let lines_read = self.lines_read(&reckoning, lines);
        self.derivations.retain(|known| known.name != name);
        // What reads the working, or the name's own last value, cannot be understood later.
        let is_fleeting = reckoning.any(&|part| match &part.making {
            Making::Name(old) => old == name,
            making => matches!(making, Making::Column(..)),
        });
        let reckoning = if is_fleeting { Reckoning::literal(reckoning.used().clone()) } else { reckoning };
        remember(&mut self.derivations, Provenance { name: name.into(), reckoning, lines_read });
    }

    /// How many lines of the working, which now has so many, went into a value.
    pub fn lines_read(&self, reckoning: &Reckoning, lines: usize) -> usize {
        if reads_working(reckoning) {
            return lines;
        }
        let is_used = |name: &str| reckoning.any(&|part| matches!(&part.making, Making::Name(used) if used == name));
        self.derivations.iter().filter(|known| is_used(&known.name)).map(|known| known.lines_read).max().unwrap_or(0)
    }

    /// Notes that a line of the working shows this name, so that no aside need.
    pub fn shown_on_line(&mut self, name: &str, value: &Number) {
        remember(&mut self.shown, Aside { name: Some(name.into()), ..Aside::of(value.clone()) });
    }

    /// Shows the arithmetic of a value that has this name.
    pub fn show_named(&mut self, name: &str, reckoning: &Reckoning) {
        let aside = Aside { name: Some(name.into()), ..self.last_of(reckoning) };
        self.add(aside);
        self.shown_on_line(name, reckoning.used());
    }

    /// Shows all the arithmetic of a value.
    pub fn show(&mut self, reckoning: &Reckoning) {
        match &reckoning.making {
            Making::Literal | Making::Column(..) if reckoning.slipped_to.is_none() => {}
            Making::Name(name) if reckoning.slipped_to.is_none() => self.show_name(name, &reckoning.value, true),
            _ => {
                let aside = self.last_of(reckoning);
                self.add(aside);
            }
        }
    }

    /// Shows what leads up to a value that a line or a label will show itself.
    pub fn show_behind(&mut self, reckoning: &Reckoning) {
        match &reckoning.making {
            Making::Name(name) => self.show_name(name, &reckoning.value, false),
            _ => self.show_parts(reckoning),
        }
        if let Some(wrong) = &reckoning.slipped_to
            && is_worked(wrong)
        {
            self.show(wrong);
        }
    }

    pub fn show_copy(&mut self, reckoning: &Reckoning, column: String, written: &Number) {
        let written = if reckoning.used().matches(written) { None } else { Some(written.clone()) };
        let aside = Aside { copied_to: Some(column), written, ..self.last_of(reckoning) };
        self.waiting.push(aside);
    }

    /// Shows what leads up to a value, and gives its own aside.
    fn last_of(&mut self, reckoning: &Reckoning) -> Aside {
        self.show_behind(reckoning);
        let mut aside = Aside::of(reckoning.value.clone());
        aside.slipped_to = reckoning.slipped_to.as_ref().map(|wrong| wrong.used().clone());
        if has_slip_inside(reckoning) {
            aside.formula = Some(phrase![formula(reckoning), " as done"]);
        } else if !matches!(reckoning.making, Making::Literal) {
            aside.formula = Some(formula(reckoning));
        }
        let last_operation = match &reckoning.making {
            Making::Call(_, Some(body)) if is_opened(reckoning) && is_worked(body) => Some(&**body),
            Making::Reciprocal if !reckoning.parts[0].has_slip() => None,
            _ if is_worked(reckoning) => Some(reckoning),
            _ => None,
        };
        aside.sum = last_operation.map(sum).filter(|sum| Some(sum) != aside.formula.as_ref());
        // `it` would say less than its number does.
        if aside.sum.is_some() && reckoning.parts.iter().any(|part| matches!(part.making, Making::Column(_, "it"))) {
            aside.formula = None;
        }
        aside
    }

    fn show_parts(&mut self, reckoning: &Reckoning) {
        for part in operands(reckoning) {
            self.show(part);
        }
        if let Making::Call(_, Some(body)) = &reckoning.making
            && is_opened(reckoning)
        {
            if body.slipped_to.is_some() { self.show(body) } else { self.show_parts(body) }
        }
    }

    /// Shows how a named value was made. One that was only given is shown if `even_if_given`.
    fn show_name(&mut self, name: &str, value: &Number, even_if_given: bool) {
        let given = Aside { name: Some(name.into()), ..Aside::of(value.clone()) };
        if self.shown.contains(&given) {
            return;
        }
        let known = self.derivations.iter().find(|known| known.name == name && known.reckoning.used() == value);
        match known.map(|known| known.reckoning.clone()) {
            Some(reckoning) if !matches!(reckoning.making, Making::Literal) => {
                // Two names may each have been made from the other.
                self.shown_on_line(name, value);
                self.show_named(name, &reckoning);
            }
            _ if even_if_given => self.add(given),
            _ => {}
        }
    }

    fn add(&mut self, aside: Aside) {
        if !self.shown.contains(&aside) {
            remember(&mut self.shown, aside.clone());
            self.waiting.push(aside);
        }
    }
}

/// Whether a function's own arithmetic is shown.
fn is_opened(call: &Reckoning) -> bool {
    let Making::Call(_, Some(body)) = &call.making else { return false };
    body.has_slip() || (call.slipped_to.is_some() && !call.is_marked)
}
