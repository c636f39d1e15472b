//! Makes texts as real ones are built, from a seed. Its arithmetic is its own, in machine integers.

mod measures;
mod planting;
mod problems;
mod spelling;
mod tables;
mod typing;

use fastrand::Rng;

pub use measures::{spoilt_measures, true_measures};
pub use planting::{Spoilt, miscalculated_problem, miscopied_problem, true_problem, typed_true_problem};
pub use problems::Role;
pub use spelling::Spelling;
use tables::{Entry, Table, floating, places};

/// A text, and the one error that was planted in it, if any.
pub struct Generated {
    pub atf: String,
    pub error: Option<Planted>,
}

pub struct Planted {
    /// The line's number, which no other line of the text has.
    pub line: usize,
    pub inscribed: String,
    pub right: String,
}

fn spaced(number: u128) -> String {
    let places = places(number);
    let later: String = places[1..].iter().map(|place| format!(" {place:02}")).collect();
    format!("{}{later}", places[0])
}

/// A text in which every line is right.
pub fn true_text(seed: u64) -> Generated {
    let mut random = Rng::with_seed(seed);
    let tables = tables::several(&mut random);
    Generated { atf: typing::typed(&tables, &mut random).atf, error: None }
}

/// The same sort of text, with one slip in a whole line of a table that has five or more in a row.
pub fn spoilt_text(seed: u64) -> Generated {
    let mut random = Rng::with_seed(seed);
    loop {
        let mut tables = tables::several(&mut random);
        let table = random.usize(..tables.len());
        let Some((entry, right, inscribed)) = spoil(&mut tables[table], &mut random) else { continue };
        let typed = typing::typed(&tables, &mut random);
        let error = Planted { line: typed.lines[table][entry], inscribed: spaced(inscribed), right: spaced(right) };
        return Generated { atf: typed.atf, error: Some(error) };
    }
}

fn spoil(table: &mut Table, random: &mut Rng) -> Option<(usize, u128, u128)> {
    let index = random.usize(..table.entries.len());
    let is_whole = |entry: &&Entry| matches!(entry, Entry::Line { .. });
    let around = table.entries[..index].iter().rev().take_while(is_whole).count()
        + table.entries[index..].iter().take_while(is_whole).count();
    let is_chain = table.sort.is_chain();
    let Entry::Line { argument, result } = &mut table.entries[index] else { return None };
    let number = if random.u8(..5) == 0 && !is_chain { argument } else { result };
    let right = floating(*number);
    *number = slipped(right, random)?;
    if around < 5 || *number == right { None } else { Some((index, right, *number)) }
}

/// One wedge, one place misread, a place lost, two swapped or two merged.
fn slipped(number: u128, random: &mut Rng) -> Option<u128> {
    let mut places = places(number);
    let at = random.usize(..places.len());
    let has_next = at + 1 < places.len();
    match random.u8(..10) {
        0..=4 => places[at] = places[at].checked_add_signed([1, -1, 10, -10][random.usize(..4)])?,
        5 | 6 => places[at] = random.u8(1..60),
        7 if places.len() > 1 => drop(places.remove(at)),
        8 if has_next => places.swap(at, at + 1),
        9 if has_next => places[at] += places.remove(at + 1),
        _ => return None,
    }
    if places.iter().any(|&place| place > 59) || places[0] == 0 || places.last() == Some(&0) {
        return None;
    }
    Some(places.iter().fold(0, |number, &place| number * 60 + u128::from(place)))
}
