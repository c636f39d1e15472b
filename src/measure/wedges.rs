//! Turns a measure in cuneiform into the transliterations that it may have. One sign may have several: the same
//! wedge is 1, 1(barig) or sixty.

use std::ops::Range;

use super::system::{System, Unit};
use crate::number::cuneiform::read_place;

/// A measure is transliterated in at most so many ways.
const MOST_WAYS: usize = 20_000;

fn is_wedge(letter: char) -> bool {
    ('𒀀'..='𒑳').contains(&letter)
}

pub(crate) fn has_wedges(text: &str) -> bool {
    text.contains(is_wedge)
}

/// The bytes of each group of signs.
fn groups(text: &str) -> Vec<Range<usize>> {
    let mut groups: Vec<Range<usize>> = Vec::new();
    for (at, sign) in text.match_indices(is_wedge) {
        match groups.last_mut() {
            Some(group) if group.end == at => group.end += sign.len(),
            _ => groups.push(at..at + sign.len()),
        }
    }
    groups
}

/// All that a group of signs may say. A place comes first, then a count, and then a unit.
fn meanings(group: &str, system: &System) -> Vec<String> {
    let mut counts = Vec::new();
    let mut others = Vec::new();
    for (name, signs) in &system.cuneiform {
        let Some(index) = signs.iter().position(|sign| sign == group) else { continue };
        let is_sign = |unit: &Unit| unit.is_sign && unit.name == *name;
        if system.counters.iter().any(|counter| counter.name == *name) {
            counts.push(format!("{}({name})", index + 1));
        } else if system.scales.iter().any(|scale| scale.units.iter().any(is_sign)) {
            others.push(format!("{}({name})", index + 1));
        } else {
            others.push(name.clone());
        }
    }
    counts.sort();
    others.sort();
    read_place(group).map(|place| place.to_string()).into_iter().chain(counts).chain(others).collect()
}

/// Every way to transliterate a text. There is none if it has a sign that the system lacks.
pub(super) fn transliterations(text: &str, system: &System) -> Vec<String> {
    let mut ways = vec![String::new()];
    let mut done = 0;
    for group in groups(text) {
        let meanings = meanings(&text[group.clone()], system);
        let mut longer = Vec::new();
        for way in &ways {
            longer.extend(meanings.iter().map(|meaning| format!("{way}{}{meaning}", &text[done..group.start])));
        }
        longer.truncate(MOST_WAYS);
        ways = longer;
        done = group.end;
    }
    ways.into_iter().map(|way| way + &text[done..]).collect()
}

/// One transliteration of a text, which knows where each of its groups came from.
pub(super) struct Transliteration {
    pub text: String,
    /// The bytes of each group here, and where it ends in the original.
    groups: Vec<(Range<usize>, usize)>,
}

impl Transliteration {
    /// Each group in its first meaning. One that has none stays as it is.
    pub fn plainest(original: &str, systems: &[&System]) -> Transliteration {
        let mut plainest = Transliteration { text: String::new(), groups: Vec::new() };
        let mut done = 0;
        for group in groups(original) {
            let signs = &original[group.clone()];
            let meaning = systems.iter().find_map(|system| meanings(signs, system).into_iter().next());
            plainest.text += &original[done..group.start];
            let start = plainest.text.len();
            plainest.text += meaning.as_deref().unwrap_or(signs);
            plainest.groups.push((start..plainest.text.len(), group.end));
            done = group.end;
        }
        plainest.text += &original[done..];
        plainest
    }

    /// Where a byte of it is in the original. `None` inside a group.
    pub fn in_original(&self, at: usize) -> Option<usize> {
        match self.groups.iter().rfind(|(group, _)| group.start < at) {
            Some((group, end)) => Some(end + at.checked_sub(group.end)?),
            None => Some(at),
        }
    }
}
